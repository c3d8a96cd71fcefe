"""A month's drought at the gauges and at any other places, by the network model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from ..errors import not_none
from ..field.model import FieldModel
from ..field.normal_surface import Normals
from ..field.period_normals import normals_of_years
from ..field.places import Places
from ..field.totals import completed_records, totals_at
from ..immutable import Result
from ..messages import Note, counted, info
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..wording import counted_gauges
from .dates import Dates
from .history import History, Indices, MonthlyRecord
from .reference import MOST_RAINLESS_SHARE, Reference, Spreading
from .reporting import (
    SERVICE_MONTHS,
    Reporting,
    bridging_outages,
    bulletin_row,
    gap_notes,
    reference_timeline,
    usable_scales,
)
from .scales import Scale, Timeline
from .spi import fit_spi

REPORTED = "reported"
ESTIMATED = "estimated"
OUT_OF_SERVICE = "out of service"
_DRIFT = 0.06  # of the logarithm of a gauge's level, between one decade and the others; tuned
_LEAST_YEAR_MM = 10  # added to both normals, so that a desert's do not give a wild ratio
_OWN_REFERENCE_SHARE = 0.9  # of the reference's months, that a gauge must have observed for it to be called its own


@dataclass(frozen=True, eq=False, repr=False)
class Monitor(Result):
    """What `monitor` returns. `row` is the bulletin's month, in the timeline and among the model's periods."""

    model: FieldModel
    timeline: Timeline
    row: int
    scales: tuple[Scale, ...]
    leading: Scale
    reporting: Reporting
    gauges: History

    @property
    def status(self) -> np.ndarray:
        """By gauge: REPORTED if it has the month's total, and else ESTIMATED or OUT_OF_SERVICE."""
        conditions = [self.reporting.share[self.row] == 1, self.reporting.in_service[self.row]]
        return np.select(conditions, [REPORTED, ESTIMATED], OUT_OF_SERVICE).astype(object)

    @property
    def own_years(self) -> np.ndarray:
        """By gauge, the months of the reference that it observed, over twelve."""
        return self.timeline.by_year(self.reporting.share)[self.timeline.in_reference].sum(axis=(0, 1)) / 12

    @property
    def has_own_reference(self) -> np.ndarray:
        """By gauge, whether it observed nearly all of the reference."""
        months = np.count_nonzero(self.timeline.by_year(self.model.reporting)[self.timeline.in_reference])
        return 12 * self.own_years >= _OWN_REFERENCE_SHARE * months

    def estimated_percent(self, scale: Scale, gauges: slice = slice(None)) -> np.ndarray:
        """How much of each sum's months the gauge did not observe, shaped (months, gauges)."""
        unobserved = scale.sums(1 - self.reporting.share[:, gauges])
        return 100 * unobserved / scale.lengths(np.arange(len(unobserved)))[:, None]

    def period_name(self, scale: Scale) -> str:
        """The months of the bulletin's sum, such as "May 2007 to April 2008"."""
        return Dates(self.timeline).period(scale, self.row)

    def indices_at(
        self,
        places: Places,
        sums: Sequence[tuple[Scale, int]],
        *,
        normals: Normals | None = None,
        progress: Progress = SILENT,
    ) -> list[Indices]:
        """The indices by place, for each sum: a scale, and the row at which it ends, which must lie in the record.

        The rain is the model's estimate, and the SPI sets it against the place's own estimates in the reference years.
        Those are smoother than a gauge's rain, so against a gauge's spread they would seldom be called a drought.
        Estimates are seldom quite dry either, so it is the gauges around that tell which seasons are rainless.
        Give the places' `normals_at` if they are at hand.
        """
        model = self.model
        normals = normals or model.normals_at(places)
        groups = [[scale.rows(row), *self.like_sums(scale, row)] for scale, row in sums]
        totals = totals_at(model, places, list(chain(*groups)), normals=normals, progress=progress).rain
        totals_by_sum = np.split(totals, np.cumsum([len(each) for each in groups])[:-1])
        spreading = Spreading(model.gauges, places)
        indices = []
        for (scale, row), of_years in zip(sums, totals_by_sum):
            month_counts = np.bincount(model.month[scale.rows(row)], minlength=12)
            normal, _, at_gauges = self.gauges.reference_at(scale, row)
            carried = Reference(normal, record_normal=month_counts @ model.climate.normals, spi=None)
            fit = fit_spi(of_years[1:].astype(float))
            fit = fit.without(spreading.mean(not_none(at_gauges).dry_share) > MOST_RAINLESS_SHARE)
            reference = carried.at(spreading, month_counts @ normals.monthly)._replace(spi=fit)
            indices.append(Indices.of(of_years[0], reference))
        return indices

    def like_sums(self, scale: Scale, row: int) -> list[np.ndarray]:
        """The rows of the same months in each reference year that the record holds whole."""
        ends = 12 * np.flatnonzero(self.timeline.in_reference) + row % 12
        sums = [scale.rows(end) for end in ends.tolist()]
        return [rows for rows in sums if rows[0] >= 0 and self.model.reporting[rows].all()]


