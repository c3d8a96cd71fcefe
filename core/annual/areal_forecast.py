"""A forecast at gauges, carried over to areas."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..network import Stations
from ..progress import SILENT, Progress
from ..spatial.areal import ArealModel
from .forecast import PERCENTILES, Forecast
from .marginals import Marginal
from .preparation import TERCILE_SCORES
from .sampling import stratified_scores


def areal_forecast(
    forecast: Forecast, model: ArealModel, stations: Stations, depth: float | None = None, progress: Progress = SILENT
) -> pd.DataFrame:
    """A row for each year and area. `stations` are the points that `model` was fitted to.

    Depths include the kriging error. Chances against the area's own climate do not: that error is mostly in the
    climate too, and cancels.
    """
    prepared, columns = forecast.model.prepared, stations.positions(forecast.model.stations.ids)

    def over_areas(rain: np.ndarray, share: Progress) -> tuple[np.ndarray, np.ndarray]:
        values = np.full((len(rain), len(stations)), np.nan)
        values[:, columns] = rain
        estimate = model.estimate(values, share)
        return estimate.kriged, np.nan_to_num(estimate.error)

    quiet = Progress(cancelled=progress.cancelled)
    normals = over_areas(prepared.filled, quiet)[0].mean(axis=0)
    # Filled years vary too little, so the spread of the areas' climate comes from the model.
    climate = forecast.model.simulate(1, 2000, forecast.seed, quiet).values[:, 0]
    spreads = over_areas(climate, quiet)[0].std(axis=0)
    margins = [Marginal.gamma(max(mean, 1e-6), max(sd, 1e-6)) for mean, sd in zip(normals, spreads)]
    lower, upper = np.column_stack([margin.rain(TERCILE_SCORES) for margin in margins])
    random, frames = np.random.default_rng(forecast.seed), []
    for lead in progress.over(range(len(forecast.years))):
        kriged, error = over_areas(forecast.members[:, lead], quiet)
        rain = np.maximum(kriged + error * stratified_scores(random.random(kriged.shape), random, quiet), 0)
        below, above = (kriged < lower).mean(axis=0), (kriged > upper).mean(axis=0)
        values = {
            "region": model.blocks.names,
            "year": forecast.years[lead],
            "mean_mm": kriged.mean(axis=0),
            "sd_mm": rain.std(axis=0, ddof=1),
            **{f"p{at:02d}_mm": part for at, part in zip(PERCENTILES, np.percentile(rain, PERCENTILES, axis=0))},
            "error_mm": np.sqrt(np.mean(error**2, axis=0)),
            "normal_mm": normals,
            "percent_of_normal": 100 * kriged.mean(axis=0) / np.where(normals > 0, normals, np.nan),
            "p_below": below,
            "p_near": (1 - below - above).clip(0),
            "p_above": above,
            "p_below_normal": (kriged < normals).mean(axis=0),
            **({} if depth is None else {"depth_mm": depth, "p_below_depth": (rain < depth).mean(axis=0)}),
        }
        frames.append(pd.DataFrame(values))
    return pd.concat(frames, ignore_index=True)
