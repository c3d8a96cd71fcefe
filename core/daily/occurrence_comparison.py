"""Generators of wet and dry days side by side: spells under each pooling scheme, and a first-order Markov chain.

The comparison is that of Ababaei, Sohrabi and Mirzaei. Each generator is run on the record's dates, with its gaps.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple, Union

import numpy as np
import pandas as pd

from ..immutable import Result
from ..messages import listing, warning
from ..phrases import phrase
from ..progress import Progress
from ..stats.moments import nan_mean, ratio_or_nan
from .days import DRY, WET, Days, month_and_day_of_year
from .markov import MarkovChain, fit_markov, run_chain, transition_counts
from .spell_record import whole_spells
from .spells import KINDS, SpellFits, SpellModel
from .statistics import longest_dry_spells

Occurrence = Union[SpellModel, MarkovChain]
OBSERVED = "observed"  # stands for the record among the generators
ERROR_MEASURES = ("rmse", "mae", "relative_rmse", "relative_mae")

_WARM_UP_DAYS = 400  # drawn and dropped, so that a run forgets that it started on a dry day
_YEARS_COMPARED = 600  # drawn by each generator, in runs of the record's length
_MOST_RUNS = 60
_YEARS_CHECKED = 150  # drawn to check a fit's wet days
_TOLERATED_WET_DAY_ERROR = 0.1
_FEWEST_SPELLS_FOR_FREQUENCIES = 5


@dataclass(frozen=True, eq=False, repr=False)
class SchemeComparison(Result):
    """How well each generator keeps the record's wet and dry days.

    Attributes:
        gauges: `wet_share` and `longest_dry_days` for each `generator` and `gauge`, starting with the record.
        months: For each `statistic` and `generator`, the `r2`, `rmse` and `mae` over the months, averaged over gauges.
            `relative_rmse` and `relative_mae` are divided by each gauge's observed mean over the months.
        values: The `observed` and `simulated` value of each `statistic`, by `generator`, `gauge` and modelled `month`.
            `error` is their difference, and `relative_error` that over the observed mean of the gauge's months.
    """

    gauges: pd.DataFrame
    months: pd.DataFrame
    values: pd.DataFrame


class _Agreement(NamedTuple):
    """Of a monthly statistic with the record's: over the months, and then averaged over the gauges."""

    r2: float
    rmse: float
    mae: float
    relative_rmse: float
    relative_mae: float


def _monthly_statistics(days: Days) -> dict[str, np.ndarray]:
    """The paper's statistics by their titles, each shaped (12, gauges)."""
    gauges = len(days.stations)
    cells = pd.MultiIndex.from_product([range(len(KINDS)), range(12), range(gauges)])
    lengths = whole_spells(days).groupby(["kind", "month", "gauge"]).length
    spells = lengths.agg(mean="mean", SD="std", maximum="max").reindex(cells)
    statistics = {}
    for kind, kind_name in enumerate(KINDS):
        for title in spells:
            statistics[f"{kind_name} spell {title}"] = spells[title].to_numpy(float).reshape(-1, 12, gauges)[kind]

    counts = transition_counts(days.state, days.month, periods=12, order=1)
    wet_chance = ratio_or_nan(counts[..., WET], counts.sum(axis=3))
    p01 = wet_chance[..., DRY]
    p11 = wet_chance[..., WET]
    wet_share = ratio_or_nan(counts[..., WET].sum(axis=2), counts.sum(axis=(2, 3)))
    return statistics | {
        "Pd": 1 - wet_share,
        "Pw": wet_share,
        "Pdd": 1 - p01,
        "Pdw": p01,
        "Pwd": 1 - p11,
        "Pww": p11,
        # These two are of the series that is 1 on a wet day and 0 on a dry one.
        "skewness": ratio_or_nan(1 - 2 * wet_share, np.sqrt(wet_share * (1 - wet_share))),
        "lag-1 autocorrelation": p11 - p01,
    }


def _wet_days(days: Days) -> np.ndarray:
    """By gauge, in the modelled months of the whole record."""
    return days.wet[days.in_season].sum(axis=0)


