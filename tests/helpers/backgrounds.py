"""Made-up rain that is known everywhere, gauges in it, and files of it."""

from functools import cache

import numpy as np
import pandas as pd
import xarray as xr
from isohyet import Network, Stations
from isohyet.core.field.model import fit_field
from scipy import ndimage

LON = -71.95 + 0.1 * np.arange(30)
LAT = -33.95 + 0.1 * np.arange(24)
DAYS = pd.date_range("2001-01-01", "2002-12-31")
GAUGES = 25


def _smooth(random, shape, cells):
    field = ndimage.gaussian_filter(random.standard_normal(shape), (0, cells, cells), mode="wrap")
    return field / field.std()


@cache
def true_rain():
    """Millimetres by day, latitude and longitude, with wet and dry spots that are too small for the gauges to see."""
    random = np.random.default_rng(1)
    shape = (len(DAYS), len(LAT), len(LON))
    weather = random.standard_normal((len(DAYS), 1, 1)) + 0.7 * _smooth(random, shape, 2.5)
    return 6 * np.maximum(weather, 0) ** 1.5 * np.exp(0.3 * _smooth(random, (1, *shape[1:]), 1.5))


@cache
def satellite_rain():
    """The truth, a third too wet and with errors of its own."""
    return 1.3 * true_rain() * np.exp(0.25 * _smooth(np.random.default_rng(2), true_rain().shape, 2))


def sites(which):
    """Stations on cells' centres, and their true rain by day. The first GAUGES are the gauges."""
    cells = np.random.default_rng(3).permutation(len(LAT) * len(LON))[which]
    row, column = np.divmod(cells, len(LON))
    stations = Stations.of([f"G{cell}" for cell in cells], None, LON[column], LAT[row], np.full(len(cells), np.nan))
    return stations, true_rain()[:, row, column]


@cache
def gauge_model(step="daily"):
    stations, rain = sites(slice(GAUGES))
    return fit_field(Network(stations, DAYS.to_numpy().astype("datetime64[D]"), rain, "daily"), step)


def dataset(values, unit="mm/day", dates=DAYS, lon=LON, lat=LAT):
    return xr.Dataset(
        {"precip": (("time", "lat", "lon"), values, {"units": unit} if unit else {})},
        {
            "time": dates,
            "lat": ("lat", lat, {"units": "degrees_north"}),
            "lon": ("lon", lon, {"units": "degrees_east"}),
        },
    )


def saved(data, path, **options):
    data.to_netcdf(path, engine="scipy", **options)
    return path
