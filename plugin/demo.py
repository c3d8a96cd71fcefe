"""The whole job through Processing, on a synthetic sample: a store, a project, a map and reports."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import Any

from qgis import core

from ..core.cli.postgres import DATABASE, USER, PrivatePostgres
from ..core.cli.sample import write_sample
from ..core.errors import IsohyetError
from .layout import export_picture, map_layout
from .main import IsohyetPlugin

CONNECTION = "Isohyet demo"


class _Log(core.QgsProcessingFeedback):
    def pushWarning(self, text: str) -> None:
        print(f"  warning: {text}", file=sys.stderr)


def _run(name: str, **parameters: Any) -> dict[str, Any]:
    print(f"Running isohyet:{name}", file=sys.stderr)
    algorithm = core.QgsApplication.processingRegistry().createAlgorithmById(f"isohyet:{name}")
    values = {key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()}
    context = core.QgsProcessingContext()
    return dict(algorithm.run(values, context, _Log(), {}, False)[0])


def _connect(server: PrivatePostgres) -> dict[str, str]:
    server.start()
    uri = core.QgsDataSourceUri()
    uri.setConnection(str(server.folder), "5432", DATABASE, USER, "")
    provider = core.QgsProviderRegistry.instance().providerMetadata("postgres")
    provider.saveConnection(provider.createConnection(uri.uri(), {"saveUsername": True}), CONNECTION)
    return {"CONNECTION": CONNECTION, "SCHEMA": "isohyet"}


def run_demo(folder: Path, store: dict[str, Any]) -> None:
    sample = write_sample(folder / "sample")
    stations = _run(
        "import_rainfall",
        FILES=[str(sample["rain"])],
        STATION_TABLE=sample["stations"],
        UNIT="mm",
        YEAR_START_MONTH=10,
        **store,
    )["STATIONS"]
    summary = _run("summarize_rainfall", STATIONS=stations, OUTPUT=folder / "summary.gpkg")
    forecast = _run(
        "forecast_annual",
        STATIONS=stations,
        REGION=sample["region"],
        DEM=sample["dem"],
        SEED=1,
        RUN_NAME="Synthetic demo",
        OUTPUT=folder / "forecast.gpkg",
        RASTER=folder / "forecast.tif",
        ERROR=folder / "forecast_error.tif",
        ISOHYETS=folder / "isohyets.gpkg",
        BANDS=folder / "bands.gpkg",
        REPORT=folder / "forecast_report.html",
    )
    series = {"OUTPUT": folder / "annual_series.csv", "REPORT": folder / "annual_series_report.html"}
    _run("simulate_annual", STATIONS=stations, REALIZATIONS=100, SEED=1, **series)
    model = _run(
        "fit_daily_model", STATIONS=stations, MODEL=folder / "daily_model.json", OUTPUT=folder / "daily_parameters.gpkg"
    )["MODEL"]
    _run("simulate_daily", MODEL=model, YEARS=30, SEED=1, OUTPUT=folder / "daily_series.csv")
    _run(
        "evaluate_simulation",
        STATIONS=stations,
        MODEL=model,
        REALIZATIONS=10,
        SEED=1,
        REPORT=folder / "daily_evaluation.html",
    )
    _write_project(folder, stations, summary, forecast)


def _write_project(folder: Path, stations: str, summary: dict[str, Any], forecast: dict[str, Any]) -> None:
    from ..processing import styles

    in_postgis = stations.startswith("postgres://")
    gauges = core.QgsVectorLayer(
        stations.removeprefix("postgres://"), "Synthetic gauges", "postgres" if in_postgis else "ogr"
    )
    styles.apply(gauges, {"kind": "stations"})
    shown = [
        gauges,
        core.QgsVectorLayer(forecast["ISOHYETS"], "Isohyets"),
        core.QgsVectorLayer(forecast["BANDS"], "Mean forecast (mm)"),
    ]
    hidden = [
        core.QgsVectorLayer(forecast["OUTPUT"], "Forecast at gauges (mm)"),
        core.QgsVectorLayer(summary["OUTPUT"], "Mean annual rain (mm)"),
        core.QgsRasterLayer(forecast["ERROR"], "Kriging standard error (mm)"),
        core.QgsRasterLayer(forecast["RASTER"], "Kriged forecast (mm)"),
    ]
    project, year = core.QgsProject.instance(), forecast["ORIGIN_YEAR"] + 1
    project.setTitle("Isohyet demo (synthetic data)")
    project.setCrs(shown[-1].crs())
    for layer in [*hidden[:2], *shown[:2], *hidden[2:], shown[2]]:
        project.addMapLayer(layer, False)
        project.layerTreeRoot().addLayer(layer).setItemVisibilityChecked(layer in shown)
    project.viewSettings().setDefaultViewExtent(core.QgsReferencedRectangle(shown[-1].extent(), shown[-1].crs()))
    credit = (
        "SYNTHETIC DATA: the basin, gauges and rain are invented. Multisite AR(1) forecast, kriged with elevation "
        "drift. "
        f"Areal mean {forecast['AREAL_MEAN']:.0f} mm; leave-one-out RMSE {forecast['CV_RMSE']:.0f} mm."
    )
    layout = map_layout(
        project, shown, f"Rainfall forecast, October {year - 1} to September {year} (synthetic)", credit
    )
    project.layoutManager().addLayout(layout)
    export_picture(layout, folder / "forecast_map.png")
    project.write(str(folder / "isohyet_demo.qgz"))
    project.clear()


def main() -> int:
    parser = argparse.ArgumentParser("./run demo", description=__doc__)
    parser.add_argument("folder", nargs="?", default="isohyet-demo", type=Path)
    parser.add_argument("--postgis", action="store_true", help="keep the store in a private PostgreSQL server")
    options = parser.parse_args()
    folder = options.folder.resolve()
    core.QgsApplication.setOrganizationName("QGIS")
    core.QgsApplication.setApplicationName("QGIS3")
    application = core.QgsApplication(
        [], False, os.path.join(os.environ["QGIS_CUSTOM_CONFIG_PATH"], "profiles", "default")
    )
    application.initQgis()
    plugin, server = IsohyetPlugin(None), None
    plugin.initProcessing()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        server = PrivatePostgres.near(folder / "postgres") if options.postgis else None
        run_demo(folder, _connect(server) if server else {"STORE": folder / "rain.gpkg"})
    except (IsohyetError, core.QgsProcessingException, OSError) as error:
        print(f"isohyet: {error}", file=sys.stderr)
        return 1
    finally:
        plugin.unload()
        application.exitQgis()
        if server:
            server.stop()
    print(f"The demo's data are synthetic. It left these in {folder}:")
    print("  forecast_map.png       the map\n  forecast_report.html   the report")
    print(f"  isohyet_demo.qgz       the project; open it with ./run qgis {folder / 'isohyet_demo.qgz'}")
    if server:
        print(
            "The store is the schema isohyet of a private server, now stopped. Start it again with\n  "
            f"{server.command('start')}"
        )
        print(f"and stop it with\n  {server.command('stop')}")
        print(f'In ./run qgis it is the saved connection "{CONNECTION}". Elsewhere:\n  psql "{server.connection()}"')
    else:
        print("  rain.gpkg              the store")
    return 0


if __name__ == "__main__":
    sys.exit(main())
