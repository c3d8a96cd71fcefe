"""The analyst's table of corrections, applied row by row to those that a store already holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...errors import InputError
from ...messages import counted, info, listing, warning
from ...network import Network
from ...options.quality import CORRECTIONS
from ...progress import Progress
from ...quality.marks import MOVES, Correction, Marks, by_step, in_force, same_rain
from ...quality.neighbours import shifted
from ...store.runs import now
from .correction_rows import Request, Row, ValueKey, request_in, rows_in


def _key_of(correction: Correction) -> ValueKey:
    return ValueKey(correction.station_id, correction.step, correction.date)


def _substance(correction: Correction) -> str:
    """All but its time, as text, in which a missing value equals itself."""
    return repr(correction._replace(created_at=""))


class _Ledger:
    """The gauges' corrections while a table is being applied."""

    def __init__(self, observed: Network, before: Sequence[Correction]) -> None:
        self.corrections = {_key_of(correction): correction for correction in before}
        # A correction lapses when an import replaces the observation that it corrected.
        self._in_force = {_key_of(each) for each, holds in zip(before, in_force(observed, before)) if holds}
        self._settled_mm: dict[ValueKey, float] = {}  # by earlier rows of this table
        self.scaled: set[ValueKey] = set()  # by earlier rows of this table
        self.left_unscaled: list[ValueKey] = []
        self._created_at = now()  # one time for all rows, which shows later that they were made together
        self._moved: set[ValueKey] = set()  # by earlier rows of this table

    def apply(self, request: Request) -> None:
        keys = request.value_keys()
        if request.action == "undo":
            self._undo(keys)
            return
        if request.action == "scale":
            self._scale(request)
            return
        is_move = request.action in MOVES
        actions_there = {self.corrections[key].action for key in keys if key in self._in_force}
        if is_move and request.action in actions_there:
            return  # the same table again, perhaps with later corrections on the new dates
        if (is_move and actions_there) or not self._moved.isdisjoint(keys):
            raise InputError(
                "a move overlaps other corrections, whose dates could be meant before or after it. Undo those, move "
                "the days in a run of their own, and then correct them on their new dates."
            )
        if is_move:
            rain = shifted(request.observed, MOVES[request.action])
            self._moved.update(keys)
            self._enter(request, rain, where=~same_rain(rain, request.observed))
            return
        current = np.array([self._current_mm(key, mm) for key, mm in zip(keys, request.observed.tolist())])
        rain = current if request.action == "accept" else np.full(len(keys), request.rain_mm)
        self._settle(keys, rain)
        self._enter(request, rain, where=~np.isnan(current) | (request.action == "set"))

    def _scale(self, request: Request) -> None:
        """The factor is on what was observed, so that the same table again changes nothing.

        A value that was moved or accepted is scaled, and keeps that action. One that was set or rejected stays so.
        """
        keys = request.value_keys()
        if not self.scaled.isdisjoint(keys):
            raise InputError("an earlier row scales some of the same dates. Give each span one factor.")
        self.scaled.update(keys)
        record = request.layer.values[:, request.gauge]
        actions = np.array([self._action_of(key) for key in keys])
        self.left_unscaled += [key for key, action in zip(keys, actions) if action == "set"]
        for action in np.unique(actions).tolist():
            if action not in ("set", "reject"):
                source = shifted(record, MOVES.get(action, 0))[request.rows]
                is_wet = np.array([self._current_mm(key, mm) for key, mm in zip(keys, request.observed)]) > 0
                self._enter(
                    replace(request, action=action), source * request.factor, where=(actions == action) & is_wet
                )

    def _action_of(self, key: ValueKey) -> str:
        """What stands against scaling a value. Accepting a corrected value is as good as setting it."""
        if key not in self._in_force:
            return "scale"
        correction = self.corrections[key]
        is_changed = correction.action == "accept" and correction.rain_mm != correction.observed_mm
        return "set" if is_changed else correction.action

    def _current_mm(self, key: ValueKey, observed_mm: float) -> float:
        return self.corrections[key].rain_mm if key in self._in_force else observed_mm

    def _undo(self, keys: list[ValueKey]) -> None:
        if not any(key in self.corrections for key in keys):
            raise InputError("there is no correction to undo there. Check the gauge and dates, or remove the row.")
        for key in keys:
            self.corrections.pop(key, None)
        self._in_force.difference_update(keys)

    def _settle(self, keys: list[ValueKey], rain: np.ndarray) -> None:
        settled = np.array([self._settled_mm.setdefault(key, mm) for key, mm in zip(keys, rain)])
        if clashing := [key.date for key, same in zip(keys, same_rain(settled, rain)) if not same]:
            raise InputError(f"an earlier row says otherwise about {listing(clashing, 3)}. Keep one of them.")

    def _enter(self, request: Request, rain: np.ndarray, *, where: np.ndarray) -> None:
        keys = request.value_keys()
        observed = request.observed
        for position in np.flatnonzero(where):
            key = keys[position]
            new = Correction(
                *key,
                observed_mm=float(observed[position]),
                rain_mm=float(rain[position]),
                action=request.action,
                reason=request.reason,
                created_at=self._created_at,
            )
            old = self.corrections.get(key)
            if old is None or _substance(old) != _substance(new):  # one that is given again keeps its time
                self.corrections[key] = new
            self._in_force.add(key)


