"""The whole job through Processing, on a synthetic sample: a store, a project, a map and reports."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import Any

from qgis import core

from ..core.errors import IsohyetError
from ..core.sample.postgres import DATABASE, USER, PrivatePostgres
from .main import IsohyetPlugin
from .sample_project import Runner, analyse, write_project

CONNECTION = "Isohyet demo"


class _Log(core.QgsProcessingFeedback):
    def setProgressText(self, text: str) -> None:
        print(text, file=sys.stderr)

    def pushWarning(self, text: str) -> None:
        print(f"  warning: {text}", file=sys.stderr)


def _connect(server: PrivatePostgres) -> dict[str, str]:
    server.start()
    uri = core.QgsDataSourceUri()
    uri.setConnection(str(server.folder), "5432", DATABASE, USER, "")
    provider = core.QgsProviderRegistry.instance().providerMetadata("postgres")
    provider.saveConnection(provider.createConnection(uri.uri(), {"saveUsername": True}), CONNECTION)
    return {"CONNECTION": CONNECTION, "SCHEMA": "isohyet"}


def run_demo(folder: Path, store: dict[str, Any]) -> None:
    run = Runner(folder, _Log())
    results = analyse(run, store)
    gauges = {"STATIONS": results["stations"]}
    given = gauges | {"SEED": 1}
    run("screen_records", OUTPUT="screening.gpkg", FLAGS="flags.gpkg", **gauges)
    run("hindcast_annual", OUTPUT="skill.gpkg", MEMBERS=200, **given)
    run("areal_rainfall", REGION=results["region"], OUTPUT="basin_series.csv", **gauges)
    run("regional_frequency", OUTPUT="return_levels.gpkg", **given)
    run("fit_regional_parameters", MIN_YEARS=35, MODEL="regional_model.json", **gauges)
    run("simulate_annual", REALIZATIONS=100, OUTPUT="annual_series.csv", REPORT="annual_series_report.html", **given)
    model = run("fit_daily_model", MODEL="daily_model.json", OUTPUT="daily_parameters.gpkg", **gauges)["MODEL"]
    run("simulate_daily", MODEL=model, YEARS=30, SEED=1, OUTPUT="daily_series.csv")
    run("evaluate_simulation", MODEL=model, REALIZATIONS=10, REPORT="daily_evaluation.html", **given)
    run("assess_risk", MODEL=model, REALIZATIONS=2, SEED=1, OUTPUT="risk.gpkg")
    write_project(run, results)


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
