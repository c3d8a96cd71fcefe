"""An ensemble forecast of annual totals."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ..results import Table
from ..spatial.geometry import PointValues

if TYPE_CHECKING:
    from .model import AnnualModel

PERCENTILES = (5, 10, 25, 50, 75, 90, 95)


@dataclass(frozen=True, eq=False)
class SoFar:
    """The months of the forecast year that have passed, and their millimetres by gauge."""

    months: int
    span: str
    observed: np.ndarray
    borrowed: np.ndarray  # the mean estimate for the gaps
    normal: np.ndarray


@dataclass(frozen=True, eq=False)
class Forecast:
    model: AnnualModel
    years: np.ndarray
    members: np.ndarray  # millimetres by member, year and gauge
    seed: int
    notes: tuple[str, ...]
    so_far: SoFar | None = None
    predictors: dict[str, float] = field(default_factory=dict)  # the share of variance that each explains

    @property
    def mean(self) -> PointValues:
        """The ensemble mean at the gauges, a band a year, ready to krige."""
        return PointValues.at_gauges(self.model.stations, self.members.mean(axis=0).T, self.years.tolist(), "year")

    @property
    def subject(self) -> str:
        rule, (first, last) = self.model.prepared.totals.rule, self.years[[0, -1]].tolist()
        years = rule.label(first) + f" to {rule.label(last)}" * (last > first)
        return f"Outlook for {years}, with {self.so_far.span} observed" if self.so_far else f"Forecast for {years}"

    def first_year(self) -> Forecast:
        return replace(self, years=self.years[:1], members=self.members[:, :1])

    def table(self, depth: float | None = None) -> Table:
        """A point for each year and gauge. With `depth`, also the chance of a year under that many millimetres."""
        prepared = self.model.prepared
        lower, upper = prepared.terciles()
        leads, gauges = self.members.shape[1:]
        mean = self.members.mean(axis=0)
        below, above = (self.members < lower).mean(axis=0), (self.members > upper).mean(axis=0)
        quantiles = np.percentile(self.members, PERCENTILES, axis=0)
        columns = {
            "year": self.years[:, None],
            "calendar": prepared.totals.rule.calendar,
            "year_start_month": prepared.totals.rule.start_month,
            "origin_year": self.model.origin_year,
            "mean_mm": mean,
            "sd_mm": self.members.std(axis=0, ddof=1),
            **{f"p{percent:02d}_mm": values for percent, values in zip(PERCENTILES, quantiles)},
            "normal_mm": prepared.normals,
            "percent_of_normal": 100 * mean / prepared.normals,
            "p_below": below,
            "p_near": (1 - below - above).clip(0),
            "p_above": above,
            "p_below_normal": (self.members < prepared.normals).mean(axis=0),
            **({} if depth is None else {"depth_mm": depth, "p_below_depth": (self.members < depth).mean(axis=0)}),
            "lower_tercile_mm": lower,
            "upper_tercile_mm": upper,
            "observed_years": prepared.observed.sum(axis=0),
            "origin_filled": (~prepared.observed[-1]).astype(int),
        }
        if so_far := self.so_far:
            columns |= {
                "months_observed": so_far.months,
                "so_far_mm": so_far.observed,
                "borrowed_mm": so_far.borrowed,
                "normal_so_far_mm": so_far.normal,
            }
        frame = pd.DataFrame({name: np.broadcast_to(value, (leads, gauges)).ravel() for name, value in columns.items()})
        return Table.at_gauges(self.model.stations, frame, np.tile(np.arange(gauges), leads))
