from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import InputError, Network, Stations, YearRule, fit_field
from isohyet.core.field.places import Places
from isohyet.core.sample.fields import synthetic_months
from isohyet.tests.helpers.hidden_gauges import PERIOD_BY_PERIOD, inside_90, rmse, scores_of

SAMPLE = synthetic_months(90, 25)
GIVEN = SAMPLE.observed.select(SAMPLE.observed.stations.ids[:50])
HIDDEN = SAMPLE.whole.select(SAMPLE.whole.stations.ids[50:])


def at_hidden(network, **options):
    model = fit_field(network, **options)
    return model, model.estimate(model.places_of(HIDDEN.stations), errors=True)


@pytest.mark.parametrize("use_heights", [True, False])
def test_the_stated_errors_are_the_true_ones(use_heights):
    model, estimate = at_hidden(GIVEN, use_heights=use_heights)
    assert rmse(estimate.error) / rmse(estimate.rain - HIDDEN.values) == pytest.approx(1, abs=0.1)
    assert 0.86 < inside_90(model, estimate, HIDDEN.values) < 0.94


def test_the_terrain_gives_the_normals():
    def error(use_heights):
        model = fit_field(GIVEN, use_heights=use_heights)
        normals = model.normals_at(model.places_of(HIDDEN.stations)).monthly.sum(axis=0)
        return rmse(normals * 25 / HIDDEN.values.sum(axis=0) - 1)

    assert error(True) < 0.03 < 0.06 < error(False)


@pytest.mark.parametrize(("plateau_mm", "least_mm"), [(25, 270), (250, 3300)])
def test_a_peak_above_all_gauges_may_be_wetter_than_they_are_but_is_no_desert(plateau_mm, least_mm):
    random = np.random.default_rng(1)
    heights = random.permutation(np.linspace(0, 1000, 36))
    lon, lat = np.mgrid[:6, :6].reshape(2, -1) / 10
    stations = Stations.of(range(36), lon=50 + lon, lat=36 + lat, elevation=heights)
    wetness = random.gamma(40, 1 / 40, (120, 1)) * random.gamma(100, 1 / 100, (120, 36))
    rain = 100 * (plateau_mm / 100) ** (heights / 1000) * wetness
    model = fit_field(Network(stations, np.arange("1990", "2000", dtype="datetime64[M]"), rain, "monthly"))
    peak = Places.of(model.gauges.xy.mean(axis=0, keepdims=True), [3500])
    assert model.normals_at(peak).monthly.sum() > least_mm


def test_a_gauge_is_honoured_and_its_gaps_have_an_error():
    model = fit_field(GIVEN)
    estimate = model.estimate(model.gauges, errors=True)
    observed = ~np.isnan(GIVEN.values)
    np.testing.assert_allclose(estimate.rain[observed], GIVEN.values[observed], rtol=1e-6)
    assert (estimate.error[observed] == 0).all() and (estimate.error[~observed] > 0).all()
    assert (model.normals_at(model.gauges).monthly == model.climate.normals).all()


def test_a_wild_value_and_a_dead_gauge_do_not_spoil_the_map():
    rain = GIVEN.values.copy()
    rain[150, 0], rain[140:220, 5] = 9999, 0
    spoilt, clean = (at_hidden(network)[1].rain for network in (replace(GIVEN, values=rain), GIVEN))
    assert rmse(spoilt - HIDDEN.values) < 1.02 * rmse(clean - HIDDEN.values)
    assert np.abs(spoilt[150] / clean[150] - 1).max() < 0.2


def test_a_period_that_is_dry_at_every_gauge_is_dry_everywhere_and_one_with_no_gauge_is_missing():
    rain = GIVEN.values.copy()
    rain[150], rain[151] = rain[150] * 0, np.nan
    _, estimate = at_hidden(replace(GIVEN, values=rain))
    assert (
        (estimate.rain[150] == 0).all() and np.isnan(estimate.rain[151]).all() and np.isnan(estimate.error[151]).all()
    )


