"""Synthetic annual series."""

import numpy as np
import pytest
from isohyet import (
    fit_annual,
)
from isohyet.tests.helpers import kurdistan


@pytest.mark.parametrize("method", ["matalas", "shrunk"])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_series_keep_the_kurdistan_table(method, seed):
    simulation = fit_annual(kurdistan.totals(seed), method, trend="ignore").simulate(21, 1000, seed=1)
    rain = simulation.values.reshape(-1, 8)
    np.testing.assert_allclose(rain.mean(axis=0), kurdistan.MEAN, rtol=0.01)
    np.testing.assert_allclose(rain.std(axis=0), kurdistan.SD, rtol=0.04)
    np.testing.assert_allclose(np.corrcoef(rain.T), kurdistan.CORRELATION, atol=0.03)
    assert simulation.comparison().simulated_hurst.between(0.5, 0.8).all()
