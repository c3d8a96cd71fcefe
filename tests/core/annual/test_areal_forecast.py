"""A forecast over areas."""

import numpy as np
import pytest
import shapely
from isohyet import ForecastPlan, PointValues, Region, areal_forecast, fit_areal
from isohyet.tests.helpers.made_up import monthly_network


def test_an_areal_forecast_with_no_skill_is_the_areal_climate():
    network = monthly_network(80)
    areas = {"basin": Region(shapely.box(46.3, 35.3, 47.5, 36.5), "EPSG:4326")}
    model = fit_areal(PointValues.at_gauges(network.stations, network.annual_totals().values.T), areas)
    past = model.estimate()
    row = areal_forecast(ForecastPlan().forecast(network, seed=1), model, network.stations).iloc[0]
    assert row.normal_mm == pytest.approx(past.kriged.mean()) == pytest.approx(row.mean_mm, rel=0.02)
    assert row.sd_mm == pytest.approx(np.hypot(past.kriged.std(), row.error_mm), rel=0.1)
    assert (row.p_below, row.p_above) == pytest.approx((1 / 3, 1 / 3), abs=0.06)
