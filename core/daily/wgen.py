"""The monthly statistics of a gauge that the weather generators of SWAT+ and CLIGEN take."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES, mean_months, month_serial
from ..errors import InputError
from ..network import Network
from .days import DRY, WET

_FEWEST_DAYS = 56  # of each month in the whole record: two Februaries
_ROUNDING_MM = 1e-9  # so that a depth equal to the least wet one counts as wet


def monthly_statistics(network: Network, gauge: int, least_wet_mm: float, all_days: bool = False) -> pd.DataFrame:
    """One gauge's statistics, a row for each Gregorian month from January.

    Args:
        network: Daily records.
        gauge: The gauge's position.
        least_wet_mm: A day is wet with this much or more, as those programs count it.
        all_days: Whether the SD and skew are of all days, instead of wet days alone.

    Returns:
        The columns `total` (mm a month), `mean` (mm a wet day), `sd` (mm), `skew`, `p01` and `p11` (the chance of a
        wet day after a dry and after a wet one), and `wet_days` (a month). What has no sample is 0.
    """
    rain = pd.Series(network.values[:, gauge])
    month = month_serial(network.dates, "gregorian") % 12
    observed_days = np.bincount(month, weights=rain.notna(), minlength=12)
    thin_months = np.flatnonzero(observed_days < _FEWEST_DAYS)
    if len(thin_months):
        month_name = MONTH_NAMES["gregorian"][thin_months[0]]
        raise InputError(
            f"{network.stations.title(gauge)} has under two whole months of {month_name}, so it cannot give that "
            "month's parameters. Widen the years, or choose another gauge."
        )
    state = (rain >= least_wet_mm - _ROUNDING_MM).astype(float).where(rain.notna())  # NaN where missing
    yesterday = state.shift()
    wet_day_rain = rain.where(state == WET)
    sample = (rain if all_days else wet_day_rain).groupby(month)
    days_a_month = mean_months("gregorian")
    columns = {
        "total": rain.groupby(month).mean() * days_a_month,
        "mean": wet_day_rain.groupby(month).mean(),
        "sd": sample.std(),
        "skew": sample.skew(),
        "p01": state.where(yesterday == DRY).groupby(month).mean(),
        "p11": state.where(yesterday == WET).groupby(month).mean(),
        "wet_days": state.groupby(month).mean() * days_a_month,
    }
    return pd.DataFrame(columns).fillna(0)
