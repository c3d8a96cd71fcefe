"""Round levels for isohyets and the classes of a legend."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..options.kriging import INTERVAL
from ..options.shared import BREAKS
from .geometry import round_step

MAX_LEVELS = 200
_USUAL_CLASSES = 10
_LEEWAY = 2  # widening levels may be so many more than the usual number, or fewer than the even ones
_CROWDED = 0.7  # the share of a map in its two lowest classes, from which even levels show too little
_VALUES_SAMPLED = 200_000  # to find that share
_LEAST_READING_MM = 0.1  # no gauge reads under this
# The round numbers within a power of ten, from the finest series to the coarsest.
_ROUND_SERIES = (
    (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8),
    (1, 1.5, 2, 3, 4, 6, 8),
    (1, 1.5, 2, 3, 5, 7),
    (1, 2, 3, 5),
    (1, 2, 5),
)


def choose_levels(values: np.ndarray, interval: float | None = None, breaks: Sequence[float] = ()) -> list[float]:
    """The given breaks; or the multiples of the interval within the values; or about ten round levels.

    Where even steps would leave most of the map in the lowest class or two, they widen as the rain grows. Unless
    there are breaks, values that are all alike or all NaN have no levels.
    """
    _check(interval, breaks)
    if len(breaks):
        return _tidy(breaks)
    if np.isnan(values).all():
        return []
    low = float(np.nanmin(values))
    high = float(np.nanmax(values))
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        return []

    round_interval = round_step((high - low) / _USUAL_CLASSES)
    if interval is not None:
        if (high - low) / interval > MAX_LEVELS:
            raise InputError(
                f"An interval of {interval:g} would draw {(high - low) / interval:,.0f} levels between {low:.4g} and "
                f"{high:.4g}, and the limit is {MAX_LEVELS}. Try {round_interval:g}, or leave {INTERVAL} empty."
            )
        return _even_levels(low, high, interval)

    even = _even_levels(low, high, round_interval)
    if low < 0 or not _is_crowded(values, even):
        return even
    widening = _widening_levels(low, high)
    return widening if len(widening) >= len(even) - _LEEWAY else even


def _check(interval: float | None, breaks: Sequence[float]) -> None:
    if len(breaks) and interval is not None:
        raise InputError(f"Give either {INTERVAL} or {BREAKS}, not both.")
    if len(breaks) > MAX_LEVELS or not np.isfinite(breaks).all():
        raise InputError(f"{BREAKS} must be at most {MAX_LEVELS} finite numbers.")
    if interval is not None and not interval > 0:
        raise InputError(f"{INTERVAL} is {interval:g}, but must be above zero. Leave it empty for a round one.")


def _tidy(levels: Sequence[float] | np.ndarray) -> list[float]:
    """In order, each once, and without the rounding errors of their arithmetic."""
    return sorted({float(f"{level:.10g}") for level in levels})


def _even_levels(low: float, high: float, interval: float) -> list[float]:
    return _tidy(interval * np.arange(math.floor(low / interval) + 1, math.ceil(high / interval)))


def _is_crowded(values: np.ndarray, levels: list[float]) -> bool:
    if len(levels) < 3:
        return False
    sample = values.ravel()[:: max(1, values.size // _VALUES_SAMPLED)]
    return bool(np.sum(sample < levels[1]) >= _CROWDED * np.sum(~np.isnan(sample)))


def _widening_levels(low: float, high: float) -> list[float]:
    """The finest series of round numbers that gives few enough levels, over at most two powers of ten."""
    start = max(low, high / 100, min(_LEAST_READING_MM, high / 10))
    powers = 10.0 ** np.arange(math.floor(math.log10(start)), math.ceil(math.log10(high)) + 1)
    for series in _ROUND_SERIES:
        levels = [level for level in _tidy(np.outer(powers, series).ravel()) if start < level < high]
        if len(levels) <= _USUAL_CLASSES + _LEEWAY:
            break
    return levels
