"""Drought events: the runs of an index under zero (McKee, Doesken and Kleist 1993)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .classes import DROUGHT_SPI


class Event(NamedTuple):
    """One drought at one place. Months are rows of its series."""

    first: int
    last: int
    severity: float  # minus the sum of its SPI
    lowest_spi: float
    rank: int  # by severity among the place's events, from 1 for the worst

    @property
    def length(self) -> int:
        """In months."""
        return self.last - self.first + 1


def drought_events(spi: np.ndarray) -> list[Event]:
    """The runs in which a monthly series of SPI stays under zero and reaches -1, in the order of time.

    A month with no index ends a run.
    """
    edges = np.flatnonzero(np.diff(np.r_[False, spi < 0, False]))
    runs = [(start, spi[start:end]) for start, end in edges.reshape(-1, 2).tolist()]
    droughts = [(start, values) for start, values in runs if values.min() <= DROUGHT_SPI]
    severities = np.array([-values.sum() for _, values in droughts])
    return [
        Event(
            first=start,
            last=start + len(values) - 1,
            severity=float(severity),
            lowest_spi=float(values.min()),
            rank=1 + int((severities > severity).sum()),
        )
        for (start, values), severity in zip(droughts, severities)
    ]
