"""Which months a network has reported, and so which month, reference years and scales a bulletin can have."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..aggregate.completeness import MOSTLY_OBSERVED, WHOLE_IN_AN_OUTAGE
from ..aggregate.reach import network_reported, reported_lately
from ..errors import InputError
from ..field.climate import rain_by_month
from ..field.model import FieldModel
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning
from ..options.drought import LEADING_SCALE, MONTH, SCALES, USUAL_LEADING_SCALE, USUAL_SCALES
from ..options.maps import NORMAL_FIRST_YEAR, NORMAL_LAST_YEAR
from ..options.shared import MAX_MISSING_DAYS
from ..phrases import joined, phrase
from ..spatial.samples import FEWEST_POINTS
from ..stats.moments import ratio_or_nan
from .anomalies import SOUND_SPI_YEARS
from .history import FEWEST_REFERENCE_YEARS
from .rain_query import within
from .scales import YEAR_TO_DATE, Scale, Timeline

SERVICE_MONTHS = 12  # a gauge is in service until it has been silent for longer
_OUTAGE_SHARE = 0.2  # a month is an outage if under so many of the gauges that have nearly all of it have all
_USUAL_REPORTING_SHARE = 0.75  # of their days; with fewer, a bulletin is provisional


@dataclass(frozen=True, eq=False, repr=False)
class Reporting(Result):
    """What the gauges observed, shaped (months, gauges) like the records of a monthly model."""

    rain: np.ndarray  # mm, on the days that were observed
    share: np.ndarray  # of the month that was observed; 1 where it has a total
    in_service: np.ndarray

    @classmethod
    def of(cls, model: FieldModel) -> Reporting:
        """Of the model's gauges, without the values that it set aside."""
        records = model.records
        rain, shares, first_days = rain_by_month(model.climate.network)
        rows = np.searchsorted(first_days.ravel(), records.dates).clip(max=first_days.size - 1)
        is_held = (first_days.ravel()[rows] == records.dates)[:, None]
        rain, shares = (values.reshape(first_days.size, -1)[rows] * is_held for values in (rain, shares))
        has_total = ~np.isnan(records.values)
        share = np.where(has_total, 1.0, shares)
        in_service = reported_lately(share > 0, SERVICE_MONTHS + 1)
        return cls(np.where(has_total, records.values, rain), share, in_service)

    @property
    def totals_reported(self) -> np.ndarray:
        """By month, the number of gauges with a total."""
        return (self.share == 1).sum(axis=1)


def bridging_outages(model: FieldModel, reporting: Reporting) -> tuple[FieldModel, list[Note]]:
    """The model, with totals for the months in which nearly all gauges lack a few days, as when a link was down.

    Those days count as the mean of each gauge's others. One such day would else cost a year of the 12-month index.
    """
    is_nearly_whole = WHOLE_IN_AN_OUTAGE.is_met(reporting.share)
    candidates = is_nearly_whole.sum(axis=1)
    is_outage = (model.reporting < _OUTAGE_SHARE * candidates) & (candidates >= FEWEST_POINTS)
    if not is_outage.any():
        return model, []
    scaled_up = ratio_or_nan(reporting.rain, reporting.share)
    records = replace(
        model.records, values=np.where(is_outage[:, None] & is_nearly_whole, scaled_up, model.records.values)
    )
    months = [date[:7] for date in records.rule.text(records.dates[is_outage], "monthly")]
    text = phrase(
        "Nearly all gauges lack some days of {months}. Those count as the mean of the month's other days.",
        months=listing(months),
    )
    return replace(model, records=records), [info("outages_bridged", text)]


def gap_notes(model: FieldModel, timeline: Timeline, row: int) -> list[Note]:
    """A warning if no gauge has some month between the record's first and this row."""
    has_record = model.reporting[:row] > 0
    gaps = np.flatnonzero(~has_record & np.maximum.accumulate(has_record))
    if not len(gaps):
        return []
    text = phrase(
        "No gauge has a total for {count}, so the series are blank wherever their sums hold one, and droughts may be "
        "cut short or missed: {months}.",
        count=counted(len(gaps), "earlier month"),
        months=listing(map(timeline.text, gaps.tolist()), 6),
    )
    return [warning("history_has_gaps", text)]


def reference_timeline(model: FieldModel, first_year: int | None, last_year: int | None) -> tuple[Timeline, list[Note]]:
    """The model's months, with these reference years. For a default, see the options of those names."""
    rule = model.records.rule
    years = rule.year_of(model.records.dates[::12])
    most_gauges = model.reporting.reshape(-1, 12).max(axis=1)
    recorded = years[most_gauges > 0]
    last = min(last_year or recorded[-1], recorded[-1])
    # One or two gauges cannot stand for a region, so their years count only where the others are too few.
    first = first_year or min(years[np.argmax(most_gauges >= FEWEST_POINTS)], last - SOUND_SPI_YEARS + 1)
    in_reference = within(years, first, last) & (most_gauges > 0)
    count = int(in_reference.sum())
    if count < FEWEST_REFERENCE_YEARS:
        way_out = f"Widen {NORMAL_FIRST_YEAR} and {NORMAL_LAST_YEAR}"
        if len(recorded) < FEWEST_REFERENCE_YEARS:
            way_out = "Add a gauge with a longer record, even from outside the region"
        raise InputError(
            f"A drought index needs {FEWEST_REFERENCE_YEARS} reference years, and here are {count}: the records run "
            f"from {recorded[0]} to {recorded[-1]} in {rule}. {way_out}."
        )
    timeline = Timeline(rule, years, in_reference)
    text = phrase("The reference is {years} ({rule}), at every place.", years=timeline.reference_words, rule=rule.name)
    notes = [info("reference_period", text)]
    if count < SOUND_SPI_YEARS:
        text = phrase(
            "The reference has only {count} years. SPI wants {wanted}, so beyond ±1.5 it is rough.",
            count=count,
            wanted=SOUND_SPI_YEARS,
        )
        notes.append(warning("short_reference", text))
    return timeline, notes


