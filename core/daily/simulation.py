"""Drawing daily rain in blocks, so that memory does not grow with the years.

Each block of each realization has its own random stream, so a realization depends on the seed and its number alone,
whatever the threads.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any, Callable, TypeVar

import numpy as np

from ..calendars import month_serial
from ..errors import InputError, check_range
from ..network import Network
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..workers import Cluster, Workers, in_order
from .depths import MISSING, as_mm
from .latent import Latent, LatentGenerator
from .published import PublishedGenerator

if TYPE_CHECKING:
    from .model import DailyModel

MAX_YEARS = 1_000_000
MAX_IN_MEMORY = 200_000_000
T = TypeVar("T")
Block = tuple[np.ndarray, np.ndarray]  # dates, and tenths of a millimetre by day and gauge


def generator_of(model: DailyModel) -> LatentGenerator | PublishedGenerator:
    if isinstance(model.occurrence, Latent):
        return LatentGenerator(model, model.occurrence, model.amounts)
    return PublishedGenerator(model, model.occurrence)


def _whole(work: Callable[[int], Iterator[Callable[[], T]]], realization: int) -> list[T]:
    return [task() for task in work(realization)]


def _numbered(realization: int, dates: np.ndarray, tenths: np.ndarray) -> tuple[int, np.ndarray]:
    return realization, tenths


class Simulation:
    """A model, a span of days and a seed. Realizations are numbered from 1."""

    notes: Sequence[str] = ()

    def __init__(self, model: DailyModel, first_day: np.datetime64, days: int, seed: int | None) -> None:
        self.model, self.first_day, self.days, self.seed = model, first_day, days, settle_seed(seed)
        ends = [int((model.rule.start_of(each.period[1] + 1) - first_day).astype(int)) for each in model.earlier]
        edges = np.clip([0, *ends, days], 0, days).tolist()
        self._regimes = [
            (generator_of(each), first_day + start, end - start)
            for each, start, end in zip((*model.earlier, model), edges, edges[1:])
            if end > start
        ]

    @classmethod
    def of_years(cls, model: DailyModel, start_year: int, years: int, seed: int | None) -> Simulation:
        check_range("START_YEAR", start_year, 1, 9999)
        check_range("YEARS", years, 1, MAX_YEARS)
        first, end = model.rule.start_of([start_year, start_year + years])
        return cls(model, first, int((end - first).astype(int)), seed)

    def random(self, *key: int) -> np.random.Generator:
        return np.random.Generator(np.random.SFC64(np.random.SeedSequence(self.seed, spawn_key=key)))

    def tasks(self, realization: int) -> Iterator[Callable[[], Block]]:
        """Pieces of work that may run at the same time, in the order of their dates."""
        for at, (generator, first_day, days) in enumerate(self._regimes):
            for task in generator.tasks(first_day, days, partial(self.random, realization, at)):
                yield partial(self._in_season, task)

    def _in_season(self, task: Callable[[], Block]) -> Block:
        dates, tenths = task()
        if len(self.model.months) < 12:
            tenths[~np.isin(month_serial(dates, self.model.rule.calendar) % 12 + 1, self.model.months)] = MISSING
        return dates, tenths

    def _work(self, then: Callable[..., T], number: int) -> Iterator[Callable[[], tuple[int, T]]]:
        def run(task: Callable[[], Block]) -> tuple[int, T]:
            dates, tenths = task()
            return len(dates), then(number, dates, tenths)

        return (partial(run, task) for task in self.tasks(number))

    def stream(
        self,
        realizations: Iterable[int],
        then: Callable[[int, np.ndarray, np.ndarray], T],
        workers: Workers = None,
        progress: Progress = SILENT,
    ) -> Iterator[T]:
        """`then(realization, dates, tenths)` of every block, in order. It runs on the workers too."""
        numbers, done = list(realizations), 0
        progress(0)
        if isinstance(workers, Cluster):
            results: Iterable[Any] = chain.from_iterable(workers.in_order(_whole, partial(self._work, then), numbers))
        else:
            results = in_order((task for number in numbers for task in self._work(then, number)), workers)
        for days, result in results:
            done += days
            progress(done / (self.days * len(numbers)))
            yield result

    def blocks(self, realization: int, progress: Progress = SILENT, threads: int | None = None) -> Iterator[Block]:
        return self.stream([realization], lambda _, dates, tenths: (dates, tenths), threads, progress)

    def check_fits_in_memory(self) -> None:
        if (cells := self.days * len(self.model.stations)) > MAX_IN_MEMORY:
            raise InputError(
                f"A realization has {cells:,} values, and at most {MAX_IN_MEMORY:,} can be held whole or saved as a "
                "store. Lower YEARS, or write it to a CSV file only."
            )

    def networks(
        self, realizations: Iterable[int], workers: Workers = None, progress: Progress = SILENT
    ) -> Iterator[Network]:
        self.check_fits_in_memory()
        for _, blocks in groupby(self.stream(realizations, _numbered, workers, progress), itemgetter(0)):
            rain = as_mm(np.concatenate([tenths for _, tenths in blocks]))
            yield Network(self.model.stations, self.first_day + np.arange(self.days), rain, "daily", self.model.rule)

    def network(self, realization: int = 1, progress: Progress = SILENT) -> Network:
        return next(self.networks([realization], progress=progress))
