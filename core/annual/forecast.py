"""An ensemble forecast of annual totals."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ..immutable import Result
from ..phrases import phrase
from ..results import Table
from ..spatial.geometry import PointValues
from ..wording import from_to, month_name
from .autoregression import Autoregression

PERCENTILES = (5, 10, 25, 50, 75, 90, 95)


@dataclass(frozen=True, eq=False, repr=False)
class SoFar(Result):
    """The part of an outlook's year that has passed.

    Attributes:
        months: How many months that is.
        span: Those months in words, such as "October to January".
        observed: The rain that each gauge measured in them (mm).
        borrowed: The mean estimate of what fell in each gauge's gaps (mm).
        normal: Each gauge's normal for those months (mm).
    """

    months: int
    span: str
    observed: np.ndarray
    borrowed: np.ndarray
    normal: np.ndarray


@dataclass(frozen=True, eq=False, repr=False)
class Forecast(Result):
    """Equally likely annual totals at every gauge of a model.

    Attributes:
        model: The fitted model, which holds the gauges, their normals and their terciles.
        years: The years forecast.
        members: Millimetres, shaped (members, years, gauges).
        seed: The seed that gives this ensemble again.
        so_far: In an outlook, the part of the year that has passed; else None.
        predictors: For each climate index that was used, the share of the variance that it explains.
    """

    model: Autoregression
    years: np.ndarray
    members: np.ndarray
    seed: int
    notes: tuple[str, ...]
    so_far: SoFar | None = None
    predictors: dict[str, float] = field(default_factory=dict)

    @property
    def mean(self) -> PointValues:
        """The ensemble mean at the gauges (mm), a band a year, ready to krige."""
        return PointValues.at_gauges(self.model.stations, self.members.mean(axis=0).T, self.years.tolist(), "year")

    @property
    def months_observed(self) -> int:
        """How many months of the first year had passed."""
        return self.so_far.months if self.so_far else 0

    @property
    def subject(self) -> str:
        """What a map of it shows, such as "Forecast for 2025 to 2026"."""
        rule = self.model.prepared.totals.rule
        years = from_to(rule.label(int(self.years[0])), rule.label(int(self.years[-1])))
        if self.so_far:
            return phrase("Outlook for {years}, with {months} observed", years=years, months=self.so_far.span)
        return phrase("Forecast for {years}", years=years)

    @property
    def issued(self) -> str:
        """The date from which on it knows nothing, such as "the start of February 2025"."""
        rule = self.model.prepared.totals.rule
        month = int(rule.first_month(self.years[0])) + self.months_observed
        return phrase("the start of {month}", month=month_name(rule, month))

    def first_year(self) -> Forecast:
        """The same forecast without its later years."""
        return replace(self, years=self.years[:1], members=self.members[:, :1])

    def table(self, depth: float | None = None) -> Table:
        """A point for each year and gauge, with the ensemble's mean, SD and percentiles (mm) and its chances.

        `p_below`, `p_near` and `p_above` are the chances of the driest, middle and wettest third of the gauge's
        climate. With a `depth` (mm), `p_below_depth` is the chance of a year under it.
        """
        _, year_count, gauge_count = self.members.shape
        columns = self._columns(depth)
        rows = {name: np.broadcast_to(values, (year_count, gauge_count)).ravel() for name, values in columns.items()}
        gauge_of_row = np.tile(np.arange(gauge_count), year_count)
        return Table.at_gauges(self.model.stations, pd.DataFrame(rows), gauge_of_row)

    def _columns(self, depth: float | None) -> dict[str, Any]:
        """Each column of the table, in a shape that broadcasts to (years, gauges)."""
        prepared = self.model.prepared
        lower, upper = prepared.terciles()
        mean = self.members.mean(axis=0)
        return {
            "year": self.years[:, None],
            "calendar": prepared.totals.rule.calendar,
            "year_start_month": prepared.totals.rule.start_month,
            "origin_year": self.model.origin_year,
            "mean_mm": mean,
            "sd_mm": self.members.std(axis=0, ddof=1),
            **percentile_columns(self.members),
            "normal_mm": prepared.normals,
            "percent_of_normal": 100 * mean / prepared.normals,
            **tercile_columns(self.members, lower, upper),
            "p_below_normal": (self.members < prepared.normals).mean(axis=0),
            **depth_columns(self.members, depth),
            "lower_tercile_mm": lower,
            "upper_tercile_mm": upper,
            "observed_years": prepared.observed.sum(axis=0),
            "origin_filled": (~prepared.observed[-1]).astype(int),
            **_so_far_columns(self.so_far, is_under_way=self.years[:, None] == self.years[0]),
        }


def percentile_columns(members: np.ndarray) -> dict[str, np.ndarray]:
    """The columns `p05_mm` to `p95_mm` of an ensemble whose members run along the first axis."""
    quantiles = np.percentile(members, PERCENTILES, axis=0)
    return {f"p{percent:02d}_mm": values for percent, values in zip(PERCENTILES, quantiles)}


def tercile_columns(members: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> dict[str, np.ndarray]:
    """The shares of the members under the `lower` tercile, between the two, and over the `upper` one."""
    below = (members < lower).mean(axis=0)
    above = (members > upper).mean(axis=0)
    return {"p_below": below, "p_near": (1 - below - above).clip(0), "p_above": above}


def depth_columns(members: np.ndarray, depth: float | None) -> dict[str, Any]:
    """The `depth` (mm) and the share of the members under it; no columns if it is None."""
    if depth is None:
        return {}
    return {"depth_mm": depth, "p_below_depth": (members < depth).mean(axis=0)}


def _so_far_columns(so_far: SoFar | None, is_under_way: np.ndarray) -> dict[str, Any]:
    """Nothing has been observed of the years after the one that `is_under_way`."""
    if so_far is None:
        return {}
    return {
        "months_observed": so_far.months * is_under_way,
        "so_far_mm": so_far.observed * is_under_way,
        "borrowed_mm": so_far.borrowed * is_under_way,
        "normal_so_far_mm": so_far.normal * is_under_way,
    }
