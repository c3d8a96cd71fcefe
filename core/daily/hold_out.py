"""Scores of a daily generator on years that its fit did not see."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..aggregate import MOSTLY_OBSERVED, Periods
from ..errors import InputError
from ..immutable import Result
from ..messages import counted, info, listing, warning
from ..network import Network
from ..options.evaluation import EVALUATED_REALIZATIONS, HOLD_OUT, USUAL_EVALUATED_REALIZATIONS
from ..options.shared import FIRST_YEAR, LAST_YEAR
from ..progress import SILENT, Progress
from ..randomness import settle_seed
from .days import Days, daily_record
from .drought_statistics import DEFICITS, Droughts
from .evaluation import ALL_STATISTICS, FEWEST_SERIES_FOR_A_SPREAD, Evaluation, bias_and_error, evaluate, shared_gauges
from .fitting import fit_daily
from .model import DailyModel
from .statistics import STATISTICS, describe

_FEWEST_YEARS_A_SIDE = 5  # with fewer, a side has no SD of totals
_FEWEST_YEARS = {"alternate_years": 2 * _FEWEST_YEARS_A_SIDE, "last_third": 3 * _FEWEST_YEARS_A_SIDE}


class _Score(NamedTuple):
    """A row of `HeldOut.scores`."""

    statistic: str
    title: str
    seen_error: float
    unseen_error: float
    yardstick_error: float
    unseen_bias: float
    yardstick_bias: float


@dataclass(frozen=True, eq=False, repr=False)
class HeldOut(Result):
    """How a model that was fitted on some years does on those, and on the others.

    Attributes:
        scheme: The choice of HOLD_OUT.
        seen_years, unseen_years: Those with records, on which it was fitted, and which were held out.
        scores: A row for each `statistic`, with its `title`. `seen_error` and `unseen_error` are the model's mean
            absolute errors, as in `Evaluation.summary`. `yardstick_error` is that of the seen years' own statistic,
            taken as the prediction for the unseen years. `unseen_bias` and `yardstick_bias` keep the sign. All are over
            the same cases.
        notes: What was done, and what was left out.
    """

    scheme: str
    seen_years: tuple[int, ...]
    unseen_years: tuple[int, ...]
    scores: pd.DataFrame
    notes: tuple[str, ...]

    def overall_scores(self) -> pd.DataFrame:
        """The rows that the mean errors are taken over: all but those of droughts, whose noise would swamp them."""
        return self.scores[self.scores.statistic.isin(STATISTICS)]

    def mean_errors(self) -> dict[str, float]:
        """The mean `seen_error`, `unseen_error` and `yardstick_error` of the `overall_scores`."""
        scores = self.overall_scores()
        return {name: float(scores[name].mean()) for name in ("seen_error", "unseen_error", "yardstick_error")}

    def split(self) -> str:
        """The seen and the unseen years in words."""
        seen = _years_in_words(self.seen_years, self.scheme)
        unseen = _years_in_words(self.unseen_years, self.scheme)
        return f"The model's settings were fitted again on {seen}, and scored on {unseen}."

    def verdict(self) -> str:
        """The mean errors in words."""
        seen, unseen, yardstick = self.mean_errors().values()
        scores = self.overall_scores()
        nearer = (scores.unseen_error < scores.yardstick_error).sum()
        return (
            f"The mean error is {seen:.3f} on the seen years and {unseen:.3f} on the unseen. The seen years' own "
            f"statistics miss the unseen by {yardstick:.3f}; the model comes nearer than they do in {nearer} of "
            f"{len(scores)} statistics."
        )


def _check_can_be_refitted(model: DailyModel) -> None:
    if model.is_scenario:
        reason = "a scenario is meant to differ from the record. Evaluate the model that it was made from"
    elif model.earlier:
        reason = "this model follows regimes year by year. Fit one regime, and evaluate its years"
    elif not model.settings:
        reason = (
            "a regional model or an older file does not keep them. Use the validation of Fit regional parameters, or "
            "fit the model again with Fit daily model"
        )
    else:
        return
    raise InputError(f"{HOLD_OUT} fits a model's settings again, but {reason}, or set {HOLD_OUT} to none.")


def _fitted_like(model: DailyModel, network: Network, progress: Progress) -> DailyModel:
    """A model of the same settings, fitted to other records."""
    return fit_daily(
        network,
        method=model.method,
        wet_threshold=model.wet_day.given_threshold,
        wet_rule=model.wet_day.rule,
        months=model.months,
        rule=model.rule,
        progress=progress,
        **model.settings,
    )


def _split_years(record: Days, scheme: str) -> tuple[np.ndarray, np.ndarray]:
    """The seen and the unseen years, among those that some gauge has mostly observed."""
    periods = Periods.years(record.dates, record.rule)
    observed_days = periods.count(record.observed & record.in_season[:, None])
    years = periods.labels[MOSTLY_OBSERVED.is_met(observed_days, record.season_days).any(axis=1)]
    if len(years) < _FEWEST_YEARS[scheme]:
        raise InputError(
            f"{HOLD_OUT}={scheme} needs {_FEWEST_YEARS[scheme]} years of records, and these gauges have {len(years)}. "
            f"Widen {FIRST_YEAR} and {LAST_YEAR}, or set {HOLD_OUT} to none."
        )
    if scheme == "alternate_years":
        return years[::2], years[1::2]
    held_out = len(years) // 3
    return years[:-held_out], years[-held_out:]


def _in_years(record: Days, years: np.ndarray) -> Network:
    """The record from the first of these years to the last, with any others made missing."""
    is_kept = np.isin(record.rule.year_of(record.dates), years)
    network = Network(record.stations, record.dates, np.where(is_kept[:, None], record.rain, np.nan), rule=record.rule)
    return network.between(int(years[0]), int(years[-1]))


def _on_both_sides(record: Days, seen: Network, unseen: Network) -> list[str]:
    """The ids of the gauges that have enough to fit, and enough to score."""
    usable = []
    for side in (seen, unseen):
        try:
            days, _ = daily_record(side, record.wet_day, record.months, record.rule)
        except InputError as error:
            raise InputError(f"With years held out, one side is too thin; set {HOLD_OUT} to none. {error}") from error
        usable.append(set(days.stations.ids))
    ids = [station_id for station_id in record.stations.ids if all(station_id in side for side in usable)]
    if not ids:
        raise InputError(
            f"No gauge has records in both the seen and the unseen years. Set {HOLD_OUT} to alternate_years or none."
        )
    return ids


def _scores(on_seen: Evaluation, on_unseen: Evaluation) -> pd.DataFrame:
    yardstick = describe(on_seen.days) | Droughts(on_unseen.days).describe(on_seen.days)
    rows = []
    for name, statistic in ALL_STATISTICS.items():
        seen = on_seen.spreads[name]
        unseen = on_unseen.spreads[name]
        cases = seen.known & unseen.known & ~np.isnan(yardstick[name])
        # The driest run deepens with the years, so the two sides' cannot be set against each other.
        if name in DEFICITS or not cases.any():
            continue
        _, seen_error = bias_and_error(statistic, seen.mean[cases], seen.observed[cases])
        unseen_bias, unseen_error = bias_and_error(statistic, unseen.mean[cases], unseen.observed[cases])
        yardstick_bias, yardstick_error = bias_and_error(statistic, yardstick[name][cases], unseen.observed[cases])
        score = _Score(
            statistic=name,
            title=statistic.title,
            seen_error=seen_error,
            unseen_error=unseen_error,
            yardstick_error=yardstick_error,
            unseen_bias=unseen_bias,
            yardstick_bias=yardstick_bias,
        )
        rows.append(score)
    return pd.DataFrame(rows, columns=list(_Score._fields))


def _years_in_words(years: tuple[int, ...], scheme: str) -> str:
    span = f"{years[0]} to {years[-1]}"
    which = f"every second one from {span}" if scheme == "alternate_years" else span
    return f"{counted(len(years), 'year')} ({which})"


def _notes(held_out: HeldOut, realizations: int, left_out: list[str]) -> Iterator[str]:
    yield info("years_held_out", held_out.split())
    yield info("unseen_scores", held_out.verdict())
    if left_out:
        names = listing(left_out, most=100)
        yield info("gauges_on_one_side", f"Too little record in the seen or the unseen years to be scored: {names}.")
    if realizations < FEWEST_SERIES_FOR_A_SPREAD:
        yield warning(
            "noisy_scores",
            f"With {counted(realizations, 'realization')}, their own noise makes the model's errors on the seen and "
            f"the unseen years too large. Raise {EVALUATED_REALIZATIONS}.",
        )


def evaluate_held_out(
    network: Network,
    model: DailyModel,
    scheme: str = "alternate_years",
    realizations: int = USUAL_EVALUATED_REALIZATIONS,
    seed: int | None = None,
    progress: Progress = SILENT,
) -> HeldOut:
    """Fit a model's settings again on some of the years, and score that fit on those and on the others.

    Nothing passes or fails here: the unseen years differ from the seen by chance, which no fit could follow. The
    yardstick shows by how much.

    Args:
        network: Daily records. Only the gauges that the model has are used.
        model: From `fit_daily`. It lends its generator, families, wet threshold, months and years, but no parameter.
        scheme: Which years are held out: "alternate_years" or "last_third".
        realizations: How many to draw for each side.
        seed: Of the simulations; drawn afresh if None.
        progress: Is told the share done, and may cancel.

    Raises:
        InputError: for a scenario, a regional model, a model of several regimes, or too few years.
    """
    HOLD_OUT.but(choices=tuple(_FEWEST_YEARS)).check(str(scheme))
    _check_can_be_refitted(model)
    seed = settle_seed(seed)
    network, _ = shared_gauges(network, model.stations.ids)
    record, _ = daily_record(network, model.wet_day, model.months, model.rule)
    seen_years, unseen_years = _split_years(record, scheme)
    seen = _in_years(record, seen_years)
    unseen = _in_years(record, unseen_years)
    ids = _on_both_sides(record, seen, unseen)

    refitted = _fitted_like(model, seen, progress.part(0, 0.2))
    on_seen = evaluate(seen.select(ids), refitted, realizations, seed=seed, progress=progress.part(0.2, 0.6))
    on_unseen = evaluate(unseen.select(ids), refitted, realizations, seed=seed, progress=progress.part(0.6, 1))
    held_out = HeldOut(
        scheme=scheme,
        seen_years=tuple(seen_years.tolist()),
        unseen_years=tuple(unseen_years.tolist()),
        scores=_scores(on_seen, on_unseen),
        notes=(),
    )
    left_out = [station_id for station_id in record.stations.ids if station_id not in ids]
    return replace(held_out, notes=tuple(_notes(held_out, realizations, left_out)))
