"""A made-up store with known faults to review."""

from dataclasses import replace

import isohyet
import numpy as np
from isohyet import Network
from isohyet.tests.helpers.support import gauges

SLIP_DAY = "1995-03-10"  # on which g1 booked 900 mm
OTHER_SLIP_DAY = "1993-11-02"  # on which g4 booked 700 mm


def stormy_network(years=12, count=8, seed=5):
    """Daily rain that all the gauges share, each with noise of its own."""
    random = np.random.default_rng(seed)
    dates = np.arange(np.datetime64("1990-01-01"), np.datetime64(f"{1990 + years}-01-01"))
    storms = np.where(random.random(len(dates)) < 0.25, random.gamma(0.9, 7, len(dates)), 0)
    rain = storms[:, None] * random.lognormal(0, 0.25, (len(dates), count))
    return Network(gauges(count, seed), dates, rain.round(1))


def row_of(network, day):
    return int(np.searchsorted(network.dates, np.datetime64(day)))


def with_slips(network):
    rain = network.values.copy()
    rain[row_of(network, SLIP_DAY), 1] = 900
    rain[row_of(network, OTHER_SLIP_DAY), 4] = 700
    return replace(network, values=rain)


def screened(store, network):
    store.add(network)
    isohyet.run("screen_records", stations=store)
    return store
