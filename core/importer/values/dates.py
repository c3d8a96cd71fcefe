"""Dates as people spell them, taken apart into year, month and day. 0 is a part not given, and -1 one unreadable."""

from __future__ import annotations

import re
from functools import lru_cache

import numpy as np

from ...calendars import to_parts
from ...errors import InputError
from ...formats.limits import YEAR_LIMITS
from ...messages import Caution
from ...progress import Progress
from ..vocabulary import MONTH_NUMBERS, plain, western

_UNREADABLE = (-1, -1, -1)
_CLOCK = re.compile(r"[T ,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M)? ?(Z|UTC|GMT|[+-]\d\d(:?\d\d)?)?$", re.IGNORECASE)
_ISO = re.compile(r"(\d{4})[-/. ]+(\d\d?)[-/. ]+(\d\d?)\.?", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4})\.?", re.ASCII)
_SHORT_YEAR = re.compile(r"\d\d?[-/. ](\d\d?|[^\W\d]{3,})[-/. ]\d\d|[^\W\d]{3}-\d\d")
_YEAR_SPAN = re.compile(r"(\d{4}) ?[-/] ?(\d\d|\d{4})", re.ASCII)
_SERIAL = re.compile(r"[1-6]\d{4}([.,]\d+)?", re.ASCII)
_ORDINAL = re.compile(r"\d\d(?!000)([0-2]\d\d|3[0-5]\d|36[0-6])", re.ASCII)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]* ")


def _bare(text: str) -> str:
    text = western(text).lstrip("'").replace("年", "-").replace("月", "-").rstrip("日-")
    if ":" not in text:
        return text
    return _CLOCK.sub("", re.sub(r"^\d\d?:\d\d(:\d\d)? +|(?<=^\d{8}):\d{4}$", "", text))


def whole_number(text: str) -> int:
    found = re.fullmatch(r"(\d{1,8})(?:[.,]0*|st|nd|rd|th)?", western(text), re.ASCII)
    return int(found[1]) or -1 if found else -1


def month_number(text: str) -> int:
    return MONTH_NUMBERS.get(plain(text)) or whole_number(text)


def year_span(text: str) -> int:
    """The year in which a span such as 1370-71 ends, or -1."""
    # Right-to-left text may also put the short year first, as in 71-1370.
    found = _YEAR_SPAN.fullmatch(re.sub(r"^(\d\d) ?[-/] ?(1[34]\d\d)$", r"\2-\1", western(text)))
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
    if found := re.fullmatch(r"(\d{4})[-/ ]?(\d{3})", text, re.ASCII):  # year and day of the year
        date = np.datetime64(f"{found[1]}-01-01") + np.timedelta64(int(found[2]) - 1, "D")
        year, month, number = (int(part) for part in to_parts(date, "gregorian"))
        return (year, month, number) if year == int(found[1]) > 1550 else _UNREADABLE
    if found := re.fullmatch(r"(\d{4})(?:(\d\d)(?:(\d\d)(?:T?(?:\d\d){1,3})?)?)?(?:\.0)?", text, re.ASCII):
        year, month, day = (0 if part is None else int(part) or -1 for part in found.groups())
        return year, month, day
    spelt = _WEEKDAY.sub("", re.sub(r"(?<=\d)(st|nd|rd|th|er)\b| (of|de)\b|(?<=\d{4})m(?=\d)", " ", plain(text)))
    words = re.findall(r"[0-9]+|[^\W\d]+", spelt)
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
    if len(text) >= 40 or re.fullmatch(r"[-+]?\d*[.,]?\d*", text):
        return False
    return bool(0 < _parts(text)[1] <= 31 or _SHORT_YEAR.fullmatch(text))


def is_date(text: str) -> bool:
    """As `looks_like_date`, but 19870304 counts too."""
    if not ((bare := _bare(text)).isdigit() and len(bare) in (7, 8)):
        return looks_like_date(text)
    year, month, day = _parts(bare)
    return is_year(str(year)) and 0 < month <= 12 and 0 < day <= 31


def is_year(text: str) -> bool:
    year = max(whole_number(text), year_span(text))
    return any(low <= year <= high for low, high in YEAR_LIMITS.values())


def has_clock(text: str) -> bool:
    return ":" in text or (len(text) >= 10 and text.replace("T", "").isdigit())


def in_century(year: int, earliest: int) -> int:
    return earliest + (year - earliest) % 100


def century_question(name: str, text: str) -> InputError:
    return InputError(
        f"{name}: dates such as {text} do not say their century. Set EARLIEST_YEAR to the first of the hundred years "
        "in which they lie, such as 1930."
    )


