"""Cells of rain as millimetres: decimal marks, missing and trace codes, and the unit."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...messages import Caution, counted, listing
from ...progress import Progress
from ..options import ReadOptions
from ..sources.sheet import Sheet
from ..vocabulary import DRY_WORDS, MISSING_WORDS, TRACE_WORDS, western
from .numbers import decimal_evidence, parse_number
from .units import MILLIMETRES, UNIT_NAMES, check_looks_like_mm, totals_look_like_inches

BLANK = "blank"  # how an empty cell is named among the codes
_NEGATIVE_CODES = (-9.9, -9.99, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -32768)
_LARGE_CODES = (9999, 9999.9, 99999, 999999)
_MAYBE_CODES = (99.9, 99.99, 777, 777.7, 888, 888.8, 7777, 8888, 9998, 88888, 32700, 32744, 32766, 32767)
_WORLD_RECORDS_MM = {"daily": 1825, "monthly": 9300, "annual": 26471}
_ONE_READING = re.compile(r"\d{1,15}(?:\.(?:\d{1,2}|\d{4,30}))?|0\.\d{3}", re.ASCII).fullmatch
_MARKED = re.compile(r"(\d*[.,]?\d+) ?([*#†aest])")


@dataclass(frozen=True, eq=False)
class Depths:
    """For each distinct text: millimetres or NaN, and the reason if it is rejected."""

    mm: np.ndarray
    faults: np.ndarray
    notes: list[str]


class _Cells:
    """A sheet's distinct texts of rain. Most are plain numbers; only the others are looked at one by one."""

    def __init__(self, texts: list[str], counts: np.ndarray, name: str, progress: Progress) -> None:
        self.texts, self.counts, self.name = texts, counts, name
        self.values, self.notes = np.empty(len(texts)), list[str]()
        for start in range(0, len(texts), 200_000):
            progress.check()
            some = texts[start : start + 200_000]
            self.values[start : start + len(some)] = [float(text) if _ONE_READING(text) else np.nan for text in some]
        self.words, self.marks = dict[int, str](), dict[int, str]()
        for done, at in enumerate(np.flatnonzero(np.isnan(self.values)).tolist()):
            if not done % 20_000:
                progress.check()
            word = re.sub(r"(?<=\d) ?mm$", "", western(texts[at][:60]).casefold())
            if re.fullmatch(r"\d+/\d+", word):  # Persian writes the decimal mark as /
                word = word.replace("/", ".")
            if found := _MARKED.fullmatch(word):
                word, self.marks[at] = found.groups()
            self.words[at] = word

    def read_numbers(self, step: str, options: ReadOptions, progress: Progress) -> None:
        plain = ["0.5"] if (self.values % 1 > 0).any() else []
        mark = _decimal_mark([*plain, *list(self.words.values())[:50_000]], step, options, self.name)
        for done, (at, word) in enumerate(self.words.items()):
            if not done % 20_000:
                progress.check()
            self.values[at] = parse_number(word, mark)
        if mark == "comma":
            self.notes.append(f"{self.name}: the decimal mark is a comma; DECIMAL_MARK overrides this.")

    def matching(self, pattern: str, words: dict[int, str] | None = None) -> np.ndarray:
        found, fits = np.zeros(len(self.texts), dtype=bool), re.compile(pattern).fullmatch
        found[[at for at, word in (self.words if words is None else words).items() if fits(word)]] = True
        return found

    def among(self, codes: Sequence[str]) -> np.ndarray:
        spelt = ["" if code.casefold() == BLANK else western(code).casefold() for code in codes]
        numbers = np.isin(self.values, [parse_number(code) for code in spelt])
        return numbers | self.matching("|".join(map(re.escape, spelt))) if spelt else numbers

    def count(self, which: np.ndarray) -> int:
        return int(self.counts[which].sum())

    def tell(self, which: np.ndarray, finding: str, kind: type = str) -> None:
        if count := self.count(which):
            shown = listing((f"'{self.texts[at]}'" for at in np.flatnonzero(which & (self.counts > 0))), 6)
            self.notes.append(kind(f"{self.name}: {shown} ({counted(count, 'cell')}) {finding}"))


