"""Forecasts of past years, each from the years before it alone, scored against what fell."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..aggregate import AnnualTotals
from ..errors import InputError
from ..messages import Note, counted, info, listing, warning
from ..network import Network
from ..options.annual import LEAD_YEARS, MIN_YEARS, PREDICTORS, TRAINING_YEARS
from ..options.shared import FIRST_YEAR, LARGEST_INTEGER, LAST_YEAR
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from ..stations import Stations
from .dependence import evenly_spaced
from .forecast import Forecast
from .plan import ForecastPlan
from .predictors import index_names, index_notes
from .verification import FEWEST_TESTED_YEARS, THESE_GAUGES, Hindcast, Standing, verification_cases

_USUAL_TRAINING_YEARS = 30  # the length of a climate normal
_AMPLE_TESTED_YEARS = 15  # with fewer, the user is warned that the scores are rough
# The hindcast that goes with a forecast is kept this small, to be quick.
_QUICK_MEMBERS = 200
_QUICK_GAUGES = 100
_YEARS_AHEAD_TESTED = 2  # beyond two, a forecast is the climate
_MOST_YEARS_NAMED = 100
_MOST_GAUGES_NAMED = 1000


class Skill(NamedTuple):
    """How forecasts like a given one fared in past years: in a sentence, and as a class."""

    verdict: Note
    standing: Standing


def hindcast(
    network: Network,
    plan: ForecastPlan | None = None,
    training_years: int | None = None,
    seed: int | None = None,
    progress: Progress = SILENT,
) -> Hindcast:
    """Forecast each past year from the `training_years` that end `plan.lead_years` before it, and score the forecasts.

    Everything is fitted anew each time: the choice of gauges, gap filling, trends, transforms and predictors. Only
    complete totals are scored. A year that cannot be forecast is skipped with a warning, and five must remain.

    Args:
        network: The records (mm).
        plan: How to forecast; by default a year ahead, with the network model.
        training_years: If None, 30, or two thirds of a shorter record, but no fewer than `plan.min_years`.
        seed: If None, one is drawn, and kept in the result.
    """
    plan = plan or ForecastPlan()
    seed = settle_seed(seed)
    if plan.predictors and plan.lead_years > 1:
        raise InputError(f"{PREDICTORS} bear on the first year ahead alone. Set {LEAD_YEARS} to 1, or leave them out.")
    totals = network.annual_totals(plan.rule, plan.completeness)
    training_years, years = _training_and_test_years(totals, plan, training_years)

    cases_by_year = []
    skipped: dict[int, str] = {}  # each year that could not be forecast, and why
    lacking_predictor = []
    quiet = progress.cancel_only()
    gauge_by_gauge = replace(plan, jointly=False)
    for year in progress.over(years):
        origin = year - plan.lead_years
        try:
            forecast = gauge_by_gauge.forecast(
                network,
                first_year=origin - training_years + 1,
                last_year=origin,
                seed=(seed + year) % LARGEST_INTEGER,
                progress=quiet,
            )
        except InputError as error:
            skipped[year] = str(error)
            continue
        gauges = network.stations.positions(forecast.model.stations.ids)
        observed = totals.values[year - totals.years[0], gauges]
        if forecast.years[-1] != year or np.isnan(observed).all():
            skipped[year] = phrase(
                "No gauge had enough years, a total in the origin year and one in the year forecast."
            )
            continue
        cases = verification_cases(forecast, observed).assign(gauge=gauges)
        cases_by_year.append(cases[~np.isnan(observed)])
        if len(forecast.predictors) < len(index_names(plan.predictors)):
            lacking_predictor.append(year)

    if len(cases_by_year) < FEWEST_TESTED_YEARS:
        raise InputError(
            f"Only {len(cases_by_year)} of {len(years)} years could be forecast, and {FEWEST_TESTED_YEARS} are needed. "
            f"{_latest_reason(skipped)}"
        )
    cases = pd.concat(cases_by_year, ignore_index=True)
    notes = (
        *index_notes(plan.predictors),
        _summary_note(cases, training_years),
        *_year_warnings(skipped, lacking_predictor),
        *_sample_warnings(cases, network.stations, plan),
    )
    return Hindcast(
        plan=plan, stations=network.stations, training_years=training_years, cases=cases, seed=seed, notes=notes
    )


def measured_skill(network: Network, plan: ForecastPlan, forecast: Forecast, progress: Progress = SILENT) -> Note:
    """One sentence on how forecasts of the first year ahead fared at the forecast's gauges, up to its origin.

    It comes from a hindcast with at most 100 of the gauges and 200 members.
    """
    return _skill_at_lead(network, plan, forecast, lead=1, by_regression=False, progress=progress).verdict


def skill_by_year(
    network: Network, plan: ForecastPlan, forecast: Forecast, *, quickly: bool, progress: Progress = SILENT
) -> list[Skill]:
    """The skill for each of the forecast's years, as in `measured_skill`. Only the first two are tested.

    Nine tenths of a hindcast's time go to fitting the network model anew for each year. So the second year, and with
    `quickly` the first too, is tested with the gaps filled by regression, if the records are long enough for that.
    """
    skills = [_skill_at_lead(network, plan, forecast, lead=1, by_regression=quickly, progress=progress.part(0, 0.8))]
    if len(forecast.years) > 1:
        second = _skill_at_lead(network, plan, forecast, lead=2, by_regression=True, progress=progress.part(0.8, 1))
        skills.append(second)
    text = phrase("The skill so far ahead was not checked, so do not take it to be better than climatology.")
    untested = Skill(info("skill_not_measured", text), "not_tested")
    return skills + [untested] * len(forecast.years[_YEARS_AHEAD_TESTED:])


def _skill_at_lead(
    network: Network, plan: ForecastPlan, forecast: Forecast, *, lead: int, by_regression: bool, progress: Progress
) -> Skill:
    totals = forecast.model.prepared.totals
    ids = forecast.model.stations.ids
    chosen = [ids[position] for position in evenly_spaced(len(ids), _QUICK_GAUGES)]
    past = network.select(chosen).between(int(totals.years[0]), forecast.model.origin_year, totals.rule)

    training_years = None
    if plan.method == "matalas":
        # The published estimator lives on its length of record, so it is tested on nearly as much as it was given.
        training_years = max(plan.min_years, 3 * len(totals.years) // 4, len(ids) + 2)
    small_plan = replace(
        plan,
        lead_years=lead,
        months_observed=forecast.months_observed,
        members=min(plan.members, _QUICK_MEMBERS),
        predictors=plan.predictors if lead == 1 else None,
    )
    methods = ["shrunk", "network"] if by_regression and plan.method == "network" else [plan.method]
    for method in methods:
        with suppress(InputError):
            tested = hindcast(past, replace(small_plan, method=method), training_years, forecast.seed, progress)
            where = _gauges_tested(tested, plan, gauge_count=len(ids))
            return Skill(tested.verdict(where), tested.standing)
    text = phrase(
        "The skill of this forecast could not be measured, because these {years} years leave fewer than {fewest} to "
        "test it on, so do not take it to be better than climatology.",
        years=len(totals.years),
        fewest=FEWEST_TESTED_YEARS,
    )
    return Skill(info("skill_not_measured", text), "not_tested")


def _gauges_tested(tested: Hindcast, plan: ForecastPlan, *, gauge_count: int) -> str:
    """Where a forecast of this plan was tested, and in what the test differs from it."""
    scored = tested.cases.gauge.nunique()
    where = THESE_GAUGES if scored == gauge_count else phrase("{count} of these gauges", count=scored)
    if tested.plan.method != plan.method:
        where = phrase("{gauges} (with gaps filled by regression)", gauges=where)
    if plan.lead_years == 1:
        return where
    if not tested.plan.months_observed:
        return phrase("{gauges}, {years} ahead", gauges=where, years=counted(tested.plan.lead_years, "year"))
    if tested.plan.lead_years == 1:
        return phrase("{gauges}, for the year under way", gauges=where)
    return phrase("{gauges}, for the year after the one under way", gauges=where)


def _training_and_test_years(
    totals: AnnualTotals, plan: ForecastPlan, training_years: int | None
) -> tuple[int, list[int]]:
    """The number of training years, and the years that have a total and that many years before their origin."""
    observed_years = totals.years[~np.isnan(totals.values).all(axis=1)].tolist()
    record_length = observed_years[-1] - observed_years[0] + 1 if observed_years else 0
    if training_years is None:
        training_years = max(plan.min_years, min(_USUAL_TRAINING_YEARS, 2 * record_length // 3))
    TRAINING_YEARS.check(training_years)
    if training_years < plan.min_years:
        raise InputError(
            f"{TRAINING_YEARS} is {training_years}, under the {plan.min_years} of {MIN_YEARS}. Raise the one or lower "
            "the other."
        )
    years_before = training_years + plan.lead_years - 1
    test_years = [year for year in observed_years if year - years_before >= observed_years[0]]
    if len(test_years) < FEWEST_TESTED_YEARS:
        raise InputError(
            f"The records span {counted(record_length, 'year')}, which after {training_years} of training leaves "
            f"{len(test_years)} to test, and {FEWEST_TESTED_YEARS} are needed. Lower {TRAINING_YEARS} and {MIN_YEARS}, "
            f"or widen {FIRST_YEAR} and {LAST_YEAR}."
        )
    return training_years, test_years


def _latest_reason(skipped: dict[int, str]) -> str:
    year = max(skipped)
    return phrase("In {year}: {reason}", year=year, reason=skipped[year])


def _summary_note(cases: pd.DataFrame, training_years: int) -> Note:
    text = (
        f"{counted(cases.year.nunique(), 'year')} from {cases.year.min()} to {cases.year.max()} were each forecast "
        f"from {training_years} earlier years, giving {len(cases):,} totals to score at "
        f"{counted(cases.gauge.nunique(), 'gauge')}."
    )
    return info("hindcast_years", text)


def _year_warnings(skipped: dict[int, str], lacking_predictor: list[int]) -> list[Note]:
    notes = []
    if skipped:
        years = listing(skipped, _MOST_YEARS_NAMED)
        text = phrase("Not forecast: {years}. {reason}", years=years, reason=_latest_reason(skipped))
        notes.append(warning("years_not_forecast", text))
    if lacking_predictor:
        years = listing(lacking_predictor, _MOST_YEARS_NAMED)
        text = phrase("A predictor was left out, for lack of values before the forecast date, in {years}.", years=years)
        notes.append(warning("predictor_left_out", text))
    return notes


def _sample_warnings(cases: pd.DataFrame, stations: Stations, plan: ForecastPlan) -> list[Note]:
    notes = []
    unscored = np.setdiff1d(np.arange(len(stations)), cases.gauge)
    if len(unscored):
        names = stations.named(unscored, _MOST_GAUGES_NAMED)
        needed = (
            phrase("earlier records") if plan.method == "network" else counted(plan.min_years, "complete training year")
        )
        text = phrase("Never scored, for lack of {needed} and a total: {names}.", needed=needed, names=names)
        notes.append(warning("gauges_not_scored", text))
    year_count = cases.year.nunique()
    if year_count < _AMPLE_TESTED_YEARS:
        text = phrase("{count} years are few: the scores and their intervals are rough.", count=year_count)
        notes.append(warning("few_years_tested", text))
    return notes
