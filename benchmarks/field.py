"""The network model: 480 monthly maps against PyKrige map by map, and a network of 3,000 gauges. All is synthetic."""

from __future__ import annotations

import time
from functools import partial

import numpy as np
from pykrige import OrdinaryKriging

from ..core.field.model import FieldModel, fit_field
from ..core.field.places import Places
from ..core.network import Network
from ..core.sample.fields import synthetic_months
from .measure import peak_mb, seconds, verdict

_CELLS_ACROSS = 200
_MONTHS = 480
_MAPS_BY_PYKRIGE = 3  # each takes about as long as any other


def _axes(model: FieldModel, cells_across: int) -> list[np.ndarray]:
    return [np.linspace(axis.min(), axis.max(), cells_across) for axis in model.gauges.xy.T]


def _maps(network: Network, *, errors: bool, cells_across: int = _CELLS_ACROSS) -> None:
    model = fit_field(network)
    x, y = (axis.ravel() for axis in np.meshgrid(*_axes(model, cells_across)))
    model.estimate(Places.of(np.column_stack([x, y]), heights=800 + 400 * np.sin(x / 40)), errors=errors)


def _pykrige(model: FieldModel, backend: str) -> None:
    for month in np.linspace(0, _MONTHS - 1, _MAPS_BY_PYKRIGE).astype(int):
        rain = model.records.values[month]
        reports = ~np.isnan(rain)
        solver = OrdinaryKriging(*model.gauges.xy[reports].T, rain[reports], "exponential")
        solver.execute("grid", *_axes(model, _CELLS_ACROSS), backend=backend)


def run() -> None:
    cpu = partial(seconds, clock=time.process_time)
    network = synthetic_months(gauges=300, years=_MONTHS // 12).observed
    model = fit_field(network)
    baseline = min(cpu(partial(_pykrige, model, name)) for name in ("vectorized", "C")) * _MONTHS / _MAPS_BY_PYKRIGE
    for errors, label, target in ((False, "maps", 60), (True, "maps with errors", 15)):
        ours = cpu(partial(_maps, network, errors=errors))
        detail = f"{ours:.1f} s against {baseline:.0f} s"
        verdict(f"300 gappy gauges, {label}, fit included: speed", baseline / ours, "x", least=target, detail=detail)
    verdict("the same, with errors: memory", peak_mb(partial(_maps, network, errors=True)), "MB", most=1000)

    large = synthetic_months(gauges=3000, years=_MONTHS // 12).observed
    work = partial(_maps, large, errors=False, cells_across=100)
    verdict("3,000 gauges, 480 maps of 100 by 100 cells: CPU", cpu(work), "s", most=600)
