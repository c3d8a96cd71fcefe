import numpy as np
import pytest
from isohyet.core.progress import SILENT
from isohyet.core.regional.climate import RAIN
from isohyet.core.regional.climate_map import ClimateMap, Places
from isohyet.tests.helpers.support import gauges

SHARES = 1 + 0.5 * np.cos(np.arange(12) * np.pi / 6)


def climate_of(levels):
    return np.tile(np.outer(SHARES, levels), (5, 1, 1))


def test_a_level_that_follows_elevation_is_kriged_with_it_but_cannot_run_away():
    places = Places.of(gauges(12))
    levels = np.exp(places.elevation / 1000 + np.random.default_rng(0).normal(0, 0.01, 12))
    climate_map = ClimateMap(places, climate_of(levels), SILENT)
    assert climate_map.uses_elevation
    slope, summit = climate_map.at(Places(places.xy[:2] + 5, np.array([1500.0, 8000]))).values[RAIN].T
    np.testing.assert_allclose(slope, np.exp(1.5) * SHARES, rtol=0.03)
    assert summit.mean() == pytest.approx(levels.max() * np.sqrt(levels.max() / levels.min()))


def test_two_gauges_give_their_geometric_mean_with_the_stated_variance():
    places = Places.of(gauges(2))
    kriged = ClimateMap(places, climate_of(np.array([1.0, 4.0])), SILENT).at(places).site(0)
    np.testing.assert_allclose(kriged.values[RAIN], 2 * SHARES)
    assert kriged.level_variance[RAIN] == pytest.approx((2 * np.log(2) ** 2 + 0.35**2) / 2 * 1.5)
