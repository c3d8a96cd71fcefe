import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.daily.spell_distributions import MIXTURES, NAMES, SpellDistribution
from isohyet.tests.helpers.spell_lengths import TRUTHS, X
from scipy import stats


@given(st.sampled_from(NAMES), st.floats(0.02, 0.98), st.floats(0.02, 0.98), st.floats(0.02, 0.98))
def test_spell_distributions_sum_to_one(name, a, b, c):
    parameters = (
        (a, b, c * (80 if name.endswith("PD") else 1)) if name in MIXTURES else (9 * a, b) if name == "NBINO" else (a,)
    )
    assert SpellDistribution(name, parameters).pmf(X).sum() == pytest.approx(1, abs=1e-9)


def test_spell_distributions_are_scipys():
    x = X[:40]
    expected = {
        "GD": stats.geom.pmf(x, 0.2),
        "LSD": stats.logser.pmf(x, 0.8),
        "MGPD": 0.7 * stats.geom.pmf(x, 0.3) + 0.3 * stats.poisson.pmf(x - 1, 20),
        "NBINO": stats.nbinom.pmf(x, 2.5, 0.3) / stats.nbinom.sf(0, 2.5, 0.3),
        "POIS": stats.poisson.pmf(x, 2.2) / stats.poisson.sf(0, 2.2),
    }
    for name, pmf in expected.items():
        np.testing.assert_allclose(SpellDistribution(name, TRUTHS[name]).pmf(x), pmf, rtol=1e-9)


def test_every_mixture_weights_its_components_in_the_stated_order():
    x = X[:40]

    def truncated_poisson(mean):
        return stats.poisson.pmf(x, mean) / stats.poisson.sf(0, mean)

    expected = {
        "MGD": 0.3 * stats.geom.pmf(x, 0.03) + 0.7 * stats.geom.pmf(x, 0.4),
        "MLSD": 0.4 * stats.logser.pmf(x, 0.99) + 0.6 * stats.logser.pmf(x, 0.4),
        "MLGD": 0.5 * stats.logser.pmf(x, 0.6) + 0.5 * stats.geom.pmf(x, 0.05),
        "MLPD": 0.7 * stats.logser.pmf(x, 0.8) + 0.3 * stats.poisson.pmf(x - 1, 12),
        "MGTPD": 0.6 * stats.geom.pmf(x, 0.05) + 0.4 * truncated_poisson(3),
        "MLTPD": 0.6 * stats.logser.pmf(x, 0.95) + 0.4 * truncated_poisson(8),
    }
    for name, pmf in expected.items():
        np.testing.assert_allclose(SpellDistribution(name, TRUTHS[name]).pmf(x), pmf, rtol=1e-9)
