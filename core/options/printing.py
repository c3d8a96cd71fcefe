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
    "single: one page, of the year or band that is on view. year: a page for each year or band. region: a page for "
    "each region. panels: the years or bands as small maps, twelve to a page, to compare them at a glance. auto: a "
    "page for each year or band and each region, but parameter maps as panels.",
    default="auto",
    choices=("auto", "single", "year", "region", "panels"),
)
PAPER = Option(
    "PAPER",
    "choice",
    "Paper",
    "A4, A3 or Letter. It is turned upright for a tall map. A template has its own paper.",
    default="A4",
    choices=("A4", "A3", "Letter"),
)
TEMPLATE = Option(
    "TEMPLATE",
    "file",
    "Layout template",
    "Your own page, saved from a QGIS layout. Its items are filled by their ids, such as Map, Title, Legend and Data. "
    "If empty, that of the house style, or else the default page.",
    file_filter="Layout templates (*.qpt)",
)
HOUSE_STYLE = Option(
    "HOUSE_STYLE",
    "switch",
    "Use the saved house style",
    "The template, logo, organisation, signatory and locator that are set under Isohyet, House style.",
    default=True,
)
LOGO = Option(
    "LOGO",
    "file",
    "Logo",
    "A PNG, JPEG or SVG picture. If empty, that of the house style.",
    file_filter="Pictures (*.png *.jpg *.jpeg *.svg)",
)
ORGANISATION = Option("ORGANISATION", "text", "Organisation", "If empty, that of the house style.")
SIGNATORY = Option(
    "SIGNATORY", "text", "Signatory", "The name and post under the line to sign on. If empty, that of the house style."
)

EXPORT_MAP = Algorithm(
    id="export_map",
    title="Export map",
    keywords="print layout pdf png atlas",
    help="""
    Prints layers as a map to sign, which says what it shows, from which data, how far to trust it, and any warnings.

    Choose a rain raster or its bands, the isohyets, the gauges and your districts, in any order. They keep the styles
    that they have in the project, and districts are named. Several years, in one layer or from separate runs, give a
    page each on one legend; so do regions. A page with over 80 gauges leaves out their names.

    Set your logo, organisation, signatory or own template once, under Isohyet, House style.

    The layout is also added to the project, where it can be edited. Later pages of a PNG are numbered _2, _3 and so on.
    At most 200 maps.
    """,
    options=(
        LAYERS,
        Option(
            "TITLE",
            "text",
            "Title",
            "If empty, what the map shows, which otherwise stands under it. Each page adds its year or region.",
        ),
        Option("NOTE", "text", "Note under the map", "Such as the data's owner and your name."),
        PAGES,
        shared.REGION.but(label="Regions", help="Polygons that the pages are framed on."),
        shared.NAME_FIELD.but(
            help="It names the regions, and the boundaries among the layers. If empty, a field called name."
        ),
        shared.DEM.but(
            help="For shaded relief. If empty, a DEM among the layers, or the one that the map was made with."
        ),
        TEMPLATE,
        *advanced(
            shared.LANGUAGE,
            Option("RELIEF", "switch", "Shade the relief", "Where there is an elevation model.", default=True),
            HOUSE_STYLE,
            LOGO,
            ORGANISATION,
            SIGNATORY,
            Option("DATE", "text", "Date", "It is printed as typed. If empty, today's."),
            Option(
                "LOCATOR",
                "choice",
                "Locator map",
                "A small map of the countries around. show or hide it; auto: as the house style has it.",
                default="auto",
                choices=("auto", "show", "hide"),
            ),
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
