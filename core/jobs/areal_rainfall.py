"""Areal rainfall."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..aggregate import season_totals
from ..annual.areal_forecast import areal_forecast
from ..annual.hindcast import measured_skill
from ..annual.plan import ForecastPlan
from ..annual.predictors import ClimateIndices
from ..calendars import month_serial, season
from ..errors import InputError
from ..messages import counted, info, listing
from ..network import Network
from ..options.annual import DEPTH, LEAD_YEARS, MEMBERS, MONTHS_OBSERVED, PREDICTORS
from ..options.areal import AREAL_FORECASTS, AREAL_STEP
from ..options.shared import MAX_MISSING_DAYS, REPORT, SEED
from ..progress import Progress
from ..quantities import PERCENT
from ..reports.areal import areal_report
from ..results import Outcome, Output, Table
from ..spatial.areal import ArealModel, ArealRain, fit_areal
from ..spatial.geometry import PointValues, Region, Terrain
from .common.forecasting import band_names, check_depth, issue_forecast
from .common.period import Period
from .common.styles import classed_areas, grouped_by, with_group_names

_MOST_ROWS = 2_000_000


def areal_rainfall(
    *,
    network: Network,
    period: Period,
    areas: Mapping[str, Region],
    step: str,
    months: Sequence[int],
    dem: Terrain | None,
    drift: str,
    breaks: Sequence[float],
    lead_years: int | None,
    months_observed: int,
    predictors: ClimateIndices | None,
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
    rule = period.rule(network)
    months = season(months)
    periods, rain_at_gauges = _observed_periods(network, period, step, months)
    if len(periods) * len(areas) > _MOST_ROWS:
        raise InputError(
            f"This would make {len(periods) * len(areas):,} rows, and the limit is {_MOST_ROWS:,}. Select fewer areas "
            f"or years, or a longer {AREAL_STEP}."
        )

    def fit(rain: np.ndarray, progress: Progress) -> ArealModel:
        points = PointValues.at_gauges(network.stations, rain.T)
        return fit_areal(points, areas, dem=dem, drift=drift, progress=progress)

    model = fit(rain_at_gauges, progress.part(0, 0.1))
    rain = model.estimate(progress=progress.part(0.1, 0.5))
    series = _series(model, periods, rain)
    means = _means(model, series)
    summary = classed_areas(means, areas, field="kriged_mm", breaks=breaks)
    outputs: dict[str, Output] = {"OUTPUT": Table(series), "AREAS": summary}
    numbers: dict[str, Any] = {
        "AREAL_MEAN": float(np.average(means.kriged_mm, weights=means.area_km2)),
        "AREA_COUNT": len(areas),
    }
    notes = [*period.notes(network), info("years_used", f"Years are {rule}."), *model.notes, *rain.notes]
    if step == "year":
        notes += rule.split_season(months)
    notes += _empty_period_notes(periods[rain.gauges == 0], step)
    period_noun = "season" if step == "year" and len(months) < 12 else step

    outlook = None
    skill = ""
    subject = ""
    if forecasting:
        plan = ForecastPlan(
            lead_years=lead_years or 1,
            members=members,
            months_observed=months_observed,
            predictors=predictors,
            rule=rule,
            completeness=period.completeness,
        )
        forecast = issue_forecast(network, period, plan, seed=seed, progress=progress.part(0.5, 0.55))
        model_of_years = model
        if period_noun != "year":
            totals = period.cut(network).annual_totals(rule, period.completeness)
            model_of_years = fit(totals.values, progress.part(0.55, 0.6))
        outlook = areal_forecast(
            forecast, model_of_years, network.stations, depth=depth, progress=progress.part(0.6, 0.65)
        )
        layer = classed_areas(outlook, areas, field=PERCENT.field, breaks=PERCENT.levels, ramp=PERCENT.ramp)
        outputs["FORECASTS"] = grouped_by(layer, "year").titled("Forecast, percent of normal")
        outputs = with_group_names(outputs, band_names(forecast))
        subject = forecast.subject
        notes += forecast.notes
        numbers |= {"SEED": forecast.seed, "ORIGIN_YEAR": forecast.model.origin_year}
        if "REPORT" in wanted:
            skill = measured_skill(period.cut(network), plan, forecast, progress.part(0.65, 0.9))

    if "REPORT" in wanted:
        outputs["REPORT"] = areal_report(
            model,
            step=period_noun,
            series=series,
            summary=summary,
            outlook=outlook,
            skill=skill,
            notes=notes,
            progress=progress.part(0.9, 1),
        )
    if skill:
        notes.append(skill)
    outcome = Outcome(outputs, numbers, notes=tuple(notes), model=_weights_json(model, areas), seed=numbers.get("SEED"))
    span = f"Mean rain by area, in mm a {period_noun}, {periods.year.min()} to {periods.year.max()}"
    return outcome.about(span, "AREAS").about(subject, "FORECASTS")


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


def _periods(network: Network, period: Period, step: str, months: Sequence[int]) -> tuple[pd.DataFrame, np.ndarray]:
    """The columns that name each period, and millimetres by period and gauge."""
    rule = period.rule(network)
    records = period.cut(network)
    if step == "year":
        years, totals = season_totals(records, rule, months, period.completeness)
        return pd.DataFrame({"year": years, "date": rule.text(rule.start_of(years), "daily")}), totals
    if step == "month":
        records = records.monthly_totals(rule, period.completeness)
    elif network.step != "daily":
        raise InputError(f"{AREAL_STEP}=day needs daily records, and these gauges have none. Choose month or year.")
    elif period.max_missing_days:
        raise InputError(f"{MAX_MISSING_DAYS} applies to months and years. With {AREAL_STEP}=day, set it to 0.")
    month = month_serial(records.dates, rule.calendar) % 12 + 1
    names = pd.DataFrame(
        {"year": rule.year_of(records.dates), "month": month, "date": rule.text(records.dates, "daily")}
    )
    in_season = np.isin(month, months)
    return names[in_season], records.values[in_season]


def _observed_periods(
    network: Network, period: Period, step: str, months: Sequence[int]
) -> tuple[pd.DataFrame, np.ndarray]:
    """As `_periods`, from the first to the last that any gauge has a total for."""
    names, rain = _periods(network, period, step, months)
    observed = np.flatnonzero(~np.isnan(rain).all(axis=1))
    if not len(observed):
        raise InputError(f"No gauge has a complete {step} in this period. Widen it, or raise {MAX_MISSING_DAYS}.")
    span = slice(observed[0], observed[-1] + 1)
    return names.iloc[span], rain[span]


def _series(model: ArealModel, periods: pd.DataFrame, rain: ArealRain) -> pd.DataFrame:
    """A row for each area and period."""
    names = model.blocks.names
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


def _means(model: ArealModel, series: pd.DataFrame) -> pd.DataFrame:
    """A row for each area."""
    depths = ["kriged_mm", "error_mm", "thiessen_mm", "arithmetic_mm"]
    means = series.groupby("region", sort=False)[depths].mean().reset_index()
    return means.assign(area_km2=model.blocks.km2, gauges_inside=model.blocks.contains(model.samples.xy).sum(axis=0))


def _empty_period_notes(empty: pd.DataFrame, step: str) -> list[str]:
    if not len(empty):
        return []
    names = listing(empty.year if step == "year" else empty.date)
    text = f"No gauge has a total in {counted(len(empty), 'period')}, whose rows are empty: {names}."
    return [info("periods_empty", text)]


def _weights_json(model: ArealModel, areas: Mapping[str, Region]) -> dict[str, Any]:
    return {
        "format": "isohyet-areal-weights",
        "version": 1,
        "variogram": model.variogram.to_json(),
        "drift": model.heights is not None,
        "station_ids": model.samples.ids.tolist(),
        "weights": dict(zip(areas, model.weights.T.tolist())),
    }
