"""The same kriging through PyKrige, as a choice of engine and a check on our own solver."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..options.kriging import ENGINE
from ..packages import require
from .kriging import PredictionBatch
from .variogram import Variogram

# Targets at a time. PyKrige holds a matrix of targets by gauges, and cannot be cancelled within one call.
_WINDOW_BATCH = 2000
_SMALLEST_BATCH = 500
_LARGEST_BATCH = 4000
_BATCH_VALUES = 2_000_000


class PyKrigeKriging:
    """Takes what `WindowKriging` takes. Without `neighbours` it uses all the gauges, as it must with a drift."""

    def __init__(
        self, xy: np.ndarray, values: np.ndarray, variogram: Variogram, drift: np.ndarray | None, neighbours: int | None
    ) -> None:
        pykrige = require("pykrige", f"{ENGINE}=pykrige")
        self._variogram = variogram
        x, y = variogram.stretched(xy).T
        # PyKrige scales its Gaussian range differently, so it is handed our own function.
        settings: dict[str, Any] = {
            "variogram_model": "custom",
            "variogram_parameters": [],
            "variogram_function": lambda _, km: variogram(km),
        }
        if drift is not None:
            settings |= {"drift_terms": ["specified"], "specified_drift": [drift]}
        solver_class = pykrige.OrdinaryKriging if drift is None else pykrige.UniversalKriging
        self._solvers = [solver_class(x, y, field, **settings) for field in values.T]

        self._window: dict[str, Any] = {}
        self._batch_size = max(_SMALLEST_BATCH, min(_LARGEST_BATCH, _BATCH_VALUES // len(xy)))
        if neighbours:
            self._window = {"backend": "loop", "n_closest_points": min(neighbours, len(xy))}
            self._batch_size = _WINDOW_BATCH

    def prediction_batches(self, xy: np.ndarray, drift: np.ndarray | None = None) -> Iterator[PredictionBatch]:
        """Kriged values and their variance, for one slice of the targets after another."""
        x, y = self._variogram.stretched(xy).T
        for start in range(0, len(xy), self._batch_size):
            rows = slice(start, start + self._batch_size)
            settings = self._window if drift is None else {"specified_drift_arrays": [drift[rows]]}
            results = [solver.execute("points", x[rows], y[rows], **settings) for solver in self._solvers]
            values, variances = zip(*results)
            yield PredictionBatch(rows, np.array(values), np.maximum(np.asarray(variances[0]), 0))
