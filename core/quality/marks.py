"""What lies beside the observations: flags, corrections, adjustments and filled values, and how they are applied.

A layer is a network's records at one time step, and a cell is one of its values: one period at one gauge.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..calendars import DAY
from ..immutable import Result
from ..network import Network
from ..options.shared import STEPS

# A store keeps each filled value's method as its position here, so names are only ever added.
FILL_SOURCES = ("neighbours", "markov", "regression", "dry_season", "network")
MOVES = {"earlier": -1, "later": 1}  # the corrections that move a span, and by how many days
_VOUCHING_ACTIONS = ("set", "accept")  # a value that was only moved can still be flagged
_SAME_MM = 1e-9  # depths this close differ by rounding alone

Cells = dict[str, np.ndarray]  # for each time step, a mask shaped like that layer's values


class Flag(NamedTuple):
    """A doubt about a gauge's values from `first` to `last`, which are Gregorian days, both included."""

    station_id: str
    step: str
    first: str
    last: str
    kind: str  # one of the choices of CHECKS
    rain_mm: float  # the sum of those values
    reason: str

    @property
    def doubts_values(self) -> bool:
        """False for an offset, which doubts only the dates: leaving its years out would lose sound totals."""
        return self.kind != "offset"


class Correction(NamedTuple):
    """The analyst's word on one value. It is in force while the observation is `observed_mm`. NaN is missing."""

    station_id: str
    step: str
    date: str  # the first day of the period
    observed_mm: float
    rain_mm: float  # what analyses use in its place
    action: str
    reason: str
    created_at: str = ""


class Adjustment(NamedTuple):
    """A factor on all of a gauge's rain from `first` to `last`, which are Gregorian days, both included."""

    station_id: str
    first: str
    last: str
    factor: float
    reason: str
    created_at: str = ""

    @property
    def scales(self) -> bool:
        """False for a span that is kept only for its reason, such as the one before a dismissed change."""
        return self.factor != 1


@dataclass(frozen=True, eq=False, repr=False)
class Fills(Result):
    """The filled values of one time step."""

    layer: Network  # the estimates, NaN where there is none
    sources: np.ndarray  # shaped like them: the position of each one's method in FILL_SOURCES

    @property
    def count(self) -> int:
        """How many values are filled."""
        return int(np.count_nonzero(~np.isnan(self.layer.values)))

    def select(self, ids: Sequence[str]) -> Fills:
        """Those of these gauges."""
        return Fills(self.layer.select(ids), self.sources[:, self.layer.stations.positions(ids)])

    def without(self, cells: np.ndarray) -> Fills:
        """Without those in a mask."""
        values = np.where(cells, np.nan, self.layer.values)
        sources = np.where(cells, np.nan, self.sources)
        return Fills(replace(self.layer, values=values), sources)


@dataclass(frozen=True)
class Use:
    """Which values an analysis takes."""

    flagged: bool = True
    filled: bool = False
    corrected: bool = True  # and adjusted


@dataclass(frozen=True, eq=False, repr=False)
class Marks(Result):
    """All that a store keeps beside the observations of some gauges."""

    flags: Sequence[Flag] = ()
    corrections: Sequence[Correction] = ()
    fills: Sequence[Fills] = ()  # one for each time step that has any
    adjustments: Sequence[Adjustment] = ()  # the spans of one gauge do not overlap


@dataclass(frozen=True, eq=False, repr=False)
class Marked(Result):
    """Records as an analysis takes them, and which of their values the marks bear on.

    Each mask is shaped like the layer of `network` at its step. A step with no mark of a kind has no mask of it.
    """

    network: Network
    marks: Marks  # without the adjustments that scale nothing
    use: Use
    corrected: Cells
    vouched: Cells  # corrected by setting or accepting the value, which answers any flag on it
    flagged: Cells  # in doubt and not vouched for, whether they are used or left out
    filled: Cells
    lapsed: Sequence[Correction]  # not applied, since the observation has changed


