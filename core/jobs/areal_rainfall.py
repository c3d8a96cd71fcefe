"""Areal rainfall."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..annual.hindcast import skill_by_year
from ..annual.plan import ForecastPlan
from ..annual.predictors import ClimateIndices
from ..calendars import season
from ..drought.climate_levels import climate_levels
from ..drought.rain_query import RainQuery
from ..errors import InputError
from ..messages import counted, info, listing
from ..network import Network
from ..options.annual import DEPTH, LEAD_YEARS, MEMBERS, MONTHS_OBSERVED, PREDICTORS
from ..options.areal import AREAL_FORECASTS, AREAL_STEP
from ..options.shared import REPORT, SEED
from ..progress import Progress
from ..reports.areal import AreaMap, areal_report
from ..results import Outcome, Output, Table
from ..spatial.areal import ArealRain
from ..spatial.geometry import Region, Terrain
from ..wording import period_name, season_name
from .common.areal_layers import forecast_layer, means_layer
from .common.areal_methods import ArealInputs, ArealMethod, fit_method
from .common.areal_periods import ArealPeriods
from .common.forecasting import check_depth, forecast_numbers, issue_forecast
from .common.period import Period
from .common.season_forecast import check_season_under_way, months_of_season_held, season_records

_MOST_ROWS = 2_000_000


def areal_rainfall(
    *,
    network: Network,
    period: Period,
    areas: Mapping[str, Region],
    step: str,
    months: Sequence[int],
    dem: Terrain | None,
    method: str,
    drift: str,
    breaks: Sequence[float],
    lead_years: int | None,
    months_observed: int | None,
    predictors: tuple[ClimateIndices, ...],
    depth: float | None,
    members: int,
    seed: int | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The mean rain of each area in each period. With FORECASTS wanted, or its options set, there is a forecast too."""
    check_depth(depth)
    forecasting = "FORECASTS" in wanted or any((lead_years, depth, months_observed, predictors))
    _check_forecast_options(forecasting, wanted, ensemble_given=seed is not None or members != MEMBERS.default)
    period, season_notes = period.for_season(network, months)
    rule = period.rule(network)
    months = [month for month in rule.months.tolist() if month in season(months)]  # in the year's order
    periods = ArealPeriods.of(network, period, step, months)
    check_season_under_way(rule, months, months_observed)
    _check_size(periods, len(areas))

    inputs = ArealInputs(network, period, areas, dem=dem, drift=drift)
    fitted, method_notes = fit_method(method, inputs, periods, progress.part(0, 0.25))
    periods = fitted.periods
    rain = fitted.estimate(progress.part(0.25, 0.5))
    series = _series(list(areas), periods.names, rain)
    means = _means(fitted, series)
    if not breaks and step == "year" and len(periods.names) == 1:  # so that runs for different years share a legend
        query = RainQuery(period="year", months=tuple(months), rule=rule, completeness=period.completeness)
        breaks = climate_levels(network, query, areas.values())
    summary = means_layer(means, series, areas, periods, breaks=breaks)
    outputs: dict[str, Output] = {"OUTPUT": Table(series), "AREAS": summary}
    numbers: dict[str, Any] = {
        "AREAL_MEAN": float(np.average(means.kriged_mm, weights=means.area_km2)),
        "AREA_COUNT": len(areas),
    }
    notes = [*period.notes(network), *season_notes, info("years_used", f"Years are {rule}.")]
    notes += [*method_notes, *fitted.notes, *rain.notes]
    if step == "year" or forecasting:
        notes += rule.split_season(months)
    notes += _empty_period_notes(periods.names[rain.gauges == 0], step)

    outlook = None
    skill = ""
    forecast_of = ""
    if forecasting:
        months_observed = months_of_season_held(network, period, months, months_observed)
        plan = ForecastPlan(
            method="network" if fitted.name == "network" else "shrunk",
            lead_years=lead_years or 1,
            members=members,
            months_observed=months_observed,
            predictors=predictors,
            rule=rule,
            completeness=period.completeness,
        )
        records, forecast_period = season_records(network, period, months, months_observed)
        forecast = issue_forecast(records, forecast_period, plan, seed=seed, progress=progress.part(0.5, 0.55))
        outlook = fitted.forecast(forecast, depth, progress.part(0.55, 0.65))
        forecast_of = period_name(rule, int(forecast.years[0]), months)
        if len(months) < 12:
            text = f"The forecast is of the total of {season_name(rule, months)}, and so are its normals and its skill."
            notes.append(info("season_forecast", text))
        notes += forecast.notes
        numbers |= forecast_numbers(forecast)
        skills = skill_by_year(
            forecast_period.cut(records),
            plan,
            forecast,
            quickly="REPORT" not in wanted,
            progress=progress.part(0.65, 0.9),
        )
        skill = skills[0].verdict
        outputs["FORECASTS"] = forecast_layer(outlook, areas, forecast, periods, skills=skills)

    if "REPORT" in wanted:
        outputs["REPORT"] = areal_report(
            AreaMap(fitted.blocks, fitted.gauge_xy),
            method=fitted.name,
            step=periods.noun,
            months=season_name(rule, months),
            series=series,
            summary=summary,
            outlook=outlook,
            forecast_of=forecast_of,
            skill=skill,
            notes=notes,
            progress=progress.part(0.9, 1),
        )
    if skill:
        notes.append(skill)
    return Outcome(outputs, numbers, notes=tuple(notes), model=fitted.to_json(), seed=numbers.get("SEED"))


