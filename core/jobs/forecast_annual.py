"""Forecast annual rainfall."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Callable

from ..annual.hindcast import measured_skill
from ..annual.plan import ForecastPlan
from ..annual.predictors import ClimateIndices
from ..annual.probability import MappedForecast
from ..messages import warning
from ..network import Network
from ..progress import Progress
from ..reports.annual import forecast_report
from ..reports.map_figures import map_figure
from ..reports.page import png
from ..results import Outcome, Output
from ..spatial.samples import FEWEST_POINTS
from .common.forecast_maps import FORECAST_MAPS, map_forecast
from .common.forecasting import band_names, check_depth, count_places, forecast_numbers, issue_forecast
from .common.kriged_map import band_fits_json, map_numbers
from .common.map_options import MapOptions
from .common.period import Period
from .common.regimes import records_of_regime
from .common.styles import classed_points, grouped_by, with_group_names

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
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """An ensemble forecast of annual totals at the gauges, with its maps and its measured skill."""
    check_depth(depth)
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
    mapped = None
    with_report = "REPORT" in wanted
    needs_map = with_report or maps.region is not None or not FORECAST_MAPS.isdisjoint(wanted)
    places = count_places(forecast.model.stations)
    if needs_map and places < FEWEST_POINTS:
        text = f"No map was drawn: kriging needs gauges at {FEWEST_POINTS} places, and these are at {places}."
        notes.append(warning("too_few_places", text))
    elif needs_map:
        totals = replace(period, last_year=None).cut(network).annual_totals(plan.rule, plan.completeness)
        mapping = progress.part(0.1, 0.6 if with_report else 1)
        mapped, outputs = map_forecast(forecast, totals, maps, depth=depth, wanted=wanted, progress=mapping)
        notes += mapped.notes
        numbers |= map_numbers(mapped.surface)
        if "OBSERVED" in outputs and mapped.comparison:
            numbers["OBSERVED_AREAL_MEAN"] = float(mapped.comparison.observed.areal_means[0])
        model_json["variograms"] = band_fits_json(mapped.surface)
        pictures["map"] = partial(_picture, mapped, forecast.years[0])

    levels = mapped.levels if mapped else maps.breaks
    outputs["OUTPUT"] = grouped_by(classed_points(forecast.table(depth), "mean_mm", levels), "year")
    outputs = with_group_names(outputs, band_names(forecast, depth))
    if with_report:
        skill = measured_skill(period.cut(network), plan, forecast, progress.part(0.6, 0.9))
        outputs["REPORT"] = forecast_report(
            forecast, skill, mapped=mapped, depth=depth, notes=notes, progress=progress.part(0.9, 1)
        )
        notes.append(skill)
    outcome = Outcome(
        outputs, numbers=numbers, notes=(*regime_notes, *notes), model=model_json, seed=forecast.seed, pictures=pictures
    )
    return outcome.about(forecast.subject)


def _picture(mapped: MappedForecast, year: int) -> bytes:
    figure = map_figure(mapped.surface, band=0, levels=mapped.levels, label=f"Mean forecast for {year} (mm)")
    return png(figure, _PICTURE_DPI)
