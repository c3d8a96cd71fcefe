"""Whether a gauge's neighbours share its shift, which points to the climate, or not, which points to the gauge."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..stations import Stations
from .patterns import SHORTEST_REGIME

# Every threshold of this module is tuned.
_NEIGHBOURS = 6  # the nearest that have years on both sides of the shift
_CANDIDATES = 30  # the nearest gauges, among which those are looked for
_MIN_YEARS = SHORTEST_REGIME - 1  # on each side
_MAX_YEARS = 20  # of a neighbour, on each side
# A neighbour agrees if it changed the same way by over a third as much, with a t of over 1.3.
_MAX_CHANGE_RATIO = 3
_MIN_T = 1.3
_SHARED_SHARE = 0.5  # of the neighbours, at least, agree with a shared shift
_LOCAL_SHARE = 0.2  # and at most with a local one
_TINY = 1e-9  # keeps a rainless or constant series from dividing by zero


class _Change(NamedTuple):
    relative: float  # (after - before) / (after + before), of the two means
    t: float  # Welch's


def scope_of(values: np.ndarray, stations: Stations, gauge: int, *, before: slice, after: slice) -> str:
    """`shared` if half of the nearest gauges shifted the same way, `local` if at most a fifth did, or else `unclear`.

    `values` are by year and gauge. `before` and `after` are the rows of the gauge's two regimes, which adjoin.
    """
    own = _change(values[before, gauge], values[after, gauge])
    recent = slice(max(before.start, before.stop - _MAX_YEARS), before.stop)
    following = slice(after.start, min(after.stop, after.start + _MAX_YEARS))

    km = stations.take([gauge]).distances_km(stations)[0]
    nearest = np.argsort(km)[: min(np.isfinite(km).sum(), _CANDIDATES)]
    agreement = []
    for other in nearest[nearest != gauge]:
        theirs = _change(values[recent, other], values[following, other])
        if np.isnan(theirs.relative):
            continue
        same_way = theirs.relative * np.sign(own.relative) > abs(own.relative) / _MAX_CHANGE_RATIO
        agreement.append(same_way and abs(theirs.t) > _MIN_T)
        if len(agreement) == _NEIGHBOURS:
            break

    if agreement and np.mean(agreement) >= _SHARED_SHARE:
        return "shared"
    if len(agreement) > 1 and np.mean(agreement) <= _LOCAL_SHARE:
        return "local"
    return "unclear"


def _change(before: np.ndarray, after: np.ndarray) -> _Change:
    """From the values of one regime to those of the next, both with gaps. NaN if either has too few."""
    before = before[~np.isnan(before)]
    after = after[~np.isnan(after)]
    if min(len(before), len(after)) < _MIN_YEARS:
        return _Change(np.nan, np.nan)
    difference = after.mean() - before.mean()
    standard_error = np.sqrt(before.var(ddof=1) / len(before) + after.var(ddof=1) / len(after))
    return _Change(
        relative=difference / max(after.mean() + before.mean(), _TINY), t=difference / max(standard_error, _TINY)
    )
