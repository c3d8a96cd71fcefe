"""Filling gaps by regression."""

import numpy as np
import pytest
from isohyet import (
    Network,
    fit_annual,
)
from isohyet.tests.helpers.annual import correlated, totals
from isohyet.tests.helpers.support import daily_network


def test_gaps_take_the_line_on_the_best_correlated_gauge():
    rain = correlated(30, 3)
    rain[:, 0] = 2 * rain[:, 2] + 10
    truth, rain[5, 0] = rain[5, 0], np.nan
    prepared = fit_annual(totals(rain)).prepared
    assert prepared.filled[5, 0] == pytest.approx(truth)
    assert prepared.tests.filled_from[0] == "g2"


def test_a_year_that_lacks_only_dry_days_is_filled_with_what_was_observed():
    network = daily_network(2, 15, gaps=0)
    summer = network.dates.astype("datetime64[M]").astype(int) % 12 == 6
    rain = np.where(summer[:, None], 0, network.values)
    truth = Network(network.stations, network.dates, rain.copy()).annual_totals().values[0, 0]
    rain[np.flatnonzero(summer)[:31], 0] = np.nan
    assert fit_annual(Network(network.stations, network.dates, rain).annual_totals()).prepared.filled[
        0, 0
    ] == pytest.approx(truth)
