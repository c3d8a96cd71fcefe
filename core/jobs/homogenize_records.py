"""Homogenize records."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..aggregate import record_spans
from ..errors import InputError
from ..homogenization import Homogenization, KnownMove, Step, homogenize
from ..homogenization.decisions import APPLIED, StepDecision, adjustments_from, decisions_in, decisions_on
from ..homogenization.network import LEAST_YEARS, MIN_CORRELATION
from ..messages import Note, counted, info, listing, warning, with_advice
from ..network import Network
from ..options.homogenizing import HISTORY, HOMOGENIZING_ACTION, ONLY_IDS
from ..phrases import phrase
from ..progress import Progress
from ..quality.marks import Adjustment, Marks, Use, apply_marks
from ..quality.usage import usage_notes
from ..reports.homogenization import homogenization_report
from ..results import Outcome, Output, Table
from ..store import Store
from ..store.runs import now
from .common.homogeneity_tables import change_table, gauge_table, with_map_words
from .common.known_moves import known_moves
from .common.origin import Gauges, Origin, StoreOutcome


def homogenize_records(
    *,
    gauges: Gauges,
    history: pd.DataFrame | None,
    action: str,
    only_ids: Sequence[str],
    min_chance: float,
    use_flagged: bool,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Find the steps in each gauge's ratio to its neighbours, and keep or remove the adjustments for them.

    The store is written last and once, so that a failure or a cancellation leaves it as it was.
    """
    if action == "remove" and history is not None:
        raise InputError(f"{HOMOGENIZING_ACTION} remove only takes the adjustments away. Leave {HISTORY} empty.")
    store = gauges.store
    observed, before = store.observations(gauges.ids, with_fills=action != "preview", progress=progress.part(0, 0.1))
    if unknown := [station_id for station_id in only_ids if station_id not in observed.stations.ids]:
        raise InputError(f"{ONLY_IDS} names {listing(unknown)}, but the chosen gauges have no such id. Check it.")
    open_ids = set(only_ids or observed.stations.ids)
    use = Use(flagged=use_flagged)
    reviewed = _reviewed(observed, before)

    if action == "remove":
        dismissed = [each for each in reviewed if each.station_id in open_ids and each.verdict != APPLIED]
        after = [each for each in before.adjustments if each.station_id not in open_ids]
        after += _adjustments_from(dismissed, observed)
        removed = [each for each in before.adjustments if each.scales and each.station_id in open_ids]
        outputs: dict[str, Output] = {"OUTPUT": _removal_table(observed, removed)}
        notes: list[str] = [info("marks_removed", f"Removed {counted(len(removed), 'adjustment')}.")]
        outcome = Outcome(outputs, {"CHANGE_COUNT": 0}, tuple(notes))
        return _finished(
            outcome, store=store, observed=observed, before=before, after=after, use=use, progress=progress
        )

    unadjusted = apply_marks(observed, replace(before, adjustments=()), use)
    moves = [] if history is None else known_moves(history, observed, store.stations().ids)
    found = homogenize(unadjusted.network, moves, min_chance, progress.part(0.1, 0.8))
    decided = decisions_on(found.steps, reviewed)
    undecided = [step for step in found.steps if step not in decided]
    if not only_ids:  # scaling a record tenfold needs the analyst's word
        open_ids -= {step.station_id for step in undecided if step.is_beyond_a_move}
    after = list(before.adjustments)
    if action == "apply":
        after = _with_new(after, _proposed(found, reviewed, undecided, observed), _checked_ids(found) & open_ids)

    tables = {"OUTPUT": gauge_table(found, _adjusted_ids(after), decided), "CHANGES": change_table(found, decided)}
    notes = [
        *usage_notes(unadjusted),
        *_findings(found, moves, undecided),
        *_review_notes(found, reviewed, decided),
        _action_note(action, after),
    ]
    outputs = {name: table for name, table in tables.items() if name in (*wanted, "OUTPUT")}
    if "REPORT" in wanted:
        outputs["REPORT"] = homogenization_report(
            found,
            gauges=tables["OUTPUT"].frame,
            changes=tables["CHANGES"].frame,
            is_applied=action == "apply",
            notes=notes,
            progress=progress.part(0.8, 0.95),
        )
    outcome = Outcome(outputs, {"CHANGE_COUNT": len(found.steps)}, tuple(notes))
    outcome = with_map_words(outcome, found, min_chance)
    return _finished(outcome, store=store, observed=observed, before=before, after=after, use=use, progress=progress)


