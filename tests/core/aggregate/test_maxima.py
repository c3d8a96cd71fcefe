import numpy as np
import pytest
from isohyet import InputError, Network, YearRule, annual_maxima
from isohyet.tests.helpers.support import daily_network, gauges


def test_maxima_match_pandas():
    network = daily_network(3, 6, gaps=0)
    rain = network.frame().rolling(5, min_periods=1).sum()
    years, peaks = annual_maxima(network, YearRule(), 5, [6, 7])
    summer = rain[rain.index.month.isin([6, 7])]
    np.testing.assert_allclose(peaks[years < 1996], summer.groupby(summer.index.year).max())


def test_a_year_needs_nine_tenths_of_its_days():
    rain = np.ones((365, 2))
    rain[:36, 0] = np.nan
    rain[:37, 1] = np.nan
    network = Network(gauges(2), np.datetime64("2001-01-01") + np.arange(365), rain)
    np.testing.assert_array_equal(annual_maxima(network, YearRule(), days=3)[1], [[3, np.nan]])


def test_maxima_need_days_and_a_sound_length():
    with pytest.raises(InputError, match="need daily records"):
        annual_maxima(daily_network().monthly_totals(), YearRule())
    with pytest.raises(InputError, match="days is 0"):
        annual_maxima(daily_network(), YearRule(), days=0)
