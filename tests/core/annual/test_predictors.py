"""Climate indices as predictors."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import (
    hindcast,
)
from isohyet.tests.helpers.annual import QUICK, monthly_index
from isohyet.tests.helpers.made_up import monthly_network
from isohyet.tests.helpers.support import said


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
