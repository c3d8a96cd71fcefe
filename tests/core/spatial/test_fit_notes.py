import numpy as np
from isohyet import Variogram
from isohyet.tests.helpers.fields import Ripples, scattered, small
from isohyet.tests.helpers.support import said


def test_a_given_variogram_that_fails_is_called_out():
    x, y, rain = scattered()
    rain[0] = 0
    assert said(small(x, y, rain, variogram=Variogram("gaussian", 0, 1000, 200)), "far worse than their mean")


def test_a_map_that_swings_far_beyond_its_gauges_says_so():
    x, y, rain = scattered()
    x[1], y[1], rain[1] = x[0] + 1000, y[0], rain[0] + 60
    wild = small(x, y, rain, variogram=Variogram("gaussian", 0, 5000, 40))
    assert wild.values.max() > rain.max() + 100 and said(wild, "far beyond its gauges")
    for sound in ("auto", Variogram("gaussian", 500, 5000, 40), Variogram("spherical", 0, 5000, 40)):
        assert not said(small(x, y, rain, variogram=sound), "far beyond its gauges")


def test_a_drift_explains_rain_beyond_the_gauges():
    x, y, _ = scattered(80)
    heights = Ripples().heights(x, y, "")
    in_valleys = heights < 950
    rain = (heights + np.random.default_rng(0).normal(0, 5, 80))[in_valleys]
    surface = small(x[in_valleys], y[in_valleys], rain, dem=Ripples(), pixel_size=1000)
    assert surface.values.max() > rain.max() + np.ptp(rain) / 2 and not said(surface, "far beyond its gauges")
