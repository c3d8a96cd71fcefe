"""The years and the gauges on which an annual model is fitted."""

from __future__ import annotations

import numpy as np

from ..aggregate import MOSTLY_OBSERVED, AnnualTotals
from ..aggregate.reach import REPORTING_SHARE, fewest_at_work
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.annual import MIN_YEARS
from ..options.shared import FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS
from ..phrases import phrase
from ..stats.moments import count_present

_FEWEST_MODELLED_YEARS = 1  # of months observed, for a gauge that the network model completes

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

    in_period = (totals.years >= first) & (totals.years <= last)
    usable, gauge_notes = _usable_gauges(totals, in_period, min_years)
    return totals.take(in_period, usable), _period_notes(totals, asked, first, last, last_year) + gauge_notes


def modelled_period(
    totals: AnnualTotals, *, last_year: int | None, last_ended: int, min_years: int
) -> tuple[np.ndarray, list[Note]]:
    """A mask of the years to fit on where the network model fills the gaps, so that no year need be complete.

    A gauge reports a year of which it observed three quarters. The period starts when `fewest_at_work` report. It ends
    with `last_year`, or else with the last year that a third as many gauges report as in the best.

    Args:
        last_ended: The last year whose end the records reach.
    """
    asked = totals.years <= (last_year or np.inf)
    reporting = MOSTLY_OBSERVED.is_met(totals.coverage).sum(axis=1) * (asked & (totals.years <= last_ended))
    reported = totals.years[reporting > 0]
    if len(reported) < min_years:
        raise InputError(f"The gauges observed {counted(len(reported), 'year')}, and {min_years} are needed.")
    first = totals.years[reporting >= fewest_at_work(reporting.max())][0]
    last = reported[-1] if last_year else totals.years[reporting >= REPORTING_SHARE * reporting.max()][-1]
    if ((reported >= first) & (reported <= last)).sum() < min_years:
        first, last = reported[0], reported[-1]
    return (totals.years >= first) & (totals.years <= last), _period_notes(totals, asked, first, last, last_year)


def with_modelled_gauges(
    totals: AnnualTotals, *, modelled: np.ndarray, varies: np.ndarray, min_years: int
) -> tuple[AnnualTotals, list[Note]]:
    """The totals of the gauges that can be forecast, and warnings that name the others.

    A gauge that the network model holds needs a year's worth of months. Any other needs what `common_period` asks,
    and so do all if `min_years` was raised above its default, since the user then wants only long records.

    Args:
        modelled, varies: By gauge, whether the model holds it, and whether its completed series then varies.
    """
    short, constant = _short_and_constant(totals.values, min_years)
    hardly_observed = modelled & (totals.coverage.sum(axis=0) < _FEWEST_MODELLED_YEARS - _ROUNDING_MM)
    is_raised = min_years > MIN_YEARS.default
    too_short = _too_short(min_years)
    if not is_raised:
        too_short = phrase("{too_few_years}, which the network model cannot take", too_few_years=too_short)
    under_a_year = phrase(
        "under a year of records from {first} to {last}", first=totals.years[0], last=totals.years[-1]
    )
    usable, notes = _without_skipped(
        totals,
        {
            under_a_year: hardly_observed,
            too_short: short & (is_raised | ~modelled) & ~hardly_observed,
            phrase("the same total every year"): np.where(modelled, ~varies & ~hardly_observed, constant),
        },
    )
    return totals.take(np.arange(len(totals.years)), usable), notes


def _period_notes(totals: AnnualTotals, asked: np.ndarray, first: int, last: int, last_year: int | None) -> list[Note]:
    notes = [info("common_period", f"The common period is {first} to {last} ({totals.rule}).")]
    later = totals.years[(totals.years > last) & asked & (totals.coverage > 0).any(axis=1)]
    if len(later):
        text = f"Left out because it is partial, or too few gauges observed it: {listing(later)}."
        notes.append(info("years_left_out", text))
    if last_year and last_year > last:
        text = phrase(
            "{option} is {year}, but the last year with a total is {last}.", option=LAST_YEAR, year=last_year, last=last
        )
        notes.append(warning("record_ends_early", text))
    return notes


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
    short, constant = _short_and_constant(totals.values[in_period], min_years)
    reasons = {_too_short(min_years): short, phrase("the same total every year"): constant}
    return _without_skipped(totals, reasons)


def _too_short(min_years: int) -> str:
    return phrase("fewer than {count} complete years", count=min_years)


def _short_and_constant(values: np.ndarray, min_years: int) -> tuple[np.ndarray, np.ndarray]:
    short = count_present(values) < min_years
    # Unlike nanmax and nanmin, these do not warn of a gauge with no value.
    value_range = np.fmax.reduce(values, axis=0) - np.fmin.reduce(values, axis=0)
    return short, ~short & (value_range < _ROUNDING_MM)


def _without_skipped(totals: AnnualTotals, skipped_for: dict[str, np.ndarray]) -> tuple[np.ndarray, list[Note]]:
    usable = ~np.any(list(skipped_for.values()), axis=0)
    if not usable.any():
        raise InputError("Every gauge with enough years has the same total in each, so there is nothing to model.")
    notes = []
    for reason, skipped in skipped_for.items():
        if skipped.any():
            names = totals.stations.named(skipped, _MOST_NAMED)
            gauges = counted(int(skipped.sum()), "gauge")
            text = phrase("Skipped {gauges} with {reason}: {names}.", gauges=gauges, reason=reason, names=names)
            notes.append(warning("gauges_skipped", text))
    return usable, notes
