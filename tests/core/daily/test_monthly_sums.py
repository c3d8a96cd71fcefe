import numpy as np
import pytest
from isohyet import Network, YearRule
from isohyet.core.daily.monthly_sums import monthly_sums
from isohyet.tests.helpers.days import network_of


def test_a_months_sums_by_hand():
    years, sums = monthly_sums(network_of([0, 2, 8, 0.5, np.nan, 4, 0, 0]), YearRule(), threshold=0.8)
    january = sums.map(lambda by_year: by_year[0, 0, 0])
    assert years.tolist() == [2001]
    assert january.days == january.rain_days == january.counted_days == 7
    assert january.wet == january.depths == 3
    assert january.rain == january.depth_sum == 14
    assert (january.after_dry, january.starts) == (2, 1)
    assert (january.after_wet, january.ends) == (3, 2)
    assert january.square_sum == 84
    assert january.log_ratio() == pytest.approx(np.log(14 / 3) - np.log(4))


def test_a_given_total_stands_only_for_a_month_with_few_daily_values():
    daily = network_of([1.0] * 35)
    months = np.array(["2001-01-01", "2001-02-01"], "datetime64[D]")
    monthly = Network(daily.stations, months, [[70], [90]], "monthly", wet_days=np.array([[7.0], [9.0]]))
    _, sums = monthly_sums(Network.stacked([daily, monthly]), YearRule(), threshold=0.8)
    both = sums.map(lambda by_year: by_year[0, :2, 0])
    assert both.rain.tolist() == [31, 90]
    assert both.wet.tolist() == [31, 9]
    assert both.rain_days.tolist() == both.counted_days.tolist() == [31, 28]
    assert both.days.tolist() == both.depths.tolist() == [31, 4]
