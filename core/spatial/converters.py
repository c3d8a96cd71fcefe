"""PROJ's transformations, through GDAL or pyproj, and what is done when a datum grid cannot be downloaded.

A system here is GDAL's SpatialReference or pyproj's CRS, as `crs` parses it.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, NamedTuple

import numpy as np

# Where PROJ may download datum grids and cannot, it gives infinity in silence. After that it is not asked again.
_download_failed = threading.Event()
_switching_downloads = threading.Lock()

Converter = Callable[[np.ndarray], np.ndarray]  # of points shaped (points, 2); infinite where it fails


class Demand(NamedTuple):
    """What a transformation must meet. A ballpark one never does."""

    accuracy_m: float | None  # None for any, stated or not
    area: tuple[float, float, float, float]  # for which it holds: west, south, east and north in degrees


def gdal_exceptions(module: Any, *, enabled: bool) -> Any:
    """Have one of GDAL's modules raise its errors for a while, or not."""
    return module.ExceptionMgr(useExceptions=enabled) if hasattr(module, "ExceptionMgr") else nullcontext()


def grids_are_out_of_reach() -> bool:
    """Whether PROJ is set to download datum grids, and has been seen to fail."""
    return _download_failed.is_set()


def best_converter(source: Any, target: Any, demand: Demand | None) -> Converter:
    """PROJ's best transformation for each point. Once a download has failed, it is the best of those at hand."""
    if _download_failed.is_set():
        return _converter(source, target, demand, offline=True)
    best = _converter(source, target, demand, offline=False)
    return _falling_back(best, source, target, demand) if _may_download(source) else best


def _is_of_gdal(system: Any) -> bool:
    return hasattr(system, "ExportToWkt")


def _converter(source: Any, target: Any, demand: Demand | None, *, offline: bool) -> Converter:
    with _without_downloads(source) if offline else nullcontext():
        if _is_of_gdal(source):
            return _gdal_converter(source, target, demand, offline=offline)
        return _pyproj_converter(source, target, demand)


def _falling_back(online: Converter, source: Any, target: Any, demand: Demand | None) -> Converter:
    """The same, but with the transformations at hand if those place a point that it cannot."""

    def convert_all(points: np.ndarray) -> np.ndarray:
        if _download_failed.is_set():
            return _converter(source, target, demand, offline=True)(points)
        converted = online(points)
        failed = ~np.isfinite(converted).all(axis=1)
        if not failed.any():
            return converted
        at_hand = _converter(source, target, demand, offline=True)(points)
        if np.isfinite(at_hand[failed]).all(axis=1).any():
            _download_failed.set()
            return at_hand
        return converted

    def convert(points: np.ndarray) -> np.ndarray:
        convert_all(points[:1])  # or a download that times out might be tried for every point
        return convert_all(points)

    return convert


def _download_switch(system: Any) -> tuple[Callable[[], bool], Callable[[bool], None]]:
    """The functions that read and set whether the PROJ of this system's library may download."""
    if not _is_of_gdal(system):
        from pyproj import network

        return network.is_network_enabled, network.set_network_enabled
    from osgeo import osr

    if not hasattr(osr, "GetPROJEnableNetwork"):  # before GDAL 3.4
        return lambda: False, lambda allowed: None
    return osr.GetPROJEnableNetwork, osr.SetPROJEnableNetwork


def _may_download(system: Any) -> bool:
    is_allowed, _ = _download_switch(system)
    with _switching_downloads:
        return bool(is_allowed())


@contextmanager
def _without_downloads(system: Any) -> Iterator[None]:
    """A transformation that is made meanwhile keeps to the grids on disk. The setting is other plugins' too."""
    is_allowed, allow = _download_switch(system)
    with _switching_downloads:
        was_allowed = bool(is_allowed())
        allow(False)
        try:
            yield
        finally:
            allow(was_allowed)


def _nowhere(points: np.ndarray) -> np.ndarray:
    return np.full_like(points, np.inf)


@contextmanager
def _quietly() -> Iterator[None]:
    """With GDAL's errors neither raised nor printed."""
    from osgeo import gdal, osr

    with gdal_exceptions(osr, enabled=False):
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        try:
            yield
        finally:
            gdal.PopErrorHandler()


def _gdal_converter(source: Any, target: Any, demand: Demand | None, *, offline: bool) -> Converter:
    from osgeo import osr

    options = osr.CoordinateTransformationOptions()
    if demand:
        options.SetAreaOfInterest(*demand.area)
        options.SetBallparkAllowed(False)
        if demand.accuracy_m:
            options.SetDesiredAccuracy(demand.accuracy_m)
    if offline and hasattr(options, "SetOnlyBest"):
        options.SetOnlyBest(False)  # GDAL keeps transformations by their options, and would reuse the one that failed
    with _quietly():
        transformation = osr.CreateCoordinateTransformation(source, target, options)
    if transformation is None:
        return _nowhere

    def convert(points: np.ndarray) -> np.ndarray:
        # A point that the target system cannot hold is to come back infinite, and not to fail the others.
        with _quietly():
            return np.array(transformation.TransformPoints(points.tolist()))[:, :2]

    return convert


def _pyproj_converter(source: Any, target: Any, demand: Demand | None) -> Converter:
    import pyproj

    options: dict[str, Any] = {}
    if demand:
        area = pyproj.aoi.AreaOfInterest(*demand.area)
        options = {"area_of_interest": area, "accuracy": demand.accuracy_m, "allow_ballpark": False}
    try:
        transformer = pyproj.Transformer.from_crs(source, target, always_xy=True, **options)
    except pyproj.exceptions.ProjError:
        return _nowhere
    return lambda points: np.column_stack(transformer.transform(*points.T))
