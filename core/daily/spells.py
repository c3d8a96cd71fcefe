"""Alternating dry and wet spells: finding them, fitting their lengths under four pooling schemes, and drawing them."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..messages import Caution
from ..progress import Progress
from .days import Days, widening
from .markov import bridged
from .spell_distributions import NAMES, PARAMETER_COUNTS, SpellDistribution
from .spell_likelihood import SpellLikelihood

KINDS = ("dry", "wet")
SCHEMES = ("month", "geometric", "window", "season")
DEFAULT_SCHEMES = ("month", "window")
LONGEST_SPELL = 3653
_FEWEST_SPELLS = 10
_SPELLS_A_PARAMETER = 5
_LONGEST_BRIDGE = 5


def find_spells(state: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The first day, length and kind of each spell whose start was seen, and whether a gap or the end cut it short.

    A spell that began in a gap has no month and no age, and is left out; that favours neither short nor long ones.
    """
    starts = np.flatnonzero(np.diff(state, prepend=-1))
    kinds = state[starts]
    before, after = np.append(-1, kinds[:-1]), np.append(kinds[1:], -1)
    known = (kinds >= 0) & (before[: len(kinds)] >= 0)
    return starts[known], np.diff(starts, append=len(state))[known], kinds[known], after[: len(kinds)][known] < 0


def _spells_to_fit(days: Days) -> tuple[tuple[np.ndarray, ...], bool]:
    """One gauge's spells, and whether its short gaps were bridged.

    Censoring needs some long spells that were seen to end. Scattered gaps leave none across a dry season, and the
    likelihood then takes them to last for years.
    """
    found = _, lengths, kinds, cut = find_spells(state := days.state[:, 0])
    if 2 * lengths[(kinds == 0) & ~cut].sum() >= (state == 0).sum():
        return found, False
    joined = bridged(days, _LONGEST_BRIDGE)
    return find_spells(joined), bool((joined != state).any())


