"""The values of the parameters that maps and forecasts share."""

from __future__ import annotations

from typing import Any

import shapely

from ..core.errors import InputError
from ..core.formats.rasters import DemFile
from ..core.importer.indices import read_indices
from ..core.jobs.maps import MapOptions
from ..core.spatial.geometry import Region
from ..core.spatial.variogram import Variogram
from .call import Call
from .inputs import crs_text, region


def annual_fitting(call: Call) -> dict[str, Any]:
    return {
        "method": call.choice("METHOD"),
        "min_years": call.integer("MIN_YEARS"),
        "transform": call.choice("TRANSFORM"),
    }


def outlook(call: Call) -> dict[str, Any]:
    """The keywords of a forecast plan that say what is known when the forecast is made."""
    names = [name.strip() for name in call.text("PREDICTOR_FIELDS").split(",") if name.strip()]
    if names and not call.given("PREDICTORS"):
        raise InputError("PREDICTOR_FIELDS names columns of PREDICTORS. Give that table, or leave both empty.")
    predictors = read_indices(call.files("PREDICTORS")[0], names) if call.given("PREDICTORS") else None
    return {"months_observed": call.integer("MONTHS_OBSERVED"), "predictors": predictors}


def forecasting(call: Call) -> dict[str, Any]:
    return annual_fitting(call) | outlook(call) | {"trend": call.choice("TREND")}


def dem(call: Call) -> DemFile | None:
    if not call.given("DEM"):
        return None
    layer = call.read("RasterLayer", "DEM")
    if layer is None or layer.providerType() != "gdal":
        raise InputError("The DEM cannot be opened as a raster file. Export it as a GeoTIFF, and choose that.")
    return DemFile(layer.source(), crs_text(layer.crs()))


def _variogram(call: Call) -> Variogram | str:
    model, (nugget, sill, reach) = call.choice("VARIOGRAM"), (call.number(name) for name in ("NUGGET", "SILL", "RANGE"))
    azimuth, ratio = call.number("AZIMUTH"), call.number("RANGE_RATIO")
    if (azimuth is None) != (ratio is None):
        raise InputError("A variogram's direction needs both AZIMUTH and RANGE_RATIO. Give both, or neither.")
    if nugget is None and sill is None and reach is None and ratio is None:
        return model
    if sill is None or reach is None or model == "auto":
        raise InputError(
            "A given variogram needs its model in VARIOGRAM, its SILL and its RANGE. Give all three, or none."
        )
    return Variogram(model, nugget or 0.0, sill, reach, azimuth or 0.0, 1.0 if ratio is None else ratio)


def map_options(call: Call, points_crs: str) -> MapOptions:
    crs, extent = crs_text(call.read("Crs", "CRS")) if call.given("CRS") else "", None
    if call.given("CRS") and not crs:
        raise InputError("CRS is not a coordinate system that QGIS knows. Give a code such as EPSG:32639.")
    if call.given("EXTENT"):
        box, own = call.read("Extent", "EXTENT"), call.read("ExtentCrs", "EXTENT")
        if box.isEmpty():
            raise InputError("EXTENT has no area. Give one with a width and a height, or leave it empty.")
        shape = shapely.box(box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
        extent = Region(shape, crs_text(own) or crs or points_crs)
    kriging = {
        "region": region(call),
        "dem": dem(call),
        "variogram": _variogram(call),
        "crs": crs,
        "extent": extent,
        "pixel_size": call.number("PIXEL_SIZE"),
        "engine": call.choice("ENGINE"),
        "neighbours": call.integer("NEIGHBOURS"),
        "transform": call.choice("MAP_TRANSFORM"),
        "anisotropy": call.choice("ANISOTROPY"),
        "drift": call.choice("DRIFT"),
    }
    return MapOptions(kriging, call.number("INTERVAL"), call.numbers("BREAKS"))
