"""The gauges' normals over some of the record's years."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..aggregate import observed_layers
from ..calendars import CALENDAR_NAMES, YearRule
from ..errors import InputError
from ..network import Network
from ..options.shared import CALENDAR, YEAR_START_MONTH
from ..progress import SILENT, Progress
from .climate import Climate, rain_by_month
from .gauge_normals import fit_gauge_normals, neighbour_weights

_TINY = 1e-9


def in_months_of(network: Network, rule: YearRule) -> Network:
    """The records, such that the months (or the annual totals) of their model are those of `rule`."""
    step = next(iter(observed_layers(network)), network.step)
    if step == "annual" and rule != network.rule:
        raise InputError(f"These are totals of {network.rule}. Leave {CALENDAR} and {YEAR_START_MONTH} empty.")
    if rule.calendar == network.rule.calendar:
        return network
    if step != "daily":
        raise InputError(f"These are totals of {CALENDAR_NAMES[network.rule.calendar]} months. Leave {CALENDAR} empty.")
    return replace(network, rule=rule, coarser=None)


def normals_of_years(
    climate: Climate, rule: YearRule, first_year: int | None, last_year: int | None, progress: Progress = SILENT
) -> np.ndarray:
    """Each gauge's mean rain (mm) over these years of `rule`, shaped (months, gauges). None is the record's end.

    It is the mean of the completed record. What a gauge did not observe is taken as its normal times its neighbours'
    wetness, adjusted so that the mean of the whole record is `climate.normals`. A gauge that observed all of these
    years thus has its own mean. Heights play no part. A month that no gauge observed in these years is NaN.
    """
    rain, shares, first_days = rain_by_month(climate.network)
    in_record = (shares > 0).any(axis=2, keepdims=True)
    years = rule.year_of(first_days)[:, :, None]
    asked = in_record & (years >= (first_year or -np.inf)) & (years <= (last_year or np.inf))
    year_counts = np.where(asked.any(axis=0), asked.sum(axis=0), np.nan)
    if (asked == in_record).all():
        return np.where(np.isnan(year_counts), np.nan, climate.normals)

    fitted = fit_gauge_normals(rain, shares, neighbour_weights(climate.places), progress=progress)
    gaps = (1 - shares) * in_record * fitted.expected
    unobserved = np.maximum(climate.normals * in_record.sum(axis=0) - rain.sum(axis=0), 0)
    completed = rain + gaps * unobserved / np.maximum(gaps.sum(axis=0), _TINY)
    return (completed * asked).sum(axis=0) / year_counts
