import numpy as np
import pytest
from isohyet.core.stats.normal import bivariate_normal_cdf, normal_density
from scipy import integrate, special


@pytest.mark.parametrize("correlation", [-0.9, 0, 0.4, 0.99])
def test_the_bivariate_cdf_is_the_integral_of_the_conditional_one(correlation):
    def integral(a, b):
        def integrand(x):
            return normal_density(x) * special.ndtr((b - correlation * x) / np.sqrt(1 - correlation**2))

        return integrate.quad(integrand, -9, a)[0]

    limits = np.array([-2.5, -0.3, 0, 1.2])
    found = bivariate_normal_cdf(limits[:, None], limits, np.array(correlation))
    np.testing.assert_allclose(found, [[integral(a, b) for b in limits] for a in limits], atol=1e-8)


def test_infinite_limits_give_the_margins():
    found = bivariate_normal_cdf(np.array([np.inf, -np.inf]), np.array(0.7), np.array(0.5))
    np.testing.assert_allclose(found, [special.ndtr(0.7), 0], atol=1e-12)
