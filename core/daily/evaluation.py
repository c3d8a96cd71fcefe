"""The record's statistics against the spread of the same statistics in synthetic rain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..calendars import MONTH_NAMES
from ..errors import InputError
from ..immutable import Result
from ..messages import counted, info, listing, warning, with_advice
from ..network import Network
from ..options.evaluation import EVALUATED_REALIZATIONS, HOLD_OUT, USUAL_EVALUATED_REALIZATIONS
from ..options.shared import FIRST_YEAR, LAST_YEAR, MONTHS, STATIONS
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..stats.moments import nan_mean, ratio_or_nan
from ..wording import from_to
from .days import Days, daily_record, month_and_day_of_year
from .drought_statistics import (
    AT_GAUGES,
    DROUGHT_STATISTICS,
    FEWEST_YEARS,
    OF_SEASONS,
    OF_YEARS,
    Droughts,
    of_network,
    season_title,
)
from .like_record import record_as_short_as, season_only, series_like, short_series_like, years_spanned
from .model import DailyModel
from .simulation import Simulation
from .spread import INSIDE_CHANCE, Spread
from .statistics import BY_GAUGE, BY_MONTH, STATISTICS, Statistic, describe

ALL_STATISTICS = STATISTICS | DROUGHT_STATISTICS
YEARS_SEEN = "years_seen"  # the code of the note that says which of the evaluated years the fit saw

_MOST_SERIES = 1000  # the statistics of all of them are held at once
FEWEST_SERIES_FOR_A_SPREAD = 10
_COVERED_SHARE = 0.75  # of a month's days that must have values, for a simulation to cover that month

# An error up to this never fails, however sure it is.
TOLERATED_RELATIVE_ERROR = 0.05
TOLERATED_CORRELATION_ERROR = 0.03
# The share of n cases inside their ranges may fall short of nine tenths by 0.85 / sqrt(n), which is nearly three
# standard deviations of a binomial share, and always by 0.15.
_SHORTFALL_OF_ONE_CASE = 0.85
_LEAST_SHORTFALL = 0.15


class _Score(NamedTuple):
    """A row of `Evaluation.summary`."""

    statistic: str
    title: str
    observed: float
    simulated: float
    bias: float
    error: float
    inside: float
    fails: bool


def bias_and_error(statistic: Statistic, estimated: np.ndarray, observed: np.ndarray) -> tuple[float, float]:
    """The mean difference and the mean absolute one: shares of the observed mean, but absolute for correlations."""
    scale = 1 if statistic.is_correlation else max(observed.mean(), 1e-9)
    difference = estimated - observed
    return difference.mean() / scale, np.abs(difference).mean() / scale


def _score(statistic: Statistic, spread: Spread, series: int) -> _Score:
    """Judge one statistic, from its known cases in so many synthetic series."""
    cases = spread.take(spread.known)
    bias, error = bias_and_error(statistic, cases.mean, cases.observed)
    inside = cases.inside.mean()
    tolerated = TOLERATED_CORRELATION_ERROR if statistic.is_correlation else TOLERATED_RELATIVE_ERROR
    if statistic.name in DROUGHT_STATISTICS:
        # One drought reaches every gauge and several overlapping seasons, so these cases leave their ranges together,
        # and a count of them would often fail a true model.
        beyond_chance = spread.astray
    else:
        allowed_shortfall = max(_LEAST_SHORTFALL, _SHORTFALL_OF_ONE_CASE / np.sqrt(len(cases.observed)))
        beyond_chance = inside < INSIDE_CHANCE - allowed_shortfall or series < FEWEST_SERIES_FOR_A_SPREAD
    return _Score(
        statistic=statistic.name,
        title=statistic.title,
        observed=cases.observed.mean(),
        simulated=cases.mean.mean(),
        bias=bias,
        error=error,
        inside=inside,
        fails=(beyond_chance and error > tolerated) or (spread.biased and abs(bias) > tolerated),
    )


def direction_of(spread: Spread, bias: float, error: float) -> int:
    """-1 if a failing statistic is too low, 1 if it is too high, and 0 if it is off either way."""
    return int(np.sign(bias)) if spread.biased or abs(bias) > error / 2 else 0


def _drought_failure(score: _Score, spread: Spread, calendar: str) -> str:
    """In the statistic's own values, since a percentage of a share or of a percentage would mislead."""
    statistic = DROUGHT_STATISTICS[score.statistic]

    def against(simulated: float, observed: float) -> str:
        return f"{statistic.shown(simulated)} against the record's {statistic.shown(observed)}"

    if direction := direction_of(spread, score.bias, score.error):
        verdict = f"is too {'low' if direction < 0 else 'high'}: {against(score.simulated, score.observed)}"
    else:
        verdict = "is too low in some seasons and too high in others"
    known = spread.known
    if statistic.months and known.any(axis=1).sum() > 1:
        simulated = nan_mean(np.where(known, spread.mean, np.nan).T)
        observed = nan_mean(np.where(known, spread.observed, np.nan).T)
        lowest = int(np.nanargmin(simulated - observed))
        if simulated[lowest] < observed[lowest]:
            season = season_title(lowest, statistic.months, calendar)
            verdict += f". It falls shortest in {season}, with {against(simulated[lowest], observed[lowest])}"
    return warning("statistic_fails", f"The {score.title} {verdict}.")


