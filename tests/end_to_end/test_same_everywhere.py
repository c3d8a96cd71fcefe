"""The toolbox, `isohyet run` and `isohyet.run` give the same figures, files, notes and record of the run."""

import json
import re
import shutil

import isohyet
import numpy as np
import pandas as pd
import pytest
import shapely
from isohyet.core.captions import with_phrases
from isohyet.core.cli.main import main
from isohyet.core.language import speaking, translated
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.core.store.runs import to_json
from isohyet.tests.helpers.basin import PIXEL_SIZE, small_basin

# {basin} is the small basin, and {here} the caller's own folder, which starts with a store, a model and a summary.
STORE = {"STATIONS": "{here}/rain.gpkg|layername=stations"}
ONE_GAUGE = {"STATIONS": STORE["STATIONS"] + "|subset=station_id = '002'"}  # where a report draws each gauge
MODEL = {"MODEL": "{here}/fitted.json"}
REGION = {"REGION": "{basin.region}"}
MAP = REGION | {"DEM": "{basin.dem}", "PIXEL_SIZE": PIXEL_SIZE}
CASES = {
    "import_rainfall": {
        "FILES": "{basin.rain}",
        "STATION_TABLE": "{basin.stations}",
        "MISSING_CODES": "0.1",
        "STORE": "{here}/new.gpkg",
    },
    "summarize_rainfall": STORE | {"MAX_MISSING_DAYS": 3, "BREAKS": "100, 200", "RUN_NAME": "a name"},
    "screen_records": STORE | {"FIRST_YEAR": 2005, "USE_FLAGGED": False},
    "fill_gaps": STORE | {"SEED": 1, "FIRST_YEAR": 2015},
    "export_rainfall": STORE | {"STEP": "monthly", "CALENDAR": "solar_hijri"},
    "fit_daily_model": STORE | {"METHOD": "wilks", "MONTHS": "1, 2"},
    "fit_spell_lengths": ONE_GAUGE | {"MONTHS": "2", "SEED": 1},
    "simulate_daily": MODEL | {"YEARS": 3, "SEED": 1, "STORE": "{here}/new.gpkg"},
    "evaluate_simulation": ONE_GAUGE | MODEL | {"REALIZATIONS": 5, "SEED": 1},
    "apply_scenario": MODEL | {"TOTAL_FACTOR": "0.8"},
    "assess_risk": MODEL | REGION | {"YEARS": 100, "REALIZATIONS": 2, "RETURN_PERIODS": "2, 10", "SEED": 1},
    "fit_regional_parameters": STORE | {"METHOD": "geng", "MIN_YEARS": 15, "TARGETS": "{basin.region}"},
    "regional_frequency": STORE | REGION | {"SEED": 1},
    "forecast_annual": STORE | MAP | {"LAST_YEAR": 2020, "MEMBERS": 100, "DEPTH": 250, "SEED": 1},
    "forecast_season": STORE
    | MAP
    | {"MONTHS": "12, 1, 2", "SEASON_YEAR": 2023, "LEAD_MONTHS": -1, "TRAINING_YEARS": 12},
    "hindcast_annual": STORE | REGION | {"MEMBERS": 100, "SEED": 1},
    "simulate_annual": STORE | {"REALIZATIONS": 5, "SEED": 1},
    "map_rainfall": STORE | {"PIXEL_SIZE": PIXEL_SIZE, "CRS": "EPSG:32640", "EXTENT": "56,58,32.5,33.5 [EPSG:4326]"},
    "monitor_drought": STORE | MAP | {"REGION": "{basin.districts}", "MONTH": "2021-03", "SCALES": "3, 12"},
    "grid_rainfall": STORE | MAP | {"STEP": "monthly", "FIRST_YEAR": 2022, "MEMBERS": 2, "SEED": 1},
    "krige_isohyets": MAP | {"INPUT": "{here}/summary.gpkg"},
    "areal_rainfall": STORE | REGION | {"MEMBERS": 100, "SEED": 1},
    "map_regime_shifts": STORE | {"VARIABLES": "total"},
    "homogenize_records": STORE,
    "map_trends": STORE | {"REGION": "{basin.districts}", "VARIABLES": "total", "PIXEL_SIZE": PIXEL_SIZE},
    "design_rainfall": STORE | MAP | {"REGION": "{basin.districts}", "SYNTHETIC_YEARS": 100, "SEED": 1},
    "list_runs": STORE,
    "load_run": STORE | {"RUN_ID": 1},
    "delete_run": STORE | {"RUN_ID": 1},
    "copy_store": STORE | {"STORE": "{here}/new.gpkg"},
}
ENDINGS = {"layer_output": ".gpkg", "raster_output": ".tif"}
OPTION_NAME = re.compile("|".join(rf"\b{name}\b" for each in ALGORITHMS.values() for name in each.parameters))


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return small_basin(tmp_path_factory)


