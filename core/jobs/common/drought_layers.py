"""A drought bulletin's gauges, districts and rasters as styled outputs."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...drought.classes import RAINLESS_PHRASE
from ...drought.districts import Districts
from ...drought.maps import DroughtMaps
from ...drought.monitor import ESTIMATED, OUT_OF_SERVICE, REPORTED, Monitor
from ...drought.scales import Scale
from ...drought.validation import MapError
from ...messages import counted
from ...phrases import capitalised, joined, phrase
from ...quantities import DROUGHT, PERCENT, PERCENTILE
from ...results import Output, Table
from .map_layers import rainless_blanks, styled_raster
from .styles import classed_areas, classed_points

_SPI_SUBJECT = phrase("Drought by the standardized precipitation index (SPI)")
# By output: its member of DroughtMaps, what it shows, its legend's title and its headline.
RASTERS = {
    "RASTER": ("spi", DROUGHT, "SPI", _SPI_SUBJECT),
    "PERCENT_OF_NORMAL": ("percent", PERCENT, phrase("Percent of normal"), phrase("Rain as a percent of normal")),
    "PERCENTILE": (
        "percentile",
        PERCENTILE,
        phrase("Percentile"),
        phrase("Rain as a percentile (the years in a hundred that are drier)"),
    ),
}


def styled_layers(
    state: Monitor,
    districts: Districts,
    maps: DroughtMaps | None,
    *,
    gauges: Table,
    areas: pd.DataFrame,
    errors: Mapping[Scale, MapError],
    wanted: Collection[str],
) -> dict[str, Output]:
    """OUTPUT, AREAS and the wanted rasters, all showing the leading scale. The first two are always recorded."""
    data = phrase(
        "{gauges} that reported in {month}, set against the years {reference}",
        gauges=counted(int((state.status == REPORTED).sum()), "gauge"),
        month=state.timeline.name(state.row),
        reference=state.timeline.reference_words,
    )
    band = f"spi_{state.leading.key}"
    of_features = {
        "subject": _SPI_SUBJECT,
        "data": data,
        "of_band": band,
        "names": {band: _band_name(state, state.leading)},
    }
    outputs: dict[str, Output] = {
        "OUTPUT": _gauge_layer(state, gauges, of_features),
        "AREAS": _district_layer(state, districts, areas, of_features, error=errors[state.leading]),
    }
    for name, (member, quantity, title, subject) in RASTERS.items():
        if maps is not None and name in wanted:
            raster = styled_raster(getattr(maps, member), quantity.levels, quantity)
            scales = dict(zip(raster.bands, state.scales))
            style = {
                "title": title,
                "subject": subject,
                "data": data,
                "reliability": {band: errors[scale].in_words(member) for band, scale in scales.items()},
                **rainless_blanks(getattr(maps, member)),
                "names": {band: _band_name(state, scale) for band, scale in scales.items()},
                "band": state.scales.index(state.leading) + 1,
            }
            outputs[name] = replace(raster, style=raster.style | style)
    return outputs


def _band_name(state: Monitor, scale: Scale) -> str:
    return joined([scale.name, state.period_name(scale)])


def _blank_class(rows: pd.DataFrame) -> dict[str, str]:
    return {"blank_label": capitalised(RAINLESS_PHRASE)} if rows.spi.isna().any() else {}


def _gauge_layer(state: Monitor, gauges: Table, words: Mapping[str, Any]) -> Table:
    points = classed_points(gauges, "spi", DROUGHT.levels, DROUGHT.ramp)
    style = {
        "title": phrase("SPI of {months} at gauges", months=state.leading.name),
        "marks": {"field": "status", "triangle": ESTIMATED, "hidden": OUT_OF_SERVICE},
        "reliability": phrase("A gauge's index is of its own rain, with any gaps estimated from the other gauges."),
    }
    if (state.status == ESTIMATED).any():
        style["note"] = phrase("Triangles are gauges that were estimated.")
    in_service = gauges.frame[gauges.frame.status != OUT_OF_SERVICE]
    return points.styled(**points.style, **words, **style, **_blank_class(in_service))


def _district_layer(
    state: Monitor, districts: Districts, areas: pd.DataFrame, words: Mapping[str, Any], *, error: MapError
) -> Table:
    rows = areas.iloc[: len(districts.regions)]
    polygons = classed_areas(rows, districts.regions, field="spi", breaks=DROUGHT.levels, ramp=DROUGHT.ramp)
    reliability = error.in_words("spi")
    if not np.isnan(error.spi):
        reliability = phrase(
            "A district's index is of its mean rain. It is better known than that of a place with no gauge, which is "
            "typically off by {error:.2f}.",
            error=error.spi,
        )
    return polygons.styled(
        **polygons.style,
        **words,
        title=phrase("SPI of {months} by district", months=state.leading.name),
        decimals=DROUGHT.decimals,
        reliability=reliability,
        **_blank_class(rows),
    )
