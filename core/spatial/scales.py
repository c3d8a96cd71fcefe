"""The scale on which a field is kriged, and the way back to its own unit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import hermite_e

_NODES, _WEIGHTS = hermite_e.hermegauss(11)
_WEIGHTS = _WEIGHTS / _WEIGHTS.sum()


@dataclass(frozen=True)
class Scale:
    """`none`, `sqrt` or `log` between `low` and `high`, and a straight line beyond.

    Without the straight ends, a drift carried up a mountain with no gauges would grow exponentially.
    """

    name: str = "none"
    low: float = 0.0
    high: float = np.inf

    @classmethod
    def over(cls, name: str, values: np.ndarray) -> Scale:
        return cls(name, float(values.min()) / 2 if name == "log" else 0.0, float(values.max()))

    def forward(self, values: np.ndarray) -> np.ndarray:
        if self.name == "none":
            return values
        held = np.clip(values, self.low, self.high)
        if self.name == "log":
            return np.log(held) + (values - held) / held
        return np.sqrt(held) + (values - held) / (2 * np.sqrt(self.high))

    def back(self, kriged: np.ndarray) -> np.ndarray:
        if self.name == "none":
            return kriged
        if self.name == "log":
            held = np.clip(kriged, np.log(self.low), np.log(self.high))
            return np.maximum(np.exp(held) * (1 + kriged - held), 0)
        held = np.clip(kriged, 0, np.sqrt(self.high))
        return held * (2 * kriged - held)

    def slope(self, value: float) -> float:
        """The field's change for a unit on this scale, near this value."""
        held = min(max(value, self.low), self.high)
        return {"none": 1.0, "sqrt": 2 * held**0.5, "log": held}[self.name]

    def moments(self, kriged: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The mean and SD in the field's unit. Taking `kriged` straight back would give the median, and lose rain."""
        if self.name == "none":
            return kriged, np.sqrt(variance)
        values = self.back(kriged[..., None] + np.sqrt(variance)[..., None] * _NODES)
        mean = values @ _WEIGHTS
        return mean, np.sqrt((values - mean[..., None]) ** 2 @ _WEIGHTS)