@settings(max_examples=25)
@given(
    seed=st.integers(0, 999),
    gauges=st.integers(3, 9),
    step=st.sampled_from(["daily", "monthly", "annual"]),
    periods=st.integers(3, 90),
    dry=st.sampled_from([0, 0.5, 0.97, 1]),
    calendar=st.sampled_from(["gregorian", "solar_hijri"]),
)
def test_any_small_network_gives_rain_inside_its_interval(seed, gauges, step, periods, dry, calendar):
    random = np.random.default_rng(seed)
    lon, lat = random.integers(0, 4, (2, gauges)) / 10  # so that some share a spot
    heights = np.where(random.random(gauges) < 0.3, np.nan, random.uniform(0, 2000, gauges))
    stations = Stations.of(range(gauges), lon=50 + lon, lat=30 + lat, elevation=heights)
    rain = random.gamma(1, 20, (periods, gauges)) * (random.random((periods, gauges)) >= dry)
    rain[1:][random.random((periods - 1, gauges)) < 0.3] = np.nan
    rule = YearRule(calendar, 7)
    dates = rule.date(rule.serial(np.datetime64("1950-03-01"), step) + np.arange(periods), step)
    model = fit_field(Network(stations, dates, rain, step, rule))
    estimate = model.estimate(Places.of(model.gauges.xy + random.normal(0, 20, (1, 2))), errors=True)
    low, high = (model.error_model.quantile(estimate.rain, estimate.error, chance) for chance in (0.05, 0.95))
    reported = model.reporting > 0
    assert reported.any() and np.isfinite(estimate.error[reported]).all()
    assert (estimate.rain[reported] >= 0).all() and (low[reported] >= 0).all() and (low <= high)[reported].all()


def test_what_the_model_cannot_take_is_refused():
    with pytest.raises(InputError, match="takes 3 to 5,000 gauges"):
        fit_field(GIVEN.select(["g0", "g5"]))
    with pytest.raises(InputError, match="monthly records, which give no daily model"):
        fit_field(GIVEN, "daily")


def test_hidden_real_gauges_are_estimated_better_than_period_by_period(shared):
    ratios = []
    for case, before in PERIOD_BY_PERIOD.items():
        scores, of_15 = scores_of(shared, case), scores_of(shared, case, gauges=15)
        ratios.append(scores.rmse / before)
        print(f"{case}: {scores.rmse:.2f} mm ({ratios[-1]:.3f}); inside 90%, and stated over true error:", end=" ")
        print("{:.1%}, {:.2f}; from 15 gauges {:.1%}, {:.2f}".format(*scores[1:], *of_15[1:]))
        assert 0.86 <= scores.inside_90 <= 0.94, case
    assert np.mean(ratios) <= 0.90 and max(ratios) <= 1.01


def test_intervals_from_15_real_gauges_are_right_on_average(shared):
    covered = []
    for case in PERIOD_BY_PERIOD:
        draws = np.array([scores_of(shared, case, gauges=15, seed=seed).inside_90 for seed in range(5)])
        print(f"{case}: {draws.mean():.1%} inside the 90% interval, from {draws.min():.1%} to {draws.max():.1%}")
        covered.append(draws.mean())
    assert 0.88 <= np.mean(covered) <= 0.92


def test_a_deserts_wet_month_is_not_carried_whole_to_a_coast_that_is_late(real):
    # Autumn 2015 was several times the normal in the south of Iran, and far less so on the Caspian.
    network = real("iran_monthly")
    north = network.stations.lat > 35.5
    autumn = np.flatnonzero(np.isin(network.dates, np.array(["2015-10-01", "2015-11-01"], "datetime64[D]")))
    rain = network.values.copy()
    rain[np.ix_(autumn, north)] = np.nan
    model = fit_field(replace(network, values=rain))
    estimate = model.estimate(model.gauges.take(north), autumn).rain
    assert estimate.sum() == pytest.approx(network.values[np.ix_(autumn, north)].sum(), rel=0.5)
