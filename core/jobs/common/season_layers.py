"""A season's outlook as styled outputs."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

import pandas as pd

from ...annual.comparison import Comparison
from ...reports.season_figures import RPSS_LEVELS
from ...results import Output, Raster, Table
from ...seasonal.likeliest import CLASSES, LABELS, NamedClass
from ...seasonal.maps import OutlookMaps
from ...seasonal.outlook import SeasonOutlook
from ...spatial.geometry import Region
from .forecast_maps import depth_outputs, probability_outputs
from .map_layers import Legend, styled_raster
from .map_options import MapOptions
from .styles import classed_areas, classed_points, grouped_by

_DECIMALS = {"QUANTILES": 1, "PERCENT_OF_NORMAL": 1, "CHANCES": 4}  # further digits would only fill the store


def gauge_layers(outlook: SeasonOutlook, depth: float | None, wanted: Collection[str]) -> dict[str, Output]:
    """OUTPUT, and SKILL and HINDCASTS if they are wanted."""
    table = outlook.table(depth)
    looks = [(LABELS[each.code], each.label, each.colour, "circle") for each in _classes_in(table.frame)]
    outputs: dict[str, Output] = {"OUTPUT": table.styled(kind="marked", field="likeliest", looks=looks)}
    tested = outlook.hindcast
    if "SKILL" in wanted:
        outputs["SKILL"] = tested.skill_table().styled(kind="points", field="rpss", levels=RPSS_LEVELS, ramp="skill")
    if "HINDCASTS" in wanted:
        cases = tested.table()
        latest_first = tested.years[::-1].tolist()
        if latest_first:
            cases = grouped_by(classed_points(cases, "mean_mm"), "year", order=latest_first)
        outputs["HINDCASTS"] = cases
    return outputs


def district_layer(frame: pd.DataFrame, districts: Mapping[str, Region]) -> Table:
    """The districts' polygons, in the colours of their likeliest thirds."""
    classes = [(LABELS[each.code], each.label, each.colour) for each in CLASSES]
    polygons = classed_areas(frame, districts, field="mean_mm", breaks=())
    return polygons.styled(kind="named_areas", field="likeliest", classes=classes)


def _classes_in(frame: pd.DataFrame) -> list[NamedClass]:
    present = set(frame.likeliest)
    return [each for each in CLASSES if each.label in present]


def map_layers(
    mapped: OutlookMaps,
    comparison: Comparison | None,
    options: MapOptions,
    *,
    legend: Legend | None,
    wanted: Collection[str],
) -> dict[str, Output]:
    """The wanted maps. With no `legend`, those of depths take the user's levels or their own."""
    progress = mapped.progress.cancel_only()
    outputs = probability_outputs(mapped, options, legend=legend, wanted=wanted, progress=progress)
    for name, decimals in _DECIMALS.items():
        if isinstance(raster := outputs.get(name), Raster):
            outputs[name] = replace(raster, values=raster.values.round(decimals))
    levels, depths = depth_outputs(mapped.surface, comparison, options, legend=legend, wanted=wanted, progress=progress)
    if "LIKELIEST" in wanted:
        raster = styled_raster(mapped.likeliest, levels)
        edge = {"edge": raster.style["edge"]} if "edge" in raster.style else {}
        outputs["LIKELIEST"] = replace(raster, style={"classes": [tuple(each) for each in CLASSES], **edge})
    return outputs | depths
