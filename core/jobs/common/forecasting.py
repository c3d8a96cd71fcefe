"""What the jobs that forecast annual rain share."""

from __future__ import annotations

from dataclasses import replace

from ...annual.forecast import PERCENTILES, Forecast
from ...annual.plan import ForecastPlan
from ...errors import InputError
from ...network import Network
from ...options.annual import DEPTH
from ...progress import Progress
from ...stations import Stations
from ...wording import period_name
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


def band_names(forecast: Forecast, depth: float | None = None) -> dict[str, str]:
    """Each year of an annual forecast, and each band of its probability maps, in words."""
    rule = forecast.model.prepared.totals.rule
    return with_band_names({str(year): period_name(rule, year) for year in forecast.years.tolist()}, depth)


def with_band_names(years: dict[str, str], depth: float | None) -> dict[str, str]:
    """These names of years, and those of each year's bands in the probability maps."""
    meanings = {f"p{percent:02d}": f"{percent}% chance of less" for percent in PERCENTILES}
    meanings |= {"p_below": "driest third", "p_near": "middle third", "p_above": "wettest third"}
    if depth:
        meanings["p_below_depth"] = f"under {depth:,g} mm"
    bands = {
        f"{year} {band}": f"{year_name}, {meaning}"
        for year, year_name in years.items()
        for band, meaning in meanings.items()
    }
    return years | bands
