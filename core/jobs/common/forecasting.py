"""What the jobs that forecast annual rain share."""

from __future__ import annotations

from dataclasses import replace

from ...annual.forecast import Forecast
from ...annual.plan import ForecastPlan
from ...errors import InputError
from ...network import Network
from ...options.annual import DEPTH
from ...progress import Progress
from ...stations import Stations
from .period import Period


def check_depth(depth: float | None) -> None:
    """Refuse a depth of concern that no year can end under."""
    if depth is not None and not depth > 0:
        raise InputError(f"{DEPTH} is {depth:g} mm, and no year can end under that. Give more, or leave it empty.")


def issue_forecast(
    network: Network, period: Period, plan: ForecastPlan, *, seed: int | None, progress: Progress
) -> Forecast:
    """The forecast from the period's records. An outlook also reads the start of the year after the period."""
    records = period.cut(network)
    if plan.months_observed and period.last_year:
        records = replace(period, last_year=period.last_year + 1).cut(network)
    return plan.forecast(
        records, first_year=period.first_year, last_year=period.last_year, seed=seed, progress=progress
    )


def count_places(stations: Stations) -> int:
    """How many different places these gauges stand at."""
    return len(set(zip(stations.lon[stations.located], stations.lat[stations.located])))


def forecast_numbers(forecast: Forecast) -> dict[str, int]:
    """What an algorithm returns of any forecast, beside its layers."""
    return {"ORIGIN_YEAR": forecast.model.origin_year, "MONTHS_USED": forecast.months_observed, "SEED": forecast.seed}
