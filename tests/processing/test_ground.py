"""A table of faulty layers and DEMs, against every algorithm that takes one, in the toolbox and outside QGIS."""

from dataclasses import replace

import geopandas
import numpy as np
import pytest
import shapely
from isohyet import DemFile, InputError, open_store, run
from isohyet.core.formats.rasters import write_raster
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.core.running.arguments import arguments_for
from isohyet.core.running.execution import job_of
from isohyet.core.running.standalone import StandaloneCall
from isohyet.core.sample.basin import _dem, sample_network

pytestmark = pytest.mark.filterwarnings("ignore:'crs' was not provided")

FOOT = 0.3048
DEGREES, UTM = "EPSG:4326", "EPSG:32640"
NETWORK = sample_network(10, 3)
GAUGES = NETWORK.stations


def labelled(layer, crs):
    return layer.set_crs(crs, allow_override=True)


def moved(layer, move, rows=slice(None)):
    shapes = layer.geometry.to_numpy().copy()
    shapes[rows] = shapely.transform(shapes[rows], move)
    return layer.set_geometry(shapes, crs=layer.crs)


LAST = slice(-1, None)
LAYER_FAULTS = {
    "sound": lambda layer: layer,
    "metres_as_degrees": lambda layer: labelled(layer.to_crs(UTM), DEGREES),
    "degrees_as_metres": lambda layer: labelled(layer, UTM),
    "swapped": lambda layer: moved(layer, lambda xy: xy[:, ::-1]),
    "swapped_beyond_the_pole": lambda layer: moved(layer, lambda xy: xy[:, ::-1] + [0, 60]),
    "wrong_zone": lambda layer: labelled(layer.to_crs(UTM), "EPSG:32636"),
    "no_crs": lambda layer: labelled(layer, None),
    "no_crs_elsewhere": lambda layer: labelled(layer.to_crs("EPSG:3857"), None),
    "one_far": lambda layer: moved(layer, lambda xy: xy + [10, 0], LAST),
    "one_at_origin": lambda layer: moved(layer, lambda xy: 0 * xy, LAST),
    "heights_in_feet": lambda layer: layer.assign(elevation_m=layer.elevation_m / FOOT),
}
GRID = _dem().grid
DEM_FAULTS = {
    "sound": {},
    "metres_as_degrees": {"grid": replace(GRID, west=370_000, north=3_760_000, pixel=1000)},
    "degrees_as_metres": {"grid": replace(GRID, crs=UTM)},
    "swapped": {"grid": replace(GRID, west=32, north=58)},
    "elsewhere": {"grid": replace(GRID, west=10)},
    "no_crs": {"grid": replace(GRID, crs="")},
    "feet": {"values": _dem().values / np.float32(FOOT)},
}

