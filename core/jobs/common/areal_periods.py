"""The periods of an areal series, and the gauges' rain in them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...aggregate import season_totals
from ...calendars import YearRule, month_serial
from ...errors import InputError
from ...immutable import Result
from ...network import Network
from ...options.areal import AREAL_STEP
from ...options.shared import MAX_MISSING_DAYS
from .period import Period


@dataclass(frozen=True, eq=False, repr=False)
class ArealPeriods(Result):
    """Years or their seasons, months, or days."""

    step: str  # year, month or day
    rule: YearRule
    months: Sequence[int]
    names: pd.DataFrame  # the columns that name each period
    rain: np.ndarray  # mm by period and gauge, NaN where a gauge has no total

    @classmethod
    def of(cls, network: Network, period: Period, step: str, months: Sequence[int]) -> ArealPeriods:
        """All those of the `period`'s records that lie in these months."""
        rule = period.rule(network)
        records = period.cut(network)
        if step == "year":
            years, totals = season_totals(records, rule, months, period.completeness)
            names = pd.DataFrame({"year": years, "date": rule.text(rule.start_of(years), "daily")})
            return cls(step, rule, months, names=names, rain=totals)
        if step == "month":
            records = records.monthly_totals(rule, period.completeness)
        elif network.step != "daily":
            raise InputError(f"{AREAL_STEP}=day needs daily records, and these gauges have none. Choose month or year.")
        elif period.max_missing_days:
            raise InputError(f"{MAX_MISSING_DAYS} applies to months and years. With {AREAL_STEP}=day, set it to 0.")
        month = month_serial(records.dates, rule.calendar) % 12 + 1
        names = pd.DataFrame(
            {"year": rule.year_of(records.dates), "month": month, "date": rule.text(records.dates, "daily")}
        )
        in_season = np.isin(month, months)
        return cls(step, rule, months, names=names[in_season], rain=records.values[in_season])

    @property
    def noun(self) -> str:
        """What one period is: a year, season, month or day."""
        return "season" if self.step == "year" and len(self.months) < 12 else self.step

    @property
    def has_total(self) -> np.ndarray:
        """By period, whether any gauge has a total."""
        return ~np.isnan(self.rain).all(axis=1)

    def spanning(self, known: np.ndarray) -> ArealPeriods:
        """From the first to the last period of the mask `known`. It is an error if there is none."""
        rows = np.flatnonzero(known)
        if not len(rows):
            raise InputError(
                f"No gauge has a complete {self.step} in this period. Widen it, or raise {MAX_MISSING_DAYS}."
            )
        span = slice(rows[0], rows[-1] + 1)
        return ArealPeriods(self.step, self.rule, self.months, names=self.names.iloc[span], rain=self.rain[span])

    def rows_in(self, records: Network) -> np.ndarray:
        """The rows of `records` that add up to each period, shaped (periods, rows in each); -1 where it has none."""
        if self.step == "year" and records.step == "monthly":
            serials = self.rule.month_serials(self.names.year.to_numpy()).reshape(-1, 12)
            serials = serials[:, np.isin(self.rule.months, self.months)]
        else:
            serials = self.rule.serial(self.names.date.to_numpy("datetime64[D]"), records.step)[:, None]
        rows = serials - records.serials[0]
        return np.where((rows >= 0) & (rows < len(records.dates)), rows, -1)
