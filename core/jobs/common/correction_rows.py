"""One row of the analyst's table of corrections, checked against the records."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ...calendars import YearRule, from_parts
from ...errors import InputError, check_choice
from ...formats.files import unescape_formula
from ...importer.vocabulary import western
from ...network import Network
from ...options.shared import STEPS
from ...quality.marks import MOVES, last_days, rows_of
from ...quality.own_checks import PERIOD_NOUNS, WORLD_RECORD_MM

ACTIONS = ("set", "reject", "accept", *MOVES, "scale", "undo")
_FACTOR_LIMITS = (0.01, 100)  # wide enough for any change of unit
_DATE = re.compile(r"(?P<year>\d{4})(?:[-/](?P<month>\d\d?)(?:[-/](?P<day>\d\d?)(?:[T ]00:00.*)?)?)?", re.ASCII)
_LAST_HIJRI_YEAR = 1700  # a store in that calendar takes Gregorian days too, which have later years


class Row(NamedTuple):
    """The cells of a row as text, empty where the table has none."""

    station_id: str
    date: str
    end_date: str
    step: str
    action: str
    corrected_mm: str
    factor: str
    reason: str

    @classmethod
    def of(cls, cells: Mapping[Any, Any]) -> Row:
        """From a row's cells by column."""
        return cls(*(_text(cells.get(column)) for column in cls._fields))


class ValueKey(NamedTuple):
    """What names one observed value."""

    station_id: str
    step: str
    date: str


@dataclass(frozen=True, eq=False)
class Request:
    """What a row asks for: an action on consecutive `rows` of one gauge's values at one step."""

    layer: Network
    gauge: int
    rows: slice
    action: str
    rain_mm: float  # NaN unless the action is set
    factor: float  # NaN unless the action is scale
    reason: str

    @property
    def observed(self) -> np.ndarray:
        """The values as they were imported, in mm."""
        return self.layer.values[self.rows, self.gauge]

    def value_keys(self) -> list[ValueKey]:
        """The key of each of those values."""
        station_id = self.layer.stations.ids[self.gauge]
        dates = self.layer.dates[self.rows].astype(str).tolist()
        return [ValueKey(station_id, self.layer.step, date) for date in dates]


def _text(cell: Any) -> str:
    if pd.isna(cell):
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return unescape_formula(str(cell)).strip()


def _first_day(text: str, rule: YearRule) -> tuple[str, str]:
    """The first day of the day, month or year that the text names, and the step of that."""
    found = _DATE.fullmatch(western(text))
    if not found:
        raise InputError(f"'{text}' is not a date such as 1987-03-04, a month such as 1987-03 or a year. Rewrite it.")
    year = int(found["year"])
    if found["month"] is None:
        return str(rule.start_of(year)), "annual"
    is_day = found["day"] is not None
    is_hijri = rule.calendar == "solar_hijri" and (not is_day or year < _LAST_HIJRI_YEAR)
    day = int(found["day"]) if is_day else 1
    date = from_parts(year, int(found["month"]), day, "solar_hijri" if is_hijri else "gregorian")
    if np.isnat(date):
        raise InputError(f"the calendar has no {text}. Correct the date.")
    return str(date), "daily" if is_day else "monthly"


def days_named(date: str, end_date: str, rule: YearRule) -> tuple[str, str]:
    """The first Gregorian day of the day, month or year that `date` names, and the last of that of `end_date`."""
    first, _ = _first_day(date, rule)
    end_start, step_of_end = _first_day(end_date or date, rule)
    day_after = rule.date(rule.serial(np.datetime64(end_start), step_of_end) + 1, step_of_end)
    return first, str(day_after - 1)


def number_in(text: str) -> float:
    """A number in Western, Arabic or Persian digits; NaN if the text is none."""
    try:
        return float(western(text))
    except ValueError:
        return np.nan


