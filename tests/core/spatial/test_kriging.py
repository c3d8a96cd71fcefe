import numpy as np
import pandas as pd
import pykrige
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from isohyet import DemFile, InputError, PointValues, Region, Variogram, krige
from isohyet.core.formats.rasters import write_raster
from isohyet.core.network import great_circle_km
from isohyet.core.results import Grid, Raster
from isohyet.core.spatial.contours import choose_levels
from isohyet.core.spatial.crs import transform
from isohyet.core.spatial.kriging import Kriging
from isohyet.core.spatial.variogram import fit_variogram
from isohyet.tests.helpers import kurdistan
from isohyet.tests.helpers.support import said
from scipy.spatial.distance import cdist

UTM = "EPSG:32638"


def scattered(count=30, seed=0):
    x, y = np.random.default_rng(seed).uniform(0, 1e5, (2, count))
    return x + 5e5, y + 39e5, 300 + x / 500 + 60 * np.sin(y / 2e4)


def small(x, y, rain, crs=UTM, region=None, **options):
    return krige(PointValues.of(x, y, rain, crs), region, **{"pixel_size": 2000, **options})


def test_a_fixed_variogram_matches_gstat(shared):
    gauges, expected = (pd.read_csv(shared / "reference" / f"sic97_{name}.csv") for name in ("obs", "validation_gstat"))
    solver = Kriging(
        gauges[["x", "y"]].to_numpy() / 1000,
        gauges[["rainfall"]].to_numpy(float),
        Variogram("spherical", 500, 15000, 80),
    )
    prediction, variance = solver.predict(expected[["x", "y"]].to_numpy() / 1000)
    np.testing.assert_allclose(prediction[0], expected.pred_fixed, rtol=1e-6)
    np.testing.assert_allclose(variance, expected.var_fixed, rtol=1e-6)


@pytest.mark.parametrize("drift", [False, True])
@pytest.mark.parametrize(
    ("model", "theirs"),
    [
        ("spherical", {"psill": 900, "range": 60, "nugget": 50}),
        ("exponential", {"psill": 900, "range": 60, "nugget": 50}),
        ("gaussian", {"psill": 900, "range": 60 * 7 / 4 / 3**0.5, "nugget": 50}),
        ("linear", {"slope": 15, "nugget": 50}),
    ],
)
def test_a_fixed_variogram_matches_pykrige(model, theirs, drift):
    random = np.random.default_rng(1)
    xy, rain, height = random.uniform(0, 100, (40, 2)), random.gamma(9, 40, 40), random.uniform(0, 2000, 40)
    targets, heights = (
        np.vstack([random.uniform(-20, 120, (200, 2)), xy[:2]]),
        np.append(random.uniform(0, 2000, 200), height[:2]),
    )
    terms = {"drift_terms": ["specified"], "specified_drift": [height]} if drift else {}
    reference = pykrige.UniversalKriging(*xy.T, rain, model, theirs, **terms)
    expected = reference.execute("points", *targets.T, specified_drift_arrays=[heights] if drift else None)
    solver = Kriging(xy, rain[:, None], Variogram(model, 50, 900, 60), height if drift else None)
    prediction, variance = solver.predict(targets, heights if drift else None)
    np.testing.assert_allclose(prediction[0], expected[0], rtol=1e-6)
    np.testing.assert_allclose(variance, expected[1], rtol=1e-6, atol=1e-7)


@given(st.integers(0, 999), st.integers(5, 25), st.sampled_from(["spherical", "exponential", "linear"]))
def test_leave_one_out_equals_leaving_one_out(seed, count, model):
    random = np.random.default_rng(seed)
    xy, rain, height = (
        random.uniform(0, 100, (count, 2)),
        random.gamma(9, 40, (count, 1)),
        random.uniform(0, 900, count),
    )
    variogram = Variogram(model, 10, 500, 50)
    predicted, variance = Kriging(xy, rain, variogram, height).leave_one_out()
    expected = Kriging(xy[1:], rain[1:], variogram, height[1:]).predict(xy[:1], height[:1])
    assert (predicted[0, 0], variance[0]) == pytest.approx((expected[0][0, 0], expected[1][0]), rel=1e-6)


def test_sic97_with_no_options(shared):
    gauges = pd.read_csv(shared / "data/sic97/gauges.csv")
    training, held = sorted((part for _, part in gauges.groupby("set")), key=len)
    surface = krige(PointValues.of(training.x_m, training.y_m, training.rain_mm))
    solver = Kriging(surface.samples.xy, surface.samples.values, surface.fits[0].variogram)
    error = solver.predict(held[["x_m", "y_m"]].to_numpy() / 1000)[0][0] - held.rain_mm
    print(rmse := np.sqrt(np.mean(error**2)))
    assert len(held) == 367 and rmse <= 5.7