def _finished(
    outcome: Outcome,
    *,
    store: Store,
    observed: Network,
    before: Marks,
    after: Sequence[Adjustment],
    use: Use,
    progress: Progress,
) -> Outcome:
    """Put the adjustments `after` in the store, if they differ from those there."""
    notes = list(outcome.notes)
    origin = Origin.of_network(store, apply_marks(observed, replace(before, adjustments=after), use).network, use)
    change = ""
    if set(after) != set(before.adjustments):
        change = "the adjustments were changed"
        store.mark(observed, before, progress.part(0.95, 1), adjustments=after)
        if before.fills:
            text = with_advice(
                phrase("The filled values were estimated from the records as they were before."),
                phrase("Run Fill gaps again."),
            )
            notes.append(warning("fills_outdated", text))
    numbers = outcome.numbers | {"ADJUSTED_COUNT": len(_adjusted_ids(after))}
    return StoreOutcome(outcome.outputs, numbers=numbers, notes=tuple(notes), store=store, origin=origin, change=change)


def _adjusted_ids(adjustments: Sequence[Adjustment]) -> set[str]:
    return {each.station_id for each in adjustments if each.scales}


def _checked_ids(found: Homogenization) -> set[str]:
    """A gauge that could not be checked, perhaps since its neighbours were not chosen, keeps what it has."""
    return set(found.totals.stations.take(~np.isnan(found.chance)).ids)


def _reviewed(observed: Network, marks: Marks) -> list[StepDecision]:
    """The steps that the analyst has applied or dismissed in the gauge panel."""
    decisions = []
    for station_id, first_day, last_day in zip(observed.stations.ids, *record_spans(observed)):
        spans = [each for each in marks.adjustments if each.station_id == station_id]
        decisions += decisions_in(spans, first_day, last_day)
    return [decision for decision in decisions if decision.reason]


def _adjustments_from(decisions: Sequence[StepDecision], observed: Network) -> list[Adjustment]:
    adjustments = []
    for station_id, first_day, last_day in zip(observed.stations.ids, *record_spans(observed)):
        if own := [each for each in decisions if each.station_id == station_id]:
            adjustments += adjustments_from(own, first_day, last_day)
    return adjustments


def _proposed(
    found: Homogenization, reviewed: Sequence[StepDecision], undecided: Sequence[Step], observed: Network
) -> list[Adjustment]:
    """The adjustments for all steps. The analyst's decisions stand, and a gauge's other steps are applied with them."""
    reviewed_ids = {decision.station_id for decision in reviewed}
    others = [
        StepDecision.on(step, APPLIED, reason="", created_at="")
        for step in undecided
        if step.station_id in reviewed_ids
    ]
    unreviewed = [each for each in found.adjustments if each.station_id not in reviewed_ids]
    return unreviewed + _adjustments_from([*reviewed, *others], observed)


def _with_new(stored: Sequence[Adjustment], new: Sequence[Adjustment], revised_ids: set[str]) -> list[Adjustment]:
    """With the new adjustments of these gauges in place of their stored ones."""
    times = {each._replace(created_at=""): each.created_at for each in stored}  # one that is found again keeps its time
    created_at = now()
    dated = [each._replace(created_at=each.created_at or times.get(each, created_at)) for each in new]
    kept = [each for each in stored if each.station_id not in revised_ids]
    return kept + [each for each in dated if each.station_id in revised_ids]


