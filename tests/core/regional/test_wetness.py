import numpy as np
import pytest
from isohyet.core.regional.wetness import DailyRate, WetnessField
from isohyet.tests.helpers.support import gauges


def field_of(ratios):
    """Donors with a normal rate of 2 a day, from their ratios to it by year, month and donor."""
    count = ratios.shape[-1]
    rate = DailyRate(amount=60 * ratios, days=np.full(ratios.shape, 30.0))
    return WetnessField(rate, normal=np.full((12, count), 2.0), depth=1, km=gauges(count).distances_km())


def test_a_month_is_as_wet_as_the_donors_say_and_normal_without_them():
    shared = np.random.default_rng(0).uniform(0.3, 1.7, (20, 12, 1))
    field = field_of(np.tile(shared, 6))
    near = field.at(np.arange(240), np.full(6, 10.0))
    np.testing.assert_allclose(near.ratio, shared.ravel(), atol=0.04)
    assert near.unexplained.max() < 0.05
    alone = field.at(np.arange(240), np.full(6, np.inf))
    assert set(alone.ratio) == set(alone.unexplained) == {1}


def test_only_departures_that_last_count_as_persistent():
    random = np.random.default_rng(1)
    weather = random.uniform(0.5, 1.5, (40, 12, 1)) + random.normal(0, 0.1, (40, 12, 8))
    bias = np.repeat(random.normal(0, 0.1, (4, 1, 8)), 10, axis=0)
    assert field_of(weather).persistent_variance() < 0.001
    assert field_of(weather + bias).persistent_variance() == pytest.approx(0.1**2, rel=0.5)
