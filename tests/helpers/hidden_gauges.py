"""The network model at real gauges that it never saw."""

import importlib.util
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from isohyet import Network, Stations, fit_field

# The RMSE (mm) at the same hidden gauges when each period is kriged alone.
PERIOD_BY_PERIOD = {
    "trentino_days": 4.28,
    "trentino": 37.96,
    "us_southwest": 19.96,
    "colorado": 17.87,
    "iran": 23.86,
    "chile": 30.67,
    "orinoquia": 86.17,
}


class Scores(NamedTuple):
    rmse: float
    inside_90: float  # this and the next are of the estimates over 5 mm
    stated_over_true_error: float


def rmse(errors):
    return np.sqrt(np.nanmean(np.square(errors)))


def inside_90(model, estimate, truth):
    low, high = (model.error_model.quantile(estimate.rain, estimate.error, chance) for chance in (0.05, 0.95))
    return np.mean(((low <= truth) & (truth <= high))[(estimate.rain > 5) & ~np.isnan(truth)])


def _stations(table):
    return Stations.of(table.index, lon=table.lon, lat=table.lat, elevation=table.elevation_m)


@cache
def _split(shared, case):
    spec = importlib.util.spec_from_file_location("holdout", shared / "tools/holdout.py")
    spec.loader.exec_module(holdout := importlib.util.module_from_spec(spec))
    return holdout, holdout.split(case)


def scores_of(shared, case, gauges=None, seed=None):
    """With all the gauges that are not hidden, or so many of them: evenly through their list, or drawn by a seed."""
    holdout, (rain, given, hidden, truth) = _split(shared, case)
    network = Network(_stations(given), rain.index, rain.to_numpy(), holdout.CASES[case][1])
    if seed is not None:
        network = network.select(np.random.default_rng(seed).choice(given.index, gauges, replace=False))
    elif gauges:
        network = network.select(given.index[np.linspace(0, len(given) - 1, gauges).round().astype(int)])
    model = fit_field(network)
    periods = np.searchsorted(model.records.dates, truth.index.to_numpy("datetime64[D]"))
    periods = periods.clip(max=len(model.records.dates) - 1)
    estimate = model.estimate(model.places_of(_stations(hidden)), periods, errors=True)
    errors = estimate.rain - truth.to_numpy()
    wet = (estimate.rain > 5) & ~np.isnan(errors)
    return Scores(
        rmse=holdout.score(pd.DataFrame(estimate.rain, truth.index, truth.columns), truth),
        inside_90=inside_90(model, estimate, truth.to_numpy()),
        stated_over_true_error=rmse(estimate.error[wet]) / rmse(errors[wet]),
    )
