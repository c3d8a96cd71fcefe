"""Finding the row of titles, and the runs of days, months, years or dates among them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ..sources.sheet import Row
from ..values.dates import is_date, is_year, looks_like_date, month_number, whole_number, year_span
from ..vocabulary import FLAG_WORDS, MONTH_NUMBERS, RAIN_WORDS, ROLES, TIME_ROLES, columns_for, heading, mentions, plain
from .captions import PLACE_ROLES, label_role

HEAD_ROWS = 300
_TIME_WORDS = {word for role in TIME_ROLES for word in ROLES[role]}
_PLACE_WORDS = {word for role in PLACE_ROLES for word in ROLES[role]}
_PREFIXED = re.compile(r"([^\W\d_]{1,13})[ _]?(\d{4}(?:[._-]?\d\d){0,2})")
Run = list[tuple[int, int]]  # columns, each with the number in its title


@dataclass(frozen=True)
class Header:
    at: int  # -1: there are no titles
    start: int  # the first row that is not a caption or the titles
    key: int | None = None  # a column that holds a time in every row of values
    sure: bool = True  # found by its words, not just by its place


def is_time(cell: str) -> bool:
    return bool(cell) and (month_number(cell) > 0 or is_date(cell) or is_year(cell) or cell[:10].isdigit())


def _best(runs: dict[tuple[str, str], Run]) -> list[Run]:
    """Runs of flags are left out, and one that mentions rain goes before the others."""
    kept = {" ".join(words): run for words, run in runs.items() if not mentions(" ".join(words), FLAG_WORDS | {"f"})}
    return [run for words, run in kept.items() if mentions(words, RAIN_WORDS)] or list(kept.values())


def numbered_runs(titles: Row, lengths: Sequence[int]) -> list[Run]:
    """Columns titled 1, 2, 3 and so on, perhaps with a word, such as Day1 to Day31."""
    runs: dict[tuple[str, str], Run] = {}
    for at, title in enumerate(titles[:1200]):
        if len(title) < 40 and (
            found := re.fullmatch(r"(\D*?) ?(\d{1,3})(?:(?: 0|st|nd|rd|th)\b)? ?(\D*)", plain(title))
        ):
            runs.setdefault((found[1], found[3]), []).append((at, int(found[2])))
    whole = {
        words: run
        for words, run in runs.items()
        if len(run) in lengths and sorted(number for _, number in run) == list(range(1, len(run) + 1))
    }
    return _best(whole)


def unprefixed(titles: Row) -> Row:
    """Programs that want a title to start with a letter write years and dates as Y1991, P_1991_03 or X1991.03.20."""
    if sum(map(bool, map(_PREFIXED.fullmatch, titles[:16]))) < 3 or any(
        columns_for(role, titles[:60]) for role in ("date", "year")
    ):
        return titles
    found = [_PREFIXED.fullmatch(title) for title in titles]
    prefixes = {plain(each[1]) for each in found if each}
    if len(prefixes) > 1 or not (len(prefix := prefixes.pop()) == 1 or prefix in (*ROLES["rain"], *ROLES["year"])):
        return titles
    times = [re.sub(r"^(\d{4})(\d\d)$", r"\1-\2", each[2]).replace("_", "-") if each else "" for each in found]
    times = [re.sub(r"^(\d{4})\.(\d\d)$", r"\1-\2", time) for time in times]
    return [time if is_year(time) or is_date(time) else title for time, title in zip(times, titles)]


def day_runs(titles: Row) -> list[Run]:
    return numbered_runs(titles, (28, 29, 30, 31))


def _is_month(title: str) -> bool:
    return plain(title[:40]) in MONTH_NUMBERS


def month_runs(titles: Row) -> list[Run]:
    met = Counter[tuple[str, str]]()
    if titles[:200].count("I") > 2 and "II" not in titles[:200]:  # each month's flag, and not January
        titles = ["" if title == "I" else title for title in titles]
    runs: dict[tuple[str, str], Run] = {}
    for at, title in enumerate(titles[:2000] if sum(map(_is_month, titles[:200])) > 100 else titles[:200]):
        words = heading(title).split() if len(title) < 40 else []
        if len(months := [word for word in words if word in MONTH_NUMBERS]) == 1 and not is_date(title):
            rest = " ".join(word for word in words if word != months[0])
            met[rest, months[0]] += 1  # a month that comes again starts another run
            runs.setdefault((rest, " " * met[rest, months[0]]), []).append((at, MONTH_NUMBERS[months[0]]))

    initials = "".join(title.upper() if len(title) == 1 else "_" for title in titles[:200])
    for first in range(12):
        if (at := initials.find(("JFMAMJJASOND" * 2)[first : first + 12])) >= 0:
            return [[(at + step, (first + step) % 12 + 1) for step in range(12)]]

    def in_order(months: list[int]) -> bool:
        following = all((after - before) % 12 == 1 for before, after in zip(months, months[1:]))
        return len(set(months)) == len(months) >= (3 if following else 10)

    found = _best({words: run for words, run in runs.items() if in_order([month for _, month in run])})
    return [_with_misspelt(run, titles) for run in found]


def _with_misspelt(run: Run, titles: Row) -> Run:
    """A title that stands just where a month is lacking is that month."""
    lacking = [
        (at + 1, month % 12 + 1)
        for (at, month), (after, later) in zip(run, run[1:])
        if after == at + 2 and (later - month) % 12 == 2 and titles[at + 1]
    ]
    return sorted(run + lacking) if len(run) + len(lacking) == 12 else run


def year_run(titles: Row) -> Run:
    run = [(at, max(whole_number(title), year_span(title))) for at, title in enumerate(titles[:600]) if is_year(title)]
    if sum(is_date(title) and not is_year(title) for title in titles[:600]) > len(run):
        return []  # among other months, 2001-02 is February
    steps = [abs(after - before) for (_, before), (_, after) in zip(run, run[1:])]
    return run if len(run) >= 2 and 0 not in steps and steps.count(1) >= 0.7 * len(steps) else []


def date_titles(titles: Row) -> list[int]:
    """The columns of a table that has a row a gauge."""
    if sum(map(is_date, titles[:16])) < 3:
        return []
    dated = [at for at, title in enumerate(titles) if is_date(title)]
    return dated if len(dated) > 0.7 * sum(map(bool, titles[dated[0] :])) else []


def across(titles: Row) -> list[int]:
    """The columns whose titles are times."""
    if sum(map(bool, titles)) < 3:
        return []
    titles = unprefixed(titles)
    runs = [*month_runs(titles), *day_runs(titles)]
    if not runs and not any(map(is_date, titles[:3])) and not is_time(titles[0]):
        runs = [
            run
            for run in [year_run(titles)]
            if len(run) > 0.5 * sum(bool(title) and not label_role(title) for title in titles[:600])
        ]
    return (
        [at for at, _ in runs[0]] if runs else [] if is_time(titles[0]) and is_date(titles[0]) else date_titles(titles)
    )


def _cell(row: Row, at: int) -> str:
    return row[at] if at < len(row) else ""


def _time_columns(titles: Row) -> list[int]:
    return [at for role in TIME_ROLES for at in columns_for(role, titles[:60])]


def _is_candidate(row: Row) -> bool:
    if sum(map(bool, row)) < 2:
        return False
    named = any(len(cell) < 60 and heading(cell) in _TIME_WORDS for cell in row[:60])
    return (named and not any(is_date(cell) and not cell.isdigit() for cell in row[:8])) or bool(across(row))


def _is_lower(row: Row, titles: Row) -> bool:
    """Whether a row only tells apart the columns under each month, as 'mm' and 'days' do."""
    times = across(titles)
    return bool(times) and not any(row[: times[0]]) and not across(row)


def _key(titles: Row, below: list[Row]) -> int | None:
    times = set(across(titles))
    others = [at for at in range(min(len(titles), 12)) if at not in times and not label_role(titles[at])]
    for at in _time_columns(titles) + (others if times else []):
        if any(is_time(_cell(row, at)) and sum(map(bool, row)) > 1 for row in below):
            return at
    return None


def _is_values(row: Row) -> bool:
    """Whether a row can be told to hold values with no help from titles."""
    cells = [cell for cell in row[:12] if cell]
    if len(cells) < 2 or (label_role(cells[0]) and not is_time(cells[0])) or cells[0].startswith("#"):
        return False
    numbers = sum(bool(re.fullmatch(r"[-+]?[\d.,]+", cell)) for cell in cells)
    return any(map(is_date, cells[:8])) or (any(map(is_year, cells[:5])) and numbers > max(1, len(cells) / 2))


class StationList(Exception):
    """The rows list gauges, and are to be read again as a station table."""


def find_records_header(rows: list[Row]) -> Header | None:
    found, listed = _find_header(rows), find_station_header(rows)
    if listed is None or (found and found.sure and found.at != listed.at):
        return found
    titles, below = rows[listed.at], [row for row in rows[listed.start :] if any(row)]
    ids = columns_for("id", titles) or columns_for("name", titles)
    if not (ids and below and columns_for("lon", titles) and columns_for("lat", titles)) or across(titles):
        return found
    if found and found.sure:  # the dates may be those on which the gauges opened
        repeated = len({_cell(row, ids[0]) for row in below}) < len(below)
        if repeated or columns_for("rain", titles) or any(mentions(title, RAIN_WORDS) for title in titles):
            return found
    elif found and (sum(len(row) == len(titles) for row in below) < len(below) / 2 or _same_places(titles, below)):
        return found
    raise StationList


def _same_places(titles: Row, rows: list[Row]) -> bool:
    at = columns_for("lat", titles)[0]
    return len(rows) > 20 and 10 * len({_cell(row, at) for row in rows}) < len(rows) and all(map(_is_values, rows[:9]))


def _find_header(rows: list[Row]) -> Header | None:
    """The first row that names a time and has times under it; else the row above the first values."""
    lone = None
    for at, row in enumerate(rows):
        if not _is_candidate(row):
            continue
        below = []
        for other in rows[at + 1 : at + 40]:
            if other != row and _is_candidate(other) and not (other is rows[at + 1] and _is_lower(other, row)):
                break
            below += [other] if any(other) else []
        if not below and not any(map(any, rows[at + 1 :])):
            return lone or Header(at, at + 1)
        key, times = _key(row, below), across(row)
        if key is not None or (
            times and any(re.search(r"\d", _cell(other, at)) for other in below for at in times[:31])
        ):
            if key is None or sum(is_time(_cell(other, key)) for other in below) > 1:
                return Header(at, at + 1, key)
            lone = Header(at, at + 1, key) if lone is None or len(row) > len(rows[lone.at]) else lone
    return lone or _header_by_place(rows)


def _is_row_of_dates(row: Row) -> bool:
    """Such as the day on which each column's gauge opened."""
    return not is_time(row[0]) and len(row) > 2 and all(map(looks_like_date, filter(None, row[1:12])))


