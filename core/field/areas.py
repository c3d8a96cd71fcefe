"""The network model's mean rain over areas, such as basins or districts.

    model = fit_field(network, "monthly", dem=dem, use_heights=dem is not None)
    over_areas = lay_areas(model, districts, dem=dem)
    months = over_areas.estimate()

An area's mean is that of the model's estimates at a lattice of points in it, and so that of its maps.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import not_none
from ..immutable import Result
from ..messages import Note
from ..progress import SILENT, Progress
from ..spatial.blocks import Blocks, lay_blocks
from ..spatial.geometry import Region, Terrain
from ..spatial.samples import FEWEST_POINTS
from .area_errors import AreaErrors
from .model import Estimate, FieldModel
from .normal_surface import Normals
from .places import Places

_VALUES_AT_A_TIME = 10_000_000  # of periods times points
_MOST_PERIODS_AT_A_TIME = 500  # so that a cancellation is soon heard
# Errors need every pair of points, so they are found from some of them: enough to show the ground between the gauges.
_POINTS_FOR_ERRORS = 300
_POINTS_FOR_ERRORS_A_GAUGE = 10
_GOLDEN_SECTION = (5**0.5 - 1) / 2  # its multiples never fall in step with the rows of a lattice


@dataclass(frozen=True, eq=False, repr=False)
class AreaModel(Result):
    """A `FieldModel` over some areas, as `lay_areas` returns it. Periods are positions in the model's `records`."""

    model: FieldModel
    blocks: Blocks
    points: Places  # those of the first area, then those of the second, and so on
    point_normals: Normals
    for_errors: np.ndarray  # the positions of the points that `errors` rests on
    errors: AreaErrors | None  # None if the areas were laid without them
    notes: tuple[Note, ...]  # on the areas; the model has its own

    @property
    def normals(self) -> np.ndarray:
        """The areas' normals of the whole record in mm, shaped (months, areas) from the calendar's first month."""
        return self.mean(self.point_normals.monthly)

    def mean(self, values: np.ndarray) -> np.ndarray:
        """From values shaped (rows, points) to each area's mean of them, shaped (rows, areas)."""
        counts = np.array([len(points) for points in self.blocks.points])
        return np.add.reduceat(values, counts.cumsum() - counts, axis=1, dtype=float) / counts

    def estimate(
        self, periods: np.ndarray | None = None, *, errors: bool = False, progress: Progress = SILENT
    ) -> Estimate:
        """The areas' mean rain in mm, shaped (periods, areas), in all periods or in those at these positions.

        It is NaN where no gauge reports. The variances, which `area_errors` derives, are NaN under three gauges too,
        since so few cannot show how much the period's rain varied.
        """
        model = self.model
        periods = np.arange(len(model.records.dates)) if periods is None else np.asarray(periods)
        rain, weather, climate = np.full((3, len(periods), len(self.blocks.names)), np.nan)
        most = int(np.clip(_VALUES_AT_A_TIME // len(self.points), 1, _MOST_PERIODS_AT_A_TIME))
        for run in progress.over(list(model.by_season(periods, most))):
            at_points = model.estimate(
                self.points, periods[run], normals=self.point_normals, progress=progress.cancel_only()
            ).rain
            rain[run] = self.mean(at_points)
            if errors:
                sampled = at_points[:, self.for_errors]
                weather[run], climate[run] = not_none(self.errors).variances(
                    periods[run], sampled, progress.cancel_only()
                )
        if not errors:
            return Estimate(rain)
        too_few = model.reporting[periods] < FEWEST_POINTS
        weather[too_few] = np.nan
        climate[too_few] = np.nan
        return Estimate(rain, weather, climate)

    def totals(self, periods: np.ndarray, *, progress: Progress = SILENT) -> Estimate:
        """Sums of periods, such as the months of each year, with their errors. They are shaped (totals, areas).

        The weather's errors are independent, so their variances add. The normal's error is the same in every period,
        so its standard errors add.

        Parameters:
            periods: Positions, shaped (totals, periods in each). A total that holds -1 is NaN.
        """
        whole = (periods >= 0).all(axis=1)
        each = self.estimate(periods[whole].ravel(), errors=True, progress=progress)

        def summed(values: np.ndarray) -> np.ndarray:
            sums = np.full((len(periods), values.shape[1]), np.nan)
            sums[whole] = values.reshape(-1, periods.shape[1], values.shape[1]).sum(axis=1)
            return sums

        weather_variance = summed(not_none(each.weather_variance))
        climate_variance = summed(np.sqrt(not_none(each.climate_variance))) ** 2
        return Estimate(summed(each.rain), weather_variance, climate_variance)

    def weights(self, months: Sequence[int], present: np.ndarray) -> np.ndarray:
        """What turns the gauges' totals over some months into the areas' totals, shaped (gauges, areas).

        These are the months' block kriging weights, with each gauge's total shared among the months as its normal is.
        They do not sum to 1, since an area may be wetter or drier than its gauges. Being linear, they leave out that
        the model tempers outlying values and holds its maps at or above zero.

        Parameters:
            months: Rows of the normals.
            present: The mask of the gauges that have a total. The others get no weight.
        """
        normals = self.model.climate.normals[list(months)] + 1e-9
        shares = normals / normals.sum(axis=0)
        no_periods = np.empty((0, len(present)))
        weights = np.zeros((len(present), len(self.blocks.names)))
        for month, share in zip(months, shares):
            weights += share[:, None] * not_none(self.errors).krige(month, present, no_periods).weights
        return weights


def lay_areas(
    model: FieldModel,
    areas: Mapping[str, Region],
    *,
    dem: Terrain | None = None,
    errors: bool = True,
    point_counts: Sequence[int] | None = None,
    progress: Progress = SILENT,
) -> AreaModel:
    """Lay a lattice of points over each area, ready for the model's means.

    Parameters:
        model: Fitted with `use_heights=False`, unless there is a `dem`.
        areas: By name.
        dem: Gives each point its height in metres, averaged over the ground that the point stands for.
        errors: Off if only the means are wanted, and no `totals` or `weights`. It saves most of the time.
        point_counts: As `lay_blocks` takes them.
    """
    blocks, notes = lay_blocks(
        areas, model.gauges.xy, model.climate.plane, dem=dem, point_counts=point_counts, progress=progress.part(0, 0.2)
    )
    heights = None if blocks.point_heights is None else np.concatenate(blocks.point_heights)
    points = model.with_heights(Places.of(np.vstack(blocks.points), heights))

    wanted = np.maximum(_POINTS_FOR_ERRORS, _POINTS_FOR_ERRORS_A_GAUGE * blocks.contains(model.gauges.xy).sum(axis=0))
    kept = [
        np.arange(len(lattice)) * _GOLDEN_SECTION % 1 < count / len(lattice)
        for lattice, count in zip(blocks.points, wanted)
    ]
    for_errors = np.flatnonzero(np.concatenate(kept))
    counts = np.array([each.sum() for each in kept])
    return AreaModel(
        model=model,
        blocks=blocks,
        points=points,
        point_normals=model.normals_at(points),
        for_errors=for_errors,
        errors=AreaErrors(model, points.take(for_errors), counts, progress.part(0.3, 1)) if errors else None,
        notes=tuple(notes),
    )