def by_step(network: Network) -> dict[str, Network]:
    """Each of a network's layers on its own, finest first. Those with no dates are left out."""
    return {layer.step: replace(layer, coarser=None) for layer in network.layers() if len(layer.dates)}


def last_days(layer: Network, rows: np.ndarray | int) -> np.ndarray:
    """The last day of the period in each of these rows."""
    next_periods = layer.rule.serial(layer.dates[rows], layer.step) + 1
    return layer.rule.date(next_periods, layer.step) - DAY


def rows_of(layer: Network, first: str, last: str) -> slice:
    """The rows whose periods start between two Gregorian days, both included."""
    start, end = np.searchsorted(layer.dates, [np.datetime64(first), np.datetime64(last) + DAY])
    return slice(start, end)


def flagged_cells(layer: Network, flags: Iterable[Flag]) -> np.ndarray:
    """A mask of the observed values that these flags cover. Flags of other steps and gauges are passed over."""
    position = {station_id: gauge for gauge, station_id in enumerate(layer.stations.ids)}
    cells = np.zeros(layer.values.shape, bool)
    for flag in flags:
        if flag.step == layer.step and flag.station_id in position:
            cells[rows_of(layer, flag.first, flag.last), position[flag.station_id]] = True
    return cells & ~np.isnan(layer.values)


