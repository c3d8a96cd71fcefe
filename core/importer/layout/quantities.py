"""Telling rain from the other quantities that come in tables of the same shape."""

from __future__ import annotations

from dataclasses import replace

from ...errors import InputError
from ...formats.files import NotRecords
from ...messages import listing
from ..options import ReadOptions
from ..sources.sheet import Sheet
from ..vocabulary import (
    OTHER_QUANTITIES,
    RAIN_WORDS,
    SEASON_TERMS,
    SEASON_WORDS,
    TIME_ROLES,
    heading,
    is_about_rain,
    mentions,
    plain,
)
from .captions import quantity_in
from .rain_columns import RainColumn
from .roles import Roles


def rows_of_rain(sheet: Sheet, roles: Roles, options: ReadOptions) -> tuple[Sheet, ReadOptions]:
    """Where a column says what each row measures, RAIN_COLUMN may name one of its cells."""
    if "element" not in roles:
        return sheet, options
    column = sheet.columns[roles["element"]]
    elements = [text for text in column.texts if text]
    rain = [text for text in elements if heading(text) in RAIN_WORDS]
    rain = [text for text in rain if not sheet.agency.is_mean(text)] or rain
    rain = rain or [text for text in elements if mentions(text, RAIN_WORDS)]
    if chosen := [text for text in elements if plain(text) == plain(options.rain_column or "")]:
        rain, options = chosen, replace(options, rain_column=None)
    if not rain and not any(mentions(text, OTHER_QUANTITIES) for text in elements):
        if "id" not in roles and len(elements) > 1:  # a table of gauges that was melted
            roles["id"] = roles.pop("element")
        if "element" not in roles or len(elements) < 2:
            return sheet, options
    if len({plain(text) for text in rain}) != 1:
        raise (InputError if rain or len(elements) > 1 else NotRecords)(
            f"{sheet.name} does not say which of its rows are rain. Set RAIN_COLUMN to one of: "
            f"{listing(rain or elements)}."
        )
    if others := [text for text in elements if text not in rain]:
        sheet = sheet.noting(f"the rows of {rain[0]} were read, and not those of {listing(others)}.")
    return sheet.take(column.where(set(rain).__contains__)), options


def check_is_rain(sheet: Sheet, roles: Roles, rain: list[RainColumn]) -> None:
    """Tables of temperature have the same shapes, and often come in the same workbook or folder."""
    titles = [sheet.header[column.at] for column in rain[:20]]
    by_year = set(roles) & set(TIME_ROLES) == {"year"}
    if (len(titles) > 1 and all(heading(title) in SEASON_WORDS for title in titles)) or (
        by_year and 2 * sum(mentions(title, SEASON_TERMS) for title in titles) > len(titles)
    ):
        raise NotRecords(
            f"{sheet.name} holds totals of seasons, and Isohyet takes days, months and years. If a column has the "
            "whole year's rain, set RAIN_COLUMN."
        )
    if "element" in roles or any(mentions(title, RAIN_WORDS) for title in titles):
        return
    others = [column for at, column in enumerate(sheet.columns[:40]) if at not in roles.values()]
    same = [column[0] for column in others if len(column.texts) < 3 and column.where(bool).all()]  # in every row
    same = [] if any(quantity_in(text) == "rain" for text in same) else same
    for text in (sheet.facts.get("quantity", ""), *same, sheet.tab, sheet.label):
        if (quantity := quantity_in(text)) == "rain" or (is_about_rain(text) and ("day" in roles or rain[0].day)):
            return
        if quantity:
            raise NotRecords(f"{sheet.name} has a table of '{text}', not of rain. If it is rain, set LAYOUT.")
