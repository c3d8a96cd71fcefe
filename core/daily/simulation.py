"""Drawing daily rain in blocks, so that memory does not grow with the years.

Each block of each realization has its own random stream, so a realization depends on the seed and its number alone,
whatever the threads.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from operator import itemgetter
from typing import Any, Callable, NamedTuple, TypeVar

import numpy as np

from ..calendars import month_serial
from ..errors import InputError, not_none
from ..network import Network
from ..options.simulation import START_YEAR, YEARS
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..workers import Cluster, Workers, in_order
from .depths import MISSING, as_mm
from .fitted import FittedModel
from .generators import generator_named
from .generators.interface import Block, Sampler

MAX_YEARS = int(not_none(YEARS.limits)[1])
MAX_IN_MEMORY = 200_000_000  # gauge-days in one realization that is held whole, which is 1.6 GB of floats
T = TypeVar("T")


def sampler_of(model: FittedModel) -> Sampler:
    """The sampler that draws a model's own rain, without regard to its earlier regimes."""
    return generator_named(model.method).sampler(model)


class _Regime(NamedTuple):
    """A span of a simulation that is drawn from one model."""

    sampler: Sampler
    first_day: np.datetime64
    days: int


def _regimes(model: FittedModel, first_day: np.datetime64, days: int) -> list[_Regime]:
    """The regimes that rule some of these days. Each earlier one ends with its period, and the last goes on."""
    end_dates = [model.rule.start_of(earlier.period[1] + 1) for earlier in model.earlier]
    end_days = [int((date - first_day).astype(int)) for date in end_dates]
    edges = np.clip([0, *end_days, days], 0, days).tolist()
    regimes = []
    for ruling_model, start, end in zip((*model.earlier, model), edges, edges[1:]):
        if end > start:
            regimes.append(_Regime(sampler_of(ruling_model), first_day + start, end - start))
    return regimes


def _run_realization(tasks_of: Callable[[int], Iterator[Callable[[], T]]], realization: int) -> list[T]:
    """What one worker of a cluster does."""
    return [task() for task in tasks_of(realization)]


def _numbered(realization: int, dates: np.ndarray, tenths: np.ndarray) -> tuple[int, np.ndarray, np.ndarray]:
    return realization, dates, tenths


