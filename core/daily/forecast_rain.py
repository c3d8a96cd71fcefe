"""Daily rain whose annual totals follow a forecast.

For each forecast year a realization draws a few years from the model, and keeps the one nearest to a draw from the
forecast, so that a dry year has fewer wet days too. At each gauge the kept years are then ranked, and each is scaled
to the forecast's quantile of the same rank.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Callable

import numpy as np
import pandas as pd
from scipy import special

from ..calendars import YearRule
from ..errors import InputError, check_range
from ..messages import Caution, listing
from ..progress import SILENT, Progress
from ..workers import in_order
from .depths import MISSING, least_wet
from .model import DailyModel
from .simulation import MAX_YEARS, Block, Simulation, generator_of

PERCENTILES = np.array([5, 10, 25, 50, 75, 90, 95])
FIELDS = ["station_id", "year", "calendar", "year_start_month", *(f"p{percent:02d}_mm" for percent in PERCENTILES)]
_FAR = 2.5
_CANDIDATES, _FEWEST_RANKED, _MOST_RANKED = 5, 100, 20_000


@dataclass(frozen=True, eq=False)
class AnnualTargets:
    rule: YearRule
    first_year: int
    quantiles: dict[str, np.ndarray]  # for each gauge, by year and percentile

    @classmethod
    def of(cls, table: pd.DataFrame) -> AnnualTargets:
        """From the points that forecast_annual writes."""
        if lacking := [name for name in FIELDS if name not in table or table[name].isna().any() or table.empty]:
            raise InputError(
                f"The forecast lacks values in {listing(lacking)}. Give the points of Forecast annual rainfall."
            )
        try:
            table = table.astype(
                {"station_id": str, "year": int, "year_start_month": int} | dict.fromkeys(FIELDS[4:], float)
            )
        except ValueError as error:
            raise InputError(
                "The forecast has text where numbers belong. Give the points of Forecast annual rainfall."
            ) from error
        rules, depths = table[FIELDS[2:4]].drop_duplicates(), table[FIELDS[4:]].to_numpy()
        gauges = dict(list(table.sort_values("year").groupby("station_id")))
        years = list(range(table.year.min(), table.year.min() + table.year.nunique()))
        if len(rules) > 1 or any(rows.year.tolist() != years for rows in gauges.values()):
            raise InputError(
                "The forecast must have one point for each gauge and consecutive year. Give one whole forecast."
            )
        if (np.diff(depths, prepend=0) < 0).any() or not np.isfinite(depths).all():
            raise InputError(
                "The forecast's percentiles must rise from p05_mm to p95_mm, from 0 or more. Correct them."
            )
        rule = YearRule(rules.calendar.iloc[0], int(rules.year_start_month.iloc[0]))
        return cls(rule, years[0], {name: rows[FIELDS[4:]].to_numpy() for name, rows in gauges.items()})

    @property
    def years(self) -> int:
        return len(next(iter(self.quantiles.values())))


def _tenths_at(quantiles: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """Totals at normal scores, by row and gauge. Their square roots run straight between percentiles, and beyond."""
    knots, roots, gauges = special.ndtri(PERCENTILES / 100), np.sqrt(10 * quantiles.T), np.arange(len(quantiles))
    below = np.clip(np.searchsorted(knots, scores) - 1, 0, len(knots) - 2)
    share = (scores - knots[below]) / np.diff(knots)[below]
    return np.maximum(roots[below, gauges] + share * np.diff(roots, axis=0)[below, gauges], 0) ** 2


def _scaled(tenths: np.ndarray, totals: np.ndarray, least: int) -> np.ndarray:
    """With these totals. Wet days stay wet, but for the lightest where the total cannot hold them all."""
    rain, room = tenths.astype(float), np.maximum(np.floor(0.7 * totals / least), totals >= least / 2)
    rain[rain.sum(axis=1).argmax(), ~rain.any(axis=0)] = least  # a rainless gauge shares the network's wettest day
    if ((rain > 0).sum(axis=0) > room).any():
        rain[np.argsort(np.argsort(-rain, axis=0, kind="stable"), axis=0) >= room] = 0
    wet = rain > 0
    excess = (rain - least + 0.5) * wet
    running = (
        np.cumsum(excess, axis=0)
        * np.maximum(totals - least * wet.sum(axis=0), 0)
        / np.maximum(excess.sum(axis=0), 0.5)
    )
    return np.minimum(least * wet + np.diff(np.rint(running), axis=0, prepend=0), MISSING - 1).astype(np.uint16)


class ForecastSimulation(Simulation):
    """Starts in the forecast's first year. Years after its last are the model's own."""

    def __init__(
        self,
        model: DailyModel,
        forecast: AnnualTargets,
        years: int | None = None,
        realizations: int = 1,
        seed: int | None = None,
        threads: int | None = None,
        progress: Progress = SILENT,
    ) -> None:
        check_range("YEARS", years := forecast.years if years is None else years, 1, MAX_YEARS)
        check_range("With a forecast, REALIZATIONS", realizations, 1, _MOST_RANKED)
        if len(model.months) < 12:
            raise InputError("A forecast is of whole years, and this model has only some months. Fit it on all twelve.")
        stations, self._edges = (
            model.stations,
            forecast.rule.start_of(forecast.first_year + np.arange(min(years, forecast.years) + 1)),
        )
        end = forecast.rule.start_of(forecast.first_year + years)
        super().__init__(model, self._edges[0], int((end - self._edges[0]).astype(int)), seed)
        known = np.array([name in forecast.quantiles for name in stations.ids])
        if not known.any():
            raise InputError("The forecast and the model have no station_id in common. Make both from the same gauges.")
        self._generator, self._rule = generator_of(model), forecast.rule
        followed = range(len(self._edges) - 1)
        labels = listing(forecast.rule.label(forecast.first_year + year) for year in followed)
        self.notes: list[str] = [f"The annual totals follow the forecast for {labels}."]
        if not known.all():
            names = stations.named(~known, 50)
            self.notes.append(Caution(f"Not in the forecast, and scaled like the nearest gauge that is: {names}."))
        leader = np.nan_to_num(stations.distances_km(stations.take(known)), nan=1e9).argmin(axis=1)
        leader[known] = np.arange(known.sum())
        quantiles, count = (
            np.stack([forecast.quantiles[name] for name in stations.take(known).ids], axis=1),
            max(realizations, _FEWEST_RANKED),
        )
        self._kept, self._totals = [], []
        for year in followed:
            part = progress.part(year / len(followed), (year + 1) / len(followed))
            tasks = (partial(self._candidate_totals, number + 1, year) for number in part.over(range(count)))
            drawn = np.array(list(in_order(tasks, threads)))
            kept, totals = self._matched(drawn, quantiles[year], known, leader, self.random(0, year))
            self._kept.append(kept)
            self._warn(quantiles[year][:, 3] * 10 / np.maximum(np.median(drawn, axis=(0, 1))[known], 1), known)
            self._totals.append(totals)

    def _warn(self, ratios: np.ndarray, known: np.ndarray) -> None:
        """`ratios` are the forecast's medians over the model's."""
        found = []
        if self.model.is_scenario:
            found.append("In the forecast's years its totals override those of the model's scenario.")
        if (far := (ratios > _FAR) | (ratios < 1 / _FAR)).any():
            names = self.model.stations.take(known).named(far)
            found.append(
                f"The forecast is over {_FAR:g} times wetter or drier than the model, so the days are scaled far, at "
                f"{names}."
            )
        self.notes += [Caution(note) for note in found if note not in self.notes]

    def _candidates(self, realization: int, year: int) -> list[np.ndarray]:
        first, end = self._edges[year : year + 2]
        starts, days = (
            (self._rule.start_of(self._rule.year_of(first) + np.arange(_CANDIDATES)) - first).astype(int),
            int((end - first).astype(int)),
        )
        tasks = self._generator.tasks(first, int(starts[-1]) + days, partial(self.random, realization, year + 1))
        rain = np.concatenate([task()[1] for task in tasks])
        return [rain[start : start + days] for start in starts]

    def _candidate_totals(self, realization: int, year: int) -> np.ndarray:
        return np.array([rain.sum(axis=0) for rain in self._candidates(realization, year)], dtype=np.float32)

    @staticmethod
    def _matched(
        drawn: np.ndarray, quantiles: np.ndarray, known: np.ndarray, leader: np.ndarray, random: np.random.Generator
    ) -> tuple[np.ndarray, np.ndarray]:
        """Which candidate each realization keeps, and its totals. `drawn` is by realization, candidate and gauge."""
        count, normal = len(drawn), np.maximum(drawn.mean(axis=(0, 1))[known], 1)
        wetness = np.sqrt(drawn[..., known] / normal)
        together = wetness.mean(axis=2).std() / max(wetness.std(axis=(0, 1)).mean(), 1e-9)
        wanted = np.sqrt(_tenths_at(quantiles, together * random.standard_normal((count, 1))) / normal).mean(axis=1)
        kept = np.abs(wetness.mean(axis=2) - wanted[:, None]).argmin(axis=1)
        own = drawn[np.arange(count), kept].astype(float)
        ranks = np.argsort(np.argsort(own[:, known], axis=0, kind="stable"), axis=0)
        totals = _tenths_at(quantiles, special.ndtri((ranks + 0.5) / count))
        return kept, np.where(known, totals[:, leader], own * (totals / np.maximum(own[:, known], 1))[:, leader])

    def _forecast_year(self, realization: int, year: int) -> Block:
        rain = self._candidates(realization, year)[self._kept[year][realization - 1]]
        rain = _scaled(rain, self._totals[year][realization - 1], least_wet(self.model.wet_threshold))
        return self._edges[year] + np.arange(len(rain)), rain

    def tasks(self, realization: int) -> Iterator[Callable[[], Block]]:
        yield from (partial(self._forecast_year, realization, year) for year in range(len(self._kept)))
        if rest := self.days - int((self._edges[-1] - self.first_day).astype(int)):
            yield from self._generator.tasks(self._edges[-1], rest, partial(self.random, realization, 0))
