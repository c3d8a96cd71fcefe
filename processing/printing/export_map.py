"""Export map: the one job that needs QGIS."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis import core
from qgis.PyQt import sip

from ...core.captions import as_printed
from ...core.direction import without_marks
from ...core.errors import InputError
from ...core.jobs.common.files import Destination
from ...core.language import speaking
from ...core.messages import counted, info, is_warning, listing, warning
from ...core.options.printing import HOUSE_STYLE, LAYERS
from ...core.options.shared import DEM, REGION
from ...core.phrases import phrase
from ...core.progress import SILENT, Progress
from ...core.results import WGS84, Outcome
from ...core.running.layers import areas
from ...core.spatial.geometry import Region, Terrain
from .. import styles
from ..adapter.features import crs_text
from . import looks, words
from . import pages as paging
from .default_page import DefaultPage
from .design import Design
from .framing import frame
from .house_style import HouseStyle, check_logo
from .keys import legend_title
from .kinds import is_points, stacked
from .layers import LayoutLayers, copied
from .layout import export_layout, map_layout
from .locator import world_layer
from .relief import is_dem, is_grey, relief_layer, shade_over, terrains_of
from .series import share_classes
from .template import TemplatePage
from .transforms import check_layers, datum_notes_of, keep_to_grids_at_hand, with_grids_at_hand

_RELIEF_ZOOM = 1.05  # of a map's extent, on the default page
_RELIEF_ZOOM_IN_OTHER_SHAPES = 2.2  # a template's map or a panel need not have the extent's shape


def export_map(
    *,
    call: Any,
    output: Destination,
    title: str | None,
    note: str | None,
    pages: str,
    name_field: str | None,
    dem: Terrain | None,
    template: Path | None,
    language: str,
    relief: bool,
    house_style: bool,
    logo: Path | None,
    organisation: str | None,
    signatory: str | None,
    date: str | None,
    locator: str,
    paper: str,
    dpi: int,
    add_layout: bool,
    progress: Progress,
) -> Outcome:
    """Print the LAYERS of a `ToolboxCall`, and put the layout into the user's project."""
    if output.as_typed.suffix.lower() not in ("", ".pdf", ".png"):
        raise InputError("A map is written as a PDF or a PNG. End the name of OUTPUT in .pdf or .png.")
    given = {"template": template, "logo": logo, "organisation": organisation, "signatory": signatory}
    house = _house_style(HouseStyle.saved() if house_style else HouseStyle(), given, locator)
    project = call.context.project()
    with speaking(language):
        layers = stacked([copied(layer, project) for layer in call.read("LayerList", LAYERS)])
        if not layers:
            raise InputError(f"No layer of {LAYERS} can be opened. Choose the layers to print.")
        check_layers(layers)
        terrains = [] if not relief else [dem] if dem else list(terrains_of(layers))
        if terrains:  # a DEM in plain greys is then drawn as relief alone
            layers = [layer for layer in layers if not (is_dem(layer) and is_grey(layer))] or layers
        design, notes = _design(
            call, layers, house, pages=pages, name_field=name_field, title=title or "", note=note or "", date=date
        )
        design = replace(design, reliefs=_reliefs(design, terrains, call.context, is_chosen=dem is not None))
        captions = [
            caption.with_relief() if design.relief_of(sheet) else caption
            for sheet, caption in zip(design.sheets, design.captions)
        ]
        design = replace(design, captions=captions)
        if relief and dem and not design.reliefs:
            notes.append(warning("no_relief", f"The {DEM} has no heights within the map. Check its extent and CRS."))
        page = _page(design, paper, project)

        private_project = _private_project(project, design.crs)
        private_project.setTransformContext(_transforms(call.context, design))
        layout, on_fitting = map_layout(
            design, page, LayoutLayers(private_project), users_project=project, progress=progress.part(0, 0.2)
        )
        try:
            keep_to_grids_at_hand(layout)
            page_count = layout.pageCollection().pageCount()
            paths = export_layout(layout, output.path, dpi, progress.part(0.2, 1))
        finally:
            sip.delete(layout)  # before its project
        if add_layout and project is not None:
            in_project = LayoutLayers(project, loading=call.context.layersToLoadOnCompletion())
            for layer in reversed(layers):  # each new one is listed on top
                in_project.drawn(layer)
            layout, _ = map_layout(design, page, in_project, users_project=project, progress=SILENT)
            _add_under_free_name(project, layout, design.name)

    written = info("map_written", f"Wrote {counted(page_count, 'page')} to {listing(path.name for path in paths)}.")
    notes += [*page.notes, *on_fitting, *_notes_on_pages(design, paths)]
    return Outcome({}, numbers={"OUTPUT": str(output.path), "PAGE_COUNT": page_count}, notes=(written, *notes))


def _house_style(saved: HouseStyle, given: Mapping[str, Any], locator: str) -> HouseStyle:
    """The saved one, but for what this run was given."""
    for key in ("template", "logo"):
        path = getattr(saved, key)
        if path and not given[key] and not Path(path).is_file():
            raise InputError(
                f"The {key} of the house style, {path}, is no longer there. Choose it again under Isohyet, "
                f"House style, or switch {HOUSE_STYLE} off."
            )
    house = replace(saved, **{key: str(value) for key, value in given.items() if value})  # type: ignore[arg-type]
    if house.logo:
        check_logo(house.logo)
    return house if locator == "auto" else replace(house, locator=locator == "show")


