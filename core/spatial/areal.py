"""Mean rain over areas by block kriging, for a network whose gauges come and go."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree
from scipy.spatial.distance import cdist

from ..errors import InputError, check_choice
from ..messages import Caution, counted
from ..options import DRIFTS
from ..progress import SILENT, Progress
from .blocks import Blocks, Thiessen, lay_blocks
from .drift import can_drift, choose_drift
from .geometry import PointValues, Region, Terrain
from .kriging_system import KrigingSystem, Targets, drift_basis
from .samples import FEWEST_POINTS, Samples, check_enough, clean_samples, with_heights
from .variogram import FEWEST_TO_FIT, Variogram, fit_variogram, variogram_of_pairs

MAX_GAUGES = 2000
_ALWAYS_KEPT, _NEAR_GAUGES = 200, 30
_PERIODS_FITTED = 100
_LEVEL_PRIOR = 0.005  # of an ordinary period, so that a gauge that observed only dry days has a level


def _system(covariance: np.ndarray, offset: float, heights: np.ndarray | None = None) -> KrigingSystem:
    return KrigingSystem(covariance, drift_basis(len(covariance), heights), offset=offset)


def _offset(xy: np.ndarray, variogram: Variogram) -> float:
    return variogram.covariance_offset(float(np.hypot(*np.ptp(xy, axis=0))))


def _left_out(system: KrigingSystem, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    errors, variance = system.with_values(values.T).leave_one_out_errors()
    return errors.T, errors.T**2 / variance


def _covariance(xy: np.ndarray, variogram: Variogram) -> np.ndarray:
    return variogram.structure(cdist(xy, xy)) + (variogram.nugget + 1e-8 * variogram.sill) * np.eye(len(xy))


def _patterns(values: np.ndarray, progress: Progress) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The periods that share one set of reporting gauges, with that set."""
    present, groups = ~np.isnan(values), dict[bytes, list[int]]()
    for row in np.flatnonzero(present.any(axis=1)).tolist():
        groups.setdefault(present[row].tobytes(), []).append(row)
    for rows in progress.over(list(groups.values())):
        yield np.array(rows), present[rows[0]]


@dataclass(frozen=True, eq=False)
class ArealRain:
    """Millimetres and counts by period and area. NaN where no gauge reported, or too few for an error."""

    kriged: np.ndarray
    error: np.ndarray
    thiessen: np.ndarray
    arithmetic: np.ndarray
    inside: np.ndarray
    gauges: np.ndarray  # by period
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ArealModel:
    """One set of block weights for all the gauges, and a way to stand in for those that are absent.

    An absent gauge takes its own long-term level times the kriged ratio of the others to theirs. So the series does
    not step when a wet gauge closes, and a period with every gauge is plain block kriging.
    """

    samples: Samples
    blocks: Blocks
    variogram: Variogram  # of periods scaled to unit variance
    heights: np.ndarray | None  # the drift, in kilometres
    weights: np.ndarray  # by gauge and area
    variances: np.ndarray  # by area, on the variogram's scale
    levels: np.ndarray
    ratio_variogram: Variogram
    roughness: np.ndarray  # by gauge: wetter places have larger errors
    notes: tuple[str, ...]

    def estimate(self, values: np.ndarray | None = None, progress: Progress = SILENT) -> ArealRain:
        """From values by period and original point; by default those that were fitted."""
        values = self.samples.values.T if values is None else self._merged(values)
        xy, shape = self.samples.xy, (len(values), len(self.blocks.names))
        kriged, error, thiessen = (np.full(shape, np.nan) for _ in range(3))
        rain, ratios, nearest = (
            _covariance(xy, self.variogram),
            _covariance(xy, self.ratio_variogram),
            Thiessen(self.blocks, xy),
        )
        rain_offset, ratio_offset = _offset(xy, self.variogram), _offset(xy, self.ratio_variogram)
        local = self.roughness @ np.abs(self.weights) / np.abs(self.weights).sum(axis=0)
        for rows, present in _patterns(values, progress):
            seen, among = values[rows][:, present], np.ix_(present, present)
            weights, gaps = self.weights[present], np.zeros((len(rows), shape[1]))
            if not present.all():
                system, wanted = _system(ratios[among], ratio_offset), (self.weights * self.levels[:, None])[~present]
                between = ratios[np.ix_(present, ~present)] @ wanted
                within = np.sum(wanted * (ratios[np.ix_(~present, ~present)] @ wanted), axis=0)
                borrowed = system.solve(Targets(between.T, within, wanted.sum(axis=0)[:, None]))
                weights = weights + borrowed.weights.T / self.levels[present, None]
                scale = _left_out(system, seen / self.levels[present])[1].mean(axis=1)
                gaps = np.outer(scale, borrowed.variance)
            kriged[rows], thiessen[rows] = seen @ weights, seen @ nearest.weights(present)
            if present.sum() >= FEWEST_POINTS:
                heights = (
                    None
                    if self.heights is None or not can_drift(1000 * self.heights[present])
                    else self.heights[present]
                )
                scale = (_left_out(_system(rain[among], rain_offset, heights), seen)[1] / self.roughness[present]).mean(
                    axis=1
                )
                error[rows] = np.sqrt(np.outer(scale, self.variances * local) + gaps)
        holding = self.blocks.holding(xy).astype(float)
        inside, gauges = ~np.isnan(values) @ holding, (~np.isnan(values)).sum(axis=1)
        arithmetic = np.nan_to_num(values) @ holding / np.where(inside > 0, inside, np.nan)
        notes: list[str] = []
        if negative := int((kriged < -1e-9).sum()):
            notes.append(f"Kriging gave negative rain for {counted(negative, 'areal mean')}, which were set to zero.")
        if few := int(((gauges > 0) & (gauges < FEWEST_POINTS)).sum()):
            notes.append(
                Caution(f"Under {FEWEST_POINTS} gauges reported in {counted(few, 'period')}: those have no error.")
            )
        return ArealRain(np.maximum(kriged, 0), error, thiessen, arithmetic, inside.astype(int), gauges, tuple(notes))

    def _merged(self, values: np.ndarray) -> np.ndarray:
        sums, shares = (self.samples.merging @ part.T for part in (np.nan_to_num(values), 1.0 * ~np.isnan(values)))
        return (sums / np.where(shares > 0, shares, np.nan)).T


