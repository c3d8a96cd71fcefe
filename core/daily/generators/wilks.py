"""Wilks's (1998) multisite generator: each gauge's own chain and amounts, driven by correlated normal numbers.

One vector of normal numbers decides the day's occurrence at all gauges, and another its amounts. Rain is less
correlated than the numbers that drive it. So their correlations are solved, month by month and pair by pair, to give
wet days, and the depths of days that are wet at both gauges, the observed correlations.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import special

from ...errors import InputError
from ...immutable import Result
from ...messages import info, warning
from ...options.daily import METHOD
from ...progress import Progress
from ...stations import Stations
from ...stats.correlation import SCORE_NODES, nearest_correlation, pairwise_correlation, score_correlation
from ...stats.normal import bivariate_normal_cdf
from ...stats.roots import false_position
from ...stats.shrinkage import shrunk_ratio
from ..amounts import Amount
from ..days import Days
from ..fitted import FittedModel
from ..markov import advance
from ..spatial_correlation import SpatialCorrelation, correlograms, expected_by_distance
from .independent import IndependentGenerator
from .interface import FitOptions, GeneratorFit, Sampler, SiteParameters
from .published_sampler import PublishedSampler
from .stored import correlation_from_json, correlation_to_json, require

# Solving for the correlation of occurrence, which is taken as the sine of an angle.
_HIGHEST_ANGLE = 1.55  # a correlation of 0.9998
_LOWEST_ANGLE = -0.9  # one of -0.78
_SOLVER_STEPS = 5
_CELLS_AT_A_TIME = 200_000  # pairs of gauges times pairs of histories, to bound the memory
_DAYS_TO_SETTLE = 60  # that a chain above the first order is run to reach its stationary distribution
_DAYS_TO_SETTLE_JOINTLY = 24  # the same for a pair of chains

# From estimates to matrices.
_PRIOR_WET_DAYS = 3  # what the correlogram counts for in a pair's year, and that year in each month; tuned
_LEAST_EIGENVALUE = 1e-3
_LEAST_MOVE_NOTED = 0.0005  # a smaller one would be printed as 0.000
_MOST_MOVE_UNWARNED = 0.05


@dataclass(frozen=True, eq=False, repr=False)
class Dependence(Result):
    """The correlations between gauges of the two vectors of normal numbers, by month."""

    occurrence: SpatialCorrelation
    amounts: SpatialCorrelation


class WilksGenerator(IndependentGenerator):
    """A model's `occurrence` is a `MarkovChain` and its `dependence` a `Dependence`. One gauge is `independent`."""

    links_gauges = True

    def check_options(self, options: FitOptions, gauges: int) -> None:
        """Several gauges take no spells."""
        if options.occurrence == "spells" and gauges > 1:
            raise InputError(
                f"Spells cannot be paired with {METHOD}=wilks: it ties the gauges together day by day, and a spell is "
                f"drawn whole. Use {METHOD}=independent with spells, or a Markov chain with wilks."
            )
        super().check_options(options, gauges)

    def fit(
        self, days: Days, amounts: Sequence[Sequence[Amount]], options: FitOptions, progress: Progress
    ) -> GeneratorFit:
        """Fit each gauge's chain, and then the correlations between gauges."""
        fit = super().fit(days, amounts, options, progress)
        if len(days.stations) == 1:
            return fit
        dependence, notes = fit_dependence(days, fit.occurrence.by_month(days.rule.calendar), amounts, progress)
        return replace(fit, dependence=dependence, dependence_notes=notes)

    def sampler(self, model: FittedModel) -> Sampler:
        """Draw with correlated normal numbers."""
        if model.dependence is None:
            return super().sampler(model)
        return PublishedSampler(model, model.dependence.occurrence, model.dependence.amounts)

    def to_json(self, model: FittedModel) -> tuple[Any, Any]:
        """The chain, and the correlations under the keys "occurrence" and "amounts"."""
        occurrence, _ = super().to_json(model)
        if model.dependence is None:
            return occurrence, None
        return occurrence, {
            "occurrence": correlation_to_json(model.dependence.occurrence),
            "amounts": correlation_to_json(model.dependence.amounts),
        }

    def from_json(self, occurrence: Any, dependence: Any, gauges: int) -> tuple[Any, Any]:
        """A chain, and a dependence if there are several gauges."""
        if gauges == 1:
            return super().from_json(occurrence, dependence, gauges)
        chain, _ = super().from_json(occurrence, None, gauges)
        require(dependence, "its dependence does not fit its method")
        return chain, Dependence(
            occurrence=correlation_from_json(dependence["occurrence"], gauges),
            amounts=correlation_from_json(dependence["amounts"], gauges),
        )

    def at_sites(self, model: FittedModel, sites: Stations, *, p01: np.ndarray, p11: np.ndarray) -> SiteParameters:
        """The sites' own chains, tied by the model's correlograms. With nothing to tie, they are independent."""
        untied = super().at_sites(model, sites, p01=p01, p11=p11)
        if model.dependence is None or len(sites) == 1:
            return untied
        dependence = Dependence(
            occurrence=correlograms(model.dependence.occurrence, model.stations),
            amounts=correlograms(model.dependence.amounts, model.stations),
        )
        return SiteParameters("wilks", occurrence=untied.occurrence, dependence=dependence)


