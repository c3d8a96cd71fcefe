"""A daily model changed by monthly factors on its totals, its wet days and its variability."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Union

import numpy as np

from ..calendars import MONTH_NAMES
from ..errors import InputError
from ..messages import info, listing, warning
from ..options.declaration import Option
from ..options.simulation import TOTAL_FACTOR, VARIABILITY_FACTOR, WET_DAY_FACTOR
from ..progress import SILENT, Progress
from .amounts import Amount, by_moments
from .extended_pareto_fit import TAIL_SHAPE_LIMITS
from .generators import generator_named
from .model import DailyModel

Factor = Union[float, Sequence[float]]  # one for all months, or twelve from the calendar's first

_LOWEST_FACTOR = 0.05
_HIGHEST_FACTOR = 10

# The limits of what a scenario can ask of a month.
_HIGHEST_WET_SHARE = 0.98
_LEAST_EXCESS_MM = 0.15  # of a mean wet day over the threshold; depths are drawn in steps of 0.1 mm
_LOWEST_CV = 0.25  # of that excess
_HIGHEST_CV = 4.0
_NEGLIGIBLE_SHARE = 0.02  # of a gauge's rain: such a month is held at its limit, and does not refuse the scenario

_PARETO_FAMILIES = ("pareto", "piecewise", "extended_pareto")


@dataclass(frozen=True, eq=False)
class _Factors:
    """Each is a column of twelve, so that it multiplies an array by month and gauge."""

    total: np.ndarray
    wet_days: np.ndarray
    variability: np.ndarray

    @property
    def changes_month(self) -> np.ndarray:
        return (self.total != 1) | (self.wet_days != 1) | (self.variability != 1)

    def __str__(self) -> str:
        """Such as "totals x 0.8, wet days x 0.9"."""
        changes = []
        for name, factors in (("totals", self.total), ("wet days", self.wet_days), ("variability", self.variability)):
            if (factors != 1).any():
                shown = factors[:1] if np.ptp(factors) == 0 else factors
                changes.append(f"{name} x " + "/".join(f"{factor:g}" for factor in shown.ravel()))
        return ", ".join(changes) or "no change"


def apply_scenario(
    model: DailyModel, total: Factor = 1, wet_days: Factor = 1, variability: Factor = 1, progress: Progress = SILENT
) -> DailyModel:
    """A model whose rain is changed by factors. Each factor moves its own statistic and leaves the other two.

    By month and gauge, with a wet day's depth in mm:

        share of wet days' = share of wet days * wet_days
        mean depth'        = mean depth * total / wet_days
        SD of depth'       = SD of depth * total / wet_days * variability

    The amounts of a changed month are refitted to that mean and SD. The generator's correlations stay as they are.
    Earlier regimes get the same factors.

    Args:
        model: from a fit, a file or another scenario.
        total: the factor on mean totals. Each factor is one number, or twelve from the calendar's first month.
        wet_days: the factor on the number of wet days.
        variability: the factor on the coefficient of variation of a wet day's depth.
        progress: told how far the work has come.

    Raises:
        InputError: if the factors cannot be met in a month that brings more than a negligible share of a gauge's rain.
    """
    factors = _Factors(
        total=_monthly_factors(TOTAL_FACTOR, total),
        wet_days=_monthly_factors(WET_DAY_FACTOR, wet_days),
        variability=_monthly_factors(VARIABILITY_FACTOR, variability),
    )
    return _changed_model(model, factors, progress)


def _monthly_factors(option: Option, given: Factor) -> np.ndarray:
    factors = np.atleast_1d(np.asarray(given, dtype=float))
    if factors.shape not in ((1,), (12,)):
        raise InputError(f"{option} has {factors.size} numbers. Give one, or twelve from the calendar's first month.")
    inside = (factors >= _LOWEST_FACTOR) & (factors <= _HIGHEST_FACTOR)
    if not inside.all():
        raise InputError(
            f"{option} is {factors[~inside][0]:g}, but must lie between {_LOWEST_FACTOR} and {_HIGHEST_FACTOR}. "
            "For a fifth less, give 0.8."
        )
    return np.broadcast_to(factors, 12)[:, None]


def _changed_model(model: DailyModel, factors: _Factors, progress: Progress) -> DailyModel:
    generator = generator_named(model.method)
    wet_share = generator.wet_share(model)
    occurrence = model.occurrence
    if (factors.wet_days != 1).any():
        scaled_share = np.minimum(wet_share * factors.wet_days, _HIGHEST_WET_SHARE)
        occurrence = generator.with_wet_share(model, np.where(factors.wet_days == 1, wet_share, scaled_share))
    amounts, notes = _changed_amounts(model, wet_share, factors, progress.part(0, 0.6))
    return replace(
        model,
        occurrence=occurrence,
        amounts=amounts,
        description=f"{model.description}; scenario with {factors}",
        notes=tuple(notes),
        parameters=model.parameters.iloc[:0],
        earlier=tuple(_changed_model(regime, factors, progress.part(1, 1)) for regime in model.earlier),
        is_scenario=True,
    )


def _changed_amounts(
    model: DailyModel, wet_share: np.ndarray, factors: _Factors, progress: Progress
) -> tuple[list[Sequence[Amount]], list[str]]:
    """The scenario's distributions by month and gauge, and the notes on them."""
    threshold = model.wet_threshold
    mean_depth, sd = _depth_moments(model, progress)
    mean_excess = mean_depth * factors.total / factors.wet_days - threshold
    new_sd = sd * factors.total / factors.wet_days * factors.variability
    cv = new_sd / np.maximum(mean_excess, _LEAST_EXCESS_MM)

    modelled = np.isin(np.arange(1, 13), model.months)[:, None]
    changed = factors.changes_month & modelled
    daily_rain = wet_share * mean_depth * modelled
    too_wet = (wet_share * factors.wet_days > _HIGHEST_WET_SHARE) & (factors.wet_days > 1)
    too_light = mean_excess < _LEAST_EXCESS_MM
    cv_out_of_reach = (cv < _LOWEST_CV) | (cv > _HIGHEST_CV)
    notes = []
    for beyond_limit, reason in (
        (too_wet, "nearly every day would be wet"),
        (too_light, f"a wet day would average no more than the wet threshold of {model.wet_day.given_threshold:g} mm"),
        (cv_out_of_reach, "the depths would be more alike or more scattered than a distribution can make them"),
    ):
        notes += _refuse_or_warn(model, beyond_limit & changed, daily_rain, reason)

    mean_excess = np.maximum(mean_excess, _LEAST_EXCESS_MM)
    cv = cv.clip(_LOWEST_CV, _HIGHEST_CV)
    amounts = list(model.amounts)
    for month in np.flatnonzero(changed):
        amounts[month] = list(map(_refitted, amounts[month], mean_excess[month].tolist(), cv[month].tolist()))
    return amounts, notes + _family_notes(model.amounts, amounts)


