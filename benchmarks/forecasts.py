"""Probability maps against one PyKrige map, and a map of 5,000 gauges. With ISOHYET_SHARED, skill on real gauges."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from scipy.spatial.distance import cdist

from ..core.aggregate import AnnualTotals
from ..core.annual.forecast import Forecast
from ..core.annual.hindcast import hindcast
from ..core.annual.model import fit_annual
from ..core.annual.plan import ForecastPlan
from ..core.annual.predictors import ClimateIndices
from ..core.annual.probability import ProbabilityMaps
from ..core.calendars import YearRule
from ..core.drought.gauge_rain import gauge_rain
from ..core.drought.rain_query import RainQuery
from ..core.formats.rasters import DemFile
from ..core.importer.indices import read_indices
from ..core.importer.rainfall import read_rainfall
from ..core.network import Network
from ..core.results import WGS84
from ..core.spatial.crs import transform
from ..core.spatial.geometry import PointValues
from ..core.spatial.surface import Surface, krige
from ..core.stations import Stations
from .kriging import pykrige_seconds
from .measure import peak_mb, seconds, verdict

_UTM, _CORNER = "EPSG:32638", np.array([25e4, 36e5])


def _map(points: PointValues) -> Surface:
    return krige(points, crs=_UTM, extent=(*_CORNER, *(_CORNER + 5e5)), pixel_size=1000)


def _climate(km: np.ndarray) -> np.ndarray:
    return 400 + 0.4 * km[..., 0] + 120 * np.sin(km[..., 0] / 50) * np.cos(km[..., 1] / 70)


def _all_maps(forecast: Forecast) -> None:
    maps = ProbabilityMaps(forecast, _map(forecast.mean), depth=300)
    assert all(
        layers.values.shape[1:] == (500, 500) for layers in (maps.quantiles, maps.chances, maps.percent_of_normal)
    )


def _probability_maps(count: int) -> None:
    random = np.random.default_rng(count)
    km = random.uniform(0, 500, (count, 2))
    x, y = (1000 * km + _CORNER).T
    stations = Stations.of([str(at) for at in range(count)], None, *transform(x, y, _UTM, WGS84))
    years = random.standard_normal((40, count)) @ np.linalg.cholesky(np.exp(-cdist(km, km) / 400)).T
    totals = AnnualTotals.of(stations, 1980, _climate(km) * np.exp(0.25 * years))
    work = partial(_all_maps, fit_annual(totals).forecast(members=1000, seed=1))
    (baseline, backend), ours = pykrige_seconds(km, _climate(km)), seconds(work, 2)
    detail = f"13 bands in {ours:.2f} s against {baseline:.2f} s ({backend})"
    verdict(f"{count} gauges, 1,000 members: time over PyKrige's", ours / baseline, "x", most=20, detail=detail)
    verdict(f"{count} gauges, 1,000 members: memory", peak_mb(work), "MB", most=1000)


def _large_network() -> None:
    random, surfaces = np.random.default_rng(0), []
    km = random.uniform(0, 500, (5000, 2))
    x, y = (1000 * km + _CORNER).T
    points = PointValues.of(x, y, _climate(km) + random.normal(0, 20, 5000), _UTM)
    took = seconds(lambda: surfaces.append(_map(points)))
    cells = np.stack(np.meshgrid(surfaces[0].grid.x, surfaces[0].grid.y), axis=-1)
    error = float(np.sqrt(np.mean((surfaces[0].values[0] - _climate((cells - _CORNER) / 1000)) ** 2)))
    verdict("5,000 gauges with 20 mm of noise: error of the map", error, "mm", most=20, detail=f"{took:.1f} s")
    verdict("5,000 gauges: memory", peak_mb(partial(_map, points)), "MB", most=1000)


def read_network(folder: Path) -> Network:
    return read_rainfall(next(folder.glob("*ly.csv.gz")), folder / "stations.csv").network


def _skill(folder: Path, least_at_six: float) -> None:
    network, plan, name = read_network(folder), ForecastPlan(rule=YearRule(start_month=10)), folder.name
    skills = {}
    for months, least in ((0, -0.03), (4, 0.22), (6, least_at_six)):
        tested = hindcast(network, replace(plan, months_observed=months), 30, seed=1)
        skills[months] = tested.crpss.value
        verdict(f"{name}, {months} months observed: skill", skills[months], "", least=least)
        verdict(f"{name}, {months} months observed: inside 90%", 100 * tested.coverage().value, "%", 85, 95)
    # The published estimator needs more years than gauges.
    fullest = np.argsort(np.isnan(network.annual_totals(plan.rule).values).sum(axis=0), kind="stable")
    for count in (8, 20):
        some = network.select([network.stations.ids[at] for at in fullest[:count]])
        ours, theirs = (
            hindcast(some, replace(plan, method=each), 30, 1).crpss.value for each in ("network", "matalas")
        )
        verdict(
            f"{name}, {count} gauges: gain on matalas",
            ours - theirs,
            "",
            0,
            detail=f"{ours:+.3f} against {theirs:+.3f}",
        )
    serials = np.arange(1900 * 12, 2030 * 12)
    for months in (0, 4):
        noises = (np.random.default_rng(seed).standard_normal((len(serials), 1)) for seed in range(5))
        plans = (
            replace(plan, months_observed=months, predictors=ClimateIndices(("noise",), serials, noise))
            for noise in noises
        )
        cost = skills[months] - min(hindcast(network, each, 30, 1).crpss.value for each in plans)
        verdict(f"{name}, {months} months: worst cost of 5 random indices", cost, "", most=0.01)
    oni = replace(plan, predictors=read_indices(folder.parent / "oni.txt"))
    verdict(f"{name}, 0 months: gain from the ONI", hindcast(network, oni, 30, 1).crpss.value - skills[0], "")


def _terrain(data: Path) -> None:
    inside = []
    for name, last_year, most in (("us_southwest", 2000, 55), ("colorado", 1990, 88)):
        points = gauge_rain(
            read_network(data / name), RainQuery(first_year=1961, last_year=last_year, min_coverage=90)
        ).points
        fit = krige(points, dem=DemFile(str(data / name / "dem.tif")), pixel_size=5000).fits[0]
        detail = f"{len(fit.observed)} gauges; {fit.rmse_without_drift:.1f} without the DEM"
        verdict(f"{name}: leave-one-out RMSE of the normal", fit.rmse, "mm", most=most, detail=detail)
        inside.append((fit.coverage_90, len(fit.observed)))
    shares, counts = zip(*inside)
    verdict("both networks: inside the 90% kriging interval", 100 * np.average(shares, weights=counts), "%", 85, 95)


def run() -> None:
    _probability_maps(59)
    _probability_maps(500)
    _large_network()
    if shared := os.environ.get("ISOHYET_SHARED"):
        _terrain(data := Path(shared) / "data")
        _skill(data / "us_southwest", 0.27)
        _skill(data / "iran_monthly", 0.52)
