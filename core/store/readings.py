"""Which values a run read, kept so that a later change to any of them, and to no other, can be told."""

from __future__ import annotations

import hashlib
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..calendars import DAY, month_serial
from ..network import Network
from ..options.shared import STEPS
from ..quality.marks import Use, by_step, last_days
from ..stations import Stations

GAUGES_AT_A_TIME = 200  # so that hashing a large store does not hold all its records
BEFORE_ALL_RAIN = np.datetime64("0001-01-01")
NO_VALUES = 0  # the hash of a span in which a gauge has none

# The constants of the SplitMix64 generator (Steele, Lea and Flood, 2014). Stored hashes depend on them.
_GOLDEN_GAMMA = np.uint64(0x9E3779B97F4A7C15)
_MIXING_ROUNDS = ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB))
_LAST_SHIFT = 31


@dataclass(frozen=True)
class Season:
    """Some months of every year, by their numbers in a calendar."""

    calendar: str
    months: tuple[int, ...]


@dataclass(frozen=True)
class Span:
    """The days of the records that a run reads. Both ends are included.

    Attributes:
        period_end: The last day that the run's results speak of. Up to it, a value that a gauge lacked counts if it
            comes later. Beyond it, each gauge was read only as far as its own record went.
        last_day: If None, the run reads to the end of the records.
        season: If given, the other months are not read.
    """

    period_end: np.datetime64
    first_day: np.datetime64 = BEFORE_ALL_RAIN
    last_day: np.datetime64 | None = None
    season: Season | None = None


@dataclass(frozen=True)
class Reading:
    """What a run read of some gauges. Days are Gregorian, and each tuple has an item for each gauge.

    Attributes:
        last_days: How far the gauge was read.
        value_hashes: Of its values from `first_day` to that day, as `use` takes them.
        place_hashes: Of its place and height. It is empty if the run made no use of them.
        record_ends: How far its record went at the time.
    """

    use: Use
    season: Season | None
    first_day: str
    station_ids: tuple[str, ...]
    last_days: tuple[str, ...]
    value_hashes: tuple[str, ...]
    place_hashes: tuple[str, ...]
    record_ends: tuple[str, ...]

    def of_places_alone(self) -> Reading:
        """The same gauges, with none of their values."""
        count = len(self.station_ids)
        no_days = (str(np.datetime64(self.first_day) - DAY),) * count
        return replace(self, last_days=no_days, value_hashes=(f"{NO_VALUES:x}",) * count)

    def to_json(self) -> dict[str, Any]:
        """As the table runs keeps it."""
        return {
            "use_flagged": self.use.flagged,
            "use_filled": self.use.filled,
            "season": self.season and {"calendar": self.season.calendar, "months": self.season.months},
            "first_day": self.first_day,
            "station_ids": self.station_ids,
            "last_days": self.last_days,
            "value_hashes": self.value_hashes,
            "place_hashes": self.place_hashes,
            "record_ends": self.record_ends,
        }

    @classmethod
    def from_json(cls, saved: dict[str, Any]) -> Reading:
        """The inverse of `to_json`."""
        season = saved["season"]
        return cls(
            use=Use(flagged=saved["use_flagged"], filled=saved["use_filled"]),
            season=season and Season(season["calendar"], tuple(season["months"])),
            first_day=saved["first_day"],
            station_ids=tuple(saved["station_ids"]),
            last_days=tuple(saved["last_days"]),
            value_hashes=tuple(saved["value_hashes"]),
            place_hashes=tuple(saved["place_hashes"]),
            record_ends=tuple(saved["record_ends"]),
        )


def readings_of(network: Network, use: Use, spans: Sequence[Span], shown_ids: Collection[str] = ()) -> list[Reading]:
    """What a run reads of these records in each span.

    The place of a gauge that has no value in a span counts only if the run shows it, as `shown_ids` tell.
    """
    readings = []
    ids = network.stations.ids
    for start in range(0, len(ids), GAUGES_AT_A_TIME):
        batch = RecordHashes(network.select(ids[start : start + GAUGES_AT_A_TIME]))
        readings += [batch.reading(use, span, shown_ids) for span in spans]
    return readings


