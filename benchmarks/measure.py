"""Timing, memory and the printed verdicts."""

from __future__ import annotations

import time
import tracemalloc
from typing import Any, Callable


def seconds(work: Callable[[], Any], repeats: int = 1, clock: Callable[[], float] = time.perf_counter) -> float:
    """The best of some runs."""
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def peak_mb(work: Callable[[], Any]) -> float:
    """The most that Python and NumPy allocate at once."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def verdict(
    what: str, value: float, unit: str, least: float | None = None, most: float | None = None, detail: str = ""
) -> None:
    target = f"at least {least:g}" if least is not None else f"at most {most:g}" if most is not None else ""
    met = (least is None or value >= least) and (most is None or value <= most)
    outcome = f"{'met' if met else 'MISSED'}: {target}" if target else ""
    print(f"  {what:<58}{value:>9.3g} {unit:<3} {outcome:<22}{detail}", flush=True)
