"""The layers of export_map, made ready to print, and its layout put into the user's project."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from qgis import core
from qgis.PyQt import sip

from ...core import __version__
from ...core.errors import InputError, check_choice
from ...core.messages import Caution, counted, listing
from ...core.options import PAPERS
from ...core.palette import INK
from ...core.progress import SILENT, Progress
from ...core.results import WGS84
from ...core.spatial.crs import plane_for, transform
from .. import places, styles
from ..call import Call
from ..inputs import crs_text
from . import pages
from .layout import Design, export_layout, map_layout


def _copied(layer: Any, project: Any) -> Any:
    """With the style that the layer has in the project, or else the one saved with it, or else one that suits it."""
    if not isinstance(layer, (core.QgsVectorLayer, core.QgsRasterLayer)) or not (layer.isValid() and layer.isSpatial()):
        raise InputError(f"{layer.name()} is not a vector or raster layer that can be drawn. Take it out of LAYERS.")
    copy = layer.clone()
    copy.original = layer.id() if project and project.mapLayer(layer.id()) else ""
    if not copy.original and not styles.described(copy) and not copy.loadDefaultStyle()[1] and pages.is_points(copy):
        copy.setRenderer(core.QgsSingleSymbolRenderer(styles.marker(INK, 1.8, "white")))  # not a random colour
    if not (pages.is_raster(copy) or styles.described(copy) or copy.labelsEnabled()):
        fields, lines = copy.fields().names(), copy.geometryType() == core.Qgis.GeometryType.Line
        if "first_date" in fields and not copy.original:
            styles.apply(copy, {"kind": "stations"})
        elif lines and "rain_mm" in fields and not copy.original:
            styles.apply(copy, {"kind": "isohyets", "title": "Isohyets (mm)"})
    return copy


def _vertices(layer: Any) -> tuple[np.ndarray, np.ndarray]:
    """Enough of its points to frame it. Across 180°, the corners of its extent are a world apart."""
    if pages.is_raster(layer) or layer.extent().width() < 180:
        shapes = [core.QgsGeometry.fromRect(layer.extent()).densifyByCount(8)]
    else:
        shapes = [feature.geometry() for feature in layer.getFeatures()]
    x, y = np.array([(point.x(), point.y()) for shape in shapes for point in shape.vertices()]).T
    return x, y


def _extent(layer: Any, crs: Any) -> Any:
    x, y = transform(*_vertices(layer), crs_text(layer.crs()), crs_text(crs))
    return core.QgsRectangle(*(float(pick(part)) for pick in (np.fmin.reduce, np.fmax.reduce) for part in (x, y)))


def _frame(layers: Sequence[Any]) -> tuple[Any, Any]:
    """The CRS and the extent: those of Isohyet's lowest layer, with degrees put on a plane."""
    drawn = [layer for layer in layers if not layer.extent().isNull()]
    if not drawn:
        raise InputError("These layers are empty, so there is nothing to print. Choose others.")
    base = next((layer for layer in reversed(drawn) if styles.described(layer)), drawn[-1])
    crs, extent, style = base.crs(), core.QgsRectangle(base.extent()), styles.described(base)
    if crs.isGeographic():
        crs = core.QgsCoordinateReferenceSystem()
        crs.createFromUserInput(plane_for(*_vertices(base), WGS84))
        extent = _extent(base, crs)
    if style and style.get("kind", "bands") == "bands":  # a raster has no kind
        return crs, extent.scaled(1.06 if "edge" in style else 1)
    for boundary in (_extent(layer, crs) for layer in drawn if pages.is_outlined(layer, layers)):
        if boundary.intersects(extent) and boundary.area() < 4 * extent.area():
            extent.combineExtentWith(boundary)
    return crs, extent.buffered(0.05 * max(extent.width(), extent.height()) or 5000)


def _areas(call: Call, crs: Any) -> list[pages.Area]:
    areas, inside = [], []
    if (source := call.source("REGION")) is not None:
        to_map = core.QgsCoordinateTransform(source.sourceCrs(), crs, call.context.transformContext())
        for feature in (each for each in call.layer("REGION").getFeatures() if each.hasGeometry()):
            (point := feature.geometry().pointOnSurface()).transform(to_map)
            inside.append((feature.id(), point))
    for name, region in places.areas(call).items():
        (shape := core.QgsGeometry()).fromWkb(region.to(crs_text(crs)).wkb)
        areas.append(pages.Area(name, shape, [number for number, point in inside if shape.intersects(point)]))
    return areas


