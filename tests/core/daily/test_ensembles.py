import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from isohyet import (
    AnnualTargets,
    Cluster,
    ForecastSimulation,
    InputError,
    YearRule,
    apply_scenario,
    assess_risk,
    fit_annual,
    fit_daily,
    save_model,
)
from isohyet.core.cli.main import main
from isohyet.core.daily.forecast_rain import FIELDS, PERCENTILES
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.support import Place, said

TEMPORARY = "TEMPORARY_OUTPUT"


@pytest.fixture(scope="module")
def model():
    return fit_daily(sample_network(5, 30))


def climate(model, months=range(1, 13)):
    rain = next(model.simulate(2001, 2000, seed=1)).frame()
    rain = rain[rain.index.month.isin(months)]
    return np.array([rain.mean(), (rain > 0).mean(), rain[rain > 0].std() / rain[rain > 0].mean()]).mean(axis=1)


@pytest.mark.parametrize(
    "fitting", [{}, {"method": "wilks"}, {"method": "wilks", "occurrence": "markov2", "amounts": "piecewise"}]
)
def test_each_factor_moves_its_own_statistic_alone(real, fitting):
    model = fit_daily(real("us_southwest").select(real("us_southwest").stations.ids[:4]), **fitting)
    usual = climate(model)
    for at, name in enumerate(("total", "wet_days", "variability")):
        for factor in (0.8, 1.2):
            moved = climate(apply_scenario(model, **{name: factor})) / usual
            print(name, factor, moved.round(4))
            np.testing.assert_allclose(moved, np.where(np.arange(3) == at, factor, 1), rtol=0.02)


def test_twelve_factors_start_in_january_and_impossible_ones_are_refused(model):
    changed = apply_scenario(model, [0.5] + [1] * 11)
    assert [climate(changed, [month])[0] / climate(model, [month])[0] for month in (1, 2)] == pytest.approx(
        [0.5, 1], abs=0.01
    )
    for factors, words in [
        ({"wet_days": 6}, "every day would be wet"),
        ({"total": 0.05}, "wet threshold"),
        ({"variability": 9}, "scattered"),
        ({"total": -1}, "between"),
        ({"total": [1, 1]}, "or twelve"),
    ]:
        with pytest.raises(InputError, match=words):
            apply_scenario(model, **factors)


def test_daily_rain_follows_a_real_forecast(real):
    network = real("us_southwest").between(1961, 2000)
    network, water_year = network.select(network.stations.ids[:12]), YearRule(start_month=10)
    table = fit_annual(network.annual_totals(water_year)).forecast(members=1000, seed=1).table().frame
    table[FIELDS[4:]] *= 0.6
    model = fit_daily(network)
    simulation = ForecastSimulation(model, AnnualTargets.of(table), 2, 200, seed=1)
    rain = np.array([each.values for each in simulation.networks(range(1, 201))])
    assert str(simulation.first_day) == f"{table.year[0] - 1}-10-01" and not ((rain > 0) & (rain <= 0.8)).any()
    at = model.stations.positions(table.station_id)
    miss = (
        np.percentile(rain[:, :365, at].sum(axis=1), [10, 50, 90], axis=0).T
        / table[["p10_mm", "p50_mm", "p90_mm"]].to_numpy()
        - 1
    )
    print(np.abs(miss).max())
    assert np.abs(miss).max() < 0.05
    assert (rain[:, :365] > 0).mean() < 0.9 * (rain[:, 365:] > 0).mean()  # a dry year has fewer wet days


def test_a_gauge_outside_the_forecast_follows_its_neighbour_and_bad_forecasts_are_refused(model):
    table = pd.DataFrame([["001", 2030, "gregorian", 1, *(100 + PERCENTILES / 10)]], columns=FIELDS)
    simulation = ForecastSimulation(model, AnnualTargets.of(table), realizations=20, seed=1)
    totals = np.mean([each.values.sum(axis=0) for each in simulation.networks(range(1, 21))], axis=0)
    usual = 365.25 * next(model.simulate(years=500, seed=1)).values.mean(axis=0)
    assert (totals < 0.75 * usual).all()
    assert totals[0] == pytest.approx(105, abs=2) and said(simulation, "Not in the forecast")
    for broken in (
        table.drop(columns="p50_mm"),
        table.assign(p50_mm=1),
        table.assign(year="soon"),
        pd.concat([table, table]),
    ):
        with pytest.raises(InputError, match="forecast"):
            AnnualTargets.of(broken)


@pytest.mark.parametrize("fitting", [{}, {"method": "wilks"}, {"months": [1, 2, 11, 12]}])
def test_risk_equals_that_of_the_written_ensemble(fitting, monkeypatch):
    monkeypatch.setattr("isohyet.core.daily.generators.latent.sampler._BLOCK_SITE_YEARS", 1)
    monkeypatch.setattr("isohyet.core.daily.generators.published_sampler._BLOCK_CELLS", 1)
    simulation = fit_daily(sample_network(3, 20), **fitting).simulation(2001, 60, 5)
    found = assess_risk(simulation, 2, range(2, 121), [1, 4, 10], [1, 3], np.array([[0.5], [0.5], [0]])).table
    yearly = []
    for network in simulation.networks([1, 2]):
        rain = network.frame().assign(area=np.rint(np.rint(10 * network.values[:, :2]).mean(axis=1)) / 10)
        dry, rain, year = rain <= 0.8, rain.fillna(0), rain.index.year
        each = {
            f"max_{days}d_{{}}y_mm": rain.rolling(days, min_periods=1).sum().groupby(year).max() for days in (1, 4, 10)
        }
        each["dry_spell_{}y_days"] = dry.apply(lambda days: days.groupby((~days).cumsum()).cumsum()).groupby(year).max()
        yearly.append(each | {f"drought_{n}yr_{{}}y_mm": rain.groupby(year).sum().rolling(n).mean() for n in (1, 3)})
    for name in yearly[0]:
        rare = 1 / np.arange(2, 121)
        expected = pd.concat([each[name] for each in yearly]).quantile(rare if "drought" in name else 1 - rare)
        np.testing.assert_allclose(found[[name.format(period) for period in range(2, 121)]].T, expected, atol=1e-6)


