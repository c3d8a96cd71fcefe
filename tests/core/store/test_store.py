"""One suite for both stores."""

import os
import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace

import isohyet
import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet import InputError, Network, Stations, StoreError, YearRule, copy_store, fit_annual, import_rainfall, run
from isohyet.core.captions import with_phrases
from isohyet.core.errors import Cancelled
from isohyet.core.progress import Progress
from isohyet.core.results import Document, Outcome, Raster, Table
from isohyet.core.store import migrations
from isohyet.core.store.runs import Run
from isohyet.tests.helpers.support import Place, assert_same, daily_network, gauges

AWKWARD = "x'); DROP TABLE stations; -- \"%s? {0} $$"


def mixed_network():
    stations = Stations.of(
        ["007", "7", AWKWARD],
        ["سنندج", "", AWKWARD],
        [47.123456789012345, np.nan, -1],
        [35.1, np.nan, 1 / 3],
        [1373.5, np.nan, -20],
    )
    rule = YearRule("solar_hijri", 7)
    daily = daily_network(stations=stations, years=4, start="1995-11-17")
    rain = daily.values.copy()
    rain[:3, 0], rain[300:1100, 1], rain[:, 2] = [0.8, 1 / 3, 1e-7], np.nan, np.nan
    counts = np.random.default_rng(0).integers(0, 20, (30, 3)).astype(float)
    monthly = Network(stations, rule.date(1360 * 12 + np.arange(30), "monthly"), counts * 3.3, "monthly", rule, counts)
    annual = Network(stations, rule.start_of([1350, 1351]), [[300.1, np.nan, 0], [np.nan, 5, 6]], "annual", rule)
    return Network.stacked([replace(daily, values=rain, rule=rule), monthly, annual])


def recorded_forecast(store, ids=None, name=""):
    maps = dict.fromkeys(["raster", "error", "isohyets", "bands", "cross_validation"], True)
    forecast = {"lead_years": 2, "members": 100, "seed": 5, "pixel_size": 5000}
    return run("forecast_annual", stations=store, station_ids=ids, run_name=name, **forecast, **maps)


def as_made(style):
    """Without what the toolbox adds to a fresh run's style, and load_run to a stored one's."""
    return {key: value for key, value in with_phrases(style).items() if key not in ("credit", "dem", "districts")}


def assert_same_outputs(first, second, stores=("", "")):
    """`stores` are the references of their stores, where those differ."""
    assert first.outputs.keys() == second.outputs.keys() and first.numbers == second.numbers
    for name, one in first.outputs.items():
        other = second.outputs[name]
        if isinstance(one, Document):
            assert one.text.replace(*stores) == other.text
            continue
        assert as_made(one.style) == as_made(other.style)
        if isinstance(one, Raster):
            assert (one.grid, one.bands) == (other.grid, other.bands)
            np.testing.assert_array_equal(one.values, other.values)
        elif isinstance(one, Table):
            if "store" in one.frame:
                one = replace(one, frame=one.frame.replace({"store": dict([stores])}))
            assert (one.column_types(), one.rows(), one.crs) == (other.column_types(), other.rows(), other.crs)
            assert shapely.to_wkb(one.geometry).tolist() == shapely.to_wkb(other.geometry).tolist()


def test_records_round_trip_exactly(place):
    place.store.add(network := mixed_network())
    assert_same(place.store.network(), network)
    assert place.store.network([AWKWARD, "007"]).stations.ids == ("007", AWKWARD)
    assert place.store.network(["7"]).digests() == network.select(["7"]).digests()
    with pytest.raises(InputError, match="no gauge 07"):
        place.store.network(["07"])


def test_a_forecast_from_the_store_is_the_forecast_from_the_file(place, real):
    place.store.add(network := real("iran_monthly"))
    first, second = (
        fit_annual(each.annual_totals()).forecast(seed=3).members for each in (network, place.store.network())
    )
    np.testing.assert_array_equal(first, second)


