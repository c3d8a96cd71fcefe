"""The layers of a homogenization: its gauges, and their steps."""

from __future__ import annotations

from collections.abc import Collection, Mapping

import numpy as np
import pandas as pd

from ...homogenization import Homogenization, Step
from ...homogenization.decisions import APPLIED, DISMISSED, StepDecision
from ...phrases import phrase
from ...quality.marks import adjusted
from ...reports.homogenization import DIRECTIONS, STATES, SUREST
from ...results import Outcome, Table
from ...wording import from_to, gauges_and_years
from .screening_tables import at_their_gauges, by_category, with_gauges_named, with_marks

_SUSPECT_CHANCE = 0.75  # odds of three to one: worth a look in the gauge's file, but too little to adjust by


def gauge_table(found: Homogenization, adjusted_ids: Collection[str], decided: Mapping[Step, StepDecision]) -> Table:
    """A point for each gauge. `adjusted_ids` are those that have adjustments in the store once the run is over."""
    totals = found.totals
    stations = totals.stations
    steps = np.bincount(stations.positions([step.station_id for step in found.steps]), minlength=len(stations))
    is_checked = ~np.isnan(found.chance)
    standing = [step for step in found.steps if step not in decided or decided[step].verdict == APPLIED]
    conditions = {
        "changed": np.isin(stations.ids, [step.station_id for step in standing]),
        DISMISSED: steps > 0,
        "shared": np.isin(stations.ids, [step.station_id for step in found.shared_steps]),
        "suspect": found.chance >= _SUSPECT_CHANCE,
        "steady": is_checked,
    }
    status = np.select(list(conditions.values()), list(conditions), "unchecked")
    observed_mm = np.nansum(totals.values, axis=0)
    adjusted_mm = np.nansum(adjusted(totals, found.adjustments).values, axis=0)
    frame = pd.DataFrame(
        {
            "status": status.astype(object),
            "chance": found.chance,
            "steps": pd.Series(steps, dtype="Int64").where(is_checked),
            "mean_change_percent": 100 * (adjusted_mm / np.where(is_checked, observed_mm, np.nan) - 1),
            "detectable_percent": 100 * (found.detectable - 1),
            "compared_years": np.count_nonzero(~np.isnan(found.log_ratio), axis=0),
            "neighbours": [len(each) for each in found.neighbours],
            "best_neighbour": [stations.ids[each[0]] if len(each) else None for each in found.neighbours],
            "correlation": found.correlation,
            "adjusted": [int(station_id in adjusted_ids) for station_id in stations.ids],
        }
    )
    table = by_category(Table.at_gauges(stations, frame), "status", STATES)
    return with_gauges_named(table, ["changed", "shared", "suspect"]).titled(phrase("Finding at each gauge"))


def change_table(found: Homogenization, decided: Mapping[Step, StepDecision]) -> Table:
    """A point for each step. Its `month`, and the year in its `label`, are in the store's calendar."""
    numbers = dict.fromkeys(("factor", "factor_low", "factor_high", "chance"), float)
    frame = pd.DataFrame(list(found.steps), columns=Step._fields, dtype=object).astype(numbers)
    frame = frame.drop(columns="is_shared")
    months = found.totals.rule.text(frame.date.to_numpy("datetime64[D]"), "monthly")
    frame.insert(2, "month", pd.Series([month[:7] for month in months], dtype=object))
    frame["direction"] = np.where(frame.factor > 1, "more", "less").astype(object)
    labels = [f"{month[:4]}: {factor - 1:+.0%}" for month, factor in zip(frame.month, frame.factor)]
    frame["label"] = pd.Series(labels, dtype=object)
    frame["decision"] = pd.Series(
        [decided[step].verdict if step in decided else None for step in found.steps], dtype=object
    )
    frame["reason"] = pd.Series(
        [decided[step].reason if step in decided else None for step in found.steps], dtype=object
    )
    # Open shapes, so that the gauge's own symbol shows through them, as does another step at the same gauge.
    table = at_their_gauges(found.totals, frame).styled(kind="marked", field="direction", looks=[], label_field="label")
    note = phrase("A label gives the year of a step, and the change in the gauge's catch since then.")
    table = with_marks(table.styled(**table.style, note=note), DIRECTIONS)
    return table.titled(phrase("Steps in the catch"))


def with_map_words(outcome: Outcome, found: Homogenization, min_chance: float) -> Outcome:
    """With what a printed map says. Both layers say the same, so that they print as one map."""
    totals = found.totals
    is_checked = ~np.isnan(found.chance)
    if not is_checked.any():
        subject = phrase("Changes in what the gauges catch")
        return outcome.about(subject, reliability=phrase("No gauge could be checked."))
    is_compared = ~np.isnan(found.log_ratio[:, is_checked]).all(axis=1)
    first_year, last_year = totals.rule.year_of(totals.dates[0]) + np.flatnonzero(is_compared)[[0, -1]]
    return outcome.about(
        phrase(
            "Changes in what the gauges catch, set against their neighbours, {years}",
            years=from_to(int(first_year), int(last_year)),
        ),
        data=gauges_and_years(int(is_checked.sum()), totals.rule, first_year, last_year),
        reliability=phrase(
            "A gauge counts as changed if the chance of that is {chance:.0%} or more. At a typical gauge, a step of "
            "under {size:.0%} could have been missed.",
            chance=min(min_chance, SUREST),
            size=np.median(found.detectable[is_checked]) - 1,
        ),
    )
