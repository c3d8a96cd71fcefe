"""Evaluating a daily model, or a file of simulated rain."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from ..daily.days import Days, daily_record
from ..daily.evaluation import compare, evaluate, shared_gauges
from ..daily.model import DailyModel
from ..daily.schemes import SchemeComparison, compare_generators
from ..daily.spells import DEFAULT_SCHEMES, fit_spells
from ..errors import InputError
from ..formats.files import FilePath
from ..formats.simulations import read_simulation, simulated_gauges
from ..network import Network
from ..options import WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..reports.evaluation import evaluation_report
from ..results import Outcome, Output, Table
from .daily import opening_on
from .maps import classed_points, first_of
from .records import Period

_GAUGES_SIDE_BY_SIDE = 6


def _side_by_side(days: Days, seed: int, progress: Progress) -> tuple[Days, SchemeComparison]:
    fullest = days.take(np.sort(np.argsort((days.state < 0).sum(axis=0), kind="stable")[:_GAUGES_SIDE_BY_SIDE]))
    fits = fit_spells(fullest, [("geometric", scheme) for scheme in DEFAULT_SCHEMES], progress.part(0, 0.5))
    models = {"geometric spells": fits.model(["geometric"] * 2), "best mixtures": fits.model(DEFAULT_SCHEMES)}
    return fullest, compare_generators(fullest, models, seed, progress.part(0.5, 1))


def evaluate_simulation(
    network: Network,
    period: Period,
    model: DailyModel | None,
    simulation: FilePath | None,
    wet_threshold: float | None,
    months: Sequence[int] | None,
    realizations: int | None,
    seed: int | None,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    seed, work = settle_seed(seed), progress.part(0, 0.8)
    if model is not None and simulation is None:
        own = (model.wet_threshold, model.months, model.rule)
        if (
            own[0] if wet_threshold is None else wet_threshold,
            months or own[1],
            own[2].changed(period.calendar, period.year_start_month),
        ) != own:
            raise InputError(
                f"The model has its own wet threshold ({own[0]:g} mm), months and years ({own[2]}). Do not set "
                "WET_THRESHOLD, MONTHS, CALENDAR or YEAR_START_MONTH with it."
            )
        records = Period(period.first_year, period.last_year, model.rule.calendar, model.rule.start_month).cut(network)
        evaluation, subject = evaluate(records, model, realizations or 30, seed, work), model.description
    elif simulation is not None and model is None:
        if realizations is not None:
            raise InputError("REALIZATIONS applies to a MODEL; a SIMULATION file is used whole. Leave it empty.")
        records, notes = shared_gauges(period.cut(network), simulated_gauges(simulation))
        threshold = WET_THRESHOLD_MM if wet_threshold is None else wet_threshold
        days, skipped = daily_record(records, threshold, months, period.rule(network))
        years = int(np.ptp(days.rule.year_of(days.dates[[0, -1]]))) + 1
        evaluation = compare(
            days, read_simulation(simulation, days.stations.ids, days.rule, years, work), None, notes + skipped
        )
        subject = Path(simulation).name
    else:
        raise InputError("Give either a MODEL or a SIMULATION file to evaluate, and not both.")
    table = classed_points(
        Table.at_gauges(evaluation.days.stations, *evaluation.table()),
        "error_percent",
        (-20, -10, -5, 5, 10, 20),
        "anomaly",
    )
    outputs: dict[str, Output] = {
        "OUTPUT": opening_on(first_of(table, "statistic"), list(evaluation.summary().statistic))
    }
    if "REPORT" in wanted:
        outputs["REPORT"] = evaluation_report(
            evaluation, subject, table.frame, *_side_by_side(evaluation.days, seed, progress.part(0.8, 1)), progress
        )
    failures = evaluation.failures()
    return Outcome(outputs, {"SEED": seed, "FAILURE_COUNT": len(failures)}, (*failures, *evaluation.notes), seed=seed)
