"""Occurrence as alternating dry and wet spells (Ababaei, Sohrabi and Mirzaei): fitting their lengths, and drawing them.

A pooling *scheme* says whose spells stand for a month, and which distributions compete for it by AIC:

    month       the month's own; all eleven
    geometric   the month's own; the geometric alone
    window      those of the month and its two neighbours; all eleven
    season      those of its quarter of the calendar year; all eleven
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..immutable import Result
from ..messages import info, warning
from ..options.daily import USUAL_DRY_POOLING, USUAL_WET_POOLING
from ..phrases import phrase
from ..progress import Progress
from .days import DRY, WET, Days, widening_windows
from .spell_distributions import NAMES, PARAMETER_COUNTS, SpellDistribution
from .spell_likelihood import SpellFit, SpellLikelihood
from .spell_record import LONGEST_BRIDGED_GAP, Spells, rainless_months, spells_to_fit

KINDS = ("dry", "wet")  # the names of the states DRY and WET
DEFAULT_SCHEMES = (USUAL_DRY_POOLING, USUAL_WET_POOLING)
LONGEST_SPELL = 3653  # days, or ten years: every distribution is cut off there
_NEGLIGIBLE_TAIL = 1e-9  # or sooner, where less than this share of it remains
_FEWEST_SPELLS = 10  # whole ones; a month with fewer is pooled with its neighbours
_SPELLS_A_PARAMETER = 5  # whole ones, for a distribution of several parameters to compete
_DRY_SHARE_OF_WORK = 0.7  # for the progress bar


def _cumulative_chances(distribution: SpellDistribution) -> list[float]:
    """P(X <= x) from x = 1, up to but without the length at which it reaches 1."""
    cdf = np.cumsum(distribution.pmf(np.arange(1, LONGEST_SPELL + 1)))
    end = np.searchsorted(cdf, cdf[-1] * (1 - _NEGLIGIBLE_TAIL))
    return (cdf[:end] / cdf[-1]).tolist()


@dataclass(frozen=True, eq=False, repr=False)
class SpellModel(Result):
    """A generator of wet and dry days, in which each spell's length is drawn by the month in which it starts.

    Attributes:
        distributions: Indexed by gauge, then by DRY or WET, then by month from 0.
        rainless: By month and gauge, whether spells pause then and all days are dry. None if no month is so.
    """

    distributions: Sequence[Sequence[Sequence[SpellDistribution]]]
    rainless: np.ndarray | None = None

    @cached_property
    def _cdfs(self) -> list[list[list[list[float]]]]:
        """Indexed as `distributions`. They are plain lists, since the loop in `draw` is slower with arrays."""
        cdfs = []
        for by_kind in self.distributions:
            cdfs.append([list(map(_cumulative_chances, by_month)) for by_month in by_kind])
        return cdfs

    def draw(self, month: np.ndarray, random: np.random.Generator, carry: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Wet and dry days, from spell lengths that are drawn by inverting their distribution functions.

        Args:
            month: The month of each day to draw, from 0.
            random: The stream to draw from.
            carry: Shaped (gauges, 2): the kind of the spell that is under way, and the days that it has left.

        Returns:
            DRY or WET, shaped (days, gauges); and the `carry` for the days that follow.
        """
        state = np.full((len(self._cdfs), len(month)), DRY, np.uint8)
        next_carry = carry.copy()
        for gauge, cdfs in enumerate(self._cdfs):
            rows = slice(None) if self.rainless is None else ~self.rainless[month, gauge]
            month_of_day = month[rows].tolist()
            days = len(month_of_day)
            first_kind, day = carry[gauge].tolist()
            kind = first_kind
            spell_ends = [day]
            while day < days:
                # The size of a batch is part of the random stream: another would change the rain of every seed.
                for uniform in random.random(16 + (days - day) // 8).tolist():  # nosec B311  # numpy's seeded generator
                    kind = 1 - kind
                    day += bisect(cdfs[kind][month_of_day[day]], uniform) + 1
                    spell_ends.append(day)
                    if day >= days:
                        break
            kinds = (first_kind + np.arange(len(spell_ends))) % 2
            lengths = np.diff(np.minimum(spell_ends, days), prepend=0)
            state[gauge, rows] = np.repeat(kinds, lengths)
            next_carry[gauge] = [kind, day - days]
        return state.T, next_carry


@dataclass(frozen=True, eq=False, repr=False)
class SpellFits(Result):
    """The fits of a network's spells. The methods take two `schemes`: one for dry spells, then one for wet ones.

    Attributes:
        table: A row for each gauge, kind, scheme (`pooling`) and month, in that order. It has the AIC of every
            distribution, and the chosen `SpellDistribution` under `fitted`.
        days: The record.
        bridged: Whether each gauge's short gaps were bridged.
        rainless: By month and gauge, whether it never rained. Those days are not counted in a spell's length.
    """

    table: pd.DataFrame
    days: Days
    bridged: np.ndarray
    rainless: np.ndarray

    def rows(self, schemes: Sequence[str]) -> pd.DataFrame:
        """The table's rows of these two schemes: one for each gauge, kind and month."""
        dry_scheme, wet_scheme = schemes
        table = self.table
        wanted_scheme = np.where(table.kind == "dry", dry_scheme, wet_scheme)
        return table[table.pooling == wanted_scheme].reset_index(drop=True)

    def model(self, schemes: Sequence[str]) -> SpellModel:
        """The generator that these two schemes give."""
        distributions = self.rows(schemes).fitted.to_numpy().reshape(-1, len(KINDS), 12).tolist()
        return SpellModel(distributions, rainless=self.rainless if self.rainless.any() else None)

    def notes(self, schemes: Sequence[str]) -> list[str]:
        """Notes on the months that were pooled beyond their scheme or left out, and on the gaps that were bridged."""
        pooled = self.rows(schemes).pooled.to_numpy().reshape(-1, len(KINDS), 12) > 0
        notes = []
        for kind, kind_name in enumerate(KINDS):
            notes += self.days.named(
                pooled[:, kind].T & ~self.rainless,
                f"Under {_FEWEST_SPELLS} {kind_name} spells start then, so neighbouring months were pooled",
                partial(info, "spells_pooled"),
            )
        notes += self.days.named(
            self.rainless,
            "Spells pause in months that never had rain, and their lengths leave those days out",
            partial(info, "spells_paused"),
        )
        if self.bridged.any():
            text = phrase(
                "Gaps cut the spells of most dry days, so those of up to {days} days were bridged with draws from a "
                "Markov chain, at {names}.",
                days=LONGEST_BRIDGED_GAP,
                names=self.days.stations.named(self.bridged, most=100),
            )
            notes.append(warning("gaps_bridged", text))
        return notes


class _Pool(NamedTuple):
    """The months, from 0, whose spells stand for one month."""

    months: tuple[int, ...]
    widened: bool  # whether they are more than the scheme says


def _pool(scheme: str, month: int, whole_spells_by_month: np.ndarray) -> _Pool:
    """The scheme's months, and as many neighbours as it takes to have enough spells."""
    if scheme == "window":
        own = {(month - 1) % 12, month, (month + 1) % 12}
    elif scheme == "season":
        quarter_start = month // 3 * 3
        own = set(range(quarter_start, quarter_start + 3))
    else:
        own = {month}
    for window in widening_windows(month):
        months = sorted(own | set(window.tolist()))
        if whole_spells_by_month[months].sum() >= _FEWEST_SPELLS:
            break
    return _Pool(tuple(months), widened=len(months) > len(own))


def _shared_likelihood(spells_by_gauge: Sequence[Spells]) -> SpellLikelihood:
    """One with a cell for every length in the network. Its first cell is always that of one whole day."""
    length = np.concatenate([spells.length for spells in spells_by_gauge])
    censored = np.concatenate([spells.censored for spells in spells_by_gauge])
    return SpellLikelihood(np.union1d([1], length[~censored]), np.unique(length[censored])[::-1])


def _monthly_counts(days: Days, spells: Spells, likelihood: SpellLikelihood) -> np.ndarray:
    """One gauge's spells, shaped (12, cells). If not one was seen to start, each month gets one of a single day."""
    counts = np.zeros((12, len(likelihood.length)))
    np.add.at(counts, (days.month[spells.start], likelihood.cells_of(spells.length, spells.censored)), 1)
    if not counts.any():
        counts[:, 0] = 1
    return counts


def _best_by_aic(fits: dict[str, SpellFit], whole_spells: float) -> SpellFit:
    """Among the distributions for which there are enough spells."""
    most_parameters = max(1, whole_spells / _SPELLS_A_PARAMETER)
    supported = [fit for name, fit in fits.items() if PARAMETER_COUNTS[name] <= most_parameters]
    return min(supported, key=lambda fit: fit.aic)


def _describe_fits(
    fits: dict[str, SpellFit], counts: np.ndarray, likelihood: SpellLikelihood, scheme: str
) -> dict[str, object]:
    """The columns of `SpellFits.table` for one sample, which has these counts by cell."""
    whole = ~likelihood.censored
    whole_spells = counts[whole].sum()
    lengths = np.repeat(likelihood.length[whole], counts[whole].astype(int))
    chosen = fits["GD"] if scheme == "geometric" else _best_by_aic(fits, whole_spells)
    columns: dict[str, object] = {
        "spells": int(whole_spells),
        "censored": int(counts.sum() - whole_spells),
        "mean_days": counts[whole] @ likelihood.length[whole] / whole_spells if whole_spells else np.nan,
        "sd_days": lengths.std(ddof=1) if whole_spells > 1 else np.nan,
        "max_days": float(lengths.max()) if whole_spells else np.nan,
        "distribution": chosen.distribution.name,
        "parameter_1": np.nan,
        "parameter_2": np.nan,
        "parameter_3": np.nan,
        "log_likelihood": chosen.log_likelihood,
        "aic": chosen.aic,
    }
    for number, parameter in enumerate(chosen.distribution.parameters, 1):
        columns[f"parameter_{number}"] = parameter
    for name in NAMES:
        columns[f"aic_{name.lower()}"] = fits[name].aic if name in fits else np.nan
    columns["fitted"] = chosen.distribution
    return columns


def _fit_gauge(
    counts: np.ndarray, likelihood: SpellLikelihood, schemes: tuple[str, ...]
) -> Iterator[dict[str, object]]:
    """A row for each scheme and month, from one gauge's `_monthly_counts` of one kind of spell."""
    whole_spells_by_month = counts[:, ~likelihood.censored].sum(axis=1)
    pools = {(scheme, month): _pool(scheme, month, whole_spells_by_month) for scheme in schemes for month in range(12)}
    # Many pools have the same months, and each set of months is fitted once.
    samples = {pool.months: counts[list(pool.months)].sum(axis=0) for pool in pools.values()}
    names = ("GD",) if schemes == ("geometric",) else NAMES
    fits = dict(zip(samples, likelihood.fit(np.array(list(samples.values())), names)))
    for (scheme, month), pool in pools.items():
        described = _describe_fits(fits[pool.months], samples[pool.months], likelihood, scheme)
        yield {"pooling": scheme, "month": month + 1, "pooled": int(pool.widened), **described}


def fit_spells(days: Days, schemes: Sequence[Iterable[str]], progress: Progress) -> SpellFits:
    """Fit the lengths of dry and of wet spells, by gauge and starting month, by maximum likelihood.

    A spell that a gap cut short counts as at least that long.

    Args:
        days: The record.
        schemes: The pooling schemes to fit for dry spells, and then those for wet spells.
        progress: Is told the share done, and may cancel.
    """
    gauges = range(len(days.stations))
    rainless = rainless_months(days)
    spells_by_gauge, bridged = zip(*(spells_to_fit(days, gauge, rainless[:, gauge]) for gauge in gauges))
    stages = {DRY: progress.part(0, _DRY_SHARE_OF_WORK), WET: progress.part(_DRY_SHARE_OF_WORK, 1)}
    rows = []
    for kind, stage in stages.items():
        kind_schemes = tuple(schemes[kind])
        of_kind = [spells.where(spells.kind == kind) for spells in spells_by_gauge]
        likelihood = _shared_likelihood(of_kind)
        for gauge in stage.over(gauges):
            counts = _monthly_counts(days, of_kind[gauge], likelihood)
            for row in _fit_gauge(counts, likelihood, kind_schemes):
                rows.append({"gauge": gauge, "kind": KINDS[kind], **row})
    table = pd.DataFrame(rows).sort_values(["gauge", "kind"], kind="stable").reset_index(drop=True)
    return SpellFits(table, days, bridged=np.array(bridged), rainless=rainless)