@pytest.fixture(scope="module")
def fresh_folder(basin, tmp_path_factory):
    """Puts the same files back in the same place for each caller, so that even the paths in the results must agree."""
    here = tmp_path_factory.mktemp("callers") / "here"
    store = basin.copy_of_store(here)
    isohyet.run("summarize_rainfall", stations=store, output=here / "summary.gpkg")
    isohyet.run("fit_daily_model", stations=store, method="wilks", model=here / "fitted.json")
    original = shutil.copytree(here, here.with_name("original"))

    def restore():
        shutil.rmtree(here)
        return shutil.copytree(original, here)

    return restore


def parameters_of(algorithm_id, basin, here):
    """The case's options, and a file for every output."""
    parameters = {}
    for name, option in ALGORITHMS[algorithm_id].parameters.items():
        if option.is_output and option.kind != "store_output":
            ending = ENDINGS.get(option.kind) or re.search(r"\*(\.\w+)", option.file_filter)[1]
            parameters[name] = str(here / "out" / f"{name.lower()}{ending}")
    for name, value in CASES[algorithm_id].items():
        parameters[name] = value.format(basin=basin, here=here) if isinstance(value, str) else value
    return parameters


def contents_of(path):
    if path.suffix == ".tif":
        from osgeo import gdal

        raster = gdal.Open(str(path))
        bands = [raster.GetRasterBand(number + 1).GetDescription() for number in range(raster.RasterCount)]
        return [raster.GetGeoTransform(), raster.GetProjection(), bands, np.nan_to_num(raster.ReadAsArray()).tolist()]
    if path.suffix == ".nc":
        return path.read_bytes()
    if path.suffix == ".gpkg":
        import pyogrio.raw

        about, _, shapes, columns = pyogrio.raw.read(path, layer=0)
        values = [[None if pd.isna(cell) else cell for cell in column.tolist()] for column in columns]
        outlines = [] if shapes is None else shapely.to_wkt(shapely.from_wkb(shapes), rounding_precision=-1).tolist()
        return [about["crs"], about["geometry_type"], list(zip(about["fields"], about["dtypes"], values)), outlines]
    return in_lower_case(path.read_text(encoding="utf-8")).splitlines()


def in_lower_case(text):
    """With each option named as Python spells it."""
    return OPTION_NAME.sub(lambda name: name[0].lower(), text)


def comparable(notes):
    return [(note.level, note.code, in_lower_case(note)) for note in notes]


def contents_of_store(path):
    store = isohyet.open_store(path)
    runs = [
        {
            "facts": [run.run_id, run.algorithm, run.name, run.seed, run.station_ids, run.fingerprint, run.numbers],
            "parameters": {name: without_layer_name(value) for name, value in run.parameters.items()},
            "notes": comparable(run.notes),
        }
        for run in store.runs()
    ]
    return {"records": store.network(use_flagged=False, use_filled=True).digests(), "runs": runs}


def without_layer_name(value):
    """QGIS may add the name of a file's only layer to its path."""
    return re.sub(r"\|layername=\w+", "", value) if isinstance(value, str) else value


def all_that_was_made(here, results, notes):
    files = [path for path in here.glob("out/*") if path.suffix in (".tif", ".nc", ".gpkg", ".csv", ".json", ".html")]
    return {
        "results": json.loads(to_json(results)),
        "notes": comparable(notes),
        "files": sorted(path.name for path in files),
        **{path.name: contents_of(path) for path in files},
        **{path.name: contents_of_store(path) for path in (here / "rain.gpkg", here / "new.gpkg") if path.exists()},
    }


