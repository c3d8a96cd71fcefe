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
