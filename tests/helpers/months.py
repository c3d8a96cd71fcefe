"""Made-up monthly networks with a wet winter, and districts over them."""

import numpy as np
import pandas as pd
import shapely
from isohyet import Network, open_store
from isohyet.core.results import Table
from isohyet.tests.helpers.support import gauges
from scipy import stats
from scipy.spatial.distance import cdist

FIRST_YEAR = 1981
NORMALS_MM = np.array([80, 70, 60, 40, 20, 8, 0, 5, 10, 30, 55, 75.0])  # July never has rain


def monthly_network(count=12, years=40, seed=0, persistence=0.0):
    """Each month's rain is a gamma of shape 2, by a Gaussian copula in space and from month to month."""
    stations = gauges(count, seed)
    random = np.random.default_rng(seed)
    places = np.column_stack([stations.lon, stations.lat])
    correlation = 0.95 * np.exp(-cdist(places, places) / 6) + 0.05 * np.eye(count)
    scores = random.standard_normal((12 * years, count)) @ np.linalg.cholesky(correlation).T
    for row in range(1, len(scores)):
        scores[row] = persistence * scores[row - 1] + np.sqrt(1 - persistence**2) * scores[row]
    rain = stats.gamma(2, scale=0.5).ppf(stats.norm.cdf(scores)) * np.tile(NORMALS_MM, years)[:, None]
    rain *= 1 + 0.3 * (stations.lon - 47)
    return Network(stations, np.datetime64(f"{FIRST_YEAR}-01") + np.arange(12 * years), rain.round(1), "monthly")


def halves(names=("West", "East")):
    shapes = np.array([shapely.box(46, 35, 47, 37), shapely.box(47, 35, 48, 37)])
    return Table(pd.DataFrame({"name": list(names)}), shapes, "Polygon", "EPSG:4326")


def stored(network, folder, name="rain.gpkg"):
    store = open_store(folder / name)
    store.add(network)
    return store
