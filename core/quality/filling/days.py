"""Filling each gauge's missing days, and trying the same on days that are hidden."""

from __future__ import annotations

import zlib
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ...network import Network
from ...progress import Progress
from ..marks import Fills
from ..neighbours import DAY_LAGS, Neighbourhood, Neighbours, runs_of
from .donors import from_neighbours
from .estimates import SOURCE_CODES, Estimates
from .markov import by_markov
from .modelled import Modelled
from .modelled_days import from_model
from .options import FillOptions
from .trials import HIDDEN_SHARE, trial_table

_HIDDEN_RUN_DAYS = 5  # hidden in a row, or fewer if a Markov draw may not fill so many


def fill_days(
    layer: Network, gaps: np.ndarray, *, modelled: Modelled | None, options: FillOptions, seed: int, progress: Progress
) -> tuple[Fills, list[pd.DataFrame]]:
    """The fills of a daily layer's `gaps`, a mask by day and gauge; and the tables of the trials.

    Each gauge has its own random stream, from the seed and its id, so the order of the gauges does not matter. With
    `modelled`, the values that the model set aside are no guide either.
    """
    expected = None
    if modelled is not None:
        expected = modelled.expected.on(layer.serials)
        in_model = ~np.isnan(expected).all(axis=0)
        layer = replace(layer, values=np.where(in_model, modelled.trusted.on(layer.serials), layer.values))
    neighbourhood = Neighbourhood(layer)
    filled = Estimates.none(gaps.shape)
    trials = []
    for gauge in progress.over(range(len(layer.stations))):
        neighbours = None
        if options.method != "markov":
            neighbours = neighbourhood.neighbours_of(gauge, options.min_donor_correlation, DAY_LAGS)
        random = np.random.default_rng([seed, zlib.crc32(layer.stations.ids[gauge].encode())])
        filler = _GaugeFiller(
            neighbours,
            expected=None if expected is None else expected[:, gauge],
            months=neighbourhood.months,
            options=options,
            random=random,
            progress=progress,
        )
        rain = layer.values[:, gauge]
        estimates = filler.fill(rain, gaps[:, gauge])
        filled.rain[:, gauge] = estimates.rain
        filled.sources[:, gauge] = estimates.sources
        trials += _trials(filler, gauge, rain, any_drawn=SOURCE_CODES["markov"] in estimates.sources)
    return Fills(replace(layer, values=filled.rain), filled.sources), trials


@dataclass(frozen=True, eq=False)
class _GaugeFiller:
    """All that is needed to fill one gauge's days, whether they are missing or hidden."""

    neighbours: Neighbours | None  # None for Markov draws alone
    expected: np.ndarray | None  # the network model's estimate of each day, if it is used
    months: np.ndarray  # each day's month of the year, from 0
    options: FillOptions
    random: np.random.Generator
    progress: Progress

    def fill(self, rain: np.ndarray, gaps: np.ndarray) -> Estimates:
        """From the model, or else the neighbours; and then by a Markov draw, where what they leave is short enough."""
        estimates = Estimates.none(len(rain))
        if self.neighbours is not None:
            if self.expected is not None:
                modelled = from_model(
                    rain, self.expected, self.neighbours, gaps=gaps, months=self.months, random=self.random
                )
                estimates.add(modelled, "network")
            left = gaps & np.isnan(estimates.rain)
            donated = from_neighbours(
                rain, self.neighbours, gaps=left, months=self.months, random=self.random, progress=self.progress
            )
            estimates.add(donated, "neighbours")
        if self.options.method != "neighbours":
            known_rain = np.where(np.isnan(rain), estimates.rain, rain)
            drawn = by_markov(
                rain,
                known_rain=known_rain,
                gaps=_short_runs(np.isnan(known_rain), self.options.longest_drawn_gap),
                months=self.months,
                wet_threshold=self.options.wet_threshold,
                random=self.random,
            )
            estimates.add(np.where(gaps, drawn, np.nan), "markov")
        return estimates


def _short_runs(mask: np.ndarray, longest: int) -> np.ndarray:
    """The mask without its runs that are over so long."""
    short = np.zeros(len(mask), bool)
    for start, end in zip(*runs_of(mask)):
        short[start:end] = end - start <= longest
    return short


def _trials(filler: _GaugeFiller, gauge: int, rain: np.ndarray, any_drawn: bool) -> list[pd.DataFrame]:
    """Hide a tenth of a gauge's days, in evenly spaced runs, and fill them. `any_drawn`: a draw filled a real gap."""
    run_days = min(_HIDDEN_RUN_DAYS, filler.options.longest_drawn_gap)
    cycle_days = round(run_days / HIDDEN_SHARE)
    day_of_cycle = (np.arange(len(rain)) + filler.random.integers(cycle_days)) % cycle_days
    hidden = (day_of_cycle < run_days) & ~np.isnan(rain)
    visible = np.where(hidden, np.nan, rain)
    normal = pd.Series(visible).groupby(filler.months).transform("mean").to_numpy()

    estimates = filler.fill(visible, hidden)
    tables = [trial_table("daily", gauge, hidden=hidden, observed=rain, estimates=estimates, normal=normal)]
    if any_drawn and filler.neighbours is not None:
        # Draws fill the days that all the neighbours missed too, and hardly a hidden day is one of those. So the
        # draws get a spare trial, on the same days.
        hidden &= estimates.sources != SOURCE_CODES["markov"]
        drawn = replace(filler, neighbours=None).fill(visible, hidden)
        tables.append(
            trial_table("daily", gauge, hidden=hidden, observed=rain, estimates=drawn, normal=normal, spare=True)
        )
    return tables
