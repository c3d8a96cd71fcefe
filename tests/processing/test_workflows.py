import json

import pytest
from isohyet.tests.helpers.support import ROOT, call

TEMPORARY = "TEMPORARY_OUTPUT"


def test_the_three_workflows_run_through_qgis_process_on_real_gauges(profile, real, shared, place, tmp_path):
    data, network = shared / "data/us_southwest", real("us_southwest").between(1961, 2000)
    place.store.add(network.select(network.stations.ids[:12]))
    stations = f"{place.location}|layername=stations"
    if place.server:
        stations = f'postgres://{place.location} key=\'fid\' table="{place.schema}"."stations" (geom)'
    jobs = {
        "forecast_maps": {
            "DEM": data / "dem.tif",
            "forecast": "f.gpkg",
            "raster": "f.tif",
            "isohyets": "i.gpkg",
            "map": "f.pdf",
        },
        "regional_simulation": {"YEARS": 3, "model": "m.json", "rain": "rain.csv", "risk": "risk.gpkg"},
        "screening_to_shifts": {"screened": "s.gpkg", "regimes": "r.gpkg", "map": "r.png"},
    }
    for name, inputs in jobs.items():
        # From the toolbox on one store, and as a file on the other.
        model = ROOT / f"processing/models/{name}.model3" if place.server else f"isohyet:{name}"
        text = json.dumps({"inputs": {"STATIONS": stations, **inputs}}, default=str)
        call(ROOT / "run", "qgis_process", "run", model, "-", input=text, env=profile, cwd=tmp_path)
        assert all((tmp_path / file).stat().st_size > 1000 for key, file in inputs.items() if key.islower())
    assert [run.algorithm.split("_")[0] for run in place.store.runs()] == [
        "forecast",
        "fit",
        "simulate",
        "assess",
        "screen",
        "map",
    ]


def test_outputs_chain_into_native_algorithms_and_back(toolbox, sample, place):
    stations = toolbox.imported(sample, place)
    high = toolbox.run("native:extractbyexpression", INPUT=stations, EXPRESSION="elevation_m > 750", OUTPUT=TEMPORARY)[
        "OUTPUT"
    ]
    mapped = toolbox.run("map_rainfall", STATIONS=high, REGION=sample["region"], PIXEL_SIZE=4000, RASTER=TEMPORARY)
    zones = toolbox.run(
        "native:zonalstatisticsfb",
        INPUT=sample["region"],
        INPUT_RASTER=mapped["RASTER"],
        STATISTICS=[2],
        OUTPUT=TEMPORARY,
    )
    assert toolbox.rows(zones["OUTPUT"])[0]["_mean"] == pytest.approx(mapped["AREAL_MEAN"], rel=0.01)
