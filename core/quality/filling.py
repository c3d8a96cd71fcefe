"""Filling a network's gaps, from days up to years, and scoring that on known values that are hidden."""

from __future__ import annotations

import zlib
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
import pandas as pd

from ..aggregate import AnnualTotals, record_spans
from ..calendars import month_length
from ..errors import InputError, check_choice, check_range
from ..network import Network
from ..options import FILL_METHODS, STEPS, WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from .day_filling import by_markov, from_neighbours
from .marks import FILL_SOURCES, Fills, Marks, Use, apply_marks, by_step, last_days, under_totals
from .neighbours import LEAST_OVERLAP, Around, Neighbourhood, runs_of

# core.annual's regression; it is handed in because that package builds on this one.
Regression = Callable[[AnnualTotals, bool], tuple[np.ndarray, np.ndarray, np.ndarray]]
MAX_GAP_DAYS, MIN_CORRELATION = 10, 0.4
HIDDEN_SHARE, HIDDEN_DAYS = 0.1, 5
_DRY_SEASON_SHARE, _MOST_OVER_RECORD = 0.01, 1.5
_GAUGES_AT_A_TIME, _DONORS_EACH = 20, 12
_LEAST_FOR_BIAS_MM = 100
_CODES = {name: float(at) for at, name in enumerate(FILL_SOURCES)}


@dataclass(frozen=True)
class FillOptions:
    step: str = "auto"
    method: str = "auto"
    max_gap_days: int | None = None
    min_correlation: float | None = None
    extend: bool = False
    wet_threshold: float = WET_THRESHOLD_MM

    def steps(self, network: Network) -> tuple[str, ...]:
        """The steps to fill. Refuses what cannot apply."""
        check_choice("STEP", self.step, ("auto", *STEPS))
        check_choice("METHOD", self.method, FILL_METHODS)
        check_range("MAX_GAP_DAYS", MAX_GAP_DAYS if self.max_gap_days is None else self.max_gap_days, 1, 366)
        check_range("MIN_CORRELATION", self.min_correlation or 0, 0, 1)
        check_range("WET_THRESHOLD", self.wet_threshold, 0, 100)
        possible = STEPS[STEPS.index(network.step) :]
        if self.step not in ("auto", *possible):
            raise InputError(f"These gauges have {network.step} records only. Set STEP to {' or '.join(possible)}.")
        steps = possible if self.step == "auto" else (self.step,)
        for name, given, unused_by in (
            ("METHOD", self.method != "auto", ""),
            ("MAX_GAP_DAYS", self.max_gap_days is not None, "neighbours"),
            ("MIN_CORRELATION", self.min_correlation is not None, "markov"),
            ("WET_THRESHOLD", self.wet_threshold != WET_THRESHOLD_MM, ""),
        ):
            if given and "daily" not in steps:
                raise InputError(f"{name} applies to days, and only totals are filled here. Leave it at its default.")
            if given and self.method == unused_by:
                raise InputError(f"{name} does not apply when METHOD is {self.method}. Leave it empty.")
        return steps


@dataclass(frozen=True, eq=False)
class Filling:
    """`gaps` and `left` count each gauge's gaps by step, before and after.

    `trials` has a row for each hidden value, and `spare` ones where a Markov draw was tried beside the neighbours.
    """

    fills: tuple[Fills, ...]
    gaps: dict[str, np.ndarray]
    left: dict[str, np.ndarray]
    trials: pd.DataFrame


def _trials(step: str, gauge: int | np.ndarray, *parts: np.ndarray) -> pd.DataFrame:
    observed, filled, source, normal = parts
    frame = pd.DataFrame({"gauge": gauge, "observed": observed, "filled": filled, "source": source, "normal": normal})
    return (
        frame.dropna()
        .astype({"gauge": np.int32, "source": np.int8})
        .assign(step=np.int8(STEPS.index(step)), spare=False)
    )


