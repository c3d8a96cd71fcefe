"""Parameters that several algorithms share, so that they mean the same everywhere."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis import core

from ..core import options
from . import parameters as p
from .algorithm import tr

CSV_FILES = "CSV files (*.csv);;Gzipped CSV files (*.csv.gz *.gz)"
RAIN_FILES = f"{CSV_FILES};;NetCDF files (*.nc);;SWAT+ files in a zip (*.zip);;SWAT+ index or parameters (*.cli)"


def stations(optional: bool = False) -> Any:
    text = "The stations layer of a store, or features copied from it. Selections and filters count."
    return p.source("STATIONS", "Gauges", text, [p.POINTS], optional)


def stations_output() -> Any:
    return core.QgsProcessingOutputVectorLayer("STATIONS", tr("Gauges"), p.POINTS)


def connection() -> Iterator[Any]:
    saved = core.QgsProcessingParameterProviderConnection(
        "CONNECTION", tr("PostGIS connection"), "postgres", optional=True
    )
    yield p.helped(saved, "A connection saved in QGIS, instead of a GeoPackage.")
    # QGIS's own schema parameter offers only those that exist.
    yield p.string(
        "SCHEMA", "PostGIS schema", "The store's schema, which an import creates if need be; isohyet if empty."
    )


def store_destination(text: str) -> Iterator[Any]:
    store = p.file("STORE", "GeoPackage store", text, "GeoPackage (*.gpkg)", by_default=False)
    store.setMetadata({"widget_wrapper": {"dontconfirmoverwrite": True}})
    yield store
    yield from connection()


def target_store() -> Iterator[Any]:
    yield from store_destination("A GeoPackage, created if need be. An existing one is added to, never overwritten.")
    yield from p.advanced(
        p.choice(
            "ON_CONFLICT",
            "Where the store has another value",
            options.CONFLICT_RULES,
            "stop: change nothing, and list the differences. keep: the stored value stays. replace: the new one wins.",
        )
    )


def store_fallback() -> tuple[Any, ...]:
    store = core.QgsProcessingParameterFile("STORE", tr("GeoPackage store"), extension="gpkg", optional=True)
    return p.advanced(p.helped(store, "Needed only when the layer does not lead to its store."), *connection())


def recording(fallback: bool = True) -> Iterator[Any]:
    yield from p.advanced(
        p.switch("SAVE_RUN", "Record the run in the store", "With its parameters, seed, model and results.", True),
        p.string("RUN_NAME", "Name of the run", "To know it by in the list of runs."),
    )
    yield from store_fallback() if fallback else ()
    yield p.figure("RUN_ID", "Number of the recorded run")


def run_id() -> Any:
    return p.integer("RUN_ID", "Number of the run", "As List runs shows it.", None, 1, 2**31 - 1, required=True)


def year_rule() -> Iterator[Any]:
    yield p.choice(
        "CALENDAR",
        "Calendar of months and years",
        ("auto", *options.CALENDARS),
        "gregorian or solar_hijri. auto: the store's; for a new store, that of the first file's dates.",
    )
    text = "1 to 12, in that calendar; the store's if empty. A year is numbered by the calendar year in which it ends."
    yield p.integer("YEAR_START_MONTH", "First month of the year", text, None, 1, 12)


def use_flagged(text: str, default: bool = True) -> Any:
    return p.switch("USE_FLAGGED", "Use flagged values", text, default)


def chosen_values() -> tuple[Any, ...]:
    """`stores.network` reads these."""
    filled = "If on, the estimates of Fill gaps count as observations."
    return p.advanced(
        use_flagged("If off, the values that Screen records doubts count as missing. Its corrections always apply."),
        p.switch("USE_FILLED", "Use filled values", filled, False),
    )


def with_chosen_values(items: list[Any]) -> list[Any]:
    """An analysis's parameters with `chosen_values`, unless it declares USE_FLAGGED in a sense of its own."""
    names = [item.name() if isinstance(item, core.QgsProcessingParameterDefinition) else "" for item in items]
    if "STATIONS" not in names or "SAVE_RUN" not in names or "USE_FLAGGED" in names:
        return items
    return [*items[: names.index("SAVE_RUN")], *chosen_values(), *items[names.index("SAVE_RUN") :]]


