"""The latent generator, on synthetic gauges, against NumPy drawing one float32 normal a gauge-day."""

from __future__ import annotations

import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np

from ..core.daily.fitting import fit_daily
from ..core.formats.simulations import write_simulation
from ..core.progress import SILENT
from ..core.sample.basin import sample_network
from .daily import drain, normals
from .measure import peak_mb, seconds, verdict


def run() -> None:
    cpu = partial(seconds, clock=time.process_time)
    model = fit_daily(sample_network(59, 50))
    simulation = model.simulation(years=2000, seed=1)
    ours, cells = cpu(partial(drain, simulation), 3), simulation.days * 59
    rate = f"{cells / ours / 1e6:.0f} million gauge-days a second"
    verdict("59 gauges, one thread: time", ours / cpu(partial(normals, cells), 3), "x", most=8, detail=rate)
    one, two = (seconds(partial(drain, simulation, threads=threads), 5) for threads in (1, 2))
    same = all(np.array_equal(a[1], b[1]) for a, b in zip(*(simulation.blocks(1, threads=count) for count in (1, 2))))
    verdict(
        "two threads against one: speed", one / two, "x", least=1.6, detail="the same rain" if same else "OTHER RAIN"
    )
    verdict("fit of 20 gauges by 50 years, CPU", cpu(partial(fit_daily, sample_network(20, 50)), 2), "s", most=10)
    with tempfile.TemporaryDirectory() as folder:
        short, path = model.simulation(years=100, seed=1), Path(folder) / "rain.csv"
        written = seconds(partial(write_simulation, short, 1, path, SILENT, workers=1), 2)
        verdict(
            "drawing and writing a CSV, against pandas writing it",
            written / seconds(partial(short.network().frame().to_csv, path)),
            "x",
            most=1,
        )
    large = fit_daily(sample_network(1000, 20))
    verdict(
        "1,000 gauges by 1,000 years: memory",
        peak_mb(lambda: drain(large.simulation(years=1000, seed=1), threads=2)),
        "MB",
        most=2000,
    )
