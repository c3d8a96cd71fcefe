"""The latent fields while they are being fitted, and the covariances of totals that they imply."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..calendars import mean_months
from .days import Days
from .latent import balanced_sd
from .latent_moments import at, in_sought, solve
from .latent_record import LAGS

MOST_WITH_MATRICES = 100  # a larger network's correlations are curves against distance, fitted to a sample of pairs
_SAMPLED_PAIRS = 3000
_LAGS = np.arange(1, 7)
PROFILE_KINDS = 2 * len(_LAGS) + 3


def drawn_mean(
    values: np.ndarray,
    weight: np.ndarray,
    prior: np.ndarray | float,
    prior_weight: float,
    axis: int | tuple[int, ...] | None = (),
) -> np.ndarray:
    """A weighted mean that is drawn towards `prior`."""
    total = (values * weight).sum(axis=axis, keepdims=True) + prior_weight * prior
    return total / (weight.sum(axis=axis, keepdims=True) + prior_weight)


def autocorrelations(first: np.ndarray, late: np.ndarray) -> np.ndarray:
    """Those of an AR(2) at lags 1 to 6, from the first and its second coefficient."""
    lags = [first, first**2 + late * (1 - first**2)]
    while len(lags) < len(_LAGS):
        lags.append(first * (1 - late) * lags[-1] + late * lags[-2])
    return np.array(lags)


def _profile(same_day: np.ndarray | float, slow: np.ndarray, yearly: np.ndarray, fading: np.ndarray) -> np.ndarray:
    """A field's correlation for each kind of two days: one day; lags within a month; further apart in it; lags
    across the month's end; and different months. `fading` is the weather's part at each lag."""
    parts = (same_day, *(slow + fading), slow, *(yearly + fading), yearly)
    return np.array(np.broadcast_arrays(*parts))


class Sums:
    """The covariances of two sites' monthly and annual totals, for any profile of the sought field."""

    def __init__(self, first: np.ndarray, second: np.ndarray, lengths: np.ndarray, known: np.ndarray) -> None:
        days, lags = lengths[:, None], _LAGS[:, None, None]
        within = np.concatenate([days[None], 2 * np.maximum(days - lags, 0)])
        across = 2 * lags * (days > 0)
        counts = np.concatenate([within, [days**2 - within.sum(axis=0)], across, [-(days**2) - across.sum(axis=0)]])
        products = first * second
        self._terms = np.array([in_sought(products, kind) * count[..., None] for kind, count in zip(known, counts)])
        whole = np.tensordot(lengths, first, 1) * np.tensordot(lengths, second, 1)
        self._years = in_sought(whole, known[-1, 0])

    def monthly(self, profile: np.ndarray) -> np.ndarray:
        kinds = len(_LAGS) + 2
        return at(self._terms[:kinds], profile[:kinds]).sum(axis=0)

    def annual(self, profile: np.ndarray) -> np.ndarray:
        return at(self._terms, profile).sum(axis=(0, 1)) + at(self._years, profile[-1, 0])


@dataclass(frozen=True, eq=False)
class Setting:
    lengths: np.ndarray  # days in each month; 0 if it is not modelled
    wet_days: np.ndarray  # by month and gauge
    pairs: tuple[np.ndarray, np.ndarray]
    shared_wet_days: np.ndarray  # by month and pair
    km: np.ndarray


