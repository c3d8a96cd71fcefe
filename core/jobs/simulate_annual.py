"""Simulate annual rainfall."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from ..annual.fitting import fit_records
from ..annual.matrices import model_matrices
from ..annual.simulation import mean_departure
from ..formats.export import csv_file, csv_line, format_values, joined_rows
from ..messages import counted
from ..network import Network
from ..phrases import phrase
from ..progress import Progress
from ..reports.annual_simulation import simulation_report
from ..results import Outcome, Output, Table
from ..wording import gauges_and_years
from .common.files import Destination
from .common.matrix_file import matrix_file
from .common.period import Period
from .common.styles import classed_points

_VALUES_AT_A_TIME = 500_000  # written between two looks at the cancel button


def simulate_annual(
    *,
    network: Network,
    period: Period,
    method: str,
    min_years: int,
    transform: str,
    years: int | None,
    realizations: int,
    seed: int | None,
    output: Destination,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Write synthetic annual totals. The series are stationary: a trend cannot be carried on for a thousand years."""
    model, _ = fit_records(
        period.cut(network),
        method=method,
        rule=period.rule(network),
        completeness=period.completeness,
        first_year=period.first_year,
        last_year=period.last_year,
        min_years=min_years,
        trend="ignore",
        transform=transform,
        progress=progress.part(0, 0.1),
    )
    simulation = model.simulate(years=years, realizations=realizations, seed=seed, progress=progress.part(0.1, 0.4))
    notes = [*period.notes(network), *simulation.notes]
    comparison = simulation.comparison()
    statistics = classed_points(Table.at_gauges(model.stations, comparison), "simulated_mean_mm")
    outputs: dict[str, Output] = {"STATISTICS": statistics.titled(phrase("Simulated mean annual rain (mm)"))}
    if "CORRELATIONS" in wanted:
        outputs["CORRELATIONS"] = matrix_file(model_matrices(model, simulation.values), model.stations.ids, progress)
    if "REPORT" in wanted:
        outputs["REPORT"] = simulation_report(simulation, notes, progress)
    _write_series(
        output.path, simulation.values, years=simulation.years, ids=model.stations.ids, progress=progress.part(0.6, 1)
    )
    numbers = {"SEED": simulation.seed, "OUTPUT": str(output.path)}
    outcome = Outcome(outputs, numbers=numbers, notes=tuple(notes), model=model.to_json(), seed=simulation.seed)
    totals = model.prepared.totals
    return outcome.about(
        phrase(
            "Mean annual rain of {count:,} synthetic series of {years}",
            count=realizations,
            years=counted(len(simulation.years), "year"),
        ),
        data=gauges_and_years(len(totals.stations), totals.rule, totals.years[0], totals.years[-1]),
        reliability=_fidelity(comparison),
    )


def _fidelity(comparison: pd.DataFrame) -> str:
    return phrase(
        "The simulated means differ from the record's by {error:.1%} on average. The series were fitted to that "
        "record, so they repeat its climate and are no forecast.",
        error=mean_departure(comparison, "mean_mm"),
    )


def _write_series(path: Path, totals: np.ndarray, *, years: np.ndarray, ids: Sequence[str], progress: Progress) -> None:
    """`totals` are millimetres by realization, year and gauge. A line of the CSV is a year of a realization."""
    lines = totals.reshape(-1, len(ids))
    lines_at_a_time = max(1, _VALUES_AT_A_TIME // len(ids))
    with csv_file(path) as file:
        file.write(csv_line(["realization", "year", *ids]))
        for start in progress.over(range(0, len(lines), lines_at_a_time)):
            rain = lines[start : start + lines_at_a_time].round(1)
            realization, year = np.divmod(start + np.arange(len(rain)), len(years))
            file.write(joined_rows((realization + 1).astype("S"), format_values(years[year]), format_values(rain)))
