"""Each year's total, longest dry spell and heaviest storms, from an ensemble that is too large to hold.

A simulation is drawn in blocks of days, perhaps on other threads or machines. Each block is summarized where it is
drawn. The summaries are then joined in order, which mends the years, storms and dry spells that cross a block's edge.

A storm or a dry spell counts in the year of each of its days, together with the days before that one. A *site* is a
gauge or, after the gauges, an area. Rain is in whole tenths of a millimetre.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..aggregate import spell_ages, window_sums
from ..calendars import YearRule
from ..errors import InputError
from ..options.simulation import DURATIONS, RISK_REALIZATIONS, RISK_YEARS
from ..progress import Progress
from ..workers import Workers
from .depths import MISSING, least_wet
from .simulation import Simulation

MAX_YEARLY_VALUES = 200_000_000  # of four bytes each, all held in memory
_WEIGHT_UNITS = 10_000  # whole weights make an area's sum exact, and so the same on every machine


class YearlyValues(NamedTuple):
    """Values by year and site, in the last two axes. Those of an ensemble have an axis of realizations before them."""

    total: np.ndarray  # tenths of a millimetre
    dry_spell: np.ndarray  # the greatest age in days that a dry spell reaches
    storms: np.ndarray  # the greatest rain in so many days in a row, with an axis of durations first

    @classmethod
    def zeros(cls, shape: tuple[int, ...], durations: int) -> YearlyValues:
        """Room for values of this shape."""
        return cls(
            total=np.zeros(shape, np.uint32),
            dry_spell=np.zeros(shape, np.uint32),
            storms=np.zeros((durations, *shape), np.uint32),
        )


@dataclass(frozen=True, eq=False)
class _BlockSummary:
    """What a block says by itself of the years that it touches, and its two ends, which join it to its neighbours."""

    realization: int
    first_year: int
    year_ends: np.ndarray  # the row after each year's last
    yearly: YearlyValues
    first_days: np.ndarray  # the rain of as many days as the longest storm has
    last_days: np.ndarray
    opening_dry_days: np.ndarray  # by site, the dry days in a row with which the block starts
    closing_dry_days: np.ndarray


@dataclass(frozen=True, eq=False)
class _Summarizer:
    """Turns a block into its summary. It is a class so that it can be sent to a cluster's workers."""

    rule: YearRule
    least_wet_tenths: int
    durations: tuple[int, ...]
    area_weights: np.ndarray  # by gauge and area, in whole _WEIGHT_UNITS

    def __call__(self, realization: int, dates: np.ndarray, tenths: np.ndarray) -> _BlockSummary:
        modelled = tenths[:, :1] != MISSING  # a month that is not modelled is missing at every gauge
        rain = tenths if modelled.all() else tenths * modelled
        if self.area_weights.size:
            areal_rain = np.rint(rain @ self.area_weights / _WEIGHT_UNITS).astype(np.uint16)
            rain = np.hstack([rain, areal_rain])
        dry = (rain < self.least_wet_tenths) & modelled
        dry_age = spell_ages(dry)

        first_year, last_year = self.rule.year_of(dates[[0, -1]]).tolist()
        next_year_starts = self.rule.start_of(np.arange(first_year, last_year + 1) + 1)
        year_ends = np.minimum((next_year_starts - dates[0]).astype(int), len(dates))
        longest_storm = max(self.durations)
        always_dry = dry_age[-1] == len(dates)
        # The ends are copied, or they would keep the whole block in memory.
        return _BlockSummary(
            realization=realization,
            first_year=first_year,
            year_ends=year_ends,
            yearly=self._by_year(rain, dry_age, year_ends),
            first_days=rain[:longest_storm].copy(),
            last_days=rain[-longest_storm:].copy(),
            opening_dry_days=np.where(always_dry, len(dates), dry.argmin(axis=0)),
            closing_dry_days=dry_age[-1].copy(),
        )

    def _by_year(self, rain: np.ndarray, dry_age: np.ndarray, year_ends: np.ndarray) -> YearlyValues:
        """Every total and storm is a difference of one running sum, which starts with rows of zeros."""
        days, sites = rain.shape
        padding = max(self.durations)
        running = np.zeros((padding + days, sites), np.uint32)  # it may wrap round; differences stay right
        np.cumsum(rain, axis=0, out=running[padding:])
        yearly = YearlyValues.zeros((len(year_ends), sites), len(self.durations))
        for year, (start, end) in enumerate(zip([0, *year_ends], year_ends)):
            up_to_today = running[padding + start : padding + end]
            yearly.total[year] = up_to_today[-1] - running[padding + start - 1]
            yearly.dry_spell[year] = dry_age[start:end].max(axis=0)
            for storms, duration in zip(yearly.storms, self.durations):
                before_storm = running[padding + start - duration : padding + end - duration]
                storms[year] = (up_to_today - before_storm).max(axis=0)
        return yearly


