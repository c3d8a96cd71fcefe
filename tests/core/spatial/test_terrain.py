"""Drift, direction, scale and windows, and maps of probabilities."""

from dataclasses import replace

import numpy as np
import pykrige
import pytest
from isohyet import (
    DemFile,
    ForecastPlan,
    InputError,
    PointValues,
    ProbabilityMaps,
    RainQuery,
    Variogram,
    gauge_rain,
    krige,
)
from isohyet.core.palette import level_colours
from isohyet.core.spatial.crs import transform
from isohyet.core.spatial.kriging import Kriging
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import said
from scipy import stats
from scipy.spatial.distance import cdist


def field(variogram, count=120, seed=0):
    random = np.random.default_rng(seed)
    km = random.uniform(0, 100, (count, 2))
    places = variogram.stretched(km)
    return km, np.linalg.cholesky(variogram.sill - variogram(cdist(places, places))) @ random.standard_normal(count)


def mapped(km, values, **options):
    return krige(PointValues.of(*(1000 * km.T), values), **{"pixel_size": 5000, **options})


class Ripples:
    def heights(self, x, y, crs, smoothing_m=0):
        return 1000 + 500 * np.sin(x / 3000) * np.cos(y / 4000)


def test_normals_with_a_dem_on_real_gauges(real, shared):
    inside = 0
    for name, last_year, count, most in (("us_southwest", 2000, 44, 55), ("colorado", 1990, 150, 88)):
        points = gauge_rain(real(name), RainQuery(first_year=1961, last_year=last_year, min_coverage=90)).points
        fit = krige(points, dem=DemFile(shared / "data" / name / "dem.tif"), pixel_size=20_000).fits[0]
        assert len(fit.observed) == count and fit.rmse <= most
        inside += fit.coverage_90 * count
    assert 0.85 <= inside / 194 <= 0.95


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


def test_a_given_direction_matches_pykrige():
    km, rain = field(Variogram("spherical", 1, 100, 40), 30)
    theirs = pykrige.OrdinaryKriging(
        *km.T, rain, "spherical", {"psill": 100, "range": 80, "nugget": 5}, anisotropy_scaling=3, anisotropy_angle=60
    ).execute("points", *(km.T + 3))
    ours = Kriging(km, rain[:, None], Variogram("spherical", 5, 100, 80, 30, 3)).predict(km + 3)
    np.testing.assert_allclose([ours[0][0], ours[1]], theirs, rtol=1e-6)


def test_a_transform_is_used_for_a_skewed_field_and_loses_no_rain():
    km, scores = field(Variogram("spherical", 0.05, 1, 35), 200)
    rain = 100 * np.exp(scores)
    chosen, plain = (mapped(km, rain, transform=each, anisotropy="none") for each in ("auto", "none"))
    assert chosen.fits[0].scale.name != "none" and chosen.fits[0].crps.mean() < 0.95 * plain.fits[0].crps.mean()
    assert chosen.areal_means[0] == pytest.approx(plain.areal_means[0], rel=0.06)
    assert mapped(km, 300 + 30 * scores, anisotropy="none").fits[0].scale.name == "none"
    with pytest.raises(InputError, match="goes down to 0"):
        mapped(km, np.r_[0, rain[1:]], transform="log")


def test_a_large_network_gets_a_window_that_hardly_changes_the_map():
    truth = Variogram("spherical", 5, 100, 30)
    km, rain = field(truth, 1100)
    surface = mapped(km, rain, variogram=truth, extent=(0, 0, 1e5, 1e5))
    whole = Kriging(km, rain[:, None], truth).predict(surface.canvas.targets)
    assert said(surface, "32 nearest") and np.abs(surface.values.ravel() - whole[0][0]).mean() < 0.4
    np.testing.assert_allclose(surface.errors.ravel() ** 2, whole[1], rtol=0.05)


@pytest.mark.parametrize("neighbours", [None, 6])
def test_no_skill_is_a_third_everywhere_and_quantiles_hold_the_kriging_error(neighbours):
    forecast = ForecastPlan(members=2000).forecast(monthly_network(80), seed=1)
    # Every member is the same flat field, so that only the forecast's spread is left.
    flat = replace(forecast, members=np.repeat(forecast.members[:, :, :1], 12, axis=2))
    surface = krige(forecast.mean, pixel_size=10_000, neighbours=neighbours, transform="none")
    maps = ProbabilityMaps(forecast, surface, depth=600)
    np.testing.assert_allclose(maps.chances.values[:3], 1 / 3, atol=0.06)
    np.testing.assert_allclose(maps.percent_of_normal.values, 100, atol=3)
    assert (np.diff(maps.quantiles.values, axis=0) > 0).all()
    under = maps.chances.values[3]
    assert np.mean((under > 0.5) == (maps.quantiles.values[3] < 600)) > 0.99 and np.ptp(under) > 0.3
    np.testing.assert_allclose(
        ProbabilityMaps(flat, krige(flat.mean, pixel_size=10_000)).quantiles.values[0],
        np.percentile(forecast.members[:, 0, 0], 5),
        rtol=1e-4,
    )


def test_a_certain_forecast_keeps_the_kriging_error():
    forecast = ForecastPlan().forecast(monthly_network(count=25), seed=1)
    rain = forecast.members.mean(axis=0) + np.random.default_rng(0).normal(0, 20, 25)
    certain = replace(forecast, members=np.broadcast_to(rain, forecast.members.shape))
    surface = krige(certain.mean, pixel_size=10_000, transform="none")
    quantiles = ProbabilityMaps(certain, surface).quantiles.values
    np.testing.assert_allclose(quantiles[3], surface.values[0], rtol=1e-3)
    np.testing.assert_allclose(quantiles[6] - quantiles[3], stats.norm.ppf(0.95) * surface.errors[0], rtol=0.01)


def test_chances_follow_a_drought_in_the_west():
    network = monthly_network(count=20)
    west = network.stations.lon < 46.8
    network = changed(network, slice(-12, None), slice(None), network.values.mean(axis=0) * np.where(west, 0.5, 1.1))
    forecast = ForecastPlan(months_observed=8).forecast(network, seed=1)
    surface = krige(forecast.mean, pixel_size=2500)
    chances, grid = ProbabilityMaps(forecast, surface).chances, surface.grid
    x, y = transform(network.stations.lon, network.stations.lat, "EPSG:4326", grid.crs)
    at_gauges = chances.values[0][
        ((grid.north - y) // grid.pixel).astype(int), ((x - grid.west) // grid.pixel).astype(int)
    ]
    assert chances.bands == ("1999 p_below", "1999 p_near", "1999 p_above")
    assert np.abs(at_gauges - forecast.table().frame.p_below).mean() < 0.07 and np.ptp(at_gauges) > 0.7
    np.testing.assert_allclose(chances.values.sum(axis=0), 1, atol=1e-6)


def test_a_diverging_legend_is_pale_at_normal_whatever_the_breaks():
    assert level_colours([90, 110, 150, 200], "percent")[1] == level_colours([-2, -1, 1], "departure")[2] == "#f5f5f5"
    for levels in ([100], [150, 200], [50, 100, 150], []):
        assert len(set(level_colours(levels, "percent"))) == len(levels) + 1
