"""Hindcasts and their scores."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import (
    hindcast,
)
from isohyet.core.annual.verification import _inside
from isohyet.core.stats.scores import crps
from isohyet.tests.helpers.annual import ALL, OCTOBER, QUICK, monthly_index
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import daily_network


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
    ("name", "method", "months", "least"),
    [
        ("us_southwest", "shrunk", 0, -0.03),
        ("us_southwest", "shrunk", 4, 0.22),
        ("us_southwest", "shrunk", 6, 0.27),
        ("iran_monthly", "shrunk", 0, -0.03),
        ("iran_monthly", "shrunk", 4, 0.22),
        ("iran_monthly", "shrunk", 6, 0.52),
        # The benchmark has the other cases of the default, which fits the network model for every year.
        ("iran_monthly", "network", 0, -0.03),
        ("iran_monthly", "network", 6, 0.52),
    ],
)
def test_skill_and_coverage_on_real_gauges(real, name, method, months, least):
    tested = hindcast(real(name), replace(QUICK, method=method, months_observed=months, rule=OCTOBER), 30, seed=1)
    assert tested.crpss.value >= least and 0.85 <= tested.coverage().value <= 0.95
    assert ("less error than" if months else "no better than") in tested.verdict()


def test_the_default_beats_the_published_estimator(real):
    network = real("iran_monthly")
    fullest = np.argsort(np.isnan(network.values).sum(axis=0), kind="stable")[:15]
    network = network.select([network.stations.ids[at] for at in fullest])
    ours, theirs = (
        hindcast(network, replace(QUICK, method=name, rule=OCTOBER), 30, 1) for name in ("network", "matalas")
    )
    assert ours.crpss.low > theirs.crpss.high and "worse than climatology" in theirs.verdict()


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"months_observed": 4},
        {"method": "shrunk", "months_observed": 4},
        {"method": "matalas"},
        {"lead_years": 2, "trend": "extend"},
        {"lead_years": 2, "months_observed": 4},
    ],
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


def test_a_perfect_forecast_of_rainless_years_holds_nine_totals_in_ten():
    # Six years in ten are rainless, and the others are uniform up to 40 mm.
    probabilities = (np.arange(1000) + 0.5) / 1000
    observed = (100 * probabilities - 60).clip(0)
    cases = pd.DataFrame({"observed_mm": observed, "rank": np.where(observed > 0, probabilities, 0.3)})
    cases = cases.assign(p05_mm=0, p25_mm=0, p75_mm=15, p95_mm=35)
    assert (_inside(cases, 5, 95).mean(), _inside(cases, 25, 75).mean()) == pytest.approx((0.9, 0.5))
