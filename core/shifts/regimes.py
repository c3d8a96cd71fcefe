"""The joint regimes of each gauge's series together, and those of a whole network."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import special

from ..immutable import Result
from ..messages import Note, info, listing, warning, with_advice
from ..options.shared import FIRST_YEAR, REGIME_STARTS
from ..options.shifts import CUTOFF_YEARS, SIGNIFICANCE
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..wording import from_to
from .form import STEP, TREND, form_of, gauge_step_chance
from .patterns import SHORTEST_REGIME
from .region import NEAR_YEARS, RegionChange, RegionTest, own_shifts, region_tests
from .regional_series import years_at_work
from .segmentation import divide, joint_evidence
from .series import YearlySeries
from .significance import false_discovery_level, scan_gauges
from .spells import spell_at

# A cluster of shifts makes a regime of the network if it has so many, and as many as this share of the gauges. Tuned.
_MIN_CLUSTER = 2
_MIN_CLUSTER_SHARE = 0.2
_CLUSTER_LEVEL = 0.05  # the significance level of a cluster
_YEARS_PER_CLUSTER_TEST = 3  # the windows about successive years overlap, so they count as fewer tests. Tuned.


@dataclass(frozen=True, eq=False, repr=False)
class Regimes(Result):
    """The years in which new regimes start, in rising order. The first regime's start is not among them."""

    gauges: list[list[int]]  # for each gauge, its own
    network: list[int]
    untested: bool = False  # no gauge had a series to test, which is not the same as no shift
    provisional: list[int] = field(default_factory=list)  # changes of the network that are too recent to start one
    drifts: bool = False  # the network changed, but more likely by a trend, which starts no regime
    spells: list[tuple[int, int]] = field(default_factory=list)  # the first and last year of each that came and went


def regimes_note(regimes: Regimes) -> Note:
    """The network's regimes in a sentence."""
    if regimes.untested:
        return warning(
            "regimes_untested",
            phrase("No gauge has enough whole years to look for the network's regimes, so it is taken to have one."),
        )
    if regimes.network:
        return info("regimes_found", f"The network's regimes start in {listing(regimes.network)}.")
    if regimes.provisional or regimes.drifts or regimes.spells:
        return info("one_regime", "No lasting step divides the years, so the network is taken to have one regime.")
    return info("one_regime", "No shift was found that the gauges share, so the network is taken to have one regime.")


def undivided_notes(regimes: Regimes) -> list[Note]:
    """Warnings of the network's changes that start no regime, each with the way to act on it all the same."""
    notes = []
    if regimes.provisional:
        starts = listing(sorted([*regimes.network, *regimes.provisional]))
        text = with_advice(
            phrase(
                "The network's change of {years} is provisional: so few years cannot tell a new regime from a dry "
                "or wet spell.",
                years=listing(regimes.provisional),
            ),
            phrase(
                "It starts no regime unless {option} is set to {starts} where a regime is chosen.",
                option=REGIME_STARTS,
                starts=starts,
            ),
        )
        notes.append(warning("provisional_regime", text))
    if regimes.spells:
        text = phrase(
            "The rain of {spells} was unlike the rest, but then came back. Such a spell starts no regime, unless "
            "{option} names its years.",
            spells=listing(from_to(first, last) for first, last in regimes.spells),
            option=REGIME_STARTS,
        )
        notes.append(warning("spell_is_no_regime", text))
    if regimes.drifts:
        text = with_advice(
            phrase("The network has a change that is more likely a trend than a step, and a trend starts no regime."),
            phrase("To fit the recent climate alone, set {option}.", option=FIRST_YEAR),
        )
        notes.append(warning("trend_is_no_regime", text))
    return notes


