"""Areal rain: how its time grows with the gauges, and whether its 90% intervals hold a known truth."""

from __future__ import annotations

from functools import partial
from time import process_time
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial.distance import cdist

from ..core.field.areas import lay_areas
from ..core.field.model import fit_field
from ..core.jobs.areal_rainfall import areal_rainfall
from ..core.jobs.common.period import Period
from ..core.network import Network
from ..core.options.annual import MEMBERS
from ..core.progress import SILENT
from ..core.spatial.geometry import Region
from ..core.stations import Stations
from .measure import seconds, verdict

_KM_A_DEGREE = 111.2  # the gauges lie on the equator
_SIDE = 2.0  # of the network, in degrees
_CELLS = 14  # along the side of an area, for its true mean
_CORNERS = [(0.3, 0.3), (0.3, 1.1), (1.1, 0.3), (1.1, 1.1)]
_AREA_SIDE = 0.6
_STANDARD_ERRORS_90 = 1.645
AREAS = {
    f"area {number}": Region(shapely.box(west, south, west + _AREA_SIDE, south + _AREA_SIDE), "EPSG:4326")
    for number, (west, south) in enumerate(_CORNERS)
}


class Truth(NamedTuple):
    """Gappy gauges, and the true mean rain of `AREAS`, shaped (periods, areas)."""

    network: Network
    areal: np.ndarray


def synthetic_rain(gauges: int, years: int, step: str, seed: int) -> Truth:
    """Skewed rain from a family that is not the model's. Every place has noise of its own, in its normal too.

    Each gauge opens late or closes early by up to a third of the record, and misses a tenth of the rest at random.
    """
    random = np.random.default_rng(seed)
    along = (np.arange(_CELLS) + 0.5) / _CELLS * _AREA_SIDE
    cells = np.stack(np.meshgrid(along, along), axis=-1).reshape(-1, 2)
    places = np.vstack([random.uniform(0, _SIDE, (gauges, 2)), *(cells + corner for corner in _CORNERS)])
    km = _KM_A_DEGREE * cdist(places, places)

    def fields(count: int, range_km: float, nugget: float) -> np.ndarray:
        correlation = (1 - nugget) * np.exp(-((km / range_km) ** 1.3)) + nugget * np.eye(len(km))
        return random.standard_normal((count, len(km))) @ np.linalg.cholesky(correlation).T

    unit = "D" if step == "daily" else "M"
    dates = np.arange("1981-01", f"{1981 + years}-01", dtype=f"datetime64[{unit}]")
    month = dates.astype("datetime64[M]").astype(int) % 12
    normals = (1 + 0.6 * np.cos(np.pi * month / 6))[:, None] * np.exp(0.3 * fields(1, range_km=70, nugget=0.05))
    scores = fields(len(dates), range_km=120, nugget=0.05)
    rain = normals * (
        8 * np.maximum(scores - 0.4, 0) ** 1.5 if step == "daily" else 8 * np.maximum(scores + 2.5, 0) ** 2
    )

    time = np.linspace(0, 1, len(dates))[:, None]
    shift = random.uniform(-1 / 3, 1 / 3, gauges)
    missing = (time < shift) | (time > 1 + shift) | (random.random((len(dates), gauges)) < 0.1)
    ids = [f"g{number}" for number in range(gauges)]
    stations = Stations.of(ids, lon=places[:gauges, 0], lat=places[:gauges, 1])
    network = Network(stations, dates, np.where(missing, np.nan, rain[:, :gauges]), step)
    return Truth(network, rain[:, gauges:].reshape(len(dates), len(AREAS), -1).mean(axis=2))


def standardised_errors(gauges: int, years: int, step: str, seeds: range) -> dict[str, np.ndarray]:
    """Errors over their standard errors: of the days with over 1 mm, or of the months and of the years."""
    scores: dict[str, list[np.ndarray]] = {}
    for seed in seeds:
        truth = synthetic_rain(gauges, years, step, seed)
        areas = lay_areas(fit_field(truth.network, step, use_heights=False), AREAS)
        lengths = {"days": 1} if step == "daily" else {"months": 1, "years": 12}
        for name, length in lengths.items():
            rows = np.arange(len(truth.areal)).reshape(-1, length)
            totals = areas.totals(rows)
            wet = (totals.rain > 1) & ~np.isnan(totals.error)  # under three gauges there is no error
            scores.setdefault(name, []).append((totals.rain - truth.areal[rows].sum(axis=1))[wet] / totals.error[wet])
    return {name: np.concatenate(parts) for name, parts in scores.items()}


def _daily_series(network: Network) -> None:
    areal_rainfall(
        network=network,
        period=Period(),
        areas=AREAS,
        step="day",
        months=(),
        dem=None,
        method="auto",
        drift="auto",
        breaks=(),
        lead_years=None,
        months_observed=0,
        predictors=(),
        depth=None,
        members=MEMBERS.default,
        seed=None,
        wanted=["OUTPUT"],
        progress=SILENT,
    )


def run() -> None:
    few, many = (
        seconds(partial(_daily_series, synthetic_rain(gauges, 20, "daily", seed=0).network), clock=process_time)
        for gauges in (60, 600)
    )
    detail = f"{many:.1f} s against {few:.1f} s"
    verdict("20 years of days, 4 areas: time at 600 gauges over 60", many / few, "x", most=20, detail=detail)
    for step, years in (("monthly", 20), ("daily", 4)):
        for gauges in (15, 60):
            for name, scores in standardised_errors(gauges, years, step, range(20)).items():
                covered = 100 * np.mean(np.abs(scores) < _STANDARD_ERRORS_90)
                detail = f"true over stated error {np.sqrt(np.mean(scores**2)):.2f}, of which bias {scores.mean():+.2f}"
                verdict(f"{gauges} gauges, {name}: truth inside the 90% interval", covered, "%", detail=detail)
