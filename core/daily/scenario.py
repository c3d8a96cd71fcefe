"""A daily model changed by monthly factors. Each factor moves its own statistic and leaves the other two."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Union

import numpy as np

from ..calendars import MONTH_NAMES
from ..errors import InputError
from ..messages import Caution, listing
from ..progress import SILENT, Progress
from .amounts import Amount, by_moments
from .latent import Latent
from .markov import MarkovChain, expected_shares, with_shares
from .model import DailyModel
from .spells import LONGEST_SPELL, SpellModel

Factor = Union[float, Sequence[float]]
_LEAST_EXCESS_MM, _MOST_WET, _CVS = 0.15, 0.98, (0.25, 4.0)
_NEGLIGIBLE = 0.02  # of a gauge's rain: such a month is held at its limit, rather than refusing the whole scenario


def _monthly(name: str, factor: Factor) -> np.ndarray:
    values = np.atleast_1d(np.asarray(factor, dtype=float))
    if values.shape not in ((1,), (12,)):
        raise InputError(f"{name} has {values.size} numbers. Give one, or twelve from the calendar's first month.")
    if not (inside := (values >= 0.05) & (values <= 10)).all():
        raise InputError(
            f"{name} is {values[~inside][0]:g}, but must lie between 0.05 and 10. For a fifth less, give 0.8."
        )
    return np.broadcast_to(values, 12)[:, None]


def _shares(model: DailyModel) -> np.ndarray:
    if isinstance(chain := model.occurrence, MarkovChain):
        return expected_shares(chain.wet_chance, model.rule.calendar)
    if isinstance(chain, Latent):
        return chain.wet_share
    lengths = np.arange(1, LONGEST_SPELL + 1)
    means = [[[lengths @ one.pmf(lengths) for one in kind] for kind in gauge] for gauge in chain.distributions]
    dry, wet = np.transpose(means, (1, 2, 0))
    return wet / (wet + dry)


def _reshaped(amount: Amount, mean: float, cv: float) -> Amount:
    """Only two families can take any mean and spread, so the others become the nearer of those."""
    if amount.family in ("pareto", "piecewise", "extended_pareto"):
        return by_moments("extended_pareto", mean, cv, float(np.clip(amount.shape, 0.01, 0.25)))
    return by_moments("gamma", mean, cv)


def apply_scenario(
    model: DailyModel, total: Factor = 1, wet_days: Factor = 1, variability: Factor = 1, progress: Progress = SILENT
) -> DailyModel:
    """`variability` is the coefficient of variation of a wet day's depth. Twelve factors start at month 1."""
    given = {"TOTAL_FACTOR": total, "WET_DAY_FACTOR": wet_days, "VARIABILITY_FACTOR": variability}
    on_total, on_days, on_cv = factors = [_monthly(*pair) for pair in given.items()]
    chain, threshold, shares = model.occurrence, model.wet_threshold, _shares(model)
    if isinstance(chain, SpellModel) and (on_days != 1).any():
        raise InputError(
            "A model of spells has no share of wet days to scale. Leave WET_DAY_FACTOR at 1, or fit another."
        )
    moments = [
        [(each.mean + threshold, each.sd) for each in month] for month in progress.part(0, 0.6).over(model.amounts)
    ]
    depth, sd = np.transpose(moments, (2, 0, 1))
    modelled = np.isin(np.arange(1, 13), model.months)[:, None]
    rain, changed = shares * depth * modelled, (np.array(factors) != 1).any(axis=0) & modelled
    excess = depth * on_total / on_days - threshold
    cv = sd * on_total / on_days * on_cv / np.maximum(excess, _LEAST_EXCESS_MM)
    limits = {
        "nearly every day would be wet": (shares * on_days > _MOST_WET) & (on_days > 1),
        f"a wet day would average no more than the wet threshold of {threshold:g} mm": excess < _LEAST_EXCESS_MM,
        "the depths would be more alike or more scattered than a distribution can make them": (cv < _CVS[0])
        | (cv > _CVS[1]),
    }
    notes: list[str] = []
    for reason, beyond in limits.items():
        for cases, refused in ((beyond & (rain > _NEGLIGIBLE * rain.sum(axis=0)), True), (beyond & (rain > 0), False)):
            names = MONTH_NAMES[model.rule.calendar]
            if places := listing(
                f"{model.stations.title(at)} in {names[month]}" for month, at in np.argwhere(cases & changed)
            ):
                if refused:
                    raise InputError(f"These factors are impossible: {reason}, at {places}. Bring them nearer to 1.")
                notes.append(
                    Caution(f"In months with next to no rain, {reason}, so they are held at the limit: {places}.")
                )
    excess, cv = np.maximum(excess, _LEAST_EXCESS_MM), cv.clip(*_CVS)
    amounts = [
        [_reshaped(*each) for each in zip(row, excess[month].tolist(), cv[month].tolist())]
        if changed[month, 0]
        else row
        for month, row in enumerate(model.amounts)
    ]
    pairs = (pair for rows in zip(model.amounts, amounts) for pair in zip(*rows))
    notes += sorted(
        {f"The {old.family} amounts became {new.family}." for old, new in pairs if old.family[:5] != new.family[:5]}
    )
    wanted = np.where(on_days == 1, shares, np.minimum(shares * on_days, _MOST_WET))
    if isinstance(chain, Latent):
        chain = replace(chain, wet_share=wanted.round(7))
    elif isinstance(chain, MarkovChain) and (on_days != 1).any():
        chain = MarkovChain(with_shares(chain.wet_chance, wanted, model.rule.calendar, 20).round(7))
    spelt = [
        f"{name} x {'/'.join(f'{each:g}' for each in (values[:1] if np.ptp(values) == 0 else values).ravel())}"
        for name, values in zip(("totals", "wet days", "variability"), factors)
        if (values != 1).any()
    ]
    earlier = tuple(apply_scenario(each, total, wet_days, variability, progress.part(1, 1)) for each in model.earlier)
    description = f"{model.description}; scenario with {', '.join(spelt) or 'no change'}"
    return replace(
        model,
        occurrence=chain,
        amounts=amounts,
        description=description,
        notes=tuple(notes),
        earlier=earlier,
        parameters=model.parameters.iloc[:0],
    )
