"""What lies beside the observations: flags, the analyst's corrections and filled values, and how they are applied."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..calendars import DAY
from ..network import Network
from ..options import STEPS

# A store keeps each filled value's method as its position here, so names are only ever added.
FILL_SOURCES = ("neighbours", "markov", "regression", "dry_season")
MOVES = {"earlier": -1, "later": 1}
_SAME_MM = 1e-9
Cells = dict[str, np.ndarray]  # for each step, a mask shaped like that layer's values


class Flag(NamedTuple):
    """A doubt about a gauge's values from `first` to `last`, which are Gregorian days, both included."""

    station_id: str
    step: str
    first: str
    last: str
    kind: str
    rain_mm: float
    reason: str

    @property
    def doubts_values(self) -> bool:
        """An offset doubts only the dates, and leaving its years out would lose sound totals."""
        return self.kind != "offset"


class Correction(NamedTuple):
    """The analyst's word on one value. It holds while the observation is `observed_mm`. NaN is missing."""

    station_id: str
    step: str
    date: str
    observed_mm: float
    rain_mm: float
    action: str
    reason: str
    created_at: str = ""


@dataclass(frozen=True, eq=False)
class Fills:
    """Estimates at one step, NaN where there is none, and the position of each one's method in FILL_SOURCES."""

    layer: Network
    sources: np.ndarray

    @property
    def count(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.layer.values)))

    def select(self, ids: Sequence[str]) -> Fills:
        return Fills(self.layer.select(ids), self.sources[:, self.layer.stations.positions(ids)])

    def without(self, cells: np.ndarray) -> Fills:
        values, sources = (np.where(cells, np.nan, part) for part in (self.layer.values, self.sources))
        return Fills(replace(self.layer, values=values), sources)


@dataclass(frozen=True)
class Use:
    """Which values an analysis takes."""

    flagged: bool = True
    filled: bool = False
    corrected: bool = True


@dataclass(frozen=True, eq=False)
class Marks:
    flags: Sequence[Flag] = ()
    corrections: Sequence[Correction] = ()
    fills: Sequence[Fills] = ()


@dataclass(frozen=True, eq=False)
class Marked:
    """Records as an analysis takes them. The masks are shaped like `network`'s layers, and absent where empty."""

    network: Network
    marks: Marks
    use: Use
    corrected: Cells
    vouched: Cells  # set or accepted; a value that was only moved can still be flagged
    flagged: Cells
    filled: Cells
    lapsed: Sequence[Correction]


def by_step(network: Network) -> dict[str, Network]:
    return {layer.step: replace(layer, coarser=None) for layer in network.layers() if len(layer.dates)}


def last_days(layer: Network, rows: np.ndarray | int) -> np.ndarray:
    return layer.rule.date(layer.rule.serial(layer.dates[rows], layer.step) + 1, layer.step) - DAY


def flag_rows(layer: Network, gauge: int, first: int, last: int, kind: str, reason: str) -> Flag:
    total = round(float(np.nansum(layer.values[first : last + 1, gauge])), 6)
    ends = str(layer.dates[first]), str(last_days(layer, last))
    return Flag(layer.stations.ids[gauge], layer.step, *ends, kind, total, reason)


def rows_of(layer: Network, first: str, last: str) -> slice:
    return slice(*np.searchsorted(layer.dates, [np.datetime64(first), np.datetime64(last) + DAY]))


def flagged_cells(layer: Network, flags: Iterable[Flag]) -> np.ndarray:
    """The observed values that these flags cover."""
    cells, position = np.zeros(layer.values.shape, bool), {name: at for at, name in enumerate(layer.stations.ids)}
    for flag in flags:
        if flag.step == layer.step and flag.station_id in position:
            cells[rows_of(layer, flag.first, flag.last), position[flag.station_id]] = True
    return cells & ~np.isnan(layer.values)


