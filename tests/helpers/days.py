"""Small daily records, written out by hand."""

import numpy as np
from isohyet import Network, YearRule
from isohyet.core.daily.days import Days
from isohyet.tests.helpers.support import gauges


def network_of(rain, start="2001-01-01"):
    """`rain` has a row for each day; one gauge's may be a plain list."""
    rain = np.array(rain, dtype=float).reshape(len(rain), -1)
    return Network(gauges(rain.shape[1]), np.datetime64(start) + np.arange(len(rain)), rain)


def days_of(rain, start="2001-01-01"):
    """The same as wet and dry days of all twelve months, however few they are."""
    network = network_of(rain, start)
    return Days(network.stations, network.dates, network.values, YearRule(), threshold=0.8, months=tuple(range(1, 13)))