def test_the_kurdistan_province_means(shared):
    import geopandas

    provinces = geopandas.read_file(shared / "data/iran_monthly/provinces.geojson")
    province = provinces[provinces.drop(columns="geometry").eq("Kordestan").any(axis=1)]
    fields = np.column_stack([kurdistan.MEAN, kurdistan.OBSERVED_1392, kurdistan.FORECAST_1392])
    surface = krige(PointValues.at_gauges(kurdistan.STATIONS, fields), province)
    print(surface.areal_means)
    assert surface.areal_means == pytest.approx([470, 420, 453], rel=0.06)
    assert surface.areal_means == pytest.approx([477, 430, 460], rel=0.005)
    assert said(surface, "too few to fit a variogram")


def test_a_known_variogram_is_recovered_from_many_points():
    random = np.random.default_rng(5)
    xy, truth = random.uniform(0, 300, (700, 2)), Variogram("spherical", 20, 100, 40)
    field = np.linalg.cholesky(truth.sill - truth(cdist(xy, xy))) @ random.standard_normal(700)
    fitted = fit_variogram(xy, field, models=["spherical"])
    assert (fitted.nugget, fitted.partial_sill, fitted.range_km) == pytest.approx((20, 100, 40), rel=0.3)


def test_both_engines_draw_the_same_map_and_a_window_another():
    options = {"variogram": Variogram("gaussian", 20, 3000, 80)}
    ours, theirs = small(*scattered(), **options), small(*scattered(), engine="pykrige", **options)
    np.testing.assert_allclose(ours.values, theirs.values, rtol=1e-6)
    np.testing.assert_allclose(ours.errors, theirs.errors, rtol=1e-5)
    assert (
        1 < np.nanmax(np.abs(small(*scattered(), engine="pykrige", neighbours=5, **options).values - ours.values)) < 100
    )
    ours, theirs = (small(*scattered(), engine=name, neighbours=5, **options) for name in ("isohyet", "pykrige"))
    np.testing.assert_allclose(ours.values, theirs.values, rtol=1e-6)
    np.testing.assert_allclose(ours.errors, theirs.errors, rtol=1e-5)


def test_gauges_on_one_spot_are_merged_and_a_gaussian_without_nugget_is_stable():
    x, y, rain = scattered(60)
    x[1], y[1] = x[0], y[0]
    surface = small(x, y, rain, variogram=Variogram("gaussian", 0, 3000, 200))
    assert said(surface, "1 + 2") and said(surface, "to keep the equations stable")
    assert surface.samples.values[0, 0] == rain[:2].mean()
    assert np.isfinite(surface.values).all() and surface.values.max() < 2 * rain.max()


@pytest.mark.parametrize("value", [0, 12.5])
def test_equal_values_give_a_constant_surface(value):
    surface = small(*scattered()[:2], np.full(30, value))
    assert (surface.values == value).all() and surface.isohyets().frame.empty and said(surface, "constant")
    assert surface.filled_bands().frame.area_share.sum() == pytest.approx(1)


def test_noise_gives_a_flat_map_and_says_why():
    rain = np.random.default_rng(1).normal(300, 30, 30)
    surface = small(*scattered()[:2], rain)
    assert said(surface, "no spatial structure")
    np.testing.assert_allclose(surface.values, rain.mean(), rtol=1e-6)


def test_zeros_beside_one_storm_stay_at_zero():
    surface = small(*scattered()[:2], np.r_[120, np.zeros(29)], variogram=Variogram("gaussian", 1, 400, 40))
    assert surface.values.min() == 0 and said(surface, "were set to zero")


def test_a_lone_shower_stays_where_it_fell():
    x, y, _ = scattered()
    for wet in (0, 7, 19):
        surface = small(x, y, 80.0 * (np.arange(30) == wet))
        assert surface.values.max() > 50 and np.median(surface.values) < 0.5 and surface.values.min() == 0


def test_a_given_variogram_that_fails_is_called_out():
    x, y, rain = scattered()
    rain[0] = 0
    assert said(small(x, y, rain, variogram=Variogram("gaussian", 0, 1000, 200)), "far worse than their mean")


def test_empty_values_and_places_are_skipped_by_name_and_three_points_are_the_least():
    x, y, rain = scattered(7)
    rain[2], x[4] = np.nan, np.nan
    surface = small(x, y, rain)
    assert said(surface, "no value: 3") and said(surface, "no coordinates: 5") and said(surface, "default linear")
    assert np.isfinite(small([0, 1e4, 2e4], [0, 0, 0], [1, 2, 3], "", pixel_size=500).values).all()
    with pytest.raises(InputError, match="at least 3"):
        small(x[:3], y[:3], rain[:3])