def parse_depths(
    texts: list[str],
    counts: np.ndarray,
    step: str,
    stated_unit: str | None,
    sheet: Sheet,
    options: ReadOptions,
    progress: Progress,
) -> Depths:
    cells, name = _Cells(texts, counts, sheet.name, progress), sheet.name
    cells.read_numbers(step, options, progress)
    values, notes = cells.values, cells.notes
    dry, missing = cells.among(options.dry_codes), cells.among(options.missing_codes)
    free = ~dry & ~missing
    known = [*TRACE_WORDS, *DRY_WORDS, *sheet.agency.dry, *filter(None, [sheet.facts.get("dry")])]
    trace = free & (cells.among(known) | cells.matching(r"< ?0[.,][01]\d*"))
    trace |= free & cells.matching("t", cells.marks) & (values == 0)
    listed = free & ~trace & cells.among([*sheet.agency.missing, *filter(None, [sheet.facts.get("missing")])])
    free &= ~trace & ~listed
    blank, dashes = free & cells.among(list(MISSING_WORDS)), free & cells.matching("-+")
    _check_dry_days(
        cells,
        dashes,
        free & cells.matching(r"\."),
        dry | (trace & ~cells.among(list(TRACE_WORDS))) | (values == 0),
        step,
        sheet,
    )

    unit = stated_unit if options.unit == "auto" else options.unit
    if unit is None:
        usable = free & (values >= 0) & ~np.isin(values, (999, 999.9, *_LARGE_CODES, *_MAYBE_CODES))
        check_looks_like_mm(values[usable], counts[usable], step, name)
        notes.append(f"{name}: the unit is not stated, so millimetres were assumed. UNIT overrides this.")
        if totals_look_like_inches(values[usable], counts[usable], step):
            notes.append(Caution(f"{name}: its totals look like inches. If they are, set UNIT to inch."))
    elif unit != "mm" or stated_unit not in (None, unit):
        clash = f", though the file says {UNIT_NAMES[stated_unit]}" if stated_unit and stated_unit != unit else ""
        notes.append((Caution if clash else str)(f"{name}: the values were read as {UNIT_NAMES[unit]}{clash}."))
    codes = free & np.isin(
        values, _NEGATIVE_CODES + (() if sheet.agency.model_days else _large_codes(values, unit, step))
    )
    cells.tell(trace, "was read as a trace or no rain: an observed dry day.")
    cells.tell((codes & (values < 0)) | dashes | listed, "was read as missing.")
    cells.tell(codes & (values > 0), "was read as a code for missing.", Caution)
    missing |= codes | dashes | listed | blank

    mm = np.where(dry | trace, 0.0, np.where(missing, np.nan, values)) + 0.0
    if unit not in (None, "mm"):  # rounded, so that 8 tenths is exactly the 0.8 of a wet threshold
        mm = np.round(mm.clip(-1e12, 1e12) * MILLIMETRES[str(unit)], 9)
    faults = np.full(len(texts), "", dtype=object)
    faults[np.isnan(mm) & ~missing] = "not a number"
    faults[mm < 0] = "negative rain"
    faults[mm > 1e6] = "too large to be rain"
    marked = cells.matching(".", cells.marks) & (mm >= 0) & ~trace
    for flag in options.reject_flags:
        faults[marked & cells.matching(re.escape(flag.casefold()), cells.marks)] = f"flagged {flag}"
    mm[faults != ""] = np.nan
    cells.tell(marked & (mm >= 0), "was kept without its flag. REJECT_FLAGS leaves such values out.", Caution)
    if not sheet.agency.model_days:
        _check_large(cells, mm, step)
    return Depths(mm, faults, notes)


