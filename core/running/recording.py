"""Recording a run in the store that its data came from."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from typing import Any

from ..errors import StoreError
from ..jobs.common.origin import Origin
from ..messages import info, warning
from ..options.declaration import Option, is_empty
from ..options.quality import SCREEN_RECORDS, SCREENING_ACTION
from ..options.shared import RUN_NAME
from ..results import Outcome, Table
from ..store import Store
from ..store.database import WriteInDoubt
from ..store.readings import Reading, readings_of
from ..store.runs import Run
from .call import Call
from .spans import spans_read

_PASSWORD = re.compile(r"""\s*\b(ssl)?password=('(\\.|[^'\\])*'|\S*)|(?<=://)[^/\s]*@""", re.IGNORECASE)


def without_password(text: str) -> str:
    """A connection's address, or a message that quotes one, with any user and password taken out."""
    return _PASSWORD.sub("", text)


def _as_recorded(call: Call, option: Option) -> Any:
    """An option's value in the form that the toolbox takes, so that the run can be repeated from its record."""
    value = call.value(option)
    if isinstance(value, Store):
        return value.reference
    if option.kind in ("layer", "raster", "crs", "extent"):
        return without_password(call.source_text(option))
    if option.kind in ("file", "folder", "store"):
        return os.fspath(call.paths(option)[0])
    if option.kind == "files":
        return [os.fspath(path) for path in call.paths(option)]
    if option.kind == "connection":
        return without_password(value)
    if option.kind == "choices":
        return list(value)
    if option.is_list:
        return ", ".join(str(item).removesuffix(".0") if isinstance(item, float) else str(item) for item in value)
    return value


def _readings(call: Call, origin: Origin, outcome: Outcome) -> tuple[Reading, ...]:
    """What the run read itself, and what was read by the runs whose results it took."""
    readings = list(origin.readings)
    if (network := origin.network) is not None:
        if call.algorithm.id == SCREEN_RECORDS.id and call.value(SCREENING_ACTION) == "preview":
            network = origin.store.marked(origin.station_ids, origin.use).network  # its own marks were not kept
        readings += readings_of(network, origin.use, spans_read(call, network, outcome), _ids_shown(outcome))
    if not readings:  # it is judged by the fingerprint of the earlier run, which has none either
        return ()
    for reference, run_id in call.earlier_runs:
        if reference == origin.store.reference and isinstance(run_id, int):
            readings += [reading for run in origin.store.runs(run_id) for reading in run.readings]
    return tuple(dict.fromkeys(readings))


def _ids_shown(outcome: Outcome) -> set[str]:
    frames = [output.frame for output in outcome.outputs.values() if isinstance(output, Table)]
    return {station_id for frame in frames if "station_id" in frame for station_id in frame.station_id.unique()}


def record(call: Call, origin: Origin, outcome: Outcome) -> Outcome:
    """The outcome with its RUN_ID; or with a warning if the store would not take it, since the results still stand."""
    parameters = {
        name: _as_recorded(call, option)
        for name, option in call.algorithm.parameters.items()
        if not option.is_output and not is_empty(call.value(option))
    }
    run = Run(
        algorithm=call.algorithm.id,
        parameters=parameters,
        station_ids=origin.station_ids,
        fingerprint=origin.fingerprint,
        name=call.value(RUN_NAME) or "",
    )
    too_large = {name for name, option in call.algorithm.parameters.items() if not option.recorded}
    outputs = {name: output for name, output in outcome.outputs.items() if name not in too_large}
    kept = replace(outcome, outputs=outputs, notes=(*call.notes, *outcome.notes))
    try:
        run = replace(run, readings=_readings(call, origin, outcome))
        run, store_notes = origin.store.record(run, kept, call.progress)
    except WriteInDoubt as error:
        text = f"The run may not have been recorded. {error}"
        return replace(outcome, notes=(*outcome.notes, warning("run_not_recorded", text)))
    except StoreError as error:
        return replace(
            outcome, notes=(*outcome.notes, warning("run_not_recorded", f"The run was not recorded. {error}"))
        )
    call.recorded = (origin.store, run.run_id)
    recorded = info("run_recorded", f"Recorded as run {run.run_id} in {origin.store.label}.")
    numbers = outcome.numbers | {"RUN_ID": run.run_id}
    return replace(outcome, numbers=numbers, notes=(*outcome.notes, *store_notes, recorded))
