"""A site's daily parameters, and the generator that a set of sites make."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..daily.amounts import Amount, by_moments, gamma_shape
from ..daily.generators.latent.hermite import solve, wet_coefficients
from ..daily.generators.latent.model import Field, Latent
from ..daily.generators.wilks import Dependence
from ..daily.markov import MarkovChain
from ..daily.model import DailyModel
from ..daily.spatial_correlation import curves
from ..network import Stations
from ..stats.polynomials import polyval as at
from .climate import CV2, ENDING, LOG_RATIO, RAIN, WET
from .geng import Relations

_LEAST_EXCESS_MM = 0.1


@dataclass(frozen=True, eq=False)
class Parameters:
    """Each by month and site."""

    p01: np.ndarray
    p11: np.ndarray
    depth: np.ndarray  # the mean of a wet day
    shape: np.ndarray  # of a gamma for the depth
    cv: np.ndarray  # of the excess over the threshold

    @property
    def share(self) -> np.ndarray:
        return self.p01 / (1 + self.p01 - self.p11)

    @property
    def rain(self) -> np.ndarray:
        """A day."""
        return self.share * self.depth

    @classmethod
    def of(cls, climate: np.ndarray, threshold: float) -> Parameters:
        """Where the rain and the wet days do not fit together, the rain is kept."""
        least = threshold + _LEAST_EXCESS_MM
        usual = np.maximum(climate[RAIN].sum(axis=0) / np.maximum(climate[WET].sum(axis=0), 1e-9), least)
        depth = np.where(
            climate[WET] > 1e-6, np.clip(climate[RAIN] / np.maximum(climate[WET], 1e-9), least, 6 * usual), usual
        )
        share = np.where(climate[RAIN] > 1e-6, np.minimum(climate[RAIN] / depth, 0.97), 0)
        ending = np.minimum(np.clip(climate[ENDING], 0.02, 1), 0.99 * (1 - share) / np.maximum(share, 1e-9))
        cv = np.sqrt(np.clip(climate[CV2], 0.05, 10))
        return cls(share * ending / (1 - share), 1 - ending, depth, gamma_shape(climate[LOG_RATIO]), cv)

    def by_relations(self, relations: Relations, threshold: float) -> tuple[Parameters, np.ndarray]:
        """From the share and the depth alone. The excess keeps the variance of the depth's gamma."""
        p01, p11, shape, held = relations.apply(self.share, self.depth)
        return Parameters(p01, p11, self.depth, shape, self.depth / np.sqrt(shape) / (self.depth - threshold)), held

    def where(self, chosen: np.ndarray, other: Parameters) -> Parameters:
        return Parameters(*(np.where(chosen, *pair) for pair in zip(vars(self).values(), vars(other).values())))

    def take(self, rows: np.ndarray) -> Parameters:
        return Parameters(*(part[rows] for part in vars(self).values()))

    def chain(self) -> MarkovChain:
        return MarkovChain(np.stack([self.p01, self.p11], axis=-1).round(7))

    def amounts(self, family: str, threshold: float, *tail: float) -> list[list[Amount]]:
        rows = zip((self.depth - threshold).tolist(), self.cv.tolist())
        return [[by_moments(family, mean, cv, *tail) for mean, cv in zip(*row)] for row in rows]


def wilks_at(sites: Stations, template: DailyModel) -> Dependence | None:
    if template.dependence is None or len(sites) == 1:
        return None
    return Dependence(*(curves(linkage, template.stations) for linkage in vars(template.dependence).values()))


def latent_at(sites: Stations, parameters: Parameters, template: DailyModel) -> Latent:
    """Each site has its own wet share and p11. The slower terms come from the template's nearest gauges."""
    latent, share = template.occurrence, parameters.share
    assert isinstance(latent, Latent)
    weights = (np.nan_to_num(sites.distances_km(template.stations), nan=1e4) + 0.01).T ** -2
    weights /= weights.sum(axis=0)
    where, depth = (
        Field(
            (field.lags @ weights).round(5),
            (field.month_share @ weights).round(5),
            curves(field.weather, template.stations),
            curves(field.timing, template.stations),
            (field.balance @ weights).round(5),
        )
        for field in (latent.where, latent.depth)
    )
    yearly, terms = (latent.year_share @ weights).round(5), wet_coefficients(share)[:, :, 0] ** 2
    slow, (first, second) = where.month_share + yearly, where.lags
    wanted = solve(lambda rho: at(terms, rho), share * (parameters.p11 - share), -0.5, 0.95)
    own, late = (
        np.where(share > 1e-3, np.clip((wanted - slow) / (1 - slow), -0.3, 0.8), first),
        (second - first**2) / (1 - first**2),
    )
    where = replace(where, lags=np.round([own, own**2 + late * (1 - own**2)], 5))
    return Latent(
        share.round(7),
        latent.coupling,
        where,
        depth,
        yearly,
        latent.year_memory,
        curves(latent.slow, template.stations),
    )