def record_ends(network: Network) -> np.ndarray:
    """By gauge, the last day that any of its values covers; BEFORE_ALL_RAIN if it has none."""
    ends = np.full(len(network.stations), BEFORE_ALL_RAIN)
    for layer in by_step(network).values():
        observed = ~np.isnan(layer.values)
        last_rows = len(observed) - 1 - observed[::-1].argmax(axis=0)
        ends = np.where(observed.any(axis=0), np.maximum(ends, last_days(layer, last_rows)), ends)
    return ends


class RecordHashes:
    """The hashes of any span of some gauges' records.

    A span's hash is the sum, modulo 2^64, of a hash of each value with its date. It is then the difference of two
    running sums, so the records are gone through once, however many runs with different spans are checked.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.places = np.array(_place_hashes(network.stations))
        self.ends = record_ends(network)
        self._season: Season | None = None
        self._sums: list[tuple[np.ndarray, np.ndarray]] | None = None

    def values(
        self, gauges: np.ndarray, first_day: np.datetime64, last_days: np.ndarray, season: Season | None
    ) -> np.ndarray:
        """For the gauges at these positions, the hash of the values whose periods start within each one's days."""
        if self._sums is None or season != self._season:
            self._season = season
            self._sums = [(layer.dates, _running_sums(layer, season)) for layer in by_step(self.network).values()]
        hashes = np.full(len(gauges), NO_VALUES, np.uint64)
        for dates, sums in self._sums:
            start = np.searchsorted(dates, first_day)
            ends = np.maximum(np.searchsorted(dates, last_days, side="right"), start)
            hashes += sums[gauges, ends] - sums[gauges, start]
        return hashes

    def reading(self, use: Use, span: Span, shown_ids: Collection[str]) -> Reading:
        """What a run reads of these gauges in one span."""
        ids = self.network.stations.ids
        read_until = np.maximum(self.ends, span.period_end)
        if span.last_day is not None:
            read_until = np.minimum(read_until, span.last_day)
        hashes = self.values(np.arange(len(ids)), span.first_day, read_until, span.season)
        is_used = (hashes != NO_VALUES) | np.array([station_id in shown_ids for station_id in ids])
        return Reading(
            use=use,
            season=span.season,
            first_day=str(span.first_day),
            station_ids=tuple(ids),
            last_days=tuple(np.datetime_as_string(read_until).tolist()),
            value_hashes=tuple(f"{value:x}" for value in hashes.tolist()),
            place_hashes=tuple(np.where(is_used, self.places, "").tolist()),
            record_ends=tuple(np.datetime_as_string(self.ends).tolist()),
        )


def _place_hashes(stations: Stations) -> list[str]:
    places = np.column_stack([stations.lon, stations.lat, stations.elevation])
    return [hashlib.sha256(repr(place).encode()).hexdigest()[:12] for place in places.tolist()]


def _running_sums(layer: Network, season: Season | None) -> np.ndarray:
    """By gauge and row, the sum of the hashes of the rain and the wet days before that row. One more ends the last."""
    in_season = np.ones(len(layer.dates), bool)
    if season is not None and layer.step != "annual":
        in_season = np.isin(month_serial(layer.dates, season.calendar) % 12 + 1, season.months)
    sums = np.zeros((len(layer.stations), len(layer.dates) + 1), np.uint64)
    for kind, values in enumerate((layer.values, layer.wet_days)):
        if values is None:
            continue
        # No two cells of a gauge share a number, whatever their step and kind.
        cell_numbers = (layer.serials * len(STEPS) + STEPS.index(layer.step)) * 2 + kind
        date_hashes = _mixed(cell_numbers.astype(np.uint64) * _GOLDEN_GAMMA + _GOLDEN_GAMMA)
        for gauge, column in enumerate(values.T):
            bits = (column + 0.0).view(np.uint64)  # adding zero makes -0.0 into 0.0
            sums[gauge, 1:] += _mixed(bits ^ date_hashes) * (in_season & ~np.isnan(column))
    return np.cumsum(sums, axis=1, out=sums)


def _mixed(bits: np.ndarray) -> np.ndarray:
    """64-bit numbers scrambled one to one, so that a change to any bit changes about half of them."""
    for shift, multiplier in _MIXING_ROUNDS:
        bits = (bits ^ (bits >> np.uint64(shift))) * np.uint64(multiplier)
    return bits ^ (bits >> np.uint64(_LAST_SHIFT))
