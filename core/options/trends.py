"""Trends."""

from __future__ import annotations

from . import grids, kriging, shared, shifts
from .declaration import Algorithm, Option, advanced

VARIABLES = Option(
    "VARIABLES",
    "choices",
    "Variables",
    "total: rain. wet_days: their number. intensity: the mean rain of a wet day. max_day: the year's wettest day. "
    "dry_spell: its longest. onset, season_length: of the rainy season. If empty, all that the records can give: "
    "monthly ones give the total, and wet_days if those were counted.",
    choices=("total", "wet_days", "intensity", "max_day", "dry_spell", "onset", "season_length"),
)
SIGNIFICANCE = shifts.SIGNIFICANCE.but(
    help="The chance of a false verdict for the region, and the share of false discoveries among gauges and districts.",
    advanced=True,
)
NOTABLE_TREND = Option(
    "NOTABLE_TREND",
    "number",
    "Trend that matters (% a decade)",
    "A record with no significant trend is called unchanged only if it rules out one so large. Otherwise it has too "
    "little data to tell.",
    default=10,
    limits=(0.1, 100),
    advanced=True,
)

MAP_TRENDS = Algorithm(
    id="map_trends",
    title="Map trends",
    keywords="sen slope mann kendall climate change drying onset season extremes",
    help="""
    Maps how fast the rain has changed, at gauges, on a raster and by district, and gives one verdict for the region.

    The trend is Sen's (1968) slope in percent of the mean a decade. That of the onset is in percent of the season's
    mean length, and a rise is a later start. Significance is Mann and Kendall's, and allows for serial correlation and
    for the number of tests. The region is tested as one series, so gauges that share their weather do not count as
    separate witnesses, and no one gauge can make its verdict.

    Each gauge has the trend of its own years, of which it needs 12. Set the first and last year to compare like with
    like. The raster and the districts come from all gauges, year by year, so that records of unequal spans can join.
    A record that could hide a large trend is marked as too little data, and not as no change.

    A trend does not say why a record changed, nor that it will go on. Map regime shifts tells a trend from a step.
    """,
    options=(
        *shared.GAUGES,
        VARIABLES,
        shared.MONTHS,
        shared.REGION.but(
            label="Districts",
            help="Polygons that the map is clipped to and the verdict is for. If empty, the ground around the gauges.",
        ),
        shared.NAME_FIELD,
        *shared.YEARS_OF_TOTALS,
        SIGNIFICANCE,
        NOTABLE_TREND,
        *advanced(
            shared.WET_THRESHOLD,
            grids.PIXEL_SIZE.but(help=f"If empty, a round size for up to {grids.USUAL_CELLS_ACROSS} cells across."),
            kriging.CRS,
        ),
        shared.USE_FLAGGED.but(default=False),
        shared.USE_FILLED,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        shared.points_output(
            "OUTPUT",
            "Trends at gauges",
            "A point for each gauge and variable: percent_per_decade with its interval, p_value, significant, and a "
            "status of rising, falling, no_change or too_little_data.",
        ),
        Option("RASTER", "raster_output", "Trend (% a decade)", "A band for each variable."),
        Option(
            "AREAS",
            "layer_output",
            "Trends by district",
            "Each district and variable, with the same fields.",
            geometry="polygon",
            ticked=False,
        ),
        Option(
            "VERDICTS",
            "layer_output",
            "Trends of the region",
            "A row for each variable, with the same fields.",
            geometry="table",
            ticked=False,
        ),
        shared.REPORT,
        Option("VERDICT", "returned_text", "Verdict for the region: trend, in_places, no_change or too_little_data"),
        Option("SUMMARY", "returned_text", "The report's opening sentences"),
        Option("P_VALUE", "returned_number", "p-value of the verdict, over all the variables"),
        Option("PERCENT_PER_DECADE", "returned_number", "The region's trend in the first variable"),
    ),
)
