import itertools

import numpy as np
import pytest
from isohyet import (
    Network,
    evaluate,
    fit_daily,
)
from isohyet.core.daily import markov
from isohyet.core.daily.generators import wilks
from isohyet.core.daily.simulation import Simulation
from isohyet.core.stats.normal import bivariate_normal_cdf
from isohyet.tests.helpers.daily_models import known_model, one
from isohyet.tests.helpers.support import daily_network
from scipy import stats


def test_bivariate_normal_matches_scipy():
    for h, k, rho in itertools.product([-2, 0, 0.7], [-1, 0, 1.5], [-0.6, 0.3, 0.99]):
        expected = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf([h, k])
        assert bivariate_normal_cdf(*np.array([h, k, rho], float)) == pytest.approx(expected, abs=2e-5)


@pytest.mark.parametrize("chance", [[0.15, 0.6], [0.1, 0.6, 0.3, 0.4]])
def test_wilks_recovers_its_correlations(chance):
    truth = [np.array([[1, a, b], [a, 1, c], [b, c, 1]]) for a, b, c in ((0.9, 0.5, 0.6), (0.6, 0.2, 0.4))]
    chain = markov.MarkovChain(np.tile(chance, (12, 3, 1)) * np.array([1, 0.6, 1.3])[:, None])
    network = one(known_model(chain, 3, wilks.Dependence(*(np.tile(matrix, (12, 1, 1)) for matrix in truth))))
    found = fit_daily(network, "wilks", f"markov{len(chance) // 2}").dependence
    np.testing.assert_allclose([found.occurrence.mean(axis=0), found.amounts.mean(axis=0)], truth, atol=0.025)


def test_the_evaluation_passes_a_true_model_and_fails_a_wrong_one():
    model = fit_daily(daily_network(6, 30), "wilks")
    *others, network = model.simulate(1990, 30, 5, seed=9)
    right = [evaluate(record, model, 39, seed=1) for record in (*others, network)]
    assert sum(len(each.failures()) for each in right) <= 2  # of 85 statistics, by chance
    assert np.mean([each.table()[0].inside.mean() for each in right]) == pytest.approx(0.9, abs=0.03)
    wetter = Network(network.stations, network.dates, network.values * 1.25)
    assert any(
        "mean annual total is too low by" in sentence for sentence in evaluate(wetter, model, 20, seed=1).failures()
    )


@pytest.mark.parametrize("name", ["us_southwest", "trentino", "iran_daily"])
@pytest.mark.parametrize(
    ("occurrence", "transitions"),
    [
        ("markov0", "month"),
        ("markov1", "month"),
        ("markov2", "month"),
        ("markov3", "month"),
        ("markov_bic", "day_of_year"),
    ],
)
def test_markov_models_keep_real_months_and_correlations(real, name, occurrence, transitions):
    network = real(name)
    model = fit_daily(network, "wilks", occurrence, transitions=transitions)
    observed = network.frame()[list(model.stations.ids)]
    simulated = Simulation(model, network.dates[0], 365_242, 1).network().frame()
    for measure in (lambda rain: rain > 0.8, lambda rain: rain * (rain > 0.8)):
        truth, drawn = (
            measure(rain).astype(float).where(rain.notna()).groupby(rain.index.month).mean().to_numpy()
            for rain in (observed, simulated)
        )
        print(name, occurrence, error := np.abs(drawn - truth).mean() / truth.mean())
        assert error < 0.03
    miss = (
        np.corrcoef(simulated.T > 0.8)
        - (observed > 0.8).astype(float).where(observed.notna()).corr(min_periods=365).to_numpy()
    )
    print(name, occurrence, "correlation", error := np.nanmean(np.abs(miss)))
    assert error < 0.02


def test_wilks_on_the_trentino_benchmark(benchmark, fidelity):
    errors = fidelity(benchmark, fit_daily(benchmark, "wilks"))
    print(errors.round(3), errors.mean())
    assert errors.mean() <= 0.15 and errors["corr occurrence"] <= 0.02
