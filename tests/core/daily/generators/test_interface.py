import json
from dataclasses import replace

import numpy as np
import pytest
from isohyet import apply_scenario, fit_daily
from isohyet.core.daily.generators import generator_named
from isohyet.core.formats.models import model_from_json, model_to_json
from isohyet.core.options.daily import METHOD
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.daily_models import one
from isohyet.tests.helpers.support import gauges


@pytest.fixture(scope="module", params=METHOD.choices)
def model(request):
    """Each generator's, so that a new one is held to the interface too."""
    return fit_daily(sample_network(4, 10), request.param)


def monthly_wet_share(model):
    rain = one(model, 400).frame()
    return (rain > 0).groupby(rain.index.month).mean().to_numpy()


def test_the_stated_wet_share_is_the_one_that_is_drawn(model):
    np.testing.assert_allclose(monthly_wet_share(model), generator_named(model.method).wet_share(model), atol=0.025)


def test_a_scenario_gets_its_wet_days(model):
    drier = apply_scenario(model, wet_days=0.7)
    assert monthly_wet_share(drier).mean() / monthly_wet_share(model).mean() == pytest.approx(0.7, abs=0.02)
    assert drier.is_scenario and not model.is_scenario


def test_a_model_gives_the_same_rain_after_json(model):
    again = model_from_json(json.loads(json.dumps(model_to_json(model))), "model")
    np.testing.assert_array_equal(one(again, 5).values, one(model, 5).values)


def test_a_model_cannot_be_changed_and_prints_in_a_line(model):
    with pytest.raises(TypeError):
        model.amounts[0][0] = None
    table = model.parameters
    table["p01"] = -1
    assert (model.parameters.p01 >= 0).all() and len(repr(model)) < 250


@pytest.mark.parametrize("method", ["latent", "wilks"])
def test_other_sites_get_their_own_chances_of_rain(method):
    fitted = fit_daily(sample_network(4, 10), method)
    sites = gauges(3, prefix="site")
    p01 = np.tile([0.1, 0.2, 0.3], (12, 1))
    p11 = np.tile([0.5, 0.45, 0.6], (12, 1))
    carried = generator_named(method).at_sites(fitted, sites, p01=p01, p11=p11)
    model = replace(fitted, stations=sites, amounts=[month[:3] for month in fitted.amounts], **carried._asdict())
    wet = one(model).values > 0
    assert model.method == method
    assert wet[1:].mean(axis=0, where=~wet[:-1]) == pytest.approx(p01[0], abs=0.015)
    assert wet[1:].mean(axis=0, where=wet[:-1]) == pytest.approx(p11[0], abs=0.015)
