"""The changes of a region as a whole.

Gauges share their wet and dry years, so they are not so many witnesses. The test is of one regional series, in which
that shared weather is the noise. A change too weak for any one gauge can then stand, and spatial correlation cannot
make one.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import not_none
from ..immutable import Result
from ..progress import SILENT, Progress
from ..stats.changes import change_p_value
from ..stats.moments import nan_mean
from .form import TREND, fit_with_gaps, form_of
from .patterns import FEWEST_YEARS, SHORTEST_REGIME, Scan
from .regional_series import RegionalSeries
from .segmentation import confirmed_edges, edge_p_value
from .series import YearlySeries
from .significance import STEP_SHARE, Evidence, SerialPrior, adjusted_p_values, epoch_evidence

NEAR_YEARS = 2  # shifts this close in time count as one. Tuned.
_MANY_GAUGES = 3
_MANY_GAUGES_SHARE = 0.2  # of those tested. Both are tuned.
_DATE_QUANTILES = (0.05, 0.95)
_LATE_CHANCE = 0.2  # a change is provisional if it is this likely to have come in the last years. Tuned.
_STAIR_CHANCE = 0.95  # a trend is taken for a flight of steps if a part of it is this surely a step. Tuned.
# A gauge's shift is its own if it stands against the regional series at this level. That is strict, since a change of
# the region makes the gauges' own tests lenient. Tuned.
_OWN_LEVEL = 0.002
_LEAST_SHARE_LEFT = 0.5  # of a change, when the gauge that does most for it is left out. Tuned.
_EDGE_LEVEL = 0.05  # at which each edge of an epoch must stand


class RegionChange(NamedTuple):
    """One change of a regional series. Rows count all the years."""

    first: int  # the row at which the level before it starts
    row: int  # the likeliest first row of the new level
    end: int  # the row after the new level's last
    p_value: float
    step_chance: float  # against a trend
    earliest: int  # the 90% interval of `row`, if it is a step
    latest: int
    provisional: bool

    @property
    def form(self) -> str:
        """`step`, `trend` or `unclear`."""
        return form_of(self.step_chance)

    @property
    def is_dated(self) -> bool:
        """Whether a step is at least as likely as a trend, so that its year means something."""
        return not self.step_chance < 0.5


@dataclass(frozen=True, eq=False, repr=False)
class RegionTest(Result):
    """The test of one variable and period over the region.

    Attributes
    ----------
    p_value : for there being any change, allowing for the other series that were tested.
    level : the largest p-value of this series alone that is significant.
    changes : in the order of time. If the series is not `significant`, the likeliest one alone.
    """

    series: RegionalSeries
    p_value: float
    level: float
    significant: bool
    changes: tuple[RegionChange, ...]

    @property
    def clearest(self) -> RegionChange:
        """The change with the smallest p-value; the latest of several."""
        return min(reversed(self.changes), key=lambda change: change.p_value)

    @property
    def rows(self) -> np.ndarray:
        """Those in which the region has a value."""
        return np.flatnonzero(~np.isnan(self.series.values))


def are_many(changed: int, tested: int) -> bool:
    """Whether so many gauges with a change of their own forbid calling their region unchanged: three, and a fifth."""
    return changed >= max(_MANY_GAUGES, _MANY_GAUGES_SHARE * tested)


def variable_weights(variables: Sequence[str]) -> list[float]:
    """Each test's share of the false alarms. The totals have half, since they are what is asked about most."""
    totals = sum(variable == "total" for variable in variables)
    return [1 / totals if variable == "total" else 1 / (len(variables) - totals) for variable in variables]


def region_tests(
    series: YearlySeries, *, cutoff: int, level: float, progress: Progress = SILENT
) -> dict[tuple[str, str], RegionTest]:
    """The test of each variable and period that has 12 years over the region.

    Parameters
    ----------
    series : from `yearly_series`.
    cutoff : a change with fewer years after it is provisional.
    level : the chance of any false change, over all the series together.
    progress : told how far the work is, and asked whether to stop.
    """
    everything = slice(0, len(series.years))
    tested = {}
    for key in progress.over(list(series.values)):
        regional = RegionalSeries.of(series.values[key])
        evidence = _evidence(regional, everything)
        if evidence.edges:
            tested[key] = regional, evidence

    weights = variable_weights([variable for variable, _ in tested])
    adjusted = adjusted_p_values([evidence.p_value for _, evidence in tested.values()], weights)
    tests = {}
    for (key, (regional, evidence)), p_value, weight in zip(tested.items(), adjusted, weights):
        own_level = level * weight / sum(weights) * max(int((adjusted <= level).sum()), 1)
        significant = bool(p_value <= level)
        if significant:
            starts = _divided(regional, everything, evidence, own_level)
        else:
            starts = {_likeliest_step(regional.values): evidence.p_value}
        bounds = [0, *sorted(starts), len(series.years)]
        changes = tuple(
            _described(regional, first, row, end, p_value=starts[row], cutoff=cutoff)
            for first, row, end in zip(bounds, bounds[1:], bounds[2:])
        )
        tests[key] = RegionTest(regional, float(p_value), own_level, significant, changes)
    return tests


