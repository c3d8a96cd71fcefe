"""The screening of single values: every check, in the order in which one's findings stop misleading the next."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..aggregate import LENIENT, observed_layers
from ..errors import InputError
from ..messages import counted, listing, warning
from ..network import Network
from ..options.quality import CHECKS
from ..progress import SILENT, Progress
from .day_checks import MIN_DAILY_CORRELATION, check_days
from .marks import Flag, by_step, flagged_cells, last_days, rows_of
from .neighbours import DAY_LAGS, MIN_NEIGHBOURS, Neighbourhood
from .own_checks import too_large
from .repeat_checks import repeats
from .total_checks import MIN_TOTAL_CORRELATION, check_totals

_NEED_NEIGHBOURS = {"false_zero", "outlier", "multi_day", "offset"}
_NEED_DAYS = {"multi_day", "offset"}


class _Screened(NamedTuple):
    """What some checks found, and for each gauge whether it had enough neighbours to be compared with."""

    flags: list[Flag]
    compared: np.ndarray


def find_flags(
    network: Network, kinds: Collection[str] = CHECKS.choices, progress: Progress = SILENT
) -> tuple[list[Flag], list[str]]:
    """Screen a network's days, and the monthly and annual totals that were given as such.

    At each time step the checks run in this order, and each module states its rules:

    1. values that are too large (`own_checks`) and values that repeat (`repeat_checks`);
    2. without those values, totals against the neighbours' (`total_checks`);
    3. without any value flagged so far, days against the neighbours' (`offset_checks` and `day_checks`).

    Parameters
    ----------
    network : the records. Neighbours are taken from its gauges alone.
    kinds : the kinds of flag to look for, among the choices of CHECKS.
    progress : told how far the work is, and asked whether to stop.

    Returns
    -------
    The flags, by gauge and date; and a warning about any gauges that had too few neighbours to be compared.
    """
    CHECKS.check(kinds)
    daily_kinds = _NEED_DAYS.intersection(kinds)
    if daily_kinds and network.step != "daily" and len(kinds) < len(CHECKS.choices):
        raise InputError(f"These gauges have no daily records. Take {listing(sorted(daily_kinds))} out of {CHECKS}.")

    layers = [by_step(network)[step] for step in observed_layers(network)]
    work = np.cumsum([0, *(len(layer.dates) for layer in layers)])
    flags: list[Flag] = []
    compared = np.zeros(len(network.stations), bool)
    for layer, start, end in zip(layers, work, work[1:]):
        screened = _screen_layer(layer, kinds, progress.part(start / work[-1], end / work[-1]))
        flags += [flag for flag in screened.flags if flag.kind in kinds]
        compared |= screened.compared

    position = {station_id: gauge for gauge, station_id in enumerate(network.stations.ids)}
    flags.sort(key=lambda flag: (position[flag.station_id], flag.first, flag.kind))
    if compared.all() or _NEED_NEIGHBOURS.isdisjoint(kinds):
        return flags, []
    alone = np.flatnonzero(~compared)
    text = (
        f"Too few correlated neighbours to check single values against, at {counted(len(alone), 'gauge')}: "
        f"{network.stations.named(alone)}. Only gross errors show there."
    )
    return flags, [warning("too_few_neighbours", text)]


def _screen_layer(layer: Network, kinds: Collection[str], progress: Progress) -> _Screened:
    """The flags of one time step. Some may be of other kinds than were asked for, since later checks need them."""
    flags = list(too_large(layer))
    if "repeat" in kinds:
        flags += repeats(layer, progress.part(0, 0.1))
    if _NEED_NEIGHBOURS.isdisjoint(kinds):
        return _Screened(flags, compared=np.zeros(len(layer.stations), bool))

    if layer.step == "daily":
        flags += _false_zeros_in_days(_without(layer, flags), progress.part(0.1, 0.3))
        screened = _screen_days(_without(layer, flags), kinds, progress.part(0.3, 1))
    else:
        screened = _screen_totals(_without(layer, flags), progress.part(0.1, 0.3))
    return _Screened(flags + screened.flags, screened.compared)


def _without(layer: Network, flags: list[Flag]) -> Network:
    """The layer with its flagged values made missing."""
    if not flags:
        return layer
    return replace(layer, values=np.where(flagged_cells(layer, flags), np.nan, layer.values))


def _screen_totals(totals: Network, progress: Progress) -> _Screened:
    neighbourhood = Neighbourhood(totals)
    flags = []
    compared = np.zeros(len(totals.stations), bool)
    for gauge in progress.over(range(len(totals.stations))):
        neighbours = neighbourhood.scaled_neighbours_of(gauge, MIN_TOTAL_CORRELATION)
        compared[gauge] = len(neighbours) >= MIN_NEIGHBOURS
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
    compared = np.zeros(len(days.stations), bool)
    for gauge in progress.over(range(len(days.stations))):
        neighbours = neighbourhood.scaled_neighbours_of(gauge, MIN_DAILY_CORRELATION, DAY_LAGS)
        compared[gauge] = len(neighbours) >= MIN_NEIGHBOURS
        if compared[gauge]:
            flags += [finding.as_flag(days, gauge) for finding in check_days(days, gauge, neighbours, kinds)]
    return _Screened(flags, compared)
