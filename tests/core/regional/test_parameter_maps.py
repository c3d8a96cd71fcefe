"""The maps of a regional model's parameters, and its long records through time."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet import InputError, Stations, YearRule, fit_regional, run
from isohyet.core.progress import SILENT
from isohyet.core.regional.parameter_maps import parameter_maps
from isohyet.core.regional.through_time import long_records_through_time
from isohyet.core.sample.basin import sample_network
from isohyet.core.spatial.crs import transform
from isohyet.core.spatial.geometry import Region
from isohyet.tests.helpers.support import Place
from scipy import stats

FIELDS = ("mean_total_mm", "p01", "p11", "shape", "scale")
QUICK = {"generator": "wilks", "rule": YearRule(start_month=10)}
TEMPORARY = "TEMPORARY_OUTPUT"


class Slope:
    """Terrain that rises to the east, over the sample's basin."""

    def heights(self, x, y, crs, smoothing_m=0):
        lon, _ = transform(x, y, crs, "EPSG:4326")
        return 1500 + 300 * (lon - 57)


@pytest.fixture(scope="module")
def network():
    """Its last two gauges have three years."""
    whole = sample_network(11, 22)
    rain = whole.values.copy()
    rain[:-1096, -2:] = np.nan
    return replace(whole, values=rain)


def mapped(fit, **options):
    options = {"region": None, "dem": None, "crs": None, "pixel_size": 20_000, "progress": SILENT} | options
    return parameter_maps(fit, **options)


@pytest.mark.parametrize(("method", "dem"), [("neighbours", Slope()), ("geng", None)])
def test_a_cell_has_the_parameters_of_a_target_at_its_centre(network, method, dem):
    maps, notes = mapped(fit_regional(network, method, min_years=15, with_estimator=True, **QUICK), dem=dem)
    assert maps.follows_terrain == (dem is not None) != ("ignores the terrain" in " ".join(notes))
    surface = maps.surfaces["p01"]
    assert surface.bands == (10, 11, 12, *range(1, 10))
    rows, columns = (each[::9] for each in np.nonzero(np.isfinite(surface.values[0])))
    lon, lat = transform(surface.grid.x[columns], surface.grid.y[rows], surface.grid.crs, "EPSG:4326")
    heights = dem.heights(lon, lat, "EPSG:4326") if dem else np.nan
    targets = Stations.of([f"cell {number}" for number in range(len(lon))], None, lon, lat, heights)
    table = fit_regional(network, method, targets, min_years=15, **QUICK).model.parameters.query("source == 'kriged'")
    for field in FIELDS:
        at_targets = [table[field][table.month == month] for month in surface.bands]
        np.testing.assert_allclose(maps.surfaces[field].values[:, rows, columns], at_targets, rtol=1e-4)


def test_the_stated_error_is_that_of_a_fit_without_the_gauge(network):
    """With under twelve gauges the variogram is linear, so that leaving one out does not change it."""
    long = network.select(network.stations.ids[:9])
    long = replace(long, stations=replace(long.stations, elevation=np.full(9, np.nan)))
    fit = fit_regional(long, min_years=10, with_estimator=True, **QUICK)
    errors = mapped(fit)[0].errors.query("site == 4")
    without = fit_regional(
        long.select(np.delete(long.stations.ids, 4)), targets=long.stations.take([4]), min_years=10, **QUICK
    )
    for field in FIELDS:
        stated = errors[errors.field == field]
        own = fit.model.parameters[field].to_numpy().reshape(12, 9)[stated.month - 1]
        estimate = without.model.parameters.query("source == 'kriged'")[field].to_numpy()[stated.month - 1]
        assert len(stated) > 6
        np.testing.assert_allclose(own[:, 4] + stated.error, estimate, rtol=1e-5)
        if field == "p01":
            np.testing.assert_allclose(own[:, 4] + stated.flat_error, np.delete(own, 4, axis=1).mean(axis=1))


def test_a_dem_of_the_targets_alone_or_two_gauges_do_not_end_the_fit(network):
    class Elsewhere:
        def heights(self, x, y, crs, smoothing_m=0):
            return np.full(len(x), np.nan)

    fit = fit_regional(network, with_estimator=True, **QUICK)
    maps, notes = mapped(fit, dem=Elsewhere())
    assert not maps.follows_terrain and ("The surfaces do not use dem" in " ".join(notes))
    with pytest.raises(InputError, match="far from every gauge"):
        mapped(fit, region=Region(shapely.box(30, 30, 31, 31), "EPSG:4326"))
    maps, notes = mapped(fit_regional(network.select(["001", "002"]), with_estimator=True, **QUICK))
    assert maps is None and ("three places" in " ".join(notes))


