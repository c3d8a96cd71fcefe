"""What a check finds in one gauge's record, and the flag that is made of it."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..network import Network
from .marks import Flag, last_days

_DECIMALS = 6  # hides the rounding of a sum


class Finding(NamedTuple):
    """A doubt about the rows `first` to `last` of one gauge's record, both included."""

    first: int
    last: int
    kind: str  # one of the choices of CHECKS
    reason: str  # for the analyst

    def as_flag(self, layer: Network, gauge: int) -> Flag:
        """The finding by gauge id and date, which is how a store keeps it."""
        total = float(np.nansum(layer.values[self.first : self.last + 1, gauge]))
        return Flag(
            station_id=layer.stations.ids[gauge],
            step=layer.step,
            first=str(layer.dates[self.first]),
            last=str(last_days(layer, self.last)),
            kind=self.kind,
            rain_mm=round(total, _DECIMALS),
            reason=self.reason,
        )
