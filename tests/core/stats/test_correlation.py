import numpy as np
import pandas as pd
import pytest
from isohyet.core.stats.correlation import (
    SCORE_NODES,
    nearest_correlation,
    pairwise_correlation,
    score_correlation,
    symmetric_power,
)


def test_pairwise_correlation_matches_pandas_and_is_repaired():
    random = np.random.default_rng(3)
    x = random.normal(size=(25, 12)) + random.normal(size=(25, 1))
    x[random.random(x.shape) < 0.35] = np.nan
    r, _ = pairwise_correlation(x)
    np.testing.assert_allclose(r, pd.DataFrame(x).corr(), atol=1e-10)
    repaired, moved = nearest_correlation(r)
    assert np.linalg.eigvalsh(r)[0] < 0 < np.linalg.eigvalsh(repaired)[0]
    assert 0 < moved < 0.1
    # Higham's (2002) worked example.
    nearest, _ = nearest_correlation(np.array([[1.0, 1, 0], [1, 1, 1], [0, 1, 1]]))
    assert nearest[0, 1:] == pytest.approx([0.7607, 0.1573], abs=1e-3)


def test_score_correlation_matches_the_closed_form_for_lognormals():
    sigma = np.array([0.3, 0.8])
    quantiles = np.exp(np.outer(sigma, SCORE_NODES))
    rain_correlation = np.expm1(0.6 * np.outer(sigma, sigma)) / np.sqrt(np.outer(*[np.expm1(sigma**2)] * 2))
    np.testing.assert_allclose(score_correlation(rain_correlation, quantiles), [[1, 0.6], [0.6, 1]], atol=1e-4)


def test_symmetric_powers_are_the_root_and_the_inverse():
    covariance = np.cov(np.random.default_rng(0).normal(size=(4, 30)))
    root = symmetric_power(covariance, 0.5)
    np.testing.assert_allclose(root @ root, covariance)
    np.testing.assert_allclose(symmetric_power(covariance, -1), np.linalg.inv(covariance))
