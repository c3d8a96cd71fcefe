"""Rain over areas."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import PointValues, Region, Variogram, fit_areal, krige
from scipy.spatial.distance import cdist

SQUARE = {"square": Region(shapely.box(2e4, 2e4, 6e4, 7e4))}


def test_block_kriging_is_the_mean_of_the_map_beside_thiessen_polygons():
    random, variogram = np.random.default_rng(0), Variogram("spherical", 10, 100, 50)
    xy, rain = random.uniform(0, 1e5, (15, 2)), random.gamma(9, 40, (15, 3))
    rain[4, 2] = np.nan
    points, square = PointValues.of(*xy.T, rain), SQUARE["square"]
    areal = fit_areal(points, SQUARE, variogram=variogram).estimate()
    fine = krige(points, square, variogram=variogram, pixel_size=500)
    np.testing.assert_allclose(areal.kriged[:2, 0], fine.areal_means[:2], rtol=5e-4)
    for period, column in enumerate(rain.T):
        seen = ~np.isnan(column)
        gauges = shapely.points(xy[seen])
        cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(gauges), extend_to=square.geometry))
        owners = [shapely.contains(cell, gauges).argmax() for cell in cells]
        shares = shapely.area(shapely.intersection(cells, square.geometry)) / square.geometry.area
        assert areal.thiessen[period, 0] == pytest.approx(shares @ column[seen][owners], rel=2e-3)
        assert areal.arithmetic[period, 0] == pytest.approx(column[seen][square.geometry.contains(gauges)].mean())


@pytest.mark.parametrize("missing", [0, 0.4])
def test_the_areal_error_is_the_real_one(missing):
    random = np.random.default_rng(3)
    cells = np.stack(np.meshgrid(np.arange(21, 60, 2), np.arange(21, 70, 2)), axis=-1).reshape(-1, 2)
    km = np.vstack([random.uniform(0, 100, (30, 2)), cells])
    fields = random.standard_normal((400, len(km))) @ np.linalg.cholesky(np.exp(-cdist(km, km) / 40)).T
    fields = random.gamma(4, 25, (400, 1)) * (5 + fields)
    rain = np.where(random.random((400, 30)) < missing, np.nan, fields[:, :30])
    areal = fit_areal(PointValues.of(*(1000 * km[:30].T), rain.T), SQUARE).estimate()
    errors = areal.kriged[:, 0] - fields[:, 30:].mean(axis=1)
    assert 0.84 <= np.mean(np.abs(errors) < 1.645 * areal.error[:, 0]) <= 0.96
    assert errors.std() < (areal.thiessen[:, 0] - fields[:, 30:].mean(axis=1)).std()


def test_the_series_does_not_step_when_the_wet_gauge_closes():
    random = np.random.default_rng(0)
    xy = np.vstack([[4e4, 4.5e4], random.uniform(0, 1e5, (9, 2))])
    rain = np.r_[900, np.full(9, 300)][:, None] * random.gamma(16, 1 / 16, 40) * random.normal(1, 0.03, (10, 40))
    whole = fit_areal(PointValues.of(*xy.T, rain), SQUARE).estimate()
    rain[0, 20:], rain[:, 39] = np.nan, np.nan
    areal = fit_areal(PointValues.of(*xy.T, rain), SQUARE).estimate()
    np.testing.assert_allclose(areal.kriged[:39], whole.kriged[:39], rtol=0.06)
    assert (areal.thiessen[20:39] < 0.7 * whole.thiessen[20:39]).all() and np.isnan(areal.kriged[39, 0])


def test_a_dem_finds_the_rain_on_an_ungauged_hill():
    class Hill:
        def heights(self, x, y, crs, smoothing_m=0):
            return 300 * np.sin(x / 7e3) ** 2 + 1000 * shapely.intersects_xy(SQUARE["square"].geometry, x, y)

    random = np.random.default_rng(0)
    xy = random.uniform(0, 1e5, (40, 2))
    xy = xy[Hill().heights(*xy.T, "") < 1000]
    points = PointValues.of(*xy.T, 200 + 0.3 * Hill().heights(*xy.T, "")[:, None] + random.normal(0, 2, (len(xy), 5)))
    assert fit_areal(points, SQUARE, Hill()).estimate().kriged.mean() == pytest.approx(545, rel=0.03)
    assert fit_areal(points, SQUARE).estimate().kriged.mean() < 300


@settings(max_examples=25)
@given(st.integers(0, 999), st.integers(3, 16), st.floats(0, 0.6), st.floats(0, 1))
def test_any_showers_give_a_finite_series(seed, count, gaps, dry):
    random = np.random.default_rng(seed)
    rain = random.gamma(0.6, 8, (count, 30)) * (random.random((count, 30)) > dry)
    rain[:, 1:][random.random((count, 29)) < gaps] = np.nan
    areal = fit_areal(PointValues.of(*random.uniform(0, 1e5, (2, count)), rain), SQUARE).estimate()
    assert (areal.kriged[areal.gauges > 0] >= 0).all() and np.isfinite(areal.error[areal.gauges > 2]).all()
    assert not areal.kriged[(areal.gauges > 0) & (np.nansum(rain, axis=0) == 0)].any()
