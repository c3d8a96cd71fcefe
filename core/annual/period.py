"""The common period, the gauges that can take part, and the filling of their gaps."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..aggregate import AnnualTotals
from ..errors import InputError
from ..messages import Caution, counted, listing
from ..progress import SILENT, Progress
from ..stats.correlation import pairwise_correlation

MOSTLY_OBSERVED = 0.75
REPORTING_SHARE = 1 / 3
_SHORTEST_OVERLAP = 8
_GAUGES_AT_A_TIME = 200


def common_period(
    totals: AnnualTotals, first_year: int | None, last_year: int | None, min_years: int
) -> tuple[AnnualTotals, list[str]]:
    """The years and gauges to fit on.

    Unless given, the period runs from the first to the last year in which the network was at work: some gauge has
    a total, and a third as many gauges as in the best year observed three quarters of it.
    """
    if not len(totals.years):
        raise InputError("These gauges have no records. Import some, or select other gauges.")
    held = f"The records run from {totals.years[0]} to {totals.years[-1]} in {totals.rule}."
    asked = (totals.years >= (first_year or totals.years[0])) & (totals.years <= (last_year or totals.years[-1]))
    if not asked.any():
        raise InputError(f"No year lies between FIRST_YEAR and LAST_YEAR. {held}")
    whole = ~np.isnan(totals.values) & asked[:, None]
    long_enough = whole.sum(axis=0) >= min_years
    if not long_enough.any():
        raise InputError(
            f"Too few years: the best gauge has {counted(int(whole.sum(axis=0).max()), 'complete year')} and a model "
            f"needs {min_years}. {held} Widen FIRST_YEAR and LAST_YEAR, allow missing days with MAX_MISSING_DAYS, "
            "or lower MIN_YEARS."
        )
    reporting = (totals.coverage[:, long_enough] >= MOSTLY_OBSERVED).sum(axis=1) * asked
    any_total = whole[:, long_enough].any(axis=1)
    at_work = any_total & (reporting >= REPORTING_SHARE * reporting.max())
    first = totals.years[any_total if first_year else at_work][0]
    last = totals.years[any_total if last_year else at_work][-1]
    if (whole & ((totals.years >= first) & (totals.years <= last))[:, None]).sum(axis=0).max() < min_years:
        first, last = totals.years[any_total][[0, -1]]
    years = (totals.years >= first) & (totals.years <= last)

    notes: list[str] = [f"The common period is {first} to {last} ({totals.rule})."]
    later = totals.years[(totals.years > last) & asked & (totals.coverage > 0).any(axis=1)]
    if len(later):
        notes.append(f"Left out because it is partial, or too few gauges observed it: {listing(later)}.")
    if last_year and last_year > last:
        notes.append(Caution(f"LAST_YEAR is {last_year}, but the last year with a total is {last}."))
    values, count = totals.values[years], whole[years].sum(axis=0)
    short = count < min_years
    constant = ~short & (np.fmax.reduce(values, axis=0) - np.fmin.reduce(values, axis=0) < 1e-9)
    for skipped, reason in ((short, f"fewer than {min_years} complete years"), (constant, "the same total every year")):
        if skipped.any():
            names = totals.stations.named(skipped, 1000)
            notes.append(Caution(f"Skipped {counted(int(skipped.sum()), 'gauge')} with {reason}: {names}."))
    if (short | constant).all():
        raise InputError("Every gauge with enough years has the same total in each, so there is nothing to model.")
    return totals.take(years, ~(short | constant)), notes


def fill_by_regression(
    totals: AnnualTotals, use_partial: bool, progress: Progress = SILENT
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Totals with no gaps, each gap's donor (-1 for none), and the share of each value's variance that is unknown.

    A gap takes the least-squares line on the best correlated gauge that observed that year. With no such gauge
    (positive r, significant at 5%, over 8 years or more) it takes the mean. It is never under the rain observed.
    With `use_partial`, the estimate stands only for the part of the year that is missing.
    """
    values = totals.values
    seen = ~np.isnan(values)
    filled, donors, unknown = values.copy(), np.full(values.shape, -1), (~seen).astype(float)
    for gauge, r, merit in _merits(values, np.flatnonzero(~seen.all(axis=0)), progress):
        gaps = np.flatnonzero(~seen[:, gauge])
        filled[gaps, gauge] = np.nanmean(values[:, gauge])
        offers = np.where(seen[gaps], merit, -np.inf)
        donors[gaps, gauge] = np.where(np.isfinite(offers.max(axis=1)), offers.argmax(axis=1), -1)
        for donor in set(donors[gaps, gauge]) - {-1}:
            shared, rows = seen[:, gauge] & seen[:, donor], donors[:, gauge] == donor
            theirs, ours = values[shared, donor], values[shared, gauge]
            departure = theirs - (centre := theirs.mean())
            slope = departure @ ours / (departure @ departure)
            filled[rows, gauge] = ours.mean() + slope * (values[rows, donor] - centre)
            unknown[rows, gauge] = 1 - r[donor] ** 2
    if use_partial:
        missing = 1 - totals.rain_coverage
        return totals.partial + missing * np.maximum(filled, 0), donors, np.minimum(unknown, missing)
    return np.maximum(filled, totals.partial), donors, unknown


def _merits(values: np.ndarray, gauges: np.ndarray, progress: Progress) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
    """Each of these gauges, its correlation with every gauge, and their worth as its donor."""
    for start in progress.over(range(0, len(gauges), _GAUGES_AT_A_TIME)):
        some = gauges[start : start + _GAUGES_AT_A_TIME]
        r, overlap = pairwise_correlation(values[:, some], values)
        useful = (overlap >= _SHORTEST_OVERLAP) & (r * np.sqrt(np.maximum(overlap - 1, 0)) > 1.645)
        # Ranking on the lower end of r's interval keeps a short, lucky overlap from winning.
        merit = np.arctanh(np.minimum(r, 0.999).clip(0)) - 1 / np.sqrt(np.maximum(overlap - 3, 1))
        yield from zip(some.tolist(), r, np.where(useful, merit, -np.inf))
