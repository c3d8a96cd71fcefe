"""A forecast at gauges, carried over to areas."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from ..progress import SILENT, Progress
from ..spatial.areal import ArealModel
from ..spatial.surface import Surface
from ..stations import Stations
from ..stats.marginals import TERCILE_SCORES, Marginal
from ..stats.moments import ratio_or_nan
from .forecast import Forecast, depth_columns, percentile_columns, tercile_columns
from .sampling import stratified_scores
from .simulation import draw_series

_CLIMATE_YEARS = 2000  # synthetic ones, which give an area's SD to within about 2%
_TRACE_MM = 1e-6  # stands in for a mean or an SD of zero, which no gamma can hold


class OverallForecast(NamedTuple):
    """The forecast of one mean of the rain (mm): its members, shaped (members, years), and its normal by year."""

    members: np.ndarray
    normals: np.ndarray
    is_of_region: bool  # else it is the plain mean of the gauges


def overall_forecast(forecast: Forecast, surface: Surface | None) -> OverallForecast:
    """The forecast of the mean over the kriged `surface`, or with none, of the mean of the gauges.

    Each member takes Thiessen's weights of the map's cells, scaled so that the members' mean is the map's areal mean.
    The error of the map between the gauges is left out, since it is mostly in the normal too.
    """
    normals = forecast.model.prepared.normals
    if surface is None:
        overall_normals = np.full(len(forecast.years), normals.mean())
        return OverallForecast(forecast.members.mean(axis=2), overall_normals, is_of_region=False)
    samples = surface.samples
    _, nearest = cKDTree(samples.xy).query(surface.map_grid.targets[surface.map_grid.inside])
    weights = samples.merging.T @ (np.bincount(nearest, minlength=len(samples.xy)) / len(nearest))
    members = forecast.members @ weights
    factors = (surface.areal_means + _TRACE_MM) / (members.mean(axis=0) + _TRACE_MM)
    return OverallForecast(members * factors, normals @ weights * factors, is_of_region=True)


def areal_forecast(
    forecast: Forecast, model: ArealModel, stations: Stations, depth: float | None = None, progress: Progress = SILENT
) -> pd.DataFrame:
    """The forecast of the mean rain over areas: each member is block-kriged, and a normal kriging error is added.

    The SD, the percentiles and `p_below_depth` include that error. Chances against the area's own climate do not: the
    error is mostly in the climate too, and cancels. An area's terciles are those of a gamma, with the mean of its
    kriged record and the SD of kriged synthetic years.

    Args:
        forecast: At some or all of the `stations`.
        model: The areas and their kriging weights, from `fit_areal`.
        stations: The points that `model` was fitted to.
        depth: Adds the chance of a year under this many millimetres.

    Returns:
        A row for each year and `region`, with columns as in `Forecast.table`, and the kriging error `error_mm`.
    """
    gauges = stations.positions(forecast.model.stations.ids)

    def block_kriged(rain: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        at_stations = np.full((len(rain), len(stations)), np.nan)
        at_stations[:, gauges] = rain
        estimate = model.estimate(at_stations, progress.cancel_only())
        return estimate.kriged, np.nan_to_num(estimate.error)

    return _over_areas(forecast, model.blocks.names, block_kriged, depth=depth, progress=progress)


def forecast_by_weights(
    forecast: Forecast,
    names: Sequence[str],
    *,
    weights: np.ndarray,
    past_rain: np.ndarray,
    past_error: np.ndarray,
    depth: float | None = None,
    progress: Progress = SILENT,
) -> pd.DataFrame:
    """As `areal_forecast`, for areas whose past totals are known from more than the forecast's gauges.

    The weights are scaled so that the fitted years have the mean of `past_rain`, to continue that series.
    A member's standard error is in proportion to its rain. That proportion holds the series' own error, and the
    amounts by which the weighted gauges missed the series.

    Args:
        names: Of the areas.
        weights: From the forecast's gauges to the areas, shaped (gauges, areas).
        past_rain, past_error: The areas' totals and their standard errors (mm) in the years that the forecast was
            fitted on, shaped (years, areas). NaN is unknown.
    """
    known = ~np.isnan(past_rain).any(axis=1)
    rain = past_rain[known]
    weighted = np.maximum(forecast.model.prepared.filled[known] @ weights, 0)
    factor = (rain.sum(axis=0) + _TRACE_MM) / (weighted.sum(axis=0) + _TRACE_MM)
    missed = ((factor * weighted - rain) ** 2).sum(axis=0) / ((rain**2).sum(axis=0) + _TRACE_MM)
    squares_with_error = np.where(np.isnan(past_error), 0, past_rain**2).sum(axis=0)
    relative_error = np.sqrt(missed + np.nansum(past_error**2, axis=0) / (squares_with_error + _TRACE_MM))

    def to_areas(at_gauges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        means = factor * np.maximum(at_gauges @ weights, 0)
        return means, relative_error * means

    return _over_areas(forecast, names, to_areas, depth=depth, progress=progress)


def _over_areas(
    forecast: Forecast,
    names: Sequence[str],
    to_areas: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]],
    *,
    depth: float | None,
    progress: Progress,
) -> pd.DataFrame:
    """`to_areas` turns rain shaped (rows, gauges) into areal means and their standard errors, shaped (rows, areas)."""
    quiet = progress.cancel_only()
    prepared = forecast.model.prepared
    # The network model's normals may span more years than were fitted.
    record, _ = to_areas(prepared.filled * ratio_or_nan(prepared.normals, prepared.filled.mean(axis=0)))
    normals = record.mean(axis=0)
    # Filled years vary too little, so the spread of the areas' climate comes from the model.
    synthetic = draw_series(forecast.model, years=1, realizations=_CLIMATE_YEARS, seed=forecast.seed, progress=quiet)
    climate, _ = to_areas(synthetic.values[:, 0])
    lower, upper = _gamma_terciles(means=normals, sds=climate.std(axis=0))

    random = np.random.default_rng(forecast.seed)
    frames = []
    for lead in progress.over(range(len(forecast.years))):
        kriged, standard_error = to_areas(forecast.members[:, lead])
        error = standard_error * stratified_scores(random.random(kriged.shape), random, quiet)  # nosec B311  # numpy's seeded generator
        with_error = np.maximum(kriged + error, 0)
        mean = kriged.mean(axis=0)
        columns = {
            "region": names,
            "year": forecast.years[lead],
            "mean_mm": mean,
            "sd_mm": with_error.std(axis=0, ddof=1),
            **percentile_columns(with_error),
            "error_mm": np.sqrt(np.mean(standard_error**2, axis=0)),
            "normal_mm": normals,
            "percent_of_normal": ratio_or_nan(100 * mean, normals),
            **tercile_columns(kriged, lower, upper),
            "p_below_normal": (kriged < normals).mean(axis=0),
            **depth_columns(with_error, depth),
        }
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames, ignore_index=True)


def _gamma_terciles(means: np.ndarray, sds: np.ndarray) -> np.ndarray:
    """Shaped (2, areas)."""
    marginals = [Marginal.gamma(max(mean, _TRACE_MM), max(sd, _TRACE_MM)) for mean, sd in zip(means, sds)]
    return np.column_stack([marginal.rain(TERCILE_SCORES) for marginal in marginals])