def same_rain(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Where two depths are equal but for rounding, or both missing."""
    return np.isclose(first, second, rtol=0, atol=_SAME_MM, equal_nan=True)


def in_force(observed: Network, corrections: Sequence[Correction]) -> np.ndarray:
    """For each correction, whether the observation is still the one that it was made for."""
    holds = np.zeros(len(corrections), bool)
    for step, layer in by_step(observed).items():
        positions = np.flatnonzero([correction.step == step for correction in corrections])
        of_step = [corrections[position] for position in positions.tolist()]
        made_for = np.array([correction.observed_mm for correction in of_step], float)
        rows, gauges = _cells_of(layer, of_step)
        inside = (rows >= 0) & (rows < len(layer.dates))
        holds[positions[inside]] = same_rain(layer.values[rows[inside], gauges[inside]], made_for[inside])
    return holds


def under_totals(layer: Network, network: Network) -> np.ndarray:
    """A mask of the cells of a layer that lie within a total which the network holds at a coarser step."""
    covered = np.zeros(layer.values.shape, bool)
    for step, totals in by_step(network).items():
        if STEPS.index(step) > STEPS.index(layer.step):
            covered |= ~np.isnan(totals.on(totals.rule.serial(layer.dates, step)))
    return covered


def adjusted(layer: Network, adjustments: Sequence[Adjustment]) -> Network:
    """One layer with these spans scaled. A total that lies partly in a span is scaled for that share of its days."""
    if not adjustments:
        return layer
    values = layer.values.copy()
    days_after = last_days(layer, np.arange(len(layer.dates))) + DAY
    for adjustment, gauge in zip(adjustments, layer.stations.positions([each.station_id for each in adjustments])):
        start = np.maximum(layer.dates, np.datetime64(adjustment.first))
        end = np.minimum(days_after, np.datetime64(adjustment.last) + DAY)
        share_within = np.maximum((end - start) / (days_after - layer.dates), 0)
        values[:, gauge] += layer.values[:, gauge] * share_within * (adjustment.factor - 1)
    return replace(layer, values=values)


def apply_marks(observed: Network, marks: Marks, use: Use) -> Marked:
    """The records corrected, then adjusted, without the flagged values and with the gaps filled, as far as `use` asks.

    A correction outranks a flag. Any observation, even the total of a longer period, outranks a filled value.
    """
    marks = replace(marks, adjustments=[each for each in marks.adjustments if each.scales])
    fills = marks.fills if use.filled else ()
    corrections = marks.corrections if use.corrected else ()
    holds = in_force(observed, corrections)
    applied = [correction for correction, held in zip(corrections, holds) if held]
    lapsed = [correction for correction, held in zip(corrections, holds) if not held]

    layers = by_step(observed)
    for fill in fills:
        layers[fill.layer.step] = _widened(layers.get(fill.layer.step), fill.layer)

    corrected: Cells = {}
    vouched: Cells = {}
    flagged: Cells = {}
    for step, layer in layers.items():
        step_corrections = [correction for correction in applied if correction.step == step]
        if step_corrections:
            vouching = [correction for correction in step_corrections if correction.action in _VOUCHING_ACTIONS]
            corrected[step] = _mask_of(layer, step_corrections)
            vouched[step] = _mask_of(layer, vouching)
            layer = _corrected(layer, step_corrections)
        if use.corrected:
            layer = adjusted(layer, marks.adjustments)
        step_flags = [flag for flag in marks.flags if flag.step == step and flag.doubts_values]
        if step_flags:
            flagged[step] = flagged_cells(layer, step_flags) & ~vouched.get(step, np.False_)
            if not use.flagged:
                layer = replace(layer, values=np.where(flagged[step], np.nan, layer.values))
        if layer.wet_days is not None and (step_corrections or step_flags):
            # A count of wet days goes with the total that it came with.
            lost = np.isnan(layer.values) & (corrected.get(step, np.False_) | flagged.get(step, np.False_))
            layer = replace(layer, wet_days=np.where(lost, np.nan, layer.wet_days))
        layers[step] = layer

    unfilled = Network.stacked(list(layers.values()) or [observed])
    filled: Cells = {}
    for fill in fills:
        step = fill.layer.step
        layer = layers[step]
        estimates = fill.layer.on(layer.serials)
        filled[step] = np.isnan(layer.values) & ~np.isnan(estimates) & ~under_totals(layer, unfilled)
        layers[step] = replace(layer, values=np.where(filled[step], estimates, layer.values))

    checked = tuple((each.station_id, each.date) for each in applied if each.action in _VOUCHING_ACTIONS)
    return Marked(
        network=Network.stacked([replace(layer, vouched=checked) for layer in layers.values()] or [observed]),
        marks=marks,
        use=use,
        corrected=corrected,
        vouched=vouched,
        flagged=flagged,
        filled=filled,
        lapsed=lapsed,
    )


def _cells_of(layer: Network, corrections: Sequence[Correction]) -> tuple[np.ndarray, np.ndarray]:
    """The row and the gauge of each correction. A row may lie outside the layer."""
    dates = np.array([correction.date for correction in corrections], "datetime64[D]")
    rows = layer.rule.serial(dates, layer.step) - layer.serials[0]
    gauges = layer.stations.positions([correction.station_id for correction in corrections])
    return rows, gauges


def _mask_of(layer: Network, corrections: Sequence[Correction]) -> np.ndarray:
    mask = np.zeros(layer.values.shape, bool)
    mask[_cells_of(layer, corrections)] = True
    return mask


def _corrected(layer: Network, corrections: Sequence[Correction]) -> Network:
    values = layer.values.copy()
    values[_cells_of(layer, corrections)] = [correction.rain_mm for correction in corrections]
    return replace(layer, values=values)


def _widened(layer: Network | None, fills: Network) -> Network:
    """The layer with missing values added, so that it spans the dates of the fills. With no layer, all are missing."""
    if layer is None:
        layer = replace(fills, dates=fills.dates[:0], values=fills.values[:0])
    either = np.concatenate([layer.serials, fills.serials])
    serials = np.arange(either.min(), either.max() + 1)
    wet_days = None if layer.wet_days is None else layer.on(serials, layer.wet_days)
    return replace(layer, dates=layer.rule.date(serials, layer.step), values=layer.on(serials), wet_days=wet_days)
