"""Load run."""

from __future__ import annotations

import os
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from ..captions import printed_warnings, with_phrases
from ..messages import Note, info, listing, warning
from ..options.catalog import ALGORITHMS
from ..options.stores import LOAD_RUN
from ..phrases import phrase
from ..progress import Progress
from ..results import Document, Outcome
from ..store.places import is_network_path
from ..store.runs import Run
from ..store.staleness import Changes
from .common import first_release
from .common.origin import Gauges, credit, traceable, with_model_file


def load_run(*, gauges: Gauges, run_id: int, progress: Progress) -> Outcome:
    """The outputs, figures and notes of a recorded run, as they were. The maps of a stale run say that it is."""
    store = gauges.store
    run, outcome = store.load_run(run_id)
    if first_release.is_first_release(run.version):
        run = replace(run, notes=list(map(first_release.with_level, run.notes)))
        outcome = replace(outcome, notes=tuple(run.notes))
    title = f"Run {run.run_id}: {run.algorithm} of {run.created_at}, Isohyet {run.version}."
    notes = [info("run_loaded", title), *outcome.notes, *_notes_on_unticked(outcome.outputs)]
    [changes] = store.changes([run], progress)
    stale = [_stale_warning(changes)] if changes.stale else []
    outcome = _with_maps_finished(outcome, run, first_warnings=stale)
    notes += stale
    if changes.newer_records and not stale:
        notes.append(info("newer_records", "Its gauges have newer records, but none that it used has changed."))
    outcome = replace(outcome, numbers=outcome.numbers | {"RUN_ID": run_id}, notes=tuple(notes))
    return with_model_file(traceable(outcome, store), "MODEL", store_reference=store.reference, run_id=run_id)


def _notes_on_unticked(names: Collection[str]) -> list[Note]:
    unticked = [option.label for name, option in LOAD_RUN.parameters.items() if name in names and not option.ticked]
    text = f"The run also holds these outputs, which the dialog loads only if they are ticked: {'; '.join(unticked)}."
    return [info("more_outputs", text)] if unticked else []


def _stale_warning(changes: Changes) -> Note:
    if not changes.station_ids:
        text = phrase("The records of its gauges have changed since this run. Run it again for fresh results.")
    else:
        text = phrase(
            "Records that this run used have changed since, at {gauges}. Run it again for fresh results.",
            gauges=listing(changes.station_ids),
        )
    return warning("run_stale", text)


def _is_local_file(source: object) -> bool:
    return isinstance(source, str) and not is_network_path(source) and os.path.isfile(source.split("|")[0])


def _with_maps_finished(outcome: Outcome, run: Run, first_warnings: Sequence[str]) -> Outcome:
    """With the method, the DEM and the districts of the run itself on each map, as the fresh ones had them."""
    title = ALGORITHMS.get(run.algorithm, LOAD_RUN).title  # a script may have recorded a run of its own
    of_run: dict[str, Any] = {"credit": credit(title, run.parameters.get("METHOD"), run.run_id), "version": run.version}
    if _is_local_file(dem := run.parameters.get("DEM")):
        of_run["dem"] = dem
    if _is_local_file(region := run.parameters.get("REGION")):
        of_run["districts"] = {"source": region, "name_field": run.parameters.get("NAME_FIELD")}
    is_first_release = first_release.is_first_release(run.version)
    warnings = printed_warnings(run.notes)
    if is_first_release:
        warnings.append(first_release.unshown_warnings())
    calendar = (outcome.model or {}).get("year_rule", {}).get("calendar")
    outputs = dict(outcome.outputs)
    for name, output in outputs.items():
        if not isinstance(output, Document) and output.style:
            style = of_run | with_phrases(output.style)
            if is_first_release:
                style |= first_release.missing_words(style, run, title, calendar)
            style["warnings"] = _led_by(printed_warnings(first_warnings), style.get("warnings", warnings))
            outputs[name] = replace(output, style=style)
    return replace(outcome, outputs=outputs)


def _led_by(first: list[str], warnings: list[str] | dict[str, list[str]]) -> list[str] | dict[str, list[str]]:
    """A style's warnings, or those of each of its groups, after these."""
    if isinstance(warnings, dict):
        return {group: [*first, *of_group] for group, of_group in warnings.items()}
    return [*first, *warnings]
