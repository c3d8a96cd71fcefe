"""Parameters that several algorithms share, so that they mean the same everywhere."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis import core

from ..core import options
from . import parameters as p
from .algorithm import tr

CSV_FILES = "CSV files (*.csv);;Gzipped CSV files (*.csv.gz *.gz)"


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


def annual_fitting() -> Iterator[Any]:
    yield p.choice(
        "METHOD",
        "Estimator",
        options.ANNUAL_METHODS,
        "shrunk: one pooled lag-1 coefficient, sound for any number of gauges. matalas: the full matrices as "
        "published (Matalas 1967); it needs more years than gauges, and its intervals are too narrow.",
    )
    yield from period()
    yield from p.advanced(
        p.integer("MIN_YEARS", "Complete years that a gauge needs", "Others are skipped and named.", 10, 5, 1000),
        p.choice(
            "TRANSFORM",
            "Normalising transform",
            options.TRANSFORMS,
            "none: normal. gamma: a gamma with the gauge's mean and SD. fitted: for skewed series, the best of six "
            "distributions by probability-plot correlation. auto: gamma for shrunk, fitted for matalas.",
        ),
    )


def map_options() -> Iterator[Any]:
    yield p.source("REGION", "Region", "Polygons that the map is clipped to and averaged over.", [p.POLYGONS], True)
    dem = core.QgsProcessingParameterRasterLayer("DEM", tr("Elevation model (m)"), optional=True)
    yield p.helped(dem, "Makes height a drift. It may be on any grid and in any CRS.")
    yield p.number(
        "PIXEL_SIZE", "Pixel size (map units, usually m)", "If empty, a round size for about 500 cells across."
    )
    yield p.number("INTERVAL", "Isohyet interval (mm)", "If empty, about ten round levels.")
    crs = core.QgsProcessingParameterCrs("CRS", tr("CRS of the map"), optional=True)
    extent = core.QgsProcessingParameterExtent("EXTENT", tr("Extent of the map"), optional=True)
    yield from p.advanced(
        breaks(),
        p.helped(
            crs, "If empty, the points' own when it keeps distances; else a UTM zone or an equal-area projection."
        ),
        p.helped(extent, "If empty, the region's, or the gauges' with a margin."),
        p.choice(
            "VARIOGRAM",
            "Variogram model",
            options.VARIOGRAMS,
            "auto: the likelier of spherical and exponential. spherical, exponential, gaussian or linear: that model, "
            "fitted unless SILL and RANGE are given.",
        ),
        p.number("NUGGET", "Nugget (mm²)", "Of a given variogram; 0 if empty."),
        p.number("SILL", "Partial sill (mm²)", "Of a given variogram, without the nugget."),
        p.number("RANGE", "Range (km)", "Of a given variogram: where it reaches the sill, or 95% of it."),
        p.choice(
            "ENGINE", "Kriging engine", options.ENGINES, "isohyet: the built-in solver. pykrige: PyKrige, if installed."
        ),
        p.integer("NEIGHBOURS", "Gauges in a moving window", "Needs pykrige. If empty, all gauges.", None, 3, 500),
    )


def map_outputs(raster_first: bool = False, everything: bool = False) -> Iterator[Any]:
    yield p.raster("RASTER", "Kriged rain (mm)", "A GeoTIFF, with a band for each year or group.", not raster_first)
    yield p.raster("ERROR", "Kriging standard error (mm)", "The uncertainty of the interpolation.", True, everything)
    yield p.sink("ISOHYETS", "Isohyets", "Labelled lines, with their depth in rain_mm.", p.LINES)
    yield p.sink("BANDS", "Rain bands (mm)", "Polygons from lower_mm to upper_mm.", p.POLYGONS, True, everything)
    text = "Each gauge as the others predict it."
    yield p.sink("CROSS_VALIDATION", "Leave-one-out errors (mm)", text, p.POINTS, True, everything)
    yield p.figure("AREAL_MEAN", "Areal mean (mm) of the first band")
    yield p.figure("CV_RMSE", "Leave-one-out RMSE (mm) of the first band")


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
    return p.helped(file, "A file written by Fit daily model.")


def model_output() -> Any:
    return p.file(
        "MODEL", "Model", "Versioned JSON, for Simulate daily rainfall.", "JSON files (*.json)", optional=False
    )
