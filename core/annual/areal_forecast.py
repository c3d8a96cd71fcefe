"""A forecast at gauges, carried over to areas."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..progress import SILENT, Progress
from ..spatial.areal import ArealModel
from ..stations import Stations
from ..stats.marginals import TERCILE_SCORES, Marginal
from ..stats.moments import ratio_or_nan
from .forecast import Forecast, depth_columns, percentile_columns, tercile_columns
from .sampling import stratified_scores
from .simulation import draw_series

_CLIMATE_YEARS = 2000  # synthetic ones, which give an area's SD to within about 2%
_TRACE_MM = 1e-6  # stands in for a mean or an SD of zero, which no gamma can hold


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
    quiet = progress.cancel_only()

    def block_kriged(rain: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From rain shaped (rows, gauges), the areal means and their standard errors, shaped (rows, areas)."""
        at_stations = np.full((len(rain), len(stations)), np.nan)
        at_stations[:, gauges] = rain
        estimate = model.estimate(at_stations, quiet)
        return estimate.kriged, np.nan_to_num(estimate.error)

    record, _ = block_kriged(forecast.model.prepared.filled)
    normals = record.mean(axis=0)
    # Filled years vary too little, so the spread of the areas' climate comes from the model.
    synthetic = draw_series(forecast.model, years=1, realizations=_CLIMATE_YEARS, seed=forecast.seed, progress=quiet)
    climate, _ = block_kriged(synthetic.values[:, 0])
    lower, upper = _gamma_terciles(means=normals, sds=climate.std(axis=0))

    random = np.random.default_rng(forecast.seed)
    frames = []
    for lead in progress.over(range(len(forecast.years))):
        kriged, standard_error = block_kriged(forecast.members[:, lead])
        error = standard_error * stratified_scores(random.random(kriged.shape), random, quiet)
        with_error = np.maximum(kriged + error, 0)
        mean = kriged.mean(axis=0)
        columns = {
            "region": model.blocks.names,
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