def _rows_of(table: pd.DataFrame) -> list[Row]:
    columns = {str(title).strip().lower() for title in table.columns}
    if not {"station_id", "date"} <= columns or not {"action", "corrected_mm"} & columns:
        raise InputError(
            f"{CORRECTIONS} needs the columns station_id, date, reason, and action or corrected_mm. It has "
            f"{listing(table.columns)}."
        )
    return rows_in(table)


def corrections_after(rows: Sequence[Row], *, observed: Network, before: Sequence[Correction]) -> list[Correction]:
    """The corrections of the gauges in `observed`, once these rows of theirs are applied in order."""
    ledger = _Ledger(observed, before)
    layers = by_step(observed)
    for row in rows:
        ledger.apply(request_in(row, observed, layers))
    return sorted(ledger.corrections.values(), key=_key_of)


def apply_corrections(
    table: pd.DataFrame,
    *,
    observed: Network,
    before: Marks,
    store_ids: Sequence[str],
    progress: Progress,
) -> tuple[list[Correction], list[str]]:
    """The gauges' corrections once the table's rows are applied in order, and notes. One bad row refuses them all.

    `store_ids` are all the store's gauges, of which `observed` holds the chosen ones.
    """
    rows = _rows_of(table)
    ledger = _Ledger(observed, before.corrections)
    layers = by_step(observed)
    chosen_ids = set(observed.stations.ids)
    rows_taken = 0
    not_chosen = []
    for number, row in enumerate(progress.over(rows), 1):
        try:
            if not (row.action or row.corrected_mm):
                if row.reason or row.factor:
                    raise InputError(
                        "it has a reason or a factor, but neither action nor corrected_mm. Say what is to be done."
                    )
            elif row.station_id in chosen_ids:
                ledger.apply(request_in(row, observed, layers))
                rows_taken += 1
            elif row.station_id in store_ids:
                not_chosen.append(row.station_id)
            else:
                raise InputError(f"the store has no gauge '{row.station_id}'. Check the id, and its leading zeros.")
        except InputError as error:
            raise InputError(f"{CORRECTIONS}, row {number}: {error} Nothing was changed.") from None
    if not rows_taken:
        raise InputError(f"No row of {CORRECTIONS} has an action or a corrected_mm for these gauges. Fill some in.")

    notes: list[str] = [
        info("corrections_taken", f"Took {rows_taken:,} of the {counted(len(rows), 'row')} of {CORRECTIONS}.")
    ]
    if not_chosen:
        names = listing(dict.fromkeys(not_chosen))
        notes.append(
            warning("corrections_passed_over", f"Passed over the corrections of gauges that are not selected: {names}.")
        )
    if ledger.left_unscaled:
        names = listing(f"{key.station_id} {key.date}" for key in ledger.left_unscaled)
        text = (
            f"These values keep the depths that you set or accepted earlier, and were not scaled now: {names}. To "
            "scale them too, undo them in a row above that of the factor."
        )
        notes.append(warning("left_unscaled", text))
    adjusted_ids = {each.station_id for each in before.adjustments if each.scales}
    rescaled_ids = adjusted_ids & {key.station_id for key in ledger.scaled}
    if rescaled_ids:
        text = (
            f"The records of {listing(sorted(rescaled_ids))} have adjustments too, so a span may now be scaled twice. "
            "Apply Homogenize records again, which allows for the corrections, or undo the change in the gauge panel."
        )
        notes.append(warning("scaled_twice", text))
    return sorted(ledger.corrections.values(), key=_key_of), notes
