"""Made-up gauges that share their storms, for the checks and the filling."""

from dataclasses import replace

import numpy as np
from isohyet import Network, Stations


def storm_network(count=7, years=12, seed=0, dry_summer=False, scale=9.0):
    random = np.random.default_rng(seed)
    dates = np.arange("1990-01-01", f"{1990 + years}-01-01", dtype="datetime64[D]")
    weather = random.normal(size=len(dates) + 1)
    weather = (weather[1:] + 0.4 * weather[:-1]) / 1.08
    local = weather[:, None] + 0.25 * random.normal(size=(len(dates), count))
    rain = (scale * np.linspace(0.8, 1.4, count) * np.maximum(local - 0.45, 0) ** 1.5 * 1.5).round(1)
    if dry_summer:
        rain[np.isin(dates.astype("datetime64[M]").astype(int) % 12, (5, 6, 7))] = 0
    ids = [f"0{number}" for number in range(count)]
    return Network(Stations.of(ids, None, *random.uniform(0, 0.3, (2, count)) + [[47], [35]]), dates, rain)


def at(network, first, last=None):
    """The rows from one date to another, both included."""
    return (network.dates >= np.datetime64(first)) & (network.dates <= np.datetime64(last or first))


def changed(network, gauge, first, last=None, to=np.nan):
    values = network.values.copy()
    values[at(network, first, last), gauge] = to
    return replace(network, values=values)
