"""Yearly maps of 600 gauges. With ISOHYET_SHARED, the normals and SPI of short records, and yearly intervals."""

from __future__ import annotations

import os
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from ..core.drought.gauge_rain import GaugeRain, gauge_rain
from ..core.drought.model_rain import model_bands, model_for
from ..core.drought.model_surface import model_surface
from ..core.drought.rain_query import RainQuery
from ..core.field.climate import fit_climate
from ..core.field.model import fit_field
from ..core.field.totals import fit_total_errors, totals_at
from ..core.network import Network
from ..core.progress import SILENT
from ..core.spatial.surface import krige
from ..core.stations import Stations
from .measure import seconds, verdict

_NETWORKS = ("trentino", "us_southwest", "colorado", "iran_monthly", "chile", "orinoquia")
_YEARS = 39  # the last of each record
_LONG = 0.85  # the share of those years that a gauge must have observed to be cut
_TURNS = 4  # in each, so many-th of the gauges is cut or hidden


def made_up_months(gauges: int, years: int) -> Network:
    """Gauges scattered over 45 to 50.5°E and 33 to 37.5°N, each of which lacks a fifth of the years."""
    random = np.random.default_rng(0)
    km = random.uniform(0, 500, (gauges, 2))
    stations = Stations.of([f"g{number}" for number in range(gauges)], None, 45 + km[:, 0] / 91, 33 + km[:, 1] / 111)
    near = np.linalg.cholesky(0.9 * np.exp(-cdist(km, km) / 200) + 0.1 * np.eye(gauges))
    rain = (30 + km[:, 0] / 10) * np.exp(0.5 * random.standard_normal((12 * years, gauges)) @ near.T)
    rain[np.repeat(random.random((years, gauges)) < 0.2, 12, axis=0)] = np.nan
    return Network(stations, np.datetime64("1990-01") + np.arange(12 * years), rain, "monthly")


def _speed() -> None:
    network = made_up_months(600, 30)
    every_year = RainQuery(period="year")
    one_year = RainQuery(first_year=2000, last_year=2000)
    clock = time.process_time
    start = clock()
    model = model_for(network, every_year)
    fit = clock() - start

    def by_model(query: RainQuery) -> float:
        return fit + seconds(
            lambda: model_surface(model, model_bands(model, query), errors=False, progress=SILENT), clock=clock
        )

    alone = seconds(lambda: krige(gauge_rain(network, one_year).points), clock=clock)
    verdict("A yearly map of 600 gauges, kriged alone", alone, "s")
    verdict("The same by the network model, with its fit", by_model(one_year), "s", detail=f"the fit takes {fit:.1f} s")
    verdict("Each of 30 such maps, with the fit", by_model(every_year) / 30, "s", most=1)


def real_months(folder: Path, years: int = _YEARS) -> Network:
    """The months of the last years, at the gauges that have some."""
    step = "daily" if (folder / "daily.csv.gz").exists() else "monthly"
    rain = pd.read_csv(folder / f"{step}.csv.gz", index_col=0, parse_dates=True)
    rain = rain[rain.index.year > rain.index.year[-1] - years].dropna(axis=1, how="all")
    table = pd.read_csv(folder / "stations.csv", converters={0: str})
    table = table.set_index(table.columns[0]).loc[rain.columns]
    stations = Stations.of(list(table.index), None, table.lon, table.lat, table.elevation_m)
    return Network(stations, rain.index.to_numpy("datetime64[D]"), rain.to_numpy(), step).monthly_totals()


def _cut(network: Network, turn: int) -> tuple[Network, list[str]]:
    """With a quarter of the long gauges cut to the last third of the record; and their ids."""
    chosen = np.flatnonzero((~np.isnan(network.values)).mean(axis=0) >= _LONG)[turn::_TURNS]
    start = len(network.dates) * 2 // 3
    chosen = chosen[(~np.isnan(network.values[start:, chosen])).mean(axis=0) >= _LONG]
    rain = network.values.copy()
    rain[:start, chosen] = np.nan
    return replace(network, values=rain), list(network.stations.take(chosen).ids)


def _normals(network: Network) -> pd.Series:
    climate = fit_climate(network)
    return pd.Series(climate.normals.sum(axis=0), climate.network.stations.ids)


def _short_normals(name: str, network: Network) -> None:
    whole = _normals(network)
    by_model = []
    by_own_years = []
    for turn in range(_TURNS):
        short, ids = _cut(network, turn)
        months = short.frame()[ids]
        by_model.append(_normals(short)[ids] / whole[ids])
        by_own_years.append(months.groupby(months.index.month).mean().sum() / whole[ids])
    off, own_off = (100 * (pd.concat(ratios) - 1) for ratios in (by_model, by_own_years))
    detail = f"{len(off)} gauges; mean size {off.abs().mean():.1f}%, median {off.abs().median():.1f}%"
    detail += f"; own years {own_off.mean():+.1f}%, size {own_off.abs().mean():.1f}%"
    verdict(f"{name}: mean shift of a normal cut to a third", abs(off.mean()), "%", most=2, detail=detail)


def _short_spi(name: str, network: Network) -> None:
    def table(rain: GaugeRain) -> pd.DataFrame:
        return pd.DataFrame(rain.columns["spi"], rain.bands, rain.stations.ids)

    short, ids = _cut(network, 0)
    query = RainQuery(variable="spi")
    whole = table(gauge_rain(network, query))[ids]
    own = table(gauge_rain(short, replace(query, min_years=5)))[ids] - whole
    completed = table(model_bands(model_for(short, query), query).gauge_rain)[ids] - whole
    own_rmse, rmse = (np.sqrt(np.nanmean(off[own.notna()].to_numpy() ** 2)) for off in (own, completed))
    verdict(f"{name}: RMSE of their yearly SPI", rmse, "", detail=f"own years {own_rmse:.2f}")


def _hidden_years(network: Network, turn: int) -> pd.DataFrame:
    """The whole years of a quarter of the gauges, and their estimates by the others."""
    is_hidden = np.arange(len(network.stations)) % _TURNS == turn
    model = fit_field(network.select(network.stations.take(~is_hidden).ids))
    years = list(np.arange(len(network.dates)).reshape(-1, 12))
    errors = fit_total_errors(model, years)
    totals = totals_at(model, model.places_of(network.stations.take(is_hidden)), years, errors=errors)
    low, high = errors.interval(totals)
    truth = network.values[:, is_hidden].reshape(len(years), 12, -1).sum(axis=1)
    columns = {"truth": truth, "rain": totals.rain, "error": totals.error, "low": low, "high": high}
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()}).dropna()


def _yearly_intervals(name: str, network: Network) -> None:
    years = pd.concat([_hidden_years(network, turn) for turn in range(_TURNS)], ignore_index=True)
    ratio = np.sqrt((years.error**2).mean() / ((years.rain - years.truth) ** 2).mean())
    covered = 100 * years.truth.between(years.low, years.high).mean()
    detail = f"stated error over true {ratio:.2f}"
    verdict(f"{name}: hidden yearly totals in the 90% interval", covered, "%", detail=detail)


def run() -> None:
    """Print the figures."""
    _speed()
    if shared := os.environ.get("ISOHYET_SHARED"):
        for name in _NETWORKS:
            network = real_months(Path(shared) / "data" / name)
            _short_normals(name, network)
            _short_spi(name, network)
            _yearly_intervals(name, network)
