"""A drought bulletin against one map. With ISOHYET_SHARED, its SPI, its classes and its chances on real gauges."""

from __future__ import annotations

import os
import tempfile
import time
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import shapely
from scipy.spatial import cKDTree

from ..core.drought.classes import NAMES, class_shares
from ..core.drought.districts import district_drought, ground_around_gauges
from ..core.drought.history import History
from ..core.drought.monitor import REPORTED, Monitor, monitor
from ..core.drought.recovery import HORIZONS, ComingRain
from ..core.drought.scales import Scale
from ..core.drought.spi import spi
from ..core.field.model import fit_field
from ..core.field.places import Places
from ..core.network import Network
from ..core.progress import SILENT
from ..core.results import WGS84, Table
from ..core.running.standalone import run as run_algorithm
from ..core.spatial.geometry import Region
from ..core.stats.moments import nan_mean
from ..core.store import open_store
from .measure import seconds, verdict
from .rain_maps import made_up_months, real_months

_NETWORKS = ("iran_monthly", "chile", "us_southwest", "colorado", "trentino", "orinoquia")
_YEARS = 60  # the last of each record
_NOMINAL = np.array([0.0228, 0.0441, 0.0918, 0.6827, 0.0918, 0.0441, 0.0228])  # of each class, by the normal curve
_CHANCE_BINS = (0, 0.05, 0.2, 0.4, 0.6, 0.8, 1)


def _boxes(bounds: tuple[float, ...], across: int, down: int) -> list[Any]:
    x = np.linspace(bounds[0], bounds[2], across + 1)
    y = np.linspace(bounds[1], bounds[3], down + 1)
    return [shapely.box(x[i], y[j], x[i + 1], y[j + 1]) for i in range(across) for j in range(down)]


def _speed(folder: Path) -> None:
    store = open_store(folder / "rain.gpkg")
    store.add(made_up_months(200, 40))
    shapes = np.array(_boxes((45, 33, 50.5, 37.5), 6, 5))
    districts = Table(pd.DataFrame({"name": [f"District {number}" for number in range(30)]}), shapes, "Polygon", WGS84)
    common: dict[str, Any] = {
        "stations": store,
        "region": districts,
        "raster": folder / "map.tif",
        "report": folder / "report.html",
    }
    names = {"output": "gpkg", "areas": "gpkg", "events": "csv", "series": "csv", "area_series": "csv", "pdf": "pdf"}
    files = {name: folder / f"{name}.{ending}" for name, ending in names.items()}

    def timed(algorithm: str, **options: Any) -> float:
        return seconds(lambda: run_algorithm(algorithm, **common, **options), repeats=2, clock=time.process_time)

    one_map = timed("map_rainfall")
    bulletin = timed("monitor_drought", **files)
    detail = f"{bulletin:.1f} s against {one_map:.1f} s, with the PDF and both series"
    verdict("A bulletin of 200 gauges and 30 districts, in maps", bulletin / one_map, "x", most=5, detail=detail)


def _against_climate_indices(network: Network) -> None:
    """At the gauges that miss no month. That package puts a rainless season at the top of the chance of none."""
    if not find_spec("climate_indices"):
        print("  Install climate_indices to compare the SPI with it.")
        return
    indices, compute = (import_module(f"climate_indices.{name}") for name in ("indices", "compute"))
    state, _ = monitor(fit_field(network), scales=(1, 3, 12, 24))
    complete = np.flatnonzero((state.reporting.share == 1).all(axis=0))
    first, last = state.timeline.years[[0, -1]].tolist()
    for scale in state.scales[:-1]:
        ours = state.gauges.series(scale).take(np.s_[:, complete])
        fitting = (scale.months, indices.Distribution.gamma, first, first, last, compute.Periodicity.monthly)
        theirs = np.transpose([indices.spi(rain.copy(), *fitting) for rain in state.gauges.record.rain.T[complete]])
        differences = np.abs(ours.spi - theirs)[(ours.rain > 0) & ~np.isnan(ours.spi)]
        detail = f"{len(complete)} gauges, {len(differences):,} values"
        verdict(f"SPI-{scale.key}: most from climate_indices", differences.max(), "", most=0.05, detail=detail)


def _short_records(chile: Network) -> None:
    """The gauges of 33 to 38°S in 1981-2018, with each quarter of the long ones in turn cut to the last eight years."""
    stations = chile.stations
    network = chile.select(stations.take((stations.lat < -33) & (stations.lat > -38)).ids).between(1981, 2018)
    long = np.flatnonzero((~np.isnan(network.values)).mean(axis=0) >= 0.9)
    cut_rows = 12 * 30
    squares: dict[tuple[int, str], list[np.ndarray]] = {}
    for turn in range(4):
        chosen = long[turn::4]
        rain = network.values.copy()
        rain[:cut_rows, chosen] = np.nan
        state, _ = monitor(fit_field(replace(network, values=rain)), scales=(3, 12))
        positions = state.model.stations.positions(network.stations.take(chosen).ids)
        for months in (3, 12):
            totals = Scale(months).sums(network.values[:, chosen]).reshape(38, -1)
            whole = spi(totals, totals)[30:]
            own_totals = Scale(months).sums(rain[:, chosen]).reshape(38, -1)[30:]
            completed = state.gauges.series(Scale(months)).spi[cut_rows:, positions].reshape(8, -1)
            for name, values in (("network", completed), ("own", spi(own_totals, own_totals))):
                squares.setdefault((months, name), []).append(((values - whole) ** 2).ravel())
    rmse = {key: np.sqrt(np.nanmean(np.concatenate(each))) for key, each in squares.items()}
    for months in (3, 12):
        detail = f"{len(long)} gauges; from their own years {rmse[months, 'own']:.2f}"
        verdict(f"chile: RMSE of SPI-{months} cut to eight years", rmse[months, "network"], "", most=0.2, detail=detail)


