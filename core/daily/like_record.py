"""Synthetic rain cut to the record's length and given its gaps, so that its statistics are as noisy as the record's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..network import Network
from .days import Days


def season_only(days: Days) -> Days:
    """The same days, with the months that are not modelled made missing."""
    if days.chosen.all():
        return days
    return replace(days, rain=np.where(days.in_season[:, None], days.rain, np.nan))


def _with_gaps_of(record: Days, piece: Network, first_year: int) -> np.ndarray:
    """The piece's rain, missing wherever the record is once its first year is laid on `first_year`."""
    record_start, piece_start = record.rule.start_of([int(record.rule.year_of(record.dates[0])), first_year])
    record_row = (piece.dates - (piece_start - record_start) - record.dates[0]).astype(int)
    in_record = (record_row >= 0) & (record_row < len(record.dates))
    observed = np.zeros(piece.values.shape, dtype=bool)
    observed[in_record] = record.observed[record_row[in_record]]
    return np.where(observed, piece.values, np.nan)


def _consecutive_pieces(record: Days, run: Network) -> Iterator[Days]:
    """The run in pieces of as many years as the record has. What is left over at its end is dropped."""
    rule = record.rule
    record_years = int(np.ptp(rule.year_of(record.dates[[0, -1]]))) + 1
    first_year, last_year = rule.year_of(run.dates[[0, -1]]).tolist()
    if last_year - first_year + 1 < record_years:
        yield replace(record, dates=run.dates, rain=run.values)
        return
    for start in range(first_year, last_year - record_years + 2, record_years):
        piece = run.between(start, start + record_years - 1, rule)
        yield replace(record, dates=piece.dates, rain=_with_gaps_of(record, piece, start))


def series_like(record: Days, run: Network) -> Iterator[Days]:
    """The series of the record's length that one realization holds, each with the record's gaps.

    If the realization covers the record's own dates, those come first. One that is shorter than the record stays whole,
    and gets no gaps.
    """
    run = run.select(record.stations.ids)
    days = len(record.dates)
    if len(run.dates) >= days and run.dates[0] <= record.dates[0] and run.dates[-1] >= record.dates[-1]:
        rain = run.on(record.dates.astype(np.int64))
        yield replace(record, rain=np.where(record.observed, rain, np.nan))
        if len(run.dates) < 2 * days:
            return
        last_year = int(record.rule.year_of(record.dates[-1]))
        run = run.between(last_year + 1, None, record.rule)
    if len(run.dates):
        yield from map(season_only, _consecutive_pieces(record, run))
