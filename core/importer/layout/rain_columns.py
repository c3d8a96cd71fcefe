"""Which columns are rain where each row is one time, and which hold the flags that go with them."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ...errors import InputError
from ...formats.files import NotRecords, escape_formula
from ...messages import listing
from ...progress import Progress
from ..options import ReadOptions
from ..sources.sheet import Sheet
from ..vocabulary import (
    FLAG_WORDS,
    MONTH_NUMBERS,
    OTHER_QUANTITIES,
    RAIN_WORDS,
    SUMMARY_WORDS,
    VAGUE_RAIN_WORDS,
    calendar_of_month,
    columns_for,
    heading,
    is_about_rain,
    is_summary,
    mentions,
    plain,
    unit_in,
)
from .contents import holds_numbers, is_empty, is_never_dry, looks_like_daily_rain, numbers_rows
from .roles import Roles, dated_by_month

_ABOUT_RAIN = frozenset({"days", "day", "hours", "duration", "type", "form", "probability", "intensity", "cover"})
_AMOUNT_WORDS = frozenset({"sum", "total", "daily", "monthly", "amount", "raw", "corrected", "observed", "filled"})
_DERIVED = frozenset({"max", "maximum", "normal", "cum", "cumulative", "accumulated", "anomaly", "percent", "ytd"})
_MEANS = frozenset({"mean", "average", "avg", "promedio", "media", "moyenne", "rata"})
_WITH_SNOW = ("total precip", "total precipitation", "precip tot", "precipitation sum")  # 'total rain' leaves it out
_PART = re.compile(r"\d\d? [03]0( 00)?|(hour|hr|dek|dekad|decade|pentad|week) ?\d\d?|morning|evening|afternoon|night")


@dataclass(frozen=True)
class RainColumn:
    """With the gauge and the parts of the date that its title gives."""

    at: int
    gauge: str | None = None  # as a cell would hold it
    year: int = 0
    month: int = 0
    day: int = 0
    flag: int | None = None


def is_flag_title(title: str) -> bool:
    return mentions(title, FLAG_WORDS - {"q"}) or bool(re.fullmatch(r"q [a-z]+|[a-z ]+ q", plain(title)))


def rain_in_rows(
    sheet: Sheet, roles: Roles, rest: list[int], options: ReadOptions, progress: Progress
) -> tuple[str, list[RainColumn]]:
    titles, columns = sheet.header, sheet.columns
    if options.rain_column and options.layout == "wide":
        raise InputError("Under LAYOUT wide every column is a gauge. Leave RAIN_COLUMN empty, or LAYOUT on auto.")
    if options.rain_column or "rain" in roles:
        at = sheet.named(options.rain_column, "RAIN_COLUMN") if options.rain_column else roles["rain"]
        return "long", [RainColumn(at)]
    if options.layout == "wide":
        return "wide", _gauges(sheet, [at for at in rest if not is_flag_title(titles[at])])
    numeric = [at for at in progress.over(rest) if holds_numbers(columns[at]) and not is_flag_title(titles[at])]
    other = set(columns_for("other", titles)) | {at for at in rest if heading(titles[at]) in OTHER_QUANTITIES}
    exact = [at for at in rest if heading(titles[at]) in RAIN_WORDS]
    if sheet.subtitles and len({titles[at] for at in exact}) == 1:  # one title over a value and its flags
        rest = [at for at in rest if at not in exact[1:] or sheet.subtitles[0][exact[0]] or not sheet.subtitles[0][at]]
        exact, numeric = ([at for at in some if at in rest] for some in (exact, numeric))
    hinted = [at for at in numeric if mentions(titles[at], RAIN_WORDS) and not is_empty(columns[at])]
    hinted = [at for at in hinted if not (mentions(titles[at], _DERIVED) or is_about_rain(titles[at]))] or hinted
    hinted = [at for at in hinted if not mentions(heading(titles[at]), _ABOUT_RAIN)] or hinted
    weather = {at for at in numeric if mentions(titles[at], OTHER_QUANTITIES)}
    unknown = [at for at in numeric if at not in other and at not in weather and not _is_row_number(sheet, at)]
    if not exact and _are_parts([heading(titles[at]) for at in unknown]):
        return "long", [RainColumn(_total_of_parts(sheet, rest, unknown))]
    if "id" not in roles and options.layout == "auto" and (gauges := _wide(sheet, exact, hinted, unknown, rest, other)):
        _check_not_months(sheet, gauges)
        if dated_by_month(sheet, roles) or not _are_quantities(sheet, [gauge.at for gauge in gauges]):
            return "wide", gauges
        rainlike = _only_rainlike(sheet, [gauge.at for gauge in gauges])
        if len(rainlike) > 1:
            raise _which(sheet, rainlike, True)
        return "long", [RainColumn(rainlike[0])]
    vague = [at for at in numeric if _is_vague(titles[at])]
    in_mm = [at for at in unknown if unit_in(titles[at])]
    whole = [at for at in hinted if heading(titles[at]) in _WITH_SNOW]
    candidates = exact or hinted or vague or in_mm or unknown
    if len(candidates) > 1:
        candidates = [at for at in candidates if not is_empty(columns[at])] or candidates
    candidates = [at for at in candidates if at in whole] or candidates
    if len(totals := [at for at in candidates if not mentions(titles[at], _MEANS)]) == 1:
        candidates = totals if mentions(titles[totals[0]], frozenset({"total", "sum"})) else candidates
    if len({heading(titles[at]) for at in candidates}) == 1 < len({unit_in(titles[at]) for at in candidates}):
        candidates = [at for at in candidates if unit_in(titles[at]) == "mm"] or candidates
    if len(candidates) > 1 and not (exact or hinted or vague):
        candidates = _only_rainlike(sheet, candidates)
    if not candidates:
        raise NotRecords(
            f"{sheet.name} has dates but no column of rain. Set RAIN_COLUMN if it is one of: "
            f"{listing(titles[at] for at in rest)}."
        )
    if len(candidates) > 1:
        rainlike = [at for at in candidates[:60] if looks_like_daily_rain(columns[at])]
        raise _which(sheet, rainlike if len(rainlike) > 1 else candidates, "id" not in roles)
    return "long", [RainColumn(candidates[0])]


def _check_not_months(sheet: Sheet, gauges: list[RainColumn]) -> None:
    if len({MONTH_NUMBERS[plain(name)] for each in gauges[:60] if calendar_of_month(name := str(each.gauge))}) > 9:
        raise InputError(
            f"{sheet.name} has a column a month, but its other columns do not fit that. Leave only the gauge, the year "
            "and perhaps the day beside the months; or, if they are gauges, set LAYOUT to wide."
        )


def _are_parts(titles: list[str]) -> bool:
    hours = len(titles) == 24 and all(re.fullmatch(r"h ?\d\d?|\d\d? ?h", title) for title in titles)
    return hours or (len(titles) > 1 and all(map(_PART.fullmatch, titles)))


def _total_of_parts(sheet: Sheet, rest: list[int], parts: list[int]) -> int:
    if totals := [at for at in rest if heading(sheet.header[at]) in ("total", "sum")]:
        return totals[0]
    raise InputError(
        f"{sheet.name} has columns such as '{sheet.header[parts[0]]}' for parts of a day or a month, and Isohyet takes "
        "whole ones. Add a column 'total' with their sum; or, if they are gauges, set LAYOUT to wide."
    )


def _which(sheet: Sheet, candidates: list[int], may_be_gauges: bool) -> InputError:
    return InputError(
        f"{sheet.name} does not say which column is rain. Set RAIN_COLUMN to one of: "
        f"{listing(sheet.header[at] for at in candidates)}."
        + (" If each column is a gauge, set LAYOUT to wide." if may_be_gauges else "")
    )


def _is_vague(title: str) -> bool:
    return heading(title) in VAGUE_RAIN_WORDS or title.lower().endswith("/value")


def _are_quantities(sheet: Sheet, columns: list[int]) -> bool:
    """Whether columns of days whose titles say nothing are rain among other measurements."""
    some = [sheet.columns[at] for at in columns[:40]]
    return sum(map(is_never_dry, some)) >= len(some) / 4 and any(map(looks_like_daily_rain, some))


def _is_row_number(sheet: Sheet, at: int) -> bool:
    return at == 0 and numbers_rows(sheet.columns[0])


def _only_rainlike(sheet: Sheet, candidates: list[int]) -> list[int]:
    rainlike = [at for at in candidates[:60] if looks_like_daily_rain(sheet.columns[at])]
    return rainlike if len(rainlike) == 1 and len(sheet.lines) >= 60 else candidates


def _wide(
    sheet: Sheet, exact: list[int], hinted: list[int], unknown: list[int], rest: list[int], other: set[int]
) -> list[RainColumn]:
    """The gauges, if the columns are gauges and not the measurements of one."""
    titles, columns = sheet.header, sheet.columns
    if not sheet.titled:
        return []
    if len(exact) > 1 and len({titles[at] for at in exact}) == 1 and sheet.captions:  # gauges in the row above
        above = sheet.captions[-1]
        names = [next(filter(None, reversed(above[: at + 1])), "") for at in exact]
        return [RainColumn(at, name) for at, name in zip(exact, names)] if len(set(names) - {""}) == len(exact) else []
    strangers = [at for at in unknown if at not in hinted and at not in exact]
    only_rain = bool(strangers) and all(looks_like_daily_rain(columns[at]) for at in strangers[:20])
    only_rain &= not any(mentions(titles[at], OTHER_QUANTITIES) for at in rest)
    if exact:
        # PR and RS may well be gauges; among many others, so may the town of Rain.
        if only_rain and len(strangers) > (1 if len(titles[exact[0]]) <= 3 else 2):
            raise _which(sheet, [*exact, *strangers], True)
        return []
    if hinted and not only_rain and 2 * len(hinted) >= len(strangers):
        named = all(set(heading(titles[at]).split()) - RAIN_WORDS - _AMOUNT_WORDS for at in hinted)
        return _gauges(sheet, hinted) if len(hinted) > 1 and named else []
    if len(hinted) == 1 and any(mentions(titles[at], OTHER_QUANTITIES) for at in rest) and len(strangers) < 20:
        return []
    vague = [at for at in rest if _is_vague(titles[at])]
    if len(vague) == 1 and all(at in vague or is_empty(columns[at]) for at in unknown):
        return []
    # Snow Lake is a gauge, and 'mean temperature' is not.
    weather = [at for at in rest if at not in other and mentions(titles[at], OTHER_QUANTITIES)]
    measured = [at for at in weather if not looks_like_daily_rain(columns[at])]
    gauges = [at for at in rest if at not in other and at not in measured and not _is_row_number(sheet, at)]
    gauges = [at for at in gauges if not is_flag_title(titles[at]) and heading(titles[at]) not in SUMMARY_WORDS]
    gauges = [at for at in gauges if not is_summary(titles[at])] or gauges
    if (measured or any(heading(titles[at]) in OTHER_QUANTITIES for at in other)) and 0 < len(unknown) < 6:
        if len(unknown) > 1 and _only_rainlike(sheet, unknown) == unknown:
            raise _which(sheet, unknown, True)
        return []
    numeric = set(unknown) | set(weather)
    return _gauges(sheet, [at for at in gauges if at in numeric]) if numeric & set(gauges) else []


def _gauges(sheet: Sheet, columns: list[int]) -> list[RainColumn]:
    def gauge(title: str) -> str:
        found = re.fullmatch(r"(.+?)\s*[(\[]([^()]*)[)\]]", title)
        name = found[1] if found and unit_in(found[2]) else title
        return escape_formula(name) if sheet.titled else f"{sheet.label}_{name.split()[-1]}"

    if not columns:
        raise NotRecords(f"{sheet.name} has dates but no column of rain. Add one for each gauge.")
    return [RainColumn(at, gauge(sheet.header[at])) for at in columns]


def with_flags(sheet: Sheet, rain: list[RainColumn], rest: list[int], roles: Roles) -> list[RainColumn]:
    """A flag's title holds that of its value, or else it stands next to it."""
    if "flag" in roles:
        return [replace(column, flag=roles["flag"]) for column in rain]
    used = {column.at for column in rain}
    flags = [at for at in rest if at not in used and is_flag_title(sheet.header[at])]
    flags += [at for at in rest if at not in used and re.fullmatch(r"(?i)[fq]\d*|i", sheet.header[at])]
    by_title = {" ".join(_but_flag_words(sheet.header[at])): at for at in reversed(flags)}
    unnamed = {at for at in flags if not any(map(str.isalpha, _but_flag_words(sheet.header[at])))}
    if len(rain) > 1:
        unnamed |= {at for at in rest if not sheet.header[at] and not is_empty(sheet.columns[at])}

    def flag(column: RainColumn) -> int | None:
        own = by_title.get(" ".join(_but_flag_words(sheet.header[column.at])))
        if own is None and column.at + 1 in unnamed:
            return column.at + 1
        return min(unnamed) if own is None and len(rain) == len(unnamed) == 1 else own

    return [column if column.flag is not None else replace(column, flag=flag(column)) for column in rain]


def _but_flag_words(title: str) -> list[str]:
    return [word for word in re.findall(r"\d+|[^\W\d]+", heading(title)) if word not in FLAG_WORDS | {"f"}]
