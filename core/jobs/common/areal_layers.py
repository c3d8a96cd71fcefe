"""The maps of Areal rainfall: each area's mean, and its forecast."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import pandas as pd

from ...annual.forecast import Forecast
from ...annual.hindcast import Skill
from ...messages import counted
from ...phrases import phrase
from ...quantities import PERCENT
from ...results import Table
from ...spatial.geometry import Region
from ...wording import from_to, gauges_and_years, period_name, season_name
from .areal_periods import ArealPeriods
from .forecast_words import advice
from .map_words import amount, gauges_reporting, sentences, with_unit
from .styles import classed_areas, grouped_by

_ONE_PERIOD = {
    "year": phrase("one year"),
    "season": phrase("one season"),
    "month": phrase("one month"),
    "day": phrase("one day"),
}


def means_layer(
    means: pd.DataFrame,
    series: pd.DataFrame,
    areas: Mapping[str, Region],
    periods: ArealPeriods,
    *,
    breaks: Sequence[float],
) -> Table:
    """Each area in the colour of its mean. `series` has the rows that `means` are of."""
    reported = series[series.gauges > 0]
    first_year = int(reported.year.min())
    last_year = int(reported.year.max())
    months = season_name(periods.rule, periods.months)
    name = _mean_name(periods, months, is_one_year=first_year == last_year)
    when = from_to(first_year, last_year)
    if periods.step == "year" and first_year == last_year:
        when = period_name(periods.rule, first_year, periods.months)
    elif periods.step != "year" and months:
        when = phrase("{months} of {year}", months=months, year=when)
    layer = classed_areas(means, areas, field="kriged_mm", breaks=breaks)
    return layer.styled(
        **layer.style,
        title=with_unit(name),
        subject=phrase("{rain} by area: {period}", rain=name, period=when),
        data=gauges_reporting(reported.gauges.to_numpy(), periods.rule, first_year, last_year),
        reliability=_areal_error(means, periods.noun, is_mean=len(reported) > len(means)),
    )


def _mean_name(periods: ArealPeriods, months: str, *, is_one_year: bool) -> str:
    if periods.step != "year":
        return phrase("Mean monthly rain") if periods.step == "month" else phrase("Mean daily rain")
    if is_one_year:
        return phrase("Rain") if months else phrase("Annual rain")
    return phrase("Mean rain of {season}", season=months) if months else phrase("Mean annual rain")


def _areal_error(means: pd.DataFrame, noun: str, *, is_mean: bool) -> str:
    """However the periods' errors are correlated, the standard error of their mean is at most the mean of theirs."""
    errors = means.set_index("region").error_mm.dropna()
    if errors.empty:
        return phrase("The error is not known, since too few gauges reported.")
    error = from_to(amount(errors.min()), amount(errors.max()))
    if len(errors) > 1:
        error = phrase("{error}, by area (the most in {name})", error=error, name=errors.idxmax())
    if not is_mean:
        return phrase("The standard error of an area's rain is {error}.", error=error)
    return phrase(
        "The standard error of the mapped mean is at most {error}. That is the error in {period}, and some of it "
        "averages out.",
        error=error,
        period=_ONE_PERIOD[noun],
    )


def forecast_layer(
    outlook: pd.DataFrame,
    areas: Mapping[str, Region],
    forecast: Forecast,
    periods: ArealPeriods,
    *,
    skills: Sequence[Skill],
) -> Table:
    """Each area and year in the colour of its percent of normal. `skills` has one for each of the years."""
    rule = periods.rule
    years = forecast.years.tolist()
    fitted = forecast.model.prepared
    first_year, last_year = fitted.totals.years[[0, -1]]
    data = gauges_and_years(len(forecast.model.stations), rule, first_year, last_year)
    if forecast.so_far:
        data = phrase(
            "{data}, and {months} of the year under way", data=data, months=counted(forecast.months_observed, "month")
        )
    layer = grouped_by(
        classed_areas(outlook, areas, field=PERCENT.field, breaks=PERCENT.levels, ramp=PERCENT.ramp), "year"
    )
    return layer.styled(
        **layer.style,
        title=with_unit(phrase("Forecast, percent of normal"), PERCENT),
        subject=phrase("Forecast of the rain by area, as a percent of normal"),
        names={str(year): period_name(rule, year, periods.months) for year in years},
        data=data,
        reliability={
            str(year): sentences(skill.verdict, _usual_range(outlook[outlook.year == year]))
            for year, skill in zip(years, skills)
        },
        caution={str(year): advice(skill.standing) for year, skill in zip(years, skills)},
        note=phrase("The normal is the mean of {years}.", years=from_to(int(first_year), int(last_year))),
    )


def _usual_range(rows: pd.DataFrame) -> str:
    """The median of the areas' 90% intervals. Those of rainless areas are no share of their normal."""
    wet = rows[rows.normal_mm > 0]
    if wet.empty:
        return ""
    return phrase(
        "In a typical area, the rain has nine chances in ten of being {low:.0%} to {high:.0%} of normal.",
        low=(wet.p05_mm / wet.normal_mm).median(),
        high=(wet.p95_mm / wet.normal_mm).median(),
    )