def _factor(text: str, action: str) -> float:
    if bool(text) != (action == "scale"):
        raise InputError("factor goes with the action scale, and with no other. Give both, or choose another action.")
    lowest, highest = _FACTOR_LIMITS
    if text and not lowest <= number_in(text) <= highest:
        raise InputError(f"factor is '{text}', but must be a number such as 1.15, from {lowest} to {highest}.")
    return number_in(text)


def _corrected_depth(text: str, action: str, step: str) -> float:
    if bool(text) != (action == "set"):
        raise InputError(
            "corrected_mm goes with the action set, and with no other. Give both, or choose another action."
        )
    if not text:
        return np.nan
    depth = number_in(text)
    if not 0 <= depth <= WORLD_RECORD_MM[step]:
        raise InputError(
            f"corrected_mm is '{text}', but must be a number such as 12.5, from 0 to {WORLD_RECORD_MM[step]:,}. To "
            "make a value missing, use the action reject."
        )
    return depth


def _step_meant(row: Row, step_of_date: str, steps_observed: list[str]) -> str:
    """A month stands for its days at a gauge with no monthly totals; a first day for its month at one with no days."""
    as_coarse = [step for step in steps_observed if STEPS.index(step) >= STEPS.index(step_of_date)]
    step = row.step or [*as_coarse, *steps_observed, step_of_date][0]
    check_choice("the step", step, STEPS)
    if step not in steps_observed:
        raise InputError(
            f"gauge {row.station_id} has no {step} observations. Name those that it has, with date and end_date."
        )
    return step


def _rows_within_record(layer: Network, gauge: int, *, first: str, last: str) -> slice:
    station_id = layer.stations.ids[gauge]
    observed_rows = np.flatnonzero(~np.isnan(layer.values[:, gauge]))
    start = str(layer.dates[observed_rows[0]])
    end = str(last_days(layer, observed_rows[-1]))
    # A flag on a month may overhang the record, so only what lies wholly outside it is taken for a slip.
    if first > last or first > end or last < start:
        raise InputError(
            f"{first} to {last} is not within the record of gauge {station_id}, {start} to {end}. Mend the dates."
        )
    return rows_of(layer, max(first, start), min(last, end))


def rows_in(table: pd.DataFrame) -> list[Row]:
    """The rows of a table, whose titles may be in any case."""
    return [
        Row.of({str(title).strip().lower(): cell for title, cell in cells.items()})
        for cells in table.to_dict("records")
    ]


def request_in(row: Row, observed: Network, layers: Mapping[str, Network]) -> Request:
    """What the row asks of the records, whose `layers` are by step. A refusal is worded to follow the row's place."""
    action = row.action.lower() or "set"
    check_choice("the action", action, ACTIONS)
    if action != "undo" and not row.reason:
        raise InputError("the reason is empty. Say why, for whoever uses these records next.")
    rule = observed.rule
    gauge = observed.stations.ids.index(row.station_id)
    first, last = days_named(row.date, row.end_date, rule)
    _, step_of_date = _first_day(row.date, rule)

    steps_observed = [step for step, layer in layers.items() if not np.isnan(layer.values[:, gauge]).all()]
    step = _step_meant(row, step_of_date, steps_observed)
    rows = _rows_within_record(layers[step], gauge, first=first, last=last)
    start_of_its_period = rule.date(rule.serial(np.datetime64(first), step), step)
    if str(start_of_its_period) != first:
        raise InputError(
            f"gauge {row.station_id} has {step} totals, and no {PERIOD_NOUNS[step]} starts on {first}. "
            "Give its first day."
        )
    rain_mm = _corrected_depth(row.corrected_mm, action, step)
    count = rows.stop - rows.start
    if rain_mm > 0 and count > 1:
        raise InputError(f"corrected_mm would be given to {count} values. Write a row for each.")
    if action in MOVES and (step != "daily" or count < 2):
        raise InputError(f"the action {action} moves a run of days. Give its date and end_date.")
    return Request(
        layer=layers[step],
        gauge=gauge,
        rows=rows,
        action=action,
        rain_mm=rain_mm,
        factor=_factor(row.factor, action),
        reason=row.reason,
    )
