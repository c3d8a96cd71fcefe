import numpy as np
import pytest
from isohyet.core.daily.amount_distributions import ExtendedPareto
from isohyet.core.daily.extended_pareto_fit import fit_extended_pareto
from isohyet.core.progress import SILENT
from isohyet.tests.helpers.days import days_of


@pytest.mark.parametrize("shape", [0.04, 0.18])
def test_the_networks_tail_and_variation_are_recovered(shape):
    random = np.random.default_rng(0)
    size = (60 * 365, 12)
    excess = ExtendedPareto.from_moments(mean=7, cv=1.3, shape=shape).at_scores(random.standard_normal(size))
    fit = fit_extended_pareto(days_of((0.8 + excess) * (random.random(size) < 0.3)), SILENT)
    assert fit.shape == pytest.approx(shape, abs=0.03)
    assert fit.cv.mean() == pytest.approx(1.3, rel=0.02)
