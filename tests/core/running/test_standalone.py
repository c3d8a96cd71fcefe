"""`isohyet.run`, as a script would call it."""

import copy
import json
import pickle
import uuid
from html import escape
from pathlib import Path

import isohyet
import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet import InputError, IsohyetError, Region, StoreError, open_store, run
from isohyet.core.quality.usage import USAGE_CODES
from isohyet.tests.helpers.basin import GAUGES, PIXEL_SIZE, small_basin
from isohyet.tests.helpers.support import PASSWORD

geopandas = pytest.importorskip("geopandas")

COARSE = {"pixel_size": PIXEL_SIZE, "save_run": False}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return small_basin(tmp_path_factory)


@pytest.fixture
def store(basin, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    return basin.copy_of_store(tmp_path)


def summary(stations, **options):
    return run("summarize_rainfall", stations=stations, **options)


def ids_in(results):
    return results.outputs["OUTPUT"].frame.station_id.tolist()


def refusal(algorithm_id, **options):
    """The message, which must give the cause and then a way out."""
    with pytest.raises(InputError) as raised:
        run(algorithm_id, **options)
    message = str(raised.value)
    assert ". " in message or " must " in message, message
    return message


# Options


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"first_yaer": 2005}, "has no option first_yaer. Its options are: stations, station_ids, first_year"),
        ({"first_year": 2005, "FIRST_YEAR": 2006}, "given twice"),
        ({"MAX_MISSING_DAYS": 16}, "max_missing_days is 16, but must lie between 0 and 15"),
        ({"first_year": 2005.5}, "first_year is '2005.5', but must be a whole number"),
        ({"first_year": True}, "first_year is 'True', but must be a whole number"),
        ({"first_year": 2010, "last_year": 2005}, "first_year"),
        ({"wet_threshold": np.nan}, "wet_threshold is 'nan', but must be a number"),
        ({"calendar": "julian"}, "calendar cannot be 'julian'. Choose one of: auto, gregorian, solar_hijri"),
        ({"save_run": "perhaps"}, "save_run is 'perhaps', but must be true or false"),
        ({"breaks": "500, 1,000"}, "breaks is '500, 1,000', but must be numbers"),
        ({"station_ids": []}, "station_ids has no gauges"),
        ({"station_ids": ""}, "station_ids has no gauges"),
        ({"station_ids": pd.Series([], dtype=str)}, "station_ids has no gauges"),
        ({"station_ids": ["001", "nowhere"]}, "nowhere"),
        ({"output": 3}, "output must be the path of a file"),
    ],
)
def test_a_bad_option_is_named_by_its_keyword_and_nothing_is_recorded(store, options, words):
    assert words in refusal("summarize_rainfall", stations=store, **options)
    assert open_store(store).runs() == []


def test_what_is_missing_is_named(store):
    assert "needs stations" in refusal("summarize_rainfall")
    assert "needs region" in refusal("areal_rainfall", stations=store)
    for algorithm_id in ("export_rainfall", "simulate_annual"):
        assert "writes output itself" in refusal(algorithm_id, stations=store)
    assert "Choose one of: import_rainfall" in refusal("summarise")
    assert "needs QGIS" in refusal("export_map")


def test_values_may_come_from_numpy_and_pandas(store):
    results = summary(store, station_ids=pd.Series(["002", "005"]), first_year=np.int64(2005), breaks=np.array([1, 2]))
    assert ids_in(results) == ["002", "005"]
    recorded = open_store(store).runs()[0].parameters
    assert (recorded["STATION_IDS"], recorded["FIRST_YEAR"], recorded["BREAKS"]) == ("002, 005", 2005, "1, 2")


# Gauges and their store


def test_a_subset_of_the_layer_limits_the_gauges(store):
    subset = f"{store}|layername=stations|subset=station_id IN ('002', '003')"
    assert ids_in(summary(subset)) == ["002", "003"]
    assert ids_in(summary(subset, station_ids="003")) == ["003"]
    assert "stations does not have: 004" in refusal("summarize_rainfall", stations=subset, station_ids="003, 004")
    assert "has no gauges" in refusal("summarize_rainfall", stations=f"{store}|subset=station_id = 'none'")
    assert "no_such_field" in refusal("summarize_rainfall", stations=f"{store}|subset=no_such_field = 1")


