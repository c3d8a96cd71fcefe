"""Fitting daily generators."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..aggregate import cut_rainy_season
from ..daily.days import daily_record
from ..daily.fitting import fit_daily, spell_schemes
from ..daily.model import DailyModel
from ..daily.schemes import compare_generators
from ..daily.spells import SCHEMES, fit_spells
from ..formats.models import model_to_json
from ..network import Network
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..reports.daily import model_report, spell_report
from ..results import Outcome, Output, Table
from ..shifts.selection import fit_historical
from .maps import classed_points, first_of
from .records import Period


def opening_on(table: Table, order: Sequence[Any]) -> Table:
    """A layer of several groups shows its first, so the most telling one goes there."""
    groups = [group for group in order if group in table.style.get("groups", ())]
    return table.styled(**table.style | {"groups": groups}) if groups else table


def parameter_layer(model: DailyModel, breaks: Sequence[float] = ()) -> Table:
    kept = model.parameters.month.isin(model.months).to_numpy()
    table = Table.at_gauges(model.stations, model.parameters[kept], np.tile(np.arange(len(model.stations)), 12)[kept])
    wettest = table.frame.groupby("month").mean_total_mm.mean().idxmax()
    months = sorted(model.months, key=lambda month: (month - wettest) % 12)
    return opening_on(first_of(classed_points(table, "mean_total_mm", breaks), "month"), months)


def season_notes(model: DailyModel) -> list[str]:
    if len(model.months) < 12:
        return model.rule.split_season(model.months)
    return cut_rainy_season(model.rule, model.parameters.groupby("month").mean_total_mm.mean().to_numpy())


def fit_daily_model(
    network: Network,
    period: Period,
    fitting: dict[str, Any],
    breaks: Sequence[float],
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`fitting` holds the keywords of `fit_daily`, or with `regimes` those of `fit_historical`."""
    fit: Any = fit_historical if "regimes" in fitting else fit_daily
    model = fit(period.cut(network), rule=period.rule(network), progress=progress.part(0, 0.9), **fitting)
    layer = parameter_layer(model, breaks)
    model = replace(model, notes=(*season_notes(model), *model.notes))
    outputs: dict[str, Output] = {"OUTPUT": layer}
    if "REPORT" in wanted:
        outputs["REPORT"] = model_report(model, layer.frame, progress)
    notes = (f"Fitted {model.description} to {model.period[0]} to {model.period[1]} ({model.rule}).", *model.notes)
    return Outcome(outputs, notes=notes, model=model_to_json(model))


def fit_spell_lengths(
    network: Network,
    period: Period,
    poolings: tuple[str, str],
    wet_threshold: float,
    months: Sequence[int] | None,
    seed: int | None,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """The seed serves the report's comparison of the schemes; the fits have no randomness."""
    schemes, seed, reported = spell_schemes(*poolings), settle_seed(seed), "REPORT" in wanted
    days, notes = daily_record(period.cut(network), wet_threshold, months, period.rule(network))
    fits = fit_spells(
        days, [SCHEMES if reported else [scheme] for scheme in schemes], progress.part(0, 0.5 if reported else 1)
    )
    rows = fits.rows(schemes)
    rows, notes = rows[rows.month.isin(days.months)], notes + fits.notes(schemes)
    table = classed_points(
        Table.at_gauges(days.stations, rows.drop(columns=["gauge", "fitted"]), rows.gauge.to_numpy()),
        "mean_days",
        ramp="error",
    )
    outputs: dict[str, Output] = {"OUTPUT": first_of(table, "month", only={"kind": "dry"})}
    if reported:
        models = {f"spells, {scheme}": fits.model([scheme, scheme]) for scheme in SCHEMES}
        if schemes[0] != schemes[1]:
            models[f"spells, {schemes[0]} (dry) and {schemes[1]} (wet)"] = fits.model(schemes)
        comparison = compare_generators(days, models, seed, progress.part(0.5, 1))
        outputs["REPORT"] = spell_report(fits, table.frame, comparison, notes, progress)
    return Outcome(outputs, {"SEED": seed}, tuple(notes), seed=seed)
