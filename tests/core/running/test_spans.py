"""Each algorithm rests on the days that it is said to: other values change neither its results nor its verdict."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
from isohyet import Network, YearRule, open_store, run
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.core.results import Raster, Table
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.basin import small_basin

START, END = "2000-01-01", "2023-06-30"
YEARS = {"first_year": 2002, "last_year": 2021}
WINTER = {"months": [12, 1, 2]}
MAP = {"pixel_size": 40_000, "raster": True}
KRIGED = MAP | {"method": "kriging"}
REGION = {"region": "{basin.region}"}
ENSEMBLE = {"members": 100, "seed": 1}


class Case(NamedTuple):
    algorithm: str
    options: dict
    spans: list  # the first and last day of each
    months: tuple = tuple(range(1, 13))


ALL = [(START, END)]
CALENDAR_YEARS = [("2002-01-01", "2021-12-31")]
WINTER_YEARS = [("2001-03-01", "2021-02-28")]
WINTERS = [("2001-12-01", "2021-02-28")]
CASES = {
    "summary": Case("summarize_rainfall", YEARS, ALL),
    "screening": Case("screen_records", YEARS | {"action": "preview", "use_flagged": False}, ALL),
    "homogenizing": Case("homogenize_records", {}, ALL),
    "filling": Case("fill_gaps", YEARS | {"action": "preview", "method": "auto", "seed": 1}, ALL),
    "network normal": Case("map_rainfall", YEARS | MAP, ALL),
    "network areas": Case("areal_rainfall", YEARS | REGION, ALL),
    "grid": Case("grid_rainfall", YEARS | {"step": "annual", "series": "{here}/series.csv"}, ALL),
    "bulletin": Case("monitor_drought", {"month": "2021-03", "scales": [3]}, ALL),
    "kriged normal": Case("map_rainfall", YEARS | KRIGED, CALENDAR_YEARS),
    "kriged winters": Case("map_rainfall", YEARS | KRIGED | WINTER, WINTERS, (12, 1, 2)),
    "kriged Hijri month": Case(
        "map_rainfall",
        KRIGED | {"calendar": "solar_hijri", "period": "month", "months": [1], "first_year": 1390, "last_year": 1390},
        [("2011-03-21", "2011-04-20")],
    ),
    "kriged percent": Case(
        "map_rainfall",
        KRIGED
        | {"variable": "percent_of_normal", "first_year": 2020, "last_year": 2020}
        | {"normal_first_year": 2002, "normal_last_year": 2015},
        [("2002-01-01", "2015-12-31"), ("2020-01-01", "2020-12-31")],
    ),
    "kriged storm": Case(
        "map_rainfall", KRIGED | {"start_date": "2010-02-01", "end_date": "2010-02-20"}, [("2010-02-01", "2010-02-20")]
    ),
    "kriged areas": Case("areal_rainfall", YEARS | REGION | WINTER | {"method": "kriging"}, WINTERS, (12, 1, 2)),
    "kriged outlook": Case(
        "areal_rainfall",
        YEARS | REGION | ENSEMBLE | {"method": "kriging", "forecasts": True, "months_observed": 3},
        [("2002-01-01", "2022-03-31")],
    ),
    "daily model": Case("fit_daily_model", YEARS | WINTER | {"method": "wilks"}, WINTER_YEARS),
    "spells": Case("fit_spell_lengths", YEARS | {"months": [2], "seed": 1, "station_ids": ["001"]}, CALENDAR_YEARS),
    "evaluation": Case(
        "evaluate_simulation",
        YEARS | {"model": "{model}", "realizations": 5, "seed": 1, "station_ids": ["001"]},
        [("2001-10-01", "2021-09-30")],  # the model's years
    ),
    "regional model": Case("fit_regional_parameters", YEARS | {"min_years": 15, "generator": "wilks"}, CALENDAR_YEARS),
    "frequency": Case("regional_frequency", YEARS | WINTER | {"distribution": "gev", "seed": 1}, WINTERS, (12, 1, 2)),
    "design": Case("design_rainfall", YEARS | {"durations": [1], "seed": 1}, CALENDAR_YEARS),
    "trends": Case("map_trends", YEARS | WINTER | {"variables": ["total"]}, WINTERS, (12, 1, 2)),
    "shifts": Case("map_regime_shifts", YEARS | {"variables": ["total"], "cutoff_years": 5}, CALENDAR_YEARS),
    "forecast": Case("forecast_annual", YEARS | ENSEMBLE, CALENDAR_YEARS),
    "outlook": Case("forecast_annual", YEARS | ENSEMBLE | {"months_observed": 3}, [("2002-01-01", "2022-03-31")]),
    "verified forecast": Case(
        "forecast_annual", YEARS | ENSEMBLE | MAP | {"observed": True}, [("2002-01-01", "2022-12-31")]
    ),
    "hindcast": Case("hindcast_annual", YEARS | ENSEMBLE | {"method": "shrunk", "training_years": 15}, CALENDAR_YEARS),
    "annual series": Case(
        "simulate_annual", YEARS | {"realizations": 2, "seed": 1, "output": "{here}/years.csv"}, CALENDAR_YEARS
    ),
    "season": Case(
        "forecast_season",
        WINTER | {"first_year": 2003, "season_year": 2022, "lead_months": 1, "training_years": 15},
        [("2002-09-01", "2021-10-31")],  # from the two months before the first date of issue
    ),
}
DERIVED = {"simulate_daily", "apply_scenario", "assess_risk", "krige_isohyets"}


@pytest.fixture(scope="module")
def records():
    network = sample_network(6)
    kept = (network.dates >= np.datetime64(START)) & (network.dates <= np.datetime64(END))
    return Network(network.stations, network.dates[kept], np.nan_to_num(network.values[kept]), rule=YearRule())


@pytest.fixture(scope="module")
def model(records, tmp_path_factory):
    folder = tmp_path_factory.mktemp("model")
    (store := open_store(folder / "other.gpkg")).add(records.select(["001"]))
    run("fit_daily_model", stations=store, method="independent", year_start_month=10, model=folder / "model.json")
    return folder / "model.json"


def contents(results):
    figures = {name: value for name, value in results.numbers.items() if name != "RUN_ID"}
    for name, output in results.outputs.items():
        if isinstance(output, Table):
            figures[name] = output.frame.drop(columns="run_id", errors="ignore").to_csv(float_format="%.7g")
        elif isinstance(output, Raster):
            figures[name] = output.values.tobytes()
    return figures


def add_rain(store, records, day):
    """Ten millimetres more, at the first gauge."""
    row = np.flatnonzero(records.dates == np.datetime64(day))
    store.add(Network(records.stations.take([0]), records.dates[row], records.values[row, :1] + 10), "replace")


def test_every_algorithm_that_records_a_run_has_a_case():
    recording = {name for name, algorithm in ALGORITHMS.items() if "SAVE_RUN" in algorithm.parameters}
    assert {case.algorithm for case in CASES.values()} | DERIVED == recording


@pytest.mark.parametrize("name", CASES)
def test_a_run_rests_on_its_own_days_and_on_no_others(name, records, model, tmp_path, tmp_path_factory):
    case = CASES[name]
    places = {"here": tmp_path, "basin": small_basin(tmp_path_factory), "model": model}
    options = {key: value.format(**places) if isinstance(value, str) else value for key, value in case.options.items()}
    (store := open_store(tmp_path / "rain.gpkg")).add(records)
    first = run(case.algorithm, stations=store, **options)
    recorded = store.runs()

    days = pd.DatetimeIndex(records.dates)
    is_read = np.any([(days >= start) & (days <= end) for start, end in case.spans], axis=0)
    is_read &= days.month.isin(case.months)
    if not is_read.all():
        store.add(
            replace(records, values=np.where(is_read[:, None], records.values, 2 * records.values + 3)), "replace"
        )
        assert contents(run(case.algorithm, stations=store, save_run=False, **options)) == contents(first)
    store.add(Network(records.stations, np.datetime64(END) + np.arange(1, 4), np.ones((3, 6))))
    [changes] = store.changes(recorded)
    assert not changes.stale and changes.newer_records

    for day in case.spans[0][0], case.spans[-1][1]:
        add_rain(store, records, day)
        assert store.changes(recorded)[0].station_ids == ("001",), day
        store.add(Network(records.stations, days[days == day], records.values[days == day]), "replace")
        assert store.stale(recorded) == [False]


def test_the_network_model_does_learn_from_years_outside_the_map(records, tmp_path):
    (store := open_store(tmp_path / "rain.gpkg")).add(records)
    options = {"stations": store, "first_year": 2010, "last_year": 2010, **MAP}
    before = run("map_rainfall", **options).outputs["RASTER"].values
    later = records.select(["001"]).between(2015, None)
    store.add(replace(later, values=2 * later.values), "replace")
    assert store.stale(store.runs()) == [True]
    assert np.nanmax(np.abs(run("map_rainfall", **options).outputs["RASTER"].values - before)) > 0.1


def test_what_is_made_from_a_result_is_as_stale_as_that_result(records, tmp_path):
    (store := open_store(tmp_path / "rain.gpkg")).add(records)
    model, drier, rain = tmp_path / "model.json", tmp_path / "drier.json", tmp_path / "rain.csv"
    gauges = {"stations": store, "station_ids": ["001", "002", "003"]}
    run("fit_daily_model", **gauges, method="wilks", first_year=2005, last_year=2014, model=model)
    forecast = run("forecast_annual", **gauges, last_year=2020, **ENSEMBLE).outputs["OUTPUT"]
    run("apply_scenario", model=model, total_factor=0.9, output=drier)
    run("assess_risk", model=drier, years=100, realizations=1, return_periods=[2], seed=1)
    run("simulate_daily", model=model, years=1, seed=1, output=rain)
    run("simulate_daily", model=model, forecast=forecast, realizations=2, seed=1, output=rain)
    run("evaluate_simulation", stations=store, station_ids=["002"], model=model, first_year=2015, realizations=5)
    run("krige_isohyets", input=forecast, **MAP)
    run("krige_isohyets", input=f"{store.label}|layername=stations", field="elevation_m", **MAP)

    def stale_runs():
        return [each.run_id for each, is_stale in zip(store.runs(), store.stale(store.runs())) if is_stale]

    add_rain(store, records, "2022-05-05")
    assert len(store.runs()) == 9 and stale_runs() == []
    add_rain(store, records, "2018-05-05")
    assert stale_runs() == [2, 6, 8]
    add_rain(store, records, "2010-05-05")
    assert stale_runs() == [1, 2, 3, 4, 5, 6, 7, 8]
    store.add(replace(records, stations=replace(records.stations, lon=records.stations.lon + 0.1)), "replace")
    assert stale_runs()[-1] == 9
