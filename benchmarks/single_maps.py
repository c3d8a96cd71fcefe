"""Single maps of real gauges (ISOHYET_SHARED), scored at hidden ones: the default variogram against the likeliest."""

from __future__ import annotations

import os
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..core.progress import SILENT
from ..core.spatial.field_fit import Method
from ..core.spatial.geometry import PointValues
from ..core.spatial.samples import Samples, clean_samples
from ..core.spatial.selection import fit_fields
from .measure import verdict

NETWORKS = ("trentino", "us_southwest", "colorado", "iran_monthly", "chile", "orinoquia")
_MAPS_BY_GAUGES = {8: 100, 15: 200, 30: 50, 100: 20}
_FEWEST_HIDDEN = 8
_CHILE_LATITUDES = (-38, -30)  # the whole country is a line from desert to rainforest
_NORMAL_95 = 1.645


class Split(NamedTuple):
    """One period's gauges: those that are mapped, and those that are hidden."""

    given: Samples
    hidden: Samples
    may_drift: bool


def read_totals(folder: Path) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Whole years' millimetres by year and gauge, and the gauges."""
    stations = pd.read_csv(folder / "stations.csv", dtype={"station_id": str}).set_index("station_id")
    stations = stations.dropna(subset=["lon", "lat", "elevation_m"])
    if folder.name == "chile":
        stations = stations[stations.lat.between(*_CHILE_LATITUDES)]
    is_daily = (folder / "daily.csv.gz").exists()
    rain = pd.read_csv(folder / ("daily.csv.gz" if is_daily else "monthly.csv.gz"), index_col=0, parse_dates=True)
    totals = rain.groupby(rain.index.year).sum(min_count=365 if is_daily else 12)
    gauges = totals.columns.intersection(stations.index)
    return totals[gauges], stations.loc[gauges]


def splits(totals: pd.DataFrame, stations: pd.DataFrame, *, gauges: int, maps: int, seed: int = 0) -> Iterator[Split]:
    """Random years, each with so many random gauges given and the rest hidden. Every other map may use heights."""
    random = np.random.default_rng(seed)
    years = totals.index[totals.count(axis=1) >= gauges + _FEWEST_HIDDEN]
    for number in range(maps if len(years) else 0):
        rain = totals.loc[random.choice(years)].to_numpy()
        points = PointValues.of(stations.lon, stations.lat, rain, "EPSG:4326", elevation=stations.elevation_m)
        samples, _ = clean_samples(points)
        given = random.permutation(len(samples.xy)) < gauges
        yield Split(samples.take(given), samples.take(~given), may_drift=number % 2 == 1)


def score(split: Split, variogram: str) -> dict[str, float]:
    """One map's mean squares at the hidden gauges, true and reported, and the share inside the 90% interval."""
    solver, (fit,) = fit_fields(
        split.given, [0], Method(variogram), may_drift=split.may_drift, floor=0, progress=SILENT
    )
    assert solver is not None and fit.variogram is not None
    heights = None if fit.heights is None else split.hidden.elevation
    batches = list(solver.prediction_batches(split.hidden.xy, heights))
    kriged = np.concatenate([batch.values[0] for batch in batches])
    variance = np.concatenate([batch.variance for batch in batches])
    mean, error = fit.scale.moments(kriged, variance)
    truth = split.hidden.values[:, 0]
    return {
        "true": np.mean((np.maximum(mean, 0) - truth) ** 2),
        "raster": np.mean(error**2),
        "validated": fit.rmse**2,
        "covered": np.mean(np.abs(fit.scale.forward(truth) - kriged) <= _NORMAL_95 * np.sqrt(variance)),
        "flat": fit.variogram.partial_sill == 0,
    }


def _figures(means: pd.Series) -> str:
    return (
        f"RMSE {means.true**0.5:.1f} mm, {(means.true / means.raster) ** 0.5:.2f} of ERROR and "
        f"{(means.true / means.validated) ** 0.5:.2f} of CV_RMSE; {means.covered:.0%} covered; {means.flat:.0%} flat"
    )


def run() -> None:
    data = Path(os.environ.get("ISOHYET_SHARED", "")) / "data"
    if not data.is_dir():
        print("  Skipped: set ISOHYET_SHARED to the folder of real gauges.")
        return
    for name in NETWORKS:
        totals, stations = read_totals(data / name)
        for gauges, maps in _MAPS_BY_GAUGES.items():
            cases = list(splits(totals, stations, gauges=gauges, maps=maps))
            if not cases:
                continue
            default = pd.DataFrame([score(case, "auto") for case in cases]).mean()
            likeliest = pd.DataFrame([score(case, "likeliest") for case in cases]).mean()
            label = f"{name}, {gauges} gauges"
            verdict(f"{label}: inside the 90% interval", 100 * default.covered, "%", least=86, most=94)
            for name_of_error, reported in (("ERROR", default.raster), ("CV_RMSE", default.validated)):
                ratio = (default.true / reported) ** 0.5
                verdict(f"{label}: true RMSE over {name_of_error}", ratio, "x", least=0.9, most=1.1)
            print(f"      auto:      {_figures(default)}\n      likeliest: {_figures(likeliest)}", flush=True)
