"""The keys and names of a map's bands."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ..calendars import YearRule
from ..messages import Note, info
from ..wording import month_name, period_name, season_name
from .rain_query import RainQuery


class BandNames(NamedTuple):
    """The periods of a map."""

    names: dict[Any, str]  # each band's key, such as 2018 or "2018-03", and the band in words
    band_field: str  # the name of the keys' column
    when: str  # all the periods together in words

    def take(self, kept: np.ndarray) -> BandNames:
        """Only the bands where `kept` is true."""
        return self._replace(names={key: name for (key, name), keep in zip(self.names.items(), kept) if keep})


def normal_names(query: RainQuery, rule: YearRule, first_year: int, last_year: int) -> BandNames:
    """One band for the normal of a season, or one for that of each month."""
    years = f"{first_year} to {last_year}"
    seasons = query.seasons(rule)
    when = f"normal of {years}"
    if query.kind == "normal_by_month":
        return BandNames({month: _with_season(rule, [month], when) for (month,) in seasons}, "month", when)
    when = _with_season(rule, seasons[0], when)
    return BandNames({years: when}, "period", when)


def dated_names(query: RainQuery, rule: YearRule, years: np.ndarray) -> BandNames:
    """A band for a season of each year, or for each month of each year, in the order of time."""
    months = [month for season in query.seasons(rule) for month in season]
    when = _with_season(rule, months, span(years[0], years[-1]))
    if query.kind == "year":
        return BandNames({year: period_name(rule, year, months) for year in years.tolist()}, "year", when)
    places = np.flatnonzero(np.isin(rule.months, months))
    serials = (rule.first_month(years)[:, None] + places).ravel().tolist()
    names = {f"{serial // 12}-{serial % 12 + 1:02d}": month_name(rule, serial) for serial in serials}
    return BandNames(names, "period", when)


def storm_names(start: np.datetime64, end: np.datetime64) -> BandNames:
    """One band."""
    when = span(start, end)
    return BandNames({when: when}, "period", when)


def year_rule_note(rule: YearRule) -> Note:
    """How the bands' years are counted."""
    return info("year_rule", f"Years are {rule}, numbered by the calendar year in which they end.")


def span(first: object, last: object) -> str:
    """Such as "1991 to 2020", or "1991" if they are the same."""
    return str(first) if str(first) == str(last) else f"{first} to {last}"


def _with_season(rule: YearRule, months: list[int], words: str) -> str:
    """The words, after the season's name unless it is the whole year."""
    name = season_name(rule, months)
    return f"{name}, {words}" if name else words
