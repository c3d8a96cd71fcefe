"""How far a network's records reach, and so the date on which a forecast is issued."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..aggregate import MOSTLY_OBSERVED, Completeness, MonthlyRain, observed_layers
from ..aggregate.reach import REPORTING_SHARE, network_reported
from ..calendars import YearRule
from ..errors import InputError
from ..messages import Note, warning
from ..network import Network
from ..options.annual import MONTHS_OBSERVED
from ..phrases import phrase
from ..stats.moments import count_present
from ..wording import month_name


class IssueDate(NamedTuple):
    """A forecast is issued when the first `months_observed` of `year` have passed."""

    year: int
    months_observed: int


def latest_issue_date(network: Network, rule: YearRule, completeness: Completeness) -> IssueDate | None:
    """The end of the latest month that a third of the active gauges have reported; None if there is no such month.

    A gauge reports a month of which it observed three quarters, and is active if it reported one of the last 24.
    It is also None where annual totals go on beyond the months.
    """
    if set(observed_layers(network)) <= {"annual"}:
        return None
    issued = _end_of_reports(MonthlyRain.of(network, rule, completeness))
    if issued is None or "annual" not in observed_layers(network):
        return issued
    totals = network.annual_totals(rule, completeness)
    with_total = count_present(totals.values.T)
    goes_on = (with_total[totals.years >= issued.year] >= REPORTING_SHARE * with_total.max()).any()
    return None if goes_on else issued


def records_reach(issued: IssueDate, rule: YearRule) -> str:
    """The start of a sentence, such as "The records reach March 2024"."""
    last_month = int(rule.first_month(issued.year)) + issued.months_observed - 1
    return phrase("The records reach {month}", month=month_name(rule, last_month))


def _end_of_reports(monthly: MonthlyRain) -> IssueDate | None:
    reports = MOSTLY_OBSERVED.is_met(monthly.shares).reshape(-1, len(monthly.stations))
    months = np.flatnonzero(network_reported(reports))
    if not len(months):
        return None
    years_passed, months_observed = divmod(int(months[-1]) + 1, 12)
    return IssueDate(year=int(monthly.years[0]) + years_passed, months_observed=months_observed)


def year_under_way(monthly: MonthlyRain, months_observed: int) -> tuple[int, list[Note]]:
    """The latest year in whose last elapsed month the network was at work, and a warning if the records go further."""
    reporting = MOSTLY_OBSERVED.is_met(monthly.shares).sum(axis=2)  # gauges, by year and month
    at_work = reporting >= max(1, REPORTING_SHARE * reporting.max())
    candidates = np.flatnonzero(at_work[:, months_observed - 1])
    if not len(candidates):
        raise InputError(f"The gauges never observed month {months_observed} of the year. Change {MONTHS_OBSERVED}.")
    row = candidates[-1]
    year = int(monthly.years[row])

    months_on_record = np.flatnonzero(at_work[row:].ravel())[-1] + 1  # from the start of that year
    if months_on_record == months_observed:
        return year, []
    reach = records_reach(IssueDate(year, int(months_on_record)), monthly.rule)
    text = phrase(
        "{reach}. With {option}={months} the outlook is for {year}, and the later months are not used.",
        reach=reach,
        option=MONTHS_OBSERVED,
        months=months_observed,
        year=year,
    )
    return year, [warning("later_months_unused", text)]