def _case_table(statistic: Statistic, spread: Spread) -> pd.DataFrame:
    """A row for each known case of a statistic by gauge, or by month and gauge."""
    if statistic.cases == "month":
        month_index, gauge = np.nonzero(spread.known)
        month = pd.array(month_index + 1, "Int64")
    else:
        gauge = np.flatnonzero(spread.known)
        month = pd.array([None] * len(gauge), "Int64")
    cases = spread.take(spread.known)
    return pd.DataFrame(
        {
            "statistic": statistic.name,
            "month": month,
            "observed": cases.observed,
            "simulated": cases.mean,
            "p05": cases.low,
            "p95": cases.high,
            "inside": cases.inside.astype(int),
            "error_percent": 100 * ratio_or_nan(cases.mean - cases.observed, np.abs(cases.observed)),
            "gauge": gauge,
        }
    )


@dataclass(frozen=True, eq=False, repr=False)
class Evaluation(Result):
    """How synthetic rain compares with a record.

    Attributes:
        days: The record, in the months that were compared.
        spreads: For each statistic by name, the record's values beside those of the synthetic series.
        realizations: The number of those series.
        seed: Of the simulation, if it was drawn here.
        notes: What was left out, and what makes the comparison doubtful.
    """

    days: Days
    spreads: dict[str, Spread]
    realizations: int
    seed: int | None
    notes: tuple[str, ...]

    def summary(self) -> pd.DataFrame:
        """A row for each statistic that could be judged, the worst first.

        `observed` and `simulated` are means over the cases. `bias` and `error` are the mean and the mean absolute
        difference between them, as shares of the observed mean, but absolute for correlations. `inside` is the share
        of cases in which the record lies inside the simulated 90% range.

        A statistic `fails` if its error is over 5% (0.03 for a correlation) and the record lies outside its range
        clearly more than once in ten; or if its bias is that large and beyond chance. With under ten series, the size
        of the error is enough. For seasons and runs of dry years, the record's distance from the series is tested in
        place of the count of cases outside.
        """
        scores = []
        for name, statistic in ALL_STATISTICS.items():
            if self.spreads[name].known.any():
                scores.append(_score(statistic, self.spreads[name], self.realizations))
        frame = pd.DataFrame(scores, columns=list(_Score._fields))
        return frame.sort_values(["fails", "error"], ascending=False, ignore_index=True)

    def failures(self) -> list[str]:
        """A warning for each statistic that fails, the worst first."""
        failed = self.summary().query("fails")
        return [self._failure(_Score(*row)) for row in failed.itertuples(index=False)]

    def _failure(self, score: _Score) -> str:
        if score.statistic in DROUGHT_STATISTICS:
            return _drought_failure(score, self.spreads[score.statistic], self.days.rule.calendar)
        form = ".2f" if STATISTICS[score.statistic].is_correlation else ".0%"
        mostly_one_way = abs(score.bias) > score.error / 2
        if mostly_one_way:
            verdict = f"too {'low' if score.bias < 0 else 'high'} by {abs(score.bias):{form}}"
        else:
            verdict = f"off by {score.error:{form}}, either way"
        if self.realizations >= FEWEST_SERIES_FOR_A_SPREAD and self.spreads[score.statistic].known.sum() > 1:
            verdict += f"; the record is outside the simulated range in {1 - score.inside:.0%} of cases"
        return warning("statistic_fails", f"The {score.title} is {verdict}.")

    def table(self) -> tuple[pd.DataFrame, np.ndarray]:
        """A row for each statistic, month and gauge; and the position of each row's gauge in `days.stations`.

        The columns are `statistic`, `month` (from 1, or empty), `observed`, `simulated`, the range `p05` to `p95`,
        whether the record is `inside` it, and `error_percent`. Statistics of pairs and of the network have no rows.
        A season's `month` is its first.
        """
        at_gauges = (*BY_GAUGE, *BY_MONTH, *AT_GAUGES)
        tables = [_case_table(statistic, self.spreads[statistic.name]) for statistic in at_gauges]
        frame = pd.concat(tables, ignore_index=True)
        gauges = frame.pop("gauge").to_numpy()
        return frame, gauges


