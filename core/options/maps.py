"""Maps of rain, rain by area, and printed maps."""

from __future__ import annotations

from . import annual, kriging, shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

INPUT = Option(
    "INPUT",
    "layer",
    "Points",
    "Gauges, a summary, a forecast, or any other points.",
    geometry="point",
    required=True,
)
USUAL_FIELDS = ("mean_mm", "mean_annual_mm", "rain_mm")
FIELD = Option(
    "FIELD",
    "field",
    "Field to map",
    f"The values to map. If empty: {', '.join(USUAL_FIELDS[:-1])} or {USUAL_FIELDS[-1]}, whichever is there.",
    parent="INPUT",
)
GROUP_FIELD = Option(
    "GROUP_FIELD",
    "field",
    "Field that parts the maps",
    "Makes a band for each of its values. If empty, year or month is used where gauges repeat.",
    parent="INPUT",
    advanced=True,
)

KRIGE_ISOHYETS = Algorithm(
    id="krige_isohyets",
    title="Krige isohyets",
    keywords="kriging interpolation contour variogram surface",
    help="""
    Kriges a field of any point layer, in any CRS, into a raster, its standard error, isohyets and filled bands.

    The variogram is fitted by restricted maximum likelihood unless it is given. Height from an elevation model, a
    direction, and a square-root or logarithmic scale are each used if they predict the gauges better when one is left
    out. Over 1,000 points get a moving window. The report shows the variogram and the leave-one-out scores.

    Three points are the least, and a fitted variogram needs twelve. Points on one spot are merged and those with no
    value skipped, by name. A field with no negative value is never mapped below zero.
    """,
    options=(
        INPUT,
        FIELD,
        *kriging.MAP_OPTIONS,
        GROUP_FIELD,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        *kriging.map_outputs(needs_raster=True),
        shared.REPORT,
    ),
)

VARIABLE = Option(
    "VARIABLE",
    "choice",
    "What to map",
    "total: millimetres. percent_of_normal: of each gauge's mean. spi: the standardized precipitation index.",
    default="total",
    choices=("total", "percent_of_normal", "spi"),
)
PERIOD = Option(
    "PERIOD",
    "choice",
    "A map for",
    "normal: the mean of the years. normal_by_month: that of each month. year: each year, or its season. "
    "month: each month. storm: the days between two dates. auto: storm if there are dates; year for one year, "
    "a percent or SPI; else normal.",
    default="auto",
    choices=("auto", "normal", "normal_by_month", "year", "month", "storm"),
)
FIRST_GREGORIAN_YEAR = 1600
START_DATE = Option(
    "START_DATE",
    "text",
    "First day of a storm",
    f"Such as 1998-03-21. A year before {FIRST_GREGORIAN_YEAR} is Solar Hijri.",
)
END_DATE = Option("END_DATE", "text", "Last day of a storm", "It is included. If empty, the storm lasts one day.")
NORMAL_FIRST_YEAR = Option(
    "NORMAL_FIRST_YEAR",
    "integer",
    "First year of the reference",
    "Of the reference for a percent or SPI. If empty, the record's first.",
    limits=shared.ANY_YEAR,
)
NORMAL_LAST_YEAR = Option(
    "NORMAL_LAST_YEAR",
    "integer",
    "Last year of the reference",
    "Of the reference for a percent or SPI. If empty, the record's last.",
    limits=shared.ANY_YEAR,
)
USUAL_MIN_YEARS = {"percent_of_normal": 10, "spi": 20}
MIN_YEARS = Option(
    "MIN_YEARS",
    "integer",
    "Reference years that a gauge needs",
    f"If empty, {USUAL_MIN_YEARS['percent_of_normal']}; for SPI, {USUAL_MIN_YEARS['spi']}.",
    limits=(5, 1000),
)
USUAL_MIN_COVERAGE = 50
MIN_COVERAGE = Option(
    "MIN_COVERAGE",
    "number",
    "Share of a normal period that a gauge needs (%)",
    f"Observed days. If empty, {USUAL_MIN_COVERAGE}.",
    limits=(1, 100),
)

MAP_RAINFALL = Algorithm(
    id="map_rainfall",
    title="Map rainfall",
    keywords="isohyet normal storm drought spi anomaly percent kriging",
    help="""
    Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.

    Several periods become the bands of one raster, on one grid and one legend. Each is kriged as in Krige isohyets,
    from the gauges that have a complete total for it. For a normal, gaps are filled by regression on the best
    correlated gauge, so that all gauges span the same years.

    SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same
    months of the reference years. It wants 30 of them, and means little in a season that is mostly rainless.
    """,
    options=(
        *shared.GAUGES,
        VARIABLE,
        PERIOD,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        START_DATE,
        END_DATE,
        *advanced(NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR, MIN_YEARS, MIN_COVERAGE),
        *kriging.MAP_OPTIONS,
        *shared.ANALYSIS,
        *kriging.map_outputs(needs_raster=True, of_depths=False),
        points_output(
            "OUTPUT",
            "Values at gauges",
            "A point for each gauge and period, with rain_mm and what was mapped.",
            ticked=False,
        ),
        shared.REPORT,
        Option("BAND_COUNT", "returned_number", "Number of maps"),
    ),
)

