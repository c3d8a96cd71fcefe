"""Parts of a model file that several generators have, and the checks on what is read from one."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..spatial_correlation import Correlogram, SpatialCorrelation

_LOWEST_EIGENVALUE = -1e-3  # not 0, since the stored correlations are rounded


def require(holds: Any, fault: str) -> None:
    """Raise a ValueError unless something holds. `fault` completes the sentence "The model is damaged: ..."."""
    if not holds:
        raise ValueError(fault)


def array_from_json(saved: Any, what: str, *, shape: tuple[int, ...], limits: tuple[float, float]) -> np.ndarray:
    """Nested lists as an array that has this shape and lies within the limits. `what` names it, in the plural."""
    lowest, highest = limits
    values = np.array(saved, dtype=float)
    inside = (values >= lowest) & (values <= highest)
    require(values.shape == shape and inside.all(), f"its {what} are impossible")
    return values


def correlation_to_json(correlation: SpatialCorrelation) -> list[Any]:
    """For each period, the upper triangle of its matrix by rows, or its correlogram."""
    if isinstance(correlation, np.ndarray):
        rows, columns = np.triu_indices(correlation.shape[1], 1)
        return list(correlation[:, rows, columns].tolist())
    return [{"top": curve.top, "reach_km": curve.reach_km, "power": curve.power} for curve in correlation]


def correlation_from_json(saved: Any, gauges: int, periods: int = 12) -> SpatialCorrelation:
    """The reverse of `correlation_to_json`, checked to be a valid correlation."""
    if isinstance(saved[0], dict):
        require(len(saved) == periods, "a curve of correlation is impossible")
        return tuple(_correlogram_from_json(curve) for curve in saved)
    rows, columns = np.triu_indices(gauges, 1)
    triangles = array_from_json(saved, "correlations", shape=(periods, len(rows)), limits=(-1, 1))
    matrices = np.tile(np.eye(gauges), (periods, 1, 1))
    matrices[:, rows, columns] = triangles
    matrices[:, columns, rows] = triangles
    require(np.linalg.eigvalsh(matrices).min() > _LOWEST_EIGENVALUE, "a correlation matrix is not positive definite")
    return matrices


def _correlogram_from_json(saved: dict[str, Any]) -> Correlogram:
    curve = Correlogram(top=float(saved["top"]), reach_km=float(saved["reach_km"]), power=float(saved["power"]))
    require(0 <= curve.top <= 1 and curve.reach_km > 0 and 0 < curve.power <= 1, "a curve of correlation is impossible")
    return curve