def _layout_in(
    project: Any, layers: Sequence[Any], regions: Any, design: Design, progress: Progress, loading: Collection[str] = ()
) -> Any:
    """Layers that the project lacks join it unlisted, but for the files that a model is `loading` as its results.

    Processing would find those in the project already, and leave them out of the layers panel.
    """

    def held(layer: Any) -> Any:
        listed = layer.source().split("|")[0] in loading
        return project.mapLayer(layer.original) or project.addMapLayer(layer.clone(), listed)

    edge = pages.edge(layers, project.transformContext()) if regions is None else None
    border = held(regions) if regions is not None else None if edge is None else project.addMapLayer(edge, False)
    return map_layout(project, [held(layer) for layer in reversed(layers)][::-1], border, design, progress)


def _warnings(layers: Sequence[Any], design: Design, paths: Sequence[Path]) -> Iterator[str]:
    sheets = design.sheets
    if blank := [
        each.area.name or "REGION" for each in sheets if each.area and not each.area.shape.intersects(design.extent)
    ]:
        yield Caution(f"The layers do not reach {listing(dict.fromkeys(blank))}. Check REGION and each layer's CRS.")
    for layer in layers:
        if absent := dict.fromkeys(sheet.group for sheet in sheets if not pages.appears(layer, sheet)):
            yield Caution(f"{pages.legend_title(layer)} has nothing for {listing(absent)}, and is left off there.")
    if (old := paths[0].with_stem(f"{paths[0].stem}_{len(paths) + 1}")).suffix.lower() == ".png" and old.exists():
        yield Caution(f"{old.name}, and any later page beside it, is not from this export.")


def print_map(call: Call) -> dict[str, Any]:
    path, project = Path(call.read("FileOutput", "OUTPUT")), call.context.project()
    check_choice("PAPER", call.choice("PAPER"), PAPERS)
    if Path(str(call.plain("OUTPUT"))).suffix.lower() not in ("", ".pdf", ".png"):
        raise InputError("A map is written as a PDF or a PNG. End the name of OUTPUT in .pdf or .png.")
    if not (layers := pages.stacked([_copied(layer, project) for layer in call.read("LayerList", "LAYERS")])):
        raise InputError("No layer of LAYERS can be opened. Choose the layers to print.")
    crs, extent = _frame(layers)
    sheets = pages.sheets(layers, _areas(call, crs), call.choice("PAGES"))
    if call.given("TITLE") and len({sheet.group for sheet in sheets}) == 1:
        sheets = [replace(sheet, when="") for sheet in sheets]  # the line under the map has the period
    regions = _copied(call.layer("REGION"), project) if sheets[0].area else None
    title = call.text("TITLE") or pages.usual_title(layers, sheets)
    credit = f"{pages.credit(layers).removeprefix(f'{title}.')} Isohyet\u00a0{__version__}.".strip()
    words = (title, call.text("NOTE"), credit)
    design, private = Design(sheets, crs, extent, *words, call.choice("PAPER")), core.QgsProject()
    private.setCrs(crs)
    private.setEllipsoid(crs.ellipsoidAcronym())
    layout = _layout_in(private, layers, regions, design, call.progress.part(0, 0.2))
    try:
        paths = export_layout(layout, path, call.integer("DPI"), call.progress.part(0.2, 1))
    finally:
        sip.delete(layout)  # before its project
    call.tell(
        [
            f"Wrote {counted(len(sheets), 'page')} to {listing(each.name for each in paths)}.",
            *_warnings(layers, design, paths),
        ]
    )
    if call.read("Boolean", "ADD_LAYOUT") and project is not None:
        loading = call.context.layersToLoadOnCompletion()
        layout, number = _layout_in(project, layers, regions, design, SILENT, loading), 1
        while project.layoutManager().layoutByName(layout.name()):
            layout.setName(f"{design.title} ({(number := number + 1)})")
        project.layoutManager().addLayout(layout)
    return {"OUTPUT": str(path), "PAGE_COUNT": len(sheets)}
