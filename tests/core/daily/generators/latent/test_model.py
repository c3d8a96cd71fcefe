import numpy as np
import pytest
from isohyet.core.daily.depths import SCORE_GRID
from isohyet.core.daily.generators.latent.model import amount_scores, autocorrelations, autoregression, balanced
from isohyet.tests.helpers.daily_models import AMOUNT, THRESHOLD, known_latent_model, one
from scipy import signal, special


def test_the_autoregression_has_variance_one_and_its_correlations():
    phi1, phi2, shock_sd = autoregression(np.array([0.5, 0.1]))
    response = signal.lfilter([shock_sd], [1, -phi1, -phi2], signal.unit_impulse(200))
    covariances = [response[lag:] @ response[: 200 - lag] for lag in range(7)]
    assert covariances[:3] == pytest.approx([1, 0.5, 0.1])
    assert covariances[1:] == pytest.approx(autocorrelations(0.5, phi2, lags=6))


def test_balanced_terms_keep_their_variance_and_their_sum_loses_some():
    balance = np.linspace(0.1, 0.3, 12)[:, None]
    weights = balanced(np.eye(12), balance)  # of each month's term on each u
    assert (weights**2).sum(axis=1) == pytest.approx(1)
    assert (weights.sum(axis=0) ** 2).sum() < 0.5 * 12


def test_amount_scores_are_standard_normal_among_wet_days():
    z, e = np.random.default_rng(0).standard_normal((2, 400_000))
    v = (0.8 * z + 0.6 * e)[z > -special.ndtri(0.3)]
    scores = np.interp(v, SCORE_GRID, amount_scores(np.array([0.3]), 0.8)[0])
    assert np.quantile(scores, special.ndtr([-2, -1, 0, 1, 2])) == pytest.approx([-2, -1, 0, 1, 2], abs=0.02)


def test_drawn_depths_follow_their_distribution_and_are_heavier_amid_a_storm():
    rain = one(known_latent_model(), 500).values
    wet = rain > 0
    scores = np.array([-1.0, 0, 1, 2])
    assert wet.mean(axis=0) == pytest.approx([0.2, 0.3, 0.4], abs=0.01)
    assert np.quantile(rain[wet], special.ndtr(scores)) == pytest.approx(THRESHOLD + AMOUNT.at_scores(scores), rel=0.04)
    assert rain[wet.all(axis=1), 2].mean() > 1.3 * rain[wet[:, 2] & ~wet[:, 1], 2].mean()
