"""What this package reads of a network, and the span of each gauge's record."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol, TypeVar

import numpy as np

from ..calendars import DAY, YearRule
from ..stations import Stations

AnyRecords = TypeVar("AnyRecords", bound="Records")


class Records(Protocol):
    """A `Network`, which documents these members. It is described here since `Network` itself imports this package."""

    @property
    def stations(self) -> Stations: ...
    @property
    def dates(self) -> np.ndarray: ...
    @property
    def values(self) -> np.ndarray: ...
    @property
    def step(self) -> str: ...
    @property
    def rule(self) -> YearRule: ...
    @property
    def serials(self) -> np.ndarray: ...
    def layers(self: AnyRecords) -> Iterator[AnyRecords]: ...
    def on(self, serials: np.ndarray) -> np.ndarray: ...


def observed_layers(network: AnyRecords) -> dict[str, AnyRecords]:
    """The layers that hold any value, finest first, by their step: "daily", "monthly" or "annual"."""
    return {layer.step: layer for layer in network.layers() if not np.isnan(layer.values).all()}


def record_spans(network: Records) -> tuple[np.ndarray, np.ndarray]:
    """The first and last day that each gauge's observations cover, at any step; NaT for a gauge with none."""
    first = np.full(len(network.stations), np.datetime64("NaT", "D"))
    last = first.copy()
    for layer in observed_layers(network).values():
        observed = ~np.isnan(layer.values)
        has_values = observed.any(axis=0)
        first_day = layer.dates[observed.argmax(axis=0)]
        last_period = layer.serials[-1] - observed[::-1].argmax(axis=0)
        last_day = layer.rule.date(last_period + 1, layer.step) - DAY
        first = np.where(has_values, np.fmin(first, first_day), first)
        last = np.where(has_values, np.fmax(last, last_day), last)
    return first, last