def test_the_stated_error_is_the_spread_between_seeds(model):
    tables = pd.concat([assess_risk(model.simulation(1, 400, seed), 1, [20], [1], [3]).table for seed in range(25)])
    for level in ("max_1d_20y{}_mm", "dry_spell_20y{}_days", "drought_3yr_20y{}_mm"):
        spread = tables.groupby(level=0)[level.format("")].std().mean()
        assert tables[level.format("_se")].mean() / spread == pytest.approx(1, abs=0.3)


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, processes=True, dashboard_address=None, host="127.0.0.1"
    ) as running:
        yield running


def test_one_seed_gives_the_same_result_on_a_cluster_that_loses_a_worker(model, cluster, tmp_path):
    save_model(model, path := tmp_path / "model.json")
    for name, where in (("here", "--threads=1"), ("there", f"--scheduler={cluster.scheduler_address}")):
        given = [str(path), "--years=30", "--realizations=6", "--seed=3", where]
        assert (
            main(["simulate", *given, f"--out={tmp_path / name / 'rain.csv'}"])
            == 0
            == main(["risk", *given, f"--out={tmp_path / name}"])
        )
    for file in ("rain.csv", "risk.csv"):
        assert (tmp_path / "here" / file).read_bytes() == (tmp_path / "there" / file).read_bytes()

    simulation, victim = model.simulation(1, 300, 3), cluster.workers[0].process.process
    drawn = simulation.networks(range(1, 13), Cluster(cluster.scheduler_address))
    first = next(drawn)
    victim.kill()
    ours, theirs = simulation.networks(range(1, 13), 1), [first, *drawn]
    np.testing.assert_array_equal(*([each.values for each in side] for side in (ours, theirs)))
    assert not victim.is_alive()
    address = cluster.scheduler_address
    cluster.close()
    with pytest.raises(InputError, match="No Dask scheduler answers"):
        next(simulation.networks([1], Cluster(address, 0.5)))


def test_scenario_forecast_and_risk_in_the_toolbox(toolbox, sample, tmp_path):
    stations = toolbox.imported(sample, place := Place.new(tmp_path), YEAR_START_MONTH=10)
    model = toolbox.run("fit_daily_model", STATIONS=stations, MODEL=TEMPORARY)["MODEL"]
    fitted = Path(model).read_bytes()
    drier = toolbox.run("apply_scenario", MODEL=model, TOTAL_FACTOR=0.8, OUTPUT=TEMPORARY)
    assert json.loads(Path(drier["OUTPUT"]).read_text())["run_id"] == drier["RUN_ID"]
    given = {
        "REGION": sample["region"],
        "YEARS": 200,
        "SEED": 1,
        **dict.fromkeys(["OUTPUT", "AREAS", "REPORT"], TEMPORARY),
    }
    usual, changed = (toolbox.run("assess_risk", MODEL=each, **given) for each in (model, drier["OUTPUT"]))
    (basin,), (dry_basin,) = (toolbox.rows(each["AREAS"]) for each in (usual, changed))
    assert dry_basin["mean_annual_mm"] / basin["mean_annual_mm"] == pytest.approx(0.8, abs=0.01)
    assert basin["max_1d_100y_mm"] < np.mean(place.sql("SELECT max_1d_100y_mm FROM risk_results WHERE run_id = 3"))
    assert (
        toolbox.run("krige_isohyets", INPUT=usual["OUTPUT"], FIELD="max_5d_100y_mm", PIXEL_SIZE=9000, RASTER=TEMPORARY)[
            "AREAL_MEAN"
        ]
        > 0
    )
    assert Path(model).read_bytes() == fitted
    assert "cannot show a 100-year" in toolbox.fails("assess_risk", MODEL=model, YEARS=5, OUTPUT=TEMPORARY)

    forecast = toolbox.run("forecast_annual", STATIONS=stations, OUTPUT=TEMPORARY)["OUTPUT"]
    rain = pd.read_csv(
        toolbox.run("simulate_daily", MODEL=drier["OUTPUT"], FORECAST=forecast, REALIZATIONS=100, OUTPUT=TEMPORARY)[
            "OUTPUT"
        ]
    )
    assert rain.groupby("realization")["001"].sum().median() == pytest.approx(
        toolbox.rows(forecast)[0]["p50_mm"], rel=0.01
    )


def test_what_makes_a_result_doubtful_is_said(model):
    table = pd.DataFrame([["001", 2030, "gregorian", 1, *(9000 + PERCENTILES)]], columns=FIELDS)
    simulation = ForecastSimulation(apply_scenario(model, 0.8), AnnualTargets.of(table), seed=1)
    assert said(simulation, "override those of the model's scenario") and said(simulation, "scaled far")
    risk = assess_risk(replace(model, period=(2001, 2004)).simulation(years=5, seed=1), 20)
    assert said(risk, "rests on 4 years") and said(risk, "cuts long dry spells short")
