"""Run the cases in QGIS, and keep all that each gave: python -m isohyet.tests.released.snapshot FOLDER CASE..."""

import hashlib
import json
import os
import pickle
import re
import shutil
import sys
from pathlib import Path

import isohyet
import pandas as pd
from isohyet.core.cli.main import main as command
from isohyet.tests.released.cases import CASES, NAMED_METHODS, NETWORKS
from osgeo import gdal
from qgis import core

HERE = Path(__file__).resolve().parent
SHARED = Path(os.environ.get("ISOHYET_SHARED", HERE.parents[2] / "shared")) / "data"
ENDINGS = {"sink": "gpkg", "rasterDestination": "tif"}
TARGETS = {"ridge": (56.7, 33.1), "plain": (57.6, 32.8), "far": (58.3, 33.9)}
TIME_STAMP = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+00:00")


class Log(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.lines = []

    def pushInfo(self, text):
        self.lines.append(text)

    def pushWarning(self, text):
        self.lines.append(f"warning: {text}")


def run_in_toolbox(name, parameters):
    """The results, and the lines of the log."""
    algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{name}")
    log = Log()
    context = core.QgsProcessingContext()
    results, _ = algorithm.run(parameters, context, log, {}, False)
    return results, log.lines


class Inputs(dict):
    """What the cases' {placeholders} stand for. Each is made in the folder when it is first asked for."""

    def __init__(self, folder):
        super().__init__(models=HERE / "models", shared=SHARED)
        self.folder = folder

    def __missing__(self, key):
        network, _, kind = key.rpartition("_")
        self[key] = getattr(self, f"_{kind}")(*[network] if network else [])
        return self[key]

    def filled_in(self, value, out=None):
        if isinstance(value, dict):
            return {name: self.filled_in(each, out) for name, each in value.items()}
        if isinstance(value, list):
            return [self.filled_in(each, out) for each in value]
        self["out"] = out
        return value.format_map(self) if isinstance(value, str) else value

    def _made(self, name, algorithm, parameters, output="OUTPUT"):
        path = str(self.folder / name)
        run_in_toolbox(algorithm, self.filled_in(parameters) | {output: path})
        return path

    def _sample(self):
        command(["sample", str(self.folder)])
        return self.folder

    def _store(self, network):
        """With a summary as its first run."""
        store = self._made(f"{network}.gpkg", "import_rainfall", NETWORKS[network], "STORE")
        self._made(f"{network}_summary.gpkg", "summarize_rainfall", {"STATIONS": f"{store}|layername=stations"})
        return store

    def _summary(self, network):
        return self[f"{network}_store"].replace(".gpkg", "_summary.gpkg")

    def _forecast(self):
        gauges = {"STATIONS": "{sample_store}|layername=stations", "SAVE_RUN": False}
        return self._made("forecast.gpkg", "forecast_annual", gauges | {"SEED": 1, "METHOD": "shrunk", "LEAD_YEARS": 2})

    def _simulation(self):
        drawn = {"MODEL": "{models}/wilks.json", "YEARS": 120, "SEED": 2}
        return self._made("simulation.csv", "simulate_daily", drawn)

    def _targets(self):
        features = [
            {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Point", "coordinates": place}}
            for name, place in TARGETS.items()
        ]
        path = self.folder / "targets.geojson"
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        return path


def parameters_of(case, inputs, out):
    """A case's parameters with a fresh store, and with a file in `out` for every output."""
    name, given = case
    out.mkdir(parents=True)
    parameters = inputs.filled_in(given, out)
    unwanted = parameters.pop("without", [])
    if "STATIONS" in parameters:
        store = shutil.copy(inputs[f"{parameters['STATIONS']}_store"], out / "store.gpkg")
        parameters["STATIONS"] = f"{store}|layername=stations"
    if "INPUT" in parameters:
        parameters["SAVE_RUN"] = False
    algorithm = core.QgsApplication.processingRegistry().algorithmById(f"isohyet:{name}")
    for option, choice in NAMED_METHODS.get(name, {}).items():
        if (definition := algorithm.parameterDefinition(option)) and choice in definition.options():
            parameters.setdefault(option, choice)
    for output in algorithm.destinationParameterDefinitions():
        ending = ENDINGS.get(output.type()) or output.defaultFileExtension()
        if output.name() not in (*unwanted, "STORE"):
            parameters.setdefault(output.name(), str(out / f"{output.name().lower()}.{ending}"))
    return parameters


def read_layer(path):
    layer = core.QgsVectorLayer(path)
    rows = [
        [None if value == core.NULL else value for value in feature.attributes()]
        + [[place for point in feature.geometry().vertices() for place in (point.x(), point.y())]]
        for feature in layer.getFeatures()
    ]
    columns = [f"{field.name()} {field.typeName()}" for field in layer.fields()] + ["geometry"]
    style = json.loads(layer.customProperty("isohyet/style") or "{}")
    return {"crs": layer.crs().authid(), "style": style, "columns": dict(zip(columns, map(list, zip(*rows))))}


def read_raster(path):
    with gdal.ExceptionMgr(), gdal.Open(path) as file:
        bands = [file.GetRasterBand(number + 1).GetDescription() for number in range(file.RasterCount)]
        style = json.loads(core.QgsRasterLayer(path).customProperty("isohyet/style") or "{}")
        return {"bands": bands, "place": file.GetGeoTransform(), "values": file.ReadAsArray(), "style": style}


def read_report(path):
    page = Path(path).read_text(encoding="utf-8")
    picture = re.compile(r"base64,[^\"']+")
    return {
        "pictures": [hashlib.sha256(each.encode()).hexdigest()[:12] for each in picture.findall(page)],
        "lines": [line.strip() for line in re.split(r"<[^>]+>", picture.sub("", page)) if line.strip()],
    }


def read_result(value):
    """A file's content in a form that can be compared; any other result as it is."""
    if isinstance(value, str) and value.endswith("|layername=stations"):
        return isohyet.open_store(value.split("|")[0]).network(use_flagged=False, use_filled=True).digests()
    if not isinstance(value, str) or not os.path.isfile(value) or value.endswith("new.gpkg"):
        return value
    readers = {
        ".gpkg": read_layer,
        ".tif": read_raster,
        ".html": read_report,
        ".json": lambda path: json.loads(Path(path).read_bytes()),
        ".csv": lambda path: {name: column.to_numpy() for name, column in pd.read_csv(path).items()},
    }
    reader = readers.get(Path(value).suffix, lambda path: hashlib.sha256(Path(path).read_bytes()).hexdigest())
    return reader(value)


def timeless(value, folder):
    """Without the folder and the time of the run."""
    if isinstance(value, dict):
        return {name: timeless(each, folder) for name, each in value.items()}
    if isinstance(value, (list, tuple)):
        return [timeless(each, folder) for each in value]
    return TIME_STAMP.sub("", value.replace(str(folder), "")) if isinstance(value, str) else value


def is_newer(parameters, algorithm):
    """Whether a case has a parameter or a choice that this revision's algorithm lacks."""
    for name, value in parameters.items():
        definition = algorithm.parameterDefinition(name)
        if definition is None:
            return True
        is_one_choice = isinstance(definition, core.QgsProcessingParameterEnum) and not definition.allowMultiple()
        if is_one_choice and isinstance(value, str) and value not in definition.options():
            return True
    return False


def main(folder, names):
    application = core.QgsApplication([], False)
    application.initQgis()

    plugin = isohyet.classFactory(None)
    plugin.initProcessing()
    work = folder / "work"
    shutil.rmtree(work, ignore_errors=True)
    inputs = Inputs(work)
    for name in names:
        algorithm = application.processingRegistry().algorithmById(f"isohyet:{CASES[name][0]}")
        parameters = algorithm and parameters_of(CASES[name], inputs, work / name)
        if not algorithm or is_newer(parameters, algorithm):
            continue
        results, log = run_in_toolbox(CASES[name][0], parameters)
        found = {output: read_result(value) for output, value in results.items()} | {"log": log}
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(timeless(found, work)))
    plugin.unload()
    application.exitQgis()


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
