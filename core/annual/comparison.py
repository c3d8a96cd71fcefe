"""A past forecast beside what then fell, as Faghih, Behmanesh and Khalili map them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..aggregate import AnnualTotals
from ..messages import counted
from ..progress import Progress
from ..spatial.contours import choose_levels
from ..spatial.geometry import round_step
from ..spatial.map_grid import Layers
from ..spatial.samples import FEWEST_POINTS
from ..spatial.surface import Surface, krige_alike
from .forecast import Forecast
from .period import MOSTLY_OBSERVED, REPORTING_SHARE, fill_by_regression


@dataclass(frozen=True, eq=False)
class Comparison:
    """A band for each of the forecast's first years that has since been observed."""

    forecast: Surface
    observed: Layers
    notes: tuple[str, ...]

    @property
    def difference(self) -> Layers:
        """Forecast minus observed."""
        count, observed = len(self.observed.bands), self.observed
        values, rim = self.forecast.values[:count] - observed.values, self.forecast.rim[:count] - observed.rim
        return replace(observed, values=values, rim=rim)

    def levels(self, interval: float | None, breaks: list[float]) -> list[float]:
        return choose_levels(np.concatenate([self.forecast.values, self.observed.values]), interval, breaks)


def difference_levels(levels: list[float]) -> list[float]:
    """Either side of zero, in fractions and multiples of the depth maps' own step."""
    step = round_step(float(np.median(np.diff(levels)))) if len(levels) > 1 else 50.0
    return [step * multiple for multiple in (-3, -2, -1, -0.5, -0.2, 0.2, 0.5, 1, 2, 3)]


def compare(forecast: Forecast, surface: Surface, totals: AnnualTotals, progress: Progress) -> Comparison | None:
    """None unless the network observed the first year forecast. Gaps are filled, so both maps have the same gauges."""
    stations = forecast.model.stations
    totals = totals.take(totals.years <= forecast.years[-1], totals.stations.positions(stations.ids))
    rows, seen = np.flatnonzero(totals.years >= forecast.years[0]), ~np.isnan(totals.values)
    at_work = (totals.coverage[rows] >= MOSTLY_OBSERVED).mean(axis=1) >= REPORTING_SHARE
    rows = rows[np.logical_and.accumulate(at_work & (seen[rows].sum(axis=1) >= FEWEST_POINTS))]
    if not len(rows):
        return None
    filled = fill_by_regression(totals, use_partial=True)[0]
    notes = [
        f"For the observed map of {totals.years[row]}, gaps were filled by regression at "
        f"{counted(len(gaps), 'gauge')}: {stations.named(gaps, 200)}."
        for row in rows
        if len(gaps := np.flatnonzero(~seen[row]))
    ]
    return Comparison(surface, krige_alike(surface, filled[rows].T, progress), tuple(notes))
