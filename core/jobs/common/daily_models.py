"""What the jobs that fit or use a daily model share."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...aggregate import cut_rainy_season
from ...daily.model import DailyModel
from ...errors import InputError
from ...options.shared import SCHEDULER, THREADS
from ...phrases import phrase
from ...results import Table
from ...stations import Stations
from ...wording import from_to
from ...workers import Cluster, Workers
from .daily_maps import by_month
from .styles import classed_points, grouped_by


def parameter_layer(model: DailyModel, breaks: Sequence[float] = ()) -> Table:
    """A point for each site and modelled month, with the months in the order of the model's year."""
    parameters = model.parameters
    site_of_row = np.tile(np.arange(len(model.stations)), 12)
    modelled = parameters.month.isin(model.months).to_numpy()
    table = Table.at_gauges(model.stations, parameters[modelled], site_of_row[modelled])
    return by_month(
        grouped_by(classed_points(table, "mean_total_mm", breaks), "month", order=model.rule.months.tolist()),
        model.rule,
        model.months,
        title=phrase("Mean monthly rain (mm)"),
        subject=phrase("Mean monthly rain in the daily model, {years}", years=from_to(*model.period)),
        note=phrase("Only wet days count, which have {depth}.", depth=model.wet_day.name),
    )


def gauge_table(stations: Stations, rows: pd.DataFrame) -> Table:
    """A table with no geometry, in which the id and name of each row's `gauge` stand in place of its position."""
    gauges = stations.frame()[["station_id", "name"]].iloc[rows.gauge].reset_index(drop=True)
    return Table(pd.concat([gauges, rows.drop(columns="gauge").reset_index(drop=True)], axis=1))


def season_notes(model: DailyModel) -> list[str]:
    """A note if the start of the model's years cuts its season, or the rainy season, in two."""
    if len(model.months) < 12:
        return list(model.rule.split_season(model.months))
    monthly_normals = model.parameters.groupby("month").mean_total_mm.mean().to_numpy()
    return list(cut_rainy_season(model.rule, monthly_normals))


def workers_for(threads: int | None, scheduler: str | None) -> Workers:
    """What draws the realizations: a Dask cluster, or threads."""
    if scheduler and threads:
        raise InputError(f"Both {THREADS} and {SCHEDULER} are given. Keep one.")
    return Cluster(scheduler) if scheduler else threads
