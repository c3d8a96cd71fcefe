"""All the checks of single values, in the order in which one's findings stop misleading the next."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from ..aggregate import Completeness
from ..errors import InputError, check_choice
from ..messages import Caution, counted, listing
from ..network import Network
from ..options import FLAG_KINDS
from ..progress import SILENT, Progress
from .day_checks import check_days, witnesses
from .marks import Flag, by_step, flag_rows, flagged_cells, last_days, rows_of
from .neighbours import Neighbourhood
from .own_checks import repeats, too_large
from .total_checks import LEAST_R, check_totals

_BY_NEIGHBOURS = {"false_zero", "outlier", "multi_day", "offset"}
_NEARLY_WHOLE = Completeness(3)


def _without(layer: Network, flags: list[Flag]) -> Network:
    return replace(layer, values=np.where(flagged_cells(layer, flags), np.nan, layer.values)) if flags else layer


def _total_flags(layer: Network, compared: np.ndarray, progress: Progress) -> Iterator[Flag]:
    """Days are summed to months, of which only false zeros are taken: the days' own checks place the rest better."""
    daily = layer.step == "daily"
    totals = layer.monthly_totals(completeness=_NEARLY_WHOLE) if daily else layer
    near = Neighbourhood(totals)
    for gauge in progress.over(range(len(layer.stations))):
        around = near.around(gauge, LEAST_R)
        compared[gauge] |= len(around.gauges) >= 2 and not daily
        for row, kind, reason in check_totals(near, gauge, around):
            if kind == "false_zero" or not daily:
                rows = rows_of(layer, str(totals.dates[row]), str(last_days(totals, row)))
                yield flag_rows(layer, gauge, rows.start, rows.stop - 1, kind, reason)


def _screen_layer(layer: Network, kinds: Collection[str], compared: np.ndarray, progress: Progress) -> list[Flag]:
    """`compared` is set for the gauges that have neighbours enough."""
    flags = list(too_large(layer))
    if "repeat" in kinds:
        flags += repeats(layer, progress.part(0, 0.1))
    if _BY_NEIGHBOURS & set(kinds):
        flags += _total_flags(_without(layer, flags), compared, progress.part(0.1, 0.3))
        if layer.step == "daily":
            near = Neighbourhood(_without(layer, flags))
            for gauge in progress.part(0.3, 1).over(range(len(layer.stations))):
                if len((around := witnesses(near, gauge)).gauges) >= 2:
                    flags += check_days(near.layer, gauge, around, kinds)
                    compared[gauge] = True
    return [flag for flag in flags if flag.kind in kinds]


def find_flags(
    network: Network, kinds: Collection[str] = FLAG_KINDS, progress: Progress = SILENT
) -> tuple[list[Flag], list[str]]:
    """The doubts about a network's days, and about the totals that were given as such, by gauge and date; and notes."""
    for kind in kinds:
        check_choice("CHECKS", kind, FLAG_KINDS)
    layers = [layer for layer in by_step(network).values() if not np.isnan(layer.values).all()]
    if network.step != "daily" and len(kinds) < len(FLAG_KINDS) and (daily := {"multi_day", "offset"} & set(kinds)):
        raise InputError(f"These gauges have no daily records. Take {listing(sorted(daily))} out of CHECKS.")
    compared = np.zeros(len(network.stations), bool)
    shares = np.cumsum([0, *(len(layer.dates) for layer in layers)])
    flags = [
        flag
        for layer, start, end in zip(layers, shares, shares[1:])
        for flag in _screen_layer(layer, kinds, compared, progress.part(start / shares[-1], end / shares[-1]))
    ]
    position = {name: at for at, name in enumerate(network.stations.ids)}
    notes: list[str] = []
    if _BY_NEIGHBOURS & set(kinds) and len(alone := np.flatnonzero(~compared)):
        notes.append(
            Caution(
                f"Too few correlated neighbours to check single values against, at {counted(len(alone), 'gauge')}: "
                f"{network.stations.named(alone)}. Only gross errors show there."
            )
        )
    return sorted(flags, key=lambda flag: (position[flag.station_id], flag.first, flag.kind)), notes
