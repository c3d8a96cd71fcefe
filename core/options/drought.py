"""The drought bulletin."""

from __future__ import annotations

from . import grids, kriging, maps, shared
from .declaration import Algorithm, Option, advanced

USUAL_SCALES = (1, 3, 6, 12, 24)
USUAL_LEADING_SCALE = 12  # it holds a whole rainy season, whatever the month

MONTH = Option(
    "MONTH",
    "text",
    "Month",
    f"Such as 2024-04. A year before {maps.FIRST_GREGORIAN_YEAR} is Solar Hijri. If empty, the latest that enough "
    "gauges have reported.",
)
SCALES = Option(
    "SCALES",
    "integers",
    "Time scales (months)",
    f"How many months each index sums. If empty: {', '.join(map(str, USUAL_SCALES))}. The year to date is always "
    "added, as ytd.",
    limits=(1, 48),
)
LEADING_SCALE = Option(
    "LEADING_SCALE",
    "integer",
    "Scale that the bulletin leads with (months)",
    "That of the main map, the shares of area, the events and the rain needed. If empty, the one among the scales "
    f"that is nearest to {USUAL_LEADING_SCALE}.",
    limits=SCALES.limits,
    advanced=True,
)
TITLE = Option(
    "TITLE", "text", "Title of the bulletin", "Such as the region and the authority. The month is added.", advanced=True
)
SERIES = Option(
    "SERIES",
    "file_output",
    "Index series at gauges",
    "A row for each gauge and month up to the bulletin's: station_id, date, rain_mm, spi_3, percent_3 and so on.",
    file_filter=shared.CSV_FILES,
    ticked=False,
)
AREA_SERIES = Option(
    "AREA_SERIES",
    "file_output",
    "Index series by district",
    "A row a month for each district and for the whole region: region, date, rain_mm, spi_3, percent_3 and so on.",
    file_filter=shared.CSV_FILES,
    ticked=False,
)
PDF = Option("PDF", "file_output", "Bulletin for print", "The bulletin on A4 pages.", file_filter="PDF files (*.pdf)")

MONITOR_DROUGHT = Algorithm(
    id="monitor_drought",
    title="Monitor drought",
    keywords="bulletin spi percentile percent of normal monthly district events recovery",
    help="""
    Makes the month's drought bulletin: SPI, percent of normal and percentile at gauges, on a map and by district.

    Leave the month empty, and the same run makes next month's bulletin once its rain has been imported. All gauges are
    set against the same years: what a short record lacks of them comes from the network. A gauge that has not reported
    yet is estimated and marked. There is no index where the season is normally rainless.

    A district's index comes from its own areal rain. Its row also has the share of its area in each class, the change
    since last month and last year, and the rain that would make up its shortfall in three and six months. The chance
    of that rain comes from past years, allowing for dry months following dry ones. It uses no climate index.

    SPI is the standardized precipitation index, and its classes and drought events are those of McKee, Doesken and
    Kleist (1993). It wants 30 reference years, and needs 10.
    """,
    options=(
        *shared.GAUGES,
        MONTH,
        SCALES,
        shared.REGION.but(
            label="Districts", help="Polygons, which the map is clipped to. If empty, the ground around the gauges."
        ),
        shared.NAME_FIELD,
        shared.DEM.but(help="Lets the normals follow the terrain. Any grid and CRS will do."),
        maps.NORMAL_FIRST_YEAR.but(
            help="If empty, the first in which three gauges report, or as much earlier as gives 30 years."
        ),
        maps.NORMAL_LAST_YEAR.but(help="If empty, the record's last."),
        LEADING_SCALE,
        TITLE,
        shared.LANGUAGE.but(label="Language of the bulletin"),
        *advanced(shared.CALENDAR, shared.YEAR_START_MONTH),
        shared.MAX_MISSING_DAYS,
        *advanced(
            grids.PIXEL_SIZE.but(help=f"If empty, a round size for up to {grids.USUAL_CELLS_ACROSS} cells across."),
            kriging.CRS,
        ),
        shared.USE_FLAGGED.but(default=False),
        shared.USE_FILLED,
        *shared.RECORDING,
        *shared.STORE_FALLBACK,
        shared.points_output(
            "OUTPUT",
            "Drought at gauges",
            "A point a gauge, with its status and, for each scale, spi_3, percent_3, percentile_3 and class_3.",
        ),
        Option(
            "AREAS",
            "layer_output",
            "Drought by district",
            "Each district with the same indices, its shares of area in each class, its changes and the rain needed.",
            geometry="polygon",
        ),
        Option("RASTER", "raster_output", "SPI", "A band for each scale, such as spi_3."),
        Option("PERCENT_OF_NORMAL", "raster_output", "Percent of normal", "A band for each scale.", ticked=False),
        Option("PERCENTILE", "raster_output", "Percentile", "A band for each scale.", ticked=False),
        SERIES,
        AREA_SERIES,
        Option(
            "EVENTS",
            "layer_output",
            "Drought events",
            "A row for each drought of the region, a district or a gauge, at the leading scale: its start, length, "
            "severity and rank.",
            geometry="table",
            ticked=False,
        ),
        shared.REPORT.but(label="Bulletin"),
        PDF,
        Option("MONTH", "returned_text", "Month of the bulletin"),
        Option("SUMMARY", "returned_text", "The bulletin's opening sentences"),
        Option("REGION_SPI", "returned_number", "SPI of the whole region at the leading scale"),
        Option("DROUGHT_SHARE", "returned_number", "Share of the region that is moderately dry or worse"),
    ),
)
