"""From the options about a background to a network model that is merged with it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ...aggregate import observed_layers
from ...errors import InputError
from ...field.background import merge_background
from ...field.background_checks import millimetres, settle_offset, settle_unit
from ...field.model import FieldModel
from ...formats.background import GridBackground, PeriodSums
from ...formats.rain_grids import RainGrids, open_rain_grids
from ...messages import Note, counted, info, warning
from ...network import Network
from ...options.background import (
    BACKGROUND,
    BACKGROUND_CRS,
    BACKGROUND_OFFSET,
    BACKGROUND_UNIT,
    BACKGROUND_VARIABLE,
)
from ...options.shared import STEPS
from ...phrases import phrase
from ...progress import SILENT, Progress
from ...quality.own_checks import PERIOD_NOUNS


@dataclass(frozen=True)
class BackgroundOptions:
    """Each field is an option of `options.background.BACKGROUND_OPTIONS`, where its meaning stands."""

    background: Sequence[Path] = ()
    background_variable: str | None = None
    background_unit: str = BACKGROUND_UNIT.default
    background_offset: int | None = None
    background_crs: str | None = None

    def __post_init__(self) -> None:
        if self.background:
            return
        for option in (BACKGROUND_VARIABLE, BACKGROUND_UNIT, BACKGROUND_OFFSET, BACKGROUND_CRS):
            if getattr(self, option.keyword) not in (None, "", option.default):
                raise InputError(f"{option} describes {BACKGROUND}. Give those files, or leave both out.")


def with_background(model: FieldModel, options: BackgroundOptions, progress: Progress = SILENT) -> FieldModel:
    """A `MergedModel`, whose notes follow the model's own; or the model itself, if no background is given."""
    if not options.background:
        return model
    grids = open_rain_grids(
        [Path(path) for path in options.background],
        variable=options.background_variable,
        crs=options.background_crs,
        progress=progress.part(0, 0.1),
    )
    sums, notes = _checked(grids, model, options, progress.part(0.1, 0.4))
    background = GridBackground.of(sums, model, progress.part(0.4, 0.8))
    notes += _coverage_notes(background.at_gauges, model)
    return merge_background(replace(model, notes=(*model.notes, *notes)), background, progress.part(0.8, 1))


def _period_sums(grids: RainGrids, records: Network, plane: str, offset: int) -> PeriodSums:
    sums = PeriodSums.of(grids, records, plane, offset=offset)
    if len(sums.filled):
        return sums
    noun = PERIOD_NOUNS[records.step]
    if STEPS.index(grids.step) > STEPS.index(records.step):
        raise InputError(
            f"The background is {grids.step}, so it says nothing of single {noun}s. Give {BACKGROUND} {records.step} "
            "fields, or choose a longer step."
        )
    raise InputError(
        f"The background's {grids.step} fields, from {grids.dates[0]} to {grids.dates[-1]}, make up no whole {noun} of "
        f"the gauges, whose records run from {records.dates[0]} to {records.dates[-1]} in {records.rule}. Give "
        f"{BACKGROUND} fields of those years, and daily ones if the calendars differ."
    )


def _checked(
    grids: RainGrids, model: FieldModel, options: BackgroundOptions, progress: Progress
) -> tuple[PeriodSums, list[Note]]:
    """The background in millimetres and on the gauges' dates, and what was found about both."""
    plane = model.climate.plane
    offset = options.background_offset or 0
    _period_sums(grids, model.records, plane, offset)  # refuses a background that cannot serve, before it is read
    # An offset of a day shows only in days, so the gauges' days are compared even for a monthly model.
    has_days = grids.step == "daily" and "daily" in observed_layers(model.climate.network)
    records = model.climate.at_step("daily") if has_days else model.records
    sums = _period_sums(grids, records, plane, offset)
    values = sums.rain(model.gauges, np.arange(len(records.dates)), progress)
    shared = ~np.isnan(values + records.values)
    if not shared.any():
        raise InputError(
            "The background has no value at any gauge while that gauge reports. Check that it covers the network and "
            f"its years, and if its coordinate system is wrong, give {BACKGROUND_CRS}."
        )

    starts, ends = grids.spans()
    observed = float(np.sum(records.values, where=shared, dtype=float))
    estimated = float(np.sum(values, where=shared, dtype=float))
    unit, notes = settle_unit(
        given=options.background_unit,
        stated=grids.stated_unit,
        ratio=estimated / observed if estimated and observed else np.nan,
        days=float((ends - starts).astype(int).mean()),
    )
    noun = PERIOD_NOUNS[grids.step]
    if records.step == grids.step:
        month = model.climate.month_of(records.dates)
        offset, found = settle_offset(records.values, values, month, given=options.background_offset, noun=noun)
    else:
        found = [info("background_offset_unchecked", f"The gauges have no {noun}s to check the background's dates on.")]
    text = (
        f"The background has {counted(len(grids.dates), noun)} from {grids.dates[0]} to {grids.dates[-1]} in "
        f"{counted(len(grids.sources), 'file')}, and was read as {unit}."
    )
    starts, ends = grids.spans(offset)
    sums = _period_sums(grids, model.records, plane, offset).times(millimetres(unit, (ends - starts).astype(int)))
    return sums, [info("background_read", text), *notes, *found]


def _coverage_notes(at_gauges: np.ndarray, model: FieldModel) -> list[Note]:
    notes = []
    lacking = np.isnan(at_gauges)
    outside = lacking.all(axis=0)
    if outside.any():
        text = phrase(
            "The background has no value at {count}: {gauges}. Where it has none, the gauges' estimate stands.",
            count=counted(int(outside.sum()), "gauge"),
            gauges=model.stations.named(outside, 20),
        )
        notes.append(warning("background_lacks_places", text))
    missed = lacking.all(axis=1)[model.reporting > 0]
    if missed.any():
        text = phrase(
            "The background lacks {missed:,} of the gauges' {periods}. In those the gauges' estimate stands, so a "
            "series far from the gauges may shift where the background starts or ends.",
            missed=missed.sum(),
            periods=counted(len(missed), PERIOD_NOUNS[model.records.step]),
        )
        notes.append(warning("background_lacks_periods", text))
    return notes
