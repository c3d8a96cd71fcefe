import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.aggregate.reach import network_reported, reported_lately


@given(st.integers(1, 30), st.integers(0, 99))
def test_lately_is_a_window_that_ends_with_the_month(months, seed):
    reports = np.random.default_rng(seed).random((50, 3)) < 0.1
    expected = pd.DataFrame(reports).rolling(months, min_periods=1).max() > 0
    np.testing.assert_array_equal(reported_lately(reports, months), expected)


def test_late_gauges_hold_a_month_back_but_closed_ones_do_not():
    reports = np.ones((60, 20), bool)
    reports[20:, 5:] = False
    assert np.flatnonzero(~network_reported(reports)).tolist() == list(range(20, 43))
    reports[20:, 1:] = False
    assert not network_reported(reports)[20:].any()
