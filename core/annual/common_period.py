"""The years and the gauges on which an annual model is fitted."""

from __future__ import annotations

import numpy as np

from ..aggregate import MOSTLY_OBSERVED, AnnualTotals
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.annual import MIN_YEARS
from ..options.shared import FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS
from ..stats.moments import count_present

# The network is at work if this share of its gauges report, so that one gauge that outlasts the rest does not count.
REPORTING_SHARE = 1 / 3

_ROUNDING_MM = 1e-9
_MOST_NAMED = 1000  # gauges in a note on those that were skipped


def common_period(
    totals: AnnualTotals, *, first_year: int | None, last_year: int | None, min_years: int
) -> tuple[AnnualTotals, list[Note]]:
    """The totals of the years and gauges to fit on, and notes on what was left out.

    Unless given, the period runs from the first to the last year in which the network was at work: some gauge has
    a total, and a third as many gauges as in the best year observed three quarters of it. A gauge takes part if it
    has `min_years` complete years in the period, and they are not all the same.
    """
    if not len(totals.years):
        raise InputError("These gauges have no records. Import some, or select other gauges.")
    asked = (totals.years >= (first_year or totals.years[0])) & (totals.years <= (last_year or totals.years[-1]))
    _check_length(totals, asked, min_years)
    first, last = _first_and_last(
        totals, asked, min_years=min_years, start_is_given=bool(first_year), end_is_given=bool(last_year)
    )

    notes = [info("common_period", f"The common period is {first} to {last} ({totals.rule}).")]
    later = totals.years[(totals.years > last) & asked & (totals.coverage > 0).any(axis=1)]
    if len(later):
        text = f"Left out because it is partial, or too few gauges observed it: {listing(later)}."
        notes.append(info("years_left_out", text))
    if last_year and last_year > last:
        text = f"{LAST_YEAR} is {last_year}, but the last year with a total is {last}."
        notes.append(warning("record_ends_early", text))

    in_period = (totals.years >= first) & (totals.years <= last)
    usable, gauge_notes = _usable_gauges(totals, in_period, min_years)
    return totals.take(in_period, usable), notes + gauge_notes


def _check_length(totals: AnnualTotals, asked: np.ndarray, min_years: int) -> None:
    """Refuse records in which no gauge has `min_years` complete years among those `asked`."""
    held = f"The records run from {totals.years[0]} to {totals.years[-1]} in {totals.rule}."
    if not asked.any():
        raise InputError(f"No year lies between {FIRST_YEAR} and {LAST_YEAR}. {held}")
    longest = int(count_present(totals.values[asked]).max())
    if longest < min_years:
        raise InputError(
            f"Too few years: the best gauge has {counted(longest, 'complete year')} and a model needs {min_years}. "
            f"{held} Widen {FIRST_YEAR} and {LAST_YEAR}, allow missing days with {MAX_MISSING_DAYS}, "
            f"or lower {MIN_YEARS}."
        )


def _first_and_last(
    totals: AnnualTotals, asked: np.ndarray, *, min_years: int, start_is_given: bool, end_is_given: bool
) -> tuple[int, int]:
    """The ends of the period. One that the user gave moves inwards only as far as the nearest year with a total."""
    complete = ~np.isnan(totals.values) & asked[:, None]
    long_enough = complete.sum(axis=0) >= min_years
    has_total = complete[:, long_enough].any(axis=1)
    reporting = MOSTLY_OBSERVED.is_met(totals.coverage[:, long_enough]).sum(axis=1) * asked
    at_work = has_total & (reporting >= REPORTING_SHARE * reporting.max())
    first = totals.years[has_total if start_is_given else at_work][0]
    last = totals.years[has_total if end_is_given else at_work][-1]

    in_period = (totals.years >= first) & (totals.years <= last)
    if complete[in_period].sum(axis=0).max() < min_years:
        # The years of the whole network are too few, so those of its longer gauges count as well.
        return totals.years[has_total][0], totals.years[has_total][-1]
    return first, last


def _usable_gauges(totals: AnnualTotals, in_period: np.ndarray, min_years: int) -> tuple[np.ndarray, list[Note]]:
    """A mask of the gauges that can be modelled, and warnings that name the others."""
    values = totals.values[in_period]
    short = count_present(values) < min_years
    # Unlike nanmax and nanmin, these do not warn of a gauge with no value.
    value_range = np.fmax.reduce(values, axis=0) - np.fmin.reduce(values, axis=0)
    constant = ~short & (value_range < _ROUNDING_MM)
    if (short | constant).all():
        raise InputError("Every gauge with enough years has the same total in each, so there is nothing to model.")

    notes = []
    for skipped, reason in ((short, f"fewer than {min_years} complete years"), (constant, "the same total every year")):
        if skipped.any():
            names = totals.stations.named(skipped, _MOST_NAMED)
            text = f"Skipped {counted(int(skipped.sum()), 'gauge')} with {reason}: {names}."
            notes.append(warning("gauges_skipped", text))
    return ~(short | constant), notes
