"""A storm's days, and the same dates in every other year."""

from __future__ import annotations

import numpy as np

from ..calendars import DAY, YearRule, month_serial, month_start
from ..errors import InputError
from ..network import Network
from ..options.maps import END_DATE, PERIOD, START_DATE
from ..options.shared import MONTHS


def check_storm(network: Network, start: np.datetime64, end: np.datetime64) -> None:
    """Refuse days that the records do not hold."""
    if network.step != "daily":
        raise InputError(f"A storm needs daily records, and these gauges have none. Use {PERIOD}=month and {MONTHS}.")
    if start < network.dates[0] or end > network.dates[-1]:
        raise InputError(
            f"The records run from {network.dates[0]} to {network.dates[-1]}, and do not hold {start} to {end}. "
            f"Change {START_DATE} and {END_DATE}."
        )


def same_dates(years: np.ndarray, rule: YearRule, start: np.datetime64, end: np.datetime64) -> np.ndarray:
    """The serial numbers of the days from `start` to `end`, moved to end in each of `years`: shaped (years, days)."""
    month = month_serial(start, rule.calendar)
    days_into_month = start - month_start(month, rule.calendar)
    first_days = month_start(month + 12 * (years - rule.year_of(end)), rule.calendar) + days_into_month
    return first_days.astype(np.int64)[:, None] + np.arange(int((end - start) / DAY) + 1)
