import numpy as np
import pytest
from isohyet.core.stats import series
from scipy import stats


@pytest.mark.parametrize(
    ("n", "level", "value"), [(10, 0.05, 2.176), (20, 0.05, 2.557), (50, 0.05, 2.956), (20, 0.01, 2.884)]
)
def test_published_grubbs_values(n, level, value):
    assert series.grubbs_critical(n, level) == pytest.approx(value, abs=1.5e-3)


@pytest.mark.parametrize(
    ("n", "ten", "two"), [(21, 0.76, 1.14), (25, 0.711, 1.061), (50, 0.534, 0.787), (100, 0.389, 0.567)]
)
def test_published_skewness_limits(n, ten, two):
    assert (series.skewness_limit(n), series.skewness_limit(n, 0.02)) == pytest.approx((ten, two), abs=0.012)


def test_hurst_band_of_21_independent_years():
    assert series.white_noise_hurst(21) == pytest.approx([0.48, 0.64, 0.79], abs=0.015)


def test_spearman_runs_and_skewness():
    x = np.random.default_rng(1).gamma(3, size=30) + np.arange(30) / 10
    assert series.spearman_z(x) == pytest.approx(stats.spearmanr(x, range(30))[0] * 29**0.5)
    assert series.skewness(x) == pytest.approx(stats.skew(x))
    # Two runs of three: 4 expected, with variance 1.2. The value on the mean is skipped.
    assert series.runs_z(np.array([1, 1, 1, 2, np.nan, 3, 3, 3])) == pytest.approx(-2 / 1.2**0.5)
    assert np.isnan([series.spearman_z(np.ones(9)), series.runs_z(np.ones(9)), series.skewness(np.ones(9))]).all()


def test_mann_kendall_and_sen_match_scipy_on_uneven_years():
    x = (np.random.default_rng(6).gamma(9, size=45) + np.arange(45) / 12).round()
    x[[3, 4, 5, 6, 20, 21, 40]] = np.nan
    years = np.flatnonzero(~np.isnan(x))
    z, slope = series.mann_kendall(x)
    score = np.sign(np.triu(x[years] - x[years, None])).sum()
    uncorrected = stats.norm.isf(stats.kendalltau(years, x[years], method="asymptotic").pvalue / 2)
    assert z == pytest.approx(uncorrected * (score - 1) / score)
    assert slope == pytest.approx(stats.theilslopes(x[years], years)[0])


def test_allowing_for_serial_correlation_takes_away_false_trends():
    from scipy.signal import lfilter

    plain = corrected = 0
    for x in lfilter([1], [1, -0.6], np.random.default_rng(7).normal(size=(200, 100))):
        z, slope = series.mann_kendall(x)
        plain += abs(z) > 1.96
        corrected += z * z > 1.96**2 * series.serial_variance_factor(x, slope)
    assert plain > 50 and corrected < 0.65 * plain


def test_pettitt_matches_its_definition():
    x = np.random.default_rng(8).normal(size=30) + (np.arange(30) >= 12) * 1.5
    u = np.abs([np.sign(x[:t, None] - x[t:]).sum() for t in range(1, 30)])
    assert series.pettitt(x) == pytest.approx((u.argmax() + 1, 2 * np.exp(-6 * u.max() ** 2 / (30**3 + 30**2))))
