"""What an analysis should be told about the values that it takes."""

from __future__ import annotations

import numpy as np

from ..messages import Caution, counted, listing
from .marks import Cells, Marked, by_step, flagged_cells
from .own_checks import PERIODS, too_large

Window = tuple[str, str]  # the first day, and the day after the last
ALWAYS: Window = ("0001-01-01", "9999-12-31")


def _inside(dates: np.ndarray, window: Window) -> np.ndarray:
    return (dates >= np.datetime64(window[0])) & (dates < np.datetime64(window[1]))


def _tally(marked: Marked, cells: Cells, window: Window) -> str:
    """Such as '3 days and 1 month at 2 gauges'; empty for none."""
    layers = by_step(marked.network)
    counts = {step: mask[_inside(layers[step].dates, window)].sum(axis=0) for step, mask in cells.items()}
    parts = [counted(int(count.sum()), PERIODS[step]) for step, count in counts.items() if count.any()]
    gauges = int(np.count_nonzero(sum(counts.values())))
    return f"{' and '.join(parts)} at {counted(gauges, 'gauge')}" if parts else ""


def _impossible(marked: Marked, window: Window) -> list[str]:
    """Those that were flagged, and those that a screening would flag, unless the analyst has vouched for them."""
    found, unflagged = [], False
    for step, layer in by_step(marked.network).items():
        flags = [flag for flag in (*too_large(layer), *marked.marks.flags) if flag.kind == "impossible"]
        if not flags:
            continue
        cells = flagged_cells(layer, flags) & _inside(layer.dates, window)[:, None]
        cells &= ~marked.vouched.get(step, np.False_) & ~marked.filled.get(step, np.False_)
        unflagged |= bool((cells & ~marked.flagged.get(step, np.False_)).any())
        for row, gauge in np.argwhere(cells):
            when = layer.rule.text(layer.dates[[row]], step)[0]
            found.append((-layer.values[row, gauge], layer.stations.title(gauge), when))
    if not found:
        return []
    names = listing((f"{title} {-value:g} mm on {when}" for value, title, when in sorted(found)), 5)
    way_out = "Run Screen records, then switch" if unflagged else "Switch"
    return [
        Caution(
            f"These records hold {counted(len(found), 'impossible value')}: {names}. {way_out} USE_FLAGGED off to "
            "leave them out, or correct them in Screen records."
        )
    ]


def usage_notes(marked: Marked, window: Window = ALWAYS) -> list[str]:
    notes = _impossible(marked, window)
    if corrected := _tally(marked, marked.corrected, window):
        notes.append(f"The analyst's corrections apply to {corrected}.")
    if lapsed := [f"{each.station_id} {each.date}" for each in marked.lapsed if window[0] <= each.date < window[1]]:
        notes.append(
            Caution(
                f"Corrections no longer apply at {listing(lapsed, 5)}, where the observation was imported anew. Make "
                "them again, or undo them, in Screen records."
            )
        )
    if flagged := _tally(marked, marked.flagged, window):
        done = "are used; USE_FLAGGED can leave them out" if marked.use.flagged else "were left out"
        notes.append(f"Flagged values {done}: {flagged}.")
    elif not marked.use.flagged:
        notes.append("No value of these records is flagged, so none was left out. Screen records sets the flags.")
    offsets = [flag for flag in marked.marks.flags if not flag.doubts_values]
    if moved := dict.fromkeys(flag.station_id for flag in offsets if flag.first < window[1] and flag.last >= window[0]):
        notes.append(f"Days flagged as a day early or late are used as dated, at {listing(moved)}.")
    if filled := _tally(marked, marked.filled, window):
        notes.append(Caution(f"Filled values are used as if observed: {filled}."))
    elif marked.use.filled:
        notes.append(Caution("USE_FILLED is on, but no gap of these records is filled. Run Fill gaps first."))
    return notes
