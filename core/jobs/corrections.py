"""The analyst's table of corrections, checked against the records."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..calendars import from_parts
from ..errors import InputError, check_choice
from ..formats.files import unescape_formula
from ..importer.vocabulary import western
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import STEPS
from ..progress import Progress
from ..quality.marks import MOVES, Correction, by_step, in_force, last_days, rows_of, same_rain
from ..quality.neighbours import shifted
from ..quality.own_checks import PERIODS, WORLD_RECORD_MM
from ..store.runs import now

COLUMNS = ("station_id", "date", "end_date", "step", "action", "corrected_mm", "reason")
ACTIONS = ("set", "reject", "accept", *MOVES, "undo")
_DATE = re.compile(r"(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?)(?:[T ]00:00.*)?)?)?", re.ASCII)
_LAST_HIJRI_YEAR = 1700
Key = tuple[str, ...]  # gauge, step and date


@dataclass(frozen=True, eq=False)
class _Request:
    layer: Network
    gauge: int
    rows: slice
    action: str
    rain_mm: float
    reason: str

    def keys(self) -> list[Key]:
        name = self.layer.stations.ids[self.gauge]
        return [(name, self.layer.step, day) for day in self.layer.dates[self.rows].astype(str).tolist()]


def _text(cell: Any) -> str:
    if pd.isna(cell):
        return ""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else unescape_formula(str(cell)).strip()


def _day(text: str, observed: Network) -> tuple[str, str]:
    """The first day of the day, month or year that the text names, and which of the three it is."""
    if not (found := _DATE.fullmatch(western(text))):
        raise InputError(f"'{text}' is not a date such as 1987-03-04, a month such as 1987-03 or a year. Rewrite it.")
    year, month, day = (None if part is None else int(part) for part in found.groups())
    if month is None:
        return str(observed.rule.start_of(int(found[1]))), "annual"
    hijri = observed.rule.calendar == "solar_hijri" and (day is None or int(found[1]) < _LAST_HIJRI_YEAR)
    if np.isnat(
        date := from_parts(year or 0, month, 1 if day is None else day, "solar_hijri" if hijri else "gregorian")
    ):
        raise InputError(f"the calendar has no {text}. Correct the date.")
    return str(date), "monthly" if day is None else "daily"


def _depth(text: str, action: str, step: str) -> float:
    if bool(text) != (action == "set"):
        raise InputError(
            "corrected_mm goes with the action set, and with no other. Give both, or choose another action."
        )
    try:
        value = float(western(text)) if text else np.nan
    except ValueError:
        value = -1
    if text and not 0 <= value <= WORLD_RECORD_MM[step]:
        raise InputError(
            f"corrected_mm is '{text}', but must be a number such as 12.5, from 0 to {WORLD_RECORD_MM[step]:,}. To "
            "make a value missing, use the action reject."
        )
    return value


def _request(row: dict[str, str], observed: Network, layers: dict[str, Network]) -> _Request:
    action, name = row["action"].lower() or "set", row["station_id"]
    check_choice("the action", action, ACTIONS)
    if action != "undo" and not row["reason"]:
        raise InputError("the reason is empty. Say why, for whoever uses these records next.")
    gauge, (first, step) = observed.stations.ids.index(name), _day(row["date"], observed)
    last, last_step = _day(row["end_date"] or row["date"], observed)
    held = [each for each, layer in layers.items() if not np.isnan(layer.values[:, gauge]).all()]
    # A month stands for its days at a gauge with no monthly totals; a first day for its month at one with no days.
    step = row["step"] or next((each for each in held if STEPS.index(each) >= STEPS.index(step)), [*held, step][0])
    check_choice("the step", step, STEPS)
    if step not in held:
        raise InputError(f"gauge {name} has no {step} observations. Name those that it has, with date and end_date.")
    layer, rule = layers[step], observed.rule
    last = str(rule.date(rule.serial(np.datetime64(last), last_step) + 1, last_step) - 1)
    seen = np.flatnonzero(~np.isnan(layer.values[:, gauge]))
    start, end = str(layer.dates[seen[0]]), str(last_days(layer, seen[-1]))
    # A flag on a month may overhang the record, so only what lies wholly outside it is taken for a slip.
    if first > last or first > end or last < start:
        raise InputError(
            f"{first} to {last} is not within the record of gauge {name}, {start} to {end}. Mend the dates."
        )
    if str(rule.date(rule.serial(np.datetime64(first), step), step)) != first:
        raise InputError(
            f"gauge {name} has {step} totals, and no {PERIODS[step]} starts on {first}. Give its first day."
        )
    rows, rain = rows_of(layer, max(first, start), min(last, end)), _depth(row["corrected_mm"], action, step)
    if rain > 0 and rows.stop - rows.start > 1:
        raise InputError(f"corrected_mm would be given to {rows.stop - rows.start} values. Write a row for each.")
    if action in MOVES and (step != "daily" or rows.stop - rows.start < 2):
        raise InputError(f"the action {action} moves a run of days. Give its date and end_date.")
    return _Request(layer, gauge, rows, action, rain, row["reason"])


def _apply(request: _Request, held: dict[Key, Correction], live: set[Key], given: dict[Key, float]) -> None:
    """`live` are the corrections in force, and `given` what earlier rows of this table have settled."""
    keys, observed, action = request.keys(), request.layer.values[request.rows, request.gauge], request.action
    if action == "undo":
        if not [held.pop(key) for key in keys if key in held]:
            raise InputError("there is no correction to undo there. Check the gauge and dates, or remove the row.")
        live.difference_update(keys)
        return
    there = {held[key].action for key in keys if key in live}
    if action in MOVES and action in there:  # the same table again, perhaps with later corrections on the new dates
        return
    if (action in MOVES and there) or any(given.get(key) == np.inf for key in keys):
        raise InputError(
            "a move overlaps other corrections, whose dates could be meant before or after it. Undo those, move the "
            "days in a run of their own, and then correct them on their new dates."
        )
    current = np.array([held[key].rain_mm if key in live else mm for key, mm in zip(keys, observed.tolist())])
    if action in MOVES:
        rain = shifted(observed, MOVES[action])
        given.update(dict.fromkeys(keys, np.inf))
        changed = ~same_rain(rain, observed)
    else:
        rain = current if action == "accept" else np.full(len(keys), request.rain_mm)
        if clash := [key[2] for key, mm in zip(keys, rain) if not same_rain(np.array(given.setdefault(key, mm)), mm)]:
            raise InputError(f"an earlier row says otherwise about {listing(clash, 3)}. Keep one of them.")
        changed = ~np.isnan(current) | (action == "set")
    when = now()
    for at in np.flatnonzero(changed):
        name, step, day = key = keys[at]
        old, new = (
            held.get(key),
            Correction(name, step, day, float(observed[at]), float(rain[at]), action, request.reason, when),
        )
        if old is None or repr(old[:-1]) != repr(new[:-1]):
            held[key] = new
        live.add(key)


def corrected(
    observed: Network, before: Sequence[Correction], table: pd.DataFrame, store_ids: Sequence[str], progress: Progress
) -> tuple[list[Correction], list[str]]:
    """The gauges' corrections once the table's rows are applied in order, and notes. One bad row refuses them all."""
    table = table.rename(columns=lambda name: str(name).strip().lower())
    if not {"station_id", "date"} <= set(table) or not {"action", "corrected_mm"} & set(table):
        raise InputError(
            f"CORRECTIONS needs the columns station_id, date, reason, and action or corrected_mm. It has "
            f"{listing(table.columns)}."
        )
    held: dict[Key, Correction] = {each[:3]: each for each in before}
    live: set[Key] = {each[:3] for each, holds in zip(before, in_force(observed, before)) if holds}
    layers, given, chosen, used, others = by_step(observed), dict[Key, float](), set(observed.stations.ids), 0, []
    rows: Sequence[Mapping[Any, Any]] = table.to_dict("records")
    for number, cells in enumerate(progress.over(rows), 1):
        row = {column: _text(cells.get(column)) for column in COLUMNS}
        try:
            if not (row["action"] or row["corrected_mm"]):
                if row["reason"]:
                    raise InputError("it has a reason, but neither action nor corrected_mm. Say what is to be done.")
            elif row["station_id"] in chosen:
                _apply(_request(row, observed, layers), held, live, given)
                used += 1
            elif row["station_id"] in store_ids:
                others.append(row["station_id"])
            else:
                raise InputError(f"the store has no gauge '{row['station_id']}'. Check the id, and its leading zeros.")
        except InputError as error:
            raise InputError(f"CORRECTIONS, row {number}: {error} Nothing was changed.") from None
    if not used:
        raise InputError("No row of CORRECTIONS has an action or a corrected_mm for these gauges. Fill some in.")
    notes: list[str] = [f"Took {used:,} of the {counted(len(rows), 'row')} of CORRECTIONS."]
    if others:
        notes.append(
            Caution(f"Passed over the corrections of gauges that are not selected: {listing(dict.fromkeys(others))}.")
        )
    return sorted(held.values(), key=lambda each: each[:3]), notes
