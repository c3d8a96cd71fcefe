"""The method `geng`: the relations of Geng and others (1986), as Amini and others fit them.

They give a month's Markov chain and gamma distribution from two numbers that monthly records hold: `wet_share`, the
share of wet days (their RWD), and `depth`, the mean rain of a wet day in millimetres (their ARWD).

    p01 = b * wet_share + b0
    p11 = 1 - b + b * wet_share
    scale = a * depth + c
    shape = depth / scale

b and b0 are the least-squares line of the donors' p01 on their wet_share. a and c are that of their gamma scale on
their depth. The paper fits each gamma by maximum likelihood, and the default here is Thom's approximation to that. p11
needs no line of its own: with b0 = 0, it is what makes the chain's long-run share of wet days equal wet_share.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from ..aggregate import FEWEST_DAYS_A_MONTH
from ..errors import InputError
from ..immutable import Result
from ..options.regional import GAMMA_FIT, RELATIONS
from ..stats.gamma import SHAPE_ESTIMATORS
from .records import SummedRecords

# A straight line can leave the valid values, such as with a negative scale, so its results are held within these.
_LEAST_SHAPE = 0.2
_GREATEST_SHAPE = 10.0
_GREATEST_CHANCE = 0.99

_FEWEST_WET_DAYS = 4  # for a month to have a gamma scale
_FEWEST_POINTS = 6  # for a line


class TooFewMonths(InputError):
    """The donors have too few rainy months to fit the relations."""


@dataclass(frozen=True, eq=False, repr=False)
class Regression(Result):
    """The least-squares line y = slope * x + intercept, and the points that it was fitted to."""

    x: np.ndarray
    y: np.ndarray
    slope: float
    intercept: float

    @classmethod
    def of(cls, x: np.ndarray, y: np.ndarray) -> Regression:
        """Fit the line, or raise `TooFewMonths`."""
        if len(x) < _FEWEST_POINTS or np.ptp(x) == 0:
            raise TooFewMonths(
                f"The donors have too few rainy months to fit the relations. Choose a preset under {RELATIONS}."
            )
        slope, intercept = np.polyfit(x, y, 1)
        return cls(x=x, y=y, slope=float(slope), intercept=float(intercept))

    def anova(self) -> list[dict[str, object]]:
        """The three rows of the analysis of variance: regression, residual and total."""
        residual_freedom = len(self.x) - 2
        total = float(((self.y - self.y.mean()) ** 2).sum())
        residual = max(float(((self.y - self.slope * self.x - self.intercept) ** 2).sum()), 1e-300)
        explained = total - residual
        residual_mean_square = residual / residual_freedom
        f = explained / residual_mean_square
        test = {"f": f, "p": stats.f.sf(f, 1, residual_freedom), "r2": 1 - residual / max(total, 1e-300)}
        return [
            {"source": "regression", "df": 1, "squares": explained, "mean_square": explained, **test},
            {"source": "residual", "df": residual_freedom, "squares": residual, "mean_square": residual_mean_square},
            {"source": "total", "df": residual_freedom + 1, "squares": total},
        ]


class RelatedParameters(NamedTuple):
    """What the relations give, each shaped like their arguments."""

    p01: np.ndarray
    p11: np.ndarray
    shape: np.ndarray
    clipped: np.ndarray  # where, in a month that rains, a relation had to be held within valid values


@dataclass(frozen=True, eq=False, repr=False)
class Relations(Result):
    """The four coefficients, with their published symbols. `c` is in millimetres; the others have no unit."""

    b: float
    b0: float
    a: float
    c: float
    regressions: tuple[Regression, ...] = ()  # if fitted here: p01 on wet_share, and scale on depth

    def __str__(self) -> str:
        chances = f"p01 = {self.b:.4g} RWD {self.b0:+.3g}, p11 = {1 - self.b:.4g} + {self.b:.4g} RWD"
        return f"{chances}, scale = {self.a:.4g} ARWD {self.c:+.3g}"

    def apply(self, wet_share: np.ndarray, depth: np.ndarray) -> RelatedParameters:
        """The equations at the top of this module, held within valid values. A month with no wet day has p01 = 0."""
        p01 = self.b * wet_share + self.b0
        p11 = 1 - self.b + self.b * wet_share
        scale = self.a * depth + self.c

        valid_p01 = np.clip(p01, 0, _GREATEST_CHANCE)
        valid_p11 = np.clip(p11, 0, _GREATEST_CHANCE)
        valid_scale = np.clip(scale, depth / _GREATEST_SHAPE, depth / _LEAST_SHAPE)
        clipped = (valid_p01 != p01) | (valid_p11 != p11) | (valid_scale != scale)
        rains = wet_share > 0
        return RelatedParameters(
            p01=np.where(rains, valid_p01, 0), p11=valid_p11, shape=depth / valid_scale, clipped=clipped & rains
        )


PRESETS = {
    "khorasan": Relations(b=0.816, b0=0.0048, a=1.201, c=0.176),
    "fars": Relations(b=0.6841, b0=0, a=0.5643, c=-0.5528),
    "geng": Relations(b=0.75, b0=0, a=1.83, c=-2.16),
}


def relations_for(choice: str, donors: SummedRecords, gamma_fit: str = GAMMA_FIT.default) -> Relations:
    """A preset by its name, or relations fitted to the donors' modelled months.

    "fitted" has a point for each donor, year and month, and "fitted_long_term" one for each donor and calendar month.
    `gamma_fit` names the estimator of each point's gamma.
    """
    if choice in PRESETS:
        return PRESETS[choice]
    modelled = donors.modelled
    sums = donors.sums.map(lambda by_year: by_year[:, modelled])
    if choice == "fitted_long_term":
        sums = sums.pooled()

    has_chain = (sums.counted_days >= FEWEST_DAYS_A_MONTH) & (sums.after_dry > 0)
    wet_share = sums.wet[has_chain] / sums.counted_days[has_chain]
    p01 = sums.starts[has_chain] / sums.after_dry[has_chain]
    p01_line = Regression.of(wet_share, p01)

    log_ratio = sums.log_ratio()
    has_gamma = (sums.depths >= _FEWEST_WET_DAYS) & (log_ratio > 0)
    depth = sums.depth_sum[has_gamma] / sums.depths[has_gamma]
    scale = depth / SHAPE_ESTIMATORS[gamma_fit](log_ratio[has_gamma])
    scale_line = Regression.of(depth, scale)
    return Relations(
        b=p01_line.slope,
        b0=p01_line.intercept,
        a=scale_line.slope,
        c=scale_line.intercept,
        regressions=(p01_line, scale_line),
    )
