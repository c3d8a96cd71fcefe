"""A small synthetic network for the demo: an invented basin with a ridge. No value in it was ever observed."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import shapely
from scipy import special
from scipy.spatial.distance import cdist

from ..calendars import YearRule, to_parts
from ..formats.export import write_records, write_table
from ..formats.files import write_text
from ..formats.rasters import write_raster
from ..network import Network
from ..results import WGS84, Grid, Raster, Table
from ..stations import Stations

_CENTRE = np.array([57.0, 33.0])


def _height(east: np.ndarray, north: np.ndarray) -> np.ndarray:
    """Metres, at degrees from the centre."""
    ridge = np.exp(-(((east + 0.25 + 0.45 * north + 0.08 * np.sin(5 * north)) / 0.28) ** 2))
    hill = np.exp(-((east - 0.55) ** 2 + (north - 0.3) ** 2) / 0.05)
    return 700 + 1300 * ridge * (0.8 + 0.2 * np.cos(4 * north)) + 700 * hill - 120 * east


def sample_network(gauges: int = 30, years: int = 39, seed: int = 7) -> Network:
    """Daily rain with gaps, up to September 2024."""
    random = np.random.default_rng(seed)
    turn, reach = 2.39996 * np.arange(gauges), np.sqrt((np.arange(gauges) + 0.5) / gauges)
    place = np.column_stack([1.05 * reach * np.cos(turn), 0.7 * reach * np.sin(turn)]) + random.normal(
        0, 0.04, (gauges, 2)
    )
    height = _height(*place.T).round()
    ids, names = [f"{n:03d}" for n in range(1, gauges + 1)], [f"Synthetic {n}" for n in range(1, gauges + 1)]
    lon, lat = (place + _CENTRE).round(4).T
    stations = Stations.of(ids, names, lon, lat, height)

    dates = np.arange(f"{2024 - years}-10-01", "2024-10-01", dtype="datetime64[D]")
    year, month, _ = to_parts(dates, "gregorian")
    weather = random.standard_normal((len(dates), gauges)) @ np.linalg.cholesky(np.exp(-cdist(place, place) / 3)).T
    for day in range(1, len(dates)):
        weather[day] = 0.45 * weather[day - 1] + np.sqrt(1 - 0.45**2) * weather[day]
    weather += random.normal(0, 0.12, years + 2)[year + (month >= 10) - year[0], None]
    wet_share = 0.13 + 0.12 * np.cos(2 * np.pi * (month - 2) / 12)[:, None]
    excess = np.maximum(weather - special.ndtri(1 - wet_share), 0)
    rain = (excess**1.3 * (4 + height / 130) * (1 + 0.3 * place[:, 1] - 0.25 * place[:, 0])).round(1)
    for gauge in range(gauges):
        rain[: random.integers(0, 4000) * (gauge % 3 == 0), gauge] = np.nan
        for start in random.integers(0, len(dates), 2):
            rain[start : start + random.integers(3, 90), gauge] = np.nan
    return Network(stations, dates, rain)


def _with_changes(network: Network) -> Network:
    """The north-east has fewer wet days from 2005, and one gauge was moved to a wetter spot in 1999."""
    rain, stations, years = network.values.copy(), network.stations, YearRule(start_month=10).year_of(network.dates)
    lost = (np.random.default_rng(0).random(len(rain)) < 0.5) & (years >= 2005)
    rain[np.ix_(lost, (stations.lon + stations.lat - _CENTRE.sum()) > 0.3)] *= 0
    rain[years >= 1999, np.argmin(stations.lon + stations.lat)] *= 2
    return replace(network, values=rain.round(1))


def write_sample(folder: Path, gauges: int = 30, changed: bool = False) -> dict[str, Path]:
    """Daily rain, a station table, a boundary and a DEM. With `changed`, some gauges have regime shifts."""
    network = _with_changes(sample_network(gauges)) if changed else sample_network(gauges)
    stations = network.stations
    angle = np.linspace(0, 2 * np.pi, 181)[:-1]
    radius = 1 + 0.12 * np.sin(3 * angle + 1) + 0.06 * np.sin(5 * angle) + 0.02 * np.sin(13 * angle)
    basin = shapely.Polygon(np.column_stack([1.05 * radius * np.cos(angle), 0.7 * radius * np.sin(angle)]) + _CENTRE)
    names_by_role = {"rain": "rain.csv", "stations": "stations.csv", "region": "basin.geojson", "dem": "dem.tif"}
    paths = {role: folder / f"synthetic_{name}" for role, name in names_by_role.items()}
    write_records(network, paths["rain"], "wide", "gregorian")
    write_table(
        Table(pd.concat([stations.frame(), pd.DataFrame({"lon": stations.lon, "lat": stations.lat})], axis=1)),
        paths["stations"],
    )
    feature = {"type": "Feature", "properties": {"name": "Synthetic basin"}, "geometry": basin.__geo_interface__}
    write_text(paths["region"], json.dumps({"type": "FeatureCollection", "features": [feature]}))
    grid = Grid(_CENTRE[0] - 1.4, _CENTRE[1] + 1, 0.01, 200, 280, WGS84)
    dem = _height(grid.x[None, :] - _CENTRE[0], grid.y[:, None] - _CENTRE[1])
    write_raster(Raster(dem[None].astype(np.float32), grid, ("elevation_m",)), paths["dem"])
    return paths
