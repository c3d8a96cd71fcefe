"""Sums of the model's periods, and the normals of some years."""

import numpy as np
import pytest
from isohyet import YearRule
from isohyet.core.field.climate import fit_climate
from isohyet.core.field.model import fit_field
from isohyet.core.field.period_normals import normals_of_years
from isohyet.core.field.totals import completed_records, fit_total_errors, left_out_totals, totals_at
from isohyet.tests.helpers.made_up import changed, monthly_network

YEARS = list(np.arange(360).reshape(30, 12))


@pytest.fixture(scope="module")
def network():
    return monthly_network(30, 70)


@pytest.fixture(scope="module")
def model(network):
    return fit_field(changed(network, slice(0, 6), 0, np.nan).select(network.stations.ids[:30]))


def test_yearly_totals_have_true_errors_at_hidden_gauges(network, model):
    errors = fit_total_errors(model, YEARS)
    totals = totals_at(model, model.places_of(network.stations.take(np.arange(30, 70))), YEARS, errors=errors)
    truth = network.values[:, 30:].reshape(30, 12, -1).sum(axis=1)
    low, high = errors.interval(totals)
    assert 0.84 < np.mean((low <= truth) & (truth <= high)) < 0.96
    assert np.sqrt(np.mean(totals.error**2)) == pytest.approx(np.sqrt(np.mean((totals.rain - truth) ** 2)), rel=0.2)


def test_overlapping_groups_are_summed_alike_in_any_pieces(network, model):
    places = model.places_of(network.stations.take(np.arange(28, 33)))
    groups = [np.arange(10, 15), np.arange(12, 40), np.array([300])]
    months = model.estimate(places).rain
    totals = totals_at(model, places, groups, most_values=15)
    np.testing.assert_allclose(totals.rain, [months[group].sum(axis=0) for group in groups], rtol=1e-4)


def test_a_gap_is_completed_but_is_not_left_out(network, model):
    left_out = left_out_totals(model, YEARS[:1])
    assert left_out.share[0, :2].tolist() == [0.5, 1]
    assert left_out.observed[0, 0] == pytest.approx(network.values[6:12, 0].sum())
    completed = completed_records(model, YEARS[0], errors=True)
    np.testing.assert_allclose(completed.rain[:6, 0], network.values[:6, 0], rtol=0.3)
    np.testing.assert_array_equal(completed.rain[6:], network.values[6:12, :30])
    assert (completed.error[:6, 0] > 0).all() and not completed.error[6:].any()


def test_the_normals_of_parts_of_the_record_average_to_those_of_the_whole():
    whole = monthly_network(30, 12, forcing=np.repeat([0.5, -0.5], 15))
    climate = fit_climate(changed(whole, slice(0, 180), 0, np.nan))
    early, late = (normals_of_years(climate, YearRule(), *years) for years in ((None, 1974), (1975, None)))
    np.testing.assert_allclose((early + late) / 2, climate.normals, rtol=1e-6)
    np.testing.assert_allclose(late.sum(axis=0), whole.values[180:].sum(axis=0) / 15)
    assert early[:, 0].sum() == pytest.approx(whole.values[:180, 0].sum() / 15, rel=0.04)