def _share_with_index(chile: Network) -> None:
    state, _ = monitor(fit_field(chile), month=12 * 2019 + 5, scales=(3,))
    has_index = ~np.isnan(state.gauges.at(Scale(3), state.row).spi[state.status == REPORTED])
    detail = f"of {len(has_index)}, the Atacama's among them"
    verdict("chile: gauges of June 2019 with an SPI-3", 100 * has_index.mean(), "%", least=90, detail=detail)


def _districts(state: Monitor) -> History:
    """Of the boxes of a 4 by 4 grid that hold a good part of the ground around the gauges."""
    ground = ground_around_gauges(state.model)
    pieces = [ground.geometry.intersection(box) for box in _boxes(ground.geometry.bounds, 4, 4)]
    kept = [piece for piece in pieces if piece.area > ground.geometry.area / 50]
    regions = {str(number): Region.of(piece, ground.crs) for number, piece in enumerate(kept)}
    return district_drought(state, regions, dem=None, progress=SILENT)[0].history


def _class_frequencies(name: str, history: History, counted: np.ndarray | bool) -> None:
    for months in (3, 12):
        values = history.series(Scale(months)).spi
        shares = class_shares(values[counted & ~np.isnan(values)])[: len(NAMES)]
        detail = " ".join(f"{100 * share:.1f}" for share in shares)
        off = 100 * np.abs(shares - _NOMINAL).max()
        verdict(f"{name}, SPI-{months}: most that a class is off", off, "pts", detail=detail)


def _drought_share(name: str, state: Monitor) -> None:
    """Of a map at points between the gauges, in each December."""
    places = state.model.gauges
    between = Places.of((places.xy + places.xy[cKDTree(places.xy).query(places.xy, 4)[1][:, -1]]) / 2)
    sums = [(Scale(12), row) for row in range(11, state.row + 1, 12) if state.gauges.at(Scale(12), row).is_known.any()]
    values = np.array([indices.spi for indices in state.indices_at(between, sums)])
    share = 100 * np.mean(values[~np.isnan(values)] <= -1)
    verdict(f"{name}: mean share of the map in drought", share, "%", detail="15.9 by the normal curve")


def _recoveries(history: History, observed: np.ndarray, rows: range) -> pd.DataFrame:
    """Each month's chances where rain was short of normal, and whether the rain that was then observed sufficed."""
    cases = []
    for horizon in HORIZONS:
        coming = ComingRain(history, Scale(12), horizon)
        fell = Scale(horizon).sums(observed)
        for row in range(rows.start, min(rows.stop, len(fell) - horizon)):
            recovery = coming.recovery(row)
            is_case = (recovery.needed > recovery.normal) & ~np.isnan(fell[row + horizon] + recovery.chance)
            cases.append(np.column_stack([recovery.chance, fell[row + horizon] >= recovery.needed])[is_case])
    return pd.DataFrame(np.vstack(cases), columns=["chance", "recovered"])


def _reliability(what: str, cases: pd.DataFrame) -> None:
    groups = cases.groupby(pd.cut(cases.chance, _CHANCE_BINS), observed=True)
    bins = groups.mean()[groups.size() >= 0.01 * len(cases)]
    detail = ", ".join(f"{chance:.2f}: {share:.2f}" for chance, share in bins.to_numpy())
    verdict(f"{what}: most that a chance is off", (bins.chance - bins.recovered).abs().max(), "", detail=detail)


def _classes_and_chances(name: str, network: Network) -> None:
    model = fit_field(network)
    state, _ = monitor(model, scales=(3, 12))
    districts = _districts(state)
    _class_frequencies(f"{name}, gauges", state.gauges, state.reporting.in_service)
    _class_frequencies(f"{name}, districts", districts, True)
    _drought_share(name, state)
    observed = model.records.values
    rows = range(12, len(observed))
    _reliability(f"{name}, gauges", _recoveries(state.gauges, observed, rows))
    _reliability(f"{name}, districts", _recoveries(districts, districts.record.rain, rows))

    years = len(state.timeline.years)
    split = 2 * years // 3
    for places, history, rain in (("gauges", state.gauges, observed), ("districts", districts, districts.record.rain)):
        yearly = [
            _recoveries(_before(history, year), rain, range(12 * year, 12 * year + 12)) for year in range(25, years)
        ]
        _reliability(f"{name}, {places}, from earlier years", pd.concat(yearly, ignore_index=True))
    stale = _recoveries(_before(state.gauges, split), observed, range(12 * split, rows.stop))
    _reliability(f"{name}, gauges, last third from the rest", stale)


def _before(history: History, year_count: int) -> History:
    """With only its first years as the reference. The gaps in them were still filled by a model of all years."""
    record = history.record
    timeline = replace(record.timeline, in_reference=np.arange(len(record.timeline.years)) < year_count)
    normals = nan_mean(timeline.by_year(record.rain)[:year_count])
    return History.of(replace(record, timeline=timeline, normals=normals), [Scale(12)], SILENT)


def run() -> None:
    """Print the figures."""
    with tempfile.TemporaryDirectory() as folder:
        _speed(Path(folder))
    if shared := os.environ.get("ISOHYET_SHARED"):
        networks = {name: real_months(Path(shared) / "data" / name, _YEARS) for name in _NETWORKS}
        _against_climate_indices(networks["iran_monthly"])
        _short_records(networks["chile"])
        _share_with_index(networks["chile"])
        for name, network in networks.items():
            _classes_and_chances(name, network)
