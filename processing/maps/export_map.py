from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from qgis import core

from ...core import options
from .. import common
from .. import parameters as p
from ..algorithm import Algorithm, tr

if TYPE_CHECKING:
    from ..call import Call


class ExportMap(Algorithm):
    """Prints layers as a finished map, with a title, legend, scale bar, north arrow and a line on data and method.

    Choose a rain raster or its bands, the isohyets and the gauges, in any order. They keep the styles that they have
    in the project. A layer with several years gives a page a year, all on one legend; regions give a page each.
    A page with over 80 gauges leaves out their names.

    The layout is also added to the project, where it can be edited. Later pages of a PNG are numbered _2, _3 and so
    on. At most 200 pages.
    """

    title = "Export map"
    keywords = "print layout pdf png atlas"

    def flags(self) -> Any:
        return super().flags() | core.Qgis.ProcessingAlgorithmFlag.NoThreading

    def declare(self) -> Iterator[Any]:
        layers = core.QgsProcessingParameterMultipleLayers(
            "LAYERS", tr("Layers"), core.Qgis.ProcessingSourceType.MapLayer
        )
        yield p.helped(layers, "Points are drawn over lines, and those over polygons and rasters.")
        yield p.string(
            "TITLE",
            "Title",
            "Where pages differ, their year or region is added. If empty, what the lowest Isohyet layer shows.",
        )
        yield p.string("NOTE", "Note under the map", "Such as the data's owner and your name.")
        yield p.choice(
            "PAGES",
            "Pages",
            options.MAP_PAGES,
            "single: one, of the year or band that is on view. year: one for each year or band. region: one for each "
            "region. auto: for each of both.",
        )
        yield from common.areas("Regions", "Polygons that the pages are framed on.")
        yield from p.advanced(
            p.choice("PAPER", "Paper", options.PAPERS, "A4, A3 or Letter. It is turned upright for a tall map."),
            p.integer("DPI", "Resolution (dots an inch)", "Of a PNG, and of the rasters in a PDF.", 200, 50, 600),
            p.switch(
                "ADD_LAYOUT", "Add the layout to the project", "With any of its layers that are not there yet.", True
            ),
        )
        yield p.file("OUTPUT", "Map", "A PDF or a PNG.", "PDF files (*.pdf);;PNG files (*.png)", optional=False)
        yield p.figure("PAGE_COUNT", "Pages")

    def compute(self, call: Call) -> dict[str, Any]:
        from ..printing.export import print_map

        return print_map(call)
