import numpy as np
import pandas as pd
from isohyet.core.stats.moments import count_present, nan_mean, nan_variance, ratio_or_nan


def test_moments_match_pandas_whatever_the_gaps():
    values = np.random.default_rng(0).gamma(2, 10, (6, 7))
    values[np.arange(6)[:, None] >= np.arange(7)] = np.nan
    frame = pd.DataFrame(values)
    assert count_present(values).tolist() == list(range(7))
    np.testing.assert_allclose(nan_mean(values), frame.mean())
    np.testing.assert_allclose(nan_variance(values), frame.var())
    np.testing.assert_allclose(nan_variance(values, fewest=5), frame.var().where(frame.count() >= 5))


def test_a_ratio_needs_a_positive_denominator():
    np.testing.assert_array_equal(ratio_or_nan(np.ones(3), np.array([4, 0, -1])), [0.25, np.nan, np.nan])
