"""The few steps that stand for a gauge's posterior level, and the spans that they ask to have scaled."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from ..calendars import DAY
from ..quality.marks import Adjustment

# A step is kept if it takes this much off the squared error of the level, in units of the noise's variance. Tuned.
_PENALTY = 3.0
ANCHOR_YEARS = 3  # a shorter last span is too poorly known for the whole record to be scaled to it
# A last span that is this far off the longest may be a failing gauge's, so it must have lasted longer.
_FAR_OFF = 1.5
_FAR_OFF_ANCHOR_YEARS = 10
_LARGEST_MOVE = 3  # as a factor on the catch


class Step(NamedTuple):
    """A change in what a gauge catches, set against its neighbours."""

    station_id: str
    date: str  # the first Gregorian day after it
    factor: float  # the catch after it over that before it, so earlier values are to be multiplied by this
    factor_low: float  # the bounds of a 90% interval
    factor_high: float
    chance: float  # that there is a step within two years of the date
    known_move: str | None = None  # the reason of the move on record that it coincides with
    is_shared: bool = False  # by several of its neighbours

    @property
    def is_beyond_a_move(self) -> bool:
        """Whether it is so large that a change of unit or a failing gauge is likelier."""
        return not 1 / _LARGEST_MOVE < self.factor < _LARGEST_MOVE


class AnyStep(Protocol):
    """A step that was found, or one that was decided on."""

    @property
    def station_id(self) -> str: ...
    @property
    def date(self) -> str: ...
    @property
    def factor(self) -> float: ...


def span_starts(level: np.ndarray, precision: np.ndarray, shortest: int = 1) -> list[int]:
    """Where the spans start that best stand for a level by period, each by its mean. The first starts at 0.

    It minimises sum(precision * (level - mean of the span)^2) + 3 * steps, by optimal partitioning (Jackson and others
    2005). `precision` must be positive. No span is under `shortest` periods, or one large step might be cut in two.
    """
    weight_so_far = np.concatenate([[0], precision.cumsum()])
    sum_so_far = np.concatenate([[0], (precision * level).cumsum()])
    least_cost = np.zeros(len(level) + 1)
    last_start = np.zeros(len(level) + 1, int)
    for end in range(1, len(level) + 1):
        explained = (sum_so_far[end] - sum_so_far[:end]) ** 2 / (weight_so_far[end] - weight_so_far[:end])
        costs = least_cost[:end] - explained + _PENALTY
        costs[max(end - shortest + 1, 0) :] = np.inf
        last_start[end] = costs.argmin()
        least_cost[end] = costs[last_start[end]]
    starts = [int(last_start[-1])]
    while starts[0]:
        starts.insert(0, int(last_start[starts[0]]))
    return starts


def adjustments_for(steps: Sequence[AnyStep], first_day: np.datetime64, last_day: np.datetime64) -> list[Adjustment]:
    """The spans to scale so that one gauge's record, between these days, is as its latest span would have caught it.

    That is its latest span of at least three years, or of ten if it is 1.5 times off the longest; or else the longest.
    """
    edges = np.array([first_day, *(step.date for step in steps), last_day + DAY], "datetime64[D]")
    years = np.diff(edges) / DAY / 365
    catch = np.cumprod([1, *(step.factor for step in steps)])
    is_far_off = np.abs(np.log(catch / catch[years.argmax()])) > np.log(_FAR_OFF)
    least_years = np.where(is_far_off, _FAR_OFF_ANCHOR_YEARS, ANCHOR_YEARS)
    anchor = np.flatnonzero((years >= least_years) | (years == years.max()))[-1]
    reason = f"Scaled to the gauge's catch from {edges[anchor]} on, by its ratio to its neighbours."
    return [
        Adjustment(
            station_id=steps[0].station_id,
            first=str(edges[span]),
            last=str(edges[span + 1] - DAY),
            factor=float(catch[anchor] / catch[span]),
            reason=reason,
        )
        for span in range(len(years))
        if span != anchor
    ]
