import numpy as np
import pytest
from isohyet.core.daily.amounts import Amount
from isohyet.core.daily.depths import MISSING, as_mm, as_tenths, depth_table, look_up


@pytest.mark.parametrize(("threshold", "lightest"), [(0, 0.1), (0.09, 0.1), (0.8, 0.9), (2.3, 2.4)])
def test_a_wet_day_is_never_rounded_to_dry_or_to_missing(threshold, lightest):
    assert as_mm(as_tenths(np.array([0, 1e9]), threshold)).tolist() == [lightest, (MISSING - 1) / 10]


def test_each_gauge_looks_up_its_own_quantiles():
    amounts = [Amount("gamma", 0.7, 10), Amount("exponential", 1, 3)]
    scores = np.linspace(-2, 4, 25)
    found = look_up(depth_table(amounts, 0.8), np.column_stack([scores, scores]).astype(np.float32))
    expected = np.column_stack([0.8 + amount.at_scores(scores) for amount in amounts])
    np.testing.assert_allclose(as_mm(found), expected, rtol=0.01, atol=0.1)
