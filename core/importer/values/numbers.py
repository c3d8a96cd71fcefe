"""Numbers and angles as people write them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from ..vocabulary import western

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
# By the decimal mark: a number whose thousands are grouped, and the signs that may group them.
_GROUPED = {
    "point": re.compile(r"[+-]?[1-9]\d{0,2}([, '’]\d{3})+(\.\d*)?", re.ASCII),
    "comma": re.compile(r"[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?", re.ASCII),
}
_GROUPING_SIGNS = {"point": re.compile(r"[, '’]"), "comma": re.compile(r"[. '’]")}
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)

_PACKED_ANGLE = re.compile(r"(\d{2,3}?)(\d\d)(\d\d)?\s*([NSEW])")  # 402443N
_DECIMAL_ANGLE = re.compile(
    r"(?P<before>[NSEW]?)\s*(?P<degrees>[+-]?\d+(?:[.,]\d*)?(?:[eE][+-]?\d+)?)\s*[°º]?\s*(?P<after>[NSEW]?)"
)
_SEXAGESIMAL_ANGLE = re.compile(
    r"(?P<before>[NSEW+-]?)\s*(?P<degrees>\d{1,3})\s*(?:[°º˚:d ]\s*"
    r"(?:(?P<minutes>\d\d?(?:[.,]\d+)?)\s*['′’:m ]?\s*"
    r"(?:(?P<seconds>\d\d?(?:[.,]\d+)?)\s*[\"″”'s]*)?)?)\s*(?P<after>[NSEW]?)"
)


def parse_number(text: str, mark: str = "point") -> float:
    """NaN if it is no finite number. The decimal `mark` decides only for a text that reads both ways, as 1,234."""
    text = western(text).lstrip("'")
    if _GROUPED[mark].fullmatch(text):
        text = _GROUPING_SIGNS[mark].sub("", text)
    elif not _AMBIGUOUS.fullmatch(text):
        other_mark = "comma" if mark == "point" else "point"
        if _GROUPED[other_mark].fullmatch(text):
            return parse_number(text, other_mark)
    text = text.replace(",", ".")
    value = float(text) if _PLAIN.fullmatch(text) else math.nan
    return value if math.isfinite(value) else math.nan


class DecimalEvidence(NamedTuple):
    """What some numbers show of their decimal mark."""

    marks: set[str]  # those that they prove to be in use: "point", "comma", both or neither
    ambiguous: str | None  # the first number that could be read both ways

    @property
    def likeliest_mark(self) -> str:
        """A comma only if that alone is proved."""
        return "comma" if self.marks == {"comma"} else "point"


def decimal_evidence(texts: Iterable[str]) -> DecimalEvidence:
    """A number proves a mark by having it once, as its last point or comma."""
    marks = set()
    ambiguous = None
    for text in map(western, texts):
        if _AMBIGUOUS.fullmatch(text):
            ambiguous = ambiguous or text
            continue
        last = max(text.rfind("."), text.rfind(","))
        if last >= 0 and text.count(text[last]) == 1:
            mark = "point" if text[last] == "." else "comma"
            if mark not in marks and not math.isnan(parse_number(text)):
                marks.add(mark)
    return DecimalEvidence(marks, ambiguous)


def parse_degrees(text: str) -> float:
    """Decimal degrees, or degrees, minutes and seconds, with a sign or a compass letter. NaN if it is neither."""
    text = western(text).removeprefix("'")
    if not re.search(r"\dd", text):  # in 35d20m10s the s is not south
        text = text.upper()
    text = re.sub(r"(?<=\d)-(?=\d\d?\b)", " ", text)  # 46-16-00
    packed = _PACKED_ANGLE.fullmatch(text)
    if packed:
        text = " ".join(packed.groups(default="0"))

    angle = _DECIMAL_ANGLE.fullmatch(text)
    if angle:
        return _sign(angle) * _decimal(angle["degrees"])
    angle = _SEXAGESIMAL_ANGLE.fullmatch(text)
    if not angle:
        return math.nan
    minutes = _decimal(angle["minutes"] or "0")
    seconds = _decimal(angle["seconds"] or "0")
    if minutes >= 60 or seconds > 60:
        return math.nan
    return _sign(angle) * (int(angle["degrees"]) + minutes / 60 + seconds / 3600)


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


def _sign(angle: re.Match[str]) -> int:
    return -1 if {angle["before"], angle["after"]} & {"S", "W", "-"} else 1
