"""A screening: every check, in the order in which one's findings stop misleading the next."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..aggregate import LENIENT, observed_layers
from ..errors import InputError
from ..messages import Note, counted, listing, warning
from ..network import Network
from ..options.quality import CHECKS
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..spatial.geometry import Terrain
from ..stations import Stations
from .blank_checks import blank_dry_days, blank_dry_months
from .day_checks import MIN_DAILY_CORRELATION, check_days
from .expectation import expect
from .findings import Finding
from .marks import Flag, by_step, flagged_cells, last_days, rows_of
from .model_checks import rainless_spans, too_wet_months
from .months import Months
from .neighbours import DAY_LAGS, MIN_NEIGHBOURS, Neighbourhood, Neighbours
from .own_checks import too_large
from .place_checks import PlaceFindings, check_places
from .repeat_checks import repeats
from .total_checks import MIN_TOTAL_CORRELATION, check_totals

_NEED_NEIGHBOURS = {"false_zero", "outlier", "multi_day", "offset"}
_NEED_MODEL = {"false_zero", "outlier", "blank_dry"}
_NEED_DAYS = {"multi_day", "offset"}
LEAST_COMPARED_SHARE = 0.5  # of a gauge's values, for "nothing found" to be said of it


@dataclass(frozen=True, eq=False)
class Screening:
    """All that a screening finds. Arrays are by gauge."""

    flags: list[Flag]  # by gauge and date
    places: PlaceFindings
    compared_share: np.ndarray  # of its values, that had two correlated neighbours; NaN if no check needed them
    dead_months: np.ndarray  # the months in which it seems to have been dead
    blank_months: np.ndarray  # the months that seem to be blank because they were rainless
    notes: list[Note]

    @classmethod
    def none(cls, stations: Stations) -> Screening:
        """Of gauges that were not screened."""
        zeros = np.zeros(len(stations), int)
        return cls([], PlaceFindings.none(stations), zeros * 1.0, dead_months=zeros, blank_months=zeros, notes=[])

    def with_flags(self, flags: list[Flag]) -> Screening:
        """With only these of its flags standing. A gauge whose false zeros were all answered was not dead."""
        has_zeros = np.isin(self.places.stations.ids, [flag.station_id for flag in flags if flag.kind == "false_zero"])
        return replace(self, flags=flags, dead_months=self.dead_months * has_zeros)

    @property
    def unchecked(self) -> np.ndarray:
        """A mask of the gauges at which only gross errors would have shown."""
        return self.compared_share < LEAST_COMPARED_SHARE


class _Screened(NamedTuple):
    """What some checks found, and how many values of each gauge had enough neighbours to be compared with."""

    flags: list[Flag]
    compared: np.ndarray


class _Modelled(NamedTuple):
    flags: list[Flag]  # those that were known before, and the model's
    dead_months: np.ndarray
    blank_months: np.ndarray


def screen(
    network: Network, kinds: Collection[str] = CHECKS.choices, dem: Terrain | None = None, progress: Progress = SILENT
) -> Screening:
    """Screen a network's places, its days, and the monthly and annual totals that were given as such.

    The checks run in this order, each without the values that are flagged so far. Each module states its rules.

    1. Values that are too large (`own_checks`), that repeat (`repeat_checks`), or that lack their dry days
       (`blank_checks`).
    2. Places (`place_checks`). From here on, a misplaced gauge counts on its likely spot.
    3. Totals and then days against the neighbours' (`total_checks`, `offset_checks` and `day_checks`).
    4. Months against the network model (`model_checks`).

    Parameters
    ----------
    network : the records. Neighbours are taken from its gauges alone.
    kinds : the kinds of flag to look for, among the choices of CHECKS. Places are always checked.
    dem : if given, the stated heights are checked against it.
    progress : told how far the work is, and asked whether to stop.
    """
    CHECKS.check(kinds)
    daily_kinds = _NEED_DAYS.intersection(kinds)
    asks_for_all = {*kinds, "blank_dry"} == set(CHECKS.choices)  # as a script may, with or without that kind
    if daily_kinds and network.step != "daily" and not asks_for_all:
        raise InputError(f"These gauges have no daily records. Take {listing(sorted(daily_kinds))} out of {CHECKS}.")

    count = len(network.stations)
    flags = _own_flags(network, kinds, progress.part(0, 0.1))
    places = check_places(Months.of(_without(network, flags)), dem, progress.part(0.1, 0.3))
    mended = _with_stations(network, places.mended())

    compared_share = np.full(count, np.nan)
    if not _NEED_NEIGHBOURS.isdisjoint(kinds):
        found, compared_share = _against_neighbours(_without(mended, flags), kinds, progress.part(0.3, 0.7))
        flags += found

    modelled = _Modelled(flags, dead_months=np.zeros(count, int), blank_months=np.zeros(count, int))
    if not _NEED_MODEL.isdisjoint(kinds) and observed_layers(network):
        modelled = _against_model(mended, flags, progress.part(0.7, 1))

    position = {station_id: gauge for gauge, station_id in enumerate(network.stations.ids)}
    flags = [flag for flag in modelled.flags if flag.kind in kinds]
    return Screening(
        flags=sorted(flags, key=lambda flag: (position[flag.station_id], flag.first, flag.kind)),
        places=places,
        compared_share=compared_share,
        dead_months=modelled.dead_months * ("false_zero" in kinds),
        blank_months=modelled.blank_months * ("blank_dry" in kinds),
        notes=[*_lack_of_neighbours(network, compared_share), *places.notes],
    )


def find_flags(
    network: Network, kinds: Collection[str] = CHECKS.choices, progress: Progress = SILENT
) -> tuple[list[Flag], list[Note]]:
    """The flags of `screen`, and its warning about any gauges that had too few neighbours to be compared."""
    screening = screen(network, kinds, progress=progress)
    return screening.flags, screening.notes


def _lack_of_neighbours(network: Network, compared_share: np.ndarray) -> list[Note]:
    has_values = np.any([(~np.isnan(layer.values)).any(axis=0) for layer in network.layers()], axis=0)
    alone = np.flatnonzero(has_values & (compared_share < LEAST_COMPARED_SHARE))
    if not len(alone):
        return []
    text = phrase(
        "Too few correlated neighbours to check most values against, at {gauges}: {names}. Only gross errors show "
        "there.",
        gauges=counted(len(alone), "gauge"),
        names=network.stations.named(alone),
    )
    return [warning("too_few_neighbours", text)]


def _observed(network: Network) -> list[Network]:
    return [by_step(network)[step] for step in observed_layers(network)]


def _without(network: Network, flags: Iterable[Flag]) -> Network:
    """The records, at every step, with the values that these flags doubt made missing."""
    doubts = [flag for flag in flags if flag.doubts_values]
    if not doubts:
        return network
    return Network.stacked(
        [
            replace(layer, values=np.where(flagged_cells(layer, doubts), np.nan, layer.values))
            for layer in by_step(network).values()
        ]
    )


def _with_stations(network: Network, stations: Stations) -> Network:
    return replace(network, stations=stations, coarser=network.coarser and _with_stations(network.coarser, stations))


def _own_flags(network: Network, kinds: Collection[str], progress: Progress) -> list[Flag]:
    """Some may be of other kinds than were asked for, since later checks need them."""
    flags: list[Flag] = []
    for layer in _observed(network):
        flags += too_large(layer)
        if "repeat" in kinds:
            flags += repeats(layer, progress.cancel_only())
        if "blank_dry" in kinds and layer.step == "daily":
            flags += blank_dry_days(layer, progress)
    return flags


def _against_neighbours(network: Network, kinds: Collection[str], progress: Progress) -> tuple[list[Flag], np.ndarray]:
    """The flags, and by gauge the share of its values that could be compared."""
    layers = _observed(network)
    work = np.cumsum([0, *(len(layer.dates) for layer in layers)])
    flags: list[Flag] = []
    compared, values = np.zeros((2, len(network.stations)), int)
    for layer, start, end in zip(layers, work, work[1:]):
        part = progress.part(start / work[-1], end / work[-1])
        if layer.step == "daily":
            false_zeros = _false_zeros_in_days(layer, part.part(0, 0.2))
            flags += false_zeros
            screened = _screen_days(_without(layer, false_zeros), kinds, part.part(0.2, 1))
        else:
            screened = _screen_totals(layer, part)
        flags += screened.flags
        compared += screened.compared
        values += (~np.isnan(layer.values)).sum(axis=0)
    return flags, compared / np.maximum(values, 1)


def _against_model(network: Network, flags: list[Flag], progress: Progress) -> _Modelled:
    """The model is fitted without the rainless years too, since a long dead span would lower its gauge's normals."""
    months = Months.of(network)
    rainless_years = [
        flag
        for gauge in range(len(network.stations))
        for run in filter(months.is_long, months.rainless_runs(gauge))
        for flag in months.flags(gauge, Finding(first=run[0], last=run[-1], kind="false_zero", reason=""))
    ]
    expectation = expect(months, trusted=_without(network, [*flags, *rainless_years]), progress=progress)

    too_wet = list(too_wet_months(months.of_records(_without(network, flags)), expectation))
    false_zeros: list[Flag] = []
    dead_months = np.zeros(len(network.stations), int)
    for span in rainless_spans(months, expectation):
        false_zeros += span.flags
        dead_months[span.gauge] += span.dead_months
    return _Modelled(
        flags=[*_outside(flags, false_zeros), *false_zeros, *too_wet],
        dead_months=dead_months,
        blank_months=blank_dry_months(months, expectation.rain),
    )


