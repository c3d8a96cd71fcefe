import datetime

import jdatetime
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import Completeness, InputError, Network, YearRule
from isohyet.core.calendars import from_parts, to_parts
from isohyet.tests.helpers.support import daily_network, gauges

rules = st.builds(YearRule, st.sampled_from(["gregorian", "solar_hijri"]), st.integers(1, 12))


def test_solar_hijri_matches_jdatetime_from_1900_to_2100():
    days = np.arange("1900-01-01", "2101-01-01", dtype="datetime64[D]")
    expected = np.array(
        [(d.year, d.month, d.day) for d in (jdatetime.date.fromgregorian(date=day) for day in days.tolist())]
    )
    np.testing.assert_array_equal(np.column_stack(to_parts(days, "solar_hijri")), expected)
    np.testing.assert_array_equal(from_parts(*expected.T, "solar_hijri"), days)


def test_days_that_do_not_exist():
    assert np.isnat(from_parts([1900, 2001, 2001], [2, 4, 13], [29, 31, 1], "gregorian")).all()
    assert from_parts([1403, 1402], 12, 30, "solar_hijri").tolist() == [datetime.date(2025, 3, 20), None]


@given(rules, st.integers(1300, 9000))
def test_a_year_has_365_or_366_days_and_the_number_of_its_last_day(rule, year):
    days = np.arange(rule.start_of(year), rule.start_of(year + 1))
    assert len(days) in (365, 366)
    assert set(rule.year_of(days)) == {year}
    assert to_parts(days[-1], rule.calendar)[0] == year
    assert to_parts(days[0], rule.calendar)[1:] == (rule.start_month, 1)


@given(rules)
def test_annual_totals_are_plain_sums_of_whole_years(rule):
    network = daily_network(3, 4, gaps=0.001)
    totals = network.annual_totals(rule)
    for year, row in zip(totals.years, totals.values):
        days = np.arange(rule.start_of(year), rule.start_of(year + 1))
        np.testing.assert_allclose(row, network.on(days.astype(int)).sum(axis=0))


def test_allowed_missing_days_count_as_the_mean_not_as_dry():
    rain = np.full((365, 1), 2.0)
    rain[[3, 4]] = np.nan
    network = Network(gauges(1), np.datetime64("2001-01-01") + np.arange(365), rain)
    assert np.isnan(network.annual_totals(completeness=Completeness(1)).values[0, 0])
    assert network.annual_totals(completeness=Completeness(2)).values[0, 0] == pytest.approx(730)


def test_a_total_comes_from_the_finest_step_that_is_complete():
    rule, one = YearRule(), gauges(1)
    rain = np.ones((730, 1))
    rain[[40, 400]] = np.nan
    annual = Network(one, rule.start_of([2001, 2002]), [[900.0], [800.0]], "annual")
    monthly = Network(one, ["2001-01-01", "2001-02-01"], [[500.0], [50.0]], "monthly")
    network = Network.stacked([annual, Network(one, np.datetime64("2001-01-01") + np.arange(730), rain), monthly])
    assert network.annual_totals().values.ravel().tolist() == [365 - 28 + 50, 800]


def test_totals_cannot_change_calendar_or_year_start():
    with pytest.raises(InputError, match="cannot be divided"):
        daily_network().monthly_totals().annual_totals(YearRule("solar_hijri"))
    with pytest.raises(InputError, match="cannot be divided"):
        Network(gauges(1), ["2001-01-01"], [[1.0]], "annual").annual_totals(YearRule(start_month=10))


def test_a_season_across_the_start_of_the_year_is_warned_of():
    assert "year_start_month to 11" in YearRule().split_season([11, 12, 1, 2])[0]
    assert YearRule(start_month=10).split_season([11, 12, 1, 2]) == YearRule().split_season(None) == []