def test_views_show_null_for_missing(place):
    network = replace(daily_network(2, 3, gaps=0.002, start="1999-12-30"), rule=YearRule("solar_hijri", 7))
    place.store.add(network)
    days = pd.DataFrame(place.sql("SELECT date, rain_mm FROM daily_rain WHERE station_id = 'g1' ORDER BY date"))
    assert days[0].astype(str).tolist() == network.dates.astype(str).tolist()
    np.testing.assert_array_equal(days[1], network.values[:, 1])
    assert place.sql("SELECT max(rain_mm), count(rain_mm) FROM daily_rain") == [
        (np.nanmax(network.values), np.isfinite(network.values).sum())
    ]
    months, years = network.monthly_totals(), network.annual_totals()
    rows = place.sql("SELECT date, rain_mm, year, month FROM monthly_rain WHERE station_id = 'g1' ORDER BY date")
    assert [str(row[0]) for row in rows] == months.dates.astype(str).tolist() and rows[0][1:] == (None, 1379, 7)
    np.testing.assert_array_equal(np.array([row[1] for row in rows], float), months.values[:, 1])
    rows = np.array(place.sql("SELECT year, rain_mm FROM annual_rain WHERE station_id = 'g1' ORDER BY year"), float)
    np.testing.assert_array_equal(rows, np.column_stack([years.years, years.values[:, 1]]))


def test_importing_again_adds_and_changes_nothing_for_equal_values(place):
    whole = daily_network(4, 3)
    place.store.add(whole.select(["g0", "g1"]).between(None, 1991))
    merge = place.store.add(whole.between(1991, None))
    assert (merge.new_gauges, merge.equal) == (2, np.isfinite(whole.between(1991, 1991).values[:, :2]).sum())
    place.store.add(whole)
    assert_same(place.store.network(), whole)
    before = place.dump()
    assert place.store.add(whole).added == 0 and place.dump() == before


def test_unequal_values_stop_or_are_kept_or_replaced(place, tmp_path):
    (path := tmp_path / "rain.csv").write_text("date,a\n2001-01-01,3\n2001-01-02,4\n")
    import_rainfall(path, place.store)
    before = place.dump()
    path.write_text("date,a,b\n2001-01-01,8.5,1\n2001-01-02,,1\n2001-01-03,5,1\n")
    with pytest.raises(InputError, match="gauge a, 2001-01-01: stored 3.0, new 8.5"):
        import_rainfall(path, place.store)
    assert place.dump() == before
    for rule, first, lost in (("keep", 3, "8.5"), ("replace", 8.5, "3.0")):
        outcome = import_rainfall(path, place.store, on_conflict=rule)
        assert place.store.network().values[:, 0].tolist() == [first, 4, 5]
        assert outcome.outputs["REJECTS"].frame.text.tolist() == [lost]
    assert "3.0" in str(place.sql("SELECT details FROM imports")[-1])


def test_one_more_month_continues_a_monthly_store(place, tmp_path):
    for text in ("date,a\n2018-11-01,3\n2018-12-01,4\n", "date,a\n2019-01-01,77\n"):
        (tmp_path / "rain.csv").write_text(text)
        import_rainfall(tmp_path / "rain.csv", place.store)
    assert place.store.steps() == ["monthly"] and place.store.network().values.ravel().tolist() == [3, 4, 77]


def test_a_gauge_is_placed_later_and_moved_only_on_request(place):
    unplaced = daily_network(stations=Stations.of(["a"]))
    place.store.add(unplaced)
    place.store.add(replace(unplaced, stations=Stations.of(["a"], ["A"], 47, 35)))
    moved = replace(unplaced, stations=Stations.of(["a"], None, 48, 35))
    with pytest.raises(InputError, match="place: stored"):
        place.store.add(moved)
    place.store.add(moved, "replace")
    assert (place.store.stations().names, place.store.stations().lon[0]) == (("A",), 48)


@pytest.mark.parametrize("checks", [1, 4, 9])
def test_a_cancelled_import_changes_nothing(place, checks):
    calls = iter(range(10**6))
    with pytest.raises(Cancelled):
        place.store.add(daily_network(8), progress=Progress(cancelled=lambda: next(calls) >= checks))
    assert place.store.settings() == {} and (place.server or not os.listdir(os.path.dirname(place.location)))
    place.store.add(daily_network(stations=gauges(2, prefix="old")))
    before, calls = place.dump(), iter(range(10**6))
    with pytest.raises(Cancelled):
        place.store.add(daily_network(8), progress=Progress(cancelled=lambda: next(calls) >= checks))
    assert place.dump() == before


def in_another_process(place, code):
    start = f"from isohyet.tests.helpers.support import *\nstore = open_store({place.location!r}, {place.schema!r})\n"
    return subprocess.run([sys.executable, "-c", start + code], capture_output=True, text=True)


def test_a_killed_import_changes_nothing(place):
    place.store.add(daily_network(2))
    before = place.dump()
    code = """
import os
from isohyet.core.progress import Progress
store.add(daily_network(300, 40), "replace", Progress(lambda share: share > 0.5 and os.kill(os.getpid(), 9)))"""
    assert in_another_process(place, code).returncode == -9
    assert place.dump() == before
    place.store.add(daily_network(stations=gauges(1, prefix="next")))