AREAL_STEP = Option(
    "STEP",
    "choice",
    "A value for each",
    "year: each year, or its season. month: each month. day: each day.",
    default="year",
    choices=("year", "month", "day"),
)
AREAL_FORECASTS = Option(
    "FORECASTS",
    "layer_output",
    "Areal forecast (percent of normal)",
    "Each area and year ahead, with the quantiles and chances of its annual rain.",
    geometry="polygon",
    ticked=False,
)

AREAL_RAINFALL = Algorithm(
    id="areal_rainfall",
    title="Areal rainfall",
    keywords="basin catchment province block kriging thiessen mean series",
    help="""
    Gives the mean rain of each basin or province by year, season, month or day, and forecasts it.

    The estimate is block kriging, with its standard error, beside the Thiessen mean and the arithmetic mean of the
    gauges inside. Gauges outside an area count too. When a gauge is absent, its usual ratio to its neighbours stands in
    for it, so the series does not step as gauges come and go, and the error grows.

    All periods share the shape of one variogram (Lebel, Bastin, Obled and Creutin 1987). The error cannot know of
    mountains that no gauge samples: give an elevation model there. Forecasts are those of Forecast annual rainfall.

    The depths themselves are kriged. A map on logarithms or square roots can differ widely where a wet coast lies
    beside a desert; there, select the gauges of the area's own climate, and compare with the Thiessen mean.
    """,
    options=(
        *shared.GAUGES,
        shared.REGION.but(label="Areas", help="Basins or provinces: a series for each.", required=True),
        shared.NAME_FIELD.but(label="Field that names the areas"),
        AREAL_STEP,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        shared.DEM,
        kriging.DRIFT,
        shared.BREAKS,
        annual.LEAD_YEARS.but(
            help="Whole years to forecast. If empty, one when there is a forecast to give.", default=None, advanced=True
        ),
        *advanced(annual.MONTHS_OBSERVED, annual.DEPTH),
        *annual.ENSEMBLE,
        *shared.SEEDING,
        *shared.ANALYSIS,
        Option(
            "OUTPUT",
            "layer_output",
            "Areal series",
            "A row for each area and period: kriged_mm, its error_mm, thiessen_mm, arithmetic_mm and the gauges.",
            geometry="table",
            required=True,
        ),
        Option(
            "AREAS",
            "layer_output",
            "Mean areal rain (mm)",
            "Each area with the means of its series.",
            geometry="polygon",
        ),
        AREAL_FORECASTS,
        shared.REPORT,
        Option("AREAL_MEAN", "returned_number", "Mean (mm) of all the areas and periods"),
        Option("AREA_COUNT", "returned_number", "Number of areas"),
        annual.ORIGIN_YEAR,
    ),
)

LAYERS = Option(
    "LAYERS", "map_layers", "Layers", "Points are drawn over lines, and those over polygons and rasters.", required=True
)
PAGES = Option(
    "PAGES",
    "choice",
    "Pages",
    "single: one, of the year or band that is on view. year: one for each year or band. region: one for each "
    "region. auto: for each of both.",
    default="auto",
    choices=("auto", "single", "year", "region"),
)
PAPER = Option(
    "PAPER",
    "choice",
    "Paper",
    "A4, A3 or Letter. It is turned upright for a tall map.",
    default="A4",
    choices=("A4", "A3", "Letter"),
)

EXPORT_MAP = Algorithm(
    id="export_map",
    title="Export map",
    keywords="print layout pdf png atlas",
    help="""
    Prints layers as a finished map, with a title, legend, scale bar, north arrow and a line on data and method.

    Choose a rain raster or its bands, the isohyets and the gauges, in any order. They keep the styles that they have in
    the project. A layer with several years gives a page a year, all on one legend; regions give a page each. A page
    with over 80 gauges leaves out their names.

    The layout is also added to the project, where it can be edited. Later pages of a PNG are numbered _2, _3 and so on.
    At most 200 pages.
    """,
    options=(
        LAYERS,
        Option(
            "TITLE",
            "text",
            "Title",
            "Where pages differ, their year or region is added. If empty, what the lowest Isohyet layer shows.",
        ),
        Option("NOTE", "text", "Note under the map", "Such as the data's owner and your name."),
        PAGES,
        shared.REGION.but(label="Regions", help="Polygons that the pages are framed on."),
        shared.NAME_FIELD,
        *advanced(
            PAPER,
            Option(
                "DPI",
                "integer",
                "Resolution (dots an inch)",
                "Of a PNG, and of the rasters in a PDF.",
                default=200,
                limits=(50, 600),
            ),
            Option(
                "ADD_LAYOUT",
                "switch",
                "Add the layout to the project",
                "With any of its layers that are not there yet.",
                default=True,
            ),
        ),
        Option(
            "OUTPUT",
            "file_output",
            "Map",
            "A PDF or a PNG.",
            file_filter="PDF files (*.pdf);;PNG files (*.png)",
            required=True,
        ),
        Option("PAGE_COUNT", "returned_number", "Pages"),
    ),
    needs_qgis=True,
)
