"""Every algorithm, in its group of the toolbox."""

from __future__ import annotations

from ..errors import InputError
from . import (
    annual,
    areal,
    daily,
    design,
    drought,
    evaluation,
    grids,
    homogenizing,
    importing,
    maps,
    points,
    printing,
    quality,
    records,
    regional,
    seasonal,
    shifts,
    simulation,
    stores,
    trends,
)
from .declaration import Algorithm

# In the order of the work. The toolbox sorts its groups by name, so it numbers them.
GROUP_TITLES = {
    "records": "Import and check records",
    "maps": "Map rain, drought and change",
    "annual": "Forecast",
    "daily": "Model and simulate days",
    "regional": "Short records and design rain",
    "printing": "Print",
    "store": "Manage the store",
}
GROUPS = {
    "records": (
        importing.IMPORT_RAINFALL,
        records.SUMMARIZE_RAINFALL,
        quality.SCREEN_RECORDS,
        homogenizing.HOMOGENIZE_RECORDS,
        quality.FILL_GAPS,
        records.EXPORT_RAINFALL,
    ),
    "maps": (
        maps.MAP_RAINFALL,
        drought.MONITOR_DROUGHT,
        grids.GRID_RAINFALL,
        points.KRIGE_ISOHYETS,
        areal.AREAL_RAINFALL,
        shifts.MAP_REGIME_SHIFTS,
        trends.MAP_TRENDS,
    ),
    "annual": (seasonal.FORECAST_SEASON, annual.FORECAST_ANNUAL, annual.HINDCAST_ANNUAL, annual.SIMULATE_ANNUAL),
    "daily": (
        daily.FIT_DAILY_MODEL,
        daily.FIT_SPELL_LENGTHS,
        simulation.SIMULATE_DAILY,
        evaluation.EVALUATE_SIMULATION,
        simulation.APPLY_SCENARIO,
        simulation.ASSESS_RISK,
    ),
    "regional": (regional.FIT_REGIONAL_PARAMETERS, regional.REGIONAL_FREQUENCY, design.DESIGN_RAINFALL),
    "printing": (printing.EXPORT_MAP,),
    "store": (stores.LIST_RUNS, stores.LOAD_RUN, stores.DELETE_RUN, stores.COPY_STORE),
}
ALGORITHMS = {algorithm.id: algorithm for group in GROUPS.values() for algorithm in group}


def standalone_algorithm(algorithm_id: str) -> Algorithm:
    """The algorithm of an id, with or without "isohyet:" before it, if it can run without QGIS."""
    algorithm = ALGORITHMS.get(algorithm_id.removeprefix("isohyet:"))
    if algorithm is None:
        known = ", ".join(each.id for each in ALGORITHMS.values() if not each.needs_qgis)
        raise InputError(f"There is no algorithm '{algorithm_id}' that runs without QGIS. Choose one of: {known}.")
    if algorithm.needs_qgis:
        raise InputError(f"{algorithm.id} needs QGIS. Run it in the toolbox, or with qgis_process.")
    return algorithm
