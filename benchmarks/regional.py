"""A regional model for synthetic gauges and ungauged targets."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial

import numpy as np

from ..core.daily.fitting import fit_daily
from ..core.regional.fitting import fit_regional
from ..core.sample.basin import sample_network
from ..core.stations import Stations
from .measure import peak_mb, seconds, verdict


def run() -> None:
    network, random = sample_network(200, 50), np.random.default_rng(0)
    rain = network.values.copy()
    rain[:-3000, 1::2] = np.nan
    network, gauges = replace(network, values=rain), network.stations
    places = (random.uniform(part.min(), part.max(), 1000) for part in (gauges.lon, gauges.lat, gauges.elevation))
    targets = Stations.of([f"target {number}" for number in range(1000)], None, *places)
    fit = partial(fit_regional, network, targets=targets, validate=True)
    ours, plain = (seconds(work, clock=time.process_time) for work in (fit, partial(fit_daily, network, "independent")))
    verdict(
        "200 gauges and 1,000 targets, cross-validated: CPU",
        ours,
        "s",
        most=60,
        detail=f"{ours / plain:.1f} x a plain fit of the gauges",
    )
    verdict("200 gauges and 1,000 targets: memory", peak_mb(fit), "MB", most=2000)