def test_four_simultaneous_imports_and_runs_lose_nothing(place):
    code = """
from isohyet import run
for turn in range(3):
    store.add(network := daily_network(stations=gauges(5, prefix=f"{0}-{{turn}}-"), years=10, seed={0}))
    print(run("summarize_rainfall", stations=store, station_ids=network.stations.ids)["RUN_ID"])"""
    with ThreadPoolExecutor(4) as pool:
        done = list(pool.map(lambda worker: in_another_process(place, code.format(worker)), range(4)))
    assert [each.stderr for each in done] == [""] * 4
    assert sorted(int(line) for each in done for line in each.stdout.split()) == list(range(1, 13))
    assert len(place.store.stations()) == 60 and not any(place.store.stale(place.store.runs()))


def test_a_run_comes_back_whole_and_its_views_have_geometry(place):
    place.store.add(daily_network(5, 12, gaps=0))
    outcome = recorded_forecast(place.store, name=AWKWARD)
    recorded, _ = place.store.load_run(outcome["RUN_ID"])
    assert (recorded.name, recorded.seed, recorded.version) == (AWKWARD, 5, isohyet.__version__)
    assert recorded.parameters.items() >= {"SEED": 5, "LEAD_YEARS": 2, "METHOD": "network"}.items()
    loaded = run("load_run", stations=place.store, run_id=outcome["RUN_ID"])
    assert_same_outputs(outcome, loaded)
    # The note that the run was recorded cannot be in its own record.
    told = [(note, note.level, note.code) for note in outcome.notes if note.code != "run_recorded"]
    assert [(note, note.level, note.code) for note in recorded.notes] == told
    assert [(note, note.level, note.code) for note in loaded.notes[1:] if note.code != "more_outputs"] == told
    expected = outcome.outputs["OUTPUT"].frame
    assert place.sql("SELECT mean_mm, year FROM forecast_results WHERE geom IS NOT NULL ORDER BY fid") == list(
        zip(expected.mean_mm, expected.year)
    )
    for view, name in (("isohyet", "ISOHYETS"), ("band", "BANDS"), ("cross_validation", "CROSS_VALIDATION")):
        assert place.sql(f"SELECT count(geom) FROM {view}_results") == [(len(outcome.outputs[name].frame),)]


def test_only_runs_whose_own_records_changed_are_stale(place):
    place.store.add(network := daily_network(5, 12, gaps=0))
    for ids in (["g0", "g1", "g2"], ["g2", "g3", "g4"]):
        recorded_forecast(place.store, ids)
    place.store.add(network)
    assert run("list_runs", stations=place.store).outputs["OUTPUT"].frame.stale.tolist() == [0, 0]
    place.store.add(Network(network.stations.take([4]), ["1995-01-01"], [[77.0]]), "replace")
    assert run("list_runs", stations=place.store).outputs["OUTPUT"].frame.stale.tolist() == [0, 1]


def test_a_deleted_run_leaves_nothing_and_its_number_is_not_used_again(place):
    place.store.add(daily_network(5, 12, gaps=0))
    place.store.delete_run(recorded_forecast(place.store).numbers["RUN_ID"])
    assert [place.sql(f"SELECT count(*) FROM {table}") for table in ("runs", "run_features", "run_files")] == [
        [(0,)]
    ] * 3
    with place.store.reading() as transaction:
        assert not [name for name in transaction.tables() if name.startswith("run_1")]
    with pytest.raises(InputError, match="no run 1"):
        place.store.load_run(1)
    assert recorded_forecast(place.store).numbers["RUN_ID"] == 2


def test_a_store_is_copied_to_postgis_and_back(tmp_path, postgres):
    first, second, third = (
        Place.new(tmp_path).store,
        Place.new(tmp_path, postgres, AWKWARD).store,
        Place.new(tmp_path).store,
    )
    first.add(mixed_network())
    first.add(replace(daily_network(5, 13, gaps=0), rule=first.rule()))
    first.delete_run(recorded_forecast(first, ["g0", "g1", "g2"]).numbers["RUN_ID"])
    outcome = recorded_forecast(first, ["g0", "g1", "g2", "g3"])
    assert copy_store(first, second).runs == copy_store(second, third).runs == 1
    assert copy_store(first, second).runs == 0
    assert_same(third.network(), first.network())
    assert third.runs() == first.runs() and third.stale(third.runs()) == [False]
    assert_same_outputs(run("load_run", stations=third, run_id=2), outcome, (third.reference, first.reference))
    with pytest.raises(InputError, match="the same store"):
        copy_store(first, first)


