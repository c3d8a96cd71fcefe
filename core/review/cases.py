"""What there is to review at one gauge, and what was decided."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Union

import numpy as np

from ..aggregate import record_spans
from ..homogenization import Step
from ..homogenization.decisions import StepDecision, decisions_in, decisions_on
from ..network import Network
from ..quality.marks import MOVES, Correction, Flag, Marked, Marks, Use, apply_marks, by_step, in_force, rows_of

# These leave some values of their span as they were, and those then have no correction.
_ACTIONS_WITH_HOLES = (*MOVES, "scale")


@dataclass(frozen=True)
class OpenFlag:
    """A flag, with the first Gregorian day of each of its values that awaits a decision."""

    flag: Flag
    dates: tuple[str, ...]

    @property
    def step(self) -> str:
        """Whether its values are "daily", "monthly" or "annual"."""
        return self.flag.step

    @property
    def date(self) -> str:
        """That of its first value."""
        return self.dates[0]


@dataclass(frozen=True)
class ValueDecision:
    """The corrections that were made in one go, on consecutive values."""

    corrections: tuple[Correction, ...]  # by date
    kind: str | None  # of the flag that it answers. A new screening takes such a flag away.
    is_in_force: bool

    @property
    def step(self) -> str:
        """Whether its values are "daily", "monthly" or "annual"."""
        return self.corrections[0].step

    @property
    def action(self) -> str:
        """As in a row of CORRECTIONS."""
        return self.corrections[0].action

    @property
    def dates(self) -> tuple[str, ...]:
        """The first Gregorian day of each of its values."""
        return tuple(correction.date for correction in self.corrections)

    @property
    def date(self) -> str:
        """That of its first value."""
        return self.corrections[0].date

    def spans(self, day: str) -> bool:
        """Whether a Gregorian day lies between its first and its last date, both included."""
        return self.date <= day <= self.corrections[-1].date


Case = Union[OpenFlag, ValueDecision, Step, StepDecision]


def is_open(case: Case) -> bool:
    """Whether it awaits a decision."""
    return isinstance(case, (OpenFlag, Step))


@dataclass(frozen=True, eq=False)
class GaugeFile:
    """One gauge's observations and marks at one moment, and the steps that are suspected in them."""

    observed: Network
    marks: Marks
    steps: Sequence[Step]

    @property
    def station_id(self) -> str:
        """The gauge's id."""
        return self.observed.stations.ids[0]

    @property
    def record_span(self) -> tuple[np.datetime64, np.datetime64]:
        """The first and the last day that it observed."""
        (first_day,), (last_day,) = record_spans(self.observed)
        return first_day, last_day

    def corrected(self, *, use_flagged: bool = True) -> Marked:
        """Its record with the corrections and without the adjustments, which is how it was screened."""
        return apply_marks(self.observed, replace(self.marks, adjustments=()), Use(flagged=use_flagged))

    @cached_property
    def cases(self) -> list[Case]:
        """By date. Open offsets come first, since days cannot be moved once some of them are corrected."""
        decided = decisions_on(self.steps, self.step_decisions)
        suspected = [step for step in self.steps if step not in decided]
        cases: list[Case] = [*self._open_flags(), *self.value_decisions, *suspected, *self.step_decisions]
        return sorted(cases, key=lambda case: (not isinstance(case, OpenFlag) or case.flag.doubts_values, case.date))

    @cached_property
    def step_decisions(self) -> list[StepDecision]:
        """The steps that were applied or dismissed."""
        return decisions_in(self.marks.adjustments, *self.record_span)

    @cached_property
    def value_decisions(self) -> list[ValueDecision]:
        """Its corrections, grouped as they were made."""
        made_together = defaultdict(list)
        for each, holds in zip(self.marks.corrections, in_force(self.observed, self.marks.corrections).tolist()):
            made_together[each.step, each.action, each.reason, each.created_at, holds].append(each)
        return [
            ValueDecision(tuple(run), kind=self._kind_answered(run), is_in_force=holds)
            for (*_, holds), corrections in made_together.items()
            for run in self._runs(corrections)
        ]

    @property
    def moves(self) -> list[ValueDecision]:
        """The decisions that move days."""
        return [each for each in self.value_decisions if each.action in MOVES and each.is_in_force]

    def _runs(self, corrections: list[Correction]) -> Iterator[list[Correction]]:
        """One table of CORRECTIONS may give the same reason for dates far apart. An uncorrected value parts them."""
        step = corrections[0].step
        layer = by_step(self.observed).get(step)
        if corrections[0].action in _ACTIONS_WITH_HOLES or layer is None:
            yield corrections
            return
        corrected_dates = np.array([each.date for each in self.marks.corrections if each.step == step], "datetime64[D]")
        untouched = layer.dates[~np.isnan(layer.values[:, 0]) & ~np.isin(layer.dates, corrected_dates)]
        run_numbers = np.searchsorted(untouched, np.array([each.date for each in corrections], "datetime64[D]"))
        for number in np.unique(run_numbers):
            yield [corrections[position] for position in np.flatnonzero(run_numbers == number)]

    def _kind_answered(self, run: list[Correction]) -> str | None:
        """That of the shortest flag that covers them all."""
        if run[0].action in MOVES:
            return "offset"
        covering = [
            flag
            for flag in self.marks.flags
            if flag.step == run[0].step and flag.first <= run[0].date and run[-1].date <= flag.last
        ]
        shortest = min(covering, key=lambda flag: np.datetime64(flag.last) - np.datetime64(flag.first), default=None)
        return None if shortest is None else shortest.kind

    def _open_flags(self) -> Iterator[OpenFlag]:
        marked = self.corrected()
        layers = by_step(marked.network)
        for flag in self.marks.flags:
            layer = layers[flag.step]
            awaiting = ~np.isnan(layer.values) & ~marked.vouched.get(flag.step, np.False_)
            if not flag.doubts_values:  # keeping years of dates must not vouch for the doubtful values among them
                awaiting &= ~marked.flagged.get(flag.step, np.False_)
            rows = rows_of(layer, flag.first, flag.last)
            dates = layer.dates[rows][awaiting[rows, 0]].astype(str).tolist()
            if not dates:
                continue
            is_moved = not flag.doubts_values and any(move.spans(dates[len(dates) // 2]) for move in self.moves)
            if not is_moved:
                yield OpenFlag(flag, tuple(dates))
