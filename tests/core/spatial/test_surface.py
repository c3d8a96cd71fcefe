import numpy as np
import pandas as pd
import pytest
from isohyet import (
    DemFile,
    InputError,
    PointValues,
    RainQuery,
    Variogram,
    gauge_rain,
    krige,
)
from isohyet.core.spatial.kriging import Kriging
from isohyet.tests.helpers import kurdistan
from isohyet.tests.helpers.fields import scattered, small
from isohyet.tests.helpers.support import said


def test_sic97_with_no_options(shared):
    gauges = pd.read_csv(shared / "data/sic97/gauges.csv")
    training, held = sorted((part for _, part in gauges.groupby("set")), key=len)
    surface = krige(PointValues.of(training.x_m, training.y_m, training.rain_mm))
    solver = Kriging(surface.samples.xy, surface.samples.values, surface.fits[0].variogram)
    error = solver.predict(held[["x_m", "y_m"]].to_numpy() / 1000)[0][0] - held.rain_mm
    print(rmse := np.sqrt(np.mean(error**2)))
    assert len(held) == 367 and rmse <= 5.46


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


@pytest.mark.parametrize("value", [0, 12.5])
def test_equal_values_give_a_constant_surface(value):
    surface = small(*scattered()[:2], np.full(30, value))
    assert (surface.values == value).all() and surface.isohyets().frame.empty and said(surface, "constant")
    assert surface.filled_bands().frame.area_share.sum() == pytest.approx(1)


def test_zeros_beside_one_storm_stay_at_zero():
    surface = small(*scattered()[:2], np.r_[120, np.zeros(29)], variogram=Variogram("gaussian", 1, 400, 40))
    assert surface.values.min() == 0 and said(surface, "were set to zero")


def test_normals_with_a_dem_on_real_gauges(real, shared):
    inside = 0
    for name, last_year, count, most in (("us_southwest", 2000, 44, 55), ("colorado", 1990, 150, 88)):
        points = gauge_rain(real(name), RainQuery(first_year=1961, last_year=last_year, min_coverage=90)).points
        fit = krige(points, dem=DemFile(shared / "data" / name / "dem.tif"), pixel_size=20_000).fits[0]
        assert len(fit.observed) == count and fit.rmse <= most
        inside += fit.coverage_90 * count
    assert 0.85 <= inside / 194 <= 0.95


def test_a_surface_cannot_be_changed_prints_briefly_and_codes_its_notes():
    surface = small(*scattered())
    for array in (
        surface.values,
        surface.errors,
        surface.samples.xy,
        surface.fits[0].predicted,
        surface.map_grid.cells,
    ):
        assert not array.flags.writeable
    assert len(repr(surface)) < 200 and surface.canvas is surface.map_grid
    assert {"map_grid", "variogram"} <= {note.code for note in surface.notes}


@pytest.mark.parametrize("option", ["transform", "anisotropy", "drift", "variogram"])
@pytest.mark.parametrize("value", ["cubic", None])
def test_an_unknown_choice_is_refused(option, value):
    with pytest.raises(InputError, match=f"{option} cannot be '{value}'"):
        small(*scattered(), **{option: value})
