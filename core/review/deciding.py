"""The analyst's decisions. One on values is made as rows of CORRECTIONS, and one on a step as adjustments.

Each gives the gauge's new marks, which `write` puts in the store.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..calendars import DAY
from ..errors import InputError, ReadOnlyStore
from ..homogenization import Step
from ..homogenization.decisions import StepDecision, adjustments_from
from ..jobs.common.correction_rows import Row, number_in
from ..jobs.common.corrections import corrections_after
from ..language import tr, translated
from ..options.shared import STEPS
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..quality.marks import MOVES, Correction, Flag, by_step, last_days, rows_of
from ..quality.neighbours import runs_of
from ..quality.own_checks import WORLD_RECORD_MM
from ..store import Store
from ..store.runs import now
from .cases import GaugeFile, OpenFlag, ValueDecision

NewMarks = dict[str, Any]  # keywords of `Store.mark`


def keep(file: GaugeFile, case: OpenFlag, *, reason: str) -> NewMarks:
    """The values are right: use them, and never flag them again."""
    return _entered(file, _rows_for(file, case, action="accept", reason=_required(reason)))


def leave_out(file: GaugeFile, case: OpenFlag, *, reason: str) -> NewMarks:
    """The values are wrong: they count as missing in every analysis, and so does a total that was summed from them."""
    reason = _required(reason)
    totals = [_row(file, step, date, date, "reject", reason) for step, date in _totals_that_hold(file, case)]
    return _entered(file, [*_rows_for(file, case, action="reject", reason=reason), *totals])


def correct(file: GaugeFile, case: OpenFlag, *, date: str, depth: str, reason: str) -> NewMarks:
    """Use `depth`, the millimetres as they were typed, for that one of the flag's values which starts on `date`."""
    most = WORLD_RECORD_MM[case.step]
    if not 0 <= number_in(depth) <= most:
        text = phrase("Type the right depth as a number such as 12.5, from 0 to {most:,} mm.", most=most)
        raise InputError(translated(text))
    return _entered(file, [_row(file, case.step, date, date, "set", _required(reason))._replace(corrected_mm=depth)])


def move(file: GaugeFile, case: OpenFlag, *, action: str, reason: str) -> NewMarks:
    """Move the flag's days one "earlier" or "later". The flags on single values among them go along."""
    flag = case.flag
    row = _row(file, flag.step, flag.first, flag.last, action, _required(reason))
    if any(each.step == flag.step and flag.first <= each.date <= flag.last for each in file.marks.corrections):
        raise InputError(tr("Some of these days have decisions of their own. Undo those, and then move the days."))
    corrections = corrections_after([row], observed=file.observed, before=file.marks.corrections)
    moved = [each.date for each in set(corrections) - set(file.marks.corrections)]
    flags = _shifted_flags(file, first=min(moved), last=max(moved), days=MOVES[action])
    return {"corrections": corrections, "flags": flags}


def decide_step(file: GaugeFile, step: Step, *, verdict: str, reason: str) -> NewMarks:
    """Adjust the record for a suspected change, or dismiss it. `verdict` is APPLIED or DISMISSED."""
    decision = StepDecision.on(step, verdict, reason=_required(reason), created_at=now())
    return {"adjustments": adjustments_from([*file.step_decisions, decision], *file.record_span)}


def undo(file: GaugeFile, decision: ValueDecision | StepDecision) -> NewMarks:
    """Take a decision back. The gauge's other decisions stand."""
    if isinstance(decision, StepDecision):
        others = [each for each in file.step_decisions if each != decision]
        return {"adjustments": adjustments_from(others, *file.record_span)}
    undone = set(decision.dates)
    kept = [each for each in file.marks.corrections if each.step != decision.step or each.date not in undone]
    if decision not in file.moves:
        return {"corrections": [*kept, *_moved_again(file, decision)]}
    if any(each.step == decision.step and decision.spans(each.date) for each in kept):
        raise InputError(tr("Some of these days have decisions of their own, on their new dates. Undo those first."))
    flags = _shifted_flags(file, first=decision.date, last=decision.dates[-1], days=-MOVES[decision.action])
    return {"corrections": kept, "flags": flags}


