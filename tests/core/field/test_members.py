"""Members, against kriging's error covariance in closed form, and against gauges that the model never saw."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet.core.field import members as module
from isohyet.core.field.members import Members
from isohyet.core.field.model import Estimate, fit_field
from isohyet.core.field.places import Places
from isohyet.tests.helpers.storms import changed, storm_network

NETWORK = storm_network(16, 10)
HIDDEN = ["03", "06", "09"]


@pytest.fixture(scope="module")
def model():
    given = NETWORK.select([each for each in NETWORK.stations.ids if each not in HIDDEN])
    given = changed(given, slice(3, None), "1990-01-01", "1990-01-10")
    return fit_field(changed(given, slice(None), "1990-01-20"))


class ScoresAsRain:
    def rain_at(self, estimate, error, scores):
        return scores


def scores_of(model, places, periods, count, weather_share):
    ones = np.ones((len(periods), len(places)))
    estimate = Estimate(ones, weather_share * ones, (1 - weather_share) * ones)
    members = Members(model, places, seed=1)
    members._heavy_rain = members._heavy_rain._replace(drawn_mm=[0], factors=[1])
    return members.draw(estimate, np.array(periods), range(count), error_model=ScoresAsRain())


def grid(model, side):
    axes = np.linspace(model.gauges.xy.min(axis=0), model.gauges.xy.max(axis=0), side).T
    return Places.of(np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2))


@pytest.mark.parametrize(("period", "most_knots"), [(0, 2000), (30, 2000), (0, 100)])
def test_scores_are_correlated_as_ordinary_krigings_errors(model, monkeypatch, period, most_knots):
    monkeypatch.setattr(module, "MOST_KNOTS", most_knots)
    season = model.seasons[model.season[period]]
    covariance = replace(season.covariance, short=1, short_km=30, long=1, long_km=20, nugget=0.1)
    season = season.of(model.gauges, covariance, noise=np.full(len(model.gauges), 0.1))
    places = model.with_heights(grid(model, 12))
    present = ~np.isnan(model.records.values[period])
    gauges = season.matrix[np.ix_(present, present)]
    to_places = covariance.between(model.gauges.take(present), places)
    bordered = np.pad(gauges, (0, 1), constant_values=1)
    bordered[-1, -1] = 0
    sides = np.vstack([to_places, np.ones(len(places))])
    errors = covariance.between(places, places) + 0.1 * np.eye(len(places)) - sides.T @ np.linalg.solve(bordered, sides)
    correlation = errors / np.sqrt(np.outer(errors.diagonal(), errors.diagonal()))

    scores = scores_of(replace(model, seasons=[season] * 4), places, [period], 4000, weather_share=1)[:, 0]
    assert scores.std(axis=0) == pytest.approx(1, abs=0.05)
    assert np.abs(np.corrcoef(scores.T) - correlation).mean() < 0.02 < np.abs(correlation).mean() / 3


def test_periods_are_linked_by_the_share_of_the_normals_error(model):
    scores = scores_of(model, grid(model, 2), [40, 41], 3000, weather_share=0.7)
    assert np.mean(scores[:, 0] * scores[:, 1]) == pytest.approx(0.3, abs=0.05)


def test_a_member_honours_the_gauges_whatever_the_pieces_and_the_other_members(model):
    places = Places.of(np.vstack([model.gauges.xy, grid(model, 3).xy]))
    periods = np.arange(80)
    estimate = model.estimate(places, periods, errors=True)
    whole = Members(model, places, seed=5).draw(estimate, periods, range(3))
    observed = model.records.values[periods].astype(np.float32)
    at_gauges = whole[:, :, : len(model.gauges)]
    assert (at_gauges == observed)[:, ~np.isnan(observed)].all()
    assert np.isnan(whole[:, 19]).all() and (np.delete(whole, 19, axis=1) >= 0).all()

    apart = Members(model, places, seed=5)
    for piece in (periods[50:], periods[:7]):
        drawn = apart.draw(Estimate(*(part[piece] for part in estimate)), piece, [2])
        np.testing.assert_array_equal(drawn[0], whole[2, piece])
    other_seed = Members(model, places, seed=6).draw(estimate, periods, [0])
    assert not any(np.array_equal(each, whole[0], equal_nan=True) for each in (whole[1], other_seed[0]))


def test_members_are_as_often_wet_and_as_heavy_as_hidden_gauges(real):
    network = real("us_southwest").between(1978, 2007)
    ids = np.array(network.stations.ids)[np.isnan(network.values).mean(axis=0) < 0.2]
    hidden = network.select(ids[::3])
    model = fit_field(network.select(np.setdiff1d(ids, ids[::3])))
    places = model.places_of(hidden.stations)
    periods = np.arange(len(network.dates))
    members = Members(model, places, seed=1).draw(model.estimate(places, errors=True), periods, range(3))

    def figures(rain):
        rain = np.where(np.isnan(hidden.values), 0, rain)[: 30 * 365]
        return np.mean(rain > 0.8), rain.reshape(30, 365, -1).max(axis=1).mean()

    assert np.mean([figures(member) for member in members], axis=0) == pytest.approx(figures(hidden.values), rel=0.1)
