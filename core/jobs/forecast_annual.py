"""Forecast annual rainfall."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Callable

from ..annual.areal_forecast import overall_forecast
from ..annual.comparison import with_observed
from ..annual.hindcast import skill_by_year
from ..annual.matrices import model_matrices
from ..annual.plan import ForecastPlan
from ..annual.predictors import ClimateIndices
from ..annual.probability import MappedForecast
from ..drought.climate_levels import climate_levels
from ..drought.rain_query import RainQuery
from ..messages import warning
from ..network import Network
from ..phrases import phrase
from ..progress import Progress
from ..reports.annual import forecast_report
from ..reports.map_figures import map_figure
from ..reports.page import png
from ..results import Outcome, Output
from ..spatial.samples import FEWEST_POINTS
from .common.annual_words import annual_words
from .common.forecast_maps import FORECAST_MAPS, SHOWING_WHAT_FELL, map_forecast
from .common.forecasting import check_depth, count_places, forecast_numbers, issue_forecast
from .common.kriged_map import band_fits_json, map_numbers
from .common.map_options import MapOptions
from .common.matrix_file import matrix_file
from .common.period import Period
from .common.rain_legend import shared_legend
from .common.regimes import records_of_regime
from .common.styles import classed_points, grouped_by

_PICTURE_DPI = 160


def forecast_annual(
    *,
    network: Network,
    period: Period,
    regime: str,
    regime_starts: Sequence[float],
    method: str,
    min_years: int,
    transform: str,
    trend: str,
    lead_years: int,
    months_observed: int | None,
    predictors: tuple[ClimateIndices, ...],
    members: int,
    depth: float | None,
    seed: int | None,
    maps: MapOptions,
    classes: str,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """An ensemble forecast of annual totals at the gauges, with its maps and its measured skill."""
    check_depth(depth)
    whole_record = network  # which sets the legend, whatever the years and the regime
    network, regime_notes = records_of_regime(
        network, period, regime=regime, starts=regime_starts, progress=progress.part(0, 0)
    )
    plan = ForecastPlan(
        method=method,
        min_years=min_years,
        trend=trend,
        transform=transform,
        lead_years=lead_years,
        members=members,
        months_observed=months_observed,
        predictors=predictors,
        rule=period.rule(network),
        completeness=period.completeness,
    )
    forecast = issue_forecast(network, period, plan, seed=seed, progress=progress.part(0, 0.1))
    notes = [*period.notes(network), *forecast.notes]
    numbers: dict[str, Any] = forecast_numbers(forecast)
    model_json = forecast.model.to_json()
    model_json |= {"months_observed": forecast.months_observed, "predictors": forecast.predictors}

    outputs: dict[str, Output] = {}
    pictures: dict[str, Callable[[], bytes]] = {}
    mapped = surface = None
    years_mapped = RainQuery(period="year", rule=plan.rule, completeness=plan.completeness)
    totals = replace(period, last_year=None).cut(network).annual_totals(plan.rule, plan.completeness)
    with_report = "REPORT" in wanted
    needs_map = with_report or maps.region is not None or not FORECAST_MAPS.isdisjoint(wanted)
    places = count_places(forecast.model.stations)
    if needs_map and places < FEWEST_POINTS:
        text = phrase(
            "No map was drawn: kriging needs gauges at {fewest} places, and these are at {places}.",
            fewest=FEWEST_POINTS,
            places=places,
        )
        notes.append(warning("too_few_places", text))
    elif needs_map:
        surface = maps.krige(forecast.mean, progress=progress.part(0.1, 0.3))
        legend = shared_legend(surface, whole_record, years_mapped, maps, classes=classes)
        mapped, outputs = map_forecast(
            forecast, surface, totals, maps, legend=legend, depth=depth, wanted=wanted, progress=progress.part(0.3, 0.6)
        )
        notes += mapped.notes
        numbers |= map_numbers(mapped.surface)
        if "OBSERVED" in outputs and mapped.comparison:
            numbers["OBSERVED_AREAL_MEAN"] = float(mapped.comparison.observed.areal_means[0])
        model_json["variograms"] = band_fits_json(mapped.surface)
        pictures["map"] = partial(_picture, mapped, forecast.years[0])

    table = forecast.table(depth)
    if not SHOWING_WHAT_FELL.isdisjoint(wanted):
        table = with_observed(table, totals)
    levels = mapped.levels if mapped else maps.breaks or climate_levels(whole_record, years_mapped)
    outputs["OUTPUT"] = grouped_by(classed_points(table, "mean_mm", levels), "year")
    if "CORRELATIONS" in wanted:
        outputs["CORRELATIONS"] = matrix_file(model_matrices(forecast.model), forecast.model.stations.ids, progress)

    skills = skill_by_year(
        period.cut(network), plan, forecast, quickly=not with_report, progress=progress.part(0.6, 0.9)
    )
    overall = overall_forecast(forecast, surface if maps.region is not None else None)
    words = annual_words(forecast, table, overall=overall, skills=skills, depth=depth)
    outputs = words.on(outputs, surface)
    if mapped and mapped.comparison:
        reporting = table.frame.groupby("year").observed_mm.count().tolist()[: len(mapped.comparison.observed.bands)]
        outputs = words.on_what_fell(outputs, reporting=reporting, gauges=len(forecast.model.stations))
    verdicts = list(dict.fromkeys(skill.verdict for skill in skills))
    if with_report:
        outputs["REPORT"] = forecast_report(
            forecast,
            table.frame,
            overall=overall,
            verdicts=verdicts,
            mapped=mapped,
            depth=depth,
            notes=notes,
            progress=progress.part(0.9, 1),
        )
    notes = [*regime_notes, *notes, *verdicts]
    return Outcome(
        outputs, numbers=numbers, notes=tuple(notes), model=model_json, seed=forecast.seed, pictures=pictures
    )


def _picture(mapped: MappedForecast, year: int) -> bytes:
    figure = map_figure(mapped.surface, band=0, levels=mapped.levels, label=f"Mean forecast for {year} (mm)")
    return png(figure, _PICTURE_DPI)
