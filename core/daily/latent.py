"""The latent generator: two Gaussian fields, one that decides where it rains and one that adds to how much.

A day is wet when Z passes the month's limit. Its depth is the quantile that V = wZ + sqrt(1 - w²)E has among wet days,
so the heart of a storm is wetter than its edge. Each field is the sum of weather (an AR(2) from day to day), a term
that lasts a month and a term that lasts a year.

A storm reaches one gauge today and the next tomorrow, or is booked so. The weather's shocks therefore have two
correlations between gauges: a high one for their sum over two days, and a lower one for their difference.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Callable

import numpy as np
from scipy import signal, special

from ..calendars import month_length
from ..network import Stations
from .amounts import Amount
from .depths import COARSE_SCORES, depth_table, look_up
from .spatial_correlation import SpatialCorrelation, mixed, mixers
from .wilks import bivariate_normal_cdf

if TYPE_CHECKING:
    from .model import DailyModel

_BLOCK_SITE_YEARS = 4000
_FEWEST_BLOCK_YEARS = 8


@dataclass(frozen=True, eq=False)
class Field:
    """A field of unit variance. The weather has what the monthly and yearly terms' shares leave."""

    lags: np.ndarray  # the weather's correlation after one day and after two, by month and gauge
    month_share: np.ndarray  # by month and gauge
    weather: SpatialCorrelation  # of the lasting part of the weather's shocks, by month
    timing: SpatialCorrelation  # of their change from day to day, by month
    balance: np.ndarray  # by month and gauge: how a year's monthly terms offset each other


@dataclass(frozen=True, eq=False)
class Latent:
    wet_share: np.ndarray  # by month and gauge
    coupling: np.ndarray  # w, by month
    where: Field  # Z
    depth: Field  # E
    year_share: np.ndarray  # by gauge, in both fields
    year_memory: float  # the yearly terms' correlation with the year before
    slow: SpatialCorrelation  # of the monthly and yearly terms; one period


