"""The combinations of options that a forecast refuses."""

import pytest
from isohyet import (
    ForecastPlan,
    InputError,
    Network,
    hindcast,
)
from isohyet.tests.helpers.made_up import monthly_network


def test_what_does_not_apply_is_refused():
    network = monthly_network(20, 3)
    annual = Network(network.stations, network.dates[::12], network.values[::12], "annual")
    for attempt, words in [
        (lambda: ForecastPlan("matalas", months_observed=3), "takes neither"),
        (lambda: ForecastPlan(months_observed=3, trend="hold"), "no trend"),
        (lambda: ForecastPlan(months_observed=3).forecast(annual), "these are annual"),
        (lambda: ForecastPlan(months_observed=3).forecast(network, None, 1979), "none of these gauges observed"),
        (lambda: hindcast(network, training_years=18), "leaves 2 to test"),
    ]:
        with pytest.raises(InputError, match=words):
            attempt()
