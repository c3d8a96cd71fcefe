"""Hindcasts and their scores."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import (
    hindcast,
)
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
