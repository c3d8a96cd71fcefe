import numpy as np
import pytest
from isohyet.core.daily.amount_distributions import ExtendedPareto, GeneralizedPareto, Piecewise
from scipy import integrate, special, stats

EXCESS = np.linspace(0, 90, 31)


@pytest.mark.parametrize("shape", [-0.2, 0, 0.3])
def test_the_pareto_is_scipys(shape):
    pareto = GeneralizedPareto(shape, scale=6)
    np.testing.assert_allclose(pareto.cdf(EXCESS), stats.genpareto.cdf(EXCESS, shape, scale=6), atol=1e-12)
    assert pareto.mean == pytest.approx(stats.genpareto.mean(shape, scale=6))


def test_the_extended_pareto_is_a_power_of_the_pareto():
    extended = ExtendedPareto(shape=0.15, scale=6, power=0.7)
    scores = np.linspace(-4, 5, 19)
    np.testing.assert_allclose(extended.cdf(EXCESS), stats.genpareto.cdf(EXCESS, 0.15, scale=6) ** 0.7)
    np.testing.assert_allclose(extended.cdf(extended.at_scores(scores)), special.ndtr(scores), atol=1e-9)
    assert extended.mean == pytest.approx(integrate.quad(lambda x: 1 - extended.cdf(x), 0, np.inf)[0])


def test_a_piecewise_distribution_needs_values_above_its_join():
    assert Piecewise.fit(np.r_[np.arange(1.0, 40), np.full(20, 50)]) is None