def _design(
    call: Any,
    layers: Sequence[Any],
    house: HouseStyle,
    *,
    pages: str,
    name_field: str | None,
    title: str,
    note: str,
    date: str | None,
) -> tuple[Design, list[str]]:
    """What is to be printed, and notes on it. The warnings among those are on the pages too."""
    crs, extent, strays = frame(layers)
    sheets = paging.sheets(layers, _page_areas(call, areas(call) if call.given(REGION) else {}, crs, extent), pages)
    notes = list(share_classes(layers, on_one_page=sheets[0].has_panels))
    if strays and not sheets[0].area:
        text = phrase("Far from the other gauges, and outside this map: {gauges}.", gauges=listing(strays))
        notes.append(warning("gauges_outside", text))
    notes += datum_notes_of(layers, crs, extent)
    on_pages = [as_printed(each) for each in notes if is_warning(each)]

    regions = copied(call.layer(REGION), call.context.project()) if sheets[0].area else None
    if regions is None:
        border = looks.districts_of(layers) or looks.edge(layers, call.context.transformContext())
    elif any(layer.source() == regions.source() for layer in layers):
        border = None
    else:
        border = regions.clone()
        looks.outline(border)
    looks.name_districts([*layers, border] if regions and border else layers, name_field)
    design = Design(
        sheets=sheets,
        captions=words.captions(sheets, title=title, note=note, warnings=on_pages),
        crs=crs,
        extent=extent,
        name=title or without_marks(styles.shown(words.usual_title(layers))),
        house_style=house,
        date=date or words.in_words(datetime.date.today()),
        regions=regions,
        border=border,
    )
    world = world_layer(crs, extent) if house.locator and design.is_on_earth else None
    if world is not None and border is None and regions is None and all(map(is_points, layers)):
        border = world.clone()  # gauges on blank paper cannot be placed
        border.setLabelsEnabled(False)
    return replace(design, world=world, border=border), notes


def _reliefs(design: Design, terrains: Sequence[Terrain], context: Any, *, is_chosen: bool) -> dict[str, Any]:
    """That of each area, from the first DEM that reaches it. One that the user did not choose may be unreadable."""
    first_sheets = {sheet.area.name if sheet.area else "": sheet for sheet in reversed(design.sheets)}
    reliefs: dict[str, Any] = {}
    for name, sheet in first_sheets.items():
        has_own_shape = not (design.house_style.template or sheet.has_panels)
        extent = design.extent_of(sheet).scaled(_RELIEF_ZOOM if has_own_shape else _RELIEF_ZOOM_IN_OTHER_SHAPES)
        for terrain in terrains:
            with suppress(*(() if is_chosen else (InputError,))):
                layer = relief_layer(
                    terrain,
                    design.crs,
                    extent,
                    shade=shade_over(sheet.layers),
                    map_count=len(first_sheets),
                    context=context.transformContext(),
                )
                if layer is not None:
                    reliefs[name] = layer
                    break
    return reliefs


def _page(design: Design, paper: str, project: Any) -> DefaultPage | TemplatePage:
    house = design.house_style
    if house.template:
        return TemplatePage(house, design.captions, project)
    return DefaultPage(
        design.captions,
        paper=paper,
        upright=design.is_upright,
        logo=bool(house.logo),
        organisation=bool(house.organisation),
        locator=design.world is not None,
    )


def _transforms(context: Any, design: Design) -> Any:
    """The user's transform context, with a way to degrees, by which the north arrow is turned as it is placed."""
    degrees = core.QgsCoordinateReferenceSystem(WGS84)
    return with_grids_at_hand(context.transformContext(), [degrees], design.crs, design.extent)


def _private_project(project: Any, crs: Any) -> Any:
    """One to print from, with the title and variables of the user's, which a template's labels may use."""
    private = core.QgsProject()
    private.setCrs(crs)
    private.setEllipsoid(crs.ellipsoidAcronym())
    if project is not None:
        private.setMetadata(project.metadata())
        private.setCustomVariables(project.customVariables())
    return private


def _page_areas(call: Any, areas: Mapping[str, Region], crs: Any, extent: Any) -> list[paging.Area]:
    """Each area in the map's CRS, with the ids of the features of REGION that lie in it."""
    if not areas:
        return []
    layer = call.layer(REGION)
    context = with_grids_at_hand(call.context.transformContext(), [layer.crs()], crs, extent)
    to_map = core.QgsCoordinateTransform(layer.crs(), crs, context)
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


def _add_under_free_name(project: Any, layout: Any, title: str) -> None:
    number = 1
    while project.layoutManager().layoutByName(layout.name()):
        number += 1
        layout.setName(f"{title} ({number})")
    project.layoutManager().addLayout(layout)


def _notes_on_pages(design: Design, paths: Sequence[Path]) -> Iterator[str]:
    framed = [sheet.area for sheet in design.sheets if sheet.area]
    if blank := dict.fromkeys(area.name or str(REGION) for area in framed if not area.shape.intersects(design.extent)):
        yield warning("page_blank", f"The layers do not reach {listing(blank)}. Check {REGION} and each layer's CRS.")
    views = [view for sheet in design.sheets for view in sheet.views]
    for layer in dict.fromkeys(layer for view in views for layer in (*view.absent, *view.hidden, *view.plain)):
        title = legend_title(layer)
        if absent := dict.fromkeys(view.group for view in views if layer in view.absent):
            yield warning("layer_left_off", f"{title} has nothing for {listing(absent)}, and is left off there.")
        if any(layer in view.hidden for view in views):
            yield warning("layer_hidden", f"{title} lies under another surface, and is left off. Print it by itself.")
        if plain := dict.fromkeys(view.group for view in views if layer in view.plain):
            yield info("gauges_plain", f"{title} has no values for {listing(plain)}, so its points are plain there.")
    next_page = paths[0].with_stem(f"{paths[0].stem}_{len(paths) + 1}")
    if next_page.suffix.lower() == ".png" and next_page.exists():
        yield warning("old_pages", f"{next_page.name}, and any later page beside it, is not from this export.")
