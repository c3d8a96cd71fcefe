"""The report on trends."""

from __future__ import annotations

from collections.abc import Sequence

import pandas as pd

from ..options.shifts import VARIABLE_WORDS
from ..progress import Progress
from ..results import Document
from ..stations import Stations
from ..trends.analysis import FALLING, IN_PLACES, NO_CHANGE, RISING, TOO_LITTLE_DATA, Trends
from ..trends.maps import TrendMaps
from .page import GAUGE_COLUMNS, Page
from .trend_figures import main_figure, other_maps, other_series, trend_colours

_FINDINGS = {
    RISING: "Rising",
    FALLING: "Falling",
    IN_PLACES: "In places only",
    NO_CHANGE: "No change",
    TOO_LITTLE_DATA: "Too little data",
}
# Each field's title and format.
_TREND_COLUMNS = {
    "finding": ("Finding", ""),
    "percent_per_decade": ("% a decade", "+.1f"),
    "low_percent": ("From", "+.1f"),
    "high_percent": ("To", "+.1f"),
    "slope_per_decade": ("A decade", "+.3g"),
    "unit": ("", ""),
    "p_value": ("p", ".2g"),
    "span": ("Years", ""),
}
_REGION_COLUMNS = {
    "words": ("Variable", ""),
    **_TREND_COLUMNS,
    "gauges": ("Gauges", ",d"),
    "gauges_falling": ("Falling", ",d"),
    "gauges_rising": ("Rising", ",d"),
}
_DISTRICT_COLUMNS = {"region": ("District", ""), **_TREND_COLUMNS, "gauges": ("Gauges inside", ",d")}


def trend_report(
    trends: Trends,
    maps: TrendMaps | None,
    *,
    stations: Stations,
    gauges: pd.DataFrame,
    notes: Sequence[str],
    progress: Progress,
) -> Document:
    """The page of a map of trends: the verdict and its map, and then the region, the districts and the gauges.

    `gauges` is the table of the output OUTPUT. The first of the `notes` leads the page.
    """
    summary, *other_notes = notes
    page = Page("Trends", summary, progress)
    if pd.notna(trends.regional[trends.leading]).any():
        caption = "The line in the region's series is Sen's, and is dashed if it is not significant."
        if maps is not None and maps.rasters is not None:
            caption += " On the map, a gauge's dot shows the trend of its own years, and the ground that of all years."
        page.figure(main_figure(trends, maps, stations), caption)
    page.cautions(notes)
    _add_region(page, trends)

    others = [variable for variable in trends.series if variable != trends.leading]
    with_series = [variable for variable in others if pd.notna(trends.regional[variable]).any()]
    if with_series:
        page.heading("The other variables")
        page.figure(other_series(trends, with_series), "The region's series, at the typical gauge.")
    mapped = [variable for variable in others if maps and maps.rasters and variable in maps.rasters.bands]
    if maps is not None and mapped:
        caption = "Orange is a fall and purple a rise, so a purple dry spell is longer, and a purple onset later."
        page.figure(other_maps(trends, maps, stations, mapped), caption)
    if maps is not None and len(maps.ground.districts) > 1:
        page.heading("Districts")
        page.text("A district's series is the mean of the kriged years over its area, so nearby gauges count too.")
        _add_tables(page, maps.districts, _DISTRICT_COLUMNS, place="district", in_body=trends.leading)
    page.heading("Gauges")
    page.text(
        "Each gauge's trend is listed at the end. One that is at odds with its neighbours' may have been moved or "
        "changed: check its record before blaming the climate."
    )
    _add_tables(page, gauges, GAUGE_COLUMNS | _TREND_COLUMNS, place="gauge")
    page.log(other_notes)
    return page.document()


def _add_region(page: Page, trends: Trends) -> None:
    page.heading("The region as a whole")
    _add_table(page, trends.region, _REGION_COLUMNS)
    page.text(
        "From and To are the 95% range: any trend within it could have been missed. Where a trend of "
        f"{trends.notable:g}% a decade lies within it, or zero does not, a series that is not significant "
        "has too little data to tell. The p-value is each series' own, and allows for serial correlation; the finding "
        "also allows for the number of tests. The gauges are joined into one series, and its trend must stand without "
        "any one of them."
    )
    page.text(
        "A trend is of these years. It may come from a step or from a drought at one end, which Map regime shifts "
        "looks for, and it need not go on."
    )


def _add_tables(
    page: Page, table: pd.DataFrame, columns: dict[str, tuple[str, str]], *, place: str, in_body: str = ""
) -> None:
    """One for each variable, from the steepest fall. All but that of the variable `in_body` go to the appendix."""
    for variable, rows in table.groupby("variable", sort=False):
        title = f"The trend in the {VARIABLE_WORDS[variable]}, by {place}"
        if variable == in_body:
            page.text(f"{title}:")
        _add_table(page, rows.sort_values("percent_per_decade"), columns, appendix="" if variable == in_body else title)


def _add_table(page: Page, rows: pd.DataFrame, columns: dict[str, tuple[str, str]], appendix: str = "") -> None:
    span = rows.first_year.astype(str) + "–" + rows.last_year.astype(str)
    shown = rows.assign(
        words=rows.variable.map(VARIABLE_WORDS).str.capitalize(),
        finding=rows.status.map(_FINDINGS),
        span=span.where(rows.years > 0),
    )
    colours = {"percent_per_decade": trend_colours(rows.percent_per_decade.to_numpy())}
    page.table(shown, columns, appendix, colours=colours)
