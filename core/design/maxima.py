"""Each gauge's greatest rain of each year, for several durations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..aggregate import annual_maxima
from ..aggregate.periods import Periods
from ..calendars import YearRule
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning, with_advice
from ..network import Network
from ..options.design import SLIDING_FACTOR
from ..phrases import phrase
from ..stations import Stations
from .durations import HOURS_A_DAY

DAILY = "daily"
RECORDED = "recorded"

_YEARS_BEFORE_HIJRI = 621
_LAST_HIJRI_YEAR = 1700  # no recording gauge is so old in Gregorian years


@dataclass(frozen=True, eq=False, repr=False)
class Maxima(Result):
    """Yearly maxima of sliding durations.

    Attributes:
        hours: The durations, rising.
        years: Rising, and not always in a row.
        values: Millimetres, shaped (durations, years, gauges). NaN is missing.
        source: "daily" or "recorded", shaped (durations, gauges).
    """

    stations: Stations
    hours: np.ndarray
    years: np.ndarray
    values: np.ndarray
    source: np.ndarray

    @property
    def counts(self) -> np.ndarray:
        """The number of years, shaped (durations, gauges)."""
        return (~np.isnan(self.values)).sum(axis=1)

    def in_calendar(self, calendar: str) -> Maxima:
        """With years that are plainly of the other calendar renumbered, to within a year."""
        is_hijri = self.years[-1] <= _LAST_HIJRI_YEAR
        if is_hijri == (calendar == "solar_hijri"):
            return self
        return replace(self, years=self.years + (_YEARS_BEFORE_HIJRI if is_hijri else -_YEARS_BEFORE_HIJRI))

    def between(self, first_year: int | None, last_year: int | None) -> Maxima:
        """Those of these years, both included. None leaves that end open."""
        kept = (self.years >= (first_year or -np.inf)) & (self.years <= (last_year or np.inf))
        return replace(self, years=self.years[kept], values=self.values[:, kept])


def sliding_factor(days: np.ndarray | float, of_one_day: float) -> np.ndarray:
    """The ratio of the greatest rain in any `days` times 24 hours to that in so many days between readings.

    It is 1 + (of_one_day - 1) / days. Hershfield (1961) found 1.13 for one day, and Weiss (1964) showed that the
    excess falls about inversely with the number of readings.
    """
    return 1 + (of_one_day - 1) / np.asarray(days)


def daily_maxima(network: Network, rule: YearRule, days: Sequence[int], factor: float) -> tuple[Maxima, list[Note]]:
    """The maxima of so many `days`, which rise from 1, in each whole year, as sliding durations; and notes.

    `factor` turns one fixed day into 24 hours, as in `sliding_factor`.
    """
    by_duration = [annual_maxima(network, rule, length) for length in days]
    years, of_one_day = by_duration[0]
    values = np.array([maxima for _, maxima in by_duration]) * sliding_factor(np.array(days), factor)[:, None, None]
    source = np.full((len(days), len(network.stations)), DAILY, dtype=object)
    maxima = Maxima(network.stations, HOURS_A_DAY * np.array(days, dtype=float), years, values, source)
    if factor == 1:
        text = with_advice(
            phrase("The depths are of fixed days, not sliding ones."),
            phrase("That is because {option} is 1.", option=SLIDING_FACTOR),
        )
        sliding = warning("fixed_days", text)
    else:
        factors = listing(f"{sliding_factor(length, factor):.3f} for {counted(length, 'day')}" for length in days)
        sliding = info("sliding_factor", f"Readings of fixed days became sliding durations by the factors {factors}.")
    return maxima, [sliding, *_notes_on_years_left_out(network, rule, of_one_day)]


def _notes_on_years_left_out(network: Network, rule: YearRule, maxima: np.ndarray) -> list[Note]:
    """A gauge is often washed away by its greatest storm, and then that very year is not whole."""
    greatest_seen = Periods.years(network.dates, rule).max(np.nan_to_num(network.values, nan=-1))
    left_out = np.isnan(maxima) & (greatest_seen >= 0)
    text = (
        f"{counted(int(left_out.sum()), 'gauge-year')} with gaps were left out, and {(~np.isnan(maxima)).sum():,} "
        "used. A year needs 90% of its days, days that normally bring 90% of its rain, and half of its wettest month."
    )
    notes = [info("completeness_rule", text)]
    greatest_lost = np.where(left_out, greatest_seen, 0).max(axis=0)
    lost = np.flatnonzero(greatest_lost > np.fmax.reduce(maxima))
    if len(lost):
        names = listing(f"{network.stations.title(gauge)} {greatest_lost[gauge]:g} mm" for gauge in lost)
        text = phrase(
            "The wettest day of {gauges} lies in a year that was left out for its gaps: {names}. If these are "
            "true, the design depths there may be too low.",
            gauges=counted(len(lost), "gauge"),
            names=names,
        )
        notes.append(warning("record_storm_left_out", text))
    return notes


def joined(stations: Stations, parts: Sequence[Maxima]) -> Maxima:
    """Several sets of maxima as one, at `stations`, which hold all their gauges.

    Where two have the same gauge and duration, the one with more years is taken, or else the later. They are not mixed,
    since their years may be counted differently.
    """
    hours = np.unique(np.concatenate([part.hours for part in parts]))
    years = np.unique(np.concatenate([part.years for part in parts]))
    values = np.full((len(hours), len(years), len(stations)), np.nan)
    source = np.full((len(hours), len(stations)), "", dtype=object)
    for part in parts:
        gauges = stations.positions(part.stations.ids)
        rows = np.searchsorted(years, part.years)
        for own, duration in enumerate(np.searchsorted(hours, part.hours)):
            is_longer = part.counts[own] >= (~np.isnan(values[duration][:, gauges])).sum(axis=0)
            taken = gauges[is_longer]
            values[duration][:, taken] = np.nan
            values[duration][np.ix_(rows, taken)] = part.values[own][:, is_longer]
            source[duration, taken] = part.source[own, is_longer]
    return Maxima(stations, hours, years, values, source)
