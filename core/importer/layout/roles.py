"""The columns that say when a row was observed: by their titles, by their cells, or by what stands around the table."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import compress

import numpy as np

from ...errors import InputError
from ...messages import Caution
from ..agencies import titled
from ..options import ReadOptions
from ..sources.sheet import Column, Sheet
from ..values.dates import is_date, is_year, month_number, whole_number
from ..vocabulary import TIME_ROLES, columns_for, plain
from .blocks import filled_down
from .captions import month_in, year_in
from .contents import counts_up, has_decimals, holds_dates, holds_month_names, holds_years, largest_whole, share
from .headers import day_runs, month_runs, year_run

Roles = dict[str, int]


def agency_roles(sheet: Sheet) -> Roles:
    return {
        role: found[0] for role, pattern in sheet.agency.columns.items() if (found := titled(pattern, sheet.header))
    }


def time_roles(sheet: Sheet, times_across: set[int], options: ReadOptions) -> Roles:
    """`times_across` are the columns whose own titles are times."""
    columns = sheet.columns
    titles = ["" if at in times_across else title for at, title in enumerate(sheet.header)]
    offers = {role: columns_for(role, titles) for role in TIME_ROLES}
    for role in ("day", "month", "year"):  # Mese and Tag are places too
        offers[role] = [at for at in offers[role] if not (offers["date"] and has_decimals(columns[at]))]
    for role, runs in (("day", day_runs), ("month", month_runs)):  # after the months, 'months' is their count
        if times_across and runs(sheet.header):
            offers[role] = [at for at in offers[role] if at < max(times_across)]
    roles = {role: found[0] for role, found in offers.items() if found and role != "date"}
    known = {role: at for role, at in agency_roles(sheet).items() if role in TIME_ROLES}
    if options.date_column:
        return {"date": sheet.named(options.date_column, "DATE_COLUMN")}
    roles |= known
    if "day" in roles and not {"month", "day_of_year"} & set(roles) and 31 < largest_whole(columns[roles["day"]]) < 367:
        roles["day_of_year"] = roles.pop("day")
    dated = [at for at in [*offers["date"], *roles.values()] if holds_dates(columns[at])]
    if "year" in roles and holds_years(columns[roles["year"]]):  # 1990-91 passes for a month
        dated = [at for at in dated if at != roles["year"]]
    if "date" not in roles and dated:
        roles = {role: at for role, at in roles.items() if at != dated[0]} | {"date": dated[0]}
    elif "date" not in roles and offers["date"]:
        at = offers["date"][0]
        if 0 < largest_whole(columns[at]) <= 31:
            roles.setdefault("day", at)
        elif "year" not in roles and share(columns[at], re.compile(r"\d{2}").search) > 0.5:
            roles["date"] = at  # years, serial numbers, or a spelling that is then refused with its line
    if "date" not in roles:
        # In the corner of a table with a column a gauge, 'station' is the title of the row.
        ids = [at for at in columns_for("id", titles) if roles or not share(columns[at], is_date) > 0.8]
        claimed = {*roles.values(), *times_across, *ids, *columns_for("elevation", titles)}
        _by_content(sheet, roles, [at for at in range(min(len(columns), 12)) if at not in claimed], options)
    return roles


def _by_content(sheet: Sheet, roles: Roles, free: list[int], options: ReadOptions) -> None:
    columns = sheet.columns
    if "year" not in roles:
        if (at := next((at for at in free if holds_dates(columns[at])), None)) is not None and not (
            holds_years(columns[at])
        ):
            roles["date"] = at
            return
        years = [at for at in free if holds_years(columns[at])]
        if years:  # an id can look like a year, but does not change
            roles["year"] = next((at for at in years[:2] if len(set(columns[at].texts) - {""}) > 1), years[:2][-1])
    if "month" not in roles and (named := [at for at in free if holds_month_names(columns[at])]):
        roles["month"] = named[0]
    if "year" not in roles or "day_of_year" in roles:
        return
    year = roles["year"]
    if not columns[year].repeats:  # a row a year
        return

    def fits(at: int, role: str, most: int) -> bool:
        return roles[role] == at if role in roles else at in free and counts_up(columns[at], most)

    if fits(year + 1, "month", 12) and ("month" in roles or _changes(columns[year + 1]) or fits(year + 2, "day", 31)):
        roles["month"] = year + 1
        if fits(year + 2, "day", 31) and _changes(columns[year + 2]) and _runs_within(*columns[year + 1 : year + 3]):
            roles["day"] = year + 2
    elif not {"month", "day"} & set(roles) and fits(year + 1, "day_of_year", 366) and _changes(columns[year + 1]):
        roles["day_of_year"] = year + 1
    else:
        orders = {"day_first": (year - 2, year - 1), "month_first": (year - 1, year - 2)}
        fitting = [order for order, (day, month) in orders.items() if fits(day, "day", 31) and fits(month, "month", 12)]
        if len(fitting) > 1 and options.date_order == "auto":
            raise InputError(
                f"{sheet.name}: either column before the year could be the day. Set DATE_ORDER to day_first or "
                "month_first."
            )
        if fitting:
            roles["day"], roles["month"] = orders[fitting[0] if len(fitting) == 1 else options.date_order]


def _runs_within(months: Column, days: Column) -> bool:
    """Days change more often than months; small monthly totals do not."""
    return bool(np.count_nonzero(np.diff(days.codes[:200_000])) > np.count_nonzero(np.diff(months.codes[:200_000])))


def _changes(column: Column) -> bool:
    return len(set(column.texts) - {""}) > 1


def dated_by_month(sheet: Sheet, roles: Roles) -> bool:
    """Whether each row stands for a month or more."""
    if "date" not in roles:
        return "day" not in roles and "day_of_year" not in roles
    numbers = [
        [int(part) for part in re.findall(r"\d+", text)[:3]] for text in sheet.columns[roles["date"]].texts[:200]
    ]
    return all(len(row) < 3 and (row[0] < 10**7 or row[0] % 100 == 1) or 1 in row for row in numbers if row)


def with_days_and_months_apart(sheet: Sheet, options: ReadOptions) -> Sheet:
    """A column of dates such as 5-Jan, whose years are in the titles, as a column of days and one of months."""
    for at, column in enumerate(sheet.columns[: min(3, year_run(sheet.header)[0][0])]):
        if len(column.texts) > 400 or has_decimals(column) or options.layout not in ("auto", "year_columns"):
            continue
        pairs = _days_and_months(column.texts) or _without_their_year(sheet, column, options)
        if pairs:
            day, month = (Column(column.codes, [pair[part] for pair in pairs]) for part in (0, 1))
            columns = [*sheet.columns[:at], day, *sheet.columns[at + 1 :], month]
            return replace(sheet, header=[*sheet.header[:at], "day", *sheet.header[at + 1 :], "month"], columns=columns)
    return sheet


def _days_and_months(texts: list[str]) -> list[list[str]]:
    words = [re.findall(r"\d+|[^\W\d]+", plain(text)) for text in texts]
    for order in (1, -1):
        pairs = [pair[::order] for pair in words]
        fit = [len(pair) == 2 and 0 < whole_number(pair[0]) <= 31 and 0 < month_number(pair[1]) <= 12 for pair in pairs]
        settled = any(whole_number(pair[0]) > 12 or not pair[1].isdigit() for pair in compress(pairs, fit))
        if settled and sum(fit) > 0.8 * sum(map(bool, texts)):
            return [pair if fits else [text, text] for pair, fits, text in zip(pairs, fit, texts)]
    return []


def _without_their_year(sheet: Sheet, column: Column, options: ReadOptions) -> list[list[str]]:
    """A spreadsheet gives a year to a date that is typed without one, and does not show it."""
    found = [re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", text) for text in column.texts]
    years = [max(whole_number(sheet.header[at]), 0) for at, _ in year_run(sheet.header)]
    if len({each[1] for each in found if each}) != 1 or len({each[2] for each in found if each}) < 12:
        return []
    if options.layout == "year_columns":
        return [[each[3], each[2]] if each else [text, text] for each, text in zip(found, column.texts)]
    if len(years) > 2 and min(years) > 1800 and max(years) < 2100:
        raise InputError(
            f"{sheet.name} has the dates of one year beside columns such as {years[0]}, which could be years or "
            "gauges. Set LAYOUT to year_columns or wide."
        )
    return []


def with_merged_cells_filled(sheet: Sheet, roles: Roles) -> Sheet:
    """People write a gauge, year or month once, beside the first of its rows."""
    for role in ("id", "name", "year", "month"):
        if role in roles and (column := sheet.columns[roles[role]])[0] and "" in column.texts:
            filled = column.where(bool)
            if np.mean(filled) <= 0.5:
                columns = [filled_down(each) if each is column else each for each in sheet.columns]
                sheet = replace(sheet, columns=columns).noting(f"an empty {role} was read as the one above it.")
    return sheet


def with_year(sheet: Sheet, options: ReadOptions) -> Sheet:
    """With a last column for the year that the captions, the sheet's name or the file's name give."""
    stated = (
        (sheet.facts.get("year"), "its caption"),
        (year_in(sheet.tab), "the sheet's name"),
        (options.data_year and str(options.data_year), "DATA_YEAR"),
        (sheet.facts.get("title_year"), "its title"),
        (year_in(sheet.label.replace("_", " ")), "the file's name"),
    )
    year, source = next(((year, source) for year, source in stated if year), ("", ""))
    if not year or not is_year(year):
        raise InputError(f"{sheet.name} has days or months but does not say their year. Set DATA_YEAR.")
    if options.data_year and str(options.data_year) != year:
        sheet = sheet.noting(f"DATA_YEAR was not used, since {source} says {year}.", Caution)
    guessed = source in ("its title", "the file's name")
    sheet = sheet.noting(f"the year {year} comes from {source}" + ("; DATA_YEAR overrides this." if guessed else "."))
    return replace(
        sheet.with_column("year", year), label=_without(sheet.label, year), tab=_without(sheet.tab, year, "")
    )


def with_month(sheet: Sheet) -> Sheet:
    label = sheet.label.replace("_", " ")
    for month in (sheet.facts.get("month"), month_in(sheet.tab), sheet.facts.get("title_month"), month_in(label)):
        if month and 0 < month_number(month) <= 12:
            sheet = sheet.noting(f"the month was taken to be {month}.").with_column("month", month)
            return replace(sheet, label=_without(sheet.label, month), tab=_without(sheet.tab, month, ""))
    raise InputError(f"{sheet.name} has days but does not say their month. Add a 'month' column, or set DATE_COLUMN.")


def _without(name: str, time: str, otherwise: str = "gauge") -> str:
    """So that the files or sheets of a gauge's years make one gauge."""
    rest = re.sub(rf"(?i)[ _-]*{re.escape(time)}", "", name).strip(" _-")
    return rest or otherwise
