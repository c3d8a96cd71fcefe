"""The layers of trends, all on one scale. Each says what was tested, from what, and what its findings mean."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...calendars import YearRule
from ...captions import as_printed
from ...messages import Note, counted
from ...options.shifts import VARIABLE_WORDS
from ...phrases import capitalised, joined, phrase
from ...quantities import TREND
from ...results import Output, Table
from ...trends.analysis import FALLING, IN_PLACES, NO_CHANGE, RISING, TOO_LITTLE_DATA, Trends
from ...trends.maps import TrendMaps
from ...wording import from_to, gauges_and_years
from .map_layers import styled_raster
from .map_words import sentences
from .styles import classed_areas, classed_points, grouped_by

_FINDINGS = {
    RISING: phrase("a significant rise"),
    FALLING: phrase("a significant fall"),
    IN_PLACES: phrase("significant only in places"),
    NO_CHANGE: phrase("no significant trend"),
    TOO_LITTLE_DATA: phrase("too little data to tell"),
}
_KEY_TO_RASTER = phrase(
    "The surface is smoothed and was not cross-validated. Its colours show size, not significance; blank is unknown."
)


def trend_layers(
    trends: Trends, gauges: Table, maps: TrendMaps | None, *, rule: YearRule, season: str, notes: Sequence[str]
) -> dict[str, Output]:
    """OUTPUT from the table of `gauges`, and AREAS and RASTER if there are maps. `season` is empty for whole years."""
    variables = list(trends.series)
    order = [trends.leading, *(variable for variable in variables if variable != trends.leading)]
    tested = trends.gauges[trends.gauges.p_value.notna()]
    when = dict.fromkeys(variables, season)
    data = dict.fromkeys(variables, counted(0, "gauge"))
    for variable, rows in tested.groupby("variable"):
        years = (rows.first_year.min(), rows.last_year.max())
        when[variable] = joined(filter(None, [season, from_to(*years)]))
        data[variable] = gauges_and_years(len(rows), rule, *years)
    reliability = {row.variable: _reliability(row, trends.level) for row in trends.region.itertuples()}
    no_season = sentences(*(as_printed(note) for note in notes if Note.of(note).code == "no_rainy_season"))
    cautions = {variable: no_season if variable in ("onset", "season_length") else "" for variable in variables}

    def words(shown: list[str]) -> dict[str, Any]:
        """With several variables, each page names its own."""
        if len(shown) == 1:
            (only,) = shown
            subject = phrase("Trend in {variable}, {when}", variable=VARIABLE_WORDS[only], when=when[only])
            return {"subject": subject, "data": data[only], "reliability": reliability[only], "caution": cautions[only]}
        return {
            "subject": phrase("Trend"),
            "names": {name: joined(filter(None, [capitalised(VARIABLE_WORDS[name]), when[name]])) for name in shown},
            "data": data,
            "reliability": reliability,
            "caution": cautions,
        }

    method = phrase("Sen's slope, with the Mann-Kendall test.")
    keys = {
        "points": phrase(
            "At a large dot with no ring, a trend of {notable:g}% a decade is ruled out; at a small dot, it could be "
            "hidden.",
            notable=trends.notable,
        ),
        "areas": phrase(
            "In a district with no bold outline, a trend of {notable:g}% a decade is ruled out, unless it is hatched.",
            notable=trends.notable,
        ),
    }

    def with_marks(table: Table, **style: Any) -> Table:
        note = sentences(method, keys[table.style["kind"]])
        style |= {"significance": "status", "blank_label": phrase("Not tested"), "note": note}
        return grouped_by(table.styled(**table.style, **words(variables), **style), "variable", order=order)

    points = classed_points(gauges, TREND.field, TREND.levels, TREND.ramp)
    outputs: dict[str, Output] = {"OUTPUT": with_marks(points, title=phrase("Trend at gauges (% a decade)"))}
    if maps is not None:
        polygons = classed_areas(
            maps.districts, maps.ground.districts, field=TREND.field, breaks=TREND.levels, ramp=TREND.ramp
        )
        outputs["AREAS"] = with_marks(polygons, title=phrase("Trend by district (% a decade)"), decimals=TREND.decimals)
    if maps is not None and maps.rasters is not None:
        raster = styled_raster(maps.rasters, TREND.levels, TREND)
        band = raster.bands.index(trends.leading) + 1 if trends.leading in raster.bands else 1
        style = {"title": phrase("Trend (% a decade)"), "note": _KEY_TO_RASTER, "band": band}
        outputs["RASTER"] = replace(raster, style=raster.style | words(list(raster.bands)) | style)
    return outputs


def _reliability(row: Any, level: float) -> str:
    """The region's finding in one variable, from its row of `Trends.region`."""
    of_region = phrase("The region as a whole has too little data to tell.")
    if row.p_value >= 0:
        of_region = phrase(
            "The region as a whole has {size:+.1f}% a decade (95% range {low:+.1f} to {high:+.1f}): {finding}.",
            size=row.percent_per_decade,
            low=row.low_percent,
            high=row.high_percent,
            finding=_FINDINGS[row.status],
        )
    at_gauges = phrase(
        "Of the {gauges} in it, {falling} fell and {rising} rose significantly (at {level:g}%, allowing for the number "
        "of tests).",
        gauges=counted(row.gauges, "gauge"),
        falling=row.gauges_falling,
        rising=row.gauges_rising,
        level=100 * level,
    )
    of_onset = phrase("The percent is of the season's length, and a rise is a later start.")
    return sentences(of_region, at_gauges if row.gauges else "", of_onset if row.variable == "onset" else "")