def years() -> Iterator[Any]:
    yield p.integer("FIRST_YEAR", "First year", "The first year of records to use.", None, 1, 99_999)
    yield p.integer("LAST_YEAR", "Last year", "The last year of records to use.", None, 1, 99_999)
    yield from p.advanced(*year_rule())


def period() -> Iterator[Any]:
    yield from years()
    text = "Those allowed count as the mean of the month's other days. A year needs all twelve months."
    yield from p.advanced(p.integer("MAX_MISSING_DAYS", "Missing days allowed in a month", text, 0, 0, 15))


def wet_threshold() -> Any:
    return p.number(
        "WET_THRESHOLD", "Wet-day threshold (mm)", "A day is wet with strictly more.", options.WET_THRESHOLD_MM
    )


def seed() -> Iterator[Any]:
    text = "The same seed gives the same result. If empty, one is drawn and reported."
    yield from p.advanced(p.integer("SEED", "Random seed", text, None, 0, options.MAX_SEED))
    yield p.figure("SEED", "Seed used")


def report() -> Any:
    return p.file("REPORT", "Report", "One self-contained HTML file.", "HTML files (*.html)")


def breaks() -> Any:
    return p.string(
        "BREAKS", "Class breaks (mm)", "Fixed levels such as 100, 200, 400, so that a batch shares one legend."
    )


def months() -> Any:
    return p.string("MONTHS", "Months", "Month numbers such as 10, 11, 12, 1, 2, 3. If empty, all twelve.")


def daily_record() -> Iterator[Any]:
    yield wet_threshold()
    yield months()
    yield from years()


def poolings() -> Iterator[Any]:
    text = (
        "month: the best distribution for each month. geometric: the geometric for each month. window: the best on a "
        "moving three months. season: the best for each quarter. auto: {}."
    )
    yield p.choice("DRY_POOLING", "Pooling of dry spells", options.POOLINGS, text.format("month"))
    yield p.choice("WET_POOLING", "Pooling of wet spells", options.POOLINGS, text.format("window"))


def model_file(optional: bool = False) -> Any:
    file = core.QgsProcessingParameterFile("MODEL", tr("Model"), optional=optional, fileFilter="JSON files (*.json)")
    return p.helped(file, "A file written by Fit daily model, Fit regional parameters or Apply scenario.")


def model_output() -> Any:
    return p.file(
        "MODEL", "Model", "Versioned JSON, for Simulate daily rainfall.", "JSON files (*.json)", optional=False
    )


def areas(label: str, text: str) -> Iterator[Any]:
    yield p.source("REGION", label, text, [p.POLYGONS], optional=True)
    named = "Polygons that share a name count as one. If empty, a field called name, or else the feature's number."
    yield p.field("NAME_FIELD", "Field that names them", named, "REGION")


def return_periods() -> Any:
    usual = ", ".join(map(str, options.RETURN_PERIODS))
    return p.string("RETURN_PERIODS", "Return periods (years)", f"Whole numbers. If empty: {usual}.")


def threads() -> Any:
    return p.integer("THREADS", "Threads", "If empty, one a core, up to 8. The result is the same.", None, 1, 256)


def regime(historical: bool = False) -> Iterator[Any]:
    text = (
        "all: every year. latest: the years since the last significant shift of the network, or of the gauge if that "
        "is later. 1, 2, 3, 4, 5: that regime of the network, from the earliest."
    )
    more = " historical: a model of each of the network's regimes, which a simulation follows year by year."
    choices = (*options.REGIMES[:2], *["historical"] * historical, *options.REGIMES[2:])
    yield p.choice("REGIME", "Regime", choices, text + more * historical)
    text = "Such as 1977, 1998. If empty, they are found as Map regime shifts finds them."
    yield from p.advanced(p.string("REGIME_STARTS", "Years in which regimes start", text))
