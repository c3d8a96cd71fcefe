"""The standardized precipitation index."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.drought.spi import spi
from scipy import stats


@given(st.integers(0, 999), st.floats(0.4, 30), st.integers(0, 12))
def test_spi_agrees_with_scipy(seed, shape, dry):
    wet = np.random.default_rng(seed).gamma(shape, 20, 30)
    rain, fitted = np.r_[wet, np.zeros(dry), np.nan][:, None], stats.gamma(*stats.gamma.fit(wet, floc=0))
    expected = stats.norm.ppf((dry + 30 * fitted.cdf(wet)) / (30 + dry)).clip(-3.09, 3.09)
    scores = spi(rain, rain)[:, 0]
    np.testing.assert_allclose(scores[:30], expected, atol=1e-5)
    assert np.isnan(scores[-1]) and (scores[30:-1] < 0).all()
