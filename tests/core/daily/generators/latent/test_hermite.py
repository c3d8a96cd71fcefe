"""The closed-form covariances of two days, against Monte Carlo that uses the definitions alone."""

import numpy as np
import pytest
from isohyet.core.daily.amounts import Amount, by_moments
from isohyet.core.daily.generators.latent.hermite import (
    covariance_polynomial,
    daily_variance,
    rain_coefficients,
    wet_coefficients,
)
from isohyet.core.stats.polynomials import polyval
from scipy import special, stats

SHARES = np.array([0.15, 0.4])
AMOUNTS = [Amount("gamma", 0.8, 9), by_moments("extended_pareto", 6, 1.2)]
THRESHOLD = 0.8


def correlated_normals(random, correlation):
    first, other = random.standard_normal((2, 500_000))
    return np.array([first, correlation * first + np.sqrt(1 - correlation**2) * other])


def rain_by_definition(z, e, share, amount, coupling):
    """Each wet day takes the quantile of its rank in V."""
    wet = z > -special.ndtri(share)
    v = coupling * z[wet] + np.sqrt(1 - coupling**2) * e[wet]
    rain = np.zeros(len(z))
    rain[wet] = THRESHOLD + amount.at_scores(special.ndtri((stats.rankdata(v) - 0.5) / len(v)))
    return rain


@pytest.mark.parametrize("rho", [-0.4, 0, 0.5, 0.95])
def test_the_covariance_of_wet_days_is_that_of_the_bivariate_normal(rho):
    first, second = wet_coefficients(SHARES)
    both_wet = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf(special.ndtri(SHARES))
    covariance = polyval(covariance_polynomial(first * second, 0.0), rho)
    assert covariance == pytest.approx(both_wet - SHARES.prod(), abs=2e-4)


def test_the_series_of_wet_days_loses_no_variance():
    assert daily_variance(wet_coefficients(SHARES)) == pytest.approx(SHARES * (1 - SHARES))


@pytest.mark.parametrize(
    ("rho_z", "rho_e", "coupling"), [(0.8, 0.5, 0.6), (0.4, 0.9, 0), (0.9, -0.3, 0.9), (0, 0.8, 0.3)]
)
def test_the_covariances_of_rain_match_monte_carlo(rho_z, rho_e, coupling):
    random = np.random.default_rng(1)
    z = correlated_normals(random, rho_z)
    e = correlated_normals(random, rho_e)
    rain = [rain_by_definition(z[at], e[at], SHARES[at], AMOUNTS[at], coupling) for at in range(2)]

    coefficients = rain_coefficients(SHARES, AMOUNTS, threshold=THRESHOLD, coupling=coupling)
    variance = daily_variance(coefficients)
    covariance = polyval(covariance_polynomial(coefficients[0] * coefficients[1], rho_z), rho_e)
    assert variance == pytest.approx(np.var(rain, axis=1), rel=0.015)
    assert covariance / np.sqrt(variance.prod()) == pytest.approx(np.corrcoef(rain)[0, 1], abs=0.008)

    # The first day's rain with the second's being wet, from which the coupling is fitted.
    in_z = coefficients[0, :, 0]
    with_wet = polyval(in_z * wet_coefficients(SHARES)[1, 0, : len(in_z)], rho_z)
    assert with_wet == pytest.approx(np.cov(rain[0], rain[1] > 0)[0, 1], abs=0.012)
