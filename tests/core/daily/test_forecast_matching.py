import numpy as np
from isohyet.core.daily.forecast_matching import PERCENTILES, forecast_totals, scale_to_totals
from scipy import special


def test_totals_pass_through_the_forecasts_percentiles():
    quantiles_mm = np.array([[100, 120, 160, 200, 260, 330, 380]])
    totals = forecast_totals(quantiles_mm, special.ndtri(PERCENTILES / 100)[:, None])
    np.testing.assert_allclose(totals.T, 10 * quantiles_mm)


def test_a_scaled_year_has_its_total_and_loses_only_the_lightest_days():
    tenths = np.array([[9, 9, 0], [0, 0, 0], [200, 200, 0], [50, 50, 0]], np.uint16)
    scaled = scale_to_totals(tenths, totals=np.array([777.0, 30.0, 40.0]), least_wet=9)
    assert scaled.sum(axis=0).tolist() == [777, 30, 40]
    assert [np.flatnonzero(gauge).tolist() for gauge in scaled.T] == [[0, 2, 3], [2, 3], [2]]
    assert scaled[scaled > 0].min() >= 9
