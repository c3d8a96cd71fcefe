import numpy as np
import pytest
from isohyet.core.seasonal.averaging import fit_signal
from isohyet.core.seasonal.candidates import Candidate
from isohyet.core.seasonal.climate import normal_scores


def candidate(name, values, prior=0.5):
    return Candidate(name, np.array([values, values]), prior)


def test_one_predictor_is_weighed_as_a_gaussian_process_would():
    """The same model in its other form: the years are jointly normal, with the covariance I + g x x'."""
    random = np.random.default_rng(1)
    x = normal_scores(random.standard_normal((31, 1)))[:, 0]
    y = normal_scores(0.5 * x[:-1, None] + random.standard_normal((30, 1)))[:, 0]
    weights, means = [], []
    for g, prior in {0: 0.6, 0.1: 0.4 * 0.6, 0.3: 0.4 * 0.3, 1: 0.4 * 0.1}.items():
        covariance = np.eye(30) + g * np.outer(x[:-1], x[:-1])
        solved = np.linalg.solve(covariance, y)
        weights.append(prior * np.linalg.det(covariance) ** -0.5 * (y @ solved) ** (-29 / 2))
        means.append(g * x[-1] * x[:-1] @ solved)
    weights = np.array(weights) / sum(weights)

    signal = fit_signal(y[:, None], [candidate("x", x)], ages=np.arange(30, 0, -1))
    assert 0.2 < weights[1:].sum() < 0.999
    assert signal.predictors.probability[0] == pytest.approx(weights[1:].sum())
    assert signal.predictors.push[0] == pytest.approx(weights @ means)
    assert signal.at(y[:, None])[0] == pytest.approx(weights @ means + signal.drift)


def test_a_true_predictor_is_found_among_fifty_and_moves_two_regions_apart():
    random = np.random.default_rng(2)
    values = random.standard_normal((50, 61))
    values[7, -1] = 2
    signs = np.repeat([1, -1], 10)
    scores = normal_scores(values[7, :-1, None] * signs + random.standard_normal((60, 20)))
    signal = fit_signal(scores, [candidate(str(at), row) for at, row in enumerate(values)], np.arange(60, 0, -1))
    probability = signal.predictors.probability
    assert probability[7] > 0.99 and probability.drop(7).max() < 0.5
    mean, sd = signal.at(scores)
    least_squares = np.polyval(np.polyfit(values[7, :-1], scores @ signs / 20, 1), 2)
    assert (mean * signs).mean() == pytest.approx(least_squares, rel=0.2)
    assert sd.mean() == pytest.approx(0.5**0.5, abs=0.1)


def test_a_drift_in_the_climate_fades_once_the_records_are_old():
    scores = normal_scores(np.arange(40.0)[:, None])
    fresh, stale = (fit_signal(scores, [], np.arange(40, 0, -1) + gap).drift for gap in (0, 20))
    assert 0.2 < fresh < 0.5 and stale == pytest.approx(fresh / 4)
