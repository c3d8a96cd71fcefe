"""Every algorithm, in its group of the toolbox."""

from __future__ import annotations

from . import annual, daily, importing, maps, quality, records, regional, shifts, simulation, stores

GROUPS = {
    "records": (
        importing.IMPORT_RAINFALL,
        records.SUMMARIZE_RAINFALL,
        quality.SCREEN_RECORDS,
        quality.FILL_GAPS,
        records.EXPORT_RAINFALL,
    ),
    "daily": (
        daily.FIT_DAILY_MODEL,
        daily.FIT_SPELL_LENGTHS,
        simulation.SIMULATE_DAILY,
        simulation.EVALUATE_SIMULATION,
        simulation.APPLY_SCENARIO,
        simulation.ASSESS_RISK,
    ),
    "regional": (regional.FIT_REGIONAL_PARAMETERS, regional.REGIONAL_FREQUENCY),
    "annual": (annual.FORECAST_ANNUAL, annual.HINDCAST_ANNUAL, annual.SIMULATE_ANNUAL),
    "maps": (maps.MAP_RAINFALL, maps.KRIGE_ISOHYETS, maps.AREAL_RAINFALL, shifts.MAP_REGIME_SHIFTS, maps.EXPORT_MAP),
    "store": (stores.LIST_RUNS, stores.LOAD_RUN, stores.DELETE_RUN, stores.COPY_STORE),
}
ALGORITHMS = {algorithm.id: algorithm for group in GROUPS.values() for algorithm in group}