def write(store: Store, file: GaugeFile, new: NewMarks, progress: Progress = SILENT) -> None:
    """Keep a decision, unless someone else has changed the gauge since its file was read."""
    try:
        store.mark(file.observed, file.marks, progress, **new)
    except ReadOnlyStore as error:
        text = phrase(
            "This store is read-only for you, so the decision was not kept. Ask for the right to write to it, or "
            "review a copy from Copy store. {cause}",
            cause=str(error),
        )
        raise ReadOnlyStore(translated(text)) from None


def _required(reason: str) -> str:
    if not reason.strip():
        raise InputError(tr("Give a reason first, for whoever uses these records next."))
    return reason.strip()


def _row(file: GaugeFile, step: str, first: str, last: str, action: str, reason: str) -> Row:
    return Row(
        file.station_id, date=first, end_date=last, step=step, action=action, corrected_mm="", factor="", reason=reason
    )


def _rows_for(file: GaugeFile, case: OpenFlag, *, action: str, reason: str) -> list[Row]:
    """A row for each unbroken run of the values that await a decision."""
    dates = by_step(file.observed)[case.step].dates.astype(str)
    starts, ends = runs_of(np.isin(dates, case.dates))
    return [_row(file, case.step, dates[start], dates[end - 1], action, reason) for start, end in zip(starts, ends)]


def _totals_that_hold(file: GaugeFile, case: OpenFlag) -> Iterator[tuple[str, str]]:
    """The step and date of each observed total that is nearer to the sum with these values than to that without.

    It would otherwise stand in for its month or year, and bring the values back.
    """
    layers = by_step(file.corrected().network)
    fine = layers[case.step]
    dates = np.array(case.dates, "datetime64[D]")
    rain = fine.values[:, 0]
    rain_without = np.where(np.isin(fine.dates, dates), 0, rain)
    for step, totals in layers.items():
        if STEPS.index(step) <= STEPS.index(case.step):
            continue
        for row in np.flatnonzero(np.isin(totals.serials, totals.rule.serial(dates, step))).tolist():
            within = rows_of(fine, str(totals.dates[row]), str(last_days(totals, row)))
            total = totals.values[row, 0]
            if abs(total - np.nansum(rain[within])) < abs(total - np.nansum(rain_without[within])):
                yield step, str(totals.dates[row])


def _shifted_flags(file: GaugeFile, *, first: str, last: str, days: int) -> list[Flag]:
    def shifted(flag: Flag) -> Flag:
        if not (flag.doubts_values and flag.step == "daily" and first <= flag.first and flag.last <= last):
            return flag
        new_first, new_last = np.array([flag.first, flag.last], "datetime64[D]") + days * DAY
        return flag._replace(first=str(new_first), last=str(new_last))

    return list(map(shifted, file.marks.flags))


def _moved_again(file: GaugeFile, undone: ValueDecision) -> Iterator[Correction]:
    """A day has one correction, so a decision on a moved day took the place of the move's. This puts that back."""
    if undone.step != "daily":
        return
    for earlier_move in file.moves:
        days = by_step(file.observed)["daily"]
        dates = [date for date in undone.dates if earlier_move.spans(date)]
        serials = days.rule.serial(dates, "daily")
        observed = days.on(serials)[:, 0].tolist()
        moved = days.on(serials - MOVES[earlier_move.action])[:, 0].tolist()
        for date, observed_mm, rain_mm in zip(dates, observed, moved):
            yield earlier_move.corrections[0]._replace(date=date, observed_mm=observed_mm, rain_mm=rain_mm)


def _entered(file: GaugeFile, rows: Sequence[Row]) -> NewMarks:
    return {"corrections": corrections_after(rows, observed=file.observed, before=file.marks.corrections)}