class Simulation:
    """A model, a span of days and a seed, from which any realization can be drawn. Realizations are numbered from 1.

    Nothing is drawn until it is asked for, and a realization that is drawn again is the same.

    Attributes:
        model: what is drawn from.
        first_day: the first date of every realization.
        days: the length of every realization.
        seed: the one that was given, or else the one that was chosen.
        notes: what the user should know about the simulation.
    """

    notes: Sequence[str] = ()

    def __init__(self, model: FittedModel, first_day: np.datetime64, days: int, seed: int | None) -> None:
        self.model = model
        self.first_day = first_day
        self.days = days
        self.seed = settle_seed(seed)
        self._regimes = _regimes(model, first_day, days)

    @classmethod
    def of_years(cls, model: FittedModel, start_year: int, years: int, seed: int | None) -> Simulation:
        """A simulation of whole years, in the model's calendar and from the month in which its year starts."""
        START_YEAR.check(start_year)
        YEARS.check(years)
        first_day, end_day = model.rule.start_of([start_year, start_year + years])
        return cls(model, first_day, int((end_day - first_day).astype(int)), seed)

    def random(self, *key: int) -> np.random.Generator:
        """The random stream of this seed and key, which is independent of every other key's."""
        return np.random.Generator(np.random.SFC64(np.random.SeedSequence(self.seed, spawn_key=key)))

    def tasks(self, realization: int) -> Iterator[Callable[[], Block]]:
        """Pieces of work that each draw one block, in the order of their dates. They may run at the same time."""
        for index, regime in enumerate(self._regimes):
            streams = partial(self.random, realization, index)
            for task in regime.sampler.tasks(regime.first_day, regime.days, streams):
                yield partial(self._in_modelled_months, task)

    def _in_modelled_months(self, task: Callable[[], Block]) -> Block:
        dates, tenths = task()
        if len(self.model.months) < 12:
            month = month_serial(dates, self.model.rule.calendar) % 12 + 1
            tenths[~np.isin(month, self.model.months)] = MISSING
        return dates, tenths

    def _tasks_then(self, then: Callable[..., T], realization: int) -> Iterator[Callable[[], tuple[int, T]]]:
        """Tasks that each return the number of days in their block, and what `then` makes of it."""

        def run(task: Callable[[], Block]) -> tuple[int, T]:
            dates, tenths = task()
            return len(dates), then(realization, dates, tenths)

        return (partial(run, task) for task in self.tasks(realization))

    def stream(
        self,
        realizations: Iterable[int],
        then: Callable[[int, np.ndarray, np.ndarray], T],
        workers: Workers = None,
        progress: Progress = SILENT,
    ) -> Iterator[T]:
        """What a function makes of every block, in the order of the realizations and their dates.

        Args:
            realizations: their numbers.
            then: called as `then(realization, dates, tenths)` on the worker that drew the block. `tenths` are uint16
                tenths of a millimetre by day and gauge, and `depths.MISSING` in months that are not modelled.
            workers: a number of threads, or a cluster. Threads share blocks, and a cluster shares realizations.
            progress: told after each block.
        """
        numbers = list(realizations)
        tasks_of = partial(self._tasks_then, then)
        progress(0)
        results: Iterable[Any]
        if isinstance(workers, Cluster):
            results = chain.from_iterable(workers.in_order(_run_realization, tasks_of, numbers))
        else:
            results = in_order(chain.from_iterable(map(tasks_of, numbers)), workers)
        days_done = 0
        for days, result in results:
            days_done += days
            progress(days_done / (self.days * len(numbers)))
            yield result

    def blocks(self, realization: int, progress: Progress = SILENT, threads: int | None = None) -> Iterator[Block]:
        """One realization as blocks of dates and their tenths of a millimetre, as in `stream`."""
        return self.stream([realization], lambda _, dates, tenths: (dates, tenths), workers=threads, progress=progress)

    def pieces(
        self, realizations: Iterable[int], workers: Workers = None, progress: Progress = SILENT
    ) -> Iterator[Iterator[Network]]:
        """Each realization as consecutive daily networks in mm, a block each. Read one to its end before the next."""
        stations = self.model.stations
        numbered_blocks = self.stream(realizations, _numbered, workers=workers, progress=progress)
        for _, blocks in groupby(numbered_blocks, key=itemgetter(0)):
            yield (Network(stations, dates, as_mm(tenths), rule=self.model.rule) for _, dates, tenths in blocks)

    def check_fits_in_memory(self) -> None:
        """Refuse a realization that is too large to be held whole."""
        cells = self.days * len(self.model.stations)
        if cells > MAX_IN_MEMORY:
            raise InputError(
                f"A realization has {cells:,} values, and at most {MAX_IN_MEMORY:,} can be held whole or saved as a "
                f"store. Lower {YEARS}, or write it to a CSV file only."
            )

    def networks(
        self, realizations: Iterable[int], workers: Workers = None, progress: Progress = SILENT
    ) -> Iterator[Network]:
        """Whole realizations, one after another, each as a daily network in mm."""
        self.check_fits_in_memory()
        numbered_blocks = self.stream(realizations, _numbered, workers=workers, progress=progress)
        for _, blocks in groupby(numbered_blocks, key=itemgetter(0)):
            rain = as_mm(np.concatenate([tenths for _, _, tenths in blocks]))
            dates = self.first_day + np.arange(self.days)
            yield Network(self.model.stations, dates, rain, step="daily", rule=self.model.rule)

    def network(self, realization: int = 1, progress: Progress = SILENT) -> Network:
        """One whole realization, as a daily network in mm."""
        return next(self.networks([realization], progress=progress))
