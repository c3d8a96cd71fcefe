"""The command line."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from .. import options as choices
from ..errors import IsohyetError
from ..options.declaration import spelling
from .ensembles import add_commands
from .importing import add_import_options, add_preview_option

_STORE_HELP = "a .gpkg file, a postgresql:// URI, or a service name with --schema"
_DAILY_STEPS = ("daily", "evaluation", "risk", "regional")
STEPS = ("screening", "hindcast", "annual", "normal", "areal", "shifts", "frequency", *_DAILY_STEPS)


def _add_study_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", required=True, metavar="DIR", help="the folder for the results")
    add("--store", help=f"{_STORE_HELP} (default: DIR/rain.gpkg)")
    add("--region", metavar="FILE", help="polygons to clip the maps to")
    add("--dem", metavar="FILE", help="heights in metres, for elevation drift")
    add("--method", choices=choices.ANNUAL_METHODS, default="shrunk", help="the forecast's estimator")
    add("--first-year", type=int)
    add("--last-year", type=int)
    add("--min-years", type=int, help="complete years that a gauge needs (default: 10, and 20 for a regional donor)")
    add("--max-missing-days", type=int, default=0, help="that a month may lack and still have a total")
    add("--lead-years", type=int, default=1)
    add("--months-observed", type=int, default=0, help="of the year under way, for an outlook of its total")
    add("--members", type=int, default=1000)
    add("--seed", type=int)
    add("--wet-threshold", type=float, default=choices.WET_THRESHOLD_MM, help="a day is wet with more, in mm")
    add("--no-flagged", action="store_true", help="leave out the values that screening flags")
    add("--skip", choices=STEPS, nargs="+", default=[], metavar="STEP", help=f"any of: {', '.join(STEPS)}")
    add("--crs", help="of the maps, such as EPSG:32639")
    add("--pixel-size", type=float, help="in the unit of the maps' CRS, usually metres")
    add("--interval", type=float, help="between isohyets, in mm")


def _study(options: argparse.Namespace) -> None:
    from .study import Study

    Study(options).run()


def _import(options: argparse.Namespace) -> None:
    from ..store import open_store
    from .study import import_files

    for name, value in import_files(options, open_store(options.store, options.schema)).numbers.items():
        print(f"{name}={value}")


def _runs(options: argparse.Namespace) -> None:
    from ..jobs.recording import list_runs
    from ..store import open_store

    for line in list_runs(open_store(options.store, options.schema)).notes:
        print(line)


def _copy(options: argparse.Namespace) -> None:
    from ..store import open_store
    from ..store.copying import copy_store

    places = (options.source, options.target)
    source, target = (
        open_store(place, None if place.lower().endswith(".gpkg") else options.schema) for place in places
    )
    copied = copy_store(source, target, on_conflict=options.on_conflict)
    print(*copied.notes, f"Copied {copied.gauges} gauges and {copied.runs} runs to {target.label}.", sep="\n")


def _demo(options: argparse.Namespace) -> None:
    from ..sample.basin import write_sample

    paths = write_sample(Path(options.folder) / "sample")
    print("The sample is synthetic: no value in it was observed.", file=sys.stderr)
    given = [f"--{role}={paths[role]}" for role in ("stations", "region", "dem")]
    _study(
        parser().parse_args(
            ["study", str(paths["rain"]), *given, f"--out={options.folder}", "--year-start-month=10", "--seed=1"]
        )
    )


def _sample(options: argparse.Namespace) -> None:
    from ..sample.basin import write_sample

    print(*write_sample(Path(options.folder), changed=True).values(), sep="\n")


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser("isohyet", description="Rainfall forecasts and isohyet maps from gauge records.")
    top.add_argument("--version", action="version", version=f"isohyet {__version__}")
    commands = top.add_subparsers(required=True, metavar="COMMAND")

    command = commands.add_parser("study", help="import, screen, forecast, map, test and simulate, into one folder")
    add_import_options(command)
    _add_study_options(command)
    command.set_defaults(run=_study)

    command = commands.add_parser("import", help="read gauge files into a store")
    add_import_options(command)
    add_preview_option(command)
    command.add_argument("--store", required=True, help=_STORE_HELP)
    command.set_defaults(run=_import)

    add_commands(commands, _STORE_HELP)

    command = commands.add_parser("runs", help="list a store's runs")
    command.add_argument("store", help=_STORE_HELP)
    command.add_argument("--schema")
    command.set_defaults(run=_runs)

    command = commands.add_parser("copy", help="copy a store's gauges, records and runs into another")
    command.add_argument("source", help=_STORE_HELP)
    command.add_argument("target", help=_STORE_HELP)
    command.add_argument("--schema", help="of whichever is in PostGIS")
    command.add_argument("--on-conflict", choices=choices.CONFLICT_RULES, default="stop")
    command.set_defaults(run=_copy)

    command = commands.add_parser("sample", help="write synthetic gauge files to practise on")
    command.add_argument("folder", nargs="?", default=".")
    command.set_defaults(run=_sample)

    command = commands.add_parser("demo", help="run a study on a synthetic sample")
    command.add_argument("folder", nargs="?", default="isohyet-demo")
    command.set_defaults(run=_demo)
    return top


def main(arguments: Sequence[str] | None = None) -> int:
    options = parser().parse_args(arguments)
    try:
        with spelling(str.upper):
            options.run(options)
    except IsohyetError as error:
        print(f"isohyet: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("isohyet: stopped.", file=sys.stderr)
        return 130
    return 0
