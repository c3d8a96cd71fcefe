"""A job's arguments, made from what the caller gave.

Most are an option of the same name. The others are put together from several options: those in `_COMPOSED` by the
argument's name, and those in `_GROUPS` by its type.
"""

from __future__ import annotations

import inspect
from dataclasses import fields
from typing import Any, Callable

from ..annual.predictors import ClimateIndices
from ..daily.forecast_rain import AnnualTargets
from ..errors import InputError
from ..formats.models import model_from_json, read_model_json
from ..importer.indices import read_index_files
from ..importer.profiles import PROFILE_OPTIONS, from_profile
from ..jobs.common.background import BackgroundOptions
from ..jobs.common.files import ModelFile
from ..jobs.common.grid_places import GridOptions
from ..jobs.common.map_options import MapOptions
from ..jobs.common.period import Period
from ..network import Network
from ..options.annual import PREDICTOR_FIELDS, PREDICTORS
from ..options.declaration import Option
from ..options.homogenizing import HISTORY
from ..options.importing import IMPORT_RAINFALL, PROFILE, READING, UNIT
from ..options.quality import CORRECTIONS
from ..options.shared import CALENDAR
from ..options.simulation import FORECAST, MODEL
from ..quality.filling import FillOptions
from . import ground, layers, stores
from .call import Call
from .points import read_points
from .storm_records import storm_records

# Dataclasses whose fields are options.
_GROUPS: dict[str, type] = {
    "Period": Period,
    "MapOptions": MapOptions,
    "GridOptions": GridOptions,
    "BackgroundOptions": BackgroundOptions,
    "FillOptions": FillOptions,
}
_ON_THE_GROUND = {"raster": ground.terrain, "crs": ground.crs, "extent": ground.extent}


def _opened(call: Call, option: Option) -> Any:
    """An option's value as a job takes it."""
    if option.kind == "files":
        return call.paths(option) if call.given(option) else []
    if not call.given(option) and not option.required:
        return call.value(option)
    if option.kind in ("file", "folder"):
        return call.paths(option)[0]
    if option.kind in _ON_THE_GROUND:
        return _ON_THE_GROUND[option.kind](call, option)
    return call.destination(option) if option.kind == "file_output" else call.value(option)


def _options_of(call: Call, kind: type) -> list[str]:
    """The fields of a dataclass of options that the algorithm takes. The others keep their defaults."""
    return [field.name for field in fields(kind) if field.name.upper() in call.algorithm.parameters]


def group(call: Call, kind: type) -> Any:
    """A dataclass of options, such as `Period`."""
    return kind(**{name: _argument(call, name) for name in _options_of(call, kind)})


def _network(call: Call) -> Network:
    return stores.read_network(call, group(call, Period))


def _calendar(call: Call) -> str | None:
    calendar = call.value(CALENDAR)
    return None if calendar == "auto" else calendar


def _reading(call: Call) -> dict[str, Any]:
    return {option.keyword: _opened(call, option) for option in (UNIT, *READING)}


def _take_profile(call: Call) -> None:
    if call.algorithm.id == IMPORT_RAINFALL.id and call.given(PROFILE):
        given = {keyword: call.value(option) for keyword, option in PROFILE_OPTIONS.items()}
        call.presets, notes = from_profile(call.paths(PROFILE)[0], given)
        call.tell(notes)


def _predictors(call: Call) -> tuple[ClimateIndices, ...]:
    if call.given(PREDICTORS):
        return read_index_files(call.paths(PREDICTORS), [name for name in call.value(PREDICTOR_FIELDS) if name])
    if any(call.value(PREDICTOR_FIELDS)):
        raise InputError(f"{PREDICTOR_FIELDS} names columns of {PREDICTORS}. Give that table, or leave both empty.")
    return ()


def _model(call: Call) -> ModelFile | None:
    """A model file. Its store becomes the origin of a call that reads no records."""
    if not call.given(MODEL):
        return None
    path = call.paths(MODEL)[0]
    saved = read_model_json(path)
    model = model_from_json(saved, path.name)
    reference = saved["store"] if isinstance(saved.get("store"), str) else None
    run_id = saved["run_id"] if isinstance(saved.get("run_id"), int) else None
    call.model_file = ModelFile(model, store_reference=reference, run_id=run_id)
    if call.network is None:
        stores.trace_model(call, reference, model.stations.ids, run_id)
    else:
        call.earlier_runs.append((reference, run_id))
    return call.model_file


def _forecast(call: Call) -> AnnualTargets | None:
    """What follows a forecast is stale once that forecast is."""
    if call.given(FORECAST):
        features = call.features(FORECAST)
        call.earlier_runs += dict.fromkeys(zip(features.column("store"), features.column("run_id")))
    return layers.forecast(call)


_COMPOSED: dict[str, Callable[[Call], Any]] = {
    "network": _network,
    "storm_records": lambda call: storm_records(call, group(call, Period)),
    "gauges": stores.gauges,
    "store": stores.target_store,
    "synthetic": stores.synthetic_description,  # of `network`, which comes before it
    "calendar": _calendar,
    "reading": _reading,
    "predictors": _predictors,
    "model": _model,
    "points": read_points,
    "region": layers.region,
    "areas": layers.areas,
    "targets": layers.targets,
    "station_table": layers.station_table,
    "corrections": lambda call: layers.dated_rows(call, CORRECTIONS),
    "history": lambda call: layers.dated_rows(call, HISTORY),
    "forecast": _forecast,
    "wanted": lambda call: call.wanted(),
    # Reading the records comes before the job, and writing the outputs after it.
    "progress": lambda call: call.progress.part(0 if call.network is None else 0.1, 0.95),
    "call": lambda call: call,  # for a job that needs QGIS
}


def _argument(call: Call, name: str) -> Any:
    if name not in _COMPOSED:
        return _opened(call, call.algorithm.parameters[name.upper()])
    value = _COMPOSED[name](call)
    ground.find_gauges(call, name, value)
    return value


def arguments_for(job: Callable[..., Any], call: Call) -> dict[str, Any]:
    """The job's keywords, made in its own order. Every option is checked before any file is opened."""
    for option in call.algorithm.parameters.values():
        if option.required and not option.is_output and not call.given(option):
            raise InputError(f"{call.algorithm.title} needs {option} ({option.label}). Give it.")
        call.value(option)
    _take_profile(call)
    kinds = {name: _GROUPS.get(each.annotation) for name, each in inspect.signature(job).parameters.items()}
    parts = {name: _options_of(call, kind) if kind else [name] for name, kind in kinds.items()}
    values = {part: _argument(call, part) for each in parts.values() for part in each}
    values = ground.with_heights_in_metres(call, values)
    return {
        name: kind(**{part: values[part] for part in parts[name]}) if kind else values[name]
        for name, kind in kinds.items()
    }
