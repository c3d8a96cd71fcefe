"""The drought indices of some places, in every month of the record."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import not_none
from ..field.errors import ErrorModel
from ..field.model import Estimate
from ..immutable import Result
from ..progress import Progress
from ..stats.moments import count_present
from .anomalies import percent_of_normal
from .reference import Reference, equally_likely_totals
from .scales import Scale, Timeline
from .spi import SpiFit, fit_spi, percentile_of

FEWEST_REFERENCE_YEARS = 10


class Indices(NamedTuple):
    """Totals against their reference. The arrays have one shape. An index is NaN where the season is rainless."""

    rain: np.ndarray  # mm
    normal: np.ndarray  # mm
    spi: np.ndarray

    @classmethod
    def of(cls, totals: np.ndarray, reference: Reference) -> Indices:
        """For totals in mm, against which the reference's arrays broadcast."""
        return cls(totals, np.broadcast_to(reference.normal, totals.shape), reference.index_of(totals))

    @property
    def is_known(self) -> np.ndarray:
        """Whether there are both rain and a reference. Only then does a missing index mean a rainless season."""
        return ~np.isnan(self.rain + self.normal)

    @property
    def percent(self) -> np.ndarray:
        """100 rain / normal."""
        return np.where(np.isnan(self.spi), np.nan, percent_of_normal(self.rain, self.normal))

    @property
    def percentile(self) -> np.ndarray:
        """The years in a hundred that are drier."""
        return percentile_of(self.spi)

    def take(self, which: object) -> Indices:
        """What this index into each array picks."""
        return Indices(*(values[which] for values in self))  # type: ignore[call-overload]


@dataclass(frozen=True, eq=False, repr=False)
class MonthlyRecord(Result):
    """The rain of some places, in each row of the timeline. It is NaN where no gauge of the network reports.

    Attributes:
        rain: Millimetres, shaped (months, places).
        normals: Their means over the reference years, shaped (12, places) from the year's first month.
        variance: Of the error of each month's rain (mm²), 0 where it was observed; None to take all rain as it is.
        error_model: The shape of those errors.
    """

    timeline: Timeline
    rain: np.ndarray
    normals: np.ndarray
    variance: np.ndarray | None = None
    error_model: ErrorModel | None = None

    def reference(self, scale: Scale) -> Reference:
        """The climate of the sum that ends with each month of the year. Its arrays are shaped (12, places).

        A sum that too few reference years have gets no normal, and so no index.
        """
        timeline = self.timeline
        totals = timeline.by_year(scale.sums(self.rain))[timeline.in_reference]
        draws = totals[None]
        if self.variance is not None and self.error_model is not None:
            variance = timeline.by_year(scale.sums(self.variance))[timeline.in_reference]
            draws = equally_likely_totals(Estimate(totals, variance, np.zeros(1)), self.error_model)
        fit = fit_spi(np.concatenate(draws), rows_a_year=len(draws))
        has_years = count_present(totals) >= FEWEST_REFERENCE_YEARS
        normal = np.where(has_years, scale.normal_sums(self.normals), np.nan)
        return Reference(normal, record_normal=normal, spi=fit)


@dataclass(frozen=True, eq=False, repr=False)
class History(Result):
    """A record with its reference at each scale."""

    record: MonthlyRecord
    references: dict[Scale, Reference]

    @classmethod
    def of(cls, record: MonthlyRecord, scales: Sequence[Scale], progress: Progress) -> History:
        """With the references fitted."""
        return cls(record, {scale: record.reference(scale) for scale in progress.over(scales)})

    def with_scale(self, scale: Scale) -> History:
        """With a reference at this scale too."""
        if scale in self.references:
            return self
        return History(self.record, {**self.references, scale: self.record.reference(scale)})

    def series(self, scale: Scale, places: slice = slice(None)) -> Indices:
        """The indices of every month, shaped (months, places)."""
        totals = scale.sums(self.record.rain[:, places])
        by_year = Indices.of(self.record.timeline.by_year(totals), self._reference(scale, np.s_[:, places]))
        return Indices(*(values.reshape(totals.shape) for values in by_year))

    def at(self, scale: Scale, row: int) -> Indices:
        """The indices of one month, by place. They are NaN if its sum would start before the record."""
        rows = scale.rows(row)
        rain = self.record.rain
        totals = rain[rows].sum(axis=0, dtype=float) if rows[0] >= 0 else np.full(rain.shape[1], np.nan)
        return Indices.of(totals, self.reference_at(scale, row))

    def reference_at(self, scale: Scale, row: int) -> Reference:
        """The climate of the sum that ends at this row, by place."""
        return self._reference(scale, row % 12)

    def _reference(self, scale: Scale, which: int | tuple[slice, slice]) -> Reference:
        normal, record_normal, fit = self.references[scale]
        return Reference(normal[which], record_normal[which], SpiFit(*(part[which] for part in not_none(fit))))
