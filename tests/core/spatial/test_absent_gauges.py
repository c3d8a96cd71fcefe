import numpy as np
from isohyet import Variogram
from isohyet.core.progress import SILENT
from isohyet.core.spatial.absent_gauges import StandIns, gauge_levels


def test_a_gauge_that_saw_only_wet_periods_gets_its_true_level():
    levels = np.array([0.5, 1, 1.5])
    rain = np.outer(np.linspace(10, 200, 40), levels)
    rain[:30, 0] = np.nan
    np.testing.assert_allclose(gauge_levels(rain), levels, rtol=1e-3)


def test_passing_on_the_weights_is_the_same_as_filling_the_gaps():
    random = np.random.default_rng(0)
    xy, levels, weights = random.uniform(0, 100, (8, 2)), random.uniform(0.5, 2, 8), random.uniform(0, 1, (8, 3))
    present = np.arange(8) % 3 > 0
    rain = np.where(present, random.gamma(4, 20, (5, 8)), np.nan)
    stand_ins = StandIns(xy, levels, Variogram("exponential", 0.1, 1, 60))
    reweighting = stand_ins.reweighted(weights, present, rain[:, present])
    np.testing.assert_allclose(rain[:, present] @ reweighting.weights, stand_ins.filled(rain, SILENT) @ weights)
    assert (reweighting.variance > 0).all()
