import numpy as np
import pytest
from isohyet import (
    InputError,
    Variogram,
)
from isohyet.tests.helpers.fields import scattered, small
from isohyet.tests.helpers.support import said


def test_gauges_on_one_spot_are_merged_and_a_gaussian_without_nugget_is_stable():
    x, y, rain = scattered(60)
    x[1], y[1] = x[0], y[0]
    surface = small(x, y, rain, variogram=Variogram("gaussian", 0, 3000, 200))
    assert said(surface, "1 + 2") and said(surface, "to keep the equations stable")
    assert surface.samples.values[0, 0] == rain[:2].mean()
    assert np.isfinite(surface.values).all() and surface.values.max() < 2 * rain.max()


def test_empty_values_and_places_are_skipped_by_name_and_three_points_are_the_least():
    x, y, rain = scattered(7)
    rain[2], x[4] = np.nan, np.nan
    surface = small(x, y, rain)
    assert said(surface, "no value: 3") and said(surface, "no coordinates: 5") and said(surface, "default linear")
    assert np.isfinite(small([0, 1e4, 2e4], [0, 0, 0], [1, 2, 3], "", pixel_size=500).values).all()
    with pytest.raises(InputError, match="at least 3"):
        small(x[:3], y[:3], rain[:3])
