"""Which days count as wet."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..options.daily import WET_RULE
from ..options.shared import WET_THRESHOLD
from ..phrases import phrase

_HALF_A_READING_MM = 0.05
# As a float32, 0.7 is 0.69999999, and must still count as "0.7 mm or more". That error is at most 6e-8 of the value.
_ROUNDING_ALLOWANCE = 1e-6


@dataclass(frozen=True)
class WetDay:
    """The depth that makes a day wet.

    Attributes:
        threshold: In mm. Every wet day has strictly more, and its amount is fitted as the excess over this.
        least: In mm. If given, a day is wet with this much or more, and `threshold` lies a little lower.
    """

    threshold: float
    least: float | None = None

    @classmethod
    def of(cls, wet_threshold: float, wet_rule: str = WET_RULE.default) -> WetDay:
        """From the options of these names, which are checked.

        Under "at_least", a day of just the threshold would have no excess, which a gamma cannot fit. Its reading
        stands for depths from half a tenth less, so the excess is measured from there. It is never measured from
        under the next lower tenth, since a generator could then write that tenth as a wet day.
        """
        WET_THRESHOLD.check(wet_threshold)
        WET_RULE.check(str(wet_rule))
        if wet_rule == "above":
            return cls(float(wet_threshold))
        if wet_threshold == 0:
            raise InputError(
                f"Every day has 0 mm or more, so {WET_RULE}=at_least would make them all wet. Raise {WET_THRESHOLD}, "
                f"or set {WET_RULE} to above."
            )
        lower_tenth = (math.ceil(10 * wet_threshold * (1 - _ROUNDING_ALLOWANCE)) - 1) / 10
        threshold = max(round(wet_threshold - _HALF_A_READING_MM, 6), lower_tenth)
        return cls(threshold, least=float(wet_threshold))

    @property
    def given_threshold(self) -> float:
        """The value of WET_THRESHOLD that gives this."""
        return self.threshold if self.least is None else self.least

    @property
    def rule(self) -> str:
        """The choice of WET_RULE that gives this."""
        return "above" if self.least is None else "at_least"

    @property
    def name(self) -> str:
        """Such as "more than 0.8 mm" or "0.1 mm or more"."""
        if self.least is None:
            return phrase("more than {depth:g} mm", depth=self.threshold)
        return phrase("{depth:g} mm or more", depth=self.least)

    def is_wet(self, rain: np.ndarray) -> np.ndarray:
        """For each depth in mm. A missing day is not."""
        if self.least is None:
            return rain > self.threshold
        return rain >= self.least * (1 - _ROUNDING_ALLOWANCE)
