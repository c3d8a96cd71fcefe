"""Forecasts from the annual model, and what it stores."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import (
    InputError,
    fit_annual,
)
from isohyet.tests.helpers.annual import correlated, totals


@given(st.integers(0, 999), st.integers(1, 40), st.floats(0, 0.3), st.floats(0.3, 20))
def test_any_network_gets_an_ordered_forecast_that_is_never_negative(seed, count, gaps, shape):
    random = np.random.default_rng(seed)
    rain = random.gamma(shape, 100 / shape, (25, count)).round()
    rain[random.random(rain.shape) < gaps] = np.nan
    table = fit_annual(totals(rain), min_years=8).forecast(2, 100, seed).table().frame
    quantiles = table.filter(regex=r"p\d\d_mm").to_numpy()
    assert (quantiles >= 0).all() and (np.diff(quantiles) >= 0).all()
    np.testing.assert_allclose(table.p_below + table.p_near + table.p_above, 1)


def test_a_seed_repeats_and_one_is_drawn_without_it():
    model = fit_annual(totals(correlated(20, 3)))
    first = model.forecast()
    np.testing.assert_array_equal(first.members, model.forecast(seed=first.seed).members)
    assert not np.array_equal(first.members, model.forecast().members)
    with pytest.raises(InputError, match="the limit is"):
        model.simulate(100_000, 100_000)


def test_the_stored_keys_are_those_of_the_release():
    stored = json.loads(json.dumps(fit_annual(totals(correlated(20, 3))).to_json()))
    assert " ".join(stored) == (
        "format version method station_ids year_rule period observed_years trend slopes_mm margins origin_scores "
        "origin_unknown a b"
    )
    assert stored["year_rule"] == {"calendar": "gregorian", "start_month": 1}
    assert list(stored["margins"][0]) == ["family", "mean", "sd", "skew", "dry"]


def test_results_cannot_be_changed_and_print_in_one_line():
    model = fit_annual(totals(correlated(20, 3)))
    forecast = model.forecast(seed=1)
    simulation = model.simulate(realizations=2, seed=1)
    for values in (model.a, model.prepared.filled, model.prepared.scores, forecast.members, simulation.values):
        with pytest.raises(ValueError, match="read-only"):
            values[0] = 0
    for result in (model, model.prepared, forecast, simulation):
        assert len(repr(result)) < 200 and "\n" not in repr(result)


def test_the_record_of_a_large_model_grows_only_with_its_gauges():
    model = fit_annual(totals(correlated(20, 300)))
    stored = model.to_json()
    assert len(json.dumps(stored)) < 300 * 250 and stored["lag_correlation"] == model.a[0, 0]
