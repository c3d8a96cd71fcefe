"""Seasonal forecasts."""

from __future__ import annotations

from . import shared
from .declaration import Algorithm

FORECAST_SEASON = Algorithm(
    id="forecast_season", title="Forecast a season", keywords="", help="", options=(*shared.GAUGES,)
)
