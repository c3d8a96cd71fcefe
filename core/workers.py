"""Tasks run on threads or on a Dask cluster, with their results in order."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Callable, TypeVar, Union

from . import __version__
from .errors import InputError
from .options.shared import MOST_THREADS_BY_DEFAULT, THREADS
from .packages import require

T = TypeVar("T")
_TASKS_PER_CLUSTER_THREAD = 2  # one at work and one waiting


def in_order(tasks: Iterable[Callable[[], T]], threads: int | None) -> Iterator[T]:
    """The result of each task, in the order of the tasks. With `threads` None there is one for each core, to a limit.

    Only a few tasks run ahead of the reader, so memory does not grow with their number.
    """
    if threads is None:
        threads = min(os.cpu_count() or 1, MOST_THREADS_BY_DEFAULT)
    THREADS.check(threads)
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


@dataclass(frozen=True)
class Cluster:
    """An existing Dask cluster. Its scheduler and workers need this version of Isohyet.

    Parameters
    ----------
    address
        The scheduler's, such as tcp://HOST:8786.
    patience_s
        How many seconds to wait for the scheduler, and then for a first worker.
    """

    address: str
    patience_s: float = 20

    def in_order(self, work: Callable[..., T], shared: Any, items: Iterable[Any]) -> Iterator[T]:
        """`work(shared, item)` of each item, in their order. Dask runs again whatever a lost worker held."""
        running: deque[Any] = deque()
        with self._connect() as client:
            # As a task and not as scattered data, it can be made again if the workers that hold it die.
            shared_in_list = client.submit(list, [shared], pure=False)
            most_running = _TASKS_PER_CLUSTER_THREAD * sum(client.nthreads().values())
            for item in items:
                running.append(client.submit(_with_shared, work, shared_in_list, item, pure=False))
                if len(running) > most_running:
                    yield running.popleft().result()
            while running:
                yield running.popleft().result()

    def _connect(self) -> Any:
        """A Dask client, once the cluster is known to have workers and the right version."""
        distributed = require("distributed", "A cluster")
        try:
            client = distributed.Client(self.address, timeout=self.patience_s, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {self.address}. Check the address, or run without it."
            ) from error
        try:
            client.wait_for_workers(1, self.patience_s)
            versions = set(client.run(_installed_version).values())
            versions.add(client.run_on_scheduler(_installed_version))
        except ImportError:
            versions = {"none"}
        except (TimeoutError, distributed.TimeoutError):
            versions = {"no worker"}
        if versions != {__version__}:
            client.close()
            raise InputError(
                f"The cluster at {self.address} needs workers, and Isohyet {__version__} on them and on its scheduler; "
                f"it has {', '.join(sorted(versions))}. Start workers, or install it there."
            )
        return client


def _installed_version() -> str:
    return __version__


def _with_shared(work: Callable[..., T], shared_in_list: list[Any], item: Any) -> T:
    return work(shared_in_list[0], item)


Workers = Union[int, Cluster, None]  # a number of threads, or a cluster
