"""A file as sheets: a workbook, delimited text, aligned text, or a format that an agency's entry describes."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Callable, Optional

import numpy as np

from ...calendars import DAY, from_parts
from ...errors import InputError
from ...formats.files import NotRecords, as_utf8
from ...formats.limits import MAX_GAUGES, check_gauges, check_table
from ...messages import listing
from ...progress import Progress
from ..agencies import NO_AGENCY, Record, agency_of, record_of
from ..layout.blocks import carve
from ..layout.captions import facts_in
from ..layout.headers import HEAD_ROWS, Header, day_runs, header_at, is_time
from ..options import ReadOptions
from ..values.dates import is_date
from ..vocabulary import SUMMARY_WORDS, columns_for, heading, plain
from .archives import Source
from .delimited import SEPARATOR_MARKS, likely_separators, read_columns, split
from .fixed_width import aligned_starts, aligned_titles, as_tabbed, cut, ruled_starts, starts_of
from .html_tables import html_tabs, is_html
from .sheet import Column, Row, Sheet
from .workbooks import Tab, is_workbook, read_tabs

Finder = Callable[[list[Row]], Optional[Header]]
Page = Callable[[Finder], list[Sheet]]  # a text file or one sheet of a workbook, to be searched for a kind of table
_LONGEST_LINE = 4_000_000


def pages(source: Source, options: ReadOptions, progress: Progress) -> list[Page]:
    data = source.read(progress)
    if is_workbook(data):
        tabs = read_tabs(data, source.name, progress)
    else:
        data, encoding = _text(data, source.name, options)
        if not is_html(data):
            return [partial(_text_sheets, data, encoding, source, options, progress)]
        tabs = html_tabs(data, source.name, progress)
    if not tabs:
        raise NotRecords(f"{source.name} is empty. Choose a file that holds a table.")
    chosen = [tab for tab in tabs if not options.sheet or plain(tab.name) == plain(options.sheet)]
    if not chosen:
        raise InputError(
            f"{source.name} has no sheet '{options.sheet}'. Set SHEET to one of: {listing(tab.name for tab in tabs)}."
        )
    return [partial(_tab_sheets, tab, len(tabs) > 1, source, options, progress) for tab in chosen]


def _no_titles(name: str, start: str) -> NotRecords:
    return NotRecords(
        f"{name} has no row of column titles that Isohyet knows in its first {HEAD_ROWS} lines; it starts "
        f"'{start[:60]}'. Rainfall needs a 'date' column (or 'year', 'month', 'day'), and a station table needs "
        "'station_id', 'lon' and 'lat'. Otherwise set HEADER_LINE, COLUMN_TITLES, DATE_COLUMN or COLUMN_WIDTHS."
    )


def _header(rows: list[Row], lines: list[int], find: Finder, options: ReadOptions, name: str) -> Header | None:
    if options.header_line is None:
        if options.date_column and (
            named := [at for at, row in enumerate(rows) if options.date_column in row and sum(map(bool, row)) > 1]
        ):
            return header_at(rows, named[0])
        return find(rows) or (header_at(rows, -1) if options.column_titles else None)
    if options.header_line and options.header_line not in lines:
        raise InputError(f"{name} has nothing on line {options.header_line}. Set HEADER_LINE to the line of titles.")
    return header_at(rows, lines.index(options.header_line) if options.header_line else -1)


def _finished(body: Sheet, rows: list[Row], header: Header, options: ReadOptions, progress: Progress) -> list[Sheet]:
    sheets = carve(body, rows, header, options.column_titles, progress)
    agency = agency_of(sheets[0].header, sheets[0].row(0)) if options.agency == "auto" else NO_AGENCY
    return [replace(sheet, agency=agency) for sheet in sheets]


def _tab_sheets(
    tab: Tab, several: bool, source: Source, options: ReadOptions, progress: Progress, find: Finder
) -> list[Sheet]:
    name = f"{source.name} [{tab.name}]" if several else source.name
    width, count = max(map(len, tab.rows)), HEAD_ROWS + (options.header_line or 0)
    head = [row + [""] * (width - len(row)) for row in tab.rows[:count]]
    if (header := _header(head, tab.lines[:count], find, options, name)) is None:
        raise _no_titles(name, " ".join(tab.rows[0]).strip())
    rows = tab.rows[header.start :]
    columns = [Column.of([row[at] if at < len(row) else "" for row in rows]) for at in progress.over(range(width))]
    notes = (f"{name}: the titles are on line {tab.lines[header.at]}.",) if header.at > 0 else ()
    body = Sheet(name, [], columns, np.array(tab.lines[header.start :], np.int32), notes=notes, label=source.label)
    if several or not source.label or is_time(tab.name) and not tab.name.isalpha():
        body = replace(body, tab=tab.name)
    return _finished(body, head, header, options, progress)


def _text(data: bytes, name: str, options: ReadOptions) -> tuple[bytes, str]:
    data, encoding = as_utf8(data, name, options.encoding)
    if b"\r" in data:
        data = (
            re.sub(rb"\r+\n?", b"\n", data) if b"\r\r\n" in data else data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        )
    if not data or data.isspace():
        raise NotRecords(f"{name} is empty. Choose a file that holds a table.")
    return data, encoding


def _text_sheets(
    data: bytes, encoding: str, source: Source, options: ReadOptions, progress: Progress, find: Finder
) -> list[Sheet]:
    name, count = source.name, HEAD_ROWS + (options.header_line or 0)
    head = data[:_LONGEST_LINE].decode(errors="ignore").split("\n", count)[:count]
    notes = () if encoding == "utf-8" else (f"{name} was read as {encoding}. If names look wrong, set ENCODING.",)
    blank = Sheet(name, [], [], np.empty(0, np.int32), notes=notes, label=source.label)
    described = options.column_widths or options.column_titles or options.header_line is not None
    if options.agency == "auto" and not described and (record := record_of("\n".join(line[:300] for line in head[:6]))):
        return [_record_sheet(data, head, record, blank, source, progress)]
    if (
        not described
        and len(head) > 2
        and is_date(head[0].strip())
        and re.fullmatch(r"\d{8}\s+-?[\d.]+\s*", " ".join(head[:2]))
    ):
        return [_series_sheet(data, head[0].strip(), blank, progress)]
    numbers = list(range(1, len(head) + 1))
    ruled = ruled_starts(head) if options.separator == "auto" else []
    starts = starts_of(options.column_widths) if options.column_widths else ruled
    if starts and (found := _header(rows := [cut(line, starts) for line in head], numbers, find, options, name)):
        rows[: max(found.at, 0)] = [[line.strip()] for line in head[: max(found.at, 0)]]
        blank = blank.noting("the columns are of fixed width; COLUMN_WIDTHS overrides this.")
        data = as_tabbed(_lines(data, name), starts, name, progress)
        return _finished(_body(blank, data, rows, found, "\t", options, progress), rows, found, options, progress)
    given = SEPARATOR_MARKS.get(options.separator)
    offers = []
    for separator in [] if options.column_widths else [given] if given else likely_separators(head):
        rows = [split(line, separator) for line in head]
        check_table(name, 1, max(map(len, rows)))
        if len(rows) > 3 and all(len(rows[at]) == len(rows[0]) + 1 and rows[at][0] == str(at) for at in (1, 2, 3)):
            rows[0] = ["row", *rows[0]]  # R gives its row numbers no title
        if found := _header(rows, numbers, find, options, name):
            offers.append((separator, rows, found))
            if found.sure:
                break
    if not offers:
        raise _no_titles(name, next(line for line in [*head, "?"] if line.strip()))
    separator, rows, header = offers[-1] if offers[-1][2].sure and offers[-1][0] != " " else offers[0]
    parted = f"{next(word for word, mark in SEPARATOR_MARKS.items() if mark == separator)}s part the columns"
    if separator == " ":
        rows = [[line.strip()] if at < header.at else row for at, (line, row) in enumerate(zip(head, rows))]
        if header.at < 0:
            rows[: header.start] = [[line.strip()] for line in head[: header.start]]
        elif rows[header.at][:1] == ["#"]:
            rows[header.at] = rows[header.at][1:]
        if not given and (aligned := _aligned(data, rows, header, name, progress)):
            data, rows = aligned
            separator, header, parted = "\t", _rekeyed(rows, header), "the columns are of fixed width"
    titles = f"the titles are on line {header.at + 1}" if header.at >= 0 else "there is no line of titles"
    if separator != "," or header.at:
        blank = blank.noting(f"{parted}, and {titles}. SEPARATOR, COLUMN_WIDTHS and HEADER_LINE override this.")
    return _finished(_body(blank, data, rows, header, separator, options, progress), rows, header, options, progress)


def _rekeyed(rows: list[Row], header: Header) -> Header:
    return header if header.key is None else replace(header, key=header_at(rows, header.at).key)


def _lines(data: bytes, name: str) -> list[str]:
    check_table(name, data.count(b"\n"), 10)  # a line as a Python string weighs about as much as ten cells
    return data.decode(errors="replace").expandtabs().split("\n")


def _aligned(
    data: bytes, rows: list[Row], header: Header, name: str, progress: Progress
) -> tuple[bytes, list[Row]] | None:
    """Spaces alone cannot show which cell of a row is empty, so rows of unequal length are cut by position."""
    lines = _lines(data, name)
    titles = lines[header.at].replace("#", " ", 1) if header.at >= 0 else ""
    is_values = re.compile(r"\s*\d|.*\d\s+[-\d]|.*\s\d{4}|.*\d.*\s\d|.*\d[-/.]\w+[-/.]\d").match
    values, counts = [], set()
    for at in range(header.start, len(lines)):
        if not at % 50_000:
            progress.check()
        if is_values(line := lines[at][:20_000]) and not re.search(r"[^\W\d] ?:|^#", line) and line != titles:
            if line.split()[0].casefold() in SUMMARY_WORDS:
                continue
            values.append(at)
            counts.add(len(split(line, " ") if '"' in line else line.split()))
    expected = len(rows[header.at]) if titles else max(counts, default=0)
    if counts <= {expected}:
        return None
    sample = [lines[at] for at in values]
    if starts := aligned_starts(sample, titles):
        row = aligned_titles(titles, sample, starts)
        if not titles or all(title or not cell for title, cell in zip(row, cut(sample[0], starts))):
            tabbed = as_tabbed(lines, starts, name, progress).split(b"\n")
            for at in set(range(header.start, len(lines))) - set(values):
                repeated = titles and lines[at].split() == titles.split()
                tabbed[at] = ("\t".join(row) if repeated else lines[at].strip().replace('"', "")).encode()
            body = [split(line.decode(), "\t") for line in tabbed[header.start : len(rows)]]
            return b"\n".join(tabbed), [
                *rows[: max(header.at, 0) if titles else header.start],
                *([row] if titles else []),
                *body,
            ]
    short_months = max(counts) - min(counts) <= 3 and (day_runs(rows[header.at]) if titles else max(counts) > 31)
    if len(counts) == 1 and not titles or short_months:
        return None
    at = next((at for at in values if len(split(lines[at], " ")) != expected), values[0])
    raise InputError(
        f"{name}, line {at + 1}: there are {len(split(lines[at], ' '))} cells for {expected} columns, and they are not "
        "aligned, so it is not clear which is which. Set COLUMN_WIDTHS, or SEPARATOR to space if only the last cells "
        "of a line are ever left out."
    )


def _body(
    blank: Sheet, data: bytes, rows: list[Row], header: Header, separator: str, options: ReadOptions, progress: Progress
) -> Sheet:
    titles = list(options.column_titles) or (rows[header.at] if header.at >= 0 else [])
    ids = [at for at in columns_for("id", titles) if heading(titles[at]) != "id"]  # 'id' may only number the rows
    if options.station_column:
        ids = [at for at, title in enumerate(titles) if title == options.station_column]

    def watch(vocabularies: list[dict[str, int]]) -> None:
        if ids and header.key is not None and len(vocabularies[ids[0]]) > 2 * MAX_GAUGES:
            check_gauges(blank.name, len(vocabularies[ids[0]]) - 1)

    width = max(map(len, [titles, *rows[header.start :]]))
    columns = read_columns(data, header.start, separator, width, blank.name, progress, watch)
    return replace(blank, columns=columns, lines=np.arange(len(columns[0].codes), dtype=np.int32) + header.start + 1)


def _series_sheet(data: bytes, start: str, blank: Sheet, progress: Progress) -> Sheet:
    """A first date, and then a value a line."""
    check_table(blank.name, data.count(b"\n"), 1, 200_000)
    columns = read_columns(data.rstrip(), 1, "\t", 1, blank.name, progress)
    days = np.arange(len(columns[0].codes), dtype=np.int32)
    first = from_parts(int(start[:4]), int(start[4:6]), int(start[6:]), "gregorian")
    dates = Column(days, (first + days * DAY).astype(str).tolist())
    sheet = replace(blank, header=["date", "value", ""], columns=[dates, *columns], lines=days + 2)
    return sheet.noting(f"each line was read as one day, from {first}.")


def _record_sheet(
    data: bytes, head: list[str], record: Record, blank: Sheet, source: Source, progress: Progress
) -> Sheet:
    name, lead = source.name, record.lead_lines
    if source.suffix in record.other_suffixes:
        raise NotRecords(f"{name} is a {record.agency.name} file of another quantity than rain. Choose the .pcp files.")
    if record.refusal:
        raise InputError(f"{name} {record.refusal}")
    titles, separator = list(record.titles), record.separator
    captions = [split(line, separator) for line in head[1:lead]]
    if record.widths:
        lines = [line if re.match(record.wanted_lines, line) else "" for line in _lines(data, name)]
        titles, starts = _repeated(record, max(len(line.rstrip()) for line in lines[lead:]), head[0], source.label)
        captions, separator = [cut(line, starts) for line in head[1:lead]], "\t"
        data = as_tabbed(lines, starts, name, progress)
    columns = read_columns(data, lead, separator, len(titles), name, progress)
    kept = [at for at, title in enumerate(titles) if title] + [len(titles)]
    sheet = replace(
        blank,
        header=[[*titles, ""][at] for at in kept],
        columns=[columns[at] for at in kept],
        lines=np.arange(len(columns[0].codes), dtype=np.int32) + lead + 1,
        captions=captions,
        facts={} if record.widths else facts_in(captions) | _quoted_facts(head[0]),
        agency=record.agency,
    )
    sheet = sheet.take(sheet.columns[0].where(bool))
    if not len(sheet.lines):
        raise NotRecords(f"{name} is a {record.agency.name} file with no rain in it. Choose a file that holds values.")
    return sheet


def _quoted_facts(title: str) -> dict[str, str]:
    """A file's name cannot hold every id, so a title may give it: station_id="San Juan" name="..." in JSON's quotes."""
    facts = {}
    for key, text in re.findall(r"""\b(station_id|name)=("(?:[^"\\]|\\.)*")""", title):
        with suppress(ValueError):
            facts[key.removeprefix("station_")] = json.loads(text).encode(errors="replace").decode().replace("\0", "")
    return facts


def _repeated(record: Record, length: int, first_line: str, label: str) -> tuple[Row, list[int]]:
    """The titles and starts of a record's columns, the last ones repeated to fill a line of this length."""
    once = len(record.widths) - record.repeating
    count = max(1, -((sum(record.widths[:once]) - length) // sum(record.widths[once:]))) if record.repeating else 0
    check_table(label, 1, count)
    names = [str(number + 1) for number in range(count)]
    if record.gauge_names:
        listed = re.findall(r"[^,\s]+", found[1]) if (found := re.match(record.gauge_names, first_line)) else []
        names = listed if len(set(listed)) == len(listed) == count else [f"{label}_{number}" for number in names]
    titles = [*record.titles[:once], *(title.format(each) for each in names for title in record.titles[once:])]
    return titles, starts_of(record.widths[:once] + record.widths[once:] * count)[:-1]
