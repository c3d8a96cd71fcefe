import numpy as np
from isohyet import Variogram
from isohyet.tests.helpers.fields import scattered, small


def test_both_engines_draw_the_same_map_and_a_window_another():
    options = {"variogram": Variogram("gaussian", 20, 3000, 80)}
    ours, theirs = small(*scattered(), **options), small(*scattered(), engine="pykrige", **options)
    np.testing.assert_allclose(ours.values, theirs.values, rtol=1e-6)
    np.testing.assert_allclose(ours.errors, theirs.errors, rtol=1e-5)
    assert (
        1 < np.nanmax(np.abs(small(*scattered(), engine="pykrige", neighbours=5, **options).values - ours.values)) < 100
    )
    ours, theirs = (small(*scattered(), engine=name, neighbours=5, **options) for name in ("isohyet", "pykrige"))
    np.testing.assert_allclose(ours.values, theirs.values, rtol=1e-6)
    np.testing.assert_allclose(ours.errors, theirs.errors, rtol=1e-5)
