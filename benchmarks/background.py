"""Satellite rain merged with real gauges (ISOHYET_SHARED), and scored at gauges that the model never saw."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial import cKDTree

from ..core.field.background import MergedModel
from ..core.field.model import FieldModel, fit_field
from ..core.formats.rasters import write_raster
from ..core.jobs.common.background import BackgroundOptions, with_background
from ..core.network import Network
from ..core.results import WGS84, Grid, Raster
from ..core.stations import Stations
from .measure import verdict

_PIXEL_DEGREES = 0.05  # that of CHIRPS
_RFMERGE_RMSE_MM = 2.69  # on Valparaiso, with the same gauges hidden
_NOISE_SEEDS = 3
_WET_MM = 5  # intervals are scored where the estimate is over this


class _Case(NamedTuple):
    model: FieldModel
    hidden: Stations
    periods: np.ndarray
    truth: np.ndarray


def _table(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, index_col=0, parse_dates=True)


def _stations(folder: Path, ids: pd.Index) -> Stations:
    table = pd.read_csv(folder / "stations.csv", dtype={"station_id": str}).set_index("station_id").loc[ids]
    return Stations.of(table.index, None, table.lon, table.lat, table.elevation_m)


def _case(folder: Path, given: pd.DataFrame, truth: pd.DataFrame, step: str) -> _Case:
    dates = given.index.to_numpy().astype("datetime64[D]")
    model = fit_field(Network(_stations(folder, given.columns), dates, given.to_numpy(), step))
    periods = np.searchsorted(model.records.dates, truth.index.to_numpy().astype("datetime64[D]"))
    return _Case(model, _stations(folder, truth.columns), periods, truth.to_numpy())


def _write_nearest(path: Path, values: pd.DataFrame, points: Stations) -> Path:
    """A GeoTIFF with a band for each date, in which each cell has the value of the nearest point."""
    west, north = points.lon.min() - 0.2, points.lat.max() + 0.2
    columns, rows = (int((np.ptp(degrees) + 0.4) / _PIXEL_DEGREES) for degrees in (points.lon, points.lat))
    lon, lat = np.meshgrid(
        west + (np.arange(columns) + 0.5) * _PIXEL_DEGREES, north - (np.arange(rows) + 0.5) * _PIXEL_DEGREES
    )
    _, nearest = cKDTree(np.column_stack([points.lon, points.lat])).query(np.stack([lon, lat], axis=-1))
    grid = Grid(west=west, north=north, pixel=_PIXEL_DEGREES, columns=columns, rows=rows, crs=WGS84)
    bands = tuple(values.index.strftime("%Y-%m-%d"))
    write_raster(Raster(grid=grid, values=values.to_numpy(np.float32)[:, nearest], bands=bands), path)
    return path


def _rmse(case: _Case, rain: np.ndarray) -> float:
    return float(np.sqrt(np.nanmean((rain - case.truth) ** 2)))


def _merged(case: _Case, path: Path) -> MergedModel:
    merged = with_background(case.model, BackgroundOptions([path]))
    assert isinstance(merged, MergedModel)
    return merged


def _score(case: _Case, model: FieldModel) -> float:
    return _rmse(case, model.estimate(model.places_of(case.hidden), case.periods).rain)


def _compare(name: str, case: _Case, path: Path, *, most_of_gauges: float, rival_mm: float) -> None:
    merged = _merged(case, path)
    places = merged.places_of(case.hidden)
    estimate = merged.estimate(places, case.periods, errors=True)
    rmse = _rmse(case, estimate.rain)
    alone = _score(case, case.model)
    background = _rmse(case, merged.background.rain(places, case.periods))
    detail = f"gauges alone {alone:.2f}, background's grid alone {background:.2f}"
    verdict(f"{name}: RMSE", rmse, "mm", most=rival_mm, detail=detail)
    verdict(f"{name}: over the gauges alone", rmse / alone, "x", most=most_of_gauges)
    low, high = (merged.error_model.quantile(estimate.rain, estimate.error, chance) for chance in (0.05, 0.95))
    wet = (estimate.rain > _WET_MM) & ~np.isnan(case.truth)
    inside = (case.truth >= low) & (case.truth <= high)
    verdict(f"{name}: inside the 90% interval", 100 * inside[wet].mean(), "%")


def _noise(name: str, case: _Case, like: pd.DataFrame, points: Stations, scratch: Path) -> None:
    costs = []
    for seed in range(_NOISE_SEEDS):
        values = np.random.default_rng(seed).exponential(np.nanmean(like), like.shape)
        path = _write_nearest(scratch / "noise.tif", pd.DataFrame(values, like.index), points)
        costs.append(100 * (_score(case, _merged(case, path)) / _score(case, case.model) - 1))
    verdict(f"{name}: cost of pure noise, the worst of {_NOISE_SEEDS}", max(costs), "%", most=1)


def _orinoquia(folder: Path, scratch: Path) -> None:
    """Every fourth gauge is hidden, and scored in every seventh month."""
    rain = _table(folder / "monthly.csv.gz").loc["1981":"2020"]
    rain = rain.loc[:, rain.notna().mean() > 0.1]
    chirps = _table(folder / "chirps_at_gauges_monthly.csv.gz").loc["1981":"2020"].dropna(axis=1, how="all")
    points = _stations(folder, chirps.columns)
    path = _write_nearest(scratch / "chirps.tif", chirps, points)
    hidden = np.arange(rain.shape[1]) % 4 == 1
    truth = rain.iloc[::7, hidden]
    for name, stride in (("orinoquia, all gauges", 1), ("orinoquia, every seventh", 7)):
        case = _case(folder, rain.loc[:, ~hidden].iloc[:, ::stride], truth, "monthly")
        chirps_mm = _rmse(case, chirps.reindex_like(truth).to_numpy())
        _compare(name, case, path, most_of_gauges=1, rival_mm=round(chirps_mm, 2))
        _noise(name, case, chirps, points, scratch)


def _valparaiso(folder: Path, scratch: Path) -> None:
    """Every third gauge is hidden."""
    rain = _table(folder / "daily.csv.gz")
    hidden = np.arange(rain.shape[1]) % 3 == 0
    case = _case(folder, rain.loc[:, ~hidden], rain.loc[:, hidden], "daily")
    for product in ("chirps", "persiann_cdr"):
        path = folder / f"{product}.nc"
        _compare(f"valparaiso, {product}", case, path, most_of_gauges=1.02, rival_mm=_RFMERGE_RMSE_MM)
    _noise("valparaiso", case, rain, _stations(folder, rain.columns), scratch)


def run() -> None:
    if "ISOHYET_SHARED" not in os.environ:
        print("  Skipped: ISOHYET_SHARED does not name the folder of real gauges.")
        return
    data = Path(os.environ["ISOHYET_SHARED"]) / "data"
    with tempfile.TemporaryDirectory() as scratch:
        _orinoquia(data / "orinoquia", Path(scratch))
        _valparaiso(data / "valparaiso", Path(scratch))
