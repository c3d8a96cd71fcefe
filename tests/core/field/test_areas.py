"""The network model's means over areas."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from isohyet import Network, Region, Stations
from isohyet.benchmarks.areal import AREAS, standardised_errors, synthetic_rain
from isohyet.core.field.areas import lay_areas
from isohyet.core.field.model import fit_field
from isohyet.core.spatial.crs import transform
from isohyet.tests.helpers.support import gauges


@pytest.fixture(scope="module")
def areas():
    return lay_areas(fit_field(synthetic_rain(25, 10, "monthly", seed=1).network, use_heights=False), AREAS)


def test_an_areas_mean_is_the_mean_of_its_maps(areas):
    lon, lat = np.meshgrid(*[0.3 + (np.arange(60) + 0.5) / 100] * 2)
    ids = [str(cell) for cell in range(lon.size)]
    cells = areas.model.places_of(Stations.of(ids, ids, lon.ravel(), lat.ravel(), np.full(lon.size, np.nan)))
    maps = areas.model.estimate(cells, errors=True)
    means = areas.estimate(errors=True)
    np.testing.assert_allclose(means.rain[:, 0], maps.rain.mean(axis=1), rtol=0.005, atol=0.02)
    np.testing.assert_allclose(areas.normals[:, 0], areas.model.normals_at(cells).monthly.mean(axis=1), rtol=0.003)
    assert (means.error[:, 0] < 0.9 * maps.error.mean(axis=1)).all()


def test_the_intervals_of_months_and_years_hold_the_truth():
    for name, scores in standardised_errors(30, 12, "monthly", range(20, 26)).items():
        assert 0.82 <= np.mean(np.abs(scores) < 1.645) <= 0.96, name


def test_the_normals_error_does_not_average_away_over_a_year(areas):
    months = areas.estimate(np.arange(12), errors=True)
    year, beyond_the_record = zip(*areas.totals(np.array([np.arange(12), np.arange(-1, 11)])))
    np.testing.assert_allclose(year[0], months.rain.sum(axis=0))
    np.testing.assert_allclose(year[1], months.weather_variance.sum(axis=0))
    assert (year[2] > 4 * months.climate_variance.sum(axis=0)).all() and np.isnan(beyond_the_record).all()


@pytest.mark.parametrize("missing", [0, 5, 20])
def test_the_block_variance_is_that_of_the_weighted_gauges_less_the_true_mean(areas, missing):
    model, present = areas.model, np.arange(25) >= missing
    season = model.seasons[model.season[0]]
    points = areas.points.take(areas.for_errors[areas.for_errors < len(areas.blocks.points[0])])
    kriging = areas.errors.krige(0, present, np.empty((0, 25)))
    normals = model.climate.normals, model.normals_at(points).monthly
    at_gauges = kriging.weights[:, 0] * model.scaling.divisor(normals[0])[0]
    at_points = model.scaling.divisor(normals[1])[0] / len(points)
    variance = at_gauges @ season.matrix @ at_gauges + at_points @ season.covariance.between(points, points) @ at_points
    variance -= 2 * at_gauges @ season.covariance.between(model.gauges, points) @ at_points
    assert kriging.variance[0] == pytest.approx(variance, rel=1e-4) and not at_gauges[:missing].any()
    assert kriging.weights[:, 0] @ normals[0][0] == pytest.approx(areas.normals[0, 0], rel=0.01)


def test_the_weights_of_a_month_give_its_mean(areas):
    by_weights = [
        np.nan_to_num(rain) @ areas.weights([period % 12], ~np.isnan(rain))
        for period, rain in enumerate(areas.model.records.values)
    ]
    assert np.median(np.abs(by_weights / areas.estimate().rain - 1)) < 0.005


def monthly(stations, normals):
    random = np.random.default_rng(0)
    rain = normals * random.gamma(6, 1 / 6, (120, 1)) * random.normal(1, 0.03, (120, len(stations)))
    return Network(stations, np.datetime64("1990-01") + np.arange(120), rain, "monthly")


def test_the_dem_finds_the_rain_on_hills_that_the_gauges_shun():
    class Ridges:
        def heights(self, x, y, crs, smoothing_m=0):
            return 2000 * np.sin(np.pi * 5 * transform(x, y, crs, "EPSG:4326")[0]) ** 2

    stations = gauges(80)
    stations = replace(stations, elevation=Ridges().heights(stations.lon, stations.lat, "EPSG:4326"))
    stations = stations.take(stations.elevation < 1200)
    network = monthly(stations, 30 * np.exp(stations.elevation / 2000))
    basin = {"basin": Region(shapely.box(46.4, 35.4, 47.6, 36.6), "EPSG:4326")}
    wetness = (network.values / (30 * np.exp(stations.elevation / 2000))).mean()
    truth = 30 * wetness * np.exp(np.sin(np.linspace(0, np.pi, 999)) ** 2).mean()
    with_dem = lay_areas(fit_field(network, dem=Ridges()), basin, dem=Ridges())
    assert with_dem.estimate().rain.mean() == pytest.approx(truth, rel=0.04)
    assert lay_areas(fit_field(network, use_heights=False), basin).estimate().rain.mean() < 0.8 * truth


def test_the_series_does_not_step_when_the_wet_gauges_close():
    stations = gauges(20)
    normals = 30 + 60 * (stations.lon - 46)
    whole = monthly(stations, normals)
    closed = (np.arange(120) >= 60)[:, None] & (stations.lon > 47)
    east = {"east": Region(shapely.box(47, 35.4, 47.8, 36.6), "EPSG:4326")}
    full, gappy = (
        lay_areas(fit_field(network, use_heights=False), east).estimate(errors=True)
        for network in (whole, replace(whole, values=np.where(closed, np.nan, whole.values)))
    )
    assert gappy.rain[60:].sum() == pytest.approx(full.rain[60:].sum(), rel=0.02)
    assert gappy.weather_variance[60:].sum() > full.weather_variance[60:].sum()
