"""Fitting and simulating daily generators."""

from __future__ import annotations

import os
import shutil
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..daily.days import daily_record
from ..daily.fitting import fit_daily, spell_schemes
from ..daily.model import DailyModel
from ..daily.schemes import compare_generators
from ..daily.simulation import Simulation
from ..daily.spells import SCHEMES, fit_spells
from ..errors import Caution, InputError, check_range
from ..formats.models import model_to_json
from ..formats.rainfall import FilePath
from ..formats.simulations import write_simulation
from ..network import Network
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..reports.daily import model_report, spell_report
from ..results import Outcome, Output, Table
from ..shifts.selection import fit_historical
from ..store import Store
from .maps import classed_points, first_of
from .records import Period


def parameter_layer(model: DailyModel, breaks: Sequence[float] = ()) -> Table:
    kept = model.parameters.month.isin(model.months).to_numpy()
    table = Table.at_gauges(model.stations, model.parameters[kept], np.tile(np.arange(len(model.stations)), 12)[kept])
    return first_of(classed_points(table, "mean_total_mm", breaks), "month")


def fit_daily_model(
    network: Network,
    period: Period,
    fitting: dict[str, Any],
    breaks: Sequence[float],
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`fitting` holds the keywords of `fit_daily`, or with `regimes` those of `fit_historical`."""
    fit: Any = fit_historical if "regimes" in fitting else fit_daily
    model = fit(period.cut(network), rule=period.rule(network), progress=progress.part(0, 0.9), **fitting)
    layer = parameter_layer(model, breaks)
    outputs: dict[str, Output] = {"OUTPUT": layer}
    if "REPORT" in wanted:
        outputs["REPORT"] = model_report(model, layer.frame)
    notes = (f"Fitted {model.description} to {model.period[0]} to {model.period[1]} ({model.rule}).", *model.notes)
    return Outcome(outputs, notes=notes, model=model_to_json(model))


def fit_spell_lengths(
    network: Network,
    period: Period,
    poolings: tuple[str, str],
    wet_threshold: float,
    months: Sequence[int] | None,
    seed: int | None,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """The seed serves the report's comparison of the schemes; the fits have no randomness."""
    schemes, seed, reported = spell_schemes(*poolings), settle_seed(seed), "REPORT" in wanted
    days, notes = daily_record(period.cut(network), wet_threshold, months, period.rule(network))
    fits = fit_spells(
        days, [SCHEMES if reported else [scheme] for scheme in schemes], progress.part(0, 0.5 if reported else 1)
    )
    rows = fits.rows(schemes)
    rows, notes = rows[rows.month.isin(days.months)], notes + fits.notes(schemes)
    table = classed_points(
        Table.at_gauges(days.stations, rows.drop(columns=["gauge", "fitted"]), rows.gauge.to_numpy()),
        "mean_days",
        ramp="error",
    )
    outputs: dict[str, Output] = {"OUTPUT": first_of(table, "month", only={"kind": "dry"})}
    if reported:
        models = {f"spells, {scheme}": fits.model([scheme, scheme]) for scheme in SCHEMES}
        if schemes[0] != schemes[1]:
            models[f"spells, {schemes[0]} (dry) and {schemes[1]} (wet)"] = fits.model(schemes)
        comparison = compare_generators(days, models, seed, progress.part(0.5, 1))
        outputs["REPORT"] = spell_report(fits, table.frame, comparison, notes)
    return Outcome(outputs, {"SEED": seed}, tuple(notes), seed=seed)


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
    progress: Progress = SILENT,
) -> Outcome:
    """With `store`, realization `saved` also becomes a new store."""
    check_range("REALIZATIONS", realizations, 1, 1_000_000)
    model, last_day = simulation.model, simulation.first_day + (simulation.days - 1)
    notes: list[str] = [
        f"Simulated {simulation.first_day} to {last_day} with seed {simulation.seed}: {model.description}."
    ]
    if model.rule.calendar == "solar_hijri" and model.rule.year_of(simulation.first_day) > 1700:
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

    write_simulation(simulation, realizations, path, progress.part(0, 0.6 if store else 1), before_keeping=save)
    return Outcome({}, {"SEED": simulation.seed}, tuple(notes), model_to_json(model), simulation.seed)
