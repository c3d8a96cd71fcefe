"""Write this folder's names, models and stores from the checkout: python -m isohyet.tests.released.record FOLDER.

The files here were written by commit 895382c, and are never written again. A later release adds a folder of its own.
"""

import gzip
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import isohyet
import numpy as np
from isohyet.core.sample.postgres import PrivatePostgres
from isohyet.tests.released import names
from isohyet.tests.released.contents import SCHEMA, contents_of, rain_of
from isohyet.tests.released.snapshot import Inputs, run_in_toolbox
from qgis import core

GAUGES = ["001", "002", "003", "004", "005"]
CORRECTIONS = "station_id,date,corrected_mm,action,reason\n002,2015-01-10,3.5,set,Misread\n003,2016-02,,reject,Leak\n"


def _stations(store):
    return {"STATIONS": f"{store}|layername=stations"}


def write_models(folder, inputs):
    network = isohyet.open_store(inputs["sample_store"]).network(GAUGES)
    isohyet.open_store(store := inputs.folder / "five.gpkg").add(network)
    fit, regional = "fit_daily_model", "fit_regional_parameters"
    borrowing = {"MIN_YEARS": 35, "TARGETS": str(inputs["targets"])}
    kinds = {
        "latent": (fit, {}),
        "wilks": (fit, {"METHOD": "wilks", "OCCURRENCE": "markov3", "AMOUNTS": "best_tail"}),
        "wilks_by_day": (fit, {"METHOD": "wilks", "TRANSITIONS": "day_of_year", "AMOUNTS": "piecewise"}),
        "spells": (fit, {"METHOD": "independent", "OCCURRENCE": "spells", "AMOUNTS": "exponential"}),
        "historical": (fit, {"REGIME": "historical", "REGIME_STARTS": "2005"}),
        "hijri_season": (fit, {"CALENDAR": "solar_hijri", "YEAR_START_MONTH": 7, "MONTHS": "9,10,11"}),
        "regional_latent": (regional, borrowing),
        "regional_wilks": (regional, borrowing | {"METHOD": "geng"}),
    }
    for name, (algorithm, parameters) in kinds.items():
        run_in_toolbox(algorithm, _stations(store) | parameters | {"MODEL": str(folder / f"{name}.json")})
    changed = {"MODEL": str(folder / "latent.json"), "TOTAL_FACTOR": "0.8", "VARIABILITY_FACTOR": "1.1"}
    run_in_toolbox("apply_scenario", changed | {"OUTPUT": str(folder / "scenario.json")})
    for path in folder.glob("*.json"):  # a model names its store, which no other machine has
        path.write_text(json.dumps(json.loads(path.read_bytes()) | {"store": None, "run_id": None}))
    return {path.stem: rain_of(path) for path in sorted(folder.glob("*.json"))}


def write_store(path, inputs):
    """Twelve years of five gauges, with flags, corrections, fills, and runs that hold each kind of output."""
    network = isohyet.open_store(inputs["sample_store"]).network(GAUGES).between(2013, 2024)
    rain = network.values.copy()
    rain[400, 0] = 2500
    rain[900:905, 1] = np.nan
    isohyet.open_store(path).add(isohyet.Network(network.stations, network.dates, rain, rule=network.rule))
    (corrections := inputs.folder / "corrections.csv").write_text(CORRECTIONS)
    temporary = "TEMPORARY_OUTPUT"
    steps = {
        "summarize_rainfall": {"RUN_NAME": "باران"},
        "screen_records": {"CORRECTIONS": str(corrections), "FLAGS": temporary},
        "fill_gaps": {"SEED": 1},
        "forecast_annual": {"SEED": 1, "MIN_YEARS": 5, "MEMBERS": 20, "USE_FLAGGED": False, "PIXEL_SIZE": 8000}
        | {"RASTER": temporary, "ISOHYETS": temporary},
        "fit_daily_model": {"METHOD": "wilks", "MODEL": temporary, "USE_FLAGGED": False},
    }
    for algorithm, parameters in steps.items():
        run_in_toolbox(algorithm, _stations(path) | parameters | {"OUTPUT": temporary})
    region = {"REGION": str(inputs["sample"] / "synthetic_basin.geojson"), "USE_FLAGGED": False}
    run_in_toolbox("areal_rainfall", _stations(path) | region | {"OUTPUT": temporary, "REPORT": temporary})


def dump_postgis(geopackage):
    server = PrivatePostgres(Path(tempfile.mkdtemp(prefix="isohyet-pg-", dir="/tmp")))
    server.start()
    try:
        store = isohyet.open_store(server.connection(), SCHEMA)
        isohyet.copy_store(isohyet.open_store(geopackage), store)
        command = ["pg_dump", "--no-owner", "--schema", SCHEMA, server.connection()]
        return subprocess.run(command, check=True, capture_output=True).stdout, contents_of(store)
    finally:
        server.stop("immediate")
        shutil.rmtree(server.folder)


def main(folder):
    application = core.QgsApplication([], False)
    application.initQgis()
    plugin = isohyet.classFactory(None)
    plugin.initProcessing()
    inputs = Inputs(Path(tempfile.mkdtemp()))
    (folder / "models").mkdir(parents=True, exist_ok=True)
    public = {"toolbox": names.toolbox_names(core), "command": names.command_names(), "api": names.api_names()}
    write_store(store := inputs.folder / "rain.gpkg", inputs)
    dump, in_postgis = dump_postgis(store)
    expected = {"geopackage": contents_of(isohyet.open_store(store)), "postgis": in_postgis}
    np.savez_compressed(folder / "rain.npz", **write_models(folder / "models", inputs))
    (folder / "store.gpkg.gz").write_bytes(gzip.compress(store.read_bytes(), mtime=0))
    (folder / "store.sql.gz").write_bytes(gzip.compress(dump, mtime=0))
    (folder / "names.json").write_text(json.dumps(public, indent=1, sort_keys=True))
    (folder / "expected.json").write_text(json.dumps(expected, indent=1, ensure_ascii=False), encoding="utf-8")
    plugin.unload()
    application.exitQgis()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
