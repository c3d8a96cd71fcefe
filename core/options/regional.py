"""Regional daily models and regional frequency analysis."""

from __future__ import annotations

from . import daily, kriging, shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

MAP_GRID = advanced(kriging.PIXEL_SIZE.but(help="If empty, a round size that suits the map."), kriging.CRS)

METHOD = Option(
    "METHOD",
    "choice",
    "How a short record borrows",
    "neighbours: usually the better. It corrects a short record for the wet or dry years that it happened to see. "
    "geng: the published regressions, which take its mean as it is; choose it to follow the paper, or with a preset "
    "where no record is daily.",
    default="neighbours",
    choices=("neighbours", "geng"),
)
DONOR_MIN_YEARS = Option(
    "MIN_YEARS",
    "integer",
    "Years that make a record long",
    "A daily record so long keeps its own parameters, and is a donor to the others. Under geng a donor must also "
    "have no trend.",
    default=20,
    limits=(5, 1000),
)
PARAMETER = Option(
    "PARAMETER",
    "choice",
    "Parameter that the layers show",
    "mean_total_mm: the month's rain. p01, p11: the chance of a wet day after a dry one, and after a wet one. shape, "
    "scale: of the gamma distribution of a wet day's rain. The report and the PDF map all five.",
    default="mean_total_mm",
    choices=("mean_total_mm", "p01", "p11", "shape", "scale"),
)
TARGETS = Option(
    "TARGETS",
    "layer",
    "Places with no gauge",
    "Points with no record. Their height comes from an elevation field, or else from the DEM.",
    geometry="point",
)
TARGET_ID = Option(
    "TARGET_ID",
    "field",
    "Field that names the places",
    "If empty, an id or name field, or their numbers.",
    parent="TARGETS",
)
RELATIONS = Option(
    "RELATIONS",
    "choice",
    "Relations for geng",
    "fitted: to every donor, year and month, as published. fitted_long_term: to the donors' long-term months, which "
    "suits long-term parameters better. khorasan, fars, geng: published presets, for where there is no donor.",
    default="fitted",
    choices=("fitted", "fitted_long_term", "khorasan", "fars", "geng"),
)
GAMMA_FIT = Option(
    "GAMMA_FIT",
    "choice",
    "Gammas behind the relations",
    "thom: by Thom's formula, a close approximation. maximum_likelihood: exactly, as Amini and others fit them.",
    default="thom",
    choices=("thom", "maximum_likelihood"),
)
GENERATOR = Option(
    "GENERATOR",
    "choice",
    "Generator",
    "latent: keeps basin-wide storms and dry years, so choose it for design. wilks: the published one, which is "
    "quicker but understates both. auto: latent for neighbours, wilks for geng.",
    default="auto",
    choices=("auto", "latent", "wilks"),
)
AMOUNTS = daily.AMOUNTS.but(
    help="extended_pareto: best for heavy days. gamma: as published. exponential: the simplest, with too few heavy "
    "days. auto: extended_pareto for latent, else gamma.",
    choices=("auto", "extended_pareto", "gamma", "exponential"),
)
PDF = Option(
    "PDF",
    "file_output",
    "Maps for print",
    "A page of monthly maps for each parameter.",
    file_filter="PDF files (*.pdf)",
)

FIT_REGIONAL_PARAMETERS = Algorithm(
    id="fit_regional_parameters",
    title="Fit regional parameters",
    keywords="ungauged short record geng donor transfer parameter maps monthly",
    help="""
    Maps the parameters of daily rain month by month, and gives short records and ungauged places a daily model.

    Long records keep their own parameters, and the other sites borrow from them. The report and the PDF have twelve
    maps on a page for each parameter, with its leave-one-out error. The model covers every site, and goes to Simulate
    daily rainfall like any other.

    The method geng follows Amini and others, after Geng and others (1986). Both methods assume one climate and need at
    least one donor, unless geng takes a preset. A target beyond the gauges' range of place or height is flagged in the
    field outside. At most 2,000 sites.
    """,
    options=(
        *shared.GAUGES,
        TARGETS,
        shared.REGION.but(help="Polygons that the maps are clipped to. If empty, the ground around the gauges."),
        shared.DEM.but(
            label="Elevation (m)",
            help="Lets the maps follow the terrain, and gives a height to the sites that have none. It is checked "
            "against the stated heights, and converted if it is in feet.",
        ),
        DONOR_MIN_YEARS,
        METHOD,
        daily.WET_THRESHOLD,
        PARAMETER,
        *advanced(TARGET_ID, daily.WET_RULE, shared.MONTHS, *shared.YEARS_OF_DAYS),
        *advanced(RELATIONS, GAMMA_FIT, GENERATOR, AMOUNTS),
        shared.BREAKS.but(label="Class breaks", help="Fixed levels of the parameter that the layers show."),
        *MAP_GRID,
        shared.LANGUAGE,
        *shared.ANALYSIS,
        daily.MODEL_OUTPUT,
        points_output(
            "OUTPUT",
            "Parameters at the sites",
            "A point for each site and month, with every parameter, its source, and its error or 90% interval.",
        ),
        Option(
            "RASTER",
            "raster_output",
            "Parameter between the sites",
            "A band for each month: what an ungauged site would get in each cell.",
        ),
        Option(
            "SERIES",
            "layer_output",
            "Long records by year",
            "total_mm with its trend_line_mm, the share of wet days (rwd), and their mean rain (arwd_mm).",
            geometry="table",
            ticked=False,
        ),
        shared.REPORT,
        PDF,
    ),
)

