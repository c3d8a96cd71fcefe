"""Titles that take two rows, as merged cells leave them."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import replace
from itertools import groupby

from ..sources.sheet import Row, Sheet
from ..values.dates import is_year
from ..vocabulary import FLAG_WORDS, OTHER_QUANTITIES, ROLES, heading, mentions, unit_in
from .captions import quantity_in
from .headers import month_runs


def _groups(upper: Row, lower: Row) -> list[list[int]]:
    """The columns under each upper title, which is either repeated or written over the first of them."""
    spread = list(upper)
    for at in range(1, len(upper)):
        if not upper[at] and lower[at] and lower[at - 1]:
            spread[at] = spread[at - 1]
    groups = [list(group) for title, group in groupby(range(len(upper)), spread.__getitem__) if title]
    return [group for group in groups if len(group) > 1 and all(lower[at] for at in group)]


def _says_depth(title: str) -> bool:
    return heading(title) in ROLES["rain"] or unit_in(title) == heading(title)


def with_lower_titles(sheet: Sheet) -> Sheet:
    """Of several measurements under a gauge or a month, the rain takes its title, and the others are set aside."""
    if not sheet.subtitles:
        return sheet
    header, lower, aside = list(sheet.header), sheet.subtitles[0], set[int]()
    groups = _groups(sheet.header, lower)
    uses = Counter(lower[at] for group in groups for at in group)
    for group in groups:
        title, own = header[group[0]], [at for at in group if not mentions(lower[at], FLAG_WORDS)]
        rain = [at for at in own if _says_depth(lower[at])]
        rain = rain or [at for at in own if uses[lower[at]] > 1 and quantity_in(lower[at]) == "rain"]
        measures = mentions(title, OTHER_QUANTITIES) or any(uses[lower[at]] > 1 for at in own)
        if len(rain) == 1 and len(own) > 1:
            header[rain[0]] = title
            aside.update(set(own) - set(rain))
        elif len(own) > 1 and not rain and not measures:  # gauges, under their basin or under 'Rainfall (mm)'
            for at in own:
                header[at] = lower[at] + "".join(f" {unit}" for unit in re.findall(r"\(.*?\)", title) if unit_in(unit))
        else:
            for at in group:
                header[at] = header[at] or f"{title} {lower[at]}"
    sheet = replace(sheet, header=header)
    if not aside:
        return sheet
    names = ", ".join(dict.fromkeys(lower[at] for at in sorted(aside)))
    kept = [at for at in range(len(header)) if at not in aside]
    return sheet.only(kept).noting(f"the columns of {names} were not read as rain.")


def runs_of_months(sheet: Sheet) -> list[Sheet]:
    """A sheet for each run of months, where the row above gives each its year, gauge or quantity."""
    runs = [[at for at, _ in run] for run in month_runs(sheet.header)]
    if len(runs) < 2 or not sheet.captions or sheet.header[runs[0][0]] != sheet.header[runs[1][0]]:
        return [sheet]
    lead = [at for at in range(runs[0][0]) if sheet.header[at]]
    sheets = []
    for run, before in zip(runs, [[-1], *runs]):
        # A table may have its own years or days, and its name may stand over them.
        between = {sheet.header[at]: at for at in range(before[-1] + 1, run[0])}
        keys = [between.get(sheet.header[at], at) for at in lead]
        above = [cell for cell in sheet.captions[-1][run[0] : run[-1] + 1] if cell]
        above = above or [cell for cell in sheet.captions[-1][before[-1] + 1 : run[0]] if cell]
        if len(set(above)) != 1:
            return [sheet]
        quantity = quantity_in(above[0])
        fact = {"year" if is_year(above[0]) else "id": above[0]} if not quantity else {"quantity": quantity}
        stated = {role: text for role, text in sheet.facts.items() if role != "quantity" or text == "rain"}
        sheets.append(replace(sheet.only(keys + run), facts=stated | fact))
    return sheets
