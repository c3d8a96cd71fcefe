import numpy as np
from isohyet.core.daily.statistics import QUANTILES, describe
from isohyet.tests.helpers.days import days_of
from isohyet.tests.helpers.support import daily_network


def test_the_statistics_are_those_of_pandas():
    network = daily_network(3, 12, gaps=0)
    found = describe(days_of(network.values, start="1990-01-01"))
    rain = network.frame().where(network.frame() > 0.8, 0)
    years = rain.index.year
    monthly_totals = rain.groupby([years, rain.index.month]).sum()
    expected = {
        "wet_share": (rain > 0).mean(),
        "max_1_day_mm": rain.groupby(years).max().mean(),
        "max_5_days_mm": rain.rolling(5, min_periods=1).sum().groupby(years).max().mean(),
        "next_day_correlation": rain.apply(lambda gauge: gauge.autocorr()),
        "monthly_sd_mm": monthly_totals.groupby(level=1).std(),
        "wet_day_mean_mm": rain[rain > 0].groupby(rain.index.month).mean(),
        "amount_correlation": rain.corr().to_numpy()[np.triu_indices(3, 1)],
        "max_areal_day_mm": [rain.mean(axis=1).groupby(years).max().mean()],
        "quantiles": rain[rain > 0].quantile(QUANTILES),
    }
    for name, values in expected.items():
        np.testing.assert_allclose(found[name], values, err_msg=name)


def test_a_year_with_a_month_missing_has_no_extremes():
    rain = np.zeros(2 * 365)
    rain[[100, 500]] = [10, 90]
    rain[600:630] = np.nan
    assert describe(days_of(rain))["max_1_day_mm"].tolist() == [10]
