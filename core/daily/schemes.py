"""Occurrence generators side by side: the four pooling schemes for spells (Ababaei), and a Markov chain."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..messages import Caution, listing
from ..progress import Progress
from . import markov
from .days import Days, month_and_day_of_year
from .spells import KINDS, SpellFits, SpellModel
from .statistics import longest_dry_spells, ratio, whole_spells

_YEARS_SIMULATED, _YEARS_CHECKED = 600, 150
_WARM_UP_DAYS = 400


@dataclass(frozen=True, eq=False)
class SchemeComparison:
    gauges: pd.DataFrame  # wet-day share and longest dry spell, by gauge and generator, the record included
    months: pd.DataFrame  # R², RMSE and MAE over the months, by statistic and generator, averaged over the gauges


def _monthly(days: Days) -> dict[str, np.ndarray]:
    """The paper's statistics, by month and gauge."""
    gauges = len(days.stations)
    cells = pd.MultiIndex.from_product([range(2), range(12), range(gauges)])
    spells = whole_spells(days).groupby(["kind", "month", "gauge"]).length.agg(["mean", "std", "max"]).reindex(cells)
    result = {
        f"{kind} spell {title}": spells[name].to_numpy(float).reshape(2, 12, gauges)[at]
        for at, kind in enumerate(KINDS)
        for name, title in (("mean", "mean"), ("std", "SD"), ("max", "maximum"))
    }
    counts = markov.transition_counts(days.state, days.month, 12, 1)
    p01, p11 = ratio(counts[..., 1], counts.sum(axis=3)).transpose(2, 0, 1)
    share = ratio(counts[..., 1].sum(axis=2), counts.sum(axis=(2, 3)))
    result |= {"Pd": 1 - share, "Pw": share, "Pdd": 1 - p01, "Pdw": p01, "Pwd": 1 - p11, "Pww": p11}
    return result | {"skewness": ratio(1 - 2 * share, np.sqrt(share * (1 - share))), "lag-1 autocorrelation": p11 - p01}


def _overall(days: Days) -> dict[str, np.ndarray]:
    state = days.state[days.chosen[days.month]]
    return {
        "wet_share": ratio((state == 1).sum(axis=0), (state >= 0).sum(axis=0)),
        "longest_dry_days": longest_dry_spells(days),
    }


def _draw(days: Days, generator: SpellModel | markov.MarkovChain, random: np.random.Generator) -> Days:
    """Wet and dry days on the record's dates, with its gaps."""
    gauges = len(days.stations)
    month = month_and_day_of_year(days.dates[0] + np.arange(-_WARM_UP_DAYS, len(days.dates)), days.rule.calendar)[0]
    if isinstance(generator, SpellModel):
        wet = generator.draw(month, random, np.zeros((gauges, 2), int))[0]
    else:
        after = random.random((len(month), gauges, 1)) < generator.wet_chance[month]
        wet = markov.run_chain((after[..., 0] + 2 * after[..., 1]).astype(np.uint8), 2, np.zeros(gauges, np.uint8)) & 1
    return replace(days, rain=np.where(days.state < 0, np.nan, wet[_WARM_UP_DAYS:]), threshold=0.5)


def wet_day_cautions(days: Days, model: SpellModel) -> list[str]:
    """Names the gauges whose drawn spells miss the record's wet days by a tenth, beyond the noise of the check."""
    random, runs, rows = np.random.default_rng(0), 1 + _YEARS_CHECKED * 365 // len(days.dates), days.chosen[days.month]
    expected = runs * (days.state[rows] == 1).sum(axis=0)
    error = sum((_draw(days, model, random).state[rows] == 1).sum(axis=0) for _ in range(runs)) / expected - 1
    far = np.flatnonzero(np.abs(error) > 0.1 + 3 / np.sqrt(expected))
    places = listing((f"{error[at]:+.0%} at {days.stations.title(at)}" for at in far), 100)
    text = f"The drawn spells miss the record's wet days, and so its rain, by {places}. A Markov chain keeps them."
    return [Caution(text)] if places else []


def compare_generators(
    days: Days, spell_models: dict[str, SpellModel], seed: int, progress: Progress
) -> SchemeComparison:
    chain = markov.fit_markov(days, np.ones((12, len(days.stations)), int), daily=False)[0]
    generators: dict[str, SpellModel | markov.MarkovChain] = {"Markov chain": chain, **spell_models}
    random, observed = np.random.default_rng(seed), _monthly(days)
    overall, rows = {"observed": pd.DataFrame(_overall(days))}, []
    for done, (name, generator) in enumerate(generators.items()):
        runs, share = [], progress.part(done / len(generators), (done + 1) / len(generators))
        for _ in share.over(range(min(60, 1 + _YEARS_SIMULATED * 365 // len(days.dates)))):
            drawn = _draw(days, generator, random)
            runs.append(_monthly(drawn) | _overall(drawn))
        mean = {
            key: ratio(np.nansum(stack := np.array([run[key] for run in runs]), axis=0), (~np.isnan(stack)).sum(axis=0))
            for key in runs[0]
        }
        overall[name] = pd.DataFrame({key: mean[key] for key in overall["observed"]})
        for statistic, truth in observed.items():
            miss = pd.DataFrame((mean[statistic] - truth)[days.chosen])
            variance = pd.DataFrame(truth[days.chosen]).where(miss.notna()).var(ddof=0)
            r2 = 1 - (miss**2).mean() / variance.where(variance > 0)
            rows.append((statistic, name, r2.mean(), np.sqrt((miss**2).mean()).mean(), miss.abs().mean().mean()))
    gauges = pd.concat(overall, names=["generator", "gauge"]).reset_index()
    return SchemeComparison(gauges, pd.DataFrame(rows, columns=["statistic", "generator", "r2", "rmse", "mae"]))


def probability_errors(fits: SpellFits) -> pd.DataFrame:
    """RMSE and MAE of each scheme's spell-length probabilities against each month's own frequencies."""
    samples = {key: part.to_numpy() for key, part in whole_spells(fits.days).groupby(["gauge", "kind", "month"]).length}
    rows = []
    for row in fits.table[fits.table.month.isin(fits.days.months)].itertuples():
        if len(lengths := samples.get((row.gauge, KINDS.index(row.kind), row.month - 1), ())) >= 5:
            frequencies = np.bincount(lengths)[1:] / len(lengths)
            miss = row.fitted.pmf(np.arange(1, len(frequencies) + 1)) - frequencies
            rows.append((row.kind, row.pooling, np.sqrt(np.mean(miss**2)), np.abs(miss).mean()))
    return (
        pd.DataFrame(rows, columns=["kind", "pooling", "rmse", "mae"])
        .groupby(["kind", "pooling"], sort=False)
        .mean()
        .reset_index()
    )
