"""Years and seasons as a map's title names them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..calendars import MONTH_NAMES, YearRule, season


def period_name(rule: YearRule, year: int, months: Sequence[int] = ()) -> str:
    """Such as `2018`, `March to May 2018` or `October 2017 to September 2018`."""
    serials = (rule.first_month(year) + np.flatnonzero(np.isin(rule.months, season(months)))).tolist()
    if len(serials) == 12 and rule.start_month == 1:
        return str(year)
    names = [MONTH_NAMES[rule.calendar][serial % 12] for serial in serials]
    first, last = serials[0] // 12, serials[-1] // 12
    if len(serials) == 1:
        return f"{names[0]} {first}"
    if serials[-1] - serials[0] >= len(serials):
        return f"{', '.join(names)} of {rule.label(year)}"
    return f"{names[0]}{f' {first}' * (first < last)} to {names[-1]} {last}"
