"""Maps of rain, and printed maps."""

from __future__ import annotations

from . import kriging, shared
from .declaration import Algorithm, Option, advanced
from .shared import points_output

MOST_BANDS = 1000  # of one map; more is a slip, and would take hours
METHOD = Option(
    "METHOD",
    "choice",
    "Method",
    "network: one model of all gauges and years, in which a short or gappy record counts. kriging: each period alone, "
    "from the gauges that are complete in it. auto: network, unless an option of kriging is given or the records do "
    "not allow it.",
    default="auto",
    choices=("auto", "network", "kriging"),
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
    f"If empty, {USUAL_MIN_YEARS['percent_of_normal']}; for SPI, {USUAL_MIN_YEARS['spi']}. The network model then "
    "counts the years that it completes.",
    limits=(5, 1000),
)
USUAL_MIN_COVERAGE = 50
MIN_COVERAGE = Option(
    "MIN_COVERAGE",
    "number",
    "Share of a normal period that a gauge needs (%)",
    f"Observed days, for the method kriging. If empty, {USUAL_MIN_COVERAGE}.",
    limits=(1, 100),
)

MAP_RAINFALL = Algorithm(
    id="map_rainfall",
    title="Map rainfall",
    keywords="isohyet normal storm drought spi anomaly percent kriging",
    help="""
    Maps the rain of a normal period, year, season, month or storm, as depth, percent of normal or SPI.

    Several periods become the bands of one raster, on one grid and one legend. They come from one model of the whole
    network, so a gauge with gaps or a short record counts, and all gauges are set against the same years. The field
    estimated_percent says how much of a gauge's value was estimated. Give a DEM, and the map follows the terrain.

    A season that runs over the start of the year is kept whole, and numbered by the year in which it ends.

    SPI is the standardized precipitation index of McKee, Doesken and Kleist (1993), from a gamma fitted to the same
    months of the reference years. It wants 30 of them. The map is blank where the season is normally rainless.
    """,
    options=(
        *shared.GAUGES,
        VARIABLE,
        PERIOD,
        shared.MONTHS,
        *shared.YEARS_OF_TOTALS,
        START_DATE,
        END_DATE,
        *advanced(NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR, MIN_YEARS, MIN_COVERAGE, METHOD),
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
