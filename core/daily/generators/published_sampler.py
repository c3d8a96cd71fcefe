"""Drawing from the published generators, `independent` and `wilks`.

Each day and gauge has two standard normal numbers. Under a Markov chain, the day is wet if the first lies under the
normal quantile of the chance of rain after that gauge's last days. Spells are drawn whole instead. The second number
is the normal score of the day's amount. Under `wilks`, each of the two is correlated between gauges.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Callable

import numpy as np
from scipy import special

from ..days import month_and_day_of_year
from ..depths import depth_table, look_up
from ..fitted import FittedModel
from ..markov import MarkovChain, run_chain
from ..spatial_correlation import SpatialCorrelation, correlate, symmetric_roots
from .interface import Block, Streams

# Each block has its own random stream, so a change to any of these changes the rain that a seed gives.
_BLOCK_CELLS = 500_000  # gauge-days
_SHORTEST_BLOCK_DAYS = 1024
_LONGEST_BLOCK_DAYS = 40_000
_BLOCK_DAYS_STEP = 128  # whole lanes of `run_chain`
_WARM_UP_DAYS = 400  # drawn and thrown away, so that the first day does not show the dry start


class PublishedSampler:
    """Draws a model whose occurrence is a `MarkovChain` or a `SpellModel`.

    The correlations are those of the normal numbers, by month. Without them the gauges are independent.
    """

    def __init__(
        self,
        model: FittedModel,
        occurrence_correlation: SpatialCorrelation | None = None,
        amount_correlation: SpatialCorrelation | None = None,
    ) -> None:
        self._occurrence = model.occurrence
        self._calendar = model.rule.calendar
        self._gauges = len(model.stations)
        self._depth_tables = [depth_table(amounts, model.wet_threshold) for amounts in model.amounts]
        self._occurrence_roots = _monthly_roots(occurrence_correlation, model)
        self._amount_roots = _monthly_roots(amount_correlation, model)
        if isinstance(self._occurrence, MarkovChain):
            limits = special.ndtri(self._occurrence.wet_chance).transpose(2, 0, 1)
            self._wet_limits = np.ascontiguousarray(limits, np.float32)  # by history, period and gauge

    def tasks(self, first_day: np.datetime64, days: int, stream: Streams) -> Iterator[Callable[[], Block]]:
        """Each block needs the end of the one before, so it is drawn here and its task only hands it over."""
        block_days = min(_BLOCK_CELLS // self._gauges, _LONGEST_BLOCK_DAYS) // _BLOCK_DAYS_STEP * _BLOCK_DAYS_STEP
        block_days = max(_SHORTEST_BLOCK_DAYS, block_days)
        _, state = self._draw(first_day + np.arange(-_WARM_UP_DAYS, 0), stream(0), self._first_state())
        for block, start in enumerate(range(0, days, block_days), start=1):
            dates = first_day + np.arange(start, min(start + block_days, days))
            tenths, state = self._draw(dates, stream(block), state)
            yield partial(_as_block, dates, tenths)

    def _first_state(self) -> np.ndarray:
        """By gauge, a chain's history of dry days; or the present spell's kind (dry) and the days it has left (0)."""
        if isinstance(self._occurrence, MarkovChain):
            return np.zeros(self._gauges, np.uint8)
        return np.zeros((self._gauges, 2), int)

    def _draw(self, dates: np.ndarray, random: np.random.Generator, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Tenths of a millimetre by day and gauge, and the state after the last day."""
        is_chain = isinstance(self._occurrence, MarkovChain)
        month_of_day, day_of_year = month_and_day_of_year(dates, self._calendar)
        tenths = np.empty((len(dates), self._gauges), np.uint16)
        outcomes = np.empty(tenths.shape, np.uint8)
        for month in range(12):
            rows = np.flatnonzero(month_of_day == month)
            if is_chain:
                normals = self._normals(random, len(rows), self._occurrence_roots[month])
                outcomes[rows] = self._outcomes(normals, month, day_of_year[rows])
            scores = self._normals(random, len(rows), self._amount_roots[month])
            tenths[rows] = look_up(self._depth_tables[month], scores)
        if is_chain:
            histories = run_chain(outcomes, self._occurrence.histories, state)
            wet = histories & 1  # the latest day is the lowest bit
            state = histories[-1]
        else:
            wet, state = self._occurrence.draw(month_of_day, random, state)
        tenths *= wet
        return tenths, state

    def _normals(self, random: np.random.Generator, days: int, root: np.ndarray | None) -> np.ndarray:
        noise = random.standard_normal((days, self._gauges), np.float32)
        return noise if root is None else correlate(noise, root)

    def _outcomes(self, normals: np.ndarray, month: int, day_of_year: np.ndarray) -> np.ndarray:
        """By day and gauge, a byte whose bit h says whether the day is wet if history h comes before it."""
        by_month = self._wet_limits.shape[1] == 12
        period = month if by_month else day_of_year
        bits = np.zeros(normals.shape, np.uint8)
        for limits in self._wet_limits[::-1]:
            bits += bits  # a shift to the left
            bits += (normals < limits[period]).view(np.uint8)
        return bits


def _monthly_roots(correlation: SpatialCorrelation | None, model: FittedModel) -> list[np.ndarray] | list[None]:
    return [None] * 12 if correlation is None else symmetric_roots(correlation, model.stations)


def _as_block(dates: np.ndarray, tenths: np.ndarray) -> Block:
    return dates, tenths
