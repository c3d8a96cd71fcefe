import numpy as np
import pytest
from isohyet.core.stats.polynomials import normal_quadrature, normalized_hermite, polyval


def test_each_polynomial_is_evaluated_at_its_own_point():
    random = np.random.default_rng(0)
    coefficients = random.normal(size=(3, 4, 5))
    x = random.normal(size=(3, 1))
    np.testing.assert_allclose(polyval(coefficients, x), np.einsum("ijk,ik->ij", coefficients, x ** np.arange(5)))
    along_middle = np.einsum("ijk,ij->ik", coefficients, x ** np.arange(4))
    np.testing.assert_allclose(polyval(coefficients, x, axis=-2), along_middle)


def test_the_hermite_polynomials_are_orthonormal_under_the_quadrature():
    nodes, weights = normal_quadrature(11)
    assert weights @ np.exp(nodes) == pytest.approx(np.exp(0.5))
    hermite = normalized_hermite(nodes, 8)
    np.testing.assert_allclose(hermite.T @ (weights[:, None] * hermite), np.eye(8), atol=1e-12)
