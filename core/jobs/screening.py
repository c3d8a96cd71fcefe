"""Screening records, and keeping the flags and corrections in their store."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError, ReadOnlyStore, check_choice, check_range
from ..formats.files import FilePath
from ..importer.correction_table import read_corrections
from ..messages import Caution, counted
from ..network import Network
from ..options import FLAG_KINDS, GRUBBS_SCALES, SCREENING_ACTIONS, WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from ..quality.homogeneity import LEAST_YEARS, SeriesTests, series_tests
from ..quality.marks import Correction, Flag, Marked, Marks, Use, apply_marks, by_step, in_force, rows_of
from ..quality.own_checks import PERIODS
from ..quality.screening import find_flags
from ..quality.summary import summarize
from ..reports.screening import KINDS, STATES, screening_report
from ..results import Outcome, Output, Table
from ..store import Store, open_store
from .corrections import corrected
from .recording import Origin
from .records import Period

SCREENING_OUTPUTS = ("OUTPUT", "FLAGS", "CORRECTED", "REPORT")


def keep_marks(store: Store, observed: Network, before: Marks, progress: Progress, what: str, **new: Any) -> str:
    """A read-only store is only a warning, since the results still stand."""
    try:
        store.mark(observed, before, progress, **new)
    except ReadOnlyStore as error:
        return Caution(f"The {what} were not kept, so analyses will not see them. {error}")
    return f"The {what} are kept beside the observations, in place of any that these gauges had."


def _unanswered(flags: Sequence[Flag], marked: Marked) -> list[Flag]:
    """Without those whose every value the analyst has set or accepted."""
    layers, position = by_step(marked.network), {name: at for at, name in enumerate(marked.network.stations.ids)}

    def answered(flag: Flag) -> bool:
        cells = rows_of(layers[flag.step], flag.first, flag.last), position[flag.station_id]
        return bool((marked.vouched[flag.step][cells] | np.isnan(layers[flag.step].values[cells])).all())

    return [flag for flag in flags if flag.step not in marked.vouched or not answered(flag)]


def _at_gauges(network: Network, frame: pd.DataFrame) -> Table:
    gauges = network.stations.positions(frame.station_id.tolist())
    return Table.at_gauges(network.stations, frame.drop(columns="station_id"), gauges)


def _categories(table: Table, field: str, looks: dict[str, tuple[str, str, str]]) -> Table:
    present = set(table.frame[field])
    return table.styled(
        kind="marked", field=field, looks=[[key, *look] for key, look in looks.items() if key in present]
    )


def _flag_table(network: Network, flags: Sequence[Flag]) -> Table:
    """Its last three fields are empty, so that it can be filled in and given back as CORRECTIONS."""
    names = ["station_id", "step", "date", "end_date", "kind", "rain_mm", "finding"]
    frame = pd.DataFrame(list(flags), columns=names, dtype=object).astype({"rain_mm": float})
    return _categories(_at_gauges(network, frame.assign(action=None, corrected_mm=np.nan, reason=None)), "kind", KINDS)


def _correction_table(observed: Network, corrections: Sequence[Correction]) -> Table:
    frame = pd.DataFrame(list(corrections), columns=Correction._fields, dtype=object)
    frame = frame.astype({"observed_mm": float, "rain_mm": float}).assign(in_force=in_force(observed, corrections))
    return _at_gauges(observed, frame)


def _gauge_table(marked: Marked, period: Period, tests: SeriesTests) -> Table:
    """Completeness is of what was observed, flagged or not."""
    network, ids = marked.network, list(marked.network.stations.ids)
    summary = summarize(period.cut(network), period.rule(network), period.completeness, WET_THRESHOLD_MM)
    frame = summary[["first_year", "last_year", "completeness"]].assign(
        tested_years=np.count_nonzero(~np.isnan(tests.totals.values), axis=0),
        flagged_values=sum((cells.sum(axis=0) for cells in marked.flagged.values()), np.zeros(len(ids), int)),
        corrected_values=sum((cells.sum(axis=0) for cells in marked.corrected.values()), np.zeros(len(ids), int)),
    )
    for kind in FLAG_KINDS:
        owners = network.stations.positions([flag.station_id for flag in marked.marks.flags if flag.kind == kind])
        frame[f"{kind}_flags"] = np.bincount(owners, minlength=len(ids))
    found = (
        frame.impossible_flags > 0,
        frame.offset_flags > 0,
        tests.table.drifts.fillna(0) > 0,
        frame.flagged_values > 0,
    )
    tested = [np.asarray(each, bool) for each in (*found, frame.first_year.notna())]
    frame.insert(0, "status", np.select(tested, list(STATES)[:-1], list(STATES)[-1]).astype(object))
    return _categories(Table.at_gauges(network.stations, pd.concat([frame, tests.table], axis=1)), "status", STATES)


def _notes(marked: Marked, frame: pd.DataFrame, kinds: Collection[str]) -> list[str]:
    stations = marked.network.stations

    def named(which: Any) -> str:
        return f"{counted(int(np.sum(which)), 'gauge')}: {stations.named(which)}"

    notes: list[str] = []
    for kind in (kind for kind in FLAG_KINDS if kind in kinds and frame[f"{kind}_flags"].any()):
        counts = frame[f"{kind}_flags"]
        text = f"{KINDS[kind][0]}: {counted(int(counts.sum()), 'flag')} at {named(counts > 0)}."
        notes.append(Caution(text) if kind in ("impossible", "offset") else text)
    if (drifting := (frame.drifts.fillna(0) > 0).to_numpy(bool)).any():
        notes.append(f"The double-mass curve bends at {named(drifting)}.")
    if (short := frame.tested_years < LEAST_YEARS).any():
        notes.append(
            Caution(
                f"The series tests need {LEAST_YEARS} complete years, and are undefined at {named(short)}."
                + " MAX_MISSING_DAYS lets more years count." * (marked.network.step == "daily")
            )
        )
    if marked.lapsed:
        notes.append(Caution(f"Corrections that no longer apply, as the observation changed: {len(marked.lapsed):,}."))
    return notes


def run_screening(
    store: Store,
    station_ids: Sequence[str] | None,
    period: Period,
    checks: Collection[str] = (),
    corrections: pd.DataFrame | None = None,
    action: str = "screen",
    significance: float = 0.05,
    grubbs_scale: str = "linear",
    use_flagged: bool = True,
    wanted: Collection[str] = SCREENING_OUTPUTS,
    progress: Progress = SILENT,
) -> tuple[Outcome, Origin]:
    """The store is written last and once, so that a failure or a cancellation leaves it as it was."""
    check_choice("ACTION", action, SCREENING_ACTIONS)
    check_choice("GRUBBS_SCALE", grubbs_scale, GRUBBS_SCALES)
    check_range("SIGNIFICANCE", significance, 0.001, 0.2)
    if action == "remove" and (checks or corrections is not None):
        raise InputError("ACTION remove only takes the flags away. Leave CHECKS and CORRECTIONS empty.")
    observed, before = store.observations(station_ids, False, progress.part(0, 0.1))
    period.cut(observed)
    marks, kinds, notes = replace(before, flags=()), checks or FLAG_KINDS, list[str]()
    if corrections is not None:
        revised, notes = corrected(
            observed, before.corrections, corrections, store.stations().ids, progress.part(0.1, 0.12)
        )
        marks = Marks(corrections=revised)
    if action != "remove":
        marked = apply_marks(observed, marks, Use())
        flags, unchecked = find_flags(marked.network, kinds, progress.part(0.12, 0.75))
        marks = replace(marks, flags=_unanswered(flags, marked))
        notes += unchecked
        if lost := sum(flag.kind not in kinds for flag in before.flags) * (action != "preview"):
            notes.append(Caution(f"Withdrew {counted(lost, 'earlier flag')} of kinds that are not among CHECKS."))
    marked, rule = apply_marks(observed, marks, Use()), period.rule(observed)
    used = marked.network if use_flagged else apply_marks(observed, marks, Use(flagged=False)).network
    totals = period.cut(used).annual_totals(rule, period.completeness)
    tests = series_tests(totals, significance, grubbs_scale == "log", progress.part(0.75, 0.85))
    tables = {
        "OUTPUT": _gauge_table(marked, period, tests),
        "FLAGS": _flag_table(observed, marks.flags),
        "CORRECTED": _correction_table(observed, marks.corrections),
    }
    notes += _notes(marked, tables["OUTPUT"].frame, kinds) + period.notes(observed)
    counts = [counted(int(cells.sum()), PERIODS[step]) for step, cells in marked.flagged.items()]
    notes.append(
        f"The series tests are on {rule}"
        + (f", {'with' if use_flagged else 'without'} the {' and '.join(counts)} that are flagged." if counts else ".")
    )
    outputs: dict[str, Output] = {name: table for name, table in tables.items() if name in (*wanted, "OUTPUT")}
    if "REPORT" in wanted:
        frames = {name: table.frame for name, table in tables.items()}
        outputs["REPORT"] = screening_report(
            marked, period.cut(marked.network), tests, frames, notes, progress.part(0.85, 0.95)
        )
    origin = Origin.of_network(store, used, Use(flagged=use_flagged))
    if action == "preview":
        notes.append("This was a preview: no flag or correction was kept.")
    elif action == "remove" or corrections is not None:  # the change is the whole purpose, so it must not fail quietly
        store.mark(observed, before, progress.part(0.95, 1), flags=marks.flags, corrections=marks.corrections)
        removed = f"Removed {counted(len(before.flags), 'flag')}."
        notes.append(removed if action == "remove" else "The corrections and flags are kept beside the observations.")
    else:
        notes.append(keep_marks(store, observed, before, progress.part(0.95, 1), "flags", flags=marks.flags))
    numbers = {"FLAG_COUNT": len(marks.flags), "IMPOSSIBLE_COUNT": int(tables["OUTPUT"].frame.impossible_flags.sum())}
    return Outcome(outputs, numbers, tuple(notes)), origin


def screen_records(
    store: Store | str,
    station_ids: Sequence[str] | None = None,
    *,
    checks: Collection[str] = (),
    corrections: pd.DataFrame | FilePath | None = None,
    action: str = "screen",
    significance: float = 0.05,
    grubbs_scale: str = "linear",
    use_flagged: bool = True,
    **period: Any,
) -> Outcome:
    """Screen a store's gauges. The keywords are the algorithm's parameters in lower case, and so is `period`:
    first_year, last_year, calendar, year_start_month and max_missing_days.
    """
    table = (
        corrections if corrections is None or isinstance(corrections, pd.DataFrame) else read_corrections(corrections)
    )
    options = (checks, table, action, significance, grubbs_scale, use_flagged)
    return run_screening(open_store(store), station_ids, Period(**period), *options)[0]
