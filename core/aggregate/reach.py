"""In which months a network as a whole reported, and so how far its records reach. The limits are conventions."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

# The network is at work if this share of its gauges report, so that one gauge that outlasts the rest does not count.
REPORTING_SHARE = 1 / 3

_ACTIVE_MONTHS = 24  # a gauge that has been silent for longer is closed, and not late
# A network that has shrunk still counts while it has this share of its most gauges, and three.
_REMNANT_SHARE = 1 / 10
_FEWEST_IN_REMNANT = 3


def fewest_at_work(most: np.ndarray | int) -> np.ndarray:
    """The gauges that must report for a period to be the network's, if so many have reported at the most."""
    remnant = np.maximum(_FEWEST_IN_REMNANT, _REMNANT_SHARE * most)
    return np.maximum(1, np.minimum(REPORTING_SHARE * most, remnant))


def reported_lately(reports: np.ndarray, months: int) -> np.ndarray:
    """Whether each gauge reported in the last so many months, up to each. Both masks are shaped (months, gauges)."""
    # The origin puts the whole window at and before each month.
    return ndimage.maximum_filter1d(reports, months, axis=0, mode="constant", origin=(months - 1) // 2)


def network_reported(reports: np.ndarray) -> np.ndarray:
    """By month, whether a third of the active gauges reported, and more than a remnant. No later month bears on it.

    `reports` is a mask shaped (consecutive months, gauges).
    """
    reporting = reports.sum(axis=1)
    active = reported_lately(reports, _ACTIVE_MONTHS).sum(axis=1)
    return reporting >= np.maximum(REPORTING_SHARE * active, fewest_at_work(np.maximum.accumulate(reporting)))
