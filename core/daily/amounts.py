"""Distributions of a wet day's excess over the wet threshold. Every fit keeps the sample's mean."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd
from scipy import optimize, special

from ..progress import Progress
from .days import FEWEST_WET_DAYS, Days, widening

FAMILIES = ("exponential", "gamma", "gamma_thom", "pareto", "piecewise")
_TAIL = 0.1
_FEWEST_FOR_A_TAIL = 50
_TAIL_SHAPES = np.array([0.01, 0.06, 0.12, 0.18, 0.25])
_SCORES = np.linspace(-5, 6, 111)
_LOG_POWERS = np.linspace(-3, 4, 141)
_PRIOR_WET_DAYS, _PRIOR_YEARS, _USUAL_TAIL = 30, 50, 0.08
_PARETO_SHAPES = (-0.5, 0.45)  # beyond 0.5 there is no variance


@dataclass(frozen=True)
class Amount:
    """The excess is `scale` times a standard variable.

    For a gamma or exponential, `shape` is alpha; for `pareto`, xi (positive is a heavy tail). For `piecewise` the
    variable follows a cut exponential with `rate` up to 1, and above it, with chance `tail_share`, a Pareto with
    `shape` and `tail_scale`. The distribution function of `extended_pareto` is a Pareto's, raised to `power`.
    """

    family: str
    shape: float
    scale: float
    rate: float = 0.0
    tail_share: float = 0.0
    tail_scale: float = 0.0
    power: float = 0.0

    @property
    def mean(self) -> float:
        if self.family == "extended_pareto":
            return self.scale * float(_extended_moments(self.shape, self.power)[0])
        if self.family == "piecewise":
            tail = 1 + self.tail_scale / (1 - self.shape)
            return self.scale * ((1 - self.tail_share) * _cut_mean(self.rate) + self.tail_share * tail)
        return self.scale / (1 - self.shape) if self.family == "pareto" else self.scale * self.shape

    @property
    def sd(self) -> float:
        weights = np.exp(-(_SCORES**2) / 2)
        return float(np.sqrt(np.average((self.at_scores(_SCORES) - self.mean) ** 2, weights=weights)))

    def cdf(self, excess: np.ndarray) -> np.ndarray:
        x = excess / self.scale
        if self.family == "extended_pareto":
            return (1 - _pareto_survival(x, self.shape)) ** self.power
        if self.family == "pareto":
            return 1 - _pareto_survival(x, self.shape)
        if self.family != "piecewise":
            return special.gammainc(self.shape, x)
        body = (1 - self.tail_share) * np.expm1(-self.rate * np.minimum(x, 1)) / np.expm1(-self.rate)
        return body + self.tail_share * (1 - _pareto_survival(np.maximum(x - 1, 0) / self.tail_scale, self.shape))

    def at_scores(self, z: np.ndarray) -> np.ndarray:
        """The quantiles that standard normal scores stand for."""
        above = special.ndtr(-z)
        if self.family == "extended_pareto":
            return -self.scale * special.boxcox(-np.expm1(special.log_ndtr(z) / self.power), -self.shape)
        if self.family == "pareto":
            return -self.scale * special.boxcox(above, -self.shape)
        if self.family != "piecewise":
            return self.scale * special.gammainccinv(self.shape, above)
        body = -np.log1p(np.minimum((1 - above) / (1 - self.tail_share), 1) * np.expm1(-self.rate)) / self.rate
        return self.scale * (
            body - self.tail_scale * special.boxcox(np.minimum(above / self.tail_share, 1), -self.shape)
        )


def _pareto_survival(x: np.ndarray, shape: float) -> np.ndarray:
    return np.exp(-x) if abs(shape) < 1e-9 else np.maximum(1 + shape * x, 0) ** (-1 / shape)


def _extended_moments(shape: float, power: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
    """The mean and the coefficient of variation, at scale 1."""
    first, second = (power * special.beta(power, 1 - order * shape) for order in (1, 2))
    return (first - 1) / shape, np.sqrt(second - first**2) / (first - 1)


@lru_cache(16)
def _falling_cvs(shape: float) -> np.ndarray:
    return -_extended_moments(shape, np.exp(_LOG_POWERS))[1]


def by_moments(family: str, mean: float, cv: float, shape: float = _USUAL_TAIL) -> Amount:
    """An exponential, a gamma, or an extended Pareto with this tail `shape`, from the excess's mean and CV."""
    if family != "extended_pareto":
        alpha = 1.0 if family == "exponential" else float(np.clip(cv**-2, 0.05, 100))
        return Amount(family, alpha, mean / alpha)
    power = float(np.exp(np.interp(-cv, _falling_cvs(shape), _LOG_POWERS)))
    return Amount(family, shape, mean / float(_extended_moments(shape, power)[0]), power=power)