def _first_time(row: Row) -> int:
    return next(at for test in (is_date, is_year) for at, cell in enumerate(row[:30]) if test(cell))


def _header_by_place(rows: list[Row]) -> Header | None:
    filled = [at for at, row in enumerate(rows) if any(row)]
    for position, first in enumerate(filled):
        if not _is_values(rows[first]) or _is_row_of_dates(rows[first]):
            continue
        keys = [_first_time(rows[at]) for at in filled[position : position + 4] if _is_values(rows[at])]
        if len(keys) > max(1, min(2, len(filled) - position - 2)) and len(set(keys)) == 1:
            break
    else:
        return None
    values = rows[first]
    key = _first_time(values)
    width = max(at for at, cell in enumerate(values) if cell) + 1
    wide_enough = [at for at in filled[:position] if len(rows[at]) >= width and sum(map(bool, rows[at])) >= width - 1]
    dated = [
        at
        for at in filled[:position]
        if any(map(looks_like_date, rows[at][:8])) and not (at in wide_enough and _is_row_of_dates(rows[at]))
    ]  # a caption, and so are those above
    wide_enough = [at for at in wide_enough if at > max(dated, default=-1)]
    wide_enough = [at for at in wide_enough if any(rows[at][1:]) and not re.search(r"[:=]$", rows[at][0])]
    ids = [at for at in wide_enough if label_role(rows[at][0]) == "id"]
    free = [at for at in wide_enough if label_role(rows[at][0]) not in ("lon", "lat", "elevation")]
    at = (ids or free or [-1])[-1]
    return Header(at, at + 1 if at >= 0 else first, key, sure=False)


def header_at(rows: list[Row], at: int) -> Header:
    """The header that the user has pointed at; -1 for none."""
    found = None if at >= 0 else _header_by_place(rows)
    key = _key(rows[at], rows[at + 1 : at + 40]) if at >= 0 else found.key if found else None
    return Header(at, found.start if found and found.at < 0 else at + 1, key)


def find_station_header(rows: list[Row]) -> Header | None:
    known = [len({heading(cell) for cell in row[:60] if len(cell) < 60} & _PLACE_WORDS) for row in rows]
    return Header(at := known.index(max(known)), at + 1) if any(known) else None
