"""Run the seeded cases without QGIS: python -m isohyet.tests.platforms.engine_cases FOLDER CASE...

Like QGIS, it reads layers through GDAL and has no geopandas. Each case leaves its results in the folder, or else the
message or the traceback that stopped it.
"""

import json
import os
import pickle
import re
import shutil
import sys
import traceback
from pathlib import Path

import isohyet
import pandas as pd
import shapely
from isohyet.core.cli.main import main as command
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.core.results import Raster, Table
from isohyet.core.spatial.crs import raising
from isohyet.tests.platforms.cases import CASES
from isohyet.tests.released.cases import NETWORKS
from osgeo import ogr

TESTS = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("ISOHYET_SHARED", TESTS.parents[1] / "shared")) / "data"
TARGETS = {"ridge": (56.7, 33.1), "plain": (57.6, 32.8), "far": (58.3, 33.9)}


def read_layer(path):
    with raising(ogr):
        source = ogr.Open(path)
    layer = source.GetLayer(0)
    features = list(layer)
    shapes = shapely.from_wkb([bytes(feature.GetGeometryRef().ExportToWkb()) for feature in features])
    frame = pd.DataFrame([feature.items() for feature in features])
    return Table(frame, shapes, shapes[0].geom_type, f"EPSG:{layer.GetSpatialRef().GetAuthorityCode(None)}")


class Inputs(dict):
    """What the cases' {placeholders} stand for. Each is made when it is first asked for; a layer stays in memory."""

    def __init__(self, folder):
        super().__init__(models=TESTS / "released/models", shared=SHARED)
        self.folder = folder

    def __missing__(self, key):
        network, _, kind = key.rpartition("_")
        self[key] = getattr(self, f"_{kind}")(*[network] if network else [])
        return self[key]

    def filled_in(self, value):
        if isinstance(value, dict):
            return {name: self.filled_in(each) for name, each in value.items()}
        if isinstance(value, list):
            return [self.filled_in(each) for each in value]
        if not isinstance(value, str):
            return value
        if value.startswith("{") and value.endswith("}"):
            return self[value[1:-1]]
        text = value.format_map(self)
        return read_layer(text) if text.endswith(".geojson") else text

    def _sample(self):
        command(["sample", str(self.folder)])
        return self.folder

    def _store(self, network):
        """With a summary as its first run."""
        store = self.folder / f"{network}.gpkg"
        isohyet.run("import_rainfall", STORE=store, **self.filled_in(NETWORKS[network]))
        isohyet.run("summarize_rainfall", STATIONS=store)
        return store

    def _summary(self, network):
        return isohyet.run("summarize_rainfall", STATIONS=self[f"{network}_store"], SAVE_RUN=False).outputs["OUTPUT"]

    def _forecast(self):
        given = {"SAVE_RUN": False, "SEED": 1, "METHOD": "shrunk", "LEAD_YEARS": 2}
        return isohyet.run("forecast_annual", STATIONS=self["sample_store"], **given).outputs["OUTPUT"]

    def _fitted(self):
        given = {"STATIONS": self["sample_store"], "SAVE_RUN": False, "METHOD": "wilks"}
        return isohyet.run("fit_daily_model", MODEL=self.folder / "fitted.json", **given)["MODEL"]

    def _simulation(self):
        given = {"MODEL": self["models"] / "wilks.json", "YEARS": 120, "SEED": 2}
        return isohyet.run("simulate_daily", OUTPUT=self.folder / "simulation.csv", **given)["OUTPUT"]

    def _targets(self):
        return Table(pd.DataFrame({"name": list(TARGETS)}), shapely.points([*TARGETS.values()]), "Point", "EPSG:4326")


def parameters_of(case, inputs, out):
    """A case's parameters with a fresh store, and with every output: all but the layers as files."""
    name, given = case
    out.mkdir(parents=True)
    inputs["out"] = out
    parameters = inputs.filled_in(given)
    unwanted = {"STORE", *parameters.pop("without", [])} - {"REPORT", "PDF"}
    if "STATIONS" in parameters:
        parameters["STATIONS"] = shutil.copy(inputs[f"{parameters['STATIONS']}_store"], out / "store.gpkg")
    if "INPUT" in parameters:
        parameters["SAVE_RUN"] = False
    for output, option in ALGORITHMS[name].parameters.items():
        if option.is_output and output not in unwanted:
            ending = re.search(r"\*\.(\w+)", option.file_filter or "*.tif")[1]
            parameters.setdefault(output, True if option.kind == "layer_output" else out / f"{output.lower()}.{ending}")
    return parameters


def columns_of(frame):
    return {name: column.astype(object).where(column.notna(), None).tolist() for name, column in frame.items()}


def content_of(output):
    """An output's figures, in a form that another numpy can read and compare."""
    if isinstance(output, Raster):
        return {"bands": list(output.bands), "values": output.values}
    if not isinstance(output, Table):
        return json.loads(output.text) if output.suffix == "json" else output.suffix
    sizes = {} if output.geometry is None else {"geometry": shapely.length(output.geometry)}
    return columns_of(output.frame.drop(columns=["store", "created_at"], errors="ignore")) | sizes


def results_of(name, inputs, out):
    results = isohyet.run(CASES[name][0], **parameters_of(CASES[name], inputs, out))
    found = {output: content_of(value) for output, value in results.outputs.items()}
    found |= {file.name: columns_of(pd.read_csv(file)) for file in out.glob("*.csv")}
    return found | {key: value for key, value in results.numbers.items() if not isinstance(value, str)}


def main(folder, names):
    work = folder.parent / "work"  # the same for every Python, since a model file names its store
    shutil.rmtree(work, ignore_errors=True)
    folder.mkdir(exist_ok=True)
    inputs = Inputs(work)
    for name in names:
        try:
            found = results_of(name, inputs, work / name)
        except Exception:
            found = traceback.format_exc()
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(found))
    shutil.rmtree(work)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
