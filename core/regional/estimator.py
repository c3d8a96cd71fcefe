"""The parameters of any place that has no record, and how well those are known.

A cell of a parameter map gets what a target at its centre and height would get: the kriged climate, turned into
parameters, and under `geng` passed through the relations.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..immutable import Result
from .climate_map import Places
from .estimates import KrigingSources
from .geng import Relations
from .parameters import Parameters
from .wetness import FEWEST_DONORS

OF_WET_DAYS = ("p11", "shape", "scale")  # the parameters that only wet days can show
FEWEST_WET_DAYS = 10  # in all the years of a calendar month, for those to be the month's own


@dataclass(frozen=True, eq=False, repr=False)
class ParameterEstimator(Result):
    """Its results are by field, as in `Parameters.by_field`, each by month in the calendar's order and by place."""

    sources: KrigingSources
    threshold: float  # of a wet day, in millimetres
    relations: Relations | None  # under `geng`
    exponential: bool  # whether the gamma's shape is held at 1
    calendar_order: np.ndarray  # as in `SummedRecords`
    month_days: np.ndarray  # in the calendar's order

    def at(self, places: Places) -> dict[str, np.ndarray]:
        """The parameters at places on the plane of the model's sites."""
        return self._parameters(self.sources.climate_map.at(places).values)

    def left_out_errors(self, table: pd.DataFrame, months: tuple[int, ...], *, with_elevation: bool) -> pd.DataFrame:
        """The errors when each long record in turn is estimated from the other gauges.

        With under three long records only the rain is checked, at every gauge that is kriged from. A month with under
        ten wet days in a gauge's whole record says nothing of p11, shape or scale, and does not count for those.

        Parameters
        ----------
        table : the model's `parameters`, with a row for each month and site.
        months : the numbers of those that were modelled.
        with_elevation : whether the gauge that is left out is estimated at its height, as a cell of a DEM is.

        Returns
        -------
        A row for each `field`, `month` and `site` that was checked, with the `error` of the estimate, and the
        `flat_error` of taking the mean of the other gauges instead. It is empty with under three gauges.
        """

        def own(field: str) -> np.ndarray:
            return table[field].to_numpy().reshape(12, -1)[:, self.sources.gauges]

        located = self.sources.places.known(with_elevation=False)
        long = located & (own("source")[0] == "record")
        has_enough_long = long.sum() >= FEWEST_DONORS
        checked = np.isin(np.arange(1, 13), months)[:, None] & (long if has_enough_long else located)
        wet_days = own("pw") * self.month_days[:, None] * own("record_years")

        frames = []
        estimates = self._parameters(self.sources.climate_map.left_out(with_elevation).values)
        for field, estimate in estimates.items():
            counts = checked & (wet_days >= FEWEST_WET_DAYS) if field in OF_WET_DAYS else checked
            counts = counts & (counts.sum(axis=1, keepdims=True) >= FEWEST_DONORS)
            counts = counts & (has_enough_long or field == "mean_total_mm")
            truth = own(field)
            others = np.maximum(counts.sum(axis=1, keepdims=True) - 1, 1)
            mean_of_others = (np.where(counts, truth, 0).sum(axis=1, keepdims=True) - truth) / others
            month, source = np.nonzero(counts)
            columns = {
                "field": field,
                "month": month + 1,
                "site": self.sources.gauges[source],
                "error": (estimate - truth)[counts],
                "flat_error": (mean_of_others - truth)[counts],
            }
            frames.append(pd.DataFrame(columns))
        return pd.concat(frames, ignore_index=True)

    def _parameters(self, climate: np.ndarray) -> dict[str, np.ndarray]:
        parameters = Parameters.of(climate, self.threshold)
        if self.relations:
            parameters, _ = parameters.by_relations(self.relations, self.threshold)
        if self.exponential:
            parameters = replace(parameters, shape=np.ones_like(parameters.shape))
        return parameters.reordered(self.calendar_order).by_field(self.month_days)