def _tail_shape(days: Days, cv: np.ndarray, progress: Progress) -> float:
    """The network's Pareto shape: the one that gives the wettest day of a year the depth that the record implies."""
    seen, observed, expected, years = days.by_month(days.state >= 0), 0.0, np.zeros(len(_TAIL_SHAPES)), 0.0
    for gauge in progress.over(np.argsort(-seen.sum(axis=0), kind="stable")[:40].tolist()):
        wet = (days.state[:, gauge] == 1) & days.chosen[days.month]
        excess, month = days.rain[wet, gauge] - days.threshold, days.month[wet]
        levels, storms = np.linspace(0, 3 * excess.max(), 300), np.zeros((1 + len(_TAIL_SHAPES), 300))
        for at in np.unique(month):
            own = np.sort(excess[month == at])
            fits = [by_moments("extended_pareto", own.mean(), cv[at, gauge], xi).cdf(levels) for xi in _TAIL_SHAPES]
            below = np.array([np.searchsorted(own, levels, "right") / len(own), *fits])
            storms += (1 - below) * len(own) * 30.4 / seen[at, gauge]
        peaks, weight = -np.expm1(-storms).sum(axis=1), seen[days.chosen, gauge].mean() / 30.4
        observed, expected = observed + weight * peaks[0] / peaks[1], expected + weight * peaks[1:] / peaks[1]
        years += weight
    found = float(np.interp(observed, np.maximum.accumulate(expected), _TAIL_SHAPES))
    return float((years * found + _PRIOR_YEARS * _USUAL_TAIL) / (years + _PRIOR_YEARS))


def _extended_fits(days: Days, progress: Progress) -> tuple[np.ndarray, float]:
    """The CV by month and gauge, drawn towards the gauge's own where wet days are few; and the tail's shape."""
    wet = days.state == 1
    excess = np.where(wet, days.rain - days.threshold, 0)
    count, total, squares = (days.by_month(part) for part in (wet, excess, excess**2))
    free = np.maximum(count - 1, 0)
    cv2 = (squares * count / np.maximum(total, 1e-9) ** 2 - 1) * (count + 1) / np.maximum(free, 1)
    network = ((free * cv2).sum() + 1.5) / (free.sum() + 1)
    gauge = ((free * cv2).sum(axis=0) + _PRIOR_WET_DAYS * network) / (free.sum(axis=0) + _PRIOR_WET_DAYS)
    cv = np.sqrt(np.maximum((free * cv2 + _PRIOR_WET_DAYS * gauge) / (free + _PRIOR_WET_DAYS), 1e-4))
    return cv, _tail_shape(days, cv, progress)


def _cut_mean(rate: float) -> float:
    return float(1 / rate - 1 / np.expm1(rate))


def gamma_shape(log_ratio: np.ndarray | float, thom: bool = False) -> np.ndarray:
    """From A = ln(mean) - mean(ln): Thom's (1 + sqrt(1 + 4A/3)) / 4A, or from there the maximum of the likelihood."""
    a = np.maximum(log_ratio, 5e-3)  # equal values would make the shape infinite
    shape = (1 + np.sqrt(1 + 4 * a / 3)) / (4 * a)
    for _ in range(0 if thom else 4):
        shape = shape * np.exp((np.log(shape) - special.digamma(shape) - a) / (shape * special.zeta(2, shape) - 1))
    return shape


def _pareto(values: np.ndarray) -> tuple[float, float]:
    """Shape and scale by L-moments, which short samples upset less than the likelihood."""
    n, mean = len(values), float(values.mean())
    spread = float(np.sort(values) @ (2 * np.arange(n) - n + 1)) / max(n * (n - 1), 1)
    shape = float(np.clip(2 - mean / max(spread, 1e-12), *_PARETO_SHAPES))
    return shape, mean * (1 - shape)


