"""Monthly rain whose truth is known at every gauge, for tests and benchmarks of the network model."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..calendars import YearRule
from ..network import Network
from ..stations import Stations

_WAVES = 60  # whose sum makes a smooth random field
_WEATHER_DEGREES = 0.8  # the usual size of a wet or dry patch
_WEATHER_SD = 0.6  # of the logarithm of a month's ratio to normal
_GAUGE_SD = 0.15  # of what is peculiar to a gauge in a month
_MISSING_AT_RANDOM = 0.1
_MOST_CUT_FROM_AN_END = 0.25  # of the years


class SyntheticMonths(NamedTuple):
    """The same gauges with their gaps and without; and the true normals in mm, shaped (12, gauges)."""

    observed: Network
    whole: Network
    normals: np.ndarray


def synthetic_months(gauges: int, years: int, seed: int = 0) -> SyntheticMonths:
    """Gauges over three degrees of ridges, with winter rain that rises with height. About a third of it is missing."""
    random = np.random.default_rng(seed)
    east, north = random.uniform(0, 3, (2, gauges))  # nosec B311  # numpy's seeded generator
    heights = 1000 + 600 * np.sin(5 * east) * np.cos(3 * north) + random.normal(0, 100, gauges)
    stations = Stations.of([f"g{number}" for number in range(gauges)], lon=50 + east, lat=32 + north, elevation=heights)
    annual = 300 * np.exp(0.5 * (heights - 1000) / 1000 + 0.2 * north)
    cycle = 1 + 0.8 * np.cos(2 * np.pi * np.arange(12) / 12)
    normals = np.outer(cycle / cycle.sum(), annual)

    months = 12 * years
    phases = random.normal(0, 1 / _WEATHER_DEGREES, (_WAVES, 2)) @ np.array([east, north])
    waves = np.vstack([np.cos(phases), np.sin(phases)]) / np.sqrt(_WAVES)
    weather = _WEATHER_SD * random.normal(size=(months, 2 * _WAVES)) @ waves
    log_ratios = weather + random.normal(0, _GAUGE_SD, (months, gauges)) - (_WEATHER_SD**2 + _GAUGE_SD**2) / 2
    rain = (np.tile(normals, (years, 1)) * np.exp(log_ratios)).round(1)

    month = np.arange(months)[:, None]
    opened, closed_for = random.uniform(0, _MOST_CUT_FROM_AN_END * months, (2, gauges)) * (np.arange(gauges) % 5 > 0)  # nosec B311  # numpy's seeded generator
    missing = (month < opened) | (month >= months - closed_for) | (random.random(rain.shape) < _MISSING_AT_RANDOM)  # nosec B311  # numpy's seeded generator
    dates = YearRule().date(12 * 1981 + np.arange(months), "monthly")
    observed = Network(stations, dates, np.where(missing, np.nan, rain), "monthly")
    return SyntheticMonths(observed, Network(stations, dates, rain, "monthly"), normals)
