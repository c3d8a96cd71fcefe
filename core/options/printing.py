"""Printed maps."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm, Option, advanced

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
