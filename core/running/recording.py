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
from ..options.shared import RUN_NAME
from ..results import Outcome
from ..store import Store
from ..store.runs import Run
from .call import Call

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
        run, store_notes = origin.store.record(run, kept, call.progress)
    except StoreError as error:
        return replace(
            outcome, notes=(*outcome.notes, warning("run_not_recorded", f"The run was not recorded. {error}"))
        )
    recorded = info("run_recorded", f"Recorded as run {run.run_id} in {origin.store.label}.")
    numbers = outcome.numbers | {"RUN_ID": run.run_id}
    return replace(outcome, numbers=numbers, notes=(*outcome.notes, *store_notes, recorded))