# For each option and fault: the words of the error, or the code of the warning and its words; None for neither.
OF_EVERY_LAYER = {
    "sound": None,
    "metres_as_degrees": r"Saqez\).* impossible in WGS 84 .* look like metres",
    "degrees_as_metres": r"Saqez\).* look like degrees",
    "swapped_beyond_the_pole": r"Saqez\).* seem to be swapped",
}
BESIDE_GAUGES = OF_EVERY_LAYER | {
    "swapped": r"Saqez\) lies far .* swapped",
    "no_crs": ("crs_assumed", "EPSG:4326"),
    "no_crs_elsewhere": r"Saqez\) has no coordinate system",
}
OF_GAUGES = OF_EVERY_LAYER | {"one_at_origin": ("points_unplaced", ": Saqez.")}
EXPECTED = {
    "REGION": BESIDE_GAUGES
    | {"wrong_zone": r"Saqez\) lies far from every gauge", "one_far": ("areas_far_off", ": Saqez.")},
    "TARGETS": BESIDE_GAUGES
    | {
        "wrong_zone": ("targets_far_off", "Saqez"),
        "one_far": ("targets_far_off", ": Saqez."),
        "one_at_origin": ("points_unplaced", ": Saqez."),
        "heights_in_feet": ("heights_at_odds", "3.28 times"),
    },
    "INPUT": OF_GAUGES | {"no_crs": "has no CRS, .* look like degrees"},
    "STATION_TABLE": OF_GAUGES | {"one_far": ("gauges_astray", ": Saqez."), "no_crs": "has no CRS"},
    "DEM": {
        "sound": None,
        "metres_as_degrees": "DEM, .* look like metres",
        "degrees_as_metres": "DEM, .* look like degrees",
        "swapped": "DEM lies far .* swapped",
        "elsewhere": "DEM lies far from every gauge",
        "no_crs": ("crs_assumed", "EPSG:4326"),
        "feet": ("dem_in_feet", "3.28 times"),
    },
    "EXTENT": {
        "56,58,32,34 [EPSG:4326]": None,
        "400000,600000,3500000,3700000 [EPSG:4326]": "EXTENT, .* look like metres",
        "56,58,32,34 [EPSG:32640]": "EXTENT, .* look like degrees",
        "32,34,56,58 [EPSG:4326]": "EXTENT lies far .* swapped",
        "6,8,32,34 [EPSG:4326]": "EXTENT lies far from every gauge",
    },
}
TAKERS = [(name, option) for name, each in ALGORITHMS.items() for option in EXPECTED if option in each.parameters]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ground")
    columns = {"name": [*GAUGES.ids[:-1], "Saqez"], "elevation_m": GAUGES.elevation, "rain": 200 + GAUGES.elevation / 9}
    points = geopandas.GeoDataFrame(columns, geometry=shapely.points(GAUGES.lon, GAUGES.lat), crs=DEGREES)
    areas = points[-2:].set_geometry(shapely.buffer(points.geometry.to_numpy()[-2:], 0.2), crs=DEGREES)
    paths = {"store": folder / "rain.gpkg"}
    open_store(paths["store"]).add(NETWORK)
    for kind, layer in (("points", points), ("REGION", areas)):
        for fault, spoil in LAYER_FAULTS.items():
            paths[kind, fault] = folder / f"{kind}_{fault}.shp" if "no_crs" in fault else folder / f"{kind}_{fault}.fgb"
            written = spoil(layer) if "no_crs" not in fault else spoil(layer).drop(columns="elevation_m")
            written.to_file(paths[kind, fault], SPATIAL_INDEX="NO")
    for fault, changes in DEM_FAULTS.items():
        paths["DEM", fault] = folder / f"dem_{fault}.tif"
        write_raster(replace(_dem(), **changes), paths["DEM", fault])
    paths["model"] = folder / "model.json"
    open_store(folder / "long.gpkg").add(sample_network(10, 12))
    run("fit_daily_model", stations=folder / "long.gpkg", method="independent", model=paths["model"], save_run=False)
    return paths


def given(files, folder, name, option, fault):
    """The least that the algorithm needs, with the faulty input."""
    parameters = ALGORITHMS[name].parameters
    usual = {
        "STATIONS": f"{files['store']}|layername=stations",
        "MODEL": files["model"],
        "INPUT": files["points", "sound"],
        "FIELD": "rain",
        "REGION": files["REGION", "sound"],
        "PREVIEW": True,
    }
    values = {key: value for key, value in usual.items() if key in parameters and not parameters[key].is_output}
    if name in ("simulate_daily", "export_rainfall"):
        values = {key: value for key, value in values.items() if parameters[key].kind != "returned_layer"}
        values["OUTPUT"] = folder / "rain.csv"
    faulty = fault if option == "EXTENT" else files.get((option, fault)) or files["points", fault]
    return {key: value if value is True else str(value) for key, value in (values | {option: faulty}).items()}


@pytest.mark.parametrize("in_toolbox", [False, True], ids=["standalone", "toolbox"])
@pytest.mark.parametrize(("name", "option"), [each for each in TAKERS if each[0] != "export_map"])
def test_every_fault_is_refused_or_named_before_the_work(files, toolbox, tmp_path, name, option, in_toolbox):
    from isohyet.processing.adapter.call import ToolboxCall

    algorithm = toolbox.algorithm(name)
    for fault, expected in EXPECTED[option].items():
        values = given(files, tmp_path, name, option, fault)
        if in_toolbox:
            call = ToolboxCall(algorithm, values, toolbox.context, toolbox.log)
        else:
            call = StandaloneCall(ALGORITHMS[name], values)
        if isinstance(expected, str):
            with pytest.raises(InputError, match=f"(?i){expected}"):
                arguments_for(job_of(call.algorithm), call)
            continue
        arguments_for(job_of(call.algorithm), call)
        warnings = [note for note in call.notes if note.level == "warning"]
        if expected is None:
            assert warnings == []
        else:
            code, words = expected
            assert any(note.code == code and words in note for note in warnings), (fault, warnings)


@pytest.mark.parametrize("fault", ["metres_as_degrees", "degrees_as_metres"])
@pytest.mark.parametrize("option", ["REGION", "DEM", "LAYERS"])
def test_a_printed_map_refuses_a_wrong_crs(files, toolbox, tmp_path, option, fault):
    values = {"LAYERS": [files["points", "sound"]], "OUTPUT": tmp_path / "map.png"}
    values[option] = [*values["LAYERS"], files["points", fault]] if option == "LAYERS" else files[option, fault]
    assert f"look like {fault.split('_')[0]}" in toolbox.fails("export_map", **values)


