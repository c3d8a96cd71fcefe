"""The years and gauges that a model is fitted on."""

import numpy as np
import pytest
from isohyet import (
    InputError,
    fit_annual,
)
from isohyet.tests.helpers.annual import correlated, totals
from isohyet.tests.helpers.support import daily_network, said


def test_the_origin_is_the_last_year_that_the_network_observed():
    rain = correlated(30, 10)
    rain[-2:, 1:] = rain[-6:, 5] = np.nan
    forecast = fit_annual(totals(rain)).forecast(seed=1)
    assert forecast.years.tolist() == [2008]
    assert said(forecast, "starts from the year 2007") and said(forecast, "observed it: 2008, 2009")
    assert said(forecast, "was estimated, at 1 gauge: g5")
    assert fit_annual(totals(rain), last_year=2009).origin_year == 2009
    assert fit_annual(daily_network(3, 12.6, gaps=0).annual_totals()).origin_year == 2001


def test_short_and_constant_gauges_are_skipped_by_name():
    rain = correlated(20, 4)
    rain[5:, 1], rain[:, 2] = np.nan, 0
    model = fit_annual(totals(rain))
    assert model.stations.ids == ("g0", "g3")
    assert said(model, "fewer than 10 complete years: g1") and said(model, "the same total every year: g2")
    with pytest.raises(InputError, match="Too few years: the best gauge has 6"):
        fit_annual(totals(rain[:6]))
