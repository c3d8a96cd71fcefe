"""The words on the maps of an annual forecast and of its hindcast."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...annual.areal_forecast import OverallForecast
from ...annual.forecast import Forecast
from ...annual.hindcast import Skill
from ...annual.verification import Hindcast
from ...calendars import YearRule
from ...messages import counted
from ...phrases import phrase
from ...results import Output, Table
from ...wording import from_to, gauges_and_years, month_name, period_name, season_name
from .forecast_words import (
    ForecastWords,
    advice,
    issue_line,
    predictor_name,
    range_at_gauges,
    skill_class_names,
    with_style,
)
from .map_words import sentences


def annual_words(
    forecast: Forecast, table: Table, *, overall: OverallForecast, skills: Sequence[Skill], depth: float | None
) -> ForecastWords:
    """`table` is the forecast's own, and `skills` has one for each of its years."""
    totals = forecast.model.prepared.totals
    rule = totals.rule
    years = forecast.years.tolist()
    first_fitted = int(totals.years[0])
    last_fitted = forecast.model.origin_year

    known = forecast.so_far.span if forecast.so_far else period_name(rule, last_fitted)
    sources = [phrase("the rain of {period}", period=known), *map(predictor_name, forecast.predictors)]
    data = gauges_and_years(len(totals.stations), rule, first_fitted, last_fitted)
    reliability = {
        str(year): sentences(
            _range_over_region(overall, lead),
            range_at_gauges(table.frame[table.frame.year == year]),
            skill.verdict,
        )
        for lead, (year, skill) in enumerate(zip(years, skills))
    }
    return ForecastWords(
        period=_whole_years(rule, years),
        years={str(year): period_name(rule, year) for year in years},
        normal_years=from_to(first_fitted, last_fitted),
        data=issue_line(data, issued=forecast.issued, sources=sources),
        reliability=reliability,
        cautions={str(year): advice(skill.standing) for year, skill in zip(years, skills)},
        observed=forecast.so_far.span if forecast.so_far else "",
        depth=depth,
    )


def _whole_years(rule: YearRule, years: Sequence[int]) -> str:
    if len(years) == 1:
        return period_name(rule, years[0])
    return phrase("each year from {years}", years=from_to(rule.label(years[0]), rule.label(years[-1])))


def _range_over_region(overall: OverallForecast, lead: int) -> str:
    if not overall.is_of_region:
        return ""
    members = overall.members[:, lead]
    low, high = np.percentile(members, [5, 95])
    return phrase(
        "The mean over the region is forecast at {mean:,.0f} mm, with a 90% range of {low:,.0f} to {high:,.0f} mm.",
        mean=members.mean(),
        low=low,
        high=high,
    )


def skill_map(tested: Hindcast, points: Table, rule: YearRule) -> Output:
    """The points of a hindcast's skill, with their words."""
    return with_style(
        points,
        title=phrase("Skill (CRPSS; 1 is perfect)"),
        subject=tested.subject,
        class_names=skill_class_names(points.style["levels"]),
        data=_hindcast_data(tested, rule),
        reliability=sentences(
            tested.verdict(), phrase("One gauge's skill is partly luck, so go by the broad pattern.")
        ),
        note=sentences(
            phrase("A skill of 0.2 means 20% less error than forecasting the usual climate every year."),
            _months_known(tested, rule),
        ),
    )


def _months_known(tested: Hindcast, rule: YearRule) -> str:
    if not tested.plan.months_observed:
        return ""
    months = season_name(rule, rule.months[: tested.plan.months_observed].tolist())
    if tested.plan.lead_years > 1:
        return phrase("The rain of {months} of the first year was known.", months=months)
    return phrase("The rain of {months} had already fallen, so part of any skill is not foresight.", months=months)


def past_forecasts_map(tested: Hindcast, points: Table, rule: YearRule) -> Output:
    """The points of a hindcast's forecasts, with their words."""
    data = {}
    reliability = {}
    for year, cases in tested.cases.groupby("year"):
        origin = year - tested.plan.lead_years
        issue = int(rule.first_month(origin + 1)) + (tested.plan.months_observed or 0)
        data[str(year)] = phrase(
            "{data}; made as if at the start of {month}",
            data=gauges_and_years(len(cases), rule, origin - tested.training_years + 1, origin),
            month=month_name(rule, issue),
        )
        reliability[str(year)] = sentences(
            range_at_gauges(cases.rename(columns={"climate_mm": "normal_mm"})),
            tested.verdict(),
        )
    return with_style(
        points,
        title=phrase("Mean forecast at gauges (mm)"),
        subject=phrase("Past forecasts of annual rain"),
        names={str(year): period_name(rule, year) for year in tested.years.tolist()},
        data=data,
        reliability=reliability,
        caution=advice(tested.standing),
    )


def _hindcast_data(tested: Hindcast, rule: YearRule) -> str:
    return phrase(
        "{data}, each forecast from {training} before it",
        data=gauges_and_years(tested.cases.gauge.nunique(), rule, tested.years[0], tested.years[-1]),
        training=counted(tested.training_years, "year"),
    )