def kriged(files, **options):
    usual = {"input": files["points", "sound"], "dem": files["DEM", "sound"], "region": files["REGION", "sound"]}
    results = run("krige_isohyets", field="rain", pixel_size=4000, variogram="likeliest", **usual | options)
    return results.outputs["RASTER"].values


@pytest.mark.parametrize(
    ("option", "kind", "fault"),
    [
        ("dem", "DEM", "feet"),
        ("dem", "DEM", "no_crs"),
        ("input", "points", "heights_in_feet"),
        ("region", "REGION", "no_crs"),
    ],
)
def test_what_is_mended_gives_the_map_of_sound_inputs(files, option, kind, fault):
    np.testing.assert_allclose(kriged(files, **{option: files[kind, fault]}), kriged(files), rtol=1e-4)


def test_a_dem_in_feet_keeps_its_mountains(files, tmp_path):
    """Over 9,000 it would be a void in metres."""
    write_raster(replace(_dem(), values=(_dem().values + 3000) / np.float32(FOOT)), tmp_path / "dem.tif")
    points = geopandas.read_file(files["points", "sound"]).assign(elevation_m=GAUGES.elevation + 3000)
    np.testing.assert_allclose(kriged(files, input=points, dem=tmp_path / "dem.tif"), kriged(files), rtol=1e-3)


def test_a_field_that_is_named_for_feet_is_converted(files):
    points = geopandas.read_file(files["points", "heights_in_feet"]).rename(columns={"elevation_m": "elev_ft"})
    call = StandaloneCall(ALGORITHMS["grid_rainfall"], {"stations": files["store"], "targets": points})
    np.testing.assert_allclose(arguments_for(job_of(call.algorithm), call)["targets"].elevation, GAUGES.elevation)


@pytest.mark.parametrize(
    ("unit", "scale", "void"), [("", 1, -9999), ("ft", 1, -32768), ("m", 0.1, -9999), ("cm", 10, -999)]
)
def test_a_dem_s_unit_scale_and_undeclared_voids(tmp_path, unit, scale, void):
    from osgeo import gdal

    numbers = np.full((100, 100), 1500 / scale / {"ft": FOOT, "cm": 0.01}.get(unit, 1), "float32")
    numbers[::7, ::7] = void
    grid = replace(GRID, west=500_000, north=3_610_000, pixel=100, rows=100, columns=100, crs=UTM)
    write_raster(replace(_dem(), values=numbers[None], grid=grid), tmp_path / "dem.tif")
    file = gdal.Open(str(tmp_path / "dem.tif"), gdal.GA_Update)
    band = file.GetRasterBand(1)
    band.DeleteNoDataValue()
    band.SetUnitType(unit)
    band.SetScale(scale)
    del band, file
    x, y = np.linspace(501_000, 509_000, 9), np.linspace(3_601_000, 3_609_000, 9)
    for smoothing_m in (0, 1000):
        np.testing.assert_allclose(DemFile(tmp_path / "dem.tif").heights(x, y, UTM, smoothing_m), 1500, rtol=1e-6)


def test_a_layer_of_design_storms_gets_a_map_for_each(files):
    points = geopandas.read_file(files["points", "sound"])
    both = points.iloc[[*range(10)] * 2].reset_index(drop=True)
    both = both.assign(storm=["1h"] * 10 + ["24h"] * 10, rain=both.rain * np.repeat([1, 3], 10))
    short, long = kriged(files, input=both, dem=None)
    np.testing.assert_allclose(long, 3 * short, rtol=1e-3)


@pytest.mark.parametrize("crs", [DEGREES, "EPSG:3857"])
def test_a_map_across_180_degrees_is_told_which_crs_will_do(files, crs):
    points = moved(geopandas.read_file(files["points", "sound"]), lambda xy: (xy + [303, 180]) % 360 - 180)
    with pytest.raises(InputError, match=r"across 180°.* Leave (?i:CRS) empty.* such as EPSG:326(01|60)"):
        kriged(files, input=points, dem=None, region=None, crs=crs)
    assert np.isfinite(kriged(files, input=points, dem=None, region=None, crs="EPSG:32660")).all()


def test_a_grid_in_feet_says_so(files):
    points = moved(geopandas.read_file(files["points", "sound"]), lambda xy: xy - [156, 2])
    results = run("krige_isohyets", input=points, field="rain", crs="EPSG:2277", pixel_size=50_000)
    assert any("cells of 50000 feet" in note for note in results.notes)
