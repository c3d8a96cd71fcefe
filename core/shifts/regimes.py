"""The joint regimes of each gauge's series together, and those of a whole network."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..immutable import Result
from ..messages import Note, info, listing, warning
from ..options.shifts import SIGNIFICANCE
from ..progress import SILENT, Progress
from .patterns import SHORTEST_REGIME, is_testable, normal_scores
from .segmentation import divide, joint_evidence
from .series import YearlySeries
from .significance import SerialPrior, false_discovery_level, scan_gauges

NEAR_YEARS = 2  # shifts this close in time count as one. Tuned.
# A cluster of shifts makes a regime of the network if it has so many, and as many as this share of the gauges. Tuned.
_MIN_CLUSTER = 2
_MIN_CLUSTER_SHARE = 0.2
_CLUSTER_LEVEL = 0.05  # the significance level of a cluster
_YEARS_PER_CLUSTER_TEST = 3  # the windows about successive years overlap, so they count as fewer tests. Tuned.
_MIN_REPORTING_SHARE = 0.25  # of the most gauges that report in any year, for a year to have a network mean. Tuned.


@dataclass(frozen=True, eq=False, repr=False)
class Regimes(Result):
    """The years in which new regimes start, in rising order. The first regime's start is not among them."""

    gauges: list[list[int]]  # for each gauge, its own
    network: list[int]
    untested: bool = False  # no gauge had a series to test, which is not the same as no shift


def regimes_note(regimes: Regimes) -> Note:
    """The network's regimes in a sentence."""
    if regimes.untested:
        return warning(
            "regimes_untested",
            "No gauge has enough whole years to look for the network's regimes, so it is taken to have one.",
        )
    if regimes.network:
        return info("regimes_found", f"The network's regimes start in {listing(regimes.network)}.")
    return info("one_regime", "The gauges share no shift, so the network has one regime.")


def joint_regimes(series: YearlySeries, level: float = SIGNIFICANCE.default, progress: Progress = SILENT) -> Regimes:
    """One set of regimes for each gauge across all its series, and one for the network.

    The network shifts where a fifth of its gauges do within two years of one year, or where their mean does.

    Parameters
    ----------
    series : the yearly series, of any variables and periods.
    level : the share of false discoveries among the gauges, and the significance level of the network's mean.
    progress : told how far the work is, and asked whether to stop.
    """
    values = np.stack(list(series.values.values()), axis=2)  # by year, gauge and variable
    gauges = range(len(series.stations))
    priors = []
    for of_variable in series.values.values():
        prior, _ = scan_gauges(of_variable, progress.part(0, 0))
        priors.append(prior)

    p_values = [joint_evidence(values[:, gauge], priors).p_value for gauge in progress.part(0.3, 0.7).over(gauges)]
    tested = [p_value for p_value in p_values if not np.isnan(p_value)]
    gauge_level = false_discovery_level(tested, level)
    gauge_starts = []
    for gauge in progress.part(0.7, 1).over(gauges):
        has_shift = p_values[gauge] <= gauge_level
        gauge_starts.append(list(divide(values[:, gauge], priors, gauge_level)) if has_shift else [])

    clusters = _clusters(gauge_starts, gauges_tested=len(tested), years=len(series.years))
    starts_of_mean = divide(_network_means(values), [SerialPrior()] * len(priors), level)
    network_starts = list(clusters)
    for row in starts_of_mean:
        if all(abs(row - cluster) >= SHORTEST_REGIME for cluster in clusters):
            network_starts.append(row)
    return Regimes(
        gauges=[series.years[rows].tolist() for rows in gauge_starts],
        network=series.years[sorted(network_starts)].tolist(),
        untested=not tested,
    )


def _clusters(gauge_starts: list[list[int]], gauges_tested: int, years: int) -> list[int]:
    """The rows at which many gauges shift together. Each is the median of a cluster; the largest is taken first.

    A cluster must be more than scattered shifts would give, unless it holds half of the shifts that are left.
    """
    shifts = np.array([row for rows in gauge_starts for row in rows], dtype=int)
    possible_rows = max(years - 2 * SHORTEST_REGIME, 1)
    chance_in_window = min((2 * NEAR_YEARS + 1) / possible_rows, 1)
    medians = []
    while len(shifts):
        near = np.abs(shifts[:, None] - shifts) <= NEAR_YEARS
        cluster = shifts[near[near.sum(axis=1).argmax()]]
        binomial_tail = special.bdtrc(len(cluster) - 1, len(shifts), chance_in_window)
        p_value = possible_rows * binomial_tail / _YEARS_PER_CLUSTER_TEST
        is_large = len(cluster) >= max(_MIN_CLUSTER, _MIN_CLUSTER_SHARE * gauges_tested)
        may_be_chance = p_value > _CLUSTER_LEVEL and 2 * len(cluster) < len(shifts)
        if may_be_chance or not is_large:
            break
        median = int(np.sort(cluster)[len(cluster) // 2])
        medians.append(median)
        shifts = shifts[np.abs(shifts - median) >= SHORTEST_REGIME]
    return medians


def _network_means(values: np.ndarray) -> np.ndarray:
    """From values by year, gauge and variable: the gauges' mean normal score, missing where few of them report."""
    scores = np.full(values.shape, np.nan)
    for gauge, variable in np.ndindex(values.shape[1:]):
        observed = ~np.isnan(values[:, gauge, variable])
        series = values[observed, gauge, variable]
        if is_testable(series):
            scores[observed, gauge, variable] = normal_scores(series)
    reporting = (~np.isnan(scores)).sum(axis=1)
    means = np.nansum(scores, axis=1) / np.maximum(reporting, 1)
    return np.where(reporting > _MIN_REPORTING_SHARE * reporting.max(axis=0), means, np.nan)