def monitor(
    model: FieldModel,
    *,
    month: int | None = None,
    scales: Sequence[int] = (),
    leading_scale: int | None = None,
    normal_years: tuple[int | None, int | None] = (None, None),
    progress: Progress = SILENT,
) -> tuple[Monitor, list[Note]]:
    """Complete each gauge's record, and fit its reference at each scale.

    Parameters:
        model: Of months.
        month: Its serial number in the records' calendar; the latest if None.
        scales, leading_scale: In months. The year to date is added.
        normal_years: The first and last year of the reference, or None for the default.
    """
    reporting = Reporting.of(model)
    model, outage_notes = bridging_outages(model, reporting)
    timeline, reference_notes = reference_timeline(model, *normal_years)
    row, month_notes = bulletin_row(reporting, timeline, month)
    usable, leading, scale_notes = usable_scales(model, timeline, row, scales, leading_scale)
    record = _completed_record(model, reporting, timeline, progress.part(0, 0.6))
    state = Monitor(
        model=model,
        timeline=timeline,
        row=row,
        scales=tuple(usable),
        leading=leading,
        reporting=reporting,
        gauges=History.of(record, usable, progress.part(0.6, 1)),
    )
    return state, [
        *month_notes,
        *reference_notes,
        *scale_notes,
        *outage_notes,
        *gap_notes(model, timeline, row),
        *_gauge_notes(state),
    ]


def _completed_record(model: FieldModel, reporting: Reporting, timeline: Timeline, progress: Progress) -> MonthlyRecord:
    """A month with missing days keeps the rain of its other days, and takes the estimate's share for the rest."""
    estimate = completed_records(model, errors=True, progress=progress)
    unobserved = 1 - reporting.share
    level = np.where(reporting.in_service, 1, _level_in_other_years(model))
    first, last = timeline.years[timeline.in_reference][[0, -1]].tolist()
    normals = normals_of_years(model.climate, timeline.rule, first, last, progress.cancel_only())
    return MonthlyRecord(
        timeline=timeline,
        rain=reporting.rain + unobserved * level * estimate.rain,
        normals=normals[timeline.rule.months - 1],
        variance=unobserved * estimate.error**2,
        error_model=model.error_model,
    )


def _level_in_other_years(model: FieldModel) -> np.ndarray:
    """By gauge, the factor on its normal for the years in which it was out of service.

    A gauge's catch drifts against its neighbours', so what sets it apart in its own years holds only in part in others.
    Its normal is shrunk towards the one that the other gauges give for its place, whose logarithm has the variance v:

        factor = (their normal / its normal) ^ (d² / (d² + v)),    d being the drift's standard deviation
    """
    by_others = model.surface.left_out()
    ratio = (by_others.monthly.sum(axis=0) + _LEAST_YEAR_MM) / (model.climate.normals.sum(axis=0) + _LEAST_YEAR_MM)
    return ratio ** (_DRIFT**2 / (_DRIFT**2 + by_others.log_variance))


def _gauge_notes(state: Monitor) -> list[Note]:
    stations = state.model.stations
    status = state.status
    month = state.timeline.name(state.row)
    reported = counted(int((status == REPORTED).sum()), "gauge")
    notes = [info("gauges_reported", phrase("{month} has a total at {gauges}.", month=month, gauges=reported))]
    if (late := status == ESTIMATED).any():
        text = phrase(
            "It was estimated (see status), for want of a whole month's report, at {gauges}.",
            gauges=counted_gauges(stations, late),
        )
        notes.append(info("gauges_estimated", text))
    if (silent := status == OUT_OF_SERVICE).any():
        text = phrase(
            "Out of service, with no report in the {count} months before either, are {gauges}.",
            count=SERVICE_MONTHS,
            gauges=counted_gauges(stations, silent),
        )
        notes.append(info("gauges_out_of_service", text))
    if (short := ~state.has_own_reference & ~silent).any():
        text = phrase(
            "The network completed the reference (see own_years) at {gauges}.", gauges=counted_gauges(stations, short)
        )
        notes.append(info("reference_from_network", text))
    return notes
