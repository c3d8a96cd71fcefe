"""Classes of a legend that come from a region's climate, so that the maps of all its years share them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
import shapely

from ..aggregate import MonthlyRain, season_totals
from ..calendars import DAY
from ..network import Network
from ..results import WGS84
from ..spatial.geometry import Region, round_step
from ..stations import Stations
from .rain_query import RainQuery

# All were set by eye.
_MOST_LEVELS = 12
_USUAL_SHARES = (0.01, 0.995)  # of a climate's totals: the rest fall in the two open classes
_FINEST_STEP_SHARE = 0.01  # of the highest level
_FEWEST_GAUGES = 8  # a region with fewer borrows the nearest
_FEWEST_ISOHYETS = 4
_PARTS_OF_A_CLASS = (1, 2, 5, 10)

_STEP_MULTIPLES = (1, 2, 5, 10)
_TENTHS = 10  # levels are counted in tenths of a millimetre, which is what a gauge reads


def climate_levels(network: Network, query: RainQuery, regions: Iterable[Region] = ()) -> list[float]:
    """The `rain_levels` (mm) that span what is usual for the query's months, in any year and at any of the gauges.

    They lie between the 1% and 99.5% quantiles of the whole record's totals, whichever years the query asks for. For a
    storm they run from 0 to that quantile of each year's wettest spell of its length. With `regions`, only the gauges
    in them count. There are none if no total is complete.
    """
    totals = _totals_of_record(network, query)
    has_total = ~np.isnan(totals).all(axis=0) & network.stations.located
    if not has_total.any():
        return []
    gauges = _gauges_in(network.stations, has_total, list(regions))
    low, high = np.nanquantile(totals[:, gauges], _USUAL_SHARES).tolist()
    return rain_levels(0 if query.dates else low, high)


def _totals_of_record(network: Network, query: RainQuery) -> np.ndarray:
    """Millimetres, shaped (periods, gauges)."""
    rule = query.rule_for(network)
    if query.dates:
        start, end = query.dates
        spells = pd.DataFrame(network.values).rolling(int((end - start) / DAY) + 1).sum()
        return spells.groupby(rule.year_of(network.dates)).max().to_numpy()
    months = [month for season in query.seasons(rule) for month in season]
    if query.is_by_month:
        monthly = MonthlyRain.of(network, rule, query.completeness)
        return np.concatenate(monthly.totals[:, np.isin(rule.months, months)])
    _, totals = season_totals(network, rule, months, query.completeness)
    return totals


def _gauges_in(stations: Stations, usable: np.ndarray, regions: Sequence[Region]) -> np.ndarray:
    """The positions of the usable gauges that lie in the regions, and of the nearest others if those are few."""
    gauges = np.flatnonzero(usable)
    if not regions:
        return gauges
    points = shapely.points(stations.lon[gauges], stations.lat[gauges])
    degrees_away = np.min([shapely.distance(region.to(WGS84), points) for region in regions], axis=0)
    count = max(int((degrees_away == 0).sum()), _FEWEST_GAUGES)
    return gauges[np.argsort(degrees_away, kind="stable")[:count]]


def rain_levels(low: float, high: float) -> list[float]:
    """Up to twelve round levels between two depths (mm), about evenly spaced in the cube root of the rain.

    Totals of rain are nearly normal on that scale, so a dry year crosses about as many classes as a wet one.
    """
    if high <= low:
        return []
    ladders = (_ladder(low * _TENTHS, high * _TENTHS, classes) for classes in range(2 * _MOST_LEVELS, 0, -1))
    return [level / _TENTHS for level in next(ladder for ladder in ladders if len(ladder) <= _MOST_LEVELS)]


def _ladder(low: float, high: float, classes: int) -> list[int]:
    """Whole numbers, whose step is rounded up from that of so many classes. It widens only at its own multiples."""
    root_step = (np.cbrt(high) - np.cbrt(low)) / classes

    def wanted_step(level: float) -> int:
        width = (np.cbrt(level) + root_step) ** 3 - level
        return round(round_step(max(width, _FINEST_STEP_SHARE * high, 1), _STEP_MULTIPLES))

    step = wanted_step(low)
    level = step * (math.floor(low / step) + 1)
    levels = []
    while level < high:
        levels.append(level)
        wider = round(round_step(step + 1, _STEP_MULTIPLES))
        if wider <= wanted_step(level) and level % wider == 0:
            step = wider
        level += step
    return levels


def isohyet_levels(levels: Sequence[float], values: np.ndarray) -> list[float]:
    """The levels; and round ones between them, if most bands of `values` would else have hardly any isohyet.

    Where the years differ far more than the places do, a whole map lies in one or two classes of the climate. Its
    colour then tells how wet the year was, and these lines show the pattern. `values` are shaped (bands, ...).
    """
    if len(levels) < 2:
        return list(levels)
    lows = np.array([np.nanmin(band) for band in values])[:, None]
    highs = np.array([np.nanmax(band) for band in values])[:, None]
    for parts in _PARTS_OF_A_CLASS:
        lines = _divided(levels, parts)
        crossed = ((lows < lines) & (lines < highs)).sum(axis=1)
        if np.median(crossed) >= _FEWEST_ISOHYETS:
            break
    return lines.tolist()


def _divided(levels: Sequence[float], parts: int) -> np.ndarray:
    """With each class in about so many parts. The open classes are divided like their neighbours."""
    if parts == 1:
        return np.array(levels)
    widths = np.diff(levels).tolist()
    edges = [0, *levels, 2 * levels[-1]]
    lines = []
    for lower, upper, width in zip(edges, edges[1:], [widths[0], *widths, widths[-1]]):
        step = round_step(max(width / parts, 1 / _TENTHS))
        lines += np.arange(lower + step, upper - step / 2, step).tolist()
    return np.unique(np.round([*levels, *lines], 2))
