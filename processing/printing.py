"""The layers of export_map, made ready to print, and its layout put into the user's project."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from qgis import core
from qgis.PyQt import sip

from ..core import __version__
from ..core.errors import InputError, check_choice, counted, listing
from ..core.options import PAPERS
from ..core.progress import SILENT
from ..core.results import WGS84
from ..core.spatial.crs import plane_for
from . import pages, places, styles
from .call import Call
from .inputs import crs_text
from .layouts import Design, export_layout, map_layout


def _layers(call: Call) -> list[Any]:
    """Copies that bear the style which each layer has in the project, or else the one saved with it."""
    given, project, copies = call.read("LayerList", "LAYERS"), call.context.project(), []
    for layer in given:
        if not isinstance(layer, (core.QgsVectorLayer, core.QgsRasterLayer)) or not (
            layer.isValid() and layer.isSpatial()
        ):
            raise InputError(
                f"{layer.name()} is not a vector or raster layer that can be drawn. Take it out of LAYERS."
            )
        copies.append(copy := layer.clone())
        copy.original = layer.id() if project and project.mapLayer(layer.id()) else ""
        if not copy.original and not styles.described(copy):
            copy.loadDefaultStyle()
            if (
                not styles.described(copy)
                and not pages.is_raster(copy)
                and copy.fields().lookupField("first_date") >= 0
            ):
                styles.apply(copy, {"kind": "stations"})
    if not copies:
        raise InputError("No layer of LAYERS can be opened. Choose the layers to print.")
    return pages.stacked(copies)


def _frame(layers: Sequence[Any], context: Any) -> tuple[Any, Any]:
    """The CRS and the extent: those of Isohyet's lowest layer, with degrees put on a plane."""
    drawn = [layer for layer in layers if not layer.extent().isNull()]
    if not drawn:
        raise InputError("These layers are empty, so there is nothing to print. Choose others.")
    base = next((layer for layer in reversed(drawn) if styles.described(layer)), drawn[-1])
    crs, extent = base.crs(), core.QgsRectangle(base.extent())
    if crs.isGeographic():
        corners = (np.array([extent.xMinimum(), extent.xMaximum()]), np.array([extent.yMinimum(), extent.yMaximum()]))
        crs = core.QgsCoordinateReferenceSystem()
        crs.createFromUserInput(plane_for(*corners, WGS84))
        extent = core.QgsCoordinateTransform(base.crs(), crs, context.transformContext()).transformBoundingBox(extent)
    return crs, extent.buffered(0 if extent.area() else 5000)


def _areas(call: Call, crs: Any) -> list[tuple[str, Any]]:
    areas = []
    for name, region in places.regions(call).items():
        shape = core.QgsGeometry()
        shape.fromWkb(region.to(crs_text(crs)).wkb)
        areas.append((name, shape))
    return areas


def _add_to_project(project: Any, layers: Sequence[Any], design: Design) -> None:
    shown = [project.mapLayer(layer.original) or project.addMapLayer(layer.clone()) for layer in layers]
    layout, number = map_layout(project, shown, design, SILENT), 1
    while project.layoutManager().layoutByName(layout.name()):
        layout.setName(f"{design.title} ({(number := number + 1)})")
    project.layoutManager().addLayout(layout)


def print_map(call: Call) -> dict[str, Any]:
    path, layers = Path(call.read("FileOutput", "OUTPUT")), _layers(call)
    check_choice("PAPER", call.choice("PAPER"), PAPERS)
    if Path(str(call.plain("OUTPUT"))).suffix.lower() not in ("", ".pdf", ".png"):
        raise InputError("A map is written as a PDF or a PNG. End the name of OUTPUT in .pdf or .png.")
    crs, extent = _frame(layers, call.context)
    sheets, title = pages.sheets(layers, _areas(call, crs), call.choice("PAGES")), call.text("TITLE")
    credit = " ".join(part for part in (call.text("NOTE"), pages.credit(layers), f"Isohyet {__version__}.") if part)
    design = Design(sheets, crs, extent, title or pages.legend_title(layers[-1]), credit, call.choice("PAPER"))
    private = core.QgsProject()
    private.setCrs(crs)
    private.setEllipsoid(crs.ellipsoidAcronym())
    copies = private.addMapLayers([layer.clone() for layer in layers], False)
    layout = map_layout(private, copies, design, call.progress.part(0, 0.2))
    try:
        paths = export_layout(layout, path, call.integer("DPI"), call.progress.part(0.2, 1))
    finally:
        sip.delete(layout)  # before its project
    call.tell([f"Wrote {counted(len(sheets), 'page')} to {listing(each.name for each in paths)}."])
    if call.read("Boolean", "ADD_LAYOUT") and call.context.project() is not None:
        _add_to_project(call.context.project(), layers, design)
    return {"OUTPUT": str(path), "PAGE_COUNT": len(sheets)}
