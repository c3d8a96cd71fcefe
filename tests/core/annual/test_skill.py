"""Hindcasts, the outlook within the year, and predictors."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import ForecastPlan, InputError, Network, YearRule, hindcast, read_indices
from isohyet.core.annual.predictors import ClimateIndices
from isohyet.core.stats.scores import crps
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network, said

QUICK, OCTOBER, ALL = ForecastPlan(members=200), YearRule(start_month=10), slice(None)


def monthly_index(values, name="index"):
    return ClimateIndices((name,), 1959 * 12 + np.arange(len(values)), np.asarray(values, float)[:, None])


@given(st.integers(0, 999), st.integers(2, 30))
def test_crps_is_its_definition(seed, count):
    random = np.random.default_rng(seed)
    members, observed = random.gamma(2, 50, (count, 1)), random.gamma(2, 50, 1)
    error, pairs = np.abs(members - observed).mean(), np.abs(members - members.T).sum() / 2
    with_gap = np.vstack([members, [np.nan]])
    assert crps(with_gap, observed, fair=True) == pytest.approx(error - pairs / (count * (count - 1)))
    assert crps(members, observed, fair=False) == pytest.approx(error - pairs / count**2)


def test_the_scores_are_those_of_forecasts_made_one_by_one():
    network, plan = monthly_network(22, 5), replace(QUICK, months_observed=5)
    tested, totals = hindcast(network, plan, 15, seed=3), network.values.reshape(22, 12, 5).sum(axis=1)
    ours = theirs = 0
    errors, correlations = [], []
    for at in range(15, 22):
        members = plan.forecast(network, 1945 + at, 1959 + at, seed=at).members[:, 0]
        past, truth = totals[at - 15 : at], totals[at]
        ours += (crps(members, truth, False) / past.std(axis=0)).sum()
        theirs += (crps(past, truth, True) / past.std(axis=0)).sum()
        errors.append(100 * np.abs(past.mean(axis=0) / truth - 1))
        correlations.append(np.corrcoef(past.mean(axis=0), truth)[0, 1])
    assert tested.years.tolist() == list(range(1975, 1982))
    assert tested.crpss.low < tested.crpss.value == pytest.approx(1 - ours / theirs, abs=0.003)
    published = tested.published_scores()
    assert (published["climate_ve"], published["climate_r"]) == pytest.approx((np.mean(errors), np.mean(correlations)))


@pytest.mark.parametrize(
    ("name", "months", "least"),
    [
        ("us_southwest", 0, -0.03),
        ("us_southwest", 4, 0.22),
        ("us_southwest", 6, 0.27),
        ("iran_monthly", 0, -0.03),
        ("iran_monthly", 4, 0.22),
        ("iran_monthly", 6, 0.52),
    ],
)
def test_skill_and_coverage_on_real_gauges(real, name, months, least):
    tested = hindcast(real(name), replace(QUICK, months_observed=months, rule=OCTOBER), 30, seed=1)
    assert tested.crpss.value >= least and 0.85 <= tested.coverage().value <= 0.95
    assert ("less error than" if months else "no better than") in tested.verdict()


def test_the_default_beats_the_published_estimator(real):
    network = real("iran_monthly")
    fullest = np.argsort(np.isnan(network.values).sum(axis=0), kind="stable")[:15]
    network = network.select([network.stations.ids[at] for at in fullest])
    ours, theirs = (
        hindcast(network, replace(QUICK, method=name, rule=OCTOBER), 30, 1) for name in ("shrunk", "matalas")
    )
    assert ours.crpss.low > theirs.crpss.high and "worse than climatology" in theirs.verdict()


@pytest.mark.parametrize(
    "options", [{}, {"months_observed": 4}, {"method": "matalas"}, {"lead_years": 2, "trend": "extend"}]
)
def test_nothing_after_the_forecast_date_is_read(options):
    network, index = daily_network(4, 22, gaps=0.0005), np.random.default_rng(0).normal(size=700)
    months = options.get("months_observed", 0)
    due = np.datetime64("2006-01") + months

    def past_forecasts(rain, values):
        predictors = None if {"method", "lead_years"} & set(options) else monthly_index(values)
        plan = replace(QUICK, predictors=predictors, **options)
        cases = hindcast(rain, plan, 14, seed=1).cases
        columns = ["year", "gauge", "mean_mm", "p05_mm", "p95_mm", "p_below", "climate_mm"]
        # A gauge is scored only where it has a total, so the rows of 2006 are told by their gauge.
        return plan.forecast(rain, None, 2005, 1).table().frame, cases[cases.year <= 2006][columns]

    later = network.dates >= due
    other = changed(network, later, ALL, 3 * network.values[later] + 1)
    known = (due - np.datetime64("1959-01")).astype(int)
    for one, two in zip(past_forecasts(network, index), past_forecasts(other, np.r_[index[:known], 5 - index[known:]])):
        pd.testing.assert_frame_equal(one, two)
    earlier = changed(network, (network.dates >= due - 2) & ~later, ALL, 9.0)
    assert not past_forecasts(earlier, index)[0].equals(past_forecasts(network, index)[0])


def test_the_outlook_is_the_rain_so_far_plus_the_climate_of_the_rest():
    network = monthly_network(101)
    months = network.values.reshape(101, 12, -1)
    forecast = ForecastPlan(months_observed=8).forecast(network, None, 2059, seed=1)
    table, rest = forecast.table(depth=600).frame, months[:100, 8:].sum(axis=1)
    np.testing.assert_allclose(table.so_far_mm, months[100, :8].sum(axis=0))
    np.testing.assert_allclose(table.mean_mm, table.so_far_mm + rest.mean(axis=0), rtol=0.02)
    np.testing.assert_allclose(table.sd_mm, rest.std(axis=0), rtol=0.12)
    np.testing.assert_allclose(table.p_below_depth, (table.so_far_mm.to_numpy() + rest < 600).mean(axis=0), atol=0.1)
    np.testing.assert_allclose(np.corrcoef(forecast.members[:, 0].T), np.corrcoef(rest.T), atol=0.06)
    assert (table.p05_mm > table.so_far_mm).all() and table.year[0] == 2060


def test_a_gap_this_year_is_borrowed_with_a_wider_interval():
    network, plan = monthly_network(), ForecastPlan(months_observed=9)
    dry = changed(network, slice(-12, None), ALL, network.values[-12:] / 2)
    whole, gapped = (plan.forecast(rain, seed=1) for rain in (dry, changed(dry, slice(-11, -4), 0, np.nan)))
    before, after = whole.table().frame, gapped.table().frame
    assert after.borrowed_mm[0] == pytest.approx(dry.values[-11:-4, 0].sum(), rel=0.3)
    assert after.borrowed_mm[0] < 0.75 * 7 * network.values[:, 0].mean() and not after.borrowed_mm[1:].any()
    assert after.sd_mm[0] > 1.03 * before.sd_mm[0] and said(gapped, "with a wider interval, at g0")
    assert said(whole, "reach December 1999")


@settings(max_examples=15)
@given(st.integers(0, 999), st.integers(1, 6), st.integers(1, 11), st.floats(0, 0.03), st.integers(0, 9))
def test_any_outlook_is_finite_and_never_under_the_rain_so_far(seed, count, months, gaps, dry_months):
    network = monthly_network(25, count, seed)
    rain = np.where(np.arange(300)[:, None] % 12 >= 12 - dry_months, 0, network.values)
    rain[:-12][np.random.default_rng(seed).random((288, count)) < gaps] = np.nan
    rain[-12, 1:2] = np.nan
    forecast = replace(QUICK, months_observed=months).forecast(changed(network, ALL, ALL, rain), seed=seed)
    assert np.isfinite(forecast.members).all() and (forecast.members >= forecast.so_far.observed - 1e-9).all()


@pytest.mark.parametrize("months", [0, 3])
def test_a_planted_predictor_is_found_and_a_random_one_does_no_harm(months):
    random = np.random.default_rng(2)
    signal, noise = random.normal(size=60), random.normal(size=732)
    network, plan = monthly_network(60, 8, forcing=0.35 * signal), replace(QUICK, months_observed=months)
    # Each year's signal stands in the twelve months before the forecast is due.
    planted = monthly_index(np.r_[np.zeros(months), signal.repeat(12)])
    plain, harmed, helped = (
        hindcast(network, replace(plan, predictors=each), 30, 1).crpss.value
        for each in (None, monthly_index(noise), planted)
    )
    assert harmed > plain - 0.01 and helped > plain + 0.1


def test_a_stale_index_is_left_out_by_name():
    stale = replace(QUICK, predictors=monthly_index(np.arange(300) % 7, "old"))
    forecast = stale.forecast(monthly_network(), seed=1)
    assert said(forecast, "old was left out") and not forecast.predictors


@pytest.mark.parametrize(
    ("text", "known"),
    [
        (" SEAS  YR   TOTAL   ANOM\n JAS 1999 25.1 1.0\n ASO 1999 25.1 2.0\n NDJ 1999 25.1 3.0\n", 1),
        ("date,soi\n1999-07-01,1\n1999-08-01,2\n1999-09-01,6\n1999-10-01,50\n", 3),
        ("year;month;soi;note\n1999;Jul;1,5;a\n1999;Aug;2;b\n1999;Sep;2,5;c\n1999;Oct;-999;d\n", 2),
        ("Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n1999,1,2,3,4,5,6,7,8,9,10,11,12\n", 8),
        (" 1999 2000\n 1999 1 2 3 4 5 6 7 8 9 10 11 12\n 2000" + " -99.9" * 12 + "\n -99.9\n SOI from CPC\n", 8),
        ("# by year, from CPC\r\nyear,soi\r\n1999,4\r\n\r\n2000,5\r\n", 4),
        ("year,month,soi\n1378,4,1\n1378,5,2\n1378,6,3\n1378,7,9\n", 2),
    ],
)
def test_each_layout_gives_what_was_known_on_1_october(tmp_path, text, known):
    (tmp_path / "index.txt").write_text(text)
    assert read_indices(tmp_path / "index.txt").known(OCTOBER, np.array([2000]), 0).tolist() == [[known]]


@pytest.mark.parametrize(
    ("text", "names", "words"),
    [
        ("", (), "not a table of indices"),
        ("year,soi\n", (), "not a table of indices"),
        ("a,b\n1,2\n", (), "not a table of indices"),
        ("year,soi\n1999,1\n2000,high\n", (), "line 3: soi is 'high'"),
        ("year,soi\n1999,1\n1999,2\n", (), "line 3: this period already"),
        ("year,month,soi\n1999,13,1\n", (), "line 2: '1999 13' is no year"),
        ("year,soi\n1999,1\n", ("nao",), "no column nao.*soi"),
    ],
)
def test_a_bad_table_of_indices_is_named(tmp_path, text, names, words):
    (tmp_path / "index.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        read_indices(tmp_path / "index.csv", names)


def test_what_does_not_apply_is_refused():
    network = monthly_network(20, 3)
    annual = Network(network.stations, network.dates[::12], network.values[::12], "annual")
    for attempt, words in [
        (lambda: ForecastPlan("matalas", months_observed=3), "takes neither"),
        (lambda: ForecastPlan(lead_years=2, months_observed=3), "LEAD_YEARS to 1"),
        (lambda: ForecastPlan(months_observed=3).forecast(annual), "these are annual"),
        (lambda: ForecastPlan(months_observed=3).forecast(network, None, 1979), "none of these gauges observed"),
        (lambda: hindcast(network, training_years=18), "leaves 2 to test"),
    ]:
        with pytest.raises(InputError, match=words):
            attempt()
