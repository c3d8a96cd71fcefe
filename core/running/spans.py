"""Which days of its gauges' records each algorithm reads. A run is stale once a value among those has changed.

An algorithm that is not in `_SPANS` is taken to read all of them, which is never too little.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Callable

import numpy as np

from ..calendars import DAY, YearRule, month_start, season
from ..jobs.common.forecast_maps import SHOWING_WHAT_FELL
from ..jobs.map_rainfall import storm_dates
from ..network import Network
from ..options.maps import FIRST_GREGORIAN_YEAR
from ..options.shared import REGION
from ..results import Outcome
from ..seasonal import season as seasonal
from ..seasonal.records import RECENT_MONTHS
from ..store.readings import BEFORE_ALL_RAIN, Season, Span, record_ends
from .call import Call


@dataclass(frozen=True)
class _Done:
    """A call whose job is done, with the records that it was given and what it made of them."""

    call: Call
    network: Network
    outcome: Outcome

    def option(self, name: str) -> Any:
        """The value of an option; None if the algorithm has no such option."""
        declared = self.call.algorithm.parameters.get(name)
        return None if declared is None else self.call.value(declared)

    def fitted(self, key: str) -> Any:
        """An item of the model that the run records; None if there is none."""
        return (self.outcome.model or {}).get(key)

    @property
    def rule(self) -> YearRule:
        calendar = self.option("CALENDAR")
        return self.network.rule.changed(None if calendar == "auto" else calendar, self.option("YEAR_START_MONTH"))

    @property
    def months(self) -> Sequence[int]:
        return self.option("MONTHS") or ()

    @property
    def season_rule(self) -> YearRule:
        """The years that hold the season of MONTHS whole."""
        return self.rule.for_season(self.months)

    @property
    def records_end(self) -> np.datetime64:
        return record_ends(self.network).max()

    def years(self, rule: YearRule, *, is_series: bool = False) -> Span:
        """FIRST_YEAR to LAST_YEAR.

        With no last year, the period ends with the last year that the records complete; or, for a series of months or
        days, with the records.
        """
        first_day = _first_day(rule, self.option("FIRST_YEAR"))
        if last_year := self.option("LAST_YEAR"):
            return Span(_season_end(rule, last_year, self.months), first_day, _year_end(rule, last_year))
        end = self.records_end
        if is_series:
            return Span(end, first_day)
        year = int(rule.year_of(end))
        is_complete = _season_end(rule, year, self.months) <= end
        return Span(_season_end(rule, year if is_complete else year - 1, self.months), first_day)

    def in_season(self, span: Span) -> Span:
        """Only the months of MONTHS."""
        months = season(self.months)
        return span if len(months) == 12 else replace(span, season=Season(self.rule.calendar, months))


def spans_read(call: Call, network: Network, outcome: Outcome) -> list[Span]:
    """The days of `network` that the call's job read in making this outcome.

    No result speaks of days after the end of the records, whatever years were asked for.
    """
    done = _Done(call, network, outcome)
    records_end = done.records_end
    spans = _SPANS.get(call.algorithm.id, _all_years)(done)
    return [replace(span, period_end=min(span.period_end, records_end)) for span in spans]


def _first_day(rule: YearRule, year: int | None) -> np.datetime64:
    return _month_start(rule.first_month(year), rule.calendar) if year else BEFORE_ALL_RAIN


def _month_start(month: Any, calendar: str) -> np.datetime64:
    return month_start(month, calendar).flat[0]


def _day_before(month: Any, calendar: str) -> np.datetime64:
    """The last day before the month of this serial number."""
    return _month_start(month, calendar) - DAY


def _year_end(rule: YearRule, year: int) -> np.datetime64:
    return _day_before(rule.first_month(year + 1), rule.calendar)


def _season_end(rule: YearRule, year: int, months: Sequence[int]) -> np.datetime64:
    """The last day of the last of these months in a year."""
    last_position = np.flatnonzero(np.isin(rule.months, season(months)))[-1]
    return _day_before(rule.first_month(year) + last_position + 1, rule.calendar)


# Records and statistics


def _all_years(done: _Done) -> list[Span]:
    """The network model, and the search for faults and changes, learn from the years outside the period too."""
    return [Span(done.years(done.rule, is_series=True).period_end)]


def _summary(done: _Done) -> list[Span]:
    """Its normals come from all years."""
    return [Span(done.years(done.rule).period_end)]


def _screening(done: _Done) -> list[Span]:
    """The years bound only the tests of the totals. Every value is checked."""
    return [Span(done.records_end)]


def _own_years(done: _Done) -> list[Span]:
    """The months around a season count too, since spells and storms run into it."""
    return [done.years(done.season_rule)]


def _frequency(done: _Done) -> list[Span]:
    [span] = _own_years(done)
    return [done.in_season(span) if done.option("VARIABLE") == "total" else span]


def _trends(done: _Done) -> list[Span]:
    [span] = _own_years(done)
    is_of_totals = set(done.option("VARIABLES")) == {"total"} or done.network.step != "daily"
    return [done.in_season(span) if is_of_totals else span]


def _shifts(done: _Done) -> list[Span]:
    """Regimes are always sought in whole seasons, also where each month is tested in the years as they are."""
    return _own_years(done) + ([] if done.option("PERIOD") == "year" else [done.years(done.rule)])


def _evaluation(done: _Done) -> list[Span]:
    model_file = done.call.model_file
    return [done.years(model_file.model.rule if model_file else done.season_rule)]


# Maps


def _map(done: _Done) -> list[Span]:
    period = done.option("PERIOD")
    rule = done.rule if period in ("month", "normal_by_month") else done.season_rule
    mapped = done.in_season(done.years(rule, is_series=period == "month"))
    if storm := storm_dates(done.option("START_DATE"), done.option("END_DATE")):
        first_day, last_day = storm
        mapped = Span(last_day, first_day, last_day)

    spans = [mapped]
    if done.option("VARIABLE") != "total":
        reference = Span(mapped.period_end, _first_day(rule, done.option("NORMAL_FIRST_YEAR")), season=mapped.season)
        if last_year := done.option("NORMAL_LAST_YEAR"):
            end = _year_end(rule, last_year)
            reference = replace(reference, period_end=end, last_day=end)
        if storm and reference.first_day > BEFORE_ALL_RAIN:  # a storm may start in the year before its own
            reference = replace(reference, first_day=reference.first_day - (last_day - first_day))
        spans.append(reference)
    if done.fitted("format") == "isohyet-variograms":  # each period was kriged alone
        return spans
    return [Span(max(span.period_end for span in spans))]


def _areal(done: _Done) -> list[Span]:
    rule = done.season_rule
    span = done.years(rule, is_series=done.option("STEP") != "year")
    if "ORIGIN_YEAR" not in done.outcome.numbers:
        span = done.in_season(span)
    else:
        issued = _eve_of_issue(done, rule)
        last_day = None if span.last_day is None else max(span.last_day, issued)
        span = replace(span, period_end=max(span.period_end, issued), last_day=last_day)
    return [span if done.fitted("method") == "kriging" else Span(span.period_end)]


def _bulletin(done: _Done) -> list[Span]:
    year, month = map(int, done.outcome.numbers["MONTH"].split("-")[:2])
    calendar = "solar_hijri" if year < FIRST_GREGORIAN_YEAR else "gregorian"
    period_end = _day_before(12 * year + month, calendar)
    if last_year := done.option("NORMAL_LAST_YEAR"):
        rule = done.network.rule.changed(calendar, done.option("YEAR_START_MONTH"))
        period_end = max(period_end, _year_end(rule, last_year))
    return [Span(period_end)]


# Forecasts


def _eve_of_issue(done: _Done, rule: YearRule) -> np.datetime64:
    """The last day that an annual forecast starts from."""
    numbers = done.outcome.numbers
    return _day_before(rule.first_month(numbers["ORIGIN_YEAR"] + 1) + numbers["MONTHS_USED"], rule.calendar)


def _annual_forecast(done: _Done) -> list[Span]:
    rule = done.rule
    span = replace(done.years(rule), period_end=_eve_of_issue(done, rule))
    if span.last_day is None:
        return [span]
    last_day = max(span.last_day, span.period_end)
    if not SHOWING_WHAT_FELL.isdisjoint(done.outcome.outputs):
        last_day = max(last_day, _year_end(rule, done.outcome.numbers["ORIGIN_YEAR"] + done.option("LEAD_YEARS")))
    return [replace(span, last_day=last_day)]


def _seasonal_forecast(done: _Done) -> list[Span]:
    calendar = done.fitted("calendar")
    forecast = seasonal.Season(calendar, tuple(done.fitted("months")), done.fitted("year"), done.fitted("lead_months"))
    eve_of_issue = _day_before(forecast.issue(forecast.year), calendar)
    span = Span(eve_of_issue, last_day=eve_of_issue)
    if not SHOWING_WHAT_FELL.isdisjoint(done.outcome.outputs):
        span = replace(span, last_day=_day_before(forecast.end(forecast.year), calendar))
    first_year = done.option("FIRST_YEAR")
    if first_year and not done.call.given(REGION):  # the districts' rain comes from the network model
        first_month = min(forecast.start(first_year), forecast.issue(first_year) - RECENT_MONTHS)
        span = replace(span, first_day=_month_start(first_month, calendar))
    return [span]


_SPANS: dict[str, Callable[[_Done], list[Span]]] = {
    "summarize_rainfall": _summary,
    "screen_records": _screening,
    "fit_daily_model": _own_years,
    "fit_spell_lengths": _own_years,
    "fit_regional_parameters": _own_years,
    "design_rainfall": _own_years,
    "hindcast_annual": _own_years,
    "simulate_annual": _own_years,
    "evaluate_simulation": _evaluation,
    "regional_frequency": _frequency,
    "map_trends": _trends,
    "map_regime_shifts": _shifts,
    "map_rainfall": _map,
    "areal_rainfall": _areal,
    "monitor_drought": _bulletin,
    "forecast_annual": _annual_forecast,
    "forecast_season": _seasonal_forecast,
}
