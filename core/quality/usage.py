"""What an analysis should be told about the values that it takes: the impossible ones, and those with marks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..messages import Note, all_of, counted, info, listing, warning, with_advice
from ..options.shared import USE_FILLED, USE_FLAGGED
from ..phrases import phrase
from .marks import Cells, Marked, by_step, flagged_cells
from .own_checks import PERIOD_NOUNS, too_large

Window = tuple[str, str]  # the first Gregorian day, and the day after the last
ALWAYS: Window = ("0001-01-01", "9999-12-31")

# The codes of every warning about the values used. They bear on whatever is made from those values, so a later report
# can carry them on.
USAGE_CODES = frozenset({"impossible_values", "corrections_lapsed", "filled_values_used", "no_filled_values"})

_MOST_NAMED = 5  # values in one note


class _Value(NamedTuple):
    rain_mm: float
    gauge_title: str
    date: str


def usage_notes(marked: Marked, window: Window = ALWAYS) -> list[str]:
    """Notes on the values of `marked` that lie within the window. The warnings among them have USAGE_CODES."""
    return [
        *_impossible_notes(marked, window),
        *_correction_notes(marked, window),
        *_adjustment_notes(marked, window),
        *_flag_notes(marked, window),
        *_fill_notes(marked, window),
    ]


def _impossible_notes(marked: Marked, window: Window) -> Iterator[Note]:
    """On the values that were flagged as impossible, or that a screening would flag, unless they are vouched for."""
    values = []
    needs_screening = False
    for step, layer in by_step(marked.network).items():
        flags = [flag for flag in (*too_large(layer), *marked.marks.flags) if flag.kind == "impossible"]
        if not flags:
            continue
        cells = flagged_cells(layer, flags) & _inside(layer.dates, window)[:, None]
        cells &= ~marked.vouched.get(step, np.False_) & ~marked.filled.get(step, np.False_)
        needs_screening |= bool((cells & ~marked.flagged.get(step, np.False_)).any())
        for row, gauge in np.argwhere(cells):
            date = layer.rule.text(layer.dates[[row]], step)[0]
            values.append(_Value(layer.values[row, gauge], layer.stations.title(gauge), date))
    if not values:
        return

    values.sort(key=lambda value: (-value.rain_mm, value.gauge_title, value.date))
    named = (phrase("{gauge_title} {rain_mm:g} mm on {date}", **value._asdict()) for value in values)
    switch = phrase("Switch {option} off", option=USE_FLAGGED)
    if needs_screening:
        switch = phrase("Run Screen records, then switch {option} off", option=USE_FLAGGED)
    text = with_advice(
        phrase(
            "These records hold {values}: {named}.",
            values=counted(len(values), "impossible value"),
            named=listing(named, _MOST_NAMED),
        ),
        phrase("{switch} to leave them out, or correct them in Screen records.", switch=switch),
    )
    yield warning("impossible_values", text)


def _correction_notes(marked: Marked, window: Window) -> Iterator[Note]:
    corrected = _counts_in_words(marked, marked.corrected, window)
    if corrected:
        yield info("corrections_applied", phrase("The analyst's corrections apply to {values}.", values=corrected))
    start, end = window
    lapsed = [f"{each.station_id} {each.date}" for each in marked.lapsed if start <= each.date < end]
    if lapsed:
        yield warning(
            "corrections_lapsed",
            with_advice(
                phrase(
                    "Corrections no longer apply at {values}, where the observation was imported anew.",
                    values=listing(lapsed, _MOST_NAMED),
                ),
                phrase("Make them again, or undo them, in Screen records."),
            ),
        )


def _adjustment_notes(marked: Marked, window: Window) -> Iterator[Note]:
    start, end = window
    adjustments = marked.marks.adjustments if marked.use.corrected else ()
    ids = dict.fromkeys(each.station_id for each in adjustments if each.first < end and each.last >= start)
    if ids:
        yield info(
            "adjustments_applied",
            phrase(
                "Homogenize records has scaled parts of the records of {gauges}: {ids}.",
                gauges=counted(len(ids), "gauge"),
                ids=listing(ids),
            ),
        )


def _flag_notes(marked: Marked, window: Window) -> Iterator[Note]:
    flagged = _counts_in_words(marked, marked.flagged, window)
    if flagged and marked.use.flagged:
        yield info(
            "flagged_values_used",
            phrase(
                "Flagged values are used; {option} can leave them out: {values}.", option=USE_FLAGGED, values=flagged
            ),
        )
    elif flagged:
        yield info("flagged_values_left_out", phrase("Flagged values were left out: {values}.", values=flagged))
    elif not marked.use.flagged:
        yield info(
            "no_flagged_values",
            phrase("No value of these records is flagged, so none was left out. Screen records sets the flags."),
        )

    start, end = window
    offsets = [flag for flag in marked.marks.flags if not flag.doubts_values]
    offset_gauges = dict.fromkeys(flag.station_id for flag in offsets if flag.first < end and flag.last >= start)
    if offset_gauges:
        yield info(
            "offsets_used",
            phrase("Days flagged as a day early or late are used as dated, at {ids}.", ids=listing(offset_gauges)),
        )


def _fill_notes(marked: Marked, window: Window) -> Iterator[Note]:
    filled = _counts_in_words(marked, marked.filled, window)
    if filled:
        yield warning("filled_values_used", phrase("Filled values are used as if observed: {values}.", values=filled))
    elif marked.use.filled:
        yield warning(
            "no_filled_values",
            with_advice(
                phrase("{option} is on, but no gap of these records is filled.", option=USE_FILLED),
                phrase("Run Fill gaps first."),
            ),
        )


def _inside(dates: np.ndarray, window: Window) -> np.ndarray:
    start, end = window
    return (dates >= np.datetime64(start)) & (dates < np.datetime64(end))


def _counts_in_words(marked: Marked, cells: Cells, window: Window) -> str:
    """How many of these cells lie within the window, such as "3 days and 1 month at 2 gauges". Empty for none."""
    layers = by_step(marked.network)
    counts = []
    has_any = np.zeros(len(marked.network.stations), bool)
    for step, mask in cells.items():
        by_gauge = mask[_inside(layers[step].dates, window)].sum(axis=0)
        if by_gauge.any():
            counts.append(counted(int(by_gauge.sum()), PERIOD_NOUNS[step]))
            has_any |= by_gauge > 0
    if not counts:
        return ""
    return phrase("{values} at {gauges}", values=all_of(counts), gauges=counted(int(has_any.sum()), "gauge"))
