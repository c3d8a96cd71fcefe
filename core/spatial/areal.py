"""Mean rain over areas by block kriging, for a network whose gauges come and go."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from ..immutable import Result
from ..messages import Note, counted, info, listing, warning
from ..options.kriging import DRIFT
from ..phrases import phrase
from ..progress import SILENT, Progress
from .absent_gauges import StandIns, fit_ratio_variogram, gauge_levels, unit_variance_periods
from .blocks import Blocks, lay_blocks
from .crs import plane_for
from .drift import DriftChoice, can_drift, check_drift, choose_drift
from .gauge_covariance import GaugeCovariance, reporting_patterns, standardised_squared_errors
from .gauge_means import gauge_means, gauge_spots
from .geometry import PointValues, Region, Terrain
from .kriging_system import KrigingSystem
from .samples import FEWEST_POINTS, Samples, check_enough, clean_samples, with_heights
from .variogram import FEWEST_TO_FIT, Variogram, fit_variogram, linear_variogram, network_width

# These bound the time. Each set of reporting gauges needs its own equations, at a cost that grows as their cube.
MAX_GAUGES = 2000
_LARGEST_NETWORK_KEPT_WHOLE = 200
_NEAREST_KEPT = 30  # of a larger network, for each point of an area
_PERIODS_FITTED = 100

_ROUGHNESS_POWERS = np.linspace(0, 2, 9)  # from errors of one size everywhere, to errors in proportion to the rain


@dataclass(frozen=True, eq=False, repr=False)
class ArealRain(Result):
    """Areal means in millimetres, shaped (periods, areas). They are NaN where no gauge reported."""

    kriged: np.ndarray
    error: np.ndarray  # the standard error of `kriged`; NaN under three gauges
    thiessen: np.ndarray
    arithmetic: np.ndarray  # of the gauges inside the area
    inside: np.ndarray  # the number of those
    gauges: np.ndarray  # by period, the number that reported
    notes: tuple[Note, ...]


@dataclass(frozen=True, eq=False, repr=False)
class ArealModel(Result):
    """One set of block weights for all the gauges, and a way to stand in for those that are absent.

    An absent gauge takes its own long-term level times the kriged ratio of the others to theirs. So the series does
    not step when a wet gauge closes, and a period with every gauge is plain block kriging.
    """

    samples: Samples
    blocks: Blocks
    variogram: Variogram  # of periods scaled to unit variance
    heights: np.ndarray | None  # the drift at the gauges, in kilometres
    weights: np.ndarray  # shaped (gauges, areas)
    variances: np.ndarray  # by area: the block kriging variance, on the variogram's scale
    levels: np.ndarray  # by gauge: its long-term wetness, relative to the network's
    ratio_variogram: Variogram  # of the ratios of rain to those levels
    roughness: np.ndarray  # by gauge: a factor on the error variance, since wetter places have larger errors
    notes: tuple[Note, ...]

    def estimate(self, values: np.ndarray | None = None, progress: Progress = SILENT) -> ArealRain:
        """The areal means of each period, by block kriging, by Thiessen polygons and by plain averaging.

        The error variance is s * r * v, plus that of the stand-ins. Here v is the area's block variance, r is the
        gauges' roughness averaged by the size of their weights, and s is the period's scale: the mean over the gauges
        of the squared leave-one-out error, divided by its kriging variance and by the gauge's roughness.

        Parameters:
            values: Millimetres shaped (periods, original points), NaN where missing; by default those that were fitted.
        """
        rain = (self.samples.values if values is None else self.samples.merged(values.T)).T
        xy = self.samples.xy
        covariance = GaugeCovariance(xy, self.variogram)
        stand_ins = StandIns(xy, self.levels, self.ratio_variogram)
        area_roughness = self.roughness @ np.abs(self.weights) / np.abs(self.weights).sum(axis=0)

        kriged = np.full((len(rain), len(self.blocks.names)), np.nan)
        error = kriged.copy()
        for periods, present in reporting_patterns(rain, progress.part(0, 0.8)):
            observed = rain[periods][:, present]
            reweighting = stand_ins.reweighted(self.weights, present, observed)
            kriged[periods] = observed @ reweighting.weights
            if present.sum() >= FEWEST_POINTS:
                scales = self._period_scales(covariance, present, observed)
                error[periods] = np.sqrt(np.outer(scales, self.variances * area_roughness) + reweighting.variance)

        means = gauge_means(self.blocks, xy, rain, progress.part(0.8, 1))
        gauges = (~np.isnan(rain)).sum(axis=1)
        return ArealRain(
            kriged=np.maximum(kriged, 0),
            error=error,
            thiessen=means.thiessen,
            arithmetic=means.arithmetic,
            inside=means.inside,
            gauges=gauges,
            notes=tuple(_on_estimates(kriged, gauges)),
        )

    def _period_scales(self, covariance: GaugeCovariance, present: np.ndarray, observed: np.ndarray) -> np.ndarray:
        drift = None
        if self.heights is not None and can_drift(1000 * self.heights[present]):
            drift = self.heights[present]
        squared_errors = standardised_squared_errors(covariance.system(present, drift), observed)
        return (squared_errors / self.roughness[present]).mean(axis=1)


def _on_estimates(kriged: np.ndarray, gauges: np.ndarray) -> list[Note]:
    notes = []
    negative = int((kriged < -1e-9).sum())
    if negative:
        text = f"Kriging gave negative rain for {counted(negative, 'areal mean')}, which were set to zero."
        notes.append(info("negative_rain", text))
    return notes + on_few_reporting(gauges)


def on_few_reporting(gauges: np.ndarray) -> list[Note]:
    """A warning if, in some periods, too few `gauges` reported for a standard error."""
    thin = int(((gauges > 0) & (gauges < FEWEST_POINTS)).sum())
    if not thin:
        return []
    text = phrase(
        "Under {fewest} gauges reported in {periods}: their error is unknown.",
        fewest=FEWEST_POINTS,
        periods=counted(thin, "period"),
    )
    return [warning("few_gauges_reported", text)]


def fit_areal(
    points: PointValues,
    areas: Mapping[str, Region],
    dem: Terrain | None = None,
    drift: str = DRIFT.default,
    variogram: Variogram | None = None,
    progress: Progress = SILENT,
) -> ArealModel:
    """Fit the weights of block kriging for some areas. The model's `estimate` then gives their series.

    All periods share the shape of one variogram, each at its own scale (Lebel et al. 1987), so they share the weights.
    One or two gauges are kriged with a linear variogram and no drift, and give no standard error.

    Parameters:
        points: Millimetres at the gauges, with a band for each period and NaN where missing.
        areas: By name.
        dem: Heights in metres. With it, height is an external drift if that lowers the leave-one-out error.
        drift: `auto`, or `always` to use height regardless.
        variogram: The shape to use, without its direction. By default it is fitted to the best observed periods.
    """
    check_drift(drift, has_dem=dem is not None)
    if (few := few_spots(points)) is not None:
        return _fit_to_few(few, areas, variogram, progress)
    samples, notes = clean_samples(points)
    blocks, block_notes = lay_blocks(areas, samples.xy, samples.plane, dem=dem, progress=progress.part(0, 0.2))
    samples, selection_notes = _in_and_around(samples, blocks)
    notes += block_notes + selection_notes
    if dem is not None:
        samples, height_notes = with_heights(samples, dem)
        notes += height_notes

    xy = samples.xy
    rain = samples.values.T
    levels = gauge_levels(rain)
    ratio_variogram = fit_ratio_variogram(xy, rain, levels)
    fields = _training_fields(rain, StandIns(xy, levels, ratio_variogram), progress.part(0.2, 0.4))

    def trial(heights_m: np.ndarray | None) -> _Trial:
        return _cross_validated(xy, fields, heights_m, given=variogram, progress=progress.cancel_only())

    offered_heights = [] if dem is None else [samples.elevation, samples.dem_elevation]
    choice = choose_drift(
        trial(None),
        [trial(heights) for heights in offered_heights if heights is not None and can_drift(heights)],
        error=lambda each: each.rmse,
        always=drift == "always",
    )
    chosen = choice.chosen
    if dem is not None:
        notes.append(_on_drift(choice))
    notes.append(_on_variogram(chosen.variogram, is_given=variogram is not None))

    area_heights_km = blocks.heights / 1000 if choice.uses_drift and blocks.heights is not None else None
    solution = chosen.system.solve(blocks.targets(xy, chosen.variogram, area_heights_km, progress.part(0.6, 1)))
    return ArealModel(
        samples=samples,
        blocks=blocks,
        variogram=chosen.variogram,
        heights=chosen.heights_km,
        weights=solution.weights.T,
        variances=solution.variance,
        levels=levels,
        ratio_variogram=ratio_variogram,
        roughness=_roughness(standardised_squared_errors(chosen.system, fields).mean(axis=0), levels),
        notes=tuple(notes),
    )


def few_spots(points: PointValues) -> Samples | None:
    """The gauges that have a place and a value, if they stand on only one or two spots."""
    used = np.isfinite(points.x) & np.isfinite(points.y) & ~np.isnan(points.values).all(axis=1)
    if not 0 < len(set(zip(points.x[used], points.y[used]))) < FEWEST_POINTS:
        return None
    return gauge_spots(points, used, plane_for(points.x[used], points.y[used], points.crs))


def _fit_to_few(
    samples: Samples, areas: Mapping[str, Region], given: Variogram | None, progress: Progress
) -> ArealModel:
    """Nothing can be fitted or cross-validated. The weights of a linear variogram do not depend on its slope."""
    xy = samples.xy
    blocks, notes = lay_blocks(areas, xy, samples.plane, dem=None, progress=progress.part(0, 0.5))
    variogram = given or linear_variogram(range_km=network_width(np.vstack([xy, *blocks.points])))
    system = GaugeCovariance(xy, variogram).system()
    solution = system.solve(blocks.targets(xy, variogram, drift=None, progress=progress.part(0.5, 1)))
    text = phrase(
        "The areal rain rests on {count} with a place and a value: {gauges}. So it has no standard error and takes no "
        "account of the terrain, and kriging adds little to the Thiessen mean.",
        count=counted(len(xy), "gauge"),
        gauges=listing(samples.ids),
    )
    return ArealModel(
        samples=samples,
        blocks=blocks,
        variogram=variogram,
        heights=None,
        weights=solution.weights.T,
        variances=solution.variance,
        levels=gauge_levels(samples.values.T),
        ratio_variogram=variogram,
        roughness=np.ones(len(xy)),
        notes=(warning("few_gauges", text), *notes),
    )


def _in_and_around(samples: Samples, blocks: Blocks) -> tuple[Samples, list[Note]]:
    """In a large network, gauges far from every area would only cost time."""
    if len(samples.xy) <= _LARGEST_NETWORK_KEPT_WHOLE:
        return samples, []
    kept = blocks.contains(samples.xy).sum(axis=1) > 0
    _, nearest = cKDTree(samples.xy).query(np.vstack(blocks.points), _NEAREST_KEPT)
    kept[nearest] = True
    if kept.sum() > MAX_GAUGES:
        raise InputError(
            f"{kept.sum():,} gauges lie in and around these areas, and the limit is {MAX_GAUGES:,}. Select fewer "
            "areas at a time."
        )
    check_enough(int(kept.sum()))
    text = f"Of {len(kept):,} gauges, the {kept.sum():,} in and around the areas are used."
    return samples.take(kept), [info("gauges_selected", text)]


def _training_fields(rain: np.ndarray, stand_ins: StandIns, progress: Progress) -> np.ndarray:
    """The best observed wet periods, filled and scaled to unit variance; or one row of zeros if none varies."""
    reporting = (~np.isnan(rain)).sum(axis=1)
    wet = (np.nan_to_num(rain) > 0).sum(axis=1)
    best = np.argsort(-(reporting + wet), kind="stable")[:_PERIODS_FITTED]
    fields = unit_variance_periods(stand_ins.filled(rain[best], progress))
    return fields if len(fields) else np.zeros((1, rain.shape[1]))


class _Trial(NamedTuple):
    variogram: Variogram
    heights_km: np.ndarray | None
    system: KrigingSystem
    rmse: float  # of the training fields, leaving one gauge out


def _cross_validated(
    xy: np.ndarray, fields: np.ndarray, heights_m: np.ndarray | None, *, given: Variogram | None, progress: Progress
) -> _Trial:
    heights_km = None if heights_m is None else heights_m / 1000
    variogram = given or _pooled_variogram(xy, fields, heights_km, progress)
    system = GaugeCovariance(xy, variogram).system(drift=heights_km)
    errors, _ = system.with_values(fields.T).leave_one_out_errors()
    return _Trial(variogram, heights_km, system, rmse=float(np.sqrt(np.mean(errors**2))))


def _pooled_variogram(xy: np.ndarray, fields: np.ndarray, drift: np.ndarray | None, progress: Progress) -> Variogram:
    if len(xy) >= FEWEST_TO_FIT and fields.any():
        fitted = fit_variogram(xy, fields.T, drift, progress=progress)
        if fitted.partial_sill and fitted.model != "linear":
            return fitted
    # A pure nugget would give every area the same rain.
    return linear_variogram(range_km=network_width(xy))


def _roughness(squared_errors: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """The power of the level that best explains the gauges' mean standardised squared leave-one-out errors.

    The levels are scaled to a geometric mean of 1. For normal errors, the likeliest power then has the least mean of
    squared_errors / level**power.
    """
    if len(levels) < FEWEST_TO_FIT or not squared_errors.any():
        return np.ones(len(levels))
    relative = levels / np.exp(np.log(levels).mean())
    best_power = min(_ROUGHNESS_POWERS, key=lambda power: np.mean(squared_errors / relative**power))
    return relative**best_power


def _on_drift(choice: DriftChoice[_Trial]) -> Note:
    if choice.with_drift is None:
        text = phrase("Elevation is not used: a drift needs four gauges at different heights.")
        return warning("drift_impossible", text)
    change = choice.with_drift.rmse / max(choice.without_drift.rmse, 1e-12) - 1
    if choice.uses_drift:
        return info("drift_used", f"Elevation drift changes the leave-one-out error by {change:+.0%}, and is used.")
    text = phrase(
        "Elevation is not used: as a drift it changes the leave-one-out error by {change:+.0%}.", change=change
    )
    return warning("drift_not_used", text)


def _on_variogram(variogram: Variogram, *, is_given: bool) -> Note:
    if is_given or variogram.model != "linear":
        return info("variogram", f"The variogram, of periods scaled to unit variance, is {variogram}.")
    text = phrase(
        "The gauges are too few ({fewest} are needed) or too unlike to fit a variogram, so a linear one was used. The "
        "errors are rough.",
        fewest=FEWEST_TO_FIT,
    )
    return warning("default_variogram", text)