def fit_areal(
    points: PointValues,
    areas: Mapping[str, Region],
    dem: Terrain | None = None,
    drift: str = "auto",
    variogram: Variogram | None = None,
    progress: Progress = SILENT,
) -> ArealModel:
    """`points` has a band a period. All share the shape of one variogram, each at its own scale (Lebel et al. 1987)."""
    check_choice("DRIFT", drift, DRIFTS)
    if drift == "always" and dem is None:
        raise InputError("DRIFT=always needs a DEM. Give one, or set DRIFT to auto.")
    samples, notes = clean_samples(points)
    blocks, remarks = lay_blocks(areas, samples, dem, progress.part(0, 0.2))
    notes += remarks
    samples = _near(samples, blocks, notes)
    if dem is not None:
        samples, remarks = with_heights(samples, dem)
        notes += remarks
    xy, values = samples.xy, samples.values.T
    levels = _levels(values)
    ratio_variogram = _ratio_variogram(xy, values / levels)
    fields = _whole_fields(xy, values, levels, ratio_variogram, progress.part(0.2, 0.4))

    def trial(metres: np.ndarray | None) -> tuple[float, Variogram, np.ndarray | None, KrigingSystem]:
        heights = None if metres is None else metres / 1000
        shape = variogram or _pooled_variogram(xy, fields, heights, Progress(cancelled=progress.cancelled))
        system = _system(_covariance(xy, shape), _offset(xy, shape), heights)
        return float(np.sqrt(np.mean(_left_out(system, fields)[0] ** 2))), shape, heights, system

    chosen = trial(None)
    offers = [] if dem is None else [samples.elevation, samples.dem_elevation]
    rivals = [trial(metres) for metres in offers if metres is not None and can_drift(metres)]
    choice = choose_drift(chosen, rivals, error=lambda each: each[0], always=drift == "always")
    if rival := choice.with_drift:
        change = f"changes the leave-one-out error by {rival[0] / max(chosen[0], 1e-12) - 1:+.0%}"
        chosen = choice.chosen
        notes.append(
            f"Elevation drift {change}, and is used."
            if choice.uses_drift
            else Caution(f"Elevation is not used: as a drift it {change}.")
        )
    elif dem is not None:
        notes.append(Caution("Elevation is not used: a drift needs four gauges at different heights."))
    _, shape, heights, system = chosen
    if variogram is None and shape.model == "linear":
        notes.append(
            Caution(
                f"The gauges are too few ({FEWEST_TO_FIT} are needed) or too unlike to fit a variogram, so a linear "
                "one was used. The errors are rough."
            )
        )
    else:
        notes.append(f"The variogram, of periods scaled to unit variance, is {shape}.")
    between, within = blocks.covariances(xy, shape, progress.part(0.6, 1))
    basis = drift_basis(len(within), None if heights is None or blocks.heights is None else blocks.heights / 1000)
    solution = system.solve(Targets(between.T, within, basis))
    fitted = (solution.weights.T, solution.variance, levels, ratio_variogram)
    roughness = _roughness(_left_out(system, fields)[1].mean(axis=0), levels)
    return ArealModel(samples, blocks, shape, heights, *fitted, roughness, tuple(notes))