@dataclass(frozen=True, eq=False)
class Draft:
    """A field's whole correlations, and how much of its variance is slow."""

    lagged: np.ndarray  # after one day, and summed over the next three; by month and gauge
    same_day: np.ndarray  # by month and pair
    next_day: np.ndarray
    slow: np.ndarray  # the monthly and yearly terms' share together, by month and gauge
    yearly: np.ndarray
    effect: np.ndarray  # how much a month's total grows with the field, by month and gauge
    offset: np.ndarray  # from 0 to 1: how far a year's monthly terms cancel

    @cached_property
    def weather(self) -> np.ndarray:
        first, rest = np.clip((self.lagged[0] - self.slow) / (1 - self.slow), -0.5, 0.8), len(LAGS) - 1
        wanted = (self.lagged[1] - rest * self.slow) / (1 - self.slow)
        late = solve(lambda late: autocorrelations(first, late)[1 : len(LAGS)].sum(axis=0), wanted, -0.35, 0.15, 9)
        return autocorrelations(first, late)

    def own(self) -> np.ndarray:
        return _profile(1, self.slow, self.yearly, (1 - self.slow) * self.weather)

    def overlaps(self, i: np.ndarray, j: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """What the slow terms, and the yearly one alone, would add to pairs' correlations if they were the same."""
        monthly, yearly = self.slow - self.yearly, np.sqrt(self.yearly[i] * self.yearly[j])
        return np.sqrt(monthly[:, i] * monthly[:, j]) + yearly, yearly

    def paired(self, i: np.ndarray, j: np.ndarray, link: float) -> np.ndarray:
        (slow, yearly), weather = self.overlaps(i, j), (self.weather[..., i] + self.weather[..., j]) / 2
        edge = np.ones_like(weather[:1])
        around = np.concatenate([edge, weather[:-1]]) + np.concatenate([weather[1:], 0 * edge])
        delayed = self.delayed(i, j, link * slow) * (around - 2 * weather[0] * weather)
        return _profile(self.same_day, link * slow, link * yearly, (self.same_day - link * slow) * weather + delayed)

    def delayed(self, i: np.ndarray, j: np.ndarray, shared: np.ndarray) -> np.ndarray:
        """The covariance of one gauge's shock with the other's a day later, where the slow terms give `shared`."""
        first, second = (self.weather[:2, :, i] + self.weather[:2, :, j]) / 2
        today, whole = self.same_day - shared, np.sqrt((1 - self.slow[:, i]) * (1 - self.slow[:, j]))
        wanted = (self.next_day - shared - first * today) / (1 + second - 2 * first**2)
        return np.minimum(wanted, np.maximum(whole - today, 0) / (2 - 2 * first))

    def stepped(self, step: np.ndarray) -> Draft:
        """With this yearly share. Below zero the months offset each other, for years that vary less than they imply."""
        return replace(self, slow=np.maximum(self.slow, step), yearly=np.maximum(step, 0), offset=np.maximum(-step, 0))

    @property
    def _swing(self) -> np.ndarray:
        return self.effect * np.sqrt(self.slow - self.yearly)

    @property
    def balance(self) -> np.ndarray:
        return np.sqrt(self.offset) * self._swing / np.maximum(np.linalg.norm(self._swing, axis=0), 1e-9)

    def cancelled(self, i: np.ndarray | slice, j: np.ndarray | slice) -> np.ndarray:
        """The covariance of annual totals that the offset takes away, where the slow terms are the same."""
        balance, swing = self.balance, self._swing
        left = (scaled := swing / balanced_sd(balance)) - balance * (balance * scaled).sum(axis=0)
        return (swing[:, i] * swing[:, j] - left[:, i] * left[:, j]).sum(axis=0)


def setting_of(days: Days) -> Setting:
    gauges = len(days.stations)
    i, j = np.triu_indices(gauges, 1)
    km = days.stations.distances_km()[i, j]
    if gauges > MOST_WITH_MATRICES:  # near pairs are few and matter most, so they are sampled more densely
        kept = np.argsort(km, kind="stable")[
            np.unique((np.linspace(0, 1, _SAMPLED_PAIRS) ** 2 * (len(km) - 1)).astype(int))
        ]
        i, j, km = i[kept], j[kept], km[kept]
    shared = np.zeros((12, len(i)))
    for month in np.flatnonzero(days.chosen):
        state = days.state[days.month == month]
        together = (state == 1).astype(np.float32).T @ (state >= 0)
        shared[month] = np.minimum(together[i, j], together[j, i])
    wet_days = days.by_month(days.state == 1) * days.chosen[:, None]
    return Setting(mean_months(days.rule.calendar) * days.chosen, wet_days, (i, j), shared, km)
