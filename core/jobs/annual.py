"""Annual forecasts and simulations."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

import numpy as np

from ..annual.model import AnnualModel, fit_annual
from ..errors import Caution
from ..formats.export import csv_file, csv_line, joined_rows, spelt
from ..formats.rainfall import FilePath
from ..network import Network
from ..progress import SILENT, Progress
from ..reports.annual import forecast_report, simulation_report
from ..reports.maps import map_figure
from ..reports.page import png
from ..results import Outcome, Output, Table
from ..spatial.samples import FEWEST_POINTS
from ..spatial.surface import krige
from .maps import MAP_OUTPUTS, MapOptions, classed_points, first_of, map_numbers, map_outputs, variograms
from .records import Period


def _fit(network: Network, period: Period, fitting: dict[str, Any]) -> AnnualModel:
    totals = period.cut(network).annual_totals(period.rule(network), period.completeness)
    return fit_annual(totals, first_year=period.first_year, last_year=period.last_year, **fitting)


def forecast_annual(
    network: Network,
    period: Period,
    fitting: dict[str, Any],
    lead_years: int,
    members: int,
    seed: int | None,
    maps: MapOptions,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`fitting` holds the keywords of `fit_annual`."""
    model = _fit(network, period, fitting)
    forecast = model.forecast(lead_years, members, seed, progress.part(0.1, 0.3))
    notes = [*period.notes(network), *forecast.notes]
    numbers: dict[str, Any] = {"ORIGIN_YEAR": model.origin_year, "SEED": forecast.seed}
    outputs: dict[str, Output] = {}
    saved, surface, levels = model.to_json(), None, list(maps.breaks)
    if {*MAP_OUTPUTS, "REPORT"} & set(wanted) or maps.kriging.get("region"):
        located = model.stations.located
        places = len(set(zip(model.stations.lon[located], model.stations.lat[located])))
        if places < FEWEST_POINTS:
            notes.append(
                Caution(f"No map was drawn: kriging needs gauges at {FEWEST_POINTS} places, and these are at {places}.")
            )
        else:
            surface = krige(forecast.mean, progress=progress.part(0.3, 0.7), **maps.kriging)
            levels = surface.levels(maps.interval, maps.breaks)
            outputs = map_outputs(surface, levels, wanted, progress.part(0.7, 0.9))
            notes += surface.notes
            numbers |= map_numbers(surface)
            saved["variograms"] = variograms(surface)
    outputs["OUTPUT"] = first_of(classed_points(forecast.table(), "mean_mm", levels), "year")
    if "REPORT" in wanted:
        outputs["REPORT"] = forecast_report(forecast, surface, levels, notes)
    label = f"Mean forecast for {forecast.years[0]} (mm)"
    pictures = {} if surface is None else {"map": lambda: png(map_figure(surface, 0, levels, label), 160)}
    return Outcome(outputs, numbers, tuple(notes), saved, forecast.seed, pictures)


def simulate_annual(
    network: Network,
    period: Period,
    fitting: dict[str, Any],
    years: int | None,
    realizations: int,
    seed: int | None,
    path: FilePath,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """The series are stationary: a trend cannot be carried on for a thousand years."""
    model = _fit(network, period, {**fitting, "trend": "ignore"})
    simulation = model.simulate(years, realizations, seed, progress.part(0.1, 0.4))
    notes = [*period.notes(network), *simulation.notes]
    statistics = Table.at_gauges(model.stations, simulation.comparison())
    outputs: dict[str, Output] = {"STATISTICS": classed_points(statistics, "simulated_mean_mm")}
    if "REPORT" in wanted:
        outputs["REPORT"] = simulation_report(simulation, notes)
    rain, length = simulation.values.reshape(-1, len(model.stations)), len(simulation.years)
    with csv_file(path) as file:
        file.write(csv_line(["realization", "year", *model.stations.ids]))
        size = max(1, 500_000 // rain.shape[1])
        for start in progress.part(0.6, 1).over(range(0, len(rain), size)):
            realization, year = np.divmod(np.arange(start, min(start + size, len(rain))), length)
            cells = (simulation.years[year], rain[start : start + size].round(1))
            file.write(joined_rows((realization + 1).astype("S"), *map(spelt, cells)))
    return Outcome(outputs, {"SEED": simulation.seed}, tuple(notes), model.to_json(), simulation.seed)
