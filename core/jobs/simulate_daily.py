"""Simulate daily rainfall."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..daily.forecast_rain import AnnualTargets, ForecastSimulation
from ..daily.simulation import Simulation
from ..errors import InputError
from ..formats.file_sets import check_file_count, is_zip
from ..formats.hec import MINUTES_A_DAY, write_hec_realizations
from ..formats.models import model_to_json
from ..formats.netcdf import check_size, write_netcdf
from ..formats.simulations import write_realizations, write_simulation
from ..formats.swat import pcp_notes, write_pcp_realizations
from ..messages import info, warning
from ..network import Network
from ..options.shared import CONNECTION, SCHEMA, STORE
from ..options.simulation import FORMAT, REALIZATIONS, SAVED_REALIZATION, START_YEAR, USUAL_YEARS, YEARS
from ..progress import Progress
from ..results import Outcome
from ..spatial.geometry import Region, Terrain
from ..store import Store
from .common.daily_models import workers_for
from .common.files import Destination, ModelFile, settle_format
from .common.origin import StoreOutcome
from .common.subbasins import SyntheticSubbasins, check_dem_has_subbasins, height_notes
from .common.written_files import check_room

_LAST_LIKELY_HIJRI_YEAR = 1700  # a later start was probably meant as a Gregorian year
_LAST_STORED_DAY = np.datetime64("9999-12-31")
# The least that a CSV takes: a line's realization and date, a comma and a zero a gauge, and what gzip makes of that.
_BYTES_A_LINE = 13
_BYTES_A_VALUE = 2
_BEST_COMPRESSION = 10
_NETCDF_BYTES_A_VALUE = 4
_FILES_BY_REALIZATION = ("swat_pcp", "hec_hms")


def simulate_daily(
    *,
    model: ModelFile,
    forecast: AnnualTargets | None,
    areas: Mapping[str, Region],
    dem: Terrain | None,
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
    check_dem_has_subbasins(areas, dem)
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
    _check_size(simulation, realizations, path, file_format, sites=len(areas) or len(model.model.stations))

    notes = _notes(simulation)
    sites = model.model.stations
    subbasins = None
    if areas:
        subbasins = SyntheticSubbasins.of(model.model, areas, dem=dem, progress=progress.part(0, 0.2))
        progress = progress.part(0.2, 1)
        sites = subbasins.sites
        notes += [*subbasins.weights.notes, *height_notes(sites, dem, file_format)]
    source = f"seed {simulation.seed}, {simulation.model.description}"
    writing = progress.part(0, 0.6 if store else 1)

    def each_realization() -> Iterator[Iterator[Network]]:
        for pieces in simulation.pieces(range(1, realizations + 1), workers, writing):
            yield subbasins.pieces(pieces) if subbasins else pieces

    several = realizations > 1
    if file_format == "netcdf":
        whole = map(_joined, each_realization())
        write_netcdf(whole, path, source=f"synthetic: {source}", realizations=realizations, of_subbasins=bool(areas))
    elif file_format == "swat_pcp":
        notes += pcp_notes(sites, realizations, of_subbasins=bool(areas))
        write_pcp_realizations(
            each_realization(),
            path,
            source=f"synthetic rain from Isohyet, seed {simulation.seed}",
            last_day=_last_day(simulation),
            several=several,
            of_subbasins=bool(areas),
            progress=progress.cancel_only(),
        )
    elif file_format == "hec_hms":
        hec_notes = write_hec_realizations(
            ((piece.values for piece in pieces) for pieces in each_realization()),
            path,
            locations=sites.ids,
            versions=["SYNTHETIC"] * len(sites),
            start=simulation.first_day,
            step_minutes=MINUTES_A_DAY,
            several=several,
        )
        notes += hec_notes
    elif subbasins:
        write_realizations(each_realization(), path, ids=sites.ids)
    else:  # the workers format the gauges' tenths themselves, which is faster
        write_simulation(simulation, realizations, path, progress=writing, workers=workers)
    if store is not None:  # the file is still a draft, so a failure here leaves neither
        number = saved_realization or 1
        rain = simulation.network(number, progress.part(0.6, 0.7))
        store.add_synthetic(rain, f"realization {number} of {source}", progress.part(0.7, 1))
        notes.append(info("realization_saved", f"Saved realization {number} as a synthetic store in {store.label}."))
    if several and file_format in _FILES_BY_REALIZATION and not is_zip(path):
        path = path.parent  # which holds them all
    return StoreOutcome(
        {},
        numbers={"SEED": simulation.seed, "OUTPUT": str(path)},
        notes=tuple(notes),
        model=model_to_json(simulation.model),
        seed=simulation.seed,
        store=store,
        change="the realization was saved" if store else "",
    )


def _joined(pieces: Iterable[Network]) -> Network:
    parts = list(pieces)
    dates = np.concatenate([part.dates for part in parts])
    return replace(parts[0], dates=dates, values=np.concatenate([part.values for part in parts]))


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


def _check_size(simulation: Simulation, realizations: int, path: Path, file_format: str, *, sites: int) -> None:
    """Refuse a file with so many gauges or sub-basins that the disk or the format cannot hold it."""
    days = realizations * simulation.days
    is_packed = path.suffix.lower() == ".gz" or is_zip(path)
    least_bytes = days * (_BYTES_A_LINE + _BYTES_A_VALUE * sites) / (_BEST_COMPRESSION if is_packed else 1)
    packed_ending = ".zip" if file_format in _FILES_BY_REALIZATION else ".csv.gz"
    check_room({path: least_bytes}, f"Lower {YEARS} or {REALIZATIONS}, or end the file's name in {packed_ending}.")
    if file_format == "netcdf":
        check_size(days * sites, _NETCDF_BYTES_A_VALUE)
    if file_format == "hec_hms":
        check_file_count(realizations)
