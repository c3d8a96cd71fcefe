"""Made-up fields at scattered gauges, and small maps of them."""

import numpy as np
from isohyet import PointValues, krige
from scipy.spatial.distance import cdist

UTM = "EPSG:32638"


def scattered(count=30, seed=0):
    x, y = np.random.default_rng(seed).uniform(0, 1e5, (2, count))
    return x + 5e5, y + 39e5, 300 + x / 500 + 60 * np.sin(y / 2e4)


def small(x, y, rain, crs=UTM, region=None, **options):
    return krige(PointValues.of(x, y, rain, crs), region, **{"pixel_size": 2000, **options})


def field(variogram, count=120, seed=0):
    random = np.random.default_rng(seed)
    km = random.uniform(0, 100, (count, 2))
    places = variogram.stretched(km)
    return km, np.linalg.cholesky(variogram.sill - variogram(cdist(places, places))) @ random.standard_normal(count)


def mapped(km, values, **options):
    return krige(PointValues.of(*(1000 * km.T), values), **{"pixel_size": 5000, **options})


class Ripples:
    def heights(self, x, y, crs, smoothing_m=0):
        return 1000 + 500 * np.sin(x / 3000) * np.cos(y / 4000)
