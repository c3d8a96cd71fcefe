"""Each gauge's normal: its mean rain over a span of years that is the same for all gauges."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..aggregate import AnnualTotals, Completeness, MonthlyRain
from ..annual.gap_filling import NO_DONOR, fill_by_regression
from ..calendars import YearRule
from ..errors import InputError
from ..messages import Note, info, warning, with_advice
from ..network import Network
from ..options.maps import MIN_COVERAGE
from ..options.shared import FIRST_YEAR, LAST_YEAR, MONTHS
from ..phrases import phrase
from ..progress import Progress
from ..stations import Stations
from ..stats.moments import count_present
from ..wording import MOST_GAUGES_NAMED, counted_gauges

_ROUNDING_PERCENT = 1e-9  # a gauge that observed just the share asked for passes


class Normals(NamedTuple):
    """The normals of one or more seasons. Each array is shaped (seasons, gauges)."""

    rain_mm: np.ndarray  # NaN at a gauge that observed too little
    complete_years: np.ndarray
    coverage_percent: np.ndarray
    years: tuple[int, int]  # the first and last, of the last season
    notes: list[Note]


def gauge_normals(
    network: Network,
    seasons: list[list[int]],
    *,
    rule: YearRule,
    completeness: Completeness,
    min_coverage: float,
    progress: Progress,
) -> Normals:
    """The mean total of each season, from the first to the last year in which any gauge observed some of it.

    Gaps are filled by regression first, so that a gauge that missed the dry years does not look wet.

    Args:
        network: The records of the years to take.
        seasons: The month numbers of each season.
        min_coverage: The percentage of the period that a gauge must have observed. It also needs one complete year.
    """
    stations = network.stations
    # Whole years may have been observed as annual totals, which have no months.
    monthly = None if len(seasons[0]) == 12 else MonthlyRain.of(network, rule, completeness)
    shape = (len(seasons), len(stations))
    rain = np.full(shape, np.nan)
    complete_years = np.zeros(shape, dtype=int)
    coverage = np.zeros(shape)
    skipped = np.zeros(len(stations), dtype=bool)
    filled = np.zeros(len(stations), dtype=bool)

    for row in progress.over(range(len(seasons))):
        if monthly is None:
            totals = network.annual_totals(rule, completeness)
        else:
            totals = monthly.season(np.isin(rule.months, seasons[row]))
        totals = _without_empty_ends(totals)
        coverage[row] = 100 * totals.coverage.mean(axis=0)
        complete_years[row] = count_present(totals.values)
        used = (coverage[row] >= min_coverage - _ROUNDING_PERCENT) & (complete_years[row] > 0)
        if used.any():
            all_years = np.arange(len(totals.years))
            rain[row, used] = _filled_mean(totals.take(all_years, used), progress.cancel_only())
        skipped |= ~used
        filled |= used & (complete_years[row] < len(totals.years))

    first, last = totals.years[[0, -1]].tolist()
    notes = [info("normal_period", f"The normal is the mean of {first} to {last} ({rule}).")]
    notes += _gauge_notes(stations, filled=filled, skipped=skipped, min_coverage=min_coverage)
    return Normals(
        rain_mm=rain, complete_years=complete_years, coverage_percent=coverage, years=(first, last), notes=notes
    )


def _without_empty_ends(totals: AnnualTotals) -> AnnualTotals:
    observed = np.flatnonzero(totals.coverage.any(axis=1))
    if not len(observed):
        raise InputError(f"No record lies in these years and months. Widen {FIRST_YEAR}, {LAST_YEAR} or {MONTHS}.")
    return totals.take(np.arange(observed[0], observed[-1] + 1), np.arange(len(totals.stations)))


def _filled_mean(totals: AnnualTotals, progress: Progress) -> np.ndarray:
    filled = fill_by_regression(totals, use_partial=True, progress=progress)
    # With no neighbour to go by, all that the gauge observed says more than its few whole years.
    own_mean = totals.partial.sum(axis=0) / totals.rain_coverage.sum(axis=0)
    from_own_mean = totals.partial + (1 - totals.rain_coverage) * own_mean
    return np.where(filled.donors == NO_DONOR, from_own_mean, filled.values).mean(axis=0)


def _gauge_notes(stations: Stations, *, filled: np.ndarray, skipped: np.ndarray, min_coverage: float) -> list[Note]:
    notes = []
    if filled.any():
        gauges = counted_gauges(stations, filled)
        text = f"So that all gauges span those years, gaps were filled by regression at {gauges}."
        notes.append(info("gaps_filled", text))
    if skipped.any():
        text = with_advice(
            phrase(
                "Left out for having observed under {share:g}% of the period, or no whole year of it: {gauges}.",
                share=min_coverage,
                gauges=counted_gauges(stations, skipped, MOST_GAUGES_NAMED),
            ),
            phrase("{option} sets that share.", option=MIN_COVERAGE),
        )
        notes.append(warning("gauges_skipped", text))
    return notes
