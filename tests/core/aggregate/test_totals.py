import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import AnnualTotals, Completeness, InputError, Network, YearRule, season_totals
from isohyet.core.aggregate import LENIENT, STRICT, MonthlyRain
from isohyet.tests.helpers.support import daily_network, gauges

rules = st.builds(YearRule, st.sampled_from(["gregorian", "solar_hijri"]), st.integers(1, 12))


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


def test_months_and_their_observed_parts_match_pandas():
    network = daily_network(3, 4)
    days = network.frame()
    months = days.groupby([days.index.year, days.index.month])
    share = (months.count().T / months.size()).T.to_numpy()
    monthly = MonthlyRain.of(network, YearRule(), STRICT)
    np.testing.assert_allclose(monthly.shares.reshape(-1, 3), share)
    np.testing.assert_allclose(monthly.rain.reshape(-1, 3), months.sum())
    np.testing.assert_allclose(network.monthly_totals().values, months.sum().where(share == 1))


def test_a_season_is_the_sum_of_its_months_across_the_new_year():
    network = daily_network(2, 4, gaps=0)
    rule = YearRule(start_month=10)
    years, totals = season_totals(network, rule, [12, 1])
    assert years.tolist() == [1990, 1991, 1992, 1993, 1994]
    assert np.isnan(totals[[0, -1]]).all()
    np.testing.assert_allclose(totals[1], network.frame().loc["1990-12":"1991-01"].sum())
    np.testing.assert_allclose(MonthlyRain.of(network, rule, STRICT).season(np.array([2, 3])).values, totals)


def test_rain_coverage_weighs_a_gap_by_the_rain_that_is_normal_then():
    rain = np.tile([[120.0], *[[10.0]] * 11], (2, 1))
    rain[12] = np.nan
    totals = Network(gauges(1), np.arange("2001-01", "2003-01", dtype="datetime64[M]"), rain, "monthly").annual_totals()
    assert totals.coverage.ravel() == pytest.approx([1, 11 / 12])
    assert totals.rain_coverage.ravel() == pytest.approx([1, 110 / 230])
    assert totals.partial.ravel() == pytest.approx([230, 110])


def test_a_total_does_not_depend_on_the_other_gauges_selected():
    network = daily_network(5, 12)
    together = network.annual_totals(completeness=LENIENT)
    alone = network.select(["g3"]).annual_totals(completeness=LENIENT)
    for field in ("values", "coverage", "partial", "rain_coverage"):
        np.testing.assert_array_equal(getattr(alone, field)[:, 0], getattr(together, field)[:, 3])


def test_totals_given_as_an_array_equal_those_of_an_annual_network():
    values = np.array([[300, np.nan], [np.nan, 0.0], [410, 500]])
    given = AnnualTotals.of(gauges(2), 2001, values)
    summed = Network(gauges(2), YearRule().start_of([2001, 2002, 2003]), values, "annual").annual_totals()
    for field in ("years", "values", "coverage", "partial", "rain_coverage"):
        np.testing.assert_array_equal(getattr(given, field), getattr(summed, field))
        assert not getattr(given, field).flags.writeable
    with pytest.raises(InputError, match="cannot have values shaped"):
        AnnualTotals.of(gauges(3), 2001, values)


def test_a_network_with_no_values_has_no_years():
    network = daily_network(2, gaps=1)
    assert network.annual_totals().values.shape == network.monthly_totals().values.shape == (0, 2)
    assert season_totals(network, YearRule(), [1, 2])[1].shape == (0, 2)
