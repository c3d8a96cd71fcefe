"""Simulate daily rainfall."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..daily.forecast_rain import AnnualTargets, ForecastSimulation
from ..daily.simulation import Simulation
from ..errors import InputError
from ..formats.models import model_to_json
from ..formats.netcdf import check_size, write_netcdf
from ..formats.simulations import write_simulation
from ..formats.swat import pcp_notes, write_pcp
from ..messages import info, warning
from ..network import Network
from ..options.shared import CONNECTION, SCHEMA, STORE
from ..options.simulation import FORMAT, REALIZATIONS, SAVED_REALIZATION, START_YEAR, USUAL_YEARS, YEARS
from ..progress import Progress
from ..results import Outcome
from ..store import Store
from .common.daily_models import workers_for
from .common.files import Destination, ModelFile, settle_format
from .common.origin import StoreOutcome

_LAST_LIKELY_HIJRI_YEAR = 1700  # a later start was probably meant as a Gregorian year
_LAST_STORED_DAY = np.datetime64("9999-12-31")
# The least that a CSV takes: a line's realization and date, a comma and a zero a gauge, and what gzip makes of that.
_BYTES_A_LINE = 13
_BYTES_A_VALUE = 2
_BEST_COMPRESSION = 10
_NETCDF_BYTES_A_VALUE = 4


def simulate_daily(
    *,
    model: ModelFile,
    forecast: AnnualTargets | None,
    output: Destination,
    format: str,
    start_year: int | None,
    years: int | None,
    realizations: int,
    seed: int | None,
    threads: int | None,
    scheduler: str | None,
    store: Store | None,
    saved_realization: int | None,
    progress: Progress,
) -> Outcome:
    """Write synthetic daily rain to a file. With a store, one realization also becomes that store."""
    file_format, path = settle_format(format, output, csv_format="csv")
    FORMAT.check(file_format)
    workers = workers_for(threads, scheduler)
    if forecast is None:
        simulation = model.model.simulation(start_year=start_year, years=years or USUAL_YEARS, seed=seed)
    elif start_year in (None, forecast.first_year):
        simulation = ForecastSimulation(
            model.model,
            forecast,
            years=years,
            realizations=realizations,
            seed=seed,
            threads=threads,
            progress=progress.part(0, 0.4),
        )
        progress = progress.part(0.4, 1)
    else:
        raise InputError(
            f"The forecast starts in {forecast.first_year}, so {START_YEAR} cannot be {start_year}. Leave it empty."
        )
    _check_saving(simulation, store, saved_realization, realizations)
    _check_room(simulation, realizations, path)

    notes = _notes(simulation)
    stations = simulation.model.stations
    source = f"seed {simulation.seed}, {simulation.model.description}"
    writing = progress.part(0, 0.6 if store else 1)

    def save_to_store() -> None:
        """It runs while the file is still a draft, so that a failure leaves neither."""
        if store is not None:
            number = saved_realization or 1
            rain = simulation.network(number, progress.part(0.6, 0.7))
            store.add_synthetic(rain, f"realization {number} of {source}", progress.part(0.7, 1))
            notes.append(
                info("realization_saved", f"Saved realization {number} as a synthetic store in {store.label}.")
            )

    def each_realization() -> Iterator[Network]:
        yield from simulation.networks(range(1, realizations + 1), workers, writing)
        save_to_store()

    if file_format == "netcdf":
        check_size(realizations * simulation.days * len(stations), _NETCDF_BYTES_A_VALUE)
        write_netcdf(each_realization(), path, source=f"synthetic: {source}", realizations=realizations)
    elif file_format == "swat_pcp":
        notes += pcp_notes(stations, realizations)
        write_pcp(
            each_realization(),
            path,
            source=f"synthetic rain from Isohyet, seed {simulation.seed}",
            several=realizations > 1,
            progress=progress.cancel_only(),
        )
        if realizations > 1 and path.suffix.lower() != ".zip":
            path = path.parent  # which holds a folder for each
    else:
        write_simulation(
            simulation, realizations, path, progress=writing, before_keeping=save_to_store, workers=workers
        )
    return StoreOutcome(
        {},
        numbers={"SEED": simulation.seed, "OUTPUT": str(path)},
        notes=tuple(notes),
        model=model_to_json(simulation.model),
        seed=simulation.seed,
        store=store,
    )


def _last_day(simulation: Simulation) -> np.datetime64:
    return simulation.first_day + (simulation.days - 1)


def _notes(simulation: Simulation) -> list[str]:
    model = simulation.model
    span = f"{simulation.first_day} to {_last_day(simulation)}"
    notes = [
        info("simulated", f"Simulated {span} with seed {simulation.seed}: {model.description}."),
        *simulation.notes,
    ]
    starts_late = model.rule.year_of(simulation.first_day) > _LAST_LIKELY_HIJRI_YEAR
    if model.rule.calendar == "solar_hijri" and starts_late and not simulation.notes:
        text = f"{START_YEAR} was read as a Solar Hijri year, since that is the model's calendar."
        notes.append(warning("start_year_is_hijri", text))
    if len(model.months) < 12:
        notes.append(info("months_not_modelled", "The months that were not modelled are left empty."))
    return notes


def _check_saving(simulation: Simulation, store: Store | None, saved: int | None, realizations: int) -> None:
    if store is None:
        if saved is not None:
            raise InputError(f"{SAVED_REALIZATION} needs a {STORE}, or a {CONNECTION} and {SCHEMA}, to save it in.")
        return
    SAVED_REALIZATION.but(limits=(1, realizations)).check(saved)
    simulation.check_fits_in_memory()
    store.check_new()
    if _last_day(simulation) > _LAST_STORED_DAY:
        raise InputError(
            f"A store holds dates up to the year 9999, and this runs to {_last_day(simulation)}. "
            f"Lower {START_YEAR} or {YEARS}."
        )


def _check_room(simulation: Simulation, realizations: int, path: Path) -> None:
    line_bytes = _BYTES_A_LINE + _BYTES_A_VALUE * len(simulation.model.stations)
    least_bytes = realizations * simulation.days * line_bytes / (_BEST_COMPRESSION if path.suffix == ".gz" else 1)
    folder = next(parent for parent in path.absolute().parents if parent.is_dir())
    free_bytes = shutil.disk_usage(folder).free
    if least_bytes > free_bytes:
        raise InputError(
            f"This simulation needs at least {least_bytes / 1e9:,.1f} GB, and {folder} has {free_bytes / 1e9:,.1f} GB "
            f"free. Lower {YEARS} or {REALIZATIONS}, or end the file's name in .csv.gz."
        )
