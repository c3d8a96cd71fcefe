"""The published daily generators, on synthetic gauges, against NumPy drawing one float32 normal a gauge-day."""

from __future__ import annotations

import time
from collections import deque
from functools import partial

import numpy as np

from ..core.daily.days import daily_record
from ..core.daily.fitting import fit_daily
from ..core.daily.simulation import Simulation
from ..core.daily.spells import fit_spells
from ..core.options.daily import POOLING_SCHEMES
from ..core.progress import SILENT
from ..core.sample.basin import sample_network
from .measure import peak_mb, seconds, verdict


def drain(simulation: Simulation, realizations: int = 1, threads: int = 1) -> None:
    for number in range(realizations):
        deque(simulation.blocks(number + 1, threads=threads), 0)


def normals(count: int) -> None:
    random = np.random.default_rng(0)
    for _ in range(count // 500_000):
        random.standard_normal(500_000, np.float32)


def run() -> None:
    cpu = partial(seconds, clock=time.process_time)
    model = fit_daily(sample_network(59, 50), "wilks")
    simulation = model.simulation(years=1000, seed=1)
    ours, baseline = cpu(partial(drain, simulation), 3), cpu(partial(normals, simulation.days * 59), 3)
    verdict(
        "wilks, 59 gauges: time",
        ours / baseline,
        "x",
        most=5,
        detail=f"{simulation.days * 59 / ours / 1e6:.0f} million gauge-days a second",
    )
    short = peak_mb(partial(drain, model.simulation(years=100, seed=1)))
    verdict(
        "wilks: memory, 1,000 years x 5 against 100 years",
        peak_mb(partial(drain, simulation, 5)) / short,
        "x",
        most=1.1,
        detail=f"{short:.0f} MB",
    )
    verdict(
        "wilks: fit of 20 gauges by 50 years, CPU",
        cpu(partial(fit_daily, sample_network(20, 50), "wilks"), 2),
        "s",
        most=2,
    )
    days, _ = daily_record(sample_network(54, 88), 0.8, None, None)
    verdict(
        "all spell fits, 54 gauges by 88 years, CPU",
        cpu(partial(fit_spells, days, [POOLING_SCHEMES] * 2, SILENT)),
        "s",
        most=60,
    )
