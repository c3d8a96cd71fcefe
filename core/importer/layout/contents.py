"""What a column holds, judged by a sample of its cells."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Callable

import numpy as np

from ..sources.sheet import Column
from ..values.dates import is_date, is_year, looks_like_date, month_number, whole_number
from ..values.numbers import parse_number
from ..vocabulary import DRY_WORDS, MISSING_WORDS, TRACE_WORDS, western

_DRY = TRACE_WORDS | DRY_WORDS
_NO_NUMBER = MISSING_WORDS | _DRY | {"-", "--", "---"}


def share(column: Column, test: Callable[[str], object], most: int = 200) -> float:
    """Of the cells that are not empty or codes, the share that pass a test; NaN if there are none."""
    texts, counts = column.sample(most)
    judged = [(bool(test(text)), count) for text, count in zip(texts, counts) if text.casefold() not in _NO_NUMBER]
    if not judged:  # a sparse column
        judged = [(bool(test(text)), 1) for text in column.texts[:most] if text.casefold() not in _NO_NUMBER]
    return sum(count for passed, count in judged if passed) / sum(count for _, count in judged) if judged else np.nan


@lru_cache(20_000)
def _is_number(text: str) -> bool:
    text = western(text).lstrip("'")
    if not re.search(r"\d", text) or re.search(r"[^\W\d]{3}|^[^\W\d]|\d:\d", text):
        return False
    return not (re.search(r"\d[-/.]\w+[-/.]\d", text) and looks_like_date(text))


def holds_numbers(column: Column) -> bool:
    """True of an empty column too: a gauge may have no values."""
    return not share(column, _is_number, 60) < 0.3


def is_empty(column: Column) -> bool:
    return not any(column.texts) or not column.where(bool).any()


def holds_dates(column: Column) -> bool:
    return share(column, is_date) > 0.5


def holds_years(column: Column) -> bool:
    return share(column, is_year) > 0.8


def holds_month_names(column: Column) -> bool:
    return share(column, lambda text: not text[0].isdigit() and month_number(text) > 0) > 0.8


def largest_whole(column: Column) -> int:
    """The largest number of a column that holds whole numbers from 1 on; 0 for any other column."""
    if len(column.texts) > 500 or not share(column, lambda text: whole_number(text) > 0) > 0.95:
        return 0
    return int(np.quantile([whole_number(text) for text in column.texts], 0.95, method="higher"))


def counts_up(column: Column, most: int) -> bool:
    """Whether it holds whole numbers up to `most` that change by one at a time, as months and days do."""
    if not 0 < largest_whole(column) <= most:
        return False
    numbers = np.array([whole_number(text) for text in column.texts])[column.codes[:200_000]]
    steps = np.abs(np.diff(numbers[numbers > 0]))
    return bool((steps == 1).sum() >= 0.5 * (steps > 0).sum())


def numbers_rows(column: Column) -> bool:
    first = [parse_number(column[row]) for row in range(min(len(column.codes), 50))]
    counting = len(first) > 2 and first[0] in (0, 1) and bool((np.diff(first) == 1).all())
    return counting and len(column.texts) >= len(column.codes)


def has_decimals(column: Column) -> bool:
    return sum(parse_number(text) % 1 > 0 for text in column.texts[:50]) > 3


def looks_like_daily_rain(column: Column) -> bool:
    """Many dry days, some wet ones, and nothing below zero but codes."""
    texts, counts = column.sample()
    values = np.array([0.0 if text.casefold() in _DRY else parse_number(text) for text in texts])
    dry, wet, negative = (counts[which].sum() for which in (values == 0, values > 0, (values < 0) & (values > -9)))
    return bool(dry > 0.15 * (dry + wet) and wet and negative <= 0.002 * counts.sum())


def is_never_dry(column: Column) -> bool:
    """A number nearly every day and hardly a zero, as temperatures and river flows have."""
    texts, counts = column.sample(1000)
    values = np.array([parse_number(text) for text in texts])
    dry, other = (counts[which].sum() for which in (values == 0, (values != 0) & (values > -90)))
    return bool(other >= max(50, 0.8 * counts.sum()) and dry < 0.02 * other)
