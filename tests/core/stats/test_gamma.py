import numpy as np
import pytest
from isohyet.core.stats.gamma import maximum_likelihood_shape, thom_shape
from scipy import special, stats


@pytest.mark.parametrize("true_shape", [0.3, 0.8, 3, 30])
def test_the_shapes_match_scipys_fit(true_shape):
    depths = np.random.default_rng(0).gamma(true_shape, 8, 200)
    log_ratio = np.log(depths.mean()) - np.log(depths).mean()
    expected, _, _ = stats.gamma.fit(depths, floc=0)
    assert maximum_likelihood_shape(log_ratio) == pytest.approx(expected, rel=1e-9)
    assert thom_shape(log_ratio) == pytest.approx(expected, rel=0.15 if true_shape < 0.5 else 0.02)


def test_the_likelihood_equation_is_solved_over_the_range_of_rain():
    log_ratio = np.geomspace(0.005, 5, 50)
    shape = maximum_likelihood_shape(log_ratio)
    np.testing.assert_allclose(np.log(shape) - special.digamma(shape), log_ratio, rtol=1e-11)


def test_equal_values_have_a_finite_shape():
    assert maximum_likelihood_shape(0.0) == pytest.approx(100, rel=0.01)
    assert maximum_likelihood_shape(0.0, least_log_ratio=1e-6) == pytest.approx(5e5, rel=0.01)
