"""Seasonal forecasts of 2,500 gauges: time and room in the store. With ISOHYET_SHARED, skill on real gauges."""

from __future__ import annotations

import os
import tempfile
import time
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import signal

from .. import run as run_algorithm
from ..core.aggregate import STRICT, MonthlyRain
from ..core.annual.predictors import ClimateIndices
from ..core.calendars import month_start
from ..core.formats.export import write_records
from ..core.importer.indices import read_index_files
from ..core.network import Network
from ..core.seasonal.forecast import Forecaster
from ..core.seasonal.hindcast import hindcast
from ..core.seasonal.records import SeasonRecords
from ..core.seasonal.season import Season
from ..core.stations import Stations
from ..core.stats.scores import ratio_interval
from .forecasts import read_network
from .measure import seconds, verdict

_INDEX_FILES = ("nina34.anom.data", "tna.data", "tsa.data", "dmi.had.long.csv")
_CHANCE_EDGES = (0.2, 0.3, 0.4, 0.5, 0.6)
_NOISE_DRAWS = 5


class Region(NamedTuple):
    """Some gauges of a shared network, and the years to use."""

    network: str
    first_year: int
    last_year: int
    latitudes: tuple[float, float] = (-90, 90)


_REGIONS = {
    "tanzania": Region("tanzania", 1981, 2020),
    "chile 35-41S": Region("chile", 1965, 2018, (-41, -35)),
    "chile 30-38S": Region("chile", 1965, 2018, (-38, -30)),
    "iran": Region("iran_monthly", 1959, 2018),
    "us_southwest": Region("us_southwest", 1951, 2018),
    "trentino": Region("trentino", 1958, 2007),
    "chile 41-60S": Region("chile", 1970, 2018, (-60, -41)),
    "colorado": Region("colorado", 1951, 1997),
    "orinoquia": Region("orinoquia", 1982, 2023),
}
# Each is a region and the first of three months.
_WITH_SIGNAL = (("tanzania", 10), ("chile 35-41S", 10), ("chile 30-38S", 8), ("iran", 10), ("us_southwest", 1))
_NAMED = (*_WITH_SIGNAL, ("trentino", 3))


@cache
def _monthly(data: Path, name: str) -> MonthlyRain:
    network = read_network(data / name)
    return MonthlyRain.of(network, network.rule, STRICT)


def _records(data: Path, name: str, first_month: int, *, every_gauge: bool = False) -> SeasonRecords:
    """Unless `every_gauge` is wanted, only those that have over 80% of the years."""
    region = _REGIONS[name]
    rain = _monthly(data, region.network)
    season = Season("gregorian", tuple((first_month + step - 1) % 12 + 1 for step in range(3)), region.last_year + 1)
    south, north = region.latitudes
    chosen = (rain.stations.lat >= south) & (rain.stations.lat <= north)
    if not every_gauge:
        chosen &= (
            np.isfinite(SeasonRecords.of(rain, season, first_year=region.first_year).whole[:-1]).mean(axis=0) > 0.8
        )
    return SeasonRecords.of(rain.take(np.arange(len(rain.years)), chosen), season, first_year=region.first_year)


def _cases(records: SeasonRecords, predictors: Sequence[ClimateIndices]) -> pd.DataFrame:
    """The hindcasts, with whether each fell outside the terciles of its gauge's earlier years. Those are found anew."""
    cases = hindcast(Forecaster(records, predictors)).cases
    earlier = pd.DataFrame(records.whole, index=records.years).shift().expanding()
    at = (cases.year - records.years[0], cases.gauge)
    lower, upper = (earlier.quantile(share).to_numpy()[at] for share in (1 / 3, 2 / 3))
    return cases.assign(below=cases.observed_mm < lower, above=cases.observed_mm > upper)[lower > 0]


def _rpss(cases: pd.DataFrame) -> float:
    ours = (cases.p_below - cases.below) ** 2 + (cases.p_above - cases.above) ** 2
    thirds = (1 / 3 - cases.below) ** 2 + (1 / 3 - cases.above) ** 2
    return float(1 - ours.sum() / thirds.sum())


