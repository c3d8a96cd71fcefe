"""The unit of a sheet's values: as the user gives it, as the file or its agency states it, or asked for."""

from __future__ import annotations

import re

import numpy as np

from ...errors import InputError
from ..agencies import ASK
from ..layout.rules import Layout
from ..options import ReadOptions
from ..sources.sheet import Sheet
from ..vocabulary import OTHER_QUANTITIES, RAIN_WORDS, ROLES, heading, mentions, unit_in

MILLIMETRES = {"mm": 1.0, "tenth_mm": 0.1, "cm": 10.0, "inch": 25.4, "hundredth_inch": 0.254}
UNIT_NAMES = {
    "mm": "millimetres",
    "tenth_mm": "tenths of a millimetre",
    "cm": "centimetres",
    "inch": "inches",
    "hundredth_inch": "hundredths of an inch",
}
_LENGTHS = frozenset({"elevation", "altitude", "height", "depth", "diameter"})
# The size of an '8 inch gauge' is not the unit of its rain, nor is a place called Inch.
_NO_UNIT = re.compile(
    r"(?<![\d.,/-])(?!1 )[1-9]\d{0,2}(\.\d+)?[ -]?(?i:inch(es)?|cm|centimet\w+)\b|\bInch(?= [A-Z][a-z])"
)


def stated_unit(sheet: Sheet, layout: Layout, options: ReadOptions) -> str | None:
    """What stands nearest to the values counts first."""
    titles = [sheet.header[column.at] for column in layout.rain]
    if layout.kind == "wide":  # a gauge's name is not a unit
        titles = [" ".join(re.findall(r"[(\[].*?[)\]]|_(?:mm|inch|inches)$", title)) for title in titles]
    own = [
        unit_in(title) or next(filter(None, (_bare_unit(row[column.at]) for row in sheet.subtitles)), None)
        for title, column in zip(titles, layout.rain)
    ]
    units = set(filter(None, own))
    if "unit" in layout.roles:
        units.update(filter(None, map(unit_in, sheet.columns[layout.roles["unit"]].texts)))
    if layout.kind == "wide" and None in own and units - {"mm"} and options.unit == "auto":
        units.add("not stated")
    if len(units) > 1:
        raise InputError(f"{sheet.name} mixes units ({', '.join(sorted(units))}). Give each a file of its own.")
    if units:
        return units.pop()
    if sheet.agency.unit not in (None, ASK):
        return sheet.agency.unit
    units = _in_captions(sheet, {heading(title) for title in titles[:1]})
    if options.unit == "auto" and len(units) > 1:
        named = " and ".join(sorted(UNIT_NAMES[unit] for unit in units))
        raise InputError(f"{sheet.name} speaks of both {named}. Set UNIT to that of its rain.")
    if options.unit == "auto" and not units and sheet.agency.unit == ASK:
        raise InputError(
            f"{sheet.name} is from {sheet.agency.name}, which gives inches, millimetres or tenths of a millimetre "
            "without saying which. Set UNIT to inch, mm or tenth_mm."
        )
    return units.pop() if len(units) == 1 else None


def check_not_a_rate(sheet: Sheet, layout: Layout, step: str, options: ReadOptions) -> None:
    """Millimetres a day are a day's total, but not a month's."""
    if step == "daily" or options.unit != "auto":
        return
    lines = [" ".join(row)[:600] for row in sheet.captions[:400]]
    texts = [sheet.header[layout.rain[0].at], *(line for line in lines if mentions(line, RAIN_WORDS))]
    rate = any(re.search(r"(?i)mm ?(/|per) ?d(ay)?\b|mm d(ay)?-1", text) for text in texts)
    if sheet.agency.means:
        rate = sheet.agency.is_mean(
            sheet.columns[layout.roles["element"]][0] if "element" in layout.roles else texts[0]
        )
    if rate:
        raise InputError(
            f"{sheet.name} gives its {step} values in millimetres a day. Multiply them by the number of days; or, if "
            "they are totals after all, set UNIT to mm."
        )


def _bare_unit(text: str) -> str | None:
    return unit_in(text) if len(text.split()) < 4 else None


def _in_captions(sheet: Sheet, titles: set[str]) -> set[str]:
    lines = [" ".join(filter(None, row))[:600] for row in sheet.captions[:400]]
    lines = [line for line in lines if not re.search(r"\w in[,; ]*$", line) or re.search(r"(?i)units?\W+in\W*$", line)]
    lines = [_NO_UNIT.sub(" ", line) for line in lines]
    about_rain = [line for line in lines if mentions(line, RAIN_WORDS | titles)]
    neutral = [line for line in lines if not mentions(line, OTHER_QUANTITIES | _LENGTHS)]
    about_units = [line for line in neutral if mentions(line, frozenset(ROLES["unit"]))]
    for some in (about_rain, about_units, neutral):
        if units := {unit for line in some if (unit := unit_in(line))}:
            return units
    return set()


def totals_look_like_inches(values: np.ndarray, counts: np.ndarray, step: str) -> bool:
    """Small, and mostly to two decimals."""
    wet = (values > 0) & (counts > 0)
    if step == "daily" or counts[wet].sum() < 12:
        return False
    fine = np.abs(values[wet] * 10 - (values[wet] * 10).round()) > 1e-6
    small = np.average(values[wet], weights=counts[wet]) < (7 if step == "monthly" else 70)
    return bool(small and np.average(fine, weights=counts[wet]) > 0.7)


def check_looks_like_mm(values: np.ndarray, counts: np.ndarray, step: str, name: str) -> None:
    wet = (values > 0) & (counts > 0)
    if step != "daily" or counts.sum() < 150 or counts[wet].sum() < 3 or counts[wet].sum() > 0.9 * counts.sum():
        return
    depths = values[wet]
    mean = np.average(depths, weights=counts[wet])
    suspect = None
    if depths.max() < 0.5 and mean < 0.02:
        raise InputError(
            f"{name} does not state its unit, and its wet days average {mean:.3g}, which looks like metres or a rate. "
            "Convert it to millimetres a day, or set UNIT if it is right as it stands."
        )
    if (depths == depths.round()).all() and mean > 30 and depths.max() > 200:
        suspect = "tenth_mm"
    elif mean < 0.9 and depths.max() < 20 and (np.abs(depths * 10 - (depths * 10).round()) > 1e-6).any():
        suspect = "inch"
    if suspect:
        raise InputError(
            f"{name} does not state its unit, and its wet days average {mean:.3g}, which looks like "
            f"{UNIT_NAMES[suspect]}. Set UNIT to {suspect}, or to mm if that is right."
        )
