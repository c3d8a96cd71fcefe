"""Point, window and block kriging against closed forms, the textbook's equations and each other."""

import numpy as np
import pytest
import shapely
from isohyet import PointValues, Region, Variogram
from isohyet.core.spatial.areal import fit_areal
from isohyet.core.spatial.kriging import Kriging
from isohyet.core.spatial.kriging_system import KrigingSystem, Targets, drift_basis, solve_each
from isohyet.core.spatial.window import WindowKriging
from scipy.spatial.distance import cdist

MODELS = ["spherical", "exponential", "gaussian", "linear"]


def gauges(count=15):
    random = np.random.default_rng(3)
    return random.uniform(0, 100, (count, 2)), random.gamma(9, 40, (count, 2)), random.uniform(0, 2, count)


def test_two_gauges_have_the_closed_form():
    """With correlation r between them and a, b to the target, w = (1 ± (a - b) / (1 - r)) / 2."""
    r, a, b = 0.3, 0.7, 0.4
    covariance = np.array([[1, r], [r, 1]])
    targets = Targets(np.array([[a, b]]), 1.0, drift_basis(1))
    weights = (1 + np.array([1, -1]) * (a - b) / (1 - r)) / 2
    variance = 1 - (a + b) + (1 + r) / 2 - (a - b) ** 2 / (2 * (1 - r))
    for solution in (
        KrigingSystem(covariance, drift_basis(2)).solve(targets),
        KrigingSystem(covariance, drift_basis(2), offset=7).solve(targets),
        solve_each(covariance[None], targets, drift_basis(2)),
    ):
        np.testing.assert_allclose(solution.weights[0], weights)
        np.testing.assert_allclose(solution.variance, variance)


def test_simple_kriging_on_a_line_uses_only_the_nearest_gauge():
    """An exponential covariance in one dimension is Markov, so the nearest gauge screens those behind it."""
    km = np.array([1.0, 2, 5])
    solution = solve_each(np.exp(-np.abs(km[:, None] - km))[None], Targets(np.exp(-km)[None], 1.0))
    np.testing.assert_allclose(solution.weights[0], [np.exp(-1), 0, 0], atol=1e-12)
    np.testing.assert_allclose(solution.variance, 1 - np.exp(-2))


def test_a_linear_variogram_interpolates_a_line_as_a_brownian_bridge():
    xy, rain = np.array([[0.0, 0], [10, 0], [50, 0]]), np.array([[100.0], [200], [0]])
    variogram, target = Variogram("linear", 0, 3, 1), np.array([[4.0, 0]])
    for solver in (Kriging(xy, rain, variogram), WindowKriging(xy, rain, variogram, None, 2)):
        (batch,) = solver.prediction_batches(target)
        assert (batch.values[0, 0], batch.variance[0]) == pytest.approx((140, 2 * 3 * 4 * 6 / 10))


@pytest.mark.parametrize("offset", [0, 5])
def test_the_factorised_and_the_stacked_equations_agree_for_any_weighted_sum(offset):
    xy, rain, height = gauges()
    covariance, basis = np.exp(-cdist(xy, xy) / 30), drift_basis(15, height)
    sums = np.random.default_rng(0).uniform(0, 1, (4, 5))  # of the last five gauges, from the first ten
    targets = Targets(sums @ covariance[10:, :10], np.diag(sums @ covariance[10:, 10:] @ sums.T), sums @ basis[10:])
    system = KrigingSystem(covariance[:10, :10], basis[:10], offset=offset)
    stacked = solve_each(np.tile(covariance[:10, :10], (4, 1, 1)), targets, basis[:10])
    solution = system.solve(targets)
    np.testing.assert_allclose(solution.weights, stacked.weights, atol=1e-10)
    np.testing.assert_allclose(solution.variance, stacked.variance)
    prediction = system.with_values(rain[:10]).predict(targets)
    np.testing.assert_allclose(prediction.values.T, stacked.weights @ rain[:10])
    np.testing.assert_allclose(prediction.variance, stacked.variance)


@pytest.mark.parametrize("model", MODELS)
def test_a_window_of_all_the_other_gauges_is_global_kriging(model):
    xy, rain, _ = gauges()
    variogram = Variogram(model, 50, 900, 60, azimuth=30, range_ratio=2)
    window = WindowKriging(xy, rain, variogram, None, 14).leave_one_out()
    whole = Kriging(xy, rain, variogram).leave_one_out()
    np.testing.assert_allclose(window.values, whole.values)
    np.testing.assert_allclose(window.variance, whole.variance)


@pytest.mark.parametrize("model", MODELS)
def test_block_kriging_is_the_mean_of_point_kriging_over_the_block(model):
    xy, rain, _ = gauges()
    variogram = Variogram(model, 50, 900, 20)
    areas = {"basin": Region.of([shapely.box(2e4, 3e4, 6e4, 8e4)])}
    fitted = fit_areal(PointValues.of(*(1000 * xy.T), rain), areas, variogram=variogram)
    points = Kriging(xy, rain, variogram).predict(fitted.blocks.points[0])
    np.testing.assert_allclose(fitted.estimate().kriged[:, 0], points.values.mean(axis=1), rtol=1e-6)
    assert 0 < fitted.variances[0] < points.variance.mean()


def test_covariances_that_no_field_can_have_are_refused():
    with pytest.raises(np.linalg.LinAlgError):
        KrigingSystem(np.array([[1.0, 2], [2, 1]]), drift_basis(2))
