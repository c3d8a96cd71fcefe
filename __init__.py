"""Isohyet: stochastic rainfall models, forecasts and isohyet maps from rain-gauge records.

The public names load on first use, so that QGIS starts without pandas or matplotlib.
"""

from __future__ import annotations

from typing import Any

from .core import __version__ as __version__
from .core.packages import check_engine, own_member

_PUBLIC = {
    "core.running.standalone": ["run"],
    "core.messages": ["Note"],
    "core.calendars": ["YearRule"],
    "core.errors": ["IsohyetError", "InputError", "StoreError"],
    "core.network": ["Network"],
    "core.stations": ["Stations"],
    "core.aggregate": ["AnnualTotals", "Completeness", "annual_maxima", "season_totals"],
    "core.annual.model": ["fit_annual"],
    "core.annual.plan": ["ForecastPlan"],
    "core.annual.hindcast": ["hindcast"],
    "core.annual.probability": ["ProbabilityMaps"],
    "core.drought.rain_query": ["RainQuery"],
    "core.drought.gauge_rain": ["gauge_rain"],
    "core.annual.areal_forecast": ["areal_forecast"],
    "core.spatial.areal": ["fit_areal"],
    "core.importer.indices": ["read_indices"],
    "core.daily.fitting": ["fit_daily"],
    "core.regional.fitting": ["fit_regional"],
    "core.regional.frequency": ["regional_frequency"],
    "core.shifts.series": ["yearly_series"],
    "core.shifts.stars": ["stars"],
    "core.shifts.analysis": ["find_shifts"],
    "core.shifts.selection": ["find_regimes", "fit_historical", "in_regime"],
    "core.trends.series": ["trend_series"],
    "core.trends.analysis": ["find_trends"],
    "core.daily.scenario": ["apply_scenario"],
    "core.daily.risk": ["assess_risk"],
    "core.daily.forecast_rain": ["AnnualTargets", "ForecastSimulation"],
    "core.workers": ["Cluster"],
    "core.daily.evaluation": ["evaluate"],
    "core.daily.hold_out": ["evaluate_held_out"],
    "core.field.model": ["fit_field"],
    "core.homogenization": ["homogenize", "KnownMove"],
    "core.formats.models": ["load_model", "save_model"],
    "core.spatial.geometry": ["PointValues", "Region"],
    "core.spatial.surface": ["krige"],
    "core.spatial.variogram": ["Variogram"],
    "core.importer.rainfall": ["read_rainfall"],
    "core.formats.rasters": ["DemFile"],
    "core.formats.vectors": ["read_region"],
    "core.store": ["open_store"],
    "core.running.shortcuts": ["import_rainfall", "screen_records", "fill_gaps"],
    "core.store.copying": ["copy_store"],
}
_HOME = {name: module for module, names in _PUBLIC.items() for name in names}
__all__ = sorted(_HOME)


def __getattr__(name: str) -> Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    if _HOME[name] != "core.errors":  # whoever catches the error must be able to name it
        check_engine()
    return own_member(f"{__name__}.{_HOME[name]}", name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


def classFactory(iface: Any) -> Any:
    """QGIS's entry point."""
    from .plugin.main import IsohyetPlugin

    return IsohyetPlugin(iface)
