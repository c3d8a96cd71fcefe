"""Which months of which year are forecast, and when the forecast is issued."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..aggregate.reach import network_reported
from ..calendars import YearRule
from ..errors import InputError
from ..messages import Note, counted, info, listing
from ..network import Network
from ..options.seasonal import LEAD_MONTHS, MONTHS, SEASON_YEAR
from ..options.shared import MAX_MISSING_DAYS
from ..phrases import phrase
from ..wording import month_name, period_name

_USUAL_LENGTH = 3  # months, as the outlook forums have it
_FURTHEST_YEARS = 100  # after the records. A year beyond is a slip, or one of the other calendar


@dataclass(frozen=True)
class Season:
    """A run of months in one year, and the date at which it is forecast. Months are known by their serial numbers.

    Attributes:
        months: Their numbers from 1 to 12, in order.
        year: The calendar year of the last one.
        lead: The months from the date of issue to the season's start; negative if it has begun.
    """

    calendar: str
    months: tuple[int, ...]
    year: int
    lead: int = 0

    @property
    def rule(self) -> YearRule:
        """The years that end with the season."""
        return YearRule(self.calendar, self.months[-1] % 12 + 1)

    @property
    def elapsed(self) -> int:
        """How many of its months have passed at the date of issue."""
        return max(-self.lead, 0)

    def start(self, years: ArrayLike) -> np.ndarray:
        """The season's first month in each of these years."""
        return self.end(years) - len(self.months)

    def end(self, years: ArrayLike) -> np.ndarray:
        """The month after its last."""
        return self.rule.first_month(np.asarray(years) + 1)

    def issue(self, years: ArrayLike) -> np.ndarray:
        """The month on whose first day the forecast is issued. Nothing of that month is known yet."""
        return self.start(years) - self.lead

    @property
    def name(self) -> str:
        """Such as `October to December 2025`."""
        return period_name(self.rule, self.year, self.months)

    @property
    def name_to_come(self) -> str:
        """The months that have not passed, such as `November to December 2025`."""
        return period_name(self.rule, self.year, self.months[self.elapsed :])

    @property
    def issued(self) -> str:
        """Such as `the start of October 2025`."""
        return phrase("the start of {month}", month=month_name(self.rule, int(self.issue(self.year))))

    @property
    def subject(self) -> str:
        """The forecast and its date, for a log or a report."""
        so_far = f", with {counted(self.elapsed, 'month')} observed" if self.elapsed else ""
        return f"Forecast for {self.name}, issued at {self.issued}{so_far}"


def in_order(months: Sequence[int]) -> tuple[int, ...]:
    """The months from the first of their run. Twelve run from the first that is given."""
    chosen = set(months)
    firsts = [month for month in chosen if (month - 2) % 12 + 1 not in chosen] or [months[0]]
    if len(firsts) > 1:
        raise InputError(f"{MONTHS} is {listing(months)}, but a season's months follow each other, as 12, 1, 2 do.")
    return _run_from(firsts[0] - 1, len(chosen))


def _run_from(serial: int, length: int) -> tuple[int, ...]:
    return tuple((serial + step) % 12 + 1 for step in range(length))


def reported_months(monthly: Network) -> np.ndarray:
    """The serial numbers of the months in which the network as a whole reported."""
    return monthly.serials[network_reported(~np.isnan(monthly.values))]


def settle_season(
    monthly: Network,
    *,
    months: Sequence[int] = (),
    year: int | None = None,
    lead: int | None = None,
    last_year: int | None = None,
) -> tuple[Season, list[Note]]:
    """The season that the options mean, and notes. What is not given follows from where the records end.

    Parameters:
        monthly: The gauges' monthly totals.
        last_year: With no `year`, the records are taken to end with this one.
    """
    reported = reported_months(monthly)
    if not len(reported):
        raise InputError(f"No gauge has a whole month. Select other gauges, or raise {MAX_MISSING_DAYS}.")
    calendar = monthly.rule.calendar
    run = in_order(months) if months else ()
    now = int(reported[-1]) + 1
    if year is None and last_year is not None:
        rule = Season(calendar, run, last_year).rule if run else monthly.rule
        end_of_last_year = int(rule.first_month(last_year + 1))
        if run and (lead or 0) < 0 and now > end_of_last_year:
            year = last_year + 1
        now = min(now, end_of_last_year)
    run = run or _run_from(now + (lead or 0), _USUAL_LENGTH)

    season = Season(calendar, run, year=0, lead=lead or 0)
    if season.elapsed >= len(run):
        raise InputError(
            f"{LEAD_MONTHS} is {lead}, and by then a season of {counted(len(run), 'month')} is over. Give "
            f"{1 - len(run)} or more."
        )
    season = replace(season, year=_coming_year(season, now, at_next_issue=not months) if year is None else year)
    if season.year > now // 12 + _FURTHEST_YEARS:
        raise InputError(
            f"{SEASON_YEAR} is {year}, and the records end in {month_name(season.rule, now - 1)}. Give a year of their "
            f"calendar, at most {_FURTHEST_YEARS} later."
        )

    months_held = now - int(season.start(season.year))
    is_under_way = 0 < months_held < len(run)
    if lead is None and is_under_way:
        season = replace(season, lead=-months_held)
    _check_so_far(season, reported)
    notes = [info("season", f"{season.subject}.")]
    if is_under_way and season.elapsed < months_held:
        text = f"The records run to {month_name(season.rule, now - 1)}. To use all of them, leave {LEAD_MONTHS} empty."
        notes.append(info("later_months_unused", text))
    return season, notes


def _coming_year(season: Season, now: int, *, at_next_issue: bool) -> int:
    """The first season that is not over by the month `now`; or the latest to have begun, if it must have."""
    if at_next_issue or season.elapsed:
        return (now - int(season.issue(0))) // 12
    return (now - int(season.end(0))) // 12 + 1


def _check_so_far(season: Season, reported: np.ndarray) -> None:
    passed = season.start(season.year) + np.arange(season.elapsed)
    if season.elapsed and passed[-1] not in reported:
        raise InputError(
            f"{LEAD_MONTHS} is {season.lead}, but too few gauges have a total for "
            f"{month_name(season.rule, int(passed[-1]))}. Import that month, or raise {LEAD_MONTHS}."
        )