def _in_simulated_months(record: Days, run: Network) -> tuple[Days, list[str]]:
    """The record in the months that a run covers: a generator of the rainy season is not judged on the whole year."""
    calendar = record.rule.calendar
    month_index, _ = month_and_day_of_year(run.dates, calendar)
    has_values = ~np.isnan(run.values).all(axis=1)
    days_with_values = np.bincount(month_index, weights=has_values, minlength=12)
    covered = days_with_values > _COVERED_SHARE * np.bincount(month_index, minlength=12)
    months = tuple(month for month in record.months if covered[month - 1])
    if not months:
        raise InputError(f"The simulation has no rain in the months to evaluate. Check its values, and {MONTHS}.")
    notes: list[str] = []
    if months != record.months:
        names = "/".join(MONTH_NAMES[calendar][month - 1] for month in record.rule.months if month in months)
        text = f"The simulation covers only {names}, so only those months are compared."
        notes.append(info("simulated_months_only", text))
    return season_only(replace(record, months=months)), notes


def _series_notes(record: Days, series_days: list[int]) -> Iterator[str]:
    """What the number and the lengths of the synthetic series mean for the comparison."""
    count = len(series_days)
    if count == _MOST_SERIES:
        yield info("series_limit", f"Only the first {_MOST_SERIES:,} series of the record's length were used.")
    if count < FEWEST_SERIES_FOR_A_SPREAD:
        yield warning(
            "few_series",
            phrase(
                "Too few series ({count}) to show a spread, so failures are judged by their size alone, and faults of "
                "seasons and of runs of dry years can hardly be found.",
                count=count,
            ),
        )
    if any(days < len(record.dates) / 2 for days in series_days):
        yield warning(
            "short_series",
            phrase("The series are much shorter than the record, so their spread is too wide to be a strict test."),
        )


def _unjudged_notes(spreads: dict[str, Spread]) -> Iterator[str]:
    """Names the statistics that have cases, but no value for any of them."""
    unjudged = [name for name in ALL_STATISTICS if spreads[name].known.size and not spreads[name].known.any()]
    groups = []
    for title, group in (("rainy seasons", OF_SEASONS), ("runs of dry years", OF_YEARS)):
        names = [name for statistic in group for name in (statistic.name, of_network(statistic.name))]
        if not any(spreads[name].known.any() for name in names):
            unjudged = [name for name in unjudged if name not in names]
            groups.append(title)
    titles = [*(ALL_STATISTICS[name].title for name in unjudged), *groups]
    if titles:
        yield warning("statistics_not_judged", f"Too few whole years or months to judge the {'; the '.join(titles)}.")


class _DroughtComparison:
    """Gathers the droughts of series of one length, that of the first: a longer one would hold a worse drought.

    If they are shorter than the record, the record is cut to their length, and they get the gaps of that part.
    """

    def __init__(self, record: Days, first_series: Days) -> None:
        self._series_years = years_spanned(first_series)
        self._is_cut = self._series_years < years_spanned(record)
        self._droughts = Droughts(record_as_short_as(first_series, record) if self._is_cut else record)
        self._simulated: list[dict[str, np.ndarray]] = []

    def add(self, series: Days) -> None:
        if years_spanned(series) == self._series_years:
            alike = short_series_like(self._droughts.record, series) if self._is_cut else series
            self._simulated.append(self._droughts.describe(alike))

    def spreads(self) -> dict[str, Spread]:
        return self._droughts.spreads(self._simulated)

    def notes(self) -> Iterator[str]:
        if self._is_cut and self._series_years >= FEWEST_YEARS:
            record = self._droughts.record
            first_year, last_year = record.rule.year_of(record.dates[[0, -1]])
            yield warning(
                "droughts_of_part",
                f"The series are shorter than the record, so seasons and runs of dry years are compared with "
                f"{first_year} to {last_year} alone. Simulate as many years as the record has.",
            )


def compare(days: Days, runs: Iterable[Network], seed: int | None = None, notes: Iterable[str] = ()) -> Evaluation:
    """Set a record against realizations of synthetic rain.

    Args:
        days: The record.
        runs: Daily networks with the record's gauges, of any dates. Each is cut into series of the record's length.
        seed: That of the runs, to report.
        notes: Earlier ones, which those of the comparison follow.
    """
    runs = iter(runs)
    first_run = next(runs, None)
    if first_run is None:
        raise InputError("The simulation has no realization. Give a file written by Simulate daily rainfall.")
    record, month_notes = _in_simulated_months(days, first_run)
    every_series = chain.from_iterable(series_like(record, run) for run in chain([first_run], runs))
    first_series = next(every_series)
    droughts = _DroughtComparison(record, first_series)
    simulated = []
    series_days = []
    for series in islice(chain([first_series], every_series), _MOST_SERIES):
        simulated.append(describe(series))
        series_days.append(len(series.dates))
        droughts.add(series)
    spreads = {}
    for name, observed in describe(record).items():
        spreads[name] = Spread.of(observed, [statistics[name] for statistics in simulated])
    spreads |= droughts.spreads()
    return Evaluation(
        days=record,
        spreads=spreads,
        realizations=len(simulated),
        seed=seed,
        notes=(*notes, *month_notes, *_series_notes(record, series_days), *droughts.notes(), *_unjudged_notes(spreads)),
    )


