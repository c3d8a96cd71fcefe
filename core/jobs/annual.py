"""Annual forecasts, hindcasts and simulations."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from ..annual.forecast import Forecast
from ..annual.hindcast import hindcast, measured_skill
from ..annual.model import fit_annual
from ..annual.plan import ForecastPlan
from ..errors import InputError
from ..formats.export import csv_file, csv_line, format_values, joined_rows
from ..formats.files import FilePath
from ..messages import Caution
from ..network import Network
from ..progress import SILENT, Progress
from ..reports.annual import forecast_report, simulation_report
from ..reports.hindcast import SKILL_LEVELS, hindcast_report
from ..reports.map_figures import map_figure
from ..reports.page import png
from ..results import Outcome, Output, Table
from ..spatial.geometry import Region
from ..spatial.samples import FEWEST_POINTS
from .forecast_maps import FORECAST_MAPS, band_names, map_forecast
from .maps import MapOptions, classed_points, first_of, map_numbers, variograms, with_names
from .records import Period


def check_depth(depth: float | None) -> None:
    if depth is not None and not depth > 0:
        raise InputError(f"DEPTH is {depth:g} mm, and no year can end under that. Give more, or leave it empty.")


def plan_for(network: Network, period: Period, fitting: dict[str, Any], lead_years: int, members: int) -> ForecastPlan:
    rule, completeness = period.rule(network), period.completeness
    return ForecastPlan(lead_years=lead_years, members=members, rule=rule, completeness=completeness, **fitting)


def issue_forecast(
    network: Network, period: Period, plan: ForecastPlan, seed: int | None, progress: Progress
) -> Forecast:
    """An outlook also reads the start of the year after the period."""
    records = period.cut(network)
    if plan.months_observed and period.last_year:
        records = replace(period, last_year=period.last_year + 1).cut(network)
    return plan.forecast(records, period.first_year, period.last_year, seed, progress)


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
    depth: float | None = None,
) -> Outcome:
    """`fitting` holds keywords of `ForecastPlan`. With `depth`, the chance of under that many millimetres is added."""
    check_depth(depth)
    plan = plan_for(network, period, fitting, lead_years, members)
    forecast = issue_forecast(network, period, plan, seed, progress.part(0, 0.1))
    model, notes = forecast.model, [*period.notes(network), *forecast.notes]
    numbers: dict[str, Any] = {"ORIGIN_YEAR": model.origin_year, "SEED": forecast.seed}
    outputs: dict[str, Output] = {}
    saved = model.to_json() | {"months_observed": plan.months_observed, "predictors": forecast.predictors}
    mapped, levels, pictures = None, list(maps.breaks), {}
    if {*FORECAST_MAPS, "REPORT"} & set(wanted) or maps.kriging.get("region"):
        located = model.stations.located
        places = len(set(zip(model.stations.lon[located], model.stations.lat[located])))
        if places < FEWEST_POINTS:
            notes.append(
                Caution(f"No map was drawn: kriging needs gauges at {FEWEST_POINTS} places, and these are at {places}.")
            )
        else:
            totals = replace(period, last_year=None).cut(network).annual_totals(plan.rule, plan.completeness)
            share = progress.part(0.1, 0.6 if "REPORT" in wanted else 1)
            mapped, outputs = map_forecast(forecast, totals, maps, depth, wanted, share)
            surface, levels = mapped.surface, mapped.levels
            notes += mapped.notes
            numbers |= map_numbers(surface)
            if "OBSERVED" in outputs and mapped.comparison:
                numbers["OBSERVED_AREAL_MEAN"] = float(mapped.comparison.observed.areal_means[0])
            saved["variograms"] = variograms(surface)
            label = f"Mean forecast for {forecast.years[0]} (mm)"
            pictures["map"] = lambda: png(map_figure(surface, 0, levels, label), 160)
    outputs["OUTPUT"] = first_of(classed_points(forecast.table(depth), "mean_mm", levels), "year")
    outputs = with_names(outputs, band_names(forecast, depth))
    if "REPORT" in wanted:
        notes.append(skill := measured_skill(period.cut(network), plan, forecast, progress.part(0.6, 0.9)))
        outputs["REPORT"] = forecast_report(forecast, skill, mapped, depth, notes[:-1], progress.part(0.9, 1))
    return Outcome(outputs, numbers, tuple(notes), saved, forecast.seed, dict(pictures)).about(forecast.subject)


def hindcast_annual(
    network: Network,
    period: Period,
    fitting: dict[str, Any],
    lead_years: int,
    members: int,
    training_years: int | None,
    seed: int | None,
    outline: Region | None,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`fitting` holds keywords of `ForecastPlan`, and `outline` is drawn on the report's skill map."""
    if outline is not None and "REPORT" not in wanted:
        raise InputError("REGION is only an outline on the report's skill map. Ask for REPORT, or leave REGION empty.")
    plan = plan_for(network, period, fitting, lead_years, members)
    tested = hindcast(period.cut(network), plan, training_years, seed, progress.part(0, 0.9))
    notes = [*period.notes(network), *tested.notes]
    outputs: dict[str, Output] = {"OUTPUT": classed_points(tested.table(), "crpss", SKILL_LEVELS, "skill")}
    if "FORECASTS" in wanted:
        outputs["FORECASTS"] = first_of(classed_points(tested.forecasts(), "mean_mm"), "year")
    if "REPORT" in wanted:
        outputs["REPORT"] = hindcast_report(tested, outline, notes, progress)
    numbers = {
        **dict(zip(("CRPSS", "CRPSS_LOW", "CRPSS_HIGH"), tested.crpss)),
        **dict(zip(("RPSS", "RPSS_LOW", "RPSS_HIGH"), tested.rpss)),
        "COVERAGE_90": tested.coverage().value,
        **{name.upper(): value for name, value in tested.published_scores().items() if np.isfinite(value)},
        "YEAR_COUNT": len(tested.years),
        "SEED": tested.seed,
    }
    return Outcome(outputs, numbers, (*notes, tested.verdict()), None, tested.seed).about(tested.subject, "OUTPUT")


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
    totals = period.cut(network).annual_totals(period.rule(network), period.completeness)
    model = fit_annual(
        totals, first_year=period.first_year, last_year=period.last_year, **fitting | {"trend": "ignore"}
    )
    simulation = model.simulate(years, realizations, seed, progress.part(0.1, 0.4))
    notes = [*period.notes(network), *simulation.notes]
    statistics = Table.at_gauges(model.stations, simulation.comparison())
    outputs: dict[str, Output] = {"STATISTICS": classed_points(statistics, "simulated_mean_mm")}
    if "REPORT" in wanted:
        outputs["REPORT"] = simulation_report(simulation, notes, progress)
    rain, length = simulation.values.reshape(-1, len(model.stations)), len(simulation.years)
    with csv_file(path) as file:
        file.write(csv_line(["realization", "year", *model.stations.ids]))
        size = max(1, 500_000 // rain.shape[1])
        for start in progress.part(0.6, 1).over(range(0, len(rain), size)):
            realization, year = np.divmod(np.arange(start, min(start + size, len(rain))), length)
            cells = (simulation.years[year], rain[start : start + size].round(1))
            file.write(joined_rows((realization + 1).astype("S"), *map(format_values, cells)))
    return Outcome(outputs, {"SEED": simulation.seed}, tuple(notes), model.to_json(), simulation.seed)
