"""Fit spell lengths."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..calendars import season
from ..daily.days import daily_record
from ..daily.fitting import spell_schemes
from ..daily.occurrence_comparison import compare_generators, probability_errors
from ..daily.spells import fit_spells
from ..daily.wet_day import WetDay
from ..network import Network
from ..options.daily import POOLING_SCHEMES
from ..progress import Progress
from ..randomness import settle_seed
from ..reports.spells import spell_report
from ..results import Outcome, Output
from .common.daily_maps import spell_layer
from .common.daily_models import gauge_table
from .common.period import Period


def fit_spell_lengths(
    *,
    network: Network,
    period: Period,
    dry_pooling: str,
    wet_pooling: str,
    wet_threshold: float,
    wet_rule: str,
    months: Sequence[int],
    seed: int | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The distributions of dry and wet spells. The seed serves the generators' comparison; the fits need none."""
    schemes = spell_schemes(dry_pooling, wet_pooling)
    wet_day = WetDay.of(wet_threshold, wet_rule)
    seed = settle_seed(seed)
    runs_generators = "REPORT" in wanted or "GENERATORS" in wanted
    compares_schemes = runs_generators or "FIT_ERRORS" in wanted
    period, year_notes = period.for_season(network, months)
    days, record_notes = daily_record(period.cut(network), wet_day, season(months), period.rule(network))
    schemes_to_fit = [POOLING_SCHEMES if compares_schemes else [scheme] for scheme in schemes]
    fits = fit_spells(days, schemes_to_fit, progress.part(0, 0.5 if runs_generators else 1))
    notes = [*year_notes, *record_notes, *fits.notes(schemes)]

    layer = spell_layer(fits, schemes)
    outputs: dict[str, Output] = {"OUTPUT": layer}
    if "FIT_ERRORS" in wanted:
        outputs["FIT_ERRORS"] = gauge_table(days.stations, probability_errors(fits))
    if runs_generators:
        models = {f"spells, {scheme}": fits.model([scheme, scheme]) for scheme in POOLING_SCHEMES}
        dry_scheme, wet_scheme = schemes
        if dry_scheme != wet_scheme:
            models[f"spells, {dry_scheme} (dry) and {wet_scheme} (wet)"] = fits.model(schemes)
        comparison = compare_generators(days, models, seed=seed, progress=progress.part(0.5, 1))
        if "GENERATORS" in wanted:
            outputs["GENERATORS"] = gauge_table(days.stations, comparison.values)
        if "REPORT" in wanted:
            outputs["REPORT"] = spell_report(fits, layer.frame, comparison=comparison, notes=notes, progress=progress)
    return Outcome(outputs, numbers={"SEED": seed}, notes=tuple(notes), seed=seed)
