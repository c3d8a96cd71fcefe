"""The fit finds again the parameters of the model that drew its record.

The tolerances allow for the scatter between seeds. E is seen on wet days only, so it scatters more than Z.
"""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import fit_daily
from isohyet.tests.helpers.daily_models import known_latent_model, one

PAIRS = np.triu_indices(3, 1)


def of_pairs(matrices):
    return matrices.mean(axis=0)[PAIRS]


@pytest.fixture(scope="module")
def truth():
    return known_latent_model().occurrence


@pytest.fixture(scope="module")
def record():
    return one(known_latent_model(), 600)


@pytest.fixture(scope="module")
def found(record):
    return fit_daily(record).occurrence


def test_the_wet_share_and_the_coupling_are_recovered(truth, found):
    assert found.wet_share.mean(axis=0) == pytest.approx(truth.wet_share[0], abs=0.01)
    assert found.coupling.mean() == pytest.approx(truth.coupling[0], abs=0.02)


@pytest.mark.parametrize(("name", "tolerance"), [("where", 0.02), ("depth", 0.04)])
def test_each_field_is_recovered(truth, found, name, tolerance):
    known, field = getattr(truth, name), getattr(found, name)
    np.testing.assert_allclose(field.lags.mean(axis=1), known.lags[:, 0], atol=tolerance)
    np.testing.assert_allclose(field.month_share.mean(axis=0), known.month_share[0], atol=tolerance)
    np.testing.assert_allclose(of_pairs(field.weather), of_pairs(known.weather), atol=2 * tolerance)
    np.testing.assert_allclose(of_pairs(field.timing), of_pairs(known.timing), atol=2.5 * tolerance)
    assert not field.balance.any()


def test_the_yearly_terms_are_recovered(truth, found):
    assert found.year_share == pytest.approx(truth.year_share, abs=0.01)
    assert found.year_memory == pytest.approx(truth.year_memory, abs=0.12)
    assert of_pairs(found.slow) == pytest.approx(of_pairs(truth.slow), abs=0.06)


def test_months_that_cancel_are_recovered():
    found = fit_daily(one(known_latent_model(year_share=0, cancellation=0.5), 600)).occurrence
    assert not found.year_share.any()
    assert (found.where.balance**2).sum(axis=0).mean() == pytest.approx(0.5, abs=0.15)


def test_scattered_gaps_do_not_bias_the_fit(record, found):
    missing = np.random.default_rng(0).random(record.values.shape) < 0.01
    gappy = fit_daily(replace(record, values=np.where(missing, np.nan, record.values))).occurrence
    assert gappy.where.lags.mean() == pytest.approx(found.where.lags.mean(), abs=0.01)
    assert of_pairs(gappy.where.weather) == pytest.approx(of_pairs(found.where.weather), abs=0.01)
    assert gappy.year_share == pytest.approx(found.year_share, abs=0.003)