def test_the_long_records_years_and_lines_are_those_of_pandas_and_numpy(network):
    model = fit_regional(network, months=[1, 2, 3], generator="wilks", wet_threshold=2).model
    found = long_records_through_time(network, model)
    assert len(found.stations) == (model.parameters.query("month == 1").source == "record").sum() < 11
    days = network.frame()[found.stations.ids[0]]
    days = days[days.index.month <= 3]
    years = days.groupby(days.index.year)
    whole = years.count() == years.size()
    expected = pd.DataFrame(
        {
            "total_mm": years.sum(),
            "rwd": (days > 2).groupby(days.index.year).mean(),
            "arwd_mm": days.where(days > 2).groupby(days.index.year).mean(),
        }
    )[whole]
    rows = found.table().set_index(["station_id", "year"]).loc[found.stations.ids[0]].loc[expected.index]
    np.testing.assert_allclose(rows[list(expected)], expected, rtol=1e-5)
    line = np.polyfit(expected.index, expected.total_mm, 1)
    np.testing.assert_allclose(rows.trend_line_mm, np.polyval(line, expected.index), rtol=1e-5)


def test_the_papers_relations_rest_on_gammas_by_maximum_likelihood(network):
    one = network.select(["001"])
    wet = one.frame()["001"].astype(float).loc[lambda rain: rain > 0.8001]
    months = [depths for _, depths in wet.groupby(wet.index.month) if len(depths) >= 4]
    means = np.array([depths.mean() for depths in months])
    exact = [stats.gamma.fit(depths, floc=0)[2] for depths in months]
    a = np.log(means) - [np.log(depths).mean() for depths in months]
    by_thom = means * 4 * a / (1 + np.sqrt(1 + 4 * a / 3))
    for choice, scales in (({"gamma_fit": "maximum_likelihood"}, exact), ({}, by_thom)):
        relations = fit_regional(one, "geng", relations="fitted_long_term", min_years=15, **choice).relations
        assert (relations.a, relations.c) == pytest.approx(np.polyfit(means, scales, 1), abs=1e-4)
    with pytest.raises(InputError, match="gamma_fit applies only"):
        fit_regional(one, gamma_fit="maximum_likelihood")


def test_a_day_of_just_the_threshold_can_count_as_wet(network):
    one = network.select(["001"])
    one = replace(one, values=np.where(one.values > 20, 0.97, np.round(one.values)))
    model = fit_regional(one, wet_threshold=1, wet_rule="at_least", min_years=10, generator="wilks").model
    days = one.frame()["001"].dropna()
    np.testing.assert_allclose(model.parameters.pw, (days >= 1).groupby(days.index.month).mean(), rtol=1e-4)
    assert model.wet_day.name == "1 mm or more" and (days == 1).any()
    rain = next(model.simulate(years=20, seed=1)).values
    assert rain[rain > 0].min() == pytest.approx(1)


def test_one_step_gives_every_parameters_page_and_layers_that_say_what_they_are(network, tmp_path):
    (place := Place.new(tmp_path)).store.add(network)
    files = {"pdf": tmp_path / "maps.pdf", "report": tmp_path / "report.html"}
    options = {"generator": "wilks", "year_start_month": 10, "pixel_size": 10_000}
    found = run("fit_regional_parameters", stations=place.store, parameter="p01", raster=True, **options, **files)
    assert files["pdf"].read_bytes().count(b"/Type /Page ") == 5
    opening, *sections = files["report"].read_text(encoding="utf-8").split("<h2>")
    assert "In the wettest month" in opening and "Chance of a wet day after a dry day, month by month" in opening
    assert sum("month by month" in section for section in sections) == 4

    points, raster = (found.outputs[name].style for name in ("OUTPUT", "RASTER"))
    assert points["field"] == "p01" and points["levels"] == raster["levels"] and 0 < max(points["levels"]) < 1
    assert [str(month) for month in points["groups"]] == list(found.outputs["RASTER"].bands)
    assert [look[0] for look in points["site_kinds"]["looks"]] == ["record", "neighbours"]
    for style in (points, raster):
        assert style["title"] == "Chance of a wet day after a dry day" and style["names"]["3"] == "March"
        assert style["on_one_page"] and style["data"].startswith("11 gauges") and "left out" in style["reliability"]


def test_a_season_of_one_month_in_the_toolbox(toolbox, network, sample, tmp_path):
    (place := Place.new(tmp_path)).store.add(network)
    given = {"STATIONS": toolbox.stations(place), "METHOD": "geng", "GAMMA_FIT": "maximum_likelihood", "MONTHS": "3"}
    given |= {"REGION": sample["region"], "PIXEL_SIZE": 10_000, "PARAMETER": "scale", "BREAKS": "4, 6"}
    done = toolbox.run("fit_regional_parameters", **given, **dict.fromkeys(["MODEL", "RASTER", "SERIES"], TEMPORARY))
    style = Path(done["RASTER"]).with_suffix(".qml").read_text(encoding="utf-8")
    assert toolbox.layer(done["RASTER"]).bandCount() == 1 and "rain (mm) in March" in style and "4 – 6" in style
    assert all(0 <= row["rwd"] < 1 for row in toolbox.rows(done["SERIES"]) if row["rwd"] is not None)