def _likeliest_step(values: np.ndarray) -> int:
    fit = not_none(fit_with_gaps(values))
    return int(np.flatnonzero(~np.isnan(values))[fit.start])


def _evidence(regional: RegionalSeries, part: slice) -> Evidence:
    """For a change within these rows, which must stand without any one gauge. It has no edges if they are too few."""
    evidence = _series_evidence(regional.values, part)
    if not evidence.edges:
        return evidence
    pattern = np.full(len(regional.values), np.nan)
    pattern[part] = np.searchsorted(evidence.edges, np.arange(part.start, part.stop), side="right") % 2
    without_one = regional.without_chief_witness(pattern).values
    # The others must have this very change, and not only some other one.
    rise, rise_without = (
        nan_mean(each[pattern == 1]) - nan_mean(each[pattern == 0]) for each in (regional.values, without_one)
    )
    if not rise_without * rise >= _LEAST_SHARE_LEFT * rise**2:
        return Evidence(1.0, evidence.edges)
    return Evidence(max(evidence.p_value, _series_evidence(without_one, part).p_value), evidence.edges)


def _series_evidence(values: np.ndarray, part: slice) -> Evidence:
    """Of a step or trend in some rows of a series, or of an epoch: the stronger for its share of false alarms."""
    rows = part.start + np.flatnonzero(~np.isnan(values[part]))
    fit = fit_with_gaps(values[part])
    if fit is None or len(rows) < FEWEST_YEARS:
        return Evidence(1.0, ())
    step_p = min(change_p_value(fit, SHORTEST_REGIME) / STEP_SHARE, 1.0)
    epoch = epoch_evidence(Scan.of(values[rows]), SerialPrior())
    if epoch.p_value < step_p:
        edges = confirmed_edges(values[rows, None], epoch.edges, [SerialPrior()], level=_EDGE_LEVEL)
        return Evidence(epoch.p_value, tuple(int(rows[edge]) for edge in edges))
    return Evidence(step_p, (int(rows[fit.start]),))


def _divided(regional: RegionalSeries, part: slice, evidence: Evidence, level: float) -> dict[int, float]:
    """The rows at which a significant part changes, with their p-values. Its pieces share the level between them."""
    starts = dict.fromkeys(evidence.edges, evidence.p_value)
    bounds = [part.start, *evidence.edges, part.stop]
    pieces = [slice(first, end) for first, end in zip(bounds, bounds[1:])]
    is_trend = len(evidence.edges) == 1 and form_of(_step_chance(regional, part)) == TREND
    for piece in pieces:
        if is_trend and not _step_chance(regional, piece) >= _STAIR_CHANCE:
            continue  # any piece of a trend changes too
        within = _evidence(regional, piece)
        if within.p_value <= level / len(pieces):
            found = _divided(regional, piece, within, level / len(pieces))
            starts |= {row: max(p_value, evidence.p_value) for row, p_value in found.items()}
    return starts


def _step_chance(regional: RegionalSeries, part: slice) -> float:
    fit = fit_with_gaps(regional.values[part])
    return fit.step_chance if fit else np.nan


def _described(
    regional: RegionalSeries, first: int, row: int, end: int, *, p_value: float, cutoff: int
) -> RegionChange:
    """A change with its form and the interval of its date, from the years between its neighbours."""
    all_rows = np.flatnonzero(~np.isnan(regional.values))
    rows = all_rows[(all_rows >= first) & (all_rows < end)]
    fit = not_none(fit_with_gaps(regional.values[first:end]))  # each level has its five years
    earliest, latest = rows[np.searchsorted(fit.start_chances.cumsum(), _DATE_QUANTILES)]
    last_years = all_rows[-(cutoff - 1) :]
    late_chance = fit.step_chance * fit.start_chances[rows >= last_years[0]].sum()
    return RegionChange(
        first=first,
        row=row,
        end=end,
        p_value=p_value,
        step_chance=fit.step_chance,
        earliest=min(int(earliest), row),
        latest=max(int(latest), row),
        provisional=bool(row >= last_years[0] or late_chance >= _LATE_CHANCE),
    )


def own_shifts(starts: Sequence[int], departures: np.ndarray, region_rows: Sequence[int]) -> list[int]:
    """Those of a gauge's shifts that are not the region's change, dated by the gauge's own noise.

    A shift is the gauge's own if it is over two years from the region's, and still stands against the regional series.

    Parameters
    ----------
    starts : the rows at which the gauge shifts, in order.
    departures : the gauge's scores less the regional series, by year and variable.
    region_rows : those at which the region changes.
    """
    priors = [SerialPrior()] * departures.shape[1]
    bounds = [0, *starts, len(departures)]
    own = []
    for first, row, end in zip(bounds, bounds[1:], bounds[2:]):
        if any(abs(row - other) <= NEAR_YEARS for other in region_rows):
            continue
        known = ~np.isnan(departures).all(axis=1)
        can_compare = min(known[first:row].sum(), known[row:end].sum()) >= SHORTEST_REGIME
        if not can_compare or edge_p_value(departures[first:end], row - first, priors) <= _OWN_LEVEL:
            own.append(row)
    return own
