import numpy as np
from isohyet import Variogram
from isohyet.core.spatial.kriging import Kriging
from isohyet.tests.helpers.fields import field, mapped
from isohyet.tests.helpers.support import said


def test_a_large_network_gets_a_window_that_hardly_changes_the_map():
    truth = Variogram("spherical", 5, 100, 30)
    km, rain = field(truth, 1100)
    surface = mapped(km, rain, variogram=truth, extent=(0, 0, 1e5, 1e5))
    whole = Kriging(km, rain[:, None], truth).predict(surface.canvas.targets)
    assert said(surface, "32 nearest") and np.abs(surface.values.ravel() - whole[0][0]).mean() < 0.4
    np.testing.assert_allclose(surface.errors.ravel() ** 2, whole[1], rtol=0.05)
