"""The same kriging through PyKrige, which also offers a moving window."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..packages import require
from .variogram import Variogram


class PyKrigeKriging:
    def __init__(
        self, xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None, neighbours: int | None
    ) -> None:
        pykrige = require("pykrige", "ENGINE=pykrige")
        self._variogram, xy = variogram, variogram.stretched(xy)
        # PyKrige scales its Gaussian range differently, so it is handed our own function.
        shared = {
            "variogram_model": "custom",
            "variogram_parameters": [],
            "variogram_function": lambda _, km: variogram(km),
        }
        if drift is None:
            self._solvers = [pykrige.OrdinaryKriging(*xy.T, column, **shared) for column in values.T]
        else:
            terms = {"drift_terms": ["specified"], "specified_drift": [drift]}
            self._solvers = [pykrige.UniversalKriging(*xy.T, column, **shared, **terms) for column in values.T]
        self._count = len(xy)
        self._window = {"backend": "loop", "n_closest_points": min(neighbours, len(xy))} if neighbours else {}

    def prediction_batches(
        self, xy: np.ndarray, drift: np.ndarray | None = None
    ) -> Iterator[tuple[slice, np.ndarray, np.ndarray]]:
        xy = self._variogram.stretched(xy)
        size = 2000 if self._window else max(500, min(4000, 2_000_000 // self._count))
        for start in range(0, len(xy), size):
            rows = slice(start, start + size)
            options = self._window if drift is None else {"specified_drift_arrays": [drift[rows]]}
            results = [solver.execute("points", xy[rows, 0], xy[rows, 1], **options) for solver in self._solvers]
            yield rows, np.array([np.asarray(part) for part, _ in results]), np.maximum(np.asarray(results[0][1]), 0)