@pytest.mark.parametrize("name", ["copied.gpkg", "copied.shp", "copied.geojson", "copied.csv"])
def test_copied_gauges_lead_back_to_their_store(store, name):
    summary(store, station_ids=["002", "005"], output=name)
    assert ids_in(summary(name)) == ["002", "005"]
    assert len(open_store(store).runs()) == 2

    moved = store.rename("moved.gpkg")
    assert "which is not there" in refusal("summarize_rainfall", stations=name)
    assert ids_in(summary(name, store=moved)) == ["002", "005"]


def test_what_is_no_store_is_refused_and_no_file_is_made(basin, store):
    Path("text.gpkg").write_text("not a database")
    geopandas.read_file(basin.region).to_file("region.gpkg")
    before = set(Path().iterdir())
    assert "There is no file absent.gpkg" in refusal("summarize_rainfall", stations="absent.gpkg")
    with pytest.raises(StoreError, match="not a GeoPackage, or it is damaged. Choose another file"):
        summary("text.gpkg")
    assert "has no station_id field" in refusal("summarize_rainfall", stations="region.gpkg")
    assert "Import the records first" in refusal("summarize_rainfall", stations=basin.rain)
    assert "cannot be found" in refusal("summarize_rainfall", stations=basin.stations)
    assert "stations must be" in refusal("summarize_rainfall", stations=open_store(store).network())
    assert set(Path().iterdir()) == before


def test_what_an_import_returns_is_the_next_stations(basin, store):
    imported = run("import_rainfall", files=[basin.rain], store="~/new")
    assert imported["store"] == str(Path.home() / "new.gpkg")
    assert len(ids_in(summary(imported["stations"]))) == len(ids_in(summary("~/new.gpkg"))) == GAUGES
    assert "store" in refusal("import_rainfall", files=[basin.rain])


@pytest.mark.parametrize("by", ["uri", "keywords", "service"])
def test_postgis_is_reached_and_its_password_goes_nowhere(postgres, store, tmp_path, monkeypatch, by):
    schema = f"s{uuid.uuid4().hex[:10]}"
    postgres.sql(f"CREATE SCHEMA {schema} AUTHORIZATION keeper")
    services = tmp_path / "home" / "pg_service.conf"
    services.parent.mkdir()
    services.write_text(
        f"[team]\nhost={postgres.folder}\nport=5432\ndbname=isohyet\nuser=keeper\npassword={PASSWORD}\n"
    )
    monkeypatch.setenv("PGSERVICEFILE", str(services))
    address = {
        "uri": f"postgresql://keeper:{PASSWORD}@/isohyet?host={postgres.folder}&port=5432&password={PASSWORD}",
        "keywords": f"{postgres.connection('keeper')} password={PASSWORD}",
        "service": "service=team",
    }[by]

    results = [
        run("copy_store", stations=store, station_ids="002, 005", connection=address, schema=schema),
        summary(address, schema=schema, output="out/summary.csv"),
        summary("out/summary.csv", connection=address, schema=schema),
        run("list_runs", connection=address, schema=schema, output="out/runs.csv"),
        run("fit_daily_model", stations=address, schema=schema, method="independent", model="out/model.json"),
    ]
    assert ids_in(results[1]) == ids_in(results[2]) == ids_in(summary(results[0]["stations"])) == ["002", "005"]
    if by == "service":
        assert summary("out/summary.csv")["run_id"] == 5
    else:
        assert "connection" in refusal("summarize_rainfall", stations="out/summary.csv")
    with pytest.raises(IsohyetError) as no_store:
        summary(address, schema="absent")

    said = [repr(results), str([each.notes for each in results]), str(no_store.value)]
    written = [path.read_text() for path in Path("out").iterdir()]
    recorded = [str([each.parameters, each.notes]) for each in open_store(address, schema).runs()]
    assert not [text for text in said + written + recorded if PASSWORD in text]


# Outputs


