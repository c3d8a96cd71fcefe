"""The amounts of wet days: a distribution of the excess over the wet threshold for each month and gauge.

The formulas are in amount_distributions.py.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..messages import info
from ..progress import Progress
from ..stats.gamma import maximum_likelihood_shape, thom_shape
from .amount_distributions import TAIL_SHARE, ExtendedPareto, Gamma, GeneralizedPareto, Piecewise
from .days import FEWEST_WET_DAYS, WET, Days, widening_windows
from .extended_pareto_fit import USUAL_TAIL_SHAPE, fit_extended_pareto

# Those that are fitted to one sample alone, and compete for the best. The extended Pareto needs the whole network.
FAMILIES = ("exponential", "gamma", "gamma_thom", "pareto", "piecewise")
_FEWEST_FOR_PIECEWISE = 50  # wet days, of which a tenth are its tail
_FEWEST_FOR_OWN_MEAN = 3  # wet days; a month with fewer takes its mean from the pooled months too
_SD_SCORES = np.linspace(-5, 6, 111)  # the normal scores over which a variance is integrated


@dataclass(frozen=True)
class Amount:
    """The distribution of a wet day's excess over the wet threshold, in millimetres, as a model holds it.

    Attributes:
        family: One of FAMILIES, or "extended_pareto". The two gammas differ only in how they were fitted.
        shape: A gamma's alpha, which is 1 for the exponential. For the other families, the Pareto's xi.
        scale: In millimetres. The excess is proportional to it in every family.
        rate, tail_share, tail_scale: Of a `Piecewise` distribution only.
        power: Of an `ExtendedPareto` only.
    """

    family: str
    shape: float
    scale: float
    rate: float = 0.0
    tail_share: float = 0.0
    tail_scale: float = 0.0
    power: float = 0.0

    @property
    def distribution(self) -> Gamma | GeneralizedPareto | Piecewise | ExtendedPareto:
        """The family's formulas, with these parameters."""
        if self.family == "extended_pareto":
            return ExtendedPareto(self.shape, self.scale, self.power)
        if self.family == "pareto":
            return GeneralizedPareto(self.shape, self.scale)
        if self.family == "piecewise":
            return Piecewise(
                self.shape, self.scale, rate=self.rate, tail_share=self.tail_share, tail_scale=self.tail_scale
            )
        return Gamma(self.shape, self.scale)

    @property
    def mean(self) -> float:
        """The mean excess, in millimetres."""
        return self.distribution.mean

    @property
    def sd(self) -> float:
        """The standard deviation in millimetres, by numerical integration over normal scores."""
        squares = (self.at_scores(_SD_SCORES) - self.mean) ** 2
        return float(np.sqrt(np.average(squares, weights=np.exp(-(_SD_SCORES**2) / 2))))

    def cdf(self, excess: np.ndarray) -> np.ndarray:
        """The chance that a wet day's excess is at most so many millimetres."""
        return self.distribution.cdf(excess)

    def at_scores(self, z: np.ndarray) -> np.ndarray:
        """The quantiles, in millimetres, that these standard normal scores stand for."""
        return self.distribution.at_scores(z)


def by_moments(family: str, mean: float, cv: float, shape: float = USUAL_TAIL_SHAPE) -> Amount:
    """The distribution whose excess has this mean (mm) and coefficient of variation.

    The family is "gamma"; "extended_pareto", with this tail `shape`; or "exponential", which takes only the mean.
    """
    if family == "exponential":
        return Amount(family, shape=1.0, scale=mean)
    if family == "extended_pareto":
        extended = ExtendedPareto.from_moments(mean, cv, shape)
        return Amount(family, extended.shape, extended.scale, power=extended.power)
    gamma = Gamma.from_moments(mean, cv)
    return Amount(family, gamma.shape, gamma.scale)


def _fitted_gamma_shape(family: str, sample: np.ndarray) -> float:
    """1 for "exponential", Thom's for "gamma_thom", and else that of maximum likelihood."""
    if family == "exponential":
        return 1.0
    log_ratio = np.log(sample.mean()) - np.log(sample).mean()
    return float(thom_shape(log_ratio) if family == "gamma_thom" else maximum_likelihood_shape(log_ratio))