def bulletin_row(reporting: Reporting, timeline: Timeline, serial: int | None) -> tuple[int, list[Note]]:
    """The row of the month with this serial number, or else of the latest that enough gauges have reported."""
    reported = reporting.totals_reported
    in_service = reporting.in_service.sum(axis=1)
    has_enough = (reported >= FEWEST_POINTS) & network_reported(MOSTLY_OBSERVED.is_met(reporting.share))
    with_gaps = (reporting.share > 0).sum(axis=1) - reported
    if not has_enough.any():
        raise InputError(
            f"A bulletin needs a month with a total at {FEWEST_POINTS} gauges or more, and there is none. Select more "
            f"gauges, or allow missing days with {MAX_MISSING_DAYS}."
        )
    latest = int(np.flatnonzero(has_enough)[-1])
    notes = []
    row = latest if serial is None else int(serial - timeline.serials[0])
    in_record = 0 <= row < len(reported)
    if not in_record or reported[row] < FEWEST_POINTS:
        missing_days = f", or allow missing days with {MAX_MISSING_DAYS}" if in_record and with_gaps[row] else ""
        raise InputError(
            f"{timeline.name(row)} has a total at {counted(reported[row] if in_record else 0, 'gauge')}, and a "
            f"bulletin needs {FEWEST_POINTS}. Import its rain{missing_days}, or leave {MONTH} empty for the latest, "
            f"which is {timeline.text(latest)}."
        )
    last_begun = int(np.flatnonzero(reported + with_gaps)[-1])
    if serial is None and last_begun > row:
        text = phrase(
            "The records go on to {later}, but that has a total at {reported} of {gauges}. So the bulletin is for "
            "{month}.",
            later=timeline.name(last_begun),
            reported=reported[last_begun],
            gauges=counted(in_service[last_begun], "gauge"),
            month=timeline.name(row),
        )
        notes.append(info("later_months_unused", text))
    if reporting.share[row].sum() < _USUAL_REPORTING_SHARE * in_service[row]:
        text = phrase(
            "Only {reported} of {gauges} in service have a total for {month}, so the figures may change when the "
            "others report.",
            reported=reported[row],
            gauges=counted(in_service[row], "gauge"),
            month=timeline.name(row),
        )
        notes.append(warning("few_reports", text))
    return row, notes


def usable_scales(
    model: FieldModel, timeline: Timeline, row: int, months: Sequence[int], leading_months: int | None
) -> tuple[list[Scale], Scale, list[Note]]:
    """The scales that have an index at this row, the leading one among them, and notes on the others."""
    asked = dict.fromkeys([*(months or USUAL_SCALES), *([leading_months] if leading_months else [])])
    is_reported = np.where(model.reporting > 0, 1.0, np.nan)[:, None]
    scales = []
    reasons = {}
    for scale in [*map(Scale, asked), YEAR_TO_DATE]:
        has_sum = ~np.isnan(scale.sums(is_reported)[:, 0])
        if not has_sum[row]:
            gap = max(each for each in scale.rows(row).tolist() if each < 0 or not model.reporting[each])
            reasons[scale] = phrase("no gauge has a total for {month}", month=timeline.name(gap))
        elif has_sum[row % 12 :: 12][timeline.in_reference].sum() < FEWEST_REFERENCE_YEARS:
            reasons[scale] = phrase("it has under {count} reference years", count=FEWEST_REFERENCE_YEARS)
        else:
            scales.append(scale)
    left_out = listing(
        phrase("{scale} ({reason})", scale=scale.name, reason=reason) for scale, reason in reasons.items()
    )
    is_daily = model.climate.network.step == "daily"
    if is_daily and any(np.isnan(scale.sums(is_reported)[row, 0]) for scale in reasons):
        advice = phrase("If a month lacks only some days, allow them with {option}", option=MAX_MISSING_DAYS)
        left_out = joined([left_out, advice], ". ")
    candidates = [scale for scale in scales if scale.months and leading_months in (None, scale.months)]
    if not candidates:
        option = LEADING_SCALE if leading_months else SCALES
        raise InputError(f"{timeline.name(row)} has no index for {left_out}. Shorten {option}, or change {MONTH}.")
    leading = min(candidates, key=lambda scale: abs(scale.lengths(row) - USUAL_LEADING_SCALE))
    text = phrase("There is no index for {scales}.", scales=left_out)
    return scales, leading, [warning("scales_left_out", text)] if reasons else []
