"""Writes every format over an earlier output while space runs out, in a process of its own, and reports as JSON.

    python -m isohyet.tests.helpers.full_disk engine|toolbox FOLDER [SMALL_DISK]

Space is limited with RLIMIT_FSIZE. Given the folder of a small disk, the outputs go there and it is filled instead.
"""

import json
import os
import resource
import shutil
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import isohyet
from isohyet.core.sample.basin import write_sample

ENGINE = [
    *("t.gpkg", "t.shp", "t.geojson", "t.fgb", "t.csv", "t.csv.gz", "report.html", "map.tif"),
    *("rain.csv", "rain.nc", "swat.zip", "pcp.cli", "hec.csv", "model.json", "grid.nc", "bulletin.pdf"),
]
LAYER_ENDINGS = ["gpkg", "shp", "geojson", "csv", "xlsx", "ods", "fgb", "gml", "kml", "tab", "sqlite", "gdb"]
TOOLBOX = [
    *(f"t.{ending}" for ending in LAYER_ENDINGS),
    *("table.gpkg", "append.gpkg", "append.shp", "map.tif", "grid.nc", "map.pdf", "map.png", "project.qgz"),
]


def contents(folder):
    """All that is in a folder, hidden or not."""
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@contextmanager
def largest_file(size):
    """Python ignores the signal that goes with this limit, so a write fails with EFBIG."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@contextmanager
def free_space(disk, size):
    filler = disk / "filler"
    filler.write_bytes(bytes(shutil.disk_usage(disk).free - size // 4096 * 4096))
    try:
        yield
    finally:
        filler.unlink()


def engine_cases(folder, store):
    """By name, a function of the path and of a year, which changes what is written."""

    def run(algorithm, output, path, year, **more):
        recording = {} if algorithm == "export_rainfall" else {"save_run": False}
        isohyet.run(algorithm, stations=store, first_year=year, **{output: path}, **recording, **more)

    def bulletin(path, year):
        isohyet.run("monitor_drought", stations=store, month=f"{year}-03", pixel_size=8000, pdf=path, save_run=False)

    cases = {name: partial(run, "summarize_rainfall", "output") for name in ENGINE if name.startswith("t.")}
    cases |= dict.fromkeys(["rain.csv", "rain.nc", "swat.zip", "pcp.cli"], partial(run, "export_rainfall", "output"))
    return cases | {
        "report.html": partial(run, "map_trends", "report"),
        "map.tif": partial(run, "map_rainfall", "raster", period="normal", pixel_size=4000),
        "hec.csv": partial(run, "export_rainfall", "output", format="hec_hms"),
        "model.json": partial(run, "fit_daily_model", "model", method="wilks"),
        "grid.nc": partial(run, "grid_rainfall", "grid", step="annual", pixel_size=8000),
        "bulletin.pdf": bulletin,
    }


def toolbox_cases(folder, store):
    from qgis import core

    application = core.QgsApplication([], False, str(folder / "profile"))
    application.initQgis()
    plugin = isohyet.classFactory(None)
    plugin.initProcessing()
    toolbox_cases.kept_alive = application, plugin
    from isohyet.plugin.project_file import save_project
    from isohyet.tests.helpers.toolbox import Toolbox, appending

    def run(algorithm, output, path, year, **more):
        stations = f"{store}|layername=stations"
        Toolbox().run(algorithm, STATIONS=stations, FIRST_YEAR=year, SAVE_RUN=False, **{output: path}, **more)

    summary = partial(run, "summarize_rainfall", "OUTPUT")
    raster = partial(run, "map_rainfall", "RASTER", PERIOD="normal", PIXEL_SIZE=4000)
    Toolbox().run(
        "map_rainfall", STATIONS=store, PERIOD="year", FIRST_YEAR=2023, PIXEL_SIZE=8000, RASTER=folder / "a.tif"
    )

    def table(path, year):
        if not path.exists():
            summary(path, year)
        summary(f"ogr:dbname='{path}' table=\"other\" (geom)", year)

    def append(path, year):
        summary(appending(str(path), ["station_id"]) if path.exists() else path, year)

    def printed(path, year):
        Toolbox().run("export_map", LAYERS=[folder / "a.tif"], TITLE=str(year), DPI=50, ADD_LAYOUT=False, OUTPUT=path)

    def project(path, year):
        (made := core.QgsProject()).setTitle(str(year))
        save_project(made, path)

    return {f"t.{ending}": summary for ending in LAYER_ENDINGS} | {
        "table.gpkg": table,
        "append.gpkg": append,
        "append.shp": append,
        "map.tif": raster,
        "grid.nc": partial(run, "grid_rainfall", "GRID", STEP="annual", PIXEL_SIZE=8000),
        "map.pdf": printed,
        "map.png": printed,
        "project.qgz": project,
    }


def attempts(write, path, limited):
    """Space runs out near the start, in the middle and near the end of the file, and of the largest beside it."""
    write(path, 2005)
    earlier = contents(path.parent)
    sizes = {name: len(content) for name, content in earlier.items() if content}
    own, largest = sizes.get(path.name, max(sizes.values())), max(sizes.values())
    if path.stem == "append":  # which leaves the style as it is
        largest = own
    limits = {64, own // 2, int(own * 0.9), int(largest * 0.9)}
    results = []
    for limit in sorted(limits):
        try:
            with limited(limit):
                write(path, 2006)
            said = "It succeeded."
        except Exception as error:
            said = f"{type(error).__name__}: {error}"
        results.append({"limit": limit, "said": said, "untouched": contents(path.parent) == earlier})
    write(path, 2006)
    after = contents(path.parent)
    return {"attempts": results, "then_replaced": after != earlier and set(after) == set(earlier)}


def main(kind, folder, disk=None):
    folder = Path(folder)
    sample = write_sample(folder / "sample", gauges=14)
    store = folder / "rain.gpkg"
    isohyet.run("import_rainfall", files=[sample["rain"]], station_table=sample["stations"], store=store)
    limited = partial(free_space, Path(disk)) if disk else largest_file
    results = {}
    for name, write in {"engine": engine_cases, "toolbox": toolbox_cases}[kind](folder, store).items():
        path = Path(disk or folder) / f"of_{name}" / name
        try:
            results[name] = attempts(write, path, limited)
        except Exception as error:
            results[name] = {"attempts": [], "then_replaced": False, "error": repr(error)}
    (folder / "results.json").write_text(json.dumps(results))


if __name__ == "__main__":
    main(*sys.argv[1:])
    os._exit(0)  # QGIS may crash if Python takes it apart
