"""The work of each command. All of it goes through the algorithms' own jobs."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..options.catalog import ALGORITHMS, standalone_algorithm
from ..options.declaration import Algorithm
from ..options.grids import GRID, SERIES
from ..options.shared import REPORT
from ..running.execution import Results, execute
from ..running.standalone import StandaloneCall
from ..sample.basin import write_sample
from ..store import Store, open_store
from ..store.runs import to_json
from .flags import given_options
from .output import FolderCall, tell
from .study import Study
from .usage import algorithm_help, general_help


def _run(algorithm_id: str, arguments: Namespace, **more: Any) -> Results:
    """Run an algorithm with the options that the flags gave, and these."""
    return execute(StandaloneCall(ALGORITHMS[algorithm_id], given_options(arguments) | more, listener=tell))


def _named_values(algorithm: Algorithm, words: Sequence[str]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for word in words:
        name, equals, value = word.partition("=")
        name = name.upper()
        if not equals or not name.isidentifier():  # the word is not shown, since it may be a URI with a password
            raise InputError("Give each option as NAME=value, such as STATIONS=rain.gpkg, with no space around the =.")
        option = algorithm.parameters.get(name)
        if option is not None and option.kind == "files":
            values.setdefault(name, []).append(value)
        elif name in values:
            raise InputError(f"{name} is given twice. Keep one, and put commas between the items of a list.")
        else:
            values[name] = value
    return values


def run(arguments: Namespace) -> None:
    """Any algorithm, with the toolbox's names. It prints the results and the notes as JSON."""
    if arguments.algorithm is None:
        print(general_help())
        return
    algorithm = standalone_algorithm(arguments.algorithm)
    if arguments.help:
        print(algorithm_help(algorithm))
        return
    results = execute(StandaloneCall(algorithm, _named_values(algorithm, arguments.options), listener=tell))
    values = {name: value.label if isinstance(value, Store) else value for name, value in results.items()}
    notes = [{"level": note.level, "code": note.code, "text": note} for note in results.notes]
    print(json.dumps(json.loads(to_json(values | {"notes": notes})), indent=2))


def study(arguments: Namespace) -> None:
    """The whole job into one folder."""
    folder = Path(arguments.out)
    store = open_store(arguments.store or folder / "rain.gpkg", arguments.schema)
    options = given_options(arguments) | ({"USE_FLAGGED": False} if arguments.no_flagged else {})
    Study(store, folder, options, skipped=arguments.skip).run()


def demo(arguments: Namespace) -> None:
    """A study of the synthetic sample."""
    folder = Path(arguments.folder)
    paths = write_sample(folder / "sample")
    print("The sample is synthetic: no value in it was observed.", file=sys.stderr)
    options = {
        "FILES": paths["rain"],
        "STATION_TABLE": paths["stations"],
        "REGION": paths["region"],
        "DEM": paths["dem"],
        "YEAR_START_MONTH": 10,
        "SEED": 1,
    }
    Study(open_store(folder / "rain.gpkg"), folder, options).run()


def sample(arguments: Namespace) -> None:
    """Write the synthetic sample."""
    print(*write_sample(Path(arguments.folder), changed=True).values(), sep="\n")


def import_files(arguments: Namespace) -> None:
    """Import rainfall."""
    results = _run("import_rainfall", arguments, STORE=open_store(arguments.store, arguments.schema))
    for name, value in results.numbers.items():
        print(f"{name}={value}")


def fit(arguments: Namespace) -> None:
    """Fit daily model."""
    store = open_store(arguments.store, arguments.schema)
    print(_run("fit_daily_model", arguments, STATIONS=store, SAVE_RUN=False)["MODEL"])


def scenario(arguments: Namespace) -> None:
    """Apply scenario."""
    print(_run("apply_scenario", arguments, SAVE_RUN=False)["OUTPUT"])


def simulate(arguments: Namespace) -> None:
    """Simulate daily rainfall."""
    print(_run("simulate_daily", arguments, SAVE_RUN=False)["OUTPUT"])


def risk(arguments: Namespace) -> None:
    """Assess risk."""
    options = given_options(arguments) | {"REPORT": True, "SAVE_RUN": False}
    folder = Path(arguments.out)
    execute(
        FolderCall(ALGORITHMS["assess_risk"], options, folder=folder, stem="risk", without=["MODEL"], listener=tell)
    )


def grid(arguments: Namespace) -> None:
    """Grid rainfall."""
    outputs = [option.name for option in (GRID, SERIES, REPORT) if option.name in given_options(arguments)]
    if not outputs:
        raise InputError(f"Nothing would be written. Give {GRID}, {SERIES} or {REPORT}.")
    results = _run("grid_rainfall", arguments, STATIONS=open_store(arguments.store, arguments.schema), SAVE_RUN=False)
    print(*(results[name] for name in outputs), sep="\n")


def runs(arguments: Namespace) -> None:
    """List runs."""
    store = open_store(arguments.store, arguments.schema)
    execute(StandaloneCall(ALGORITHMS["list_runs"], {"STATIONS": store}, listener=print))


def copy(arguments: Namespace) -> None:
    """Copy store."""
    source, target = (
        open_store(place, None if place.lower().endswith(".gpkg") else arguments.schema)
        for place in (arguments.source, arguments.target)
    )
    options = given_options(arguments) | {"STATIONS": source, "STORE": target}
    results = execute(StandaloneCall(ALGORITHMS["copy_store"], options, listener=print))
    print(f"Copied {results['STATION_COUNT']} gauges and {results['RUN_COUNT']} runs to {target.label}.")
