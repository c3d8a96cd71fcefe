"""The relations of Geng and others (1986), as Amini and others fit them.

With RWD the share of wet days and ARWD the mean rain of a wet day: p01 = b RWD + b0, p11 = 1 - b + b RWD,
scale = a ARWD + c, and shape = ARWD / scale.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import stats

from ..daily.amounts import gamma_shape
from ..daily.monthly_sums import MonthlySums
from ..errors import InputError

_SHAPES = (0.2, 10.0)
_FEWEST_WET_DAYS = 4


@dataclass(frozen=True, eq=False)
class Regression:
    x: np.ndarray
    y: np.ndarray
    slope: float
    intercept: float

    @classmethod
    def of(cls, x: np.ndarray, y: np.ndarray) -> Regression:
        if len(x) < 6 or np.ptp(x) == 0:
            raise InputError(
                "The donors have too few rainy months to fit the relations. Choose a preset under RELATIONS."
            )
        return cls(x, y, *map(float, np.polyfit(x, y, 1)))

    def anova(self) -> list[dict[str, object]]:
        total, free = float(((self.y - self.y.mean()) ** 2).sum()), len(self.x) - 2
        residual = max(float(((self.y - self.slope * self.x - self.intercept) ** 2).sum()), 1e-300)
        f = (total - residual) / (residual / free)
        test = {"f": f, "p": stats.f.sf(f, 1, free), "r2": 1 - residual / max(total, 1e-300)}
        return [
            {"source": "regression", "df": 1, "squares": total - residual, "mean_square": total - residual, **test},
            {"source": "residual", "df": free, "squares": residual, "mean_square": residual / free},
            {"source": "total", "df": free + 1, "squares": total},
        ]


@dataclass(frozen=True, eq=False)
class Relations:
    b: float
    b0: float
    a: float
    c: float
    regressions: tuple[Regression, ...] = ()

    def __str__(self) -> str:
        chances = f"p01 = {self.b:.4g} RWD {self.b0:+.3g}, p11 = {1 - self.b:.4g} + {self.b:.4g} RWD"
        return f"{chances}, scale = {self.a:.4g} ARWD {self.c:+.3g}"

    def apply(self, share: np.ndarray, depth: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """p01, p11 and the gamma's shape; and where a relation had to be held within valid values."""
        p01, p11, scale = self.b * share + self.b0, 1 - self.b + self.b * share, self.a * depth + self.c
        held = np.clip(p01, 0, 0.99), np.clip(p11, 0, 0.99), np.clip(scale, depth / _SHAPES[1], depth / _SHAPES[0])
        return (
            np.where(share > 0, held[0], 0),
            held[1],
            depth / held[2],
            (np.array(held) != [p01, p11, scale]).any(axis=0) & (share > 0),
        )


PRESETS = {
    "khorasan": Relations(0.816, 0.0048, 1.201, 0.176),
    "fars": Relations(0.6841, 0, 0.5643, -0.5528),
    "geng": Relations(0.75, 0, 1.83, -2.16),
}


def fit_relations(sums: MonthlySums) -> Relations:
    """A point for each cell of the tally."""
    whole, rainy = (
        (sums.counted_days >= 25) & (sums.after_dry > 0),
        (sums.depths >= _FEWEST_WET_DAYS) & (sums.log_ratio() > 0),
    )
    chances = Regression.of(sums.wet[whole] / sums.counted_days[whole], sums.starts[whole] / sums.after_dry[whole])
    depth = sums.depth_sum[rainy] / sums.depths[rainy]
    scales = Regression.of(depth, depth / gamma_shape(sums.log_ratio()[rainy], thom=True))
    return Relations(chances.slope, chances.intercept, scales.slope, scales.intercept, (chances, scales))