@dataclass(frozen=True, eq=False)
class SpellModel:
    distributions: Sequence[Sequence[Sequence[SpellDistribution]]]  # by gauge, kind, and the month in which it starts

    @cached_property
    def _ladders(self) -> list[list[list[list[float]]]]:
        def ladder(distribution: SpellDistribution) -> list[float]:
            cdf = np.cumsum(distribution.pmf(np.arange(1, LONGEST_SPELL + 1)))
            return list((cdf[: np.searchsorted(cdf, cdf[-1] * (1 - 1e-9))] / cdf[-1]).tolist())

        return [[[ladder(one) for one in months] for months in kinds] for kinds in self.distributions]

    def draw(self, month: np.ndarray, random: np.random.Generator, carry: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Wet days by day and gauge. `carry` has each gauge's present kind of spell, and the days that it has left."""
        length, months = len(month), month.tolist()
        wet, carry = np.empty((len(self._ladders), length), np.uint8), carry.copy()
        for gauge, ladders in enumerate(self._ladders):
            kind, day = carry[gauge].tolist()
            first, ends = kind, [day]
            while day < length:
                for chance in random.random(16 + (length - day) // 8).tolist():
                    kind ^= 1
                    day += bisect(ladders[kind][months[day]], chance) + 1
                    ends.append(day)
                    if day >= length:
                        break
            wet[gauge] = np.repeat((np.arange(len(ends)) + first) % 2, np.diff(np.minimum(ends, length), prepend=0))
            carry[gauge] = kind, day - length
        return wet.T, carry


@dataclass(frozen=True, eq=False)
class SpellFits:
    """A row for each gauge, kind, scheme and month, with every distribution's AIC and the one chosen."""

    table: pd.DataFrame
    days: Days
    bridged: np.ndarray  # by gauge

    def rows(self, schemes: Sequence[str]) -> pd.DataFrame:
        """Those of one scheme for dry spells and one for wet."""
        return self.table[self.table.pooling == np.where(self.table.kind == "dry", *schemes)].reset_index(drop=True)

    def model(self, schemes: Sequence[str]) -> SpellModel:
        return SpellModel(self.rows(schemes).fitted.to_numpy().reshape(-1, 2, 12).tolist())

    def notes(self, schemes: Sequence[str]) -> list[str]:
        pooled = self.rows(schemes).pooled.to_numpy().reshape(-1, 2, 12) > 0
        text = f"Under {_FEWEST_SPELLS} {{}} spells start then, so neighbouring months were pooled"
        notes = [note for at, kind in enumerate(KINDS) for note in self.days.named(pooled[:, at].T, text.format(kind))]
        if self.bridged.any():
            notes.append(
                Caution(
                    f"Gaps cut the spells of most dry days, so those of up to {_LONGEST_BRIDGE} days were bridged with "
                    f"draws from a Markov chain, at {self.days.stations.named(self.bridged, 100)}."
                )
            )
        return notes


def _months(scheme: str, month: int, whole_spells: np.ndarray) -> tuple[tuple[int, ...], bool]:
    """The months whose spells stand for this one, and whether more had to be added than the scheme says."""
    own = {
        "window": {(month - 1) % 12, month, (month + 1) % 12},
        "season": set(range(month // 3 * 3, month // 3 * 3 + 3)),
    }.get(scheme, {month})
    for more in widening(month):
        if whole_spells[(months := sorted(own | set(more.tolist())))].sum() >= _FEWEST_SPELLS:
            break
    return tuple(months), len(months) > len(own)


def fit_spells(days: Days, schemes: Sequence[Iterable[str]], progress: Progress) -> SpellFits:
    """`schemes` lists those to fit for dry spells, and those for wet ones."""
    found, joined = zip(*(_spells_to_fit(days.take(np.array([at]))) for at in range(len(days.stations))))
    rows = []
    for kind, wanted in enumerate(tuple(each) for each in schemes):
        # A cell is a length, negative if cut short.
        signed = [np.where(cut, -length, length)[kinds == kind] for _, length, kinds, cut in found]
        every = np.unique(np.concatenate([[1], *signed]))
        cells = np.concatenate([every[every > 0], every[every < 0]])
        likelihood = SpellLikelihood(cells[cells > 0], -cells[cells < 0])
        for gauge in progress.part(0.7 * kind, 0.7 + 0.3 * kind).over(range(len(found))):
            counts = np.zeros((12, len(cells)))
            starts = found[gauge][0][found[gauge][2] == kind]
            np.add.at(counts, (days.month[starts], pd.Index(cells).get_indexer(signed[gauge])), 1)
            if not counts.any():  # not one spell was seen to start
                counts[:, 0] = 1
            whole = counts[:, cells > 0].sum(axis=1)
            pools = {(scheme, month): _months(scheme, month, whole) for scheme in wanted for month in range(12)}
            samples = list(dict.fromkeys(months for months, _ in pools.values()))
            names = ("GD",) if wanted == ("geometric",) else NAMES
            fits = dict(
                zip(samples, likelihood.fit(np.array([counts[list(each)].sum(axis=0) for each in samples]), names))
            )
            for (scheme, month), (months, pooled) in pools.items():
                row = {
                    "gauge": gauge,
                    "kind": KINDS[kind],
                    "pooling": scheme,
                    "month": month + 1,
                    "pooled": int(pooled),
                }
                rows.append(row | _describe(fits[months], counts[list(months)].sum(axis=0), cells, scheme))
    table = pd.DataFrame(rows).sort_values(["gauge", "kind"], kind="stable").reset_index(drop=True)
    return SpellFits(table, days, np.array(joined))


def _describe(
    fits: dict[str, tuple[SpellDistribution, float]], counts: np.ndarray, cells: np.ndarray, scheme: str
) -> dict[str, object]:
    aic = {name: 2 * PARAMETER_COUNTS[name] - 2 * value for name, (_, value) in fits.items()}
    whole = counts[cells > 0].sum()
    supported = [name for name in aic if PARAMETER_COUNTS[name] <= max(1, whole / _SPELLS_A_PARAMETER)]
    name = "GD" if scheme == "geometric" else min(supported, key=aic.__getitem__)
    fitted, value = fits[name]
    return {
        "spells": int(whole),
        "censored": int(counts.sum() - whole),
        "mean_days": counts[cells > 0] @ cells[cells > 0] / whole if whole else np.nan,
        "distribution": name,
        **{f"parameter_{at}": number for at, number in enumerate((*fitted.parameters, np.nan, np.nan)[:3], 1)},
        "log_likelihood": value,
        "aic": aic[name],
        **{f"aic_{other.lower()}": aic.get(other, np.nan) for other in NAMES},
        "fitted": fitted,
    }
