"""What a map of trends found, in plain words."""

from __future__ import annotations

from typing import Any

from ..messages import counted, listing
from ..options.shifts import VARIABLE_WORDS
from ..shifts.patterns import FEWEST_YEARS
from ..trends.analysis import IN_PLACES, NO_CHANGE, RISING, TOO_LITTLE_DATA, TREND, Trends
from .shift_summary import p_words

_VERDICTS = {
    TREND: "The region's rain has a trend",
    IN_PLACES: "The region as a whole has no significant trend, but parts of it have",
    NO_CHANGE: "No trend was found in the region as a whole",
    TOO_LITTLE_DATA: "There is too little data to tell whether the region has a trend",
}


def trend_summary(trends: Trends, season: str = "") -> str:
    """The verdict, the sizes behind it, and what could not be told. `season` names the months, if not all."""
    region = trends.region
    leading = next(region[region.variable == trends.leading].itertuples())
    verdict = _VERDICTS[trends.verdict] + (f" in {season}" if season else "")
    if region.p_value.isna().all():
        return (
            f"{verdict}: that needs {FEWEST_YEARS} years of two gauges. Taken alone, {trends.gauges.significant.sum()} "
            f"of the gauges' {trends.gauges.p_value.count()} series have a significant trend."
        )
    sentences = [f"{verdict} ({leading.first_year} to {leading.last_year}; {p_words(trends.p_value)})."]
    told = region[(region.significant == 1) | (region.status == IN_PLACES) | (region.variable == trends.leading)]
    sentences += [_of_variable(row) for row in told.itertuples() if row.p_value >= 0]

    others = region.drop(told.index)
    for status, opening in (
        (NO_CHANGE, "No trend was found in"),
        (TOO_LITTLE_DATA, "The data are too few to tell for"),
    ):
        if names := [VARIABLE_WORDS[variable] for variable in others.variable[others.status == status]]:
            sentences.append(f"{opening} the {listing(names)}.")
    return " ".join(sentences)


def _of_variable(row: Any) -> str:
    words = VARIABLE_WORDS[row.variable]
    low, size, high = row.low_percent, row.percent_per_decade, row.high_percent
    unit = "%"
    verbs = ("rose by", "fell by")
    if row.variable == "onset" and size:
        low, size, high = (percent * row.slope_per_decade / size for percent in (low, size, high))
        unit = " days"
        verbs = ("came later by", "came earlier by")

    if row.significant:
        least, most = sorted((abs(low), abs(high)))
        verb = verbs[0] if row.status == RISING else verbs[1]
        change = f"The {words} {verb} {abs(size):.1f}{unit} a decade (95% range {least:.1f} to {most:.1f})"
    else:
        change = f"The trend in the {words} may be anything from {low:+.1f} to {high:+.1f}{unit} a decade"
    return (
        f"{change}. Of {counted(row.gauges, 'gauge')}, {row.slopes_down} slope down and {row.slopes_up} up; taken "
        f"alone, the trend is significant at {row.gauges_falling + row.gauges_rising or 'none'}."
    )