VARIABLE = Option(
    "VARIABLE",
    "choice",
    "Variable",
    "total: the rain of each year or season, for water supply and drought. maximum: the greatest rain of DAYS days in "
    "a row, for floods.",
    default="total",
    choices=("total", "maximum"),
)
DAYS = Option("DAYS", "integer", "Length of a maximum (days)", "Consecutive days.", default=1, limits=(1, 90))
RETURN_PERIODS = shared.RETURN_PERIODS.but(limits=(2, 10_000))
USUAL_MAP_PERIOD = 100
MAP_PERIOD = Option(
    "MAP_PERIOD",
    "integer",
    "Return period to map (years)",
    f"The gauges and the surface both show it. If empty, {USUAL_MAP_PERIOD} if that is among the return periods, and "
    "else the longest.",
    limits=RETURN_PERIODS.limits,
)
MAP_SIDE = Option(
    "MAP_SIDE",
    "choice",
    "Extreme to map",
    "wet: the rain of a rare wet year. dry: that of a rare dry year, for drought; only totals have it.",
    default="wet",
    choices=("wet", "dry"),
)
CLUSTERS = Option(
    "CLUSTERS",
    "integer",
    "Number of clusters",
    "If empty, regions are divided until they are homogeneous or small.",
    limits=(1, 1000),
)
DISTRIBUTION = Option(
    "DISTRIBUTION",
    "choice",
    "Growth curve",
    "auto: the family that fits best, as published. averaged: the mean of five, weighted by their fit, which is "
    "steadier. Name one only if a standard demands it, since the bounds then take it as known: glo (generalized "
    "logistic), gev (extreme value), gno (normal), gpa (Pareto), pe3 (Pearson III) or gum (Gumbel). wak: the Wakeby, "
    "for where none fits.",
    default="auto",
    choices=("auto", "glo", "gev", "gno", "pe3", "gpa", "wak", "gum", "averaged"),
)
FREQUENCY_MIN_YEARS = Option(
    "MIN_YEARS",
    "integer",
    "Whole years that a gauge needs",
    "Shorter records are skipped and named.",
    default=10,
    limits=(5, 100_000),
)

REGIONAL_FREQUENCY = Algorithm(
    id="regional_frequency",
    title="Regional frequency analysis",
    keywords="return period l-moments design storm drought gev",
    help="""
    Gives each gauge return levels of its annual total or its wettest days, by pooling the gauges of a region.

    The points have wet_100_mm and the like, and dry_100_mm for totals, each with 90% bounds. They and the surface show
    one of these levels. The report has the regions' tests, growth curves, L-moment diagrams, and each gauge's
    distributions ranked by probability-plot correlation.

    The regional method is Hosking and Wallis's (1997); the ranking follows Faghih and others. It assumes that the
    climate has not changed, and that a region's gauges differ only by their mean: heed its warnings. Maxima are of
    observation days, not of moving 24-hour windows. Where a tenth of the years or more are rainless, the distribution
    is fitted to the others, and the levels allow for both.
    """,
    options=(
        *shared.GAUGES,
        VARIABLE,
        DAYS,
        shared.MONTHS,
        RETURN_PERIODS,
        MAP_PERIOD,
        MAP_SIDE,
        shared.REGION.but(
            label="Regions", help="Polygons, each a region. If empty, gauges are clustered by place, height and mean."
        ),
        *advanced(shared.NAME_FIELD, *shared.YEARS_OF_TOTALS, CLUSTERS, DISTRIBUTION, FREQUENCY_MIN_YEARS),
        *advanced(shared.DEM, shared.BREAKS),
        *MAP_GRID,
        *shared.SEEDING,
        *shared.ANALYSIS,
        points_output("OUTPUT", "Return levels (mm)", "A point a gauge, with every return level.", required=True),
        Option("RASTER", "raster_output", "Mapped return level (mm)", "Kriged from the gauges' levels."),
        shared.REPORT,
        Option("REGION_COUNT", "returned_number", "Regions"),
    ),
)