@pytest.fixture
def callers(qgis, capsys, monkeypatch):
    """Each takes an algorithm's id and its parameters, and gives the results and the notes."""
    from isohyet.processing.adapter.call import ToolboxCall
    from isohyet.tests.helpers.toolbox import Toolbox

    def in_python(algorithm_id, parameters):
        results = isohyet.run(algorithm_id, **{name.lower(): value for name, value in parameters.items()})
        return dict(results), results.notes

    def by_command(algorithm_id, parameters):
        status = main(["run", algorithm_id, *(f"{name}={value}" for name, value in parameters.items())])
        printed = capsys.readouterr()
        assert status == 0, printed.err
        results = json.loads(printed.out)
        return results, [isohyet.Note(**note) for note in results.pop("notes")]

    def in_toolbox(algorithm_id, parameters):
        notes = []  # the log of QGIS has no place for a code
        show_note = ToolboxCall.show_note
        monkeypatch.setattr(ToolboxCall, "show_note", lambda call, note: (notes.append(note), show_note(call, note)))
        toolbox = Toolbox()
        results = toolbox.run(algorithm_id, **parameters)
        assert toolbox.log.warnings == [note for note in notes if note.level == "warning"]
        del toolbox.context  # which closes its files
        qgis.QgsProject.instance().clear()
        return results, notes

    return {"Python": in_python, "the command": by_command, "the toolbox": in_toolbox}


def test_there_is_a_case_for_every_job_that_needs_no_qgis():
    assert set(CASES) == {each.id for each in ALGORITHMS.values() if not each.needs_qgis}


# GDAL remarks on a grid's time bounds. Once pyogrio is imported, that turns the remark into a RuntimeWarning.
@pytest.mark.filterwarnings("ignore:The dataset has several variables that could be identified as:RuntimeWarning")
@pytest.mark.parametrize("algorithm_id", CASES)
def test_every_caller_gets_the_same(algorithm_id, basin, fresh_folder, callers):
    made = {}
    for caller, run in callers.items():
        here = fresh_folder()
        results, notes = run(algorithm_id, parameters_of(algorithm_id, basin, here))
        made[caller] = all_that_was_made(here, results, notes)

    expected = made.pop("Python")
    assert expected["results"]
    for caller, found in made.items():
        assert set(found) == set(expected), caller
        for part in expected:
            assert found[part] == expected[part], f"{part} from {caller}"
    assert [text for _, code, text in expected["notes"] if code == "uncoded"] == []


def words_of(style):
    """Each text of a style that a map shows."""
    for key in ("title", "subject", "data", "reliability", "note", "names", "class_names", "warnings", "blank_label"):
        pending = [style.get(key, "")]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                yield item
            else:
                pending += item.values() if isinstance(item, dict) else item


def maps_of(results):
    styles = {name: getattr(output, "style", None) for name, output in results.outputs.items()}
    return {name: with_phrases(style) for name, style in styles.items() if style}


MAPPING = [
    name
    for name in CASES
    if name not in ("import_rainfall", "list_runs", "krige_isohyets")
    and any(
        each.kind == "raster_output" or each.geometry == "point" for each in ALGORITHMS[name].options if each.is_output
    )
]


@pytest.mark.parametrize("algorithm_id", MAPPING)
def test_every_map_says_what_it_is_in_english_and_in_persian(algorithm_id, basin, fresh_folder):
    parameters = parameters_of(algorithm_id, basin, fresh_folder())
    slow = () if algorithm_id == "hindcast_annual" else ("REPORT", "PDF")  # its REGION is for the report
    quick = {name.lower(): value for name, value in parameters.items() if name not in slow}
    maps = maps_of(isohyet.run(algorithm_id, **quick))
    assert maps or algorithm_id == "grid_rainfall"
    for name, style in maps.items():
        assert all(style.get(key) for key in ("title", "subject", "data", "reliability")), (name, style.keys())
        with speaking("fa"):
            persian = [translated(text) for text in words_of(style)]
        assert [text for text in persian if re.search(r"\b(the|of|and|in|is|mm|rain|gauges?|years?)\b", text)] == []