@pytest.mark.parametrize(
    ("given", "written"),
    [
        *((f"out{ending}", f"out{ending}") for ending in (".csv", ".gpkg", ".shp", ".SHP", ".fgb", ".geojson")),
        ("out", "out.gpkg"),
        ("new/folder/out.csv", "new/folder/out.csv"),
        ("~/out.gpkg", "home/out.gpkg"),
    ],
)
def test_a_layer_is_written_in_the_format_of_its_name(store, given, written):
    summary(store, output=given)  # to be replaced
    results = summary(store, station_ids="002, 005", output=given)
    assert Path(results["OUTPUT"]).resolve() == Path(written).resolve()
    found = geopandas.read_file(written)
    assert found.station_id.tolist() == ["002", "005"]
    if not written.endswith(".csv"):
        assert found.crs.to_epsg() == 4326
        assert shapely.equals_exact(found.geometry.to_numpy(), results.outputs["OUTPUT"].geometry, 1e-9).all()
    assert not list(Path().rglob(".*part*"))


def test_an_output_may_stay_in_memory(store):
    results = run("map_rainfall", stations=store, isohyets=True, bands=False, **COARSE)
    assert {"RASTER", "ISOHYETS"} <= set(results.outputs)
    assert "BANDS" not in results.outputs
    assert [path.name for path in Path().iterdir()] == [store.name]


def test_an_output_never_replaces_an_input_a_store_or_a_folder(basin, store):
    other_store = basin.copy_of_store(Path("other"))
    region = Path("region.geojson")
    region.write_bytes(basin.region.read_bytes())
    Path("maps.gpkg").mkdir()
    before = {path: path.read_bytes() for path in (store, other_store, region)}
    for outputs, words in [
        ({"isohyets": store}, "would overwrite the store"),
        ({"isohyets": "rain"}, "would overwrite the store"),
        ({"isohyets": other_store}, "would overwrite the store"),
        ({"bands": region}, "also given as region"),
        ({"bands": "both.gpkg", "isohyets": "both.gpkg"}, "Give each its own file"),
        ({"bands": "maps.gpkg"}, "bands is the folder"),
        ({"bands": "other"}, "bands is the folder"),
        ({"bands": "."}, "bands is the folder"),
        ({"bands": "absent/"}, "bands is the folder"),
        ({"bands": "region.geojson/bands.gpkg"}, "Choose another folder"),
        ({"bands": "bands.docx"}, "End its name in .gpkg, .shp or .csv"),
        ({"raster": "map.png"}, "ends in .tif"),
        ({"report": "report.tif"}, "Choose another ending"),
    ]:
        assert words in refusal("map_rainfall", stations=store, region=region, **outputs), outputs
    assert {path: path.read_bytes() for path in before} == before


def test_swat_files_do_go_into_a_folder(store):
    Path("swat").mkdir()
    results = run("export_rainfall", stations=store, format="swat_pcp", first_year=2023, output="swat")
    assert Path(results["output"]) == Path("swat/pcp.cli")
    assert len(list(Path("swat").glob("*.pcp"))) == GAUGES


# Layers


def test_a_layer_may_be_a_geodataframe_a_region_or_a_table(basin, store):
    points = summary(store, output="summary.gpkg").outputs["OUTPUT"]
    outline = geopandas.read_file(basin.region)
    from_files = run("krige_isohyets", input="summary.gpkg", region=basin.region, pixel_size=PIXEL_SIZE)
    for layer, region in [(points, outline), (points.to_geodataframe(), isohyet.read_region(basin.region))]:
        results = run("krige_isohyets", input=layer, region=region, pixel_size=PIXEL_SIZE)
        np.testing.assert_array_equal(results.outputs["RASTER"].values, from_files.outputs["RASTER"].values)
        assert open_store(store).runs(results["run_id"])[0].algorithm == "krige_isohyets"
    assert ids_in(summary(points.to_geodataframe().iloc[[1, 4]])) == ["002", "005"]


def test_a_layer_of_the_wrong_kind_is_refused(basin, store):
    points = summary(store).outputs["OUTPUT"]
    assert "no geometry" in refusal("krige_isohyets", input=points.frame)
    assert "Set field to one of" in refusal("krige_isohyets", input=points, field="snow")
    assert "polygon" in refusal("map_rainfall", stations=store, region=points, **COARSE)
    assert "polygon" in refusal("map_rainfall", stations=store, region=points.frame, **COARSE)
    assert "region must be" in refusal("map_rainfall", stations=store, region=shapely.box(56, 32, 58, 34), **COARSE)
    assert "absent.shp" in refusal("map_rainfall", stations=store, region="absent.shp", **COARSE)
    assert "absent.tif" in refusal("map_rainfall", stations=store, dem="absent.tif", **COARSE)
    assert "EPSG:0" in refusal("map_rainfall", stations=store, crs="EPSG:0", **COARSE)
    assert "model.json" in refusal("assess_risk", model="model.json")


