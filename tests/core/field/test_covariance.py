from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.field.covariance import Covariance
from isohyet.core.field.likelihood import Zone, fit_covariance
from isohyet.core.field.places import Places
from isohyet.core.field.ratios import SeasonKriging
from isohyet.core.progress import SILENT
from isohyet.core.spatial.kriging_system import KrigingSystem, Targets

TRUTH = Covariance(
    short=1,
    short_km=20,
    short_climb_km=25,
    long=2,
    long_km=60,
    long_climb_km=10,
    slope=0.5,
    nugget=0.3,
    sampling=0,
    stretch_east=0.3,
    stretch_diagonal=-0.1,
    mean_height_m=1000,
)


def places(count, seed=0):
    random = np.random.default_rng(seed)
    return Places.of(random.uniform(0, 200, (count, 2)), random.uniform(0, 2000, count))


def test_the_covariance_is_the_formula():
    pair = Places.of([[0, 0], [30, 0]], [1500, 2500])
    plain = replace(TRUTH, stretch_east=np.log(2), stretch_diagonal=0)  # 30 km to the east count as 60
    local, regional, rise = np.hypot(60, 25) / 20, np.hypot(60, 10) / 60, 0.5 * 0.5 * 1.5
    expected = (1 + rise / 2) * np.exp(-local) + (2 + rise / 2) * (1 + regional) * np.exp(-regional) + rise
    assert plain.between(pair, pair)[0, 1] == pytest.approx(expected)
    assert plain.between(pair, pair).diagonal() == pytest.approx(plain.variance(pair))


def test_the_derivatives_are_those_of_finite_differences():
    some = places(12)
    weights = np.random.default_rng(1).normal(size=(12, 12))
    weights += weights.T
    for name, derivative in TRUTH.derivatives(some, weights).items():
        value = getattr(TRUTH, name)
        nudged = replace(TRUTH, **{name: value + 1e-6 if "stretch" in name else value * (1 + 1e-6)})
        change = np.vdot(weights, nudged.between(some, some) - TRUTH.between(some, some))
        assert derivative == pytest.approx(change / 1e-6, rel=1e-3), name


def test_a_known_covariance_is_recovered_from_gappy_periods_of_unequal_scale():
    random = np.random.default_rng(2)
    some = places(30)
    some = Places.of(np.vstack([some.xy, some.xy[:15] + 1]), np.tile(some.heights, 2)[:45])  # twins show the nugget
    fields = random.multivariate_normal(np.zeros(45), TRUTH.between(some, some) + 0.3 * np.eye(45), 400)
    fields = fields * random.lognormal(0, 1, (400, 1)) + random.normal(0, 5, (400, 1))
    fields[random.random(fields.shape) < 0.2] = np.nan
    zone = Zone(some, fields[..., None], drift=np.ones(fields.shape), years=np.full(45, np.inf))
    start = replace(TRUTH, short_km=45, nugget=1, slope=0.1, stretch_east=0)
    sds = {"short_km": 1, "nugget": 1, "slope": 1.5, "stretch_east": 0.3}
    found = fit_covariance([zone], start, sds, own_scales=True, progress=SILENT)
    for name in sds:
        assert getattr(found, name) == pytest.approx(getattr(TRUTH, name), rel=0.2), name


@given(st.integers(0, 999), st.floats(0, 0.85))
def test_a_period_with_gaps_is_solved_as_if_those_gauges_did_not_exist(seed, share_missing):
    random = np.random.default_rng(seed)
    gauges, target = places(20, seed), places(1, seed + 1000)
    season = SeasonKriging.of(gauges, TRUTH, noise=random.uniform(0.1, 1, 20))
    values, drift = random.normal(size=(1, 20)), random.uniform(0.5, 2, (1, 20))
    values[0, 2:][random.random(18) < share_missing] = np.nan
    present = ~np.isnan(values[0])
    solved = season.solve(values, drift, leave_one_out=True)

    direct = KrigingSystem(season.matrix[present][:, present], drift[:, present].T).with_values(values[:, present].T)
    to_gauges = TRUTH.between(target, gauges)
    expected = direct.values_at(Targets(to_gauges[:, present], 0, np.array([[1.3]])))
    assert (solved.dual_weights @ to_gauges.T + 1.3 * solved.mean).item() == pytest.approx(expected.item(), abs=1e-8)
    assert 1 / solved.left_out_precision[0, present] == pytest.approx(direct.leave_one_out_errors().variance)
