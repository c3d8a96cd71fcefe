"""Drawing daily rain in blocks, so that memory does not grow with the years.

Rain is held as whole tenths of a millimetre, as gauges read it. Each block of each realization has its own random
stream, so a realization depends on the seed and its number alone.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import special

from ..correlation import symmetric_power
from ..errors import InputError, check_range
from ..network import Network
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from .days import month_and_day_of_year
from .markov import MarkovChain, run_chain

if TYPE_CHECKING:
    from .model import DailyModel

MISSING = 65535
MAX_YEARS = 1_000_000
MAX_IN_MEMORY = 200_000_000
_BLOCK_CELLS = 500_000
_WARM_UP_DAYS = 400
_BINS, _LOWEST_SCORE, _HIGHEST_SCORE = 1024, -4.0, 6.0


def as_tenths(excess: np.ndarray, threshold: float) -> np.ndarray:
    """Wet days as gauges read them: rounded, but never down to the threshold."""
    return np.clip(np.rint(10 * (threshold + excess)), math.floor(10 * threshold + 1e-9) + 1, MISSING - 1).astype(
        np.uint16
    )


def as_mm(tenths: np.ndarray) -> np.ndarray:
    return np.where(tenths == MISSING, np.nan, tenths / 10)


def _depth_tables(model: DailyModel) -> np.ndarray:
    """Tenths by month, then by gauge and class of normal score."""
    coarse = np.linspace(_LOWEST_SCORE, _HIGHEST_SCORE, 126)
    fine = _LOWEST_SCORE + (np.arange(_BINS) + 0.5) * (_HIGHEST_SCORE - _LOWEST_SCORE) / _BINS
    rows = (
        np.concatenate([np.interp(fine, coarse, np.cbrt(each.at_scores(coarse))) ** 3 for each in month])
        for month in model.amounts
    )
    return np.array([as_tenths(row, model.wet_threshold) for row in rows])


class _Generator:
    """The published generators."""

    def __init__(self, model: DailyModel) -> None:
        self._model, self._gauges, self._depths = model, len(model.stations), _depth_tables(model)
        matrices = () if model.dependence is None else (model.dependence.occurrence, model.dependence.amounts)
        self._factors = [[symmetric_power(matrix, 0.5).astype(np.float32) for matrix in part] for part in matrices]
        self._table_starts = (np.arange(self._gauges) * _BINS).astype(np.intp)
        if isinstance(model.occurrence, MarkovChain):
            self._limits = np.ascontiguousarray(
                special.ndtri(model.occurrence.wet_chance).transpose(2, 0, 1), np.float32
            )

    def start(self) -> Any:
        return (
            np.zeros(self._gauges, np.uint8)
            if isinstance(self._model.occurrence, MarkovChain)
            else np.zeros((self._gauges, 2), int)
        )

    def _normals(self, random: np.random.Generator, days: int, month: int, vector: int) -> np.ndarray:
        noise = random.standard_normal((days, self._gauges), np.float32)
        return noise @ self._factors[vector][month] if self._factors else noise

    def draw(self, dates: np.ndarray, random: np.random.Generator, carry: Any) -> tuple[np.ndarray, Any]:
        occurrence = self._model.occurrence
        month_of, day_of_year = month_and_day_of_year(dates, self._model.rule.calendar)
        tenths, outcomes = (
            np.empty((len(dates), self._gauges), np.uint16),
            np.empty((len(dates), self._gauges), np.uint8),
        )
        for month in range(12):
            days = np.flatnonzero(month_of == month)
            if isinstance(occurrence, MarkovChain):
                normals, bits = (
                    self._normals(random, len(days), month, 0),
                    np.zeros((len(days), self._gauges), np.uint8),
                )
                for limits in self._limits[::-1]:
                    bits += bits
                    bits += (normals < limits[month if len(limits) == 12 else day_of_year[days]]).view(np.uint8)
                outcomes[days] = bits
            scores = self._normals(random, len(days), month, 1)
            scores -= _LOWEST_SCORE
            scores *= _BINS / (_HIGHEST_SCORE - _LOWEST_SCORE)
            classes = np.clip(scores, 0, _BINS - 1, out=scores).astype(np.intp)
            classes += self._table_starts
            tenths[days] = self._depths[month].take(classes)
        if isinstance(occurrence, MarkovChain):
            path = run_chain(outcomes, occurrence.histories, carry)
            wet, carry = path & 1, path[-1]
        else:
            wet, carry = occurrence.draw(month_of, random, carry)
        tenths *= wet
        tenths[~np.isin(month_of + 1, self._model.months)] = MISSING
        return tenths, carry


class Simulation:
    """A model, a span of days and a seed. Realizations are numbered from 1."""

    def __init__(self, model: DailyModel, first_day: np.datetime64, days: int, seed: int | None) -> None:
        self.model, self.first_day, self.days, self.seed = model, first_day, days, settle_seed(seed)
        self._generator = _Generator(model)

    @classmethod
    def of_years(cls, model: DailyModel, start_year: int, years: int, seed: int | None) -> Simulation:
        check_range("START_YEAR", start_year, 1, 9999)
        check_range("YEARS", years, 1, MAX_YEARS)
        first, end = model.rule.start_of([start_year, start_year + years])
        return cls(model, first, int((end - first).astype(int)), seed)

    def blocks(self, realization: int, progress: Progress = SILENT) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Dates, and tenths of a millimetre by day and gauge."""
        size = max(1024, min(_BLOCK_CELLS // len(self.model.stations), 40_000) // 128 * 128)
        edges = [-_WARM_UP_DAYS, *range(0, self.days, size), self.days]
        carry = self._generator.start()
        for block, (start, end) in enumerate(zip(edges, edges[1:])):
            progress(max(start, 0) / self.days)
            stream = np.random.SFC64(np.random.SeedSequence(self.seed, spawn_key=(realization, block)))
            dates = self.first_day + np.arange(start, end)
            tenths, carry = self._generator.draw(dates, np.random.Generator(stream), carry)
            if block:
                yield dates, tenths

    def check_fits_in_memory(self) -> None:
        if (cells := self.days * len(self.model.stations)) > MAX_IN_MEMORY:
            raise InputError(
                f"A realization has {cells:,} values, and at most {MAX_IN_MEMORY:,} can be held whole or saved as a "
                "store. Lower YEARS, or write it to a CSV file only."
            )

    def network(self, realization: int = 1, progress: Progress = SILENT) -> Network:
        self.check_fits_in_memory()
        rain = as_mm(np.concatenate([tenths for _, tenths in self.blocks(realization, progress)]))
        return Network(self.model.stations, self.first_day + np.arange(self.days), rain, "daily", self.model.rule)
