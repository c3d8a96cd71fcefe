"""Regime shifts of four parameters by twelve months, with significance and joint regimes, on synthetic gauges."""

from __future__ import annotations

import time
from functools import partial

from ..core.jobs.common.period import Period
from ..core.jobs.map_regime_shifts import map_regime_shifts
from ..core.options.shared import WET_THRESHOLD
from ..core.options.shifts import CUTOFF_YEARS, SIGNIFICANCE
from ..core.progress import SILENT
from ..core.sample.basin import sample_network
from .measure import seconds, verdict


def _cpu_seconds(gauges: int) -> float:
    work = partial(
        map_regime_shifts,
        network=sample_network(gauges, 88),
        years_used=Period(),
        variables=["p01", "p11", "shape", "scale"],
        period="month",
        months=(),
        wet_threshold=WET_THRESHOLD.default,
        cutoff_years=CUTOFF_YEARS.default,
        significance=SIGNIFICANCE.default,
        wanted=(),
        progress=SILENT,
    )
    return seconds(work, clock=time.process_time)


def run() -> None:
    small = _cpu_seconds(54)
    large = _cpu_seconds(540)
    verdict("54 gauges by 88 years, CPU", small, "s", most=15)
    verdict("ten times the gauges: time", large / small, "x", most=12)
