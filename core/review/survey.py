"""A whole store: each gauge's neighbours, its suspected changes, and how much it has to review."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ..aggregate import observed_layers
from ..errors import InputError
from ..homogenization import Homogenization, homogenize
from ..language import tr
from ..progress import SILENT, Progress
from ..quality.marks import Marks, Use, apply_marks
from ..stations import Stations
from ..store import Store
from .cases import Case, GaugeFile, is_open


class Tally(NamedTuple):
    """How many cases await a decision, and how many have one."""

    open: int
    decided: int

    @classmethod
    def of(cls, cases: Sequence[Case]) -> Tally:
        """That of these cases."""
        open_count = sum(map(is_open, cases))
        return cls(open=open_count, decided=len(cases) - open_count)


@dataclass(frozen=True, eq=False)
class Survey:
    """A store's gauges. It holds their totals but not their days, which are read afresh for the gauge on show."""

    store: Store
    found: Homogenization  # as Homogenize records finds it with its defaults
    tallies: tuple[Tally, ...]  # by gauge
    is_screened: bool  # whether any gauge has a flag or a correction

    @property
    def stations(self) -> Stations:
        """All gauges, in the store's order."""
        return self.found.totals.stations

    def position(self, station_id: str) -> int:
        """Where a gauge stands among them."""
        return int(self.stations.positions([station_id])[0])

    def file_of(self, station_id: str, progress: Progress = SILENT) -> GaugeFile:
        """Read a gauge's record and marks as they are now."""
        observed, marks = self.store.observations([station_id], with_fills=False, progress=progress)
        return GaugeFile(observed, marks, steps=[step for step in self.found.steps if step.station_id == station_id])

    def updated(self, file: GaugeFile) -> Survey:
        """With this gauge's cases counted anew."""
        tallies = list(self.tallies)
        tallies[self.position(file.station_id)] = Tally.of(file.cases)
        return replace(self, tallies=tuple(tallies))

    def next_with_open_cases(self, station_id: str | None, *, backwards: bool = False) -> str | None:
        """The next such gauge, going round the store, and at last this one again. None if nothing is open."""
        start = -1 if station_id is None else self.position(station_id)
        distances = np.arange(1, len(self.tallies) + 1)
        in_turn = (start - distances if backwards else start + distances) % len(self.tallies)
        return next((self.stations.ids[gauge] for gauge in in_turn if self.tallies[gauge].open), None)


def survey_store(store: Store, progress: Progress = SILENT) -> Survey:
    """Read all gauges, and search them for steps. Nothing is written."""
    observed, marks = store.observations(with_fills=False, progress=progress.part(0, 0.1))
    if not observed_layers(observed):
        raise InputError(tr("This store has no records to review. Import some first."))
    unadjusted = apply_marks(observed, replace(marks, adjustments=()), Use(flagged=False))
    found = homogenize(unadjusted.network, progress=progress.part(0.1, 0.9))

    flags, corrections, adjustments, steps = map(
        _by_gauge, (marks.flags, marks.corrections, marks.adjustments, found.steps)
    )
    tallies = []
    for station_id in progress.part(0.9, 1).over(observed.stations.ids):
        own = Marks(flags=flags[station_id], corrections=corrections[station_id], adjustments=adjustments[station_id])
        tallies.append(Tally.of(GaugeFile(observed.select([station_id]), own, steps[station_id]).cases))
    return Survey(store, found, tallies=tuple(tallies), is_screened=bool(marks.flags or marks.corrections))


def _by_gauge(items: Iterable[Any]) -> dict[str, list[Any]]:
    grouped = defaultdict(list)
    for item in items:
        grouped[item.station_id].append(item)
    return grouped
