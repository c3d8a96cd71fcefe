import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.seasonal.climate import Climate, normal_scores
from scipy import stats


@given(st.lists(st.integers(0, 3000), min_size=5, max_size=70))
def test_a_climate_has_the_records_terciles_and_mean_and_never_falls(tenths):
    totals = np.array([*tenths, np.nan])[:, None] / 10
    climate = Climate.of(totals)
    expected = np.maximum(np.nanquantile(totals, [1 / 3, 2 / 3], axis=0), 0.01)
    expected[3 * tenths.count(0) > np.array([1, 2]) * len(tenths)] = 0.01
    np.testing.assert_allclose(climate.terciles, expected, atol=1e-6)
    np.testing.assert_allclose(climate.normal, np.nanmean(totals), atol=1e-9)
    rain = climate.rain(np.linspace(-6, 6, 200)[:, None])[:, 0]
    assert rain[0] >= 0 and (np.diff(rain) >= -1e-9).all()


@pytest.mark.parametrize("years", [5, 10, 20, 60])
def test_a_new_year_falls_in_the_90_percent_interval_however_short_the_record(years):
    totals = np.random.default_rng(years).gamma(3, 40, (years + 1, 6000))
    low, high = Climate.of(totals[:-1]).rain(stats.norm.ppf([[0.05], [0.95]]))
    assert ((low <= totals[-1]) & (totals[-1] <= high)).mean() == pytest.approx(0.9, abs=0.04)


def test_a_shifted_score_gives_the_lognormal_mean():
    totals = np.exp(0.5 * stats.norm.ppf((np.arange(2000) + 0.5) / 2000))[:, None]
    assert Climate.of(totals).mean(0.8, 0.6) == pytest.approx(np.exp(0.4 + 0.3**2 / 2), rel=0.005)


def test_ties_share_a_score_and_count_for_less():
    scores = normal_scores(np.array([[1, 0, 7], [2, 0, 7], [3, 0, 7], [4, 9, 7], [np.nan, np.nan, 7]]))
    assert np.nanstd(scores[:, 0]) == pytest.approx(1)
    assert scores[0, 1] == scores[2, 1] and np.nanstd(scores[:, 1]) < 0.9
    assert (scores[:, 2] == 0).all() and np.isnan(scores[4, 0])
