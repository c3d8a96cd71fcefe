"""All that a design gives, and its tables."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..errors import not_none
from ..immutable import Result
from ..spatial.geometry import round_step
from ..spatial.levels import choose_levels
from ..spatial.map_grid import Layers
from .catchments import CatchmentCurves
from .durations import HOURS_A_DAY, storm_code
from .gauge_curves import GaugeCurves
from .generator import GeneratorDepths
from .hyetograph import Hyetographs
from .maxima import Maxima

# One return period takes up only a part of its duration's legend, which therefore needs more classes than most.
_FEWEST_SHARED_LEVELS = 10
_MOST_SHARED_LEVELS = 15


@dataclass(frozen=True, eq=False, repr=False)
class Design(Result):
    """The parts of a design. One that was not asked for, or cannot be had, is None."""

    maxima: Maxima
    gauges: GaugeCurves
    shown: np.ndarray  # a mask of the gauges that get rows
    hours: np.ndarray  # the durations that were asked for; the curves may also have 24 hours
    catchments: CatchmentCurves | None
    generator: GeneratorDepths | None
    rasters: Layers | None
    storms: Hyetographs | None  # of the catchments, or with none of the gauges
    map_errors: dict[str, float] = field(default_factory=dict)  # as `DepthSurface.errors`, if there are rasters

    @property
    def leading(self) -> int:
        """The position in the curves of the duration to open with: 24 hours, or the nearest that some gauge has."""
        usable = np.isin(self.gauges.hours, self.hours) & self.gauges.has_depth[self.shown].any(axis=0)
        return int(np.where(usable, np.abs(np.log(self.gauges.hours / HOURS_A_DAY)), np.inf).argmin())

    @property
    def years(self) -> str:
        """Such as "1958 to 2007"."""
        _, years = self.used()
        return f"{years[0]} to {years[-1]}"

    def used(self, hours: float | None = None) -> tuple[int, np.ndarray]:
        """The number of gauges whose own maxima of this duration were fitted, and the years that those have.

        Without `hours`, or for a duration that rests on others, they are those of all durations.
        """
        fitted = self.gauges.years[:, np.isin(self.gauges.hours, self.maxima.hours)].T > 0  # by duration and gauge
        of_duration = fitted & (self.maxima.hours == hours)[:, None]
        fitted = of_duration if of_duration.any() else fitted
        has_value = fitted[:, None] & ~np.isnan(self.maxima.values)
        return int(fitted.any(axis=0).sum()), self.maxima.years[has_value.any(axis=(0, 2))]

    def levels(self, hours: float, breaks: Sequence[float] = ()) -> list[float]:
        """The classes of one duration, which all its return periods share at gauges, over catchments and on maps."""
        depths = [self.gauges.depth[self.shown][:, self.gauges.hours == hours]]
        if self.catchments is not None:
            depths.append(self.catchments.depth[:, self.catchments.hours == hours])
        if self.rasters is not None:
            codes = [storm_code(hours, period) for period in self.gauges.periods]
            depths.append(self.rasters.values[np.isin(self.rasters.bands, codes)])
        values = np.concatenate([each.ravel() for each in depths])
        levels = choose_levels(values, breaks=breaks)
        if len(breaks) or not levels or len(levels) >= _FEWEST_SHARED_LEVELS:
            return levels
        return choose_levels(values, round_step((np.nanmax(values) - np.nanmin(values)) / _MOST_SHARED_LEVELS))

    def gauge_table(self) -> pd.DataFrame:
        """A row for each gauge, duration and period. `site` is the gauge's position."""
        gauges = self.gauges
        table = gauges.table(
            source=gauges.source[..., None],
            years=gauges.years[..., None],
            growth_region=gauges.growth_region[..., None],
            rough_pmp_mm=gauges.rough_pmp[..., None],
        )
        return table[self.shown[table.site] & table.duration_h.isin(self.hours)].reset_index(drop=True)

    def catchment_table(self) -> pd.DataFrame:
        """A row for each catchment, duration and period. There must be catchments."""
        curves = not_none(self.catchments)
        table = curves.table(
            areal_reduction=curves.areal_reduction,
            point_depth_mm=curves.point_depth,
            reduction_from=curves.basis[:, None, None],
            generator_mm=self.generator.depth if self.generator else np.nan,
            generator_reduction=self.generator.areal_reduction if self.generator else np.nan,
            greatest_observed_mm=curves.greatest_observed[..., None],
            rough_pmp_mm=curves.rough_pmp[..., None],
            area_km2=curves.blocks.km2[:, None, None],
            gauges=curves.gauges_inside[:, None, None],
        )
        table.insert(0, "region", np.array(curves.blocks.names, dtype=object)[table.pop("site")])
        return table[table.duration_h.isin(self.hours)].reset_index(drop=True)

    def hyetograph_table(self) -> pd.DataFrame:
        """A row for each block, which starts with `region` or `station_id`. There must be storms."""
        table = not_none(self.storms).table()
        site = table.pop("site")
        if self.catchments is not None:
            table.insert(0, "region", np.array(self.catchments.blocks.names, dtype=object)[site])
            return table
        table.insert(0, "station_id", np.array(self.gauges.stations.ids, dtype=object)[site])
        return table[self.shown[site]].reset_index(drop=True)
