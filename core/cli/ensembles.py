"""The commands that fit a daily model and put it to work."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import options as choices
from ..errors import InputError

if TYPE_CHECKING:
    from ..workers import Workers


def numbers(text: str) -> list[float]:
    return [float(word) for word in text.replace(",", " ").split()]


def _workers(options: argparse.Namespace) -> Workers:
    from ..workers import Cluster

    return Cluster(options.scheduler) if options.scheduler else options.threads


def _check_not_replaced(out: str, *inputs: str | None) -> None:
    if any(given and Path(given).resolve() == Path(out).resolve() for given in inputs):
        raise InputError(f"--out would overwrite {out}, which is also an input. Choose another file.")


def _fit(options: argparse.Namespace) -> None:
    from ..daily.fitting import fit_daily
    from ..formats.models import save_model
    from ..jobs.records import Period
    from ..store import open_store
    from .output import tell

    _check_not_replaced(options.out, options.store)
    network = Period(options.first_year, options.last_year).cut(open_store(options.store, options.schema).network())
    save_model(model := fit_daily(network, options.method, wet_threshold=options.wet_threshold), options.out)
    tell(model.notes)
    print(options.out)


def _scenario(options: argparse.Namespace) -> None:
    from ..daily.scenario import apply_scenario
    from ..formats.models import load_model, save_model
    from .output import tell

    _check_not_replaced(options.out, options.model)
    model = apply_scenario(
        load_model(options.model), options.total_factor, options.wet_day_factor, options.variability_factor
    )
    save_model(model, options.out)
    tell(model.notes)
    print(options.out)


def _simulate(options: argparse.Namespace) -> None:
    from ..daily.forecast_rain import AnnualTargets
    from ..formats.models import load_model
    from ..formats.vectors import read_vector
    from ..jobs.simulating import plan_simulation, simulate_daily
    from .output import tell

    _check_not_replaced(options.out, options.model, options.forecast)
    forecast = AnnualTargets.of(read_vector(options.forecast)) if options.forecast else None
    span = (options.start_year, options.years, options.realizations, options.seed, options.threads)
    simulation = plan_simulation(load_model(options.model), forecast, *span)
    outcome = simulate_daily(
        simulation, options.realizations, options.out, layout=options.format, workers=_workers(options)
    )
    tell(outcome.notes)
    print(outcome.numbers["OUTPUT"])


def _risk(options: argparse.Namespace) -> None:
    from ..formats.models import load_model
    from ..formats.vectors import read_areas
    from ..jobs.risk import assess_risk
    from .output import tell, write_outputs

    simulation = load_model(options.model).simulation(options.start_year, options.years, options.seed)
    if options.name_field and not options.region:
        raise InputError("--name-field names a field of --region. Give that file too.")
    areas = read_areas(options.region, options.name_field) if options.region else {}
    asked = {"periods": options.return_periods, "durations": options.durations, "droughts": options.drought_years}
    outcome = assess_risk(
        simulation,
        areas,
        asked | {"realizations": options.realizations, "workers": _workers(options)},
        wanted=["REPORT"],
    )
    tell(outcome.notes)
    write_outputs(outcome, Path(options.out), "risk")


def _ensemble_command(commands: Any, name: str, text: str, years: int | None, realizations: int) -> Any:
    command = commands.add_parser(name, help=text)
    command.add_argument("model", help="a daily model's JSON file")
    command.add_argument("--start-year", type=int)
    command.add_argument("--years", type=int, default=years, help=f"in each realization (default: {years or 100})")
    command.add_argument("--realizations", type=int, default=realizations, help=f"default: {realizations}")
    command.add_argument("--seed", type=int)
    where = command.add_mutually_exclusive_group()
    where.add_argument("--threads", type=int, help="default: one a core, up to 8")
    where.add_argument("--scheduler", metavar="ADDRESS", help="spread the realizations over this Dask cluster")
    return command


def add_commands(commands: Any, store_help: str) -> None:
    command = commands.add_parser("fit", help="fit a daily model to a store's gauges")
    command.add_argument("store", help=store_help)
    command.add_argument("--schema")
    command.add_argument("--out", required=True, metavar="FILE", help="the model's JSON file")
    command.add_argument("--method", choices=choices.DAILY_METHODS, default=choices.DAILY_METHODS[0])
    command.add_argument("--wet-threshold", type=float, default=choices.WET_THRESHOLD_MM, help="in mm")
    command.add_argument("--first-year", type=int)
    command.add_argument("--last-year", type=int)
    command.set_defaults(run=_fit)

    command = commands.add_parser("scenario", help="change a daily model by monthly factors")
    command.add_argument("model", help="a daily model's JSON file")
    command.add_argument("--out", required=True, metavar="FILE", help="the new model's JSON file")
    for name in ("total", "wet-day", "variability"):
        command.add_argument(f"--{name}-factor", type=numbers, default=1, help="one number, or twelve with commas")
    command.set_defaults(run=_scenario)

    command = _ensemble_command(commands, "simulate", "write synthetic daily rain", None, 1)
    command.add_argument(
        "--out", required=True, metavar="FILE", help=".csv, .csv.gz, .nc, or .zip or pcp.cli for SWAT+"
    )
    command.add_argument("--format", choices=choices.SIMULATION_FORMATS, default="auto")
    command.add_argument("--forecast", metavar="FILE", help="a forecast's points, for the annual totals to follow")
    command.set_defaults(run=_simulate)

    command = _ensemble_command(commands, "risk", "return levels of storms, dry spells and droughts", 1000, 10)
    command.add_argument("--out", required=True, metavar="DIR", help="the folder for the layers and the report")
    command.add_argument("--region", metavar="FILE", help="basins")
    command.add_argument("--name-field", help="the field that names them")
    for name in ("return-periods", "durations", "drought-years"):
        command.add_argument(f"--{name}", type=numbers, default=(), help="whole numbers with commas")
    command.set_defaults(run=_risk)