def _calibration(what: str, cases: pd.DataFrame) -> None:
    """The gaps between the chances given and how often they came about, in bins; and the intervals' coverage."""
    pairs = pd.DataFrame(
        {"year": [*cases.year] * 2, "chance": [*cases.p_below, *cases.p_above], "hit": [*cases.below, *cases.above]}
    )
    bins = pairs.groupby(np.digitize(pairs.chance, _CHANCE_EDGES))
    means = bins.mean()
    gaps = (means.hit - means.chance).abs()
    detail = "  ".join(f"{row.chance:.2f}: {row.hit:.2f}" for row in means.itertuples())
    verdict(f"{what}: mean gap", np.average(gaps, weights=bins.size()), "", most=0.07, detail=detail)
    # The gauges of a year share their luck, so a bin may be far less sure than its count suggests.
    for number in gaps.index[(gaps > 0.07) | (gaps == gaps.max())]:
        of_bin = bins.get_group(number)
        gap = ratio_interval((of_bin.hit - of_bin.chance).to_numpy(), np.ones(len(of_bin)), of_bin.year.to_numpy(), 0)
        detail = f"{gap.low:+.2f} to {gap.high:+.2f} by resampling years"
        verdict(f"{what}: gap at a chance of {means.chance[number]:.2f}", gaps[number], "", most=0.07, detail=detail)
    verdict(f"{what}: inside 90%", 100 * cases.observed_mm.between(cases.p05_mm, cases.p95_mm).mean(), "%", 86, 94)


def _random_indices(seed: Sequence[int], persistence: float) -> ClimateIndices:
    ends = np.arange(1900 * 12, 2030 * 12)
    noise = signal.lfilter([1], [1, -persistence], np.random.default_rng(seed).standard_normal((len(ends), 10)), axis=0)
    return ClimateIndices(tuple(f"noise {number}" for number in range(10)), ends, noise)


def _named_cases(data: Path, indices: Sequence[ClimateIndices]) -> None:
    records = {case: _records(data, *case) for case in _NAMED}
    cases = {case: _cases(each, indices) for case, each in records.items()}
    skill = pd.Series({case: _rpss(each) for case, each in cases.items()})
    for (name, month), rpss in skill.items():
        verdict(f"{name}, from month {month}: RPSS", rpss, "", least=0.01 if (name, month) in _WITH_SIGNAL else -0.01)
    verdict("the five with a signal: mean RPSS", skill[list(_WITH_SIGNAL)].mean(), "", least=0.08)
    every = np.array([_rpss(_cases(_records(data, *case, every_gauge=True), indices)) for case in _NAMED])
    verdict("the five, at every gauge: mean RPSS", every[:-1].mean(), "", detail=f"the six: {every.round(3)}")
    _calibration("the six, reliability", pd.concat(cases.values()))

    for persistence in (0, 0.9):
        alone = pd.DataFrame(index=range(_NOISE_DRAWS), columns=range(len(_NAMED)), dtype=float)
        cost = alone.copy()
        for draw in alone.index:
            for number, case in enumerate(_NAMED):
                noise = _random_indices([draw, number], persistence)
                alone.loc[draw, number] = _rpss(_cases(records[case], [noise]))
                cost.loc[draw, number] = skill[case] - _rpss(_cases(records[case], [*indices, noise]))
        what = f"ten random indices, lag-1 correlation {persistence}"
        verdict(
            f"{what}: RPSS", alone.mean().mean(), "", least=-0.015, detail=f"by case {alone.mean().round(3).values}"
        )
        verdict(f"{what}: cost", cost.mean().mean(), "", most=0.03, detail=f"by case {cost.mean().round(3).values}")


