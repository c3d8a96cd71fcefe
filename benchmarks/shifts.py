"""Regime shifts of four parameters by twelve months, with significance and joint regimes, on synthetic gauges."""

from __future__ import annotations

import time
from functools import partial

from ..core.jobs.records import Period
from ..core.jobs.shifts import map_regime_shifts
from ..core.sample.basin import sample_network
from .measure import seconds, verdict


def run() -> None:
    work = (
        partial(map_regime_shifts, sample_network(gauges, 88), Period(), ["p01", "p11", "shape", "scale"], "month")
        for gauges in (54, 540)
    )
    small, large = (seconds(each, clock=time.process_time) for each in work)
    verdict("54 gauges by 88 years, CPU", small, "s", most=15)
    verdict("ten times the gauges: time", large / small, "x", most=12)
