"""The steps of every run: check, open, do the job, record, write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Callable

from .. import jobs
from ..captions import with_warnings
from ..errors import OutputError, StoreError
from ..formats.drafts import together
from ..immutable import FrozenDict
from ..jobs.common.origin import Origin, StoreOutcome, traceable, with_model_file
from ..jobs.common.written_files import FileOutcome
from ..messages import Note
from ..options.declaration import Algorithm
from ..options.shared import JSON_FILES, SAVE_RUN
from ..packages import own_member
from ..progress import Progress
from ..reports.page import with_notes
from ..results import Document, Outcome, Output
from ..store.geopackage import GeoPackage
from .arguments import arguments_for
from .call import Call
from .destinations import check_destinations
from .model_warnings import warnings_of_given_model, with_warnings_in_model
from .recording import record


class Results(FrozenDict):
    """What a run gives back, as the toolbox does: each figure, and the place of each written output, by its name.

    A name may be asked for in lower case too.
    """

    def __init__(self, values: Mapping[str, Any], outcome: Outcome) -> None:
        super().__init__(values)
        self._outcome = outcome

    def __missing__(self, name: str) -> Any:
        if name in self:
            return self[name.upper()]
        raise KeyError(name)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and super().__contains__(name.upper())

    def __reduce__(self) -> tuple[Any, ...]:
        return Results, (dict(self), self._outcome)

    def get(self, name: str, default: Any = None) -> Any:
        """The value of this name, or else the default."""
        return super().get(name.upper(), default)

    @property
    def outputs(self) -> dict[str, Output]:
        """Each output that was made, written or not, as a `Table`, `Raster` or `Document`."""
        return self._outcome.outputs

    @property
    def numbers(self) -> dict[str, Any]:
        """The figures alone."""
        return self._outcome.numbers

    @property
    def notes(self) -> tuple[Note, ...]:
        """All that the run told its user, in order."""
        return tuple(map(Note.of, self._outcome.notes))

    @property
    def pictures(self) -> dict[str, Callable[[], bytes]]:
        """Functions that draw a PNG, by name. A mapped forecast has "map"."""
        return self._outcome.pictures


def job_of(algorithm: Algorithm) -> Callable[..., Outcome]:
    """The function in core/jobs that does an algorithm's work."""
    return own_member(f"{jobs.__name__}.{algorithm.id}", algorithm.id)


def execute(call: Call, job: Callable[..., Outcome] | None = None) -> Results:
    """Run the call's algorithm. `job` is needed only for one whose function lives outside the engine.

    The outputs take their places together at the end. A run that fails or is cancelled leaves none, and no record.
    """
    job = job or job_of(call.algorithm)
    check_destinations(call)
    outcome = None
    try:
        with together():
            outcome = job(**arguments_for(job, call))
            outcome = _recorded(call, outcome)
            _write_outputs(call, outcome)
    except OutputError as error:
        raise type(error)(
            " ".join([str(error), "No earlier output was changed.", *_withdrawn(call, outcome)])
        ) from error
    except BaseException:
        _withdrawn(call, outcome)
        raise
    call.tell(outcome.notes)
    call.finish()

    changed_store = outcome.store if isinstance(outcome, StoreOutcome) else None
    values = outcome.numbers | call.written
    if changed_store is not None:
        values["STATIONS"] = call.stations_layer(changed_store)
        is_target = "STORE" in call.algorithm.parameters and call.algorithm.parameters["STORE"].is_output
        if is_target and isinstance(changed_store.database, GeoPackage):
            values["STORE"] = changed_store.label
    call.progress.report(1)
    return Results(values, replace(outcome, notes=tuple(call.notes)))


def _recorded(call: Call, outcome: Outcome) -> Outcome:
    """The job's outcome as it is to be written. It is recorded first, since its outputs state the run's number."""
    outcome = with_warnings_in_model(call, outcome)
    model_warnings = warnings_of_given_model(call, outcome)
    call.tell(model_warnings)

    origin = call.origin if call.takes(SAVE_RUN) else None
    if isinstance(outcome, StoreOutcome):
        origin = outcome.origin or origin
        if outcome.store is not None:
            call.progress = Progress(call.progress.report)  # no longer to be cancelled
    outcome = _with_notes_in_report(outcome, [*(origin.notes if origin else call.inherited_notes), *model_warnings])
    outcome = with_warnings(outcome, [*call.notes, *outcome.notes])
    if origin is not None:
        call.progress.check()
        if call.value(SAVE_RUN):
            outcome = record(call, origin, outcome)
        outcome = traceable(outcome, origin.store)
    return _with_model_output(call, outcome, origin) if call.takes(SAVE_RUN) else outcome


def _with_notes_in_report(outcome: Outcome, notes: Sequence[str]) -> Outcome:
    """Whoever reads only the report must also learn of impossible, left-out and filled values."""
    report = outcome.outputs.get("REPORT")
    if not notes or not isinstance(report, Document):
        return outcome
    return replace(outcome, outputs=outcome.outputs | {"REPORT": with_notes(report, notes)})


def _with_model_output(call: Call, outcome: Outcome, origin: Origin | None) -> Outcome:
    """A model that is made from another, in a run that is not recorded, keeps the other's store and run."""
    parent = call.model_file
    reference = origin.store.reference if origin else parent.store_reference if parent else None
    run_id = outcome.numbers.get("RUN_ID", parent.run_id if parent else None)
    json_outputs = [each.name for each in call.algorithm.options if each.is_output and each.file_filter == JSON_FILES]
    name = json_outputs[0] if json_outputs else "MODEL"
    return with_model_file(outcome, name, store_reference=reference, run_id=run_id)


def _write_outputs(call: Call, outcome: Outcome) -> None:
    call.write_all(outcome)
    for name, file in (outcome.files if isinstance(outcome, FileOutcome) else {}).items():
        call.hand_over(call.algorithm.parameters[name], file, outcome)
    call.progress.check()


def _withdrawn(call: Call, outcome: Outcome | None) -> list[str]:
    """Take back the record of a run that has failed, and say what remains of it."""
    remains = []
    if isinstance(outcome, StoreOutcome) and outcome.store is not None and outcome.change:
        remains.append(f"Before that, {outcome.change} in {outcome.store.label}, and this stands.")
    if call.recorded is not None:
        store, run_id = call.recorded
        try:
            store.delete_run(run_id)
            remains.append("The run was not recorded.")
        except StoreError:
            remains.append(f"Run {run_id} could not be taken out of {store.label}. Use Load run or Delete run on it.")
    return remains