@pytest.mark.parametrize(
    ("pixel", "words"), [(0.01, "the limit is.*metres. Try 200"), (1e6, "too large"), (0, "no grid")]
)
def test_a_hopeless_pixel_is_refused_with_a_suggestion(pixel, words):
    with pytest.raises(InputError, match=words):
        small(*scattered(), pixel_size=pixel)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:32639", "EPSG:2227"])
def test_the_map_does_not_depend_on_the_points_crs(crs):
    x, y, rain = scattered()
    options = {"variogram": Variogram("spherical", 0, 3000, 70), "extent": (5e5, 39e5, 6e5, 40e5)}
    moved = krige(PointValues.of(*transform(x, y, UTM, crs), rain, crs), crs=UTM, pixel_size=2000, **options)
    np.testing.assert_allclose(moved.errors, small(x, y, rain, **options).errors, rtol=0.03)


@pytest.mark.parametrize("lon", [[10, 35, 60], [178, -179, 179.5]])
def test_distances_are_kilometres_across_zones_and_the_date_line(lon):
    lon, lat = np.array(lon), np.array([30, 31, 33])
    samples = krige(PointValues.of(lon, lat, [1, 2, 4], "EPSG:4326")).samples
    np.testing.assert_allclose(
        cdist(samples.xy, samples.xy), great_circle_km(lon[:, None], lat[:, None], lon, lat), rtol=0.02
    )


def test_a_dem_on_another_grid_with_holes_gives_its_drift(tmp_path):
    def height(lon, lat):
        return 1500 + 600 * np.sin(9 * lon) * np.cos(7 * lat)

    grid = Grid(44.5, 36.6, 0.004, 450, 500, "EPSG:4326")
    dem = height(grid.x[None, :], grid.y[:, None])[None].astype(np.float32)
    dem[0, 200:215, 250:265] = np.nan
    write_raster(Raster(dem, grid, ("m",)), tmp_path / "dem.tif")
    x, y, _ = scattered(40)
    rain = 100 + 0.2 * height(*transform(x, y, UTM, "EPSG:4326")) + np.random.default_rng(0).normal(0, 2, 40)
    surface = small(x, y, rain, dem=DemFile(tmp_path / "dem.tif"))
    assert surface.fits[0].drift_per_100m == pytest.approx(20, abs=0.4)
    assert surface.fits[0].rmse < surface.fits[0].rmse_without_drift / 4 and said(surface, "took the nearest height")
    truth = 100 + 0.2 * height(*transform(*np.meshgrid(surface.grid.x, surface.grid.y), UTM, "EPSG:4326"))
    assert np.isfinite(surface.values).all() and np.median(np.abs(surface.values[0] - truth)) < 2
    with pytest.raises(InputError, match="DEM covers less"):
        small(x, y + 1e6, rain, dem=DemFile(tmp_path / "dem.tif"))


def test_isohyets_lie_on_their_level_and_bands_tile_the_region():
    x, y = (part.ravel() for part in np.meshgrid(np.linspace(0, 1e5, 9), np.linspace(0, 1e5, 9)))
    ring = shapely.Point(5e4, 5e4).buffer(4e4).difference(shapely.Point(5e4, 5e4).buffer(1e4))
    surface = small(x, y, x / 100, "", Region.of([ring]), variogram=Variogram("linear", 0, 1, 1))
    assert surface.areal_means[0] == pytest.approx(500, rel=1e-3) and np.isnan(surface.values[0, 20, 20])
    lines, bands = surface.isohyets([200, 500]), surface.filled_bands([200, 500])
    assert lines.frame.rain_mm.tolist() == [200, 500, 500]
    assert lines.frame.length_km.tolist() == pytest.approx([2 * 700**0.5, 30, 30], rel=0.01)
    for level, line in zip(lines.frame.rain_mm, lines.geometry):
        np.testing.assert_allclose(shapely.get_coordinates(line)[:, 0], level * 100, rtol=0.01)
    assert shapely.is_valid(bands.geometry).all()
    assert shapely.area(bands.geometry).sum() == pytest.approx(ring.area, rel=1e-6)
    assert bands.frame.label.tolist() == ["under 200", "200 – 500", "over 500"]


def test_levels_are_round():
    assert choose_levels(np.linspace(113, 587, 99)) == list(range(150, 551, 50))
    assert choose_levels(np.linspace(0.12, 0.46, 99), interval=0.1) == [0.2, 0.3, 0.4]
    assert choose_levels(np.array([1.0, 2]), breaks=[300, 100]) == [100, 300]
    with pytest.raises(InputError, match="Try 50"):
        choose_levels(np.linspace(113, 587, 99), interval=0.001)
