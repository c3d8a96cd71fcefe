"""How far off a drought map is where there is no gauge."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..phrases import phrase
from .anomalies import percent_of_normal
from .monitor import Monitor
from .scales import Scale
from .spi import fit_spi, percentile_of

_FEWEST_GAUGES = 5  # with fewer, the error of the error is over a third of it


class MapError(NamedTuple):
    """The root mean square error of each index, over so many gauges. NaN if there are too few."""

    gauges: int
    spi: float
    percent: float  # points of the percent of normal
    percentile: float

    def in_words(self, index: str) -> str:
        """A sentence on the error of one of the three, by the name of its field."""
        error = getattr(self, index)
        if np.isnan(error):
            return phrase("Too few gauges have the whole period for the map's error to be measured.")
        size = f"{error:.2f}" if index == "spi" else phrase("{error:.0f} points", error=error)
        return phrase(
            "Between gauges the map is typically off by {size} (root mean square, with each of the {gauges} "
            "gauges that observed the whole period left out in turn).",
            size=size,
            gauges=self.gauges,
        )


def map_errors(state: Monitor) -> dict[Scale, MapError]:
    """The error of the bulletin's map at each scale, by leaving each gauge out in turn.

    As on the map, the others' estimate for the gauge is set against their estimates for it in the reference years. That
    index is compared with the gauge's own, at those gauges that observed every month of the sum.
    """
    model = state.model
    like_sums = {scale: state.like_sums(scale, state.row) for scale in state.scales}
    rows = np.unique(
        np.concatenate([rows for scale in state.scales for rows in [scale.rows(state.row), *like_sums[scale]]])
    )
    rows = rows[(rows >= 0) & (model.reporting[rows] > 0)]
    left_out = model.left_out_terms(rows, own_normals=True).estimate
    by_others = state.gauges.record.rain.astype(float)  # in a gap this is the others' estimate already
    by_others[rows] = np.where(np.isnan(left_out), by_others[rows], left_out)

    errors = {}
    for scale in state.scales:
        own = state.gauges.at(scale, state.row)
        now = scale.rows(state.row)
        total = by_others[now].sum(axis=0)
        spi = fit_spi(np.array([by_others[rows].sum(axis=0) for rows in like_sums[scale]])).index_of(total)
        is_tested = (state.reporting.share[now] == 1).all(axis=0) & ~np.isnan(own.spi + spi)
        misses = (
            spi - own.spi,
            percent_of_normal(total, own.normal) - own.percent,
            percentile_of(spi) - own.percentile,
        )
        count = int(is_tested.sum())
        sizes = [
            float(np.sqrt(np.mean(miss[is_tested] ** 2))) if count >= _FEWEST_GAUGES else np.nan for miss in misses
        ]
        errors[scale] = MapError(count, *sizes)
    return errors
