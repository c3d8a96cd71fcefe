"""Screen records."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ..errors import InputError
from ..messages import counted, info, warning, with_advice
from ..options.importing import DRY_CODES
from ..options.quality import CHECKS, CORRECTIONS, SCREENING_ACTION
from ..options.shared import MAX_MISSING_DAYS
from ..phrases import phrase
from ..progress import Progress
from ..quality.homogeneity import LEAST_YEARS, series_tests
from ..quality.marks import Flag, Marked, Use, apply_marks, by_step, rows_of
from ..quality.own_checks import PERIOD_NOUNS
from ..quality.screening import Screening, screen
from ..reports.screening import screening_report
from ..reports.screening_looks import KINDS
from ..results import Outcome, Output
from ..spatial.geometry import Terrain
from ..wording import counted_gauges
from .common.corrections import apply_corrections
from .common.marks import change_of, keep_marks
from .common.origin import Gauges, Origin, StoreOutcome
from .common.period import Period
from .common.screening_tables import correction_table, flag_table, gauge_table, with_map_words

_GRAVE_KINDS = ("impossible", "offset")


def screen_records(
    *,
    gauges: Gauges,
    period: Period,
    checks: Collection[str],
    corrections: pd.DataFrame | None,
    action: str,
    significance: float,
    grubbs_scale: str,
    use_flagged: bool,
    dem: Terrain | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Apply the corrections, flag doubtful values, check the places, and test the annual totals.

    The store is written last and once, so that a failure or a cancellation leaves it as it was.
    """
    if action == "remove" and (checks or corrections is not None):
        raise InputError(
            f"{SCREENING_ACTION} remove only takes the flags away. Leave {CHECKS} and {CORRECTIONS} empty."
        )
    store = gauges.store
    kinds = checks or CHECKS.choices
    observed, before = store.observations(gauges.ids, with_fills=False, progress=progress.part(0, 0.1))
    period.cut(observed)  # refuses years with no records before any work is done

    marks = replace(before, flags=())
    notes: list[str] = []
    if corrections is not None:
        revised, notes = apply_corrections(
            corrections,
            observed=observed,
            before=before,
            store_ids=store.stations().ids,
            progress=progress.part(0.1, 0.12),
        )
        marks = replace(marks, corrections=revised)
    screening = Screening.none(observed.stations)
    if action != "remove":
        # A flag must name the value that the observer wrote. The tests of the totals do take the adjustments.
        corrected = apply_marks(observed, replace(marks, adjustments=()), Use())
        screening = screen(corrected.network, kinds, dem=dem, progress=progress.part(0.12, 0.75))
        screening = screening.with_flags(_unanswered(screening.flags, corrected))
        marks = replace(marks, flags=screening.flags)
        notes += [*_gauge_findings(screening), *screening.notes]
    if action == "screen" and (withdrawn := sum(flag.kind not in kinds for flag in before.flags)):
        text = f"Withdrew {counted(withdrawn, 'earlier flag')} of kinds that are not among {CHECKS}."
        notes.append(warning("flags_withdrawn", text))

    marked = apply_marks(observed, marks, Use())
    use = Use(flagged=use_flagged)
    tested = marked.network if use_flagged else apply_marks(observed, marks, use).network
    totals = period.cut(tested).annual_totals(period.rule(observed), period.completeness)
    tests = series_tests(totals, level=significance, on_logs=grubbs_scale == "log", progress=progress.part(0.75, 0.85))
    tables = {
        "OUTPUT": gauge_table(marked, screening, period, tests),
        "FLAGS": flag_table(observed, marks.flags),
        "CORRECTED": correction_table(observed, marks.corrections),
    }
    by_gauge = tables["OUTPUT"].frame
    notes += [*_findings(marked, by_gauge, kinds), *period.notes(observed), _tests_note(marked, period, use_flagged)]
    outputs: dict[str, Output] = {name: table for name, table in tables.items() if name in (*wanted, "OUTPUT")}
    if "REPORT" in wanted:
        outputs["REPORT"] = screening_report(
            marked,
            shown=period.cut(marked.network),
            places=screening.places,
            tests=tests,
            frames={name: table.frame for name, table in tables.items()},
            notes=notes,
            progress=progress.part(0.85, 0.95),
        )
    origin = Origin.of_network(store, tested, use)

    writing = progress.part(0.95, 1)
    if action == "preview":
        notes.append(info("preview", "This was a preview: no flag or correction was kept."))
    elif action == "screen" and corrections is None:
        notes.append(keep_marks(store, observed, before, noun="flags", progress=writing, flags=marks.flags))
    else:  # the change is the whole purpose, so it must not fail quietly
        store.mark(observed, before, writing, flags=marks.flags, corrections=marks.corrections)
        if action == "remove":
            notes.append(info("marks_removed", f"Removed {counted(len(before.flags), 'flag')}."))
        else:
            notes.append(info("marks_kept", "The corrections and flags are kept beside the observations."))
    numbers = {"FLAG_COUNT": len(marks.flags), "IMPOSSIBLE_COUNT": int(by_gauge.impossible_flags.sum())}
    change = "the flags were removed" if action == "remove" else change_of(notes, "the flags and corrections were kept")
    outcome = StoreOutcome(outputs, numbers=numbers, notes=tuple(notes), store=store, origin=origin, change=change)
    if action == "remove":
        return outcome.about(phrase("Gauges without their flags"), reliability=phrase("No value was checked."))
    return with_map_words(outcome, observed, screening)


