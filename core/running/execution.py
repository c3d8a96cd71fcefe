"""The steps of every run: check, open, do the job, record, write."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from .. import jobs
from ..captions import with_warnings
from ..errors import Cancelled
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

_SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg")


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
    """Run the call's algorithm. `job` is needed only for one whose function lives outside the engine."""
    job = job or job_of(call.algorithm)
    check_destinations(call)
    outcome = with_warnings_in_model(call, job(**arguments_for(job, call)))
    model_warnings = warnings_of_given_model(call, outcome)
    call.tell(model_warnings)

    changed_store = None
    origin = call.origin if call.takes(SAVE_RUN) else None
    if isinstance(outcome, StoreOutcome):
        changed_store = outcome.store
        origin = outcome.origin or origin
    files = outcome.files if isinstance(outcome, FileOutcome) else {}
    if changed_store is not None or files:
        call.progress = Progress(call.progress.report)  # no longer to be cancelled
    outcome = _with_notes_in_report(outcome, [*(origin.notes if origin else call.inherited_notes), *model_warnings])
    outcome = with_warnings(outcome, [*call.notes, *outcome.notes])
    if origin is not None:
        call.progress.check()
        if call.value(SAVE_RUN):
            outcome = record(call, origin, outcome)
        outcome = traceable(outcome, origin.store)
    if call.takes(SAVE_RUN):
        outcome = _with_model_output(call, outcome, origin)
    call.tell(outcome.notes)
    _write_outputs(call, outcome, origin)
    for name, file in files.items():
        call.hand_over(call.algorithm.parameters[name], file, outcome)

    values = outcome.numbers | call.written
    if changed_store is not None:
        values["STATIONS"] = call.stations_layer(changed_store)
        is_target = "STORE" in call.algorithm.parameters and call.algorithm.parameters["STORE"].is_output
        if is_target and isinstance(changed_store.database, GeoPackage):
            values["STORE"] = changed_store.label
    call.progress.report(1)
    return Results(values, replace(outcome, notes=tuple(call.notes)))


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


def _write_outputs(call: Call, outcome: Outcome, origin: Origin | None) -> None:
    """A run that is cancelled now leaves neither files nor a record."""
    wanted = call.wanted()
    try:
        for name, output in outcome.outputs.items():
            if name in wanted:
                call.progress.check()
                call.write(call.algorithm.parameters[name], output, outcome)
    except Cancelled:
        for place in call.written.values():
            _remove(Path(place))
        if origin is not None and "RUN_ID" in outcome.numbers:
            origin.store.delete_run(outcome.numbers["RUN_ID"])
        raise


def _remove(path: Path) -> None:
    """A file that this run wrote, with those that go with it. A layer inside a shared file is left."""
    if not path.is_file():
        return
    companions = _SHAPEFILE_PARTS if path.suffix.lower() == ".shp" else ()
    for ending in (path.suffix, ".qml", *companions):
        with suppress(OSError):
            path.with_suffix(ending).unlink()