def _days_of_gauge(
    own: np.ndarray,
    gaps: np.ndarray,
    around: Around | None,
    months: np.ndarray,
    options: FillOptions,
    random: np.random.Generator,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    rain = np.full(len(own), np.nan) if around is None else from_neighbours(own, around, gaps, months, random, progress)
    source = np.where(np.isnan(rain), np.nan, _CODES["neighbours"])
    if options.method != "neighbours":
        ends, short = np.where(np.isnan(own), rain, own), np.zeros(len(own), bool)
        for start, end in zip(*runs_of(np.isnan(ends))):
            short[start:end] = end - start <= (options.max_gap_days or MAX_GAP_DAYS)
        drawn = by_markov(own, ends, short, months, options.wet_threshold, random)
        taken = gaps & ~np.isnan(drawn)
        rain[taken], source[taken] = drawn[taken], _CODES["markov"]
    return rain, source


def _fill_days(
    layer: Network, gaps: np.ndarray, options: FillOptions, seed: int, progress: Progress
) -> tuple[Fills, list[pd.DataFrame]]:
    near, trials = Neighbourhood(layer), []
    rain, sources = np.full(gaps.shape, np.nan), np.full(gaps.shape, np.nan)
    least_r = MIN_CORRELATION if options.min_correlation is None else options.min_correlation
    block = min(HIDDEN_DAYS, options.max_gap_days or MAX_GAP_DAYS)
    for gauge in progress.over(range(len(layer.stations))):
        own, random = (
            layer.values[:, gauge],
            np.random.default_rng([seed, zlib.crc32(layer.stations.ids[gauge].encode())]),
        )
        around = None if options.method == "markov" else near.around(gauge, least_r, (0, -1, 1))
        rain[:, gauge], sources[:, gauge] = _days_of_gauge(
            own, gaps[:, gauge], around, near.months, options, random, progress
        )
        cycle = round(block / HIDDEN_SHARE)
        hidden = ((np.arange(len(own)) + random.integers(cycle)) % cycle < block) & ~np.isnan(own)
        rest = np.where(hidden, np.nan, own)
        guess, source = _days_of_gauge(rest, hidden, around, near.months, options, random, progress)
        normal = pd.Series(rest).groupby(near.months).transform("mean").to_numpy()
        trials.append(_trials("daily", gauge, *(part[hidden] for part in (own, guess, source, normal))))
        if (sources[:, gauge] == _CODES["markov"]).any() and around is not None:
            # Draws fill the days that all the neighbours missed too, and hardly a hidden day is one of those.
            hidden &= source != _CODES["markov"]
            guess, source = _days_of_gauge(rest, hidden, None, near.months, options, random, progress)
            trials.append(
                _trials("daily", gauge, *(part[hidden] for part in (own, guess, source, normal))).assign(spare=True)
            )
    return Fills(replace(layer, values=rain), sources), trials


def _groups(layer: Network) -> list[tuple[np.ndarray, np.ndarray]]:
    """Gauges to fill together, and those with their neighbours. Among hundreds, a far one would correlate by luck."""
    near, groups = Neighbourhood(layer), []
    order = np.lexsort((layer.stations.lon, np.round(layer.stations.lat)))
    for start in range(0, len(order), _GAUGES_AT_A_TIME):
        gauges = order[start : start + _GAUGES_AT_A_TIME]
        donors = [near.around(gauge, 0).gauges[:_DONORS_EACH] for gauge in gauges]
        groups.append((gauges, np.unique(np.concatenate([gauges, *donors]))))
    return groups


def _regressed(
    totals: AnnualTotals,
    normal_year: np.ndarray,
    groups: list[tuple[np.ndarray, np.ndarray]],
    regress: Regression,
    progress: Progress,
) -> tuple[np.ndarray, np.ndarray]:
    """One calendar month's totals, or the years'. With no donor, only a month of the dry season takes its mean."""
    rain, sources = np.full(totals.values.shape, np.nan), np.full(totals.values.shape, np.nan)
    enough = np.count_nonzero(~np.isnan(totals.values), axis=0) >= LEAST_OVERLAP["annual"]
    for gauges, pool in groups:
        progress.check()
        pool, gauges = pool[enough[pool]], gauges[enough[gauges]]
        if not np.isnan(totals.values[:, gauges]).any():
            continue
        filled, donors, _ = regress(totals.take(np.arange(len(totals.years)), pool), True)
        own = np.searchsorted(pool, gauges)
        dry = np.nanmean(totals.values[:, gauges], axis=0) < _DRY_SEASON_SHARE * normal_year[gauges]
        # A line through a desert's few wet months can run away when the donor has a flood.
        most = totals.partial[:, gauges] + _MOST_OVER_RECORD * np.nanmax(totals.values[:, gauges], axis=0)
        rain[:, gauges] = np.minimum(filled[:, own], most).round(2)
        sources[:, gauges] = np.where(
            donors[:, own] >= 0, _CODES["regression"], np.where(dry, _CODES["dry_season"], np.nan)
        )
    none = np.isnan(sources) | ~np.isnan(totals.values)
    return np.where(none, np.nan, rain), np.where(none, np.nan, sources)


def _totals_of(network: Network, step: str) -> tuple[Network, np.ndarray, np.ndarray]:
    """The totals at a step, the share of each one's rain that was observed, and the rain in that share."""
    if step == "annual":
        years = network.annual_totals()
        layer = Network(network.stations, network.rule.start_of(years.years), years.values, step, network.rule)
        return layer, years.rain_coverage, years.partial
    layer = network.monthly_totals()
    share, partial = np.zeros(layer.values.shape), np.zeros(layer.values.shape)
    if network.step == "daily":
        rows, starts = np.unique(network.rule.serial(network.dates, step) - layer.serials[0], return_index=True)
        inside = (rows >= 0) & (rows < len(layer.dates))
        share[rows[inside]] = np.add.reduceat(~np.isnan(network.values), starts, dtype=int)[inside]
        partial[rows[inside]] = np.add.reduceat(np.nan_to_num(network.values), starts)[inside]
    return layer, share / month_length(layer.serials, layer.rule.calendar)[:, None], partial


def _fill_totals(
    observed: Network, current: Network, step: str, regress: Regression, seed: int, progress: Progress
) -> tuple[Fills, np.ndarray, list[pd.DataFrame]]:
    """The fills, the totals that were missing, and the trials. Only observed totals are donors, or are hidden."""
    layer, share, partial = _totals_of(current, step)
    known, missing = _totals_of(observed, step)[0].on(layer.serials), np.isnan(layer.values)
    period, groups = 12 if step == "monthly" else 1, _groups(replace(layer, values=known))
    years, random = layer.rule.year_of(layer.dates[::period]), np.random.default_rng([seed, period])
    normals = pd.DataFrame(known).groupby(np.arange(len(known)) % period).mean()
    normal_year = normals.sum().to_numpy() * (step == "monthly")
    rain, sources, trials = np.full(known.shape, np.nan), np.full(known.shape, np.nan), []
    for month in progress.over(range(period)):
        rows = slice(month, None, period)
        totals = AnnualTotals(layer.stations, years, known[rows], layer.rule, share[rows], partial[rows], share[rows])
        rain[rows], sources[rows] = _regressed(totals, normal_year, groups, regress, progress)
        turns, nothing = random.random(totals.values.shape) // HIDDEN_SHARE, np.zeros(totals.values.shape)
        for turn in range(1 if step == "monthly" else 5):  # years are few, so more of them take a turn
            rest = np.where(hidden := turns == turn, np.nan, totals.values)
            trial = replace(totals, values=rest, partial=nothing, rain_coverage=nothing)
            normal = np.broadcast_to(pd.DataFrame(rest).mean().to_numpy(), rest.shape)
            parts = (totals.values, *_regressed(trial, normal_year, groups, regress, progress), normal)
            trials.append(_trials(step, np.nonzero(hidden)[1], *(part[hidden] for part in parts)))
    return Fills(replace(layer, values=rain), sources), missing, trials


def _open(layer: Network, network: Network, spans: tuple[np.ndarray, np.ndarray], window: np.ndarray) -> np.ndarray:
    """The periods that may be filled: within the span and the years asked for, and not part of an observed total."""
    first, last = layer.dates[:, None], last_days(layer, np.arange(len(layer.dates)))[:, None]
    inside = (first >= spans[0]) & (last <= spans[1]) & (first >= window[0]) & (last <= window[1])
    return inside & ~under_totals(layer, network)


def fill_network(
    network: Network,
    options: FillOptions,
    regress: Regression,
    seed: int,
    years: tuple[int | None, int | None] = (None, None),
    progress: Progress = SILENT,
) -> Filling:
    """Each step fills what the one before it left. A period that the network has not yet seen the end of is no gap."""
    steps, fills, trials = options.steps(network), list[Fills](), list[pd.DataFrame]()
    first, last = record_spans(network)
    window = np.array([np.nanmin(first), np.nanmax(last)])
    if years[0] is not None:
        window[0] = max(window[0], network.rule.start_of(years[0]))
    if years[1] is not None:
        window[1] = min(window[1], network.rule.start_of(years[1] + 1) - 1)
    gaps, left = {}, {}
    edges = np.cumsum([0, *({"daily": 12, "monthly": 3, "annual": 1}[step] for step in steps)])
    for step, start, end in zip(steps, edges, edges[1:]):
        part = progress.part(start / edges[-1], end / edges[-1])
        # A gauge's days are filled only where it kept days, and its months only where it kept days or months.
        spans = record_spans(
            Network.stacked([each for name, each in by_step(network).items() if name in STEPS[: STEPS.index(step) + 1]])
        )
        if options.extend:
            spans = (
                np.where(np.isnat(spans[0]), spans[0], window[0]),
                np.where(np.isnat(spans[1]), spans[1], window[1]),
            )
        if step == "daily":
            layer = by_step(network)[step]
            wanted = np.isnan(layer.values) & _open(layer, network, spans, window)
            filled, tried = _fill_days(layer, wanted, options, seed, part)
        else:
            current = apply_marks(network, Marks(fills=fills), Use(filled=True)).network
            filled, missing, tried = _fill_totals(network, current, step, regress, seed, part)
            wanted = missing & _open(filled.layer, network, spans, window)
            filled = filled.without(~wanted)
        gaps[step], left[step] = wanted.sum(axis=0), (wanted & np.isnan(filled.layer.values)).sum(axis=0)
        fills += [filled] * bool(filled.count)
        trials += tried
    return Filling(tuple(fills), gaps, left, pd.concat(trials, ignore_index=True))


def scores(trials: pd.DataFrame, by: list[str], wet_threshold: float) -> pd.DataFrame:
    """How the hidden values came back. `skill` is 1 less the ratio of the mean absolute error to the normal's."""
    daily, error = np.where(trials.step == 0, 1, np.nan), trials.filled - trials.observed
    wet, filled_wet = trials.observed > wet_threshold, trials.filled > wet_threshold
    terms = {
        "observed": trials.observed,
        "bias": error,
        "mae_mm": error.abs(),
        "square": error**2,
        "baseline": (trials.normal - trials.observed).abs(),
        "wet_share": wet * daily,
        "filled_wet_share": filled_wet * daily,
        "state_right": (wet == filled_wet) * daily,
    }
    groups = trials[by].assign(**terms).groupby(by)
    means = groups.mean()
    return means.assign(
        hidden=groups.size(),
        rmse_mm=np.sqrt(means.square),
        bias=means.bias / means.observed.where(means.observed * groups.size() >= _LEAST_FOR_BIAS_MM),
        skill=1 - means.mae_mm / means.baseline.where(means.baseline > 0),
    ).drop(columns=["observed", "square", "baseline"])
