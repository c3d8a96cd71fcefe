"""Normals over years that all gauges share."""

import numpy as np
import pytest
from isohyet import (
    RainQuery,
    gauge_rain,
)
from isohyet.tests.helpers.made_up import changed, monthly_network
from isohyet.tests.helpers.support import said


def test_a_normal_is_not_biased_by_the_years_that_a_gauge_missed():
    network = monthly_network(
        30, forcing=np.repeat([-0.5, 0.5], [12, 18]) + np.random.default_rng(1).normal(0, 0.4, 30)
    )
    truth, short = network.values[:, 0].sum() / 30, changed(network, slice(144), 0, np.nan)
    assert 12 * np.nanmean(short.values[:, 0]) > 1.12 * truth
    assert gauge_rain(short).columns["rain_mm"][0, 0] == pytest.approx(truth, rel=0.05)
    strict = gauge_rain(short, RainQuery(min_coverage=80))
    assert "g0" not in strict.points.ids and said(strict, "under 80% of the period")