def autoregression(lags: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The two coefficients of the AR(2) with these correlations and unit variance, and the SD of its shocks."""
    first, second = lags
    late = (second - first**2) / (1 - first**2)
    return first * (1 - late), late, np.sqrt((1 - first**2) * (1 - late**2))


def balanced(terms: np.ndarray, balance: np.ndarray) -> np.ndarray:
    """Monthly terms, with the months first, that partly cancel over the year. Each keeps its variance."""
    return (terms - balance * (balance * terms).sum(axis=0)) / balanced_sd(balance)


def balanced_sd(balance: np.ndarray) -> np.ndarray:
    return np.sqrt(1 - balance**2 * (2 - (balance**2).sum(axis=0)))


def wet_ranks(wet_share: np.ndarray, coupling: float) -> np.ndarray:
    """By gauge, the normal score among wet days of V at each of COARSE_SCORES."""
    share = np.clip(wet_share, 1e-4, 1 - 1e-4)[:, None]
    above = bivariate_normal_cdf(special.ndtri(share), -COARSE_SCORES, np.array(coupling)) / share
    return -special.ndtri(np.minimum.accumulate(above.clip(1e-12, 1 - 1e-7), axis=1))


def _shock_mixers(field: Field, stations: Stations, sds: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """By month, what today's noise and yesterday's give to today's shock. At any one gauge the shocks stay white."""
    for lasting, changing, sd in zip(mixers(field.weather, stations), mixers(field.timing, stations), sds):
        yield (lasting + changing) * sd / 2, (lasting - changing) * sd / 2


class LatentGenerator:
    """Draws blocks of whole years. The years of a block lie side by side, so each step works on many at once."""

    def __init__(self, model: DailyModel, latent: Latent, amounts: Sequence[Sequence[Amount]]) -> None:
        fields, stations = (latent.where, latent.depth), model.stations
        self._rule, self._gauges, self._latent = model.rule, len(stations), latent
        self._limits = (-special.ndtri(latent.wet_share)).astype(np.float32)
        self._depths = [
            depth_table(amounts[month], model.wet_threshold, wet_ranks(latent.wet_share[month], latent.coupling[month]))
            for month in range(12)
        ]
        # By month, field, (year) and gauge.
        first, second, shock = np.array([autoregression(field.lags) for field in fields], np.float32).transpose(
            1, 2, 0, 3
        )
        monthly = np.array([field.month_share for field in fields], np.float32).transpose(1, 0, 2)
        yearly = latent.year_share.astype(np.float32)
        self._first, self._second = first[:, :, None], second[:, :, None]
        self._month_sd, self._year_sd = np.sqrt(monthly)[:, :, None], np.sqrt(yearly)
        shock = shock * np.sqrt(1 - monthly - yearly)
        self._weather = [list(_shock_mixers(field, stations, shock[:, at])) for at, field in enumerate(fields)]
        self._balance = np.array([field.balance for field in fields], np.float32).transpose(1, 0, 2)[:, :, None]
        self._slow = mixers(latent.slow, stations)[0]

    def tasks(
        self, first_day: np.datetime64, days: int, stream: Callable[..., np.random.Generator]
    ) -> Iterator[Callable[[], tuple[np.ndarray, np.ndarray]]]:
        first, last = self._rule.year_of([first_day, first_day + days - 1]).tolist()
        size = max(_FEWEST_BLOCK_YEARS, min(_BLOCK_SITE_YEARS // self._gauges, 400))
        random, memory = stream(), self._latent.year_memory
        state = memory * random.standard_normal((2, 1, self._gauges))
        for block, start in enumerate(range(first, last + 1, size)):
            shocks = random.standard_normal((2, min(size, last + 1 - start), self._gauges))
            yearly, state = signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], shocks, axis=1, zi=state)
            yield partial(
                self._block,
                start,
                yearly.astype(np.float32),
                partial(stream, block),
                partial(stream, block + 1),
                first_day,
                days,
            )

    def _shocks(self, month: int, length: int, years: int, random: np.random.Generator) -> np.ndarray:
        """By field, day, year and gauge."""
        shocks = np.empty((2, length * years, self._gauges), np.float32)
        for field, weather in zip(shocks, self._weather):
            noise = random.standard_normal(((length + 1) * years, self._gauges), np.float32)
            today, yesterday = weather[month]
            mixed(noise[years:], today, field)
            field += mixed(noise[:-years], yesterday)
        return shocks.reshape(2, length, years, -1)

    def _persist(self, month: int, weather: np.ndarray, before: np.ndarray, lengths: np.ndarray) -> np.ndarray:
        """Turn a month's shocks into weather, in place, from the two days before. Returns its own last two."""
        older, old = before[:, 0], before[:, 1]
        first, second = (np.broadcast_to(part[month], old.shape).copy() for part in (self._first, self._second))
        step = np.empty_like(first)
        for today in weather.transpose(1, 0, 2, 3):
            today += np.multiply(first, old, out=step)
            today += np.multiply(second, older, out=step)
            older, old = old, today
        return weather[:, lengths + [[-2], [-1]], np.arange(len(lengths))]

    def _block(
        self,
        first_year: int,
        yearly: np.ndarray,
        own: Callable[[int], np.random.Generator],
        following: Callable[[int], np.random.Generator],
        first_day: np.datetime64,
        days: int,
    ) -> tuple[np.ndarray, np.ndarray]:
        years, gauges, random = yearly.shape[1], self._gauges, own(0)
        months = (self._rule.months - 1).tolist()
        lengths = month_length(
            self._rule.first_month(first_year + np.arange(-1, years))[:, None] + np.arange(12), self._rule.calendar
        )
        starts = (np.cumsum(lengths[1:]) - lengths[1:].ravel()).reshape(years, 12)
        # A month forgets how it began, so the last one can be run first to give each year its start. The month before
        # a block has a stream of its own, which both neighbours draw, so that blocks join up in any order.
        draws = ((1, own(1)), (years - 1, random), (1, following(1)))
        closing = np.concatenate(
            [
                self._shocks(months[-1], 31, *each) if each[0] else np.empty((2, 31, 0, gauges), np.float32)
                for each in draws
            ],
            axis=2,
        )
        before = self._persist(months[-1], closing.copy(), np.zeros_like(closing[:, :2]), lengths[:, -1])[:, :, :-1]
        yearly = mixed(yearly, self._slow) * self._year_sd
        monthly = mixed(random.standard_normal((12, *yearly.shape), np.float32), self._slow)
        monthly = balanced(monthly, self._balance) * self._month_sd
        tenths = np.empty((lengths[1:].sum() + 1, gauges), np.uint16)  # the spare row takes days that do not exist
        for at, month in enumerate(months):
            length = lengths[1:, at]
            fields = closing[:, :, 1:] if at == 11 else self._shocks(month, int(length.max()), years, random)
            before = self._persist(month, fields, before, length)
            slow = monthly[month] + yearly
            (where, depth), coupling = fields, float(self._latent.coupling[month])
            where += slow[0]
            wet = where > self._limits[month]
            where *= coupling
            depth += slow[1]
            depth *= (1 - coupling**2) ** 0.5
            depth += where
            rain = look_up(self._depths[month], depth)
            rain *= wet
            day = np.arange(len(rain))[:, None]
            tenths[np.where(day < length, starts[:, at] + day, -1)] = rain
        dates = self._rule.start_of(first_year) + np.arange(len(tenths) - 1)
        kept = slice(*np.searchsorted(dates, [first_day, first_day + days]))
        return dates[kept], tenths[kept]
