"""Return levels straight from an ensemble. Each block is boiled down to a few numbers a year where it is drawn."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..aggregate import spell_ages, whole_numbers, window_sums
from ..calendars import YearRule
from ..errors import InputError, check_range
from ..messages import Caution
from ..options import DROUGHT_YEARS, RETURN_PERIODS, STORM_DAYS
from ..progress import SILENT, Progress
from ..workers import Workers
from .depths import MISSING, least_wet
from .simulation import Simulation

_SHORT_YEARS = 20
MAX_YEARLY_VALUES = 200_000_000
WEIGHT_UNITS = 10_000  # whole weights make an area's sum exact, and so the same on every machine


@dataclass(frozen=True, eq=False)
class _Digest:
    """What a block says by itself of the years that it touches, and its two ends, which join it to its neighbours."""

    realization: int
    first_year: int
    year_ends: np.ndarray  # in rows
    yearly: np.ndarray  # by statistic, year and site: the total, the longest dry spell, and each duration's wettest
    head: np.ndarray
    tail: np.ndarray
    opening_spell: np.ndarray
    closing_spell: np.ndarray


@dataclass(frozen=True, eq=False)
class _Digester:
    rule: YearRule
    least_wet: int
    durations: tuple[int, ...]
    weights: np.ndarray  # by gauge and area

    def __call__(self, realization: int, dates: np.ndarray, tenths: np.ndarray) -> _Digest:
        modelled = tenths[:, :1] != MISSING
        rain = tenths if modelled.all() else tenths * modelled
        if self.weights.size:
            rain = np.hstack([rain, np.rint(rain @ self.weights / WEIGHT_UNITS).astype(np.uint16)])
        first, last = self.rule.year_of(dates[[0, -1]]).tolist()
        ends = np.minimum((self.rule.start_of(np.arange(first, last + 1) + 1) - dates[0]).astype(int), len(dates))
        spans, reach = list(zip([0, *ends], ends)), max(self.durations)
        running = np.zeros((reach + len(rain), rain.shape[1]), np.uint32)  # it may wrap round; differences stay right
        np.cumsum(rain, axis=0, out=running[reach:])
        dry = (rain < self.least_wet) & modelled
        ages, yearly = spell_ages(dry), np.empty((2 + len(self.durations), len(ends), rain.shape[1]), np.uint32)
        for year, (start, end) in enumerate(spans):
            now = running[reach + start : reach + end]
            yearly[0, year], yearly[1, year] = now[-1] - running[reach + start - 1], ages[start:end].max(axis=0)
            for at, days in enumerate(self.durations, 2):
                yearly[at, year] = (now - running[reach + start - days : reach + end - days]).max(axis=0)
        opening = np.where(ages[-1] == len(dry), len(dry), dry.argmin(axis=0))
        return _Digest(
            realization, first, ends, yearly, rain[:reach].copy(), rain[-reach:].copy(), opening, ages[-1].copy()
        )


def _yearly(
    simulation: Simulation, realizations: int, digester: _Digester, workers: Workers, progress: Progress
) -> np.ndarray:
    """By statistic, realization, year and site, in tenths of a millimetre or in days."""
    first, last = digester.rule.year_of([simulation.first_day, simulation.first_day + simulation.days - 1])
    shape = (2 + len(digester.durations), realizations, int(last - first + 1), sum(digester.weights.shape))
    if (size := np.prod(shape, dtype=float)) > MAX_YEARLY_VALUES:
        raise InputError(
            f"This needs {size:,.0f} yearly values, and the limit is {MAX_YEARLY_VALUES:,}. Lower YEARS or "
            "REALIZATIONS, or ask for fewer DURATIONS."
        )
    found, realization = np.zeros(shape, np.uint32), 0
    for block in simulation.stream(range(1, realizations + 1), digester, workers, progress):
        if block.realization != realization:
            realization, tail, spell = block.realization, block.tail[:0], np.zeros(shape[-1], int)
        years = found[:, realization - 1, block.first_year - first :][:, : len(block.year_ends)]
        years[0] += block.yearly[0]
        years[1:] = np.maximum(years[1:], block.yearly[1:])
        ends, starts = block.year_ends[:, None], np.append(0, block.year_ends[:-1])[:, None]
        years[1] = np.maximum(
            years[1], (spell + np.minimum(block.opening_spell, ends)) * (block.opening_spell > starts)
        )
        joined, year_of = (
            np.vstack([tail, block.head]),
            np.searchsorted(block.year_ends, np.arange(len(block.head)), "right"),
        )
        for at, days in enumerate(digester.durations, 2):
            np.maximum.at(years[at], year_of, window_sums(joined, days)[len(tail) :].astype(np.uint32))
        spell = block.closing_spell + spell * (block.opening_spell == ends[-1])
        tail = np.vstack([tail, block.tail])[-max(digester.durations) :]
    return found


def _levels(values: np.ndarray, chances: np.ndarray, overlap: int = 1) -> tuple[np.ndarray, np.ndarray]:
    """Quantiles by chance and site, and their standard errors from the order statistics around them."""
    sd = np.sqrt(chances * (1 - chances) * (overlap + 1) / 2 / len(values))
    ends = np.clip([chances - 2 * sd, chances + 2 * sd], 0, 1)
    ordered = np.sort(np.ascontiguousarray(values.T), axis=1)
    place = np.vstack([chances, ends]) * (len(values) - 1)
    below, above = (ordered[:, side(place).astype(int)].astype(float) for side in (np.floor, np.ceil))
    level, low, high = np.moveaxis(below + (above - below) * (place % 1), 0, -1)
    return level, (high - low) * (sd / (ends[1] - ends[0]))[:, None]


@dataclass(frozen=True, eq=False)
class Risk:
    table: pd.DataFrame  # a row for each gauge, then one for each area
    statistics: dict[str, tuple[str, str]]  # each field's stem, with its title and unit
    periods: tuple[int, ...]
    years: int
    notes: tuple[str, ...]


def assess_risk(
    simulation: Simulation,
    realizations: int = 1,
    periods: Sequence[float] = (),
    durations: Sequence[float] = (),
    droughts: Sequence[float] = (),
    area_weights: np.ndarray | None = None,
    workers: Workers = None,
    progress: Progress = SILENT,
) -> Risk:
    """`area_weights` are by gauge and area. A drought's level is the mean annual rain of so many years in a row."""
    check_range("REALIZATIONS", realizations, 1, 1_000_000)
    model, days = simulation.model, whole_numbers("DURATIONS", durations, 1, 30) or STORM_DAYS
    every, length = (
        whole_numbers("RETURN_PERIODS", periods, 2, 100_000) or RETURN_PERIODS,
        round(simulation.days / 365.25),
    )
    runs = whole_numbers("DROUGHT_YEARS", droughts, 1, min(length, 30)) or [
        each for each in DROUGHT_YEARS if each <= length
    ]
    if (years := length * realizations) < every[-1]:
        raise InputError(f"{years:,} years cannot show a {every[-1]:,}-year level. Raise YEARS or REALIZATIONS.")
    weights = np.zeros((len(model.stations), 0)) if area_weights is None else area_weights
    units = np.diff(np.rint(np.cumsum(weights, axis=0) * WEIGHT_UNITS), axis=0, prepend=0)
    digester = _Digester(model.rule, least_wet(model.wet_threshold), tuple(days), units)
    totals, spells, *storms = _yearly(simulation, realizations, digester, workers, progress.part(0, 0.9))
    rare, columns, statistics = 1 / np.array(every), {"mean_annual_mm": totals.mean(axis=(0, 1)) / 10}, {}

    def add(
        stem: str, title: str, unit: str, values: np.ndarray, chances: np.ndarray, per: float, overlap: int = 1
    ) -> None:
        progress.check()
        statistics[stem] = (title, unit)
        for period, level, error in zip(every, *_levels(values.reshape(-1, values.shape[-1]), chances, overlap)):
            columns[f"{stem}_{period}y_{unit}"], columns[f"{stem}_{period}y_se_{unit}"] = level / per, error / per

    for count, peaks in zip(days, storms):
        add(f"max_{count}d", f"{count}-day rain", "mm", peaks, 1 - rare, 10)
    add("dry_spell", "Longest dry spell", "days", spells, 1 - rare, 1)
    for count in runs:
        sums = sum(totals[:, at : length - count + 1 + at] for at in range(count))
        add(f"drought_{count}yr", f"{count}-year drought", "mm", np.asarray(sums), rare, 10 * count, count)
    first, last = model.period
    notes: list[str] = [
        f"{years:,} years with seed {simulation.seed}: {model.description}, fitted on {first} to {last}.",
        *model.rule.split_season(model.months),
    ]
    if last - first + 1 < _SHORT_YEARS:
        notes.append(
            Caution(
                f"The model rests on {last - first + 1} years or fewer, so its rare levels, and above all its "
                "droughts, are rough."
            )
        )
    if length < _SHORT_YEARS:
        notes.append(
            Caution(
                f"Each realization starts afresh, which cuts long dry spells short. Raise YEARS from {length} to 100 "
                "or more."
            )
        )
    if years < 20 * every[-1]:
        notes.append(
            Caution(f"{years:,} years are few for a {every[-1]:,}-year level. Use {20 * every[-1]:,} or more.")
        )
    if model.earlier:
        notes.append(
            Caution("This model has several regimes, and its levels mix them. Fit one regime for a design value.")
        )
    if len(model.months) < 12:
        notes.append("Only the modelled months count, and a dry spell ends with them.")
    return Risk(pd.DataFrame(columns), statistics, tuple(every), years, tuple(notes))