def describe(place):
    if not place.server:
        return place.sql("SELECT name, sql FROM sqlite_master ORDER BY name")
    sql = (
        "SELECT table_name, column_name, data_type, is_nullable FROM information_schema.columns WHERE "
        "table_schema = current_schema"
    )
    return sorted(place.sql(sql))


def test_an_upgraded_store_equals_a_fresh_one(place, tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(migrations, "MIGRATIONS", migrations.MIGRATIONS[:1])
        place.store.add(mixed_network())
    assert place.store.runs() == []
    assert_same(place.store.network(), mixed_network())
    (fresh := Place.new(tmp_path, place.server)).store.add(mixed_network())
    assert describe(place) == describe(fresh)


def test_a_failed_migration_leaves_the_old_version(place, monkeypatch):
    place.store.add(daily_network())
    before = describe(place)
    broken = (
        lambda transaction: transaction.run("CREATE TABLE half (a integer)"),
        lambda transaction: transaction.run("nonsense"),
    )
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, broken])
    with pytest.raises(StoreError):
        place.store.network()
    assert describe(place) == before


def test_a_newer_store_is_refused_untouched(place):
    place.store.add(network := daily_network())
    place.sql("INSERT INTO isohyet_migrations VALUES (99, '9.0')")
    before = place.dump()
    for use in (place.store.network, place.store.runs, lambda: place.store.add(network)):
        with pytest.raises(StoreError, match="format 99.*Update Isohyet"):
            use()
    with pytest.raises(StoreError, match="format 99"):
        place.store.record(Run("summarize_rainfall", {}, [], ""), Outcome({}))
    assert place.dump() == before


def test_a_file_that_is_not_a_store_is_left_alone(tmp_path):
    (path := tmp_path / "notes.gpkg").write_text("precious " * 99)
    with pytest.raises(StoreError, match="not a GeoPackage"):
        Place(str(path)).store.add(daily_network())
    assert path.read_text() == "precious " * 99


def test_the_geopackage_meets_the_standard(tmp_path):
    validation = pytest.importorskip("osgeo_utils.samples.validate_gpkg", reason="GDAL is not installed")
    (place := Place.new(tmp_path)).store.add(daily_network(5, 12, gaps=0))
    recorded_forecast(place.store)
    assert validation.check(place.location, abort_at_first_error=False) == []


def test_the_first_row_of_a_view_costs_the_same_in_any_geopackage(tmp_path):
    """QGIS reads one from every view whenever it opens a layer of the file."""
    place = Place.new(tmp_path)
    place.store.add(daily_network(10, 20))
    with closing(sqlite3.connect(place.store.reference)) as connection:
        views = [name for (name,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'view'")]
        connection.set_progress_handler(lambda: True, 20_000)  # stops a query after so many of SQLite's steps
        filled = [name for name in views if connection.execute(f"SELECT * FROM {name} LIMIT 1").fetchall()]
    assert filled == ["daily_rain", "monthly_rain", "annual_rain", "checked_daily_rain"]


@pytest.mark.parametrize("crs", [None, "EPSG:3460"])
def test_stored_isohyets_stay_whole_across_180_degrees(place, crs):
    stations = Stations.of(list("abcdef"), None, [179.2, 179.5, 179.9, -179.8, -179.3, -179.5], [-17, -16, -18] * 2)
    rain = 1000 + 300 * (stations.lat + 17) + np.arange(12)[:, None]  # the isohyets run from west to east
    place.store.add(Network(stations, YearRule().start_of(np.arange(2000, 2012)), rain, "annual"))
    fresh = run("map_rainfall", stations=place.store, method="kriging", crs=crs, isohyets=True, bands=True)
    for view in ("isohyet_results", "band_results"):
        with place.store.reading() as transaction:
            rows = transaction.run(f"SELECT ST_AsBinary(geom) FROM {view}")
        shapes = shapely.from_wkb([bytes(wkb) for (wkb,) in rows])
        west, _, east, _ = shapely.bounds(shapes).T
        assert 1 < (east - west).max() < 3 and shapely.is_valid(shapes).all()
    loaded = place.store.load_run(1)[1].outputs["ISOHYETS"]
    assert shapely.equals_exact(loaded.geometry, fresh.outputs["ISOHYETS"].geometry).all()
