"""What the lines above a table say about it: the gauge, its place, the year, and codes for missing and dry."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..sources.sheet import Row
from ..values.dates import is_year
from ..vocabulary import (
    MONTH_NUMBERS,
    NOT_RAIN_WORDS,
    RAIN_WORDS,
    ROLES,
    heading,
    is_about_rain,
    mentions,
    plain,
    western,
)

PLACE_ROLES = ("id", "name", "lon", "lat", "elevation")
_LABELS = {
    word: role
    for role in ("name", "id", "lon", "lat", "elevation", "year", "month")
    for word in ROLES[role]
    if len(word) > 1 or not word.isascii()
} | {"tahun data": "year", "data year": "year", "codigo da estacao": "id", "daily elev": "elevation", "location": ""}
_SIDES = {
    f"{word} {side}": role
    for role, sides in (("lat", "ns"), ("lon", "ew"))
    for word in ROLES[role][:6]
    for side in sides
}
_LABELS |= _SIDES
_MISSING = re.compile(
    r"(?i)(?:missing|no.?data|fehlwert|faltantes?|manquantes?)[^\d\n]{0,60}?[\s:=(](-\d{1,6}(?:\.\d+)?|[89]{3,6}(?:\.\d+)?|99\.9+)(?!\d)"
)
_DRY = re.compile(
    r"(?i)(?:^|[\s(\"'])(blank|-+|\.|-\d(?:\.\d)?|[789]{3,5})[)\"']? *(?:=|:|means|indicates|denotes)"
    r" *(?:that |a )?(?:no (?:rain|precip)\w*\b(?= fell| *[^\w ]| *$)|dry|trace|nil)\b"
)
_YEAR = re.compile(r"(?<![\d.,])(?:\d\d ?- ?(?=1[34]))?\d{4}(?: ?[-/] ?(?:\d{4}|\d\d))?(?!\d|[.,]\d| ?m\b)")
_STAMP = re.compile(r"\d{4}[-/]\d\d[-/]\d\d|\d\d[-/.]\d\d[-/.]\d{4}|\d\d:\d\d")  # when a table was made or read


def label_role(text: str) -> str:
    return _LABELS.get(heading(text), "") if len(text) < 50 else ""


def _pairs(row: Row) -> Iterator[tuple[str, str]]:
    """Labels with their values, in 'Station: Ahar  Lat = 38.4' as in neighbouring cells."""
    cells = [cell.strip("#/* ") for cell in row if cell.strip("#/* :")]
    if len(cells) > 12:
        return
    line = "\t".join(cells)[:600]
    pieces = [piece.strip(" ,;") for piece in re.split(r"\t+\s*[:=]?|(?<!\d)[:=]|[:=](?!\d)", line)]
    pieces = [piece for piece in pieces if piece]
    for at in range(len(pieces) - 1):
        words, value = pieces[at].split(), pieces[at + 1]
        whole = at == 0 or label_role(pieces[at])
        label = pieces[at] if whole else next((tail for tail in _tails(words) if label_role(tail)), "")
        if label_role(label) and not label_role(value):
            if at + 2 < len(pieces):  # the next label may trail this value
                value = value.removesuffix(next((tail for tail in _tails(value.split()) if label_role(tail)), ""))
                if ", " in value and pieces[at + 1] == value and re.search(rf"{re.escape(value)}\s*[:=]", line):
                    value = value.rpartition(", ")[0]  # one that we do not know
            yield label, value.strip(" ,;")
    if len(cells) == 1 or len(pieces) == 1:
        yield from re.findall(r"(?i)\b(lat|lon|latitude|longitude)\s+(-?\d+\.\d+(?: ?[NSEW]\b)?)", " ".join(cells))
        yield from re.findall(r"(?i)\b(station) \[([^\]]+)\]", line)
    if len(pieces) == 1:  # labels and values that only spaces part
        parts = re.split(r" {2,}", line)
        starts = [at for at, part in enumerate(parts) if label_role(part)]
        yield from ((parts[at], " ".join(parts[at + 1 : end])) for at, end in zip(starts, [*starts[1:], None]))


def _tails(words: list[str]) -> list[str]:
    return [" ".join(words[-count:]) for count in (3, 2, 1) if len(words) > count]


def facts_in(rows: Sequence[Row]) -> dict[str, str]:
    pairs: list[tuple[str, str]] = []
    for row, below in zip(rows, [*rows[1:], []]):
        labels = [label_role(cell) for cell in row[:20]]
        if any(a and b for a, b in zip(labels, labels[1:])) and not any(map(label_role, below[:20])):
            pairs += zip(row, below)  # titles over their values
        else:
            pairs += _pairs(row)
    facts: dict[str, str] = {}
    for label, value in pairs:
        role = label_role(label)
        if role and 0 < len(value) <= 80 and (role != "year" or is_year(value)):
            if role == "id" and "id" in facts and heading(label) not in ROLES["name"]:
                facts.setdefault("name", facts.pop("id"))  # 'Station: Ahar' and then 'Code: 40704'
            if role == "elevation" and mentions(label, frozenset({"ft", "feet"})):
                value += " ft"
            if role in ("lon", "lat"):  # without a remark, or the quotation mark that closes the line
                value = re.sub(r'(?i)\s*\(\D{3,}\)$|^([-\d.]+)"$', r"\1", value)
                if heading(label) in _SIDES and not re.search("[-NSEW]", value):  # 'Latitude S: 29.9'
                    value += " " + heading(label)[-1].upper()
            facts.setdefault(role, value)
    for row in rows:
        text = " ".join(filter(None, row))[:600]
        if found := _MISSING.search(text):
            facts.setdefault("missing", found[1])
        if found := _DRY.search(text):
            facts.setdefault("dry", found[1])
        if (quantity := quantity_in(text)) and (quantity == "rain" or "quantity" not in facts):
            facts["quantity"] = quantity
        text = _STAMP.sub("", text)
        is_title = mentions(text, RAIN_WORDS) and ":" not in text
        if "year" not in facts and (year := year_in(text)) and (is_title or _is_heading_of_year(text)):
            facts["title_year"] = year
            facts |= {"title_month": month} if (month := month_in(text)) else {}
    return facts


def quantity_in(text: str) -> str:
    """'rain'; or the text, if it names another quantity; or nothing."""
    if len(text) < 100 and is_about_rain(text) and not re.search(r": *\d", text):  # that is one figure, not a title
        return text[:60]
    other = mentions(text, NOT_RAIN_WORDS) or bool(
        re.search(r"\b(max|min|mean) temp\b|\btemp (max|min)\b", plain(text))
    )
    return "rain" if mentions(text, RAIN_WORDS) else text[:60] * other


def _is_heading_of_year(text: str) -> bool:
    rest = plain(_YEAR.sub("", western(text)))
    return not rest or rest in ROLES["year"] or rest in MONTH_NUMBERS


def year_in(text: str) -> str:
    """The one year, or span of two, that a text mentions."""
    found = set(_YEAR.findall(western(text)))
    return found.pop() if len(found) == 1 and is_year(min(found)) else ""


def month_in(text: str) -> str:
    found = {word for word in re.findall(r"[^\W\d]{3,}", plain(text)) if word in MONTH_NUMBERS}
    return found.pop() if len(found) == 1 else ""
