"""Daily rain that follows the forecast of a season."""

import numpy as np
import pandas as pd
import pytest
from isohyet import AnnualTargets, ForecastSimulation, InputError, fit_daily, save_model
from isohyet.core.daily.forecast_rain import FIELDS, PERCENTILES
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.support import said

DEPTHS = np.array([20, 25, 35, 50, 70, 95, 110])


@pytest.fixture(scope="module")
def network():
    return sample_network(3, 20)


def season_table(network, months="12, 1, 2", start_month=3):
    rows = [[station_id, 2030, "gregorian", start_month, *DEPTHS] for station_id in network.stations.ids]
    return pd.DataFrame(rows, columns=FIELDS).assign(months=months)


def test_the_season_follows_the_forecast_and_the_other_months_are_the_models(network):
    model = fit_daily(network)
    simulation = ForecastSimulation(model, AnnualTargets.of(season_table(network)), realizations=200, seed=1)
    years = [each.frame() for each in simulation.networks(range(1, 201))]
    assert [str(day.date()) for day in years[0].index[[0, -1]]] == ["2029-03-01", "2030-02-28"]
    winters = np.array([year["2029-12":].sum() for year in years])
    np.testing.assert_allclose(np.percentile(winters, PERCENTILES, axis=0).T, np.tile(DEPTHS, (3, 1)), rtol=0.03)

    free = next(model.simulate(2001, 500, seed=2)).frame()
    usual = free.groupby(free.index.month).sum() / 500
    assert winters.mean() < 0.7 * usual.loc[[12, 1, 2]].sum().mean()
    assert np.mean([year[:"2029-11"].sum() for year in years]) == pytest.approx(usual.loc[3:11].sum().mean(), rel=0.08)
    assert said(simulation, "December 2029 to February 2030 follow the forecast")


def test_a_model_needs_only_the_months_of_the_season(network):
    model = fit_daily(network, months=[12, 1, 2, 3])
    rain = ForecastSimulation(model, AnnualTargets.of(season_table(network)), years=2, seed=1).network().frame()
    assert set(rain.dropna().index.month) == {12, 1, 2, 3}
    with pytest.raises(InputError, match="Fit it on the forecast's months"):
        ForecastSimulation(model, AnnualTargets.of(season_table(network, "10, 11, 12", 1)))


@pytest.mark.parametrize("months", ["winter", "12, 13", ["1", "2", "2"], ["2", None, "2"]])
def test_months_that_are_not_one_season_are_refused(network, months):
    with pytest.raises(InputError, match="Give the points of one season"):
        AnnualTargets.of(season_table(network, months))


def test_the_toolbox_reads_a_season_of_one_month_from_a_table(toolbox, network, tmp_path):
    save_model(fit_daily(network), tmp_path / "model.json")
    season_table(network, "1", 2).to_csv(tmp_path / "season.csv", index=False)
    given = {"MODEL": str(tmp_path / "model.json"), "FORECAST": str(tmp_path / "season.csv"), "REALIZATIONS": 100}
    rain = pd.read_csv(toolbox.run("simulate_daily", OUTPUT="TEMPORARY_OUTPUT", **given)["OUTPUT"])
    januaries = rain[rain.date >= "2030-01"].groupby("realization")["001"].sum()
    assert januaries.median() == pytest.approx(50, rel=0.02)
