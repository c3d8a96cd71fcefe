"""The record's statistics against the spread of the same statistics in synthetic rain."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np
import pandas as pd
from scipy import stats

from ..calendars import MONTH_NAMES
from ..errors import InputError, check_range
from ..messages import Caution, listing
from ..network import Network
from ..progress import SILENT, Progress
from .days import Days, daily_record, month_and_day_of_year
from .model import DailyModel
from .simulation import Simulation
from .statistics import BY_GAUGE, BY_MONTH, TITLES, describe, ratio

MAX_PIECES = 1000
_FEWEST_FOR_A_SPREAD = 10
_CHANCE_OF_BIAS = 0.003  # for each statistic, so about 5% over them all
_TOLERATED = {"relative": 0.05, "correlation": 0.03}


@dataclass(frozen=True, eq=False)
class Spread:
    observed: np.ndarray
    mean: np.ndarray
    low: np.ndarray
    high: np.ndarray
    biased: bool  # the record's mean over all the cases lies beyond the runs' own

    @classmethod
    def of(cls, observed: np.ndarray, runs: list[np.ndarray]) -> Spread:
        """The range is placed so that one more run would fall inside it nine times in ten."""
        ordered = np.sort(runs, axis=0)
        count = (~np.isnan(ordered)).sum(axis=0)

        def quantile(level: float) -> np.ndarray:
            place = np.clip(level * (count + 1) - 1, 0, np.maximum(count - 1, 0))
            below, above = (
                np.take_along_axis(ordered, side(place).astype(int)[None], 0)[0] for side in (np.floor, np.ceil)
            )
            return below + (above - below) * (place % 1)

        mean = ratio(np.nansum(ordered, axis=0), count)
        *misses, own = (np.nansum(each - mean, where=~np.isnan(observed)) for each in (*runs, observed))
        limit = stats.t.isf(_CHANCE_OF_BIAS / 2, len(runs) - 1) * np.std(misses) if len(runs) > 1 else np.inf
        return cls(observed, mean, quantile(0.05), quantile(0.95), bool(abs(own) > limit * (1 + 1 / len(runs))))

    @property
    def parts(self) -> tuple[np.ndarray, ...]:
        return self.observed, self.mean, self.low, self.high

    @property
    def known(self) -> np.ndarray:
        return ~np.isnan(self.observed) & ~np.isnan(self.mean)

    @property
    def inside(self) -> np.ndarray:
        return (self.observed >= self.low - 1e-9) & (self.observed <= self.high + 1e-9)


@dataclass(frozen=True, eq=False)
class Evaluation:
    days: Days
    spreads: dict[str, Spread]
    realizations: int
    seed: int | None
    notes: tuple[str, ...]

    def summary(self) -> pd.DataFrame:
        """A row a statistic, the worst first. Bias and error are relative, but absolute for correlations."""
        rows = []
        for name, title in TITLES.items():
            spread, correlation = self.spreads[name], name.endswith("correlation")
            if spread.known.any():
                observed, mean = spread.observed[spread.known], spread.mean[spread.known]
                scale = 1 if correlation else max(observed.mean(), 1e-9)
                error, inside = np.abs(mean - observed).mean() / scale, spread.inside[spread.known].mean()
                # Of a few cases, one outside its range is to be expected.
                beyond_chance = (
                    inside < 0.9 - max(0.15, 0.85 / np.sqrt(len(observed))) or self.realizations < _FEWEST_FOR_A_SPREAD
                )
                bias, most = (mean - observed).mean() / scale, _TOLERATED["correlation" if correlation else "relative"]
                fails = (beyond_chance and error > most) or (spread.biased and abs(bias) > most)
                rows.append((name, title, observed.mean(), mean.mean(), bias, error, inside, fails))
        frame = pd.DataFrame(
            rows, columns=["statistic", "title", "observed", "simulated", "bias", "error", "inside", "fails"]
        )
        return frame.sort_values(["fails", "error"], ascending=False, ignore_index=True)

    def failures(self) -> list[str]:
        sentences: list[str] = []
        for row in self.summary().query("fails").itertuples():
            size = (
                (lambda value: f"{abs(value):.2f}")
                if row.statistic.endswith("correlation")
                else (lambda value: f"{abs(value):.0%}")
            )
            verdict = (
                f"too {'low' if row.bias < 0 else 'high'} by {size(row.bias)}"
                if abs(row.bias) > row.error / 2
                else f"off by {size(row.error)}, either way"
            )
            if self.realizations >= _FEWEST_FOR_A_SPREAD and self.spreads[row.statistic].known.sum() > 1:
                verdict += f"; the record is outside the simulated range in {1 - row.inside:.0%} of cases"
            sentences.append(Caution(f"The {row.title} is {verdict}."))
        return sentences

    def table(self) -> tuple[pd.DataFrame, np.ndarray]:
        """A row for each statistic, month and gauge, and each row's gauge."""
        frames = []
        for name in [*BY_GAUGE, *BY_MONTH]:
            spread = self.spreads[name]
            *month, gauge = np.nonzero(spread.known)
            observed, mean, low, high, inside = (part[spread.known] for part in (*spread.parts, spread.inside))
            columns = {"statistic": name, "month": pd.array(month[0] + 1 if month else [None] * len(gauge), "Int64")}
            columns |= {"observed": observed, "simulated": mean, "p05": low, "p95": high, "inside": inside.astype(int)}
            frames.append(
                pd.DataFrame(
                    columns | {"error_percent": 100 * ratio(mean - observed, np.abs(observed)), "gauge": gauge}
                )
            )
        frame = pd.concat(frames, ignore_index=True)
        return frame, frame.pop("gauge").to_numpy()


