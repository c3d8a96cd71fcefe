"""A small synthetic network for the demo: an invented basin with a ridge. No value in it was ever observed.

Every number here was chosen to look plausible, and none comes from a real place. Positions are in degrees east and
north of the basin's centre. The tests and the manual rely on this very rain, so the order of the draws must stay.
"""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely
from scipy import special
from scipy.spatial.distance import cdist

from ..calendars import YearRule, to_parts
from ..formats.drafts import together
from ..formats.export import write_records, write_table
from ..formats.files import write_text
from ..formats.rasters import write_raster
from ..network import Network
from ..results import WGS84, Grid, Raster, Table
from ..stations import Stations

_CENTRE_LON = 57.0
_CENTRE_LAT = 33.0
_RADIUS_EAST = 1.05
_RADIUS_NORTH = 0.7
_GOLDEN_ANGLE = 2.39996  # radians from one gauge to the next, which spreads them evenly along a spiral
_POSITION_SD = 0.04  # of each gauge about its place on the spiral

_LAST_YEAR = 2024
_WATER_YEARS = YearRule(start_month=10)

# The weather is a normal score for each day and gauge. It rains where that is high.
_CORRELATION_RANGE = 3  # degrees over which the correlation between gauges falls to 1/e
_LAG_ONE_CORRELATION = 0.45
_YEAR_SD = 0.12  # of the shift that all scores of a year share
_MEAN_WET_SHARE = 0.13
_WET_SHARE_AMPLITUDE = 0.12
_WETTEST_MONTH = 2
_DEPTH_EXPONENT = 1.3

# Every third gauge starts late, and each has some gaps.
_LATE_START_EVERY = 3
_LATEST_START_DAY = 4000
_GAPS_PER_GAUGE = 2
_GAP_DAYS = (3, 90)


def sample_network(gauges: int = 30, years: int = 39, seed: int = 7) -> Network:
    """Daily rain in millimetres, with gaps, for so many years from October up to September 2024."""
    random = np.random.default_rng(seed)
    positions = _gauge_positions(gauges, random)
    east, north = positions.T
    elevation = _elevation(east, north).round()
    stations = Stations.of(
        ids=[f"{number:03d}" for number in range(1, gauges + 1)],
        names=[f"Synthetic {number}" for number in range(1, gauges + 1)],
        lon=(east + _CENTRE_LON).round(4),
        lat=(north + _CENTRE_LAT).round(4),
        elevation=elevation,
    )
    dates = np.arange(f"{_LAST_YEAR - years}-10-01", f"{_LAST_YEAR}-10-01", dtype="datetime64[D]")
    scores = _weather_scores(positions, dates, years, random)

    _, months, _ = to_parts(dates, "gregorian")
    wet_share = _MEAN_WET_SHARE + _WET_SHARE_AMPLITUDE * np.cos(2 * np.pi * (months - _WETTEST_MONTH) / 12)
    excess = np.maximum(scores - special.ndtri(1 - wet_share[:, None]), 0)
    scale_mm = 4 + elevation / 130
    wetter_to_north_west = 1 + 0.3 * north - 0.25 * east
    rain = (excess**_DEPTH_EXPONENT * scale_mm * wetter_to_north_west).round(1)
    _cut_gaps(rain, random)
    return Network(stations, dates, rain)


def _gauge_positions(count: int, random: np.random.Generator) -> np.ndarray:
    """East and north of each gauge, of shape (count, 2)."""
    angle = _GOLDEN_ANGLE * np.arange(count)
    radius = np.sqrt((np.arange(count) + 0.5) / count)
    return _on_ellipse(radius, angle) + random.normal(0, _POSITION_SD, (count, 2))


def _on_ellipse(radius: np.ndarray, angle: np.ndarray) -> np.ndarray:
    return np.column_stack([_RADIUS_EAST * radius * np.cos(angle), _RADIUS_NORTH * radius * np.sin(angle)])


def _elevation(east: np.ndarray, north: np.ndarray) -> np.ndarray:
    """Metres: a plain that falls to the east, with a winding ridge in the west and a hill in the north-east."""
    from_crest = east + 0.25 + 0.45 * north + 0.08 * np.sin(5 * north)
    ridge = 1300 * np.exp(-((from_crest / 0.28) ** 2)) * (0.8 + 0.2 * np.cos(4 * north))
    hill = 700 * np.exp(-((east - 0.55) ** 2 + (north - 0.3) ** 2) / 0.05)
    return 700 + ridge + hill - 120 * east


