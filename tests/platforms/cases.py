"""The released cases that need no QGIS, and more for the methods that those leave out."""

from isohyet.core.options.catalog import ALGORITHMS
from isohyet.tests.released import cases as released
from isohyet.tests.released.cases import NAMED_METHODS, SAMPLE_REGION, SAMPLE_TERRAIN


def _on_sample(algorithm, **parameters):
    return algorithm, {"STATIONS": "sample", **parameters}


CASES = {
    name: (algorithm, NAMED_METHODS.get(algorithm, {}) | parameters)
    for name, (algorithm, parameters) in released.CASES.items()
    if not ALGORITHMS[algorithm].needs_qgis
} | {
    "network.grid": _on_sample(
        "grid_rainfall", STEP="monthly", MEMBERS=2, SEED=1, without=["SERIES"], **SAMPLE_TERRAIN
    ),
    "network.days": _on_sample("grid_rainfall", STEP="daily", FIRST_YEAR=2023, TARGETS="{targets}", PIXEL_SIZE=9000),
    "network.map": _on_sample("map_rainfall", METHOD="network", PERIOD="year", FIRST_YEAR=2023, **SAMPLE_TERRAIN),
    "network.areal": _on_sample("areal_rainfall", METHOD="network", SEED=1, **SAMPLE_REGION),
    "network.fill": _on_sample("fill_gaps", METHOD="network", SEED=1, FIRST_YEAR=2015),
    "network.forecast": _on_sample("forecast_annual", METHOD="network", SEED=1, LAST_YEAR=2020, **SAMPLE_TERRAIN),
    "network.drought": _on_sample("monitor_drought", MONTH="2020-05", REGION="{sample}/synthetic_districts.geojson"),
    "design.sample": _on_sample("design_rainfall", RATIOS="1h=0.4, 6h=0.7", SEED=1),
    "daily.evaluate_unseen": _on_sample(
        "evaluate_simulation", MODEL="{fitted}", HOLD_OUT="last_third", REALIZATIONS=5, SEED=1
    ),
}
# A last digit in a fitted spell can change one drawn length, and so every later day: these results are not compared.
CASES["daily.spell_sample"] = _on_sample("fit_spell_lengths", SEED=1, FIRST_YEAR=2010)
NOT_COMPARED = {"daily.spell_sample"}

# One case of each algorithm, on the synthetic sample.
QUICK = [
    "records.import",
    "records.summary",
    "records.export",
    "quality.screen",
    "network.fill",
    "homogeneity.sample",
    "maps.krige",
    "network.map",
    "network.grid",
    "network.areal",
    "network.drought",
    "shifts.sample",
    "trends.sample",
    "season.under_way",
    "network.forecast",
    "annual.hindcast",
    "annual.simulate",
    "daily.wilks",
    "daily.spell_sample",
    "daily.saved",
    "daily.evaluate",
    "daily.scenario_wilks",
    "daily.risk",
    "regional.neighbours",
    "regional.frequency",
    "design.sample",
    "store.list",
    "store.load",
    "store.delete",
    "store.copy",
]
