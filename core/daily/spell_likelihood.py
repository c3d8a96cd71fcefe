"""Maximum-likelihood fits of the spell distributions to many samples at once, with a global search.

A sample is a count of spells in each *cell*. A cell is "exactly x days" or, for spells that a gap cut short (that
are right-censored), "x days or more". The log-likelihood is

    L = sum of n(x) ln P(X = x) + sum of n_censored(x) ln P(X >= x).

A mixture's likelihood has several peaks. So every point of a grid over its parameters is scored, and the best
separate peaks are climbed by Newton's method. Each parameter is searched on a *free* scale, where any number is
allowed: the logit of p or of the weight W, and the log of lambda.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, NamedTuple

import numpy as np
import pandas as pd
from scipy import ndimage, special

from .newton_ascent import Derivatives, maximize
from .spell_distributions import (
    MIXTURES,
    NAMES,
    PARAMETER_COUNTS,
    SINGLES,
    Component,
    SpellDistribution,
    geometric,
    log_series,
    shifted_poisson,
    truncated_negative_binomial,
    truncated_poisson,
)


@dataclass(frozen=True, eq=False)
class _Search:
    """Where a component's parameter is sought, on its free scale."""

    lowest: float
    highest: float
    grid: np.ndarray  # the values tried in a mixture
    to_parameter: Callable[[np.ndarray], np.ndarray]  # from the free scale to p or lambda

    @property
    def limits(self) -> tuple[float, float]:
        return self.lowest, self.highest


# These limits and grids are settings of the search, not part of the method. The tests set the peaks that they find
# against those of a global optimizer.
_POISSON_SEARCH = _Search(
    lowest=-12.0,
    highest=6.6,
    # From 1 on, the steps are even in the square root of lambda, on which a Poisson's spread is constant.
    grid=np.r_[-8, -3, -2, -1.3, -0.7, -0.3, 2 * np.log(np.arange(1, 22, 0.4))],
    to_parameter=np.exp,
)
_SEARCHES: dict[Component, _Search] = {
    geometric: _Search(
        lowest=-7.0, highest=12.0, grid=np.r_[np.arange(-6, 3, 0.3), 3.5, 5, 9], to_parameter=special.expit
    ),
    log_series: _Search(
        lowest=-12.0, highest=10.0, grid=np.r_[-9, -4, np.arange(-3, 7, 0.35), 8], to_parameter=special.expit
    ),
    shifted_poisson: _POISSON_SEARCH,
    truncated_poisson: _POISSON_SEARCH,
}
_WEIGHT_GRID = np.array([-8, -6.5, -5, -4, -3, -2, -1.2, -0.4, 0.4, 1.2, 2, 3, 4, 5, 6.5, 8])
_WEIGHT_LIMITS = (-14, 14)
_NEGATIVE_BINOMIAL_LIMITS = ((-12, 9), (-9, 9))  # of its two free parameters; see _size_and_p

_TABLE_STEP = 0.02  # on the free scale, between the rows of a component's table of log-probabilities
_STARTS_A_SAMPLE = 6  # points of a mixture's grid that are climbed
_OFF_PEAK_PENALTY = 3  # of log-likelihood, so that a lower peak is climbed rather than the flank of a higher one
_DIFFERENCE_STEP = 2e-3  # for the negative binomial's derivatives
_SMALLEST_PROBABILITY = 1e-320  # keeps a logarithm finite


class SpellFit(NamedTuple):
    """A distribution at the maximum of its likelihood."""

    distribution: SpellDistribution
    log_likelihood: float

    @property
    def aic(self) -> float:
        """Akaike's information criterion, 2 k - 2 L for k parameters."""
        return 2 * PARAMETER_COUNTS[self.distribution.name] - 2 * self.log_likelihood


class _Samples(NamedTuple):
    """Spell counts, a row a sample. Most cells of a sample are empty, so the climbs use only the others."""

    counts: np.ndarray  # of every cell
    cells: np.ndarray  # the numbers of the cells that hold spells, padded with empty ones
    cell_counts: np.ndarray  # of those cells


class _LogProbability(NamedTuple):
    """A component's log-probability of some cells, with its first two derivatives in the free parameter."""

    value: np.ndarray
    slope: np.ndarray
    curvature: np.ndarray