def fit_amount(family: str, values: np.ndarray) -> Amount | None:
    """None where the values have no tail to fit."""
    mean = float(values.mean())
    if family == "exponential":
        return Amount(family, 1.0, mean)
    if family == "pareto":
        return Amount(family, *_pareto(values))
    if family != "piecewise":
        shape = float(gamma_shape(np.log(mean) - np.log(values).mean(), thom=family == "gamma_thom"))
        return Amount(family, shape, mean / shape)
    join = float(np.quantile(values, 1 - _TAIL))
    tail, body = values[values > join] / join - 1, values[values <= join] / join
    if len(tail) < 3:
        return None
    target = float(np.clip(body.mean(), _cut_mean(30), _cut_mean(1e-3)))
    rate = optimize.brentq(lambda rate: _cut_mean(rate) - target, 5e-4, 31)
    shape, tail_scale = _pareto(tail)
    fitted = Amount(family, shape, join, rate, len(tail) / len(values), tail_scale)
    return replace(fitted, scale=join * mean / fitted.mean)


def cdf_errors(amount: Amount, values: np.ndarray) -> tuple[float, float]:
    """RMSE of the distribution function against the sample's, over all values and over the top tenth."""
    distinct, counts = np.unique(values, return_counts=True)
    observed = (np.cumsum(counts) - counts / 2) / len(values)
    squares, top = (amount.cdf(distinct) - observed) ** 2, observed >= min(1 - _TAIL, observed[-1])
    return float(np.average(squares, weights=counts) ** 0.5), float(
        np.average(squares[top], weights=counts[top]) ** 0.5
    )


def fit_amounts(days: Days, choice: str, progress: Progress) -> tuple[list[list[Amount]], pd.DataFrame, list[str]]:
    """A distribution for each month and gauge, and a table with a row for each, month by month.

    A month with too few wet days takes its shape from its neighbours too, but keeps its own mean if it has three.
    """
    fewest = _FEWEST_FOR_A_TAIL if choice == "piecewise" else FEWEST_WET_DAYS
    gauges, rows_of = len(days.stations), [np.flatnonzero(days.month == month) for month in range(12)]
    fitted: list[list[Amount]] = [[] for _ in range(12)]
    rows: list[list[dict[str, object]]] = [[] for _ in range(12)]
    pooled, no_tail = np.zeros((2, 12, gauges), dtype=bool)
    extended = _extended_fits(days, progress.part(0, 0.2)) if choice == "extended_pareto" else None
    for gauge in progress.part(0.2, 1).over(range(gauges)):
        column = np.ascontiguousarray(days.rain[:, gauge])
        depths = [part[part > days.threshold] for part in (column[at] for at in rows_of)]
        for month, own in enumerate(depths):
            for months in widening(month):
                if len(sample := np.concatenate([depths[other] for other in months])) >= fewest:
                    break
            pooled[month, gauge] = 0 < len(own) < len(sample)
            excess, mean = sample - days.threshold, float((own if len(own) >= 3 else sample).mean())
            fits = {name: fit for name in FAMILIES if (fit := fit_amount(name, excess))}
            if len(sample) < _FEWEST_FOR_A_TAIL:
                fits.pop("piecewise", None)
            if extended:
                fits[choice] = by_moments(choice, float(excess.mean()), extended[0][month, gauge], extended[1])
            errors = {name: cdf_errors(fit, excess) for name, fit in fits.items()}
            family = (
                min(errors, key=lambda name: errors[name][choice == "best_tail"])
                if choice.startswith("best")
                else choice
            )
            no_tail[month, gauge] = family not in fits
            amount = fits.get(family, fits["gamma"])
            fitted[month].append(replace(amount, scale=amount.scale * (mean - days.threshold) / amount.mean))
            log_ratio = np.log(sample.mean()) - np.log(sample).mean()
            shape = 1.0 if choice == "exponential" else float(gamma_shape(log_ratio, choice == "gamma_thom"))
            row = {"shape": shape, "scale": mean / shape, "mean_wet_mm": mean, "distribution": amount.family}
            for name in dict.fromkeys((*FAMILIES, *errors)):
                row[f"rmse_{name}"], row[f"tail_rmse_{name}"] = errors.get(name, (np.nan, np.nan))
            rows[month].append(row | {"pooled": int(len(own) < len(sample))})
    notes = days.named(pooled, f"Under {fewest} wet days, so the amounts' shape comes from neighbouring months too")
    notes += days.named(no_tail, "No Pareto tail could be fitted, so a gamma is used")
    return fitted, pd.DataFrame([row for month in rows for row in month]), notes
