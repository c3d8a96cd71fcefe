"""Tasks run on threads or on a Dask cluster, with their results in order."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Callable, TypeVar, Union

from . import __version__
from .errors import InputError, check_range
from .packages import require

T = TypeVar("T")
_MOST_BY_DEFAULT = 8


def in_order(tasks: Iterable[Callable[[], T]], threads: int | None) -> Iterator[T]:
    """Only a few tasks run ahead of the reader, so memory does not grow with their number."""
    threads = min(os.cpu_count() or 1, _MOST_BY_DEFAULT) if threads is None else threads
    check_range("THREADS", threads, 1, 256)
    if threads == 1:
        yield from (task() for task in tasks)
        return
    running: deque[Future[T]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        try:
            for task in tasks:
                running.append(pool.submit(task))
                if len(running) > threads + 1:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()
        finally:
            for future in running:
                future.cancel()


def _installed_version() -> str:
    return __version__


@dataclass(frozen=True)
class Cluster:
    """An existing Dask cluster. Its scheduler and workers need this version of Isohyet."""

    address: str
    patience_s: float = 20

    def _connect(self) -> Any:
        distributed = require("distributed", "A cluster", "distributed")
        try:
            client = distributed.Client(self.address, timeout=self.patience_s, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {self.address}. Check the address, or run without it."
            ) from error
        try:
            client.wait_for_workers(1, self.patience_s)
            versions = {*client.run(_installed_version).values(), client.run_on_scheduler(_installed_version)}
        except (ImportError, TimeoutError, distributed.TimeoutError) as error:
            versions = {"none" if isinstance(error, ImportError) else "no worker"}
        if versions != {__version__}:
            client.close()
            raise InputError(
                f"The cluster at {self.address} needs workers, and Isohyet {__version__} on them and on its scheduler; "
                f"it has {', '.join(sorted(versions))}. Start workers, or install it there."
            )
        return client

    def in_order(self, work: Callable[..., T], shared: Any, items: Iterable[Any]) -> Iterator[T]:
        """`work(shared, item)` of each item. Dask runs again whatever a lost worker held."""
        running: deque[Any] = deque()
        with self._connect() as client:
            # As a task and not as scattered data, it can be made again if the workers that hold it die.
            held, ahead = client.submit(list, [shared], pure=False), 2 * sum(client.nthreads().values())
            for item in items:
                running.append(client.submit(_with_shared, work, held, item, pure=False))
                if len(running) > ahead:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()


def _with_shared(work: Callable[..., T], held: list[Any], item: Any) -> T:
    return work(held[0], item)


Workers = Union[int, Cluster, None]  # a number of threads, or a cluster