def _other_cases(data: Path, indices: Sequence[ClimateIndices]) -> None:
    others = [(name, month) for name in _REGIONS for month in range(1, 13) if (name, month) not in _NAMED]
    for what, every_gauge in (("long records", False), ("every gauge", True)):
        cases = [_cases(_records(data, *case, every_gauge=every_gauge), indices) for case in others]
        skills = [_rpss(each) for each in cases]
        detail = f"from {min(skills):.3f} to {max(skills):.3f}; a tenth are under {np.quantile(skills, 0.1):.3f}"
        verdict(f"{len(others)} other seasons, {what}: mean RPSS", float(np.mean(skills)), "", least=0, detail=detail)
        _calibration(f"other seasons, {what}", pd.concat(cases))


def _synthetic(count: int) -> tuple[Network, ClimateIndices]:
    """Fifty years of monthly rain with gaps, which follows the first of four indices."""
    random = np.random.default_rng(count)
    serials = np.arange(1971 * 12, 2021 * 12)
    indices = signal.lfilter([0.44], [1, -0.9], random.standard_normal((len(serials), 4)), axis=0)
    lon, lat = random.uniform(0, 5, (2, count))
    scores = 0.5 * indices[:, :1] + random.normal(0, 0.3, (len(serials), 2)) @ np.array([lon - 2.5, lat - 2.5])
    rain = ((40 + 10 * lon) * np.exp(0.4 * (scores + random.normal(0, 0.5, scores.shape)))).round(1)
    rain[random.random(rain.shape) < 0.03] = np.nan
    stations = Stations.of([f"G{number}" for number in range(count)], None, 50 + lon, 30 + lat)
    network = Network(stations, month_start(serials, "gregorian"), rain, step="monthly")
    return network, ClimateIndices(("a", "b", "c", "d"), serials, indices)


def _hindcast_seconds(count: int) -> float:
    network, indices = _synthetic(count)
    rain = MonthlyRain.of(network, network.rule, STRICT)
    season = Season("gregorian", (1, 2, 3), 2021)
    return seconds(lambda: hindcast(Forecaster(SeasonRecords.of(rain, season), [indices])).rpss, 2, time.process_time)


def _room_in_store(folder: Path) -> None:
    network, _ = _synthetic(2500)
    write_records(network, folder / "rain.csv", layout="wide", day_calendar="gregorian")
    places = {"lon": network.stations.lon, "lat": network.stations.lat}
    network.stations.frame().assign(**places).to_csv(folder / "stations.csv", index=False)
    store = folder / "rain.gpkg"
    run_algorithm("import_rainfall", files=[folder / "rain.csv"], station_table=folder / "stations.csv", store=store)
    usual = {"output": "output.gpkg", "likeliest": "likeliest.tif", "report": "report.html"}
    more = {"skill": "skill.gpkg", "hindcasts": "hindcasts.csv", "raster": "mean.tif", "chances": "chances.tif"}
    rest = {"quantiles": "quantiles.tif", "percent_of_normal": "percent.tif", "isohyets": "isohyets.gpkg"}
    for what, outputs in (
        ("the usual outputs", usual),
        ("also skill, hindcasts, mean, chances", usual | more),
        ("also quantiles, percent, isohyets", usual | more | rest),
    ):
        size = store.stat().st_size
        run_algorithm("forecast_season", stations=store, **{name: folder / file for name, file in outputs.items()})
        verdict(f"2,500 gauges recorded, {what}", (store.stat().st_size - size) / 1e6, "MB", most=5)


def run() -> None:
    small, large = _hindcast_seconds(250), _hindcast_seconds(2500)
    verdict("a hindcast of 2,500 gauges over one of 250", large / small, "x", most=15, detail=f"{large:.1f} s of CPU")
    with tempfile.TemporaryDirectory() as folder:
        _room_in_store(Path(folder))
    if shared := os.environ.get("ISOHYET_SHARED"):
        data = Path(shared) / "data"
        indices = read_index_files([data / "indices" / name for name in _INDEX_FILES])
        _named_cases(data, indices)
        _other_cases(data, indices)