def _large_codes(values: np.ndarray, unit: str | None, step: str) -> tuple[float, ...]:
    """Runs of nines, where they are too large to be rain."""
    if unit == "inch":
        return (*_LARGE_CODES, 99.99, 999, 999.9, 999.99)
    if unit in ("tenth_mm", "hundredth_inch"):
        return _LARGE_CODES if step == "daily" else _LARGE_CODES[1:]
    if step == "daily" or (step == "monthly" and not ((values > 700) & (values < 998)).any()):
        return (*_LARGE_CODES, 999, 999.9, 999.99)
    return _LARGE_CODES


def _check_dry_days(
    cells: _Cells, dashes: np.ndarray, dots: np.ndarray, zeros: np.ndarray, step: str, sheet: Sheet
) -> None:
    """A record with hardly a zero writes its dry days in some other way."""
    if step != "daily" or sheet.agency.model_days:
        return
    for sign, which in (("-", dashes), (".", dots)):
        if cells.count(which) > 4 * cells.count(zeros):
            sign = cells.texts[int(np.argmax(which * cells.counts))] or sign
            raise InputError(
                f"{sheet.name} has '{sign}' in {counted(cells.count(which), 'cell')} and hardly a zero, so it could "
                f"mean a dry day or a missing one. Put {sign} in DRY_CODES or in MISSING_CODES."
            )
    wet, empty = cells.count(cells.values > 0), cells.count(cells.among([BLANK]) & ~zeros)
    if wet >= 30 and cells.count(zeros) < 0.01 * wet:
        cells.notes.append(
            Caution(
                f"{sheet.name}: hardly a day is dry. Check that this is rain. Days left out and empty cells are "
                f"missing; if an empty cell is a dry day, put {BLANK} in DRY_CODES."
            )
        )
    elif wet >= 30 and 2 * cells.count(zeros) < min(wet, empty):
        text = f"most of its days with a value are wet. If its empty cells are dry days, put {BLANK} in DRY_CODES."
        cells.notes.append(Caution(f"{sheet.name}: {text}"))


def _check_large(cells: _Cells, mm: np.ndarray, step: str) -> None:
    beyond = (mm > _WORLD_RECORDS_MM[step]) & (cells.counts > 0)
    suspect = np.isin(cells.values, _MAYBE_CODES) & (mm > 0) & (cells.counts > 0)
    if (beyond & suspect).any():
        text = cells.texts[int(np.argmax(beyond & suspect))]
        raise InputError(
            f"{cells.name} has {text}, which is beyond the {step} world record and looks like a code. Put it in "
            "MISSING_CODES, or in DRY_CODES if it marks a trace."
        )
    for at in np.flatnonzero(suspect):  # a code is far more common than the values around it
        near = (mm > 0.8 * mm[at]) & (mm < 1.25 * mm[at]) & ~suspect
        suspect[at] = cells.counts[at] >= max(3, 3 * cells.counts[near].max(initial=0))
    cells.tell(suspect, "was kept as rain, but looks like a code. If it is, put it in MISSING_CODES.", Caution)
    advice = "was kept as given. If it is a code, put it in MISSING_CODES."
    cells.tell(beyond, f"passes the {step} world record, and {advice}", Caution)


def _decimal_mark(words: list[str], step: str, options: ReadOptions, name: str) -> str:
    if options.decimal_mark != "auto":
        return options.decimal_mark
    marks, doubtful = decimal_evidence(words)
    if len(marks) == 1 or doubtful is None:
        return "comma" if marks == {"comma"} else "point"
    if step == "daily" and not marks:  # no day has a thousand millimetres
        return "comma" if "," in doubtful else "point"
    raise InputError(
        f"{name}: in {doubtful} the mark could part decimals or thousands, and no other number settles it. "
        "Set DECIMAL_MARK to point or comma."
    )
