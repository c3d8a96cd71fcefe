"""A drought bulletin's gauges, districts and rasters as styled outputs."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from ...drought.classes import RAINLESS
from ...drought.districts import Districts
from ...drought.maps import DroughtMaps
from ...drought.monitor import ESTIMATED, OUT_OF_SERVICE, REPORTED, Monitor
from ...messages import counted
from ...quantities import DROUGHT, PERCENT, PERCENTILE
from ...results import Output, Table
from .map_layers import styled_raster
from .styles import classed_areas, classed_points

# By output: its member of DroughtMaps, what it shows, and its legend's title.
RASTERS = {
    "RASTER": ("spi", DROUGHT, "SPI"),
    "PERCENT_OF_NORMAL": ("percent", PERCENT, "Percent of normal"),
    "PERCENTILE": ("percentile", PERCENTILE, "Percentile"),
}


def styled_layers(
    state: Monitor,
    districts: Districts,
    maps: DroughtMaps | None,
    *,
    gauges: Table,
    areas: pd.DataFrame,
    wanted: Collection[str],
) -> dict[str, Output]:
    """OUTPUT, AREAS and the wanted rasters, all showing the leading scale. The first two are always recorded."""
    status = state.status
    note = (
        f"Reference: {state.timeline.reference_words}. Network model from "
        f"{counted(int((status == REPORTED).sum()), 'gauge')} that reported this month."
    )
    if (status == ESTIMATED).any():
        note += " Triangles are gauges that were estimated."
    common = {"subject": f"Drought: {state.timeline.name(state.row)}", "note": note}
    of_features = common | {"blank_label": RAINLESS.capitalize()}
    spi_title = f"SPI of {state.leading.name}"

    points = classed_points(gauges, "spi", DROUGHT.levels, DROUGHT.ramp)
    marks = {"field": "status", "triangle": ESTIMATED, "hidden": OUT_OF_SERVICE}
    district_rows = areas.iloc[: len(districts.regions)]
    polygons = classed_areas(district_rows, districts.regions, field="spi", breaks=DROUGHT.levels, ramp=DROUGHT.ramp)
    outputs: dict[str, Output] = {
        "OUTPUT": points.styled(**points.style, **of_features, marks=marks, title=f"{spi_title} at gauges"),
        "AREAS": polygons.styled(**polygons.style, **of_features, title=f"{spi_title} by district"),
    }
    for name, (member, quantity, title) in RASTERS.items():
        if maps is not None and name in wanted:
            raster = styled_raster(getattr(maps, member), quantity.levels, quantity)
            style = common | {
                "title": title,
                "note": f"{note} Blank where the season is {RAINLESS}.",
                "names": {band: scale.name for band, scale in zip(raster.bands, state.scales)},
                "band": state.scales.index(state.leading) + 1,
            }
            outputs[name] = replace(raster, style=raster.style | style)
    return outputs
