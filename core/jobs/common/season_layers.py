"""A season's outlook as styled outputs."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

import pandas as pd

from ...annual.comparison import Comparison, difference_levels
from ...quantities import DIFFERENCE
from ...reports.season_figures import RPSS_LEVELS
from ...results import Output, Raster, Table
from ...seasonal.likeliest import CLASSES, NamedClass
from ...seasonal.maps import OutlookMaps
from ...seasonal.outlook import SeasonOutlook
from ...spatial.geometry import Region
from .forecast_maps import probability_outputs
from .map_layers import map_outputs, styled_raster
from .map_options import MapOptions
from .styles import classed_areas, classed_points, grouped_by

_DECIMALS = {"QUANTILES": 1, "PERCENT_OF_NORMAL": 1, "CHANCES": 4}  # further digits would only fill the store


def gauge_layers(outlook: SeasonOutlook, depth: float | None, wanted: Collection[str]) -> dict[str, Output]:
    """OUTPUT, and SKILL and HINDCASTS if they are wanted."""
    table = outlook.table(depth)
    looks = [(each.label, each.label, each.colour, "circle") for each in _classes_in(table.frame)]
    outputs: dict[str, Output] = {"OUTPUT": table.styled(kind="marked", field="likeliest", looks=looks)}
    tested = outlook.hindcast
    if "SKILL" in wanted:
        outputs["SKILL"] = tested.skill_table().styled(kind="points", field="rpss", levels=RPSS_LEVELS, ramp="skill")
    if "HINDCASTS" in wanted:
        cases = tested.table()
        latest_first = tested.years[::-1].tolist()
        if latest_first:
            cases = grouped_by(classed_points(cases, "observed_mm"), "year", order=latest_first)
        outputs["HINDCASTS"] = cases
    return outputs


def district_layer(frame: pd.DataFrame, districts: Mapping[str, Region]) -> Table:
    """The districts' polygons, in the colours of their likeliest thirds."""
    classes = [(each.label, each.label, each.colour) for each in _classes_in(frame)]
    polygons = classed_areas(frame, districts, field="mean_mm", breaks=())
    return polygons.styled(kind="named_areas", field="likeliest", classes=classes)


def _classes_in(frame: pd.DataFrame) -> list[NamedClass]:
    present = set(frame.likeliest)
    return [each for each in CLASSES if each.label in present]


def map_layers(
    mapped: OutlookMaps, comparison: Comparison | None, options: MapOptions, wanted: Collection[str]
) -> dict[str, Output]:
    """The wanted maps. With a `comparison`, the forecast and what fell share one legend."""
    surface = mapped.surface
    progress = mapped.progress.cancel_only()
    levels = surface.levels(options.interval, options.breaks)
    outputs = probability_outputs(mapped, options, wanted, progress)
    for name, decimals in _DECIMALS.items():
        if isinstance(raster := outputs.get(name), Raster):
            outputs[name] = replace(raster, values=raster.values.round(decimals))
    if comparison and ("OBSERVED" in wanted or "DIFFERENCE" in wanted):
        levels = comparison.levels(options.interval, list(options.breaks))
        compared = {
            "OBSERVED": styled_raster(comparison.observed, levels),
            "DIFFERENCE": styled_raster(comparison.difference, difference_levels(levels), DIFFERENCE),
        }
        outputs |= {name: raster for name, raster in compared.items() if name in wanted}
    if "LIKELIEST" in wanted:
        raster = styled_raster(mapped.likeliest, levels)
        edge = {"edge": raster.style["edge"]} if "edge" in raster.style else {}
        style = {"classes": [tuple(each) for each in CLASSES], "note": mapped.outlook.verdict(), **edge}
        outputs["LIKELIEST"] = replace(raster, style=style)
    return outputs | map_outputs(surface, levels, field="Mean forecast rain", wanted=wanted, progress=progress)
