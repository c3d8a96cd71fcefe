from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import YearRule, fit_daily
from isohyet.core.daily.chain_orders import chain_by_date, higher_order_tests
from isohyet.tests.helpers.days import days_of, network_of
from scipy import stats


def second_order_rain(days, gauges=1):
    random = np.random.default_rng(5)
    chance = np.array([[0.15, 0.4], [0.4, 0.75]])  # by the day before yesterday, and yesterday
    wet = np.zeros((days, gauges), int)
    for day, uniform in enumerate(random.random((days - 2, gauges)), 2):
        wet[day] = uniform < chance[wet[day - 2], wet[day - 1]]
    return np.where(random.random(wet.shape) < 0.02, np.nan, wet * 5.0)


def whole_record_tests(rain):
    days = days_of(rain)
    return higher_order_tests(days.state, np.zeros(len(rain), int), periods=1)


def test_order_2_against_3_is_the_sum_of_scipys_tests_for_each_history():
    rain = second_order_rain(3000)
    lagged = pd.DataFrame({lag: pd.Series(rain[:, 0]).shift(lag) for lag in range(4)}).dropna()
    expected = sum(
        stats.chi2_contingency(pd.crosstab(days[3], days[0]), correction=False, lambda_="log-likelihood")[0]
        for _, days in lagged.groupby([1, 2])
    )
    found = whole_record_tests(rain)
    assert found["chi2_2_3"].item() == pytest.approx(expected)
    assert found["p_2_3"].item() == pytest.approx(stats.chi2.sf(expected, 4))


def test_a_second_order_chain_rejects_order_1_and_keeps_order_2_but_for_chance():
    found = whole_record_tests(second_order_rain(2000, gauges=600))
    assert (found["p_1_2"] < 0.001).all()
    assert (found["p_2_3"] < 0.05).mean() == pytest.approx(0.05, abs=0.025)


def test_a_history_that_never_came_gives_no_degree_of_freedom():
    found = whole_record_tests([0, 0, 5, 0, 5, 0, 0, 0, 5] * 20)  # never two wet days, so only "dry" can be tested
    assert found["p_1_2"].item() == pytest.approx(stats.chi2.sf(found["chi2_1_2"].item(), 1))
    assert np.isnan(whole_record_tests([0] * 50)["p_2_3"].item())


def test_each_date_has_its_own_counts_and_the_smoothed_chances_of_the_model():
    rain = second_order_rain(365 * 60, gauges=2)
    table = chain_by_date(days_of(rain)).set_index(["gauge", "month", "day"])
    series = network_of(rain).frame().iloc[:, 1]
    on_date = (series.index.month == 7) & (series.index.day == 1)
    today, yesterday = series[on_date], series.shift(1)[on_date]
    row = table.loc[1, 7, 1]
    assert len(table) == 2 * 366 and row.observed_days == today.count()
    assert row.pw == pytest.approx(today.mean() / 5)
    assert row.pdw == pytest.approx(today[yesterday == 0].mean() / 5)
    assert row.pwd == pytest.approx(1 - today[yesterday == 5].mean() / 5)
    assert table.order_aic.mode().item() == 2

    model = fit_daily(network_of(rain), "independent", transitions="day_of_year")
    np.testing.assert_array_equal(table.loc[1][["p01", "p11"]], model.occurrence.wet_chance[:, 1])


def test_dates_follow_the_calendar_and_one_that_was_never_seen_has_no_order():
    days = replace(days_of(second_order_rain(700)), rule=YearRule("solar_hijri"), months=(2, 12))
    table = chain_by_date(replace(days, dates=days.dates + 100))  # 1380 and 1381 have no 30 Esfand
    assert table.groupby("month").day.max().to_dict() == {2: 31, 12: 30}
    assert table.iloc[-1][["pw", "order_aic", "bic_1"]].isna().all()
