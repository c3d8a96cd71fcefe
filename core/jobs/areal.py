"""Series and forecasts of the mean rain over basins or provinces."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..aggregate import season_totals
from ..annual.areal_forecast import areal_forecast
from ..annual.hindcast import measured_skill
from ..calendars import month_serial, season
from ..errors import InputError, check_choice
from ..messages import counted, listing
from ..network import Network
from ..options import AREAL_STEPS
from ..progress import SILENT, Progress
from ..quantities import DEPTH, PERCENT
from ..reports.areal import areal_report
from ..results import Outcome, Output, Table
from ..spatial.areal import ArealModel, ArealRain, fit_areal
from ..spatial.contours import choose_levels
from ..spatial.geometry import PointValues, Region, Terrain, polygon_parts
from .annual import check_depth, issue_forecast, plan_for
from .forecast_maps import band_names
from .maps import first_of, with_names
from .records import Period

MAX_ROWS = 2_000_000


@dataclass(frozen=True)
class ArealOptions:
    """`fitting` holds keywords of `ForecastPlan`. With FORECASTS wanted, or its options set, there is a forecast."""

    step: str = "year"
    months: Sequence[int] = ()
    dem: Terrain | None = None
    drift: str = "auto"
    breaks: Sequence[float] = ()
    fitting: dict[str, Any] = field(default_factory=dict)
    lead_years: int | None = None
    members: int = 1000
    depth: float | None = None
    seed: int | None = None


def _periods(network: Network, period: Period, options: ArealOptions) -> tuple[pd.DataFrame, np.ndarray]:
    """What names each period, and its rain by gauge."""
    rule, records = period.rule(network), period.cut(network)
    if options.step == "year":
        years, values = season_totals(records, rule, options.months, period.completeness)
        return pd.DataFrame({"year": years, "date": rule.text(rule.start_of(years), "daily")}), values
    if options.step == "month":
        records = records.monthly_totals(rule, period.completeness)
    elif network.step != "daily":
        raise InputError("STEP=day needs daily records, and these gauges have none. Choose month or year.")
    elif period.max_missing_days:
        raise InputError("MAX_MISSING_DAYS applies to months and years. With STEP=day, set it to 0.")
    months = month_serial(records.dates, rule.calendar) % 12 + 1
    names = pd.DataFrame(
        {"year": rule.year_of(records.dates), "month": months, "date": rule.text(records.dates, "daily")}
    )
    chosen = np.isin(months, season(options.months))
    return names[chosen], records.values[chosen]


def _series(model: ArealModel, periods: pd.DataFrame, rain: ArealRain) -> pd.DataFrame:
    areas = len(model.blocks.names)
    frame = pd.concat([periods] * areas, ignore_index=True)
    frame.insert(0, "region", np.array(model.blocks.names, dtype=object).repeat(len(periods)))
    columns = {"kriged_mm": rain.kriged, "error_mm": rain.error, "thiessen_mm": rain.thiessen}
    columns |= {"arithmetic_mm": rain.arithmetic, "gauges_inside": rain.inside}
    return frame.assign(
        **{name: values.T.ravel() for name, values in columns.items()}, gauges=np.tile(rain.gauges, areas)
    )


def on_areas(frame: pd.DataFrame, areas: Mapping[str, Region], name: str, levels: Sequence[float], ramp: str) -> Table:
    crs = next(iter(areas.values())).crs
    shapes = {area: shapely.multipolygons(polygon_parts(region.to(crs))) for area, region in areas.items()}
    table = Table(frame, np.array([shapes[area] for area in frame.region]), "MultiPolygon", crs)
    return table.styled(
        kind="areas", field=name, levels=choose_levels(frame[name].to_numpy(), breaks=levels), ramp=ramp
    )


def areal_rainfall(
    network: Network,
    period: Period,
    areas: Mapping[str, Region],
    options: ArealOptions,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    check_choice("STEP", options.step, AREAL_STEPS)
    check_depth(options.depth)
    asked = (
        options.lead_years,
        options.depth,
        options.fitting.get("months_observed"),
        options.fitting.get("predictors"),
    )
    forecasting = "FORECASTS" in wanted or any(asked)
    if forecasting and "FORECASTS" not in wanted and "REPORT" not in wanted:
        raise InputError(
            "LEAD_YEARS, MONTHS_OBSERVED, DEPTH and PREDICTORS make a forecast. Ask for FORECASTS or REPORT too."
        )
    if not forecasting and (options.seed is not None or options.members != ArealOptions.members):
        raise InputError("SEED and MEMBERS apply to a forecast. Ask for FORECASTS, or leave them as they were.")
    periods, values = _periods(network, period, options)
    if not len(observed := np.flatnonzero(~np.isnan(values).all(axis=1))):
        raise InputError(f"No gauge has a complete {options.step} in this period. Widen it, or raise MAX_MISSING_DAYS.")
    periods, values = periods.iloc[observed[0] : observed[-1] + 1], values[observed[0] : observed[-1] + 1]
    if len(periods) * len(areas) > MAX_ROWS:
        raise InputError(
            f"This would make {len(periods) * len(areas):,} rows, and the limit is {MAX_ROWS:,}. Select fewer areas or "
            "years, or a longer STEP."
        )

    def fit(rain: np.ndarray, share: Progress) -> ArealModel:
        return fit_areal(
            PointValues.at_gauges(network.stations, rain.T), areas, options.dem, options.drift, progress=share
        )

    model, rule = fit(values, progress.part(0, 0.1)), period.rule(network)
    rain = model.estimate(progress=progress.part(0.1, 0.5))
    series, whole_years = _series(model, periods, rain), options.step == "year" and len(season(options.months)) == 12
    notes = [*period.notes(network), f"Years are {rule}.", *model.notes, *rain.notes]
    notes += rule.split_season(season(options.months)) if options.step == "year" else []
    if len(empty := periods[rain.gauges == 0]):
        names = listing(empty.year if options.step == "year" else empty.date)
        notes.append(f"No gauge has a total in {counted(len(empty), 'period')}, whose rows are empty: {names}.")
    means = (
        series.groupby("region", sort=False)[["kriged_mm", "error_mm", "thiessen_mm", "arithmetic_mm"]]
        .mean()
        .reset_index()
    )
    means = means.assign(area_km2=model.blocks.km2, gauges_inside=model.blocks.holding(model.samples.xy).sum(axis=0))
    summary = on_areas(means, areas, "kriged_mm", options.breaks, DEPTH.ramp)
    outputs: dict[str, Output] = {"OUTPUT": Table(series), "AREAS": summary}
    numbers: dict[str, Any] = {
        "AREAL_MEAN": float(np.average(means.kriged_mm, weights=means.area_km2)),
        "AREA_COUNT": len(areas),
    }
    outlook, skill, subject = None, "", ""
    if forecasting:
        plan = plan_for(network, period, options.fitting, options.lead_years or 1, options.members)
        forecast = issue_forecast(network, period, plan, options.seed, progress.part(0.5, 0.55))
        totals = period.cut(network).annual_totals(rule, period.completeness).values
        annual = model if whole_years else fit(totals, progress.part(0.55, 0.6))
        outlook = areal_forecast(forecast, annual, network.stations, options.depth, progress.part(0.6, 0.65))
        outputs["FORECASTS"] = first_of(
            on_areas(outlook, areas, PERCENT.field, PERCENT.levels, PERCENT.ramp), "year"
        ).titled("Forecast, percent of normal")
        outputs, subject = with_names(outputs, band_names(forecast, None)), forecast.subject
        notes += forecast.notes
        numbers |= {"SEED": forecast.seed, "ORIGIN_YEAR": forecast.model.origin_year}
        if "REPORT" in wanted:
            skill = measured_skill(period.cut(network), plan, forecast, progress.part(0.65, 0.9))
    step = "season" if options.step == "year" and not whole_years else options.step
    if "REPORT" in wanted:
        outputs["REPORT"] = areal_report(model, step, series, summary, outlook, skill, notes, progress.part(0.9, 1))
    saved = {
        "format": "isohyet-areal-weights",
        "version": 1,
        "variogram": vars(model.variogram),
        "drift": model.heights is not None,
    }
    saved |= {"station_ids": model.samples.ids.tolist(), "weights": dict(zip(areas, model.weights.T.tolist()))}
    outcome = Outcome(outputs, numbers, tuple(filter(None, [*notes, skill])), saved, numbers.get("SEED"))
    span = f"Mean rain by area, in mm a {step}, {periods.year.min()} to {periods.year.max()}"
    return outcome.about(span, "AREAS").about(subject, "FORECASTS")