def _unanswered(flags: Sequence[Flag], marked: Marked) -> list[Flag]:
    """Without those whose every value the analyst has set or accepted."""
    layers = by_step(marked.network)
    position_of = {station_id: at for at, station_id in enumerate(marked.network.stations.ids)}

    def is_answered(flag: Flag) -> bool:
        layer = layers[flag.step]
        cells = (rows_of(layer, flag.first, flag.last), position_of[flag.station_id])
        return bool((marked.vouched[flag.step][cells] | np.isnan(layer.values[cells])).all())

    return [flag for flag in flags if flag.step not in marked.vouched or not is_answered(flag)]


def _gauge_findings(screening: Screening) -> list[str]:
    """The warnings on whole gauges, each with its way out."""
    verdicts = screening.places.verdicts
    has_blank_days = np.isin(
        screening.places.stations.ids, [flag.station_id for flag in screening.flags if flag.kind == "blank_dry"]
    )

    def at(gauges: np.ndarray) -> str:
        return counted_gauges(screening.places.stations, gauges)

    notes: list[str] = []
    if (doubtful := verdicts == "doubtful").any():
        text = with_advice(
            phrase("The place is in doubt at {gauges}.", gauges=at(doubtful)),
            phrase("Mend the station table and import it again, or deselect them."),
        )
        notes.append(warning("places_doubtful", text))
    if (dead := screening.dead_months > 0).any():
        text = phrase("Months of zeros amid rain, as if the gauge was dead, are flagged at {gauges}.", gauges=at(dead))
        notes.append(warning("dead_gauges", text))
    if (blank := has_blank_days | (screening.blank_months > 0)).any():
        text = with_advice(
            phrase(
                "Dry days or months seem to have been left blank, which makes means too high, at {gauges}.",
                gauges=at(blank),
            ),
            phrase(
                "If a blank in their files means no rain, import them again with the word blank in {option}.",
                option=DRY_CODES,
            ),
        )
        notes.append(warning("dry_left_blank", text))
    if (unchecked := verdicts == "unchecked").any():
        text = phrase("The record could not bear out the place at {gauges}.", gauges=at(unchecked))
        notes.append(warning("places_unchecked", text))
    return notes


def _findings(marked: Marked, by_gauge: pd.DataFrame, kinds: Collection[str]) -> list[str]:
    def gauges_where(condition: Any) -> str:
        return counted_gauges(marked.network.stations, np.asarray(condition))

    notes: list[str] = []
    for kind in CHECKS.choices:
        counts = by_gauge[f"{kind}_flags"]
        if kind in kinds and counts.any():
            title, *_ = KINDS[kind]
            note = warning if kind in _GRAVE_KINDS else info
            flags = counted(int(counts.sum()), "flag")
            text = phrase("{kind}: {flags} at {gauges}.", kind=title, flags=flags, gauges=gauges_where(counts > 0))
            notes.append(note(f"{kind}_flags", text))
    drifting = (by_gauge.drifts.fillna(0) > 0).to_numpy(bool)
    if drifting.any():
        notes.append(info("double_mass_bends", f"The double-mass curve bends at {gauges_where(drifting)}."))
    too_short = by_gauge.tested_years < LEAST_YEARS
    if too_short.any():
        text = phrase(
            "With under {years} complete years, drifts and jumps could not be tested at {gauges}.",
            years=LEAST_YEARS,
            gauges=gauges_where(too_short),
        )
        if marked.network.step == "daily":
            text = with_advice(text, phrase("{option} lets more years count.", option=MAX_MISSING_DAYS))
        notes.append(warning("series_untested", text))
    if marked.lapsed:
        text = phrase(
            "Corrections that no longer apply, as the observation changed: {count:,}.", count=len(marked.lapsed)
        )
        notes.append(warning("corrections_lapsed", text))
    return notes


def _tests_note(marked: Marked, period: Period, use_flagged: bool) -> str:
    text = f"The series tests are on {period.rule(marked.network)}"
    if counts := [counted(int(cells.sum()), PERIOD_NOUNS[step]) for step, cells in marked.flagged.items()]:
        text += f", {'with' if use_flagged else 'without'} the {' and '.join(counts)} that are flagged"
    return info("years_used", f"{text}.")
