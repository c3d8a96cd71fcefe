import json
from dataclasses import replace

import numpy as np
import pytest
from isohyet import InputError, fit_daily, load_model, save_model
from isohyet.core.daily.depths import least_wet
from isohyet.core.daily.evaluation import evaluate
from isohyet.core.daily.hold_out import evaluate_held_out
from isohyet.core.daily.wet_day import WetDay
from isohyet.tests.helpers.days import network_of


def drizzly(years=30):
    """Two days in five have gamma rain, read to 0.1 mm. About one of those in twelve reads just 0.1."""
    random = np.random.default_rng(3)
    days = 365 * years
    return network_of(((random.random(days) < 0.4) * random.gamma(0.7, 4, days)).round(1))


@pytest.mark.parametrize("precision", [np.float32, np.float64])
def test_every_tenth_is_wet_at_its_own_threshold_and_the_one_below_is_not(precision):
    readings = (np.arange(1001) / 10).astype(precision).astype(float)
    for tenths in range(1, 1001):
        wet_day = WetDay.of(tenths / 10, "at_least")
        assert wet_day.is_wet(readings).argmax() == tenths == least_wet(wet_day.threshold)


@pytest.mark.parametrize(("threshold", "lightest_tenths"), [(0.254, 3), (0.22, 3), (0.01, 1)])
def test_a_threshold_between_readings_is_exact_and_never_generates_less(threshold, lightest_tenths):
    wet_day = WetDay.of(threshold, "at_least")
    assert wet_day.is_wet(np.array([threshold - 0.001, threshold, np.nan])).tolist() == [False, True, False]
    assert 0 <= wet_day.threshold < threshold and least_wet(wet_day.threshold) == lightest_tenths


def test_every_day_cannot_be_wet():
    with pytest.raises(InputError, match="would make them all wet"):
        WetDay.of(0, "at_least")


@pytest.mark.parametrize("method", ["latent", "independent"])
def test_days_of_just_the_threshold_are_counted_and_generated_only_when_asked_for(method):
    network = drizzly()
    rain = network.values
    strict = fit_daily(network, method, wet_threshold=0.1)
    assert strict.parameters.wet_days.sum() == (rain > 0.15).sum() < 0.95 * (rain > 0).sum()

    model = fit_daily(network, method, wet_threshold=0.1, wet_rule="at_least")
    assert model.parameters.wet_days.sum() == (rain > 0).sum()
    drawn = model.simulation(years=200, seed=1).network(1).values
    assert (drawn > 0).mean() == pytest.approx((rain > 0).mean(), rel=0.02)
    assert drawn.mean() == pytest.approx(rain.mean(), rel=0.03)
    assert (drawn == 0.1).mean() == pytest.approx((rain == 0.1).mean(), rel=0.3)


def test_a_saved_model_is_evaluated_and_refitted_by_its_own_rule(tmp_path):
    network = drizzly(12)
    network = replace(network, values=np.where(network.values == 0.2, 0.07, network.values))  # dry, yet over 0.05
    share = (network.values >= 0.1).mean()
    path = tmp_path / "model.json"
    save_model(fit_daily(network, "independent", wet_threshold=0.1, wet_rule="at_least"), path)
    model = load_model(path)
    assert evaluate(network, model, realizations=1, seed=1).spreads["wet_share"].observed == pytest.approx(share)
    scores = evaluate_held_out(network, model, realizations=10, seed=1).scores.set_index("statistic")
    assert scores.seen_error["wet_share"] < 0.03

    path.write_text(json.dumps(json.loads(path.read_text()) | {"least_wet_mm": 5}))
    with pytest.raises(InputError, match="does not fit its wet threshold"):
        load_model(path)