def _weather_scores(positions: np.ndarray, dates: np.ndarray, years: int, random: np.random.Generator) -> np.ndarray:
    """By day and gauge: a first-order autoregression that is correlated in space, plus a shift for each year."""
    correlation = np.exp(-cdist(positions, positions) / _CORRELATION_RANGE)
    scores = random.standard_normal((len(dates), len(positions))) @ np.linalg.cholesky(correlation).T
    innovation_sd = np.sqrt(1 - _LAG_ONE_CORRELATION**2)
    for day in range(1, len(dates)):
        scores[day] = _LAG_ONE_CORRELATION * scores[day - 1] + innovation_sd * scores[day]
    shifts = random.normal(0, _YEAR_SD, years + 2)  # the first and the last are not used
    scores += shifts[_WATER_YEARS.year_of(dates) - (_LAST_YEAR - years), None]
    return scores


def _cut_gaps(rain: np.ndarray, random: np.random.Generator) -> None:
    days, gauges = rain.shape
    for gauge in range(gauges):
        first_day = random.integers(0, _LATEST_START_DAY)
        if gauge % _LATE_START_EVERY == 0:
            rain[:first_day, gauge] = np.nan
        for start in random.integers(0, days, _GAPS_PER_GAUGE):
            rain[start : start + random.integers(*_GAP_DAYS), gauge] = np.nan


def _with_regime_shifts(network: Network) -> Network:
    """The north-east has half as many wet days from 2005, and the south-westernmost gauge twice the rain from 1999."""
    rain = network.values.copy()
    years = _WATER_YEARS.year_of(network.dates)
    towards_north_east = network.stations.lon + network.stations.lat - (_CENTRE_LON + _CENTRE_LAT)
    days_made_dry = (np.random.default_rng(0).random(len(rain)) < 0.5) & (years >= 2005)
    rain[np.ix_(days_made_dry, towards_north_east > 0.3)] *= 0  # a missing day stays missing
    rain[years >= 1999, np.argmin(towards_north_east)] *= 2
    return replace(network, values=rain.round(1))


def _basin() -> shapely.Polygon:
    """An ellipse with a wavy edge."""
    angle = np.linspace(0, 2 * np.pi, 181)[:-1]
    radius = 1 + 0.12 * np.sin(3 * angle + 1) + 0.06 * np.sin(5 * angle) + 0.02 * np.sin(13 * angle)
    return shapely.Polygon(_on_ellipse(radius, angle) + [_CENTRE_LON, _CENTRE_LAT])


def _districts() -> dict[str, shapely.Geometry]:
    """The basin's four quarters."""
    corners = {"North-west": (-2, 2), "North-east": (2, 2), "South-west": (-2, -2), "South-east": (2, -2)}
    return {
        name: _basin().intersection(shapely.box(_CENTRE_LON, _CENTRE_LAT, _CENTRE_LON + east, _CENTRE_LAT + north))
        for name, (east, north) in corners.items()
    }


def _geojson(shapes: dict[str, shapely.Geometry]) -> str:
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": shape.__geo_interface__}
        for name, shape in shapes.items()
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})


def _dem() -> Raster:
    grid = Grid(west=_CENTRE_LON - 1.4, north=_CENTRE_LAT + 1, pixel=0.01, rows=200, columns=280, crs=WGS84)
    elevation = _elevation(grid.x[None, :] - _CENTRE_LON, grid.y[:, None] - _CENTRE_LAT)
    return Raster(elevation[None].astype(np.float32), grid, ("elevation_m",))


def write_sample(folder: Path, gauges: int = 30, changed: bool = False) -> dict[str, Path]:
    """Write the sample's files, and return the paths of its "rain", "stations", "region", "dem" and "districts".

    With `changed`, some gauges have regime shifts.
    """
    network = sample_network(gauges)
    if changed:
        network = _with_regime_shifts(network)
    stations = network.stations
    paths = {
        "rain": folder / "synthetic_rain.csv",
        "stations": folder / "synthetic_stations.csv",
        "region": folder / "synthetic_basin.geojson",
        "dem": folder / "synthetic_dem.tif",
        "districts": folder / "synthetic_districts.geojson",
    }
    with together():
        write_records(network, paths["rain"], layout="wide", day_calendar="gregorian")
        write_table(Table(stations.frame().assign(lon=stations.lon, lat=stations.lat)), paths["stations"])
        write_text(paths["region"], _geojson({"Synthetic basin": _basin()}))
        write_text(paths["districts"], _geojson(_districts()))
        write_raster(_dem(), paths["dem"])
    return paths
