"""Design rain."""

from __future__ import annotations

from . import grids, kriging, regional, shared, simulation
from .declaration import Algorithm, Option, advanced

STATIONS = shared.STATIONS.but(
    help="The stations layer of a store. With MAXIMA, it may be any points with their ids, or be left empty.",
    required=False,
)
DURATIONS = simulation.DURATIONS
RETURN_PERIODS = regional.RETURN_PERIODS
CATCHMENTS = shared.REGION.but(label="Catchments", help="Polygons, each of which gets depths of its own.")
MAXIMA = Option(
    "MAXIMA",
    "layer",
    "Yearly maxima of recording gauges",
    "A table with station_id, year, and depths in mm under titles such as 5min, 1h and 24h; or with the columns "
    "duration and depth_mm. A gauge that is not among the others needs a point, or lon and lat.",
    geometry="table",
)
RATIOS = Option(
    "RATIOS",
    "text",
    "Ratios to the 24-hour depth",
    "Instead of MAXIMA, your own ratios for short storms, such as 30min=0.32, 1h=0.42, 6h=0.7.",
)
GUMBEL_BY_MOMENTS = "gumbel_moments"
DISTRIBUTION = Option(
    "DISTRIBUTION",
    "choice",
    "Distribution",
    "averaged: the region's growth curve, averaged over the families that could fit; the steadiest. auto: the one that "
    "fits best. glo, gev, gno, pe3, gpa, wak, gum: that family, if a standard demands it. gumbel_moments: each gauge "
    "alone, to compare with national tables; its rare depths are often too low.",
    default="averaged",
    choices=("averaged", "auto", "glo", "gev", "gno", "pe3", "gpa", "wak", "gum", GUMBEL_BY_MOMENTS),
)
MIN_YEARS = regional.FREQUENCY_MIN_YEARS
SLIDING_FACTOR = Option(
    "SLIDING_FACTOR",
    "number",
    "Factor from a fixed day to 24 hours",
    "A storm seldom keeps to the day of the readings. n days take 1 + (factor - 1) / n, and 1 leaves them as read.",
    default=1.13,
    limits=(1, 1.5),
)
STORM_HOURS = Option(
    "STORM_HOURS",
    "number",
    "Length of the design storm (hours)",
    "If empty, 24 where there are shorter durations, and else the longest duration.",
    limits=(0.01, 720),
)
BLOCK_MINUTES = Option(
    "BLOCK_MINUTES",
    "integer",
    "Length of its blocks (minutes)",
    "If empty, the shortest duration. It cannot be shorter than that.",
    limits=(1, 43_200),
)
SYNTHETIC_YEARS = Option(
    "SYNTHETIC_YEARS",
    "integer",
    "Years from the generator",
    "They check the catchments' depths, up to a return period of a tenth of them. If empty, 2,000 to 10,000, as the "
    "periods need. 0 leaves the check out.",
    limits=(0, 100_000),
)

DESIGN_RAINFALL = Algorithm(
    id="design_rainfall",
    title="Design rainfall",
    keywords="design storm idf ddf intensity duration frequency return period hyetograph pmp areal reduction dam drain",
    help="""
    Gives the depth of rain for each duration and return period, with 90% bounds: at gauges, as maps, and by catchment.

    Yearly maxima are pooled by region, and years that lack their rainy season are left out. Readings of fixed days
    become sliding durations by a stated factor. A longer or rarer storm never has less rain.

    A catchment's depth is that of its points times the areal reduction that its gauges have shown. Beside it stands the
    depth that a daily generator gives, and the report explains a difference.

    Minutes and hours need the maxima of recording gauges, which lend their shape to daily gauges, or else your own
    ratios. Without those, nothing under a day is given.

    The hyetographs are alternating blocks. The probable maximum is Hershfield's (1961), a rough estimate for screening.
    All depths assume that the climate has not changed. Screen the records first, since one false value can double them.
    """,
    options=(
        STATIONS,
        shared.STATION_IDS,
        DURATIONS,
        RETURN_PERIODS,
        CATCHMENTS,
        shared.NAME_FIELD,
        MAXIMA,
        RATIOS,
        shared.DEM,
        *advanced(
            DISTRIBUTION,
            MIN_YEARS,
            SLIDING_FACTOR,
            STORM_HOURS,
            BLOCK_MINUTES,
            SYNTHETIC_YEARS,
            *shared.YEARS_OF_DAYS,
            grids.PIXEL_SIZE.but(help=f"If empty, a round size for up to {grids.USUAL_CELLS_ACROSS} cells across."),
            kriging.CRS,
        ),
        shared.BREAKS,
        *shared.SEEDING,
        shared.USE_FLAGGED.but(default=False),
        shared.USE_FILLED,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        shared.points_output(
            "OUTPUT",
            "Design rain at gauges (mm)",
            "A point for each gauge, duration_h and return_period: depth_mm, low_mm, high_mm, intensity_mm_h, the "
            "source of the depth, and rough_pmp_mm.",
        ),
        Option(
            "AREAS",
            "layer_output",
            "Design rain by catchment (mm)",
            "The same for each polygon of REGION, with point_depth_mm, areal_reduction and generator_mm.",
            geometry="polygon",
        ),
        Option("RASTER", "raster_output", "Design rain (mm)", "A band for each duration and period, such as 24h_100y."),
        Option(
            "HYETOGRAPH",
            "layer_output",
            "Design hyetographs",
            "A row for each block and return period: of each catchment, or with none of each gauge.",
            geometry="table",
            ticked=False,
        ),
        shared.REPORT,
        Option("SUMMARY", "returned_text", "The report's opening sentences"),
    ),
)