def _near(samples: Samples, blocks: Blocks, notes: list[str]) -> Samples:
    """In a large network, gauges far from every area would only cost time."""
    if len(samples.xy) <= _ALWAYS_KEPT:
        return samples
    kept = blocks.holding(samples.xy).sum(axis=1) > 0
    kept[cKDTree(samples.xy).query(np.vstack(blocks.points), _NEAR_GAUGES)[1]] = True
    if kept.sum() > MAX_GAUGES:
        raise InputError(
            f"{kept.sum():,} gauges lie in and around these areas, and the limit is {MAX_GAUGES:,}. Select fewer "
            "areas at a time."
        )
    check_enough(int(kept.sum()))
    notes.append(f"Of {len(kept):,} gauges, the {kept.sum():,} in and around the areas are used.")
    parts = {name: getattr(samples, name)[kept] for name in ("ids", "xy", "values", "elevation", "merging")}
    return replace(samples, **parts)


def _levels(values: np.ndarray) -> np.ndarray:
    """Each gauge's wetness, with rain = the period's wetness times the gauge's, whichever periods it observed."""
    seen, rain, levels = 1.0 * ~np.isnan(values), np.nan_to_num(values), np.ones(values.shape[1])
    prior = _LEVEL_PRIOR * rain.sum() / seen.sum() + 1e-9
    for _ in range(50):
        periods = rain.sum(axis=1) / np.maximum(seen @ levels, 1e-12)
        levels = (rain.sum(axis=0) + prior) / (periods @ seen + prior)
    # A gauge that has hardly seen rain must not turn one shower into a vast ratio.
    return np.maximum(levels / levels.mean(), 0.02)


def _standardised(values: np.ndarray) -> np.ndarray:
    """The periods that three gauges or more observed and did not agree on, each with unit variance."""
    values = values[(~np.isnan(values)).sum(axis=1) >= FEWEST_POINTS]
    spread = np.nanstd(values, axis=1, keepdims=True)
    varied = spread[:, 0] > 1e-9
    return values[varied] / spread[varied]


def _ratio_variogram(xy: np.ndarray, ratios: np.ndarray) -> Variogram:
    scaled = _standardised(ratios)
    seen, values = 1.0 * ~np.isnan(scaled), np.nan_to_num(scaled)
    counts, squares = seen.T @ seen, (values**2).T @ seen
    return variogram_of_pairs(xy, (squares + squares.T - 2 * values.T @ values) / np.maximum(2 * counts, 1), counts)


def _whole_fields(
    xy: np.ndarray, values: np.ndarray, levels: np.ndarray, variogram: Variogram, progress: Progress
) -> np.ndarray:
    """Some of the best observed wet periods, with their gaps filled and with unit variance."""
    merit = (~np.isnan(values)).sum(axis=1) + (np.nan_to_num(values) > 0).sum(axis=1)
    fields, covariance = values[np.argsort(-merit, kind="stable")[:_PERIODS_FITTED]], _covariance(xy, variogram)
    for rows, present in _patterns(fields, progress):
        if present.all():
            continue
        system = _system(covariance[np.ix_(present, present)], _offset(xy, variogram))
        targets = Targets(covariance[np.ix_(~present, present)], variogram.sill, drift_basis((~present).sum()))
        weights = system.solve(targets).weights.T
        fields[np.ix_(rows, ~present)] = (fields[rows] / levels)[:, present] @ weights * levels[~present]
    varied = _standardised(fields)
    return varied if len(varied) else np.zeros((1, len(xy)))


def _pooled_variogram(xy: np.ndarray, fields: np.ndarray, heights: np.ndarray | None, progress: Progress) -> Variogram:
    if len(xy) >= FEWEST_TO_FIT and fields.any():
        fitted = fit_variogram(xy, fields.T, heights, progress=progress)
        if fitted.partial_sill and fitted.model != "linear":
            return fitted
    # A pure nugget would give every area the same rain.
    return Variogram("linear", 0.0, 1.0, float(np.hypot(*np.ptp(xy, axis=0))))


def _roughness(misfits: np.ndarray, levels: np.ndarray) -> np.ndarray:
    """The power of the level, from 0 to 2, that best explains the gauges' squared leave-one-out errors."""
    if len(levels) < FEWEST_TO_FIT or not misfits.any():
        return np.ones(len(levels))
    relative = levels / np.exp(np.log(levels).mean())
    return relative ** min(np.linspace(0, 2, 9), key=lambda power: np.mean(misfits / relative**power))
