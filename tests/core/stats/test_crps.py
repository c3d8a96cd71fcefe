"""The continuous ranked probability score."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.stats.scores import crps


@given(st.integers(0, 999), st.integers(2, 30))
def test_crps_is_its_definition(seed, count):
    random = np.random.default_rng(seed)
    members, observed = random.gamma(2, 50, (count, 1)), random.gamma(2, 50, 1)
    error, pairs = np.abs(members - observed).mean(), np.abs(members - members.T).sum() / 2
    with_gap = np.vstack([members, [np.nan]])
    assert crps(with_gap, observed, fair=True) == pytest.approx(error - pairs / (count * (count - 1)))
    assert crps(members, observed, fair=False) == pytest.approx(error - pairs / count**2)
