"""Return levels of storms, dry spells and droughts, read straight from an ensemble of synthetic years."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError, not_none
from ..immutable import Result
from ..messages import info, warning, with_advice
from ..options.declaration import Option
from ..options.shared import RETURN_PERIODS, USUAL_RETURN_PERIODS
from ..options.simulation import (
    DROUGHT_YEARS,
    DURATIONS,
    RISK_REALIZATIONS,
    RISK_YEARS,
    USUAL_DROUGHT_YEARS,
    USUAL_DURATIONS,
)
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..workers import Workers
from .simulation import Simulation
from .yearly_extremes import YearlyValues, yearly_extremes

DROUGHT_STEM = "drought"  # with which the fields of every drought start
MODELLED_MONTHS_ONLY = "modelled_months_only"  # the code of the note on a model of some months
_TENTHS_A_MM = 10
_USUAL_DESIGN_PERIOD = 100  # years
_SHORT_YEARS = 20  # a record or a realization with fewer draws a warning
_YEARS_A_RETURN_PERIOD = 20  # so does an ensemble in which the rarest level is passed fewer times than this


class RiskStatistic(NamedTuple):
    """How a statistic is shown."""

    title: str
    unit: str


@dataclass(frozen=True, eq=False, repr=False)
class Risk(Result):
    """Return levels by site.

    Attributes:
        table: A row for each gauge, then one for each area. It has `mean_annual_mm`, and for each statistic and return
            period a level and its standard error, such as `max_5d_100y_mm` and `max_5d_100y_se_mm`.
        statistics: The title and unit of each statistic, by the stem of its fields, such as `max_5d`.
        periods: The return periods, in years.
        years: The synthetic years of all realizations together.
        notes: What was done, and what makes the levels doubtful.
    """

    table: pd.DataFrame
    statistics: dict[str, RiskStatistic]
    periods: tuple[int, ...]
    years: int
    notes: tuple[str, ...]


def level_field(stem: str, period: int, unit: str) -> str:
    """The name of a return level's column in `Risk.table`."""
    return f"{stem}_{period}y_{unit}"


def headline_period(periods: Sequence[int]) -> int:
    """The return period that a map and a report lead with: 100 years, or else the nearest on a log scale."""
    return min(periods, key=lambda period: abs(np.log(period / _USUAL_DESIGN_PERIOD)))


def error_field(stem: str, period: int, unit: str) -> str:
    """The name of the column of its standard error."""
    return f"{stem}_{period}y_se_{unit}"


@dataclass(frozen=True, eq=False)
class _Sample:
    """The yearly values of one statistic."""

    stem: str
    statistic: RiskStatistic
    values: np.ndarray  # by realization, year and site
    divisor: int = 1  # turns a value into the statistic's unit
    rare_when_low: bool = False
    run_years: int = 1  # the years that a value covers; runs of several overlap


def _samples(
    yearly: YearlyValues, durations: Sequence[int], drought_years: Sequence[int], years: int
) -> Iterator[_Sample]:
    """The storms, the dry spell and the droughts of realizations of so many years."""
    for days, storms in zip(durations, yearly.storms):
        yield _Sample(
            f"max_{days}d", RiskStatistic(phrase("{days}-day rain", days=days), "mm"), storms, divisor=_TENTHS_A_MM
        )
    yield _Sample("dry_spell", RiskStatistic("Longest dry spell", "days"), yearly.dry_spell)
    for run_years in drought_years:
        runs = years - run_years + 1
        run_totals = sum(yearly.total[:, offset : offset + runs] for offset in range(run_years))
        yield _Sample(
            stem=f"{DROUGHT_STEM}_{run_years}yr",
            statistic=RiskStatistic(f"{run_years}-year drought", "mm"),
            values=np.asarray(run_totals),
            divisor=_TENTHS_A_MM * run_years,
            rare_when_low=True,
            run_years=run_years,
        )


def _quantiles(ordered: np.ndarray, chances: np.ndarray) -> np.ndarray:
    """Shaped (chances, sites), from values that are sorted in a row for each site. As numpy's, with no new sort."""
    rank = chances * (ordered.shape[1] - 1)
    below = ordered[:, np.floor(rank).astype(int)].astype(float)
    above = ordered[:, np.ceil(rank).astype(int)].astype(float)
    return (below + (above - below) * (rank % 1)).T


def _return_levels(sample: _Sample, periods: Sequence[int]) -> tuple[np.ndarray, np.ndarray]:
    """The levels and their standard errors, both shaped (periods, sites) and in the statistic's unit.

    The level is the empirical quantile Q(p), with p = 1 - 1/T for the return period T, or 1/T for a drought. Among n
    values, the share that lies under the true level has the standard deviation

        s = sqrt(p (1 - p) (m + 1) / (2 n)),

    where (m + 1) / 2 allows for the overlap of runs of m years. The standard error is s times the slope of Q between
    p - 2 s and p + 2 s.
    """
    by_year = sample.values.reshape(-1, sample.values.shape[-1])
    ordered = np.sort(np.ascontiguousarray(by_year.T), axis=1)
    yearly_chance = 1 / np.array(periods)
    p = yearly_chance if sample.rare_when_low else 1 - yearly_chance
    sd = np.sqrt(p * (1 - p) * (sample.run_years + 1) / 2 / len(by_year))
    low_p = np.clip(p - 2 * sd, 0, 1)
    high_p = np.clip(p + 2 * sd, 0, 1)
    rise = _quantiles(ordered, high_p) - _quantiles(ordered, low_p)
    standard_error = rise * (sd / (high_p - low_p))[:, None]
    return _quantiles(ordered, p) / sample.divisor, standard_error / sample.divisor


