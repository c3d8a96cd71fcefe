from dataclasses import replace

import numpy as np
import pytest
from isohyet import (
    ForecastPlan,
    ProbabilityMaps,
    krige,
)
from isohyet.core.spatial.crs import transform
from isohyet.tests.helpers.made_up import changed, monthly_network
from scipy import stats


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
