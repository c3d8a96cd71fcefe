"""Trends at gauges, by district and for the region."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet import InputError, Stations, open_store, run
from isohyet.benchmarks.shifts import LINE, NOTHING, STEP, MadeUp, trend_trials
from isohyet.core.results import WGS84, Table
from isohyet.core.trends import slopes
from isohyet.tests.helpers.support import Place, daily_network, said
from isohyet.tests.helpers.yearly import annual, symbols_drawn
from scipy import signal, stats

GAPPY = MadeUp(correlation=None, gappy=True)
TEMPORARY = "TEMPORARY_OUTPUT"
PERCENT_A_DECADE = -100 * 100 / 500 * 10 / 43  # of LINE


@pytest.fixture
def mapped(tmp_path):
    def trends(network, **options):
        (store := open_store(Place.new(tmp_path).location)).add(network)
        return run("map_trends", stations=store, **options)

    return trends


def districts(**west_and_east):
    shapes = [shapely.box(west, 35, east, 37) for west, east in west_and_east.values()]
    return Table(pd.DataFrame({"name": list(west_and_east)}), np.array(shapes), "Polygon", WGS84)


def test_each_variables_slope_is_that_of_pandas_and_scipy(mapped):
    network = daily_network(1, 20, gaps=0)
    rain = network.frame().g0
    wet = rain > 0.8
    yearly = {
        "total": rain.resample("YS").sum(),
        "intensity": rain[wet].resample("YS").mean(),
        "max_day": rain.resample("YS").max(),
        "dry_spell": (~wet).groupby(wet.cumsum()).cumsum().resample("YS").max(),
        "wet_days": wet.resample("YS").mean() * 365.2425,
    }
    found = mapped(network, variables=list(yearly)).outputs["OUTPUT"].frame
    expected = [1000 * stats.theilslopes(values).slope / values.mean() for values in yearly.values()]
    assert found.variable.tolist() == list(yearly) and found.percent_per_decade.tolist() == pytest.approx(expected)


@pytest.mark.parametrize("lag1", [0, 0.4])
def test_serial_correlation_makes_no_trend_at_gauges(lag1):
    noise = signal.lfilter([1], [1, -lag1], np.random.default_rng(1).standard_normal((64, 600)), axis=0)[20:]
    found = np.array(slopes.tested_slopes(noise, pooled=True))
    assert 0.02 < (found[:, 3] <= 0.05).mean() <= 0.07 and ((found[:, 1] < 0) & (found[:, 2] > 0)).mean() > 0.93


@pytest.mark.parametrize(
    ("kind", "change"),
    [(replace(GAPPY, lag1=0.2, gauges=12), NOTHING), (replace(GAPPY, gauges=4), 4 * STEP * (np.arange(4) == 0))],
    ids=["no change", "one gauge's fault"],
)
def test_the_regions_verdict_is_seldom_false(kind, change):
    assert trend_trials(kind, change, runs=80).changed.mean() <= 0.075


def test_a_shared_trend_is_found_and_sized():
    found = trend_trials(GAPPY, 2 * LINE, runs=25)
    assert found.changed.mean() > 0.8
    assert found.percent_per_decade.mean() == pytest.approx(2 * PERCENT_A_DECADE, rel=0.15)


def test_districts_and_the_raster_tell_a_drying_west_from_a_wetter_east(mapped, tmp_path):
    kind = MadeUp(correlation=None, gappy=True, gauges=60)
    lon = kind.network(NOTHING, np.random.default_rng(1)).stations.lon
    network = kind.network(4 * LINE * np.where(lon < 47, 1, -1), np.random.default_rng(1))
    given = {"region": districts(west=(46, 46.7), middle=(46.7, 47.3), east=(47.3, 48))}
    result = mapped(network, raster=tmp_path / "trend.tif", crs=WGS84, pixel_size=0.1, **given)
    west, _, east = result.outputs["AREAS"].frame.itertuples()
    assert (west.status, east.status, result["VERDICT"]) == ("falling", "rising", "in_places")
    assert west.percent_per_decade - east.percent_per_decade == pytest.approx(8 * PERCENT_A_DECADE, rel=0.2)
    raster = result.outputs["RASTER"]
    assert np.nanmean(raster.values[0][:, raster.grid.x < 46.7]) == pytest.approx(west.percent_per_decade, rel=0.1)

    of_west = mapped(network, region=districts(west=(46, 47)))
    assert of_west["VERDICT"] == "trend" and of_west["PERCENT_PER_DECADE"] < 3 * PERCENT_A_DECADE
    assert said(mapped(network, region=districts(sliver=(46, 46.001))), "rests on the nearest")


def test_records_of_unequal_spans_give_a_district_the_whole_trend(mapped):
    network = MadeUp(correlation=0.9).network(6 * LINE, np.random.default_rng(1))
    first = np.random.default_rng(2).permutation(np.linspace(0, 22, 30).astype(int))
    year = np.arange(44)[:, None]
    cut = replace(network, values=np.where((year >= first) & (year < first + 22), network.values, np.nan))
    whole, pieced = (mapped(each, region=districts(all=(46, 48))).outputs["AREAS"].frame for each in (network, cut))
    assert pieced.percent_per_decade[0] == pytest.approx(whole.percent_per_decade[0], rel=0.1)


def test_no_change_and_too_little_data_are_different_answers(mapped):
    values = 500 + 100 * np.random.default_rng(1).standard_normal((80, 4))
    values[:66, 2] = np.nan
    values[:75, 3] = np.nan
    result = mapped(annual(values))
    gauges = result.outputs["OUTPUT"].frame
    assert gauges.status.tolist() == ["no_change", "no_change", "too_little_data", "too_little_data"]
    assert gauges.p_value.isna().tolist() == [False, False, False, True] and said(
        result, "could be tested at 1 gauge: g3"
    )
    assert result["VERDICT"] == "no_change" and mapped(annual(values), notable_trend=0.5)["VERDICT"] != "no_change"
    assert mapped(annual(values), first_year=2017)["VERDICT"] == "too_little_data"
    with pytest.raises(InputError, match="needs 12 whole years, and the longest has 11"):
        mapped(annual(values[:11]))


def test_monthly_records_give_what_they_can_and_name_the_rest(mapped):
    monthly = daily_network(3, 15, gaps=0).monthly_totals()
    result = mapped(monthly, months=[11, 12, 1])
    assert set(result.outputs["OUTPUT"].frame.variable) == {"total"} and "in November to January" in result["SUMMARY"]
    assert "Daily records are needed for wet_days, intensity" in result["SUMMARY"]
    counted = replace(monthly, wet_days=(monthly.values / 8).round())
    assert set(mapped(counted).outputs["OUTPUT"].frame.variable) == {"total", "wet_days"}
    with pytest.raises(InputError, match="Daily records are needed for onset"):
        mapped(monthly, variables=["onset"])


def test_gauges_with_no_place_or_no_rain_do_not_end_the_run(mapped, tmp_path):
    network = daily_network(3, 14, gaps=0, stations=Stations.of(["a", "b", "<c>"]))
    result = mapped(replace(network, values=network.values * [1, 1, 0]), report=tmp_path / "trends.html")
    assert said(result, "need gauges at 3 places")
    tested = result.outputs["OUTPUT"].frame.query("variable == 'total'").p_value.notna()
    assert tested.tolist() == [True, True, False]
    assert "<c>" not in (tmp_path / "trends.html").read_text()


def test_the_layers_in_the_toolbox(qgis, toolbox, place):
    network = daily_network(5, 20, gaps=0)
    drying = np.linspace(1.5, 0.3, len(network.dates))[:, None] ** [1, 1, 1, 1, 0]
    place.store.add(replace(network, values=network.values * drying))
    outputs = dict.fromkeys(["OUTPUT", "RASTER", "AREAS", "VERDICTS", "REPORT"], TEMPORARY)
    given = {"STATIONS": toolbox.stations(place), "VARIABLES": ["dry_spell", "total"], "PIXEL_SIZE": 20_000}
    result = toolbox.run("map_trends", NOTABLE_TREND=15, **given, **outputs)
    assert result["VERDICT"] == "trend" and result["P_VALUE"] < 0.001
    assert [row["status"] for row in toolbox.rows(result["VERDICTS"])][1] == "falling"
    assert "The total rain fell by" in Path(result["REPORT"]).read_text()
    # All open on the variable that changed. A significant gauge has its colour and a ring.
    assert (raster := qgis.QgsRasterLayer(result["RASTER"])).isValid() and raster.renderer().usesBands() == [2]
    assert [len(each) for each in symbols_drawn(qgis, toolbox.layer(result["OUTPUT"]))][:9] == [0] * 5 + [2] * 4
    assert symbols_drawn(qgis, toolbox.layer(result["AREAS"])) == [[], ["#b35806", "#000000"]]