def _gauge_statistics(days: Days) -> dict[str, np.ndarray]:
    return {
        "wet_share": ratio_or_nan(_wet_days(days), days.observed[days.in_season].sum(axis=0)),
        "longest_dry_days": longest_dry_spells(days),
    }


def _draw(days: Days, generator: Occurrence, random: np.random.Generator) -> Days:
    """Wet and dry days on the record's dates, with its gaps. A wet day has 1 mm. A chain must be of the first order."""
    gauges = len(days.stations)
    dates = days.dates[0] + np.arange(-_WARM_UP_DAYS, len(days.dates))
    month, _ = month_and_day_of_year(dates, days.rule.calendar)
    if isinstance(generator, SpellModel):
        state, _ = generator.draw(month, random, carry=np.zeros((gauges, 2), int))
    else:
        wet_after = random.random((len(month), gauges, 1)) < generator.wet_chance[month]  # nosec B311  # numpy's seeded generator
        outcomes = (wet_after[..., DRY] + 2 * wet_after[..., WET]).astype(np.uint8)
        state = run_chain(outcomes, histories=2, start=np.full(gauges, DRY, np.uint8))
    rain = np.where(days.observed, state[_WARM_UP_DAYS:], np.nan)
    return replace(days, rain=rain, threshold=0.5, least_wet_mm=None)


def _runs_for(years: int, days: Days) -> int:
    """How many runs of the record's length it takes to pass so many years."""
    return 1 + years * 365 // len(days.dates)


def wet_day_warnings(days: Days, model: SpellModel) -> list[str]:
    """A warning that names the gauges whose drawn spells miss the record's wet days by clearly over a tenth.

    The trial has a fixed seed. Its own noise is allowed for as three standard deviations of a Poisson count.
    """
    random = np.random.default_rng(0)
    runs = _runs_for(_YEARS_CHECKED, days)
    expected = runs * _wet_days(days)
    drawn = sum(_wet_days(_draw(days, model, random)) for _ in range(runs))
    error = drawn / expected - 1
    missed = np.flatnonzero(np.abs(error) > _TOLERATED_WET_DAY_ERROR + 3 / np.sqrt(expected))
    if not len(missed):
        return []
    places = (
        phrase("{error:+.0%} at {gauge}", error=error[gauge], gauge=days.stations.title(gauge)) for gauge in missed
    )
    text = phrase(
        "The drawn spells miss the record's wet days, and so its rain, by {places}. A Markov chain keeps them.",
        places=listing(places, most=100),
    )
    return [warning("wet_days_missed", text)]


def _mean_statistics(
    days: Days, generator: Occurrence, random: np.random.Generator, progress: Progress
) -> dict[str, np.ndarray]:
    """The monthly statistics and those of the gauges, averaged over many runs."""
    runs = []
    for _ in progress.over(range(min(_MOST_RUNS, _runs_for(_YEARS_COMPARED, days)))):
        drawn = _draw(days, generator, random)
        runs.append(_monthly_statistics(drawn) | _gauge_statistics(drawn))
    return {name: nan_mean(np.array([run[name] for run in runs])) for name in runs[0]}


