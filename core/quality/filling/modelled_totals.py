"""Missing months and years from the network model's estimates, mapped onto the gauge's own distribution.

An expected value is seldom zero, and varies less than rain does. So in each season, the lowest estimates become zero,
as many as the gauge has rainless months. The others follow the line that gives their square roots the mean and the
variance of the gauge's own (maintenance of variance; Hirsch 1982). A gauge has too few totals to map each rank.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ...network import Network
from ...progress import Progress
from ..marks import Fills
from ..neighbours import Neighbourhood, in_season
from .estimates import SOURCE_CODES, Estimates
from .modelled import Modelled
from .totals import DECIMALS, FilledTotals, hidden_in_turn, totals_at
from .trials import trial_table

_MIN_CORRELATION = 0.4  # of a neighbour's anomalies, for the estimates of the periods that it observed to be used
_PRIOR_TOTALS = 15  # the line is shrunk towards no change, which counts as so many totals. Tuned.
_LEAST_RAIN_MM = 0.1
_SLOPE_LIMITS = (0.5, 2)  # so that a line through a desert's few wet months does not run away. Tuned.


def with_model(
    regressed: FilledTotals, modelled: Modelled, filled_so_far: Network, *, seed: int, progress: Progress
) -> FilledTotals:
    """The totals of `regressed`, with the model's estimate wherever it has one.

    A year is the sum of its months, unless the records are annual. As in `fill_totals`, an estimate keeps the rain that
    `filled_so_far` holds of a period. The regression's trials become spare at the gauges where the model has its own.
    """
    layer = regressed.fills.layer
    model_step = modelled.expected.step
    current = totals_at(filled_so_far, model_step)
    serials = current.layer.serials
    trusted = replace(current.layer, values=modelled.trusted.on(serials))
    expected = modelled.expected.on(serials)
    supported = _supported(trusted, progress.part(0, 0.3))
    if model_step == layer.step:  # the model is better than a regression on a weak donor, too
        supported |= ~np.isnan(regressed.fills.layer.values)
    expected = np.where(supported, expected, np.nan)

    periods_a_total = len(serials) // len(layer.dates)

    def summed(values: np.ndarray) -> np.ndarray:
        return values.reshape(len(layer.dates), periods_a_total, -1).sum(axis=1)

    rest = (1 - current.share) * _mapped(expected, trusted, progress.part(0.3, 0.5))
    rain = summed(np.where(np.isnan(current.layer.values), current.partial + rest, current.layer.values))
    taken = regressed.missing & ~np.isnan(rain)
    fills = Fills(
        replace(layer, values=np.where(taken, rain.round(DECIMALS), layer.values)),
        sources=np.where(taken, SOURCE_CODES["network"], regressed.fills.sources),
    )

    observed = summed(trusted.values)
    month_of_year = np.arange(len(observed)) % (12 if layer.step == "monthly" else 1)
    random = np.random.default_rng([seed, len(observed)])
    trials = []
    for hidden in hidden_in_turn(observed.shape, layer.step, random):
        visible = replace(trusted, values=np.where(hidden.repeat(periods_a_total, axis=0), np.nan, trusted.values))
        guessed = summed(_mapped(expected, visible, progress.cancel_only()))
        estimates = Estimates(guessed, sources=np.full(guessed.shape, SOURCE_CODES["network"]))
        normal = pd.DataFrame(summed(visible.values)).groupby(month_of_year).transform("mean").to_numpy()
        _, gauges = np.nonzero(hidden)
        trials.append(
            trial_table(layer.step, gauges, hidden=hidden, observed=observed, estimates=estimates, normal=normal)
        )
    tried = np.unique(np.concatenate([table.gauge for table in trials]))
    trials += [table.assign(spare=table.gauge.isin(tried)) for table in regressed.trials]
    return FilledTotals(fills=fills, missing=regressed.missing, trials=trials)


def _supported(layer: Network, progress: Progress) -> np.ndarray:
    """By period and gauge, whether a well correlated neighbour observed it."""
    neighbourhood = Neighbourhood(layer)
    supported = np.zeros(layer.values.shape, bool)
    for gauge in progress.over(range(len(layer.stations))):
        supported[:, gauge] = ~np.isnan(neighbourhood.neighbours_of(gauge, _MIN_CORRELATION).rain).all(axis=0)
    return supported


def _mapped(expected: np.ndarray, observed: Network, progress: Progress) -> np.ndarray:
    """All the estimates, by period and gauge, mapped by the pairs that they make with the `observed` totals."""
    months = observed.rule.serial(observed.dates, "monthly") % 12
    paired = ~np.isnan(expected) & ~np.isnan(observed.values)
    mapped = np.full(expected.shape, np.nan)
    for month in progress.over(np.unique(months).tolist()):
        rows = months == month
        season = in_season(months, month)
        for gauge in np.flatnonzero(paired.any(axis=0)):
            known = season & paired[:, gauge]
            mapped[rows, gauge] = _as_observed(
                expected[rows, gauge], known_expected=expected[known, gauge], known_rain=observed.values[known, gauge]
            )
    return mapped


def _as_observed(expected: np.ndarray, *, known_expected: np.ndarray, known_rain: np.ndarray) -> np.ndarray:
    """One gauge's estimates in one season, with the share of zeros, the mean and the variance of `known_rain`."""
    dry_count = np.count_nonzero(known_rain == 0)
    rising = np.sort(known_expected)
    dry_up_to = rising[dry_count - 1 : dry_count + 1].mean() if dry_count else 0
    roots = np.sqrt(expected)
    wet_expected = np.sqrt(rising[dry_count:])
    wet_rain = np.sqrt(known_rain[known_rain > 0])
    if len(wet_rain) > 1 and np.ptp(wet_expected) > 0:
        slope = np.clip(wet_rain.std() / wet_expected.std(), *_SLOPE_LIMITS)
        on_line = wet_rain.mean() + slope * (roots - wet_expected.mean())
        roots = roots + (on_line - roots) * len(wet_rain) / (len(wet_rain) + _PRIOR_TOTALS)
    return np.where(expected <= dry_up_to, 0, np.maximum(roots, np.sqrt(_LEAST_RAIN_MM)) ** 2)
