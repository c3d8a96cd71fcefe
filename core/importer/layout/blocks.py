"""Rows under a header as tidy sheets: one for each block, where a file stacks gauges or years under new captions."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ...errors import InputError
from ...formats.files import NotRecords, unescape_formula
from ...messages import Caution, counted
from ...progress import Progress
from ..sources.sheet import Column, Row, Sheet
from ..values.dates import is_date
from ..vocabulary import FLAG_WORDS, SUMMARY_WORDS, columns_for, counts_wet_days, mentions
from .captions import PLACE_ROLES, facts_in, label_role, quantity_in, year_in
from .contents import holds_dates
from .headers import Header, across, is_time, unprefixed

_MOST_CAPTIONS = 60
_MOST_BLOCKS = 20_000


def carve(body: Sheet, head: list[Row], header: Header, titles: tuple[str, ...], progress: Progress) -> list[Sheet]:
    """`body` holds the rows from `header.start` on, and `head` at least those before."""
    width = len(body.columns)
    captions = [row for row in head[: header.start if header.at < 0 else header.at] if any(row)]
    own = _padded(head[header.at] if header.at >= 0 else [], width)
    merged = _with_upper_titles(own, captions[-1]) if captions and across(own) else own
    if header.key is None or not holds_dates(body.columns[header.key]):
        merged = unprefixed(merged)
    if captions and header.at >= 0:
        merged = _with_titles_over_units(merged, captions[-1])
    if header.key == 0 and merged[0] and not merged[1 % width] and _are_shifted(merged, body):
        merged = _padded([title for title in merged if title], width)  # two tabs lined the titles up for the eye
    if titles:
        merged = _padded(list(titles), width)
    elif header.at < 0:
        merged = [f"column {at + 1}" if any(column.texts) else "" for at, column in enumerate(body.columns)]
    body = replace(
        body, header=merged, captions=captions, facts=facts_in(captions), titled=header.at >= 0 or bool(titles)
    )
    _check_quotes(body)
    if sum(is_time(row[header.key]) for row in captions if header.key is not None and len(row) > header.key + 1) > 5:
        body = body.noting("some lines above the titles look like values, but were not read. See HEADER_LINE.", Caution)

    filled = _filled(body)
    repeats = _repeats(body, own, header) & filled
    timed = filled if header.key is None else body.columns[header.key].where(_starts_like_time)
    prose = filled & ~repeats & (~timed | body.columns[0].where(_is_comment))
    values = filled & ~repeats & ~prose
    sheets = _blocks(body, own, values, prose, repeats, header.key, progress) if (prose | repeats).any() else []
    sheets = sheets or [body.take(values | prose)]
    sheets = [sheet for sheet in sheets if len(sheet.lines)]
    if not sheets:
        raise NotRecords(f"{body.name} has column titles but no rows under them. Choose a file that holds values.")
    if repeats.any() and len(sheets) == 1:
        sheets[0] = sheets[0].noting(f"the header is repeated {repeats.sum()} times; those lines were passed over.")
    return sheets


def _starts_like_time(text: str) -> bool:
    return (text[:1].isdigit() and text[1:].lstrip("0123456789") not in ("d", "s")) or is_time(text)  # 20d is a format


def _is_comment(text: str) -> bool:
    return text == "#" or text.startswith(("# ", "//"))


def _padded(row: Row, width: int) -> Row:
    return [unescape_formula(cell.lstrip("\ufeff")) for cell in row[:width]] + [""] * (width - len(row))


def _with_upper_titles(titles: Row, above: Row) -> Row:
    """Over a row of months or days, the other columns often have their titles one row higher."""
    return [title or upper for title, upper in zip(titles, _padded(above, len(titles)))]


def _are_shifted(titles: Row, body: Sheet) -> bool:
    """Whether there is a title for each column of values, though the last has none under it."""
    used = [at for at, column in enumerate(body.columns) if column.where(bool)[3:].any()]
    return bool(used) and len(used) == sum(map(bool, titles)) == used[-1] + 1


def _with_titles_over_units(titles: Row, above: Row) -> Row:
    """The title of the dates may stand in the row of units, under those of the other columns."""
    units = [at for at, title in enumerate(titles) if re.fullmatch(r"[(\[].*[)\]]", title)]
    names = list(filter(None, above[0].split() if len(above) == 1 else above))
    if not units or len(units) != len(names) or len(units) < sum(map(bool, titles)) - 3:
        return titles
    upper = dict(zip(units, names))
    return [f"{upper[at]} {title}" if at in upper else title for at, title in enumerate(titles)]


def _check_quotes(sheet: Sheet) -> None:
    for column in sheet.columns:
        for at, text in enumerate(column.texts):
            if "\n" in text and (text.count("\n") > 3 or re.search(r"\n.*\d{4}.*[,;\t|]|[,;\t|].*\n.*\d{4}", text)):
                row = int(np.argmax(column.codes == at))
                raise InputError(
                    f"{sheet.place(row)}: a quotation mark swallows the lines after it. Remove or close it."
                )


def _filled(sheet: Sheet) -> np.ndarray:
    filled = np.zeros(len(sheet.lines), dtype=bool)
    for column in sheet.columns:
        if not filled.all():
            filled |= column.where(bool)
    return filled


def _is_title(title: str, text: str) -> bool:
    return unescape_formula(text.lstrip("\ufeff")).casefold() == title


def _repeats(sheet: Sheet, titles: Row, header: Header) -> np.ndarray:
    """Rows of titles among the values. Only the titles of times must be the same: the gauges may be others."""
    marks = across(titles)[:28] or (
        [header.key] if header.key is not None and titles[header.key] else range(len(titles))
    )
    same = np.full(len(sheet.lines), header.at >= 0)
    for at in marks:
        if same.any():
            same &= sheet.columns[at].where(partial(_is_title, titles[at].casefold()))
    if header.key is not None and titles[header.key] and not across(titles):  # the columns may have changed places
        for column in sheet.columns[:12]:
            if titles[header.key] in column.texts:
                same |= column.codes == column.texts.index(titles[header.key])
    return same


def _blocks(
    body: Sheet,
    first_titles: Row,
    values: np.ndarray,
    prose: np.ndarray,
    repeats: np.ndarray,
    key: int | None,
    progress: Progress,
) -> list[Sheet]:
    """Each run of rows that are not values may retitle the columns, or name another gauge or year."""
    kept, odd = values.copy(), np.flatnonzero(prose | repeats)
    if headed := _are_headed_by_gauges(body, values, prose, key):
        body = replace(body, facts=body.facts | _gauge_heading(body.captions))
    starts, templates = [0], [body]
    before = np.cumsum(values, dtype=np.int32)[odd]
    passed: list[int] = []
    for run in np.split(odd, np.flatnonzero(np.diff(before)) + 1):
        progress.check()
        current = templates[-1]
        titles = [at for at in run if repeats[at]]
        others = [at for at in run if not repeats[at]]
        if len(others) > _MOST_CAPTIONS:  # values with no usable time, to be filled down or rejected
            kept[others], others = True, []
        leading = not values[: run[0]].any() if len(starts) == 1 and run[0] < 1000 else False
        rows = {at: body.row(at) for at in others}
        under = [at for at in others if leading or (titles and at > titles[-1])]
        subtitles = [at for at in under if _is_subtitle(rows[at], key)]
        if leading and key is not None and any(label_role(rows[at][key]) == "lat" for at in subtitles):
            subtitles = under  # beside the gauges' places stand their basins' codes and the like
        lost = [at for at in others if at not in subtitles and _holds_values(rows[at], key)]
        kept[lost] = True
        captions = [rows[at] for at in others if at not in subtitles and at not in lost]
        passed += [at for at in others if at not in subtitles and at not in lost]
        lone = _lone_cell_before(body, values, int(run[0])) if titles and across(first_titles) else []
        facts = facts_in(lone + captions + ([rows[at] for at in subtitles] if leading else []))
        facts |= _gauge_heading(captions + [rows[at] for at in subtitles]) if headed else {}
        header = current.header
        if titles and (new := _padded(body.row(titles[-1]), len(header))) != first_titles:
            header = [title or ("" if first else old) for title, first, old in zip(new, first_titles, body.header)]
        elif titles:
            header = body.header
        if leading and subtitles:  # the title of a column of flags may stand a row lower
            header = [title or lower * mentions(lower, FLAG_WORDS) for title, lower in zip(header, rows[subtitles[-1]])]
        template = replace(
            current,
            header=header,
            captions=body.captions + captions,
            subtitles=[rows[at] for at in subtitles] or (current.subtitles if header == current.header else []),
            facts=_updated(current.facts, facts),
        )
        if leading:
            templates[0] = template
        elif (template.header, template.facts, template.subtitles) != (
            current.header,
            current.facts,
            current.subtitles,
        ):
            starts.append(
                int(run[-1])
                if not lost or lost[-1] < max(titles, default=run[-1])
                else int(titles[-1] if titles else run[0])
            )
            templates.append(replace(template, notes=()))
        if len(starts) > _MOST_BLOCKS:
            raise InputError(f"{body.name} has over the limit of {_MOST_BLOCKS:,} blocks of values. Split it.")
    if passed:
        first = " ".join(filter(None, body.row(passed[0])))[:40]
        templates[0] = templates[0].noting(
            f"{counted(len(passed), 'line')} of totals or remarks passed over, such as line {body.lines[passed[0]]} "
            f"('{first}')."
        )
    if len(starts) == 1:
        return [templates[0].take(kept)]
    ends = [*starts[1:], len(kept)]
    return [each.take(np.flatnonzero(kept[start:end]) + start) for each, start, end in zip(templates, starts, ends)]


def _gauge_heading(rows: list[Row]) -> dict[str, str]:
    lone = [next(filter(None, row)) for row in rows if sum(map(bool, row)) == 1]
    names = [text for text in lone if len(text) <= 80 and not is_time(text) and not _is_comment(text)]
    names = [text for text in names if not quantity_in(text)] or [text for text in names if quantity_in(text) == "rain"]
    if names and (year := year_in(names[-1])) and (name := names[-1].replace(year, "").strip(" ,-()")):
        return {"id": name, "title_year": year}
    return {"id": names[-1]} if names else {}


def _are_headed_by_gauges(body: Sheet, values: np.ndarray, prose: np.ndarray, key: int | None) -> bool:
    """Whether the times start again under bare headings, and nothing else says whose the values are."""
    others = [columns_for(role, body.header) for role in ("id", "name", "element", "month", "day_of_year")]
    if key is None or any(others) or {"id", "name", "year", "title_year"} & set(body.facts):
        return False
    if not (across(body.header) or is_date(body.columns[key][int(values.argmax())])):
        return False
    rows = [body.row(at) for at in np.flatnonzero(prose)[:200]]
    headings = list(filter(None, [_gauge_heading(body.captions), *(_gauge_heading([row]) for row in rows)]))
    if columns_for("day", body.header) and not all("title_year" in each for each in headings):
        return False
    several = any(each != headings[0] for each in headings) and not {"id", "name"} & set(facts_in(rows))
    return several and body.columns[key].take(values).repeats


def _lone_cell_before(body: Sheet, values: np.ndarray, at: int) -> list[Row]:
    """A year that stands alone over a block is in the column of days, and so passes for a row of values."""
    rows = [body.row(row) for row in range(max(0, at - 3), at) if values[row]]
    return [row for row in rows if sum(map(bool, row)) == 1]


def _numbers(row: Row) -> int:
    return sum(bool(re.fullmatch(r"[-+]?\d*[.,]?\d+", cell)) for cell in row)


def _is_subtitle(row: Row, key: int | None) -> bool:
    first = next(filter(None, row))
    return not _numbers(row) or label_role(first) in PLACE_ROLES and key is not None and first in row[: key + 1]


def _holds_values(row: Row, key: int | None) -> bool:
    """Rain with a bad date must be rejected in the open, not passed over as a remark."""
    first, time = next(filter(None, row)), "" if key is None else row[key]
    if _is_comment(row[0]) or mentions(time or first, SUMMARY_WORDS) or counts_wet_days(time) or not _numbers(row):
        return False
    return not (
        set(facts_in([row])) - {"quantity"} or (sum(map(bool, row)) == 1 and not re.fullmatch(r"[\d.,]+", first))
    )


def _updated(old: dict[str, str], new: dict[str, str]) -> dict[str, str]:
    if any(role in new and new[role] != old.get(role) for role in ("id", "name")):
        old = {role: text for role, text in old.items() if role not in PLACE_ROLES}
    if "year" in new or "title_year" in new:
        old = {role: text for role, text in old.items() if role not in ("year", "title_year")}
    return old | new


def side_by_side(sheet: Sheet) -> list[Sheet]:
    """Tables that stand next to each other, each under the same title for its own dates."""
    dated = columns_for("date", sheet.header)
    starts = sorted(at for at in dated if sheet.header[at] == sheet.header[dated[0]])
    if len(starts) < 2 or min(np.diff(starts)) < 2:
        return [sheet]
    lead = min(at for at, title in enumerate(sheet.header) if title)
    edges = [*(max(0, start - starts[0] + lead) for start in starts), len(sheet.header)]
    parts, sheets = [slice(*pair) for pair in zip(edges, edges[1:])], []
    alike = len({tuple(filter(None, sheet.header[part])) for part in parts}) == 1
    for part in parts:
        captions, titles = [row[part] for row in sheet.captions], list(filter(None, sheet.header[part]))
        facts, above = facts_in(captions), list(filter(None, captions[-1])) if captions else []
        if not {"id", "name"} & set(facts):
            if len(titles) == 2 and not alike:
                facts["id"] = titles[1]
            elif len(above) == 1 and not is_time(above[0]) and all(any(sheet.captions[-1][each]) for each in parts):
                facts["id"] = above[0]
        own = replace(sheet, header=sheet.header[part], columns=sheet.columns[part], facts=sheet.facts | facts)
        own = replace(own, subtitles=[row[part] for row in sheet.subtitles])
        sheets += [own.take(filled)] if (filled := _filled(own)).any() else []
    return sheets


def filled_down(column: Column) -> Column:
    """With each empty cell as the one above it, which is how merged cells arrive."""
    source = np.where(column.where(bool), np.arange(len(column.codes)), 0)
    return column.take(np.maximum.accumulate(source))
