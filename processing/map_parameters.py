"""Parameters that maps and forecasts share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from qgis import core

from ..core import options
from . import parameters as p
from .algorithm import tr
from .common import breaks, period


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
            "none: normal. gamma: a gamma with the gauge's mean, SD and share of rainless years. fitted: for skewed "
            "series, the best of six distributions by probability-plot correlation. auto: gamma for shrunk, fitted "
            "for matalas.",
        ),
    )


def months_observed() -> Any:
    text = (
        "1 to 11 makes an outlook for the year under way: the rain of its first months, plus a forecast of the rest. "
        "That year is the one after LAST_YEAR, or else the latest that has those months. 0 forecasts whole years."
    )
    return p.integer("MONTHS_OBSERVED", "Months of the year already observed", text, 0, 0, 11)


def depth() -> Any:
    return p.number("DEPTH", "Depth of concern (mm)", "Adds the chance that the year ends under it, p_below_depth.")


def ensemble() -> tuple[Any, ...]:
    table = core.QgsProcessingParameterFile("PREDICTORS", tr("Table of climate indices"), optional=True)
    return p.advanced(
        p.integer("MEMBERS", "Ensemble members", "More give steadier quantiles.", 1000, 20, 1_000_000),
        p.helped(
            table,
            "A text file such as NOAA's oni.txt: a date, or a year with or without a month or season, and a column an "
            "index. Only values from before the forecast date are used, and an index with no proven link counts for "
            "next to nothing.",
        ),
        p.string("PREDICTOR_FIELDS", "Indices to use", "Column titles, between commas. If empty, all with numbers."),
    )


def trend() -> tuple[Any, ...]:
    text = (
        "ignore: left in. hold: kept at its last level. extend: carried on. auto: ignore for shrunk, extend for "
        "matalas."
    )
    return p.advanced(p.choice("TREND", "Significant trends", options.TRENDS, text))


def dem() -> Any:
    layer = core.QgsProcessingParameterRasterLayer("DEM", tr("Elevation model (m)"), optional=True)
    return p.helped(layer, "Makes height a drift, if that predicts the gauges better. Any grid and CRS will do.")


def drift() -> Any:
    text = "auto: used if it lowers the leave-one-out error. always: used regardless. It needs a DEM."
    return p.choice("DRIFT", "Elevation drift", options.DRIFTS, text)


def map_options() -> Iterator[Any]:
    yield p.source("REGION", "Region", "Polygons that the map is clipped to and averaged over.", [p.POLYGONS], True)
    yield dem()
    yield p.number(
        "PIXEL_SIZE", "Pixel size (map units, usually m)", "If empty, a round size for about 500 cells across."
    )
    text = "If empty, about ten round levels. On a map that is not of depths, it and the class breaks are in its unit."
    yield p.number("INTERVAL", "Isohyet interval (mm)", text)
    crs = core.QgsProcessingParameterCrs("CRS", tr("CRS of the map"), optional=True)
    extent = core.QgsProcessingParameterExtent("EXTENT", tr("Extent of the map"), optional=True)
    yield from p.advanced(
        breaks(),
        p.helped(
            crs, "If empty, the points' own when it keeps distances; else a UTM zone or an equal-area projection."
        ),
        p.helped(extent, "If empty, the region's, or the gauges' with a margin."),
        drift(),
        p.choice(
            "MAP_TRANSFORM",
            "Scale to krige on",
            options.MAP_TRANSFORMS,
            "none: the values as they are. sqrt or log: their square roots or logarithms, taken back without bias. "
            "auto: one of those if it clearly predicts the gauges better, from 20 gauges; none with a given variogram.",
        ),
        p.choice(
            "ANISOTROPY",
            "Direction of the variogram",
            options.ANISOTROPIES,
            "none: alike in all directions. fitted: a direction and a ratio of ranges, from 30 gauges. auto: fitted, "
            "if both the likelihood and the leave-one-out error support it.",
        ),
        p.choice(
            "VARIOGRAM",
            "Variogram model",
            options.VARIOGRAMS,
            "auto: the likelier of spherical and exponential. spherical, exponential, gaussian or linear: that model, "
            "fitted unless SILL and RANGE are given.",
        ),
        p.number("NUGGET", "Nugget (mm²)", "Of a given variogram, on the scale that is kriged; 0 if empty."),
        p.number("SILL", "Partial sill (mm²)", "Of a given variogram, without the nugget."),
        p.number("RANGE", "Range (km)", "Of a given variogram: where it reaches the sill, or 95% of it."),
        p.number("AZIMUTH", "Direction of that range (degrees)", "Of a given variogram, clockwise from north."),
        p.number("RANGE_RATIO", "That range over the one across it", "Of a given variogram with an AZIMUTH; 1 to 100."),
        p.choice(
            "ENGINE", "Kriging engine", options.ENGINES, "isohyet: the built-in solver. pykrige: PyKrige, if installed."
        ),
        p.integer(
            "NEIGHBOURS",
            "Gauges in a moving window",
            "If empty, all gauges; or 32 when there are over 1,000.",
            None,
            3,
            500,
        ),
    )


def map_outputs(raster_first: bool = False, everything: bool = False, unit: str = " (mm)") -> Iterator[Any]:
    yield p.raster("RASTER", f"Kriged rain{unit}", "A GeoTIFF, with a band for each year or group.", not raster_first)
    yield p.raster("ERROR", f"Kriging standard error{unit}", "The uncertainty of the interpolation.", True, everything)
    text = "Labelled lines, with their depth in rain_mm" + ", or their percent_of_normal or spi" * (not unit)
    yield p.sink("ISOHYETS", "Isohyets", f"{text}.", p.LINES)
    text = "Polygons from lower_mm to upper_mm" + ", or from lower to upper where they are not depths" * (not unit)
    yield p.sink("BANDS", f"Rain bands{unit}", f"{text}.", p.POLYGONS, True, everything)
    text = "Each gauge as the others predict it, with a 90% interval."
    yield p.sink("CROSS_VALIDATION", f"Leave-one-out errors{unit}", text, p.POINTS, True, everything)
    yield p.figure("AREAL_MEAN", f"Areal mean{unit} of the first band")
    yield p.figure("CV_RMSE", f"Leave-one-out RMSE{unit} of the first band")
    yield p.figure("CV_COVERAGE_90", "Share of its gauges inside their 90% interval")


def probability_outputs(everything: bool = False) -> Iterator[Any]:
    rasters = {
        "QUANTILES": ("Forecast quantiles (mm)", "Bands p05 to p95 for each year, with the kriging error included."),
        "PERCENT_OF_NORMAL": ("Forecast, percent of normal", "The mean forecast over the normal, a band a year."),
        "CHANCES": ("Tercile chances", "Bands p_below, p_near, p_above and, with DEPTH, p_below_depth; from 0 to 1."),
        "OBSERVED": ("Observed rain (mm)", "Of a forecast year that has passed. It and the forecast share one legend."),
        "DIFFERENCE": ("Forecast minus observed (mm)", "Of a forecast year that has passed."),
    }
    contours = {
        "QUANTILE_CONTOURS": ("Isohyets of the quantiles", "Lines with their band and rain_mm."),
        "PERCENT_CONTOURS": ("Contours of percent of normal", "Lines with their year and percent_of_normal."),
        "CHANCE_CONTOURS": ("Contours of the chances", "Lines with their band and chance."),
    }
    yield from (p.raster(name, *texts, True, everything) for name, texts in rasters.items())
    yield from p.advanced(*(p.sink(name, *texts, p.LINES, True, everything) for name, texts in contours.items()))
    yield p.figure("OBSERVED_AREAL_MEAN", "Observed areal mean (mm) of the first band")