def fit_amount(family: str, excess: np.ndarray) -> Amount | None:
    """One of FAMILIES, fitted to a sample of excesses in millimetres. None if "piecewise" finds no tail to fit."""
    if family == "pareto":
        pareto = GeneralizedPareto.fit(excess)
        return Amount(family, pareto.shape, pareto.scale)
    if family == "piecewise":
        piecewise = Piecewise.fit(excess)
        return None if piecewise is None else Amount(family, **piecewise._asdict())
    shape = _fitted_gamma_shape(family, excess)
    return Amount(family, shape, scale=float(excess.mean()) / shape)


class CdfErrors(NamedTuple):
    """The root mean square error of a distribution function against a sample's."""

    overall: float
    tail: float  # over the top tenth of the values


def _empirical_cdf(sample: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The distinct values, how often each comes, and the sample's distribution function at each.

    Gauges round, so many values are tied. The function is taken at the middle of each step.
    """
    distinct, counts = np.unique(sample, return_counts=True)
    return distinct, counts, (np.cumsum(counts) - counts / 2) / len(sample)


def cdf_errors(amount: Amount, excess: np.ndarray) -> CdfErrors:
    """A distribution's errors against a sample of excesses in millimetres, with each wet day counted once."""
    distinct, counts, empirical = _empirical_cdf(excess)
    squares = (amount.cdf(distinct) - empirical) ** 2
    in_tail = empirical >= min(1 - TAIL_SHARE, empirical[-1])
    return CdfErrors(
        overall=float(np.average(squares, weights=counts) ** 0.5),
        tail=float(np.average(squares[in_tail], weights=counts[in_tail]) ** 0.5),
    )


class _Sample(NamedTuple):
    """The wet days from which one month of one gauge is fitted."""

    depths: np.ndarray  # in millimetres, with those of any pooled months
    own_days: int  # how many are the month's own
    mean_depth: float  # that the fit is to have

    @property
    def pooled(self) -> bool:
        return self.own_days < len(self.depths)


def _depths_by_month(days: Days, gauge: int) -> list[np.ndarray]:
    """The rain of one gauge's wet days, in millimetres, for each of the twelve months."""
    wet = days.state[:, gauge] == WET
    depths = days.rain[wet, gauge]
    month_of_depth = days.month[wet]
    return [depths[month_of_depth == month] for month in range(12)]


def _fewest_wet_days(choice: str) -> int:
    return _FEWEST_FOR_PIECEWISE if choice == "piecewise" else FEWEST_WET_DAYS


def _sample_of(depths_by_month: list[np.ndarray], month: int, fewest: int) -> _Sample:
    """The wet days of the narrowest window around a month that has so many, or else of the whole year."""
    for months in widening_windows(month):
        depths = np.concatenate([depths_by_month[other] for other in months])
        if len(depths) >= fewest:
            break
    own = depths_by_month[month]
    mean_depth = own.mean() if len(own) >= _FEWEST_FOR_OWN_MEAN else depths.mean()
    return _Sample(depths, own_days=len(own), mean_depth=float(mean_depth))


def _fit_families(excess: np.ndarray) -> dict[str, Amount]:
    """Each of FAMILIES that this sample can support."""
    fits = {}
    for family in FAMILIES:
        if family == "piecewise" and len(excess) < _FEWEST_FOR_PIECEWISE:
            continue
        amount = fit_amount(family, excess)
        if amount is not None:
            fits[family] = amount
    return fits


def _wanted_family(choice: str, errors: dict[str, CdfErrors]) -> str:
    if choice == "best_overall":
        return min(errors, key=lambda family: errors[family].overall)
    if choice == "best_tail":
        return min(errors, key=lambda family: errors[family].tail)
    return choice


def _table_row(choice: str, sample: _Sample, used: Amount, errors: dict[str, CdfErrors]) -> dict[str, object]:
    """Whatever family is used, `shape` and `scale` are a gamma's for the whole depth, as in the papers."""
    shape = _fitted_gamma_shape(choice, sample.depths)
    row: dict[str, object] = {
        "shape": shape,
        "scale": sample.mean_depth / shape,
        "mean_wet_mm": sample.mean_depth,
        "distribution": used.family,
    }
    not_fitted = dict.fromkeys(FAMILIES, CdfErrors(np.nan, np.nan))
    for family, error in (not_fitted | errors).items():
        row[f"rmse_{family}"] = error.overall
        row[f"tail_rmse_{family}"] = error.tail
    row["pooled"] = int(sample.pooled)
    return row


class AmountFits(NamedTuple):
    """What `fit_amounts` returns."""

    amounts: list[list[Amount]]  # by month and gauge
    table: pd.DataFrame  # a row for each of those, month by month, with the errors of every family
    notes: list[str]


def fit_amounts(days: Days, choice: str, progress: Progress) -> AmountFits:
    """A distribution of the excess for each month and gauge.

    A month with too few wet days takes its shape from its neighbours too, but keeps its own mean if it has three.

    Args:
        days: The record.
        choice: One of FAMILIES; "extended_pareto"; or "best_overall" or "best_tail", which take the one of FAMILIES
            with the least `cdf_errors`.
        progress: Is told the share done, and may cancel.
    """
    fewest = _fewest_wet_days(choice)
    extended = fit_extended_pareto(days, progress.part(0, 0.2)) if choice == "extended_pareto" else None
    gauges = len(days.stations)
    amounts: list[list[Amount]] = [[] for _ in range(12)]
    rows: list[list[dict[str, object]]] = [[] for _ in range(12)]
    pooled = np.zeros((12, gauges), dtype=bool)
    no_tail = np.zeros((12, gauges), dtype=bool)
    for gauge in progress.part(0.2, 1).over(range(gauges)):
        depths_by_month = _depths_by_month(days, gauge)
        for month in range(12):
            sample = _sample_of(depths_by_month, month, fewest)
            excess = sample.depths - days.threshold
            fits = _fit_families(excess)
            if extended is not None:
                tail_shape = float(extended.shape[gauge])
                fits[choice] = by_moments(choice, float(excess.mean()), extended.cv[month, gauge], tail_shape)
            errors = {family: cdf_errors(amount, excess) for family, amount in fits.items()}
            family = _wanted_family(choice, errors)
            used = fits.get(family, fits["gamma"])
            scale_for_own_mean = used.scale * (sample.mean_depth - days.threshold) / used.mean
            amounts[month].append(replace(used, scale=scale_for_own_mean))
            rows[month].append(_table_row(choice, sample, used, errors))
            pooled[month, gauge] = sample.pooled and sample.own_days > 0  # a rainless month has a note of its own
            no_tail[month, gauge] = family not in fits
    notes = days.named(
        pooled,
        f"Under {fewest} wet days, so the amounts' shape comes from neighbouring months too",
        partial(info, "amounts_pooled"),
    )
    notes += days.named(no_tail, "No Pareto tail could be fitted, so a gamma is used", partial(info, "no_pareto_tail"))
    return AmountFits(amounts, pd.DataFrame([row for of_month in rows for row in of_month]), notes)


def distribution_functions(days: Days, gauge: int, amounts: Sequence[Sequence[Amount]], choice: str) -> pd.DataFrame:
    """One gauge's fitted distribution functions beside the observed one, from which `cdf_errors` are taken.

    Args:
        days: The record.
        gauge: Its position.
        amounts: A model's, by month and gauge.
        choice: As in `fit_amounts`. It decides which months are pooled.

    Returns:
        A row for each modelled `month` that had rain, and each `depth_mm` that was read on some `days`. The chance of
        a wet day up to that depth is under `observed`, under each of FAMILIES, and under `model`. Where a month is
        `pooled`, the days are its neighbours' too.
    """
    depths_by_month = _depths_by_month(days, gauge)
    tables = []
    for month in days.months:
        if not len(depths_by_month[month - 1]):
            continue
        sample = _sample_of(depths_by_month, month - 1, _fewest_wet_days(choice))
        depths, counts, observed = _empirical_cdf(sample.depths)
        fits = _fit_families(sample.depths - days.threshold) | {"model": amounts[month - 1][gauge]}
        columns = {
            "month": month,
            "pooled": int(sample.pooled),
            "depth_mm": depths,
            "days": counts,
            "observed": observed,
        }
        for name in (*FAMILIES, "model"):
            columns[name] = fits[name].cdf(depths - days.threshold) if name in fits else np.nan
        tables.append(pd.DataFrame(columns))
    names = ["month", "pooled", "depth_mm", "days", "observed", *FAMILIES, "model"]
    return pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=names)