def same_rain(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return np.isclose(first, second, rtol=0, atol=_SAME_MM, equal_nan=True)


def _places(layer: Network, corrections: Sequence[Correction]) -> tuple[np.ndarray, np.ndarray]:
    dates = np.array([each.date for each in corrections], "datetime64[D]")
    return layer.rule.serial(dates, layer.step) - layer.serials[0], layer.stations.positions(
        [each.station_id for each in corrections]
    )


def in_force(observed: Network, corrections: Sequence[Correction]) -> np.ndarray:
    """For each correction, whether the observation is still the one that it was made for."""
    holds = np.zeros(len(corrections), bool)
    for step, layer in by_step(observed).items():
        own = np.flatnonzero([each.step == step for each in corrections])
        rows, gauges = _places(layer, [corrections[at] for at in own.tolist()])
        inside = (rows >= 0) & (rows < len(layer.dates))
        own, now = own[inside], layer.values[rows[inside], gauges[inside]]
        holds[own] = same_rain(now, np.array([corrections[at].observed_mm for at in own.tolist()], float))
    return holds


def under_totals(layer: Network, network: Network) -> np.ndarray:
    """The cells of a layer that lie within a total which the network holds at a coarser step."""
    covered = np.zeros(layer.values.shape, bool)
    for step, totals in by_step(network).items():
        if STEPS.index(step) > STEPS.index(layer.step):
            covered |= ~np.isnan(totals.on(totals.rule.serial(layer.dates, step)))
    return covered


def _widened(layer: Network | None, fills: Network) -> Network:
    layer = layer or replace(fills, dates=fills.dates[:0], values=fills.values[:0])
    ends = np.concatenate([layer.serials, fills.serials])
    serials = np.arange(ends.min(), ends.max() + 1)
    counts = None if layer.wet_days is None else layer.on(serials, layer.wet_days)
    return replace(layer, dates=layer.rule.date(serials, layer.step), values=layer.on(serials), wet_days=counts)


def apply_marks(observed: Network, marks: Marks, use: Use) -> Marked:
    """A correction outranks a flag, and any observation, even of a longer period, outranks a filled value."""
    layers, fills = by_step(observed), marks.fills if use.filled else ()
    for each in fills:
        layers[each.layer.step] = _widened(layers.get(each.layer.step), each.layer)
    corrections = marks.corrections if use.corrected else ()
    holds = in_force(observed, corrections)
    corrected: Cells = {}
    vouched: Cells = {}
    flagged: Cells = {}
    filled: Cells = {}
    for step, layer in layers.items():
        if own := [each for each, held in zip(corrections, holds) if held and each.step == step]:
            places, values = _places(layer, own), layer.values.copy()
            corrected[step] = np.zeros(values.shape, bool)
            values[places], corrected[step][places] = [each.rain_mm for each in own], True
            vouched[step] = np.zeros(values.shape, bool)
            vouched[step][places] = [each.action in ("set", "accept") for each in own]
            layer = replace(layer, values=values)
        if doubts := [flag for flag in marks.flags if flag.step == step and flag.doubts_values]:
            flagged[step] = flagged_cells(layer, doubts) & ~vouched.get(step, np.False_)
            if not use.flagged:
                layer = replace(layer, values=np.where(flagged[step], np.nan, layer.values))
        if layer.wet_days is not None and (step in corrected or step in flagged):
            lost = np.isnan(layer.values) & (corrected.get(step, np.False_) | flagged.get(step, np.False_))
            layer = replace(layer, wet_days=np.where(lost, np.nan, layer.wet_days))
        layers[step] = layer
    network = Network.stacked(list(layers.values()) or [observed])
    for each in fills:
        layer = layers[(step := each.layer.step)]
        estimates = each.layer.on(layer.serials)
        filled[step] = np.isnan(layer.values) & ~np.isnan(estimates) & ~under_totals(layer, network)
        layers[step] = replace(layer, values=np.where(filled[step], estimates, layer.values))
    lapsed = [each for each, held in zip(corrections, holds) if not held]
    return Marked(
        Network.stacked(list(layers.values()) or [observed]), marks, use, corrected, vouched, flagged, filled, lapsed
    )
