"""The sequential t-test, against its published example."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import (
    stars,
)
from isohyet.tests.helpers.yearly import shifts_of


@pytest.mark.parametrize("offset", [10, 5000])
def test_rodionovs_pdo_shifts(shared, offset):
    table = shifts_of(pd.read_csv(shared / "reference/pdo_january.csv").iloc[:, 1].to_numpy() + offset)
    assert (table.year - 50).tolist() == [1910, 1922, 1943, 1958, 1977, 1989, 2003]
    np.testing.assert_allclose(table.rsi, [0.54, 0.75, 1.44, 0.48, 0.90, 0.01, 0.13], atol=0.01)
    assert table.provisional.tolist() == [0] * 6 + [1] and table.direction.tolist()[:2] == ["down", "up"]


@given(st.integers(0, 999), st.integers(12, 70), st.floats(-1e4, 1e4))
def test_an_offset_changes_nothing(seed, years, offset):
    values = np.random.default_rng(seed).standard_normal(years)
    np.testing.assert_allclose(stars(values + offset), stars(values), atol=1e-6)
