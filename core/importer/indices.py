"""Climate indices from one file or several: which are used, what they are called, and which values are missing."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from ..annual.predictors import ClimateIndices
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..options.annual import PREDICTOR_FIELDS
from ..progress import SILENT
from ..seasonal.candidates import ANNUAL_TIMING
from .cpt import is_cpt, read_model_field
from .index_tables import YEAR, IndexTable, read_index_table
from .read_options import ReadOptions
from .sources.pages import text_page
from .sources.source import file_source
from .values.numbers import parse_number
from .vocabulary import MISSING_WORDS

MAX_INDICES = 50

_MISSING_CODES = (-9999, -999.9, -999, -99.99, -99.9, -99, -9.99, 99.9, 99.99, 999, 999.9, 9999)
_FIRST_GREGORIAN_YEAR = 1600  # earlier ones are Solar Hijri
_VAGUE_TITLES = ("anom", "anomaly", "total", "value", "index")  # among several files, these do not say which is meant


def read_indices(path: str | os.PathLike[str], names: Sequence[str] = ()) -> ClimateIndices:
    """Read monthly, three-month or yearly values of climate indices from a text file, to be used as predictors.

    The table has a column an index, beside a 'date' or a 'year' alone or with a 'month' or a 'season' such as DJF; or
    it has a row a year with twelve months, as NOAA PSL's files do. `names` picks columns; by default all that hold
    numbers, except those that an anomaly beside them repeats. The code that a file states is missing, and so are codes
    such as -99.9 where they lie well outside the other values.
    """
    return read_index_files([path], names)[0]


def read_index_files(paths: Iterable[str | os.PathLike[str]], names: Sequence[str] = ()) -> tuple[ClimateIndices, ...]:
    """The indices of each file, as `read_indices` reads them, under names that no two share.

    A title that two files have gets its file's name in front. `names` picks across the files, by those names or by
    the titles, and a file of which it picks nothing is left out with a warning. A file in CPT's station format
    is one predictor, with its file's name. It is always used, and comes after the others.
    """
    files = {Path(path).resolve(): Path(path) for path in paths}
    pages = [text_page(file_source(path), ReadOptions(), SILENT) for path in files.values()]
    fields = [read_model_field(page) for page in pages if is_cpt(page)]
    tables = _named_apart([read_index_table(page) for page in pages if not is_cpt(page)])
    field_names = {field.names[0].casefold() for field in fields}
    names = [name for name in names if name.casefold() not in field_names]
    if names and not tables:
        raise InputError(f"{PREDICTOR_FIELDS} names {listing(names)}, but a CPT file is used whole. Leave it empty.")
    chosen = _by_name(tables, names) if names else [_by_default(table) for table in tables]
    count = sum(map(len, chosen))
    if count > MAX_INDICES:
        raise InputError(
            f"There are {count} columns of numbers in {_file_names(tables)}, and 1 to {MAX_INDICES} can be used. Name "
            f"some in {PREDICTOR_FIELDS}."
        )
    read = [_indices(table, own, say_skipped=not names) for table, own in zip(tables, chosen) if own]
    unused = [table for table, own in zip(tables, chosen) if not own]
    if unused:
        text = f"Not used, since {PREDICTOR_FIELDS} names none of their indices: {_file_names(unused)}."
        read[0] = replace(read[0], notes=(*read[0].notes, warning("index_file_unused", text)))
    return (*read, *fields)


def _file_names(tables: list[IndexTable]) -> str:
    return listing(table.sheet.name for table in tables)


def _named_apart(tables: list[IndexTable]) -> list[IndexTable]:
    if len(tables) == 1:
        return tables
    uses = Counter(name.casefold() for table in tables for name in table.indices)
    taken: Counter[str] = Counter()
    renamed = []
    for table in tables:
        indices = {}
        for name, index in table.indices.items():
            own_name = name
            if uses[name.casefold()] > 1 or name.casefold() in _VAGUE_TITLES:
                own_name = table.sheet.name if name == table.stem else f"{table.stem} {name}"
            taken[own_name.casefold()] += 1
            if taken[own_name.casefold()] > 1:  # files of one name in two folders
                own_name += f" ({taken[own_name.casefold()]})"
            indices[own_name] = replace(index, title=index.title or name)
        renamed.append(replace(table, indices=indices))
    return renamed


def _by_name(tables: list[IndexTable], names: Sequence[str]) -> list[list[str]]:
    """For each file, the indices that are asked for. A name means that index, and a title all that stand under it."""
    offered = [(file, name, index.title) for file, table in enumerate(tables) for name, index in table.indices.items()]
    chosen: list[list[str]] = [[] for _ in tables]
    unknown = []
    for wanted in names:
        named = [(file, name) for file, name, _ in offered if name.casefold() == wanted.casefold()]
        titled = [(file, name) for file, name, title in offered if title.casefold() == wanted.casefold()]
        if not named and not titled:
            unknown.append(wanted)
        for file, name in named or titled:
            chosen[file].append(name)
    if unknown:
        raise InputError(
            f"{_file_names(tables)} {'has' if len(tables) == 1 else 'have'} no column {listing(unknown)}. Set "
            f"{PREDICTOR_FIELDS} to some of: {listing((name for _, name, _ in offered), MAX_INDICES)}."
        )
    return [list(dict.fromkeys(own)) for own in chosen]


def _by_default(table: IndexTable) -> list[str]:
    chosen = [
        name
        for name, index in table.indices.items()
        if not index.is_repeat and not np.isnan(index.cells.parsed(parse_number)).all()
    ]
    if not chosen:
        raise InputError(f"{table.sheet.name} has no column of numbers beside its dates. Choose another file.")
    return chosen


def _indices(table: IndexTable, chosen: list[str], *, say_skipped: bool) -> ClimateIndices:
    file_name = table.sheet.name
    notes = list(table.notes)
    passed_over = [name for name, index in table.indices.items() if name not in chosen and not index.is_repeat]
    if say_skipped and passed_over:
        text = f"{file_name}: columns with no numbers were passed over: {listing(passed_over)}."
        notes.append(info("index_columns_skipped", text))
    series = [_one_value_a_period(table, name, _numbers(table, name, notes)) for name in chosen]
    by_period = pd.concat(series, axis=1).sort_index()
    ends = by_period.index.to_numpy()
    if table.span == YEAR:
        calendar = "gregorian"
        timing = "each year's value is used for the year after it, with years counted as the gauges' are"
    else:
        calendar = "solar_hijri" if ends.max() // 12 < _FIRST_GREGORIAN_YEAR else "gregorian"
        timing = "the three months before each forecast are used"
    notes.append(info("predictors_read", f"Predictors from {file_name}: {listing(chosen, MAX_INDICES)}."))
    notes.append(info(ANNUAL_TIMING, f"{file_name}: {timing}."))
    return ClimateIndices(
        names=tuple(chosen),
        ends=ends,
        values=by_period.to_numpy(),
        span=table.span,
        calendar=calendar,
        notes=tuple(notes),
    )


def _numbers(table: IndexTable, name: str, notes: list[Note]) -> np.ndarray:
    """One index's value for each period, with NaN for codes. Adds to `notes`."""
    index = table.indices[name]
    values = index.cells.parsed(parse_number)
    is_unreadable = np.isnan(values) & ~index.cells.where(lambda text: text.casefold() in MISSING_WORDS)
    if is_unreadable.any():
        first = int(is_unreadable.argmax())
        raise InputError(
            f"{table.sheet.place(index.rows[first])}: {name} is '{index.cells[first][:40]}', not a number. Mend it, or "
            "leave it empty."
        )
    values = np.where(values == index.missing_code, np.nan, values)
    is_code = np.isin(values, _MISSING_CODES)
    others = values[~is_code & ~np.isnan(values)]
    if len(others):
        # A pressure of 999 or an index of 99.9 can be real: a code lies well outside the other values.
        margin = np.ptp(others) / 2
        is_code &= (values < others.min() - margin) | (values > others.max() + margin)
    if is_code.any():
        codes = listing(f"{code:g}" for code in np.unique(values[is_code]))
        text = f"{table.sheet.name}: {codes} was taken as missing in {counted(int(is_code.sum()), 'value')} of {name}."
        notes.append(warning("index_code_read_as_missing", text))
    return np.where(is_code, np.nan, values)


def _one_value_a_period(table: IndexTable, name: str, values: np.ndarray) -> pd.Series:
    """The values by the end of their period. A period may be repeated, but not with another value."""
    index = table.indices[name]
    by_period = pd.Series(values, index=index.ends).groupby(level=0)
    clashes = by_period.nunique() > 1
    if clashes.any():
        second_row = index.rows[index.ends == clashes.idxmax()][1]
        raise InputError(
            f"{table.sheet.place(second_row)}: this period already has other values. Give one row a month, season or "
            "year."
        )
    return by_period.first()
