"""Synthetic daily rain, written to a file and to a store."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..daily.forecast_rain import AnnualTargets, ForecastSimulation
from ..daily.model import DailyModel
from ..daily.simulation import Simulation
from ..errors import InputError, check_choice, check_range
from ..formats.files import FilePath
from ..formats.models import model_to_json
from ..formats.netcdf import check_size, write_netcdf
from ..formats.simulations import write_simulation
from ..formats.swat import pcp_notes, write_pcp
from ..messages import Caution
from ..network import Network
from ..options import SIMULATION_FORMATS
from ..progress import SILENT, Progress
from ..results import Outcome
from ..store import Store
from ..workers import Workers
from .exporting import settle_format


def plan_simulation(
    model: DailyModel,
    forecast: AnnualTargets | None,
    start_year: int | None,
    years: int | None,
    realizations: int,
    seed: int | None,
    threads: int | None = None,
    progress: Progress = SILENT,
) -> Simulation:
    if forecast is None:
        return model.simulation(start_year, 100 if years is None else years, seed)
    if start_year not in (None, forecast.first_year):
        raise InputError(
            f"The forecast starts in {forecast.first_year}, so START_YEAR cannot be {start_year}. Leave it empty."
        )
    return ForecastSimulation(model, forecast, years, realizations, seed, threads, progress)


def _check_room(simulation: Simulation, realizations: int, path: Path) -> None:
    least = (
        realizations * simulation.days * (13 + 2 * len(simulation.model.stations)) / (10 if path.suffix == ".gz" else 1)
    )
    folder = next(parent for parent in path.absolute().parents if os.path.isdir(parent))
    if least > (free := shutil.disk_usage(folder).free):
        raise InputError(
            f"This simulation needs at least {least / 1e9:,.1f} GB, and {folder} has {free / 1e9:,.1f} GB free. "
            "Lower YEARS or REALIZATIONS, or end the file's name in .csv.gz."
        )


def simulate_daily(
    simulation: Simulation,
    realizations: int,
    path: FilePath,
    store: Store | None = None,
    saved: int | None = None,
    layout: str = "auto",
    workers: Workers = None,
    progress: Progress = SILENT,
) -> Outcome:
    """With `store`, realization `saved` also becomes a new store."""
    check_range("REALIZATIONS", realizations, 1, 1_000_000)
    layout, path = settle_format(layout, path, "csv")
    check_choice("FORMAT", layout, SIMULATION_FORMATS)
    model, last_day = simulation.model, simulation.first_day + (simulation.days - 1)
    notes: list[str] = [
        f"Simulated {simulation.first_day} to {last_day} with seed {simulation.seed}: {model.description}.",
        *simulation.notes,
    ]
    if (
        not simulation.notes
        and model.rule.calendar == "solar_hijri"
        and model.rule.year_of(simulation.first_day) > 1700
    ):
        notes.append(Caution("START_YEAR was read as a Solar Hijri year, since that is the model's calendar."))
    if len(model.months) < 12:
        notes.append("The months that were not modelled are left empty.")
    if store is None and saved is not None:
        raise InputError("SAVED_REALIZATION needs a STORE, or a CONNECTION and SCHEMA, to save it in.")
    if store is not None:
        check_range("SAVED_REALIZATION", saved or 1, 1, realizations)
        simulation.check_fits_in_memory()
        store.check_new()
        if last_day > np.datetime64("9999-12-31"):
            raise InputError(
                f"A store holds dates up to the year 9999, and this runs to {last_day}. Lower START_YEAR or YEARS."
            )
    _check_room(simulation, realizations, Path(path))

    def save() -> None:
        if store is not None:
            description = f"realization {saved or 1} of seed {simulation.seed}, {model.description}"
            store.add_synthetic(
                simulation.network(saved or 1, progress.part(0.6, 0.7)), description, progress.part(0.7, 1)
            )
            notes.append(f"Saved realization {saved or 1} as a synthetic store in {store.label}.")

    def drawn() -> Iterator[Network]:
        yield from simulation.networks(range(1, realizations + 1), workers, writing)
        save()  # while the file is still a draft

    writing = progress.part(0, 0.6 if store else 1)
    if layout == "netcdf":
        check_size(realizations * simulation.days * len(model.stations), 4)
        write_netcdf(drawn(), path, f"synthetic: seed {simulation.seed}, {model.description}", realizations)
    elif layout == "swat_pcp":
        notes += pcp_notes(model.stations, realizations)
        source, several = f"synthetic rain from Isohyet, seed {simulation.seed}", realizations > 1
        write_pcp(drawn(), path, source, several, Progress(cancelled=progress.cancelled))
        path = path.parent if several and path.suffix.lower() != ".zip" else path
    else:
        write_simulation(simulation, realizations, path, writing, save, workers)
    return Outcome(
        {}, {"SEED": simulation.seed, "OUTPUT": str(path)}, tuple(notes), model_to_json(model), simulation.seed
    )
