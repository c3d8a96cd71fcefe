"""Hosking and Wallis's (1997) index-flood analysis of one region."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special, stats

from ..progress import SILENT, Progress
from ..stats.lmoments import CannotFit, Distribution, fit_lmoments, sample_lmoments

CANDIDATES = ("glo", "gev", "gno", "pe3", "gpa")
ACCEPTABLE_Z = 1.64
_SCORES = np.linspace(-5.5, 5.5, 1101)


def discordancy(ratios: np.ndarray) -> tuple[np.ndarray, float]:
    """D from each site's L-CV, L-skewness and L-kurtosis, and its critical value. NaN under five sites."""
    count, centred = len(ratios), ratios - ratios.mean(axis=0)
    if count < 5 or np.linalg.matrix_rank(centred) < 3:
        return np.full(count, np.nan), np.nan
    f = stats.f.isf(0.1 / count, 3, count - 4)
    d = count / 3 * np.einsum("ij,ji->i", centred, np.linalg.solve(centred.T @ centred, centred.T))
    return d, min(3.0, float((count - 1) * f / (count - 4 + 3 * f)))


def _ratios(moments: np.ndarray) -> np.ndarray:
    return np.concatenate([moments[..., 1:2] / moments[..., :1], moments[..., 2:]], axis=-1)


def _dispersion(ratios: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """V1, V2 and V3, from ratios with the sites on the last axis but one."""
    t, t3, t4 = np.moveaxis(ratios - (weights @ ratios)[..., None, :], -1, 0)[:3]
    return np.stack([np.sqrt(t**2 @ weights), np.hypot(t, t3) @ weights, np.hypot(t3, t4) @ weights], axis=-1)


@dataclass(frozen=True, eq=False)
class RegionTests:
    lengths: np.ndarray
    regional: np.ndarray  # 1, then the weighted mean of the sites' L-CV, t3, t4 and t5
    heterogeneity: np.ndarray  # H1, H2 and H3; NaN for one site
    fit: dict[str, float]  # Z of each candidate that can take these L-moments
    scatter: float  # the relative SD of the sites' true L-CV that sampling does not explain

    @property
    def verdict(self) -> str:
        h = self.heterogeneity[0]
        return (
            "untested"
            if np.isnan(h)
            else "homogeneous"
            if h < 1
            else "possibly heterogeneous"
            if h < 2
            else "heterogeneous"
        )

    def best(self) -> Distribution:
        """The candidate with the least |Z|; the Wakeby if none is acceptable and it can be fitted."""
        if not self.fit:
            raise CannotFit("no distribution can take its L-moments")
        family = min(self.fit, key=lambda name: abs(self.fit[name]))
        try:
            return fit_lmoments(family if abs(self.fit[family]) <= ACCEPTABLE_Z else "wak", self.regional)
        except CannotFit:
            return fit_lmoments(family, self.regional)


def examine(
    lengths: np.ndarray, ratios: np.ndarray, simulations: int, random: np.random.Generator, progress: Progress = SILENT
) -> RegionTests:
    """Set the region against homogeneous ones drawn from a kappa with its L-moments."""
    weights = lengths / lengths.sum()
    regional = np.append(1, weights @ ratios)
    try:
        parent = fit_lmoments("kap", regional)
    except CannotFit:
        parent = fit_lmoments("glo" if regional[3] > 0.1 else "gpa", regional)
    drawn = np.stack(
        [
            _ratios(sample_lmoments(parent.quantile(random.uniform(1e-12, 1, (simulations, n)))))
            for n in progress.over(lengths.tolist())
        ],
        axis=1,
    )
    observed, simulated, kurtosis = _dispersion(ratios, weights), _dispersion(drawn, weights), drawn[..., 2] @ weights
    heterogeneity = (
        (observed - simulated.mean(axis=0)) / simulated.std(axis=0, ddof=1) if len(lengths) > 1 else np.full(3, np.nan)
    )
    fit = {}
    for family in CANDIDATES:
        try:
            expected = fit_lmoments(family, regional).ratios()[2]
        except CannotFit:
            continue
        fit[family] = float((expected - 2 * regional[3] + kurtosis.mean()) / kurtosis.std(ddof=1))
    scatter = np.sqrt(max(observed[0] ** 2 - np.mean(simulated[:, 0] ** 2), 0)) / regional[1]
    return RegionTests(lengths, regional, heterogeneity, fit, float(scatter))


def quantile_bounds(
    tests: RegionTests,
    curve: Distribution,
    chances: np.ndarray,
    correlation: float,
    random: np.random.Generator,
    progress: Progress,
    simulations: int = 400,
) -> np.ndarray:
    """The 90% bounds of each site's quantiles, in units of its mean: by end, site and chance.

    `chances` are by site too. The whole analysis is repeated on regions drawn with this correlation between sites, and
    with their heterogeneity.
    """
    distinct, places = np.unique(chances.ravel(), return_inverse=True)
    places = places.reshape(chances.shape)
    lengths, growth, table = tests.lengths, curve.quantile(distinct)[places], curve.quantile(special.ndtr(_SCORES))
    common, moments = random.standard_normal((simulations, lengths.max())), []
    stretch = np.exp(tests.scatter * random.standard_normal((len(lengths), simulations, 1)))
    for n, wider in zip(progress.part(0, 0.5).over(lengths.tolist()), stretch):
        scores = correlation**0.5 * common[:, :n] + (1 - correlation) ** 0.5 * random.standard_normal((simulations, n))
        moments.append(sample_lmoments(1 + wider * (np.interp(scores, _SCORES, table) - 1)))
    regional, curves = np.tensordot(lengths / lengths.sum(), _ratios(np.array(moments)), 1), []
    for ratios in progress.part(0.5, 1).over(regional.tolist()):
        for family in (curve.family, "gno", "nor"):
            try:
                curves.append(
                    fit_lmoments(family, [1, max(ratios[0], 1e-6), *np.clip(ratios[1:], -0.9, 0.9)]).quantile(distinct)
                )
                break
            except CannotFit:
                continue
    estimate = np.array(moments)[..., :1] * np.array(curves)[:, places].transpose(1, 0, 2)
    truth = 1 + stretch * (growth[:, None] - 1)
    # Errors of wet quantiles grow with them; a dry quantile may be near zero, where a ratio means nothing.
    by_ratio = growth * np.quantile(truth / np.maximum(estimate, 1e-3), [0.05, 0.95], axis=1)
    return np.where(chances >= 0.5, by_ratio, growth + np.quantile(truth - estimate, [0.05, 0.95], axis=1)).clip(0)
