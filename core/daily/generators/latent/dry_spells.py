"""The year's longest dry spell, which has no closed form, so a small simulation of Z with a fixed seed finds it.

Real droughts last longer than a Gaussian field with the record's second moments makes them. The cure is more slow
variance in the months in which dry spells grow old.
"""

from __future__ import annotations

from typing import Callable

import numpy as np
from scipy import special

from ..aggregate import spell_ages
from ..calendars import mean_months
from ..progress import Progress
from .days import Days
from .latent import autoregression

_EXTRAS = np.array([0, 0.03, 0.07, 0.12])
_MOST_GAUGES, _SITE_YEARS = 30, 6000
_WHOLE, _PRIOR_YEARS = 0.98, 10
_TAKEN = 0.75  # the whole cure would make monthly totals too variable


def _observed(days: Days, dry: np.ndarray, seen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The sum of each gauge's longest dry spells over its whole years, and the number of those."""
    years = days.rule.year_of(days.dates)
    starts = np.flatnonzero(np.diff(years, prepend=years[0] - 1))
    whole = np.add.reduceat(seen, starts, dtype=int) >= _WHOLE * mean_months(days.rule.calendar)[days.chosen].sum()
    return (np.maximum.reduceat(spell_ages(dry), starts) * whole).sum(axis=0), whole.sum(axis=0)


def _simulated(days: Days, share: np.ndarray, slow: np.ndarray, lags: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean longest dry spell of a year by gauge, and the mean age of a dry spell by month and gauge."""
    random, shape = np.random.default_rng(0), (min(_SITE_YEARS // share.shape[1], 3000), share.shape[1])
    (first, second, shock), limits = np.array(autoregression(lags), np.float32), -special.ndtri(share)
    older, old, age, longest = np.zeros((4, *shape), np.float32)
    ages, lengths = np.zeros(share.shape), mean_months(days.rule.calendar).round().astype(int)
    # The half year before lets a spell run in from the last year.
    for turn, month in enumerate(np.append(days.rule.months[6:], days.rule.months) - 1):
        limit = np.float32(
            (limits[month] - np.sqrt(slow[month]) * random.standard_normal(shape)) / np.sqrt(1 - slow[month])
        )
        for noise in random.standard_normal((lengths[month], *shape), np.float32):
            older, old = old, first[month] * old + second[month] * older + shock[month] * noise
            age = (age + 1) * ((old <= limit) & days.chosen[month])
            longest = np.maximum(longest, age * (turn >= 6))
        ages[month] = age.mean(axis=0)
    return longest.mean(axis=0), ages


def slow_share_for_spells(
    days: Days, share: np.ndarray, slow: np.ndarray, lags_at: Callable[[np.ndarray], np.ndarray], progress: Progress
) -> np.ndarray:
    """What to add to Z's slow share, by month. `lags_at` gives the weather's lags for a slow share."""
    seen = (days.state >= 0) & days.chosen[days.month, None]
    chosen = np.argsort(-seen.sum(axis=0), kind="stable")[:_MOST_GAUGES]
    total, years = _observed(days, (seen & (days.state == 0))[:, chosen], seen[:, chosen])
    weight, ratios = np.zeros((12, 1)), []
    if not years.any():
        return weight
    for extra in progress.over(_EXTRAS.tolist()):
        trial = slow + extra * weight
        longest, ages = _simulated(days, share[:, chosen], trial[:, chosen], lags_at(trial)[..., chosen])
        if not extra:
            typical, weight = np.maximum(longest, 1), ages.mean(axis=1, keepdims=True) ** 2
            weight /= max(weight.max(), 1e-9)
        ratios.append(years @ (longest / typical))
    found = np.interp((total / typical).sum(), np.maximum.accumulate(ratios), _EXTRAS)
    return _TAKEN * weight * found * years.max() / (years.max() + _PRIOR_YEARS)
