import numpy as np
import pytest
from isohyet.core.stats.quantiles import observed_quantile, weibull_quantiles


@pytest.mark.parametrize("count", [1, 2, 7, 101])
def test_the_quantiles_are_those_of_a_later_numpy(count):
    samples = np.random.default_rng(count).gamma(2, size=(count, 3, 2))
    shares = [0, 0.05, 0.5, 0.95, 1]
    expected = np.quantile(samples, shares, axis=0, method="weibull")
    np.testing.assert_allclose(weibull_quantiles(samples, shares), expected, rtol=1e-12)
    gappy = np.r_[np.nan, samples.ravel()]
    for share in shares:
        assert observed_quantile(gappy, share, upward=True) == np.nanquantile(gappy, share, method="higher")
        assert observed_quantile(gappy, share, upward=False) == np.nanquantile(gappy, share, method="lower")
