"""The classes of a map of the records, which are the same for every year unless the user says otherwise."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ...drought.classes import CLASS_PHRASES, class_numbers
from ...drought.climate_levels import climate_levels, isohyet_levels, rain_levels
from ...drought.rain_query import RainQuery
from ...network import Network
from ...quantities import DROUGHT, QUANTITIES
from ...results import WGS84, Output, Raster, Table
from ...spatial.surface import Surface
from .map_layers import Legend
from .map_options import MapOptions

# Set by eye, to span the standard errors of dense and of sparse networks.
_INDEX_ERROR_LEVELS = {"percent_of_normal": (5, 10, 15, 20, 30, 40, 60, 100), "spi": (0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1)}
_GREATEST_ERROR_SHARE = 0.3  # of the highest level of the rain


def shared_legend(
    surface: Surface, network: Network, query: RainQuery, maps: MapOptions, *, classes: str
) -> Legend | None:
    """The legend that the option CLASSES leads to; None where the map's own values or the user's levels decide."""
    if classes == "map" or maps.interval is not None or maps.breaks:
        return None
    if query.variable != "total":
        return Legend(list(map(float, QUANTITIES[query.variable].levels)), errors=_INDEX_ERROR_LEVELS[query.variable])
    if classes == "auto" and (query.is_normal or query.dates):
        return None
    area = maps.extent_for(WGS84) or maps.region
    levels = climate_levels(network, query, [area] if area else [])
    if not levels:
        return None
    errors = rain_levels(0, _GREATEST_ERROR_SHARE * levels[-1])
    return Legend(levels, isohyets=isohyet_levels(levels, surface.values), errors=errors)


def with_spi_names(outputs: Mapping[str, Output], levels: list[float]) -> dict[str, Output]:
    """With McKee's name for each class of the maps of SPI, unless some class would straddle two of his."""
    named = dict(outputs)
    if not set(DROUGHT.levels) <= set(levels):
        return named
    edges = np.array([levels[0] - 1, *levels, levels[-1] + 1])
    names = [CLASS_PHRASES[number] for number in class_numbers((edges[:-1] + edges[1:]) / 2)]
    for key in ("RASTER", "BANDS", "OUTPUT"):
        if isinstance(output := outputs.get(key), (Raster, Table)):
            named[key] = replace(output, style=output.style | {"class_names": names})
    return named