def fit_dependence(
    days: Days, wet_chance: np.ndarray, amounts: Sequence[Sequence[Amount]], progress: Progress
) -> tuple[Dependence, list[str]]:
    """The correlations for chains with `wet_chance` by month, gauge and history; and the notes on them."""
    shape = (12, len(days.stations), len(days.stations))
    of_occurrence, occurrence_weights, of_amounts, amount_weights = np.empty((4, *shape))
    for month in progress.part(0, 0.8).over(range(12)):
        state = days.state[days.month == month]
        rain = days.rain[days.month == month]
        of_occurrence[month], occurrence_weights[month] = _estimate_occurrence(state, wet_chance[month])
        of_amounts[month], amount_weights[month] = _estimate_amounts(np.where(state == 1, rain, np.nan), amounts[month])
    km = days.stations.distances_km()
    occurrence_matrices, occurrence_notes = _valid_matrices(
        of_occurrence, occurrence_weights, km, what="occurrence", progress=progress.part(0.8, 0.9)
    )
    amount_matrices, amount_notes = _valid_matrices(
        of_amounts, amount_weights, km, what="amounts", progress=progress.part(0.9, 1)
    )
    return Dependence(occurrence_matrices, amount_matrices), occurrence_notes + amount_notes


def _estimate_occurrence(state: np.ndarray, wet_chance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """One month's correlations, and as their weights the fewer of either gauge's wet days that the other observed."""
    observed, _ = pairwise_correlation(np.where(state < 0, np.nan, state))
    wet_and_observed = (state == 1).astype(float).T @ (state >= 0)
    return occurrence_correlation(wet_chance, observed), np.minimum(wet_and_observed, wet_and_observed.T)


def _estimate_amounts(wet_depths: np.ndarray, amounts: Sequence[Amount]) -> tuple[np.ndarray, np.ndarray]:
    """One month's correlations, and as their weights the days that were wet at both gauges, less 3."""
    observed, shared_days = pairwise_correlation(wet_depths)
    quantiles = np.array([amount.at_scores(SCORE_NODES) for amount in amounts])
    return score_correlation(observed, quantiles), np.maximum(shared_days - 3, 0)


def _valid_matrices(
    estimates: np.ndarray, weights: np.ndarray, km: np.ndarray, *, what: str, progress: Progress
) -> tuple[np.ndarray, list[str]]:
    """Positive definite matrices from estimates by month, gauge and gauge, which are NaN where there is none.

    A pair's month is shrunk towards its whole year, and that towards the correlogram of all pairs. Each month then
    becomes the nearest valid matrix (Higham 2002). `what` names the correlations in the notes.
    """
    weights = np.where(np.isnan(estimates), 0, weights)
    sums = np.nan_to_num(estimates) * weights
    sum_of_year = sums.sum(axis=0)
    weight_of_year = weights.sum(axis=0)
    by_distance = expected_by_distance(sum_of_year / np.maximum(weight_of_year, 1e-9), np.triu(weight_of_year, 1), km)
    of_year = shrunk_ratio(sum_of_year, weight_of_year, prior=by_distance, prior_weight=_PRIOR_WET_DAYS)
    matrices = []
    moves = []
    for month in progress.over(range(12)):
        shrunk = shrunk_ratio(sums[month], weights[month], prior=of_year, prior_weight=_PRIOR_WET_DAYS)
        np.fill_diagonal(shrunk, 1)
        matrix, moved = nearest_correlation(shrunk, floor=_LEAST_EIGENVALUE)
        matrices.append(matrix)
        moves.append(moved)
    unobserved_pairs = int(np.triu(weight_of_year == 0, 1).sum())
    return np.round(matrices, 5), _matrix_notes(what, unobserved_pairs, float(np.mean(moves)))


def _matrix_notes(what: str, unobserved_pairs: int, moved: float) -> list[str]:
    notes: list[str] = []
    if unobserved_pairs:
        text = (
            f"{unobserved_pairs:,} pairs of gauges share too few days, so their correlation of {what} comes from "
            "distance."
        )
        notes.append(info("correlation_from_distance", text))
    if moved >= _LEAST_MOVE_NOTED:
        text = (
            f"The correlation matrices of {what} were repaired to be positive definite; a pair moved {moved:.3f} on "
            "average."
        )
        note = warning if moved > _MOST_MOVE_UNWARNED else info
        notes.append(note("correlations_repaired", text))
    return notes


def occurrence_correlation(wet_chance: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """The correlations of the normal numbers that give chains the `observed` correlations of their wet days.

    Chains with the wet shares p and q, and the correlation r, are both wet on p q + r sqrt(p (1 - p) q (1 - q)) of all
    days. `both_wet` is solved for that.

    Args:
        wet_chance: by gauge and history.
        observed: by gauge and gauge.

    Returns:
        By gauge and gauge. NaN on the diagonal, where nothing was observed, and where a gauge is never or always wet.
    """
    share = stationary_share(wet_chance)
    sd = np.sqrt(share * (1 - share))
    solvable = ~np.isnan(observed) & (np.outer(sd, sd) > 1e-6)
    pairs = np.argwhere(np.triu(solvable, 1))
    pairs_at_a_time = _CELLS_AT_A_TIME // wet_chance.shape[1] ** 2
    correlation = np.full(observed.shape, np.nan)
    for start in range(0, len(pairs), pairs_at_a_time):
        i, j = pairs[start : start + pairs_at_a_time].T
        if_independent = share[i] * share[j]
        target = if_independent + observed[i, j] * sd[i] * sd[j]
        correlation[i, j] = _solve_both_wet(wet_chance[i], wet_chance[j], target, if_independent)
        correlation[j, i] = correlation[i, j]
    return correlation


def _solve_both_wet(first: np.ndarray, second: np.ndarray, target: np.ndarray, at_zero: np.ndarray) -> np.ndarray:
    """The rho at which `both_wet` equals the target. It is solved for the angle, in which it is nearly straight."""

    def misfit(angle: np.ndarray) -> np.ndarray:
        return both_wet(first, second, np.sin(angle)) - target

    far = np.where(at_zero < target, _HIGHEST_ANGLE, _LOWEST_ANGLE)
    angle = false_position(misfit, near=np.zeros_like(far), near_misfit=at_zero - target, far=far, steps=_SOLVER_STEPS)
    return np.sin(angle)


def stationary_share(wet_chance: np.ndarray) -> np.ndarray:
    """The long-run share of wet days of chains that never change, with their histories on the last axis.

    For the first order it is p01 / (1 + p01 - p11).
    """
    histories = wet_chance.shape[-1]
    if histories == 2:
        p01, p11 = np.moveaxis(wet_chance, -1, 0)
        return p01 / np.maximum(1 + p01 - p11, 1e-12)
    distribution = np.full(wet_chance.shape, 1 / histories)
    for _ in range(_DAYS_TO_SETTLE):
        distribution = advance(distribution, wet_chance)
    return (distribution * wet_chance).sum(axis=-1)


def both_wet(first: np.ndarray, second: np.ndarray, rho: np.ndarray) -> np.ndarray:
    """The long-run share of days on which two chains are both wet, if their normal numbers have the correlation rho.

    `first` and `second` are the chances of a wet day by pair and history, and `rho` is by pair.
    """
    # These three are by pair, the first chain's history and the second's.
    first_wet = first[:, :, None]
    second_wet = second[:, None, :]
    both = bivariate_normal_cdf(special.ndtri(first_wet), special.ndtri(second_wet), rho[:, None, None])
    if first.shape[1] > 2:
        return _both_wet_by_iteration(first_wet, second_wet, both)
    # With the wet shares p and q, the share J solves J = (1 - p - q + J) dd + (q - J) dw + (p - J) wd + J ww, where
    # dw is the chance that both are wet after a day that was dry at the first and wet at the second.
    p = stationary_share(first)
    q = stationary_share(second)
    (dd, dw), (wd, ww) = both.transpose(1, 2, 0)
    return ((1 - p - q) * dd + q * dw + p * wd) / np.maximum(1 - (dd + ww - dw - wd), 1e-12)


def _both_wet_by_iteration(first_wet: np.ndarray, second_wet: np.ndarray, both: np.ndarray) -> np.ndarray:
    """Step the joint distribution of the two chains' histories from day to day, until it has settled."""
    pairs, histories, _ = both.shape
    if_first_dry = np.stack([1 - first_wet - second_wet + both, second_wet - both], axis=-1)
    if_first_wet = np.stack([first_wet - both, both], axis=-1)
    # By the first chain's history and its day, the second's history and its day, and the pair.
    transitions = np.ascontiguousarray(np.moveaxis(np.stack([if_first_dry, if_first_wet], axis=2), 0, -1))

    # A history splits into its oldest day, which is summed out, and the rest, which today joins as the lowest bit.
    rest = histories // 2
    transitions = transitions.reshape(2, rest, 2, 2, rest, 2, pairs)
    oldest_days = (0, 3)
    joint = np.zeros((histories, histories, pairs))
    joint[0, 0] = 1
    for _ in range(_DAYS_TO_SETTLE_JOINTLY):
        with_today = joint.reshape(2, rest, 1, 2, rest, 1, pairs) * transitions
        joint = with_today.sum(axis=oldest_days).reshape(histories, histories, pairs)
    wet_today = slice(1, None, 2)
    return joint[wet_today, wet_today].sum(axis=(0, 1))


GENERATOR = WilksGenerator()
