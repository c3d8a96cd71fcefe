"""Members of the network model at real gauges (ISOHYET_SHARED) that it never saw, on the days of 1978 to 2007."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..core.field.members import Members
from ..core.field.model import fit_field
from ..core.network import Network
from .measure import verdict
from .screening import real_networks

_FOLDS = 4
_MEMBERS = 10
_WET_MM = 0.8
_DAYS_FOR_A_MAXIMUM = 330


def run() -> None:
    for name, whole in real_networks():
        if name not in ("trentino", "us_southwest"):
            continue
        network = whole.between(1978, 2007)
        ids = np.array(network.stations.ids)[np.isnan(network.values).mean(axis=0) < 0.9]
        folds = [np.arange(len(ids)) % _FOLDS == fold for fold in range(_FOLDS)]
        departures = np.array([_departures(network.select(ids[~each]), network.select(ids[each])) for each in folds])
        for what, by_fold in zip(("wet share", "yearly maximum"), departures.T):
            detail = "by quarter of the gauges: " + ", ".join(f"{each:+.1%}" for each in by_fold)
            verdict(f"{name}: {what}", 100 * abs(by_fold.mean()), "%", most=10, detail=detail)


def _departures(given: Network, hidden: Network) -> np.ndarray:
    """The members' wet share and mean yearly maximum, over those of the hidden gauges, less 1."""
    model = fit_field(given)
    places = model.places_of(hidden.stations)
    periods = np.arange(len(model.records.dates))
    members = Members(model, places, seed=1).draw(model.estimate(places, errors=True), periods, range(_MEMBERS))
    observed = hidden.on(model.records.serials)
    years = hidden.rule.year_of(model.records.dates)

    def figures(rain: np.ndarray) -> np.ndarray:
        by_year = pd.DataFrame(np.where(np.isnan(observed), np.nan, rain)).groupby(years)
        maxima = by_year.max()[by_year.count() > _DAYS_FOR_A_MAXIMUM]
        return np.array([np.mean(rain[~np.isnan(observed)] > _WET_MM), np.nanmean(maxima)])

    return np.mean([figures(member) for member in members], axis=0) / figures(observed) - 1
