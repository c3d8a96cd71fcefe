"""The monthly statistics of a gauge that the weather generators of SWAT+ and CLIGEN take."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES, mean_months, month_serial
from ..errors import InputError
from ..network import Network

_FEWEST_DAYS = 56


def monthly_statistics(network: Network, gauge: int, least_wet_mm: float, all_days: bool = False) -> pd.DataFrame:
    """By Gregorian month, in millimetres. The SD and skew are of wet days, or with `all_days` of dry ones too."""
    rain, month = pd.Series(network.values[:, gauge]), month_serial(network.dates, "gregorian") % 12
    if len(thin := np.flatnonzero(np.bincount(month, rain.notna(), 12) < _FEWEST_DAYS)):
        raise InputError(
            f"{network.stations.title(gauge)} has under two whole months of {MONTH_NAMES['gregorian'][thin[0]]}, so "
            "it cannot give that month's parameters. Widen the years, or choose another gauge."
        )
    wet = (rain >= least_wet_mm - 1e-9).astype(float).where(rain.notna())
    depths, lengths = rain.where(wet == 1), mean_months("gregorian")
    spread = (rain if all_days else depths).groupby(month)
    columns = {
        "total": rain.groupby(month).mean() * lengths,
        "mean": depths.groupby(month).mean(),
        "sd": spread.std(),
        "skew": spread.skew(),
        "p01": wet.where(wet.shift() == 0).groupby(month).mean(),
        "p11": wet.where(wet.shift() == 1).groupby(month).mean(),
        "wet_days": wet.groupby(month).mean() * lengths,
    }
    return pd.DataFrame(columns).fillna(0)
