"""Cells of rain as millimetres: decimal marks, missing and trace codes, and the unit."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..errors import Caution, InputError, listing
from .numbers import decimal_evidence, parse_number
from .options import ReadOptions
from .vocabulary import MISSING_WORDS, TRACE_WORDS, western

_MILLIMETRES = {"mm": 1.0, "tenth_mm": 0.1, "cm": 10.0, "inch": 25.4}
_UNIT_NAMES = {"mm": "millimetres", "tenth_mm": "tenths of a millimetre", "cm": "centimetres", "inch": "inches"}
_NEGATIVE_CODES = (-9.9, -9.99, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -99999, -32768)
_LARGE_CODES = (9999, 9999.9, 99999, 999999)
_WORLD_RECORDS_MM = {"daily": 1825, "monthly": 9300, "annual": 26471}


@dataclass(frozen=True, eq=False)
class Depths:
    """For each distinct text: millimetres or NaN, and the reason if it is rejected."""

    mm: np.ndarray
    faults: np.ndarray
    notes: list[str]


def parse_depths(
    texts: list[str], counts: np.ndarray, step: str, stated_unit: str | None, options: ReadOptions, name: str
) -> Depths:
    words = [_without_unit(western(text).casefold()) for text in texts]
    mark = _decimal_mark(words, step, options, name)
    values = np.array([parse_number(word, mark) for word in words])
    notes: list[str] = []

    def among(codes: tuple[str, ...]) -> np.ndarray:
        spelt = {western(code).casefold() for code in codes}
        return np.array([word in spelt for word in words], dtype=bool) | np.isin(
            values, [parse_number(c) for c in codes]
        )

    def tell(which: np.ndarray, meaning: str, kind: type = str) -> None:
        if counts[which].sum():
            shown = listing(f"'{text}'" for text in np.array(texts, dtype=object)[which & (counts > 0)])
            notes.append(kind(f"{name}: {shown} ({counts[which].sum():,} cells) was read as {meaning}."))

    dry, missing = among(options.dry_codes), among(options.missing_codes)
    free = ~dry & ~missing
    trace = free & np.array(
        [word in TRACE_WORDS or bool(re.fullmatch(r"< ?0[.,][01]\d*", word)) for word in words], bool
    )
    dashes = free & np.array([bool(re.fullmatch(r"-+", word)) for word in words], dtype=bool)
    if step == "daily" and counts[dashes].sum() > 4 * counts[values == 0].sum():
        raise InputError(
            f"{name} has '-' in {counts[dashes].sum():,} cells and hardly a zero, so it could mean a dry day or a "
            "missing one. Put - in DRY_CODES or in MISSING_CODES."
        )
    unit = stated_unit if options.unit == "auto" else options.unit
    codes = free & np.isin(values, _NEGATIVE_CODES + _LARGE_CODES)
    if unit is None:
        usable = free & ~codes & (values >= 0) & ~np.isin(values, (99.99, 999, 999.9))
        _check_looks_like_mm(values[usable], counts[usable], step, name)
        notes.append(f"{name} does not state its unit, so millimetres were assumed. UNIT overrides this.")
    elif unit != "mm" or stated_unit not in (None, unit):
        clash = f", though the file says {_UNIT_NAMES[stated_unit]}" if stated_unit and stated_unit != unit else ""
        notes.append((Caution if clash else str)(f"{name} was read as {_UNIT_NAMES[unit]}{clash}."))
    if unit == "inch":
        codes |= free & np.isin(values, (99.99, 999, 999.9, 999.99))
    elif unit == "tenth_mm" and step != "daily":
        codes &= values != 9999
    elif (
        unit != "tenth_mm"
        and step == "daily"
        or unit != "tenth_mm"
        and step == "monthly"
        and not ((values > 700) & (values < 998)).any()
    ):
        codes |= free & np.isin(values, (999, 999.9, 999.99))
    tell(trace, "a trace: an observed dry day")
    tell((codes & (values < 0)) | dashes, "missing")
    tell(codes & (values > 0), "a code for missing", Caution)
    missing |= codes | dashes | (free & np.array([word in MISSING_WORDS for word in words], dtype=bool))

    mm = np.where(dry | trace, 0.0, np.where(missing, np.nan, values)) + 0.0
    if unit not in (None, "mm"):
        mm = np.round(
            mm.clip(-1e12, 1e12) * _MILLIMETRES[str(unit)], 9
        )  # so that 8 tenths is exactly the 0.8 of a wet threshold
    faults = np.full(len(texts), "", dtype=object)
    faults[np.isnan(mm) & ~missing] = "not a number"
    faults[mm < 0] = "negative rain"
    faults[mm > 1e6] = "too large to be rain"
    mm[faults != ""] = np.nan
    if (beyond := (mm > _WORLD_RECORDS_MM[step]) & (counts > 0)).any():
        notes.append(
            Caution(
                f"{name}: {counts[beyond].sum():,} values, up to {mm[beyond].max():g} mm, pass the {step} world "
                "record. "
                "They were kept as given. If they are codes, put them in MISSING_CODES."
            )
        )
    return Depths(mm, faults, notes)


def _without_unit(word: str) -> str:
    word = re.sub(r"(?<=\d) ?mm$", "", word)
    return word.replace("/", ".") if re.fullmatch(r"\d+/\d+", word) else word  # Persian writes the decimal mark as /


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


def _check_looks_like_mm(values: np.ndarray, counts: np.ndarray, step: str, name: str) -> None:
    wet = (values > 0) & (counts > 0)
    if step != "daily" or counts.sum() < 150 or counts[wet].sum() < 3 or counts[wet].sum() > 0.9 * counts.sum():
        return
    depths = values[wet]
    mean = np.average(depths, weights=counts[wet])
    suspect = None
    if (depths == depths.round()).all() and mean > 30 and depths.max() > 200:
        suspect = "tenth_mm"
    elif mean < 0.9 and depths.max() < 20 and (np.abs(depths * 10 - (depths * 10).round()) > 1e-6).any():
        suspect = "inch"
    if suspect:
        raise InputError(
            f"{name} does not state its unit, and its wet days average {mean:.3g}, which looks like "
            f"{_UNIT_NAMES[suspect]}. Set UNIT to {suspect}, or to mm if that is right."
        )
