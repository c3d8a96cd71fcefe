"""Dates as people spell them, taken apart into year, month and day. 0 is a part not given, and -1 one unreadable."""

from __future__ import annotations

import re

import numpy as np

from ..errors import InputError
from .vocabulary import MONTH_NUMBERS, plain, western

_UNREADABLE = (-1, -1, -1)
_CLOCK = re.compile(r"[T ,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M)? ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)?$", re.IGNORECASE)
_ISO = re.compile(r"(\d{4})[-/. ]+(\d\d?)[-/. ]+(\d\d?)\.?", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4})\.?", re.ASCII)
_SHORT_YEAR = re.compile(r"\d\d?[-/. ](\d\d?|[^\W\d]{3,})[-/. ]\d\d|[^\W\d]{3}-\d\d")
_YEAR_SPAN = re.compile(r"(\d{4}) ?[-/] ?(\d\d|\d{4})", re.ASCII)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]* ")


def _bare(text: str) -> str:
    text = western(text).lstrip("'")
    return _CLOCK.sub("", text) if ":" in text else text


def whole_number(text: str) -> int:
    found = re.fullmatch(r"(\d{1,8})(?:[.,]0*)?", western(text), re.ASCII)
    return int(found[1]) or -1 if found else -1


def month_number(text: str) -> int:
    return MONTH_NUMBERS.get(plain(text)) or whole_number(text)


def year_span(text: str) -> int:
    """The year in which a span such as 1370-71 ends, or -1."""
    found = _YEAR_SPAN.fullmatch(western(text))
    if not found:
        return -1
    first, second = int(found[1]), int(found[2])
    if second in (first + 1, (first + 1) % 100):
        return first + 1
    return first if second == first - 1 else -1  # right-to-left text shows the later year first


def _parts(text: str) -> tuple[int, int, int]:
    """With the year last, day and month are taken in that order."""
    if found := _ISO.fullmatch(text):
        return int(found[1]), int(found[2]) or -1, int(found[3]) or -1
    if found := _YEAR_LAST.fullmatch(text):
        return int(found[3]), int(found[2]) or -1, int(found[1]) or -1
    if found := re.fullmatch(r"(\d{4})(\d\d)?(\d\d)?(?:\.0)?", text, re.ASCII):
        year, month, day = (0 if part is None else int(part) or -1 for part in found.groups())
        return year, month, day
    words = re.findall(
        r"[0-9]+|[^\W\d]+", _WEEKDAY.sub("", re.sub(r"(?<=\d)(st|nd|rd|th)\b| (of|de)\b", "", plain(text)))
    )
    years = [word for word in words if word.isascii() and word.isdigit() and len(word) == 4]
    numbers = [int(word) for word in words if word.isascii() and word.isdigit() and len(word) <= 2]
    months = [MONTH_NUMBERS[word] for word in words if word in MONTH_NUMBERS]
    if len(years) == 1 and len(words) == 1 + len(numbers) + len(months):
        if len(months) == 1 and len(numbers) <= 1:
            return int(years[0]), months[0], (numbers[0] or -1) if numbers else 0
        if not months and len(numbers) == 1:
            return int(years[0]), numbers[0] or -1, 0
    return _UNREADABLE


def looks_like_date(text: str) -> bool:
    """Whether a cell is a date with at least a month in it. Bare numbers are too like gauge ids to count."""
    text = _bare(text)
    return bool(not text.isdigit() and len(text) < 40 and (_parts(text)[1] > 0 or _SHORT_YEAR.fullmatch(text)))


def parse_dates(texts: list[str], order: str, name: str) -> tuple[np.ndarray, list[str]]:
    """Year, month and day for each of a column's distinct texts."""
    bare = [_bare(text) for text in texts]
    spans = np.array([year_span(text) if len(text) < 12 else -1 for text in bare])
    parts = np.array([_parts(text) for text in bare]).reshape(-1, 3)
    # 2000-01 is a month unless the whole column reads as spans of years.
    if (spans > 0).sum() > max(1, 0.9 * (parts[:, 0] > 0).sum()):
        return np.column_stack([spans, np.zeros((len(spans), 2), dtype=int)]), []
    short = [text for text, year in zip(bare, parts[:, 0]) if year < 0 and _SHORT_YEAR.fullmatch(text)]
    if len(short) > (parts[:, 0] > 0).sum():
        raise InputError(f"{name}: dates such as {short[0]} do not say their century. Save them with four-digit years.")
    year_last = np.array([bool(_YEAR_LAST.fullmatch(text)) for text in bare], dtype=bool)
    if not year_last.any():
        return parts, []
    notes = []
    if order == "auto":
        order = _order(parts[year_last], [text for text, used in zip(bare, year_last) if used], name)
        notes.append(f"{name}: dates were read {order.replace('_', ' ')}; DATE_ORDER overrides this.")
    if order == "month_first":
        parts[year_last] = parts[year_last][:, [0, 2, 1]]
    return parts, notes


def _order(parts: np.ndarray, texts: list[str], name: str) -> str:
    second, first = parts[:, 1], parts[:, 2]
    day_first, month_first = (first > 12) & (second <= 12), (second > 12) & (first <= 12)
    if day_first.any() and month_first.any():
        raise InputError(
            f"{name} has the day first in {texts[day_first.argmax()]} and the month first in "
            f"{texts[month_first.argmax()]}. Write all dates one way, or set DATE_ORDER to reject the others."
        )
    if day_first.any() or month_first.any():
        return "day_first" if day_first.any() else "month_first"
    if (first == second).all():
        return "day_first"
    if len(set(parts[:, 0])) > 1 and len(parts) > 12:  # monthly totals, dated on the first of the month
        for order, day in (("day_first", first), ("month_first", second)):
            if (day == 1).all():
                return order
    raise InputError(
        f"{name}: {texts[int(np.argmax(first != second))]} could have the day or the month first, and no date in the "
        "file settles it. Set DATE_ORDER to day_first or month_first."
    )