def _whole_numbers(option: Option, given: Sequence[float]) -> tuple[int, ...]:
    """Checked, distinct and in order."""
    distinct = sorted(set(given))
    option.check(distinct)
    return tuple(int(number) for number in distinct)


def _drought_years(given: Sequence[float], years: int) -> tuple[int, ...]:
    """The lengths of droughts, none of which can be longer than a realization of so many years."""
    shortest, longest = not_none(DROUGHT_YEARS.limits)
    option = DROUGHT_YEARS.but(limits=(shortest, min(longest, years)))
    return _whole_numbers(option, given) or tuple(usual for usual in USUAL_DROUGHT_YEARS if usual <= years)


def _notes(simulation: Simulation, years_each: int, years: int, longest_period: int) -> Iterator[str]:
    """What was simulated, and what makes its levels doubtful."""
    model = simulation.model
    first, last = model.period
    record_years = last - first + 1
    yield info(
        "simulated", f"{years:,} years with seed {simulation.seed}: {model.description}, fitted on {first} to {last}."
    )
    yield from model.rule.split_season(model.months)
    if record_years < _SHORT_YEARS:
        yield warning(
            "short_record",
            phrase(
                "The model rests on {years} years or fewer, so its rare levels, and above all its droughts, are rough.",
                years=record_years,
            ),
        )
    if years_each < _SHORT_YEARS:
        yield warning(
            "short_realizations",
            with_advice(
                phrase("Each realization starts afresh, which cuts long dry spells short."),
                phrase("Raise {option} from {years} to 100 or more.", option=RISK_YEARS, years=years_each),
            ),
        )
    enough_years = _YEARS_A_RETURN_PERIOD * longest_period
    if years < enough_years:
        yield warning(
            "few_synthetic_years",
            with_advice(
                phrase("{years:,} years are few for a {period:,}-year level.", years=years, period=longest_period),
                phrase("Use {enough:,} or more.", enough=enough_years),
            ),
        )
    if model.earlier:
        yield warning(
            "regimes_mixed",
            phrase("This model has several regimes, and its levels mix them. Fit one regime for a design value."),
        )
    if len(model.months) < 12:
        yield info(MODELLED_MONTHS_ONLY, "Only the modelled months count, and a dry spell ends with them.")


def assess_risk(
    simulation: Simulation,
    realizations: int = 1,
    periods: Sequence[float] = (),
    durations: Sequence[float] = (),
    droughts: Sequence[float] = (),
    area_weights: np.ndarray | None = None,
    workers: Workers = None,
    progress: Progress = SILENT,
) -> Risk:
    """Return levels of storms, dry spells and droughts, from the pooled years of an ensemble.

    The T-year level of a storm or a dry spell is the empirical quantile 1 - 1/T of the yearly maxima. That of a
    drought is the quantile 1/T of the mean annual rain of so many years in a row. The standard errors are those of
    the simulation alone, and leave out the error of the model.

    Args:
        simulation: The model, the years of each realization and the seed, as from `DailyModel.simulation`.
        realizations: How many to draw.
        periods: Return periods, in years; 2, 5, 10, 25, 50 and 100 if empty.
        durations: The lengths of storms, in days; 1, 2, 3, 5 and 10 if empty.
        droughts: The lengths of droughts, in years; if empty, those of 1, 2, 3 and 5 that a realization can hold.
        area_weights: Each gauge's share in the daily rain of each area, shaped (gauges, areas). A column sums to 1.
        workers: A number of threads, or a `Cluster`. The result does not depend on it.
        progress: Is told the share done, and may cancel.

    Returns:
        The levels at each gauge and area: rain in millimetres, and dry spells in days.
    """
    RISK_REALIZATIONS.check(realizations)
    years_each = round(simulation.days / 365.25)
    years = years_each * realizations
    storm_days = _whole_numbers(DURATIONS, durations) or USUAL_DURATIONS
    return_periods = _whole_numbers(RETURN_PERIODS, periods) or USUAL_RETURN_PERIODS
    drought_years = _drought_years(droughts, years_each)
    longest_period = max(return_periods)
    if years < longest_period:
        raise InputError(
            f"{years:,} years cannot show a {longest_period:,}-year level. Raise {RISK_YEARS} or {RISK_REALIZATIONS}."
        )
    yearly = yearly_extremes(
        simulation,
        realizations=realizations,
        durations=storm_days,
        area_weights=np.zeros((len(simulation.model.stations), 0)) if area_weights is None else area_weights,
        workers=workers,
        progress=progress.part(0, 0.9),
    )
    columns = {"mean_annual_mm": yearly.total.mean(axis=(0, 1)) / _TENTHS_A_MM}
    statistics = {}
    for sample in _samples(yearly, storm_days, drought_years, years_each):
        progress.check()
        statistics[sample.stem] = sample.statistic
        levels, standard_errors = _return_levels(sample, return_periods)
        for period, level, standard_error in zip(return_periods, levels, standard_errors):
            columns[level_field(sample.stem, period, sample.statistic.unit)] = level
            columns[error_field(sample.stem, period, sample.statistic.unit)] = standard_error
    return Risk(
        table=pd.DataFrame(columns),
        statistics=statistics,
        periods=return_periods,
        years=years,
        notes=tuple(_notes(simulation, years_each, years, longest_period)),
    )
