"""The scale on which a field is kriged, and the way back to its own unit."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..stats.polynomials import normal_quadrature

# Gauss-Hermite quadrature, for the mean of a function of a standard normal variable.
_NODES, _WEIGHTS = normal_quadrature(11)


@dataclass(frozen=True)
class Scale:
    """The transform `none`, `sqrt` or `log` between `low` and `high`, and its tangent beyond.

    Without the straight ends, a drift carried up a mountain with no gauges would grow exponentially.
    """

    name: str = "none"
    low: float = 0.0
    high: float = np.inf

    @classmethod
    def over(cls, name: str, values: np.ndarray) -> Scale:
        """The scale that curves up to the largest of these values: from 0, or for `log` from half the smallest."""
        low = float(values.min()) / 2 if name == "log" else 0.0
        return cls(name, low, high=float(values.max()))

    @property
    def plural(self) -> str:
        """What is kriged, for a sentence; empty if that is the values themselves."""
        return {"none": "", "sqrt": "square roots", "log": "logarithms"}[self.name]

    def forward(self, values: np.ndarray) -> np.ndarray:
        """From the field's unit to this scale."""
        if self.name == "none":
            return values
        clipped = np.clip(values, self.low, self.high)
        if self.name == "log":
            return np.log(clipped) + (values - clipped) / clipped
        return np.sqrt(clipped) + (values - clipped) / (2 * np.sqrt(self.high))

    def back(self, kriged: np.ndarray) -> np.ndarray:
        """From this scale to the field's unit. A transformed field never comes back negative."""
        if self.name == "none":
            return kriged
        if self.name == "log":
            clipped = np.clip(kriged, np.log(self.low), np.log(self.high))
            return np.maximum(np.exp(clipped) * (1 + kriged - clipped), 0)
        clipped = np.clip(kriged, 0, np.sqrt(self.high))
        return clipped * (2 * kriged - clipped)

    def slope(self, value: float) -> float:
        """The field's change for a unit on this scale, near this value."""
        clipped = min(max(value, self.low), self.high)
        return {"none": 1.0, "sqrt": 2 * clipped**0.5, "log": clipped}[self.name]

    def moments(self, kriged: np.ndarray, variance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The mean and standard deviation in the field's unit, of what is normal on this scale.

        Taking `kriged` straight back would give the median, and lose rain.
        """
        if self.name == "none":
            return kriged, np.sqrt(variance)
        at_nodes = self.back(kriged[..., None] + np.sqrt(variance)[..., None] * _NODES)
        mean = at_nodes @ _WEIGHTS
        return mean, np.sqrt((at_nodes - mean[..., None]) ** 2 @ _WEIGHTS)