class _Realization:
    """Joins the summaries of one realization's blocks, in order, into the yearly values that it is given."""

    def __init__(self, yearly: YearlyValues, first_year: int, durations: tuple[int, ...]) -> None:
        sites = yearly.total.shape[-1]
        self._yearly = yearly
        self._first_year = first_year
        self._durations = durations
        self._last_days = np.zeros((0, sites), np.uint16)  # how the blocks so far ended
        self._closing_dry_days = np.zeros(sites, int)

    def add(self, block: _BlockSummary) -> None:
        first = block.first_year - self._first_year
        years = slice(first, first + len(block.year_ends))
        self._yearly.total[years] += block.yearly.total
        self._join_dry_spells(self._yearly.dry_spell[years], block)
        self._join_storms(self._yearly.storms[:, years], block)

    def _join_dry_spells(self, longest: np.ndarray, block: _BlockSummary) -> None:
        """The block's opening spell goes on from the closing one before it, in each year that it reaches."""
        year_ends = block.year_ends[:, None]
        year_starts = np.append(0, block.year_ends[:-1])[:, None]
        reaches_year = block.opening_dry_days > year_starts
        joined_age = (self._closing_dry_days + np.minimum(block.opening_dry_days, year_ends)) * reaches_year
        longest[...] = np.maximum(np.maximum(longest, block.yearly.dry_spell), joined_age)
        always_dry = block.opening_dry_days == block.year_ends[-1]
        self._closing_dry_days = block.closing_dry_days + self._closing_dry_days * always_dry

    def _join_storms(self, heaviest: np.ndarray, block: _BlockSummary) -> None:
        """The storms that end in the block's first days also have the last days before it."""
        np.maximum(heaviest, block.yearly.storms, out=heaviest)
        across_edge = np.vstack([self._last_days, block.first_days])
        year_of_day = np.searchsorted(block.year_ends, np.arange(len(block.first_days)), side="right")
        for by_year, duration in zip(heaviest, self._durations):
            storms = window_sums(across_edge, duration)[len(self._last_days) :]
            np.maximum.at(by_year, year_of_day, storms.astype(np.uint32))
        self._last_days = np.vstack([self._last_days, block.last_days])[-max(self._durations) :]


def _whole_weights(area_weights: np.ndarray) -> np.ndarray:
    """The weights in whole units. Their running sum is what is rounded, so that each area's still add up."""
    return np.diff(np.rint(np.cumsum(area_weights, axis=0) * _WEIGHT_UNITS), axis=0, prepend=0)


def yearly_extremes(
    simulation: Simulation,
    *,
    realizations: int,
    durations: tuple[int, ...],
    area_weights: np.ndarray,
    workers: Workers,
    progress: Progress,
) -> YearlyValues:
    """Draw an ensemble, and keep only its values by realization, year and site.

    Args:
        simulation: The model, the dates and the seed.
        realizations: How many to draw.
        durations: The lengths of storms, in days.
        area_weights: Each gauge's share in each area's daily rain, shaped (gauges, areas). There may be no area.
        workers: A number of threads, or a cluster.
        progress: Is told the share done, and may cancel.
    """
    model = simulation.model
    last_day = simulation.first_day + simulation.days - 1
    first_year, last_year = model.rule.year_of([simulation.first_day, last_day]).tolist()
    gauges, areas = area_weights.shape
    shape = (realizations, last_year - first_year + 1, gauges + areas)
    size = (2 + len(durations)) * np.prod(shape, dtype=float)  # a total, a dry spell and the storms
    if size > MAX_YEARLY_VALUES:
        raise InputError(
            f"This needs {size:,.0f} yearly values, and the limit is {MAX_YEARLY_VALUES:,}. Lower {RISK_YEARS} or "
            f"{RISK_REALIZATIONS}, or ask for fewer {DURATIONS}."
        )
    summarize = _Summarizer(
        rule=model.rule,
        least_wet_tenths=least_wet(model.wet_threshold),
        durations=durations,
        area_weights=_whole_weights(area_weights),
    )
    ensemble = YearlyValues.zeros(shape, len(durations))
    summaries = simulation.stream(range(1, realizations + 1), summarize, workers, progress)
    for number, blocks in groupby(summaries, attrgetter("realization")):
        own = YearlyValues(*(values[..., number - 1, :, :] for values in ensemble))
        realization = _Realization(own, first_year, durations)
        for block in blocks:
            realization.add(block)
    return ensemble