def _with_centuries(texts: list[str], earliest: int) -> list[str]:
    """The year is last, unless the first numbers cannot be days."""
    short = [text for text in texts if _SHORT_YEAR.fullmatch(text)]
    first = sum(whole_number(text[:2]) > 31 for text in short) > sum(whole_number(text[-2:]) > 31 for text in short)

    def full(text: str) -> str:
        return re.sub(r"^\d+" if first else r"\d+$", lambda year: str(in_century(int(year[0]), earliest)), text)

    return [full(text) if _SHORT_YEAR.fullmatch(text) else text for text in texts]


def _are_short_ordinals(texts: list[str]) -> bool:
    """91032 is the 32nd day of 1991, in crop models' files; but 36032 may be a spreadsheet's day number."""
    texts = [text for text in texts if text]
    if not texts or not all(map(_ORDINAL.fullmatch, texts)):
        return False
    return len(texts) >= 365 or min(texts).endswith("001") or not all(map(_SERIAL.fullmatch, texts))


@lru_cache(100_000)  # the files of one import mostly share their dates
def _read(text: str) -> tuple[str, tuple[int, ...]]:
    """The text without its clock; and its year, month and day, its year as a span, and whether its year is last."""
    bare = _bare(text[:60])
    return bare, (*_parts(bare), year_span(bare) if len(bare) < 12 else -1, bool(_YEAR_LAST.fullmatch(bare)))


def parse_dates(
    texts: list[str], order: str, earliest_year: int | None, name: str, progress: Progress
) -> tuple[np.ndarray, list[str]]:
    """Year, month and day for each of a column's distinct texts."""
    bare, found = list[str](), list[tuple[int, ...]]()
    for start in range(0, len(texts), 20_000):
        progress.check()
        some, numbers = zip(*map(_read, texts[start : start + 20_000]))
        bare += some
        found += numbers
    table = np.array(found, dtype=np.int64).reshape(-1, 5)
    parts, spans, year_last = table[:, :3], table[:, 3], table[:, 4] > 0
    readable = (parts[:, 0] > 0).sum()
    # 2000-01 is a month unless the whole column reads as spans of years.
    if (spans > 0).sum() > max(1, 0.9 * readable):
        return np.column_stack([spans, np.zeros((len(spans), 2), dtype=int)]), []
    unread = [bare[at] for at in np.flatnonzero(parts[:, 0] < 0)]
    short = [text for text in unread if _SHORT_YEAR.fullmatch(text)]
    if short and earliest_year:
        return parse_dates(_with_centuries(bare, earliest_year), order, None, name, progress)
    if len(short) > readable:
        raise century_question(name, short[0])
    if _are_short_ordinals(unread) and len(unread) > readable:
        if not earliest_year:
            raise century_question(name, max(unread))
        full = [
            f"{in_century(int(text[:2]), earliest_year)}{text[2:]}" if _ORDINAL.fullmatch(text) else text
            for text in bare
        ]
        return parse_dates(full, order, None, name, progress)
    if sum(bool(_SERIAL.fullmatch(text)) for text in unread) > readable:
        serial = np.array([bool(_SERIAL.fullmatch(text)) for text in bare])
        days = np.array([int(text[:5]) for text, used in zip(bare, serial) if used]).astype("timedelta64[D]")
        dates = np.datetime64("1899-12-30") + days
        parts[serial] = np.column_stack(to_parts(dates, "gregorian"))
        return parts, [Caution(f"{name}: the dates were read as a spreadsheet's day numbers, from {dates.min()}.")]
    if not year_last.any():
        return parts, []
    notes: list[str] = []
    if order == "auto":
        order = _order(parts[year_last], [text for text, used in zip(bare, year_last) if used], name)
        if _half_swapped(parts, year_last, order):
            parts[~year_last] = parts[~year_last][:, [0, 2, 1]]
            text = "a spreadsheet has swapped day and month in the dates up to the 12th, and they were swapped back."
            notes.append(Caution(f"{name}: {text} Setting DATE_ORDER leaves them as they are."))
        notes.append(f"{name}: dates were read {order.replace('_', ' ')}; DATE_ORDER overrides this.")
    if order == "month_first":
        parts[year_last] = parts[year_last][:, [0, 2, 1]]
    return parts, notes


def _half_swapped(parts: np.ndarray, year_last: np.ndarray, order: str) -> bool:
    """A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text."""
    real = parts[:, 0] > 0
    year, first, second = parts[real].T
    text = year_last[real]
    if text.all() or (np.maximum(first, second) > 12)[~text].any() or not (np.maximum(first, second) > 12)[text].all():
        return False

    def jumps(swap: bool) -> int:
        month, day = np.where(np.where(text, order == "month_first", swap), (second, first), (first, second))
        return int((np.abs(np.diff(year * 372 + month * 31 + day)) > 4).sum())

    return 2 * jumps(True) < jumps(False)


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