def joint_regimes(
    series: YearlySeries,
    level: float = SIGNIFICANCE.default,
    progress: Progress = SILENT,
    cutoff: int = CUTOFF_YEARS.default,
) -> Regimes:
    """One set of regimes for each gauge across all its series, and one for the network.

    The network shifts where its regional series has a step, or where a fifth of its gauges shift by themselves within
    two years of one year. A trend starts no regime. Nor does a provisional step, or a spell that has passed.

    Parameters
    ----------
    series : the yearly series, of any variables and periods.
    level : the share of false discoveries among the gauges, and the significance level of the region.
    progress : told how far the work is, and asked whether to stop.
    cutoff : a change of the network with fewer years after it is provisional.
    """
    values = np.stack(list(series.values.values()), axis=2)  # by year, gauge and variable
    gauges = range(len(series.stations))
    priors = []
    for of_variable in series.values.values():
        prior, _ = scan_gauges(of_variable, progress.part(0, 0))
        priors.append(prior)
    tests = list(region_tests(series, cutoff=cutoff, level=level, progress=progress.part(0, 0.3)).values())
    changes = _distinct_changes(tests)
    lasting = [change.row for change in changes if change.is_dated and not change.provisional]
    provisional = [change.row for change in changes if change.is_dated and change.provisional]

    p_values = [joint_evidence(values[:, gauge], priors).p_value for gauge in progress.part(0.3, 0.7).over(gauges)]
    tested = [p_value for p_value in p_values if not np.isnan(p_value)]
    gauge_level = false_discovery_level(tested, level)
    own_starts = []
    gauge_starts = []
    for gauge in progress.part(0.7, 1).over(gauges):
        starts = list(divide(values[:, gauge], priors, gauge_level)) if p_values[gauge] <= gauge_level else []
        own = starts
        if starts and changes:
            departures = np.column_stack([test.series.scores[:, gauge] - test.series.values for test in tests])
            own = own_shifts(starts, departures, [change.row for change in changes])
        shared = {_nearest(row, changes).row for row in starts if row not in own}.intersection(lasting)
        own = [row for row in _steps_among(starts, values[:, gauge]) if row in own]
        own_starts.append(own)
        gauge_starts.append(sorted(shared.union(own)))

    at_work = np.flatnonzero(years_at_work(values[:, :, 0]))
    is_lone_gauge = len(gauges) == 1  # whose regimes are then the network's
    for row in own_starts[0] if is_lone_gauge else _clusters(own_starts, len(tested), years=len(series.years)):
        if all(abs(row - other) >= SHORTEST_REGIME for other in (*lasting, *provisional)):
            (lasting if (at_work >= row).sum() >= cutoff else provisional).append(row)

    spells: list[range] = []

    def outside_spells(rows: Sequence[int]) -> list[int]:
        return [
            row for row in rows if not any(each.start - NEAR_YEARS <= row <= each.stop + NEAR_YEARS for each in spells)
        ]

    for row in sorted(lasting):
        if outside_spells([row]) and (spell := spell_at(row, values, [*lasting, *provisional], cutoff)):
            spells.append(spell)
    return Regimes(
        gauges=[series.years[outside_spells(rows)].tolist() for rows in gauge_starts],
        network=series.years[sorted(outside_spells(lasting))].tolist(),
        untested=not tested,
        provisional=series.years[sorted(outside_spells(provisional))].tolist(),
        spells=[(int(series.years[spell[0]]), int(series.years[spell[-1]])) for spell in spells],
        drifts=not all(change.is_dated for change in changes),
    )


def _distinct_changes(tests: Sequence[RegionTest]) -> list[RegionChange]:
    """The significant changes of all variables. Of those that may be one and the same, the clearest stands."""
    distinct: list[RegionChange] = []
    for test in sorted(tests, key=lambda test: test.clearest.p_value):
        if test.significant:
            distinct += [change for change in test.changes if not any(_may_be(change, other) for other in distinct)]
    return distinct


def _may_be(change: RegionChange, clearer: RegionChange) -> bool:
    """Whether a change of one variable may be the clearer one of another."""
    if not clearer.is_dated:
        return change.form != STEP
    is_near = abs(change.row - clearer.row) < SHORTEST_REGIME
    return is_near or change.earliest <= clearer.row <= change.latest


def _nearest(row: int, changes: Sequence[RegionChange]) -> RegionChange:
    return min(changes, key=lambda change: abs(change.row - row))


def _steps_among(starts: list[int], values: np.ndarray) -> list[int]:
    """A gauge's shifts, without those that are clearly a trend. Its `values` are by year and variable."""
    bounds = [0, *starts, len(values)]
    return [
        row
        for first, row, end in zip(bounds, bounds[1:], bounds[2:])
        if form_of(gauge_step_chance(values[first:end])) != TREND
    ]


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