def _outside(flags: list[Flag], rainless: list[Flag]) -> list[Flag]:
    """Without the flags on zeros that the rainless spans take in, so that a dead gauge has one and not hundreds."""
    spans_of: dict[tuple[str, str], list[Flag]] = {}
    for span in rainless:
        spans_of.setdefault((span.station_id, span.step), []).append(span)

    def is_taken_in(flag: Flag) -> bool:
        spans = spans_of.get((flag.station_id, flag.step), ())
        return flag.rain_mm == 0 and any(span.first <= flag.last and flag.first <= span.last for span in spans)

    return [flag for flag in flags if not is_taken_in(flag)]


def _compared_count(rain: np.ndarray, neighbours: Neighbours) -> int:
    """How many of a gauge's values enough of its neighbours observed too."""
    enough = (~np.isnan(neighbours.rain)).sum(axis=0) >= MIN_NEIGHBOURS
    return int(np.count_nonzero(enough & ~np.isnan(rain)))


def _screen_totals(totals: Network, progress: Progress) -> _Screened:
    neighbourhood = Neighbourhood(totals)
    flags = []
    compared = np.zeros(len(totals.stations), int)
    for gauge in progress.over(range(len(totals.stations))):
        neighbours = neighbourhood.scaled_neighbours_of(gauge, MIN_TOTAL_CORRELATION)
        compared[gauge] = _compared_count(totals.values[:, gauge], neighbours)
        for finding in check_totals(totals.values[:, gauge], neighbourhood.months, neighbours):
            flags.append(finding.as_flag(totals, gauge))
    return _Screened(flags, compared)


