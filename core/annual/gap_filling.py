"""Filling the gaps in a period's totals, by regression on the best correlated gauge."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..aggregate import AnnualTotals
from ..progress import SILENT, Progress
from ..stats.correlation import pairwise_correlation

NO_DONOR = -1

_SHORTEST_OVERLAP = 8  # years that a donor must share with the gauge
_ONE_SIDED_5_PERCENT = 1.645  # of the standard normal
_HIGHEST_CORRELATION = 0.999  # keeps Fisher's z finite
_GAUGES_AT_A_TIME = 200  # bounds the size of the correlation matrix


class FilledTotals(NamedTuple):
    """Totals with no gaps. Each array is shaped (years, gauges)."""

    values: np.ndarray  # mm
    donors: np.ndarray  # the position of the gauge that a gap was filled from, or else NO_DONOR
    unexplained: np.ndarray  # the share of a total's variance that is still unknown; 0 where it was observed


class _Candidates(NamedTuple):
    """Every gauge of the network, as a donor for one `gauge`."""

    gauge: int
    correlation: np.ndarray
    merit: np.ndarray


def donor_merit(correlation: np.ndarray, overlap: np.ndarray) -> np.ndarray:
    """How good donors are, from their correlation r with a gauge and the n years that they share with it.

    The merit is artanh(r) - 1 / sqrt(n - 3): Fisher's z less its standard error, which keeps a short, lucky overlap
    from winning. It is minus infinity unless n is at least 8 and r is positive at the 5% level, r sqrt(n - 1) > 1.645.
    """
    significant = correlation * np.sqrt(np.maximum(overlap - 1, 0)) > _ONE_SIDED_5_PERCENT
    fisher_z = np.arctanh(correlation.clip(0, _HIGHEST_CORRELATION))
    standard_error = 1 / np.sqrt(np.maximum(overlap - 3, 1))
    return np.where(significant & (overlap >= _SHORTEST_OVERLAP), fisher_z - standard_error, -np.inf)


def fill_by_regression(
    totals: AnnualTotals, use_partial: bool, progress: Progress = SILENT, *, gauges: np.ndarray | bool = True
) -> FilledTotals:
    """Estimate each missing total from the gauge of highest `donor_merit` that has a total in that year.

    The estimate is the least-squares line on that donor, over the years that both have, and leaves 1 - r² of the
    variance unexplained. With no donor it is the gauge's own mean, and leaves all of it.

    Args:
        totals: Millimetres by year and gauge, NaN where a year is incomplete.
        use_partial: If true, the estimate stands only for the share m of a normal year's rain that was not observed:
            total = rain observed + m max(estimate, 0), and at most m of the variance is unexplained. If false, the
            total is the estimate, or the rain observed if that is more.
        gauges: A mask of those to fill. The others only serve as donors, and keep their gaps.
    """
    values = totals.values
    observed = ~np.isnan(values)
    estimates = values.copy()
    donors = np.full(values.shape, NO_DONOR)
    unexplained = (~observed).astype(float)

    gauges_with_gaps = np.flatnonzero(~observed.all(axis=0) & gauges)
    for gauge, correlation, merit in _candidates(values, gauges_with_gaps, progress):
        gaps = np.flatnonzero(~observed[:, gauge])
        estimates[gaps, gauge] = np.nanmean(values[:, gauge])
        merit_by_gap = np.where(observed[gaps], merit, -np.inf)
        has_donor = np.isfinite(merit_by_gap.max(axis=1))
        donors[gaps, gauge] = np.where(has_donor, merit_by_gap.argmax(axis=1), NO_DONOR)
        for donor in set(donors[gaps, gauge]) - {NO_DONOR}:
            shared = observed[:, gauge] & observed[:, donor]
            served = donors[:, gauge] == donor
            estimates[served, gauge] = _on_line(values[shared, donor], values[shared, gauge], at=values[served, donor])
            unexplained[served, gauge] = 1 - correlation[donor] ** 2

    if not use_partial:
        return FilledTotals(np.maximum(estimates, totals.partial), donors, unexplained)
    missing_share = 1 - totals.rain_coverage
    filled = totals.partial + missing_share * np.maximum(estimates, 0)
    return FilledTotals(filled, donors, np.minimum(unexplained, missing_share))


def _on_line(x: np.ndarray, y: np.ndarray, at: np.ndarray) -> np.ndarray:
    """The least-squares line of y on x, at other values of x."""
    x_mean = x.mean()
    departure = x - x_mean
    slope = departure @ y / (departure @ departure)
    return y.mean() + slope * (at - x_mean)


def _candidates(values: np.ndarray, gauges: np.ndarray, progress: Progress) -> Iterator[_Candidates]:
    for start in progress.over(range(0, len(gauges), _GAUGES_AT_A_TIME)):
        batch = gauges[start : start + _GAUGES_AT_A_TIME]
        correlation, overlap = pairwise_correlation(values[:, batch], values)
        merit = donor_merit(correlation, overlap)
        for row, gauge in enumerate(batch.tolist()):
            yield _Candidates(gauge, correlation[row], merit[row])
