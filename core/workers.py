"""Tasks run on threads, with their results in order."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Callable, TypeVar

from .errors import check_range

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
