"""A drought bulletin's gauges, districts and rasters as styled outputs."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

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
    common = {"subject": f"Drought: {state.timeline.name(state.row)}", "note": note}
    band = f"spi_{state.leading.key}"
    of_features = common | {
        "blank_label": RAINLESS.capitalize(),
        "of_band": band,
        "names": {band: state.period_name(state.leading)},
    }
    band_words = [f"{scale.name}, {state.period_name(scale)}" for scale in state.scales]
    spi_title = f"SPI of {state.leading.name}"

    points = classed_points(gauges, "spi", DROUGHT.levels, DROUGHT.ramp)
    of_points: dict[str, Any] = {"marks": {"field": "status", "triangle": ESTIMATED, "hidden": OUT_OF_SERVICE}}
    if (status == ESTIMATED).any():
        of_points["note"] = "Triangles are gauges that were estimated."
    district_rows = areas.iloc[: len(districts.regions)]
    polygons = classed_areas(district_rows, districts.regions, field="spi", breaks=DROUGHT.levels, ramp=DROUGHT.ramp)
    outputs: dict[str, Output] = {
        "OUTPUT": points.styled(**points.style, **(of_features | of_points), title=f"{spi_title} at gauges"),
        "AREAS": polygons.styled(
            **polygons.style, **of_features, decimals=DROUGHT.decimals, title=f"{spi_title} by district"
        ),
    }
    for name, (member, quantity, title) in RASTERS.items():
        if maps is not None and name in wanted:
            raster = styled_raster(getattr(maps, member), quantity.levels, quantity)
            style = common | {
                "title": title,
                "note": f"{note} Blank where the season is {RAINLESS}.",
                "names": dict(zip(raster.bands, band_words)),
                "band": state.scales.index(state.leading) + 1,
            }
            outputs[name] = replace(raster, style=raster.style | style)
    return outputs
