import numpy as np
import pytest
from isohyet import InputError
from isohyet.core.daily.wgen import monthly_statistics
from isohyet.tests.helpers.days import network_of


def test_a_day_of_the_least_depth_is_wet():
    april = monthly_statistics(network_of(np.resize([0.1, 0.5, 0], 730)), gauge=0, least_wet_mm=0.1).iloc[3]
    expected = {"total": 6, "mean": 0.3, "p01": 1, "p11": 0.5, "wet_days": 20}
    assert april[list(expected)].to_dict() == pytest.approx(expected)


def test_one_year_is_too_little():
    with pytest.raises(InputError, match="under two whole months of January"):
        monthly_statistics(network_of(np.ones(365)), gauge=0, least_wet_mm=0.1)
