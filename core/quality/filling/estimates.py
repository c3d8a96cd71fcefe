"""What every method of filling gives."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..marks import FILL_SOURCES

SOURCE_CODES = {name: float(position) for position, name in enumerate(FILL_SOURCES)}  # floats, so that NaN is none


class Estimates(NamedTuple):
    """Two arrays of one shape, both NaN where there is no estimate."""

    rain: np.ndarray  # mm
    sources: np.ndarray  # each one's method, from SOURCE_CODES

    @classmethod
    def none(cls, shape: int | tuple[int, ...]) -> Estimates:
        """No estimate yet."""
        return cls(rain=np.full(shape, np.nan), sources=np.full(shape, np.nan))

    def add(self, rain: np.ndarray, source: str) -> None:
        """Take the values of `rain` that are not NaN, as made by this one of FILL_SOURCES."""
        taken = ~np.isnan(rain)
        self.rain[taken] = rain[taken]
        self.sources[taken] = SOURCE_CODES[source]
