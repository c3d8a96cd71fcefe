"""Numbers as people write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable

from ..vocabulary import western

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = {
    "point": re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?", re.ASCII),
    "comma": re.compile(r"[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?", re.ASCII),
}
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_DEGREES = re.compile(
    r"([NSEW+-]?)\s*(\d{1,3})\s*(?:[°º˚:d ]\s*(?:(\d\d?(?:[.,]\d+)?)\s*['′’:m ]?\s*(?:(\d\d?(?:[.,]\d+)?)"
    r"\s*[\"″”'s]*)?)?)\s*([NSEW]?)"
)


def parse_number(text: str, mark: str = "point") -> float:
    """NaN if it is not a number. `mark` decides only where the text could be read both ways, as 1,234 can."""
    text = western(text).lstrip("'")
    if _GROUPED[mark].fullmatch(text):
        text = re.sub(r"[, '’]" if mark == "point" else r"[. '’]", "", text)
    elif not _EITHER.fullmatch(text):
        other = "comma" if mark == "point" else "point"
        if _GROUPED[other].fullmatch(text):
            return parse_number(text, other)
    text = text.replace(",", ".")
    value = float(text) if _PLAIN.fullmatch(text) else math.nan
    return value if math.isfinite(value) else math.nan


def decimal_evidence(texts: Iterable[str]) -> tuple[set[str], str | None]:
    """The decimal marks that these numbers prove to be in use, and one number that could be read both ways."""
    marks, doubtful = set(), None
    for text in map(western, texts):
        if _EITHER.fullmatch(text):
            doubtful = doubtful or text
        elif (at := max(text.rfind("."), text.rfind(","))) >= 0 and text.count(text[at]) == 1:
            mark = "point" if text[at] == "." else "comma"
            if mark not in marks and not math.isnan(parse_number(text)):
                marks.add(mark)
    return marks, doubtful


def parse_degrees(text: str) -> float:
    """Decimal degrees, or degrees, minutes and seconds, with a sign or a compass letter."""
    text = western(text).removeprefix("'")
    if not re.search(r"\dd", text):  # in 35d20m10s the s is not south
        text = text.upper()
    text = re.sub(r"(?<=\d)-(?=\d\d?\b)", " ", text)  # 46-16-00
    if found := re.fullmatch(r"(\d{2,3}?)(\d\d)(\d\d)?\s*([NSEW])", text):  # packed, as 402443N
        text = f"{found[1]} {found[2]} {found[3] or 0} {found[4]}"
    if found := re.fullmatch(r"([NSEW]?)\s*([+-]?\d+(?:[.,]\d*)?(?:[eE][+-]?\d+)?)\s*[°º]?\s*([NSEW]?)", text):
        return float(found[2].replace(",", ".")) * (-1 if {found[1], found[3]} & {"S", "W"} else 1)
    if not (found := _DEGREES.fullmatch(text)):
        return math.nan
    minutes, seconds = (float((part or "0").replace(",", ".")) for part in (found[3], found[4]))
    if minutes >= 60 or seconds > 60:
        return math.nan
    return (int(found[2]) + minutes / 60 + seconds / 3600) * (-1 if {found[1], found[5]} & {"S", "W", "-"} else 1)