def _check_forecast_options(forecasting: bool, wanted: Collection[str], *, ensemble_given: bool) -> None:
    if forecasting and "FORECASTS" not in wanted and "REPORT" not in wanted:
        raise InputError(
            f"{LEAD_YEARS}, {MONTHS_OBSERVED}, {DEPTH} and {PREDICTORS} make a forecast. "
            f"Ask for {AREAL_FORECASTS} or {REPORT} too."
        )
    if ensemble_given and not forecasting:
        raise InputError(
            f"{SEED} and {MEMBERS} apply to a forecast. Ask for {AREAL_FORECASTS}, or leave them as they were."
        )


def _check_size(periods: ArealPeriods, areas: int) -> None:
    observed = np.flatnonzero(periods.has_total)
    rows = areas * (observed[-1] - observed[0] + 1) if len(observed) else 0
    if rows > _MOST_ROWS:
        raise InputError(
            f"This would make {rows:,} rows, and the limit is {_MOST_ROWS:,}. Select fewer areas or years, or a longer "
            f"{AREAL_STEP}."
        )


def _series(names: Sequence[str], periods: pd.DataFrame, rain: ArealRain) -> pd.DataFrame:
    """A row for each area and period."""
    frame = pd.concat([periods] * len(names), ignore_index=True)
    frame.insert(0, "region", np.array(names, dtype=object).repeat(len(periods)))
    return frame.assign(
        kriged_mm=rain.kriged.T.ravel(),
        error_mm=rain.error.T.ravel(),
        thiessen_mm=rain.thiessen.T.ravel(),
        arithmetic_mm=rain.arithmetic.T.ravel(),
        gauges_inside=rain.inside.T.ravel(),
        gauges=np.tile(rain.gauges, len(names)),
    )


def _means(fitted: ArealMethod, series: pd.DataFrame) -> pd.DataFrame:
    """A row for each area."""
    depths = ["kriged_mm", "error_mm", "thiessen_mm", "arithmetic_mm"]
    means = series.groupby("region", sort=False)[depths].mean().reset_index()
    return means.assign(area_km2=fitted.blocks.km2, gauges_inside=fitted.blocks.contains(fitted.gauge_xy).sum(axis=0))


def _empty_period_notes(empty: pd.DataFrame, step: str) -> list[str]:
    if not len(empty):
        return []
    names = listing(empty.year if step == "year" else empty.date)
    text = f"No gauge has a total in {counted(len(empty), 'period')}, whose rows are empty: {names}."
    return [info("periods_empty", text)]