def _pieces(days: Days, run: Network) -> Iterator[Days]:
    """A run cut to the record's length, with the record's gaps, so that like meets like. A shorter run stays whole."""
    run = run.select(days.stations.ids)
    if len(run.dates) >= len(days.dates) and run.dates[0] <= days.dates[0] and run.dates[-1] >= days.dates[-1]:
        yield replace(days, rain=np.where(days.state < 0, np.nan, run.on(days.dates.astype(np.int64))))
        if len(run.dates) < 2 * len(days.dates):
            return
        run = run.between(int(days.rule.year_of(days.dates[-1])) + 1, None, days.rule)
    if not len(run.dates):
        return
    length = int(np.ptp(days.rule.year_of(days.dates[[0, -1]]))) + 1
    first, last = days.rule.year_of(run.dates[[0, -1]]).tolist()
    for start in range(first, max(last - length + 2, first + 1), length):
        part = run.between(start, start + length - 1, days.rule)
        rain = part.values
        if last - first + 1 >= length:
            shift = np.diff(days.rule.start_of([int(days.rule.year_of(days.dates[0])), start]))[0]
            rows = (part.dates - shift - days.dates[0]).astype(int)
            unseen = np.pad(days.state < 0, ((1, 1), (0, 0)), constant_values=True)
            rain = np.where(unseen[np.clip(rows + 1, 0, len(unseen) - 1)], np.nan, rain)
        yield _in_season(replace(days, dates=part.dates, rain=rain))


def _in_season(days: Days) -> Days:
    return days if days.chosen.all() else replace(days, rain=np.where(days.chosen[days.month, None], days.rain, np.nan))


def _in_months_of(days: Days, run: Network, notes: list[str]) -> Days:
    """A generator of the rainy season must not be judged on the whole year."""
    month = month_and_day_of_year(run.dates, days.rule.calendar)[0]
    covered = np.bincount(month, ~np.isnan(run.values).all(axis=1), 12) > 0.75 * np.bincount(month, minlength=12)
    if not (months := tuple(each for each in days.months if covered[each - 1])):
        raise InputError("The simulation has no rain in the months to evaluate. Check its values, and MONTHS.")
    if months != days.months:
        names = "/".join(MONTH_NAMES[days.rule.calendar][each - 1] for each in days.rule.months if each in months)
        notes.append(f"The simulation covers only {names}, so only those months are compared.")
    return replace(days, months=months)


def compare(days: Days, runs: Iterable[Network], seed: int | None = None, notes: Iterable[str] = ()) -> Evaluation:
    runs, notes = iter(runs), list(notes)
    if (first := next(runs, None)) is None:
        raise InputError("The simulation has no realization. Give a file written by Simulate daily rainfall.")
    days = _in_season(_in_months_of(days, first, notes))
    described, shortest = [], len(days.dates)
    for piece in (piece for run in chain([first], runs) for piece in _pieces(days, run)):
        described.append(describe(piece))
        shortest = min(shortest, len(piece.dates))
        if len(described) == MAX_PIECES:
            notes.append(f"Only the first {MAX_PIECES:,} series of the record's length were used.")
            break
    if len(described) < _FEWEST_FOR_A_SPREAD:
        notes.append(
            Caution(f"Too few series ({len(described)}) to show a spread, so failures are judged by their size alone.")
        )
    if shortest < len(days.dates) / 2:
        notes.append(
            Caution("The series are much shorter than the record, so their spread is too wide to be a strict test.")
        )
    spreads = {
        name: Spread.of(observed, [each[name] for each in described]) for name, observed in describe(days).items()
    }
    if unjudged := [TITLES[name] for name in TITLES if spreads[name].known.size and not spreads[name].known.any()]:
        notes.append(Caution(f"Too few whole years or months to judge the {'; the '.join(unjudged)}."))
    return Evaluation(days, spreads, len(described), seed, tuple(notes))


def shared_gauges(network: Network, simulated: Iterable[str]) -> tuple[Network, list[str]]:
    known = set(simulated)
    ids = [name for name in network.stations.ids if name in known]
    if not ids:
        raise InputError(
            f"None of these gauges was simulated: those are {listing(sorted(known))}. Choose the matching STATIONS."
        )
    absent = [name for name in network.stations.ids if name not in known]
    return network.select(ids), [f"Not simulated, and so not evaluated: {listing(absent, 100)}."] if absent else []


def evaluate(
    network: Network, model: DailyModel, realizations: int = 30, seed: int | None = None, progress: Progress = SILENT
) -> Evaluation:
    """Simulate the record's own dates, with its gaps, and compare."""
    check_range("REALIZATIONS", realizations, 1, MAX_PIECES)
    network, notes = shared_gauges(network, model.stations.ids)
    days, skipped = daily_record(network, model.wet_threshold, model.months, model.rule)
    first, last = days.rule.year_of(days.dates[(days.state >= 0).any(axis=1)][[0, -1]])
    fitted = (model.earlier or (model,))[0].period[0], model.period[1]
    if first < fitted[0] or last > fitted[1]:
        notes.append(
            Caution(
                f"The model was fitted to {fitted[0]} to {fitted[1]}, and this record runs from {first} to {last}, so "
                "a change between them counts as an error. FIRST_YEAR and LAST_YEAR choose the years to compare."
            )
        )
    if model.is_scenario:
        notes.append(Caution("This model is a scenario, so it is meant to differ from the record."))
    simulation = Simulation(model, days.dates[0], len(days.dates), seed)
    runs = (simulation.network(number + 1) for number in progress.over(range(realizations)))
    return compare(days, runs, simulation.seed, notes + skipped)