def shared_gauges(network: Network, simulated: Iterable[str]) -> tuple[Network, list[str]]:
    """The records of the gauges that have these simulated ids, and a note that names the others."""
    simulated_ids = set(simulated)
    shared = [station_id for station_id in network.stations.ids if station_id in simulated_ids]
    absent = [station_id for station_id in network.stations.ids if station_id not in simulated_ids]
    if not shared:
        raise InputError(
            f"None of these gauges was simulated: those are {listing(sorted(simulated_ids))}. Choose the matching "
            f"{STATIONS}."
        )
    notes: list[str] = []
    if absent:
        notes.append(info("gauges_not_simulated", f"Not simulated, and so not evaluated: {listing(absent, most=100)}."))
    return network.select(shared), notes


def _years_seen_note(years: np.ndarray, first_fitted: int, last_fitted: int) -> str:
    """Which of the evaluated `years` the fit saw, and what the scores therefore show."""
    seen = years[(years >= first_fitted) & (years <= last_fitted)]
    evaluated = counted(len(years), "evaluated year")
    if not len(seen):
        text = f"The model was fitted on none of the {evaluated}, so the scores are those of unseen years."
    elif len(seen) < len(years):
        text = (
            f"The model was fitted on {len(seen)} of the {evaluated}, {seen[0]} to {seen[-1]}, so the scores mix seen "
            "and unseen years."
        )
    else:
        text = (
            f"The model was fitted on all of the {evaluated}, {seen[0]} to {seen[-1]}, so the scores show how well it "
            f"copies them, and not how well it predicts others. {HOLD_OUT} scores a fit on unseen years."
        )
    return info(YEARS_SEEN, text)


def _model_notes(model: DailyModel, record: Days) -> Iterator[str]:
    """Which years the model has seen, and reasons why a sound model may yet differ from this record."""
    years = np.unique(record.rule.year_of(record.dates[record.observed.any(axis=1)]))
    first_year, last_year = years[[0, -1]]
    earliest_regime = model.earlier[0] if model.earlier else model
    first_fitted, _ = earliest_regime.period
    _, last_fitted = model.period
    yield _years_seen_note(years, first_fitted, last_fitted)
    if first_year < first_fitted or last_year > last_fitted:
        yield warning(
            "years_not_fitted",
            with_advice(
                phrase(
                    "The model was fitted to {fitted}, and this record runs from {recorded}, so a change between "
                    "them counts as an error.",
                    fitted=from_to(first_fitted, last_fitted),
                    recorded=from_to(first_year, last_year),
                ),
                phrase(
                    "{first_year} and {last_year} choose the years to compare.",
                    first_year=FIRST_YEAR,
                    last_year=LAST_YEAR,
                ),
            ),
        )
    if model.is_scenario:
        yield warning(
            "scenario_evaluated", phrase("This model is a scenario, so it is meant to differ from the record.")
        )


def evaluate(
    network: Network,
    model: DailyModel,
    realizations: int = USUAL_EVALUATED_REALIZATIONS,
    seed: int | None = None,
    progress: Progress = SILENT,
) -> Evaluation:
    """Simulate the record's own dates, give each realization the record's gaps, and compare their statistics.

    Args:
        network: Daily records. Only the gauges that the model has are compared, with its wet threshold and months.
        model: The generator to judge.
        realizations: How many to draw, at most 1,000. Under ten cannot show a spread.
        seed: Of the simulation; drawn afresh if None.
        progress: Is told the share done, and may cancel.

    Returns:
        The comparison. Its `summary()` has a row for each statistic, and its `failures()` say what fails in words.
    """
    EVALUATED_REALIZATIONS.check(realizations)
    network, not_simulated = shared_gauges(network, model.stations.ids)
    record, skipped = daily_record(network, model.wet_day, model.months, model.rule)
    simulation = Simulation(model, record.dates[0], len(record.dates), seed)
    runs = (simulation.network(number) for number in progress.over(range(1, realizations + 1)))
    return compare(record, runs, simulation.seed, notes=[*not_simulated, *_model_notes(model, record), *skipped])
