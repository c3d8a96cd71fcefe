"""Maps from points on North American datums, in a process of its own, since PROJ reads its settings once.

    offline_session.py FOLDER qgis|pyproj

It leaves its files in the folder, with the notes in notes.json.
"""

import json
import sys
from pathlib import Path

import numpy as np

DATUMS = ("4269", "4267")  # NAD83 and NAD27


def write_points(path, code):
    lon, lat = np.random.default_rng(0).uniform([-100, 31], [-98, 33], (12, 2)).T
    features = [
        {
            "type": "Feature",
            "properties": {"rain_mm": 700 + 60 * (x + 99)},
            "geometry": {"type": "Point", "coordinates": [x, y]},
        }
        for x, y in zip(lon, lat)
    ]
    crs = {"type": "name", "properties": {"name": f"EPSG:{code}"}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def with_pyproj(folder):
    sys.modules["osgeo"] = None  # as where GDAL's bindings are not installed
    import isohyet

    for code in DATUMS:
        results = isohyet.run("krige_isohyets", input=write_points(folder / f"{code}.geojson", code), pixel_size=9000)
        yield code, "\n".join(results.notes)


def with_qgis(folder):
    from qgis import core

    application = core.QgsApplication([], False)
    application.initQgis()
    import isohyet
    from isohyet.tests.helpers.toolbox import Toolbox

    plugin = isohyet.classFactory(None)
    plugin.initProcessing()
    toolbox = Toolbox()
    for code in DATUMS:
        points = write_points(folder / f"{code}.geojson", code)
        outputs = {"RASTER": folder / f"{code}.tif", "REPORT": folder / f"{code}.html"}
        toolbox.run("krige_isohyets", INPUT=points, PIXEL_SIZE=9000, **outputs)
        yield code, toolbox.log.textLog()
        drawn = core.QgsProject.instance().addMapLayer(core.QgsVectorLayer(str(points), "Gauges"))
        drawn.setRenderer(core.QgsSingleSymbolRenderer(core.QgsMarkerSymbol.createSimple({"color": "red"})))
        toolbox.run("export_map", LAYERS=[drawn, outputs["RASTER"]], DPI=60, OUTPUT=folder / f"{code}.png")
        yield f"{code} printed", toolbox.log.textLog()
    # The map itself on the old datum, which its graticule and locator must leave.
    toolbox.run("krige_isohyets", INPUT=points, PIXEL_SIZE=9000, CRS="EPSG:26714", RASTER=folder / "old.tif")
    toolbox.run("export_map", LAYERS=[folder / "old.tif"], DPI=60, LOCATOR="show", OUTPUT=folder / "old.png")
    del toolbox.context
    core.QgsProject.instance().clear()
    plugin.unload()
    application.exitQgis()


if __name__ == "__main__":
    place, library = Path(sys.argv[1]), sys.argv[2]
    notes = dict((with_qgis if library == "qgis" else with_pyproj)(place))
    (place / "notes.json").write_text(json.dumps(notes))
