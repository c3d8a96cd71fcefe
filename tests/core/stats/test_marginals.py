import numpy as np
import pytest
from isohyet.core.stats.marginals import FAMILIES, Marginal, best_marginal
from scipy import stats


@pytest.mark.parametrize(
    ("family", "reference"),
    [
        ("gumbel", stats.gumbel_r(300, 60)),
        ("pearson3", stats.pearson3(-0.8, 400, 90)),
        ("lognormal3", stats.lognorm(0.4, 100, 250)),
        ("gamma", stats.gamma(2.5, scale=40)),
    ],
)
def test_margins_give_scipys_quantiles(family, reference):
    margin = Marginal(family, reference.mean(), reference.std(), float(reference.stats("s")))
    for z in (np.linspace(-3, 3, 13), np.linspace(-3, 3, 3001)):
        np.testing.assert_allclose(margin.rain(z), reference.ppf(stats.norm.cdf(z)), rtol=2e-5)
        np.testing.assert_allclose(margin.scores(margin.rain(z)), z, atol=1e-3)


def test_the_best_margin_normalises_a_skewed_series_even_with_a_zero():
    x = np.random.default_rng(2).lognormal(5, 0.7, 300)
    for values in (x, np.append(x, 0)):
        margin = best_marginal(values)
        assert margin.family in FAMILIES[1:]
        assert abs(stats.skew(margin.scores(values))) < 0.6 * stats.skew(values)