def _removal_table(observed: Network, removed: Sequence[Adjustment]) -> Table:
    gauges = observed.stations.positions([each.station_id for each in removed])
    counts = np.bincount(gauges, minlength=len(observed.stations))
    return Table.at_gauges(observed.stations, pd.DataFrame({"removed_adjustments": counts}))


def _review_notes(
    found: Homogenization, reviewed: Sequence[StepDecision], decided: Mapping[Step, StepDecision]
) -> Iterator[Note]:
    if decided:
        yield info("steps_reviewed", f"The decisions of the gauge panel stand for {counted(len(decided), 'step')}.")
    checked_ids = _checked_ids(found)
    applied = [each for each in reviewed if each.verdict == APPLIED and each.station_id in checked_ids]
    if unfounded := [each for each in applied if each not in decided.values()]:
        text = phrase(
            "These changes were applied in the gauge panel, but are not found now: {steps}. They stay in force until "
            "you undo them there.",
            steps=listing(f"{each.station_id} {each.date}" for each in unfounded),
        )
        yield warning("applied_steps_not_found", text)


def _findings(found: Homogenization, moves: Sequence[KnownMove], undecided: Sequence[Step]) -> Iterator[Note]:
    stations = found.totals.stations
    changed_ids = dict.fromkeys(step.station_id for step in found.steps)
    is_unchecked = np.isnan(found.chance)
    if not is_unchecked.all():
        yield info(
            "steps_found",
            f"Found {counted(len(found.steps), 'step')}, at {len(changed_ids):,} of the "
            f"{counted(int((~is_unchecked).sum()), 'gauge')} that could be checked.",
        )
    if is_unchecked.any():
        text = phrase(
            "{gauges} could not be checked, for want of {years} years beside two chosen gauges that correlate by "
            "{correlation} or more: {names}.",
            gauges=counted(int(is_unchecked.sum()), "gauge"),
            years=LEAST_YEARS,
            correlation=MIN_CORRELATION,
            names=stations.named(is_unchecked),
        )
        yield warning("gauges_unchecked", text)
    if found.shared_steps:
        names = listing(f"{step.station_id} about {step.date}" for step in found.shared_steps)
        yield info(
            "steps_shared",
            f"Several neighbours share these steps, so they may be the climate's, and are left alone: {names}. Map "
            f"regime shifts shows such changes. If you know of a move there, give it in {HISTORY}.",
        )
    if large := [step for step in undecided if step.is_beyond_a_move]:
        steps = (
            phrase("{id} on {date} (factor {factor:.2g})", id=step.station_id, date=step.date, factor=step.factor)
            for step in large
        )
        text = with_advice(
            phrase("Some steps are more than a move explains: {steps}.", steps=listing(steps)),
            phrase(
                "Look for a change of unit, a failing gauge or two records under one id, and scale or reject the "
                "wrong span in Screen records. These gauges are adjusted only if {option} names them.",
                option=ONLY_IDS,
            ),
        )
        yield warning("steps_too_large_for_a_move", text)
    without_step = [move for move in moves if not any(_is_of(step, move) for step in found.steps)]
    if without_step:
        names = listing(f"{move.station_id} {move.first}" for move in without_step)
        yield info("moves_without_step", f"No step was found at these known moves: {names}.")


def _is_of(step: Step, move: KnownMove) -> bool:
    return step.station_id == move.station_id and move.first <= step.date <= move.last


def _action_note(action: str, after: Sequence[Adjustment]) -> Note:
    gauges = counted(len(_adjusted_ids(after)), "gauge")
    if action == "apply":
        return info("marks_kept", f"Adjustments are kept beside the observations of {gauges}, and analyses use them.")
    earlier = f" The earlier adjustments of {gauges} stay in force." if after else ""
    return info("preview", f"This was a preview: no adjustment was kept.{earlier}")
