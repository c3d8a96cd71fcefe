"""The layers of regime shifts. Each says what was tested, at which gauges, in which years, and what could be missed."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

import numpy as np

from ...messages import all_of
from ...options.shifts import VARIABLE_WORDS
from ...palette import class_colours
from ...phrases import capitalised, joined, phrase
from ...reports.shift_summary import pale_key, series_phrase, verdict_line
from ...results import Output, Table
from ...shifts.analysis import Shifts
from ...shifts.tables import raw_counts
from ...wording import from_to, gauges_and_years, season_name
from .map_words import sentences
from .styles import grouped_by

_KEY_TO_LABELS = phrase("A label gives the first year of the new regime and what changed.")
_NOT_OF_TOTALS = phrase("A rise or a fall is of that alone, and need not mean more or less rain.")
_MEANINGS = {
    "shape": phrase("Evenness is how alike the wet days' amounts are (the gamma's shape)."),
    "scale": phrase("Spread is how far the heavy days stand out (the gamma's scale)."),
}


def shift_layers(found: Shifts, gauges: Table, *, period: str, wanted: Collection[str]) -> dict[str, Output]:
    """OUTPUT from the table of `gauges`, SHIFTS, and RAW_SHIFTS if it is wanted. `period` is the choice of PERIOD."""
    variables = list(found.tested.variable.unique())
    years = _years_tested(found)
    when = _when(found, years)
    what = VARIABLE_WORDS[variables[0]] if len(variables) == 1 else phrase("rainfall")
    data = gauges_and_years(found.tested.gauge.nunique(), found.series.rule, *years)
    tested = _what_was_tested(variables, period)
    words = {
        "subject": phrase("Regime shifts in {variable}, {when}", variable=what, when=when),
        "data": data,
        "reliability": sentences(verdict_line(found), _what_could_be_missed(found)),
    }
    labels = _key_to_labels(set(found.table.variable[found.table.significant > 0]))
    note = sentences(tested, labels, pale_key(found))
    outputs: dict[str, Output] = {
        "OUTPUT": gauges.styled(kind="shift_gauges", title=phrase("Clearest change at each gauge"), note=note, **words),
        "SHIFTS": _shift_table(found).styled(
            kind="shifts", title=phrase("Shifts through time"), note=sentences(tested, labels), **words
        ),
    }
    if "RAW_SHIFTS" in wanted:
        outputs["RAW_SHIFTS"] = _raw_table(found, what=what, when=when, data=data)
    return outputs


def _key_to_labels(shifted: Collection[str]) -> str:
    """For the variables that have a significant shift, and so a label."""
    if not shifted:
        return ""
    meanings = [meaning for variable, meaning in _MEANINGS.items() if variable in shifted]
    return sentences(_KEY_TO_LABELS, "" if set(shifted) == {"total"} else _NOT_OF_TOTALS, *meanings)


def _years_tested(found: Shifts) -> tuple[int, int]:
    """The first and the last year that some tested series has."""
    has_value = np.zeros(len(found.series.years), dtype=bool)
    for key, gauges in found.tested.groupby(["variable", "period"]).gauge:
        has_value |= ~np.isnan(found.series.values[key][:, gauges]).all(axis=1)
    first_year, last_year = found.series.years[has_value][[0, -1]].tolist()
    return first_year, last_year


def _when(found: Shifts, years: tuple[int, int]) -> str:
    months = [month for of_period in found.series.months.values() for month in of_period]
    return joined(filter(None, [season_name(found.series.rule, months), from_to(*years)]))


def _what_was_tested(variables: list[str], period: str) -> str:
    names = all_of([VARIABLE_WORDS[variable] for variable in variables])
    if period == "month":
        return phrase("Tested for a lasting change, month by month: {variables}.", variables=names)
    if period == "season":
        return phrase("Tested for a lasting change, quarter by quarter: {variables}.", variables=names)
    return phrase("Tested for a lasting change: {variables}.", variables=names)


def _what_could_be_missed(found: Shifts) -> str:
    tested = found.tested
    variable, period = found.leading or tuple(tested[["variable", "period"]].iloc[0])
    return phrase(
        "Significance is at {level:g}%, and allows for the number of tests. Not significant does not mean unchanged: "
        "the typical gauge alone could hide a step of {percent:.0f}% in its {variable}.",
        level=100 * found.level,
        percent=tested.detectable_percent[(tested.variable == variable) & (tested.period == period)].median(),
        variable=series_phrase(found, (variable, period)),
    )


def _raw_table(found: Shifts, *, what: str, when: str, data: str) -> Table:
    """A point for each gauge and variable, with its count of raw shifts."""
    counts = raw_counts(found)
    table = Table.at_gauges(found.series.stations, counts.drop(columns="gauge"), counts.gauge.to_numpy())
    most = int(counts.raw_shifts.max())
    colours = class_colours(most + 1, "chance")
    words: dict[str, Any] = {
        "title": phrase("Number of raw shifts"),
        "subject": phrase("Raw shifts in {variable}, {when}", variable=what, when=when),
        "names": {variable: capitalised(VARIABLE_WORDS[variable]) for variable in counts.variable.unique()},
        "data": data,
        "reliability": phrase(
            "These are not tested for significance. Chance alone gives about {by_chance:,.0f} of all {count:,}.",
            by_chance=found.raw_by_chance,
            count=counts.raw_shifts.sum(),
        ),
        "note": phrase(
            "A raw shift is any jump in the mean that the t-test STARS finds, with a cut-off of {years} years.",
            years=found.cutoff,
        ),
    }
    looks = [[count, str(count), colours[count], "circle"] for count in range(most, -1, -1)]
    return grouped_by(table.styled(kind="marked", field="raw_shifts", looks=looks, **words), "variable")


def _shift_table(found: Shifts) -> Table:
    """A point for each shift, with the dates of the regime that it starts."""
    shifts = found.table
    rule = found.series.rule
    first_days = rule.start_of(shifts.year)
    last_days = rule.start_of(shifts.last_year + 1) - 1
    frame = shifts.drop(columns="gauge").assign(
        start_date=first_days.astype(str).astype(object), end_date=last_days.astype(str).astype(object)
    )
    return Table.at_gauges(found.series.stations, frame, shifts.gauge.to_numpy())
