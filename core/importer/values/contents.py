"""What a column holds, judged by a sample of its cells. The thresholds are rules of thumb."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Callable

import numpy as np
import pandas as pd

from ...stats.quantiles import observed_quantile
from ..sources.sheet import Column, Sheet
from ..vocabulary import DRY_WORDS, MISSING_WORDS, TRACE_WORDS, western
from .date_cells import is_date, is_year, looks_like_date, month_number, whole_number
from .numbers import parse_number

ROWS_SAMPLED = 200_000  # by the tests that need consecutive rows, so that a long file costs no more

_DRY_WORDS = TRACE_WORDS | DRY_WORDS
_CODES = MISSING_WORDS | _DRY_WORDS | {"-", "--", "---"}
_WORD_OR_CLOCK = re.compile(r"[^\W\d]{3}|^[^\W\d]|\d:\d")
_THREE_PARTS = re.compile(r"\d[-/.]\w+[-/.]\d")

# The shares of a column's cells that make it one of numbers, dates, years and so on.
_NUMBERS_SHARE = 0.3
_DATES_SHARE = 0.5
_YEARS_SHARE = _MONTH_NAMES_SHARE = 0.8
_WHOLE_NUMBERS_SHARE = 0.95

_FIRST_CELLS = 50
_MOST_COUNTER_TEXTS = 500  # the days of a year, and some slips
_FEWEST_DECIMALS = 4

_LEAST_DRY_SHARE_OF_RAIN = 0.15
_MOST_NEGATIVE_SHARE_OF_RAIN = 0.002
_HIGHEST_CODE_AMONG_RAIN = -9  # numbers up to this stand for missing values
_HIGHEST_CODE_AMONG_WEATHER = -90
_FEWEST_WEATHER_VALUES = 50
_LEAST_FILLED_SHARE_OF_WEATHER = 0.8
_MOST_ZEROS_SHARE_OF_WEATHER = 0.02

_FEWEST_YEARS_COMPARED = 4
_LEAST_VARIATION_OF_MONTHS = 0.4  # coefficient of variation
_MOST_CORRELATION_OF_MONTHS = 0.3
_LEAST_CORRELATION_ROUND_THE_YEAR = 0.6  # of each month's mean with the next
_LEAST_SEASONAL_CONTRAST = 2  # the wettest month over the driest

_LEAST_CORRELATION_OF_GAUGES = 0.25

_ROWS_SUMMED = 60
_TOTAL_RELATIVE_TOLERANCE = 0.01
_TOTAL_ABSOLUTE_TOLERANCE = 0.5


def share(column: Column, test: Callable[[str], object], most: int = 200) -> float:
    """Of at most so many cells that are not empty or codes, the share that pass a test; NaN if there are none."""
    texts, counts = column.sample(most)
    judged = [(text, count) for text, count in zip(texts, counts) if text.casefold() not in _CODES]
    if not judged:  # a sparse column
        judged = [(text, 1) for text in column.texts[:most] if text.casefold() not in _CODES]
    if not judged:
        return np.nan
    passed = sum(count for text, count in judged if test(text))
    return passed / sum(count for _, count in judged)


@lru_cache(20_000)
def _is_like_a_number(text: str) -> bool:
    text = western(text).lstrip("'")
    if not re.search(r"\d", text) or _WORD_OR_CLOCK.search(text):
        return False
    return not (_THREE_PARTS.search(text) and looks_like_date(text))


def holds_numbers(column: Column) -> bool:
    """Whether a fair share of the cells are numbers. True of an empty column too: a gauge may have no values."""
    return not share(column, _is_like_a_number, most=60) < _NUMBERS_SHARE


def is_empty(column: Column) -> bool:
    """Whether no cell is filled."""
    return not any(column.texts) or not column.filled().any()


def holds_dates(column: Column) -> bool:
    """Whether most cells are dates with at least a month."""
    return share(column, is_date) > _DATES_SHARE


def holds_years(column: Column) -> bool:
    """Whether nearly all cells are years, or spans such as 1990-91."""
    return share(column, is_year) > _YEARS_SHARE


def holds_month_names(column: Column) -> bool:
    """Whether nearly all cells are the names of months."""
    return share(column, lambda text: not text[0].isdigit() and month_number(text) > 0) > _MONTH_NAMES_SHARE


def largest_whole(column: Column) -> int:
    """The largest number, but for a few slips, of a column of whole numbers from 1 on; 0 for any other column."""
    if len(column.texts) > _MOST_COUNTER_TEXTS:
        return 0
    if not share(column, lambda text: whole_number(text) > 0) > _WHOLE_NUMBERS_SHARE:
        return 0
    numbers = [whole_number(text) for text in column.texts]
    return int(observed_quantile(numbers, _WHOLE_NUMBERS_SHARE, upward=True))


def counts_up(column: Column, highest: int) -> bool:
    """Whether it holds whole numbers up to `highest` that mostly change by one at a time, as months and days do."""
    if not 0 < largest_whole(column) <= highest:
        return False
    numbers = np.array([whole_number(text) for text in column.texts])[column.codes[:ROWS_SAMPLED]]
    steps = np.abs(np.diff(numbers[numbers > 0]))
    return bool((steps == 1).sum() >= 0.5 * (steps > 0).sum())


def numbers_rows(column: Column) -> bool:
    """Whether it counts the rows, from 0 or 1."""
    first = [parse_number(column[row]) for row in range(min(len(column.codes), _FIRST_CELLS))]
    is_counting = len(first) > 2 and first[0] in (0, 1) and bool((np.diff(first) == 1).all())
    return is_counting and len(column.texts) >= len(column.codes)


def has_decimals(column: Column) -> bool:
    """Whether several of its first texts are numbers with a fraction."""
    return sum(parse_number(text) % 1 > 0 for text in column.texts[:_FIRST_CELLS]) >= _FEWEST_DECIMALS


def looks_like_daily_rain(column: Column) -> bool:
    """Whether it has many dry days, some wet ones, and nothing below zero but codes."""
    texts, counts = column.sample()
    values = np.array([0.0 if text.casefold() in _DRY_WORDS else parse_number(text) for text in texts])
    dry = counts[values == 0].sum()
    wet = counts[values > 0].sum()
    negative = counts[(values < 0) & (values > _HIGHEST_CODE_AMONG_RAIN)].sum()
    is_often_dry = dry > _LEAST_DRY_SHARE_OF_RAIN * (dry + wet)
    return bool(is_often_dry and wet and negative <= _MOST_NEGATIVE_SHARE_OF_RAIN * counts.sum())


def is_never_dry(column: Column) -> bool:
    """Whether it has a number nearly every day and hardly a zero, as temperatures and river flows have."""
    texts, counts = column.sample(1000)
    values = np.array([parse_number(text) for text in texts])
    zeros = counts[values == 0].sum()
    others = counts[(values != 0) & (values > _HIGHEST_CODE_AMONG_WEATHER)].sum()
    is_full = others >= max(_FEWEST_WEATHER_VALUES, _LEAST_FILLED_SHARE_OF_WEATHER * counts.sum())
    return bool(is_full and zeros < _MOST_ZEROS_SHARE_OF_WEATHER * others)


def first_numbers(sheet: Sheet, columns: list[int], rows: int) -> np.ndarray:
    """The cells of at most so many rows, shape (rows, columns). NaN where a cell is no number."""
    first_rows = range(min(sheet.row_count, rows))
    return np.array([[parse_number(sheet.columns[index][row]) for index in columns] for row in first_rows])


def is_total(sheet: Sheet, total: int, parts: list[int]) -> bool:
    """Whether, in most of the first rows, one column holds the sum of the others. Negative codes add nothing."""
    totals = first_numbers(sheet, [total], _ROWS_SUMMED).ravel()
    values = first_numbers(sheet, parts, _ROWS_SUMMED)
    sums = np.where(values > 0, values, 0).sum(axis=1)
    agree = np.isclose(totals, sums, rtol=_TOTAL_RELATIVE_TOLERANCE, atol=_TOTAL_ABSOLUTE_TOLERANCE)
    return bool(agree.mean() > 0.5)


def vary_like_months(totals: np.ndarray) -> bool:
    """Whether twelve columns of totals, shape (years, 12), are rather the months of one gauge than twelve gauges.

    The annual totals of nearby gauges vary little, and together. The totals of months do neither; or else their means
    rise and fall smoothly round the year, as no list of gauges has reason to.
    """
    frame = pd.DataFrame(totals).where(totals >= 0)
    if frame.count().median() < _FEWEST_YEARS_COMPARED:
        return False
    variation = (frame.std() / frame.mean()).median()
    means = frame.mean()
    departures = (means - means.mean()).to_numpy()
    is_smooth = departures @ np.roll(departures, 1) > _LEAST_CORRELATION_ROUND_THE_YEAR * (departures @ departures)
    has_seasons = is_smooth and means.max() > _LEAST_SEASONAL_CONTRAST * means.min()
    return bool(not vary_together(totals) and (variation > _LEAST_VARIATION_OF_MONTHS or has_seasons))


def vary_together(totals: np.ndarray) -> bool:
    """Whether the columns of totals, shape (years, columns), are seen to share their wet and dry years."""
    correlations = pd.DataFrame(totals).where(totals >= 0).corr(min_periods=_FEWEST_YEARS_COMPARED)
    between_columns = ~np.eye(len(correlations), dtype=bool)
    return bool(correlations.where(between_columns).mean().mean() >= _MOST_CORRELATION_OF_MONTHS)


def vary_with_distant_columns(values: np.ndarray) -> bool:
    """Whether each column, of shape (periods, columns), is seen to go with the one that is half the table away.

    The rain of one hour goes with that of the next, but hardly with that of twelve hours later.
    """
    frame = pd.DataFrame(values)
    frame = frame.loc[:, frame.std() > 0]
    distant = pd.DataFrame(np.roll(frame.to_numpy(), frame.shape[1] // 2, axis=1), columns=frame.columns)
    products = (frame - frame.mean()) / frame.std() * (distant - distant.mean()) / distant.std()
    return bool(products.mean().median() >= _LEAST_CORRELATION_OF_GAUGES)
