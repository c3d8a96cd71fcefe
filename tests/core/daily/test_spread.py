import numpy as np
from isohyet.core.daily.spread import Spread


def test_the_range_is_that_of_weibulls_plotting_positions_over_the_known_runs():
    runs = np.random.default_rng(0).normal(size=(50, 4))
    runs[:7, 1] = np.nan
    spread = Spread.of(np.array([0, 0, 9, np.nan]), list(runs))
    np.testing.assert_allclose([spread.low, spread.high], np.nanquantile(runs, [0.05, 0.95], axis=0, method="weibull"))
    assert spread.take(spread.known).inside.tolist() == [True, True, False]
