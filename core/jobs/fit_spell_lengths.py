"""Fit spell lengths."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..calendars import season
from ..daily.days import daily_record
from ..daily.fitting import spell_schemes
from ..daily.occurrence_comparison import compare_generators
from ..daily.spells import fit_spells
from ..network import Network
from ..options.daily import POOLING_SCHEMES
from ..progress import Progress
from ..randomness import settle_seed
from ..reports.spells import spell_report
from ..results import Outcome, Output, Table
from .common.period import Period
from .common.styles import classed_points, grouped_by


def fit_spell_lengths(
    *,
    network: Network,
    period: Period,
    dry_pooling: str,
    wet_pooling: str,
    wet_threshold: float,
    months: Sequence[int],
    seed: int | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The distributions of dry and wet spells. The seed serves the report's comparison; the fits have no randomness."""
    schemes = spell_schemes(dry_pooling, wet_pooling)
    seed = settle_seed(seed)
    with_report = "REPORT" in wanted
    period, year_notes = period.for_season(network, months)
    days, record_notes = daily_record(period.cut(network), wet_threshold, season(months), period.rule(network))
    schemes_to_fit = [
        POOLING_SCHEMES if with_report else [scheme] for scheme in schemes
    ]  # the report compares them all
    fits = fit_spells(days, schemes_to_fit, progress.part(0, 0.5 if with_report else 1))
    notes = [*year_notes, *record_notes, *fits.notes(schemes)]

    rows = fits.rows(schemes)
    rows = rows[rows.month.isin(days.months)]
    table = Table.at_gauges(days.stations, rows.drop(columns=["gauge", "fitted"]), rows.gauge.to_numpy())
    table = classed_points(table, "mean_days", ramp="error")
    outputs: dict[str, Output] = {"OUTPUT": grouped_by(table, "month", only={"kind": "dry"})}
    if with_report:
        models = {f"spells, {scheme}": fits.model([scheme, scheme]) for scheme in POOLING_SCHEMES}
        dry_scheme, wet_scheme = schemes
        if dry_scheme != wet_scheme:
            models[f"spells, {dry_scheme} (dry) and {wet_scheme} (wet)"] = fits.model(schemes)
        comparison = compare_generators(days, models, seed=seed, progress=progress.part(0.5, 1))
        outputs["REPORT"] = spell_report(fits, table.frame, comparison=comparison, notes=notes, progress=progress)
    return Outcome(outputs, numbers={"SEED": seed}, notes=tuple(notes), seed=seed)
