"""500 by 500 cells with variance, against PyKrige's fastest backend."""

from __future__ import annotations

from functools import partial

import numpy as np
from pykrige import OrdinaryKriging

from ..core.spatial.geometry import PointValues
from ..core.spatial.surface import krige
from ..core.spatial.variogram import Variogram
from .measure import peak_mb, seconds, verdict

_CENTRES = np.arange(500) + 0.5


def _pykrige(xy: np.ndarray, values: np.ndarray, backend: str, rows: int = 500) -> None:
    solver = OrdinaryKriging(*xy.T, values, "spherical", {"psill": 900.0, "range": 200.0, "nugget": 50.0})
    solver.execute("grid", _CENTRES, _CENTRES[:rows], backend=backend)


def pykrige_seconds(xy: np.ndarray, values: np.ndarray) -> tuple[float, str]:
    """One map on its fastest backend, and that backend."""
    backend = min(("vectorized", "C", "loop"), key=lambda name: seconds(partial(_pykrige, xy, values, name, 25)))
    return seconds(partial(_pykrige, xy, values, backend), 3 if len(xy) < 100 else 2), backend


def run() -> None:
    for count in (59, 500):
        random = np.random.default_rng(count)
        xy, fields = random.uniform(0, 500, (count, 2)), random.gamma(9, 40, (count, 50))
        baseline, backend = pykrige_seconds(xy, fields[:, 0])
        for bands, target in ((1, 2.5), (50, 40)):
            points = PointValues.of(xy[:, 0] * 1000, xy[:, 1] * 1000, fields[:, :bands])
            work = partial(
                krige, points, variogram=Variogram("spherical", 50, 900, 200), extent=(0, 0, 5e5, 5e5), pixel_size=1000
            )
            ours, label = seconds(work, 3), f"{count} gauges, {bands} field{'s' * (bands > 1)}"
            detail = f"{ours:.2f} s against {bands} x {baseline:.2f} s ({backend})"
            verdict(f"{label}: speed", bands * baseline / ours, "x", least=target, detail=detail)
            verdict(f"{label}: memory beyond the rasters", peak_mb(work) - bands * 2, "MB", most=300)
