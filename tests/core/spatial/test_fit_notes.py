from isohyet import Variogram
from isohyet.tests.helpers.fields import scattered, small
from isohyet.tests.helpers.support import said


def test_a_given_variogram_that_fails_is_called_out():
    x, y, rain = scattered()
    rain[0] = 0
    assert said(small(x, y, rain, variogram=Variogram("gaussian", 0, 1000, 200)), "far worse than their mean")
