"""Return levels from 100,000 years at 59 synthetic gauges, against only drawing those years."""

from __future__ import annotations

import time
from functools import partial

from ..core.daily.fitting import fit_daily
from ..core.daily.risk import assess_risk
from ..core.sample.basin import sample_network
from .daily import drain
from .measure import peak_mb, seconds, verdict


def run() -> None:
    simulation = fit_daily(sample_network(59, 50)).simulation(years=10_000, seed=1)
    risk = partial(assess_risk, simulation, 10)
    ours, drawing = (
        seconds(work, clock=time.process_time) for work in (partial(risk, workers=1), partial(drain, simulation, 10))
    )
    verdict("time", ours / drawing, "x", most=2, detail=f"{ours:.0f} s of CPU")
    verdict("memory, on two threads", peak_mb(partial(risk, workers=2)), "MB", most=1000)
