"""The whole job, from gauge files to maps, into one folder."""

from __future__ import annotations

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from ..errors import Caution, InputError
from ..formats.export import write_table
from ..formats.files import whole_file, write_text
from ..formats.models import model_from_json
from ..formats.rasters import DemFile, write_raster
from ..formats.vectors import read_region, write_vector
from ..jobs import annual, daily, records
from ..jobs.evaluation import evaluate_simulation
from ..jobs.importing import import_rainfall
from ..jobs.maps import MAP_OUTPUTS, MapOptions
from ..jobs.recording import Origin, record, with_store
from ..jobs.simulating import simulate_daily
from ..results import Document, Outcome, Raster
from ..store import Store, open_store
from .importing import reading_options


def tell(notes: tuple[str, ...]) -> None:
    for note in notes:
        print(f"warning: {note}" if isinstance(note, Caution) else note, file=sys.stderr)


def write_outputs(outcome: Outcome, folder: Path, job: str) -> None:
    for name, output in outcome.outputs.items():
        stem = job if name == "OUTPUT" else f"{job}_{name.lower()}"
        if isinstance(output, Raster):
            write_raster(output, path := folder / f"{stem}.tif")
        elif isinstance(output, Document):
            write_text(path := folder / f"{stem}.{output.suffix}", output.text)
        else:
            if output.geometry_type in ("", "Point"):
                write_table(output, path := folder / f"{stem}.csv")
            if output.geometry_type:
                write_vector(output, path := folder / f"{stem}.gpkg")
        print(path)


def import_files(options: argparse.Namespace, store: Store) -> Outcome:
    reading = reading_options(options)
    rule = (options.calendar, options.year_start_month)
    outcome = import_rainfall(options.rain, store, options.stations, *rule, options.on_conflict, **reading)
    tell(outcome.notes)
    return outcome


def study(options: argparse.Namespace) -> None:
    folder = Path(options.out)
    store = open_store(options.store or folder / "rain.gpkg", options.schema)
    kriging = {
        "region": options.region and read_region(options.region),
        "dem": options.dem and DemFile(options.dem),
        "crs": options.crs or "",
        "pixel_size": options.pixel_size,
    }
    write_outputs(import_files(options, store), folder, "import")
    network = store.network()
    origin = Origin.of_network(store, network)
    period = records.Period(options.first_year, options.last_year, max_missing_days=options.max_missing_days)
    # Never the store's address, which may hold a password.
    parameters = {name.upper(): value for name, value in vars(options).items() if name not in ("store", "run")}

    def finish(algorithm: str, stem: str, outcome: Outcome, with_model: bool = True) -> None:
        outcome = record(origin, algorithm, parameters, "study", outcome)
        tell(tuple(note for note in outcome.notes if note not in told))
        told.update(outcome.notes)
        write_outputs(with_store(outcome if with_model else replace(outcome, model=None), store), folder, stem)

    told: set[str] = set()
    fitting = {"method": options.method, "min_years": options.min_years}
    finish("summarize_rainfall", "summary", records.summarize_rainfall(network, period))
    maps, wanted = MapOptions(kriging, options.interval), (*MAP_OUTPUTS, "REPORT")
    forecast = annual.forecast_annual(
        network, period, fitting, options.lead_years, options.members, options.seed, maps, wanted
    )
    finish("forecast_annual", "forecast", forecast)
    _write_picture(forecast, folder / "forecast_map.png")
    series = folder / "annual_series.csv"
    finish(
        "simulate_annual",
        "annual_series",
        annual.simulate_annual(network, period, fitting, None, 100, forecast.seed, series, ["REPORT"]),
    )
    print(series)
    if network.step == "daily" and not options.no_daily:
        try:
            fitted = daily.fit_daily_model(
                network,
                days := replace(period, max_missing_days=0),
                {"wet_threshold": options.wet_threshold},
                (),
                ["REPORT"],
            )
        except InputError as error:
            tell((Caution(f"No daily model was fitted. {error}"),))
            return
        finish("fit_daily_model", "daily", fitted)
        model, rain = model_from_json(fitted.model, "the model"), folder / "daily_series.csv"
        finish(
            "simulate_daily",
            "daily_series",
            simulate_daily(model.simulation(years=30, seed=forecast.seed), 1, rain),
            with_model=False,
        )
        print(rain)
        checked = evaluate_simulation(network, days, model, None, None, None, 10, forecast.seed, ["REPORT"])
        finish("evaluate_simulation", "daily_evaluation", checked)


def _write_picture(forecast: Outcome, path: Path) -> None:
    if "map" in forecast.pictures:
        with whole_file(path) as draft:
            draft.write_bytes(forecast.pictures["map"]())
        print(path)