def _false_zeros_in_days(days: Network, progress: Progress) -> list[Flag]:
    """Flags on the days of each month whose sum is a false zero. The days' own checks place other errors better."""
    totals = days.monthly_totals(completeness=LENIENT)
    neighbourhood = Neighbourhood(totals)
    flags = []
    for gauge in progress.over(range(len(days.stations))):
        neighbours = neighbourhood.scaled_neighbours_of(gauge, MIN_TOTAL_CORRELATION)
        for month in check_totals(totals.values[:, gauge], neighbourhood.months, neighbours):
            if month.kind == "false_zero":
                rows = rows_of(days, str(totals.dates[month.first]), str(last_days(totals, month.last)))
                flags.append(month._replace(first=rows.start, last=rows.stop - 1).as_flag(days, gauge))
    return flags


def _screen_days(days: Network, kinds: Collection[str], progress: Progress) -> _Screened:
    neighbourhood = Neighbourhood(days)
    flags = []
    compared = np.zeros(len(days.stations), int)
    for gauge in progress.over(range(len(days.stations))):
        neighbours = neighbourhood.scaled_neighbours_of(gauge, MIN_DAILY_CORRELATION, DAY_LAGS)
        compared[gauge] = _compared_count(days.values[:, gauge], neighbours)
        if len(neighbours) >= MIN_NEIGHBOURS:
            flags += [finding.as_flag(days, gauge) for finding in check_days(days, gauge, neighbours, kinds)]
    return _Screened(flags, compared)
