"""The tests of annual totals, and the double-mass curve."""

import numpy as np
import pytest
from isohyet import AnnualTotals
from isohyet.core.progress import SILENT
from isohyet.core.quality.homogeneity import series_tests
from isohyet.tests.helpers.support import gauges


def annual(values, level=0.05, on_logs=False):
    return series_tests(AnnualTotals.of(gauges(values.shape[1]), 1961, values), level, on_logs, SILENT).table


def test_a_moved_gauge_bends_its_curve_but_a_change_of_climate_does_not():
    random = np.random.default_rng(4)
    values = random.normal(600, 60, (40, 1)) + random.normal(0, 15, (40, 6))
    values[20:] *= 1.3
    values[28:, 0] *= 0.8
    table = annual(values)
    assert table.drifts.tolist() == [1, 0, 0, 0, 0, 0] and table.drift_year[0] == 1989
    assert table.drift_ratio[0] == pytest.approx(0.8, abs=0.03)
    assert set(table.pettitt_year[1:]) == {1981} and (table.pettitt_p[1:] < 0.001).all()


def test_tests_before_and_after_detrending_use_the_real_years():
    years = np.arange(40.0)
    values = (500 + 6 * years + np.random.default_rng(5).normal(0, 12, 40))[:, None] * [1, 1]
    values[8:25, 0], values[9:, 1] = np.nan, np.nan
    first, short = (row for _, row in annual(values).iterrows())
    assert first.sen_slope_mm == pytest.approx(6, abs=0.4) and first.trend == "rising"
    assert first.spearman_z > 4 > 1 > abs(first.detrended_spearman_z) and first.hurst > first.hurst_high
    assert first.detrended_hurst < first.hurst_high
    assert (short.trend, short.corrected_trend) == ("undefined", "undefined") and np.isnan(short.runs_z)


def test_a_negative_corrected_variance_is_undefined_and_not_no_trend():
    values = np.array([5, 9, 2, 8, 4, 7, 1, 9, 3, 6, 4, 8.0])
    for seed in range(200):
        row = annual((values + np.random.default_rng(seed).normal(0, 1.5, 12))[:, None] + 100).iloc[0]
        if np.isnan(row.kendall_corrected_z):
            assert (row.trend, row.corrected_trend) == ("none", "undefined")
            return
    raise AssertionError("no series had a negative variance")


def test_the_scale_and_level_of_grubbs_test_count():
    values = np.exp(np.append(np.linspace(4, 6, 19), 6.55))[:, None]
    assert [annual(values, *how).outlier_years[0] for how in ((0.05, False), (0.05, True), (0.001, False))] == [
        "1980",
        "",
        "",
    ]
