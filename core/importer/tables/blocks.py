"""A table as one sheet for each block, where a file stacks gauges or years under new captions or titles."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...errors import InputError
from ...messages import Note, counted, info
from ...progress import Progress
from ..sources.sheet import Row, Sheet, filled_count, first_filled
from ..values.date_cells import is_date, is_time
from ..vocabulary import FLAG_WORDS, columns_for, mentions
from .captions import LONGEST_FACT, PLACE_ROLES, RAIN, facts_in, quantity_in, year_in
from .row_kinds import Interruption, RowKinds, interruptions, is_comment, sort_rows
from .search import RawTable, no_rows
from .time_titles import time_titled_columns
from .titles import as_titles

_MOST_BLOCKS = 20_000
_HEADINGS_SAMPLED = 200
_ROWS_SEARCHED_ABOVE = 3
_YEAR_FACTS = ("year", "title_year")


@dataclass(frozen=True, eq=False)
class _Table:
    body: Sheet
    first_titles: Row  # as they stand in the header's own row
    kinds: RowKinds
    has_gauge_headings: bool  # each block stands under a bare name


@dataclass(eq=False)
class _Block:
    start: int  # its first row in the body
    sheet: Sheet  # with the block's titles, captions and facts, but still with all the body's rows


def split_into_blocks(table: RawTable, progress: Progress) -> list[Sheet]:
    """The rows of values, without repeated titles, totals and remarks. Raises NotRecords if there are none."""
    body = table.body
    first_titles = as_titles(table.titles, len(body.columns))
    kinds = sort_rows(body, first_titles, table.header)
    if kinds.prose.any() or kinds.repeated_titles.any():
        time_column = table.header.time_column
        has_gauge_headings = _has_gauge_headings(body, kinds, time_column)
        if has_gauge_headings:
            body = replace(body, facts=body.facts | _gauge_heading(body.captions))
        sheets = _blocks(_Table(body, first_titles, kinds, has_gauge_headings), time_column, progress)
    else:
        sheets = [body.select_rows(kinds.values)]
    sheets = [sheet for sheet in sheets if sheet.row_count]
    if not sheets:
        raise no_rows(body.name)
    if kinds.repeated_titles.any() and len(sheets) == 1:
        text = f"the header is repeated {kinds.repeated_titles.sum()} times; those lines were passed over."
        return [sheets[0].with_note(info("header_repeated", text))]
    return sheets


def _blocks(table: _Table, time_column: int | None, progress: Progress) -> list[Sheet]:
    """An interruption starts a block if it retitles the columns, or states another gauge, year or other fact."""
    body = table.body
    kept = table.kinds.values.copy()
    blocks = [_Block(0, body)]
    passed_over: list[int] = []
    for gap in interruptions(body, table.kinds, time_column):
        progress.check()
        kept[gap.misdated + gap.undated] = True
        passed_over += gap.captions
        before = blocks[-1].sheet
        after = _sheet_after(gap, before, table)
        if gap.is_leading:
            blocks[0].sheet = after
        elif after.header != before.header or after.facts != before.facts or after.subtitles != before.subtitles:
            blocks.append(_Block(_block_start(gap), replace(after, notes=())))
        if len(blocks) > _MOST_BLOCKS:
            raise InputError(f"{body.name} has over the limit of {_MOST_BLOCKS:,} blocks of values. Split it.")
    if passed_over:
        blocks[0].sheet = blocks[0].sheet.with_note(_note_on_remarks(body, passed_over))
    if len(blocks) == 1:
        return [blocks[0].sheet.select_rows(kept)]
    ends = [block.start for block in blocks[1:]] + [body.row_count]
    return [
        block.sheet.select_rows(block.start + np.flatnonzero(kept[block.start : end]))
        for block, end in zip(blocks, ends)
    ]


def _sheet_after(gap: Interruption, before: Sheet, table: _Table) -> Sheet:
    """The titles, captions and facts that hold after an interruption."""
    body = table.body
    captions = [body.row(row) for row in gap.captions]
    subtitles = [body.row(row) for row in gap.subtitles]

    stating = captions + subtitles if gap.is_leading else captions
    if gap.titles and time_titled_columns(table.first_titles):
        stating = _lone_cells_above(gap.first, table) + stating
    facts = facts_in(stating)
    if table.has_gauge_headings:
        facts |= _gauge_heading(captions + subtitles)

    titles = _retitled(body.row(gap.titles[-1]), table) if gap.titles else before.header
    if gap.is_leading and subtitles:  # the title of a column of flags may stand a row lower
        flags = [cell if mentions(cell, FLAG_WORDS) else "" for cell in subtitles[-1]]
        titles = [title or flag for title, flag in zip(titles, flags)]
    if not subtitles and titles == before.header:
        subtitles = before.subtitles
    return replace(
        before,
        header=titles,
        captions=body.captions + captions,
        subtitles=subtitles,
        facts=_updated_facts(before.facts, facts),
    )


def _retitled(row: Row, table: _Table) -> Row:
    """A later row of titles. A column with none in either row keeps the title that it got from elsewhere."""
    titles = as_titles(row, len(table.first_titles))
    if titles == table.first_titles:
        return table.body.header
    from_elsewhere = ["" if own else title for own, title in zip(table.first_titles, table.body.header)]
    return [title or earlier for title, earlier in zip(titles, from_elsewhere)]


def _block_start(gap: Interruption) -> int:
    """After the interruption; but early enough to take in the misdated values that come at its end."""
    if gap.titles:
        return gap.titles[-1] if gap.misdated and gap.misdated[-1] > gap.titles[-1] else gap.last
    return gap.first if gap.last in gap.misdated else gap.last


def _lone_cells_above(row: int, table: _Table) -> list[Row]:
    """A year that stands alone over a block is in the column of days, and so passes for a row of values."""
    above = range(max(0, row - _ROWS_SEARCHED_ABOVE), row)
    rows = [table.body.row(other) for other in above if table.kinds.values[other]]
    return [cells for cells in rows if filled_count(cells) == 1]


def _updated_facts(old: dict[str, str], new: dict[str, str]) -> dict[str, str]:
    """Another gauge does not inherit the last one's place, nor another year the last one's title."""
    outdated: list[str] = []
    if any(role in new and new[role] != old.get(role) for role in ("id", "name")):
        outdated += PLACE_ROLES
    if any(role in new for role in _YEAR_FACTS):
        outdated += _YEAR_FACTS
    return {role: text for role, text in old.items() if role not in outdated} | new


def _note_on_remarks(body: Sheet, rows: list[int]) -> Note:
    first = rows[0]
    start = " ".join(filter(None, body.row(first)))[:40]
    return info(
        "remarks_skipped",
        f"{counted(len(rows), 'line')} of totals or remarks passed over, such as line {body.lines[first]} ('{start}').",
    )


def _gauge_heading(rows: list[Row]) -> dict[str, str]:
    """The facts of the last cell that stands alone in its row, such as 'Ahar' or 'Ahar 1991'."""
    lone = [first_filled(row) for row in rows if filled_count(row) == 1]
    lone = [text for text in lone if len(text) <= LONGEST_FACT and not is_time(text) and not is_comment(text)]
    names = [text for text in lone if not quantity_in(text)] or [text for text in lone if quantity_in(text) == RAIN]
    if not names:
        return {}
    text = names[-1]
    year = year_in(text)
    name = text.replace(year, "").strip(" ,-()")
    return {"id": name, "title_year": year} if year and name else {"id": text}


def _has_gauge_headings(body: Sheet, kinds: RowKinds, time_column: int | None) -> bool:
    """Whether the times start again under bare headings, and nothing else says whose the values are."""
    if time_column is None or {"id", "name", *_YEAR_FACTS} & set(body.facts):
        return False
    if any(columns_for(role, body.header) for role in ("id", "name", "element", "month", "day_of_year")):
        return False
    times = body.columns[time_column]
    if not (time_titled_columns(body.header) or is_date(times[int(kinds.values.argmax())])):
        return False
    prose = [body.row(row) for row in np.flatnonzero(kinds.prose)[:_HEADINGS_SAMPLED]]
    headings = [_gauge_heading(body.captions), *(_gauge_heading([row]) for row in prose)]
    headings = [facts for facts in headings if facts]
    if columns_for("day", body.header) and not all("title_year" in facts for facts in headings):
        return False
    if all(facts == headings[0] for facts in headings) or {"id", "name"} & set(facts_in(prose)):
        return False
    return times.select_rows(kinds.values).has_repeats
