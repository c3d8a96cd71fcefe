"""Load run."""

from __future__ import annotations

from dataclasses import replace

from ..messages import info, warning
from ..results import Outcome
from .common.origin import Gauges, traceable, with_model_file


def load_run(*, gauges: Gauges, run_id: int) -> Outcome:
    """The outputs, figures and notes of a recorded run, as they were."""
    store = gauges.store
    run, outcome = store.load_run(run_id)
    title = f"Run {run.run_id}: {run.algorithm} of {run.created_at}, Isohyet {run.version}."
    notes = [info("run_loaded", title), *outcome.notes]
    if store.stale([run])[0]:
        text = "The records of its gauges have changed since this run. Run it again for fresh results."
        notes.append(warning("run_stale", text))
    outcome = replace(outcome, numbers=outcome.numbers | {"RUN_ID": run_id}, notes=tuple(notes))
    return with_model_file(traceable(outcome, store), "MODEL", store_reference=store.reference, run_id=run_id)
