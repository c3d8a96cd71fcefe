"""Simulate annual rainfall."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from ..annual.fitting import fit_records
from ..formats.export import csv_file, csv_line, format_values, joined_rows
from ..network import Network
from ..progress import Progress
from ..reports.annual_simulation import simulation_report
from ..results import Outcome, Output, Table
from .common.files import Destination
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
    statistics = Table.at_gauges(model.stations, simulation.comparison())
    outputs: dict[str, Output] = {"STATISTICS": classed_points(statistics, "simulated_mean_mm")}
    if "REPORT" in wanted:
        outputs["REPORT"] = simulation_report(simulation, notes, progress)
    _write_series(
        output.path, simulation.values, years=simulation.years, ids=model.stations.ids, progress=progress.part(0.6, 1)
    )
    numbers = {"SEED": simulation.seed, "OUTPUT": str(output.path)}
    return Outcome(outputs, numbers=numbers, notes=tuple(notes), model=model.to_json(), seed=simulation.seed)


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