def _observed_size(simulated: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """By gauge, the size of the observed mean over the months that can be compared. Both are (months, gauges)."""
    return np.abs(nan_mean(np.where(np.isnan(simulated), np.nan, observed)))


def _monthly_values(simulated: np.ndarray, observed: np.ndarray, months: tuple[int, ...]) -> pd.DataFrame:
    """Rows of `SchemeComparison.values`, from values shaped (months, gauges)."""
    error = simulated - observed
    columns = {
        "observed": observed,
        "simulated": simulated,
        "error": error,
        "relative_error": ratio_or_nan(error, _observed_size(simulated, observed)),
    }
    cases = pd.MultiIndex.from_product([months, range(observed.shape[1])], names=["month", "gauge"])
    return pd.DataFrame({name: values.ravel() for name, values in columns.items()}, index=cases).reset_index()


def _agreement(simulated: np.ndarray, observed: np.ndarray) -> _Agreement:
    """From values shaped (months, gauges). R2 = 1 - mean square error / variance of the observed months."""
    error = pd.DataFrame(simulated - observed)
    mean_square = (error**2).mean()
    variance = pd.DataFrame(observed).where(error.notna()).var(ddof=0)
    r2 = 1 - mean_square / variance.where(variance > 0)
    rmse = np.sqrt(mean_square)
    mae = error.abs().mean()
    size = pd.Series(_observed_size(simulated, observed))
    size = size.where(size > 0)
    return _Agreement(
        r2=r2.mean(),
        rmse=rmse.mean(),
        mae=mae.mean(),
        relative_rmse=(rmse / size).mean(),
        relative_mae=(mae / size).mean(),
    )


def compare_generators(
    days: Days, spell_models: dict[str, SpellModel], seed: int, progress: Progress
) -> SchemeComparison:
    """Run each model of spells, and a first-order Markov chain fitted here, and set them against the record.

    Args:
        days: The record to which the models were fitted.
        spell_models: By the titles that they get in the result.
        seed: Of the runs.
        progress: Is told the share done, and may cancel.
    """
    chain, _ = fit_markov(days, orders=np.ones((12, len(days.stations)), int), daily=False)
    generators: dict[str, Occurrence] = {"Markov chain": chain, **spell_models}
    random = np.random.default_rng(seed)
    observed_by_month = _monthly_statistics(days)
    observed_by_gauge = _gauge_statistics(days)
    gauge_tables = {OBSERVED: pd.DataFrame(observed_by_gauge)}
    month_rows = []
    value_tables = {}
    for done, (title, generator) in enumerate(generators.items()):
        stage = progress.part(done / len(generators), (done + 1) / len(generators))
        simulated = _mean_statistics(days, generator, random, stage)
        gauge_tables[title] = pd.DataFrame({name: simulated[name] for name in observed_by_gauge})
        for statistic, observed in observed_by_month.items():
            pair = (simulated[statistic][days.chosen], observed[days.chosen])
            month_rows.append({"statistic": statistic, "generator": title, **_agreement(*pair)._asdict()})
            value_tables[title, statistic] = _monthly_values(*pair, days.months)
    values = pd.concat(value_tables, names=["generator", "statistic", "row"]).droplevel("row")
    return SchemeComparison(
        gauges=pd.concat(gauge_tables, names=["generator", "gauge"]).reset_index(),
        months=pd.DataFrame(month_rows),
        values=values.reset_index(),
    )


def probability_errors(fits: SpellFits) -> pd.DataFrame:
    """How far each scheme's probabilities of spell lengths lie from each month's own frequencies.

    There is a row for each `gauge`, `kind`, `pooling` and modelled `month` that has five whole spells or more, with
    the scheme's `distribution`. `rmse` and `mae` are over the lengths up to the longest observed. `relative_rmse` and
    `relative_mae` are divided by the mean frequency of those lengths.
    """
    by_start = whole_spells(fits.days, rainless=fits.rainless).groupby(["gauge", "kind", "month"]).length
    samples = {start: lengths.to_numpy() for start, lengths in by_start}
    table = fits.table
    rows = []
    for fit in table[table.month.isin(fits.days.months)].itertuples():
        lengths = samples.get((fit.gauge, KINDS.index(fit.kind), fit.month - 1), ())
        if len(lengths) < _FEWEST_SPELLS_FOR_FREQUENCIES:
            continue
        frequencies = np.bincount(lengths)[1:] / len(lengths)
        error = fit.fitted.pmf(np.arange(1, len(frequencies) + 1)) - frequencies
        rmse = np.sqrt(np.mean(error**2))
        mae = np.abs(error).mean()
        case = (fit.gauge, fit.kind, fit.pooling, fit.month, fit.distribution)
        rows.append((*case, rmse, mae, rmse / frequencies.mean(), mae / frequencies.mean()))
    errors = pd.DataFrame(rows, columns=["gauge", "kind", "pooling", "month", "distribution", *ERROR_MEASURES])
    return errors.astype({"gauge": int, "month": int, **dict.fromkeys(ERROR_MEASURES, float)})
