"""A whole record's rain at fixed places, worked out in pieces so that memory does not grow with the record."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..calendars import YearRule
from ..immutable import Result
from ..network import Network
from ..progress import SILENT, Progress
from ..workers import Cluster, Workers, in_order
from .members import Members
from .model import FieldModel
from .places import Places
from .totals import TotalErrors, fit_total_errors, totals_at

STATISTICS = 4  # the estimate, its error, and the two ends of its interval
_VALUES_IN_A_PIECE = 6_000_000  # of steps times places times statistics and members
_MOST_STEPS_IN_A_PIECE = 1000  # so that a few places still give the workers several pieces


@dataclass(frozen=True, eq=False, repr=False)
class Steps(Result):
    """Consecutive days, months or years to estimate.

    Attributes:
        serials: Their running numbers, as `YearRule.serial` gives them.
        periods: The rows of the model's records that each is the sum of, shaped (steps, 1), or (steps, 12) for years
            that are made of months.
        gauges: By step, the fewest gauges that report in any of its periods. With none, nothing is estimated.
    """

    step: str
    rule: YearRule
    serials: np.ndarray
    periods: np.ndarray
    gauges: np.ndarray

    @classmethod
    def of(cls, records: Network, step: str, rule: YearRule) -> Steps:
        """All the steps that lie whole within the records, which are of that step or, for years, of months."""
        serials, first_rows, counts = np.unique(rule.serial(records.dates, step), return_index=True, return_counts=True)
        length = 1 if step == records.step else 12
        whole = counts == length
        periods = first_rows[whole, None] + np.arange(length)
        reporting = (~np.isnan(records.values)).sum(axis=1)
        return cls(step, rule, serials[whole], periods, gauges=reporting[periods].min(axis=1))

    def __len__(self) -> int:
        return len(self.serials)

    def between(self, first_year: int | None, last_year: int | None) -> Steps:
        """Those of these years, from the first to the last that any gauge reports in. There may be none."""
        years = self.rule.year_of(self.edges[:-1]) if len(self) else self.serials
        usable = np.flatnonzero(
            (self.gauges > 0) & (years >= (first_year or -np.inf)) & (years <= (last_year or np.inf))
        )
        kept = slice(usable[0], usable[-1] + 1) if len(usable) else slice(0)
        return replace(self, serials=self.serials[kept], periods=self.periods[kept], gauges=self.gauges[kept])

    @property
    def edges(self) -> np.ndarray:
        """The first day of each, and the day after the last."""
        return self.rule.date(np.append(self.serials, self.serials[-1] + 1), self.step)

    @property
    def labels(self) -> list[str]:
        """Such as 2024-04-30, 2024-04 or 2024. Days are Gregorian; months and years are the rule's own."""
        texts = self.rule.text(self.edges[:-1], self.step)
        return [text.removesuffix("-01") for text in texts] if self.step == "monthly" else texts


@dataclass(frozen=True, eq=False, repr=False)
class StepModel(Result):
    """A model, with the errors of the days, months or years that are estimated by it."""

    model: FieldModel
    errors: TotalErrors

    @classmethod
    def of(cls, model: FieldModel, all_steps: Steps, progress: Progress = SILENT) -> StepModel:
        """The errors are learnt from all the record's steps, so that they do not depend on the years asked for."""
        return cls(model, fit_total_errors(model, list(all_steps.periods), progress))


class Piece(NamedTuple):
    """The rain of some steps in mm, shaped (steps, places). It is NaN where no gauge reports."""

    rows: np.ndarray  # the positions of these steps among all
    rain: np.ndarray
    error: np.ndarray  # the standard error
    low: np.ndarray  # the 5% quantile
    high: np.ndarray  # the 95% quantile
    members: np.ndarray  # shaped (steps, members, places)


class RainAtPlaces:
    """The rain of some steps at some places, with so many `members` drawn from `seed`.

    How the steps are cut into pieces does not depend on the workers, so neither does any digit of the result.
    """

    def __init__(self, fitted: StepModel, places: Places, steps: Steps, *, members: int = 0, seed: int = 0) -> None:
        self._fitted = fitted
        self._places = places
        self._steps = steps
        self._member_count = members
        self._seed = seed
        self._normals = fitted.model.normals_at(places, with_variance=True)
        self._members_by_thread: dict[int, Members] = {}  # each is slow to make, and cannot be shared

    def __getstate__(self) -> dict[str, Any]:
        """A worker of a cluster makes its own `Members`."""
        return vars(self) | {"_members_by_thread": {}}

    def pieces(self, workers: Workers, *, in_time_order: bool, progress: Progress = SILENT) -> Iterator[Piece]:
        """All the pieces. Unless they must come `in_time_order` each is of one season, which is faster."""
        all_rows = self._rows_of_pieces(in_time_order)
        if isinstance(workers, Cluster):
            pieces = workers.in_order(RainAtPlaces.piece, self, all_rows)
        else:
            pieces = in_order((partial(self.piece, rows, progress.cancel_only()) for rows in all_rows), workers)
        progress(0)
        for done, piece in enumerate(pieces, start=1):
            yield piece
            progress(done / len(all_rows))

    def _rows_of_pieces(self, in_time_order: bool) -> list[np.ndarray]:
        periods = self._steps.periods
        values_a_step = len(self._places) * (STATISTICS + self._member_count)
        most = int(np.clip(_VALUES_IN_A_PIECE // values_a_step, 1, _MOST_STEPS_IN_A_PIECE))
        if in_time_order:
            return np.split(np.arange(len(periods)), range(most, len(periods), most))
        return list(self._fitted.model.by_season(periods[:, 0], most))

    def piece(self, rows: np.ndarray, progress: Progress = SILENT) -> Piece:
        """The rain of the steps at these positions."""
        fitted = self._fitted
        periods = self._steps.periods[rows]
        totals = totals_at(
            fitted.model,
            self._places,
            list(periods),
            errors=fitted.errors,
            normals=self._normals,
            progress=progress,
        )
        low, high = (end.astype(np.float32) for end in fitted.errors.interval(totals))
        members = np.zeros((len(rows), self._member_count, len(self._places)), np.float32)
        if self._member_count:
            for one_of_each_step in periods.T:  # a member's year is the sum of its months
                members += self._draw(one_of_each_step, progress).swapaxes(0, 1)
        return Piece(rows, rain=totals.rain, error=totals.error, low=low, high=high, members=members)

    def _draw(self, periods: np.ndarray, progress: Progress) -> np.ndarray:
        thread = threading.get_ident()
        if thread not in self._members_by_thread:
            self._members_by_thread[thread] = Members(self._fitted.model, self._places, seed=self._seed)
        model = self._fitted.model
        estimate = model.estimate(self._places, periods, errors=True, normals=self._normals, progress=progress)
        numbers = range(1, self._member_count + 1)
        members = self._members_by_thread[thread]
        return members.draw(estimate, periods, numbers, progress=progress)
