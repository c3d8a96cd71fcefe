"""The whole job through Processing, on a synthetic sample: a store, a project, a map and reports."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path
from typing import Any

from qgis import core

from ..core.errors import IsohyetError
from ..core.sample.postgres import DATABASE, PORT, USER, PrivatePostgres
from ..core.store.postgis import DEFAULT_SCHEMA
from .main import IsohyetPlugin
from .sample_project import PROJECT, Runner, analyse, write_project

CONNECTION = "Isohyet demo"


class _Log(core.QgsProcessingFeedback):
    """Prints the name of each algorithm, and its warnings."""

    def setProgressText(self, text: str) -> None:
        print(text, file=sys.stderr)

    def pushWarning(self, text: str) -> None:
        print(f"  warning: {text}", file=sys.stderr)


def run_demo(folder: Path, store: dict[str, Any]) -> None:
    """Make the sample project and further analyses in a folder. `store` has the import's parameters for its store."""
    run = Runner(folder, _Log())
    analyses = analyse(run, store)
    gauges: dict[str, Any] = {"STATIONS": analyses.stations}
    seeded = gauges | {"SEED": 1}
    run("screen_records", OUTPUT="screening.gpkg", FLAGS="flags.gpkg", **gauges)
    run("hindcast_annual", OUTPUT="skill.gpkg", MEMBERS=200, **seeded)
    run("areal_rainfall", REGION=analyses.region, OUTPUT="basin_series.csv", **gauges)
    run("regional_frequency", OUTPUT="return_levels.gpkg", **seeded)
    run("fit_regional_parameters", MIN_YEARS=35, MODEL="regional_model.json", **gauges)
    run("simulate_annual", REALIZATIONS=100, OUTPUT="annual_series.csv", REPORT="annual_series_report.html", **seeded)
    model = run("fit_daily_model", MODEL="daily_model.json", OUTPUT="daily_parameters.gpkg", **gauges)["MODEL"]
    run("simulate_daily", MODEL=model, YEARS=30, SEED=1, OUTPUT="daily_series.csv")
    run("evaluate_simulation", MODEL=model, REALIZATIONS=10, REPORT="daily_evaluation.html", **seeded)
    run("assess_risk", MODEL=model, REALIZATIONS=2, SEED=1, OUTPUT="risk.gpkg")
    write_project(run, analyses)


def _start_qgis() -> Any:
    """QGIS without a window, in the profile that the launcher has set up."""
    core.QgsApplication.setOrganizationName("QGIS")
    core.QgsApplication.setApplicationName("QGIS3")
    profile = os.path.join(os.environ["QGIS_CUSTOM_CONFIG_PATH"], "profiles", "default")
    application = core.QgsApplication([], False, profile)
    application.initQgis()
    return application


def _store_on(server: PrivatePostgres) -> dict[str, str]:
    """Start the server and save a connection to it. Returns the import's parameters for a store there."""
    server.start()
    uri = core.QgsDataSourceUri()
    uri.setConnection(aHost=str(server.folder), aPort=PORT, aDatabase=DATABASE, aUsername=USER, aPassword="")
    provider = core.QgsProviderRegistry.instance().providerMetadata("postgres")
    provider.saveConnection(provider.createConnection(uri.uri(), {"saveUsername": True}), CONNECTION)
    return {"CONNECTION": CONNECTION, "SCHEMA": DEFAULT_SCHEMA}


def _print_summary(folder: Path, server: PrivatePostgres | None) -> None:
    print(f"The demo's data are synthetic. It left these in {folder}:")
    print("  forecast_map.png       the map")
    print("  forecast_report.html   the report")
    print("  drought_bulletin.pdf   the latest month's drought bulletin")
    print(f"  {PROJECT}       the project; open it with ./run qgis {folder / PROJECT}")
    if server is None:
        print("  rain.gpkg              the store")
        return
    print(f"The store is the schema {DEFAULT_SCHEMA} of a private server, now stopped. Start it again with")
    print(f"  {server.command('start')}")
    print("and stop it with")
    print(f"  {server.command('stop')}")
    print(f'In ./run qgis it is the saved connection "{CONNECTION}". Elsewhere:')
    print(f'  psql "{server.connection()}"')


def main() -> int:
    """Run the demo as the command line asks, and return the exit status."""
    parser = argparse.ArgumentParser("./run demo", description=__doc__)
    parser.add_argument("folder", nargs="?", default="isohyet-demo", type=Path)
    parser.add_argument("--postgis", action="store_true", help="keep the store in a private PostgreSQL server")
    options = parser.parse_args()
    folder = options.folder.resolve()
    application = _start_qgis()
    plugin = IsohyetPlugin(iface=None)
    plugin.initProcessing()
    server = None
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if options.postgis:
            server = PrivatePostgres.near(folder / "postgres")
        run_demo(folder, _store_on(server) if server else {"STORE": folder / "rain.gpkg"})
    except (IsohyetError, core.QgsProcessingException, OSError) as error:
        print(f"isohyet: {error}", file=sys.stderr)
        return 1
    finally:
        plugin.unload()
        application.exitQgis()
        if server:
            server.stop()
    _print_summary(folder, server)
    return 0


if __name__ == "__main__":
    sys.exit(main())
