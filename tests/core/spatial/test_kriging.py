import numpy as np
import pandas as pd
import pykrige
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import Variogram
from isohyet.core.spatial.kriging import Kriging
from isohyet.tests.helpers.fields import field


def test_a_fixed_variogram_matches_gstat(shared):
    gauges, expected = (pd.read_csv(shared / "reference" / f"sic97_{name}.csv") for name in ("obs", "validation_gstat"))
    solver = Kriging(
        gauges[["x", "y"]].to_numpy() / 1000,
        gauges[["rainfall"]].to_numpy(float),
        Variogram("spherical", 500, 15000, 80),
    )
    prediction, variance = solver.predict(expected[["x", "y"]].to_numpy() / 1000)
    np.testing.assert_allclose(prediction[0], expected.pred_fixed, rtol=1e-6)
    np.testing.assert_allclose(variance, expected.var_fixed, rtol=1e-6)


@pytest.mark.parametrize("drift", [False, True])
@pytest.mark.parametrize(
    ("model", "theirs"),
    [
        ("spherical", {"psill": 900, "range": 60, "nugget": 50}),
        ("exponential", {"psill": 900, "range": 60, "nugget": 50}),
        ("gaussian", {"psill": 900, "range": 60 * 7 / 4 / 3**0.5, "nugget": 50}),
        ("linear", {"slope": 15, "nugget": 50}),
    ],
)
def test_a_fixed_variogram_matches_pykrige(model, theirs, drift):
    random = np.random.default_rng(1)
    xy, rain, height = random.uniform(0, 100, (40, 2)), random.gamma(9, 40, 40), random.uniform(0, 2000, 40)
    targets, heights = (
        np.vstack([random.uniform(-20, 120, (200, 2)), xy[:2]]),
        np.append(random.uniform(0, 2000, 200), height[:2]),
    )
    terms = {"drift_terms": ["specified"], "specified_drift": [height]} if drift else {}
    reference = pykrige.UniversalKriging(*xy.T, rain, model, theirs, **terms)
    expected = reference.execute("points", *targets.T, specified_drift_arrays=[heights] if drift else None)
    solver = Kriging(xy, rain[:, None], Variogram(model, 50, 900, 60), height if drift else None)
    prediction, variance = solver.predict(targets, heights if drift else None)
    np.testing.assert_allclose(prediction[0], expected[0], rtol=1e-6)
    np.testing.assert_allclose(variance, expected[1], rtol=1e-6, atol=1e-7)


@given(st.integers(0, 999), st.integers(5, 25), st.sampled_from(["spherical", "exponential", "linear"]))
def test_leave_one_out_equals_leaving_one_out(seed, count, model):
    random = np.random.default_rng(seed)
    xy, rain, height = (
        random.uniform(0, 100, (count, 2)),
        random.gamma(9, 40, (count, 1)),
        random.uniform(0, 900, count),
    )
    variogram = Variogram(model, 10, 500, 50)
    predicted, variance = Kriging(xy, rain, variogram, height).leave_one_out()
    expected = Kriging(xy[1:], rain[1:], variogram, height[1:]).predict(xy[:1], height[:1])
    assert (predicted[0, 0], variance[0]) == pytest.approx((expected[0][0, 0], expected[1][0]), rel=1e-6)


def test_a_given_direction_matches_pykrige():
    km, rain = field(Variogram("spherical", 1, 100, 40), 30)
    theirs = pykrige.OrdinaryKriging(
        *km.T, rain, "spherical", {"psill": 100, "range": 80, "nugget": 5}, anisotropy_scaling=3, anisotropy_angle=60
    ).execute("points", *(km.T + 3))
    ours = Kriging(km, rain[:, None], Variogram("spherical", 5, 100, 80, 30, 3)).predict(km + 3)
    np.testing.assert_allclose([ours[0][0], ours[1]], theirs, rtol=1e-6)
