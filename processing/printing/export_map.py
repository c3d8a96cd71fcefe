"""Export map: the one job that needs QGIS."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt import sip

from ...core.errors import InputError
from ...core.jobs.common.files import Destination
from ...core.messages import counted, info, listing, warning
from ...core.options.printing import LAYERS
from ...core.options.shared import REGION
from ...core.palette import INK
from ...core.progress import SILENT, Progress
from ...core.results import Outcome
from ...core.spatial.geometry import Region
from .. import styles
from ..adapter.features import crs_text
from . import pages as paging
from .framing import frame
from .layout import Design, export_layout, map_layout
from .words import caption, usual_title


def export_map(
    *,
    call: Any,
    output: Destination,
    areas: Mapping[str, Region],
    title: str | None,
    note: str | None,
    pages: str,
    paper: str,
    dpi: int,
    add_layout: bool,
    progress: Progress,
) -> Outcome:
    """Print the LAYERS of a `ToolboxCall`, and put the layout into the user's project."""
    if output.as_typed.suffix.lower() not in ("", ".pdf", ".png"):
        raise InputError("A map is written as a PDF or a PNG. End the name of OUTPUT in .pdf or .png.")
    project = call.context.project()
    layers = paging.stacked([_copied(layer, project) for layer in call.read("LayerList", LAYERS)])
    if not layers:
        raise InputError(f"No layer of {LAYERS} can be opened. Choose the layers to print.")
    crs, extent = frame(layers)
    sheets = paging.sheets(layers, _page_areas(call, areas, crs), pages)
    regions = _copied(call.layer(REGION), project) if sheets[0].area else None
    is_series = len({sheet.group for sheet in sheets}) > 1
    captions = [caption(sheet, layers, title=title or "", note=note or "", is_series=is_series) for sheet in sheets]
    design = Design(sheets, captions, crs, extent, title=str(title or usual_title(layers)), paper=paper)

    private_project = core.QgsProject()
    private_project.setCrs(crs)
    private_project.setEllipsoid(crs.ellipsoidAcronym())
    layout = _layout_in(private_project, layers, regions, design, progress=progress.part(0, 0.2))
    try:
        paths = export_layout(layout, output.path, dpi, progress.part(0.2, 1))
    finally:
        sip.delete(layout)  # before its project
    written = info("map_written", f"Wrote {counted(len(sheets), 'page')} to {listing(path.name for path in paths)}.")
    notes = (written, *_warnings(layers, design, paths))

    if add_layout and project is not None:
        loading = call.context.layersToLoadOnCompletion()
        _add_under_free_name(project, _layout_in(project, layers, regions, design, loading=loading), design.title)
    return Outcome({}, numbers={"OUTPUT": str(output.path), "PAGE_COUNT": len(sheets)}, notes=notes)


def _copied(layer: Any, project: Any) -> Any:
    """With the style that the layer has in the project, or else the one saved with it, or else one that suits it."""
    if not isinstance(layer, (core.QgsVectorLayer, core.QgsRasterLayer)) or not (layer.isValid() and layer.isSpatial()):
        raise InputError(f"{layer.name()} is not a vector or raster layer that can be drawn. Take it out of {LAYERS}.")
    copy = layer.clone()
    copy.original = layer.id() if project and project.mapLayer(layer.id()) else ""
    if copy.original or styles.described(copy):
        return copy
    _, has_saved_style = copy.loadDefaultStyle()
    if not has_saved_style and paging.is_points(copy):
        copy.setRenderer(core.QgsSingleSymbolRenderer(styles.marker(INK, 1.8, "white")))  # not a random colour
    if paging.is_raster(copy) or styles.described(copy) or copy.labelsEnabled():
        return copy
    fields = copy.fields().names()
    if "first_date" in fields:
        styles.apply(copy, {"kind": "stations"})
    elif "rain_mm" in fields and copy.geometryType() == core.Qgis.GeometryType.Line:
        styles.apply(copy, {"kind": "isohyets", "title": "Isohyets (mm)"})
    return copy


def _page_areas(call: Any, areas: Mapping[str, Region], crs: Any) -> list[paging.Area]:
    """Each area in the map's CRS, with the ids of the features of REGION that lie in it."""
    if not areas:
        return []
    layer = call.layer(REGION)
    to_map = core.QgsCoordinateTransform(layer.crs(), crs, call.context.transformContext())
    point_in_feature = {}
    for feature in layer.getFeatures():
        if feature.hasGeometry():
            point_in_feature[feature.id()] = feature.geometry().pointOnSurface()
            point_in_feature[feature.id()].transform(to_map)
    page_areas = []
    for name, region in areas.items():
        shape = core.QgsGeometry()
        shape.fromWkb(region.to(crs_text(crs)).wkb)
        feature_ids = [number for number, point in point_in_feature.items() if shape.intersects(point)]
        page_areas.append(paging.Area(name, shape, feature_ids))
    return page_areas


def _layout_in(
    project: Any,
    layers: Sequence[Any],
    regions: Any,
    design: Design,
    *,
    progress: Progress = SILENT,
    loading: Collection[str] = (),
) -> Any:
    """Layers that the project lacks join it unlisted, but for the files that a model is `loading` as its results.

    Processing would find those in the project already, and leave them out of the layers panel.
    """

    def in_project(layer: Any) -> Any:
        is_listed = layer.source().split("|")[0] in loading
        return project.mapLayer(layer.original) or project.addMapLayer(layer.clone(), is_listed)

    if regions is not None:
        border = in_project(regions)
    else:
        edge = paging.edge(layers, project.transformContext())
        border = None if edge is None else project.addMapLayer(edge, False)
    from_the_bottom = [in_project(layer) for layer in reversed(layers)]  # each new one is listed on top
    return map_layout(project, from_the_bottom[::-1], border, design, progress)


def _add_under_free_name(project: Any, layout: Any, title: str) -> None:
    number = 1
    while project.layoutManager().layoutByName(layout.name()):
        number += 1
        layout.setName(f"{title} ({number})")
    project.layoutManager().addLayout(layout)


def _warnings(layers: Sequence[Any], design: Design, paths: Sequence[Path]) -> Iterator[str]:
    areas = [sheet.area for sheet in design.sheets if sheet.area]
    if blank := dict.fromkeys(area.name or str(REGION) for area in areas if not area.shape.intersects(design.extent)):
        yield warning("page_blank", f"The layers do not reach {listing(blank)}. Check {REGION} and each layer's CRS.")
    for layer in layers:
        if absent := dict.fromkeys(sheet.group for sheet in design.sheets if not paging.appears(layer, sheet)):
            text = f"{paging.legend_title(layer)} has nothing for {listing(absent)}, and is left off there."
            yield warning("layer_left_off", text)
    next_page = paths[0].with_stem(f"{paths[0].stem}_{len(paths) + 1}")
    if next_page.suffix.lower() == ".png" and next_page.exists():
        yield warning("old_pages", f"{next_page.name}, and any later page beside it, is not from this export.")
