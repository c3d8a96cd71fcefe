"""Which gauges lend, which borrow, and which places have no record."""

from __future__ import annotations

import numpy as np
import shapely

from ..aggregate import season_totals
from ..calendars import MONTH_NAMES, YearRule
from ..daily.days import FEWEST_WET_DAYS
from ..daily.monthly_sums import MonthlySums
from ..errors import InputError
from ..messages import Caution, counted, listing
from ..network import Network, Stations
from ..stats.series import mann_kendall

_TREND_Z = 1.96
_FEW_DONORS = 5
_LEAST_MONTH = 0.25  # of MIN_YEARS, that a long record has of every month


def choose_donors(
    network: Network,
    rule: YearRule,
    sums: MonthlySums,
    lengths: np.ndarray,
    min_years: int,
    test_trend: bool,
    needed: bool,
) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """The gauges with a long daily record; those of them that lend; and notes."""
    years, notes = sums.days[lengths > 0].sum(axis=0) / lengths.sum(), list[str]()
    long = (years >= 0.97 * min_years) & (sums.depths.sum(axis=0) >= FEWEST_WET_DAYS)
    thin = (sums.days < _LEAST_MONTH * min_years * lengths[:, None]) & long
    if (seasonal := thin.any(axis=0)).any():
        months = "/".join(MONTH_NAMES[rule.calendar][month - 1] for month in rule.months[thin.any(axis=1)])
        if needed and (seasonal == long).all():
            raise InputError(
                f"There is no donor: one needs {_LEAST_MONTH * min_years:g} years of every month, and the long records "
                f"lack {months}. Leave those out of MONTHS, or import them as zeros if they were dry."
            )
        names = network.stations.named(seasonal, 50)
        notes.append(f"Long, but with too few years of {months}, so treated as short: {names}.")
    long &= ~seasonal
    lending = long.copy()
    if test_trend and long.any():
        totals = season_totals(network, rule, rule.months[lengths > 0].tolist())[1]
        lending[long] = [not abs(mann_kendall(column)[0]) >= _TREND_Z for column in totals.T[long]]
        if (long & ~lending).any():
            notes.append(
                "Long, but not donors because of a trend (Mann-Kendall, 5%): "
                f"{network.stations.named(long & ~lending, 50)}."
            )
    if needed and not lending.any():
        raise InputError(
            f"There is no donor: one needs {min_years} years of daily values{' and no trend' * test_trend}, and the "
            f"longest record here has {int(years.max() / 0.97)}. Select more gauges, lower MIN_YEARS (to no less than "
            "5), or use METHOD=geng with a preset under RELATIONS."
        )
    if needed and lending.sum() < _FEW_DONORS:
        notes.append(
            Caution(
                f"Too few donors ({lending.sum()}) to know the region well: read the borrowed parameters and their "
                "intervals as rough."
            )
        )
    return long, lending, notes


def joined(gauges: Stations, targets: Stations | None) -> tuple[Stations, list[str]]:
    if targets is None:
        return gauges, []
    notes: list[str] = []
    if not targets.located.all():
        notes.append(Caution(f"Skipped targets that have no place: {targets.named(~targets.located, 50)}."))
        targets = targets.take(targets.located)
    ids, taken, renamed = [], set(gauges.ids), []
    for name in targets.ids:
        given = name
        while name in taken:
            name = f"target {name}"
        taken.add(name)
        ids.append(name)
        renamed += [given] * (name != given)
    if renamed:
        notes.append(f"Targets that share a gauge's id have 'target' put before theirs: {listing(renamed)}.")
    places = (np.append(getattr(gauges, part), getattr(targets, part)) for part in ("lon", "lat", "elevation"))
    return Stations.of([*gauges.ids, *ids], [*gauges.names, *targets.names], *places), notes


def outside(sites: Stations, xy: np.ndarray, known: np.ndarray) -> np.ndarray:
    """For each site, whether it lies beyond the known gauges in place or height: '', 'place', 'height' or both."""
    hull = shapely.multipoints(xy[known & sites.located]).convex_hull
    beyond = ~shapely.intersects_xy(hull.buffer(0.01), *np.nan_to_num(xy, nan=1e9).T)
    heights = sites.elevation[known]
    off = (sites.elevation < np.fmin.reduce(heights) - 1) | (sites.elevation > np.fmax.reduce(heights) + 1)
    return np.array(["", "place", "height", "place and height"], dtype=object)[beyond + 2 * off]


def outside_note(sites: Stations, flags: np.ndarray) -> list[str]:
    if not (flagged := flags != "").any():
        return []
    return [
        Caution(
            "Beyond the gauges' range of place or height, so their parameters are extrapolated (see the field "
            f"outside): {counted(int(flagged.sum()), 'target')}, {sites.named(flagged, 50)}."
        )
    ]
