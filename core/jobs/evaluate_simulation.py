"""Evaluate simulation."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..calendars import season
from ..daily.days import Days, daily_record
from ..daily.evaluation import YEARS_SEEN, Evaluation, compare, evaluate, shared_gauges
from ..daily.hold_out import evaluate_held_out
from ..daily.like_record import years_spanned
from ..daily.model import DailyModel
from ..daily.occurrence_comparison import SchemeComparison, compare_generators
from ..daily.spells import DEFAULT_SCHEMES, fit_spells
from ..daily.wet_day import WetDay
from ..errors import InputError
from ..importer.simulations import read_simulation, simulated_gauges
from ..messages import info
from ..network import Network
from ..options.daily import WET_RULE
from ..options.evaluation import HOLD_OUT, SIMULATION, USUAL_EVALUATED_REALIZATIONS
from ..options.shared import CALENDAR, FIRST_YEAR, LAST_YEAR, MONTHS, WET_THRESHOLD, YEAR_START_MONTH
from ..options.simulation import MODEL, REALIZATIONS
from ..phrases import phrase
from ..progress import Progress
from ..randomness import settle_seed
from ..reports.evaluation import evaluation_report
from ..results import Outcome, Output, Table
from .common.daily_maps import evaluation_layer
from .common.files import ModelFile
from .common.period import Period

_GAUGES_SIDE_BY_SIDE = 6  # fitting spells is slow, and the report has room for no more


def evaluate_simulation(
    *,
    network: Network,
    period: Period,
    model: ModelFile | None,
    simulation: Path | None,
    wet_threshold: float | None,
    wet_rule: str,
    months: Sequence[int],
    realizations: int | None,
    hold_out: str,
    seed: int | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The record against synthetic rain, which is drawn from a model or read from a file."""
    seed = settle_seed(seed)
    comparing = progress.part(0, 0.8)
    held_out = None
    if model is not None and simulation is None:
        _check_agrees_with(model.model, period, wet_threshold=wet_threshold, wet_rule=wet_rule, months=months)
        rule = model.model.rule
        records = replace(period, calendar=rule.calendar, year_start_month=rule.start_month).cut(network)
        realizations = realizations or USUAL_EVALUATED_REALIZATIONS
        if hold_out != "none":
            held_out = evaluate_held_out(
                records, model.model, hold_out, realizations=realizations, seed=seed, progress=progress.part(0, 0.5)
            )
            comparing = progress.part(0.5, 0.8)
        evaluation = evaluate(records, model.model, realizations=realizations, seed=seed, progress=comparing)
        subject = model.model.description
        source: str = phrase("the {method} generator", method=model.model.method)
        source_notes = model.model.notes
        year_notes = rule.split_season(model.model.months)
    elif simulation is not None and model is None:
        if realizations is not None:
            raise InputError(f"{REALIZATIONS} applies to a {MODEL}; a {SIMULATION} file is used whole. Leave it empty.")
        if hold_out != "none":
            raise InputError(
                f"{HOLD_OUT} fits a {MODEL} again, which a {SIMULATION} file does not hold. Give its model instead, or "
                f"set {HOLD_OUT} to none and choose the unseen years with {FIRST_YEAR} and {LAST_YEAR}."
            )
        wet_day = WetDay.of(WET_THRESHOLD.default if wet_threshold is None else wet_threshold, wet_rule)
        period, year_notes = period.for_season(network, months)
        evaluation = _of_file(simulation, network, period, wet_day=wet_day, months=months, progress=comparing)
        subject = source = simulation.name
        source_notes = ()
    else:
        raise InputError(f"Give either a {MODEL} or a {SIMULATION} file to evaluate, and not both.")

    table = evaluation_layer(evaluation, source, notes=[*network.notes, *source_notes, *year_notes])
    outputs: dict[str, Output] = {"OUTPUT": table}
    if "REPORT" in wanted:
        fullest, comparison = _generators_side_by_side(evaluation.days, seed, progress.part(0.8, 1))
        outputs["REPORT"] = evaluation_report(
            evaluation,
            subject,
            table=table.frame,
            fullest=fullest,
            comparison=comparison,
            progress=progress,
            held_out=held_out,
        )
    failures = evaluation.failures()
    numbers: dict[str, float] = {"SEED": seed, "FAILURE_COUNT": len(failures)}
    notes = [*failures, *year_notes, *evaluation.notes]
    if held_out is not None:
        outputs["SCORES"] = Table(held_out.scores)
        numbers |= {name.upper(): error for name, error in held_out.mean_errors().items()}
        notes += held_out.notes
    elif "SCORES" in wanted:
        notes.append(info("no_scores", f"There is no table of scores on unseen years, since {HOLD_OUT} is none."))
    return Outcome(outputs, numbers=numbers, notes=tuple(notes), seed=seed)


def _check_agrees_with(
    model: DailyModel, period: Period, *, wet_threshold: float | None, wet_rule: str, months: Sequence[int]
) -> None:
    same_rule = wet_rule in (WET_RULE.default, model.wet_day.rule)
    same_threshold = same_rule and wet_threshold in (None, model.wet_day.given_threshold)
    same_months = not months or season(months) == model.months
    asked = model.rule.changed(period.calendar, period.year_start_month)
    # The options that fitted the model agree with it, although the fit may have moved the year to hold their season.
    same_years = model.rule in (asked, asked.for_season(months), asked.for_months(model.months))
    if not (same_threshold and same_months and same_years):
        raise InputError(
            f"The model has its own wet threshold ({model.wet_day.name}), months and years ({model.rule}). "
            f"Do not set {WET_THRESHOLD}, {WET_RULE}, {MONTHS}, {CALENDAR} or {YEAR_START_MONTH} with it."
        )


def _of_file(
    path: Path, network: Network, period: Period, *, wet_day: WetDay, months: Sequence[int], progress: Progress
) -> Evaluation:
    records, gauge_notes = shared_gauges(period.cut(network), simulated_gauges(path))
    days, record_notes = daily_record(records, wet_day, months, period.rule(network))
    pieces = read_simulation(path, days.stations.ids, rule=days.rule, years=years_spanned(days), progress=progress)
    text = "A simulation file does not say which years its model was fitted on. Scores on those years flatter a model."
    return compare(days, pieces, notes=[info(YEARS_SEEN, text), *gauge_notes, *record_notes])


def _generators_side_by_side(days: Days, seed: int, progress: Progress) -> tuple[Days, SchemeComparison]:
    """The fullest gauges, and how Markov, geometric and mixture generators do there."""
    missing_days = (days.state < 0).sum(axis=0)
    fullest = days.take(np.sort(np.argsort(missing_days, kind="stable")[:_GAUGES_SIDE_BY_SIDE]))
    fits = fit_spells(fullest, [("geometric", scheme) for scheme in DEFAULT_SCHEMES], progress.part(0, 0.5))
    models = {"geometric spells": fits.model(["geometric", "geometric"]), "best mixtures": fits.model(DEFAULT_SCHEMES)}
    return fullest, compare_generators(fullest, models, seed=seed, progress=progress.part(0.5, 1))
