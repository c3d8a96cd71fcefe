"""The date from which a forecast starts when none is given."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import Network, YearRule
from isohyet.core.aggregate import STRICT
from isohyet.core.annual.issue_date import latest_issue_date
from isohyet.tests.helpers.annual import ALL, OCTOBER, QUICK
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network, said

HELD = replace(QUICK, months_observed=None)


def up_to_november():
    """Twelve gauges from 1960 to November 1979."""
    return changed(monthly_network(20), -1, ALL, np.nan)


@settings(max_examples=25)
@given(st.integers(1, 12), st.integers(0, 23), st.integers(0, 3))
def test_a_few_early_reports_do_not_move_the_date(start_month, months_missing, early):
    network, rule = monthly_network(12), YearRule(start_month=start_month)
    network = changed(network, slice(144 - months_missing, None), slice(early, None), np.nan)
    issued = latest_issue_date(network, rule, STRICT)
    assert rule.first_month(issued.year) + issued.months_observed == 1972 * 12 - months_missing


def test_closed_gauges_do_not_hold_the_date_back_and_a_lone_one_does_not_lead_it():
    shrunk = changed(monthly_network(20, 20), slice(120, None), slice(4, None), np.nan)
    assert latest_issue_date(shrunk, OCTOBER, STRICT) == (1980, 3)
    assert latest_issue_date(changed(shrunk, slice(120, None), slice(1, 4), np.nan), OCTOBER, STRICT) == (1970, 3)


def test_half_a_month_is_not_yet_a_month():
    network = daily_network(3, 3, gaps=0)
    network = changed(network, network.dates >= np.datetime64("1992-05-16"), ALL, np.nan)
    assert latest_issue_date(network, YearRule(), STRICT) == (1992, 4)


def test_the_months_held_are_used_and_a_late_gauge_is_estimated():
    network = up_to_november()
    forecast = HELD.forecast(changed(network, slice(-3, None), 0, np.nan), seed=1)
    table, so_far = forecast.table().frame, network.values[-12:-1].sum(axis=0)
    assert (forecast.years.tolist(), forecast.months_observed, forecast.model.origin_year) == ([1979], 11, 1978)
    np.testing.assert_allclose(table.so_far_mm[1:], so_far[1:])
    assert table.so_far_mm[0] + table.borrowed_mm[0] == pytest.approx(so_far[0], rel=0.05)
    assert said(forecast, "November 1979 has not been reported by 1 gauge")


@pytest.mark.parametrize(
    ("options", "last_year", "year"),
    [({"months_observed": 0}, None, 1979), ({}, 1975, 1976), ({"trend": "hold"}, None, 1979)],
)
def test_what_is_given_still_means_whole_years(options, last_year, year):
    forecast = replace(HELD, **options).forecast(up_to_november(), None, last_year, seed=1)
    assert (forecast.years.tolist(), forecast.so_far) == ([year], None)
    assert bool(said(forecast, "months of 1979 are not used")) == ("trend" in options)


@pytest.mark.parametrize(("annual_gauges", "months", "gauges"), [(2, 11, 10), (8, 0, 12)])
def test_gauges_with_only_annual_totals_give_way_unless_they_are_most(annual_gauges, months, gauges):
    network = up_to_november()
    annual = Network(network.stations, network.dates[::12], network.annual_totals().values, "annual")
    mixed = Network.stacked([changed(network, ALL, slice(annual_gauges), np.nan), annual])
    forecast = HELD.forecast(mixed, seed=1)
    assert (forecast.months_observed, len(forecast.model.stations)) == (months, gauges)
    assert said(forecast, "annual totals")
