"""A past forecast beside what then fell, as Faghih, Behmanesh and Khalili map them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..aggregate import MOSTLY_OBSERVED, AnnualTotals
from ..immutable import Result
from ..messages import Note, info
from ..progress import Progress
from ..results import Table
from ..spatial.geometry import round_step
from ..spatial.levels import choose_levels
from ..spatial.map_grid import Layers
from ..spatial.samples import FEWEST_POINTS
from ..spatial.surface import Surface, krige_alike
from ..wording import MOST_GAUGES_NAMED, counted_gauges
from .common_period import REPORTING_SHARE
from .forecast import Forecast
from .gap_filling import fill_by_regression

_DIFFERENCE_STEPS = (-3, -2, -1, -0.5, -0.2, 0.2, 0.5, 1, 2, 3)  # finer near zero, which is inside the middle class
_FALLBACK_STEP_MM = 50.0  # where the depth maps have a single level, and so no step


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Result):
    """Maps of the mean forecast and of the rain that fell (mm), on one grid.

    Attributes:
        forecast: A band for each year forecast.
        observed: A band for each of the first of those years that have since been observed.
    """

    forecast: Surface
    observed: Layers
    notes: tuple[Note, ...]

    @property
    def difference(self) -> Layers:
        """Forecast minus observed (mm)."""
        band_count = len(self.observed.bands)
        return replace(
            self.observed,
            values=self.forecast.values[:band_count] - self.observed.values,
            rim=self.forecast.rim[:band_count] - self.observed.rim,
        )

    def levels(self, interval: float | None, breaks: list[float]) -> list[float]:
        """Contour levels (mm) for one legend of both maps: the `breaks`, or else round ones at this `interval`."""
        return choose_levels(np.concatenate([self.forecast.values, self.observed.values]), interval, breaks)


def difference_levels(levels: list[float]) -> list[float]:
    """Levels either side of zero (mm), in fractions and multiples of the step between the depth maps' `levels`."""
    step = round_step(float(np.median(np.diff(levels)))) if len(levels) > 1 else _FALLBACK_STEP_MM
    return [step * multiple for multiple in _DIFFERENCE_STEPS]


def with_observed(table: Table, totals: AnnualTotals) -> Table:
    """A forecast's table with `observed_mm`, `error_mm` and `error_percent`, if any of its totals has been observed.

    The error is the mean forecast minus the observed total, and the percent is of that total. Only complete totals
    count, so a gauge with a gap has none.
    """
    frame = table.frame
    by_year = pd.DataFrame(totals.values, index=totals.years).reindex(frame.year.unique())
    rows = by_year.index.get_indexer(frame.year)
    observed = by_year.to_numpy()[rows, totals.stations.positions(frame.station_id.tolist())]
    if np.isnan(observed).all():
        return table
    error = frame.mean_mm.to_numpy() - observed
    percent = 100 * error / np.where(observed > 0, observed, np.nan)
    return replace(table, frame=frame.assign(observed_mm=observed, error_mm=error, error_percent=percent))


def compare(forecast: Forecast, surface: Surface, totals: AnnualTotals, progress: Progress) -> Comparison | None:
    """Map what fell in the years forecast. Returns None unless the network observed the first of them.

    Gaps are filled by regression, and the totals take the kriging weights of the forecast, so only the rain differs.

    Args:
        surface: The kriged `forecast.mean`.
        totals: The record, with the years after the forecast's origin.
    """
    stations = forecast.model.stations
    totals = totals.take(totals.years <= forecast.years[-1], totals.stations.positions(stations.ids))
    gaps = np.isnan(totals.values)
    reporting = MOSTLY_OBSERVED.is_met(totals.coverage).sum(axis=1)
    at_work = reporting >= REPORTING_SHARE * reporting[totals.years == forecast.model.origin_year]
    can_map = at_work & ((~gaps).sum(axis=1) >= FEWEST_POINTS)
    rows = np.flatnonzero(totals.years >= forecast.years[0])
    rows = rows[np.logical_and.accumulate(can_map[rows])]  # up to the first year that cannot be mapped
    if not len(rows):
        return None

    notes = []
    for row in rows:
        if gaps[row].any():
            gauges = counted_gauges(stations, gaps[row], MOST_GAUGES_NAMED)
            text = f"For the observed map of {totals.years[row]}, gaps were filled by regression at {gauges}."
            notes.append(info("observed_map_filled", text))
    filled = fill_by_regression(_with_modelled_years(totals, forecast), use_partial=True).values
    return Comparison(forecast=surface, observed=krige_alike(surface, filled[rows].T, progress), notes=tuple(notes))


def _with_modelled_years(totals: AnnualTotals, forecast: Forecast) -> AnnualTotals:
    """With the fitted years as the network model completed them, so that a short record has years to regress on."""
    series = forecast.model.prepared.series
    fitted = np.isin(totals.years, series.totals.years)
    values = totals.values.copy()
    values[fitted] = np.where(series.modelled, series.values, values[fitted])
    return replace(totals, values=values)
