"""A season's forecast for districts, each from its own series of areal rain."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from ..aggregate import STRICT, MonthlyRain
from ..errors import not_none
from ..field.areas import AreaModel, lay_areas
from ..field.model import fit_field
from ..messages import Note
from ..network import Network
from ..progress import Progress
from ..spatial.geometry import Region, Terrain
from ..stations import Stations
from ..stats.moments import nan_mean
from .forecast import forecast_areas
from .outlook import SeasonOutlook, rounded


def forecast_districts(
    outlook: SeasonOutlook,
    monthly: Network,
    districts: Mapping[str, Region],
    *,
    dem: Terrain | None,
    depth: float | None,
    progress: Progress,
) -> tuple[pd.DataFrame, list[Note]]:
    """A row for each `region`, with the columns of the gauges' table; and notes.

    The areal series are those of the network model, learnt from the months before the date of issue. They would carry
    later years into a hindcast, so a district's skill is that of the gauges in and around it.

    Parameters:
        monthly: The gauges' monthly totals.
    """
    season = outlook.season
    known = monthly.serials < season.issue(season.year)
    before = Network(monthly.stations, monthly.dates[known], monthly.values[known], step="monthly", rule=monthly.rule)
    model = fit_field(before, "monthly", dem=dem, use_heights=dem is not None, progress=progress.part(0, 0.6))
    areas = lay_areas(model, districts, dem=dem, progress=progress.part(0.6, 0.7))
    rain = areas.estimate(progress=progress.part(0.7, 0.85)).rain
    to_come = season.start(outlook.training_years)[:, None] + np.arange(season.elapsed, len(season.months))
    past = areas.totals(to_come - model.records.serials[0], progress=progress.part(0.85, 1))
    so_far_variance = np.zeros(len(districts))
    if season.elapsed:
        passed = season.start(season.year) + np.arange(season.elapsed) - model.records.serials[0]
        so_far = areas.totals(passed[None], progress=progress.cancel_only())
        so_far_variance = np.nan_to_num(not_none(so_far.weather_variance)[0])

    names = areas.blocks.names
    series = Network(Stations.of(names), model.records.dates, rain, step="monthly", rule=monthly.rule)
    records = outlook.records.alike(MonthlyRain.of(series, series.rule, STRICT))
    columns = outlook.columns(
        forecast_areas(
            outlook.forecast,
            records,
            error_variance=np.nan_to_num(nan_mean(not_none(past.weather_variance))),
            so_far_error=np.sqrt(so_far_variance),
        ),
        skill=_over_areas(outlook.skill, outlook, areas),
        whole_skill=_over_areas(outlook.whole_skill, outlook, areas),
        depth=depth,
    )
    counts = {
        "area_km2": areas.blocks.km2.round(1),
        "gauges_inside": areas.blocks.contains(model.gauges.xy).sum(axis=0),
    }
    return rounded(pd.DataFrame({"region": names, **columns, **counts})), [*model.notes, *areas.notes]


def _over_areas(by_gauge: np.ndarray, outlook: SeasonOutlook, areas: AreaModel) -> np.ndarray:
    """Each area's mean of a value at the gauges, by Thiessen's weights."""
    located = outlook.stations.located
    gauges = cKDTree(areas.model.places_of(outlook.stations.take(located)).xy)
    return np.array([by_gauge[located][gauges.query(points)[1]].mean() for points in areas.blocks.points])
