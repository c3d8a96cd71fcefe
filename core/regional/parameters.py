"""From a site's climate (see `climate`) to the parameters of its daily model.

    depth = RAIN / WET_SHARE
    p11 = 1 - SPELL_END
    p01 = wet_share * (1 - p11) / (1 - wet_share)       so that the chain's long-run share of wet days is wet_share
    shape = the gamma's maximum-likelihood shape for LOG_RATIO
    cv = sqrt(CV2)

The quantities were estimated apart, and need not fit together. So the depth is held within limits, and then
wet_share = RAIN / depth, which keeps the rain unless the share reaches its cap. SPELL_END is held within limits too,
and lowered where p01 would otherwise pass 0.99.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..daily.amounts import Amount, by_moments
from ..daily.markov import MarkovChain
from ..immutable import Result
from ..stats.gamma import maximum_likelihood_shape
from .climate import CV2, LOG_RATIO, RAIN, SPELL_END, WET_SHARE
from .geng import Relations

# Limits that keep a model valid and plausible, whatever was estimated.
_LEAST_EXCESS_MM = 0.1  # of a wet day's mean over the threshold
_GREATEST_DEPTH_RATIO = 6  # of a month's depth to the year's
_GREATEST_WET_SHARE = 0.97
_LEAST_SPELL_END = 0.02  # a mean wet spell of 50 days
_GREATEST_P01 = 0.99
_CV2_LIMITS = (0.05, 10)

_NEGLIGIBLE = 1e-6  # rain or wet days, a day
_CHANCE_DECIMALS = 7


@dataclass(frozen=True, eq=False, repr=False)
class Parameters(Result):
    """Each by month and site."""

    p01: np.ndarray  # the chance of a wet day after a dry one
    p11: np.ndarray  # and after a wet one
    depth: np.ndarray  # the mean rain of a wet day, in millimetres
    shape: np.ndarray  # of a gamma for that rain
    cv: np.ndarray  # of its excess over the threshold

    @classmethod
    def of(cls, climate: np.ndarray, threshold: float) -> Parameters:
        """From a climate by quantity, month and site, and the wet-day threshold in millimetres."""
        depth = _depth(climate, least_mm=threshold + _LEAST_EXCESS_MM)
        wet_share = np.where(climate[RAIN] > _NEGLIGIBLE, np.minimum(climate[RAIN] / depth, _GREATEST_WET_SHARE), 0)
        greatest_spell_end = _GREATEST_P01 * (1 - wet_share) / np.maximum(wet_share, 1e-9)
        spell_end = np.minimum(np.clip(climate[SPELL_END], _LEAST_SPELL_END, 1), greatest_spell_end)
        return cls(
            p01=wet_share * spell_end / (1 - wet_share),
            p11=1 - spell_end,
            depth=depth,
            shape=maximum_likelihood_shape(climate[LOG_RATIO]),
            cv=np.sqrt(np.clip(climate[CV2], *_CV2_LIMITS)),
        )

    @property
    def wet_share(self) -> np.ndarray:
        """The chain's long-run share of wet days."""
        return self.p01 / (1 + self.p01 - self.p11)

    @property
    def rain(self) -> np.ndarray:
        """The mean rain of a day, in millimetres."""
        return self.wet_share * self.depth

    def by_field(self, month_days: np.ndarray) -> dict[str, np.ndarray]:
        """The four parameters of a daily model, and the monthly rain that they give, by the names of their fields."""
        return {
            "p01": self.p01,
            "p11": self.p11,
            "shape": self.shape,
            "scale": self.depth / self.shape,
            "mean_total_mm": self.rain * month_days[:, None],
        }

    def by_relations(self, relations: Relations, threshold: float) -> tuple[Parameters, np.ndarray]:
        """The parameters that Geng's relations give from the wet share and depth alone, and where they were clipped.

        The excess over the threshold keeps the variance of the depth's gamma.
        """
        related = relations.apply(self.wet_share, self.depth)
        sd = self.depth / np.sqrt(related.shape)
        parameters = Parameters(
            p01=related.p01, p11=related.p11, depth=self.depth, shape=related.shape, cv=sd / (self.depth - threshold)
        )
        return parameters, related.clipped

    def where(self, kept: np.ndarray, other: Parameters) -> Parameters:
        """These parameters at the sites of the mask `kept`, and the other ones elsewhere."""
        return Parameters(**{name: np.where(kept, own, getattr(other, name)) for name, own in vars(self).items()})

    def reordered(self, months: np.ndarray) -> Parameters:
        """With the months in the order of these positions."""
        return Parameters(**{name: values[months] for name, values in vars(self).items()})

    def chain(self) -> MarkovChain:
        """The first-order Markov chains of wet days."""
        return MarkovChain(np.stack([self.p01, self.p11], axis=-1).round(_CHANCE_DECIMALS))

    def amounts(self, family: str, threshold: float) -> list[list[Amount]]:
        """By month and site, the distribution of the excess over the threshold that has its mean and CV."""
        mean_excess = self.depth - threshold
        return [
            [by_moments(family, mean, cv) for mean, cv in zip(means, cvs)]
            for means, cvs in zip(mean_excess.tolist(), self.cv.tolist())
        ]


def _depth(climate: np.ndarray, least_mm: float) -> np.ndarray:
    """RAIN / WET_SHARE within limits. A month with no wet days has the whole year's."""
    whole_year = climate[RAIN].sum(axis=0) / np.maximum(climate[WET_SHARE].sum(axis=0), 1e-9)
    whole_year = np.maximum(whole_year, least_mm)
    monthly = climate[RAIN] / np.maximum(climate[WET_SHARE], 1e-9)
    monthly = np.clip(monthly, least_mm, _GREATEST_DEPTH_RATIO * whole_year)
    return np.where(climate[WET_SHARE] > _NEGLIGIBLE, monthly, whole_year)