def _depth_moments(model: DailyModel, progress: Progress) -> tuple[np.ndarray, np.ndarray]:
    """The mean and the SD of a wet day's depth in mm, by month and gauge."""
    means = []
    sds = []
    for amounts in progress.over(model.amounts):
        means.append([amount.mean + model.wet_threshold for amount in amounts])
        sds.append([amount.sd for amount in amounts])
    return np.array(means), np.array(sds)


def _refuse_or_warn(model: DailyModel, beyond_limit: np.ndarray, daily_rain: np.ndarray, reason: str) -> list[str]:
    """Refuse months beyond a limit, unless their rain is negligible. The arrays are by month and gauge."""
    refused = beyond_limit & (daily_rain > _NEGLIGIBLE_SHARE * daily_rain.sum(axis=0))
    if refused.any():
        places = _places(model, refused)
        raise InputError(f"These factors are impossible: {reason}, at {places}. Bring them nearer to 1.")
    held = beyond_limit & (daily_rain > 0)
    if not held.any():
        return []
    text = f"In months with next to no rain, {reason}, so they are held at the limit: {_places(model, held)}."
    return [warning("scenario_held_at_limit", text)]


def _places(model: DailyModel, cases: np.ndarray) -> str:
    month_names = MONTH_NAMES[model.rule.calendar]
    return listing(f"{model.stations.title(gauge)} in {month_names[month]}" for month, gauge in np.argwhere(cases))


def _refitted(amount: Amount, mean: float, cv: float) -> Amount:
    """Only the gamma and the extended Pareto can take any mean and CV, so each family becomes the nearer of those."""
    if amount.family in _PARETO_FAMILIES:
        return by_moments("extended_pareto", mean, cv, float(np.clip(amount.shape, *TAIL_SHAPE_LIMITS)))
    return by_moments("gamma", mean, cv)


def _family_notes(before: Sequence[Sequence[Amount]], after: Sequence[Sequence[Amount]]) -> list[str]:
    changes = set()
    for old_month, new_month in zip(before, after):
        changes |= {(old.family, new.family) for old, new in zip(old_month, new_month) if old.family != new.family}
    changes.discard(("gamma_thom", "gamma"))  # the same distribution, by another estimator
    return [info("amount_family_changed", f"The {old} amounts became {new}.") for old, new in sorted(changes)]
