"""What was decided about a gauge's steps, and how its adjustments hold that.

The analyst's word on a step is the reason of the span that ends on the day before it, after "applied: " or
"dismissed: ". Such a span is kept even if its factor is 1. A step's factor is that of the span before it over that of
the span after it. So a store needs nothing but its adjustments, which are copied and withdrawn as one.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..calendars import DAY
from ..quality.marks import Adjustment
from .dating import NEAR_YEARS
from .steps import Step, adjustments_for

APPLIED = "applied"  # these two are stored, so they never change
DISMISSED = "dismissed"
_SEPARATOR = ": "
_NEAR = NEAR_YEARS * 366 * DAY


class StepDecision(NamedTuple):
    """A step that a gauge's record is adjusted for, or that the analyst has dismissed."""

    station_id: str
    date: str  # the first Gregorian day after the step
    factor: float  # the catch after it over that before it; 1 if it is dismissed
    verdict: str  # APPLIED or DISMISSED
    reason: str  # the analyst's; empty if Homogenize records applied it
    created_at: str

    @classmethod
    def on(cls, step: Step, verdict: str, *, reason: str, created_at: str) -> StepDecision:
        """The decision on a step that was found."""
        factor = step.factor if verdict == APPLIED else 1.0
        return cls(step.station_id, step.date, factor, verdict=verdict, reason=reason, created_at=created_at)


def decisions_in(spans: Sequence[Adjustment], first_day: np.datetime64, last_day: np.datetime64) -> list[StepDecision]:
    """The steps that one gauge's adjustments stand for, by date. Its record runs between these days."""
    ending = {np.datetime64(span.last) + DAY: span for span in spans}
    starting = {np.datetime64(span.first): span for span in spans}
    decisions = []
    for day in sorted({*ending, *starting} - _ends_of_record(spans, first_day, last_day)):
        before = ending.get(day)
        after = starting.get(day)
        span = before or starting[day]
        factor = (before.factor if before else 1) / (after.factor if after else 1)
        verdict, reason = _analysts_word(before) or (APPLIED, "")
        if reason or factor != 1:
            decisions.append(StepDecision(span.station_id, str(day), factor, verdict, reason, span.created_at))
    return decisions


def _analysts_word(span: Adjustment | None) -> tuple[str, str] | None:
    verdict, _, reason = span.reason.partition(_SEPARATOR) if span else ("", "", "")
    return (verdict, reason) if verdict in (APPLIED, DISMISSED) else None


def _ends_of_record(
    spans: Sequence[Adjustment], first_day: np.datetime64, last_day: np.datetime64
) -> set[np.datetime64]:
    """Those of the spans' two outer edges that are no steps.

    The others are scaled to one unscaled stretch, whose edges are steps. Unless it lies between two spans, it is the
    longer of the two outside them: the shorter has only values that were flagged, or imported later.
    """
    if not spans:
        return set()
    in_order = sorted(spans, key=lambda span: span.first)
    start = np.datetime64(in_order[0].first)
    end = np.datetime64(in_order[-1].last) + DAY
    if _analysts_word(in_order[-1]):
        return {start}
    pairs = zip(in_order, in_order[1:])
    has_gap = any(np.datetime64(earlier.last) + DAY < np.datetime64(later.first) for earlier, later in pairs)
    if has_gap or not all(span.scales for span in spans):
        return {start, end}
    return {end} if start - first_day > last_day + DAY - end else {start}


def adjustments_from(
    decisions: Sequence[StepDecision], first_day: np.datetime64, last_day: np.datetime64
) -> list[Adjustment]:
    """The inverse of `decisions_in`. The factors are those that `homogenize` would give for the applied steps."""
    in_order = sorted(decisions, key=lambda decision: decision.date)
    applied = [decision for decision in in_order if decision.verdict == APPLIED]
    scaled = adjustments_for(applied, first_day, last_day) if applied else []
    edges = np.array([first_day, *(decision.date for decision in in_order), last_day + DAY], "datetime64[D]")

    spans = []
    for start, end, decision in zip(edges, edges[1:], [*in_order, None]):
        first = str(start)
        last = str(end - DAY)
        around = next((span for span in scaled if span.first <= first <= span.last), None)
        if decision is not None and decision.reason:
            reason = _SEPARATOR.join([decision.verdict, decision.reason])
            factor = around.factor if around else 1.0
            spans.append(Adjustment(decision.station_id, first, last, factor, reason, decision.created_at))
        elif around is not None:
            spans.append(around._replace(first=first, last=last, created_at=(decision or applied[-1]).created_at))
    return spans


def decisions_on(steps: Sequence[Step], decisions: Sequence[StepDecision]) -> dict[Step, StepDecision]:
    """The decision of each step that has one.

    A search in mended records may date a step a little otherwise, so a decision goes with the nearest step of its gauge
    within two years.
    """
    pairs = [
        (abs(np.datetime64(step.date) - np.datetime64(decision.date)), step, decision)
        for decision in decisions
        for step in steps
        if step.station_id == decision.station_id
    ]
    matched: dict[Step, StepDecision] = {}
    for apart, step, decision in sorted(pairs, key=lambda pair: pair[0]):
        if apart <= _NEAR and step not in matched and decision not in matched.values():
            matched[step] = decision
    return matched
