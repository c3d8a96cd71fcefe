import numpy as np
import pytest
from isohyet import (
    InputError,
    Variogram,
)
from isohyet.tests.helpers.fields import Ripples, field, mapped, scattered, small
from isohyet.tests.helpers.support import said


def test_noise_gives_the_likeliest_variogram_a_flat_map_and_says_why():
    rain = np.random.default_rng(1).normal(300, 30, 30)
    surface = small(*scattered()[:2], rain, variogram="likeliest")
    assert said(surface, "no spatial structure")
    np.testing.assert_allclose(surface.values, rain.mean(), rtol=1e-6)


def test_noise_is_mostly_smoothed_away_with_a_warning():
    rain = np.random.default_rng(1).normal(300, 30, 30)
    surface = small(*scattered()[:2], rain)
    assert said(surface, "no spatial structure") and surface.values.std() < 0.5 * rain.std()


def test_a_lone_shower_stays_where_it_fell():
    x, y, _ = scattered()
    for wet in (0, 7, 19):
        surface = small(x, y, 80.0 * (np.arange(30) == wet))
        assert surface.values.max() > 50 and np.median(surface.values) < 0.5 and surface.values.min() == 0


def test_a_drift_is_used_only_where_it_helps():
    km, rain = field(Variogram("spherical", 1, 400, 60), 40)
    wet = 300 + rain + 0.1 * Ripples().heights(*(1000 * km.T), "")
    assert mapped(km, wet, dem=Ripples()).fits[0].drift_per_100m == pytest.approx(10, abs=1.5)
    plain, forced = (mapped(km, 300 + rain, dem=Ripples(), drift=each) for each in ("auto", "always"))
    assert said(plain, "Elevation is not used") and np.array_equal(plain.values, mapped(km, 300 + rain).values)
    assert forced.fits[0].drift_per_100m is not None and not np.array_equal(forced.values, plain.values)
    with pytest.raises(InputError, match="needs a DEM"):
        mapped(km, wet, drift="always")


def test_a_direction_is_found_only_where_there_is_one():
    km, rain = field(Variogram("spherical", 1, 100, 90, 60, 4))
    found, blind = (mapped(km, rain, anisotropy=each).fits[0] for each in ("auto", "none"))
    assert found.variogram.azimuth == pytest.approx(60, abs=10) and found.variogram.range_ratio > 2.5
    assert blind.variogram.range_ratio == 1 and found.rmse < 0.9 * blind.rmse
    plain = [field(Variogram("spherical", 1, 100, 40), 60, seed) for seed in range(8)]
    assert sum(mapped(*each).fits[0].variogram.range_ratio > 1 for each in plain) <= 1
    assert mapped(*plain[0], anisotropy="fitted").fits[0].variogram.range_ratio > 1


def test_a_transform_is_used_for_a_skewed_field_and_loses_no_rain():
    km, scores = field(Variogram("spherical", 0.05, 1, 35), 200)
    rain = 100 * np.exp(scores)
    chosen, plain = (mapped(km, rain, transform=each, anisotropy="none") for each in ("auto", "none"))
    assert chosen.fits[0].scale.name != "none" and chosen.fits[0].crps.mean() < 0.95 * plain.fits[0].crps.mean()
    assert chosen.areal_means[0] == pytest.approx(plain.areal_means[0], rel=0.06)
    assert mapped(km, 300 + 30 * scores, anisotropy="none").fits[0].scale.name == "none"
    with pytest.raises(InputError, match="goes down to 0"):
        mapped(km, np.r_[0, rain[1:]], transform="log")
