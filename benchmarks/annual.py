"""Annual forecasts of large networks and of deserts. With ISOHYET_SHARED, those of real gauges cut short."""

from __future__ import annotations

import os
import tempfile
import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import special
from scipy.spatial.distance import cdist

from .. import open_store
from .. import run as run_algorithm
from ..core.annual.hindcast import hindcast
from ..core.annual.plan import ForecastPlan
from ..core.annual.sampling import ROUNDING_MM
from ..core.annual.verification import DRIEST_THIRD, WETTEST_THIRD
from ..core.calendars import YearRule
from ..core.network import Network
from ..core.stations import Stations
from .forecasts import read_network
from .measure import seconds, verdict

_KM_A_DEGREE = 100
_STORMS_BY_MONTH = np.array([4, 4, 3, 1, 0.5, 0.1, 0.1, 0.1, 0.2, 1, 2, 4]) / 20  # as shares of the year's
_FEWEST_IN_A_BIN = 300  # of chances, for its share of hits to be known within about 0.05


def storm_network(
    count: int, years: int, *, storms_a_year: float, gaps: float = 0.0, width_km: float = 200, seed: int = 0
) -> Network:
    """Monthly rain from 1960 that the gauges partly share, with more storms in the east and in winter.

    A year is rainless with the chance exp(-storms a year). `gaps` is the share of months that are missing.
    """
    random = np.random.default_rng(seed)
    km = random.uniform(0, width_km, (count, 2))
    lon, lat = (km / _KM_A_DEGREE + (46, 30)).T
    stations = Stations.of([f"g{number}" for number in range(count)], None, lon, lat)
    storms = np.outer(_STORMS_BY_MONTH, storms_a_year * np.exp(km[:, 0] / width_km - 0.5))
    dry_chance = np.tile(np.exp(-storms), (years, 1))
    factor = np.linalg.cholesky(0.8 * np.exp(-cdist(km, km) / 150) + 0.2 * np.eye(count))
    uniform = special.ndtr(random.standard_normal(dry_chance.shape) @ factor.T)
    uniform_if_wet = ((uniform - dry_chance) / (1 - dry_chance)).clip(0)
    depths = special.gammaincinv(np.tile(0.8 + storms / 2, (years, 1)), uniform_if_wet)
    rain = np.where(random.random(depths.shape) < gaps, np.nan, (15 * depths).round(1))
    return Network(stations, np.datetime64("1960-01") + np.arange(12 * years), rain, "monthly")


def _hindcast_time() -> None:
    for gaps, months in ((0.0, 0), (0.05, 0), (0.25, 6)):
        plan = ForecastPlan(months_observed=months)
        took = {}
        for count in (250, 2500):
            network = storm_network(count, 35, storms_a_year=30, gaps=gaps, width_km=600)
            took[count] = seconds(partial(hindcast, network, plan, 30, 1), clock=time.process_time)
        what = f"hindcast, {gaps:.0%} gaps, {months} months: 2,500 gauges over 250"
        detail = f"{took[2500] / 5:.1f} s a year against {took[250] / 5:.2f} s"
        verdict(what, took[2500] / took[250], "x", most=15, detail=detail)


def _recorded_size() -> None:
    network = storm_network(2500, 31, storms_a_year=30, gaps=0.02, width_km=600)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "rain.gpkg"
        store = open_store(path)
        store.add(replace(network, dates=network.dates[:-5], values=network.values[:-5]))
        before = path.stat().st_size
        outputs = {"raster": Path(folder) / "rain.tif", "isohyets": True, "report": Path(folder) / "report.html"}
        forecast = partial(run_algorithm, "forecast_annual", stations=store, seed=1, **outputs)
        detail = f"with its map and report, in {seconds(forecast, clock=time.process_time):.0f} s"
        verdict(
            "a recorded forecast of 2,500 gauges", (path.stat().st_size - before) / 1e6, "MB", most=5, detail=detail
        )


def _reliability_error(cases: pd.DataFrame) -> float:
    """The largest difference between the mean chance of an outer third and how often it came, in five bins."""
    chances = np.concatenate([cases.p_below, cases.p_above])
    came = np.concatenate([cases.observed_third == DRIEST_THIRD, cases.observed_third == WETTEST_THIRD])
    bins = pd.Series(chances - came).groupby(np.digitize(chances, [0.2, 0.4, 0.6, 0.8]))
    return float(bins.mean()[bins.size() >= _FEWEST_IN_A_BIN].abs().max())


def _deserts() -> None:
    """Chances are judged over all the deserts, since within one climate they differ only by their sampling error."""
    deserts = {
        rainless: [storm_network(20, 60, storms_a_year=-np.log(rainless), seed=seed) for seed in range(8)]
        for rainless in (0.1, 0.35, 0.6)
    }
    for months in (0, 3, 8):
        plan = ForecastPlan(months_observed=months, members=200)
        of_all = []
        for rainless, networks in deserts.items():
            tested = [hindcast(network, plan, 30, 1) for network in networks]
            cases = pd.concat([each.cases for each in tested])
            of_all.append(cases)
            inside = cases.observed_mm.between(cases.p05_mm - ROUNDING_MM, cases.p95_mm + ROUNDING_MM).mean()
            came = (cases.observed_third == DRIEST_THIRD).mean()
            detail = (
                f"{inside:.1%} with ties inside; driest third {cases.p_below.mean():.2f}, came {came:.2f}; worst bin "
                f"{_reliability_error(cases):.2f}"
            )
            what = f"{rainless:.0%} of years rainless, {months} months: inside 90%"
            verdict(what, 100 * float(np.mean([each.coverage().value for each in tested])), "%", 85, 95, detail=detail)
        error = _reliability_error(pd.concat(of_all))
        verdict(f"all deserts, {months} months: error of the chances", error, "", most=0.07)


def _short_records(folder: Path) -> None:
    """In each of the last 15 years, a quarter of the gauges keep only the three years before it."""
    rule = YearRule(start_month=10)
    network = read_network(folder).monthly_totals(rule)
    totals = network.annual_totals(rule)
    for months in (0, 6):
        plan = ForecastPlan(months_observed=months, members=200)
        inside = []
        for year in totals.years[-16:-1].tolist():
            cut = np.arange(len(network.stations)) % 4 == year % 4
            rain = np.where((network.dates < rule.start_of(year - 3))[:, None] & cut, np.nan, network.values)
            table = plan.forecast(replace(network, values=rain), year - 30, year - 1, seed=1).table().frame
            gauges = network.stations.positions(table.station_id.tolist())
            observed = pd.Series(totals.values[year - totals.years[0], gauges])
            inside += observed.between(table.p05_mm, table.p95_mm)[cut[gauges] & observed.notna()].tolist()
        what = f"{folder.name}, three years of record, {months} months: inside 90%"
        verdict(what, 100 * float(np.mean(inside)), "%", 85, 95, detail=f"{len(inside)} totals")


def run() -> None:
    _hindcast_time()
    _recorded_size()
    _deserts()
    if shared := os.environ.get("ISOHYET_SHARED"):
        for name in ("us_southwest", "iran_monthly", "trentino", "colorado"):
            _short_records(Path(shared) / "data" / name)
