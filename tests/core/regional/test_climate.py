import numpy as np
import pytest
from isohyet import Network, YearRule
from isohyet.core.daily.monthly_sums import monthly_sums
from isohyet.core.regional.climate import CV2, LOG_RATIO, RAIN, SPELL_END, WET_SHARE, own_climate
from isohyet.core.regional.parameters import Parameters
from isohyet.tests.helpers.support import gauges
from scipy import special


def test_a_known_climate_is_recovered_and_gives_its_parameters():
    # A quarter of the days, independently, have gamma(0.7, 8) millimetres.
    dates = np.datetime64("1900-01-01") + np.arange(73_000)
    random = np.random.default_rng(0)
    rain = (random.random((73_000, 1)) < 0.25) * random.gamma(0.7, 8, (73_000, 1))
    _, sums = monthly_sums(Network(gauges(1), dates, rain), YearRule(), 0)
    climate = own_climate(sums.pooled(), threshold=0)
    expected = {
        RAIN: 1.4,
        WET_SHARE: 0.25,
        SPELL_END: 0.75,
        LOG_RATIO: np.log(0.7) - special.digamma(0.7),
        CV2: 1 / 0.7,
    }
    assert dict(enumerate(climate.mean(axis=(1, 2)))) == pytest.approx(expected, rel=0.04)

    parameters = Parameters.of(climate, threshold=0)
    np.testing.assert_allclose(parameters.rain, climate[RAIN])
    assert [parameters.p01.mean(), parameters.p11.mean(), parameters.shape.mean()] == pytest.approx(
        [0.25, 0.25, 0.7], rel=0.04
    )
