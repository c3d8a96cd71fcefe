"""Drawing from the published generators: a Markov chain or spells, and amounts of their own."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, Callable

import numpy as np
from scipy import special

from .days import month_and_day_of_year
from .depths import depth_table, look_up
from .markov import MarkovChain, run_chain
from .spatial_correlation import mixed, mixers
from .spells import SpellModel

if TYPE_CHECKING:
    from .model import DailyModel

_BLOCK_CELLS = 500_000
_WARM_UP_DAYS = 400


class PublishedGenerator:
    def __init__(self, model: DailyModel, occurrence: MarkovChain | SpellModel) -> None:
        self._occurrence, self._calendar, self._gauges = occurrence, model.rule.calendar, len(model.stations)
        self._depths = [depth_table(month, model.wet_threshold) for month in model.amounts]
        linkages = () if model.dependence is None else (model.dependence.occurrence, model.dependence.amounts)
        self._mixers = [mixers(linkage, model.stations) for linkage in linkages]
        if isinstance(occurrence, MarkovChain):
            self._limits = np.ascontiguousarray(special.ndtri(occurrence.wet_chance).transpose(2, 0, 1), np.float32)

    def tasks(
        self, first_day: np.datetime64, days: int, stream: Callable[..., np.random.Generator]
    ) -> Iterator[Callable[[], tuple[np.ndarray, np.ndarray]]]:
        """Each block needs the end of the one before, so it is drawn here and its task only hands it over."""
        size = max(1024, min(_BLOCK_CELLS // self._gauges, 40_000) // 128 * 128)
        edges = [-_WARM_UP_DAYS, *range(0, days, size), days]
        chained = isinstance(self._occurrence, MarkovChain)
        carry: Any = np.zeros(self._gauges, np.uint8) if chained else np.zeros((self._gauges, 2), int)
        for block, (start, end) in enumerate(zip(edges, edges[1:])):
            dates = first_day + np.arange(start, end)
            tenths, carry = self._draw(dates, stream(block), carry)
            if block:
                yield partial(lambda *drawn: drawn, dates, tenths)

    def _normals(self, random: np.random.Generator, days: int, month: int, vector: int) -> np.ndarray:
        noise = random.standard_normal((days, self._gauges), np.float32)
        return mixed(noise, self._mixers[vector][month]) if self._mixers else noise

    def _draw(self, dates: np.ndarray, random: np.random.Generator, carry: Any) -> tuple[np.ndarray, Any]:
        occurrence, shape = self._occurrence, (len(dates), self._gauges)
        month_of, day_of_year = month_and_day_of_year(dates, self._calendar)
        tenths, outcomes = np.empty(shape, np.uint16), np.empty(shape, np.uint8)
        for month in range(12):
            days = np.flatnonzero(month_of == month)
            if isinstance(occurrence, MarkovChain):
                normals = self._normals(random, len(days), month, 0)
                bits = np.zeros(normals.shape, np.uint8)
                for limits in self._limits[::-1]:
                    bits += bits
                    bits += (normals < limits[month if len(limits) == 12 else day_of_year[days]]).view(np.uint8)
                outcomes[days] = bits
            tenths[days] = look_up(self._depths[month], self._normals(random, len(days), month, 1))
        if isinstance(occurrence, MarkovChain):
            path = run_chain(outcomes, occurrence.histories, carry)
            wet, carry = path & 1, path[-1]
        else:
            wet, carry = occurrence.draw(month_of, random, carry)
        tenths *= wet
        return tenths, carry
