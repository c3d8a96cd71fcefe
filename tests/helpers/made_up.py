"""Monthly rain with a known structure."""

import numpy as np
from isohyet import Network
from isohyet.tests.helpers.support import gauges


def monthly_network(years=40, count=12, seed=0, forcing=None):
    """Independent months from 1960 that the gauges largely share. `forcing` adds to each year's scores."""
    random, stations = np.random.default_rng(seed), gauges(count, seed)
    near = np.linalg.cholesky(np.exp(-stations.distances_km() / 600))
    scores = random.standard_normal((12 * years, count)) @ near.T
    if forcing is not None:
        scores += np.repeat(forcing, 12)[:, None]
    dates = np.datetime64("1960-01") + np.arange(12 * years)
    return Network(stations, dates, (30 + 15 * (stations.lon - 46)) * np.exp(0.5 * scores), "monthly")


def changed(network, rows, gauges, value):
    rain = network.values.copy()
    rain[rows, gauges] = value
    return Network(network.stations, network.dates, rain, network.step)