def test_an_extent_bounds_the_map(store):
    def bounds(extent, crs="EPSG:32640"):
        return run("map_rainfall", stations=store, crs=crs, extent=extent, **COARSE).outputs["RASTER"].grid.bounds

    expected = (400_000, 3_600_000, 600_000, 3_700_000)
    assert bounds("400000,600000,3600000,3700000 [EPSG:32640]") == expected
    assert bounds([400_000, 600_000, 3_600_000, 3_700_000], crs=32640) == expected
    assert bounds(Region(shapely.box(*expected), "EPSG:32640")) == expected
    assert bounds("56,58,32.5,33.5 [EPSG:4326]") == pytest.approx(expected, abs=1.5 * PIXEL_SIZE)
    for extent in ("56,58,32", "the basin", 56):
        assert "must be west, east, south and north" in refusal("map_rainfall", stations=store, extent=extent)
    assert "has no area" in refusal("map_rainfall", stations=store, extent="58,56,32,33")


# Results


def test_results_cannot_be_changed(store):
    results = summary(store)
    for mapping in (results, results.numbers, results.outputs):
        with pytest.raises(TypeError):
            mapping["RUN_ID"] = 9
    with pytest.raises(AttributeError):
        results.notes = ()
    results.outputs["OUTPUT"].frame.drop(columns="station_id", inplace=True)
    assert len(ids_in(results)) == GAUGES


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, lambda results: pickle.loads(pickle.dumps(results))])
def test_results_can_be_copied_and_pickled_whole(store, duplicate):
    results = run("forecast_annual", stations=store, members=20, raster=True, **COARSE)
    twin = duplicate(results)
    assert twin == results
    assert "seed" in twin
    assert twin["seed"] == twin.get("seed") == results["SEED"]
    assert [(note, note.code) for note in twin.notes] == [(note, note.code) for note in results.notes]
    np.testing.assert_array_equal(twin.outputs["RASTER"].values, results.outputs["RASTER"].values)


# What is made from an earlier run


@pytest.mark.parametrize("save_run", [True, False])
def test_warnings_on_the_values_used_follow_a_result_into_later_reports_and_records(basin, store, save_run):
    days = basin.days()
    days.loc["2015-02-03", "002"] = 2500
    days.to_csv("slip.csv")
    run("import_rainfall", files="slip.csv", store=store, on_conflict="replace")
    [warning] = [note for note in summary(store, output="summary.gpkg").notes if note.code in USAGE_CODES]
    assert "2500 mm on 2015-02-03" in warning
    run("fit_daily_model", stations=store, method="independent", model="model.json")
    run("apply_scenario", model="model.json", total_factor=0.9, output="drier.json")

    for results in (
        run("krige_isohyets", input="summary.gpkg", pixel_size=PIXEL_SIZE, report=True, save_run=save_run),
        run("assess_risk", model="drier.json", years=100, realizations=1, report=True, save_run=save_run),
    ):
        assert results.notes.count(warning) == 1
        assert results.outputs["REPORT"].text.count(escape(warning)) == 1
        if save_run:
            stored = open_store(store).runs(results["run_id"])[0].notes
            assert [(note, note.level) for note in stored if note.code in USAGE_CODES] == [(warning, "warning")]


def test_a_model_works_without_its_store(store):
    run("fit_daily_model", stations=store, method="independent", model="model.json")
    store.unlink()
    told = run("apply_scenario", model="model.json", total_factor=0.9, output="drier.json")
    assert "run_not_recorded" in [note.code for note in told.notes]
    assert json.loads(Path("drier.json").read_text())["store"] == str(store)
    quiet = run("apply_scenario", model="model.json", total_factor=0.9, save_run=False)
    assert "run_not_recorded" not in [note.code for note in quiet.notes]