def _log_survival(component: Component, parameter: np.ndarray, x: np.ndarray) -> np.ndarray:
    """ln P(X >= x), shaped (parameters, lengths), for a column of parameters."""
    if component is geometric:
        return (x - 1) * np.log1p(-parameter)
    pmf = np.exp(component(parameter, np.arange(1, x.max(initial=1) + 1)))
    beyond = 1 - pmf.sum(axis=1, keepdims=True)
    beyond = np.where(beyond > 1e-12, beyond, 0)  # less is the sum's rounding error
    survival = np.cumsum(pmf[:, ::-1], axis=1)[:, ::-1] + beyond
    # Far out the sum underflows, but P(X >= x) is at least P(X = x), whose logarithm does not.
    return np.maximum(np.log(np.maximum(survival[:, x - 1], _SMALLEST_PROBABILITY)), component(parameter, x))


def _size_and_p(point: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A negative binomial's parameters, as columns, from its free ones.

    Those are ln(size) and ln((size + 1)(1 - p) / p). The second stays put as the size runs to either end.
    """
    size = np.exp(point[:, :1])
    return size, special.expit(np.log1p(size) - point[:, 1:])


class SpellLikelihood:
    """Fits samples that share their cells, so that the tables of log-probabilities are made only once.

    Args:
        lengths: The distinct lengths of whole spells, in days. These are the first cells.
        censored_lengths: The distinct lengths at which spells were cut short. These are the remaining cells.

    Attributes:
        length: The days of each cell.
        censored: Whether each cell means "this many days or more".
    """

    def __init__(self, lengths: np.ndarray, censored_lengths: np.ndarray) -> None:
        self.length = np.concatenate([lengths, censored_lengths])
        self.censored = np.arange(len(self.length)) >= len(lengths)
        self._tables: dict[Component, np.ndarray] = {}  # by free parameter and cell
        for component, search in _SEARCHES.items():
            # The rows reach past both limits, since each look-up needs a row on either side.
            free = np.arange(search.lowest - _TABLE_STEP, search.highest + 2.5 * _TABLE_STEP, _TABLE_STEP)
            parameter = search.to_parameter(free)[:, None]
            whole = component(parameter, lengths)
            self._tables[component] = np.hstack([whole, _log_survival(component, parameter, censored_lengths)])
        self._mixture_grids: dict[str, np.ndarray] = {}

    def cells_of(self, length: np.ndarray, censored: np.ndarray) -> np.ndarray:
        """The number of the cell in which each of these spells counts."""
        # A minus sign tells a censored length from a whole one.
        cells = pd.Index(np.where(self.censored, -self.length, self.length))
        return cells.get_indexer(np.where(censored, -length, length))

    def fit(self, counts: np.ndarray, names: tuple[str, ...] = NAMES) -> list[dict[str, SpellFit]]:
        """For each sample, the fit of each of these distributions. `counts` are shaped (samples, cells)."""
        most_cells = (counts > 0).sum(axis=1).max()
        cells = np.argsort(counts == 0, axis=1, kind="stable")[:, :most_cells]
        samples = _Samples(counts, cells, cell_counts=np.take_along_axis(counts, cells, axis=1).astype(float))
        fits: list[dict[str, SpellFit]] = [{} for _ in counts]
        for name in names:
            if name == "NBINO":
                parameters, log_likelihood = self._fit_negative_binomial(samples)
            elif name in SINGLES:
                parameters, log_likelihood = self._fit_single(SINGLES[name], samples)
            else:
                parameters, log_likelihood = self._fit_mixture(name, samples)
            for sample, sample_fits in enumerate(fits):
                distribution = SpellDistribution(name, tuple(parameters[sample].tolist()))
                sample_fits[name] = SpellFit(distribution, float(log_likelihood[sample]))
        return fits

    def _look_up(self, component: Component, free: np.ndarray, cells: np.ndarray) -> _LogProbability:
        """By value of the free parameter and by cell, from a parabola through the table's three nearest rows."""
        table = self._tables[component]
        width = table.shape[1]
        place = (free - _SEARCHES[component].lowest) / _TABLE_STEP + 1
        row = np.rint(place).astype(int)
        offset = (place - row)[:, None]
        flat_index = row[:, None] * width + cells
        before = table.take(flat_index - width)
        nearest = table.take(flat_index)
        after = table.take(flat_index + width)
        first_difference = (after - before) / 2
        second_difference = after + before - 2 * nearest
        return _LogProbability(
            value=nearest + offset * (first_difference + offset * second_difference / 2),
            slope=(first_difference + offset * second_difference) / _TABLE_STEP,
            curvature=second_difference / _TABLE_STEP**2,
        )

    # Each fit returns the parameters, shaped (samples, parameters), and the log-likelihood of each sample.

    def _fit_single(self, component: Component, samples: _Samples) -> tuple[np.ndarray, np.ndarray]:
        """One component by itself, climbed from the best row of its table."""
        search = _SEARCHES[component]

        def derivatives(point: np.ndarray, sample: np.ndarray) -> Derivatives:
            log_p = self._look_up(component, point[:, 0], samples.cells[sample])
            counts = samples.cell_counts[sample]
            return Derivatives(
                value=(log_p.value * counts).sum(axis=1),
                gradient=(log_p.slope * counts).sum(axis=1)[:, None],
                hessian=(log_p.curvature * counts).sum(axis=1)[:, None, None],
            )

        within_limits = self._tables[component][1:-3]
        start = search.lowest + _TABLE_STEP * (samples.counts @ within_limits.T).argmax(axis=1)
        point, log_likelihood = maximize(derivatives, start[:, None], limits=[search.limits])
        return search.to_parameter(point), log_likelihood

    def _fit_mixture(self, name: str, samples: _Samples) -> tuple[np.ndarray, np.ndarray]:
        """The highest of the peaks that are reached from each sample's starts."""
        first, second = (_SEARCHES[component] for component in MIXTURES[name])

        def derivatives(point: np.ndarray, climb: np.ndarray) -> Derivatives:
            sample = climb // _STARTS_A_SAMPLE
            return self._mixture_derivatives(name, point, samples.cells[sample], samples.cell_counts[sample])

        starts = self._mixture_starts(name, samples.counts)
        point, log_likelihood = maximize(derivatives, starts, limits=[_WEIGHT_LIMITS, first.limits, second.limits])
        first_climb = _STARTS_A_SAMPLE * np.arange(len(samples.counts))
        best = first_climb + log_likelihood.reshape(-1, _STARTS_A_SAMPLE).argmax(axis=1)
        free_weight, free_first, free_second = np.ascontiguousarray(point[best].T)
        parameters = [special.expit(free_weight), first.to_parameter(free_first), second.to_parameter(free_second)]
        return np.column_stack(parameters), log_likelihood[best]

    def _mixture_grid(self, name: str) -> np.ndarray:
        """Log-probabilities by cell, weight, first parameter and second parameter."""
        if name not in self._mixture_grids:
            cells = np.arange(len(self.length))
            first, second = (
                self._look_up(component, _SEARCHES[component].grid, cells).value.T.astype(np.float32)
                for component in MIXTURES[name]
            )
            log_weight = _log_expit(_WEIGHT_GRID).astype(np.float32)[:, None, None]
            log_rest = _log_expit(-_WEIGHT_GRID).astype(np.float32)[:, None, None]
            self._mixture_grids[name] = np.logaddexp(
                log_weight + first[:, None, :, None], log_rest + second[:, None, None, :]
            )
        return self._mixture_grids[name]

    def _mixture_starts(self, name: str, counts: np.ndarray) -> np.ndarray:
        """The grid points to climb from, a sample after another, shaped (samples x starts, 3).

        They are the peaks of the profile likelihood of the second component, which is where a mixture's rival
        explanations lie.
        """
        first_grid, second_grid = (_SEARCHES[component].grid for component in MIXTURES[name])
        occupied = counts.any(axis=0)
        scores = np.tensordot(counts[:, occupied].astype(np.float32), self._mixture_grid(name)[occupied], axes=1)
        scores = scores.reshape(len(counts), -1, len(second_grid))  # the weight and first parameter share an axis
        profile = scores.max(axis=1)
        is_peak = profile >= ndimage.maximum_filter1d(profile, size=3, axis=1, mode="nearest")
        demerit = np.where(is_peak, 0, _OFF_PEAK_PENALTY) - profile
        second_index = np.argsort(demerit, axis=1, kind="stable")[:, :_STARTS_A_SAMPLE]
        best_others = np.take_along_axis(scores.argmax(axis=1), second_index, axis=1)
        weight_index, first_index = np.divmod(best_others.ravel(), len(first_grid))
        return np.column_stack([_WEIGHT_GRID[weight_index], first_grid[first_index], second_grid[second_index.ravel()]])

    def _mixture_derivatives(self, name: str, point: np.ndarray, cells: np.ndarray, counts: np.ndarray) -> Derivatives:
        """L = sum n ln(W P1 + (1 - W) P2), and its derivatives in the three free parameters.

        Let a = ln P1 and b = ln P2, and let r = W P1 / (W P1 + (1 - W) P2) be the chance that a spell of the cell
        comes from the first component. Then, summing over the cells,

            gradient = sum n (r - W,  r a',  (1 - r) b')
            Hessian  = sum n r (1 - r) v v^T + diagonal of sum n (-W (1 - W),  r a'',  (1 - r) b'')

        with v = (1, a', -b').
        """
        first_component, second_component = MIXTURES[name]
        free_weight, free_first, free_second = point.T
        first = self._look_up(first_component, free_first, cells)
        second = self._look_up(second_component, free_second, cells)
        log_first_term = first.value + _log_expit(free_weight[:, None])
        log_second_term = second.value + _log_expit(-free_weight[:, None])
        log_mixture = np.logaddexp(log_first_term, log_second_term)

        weight = special.expit(free_weight)
        spells = counts.sum(axis=1)
        from_first = np.exp(log_first_term - log_mixture)
        first_counts = counts * from_first
        second_counts = counts * (1 - from_first)
        gradient = [
            first_counts.sum(axis=1) - weight * spells,
            (first_counts * first.slope).sum(axis=1),
            (second_counts * second.slope).sum(axis=1),
        ]
        diagonal = [
            -weight * (1 - weight) * spells,
            (first_counts * first.curvature).sum(axis=1),
            (second_counts * second.curvature).sum(axis=1),
        ]
        v = np.stack([np.ones_like(first.slope), first.slope, -second.slope], axis=1)
        outer_products = (v * (first_counts * (1 - from_first))[:, None]) @ v.transpose(0, 2, 1)
        return Derivatives(
            value=(counts * log_mixture).sum(axis=1),
            gradient=np.column_stack(gradient),
            hessian=outer_products + np.column_stack(diagonal)[:, :, None] * np.eye(3),
        )

    def _negative_binomial_likelihood(self, point: np.ndarray, cells: np.ndarray, counts: np.ndarray) -> np.ndarray:
        """L, with P(X >= x) = I(1 - p; x, size) / (1 - p^size), where I is the regularized incomplete beta function."""
        size, p = _size_and_p(point)
        x = self.length[cells]
        censored = self.censored[cells]
        log_probability = truncated_negative_binomial(size, p, x)
        row, _ = np.nonzero(censored)
        above_zero = -np.expm1(size * np.log(p))
        survival = special.betainc(x[censored], size[row, 0], 1 - p[row, 0]) / above_zero[row, 0]
        log_survival = np.log(np.maximum(survival, _SMALLEST_PROBABILITY))
        log_probability[censored] = np.maximum(log_survival, log_probability[censored])
        return (counts * log_probability).sum(axis=1)

    def _fit_negative_binomial(self, samples: _Samples) -> tuple[np.ndarray, np.ndarray]:
        """Climbed by finite differences, from the geometric (size 1) that has the sample's mean."""

        def derivatives(point: np.ndarray, sample: np.ndarray) -> Derivatives:
            def likelihood(steps_east: int, steps_north: int) -> np.ndarray:
                moved = point + _DIFFERENCE_STEP * np.array([steps_east, steps_north])
                return self._negative_binomial_likelihood(moved, samples.cells[sample], samples.cell_counts[sample])

            here = likelihood(0, 0)
            east = likelihood(1, 0)
            west = likelihood(-1, 0)
            north = likelihood(0, 1)
            south = likelihood(0, -1)
            mixed = likelihood(1, 1) - east - north + here
            second_differences = np.array([[east + west - 2 * here, mixed], [mixed, north + south - 2 * here]])
            return Derivatives(
                value=here,
                gradient=np.column_stack([east - west, north - south]) / (2 * _DIFFERENCE_STEP),
                hessian=second_differences.T / _DIFFERENCE_STEP**2,
            )

        mean_days = (samples.cell_counts * self.length[samples.cells]).sum(axis=1) / samples.cell_counts.sum(axis=1)
        start = np.column_stack([np.zeros(len(mean_days)), np.log(2 * (mean_days - 1) + 1e-3)])
        point, log_likelihood = maximize(derivatives, start, limits=_NEGATIVE_BINOMIAL_LIMITS)
        return np.hstack(_size_and_p(point)), log_likelihood


def _log_expit(x: np.ndarray) -> np.ndarray:
    """log(1 / (1 + exp(-x))), without overflow. scipy has it only from 1.8."""
    return -np.logaddexp(0, -x)
