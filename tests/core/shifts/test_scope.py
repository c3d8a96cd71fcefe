"""Shared and local shifts."""

import numpy as np
from isohyet.tests.helpers.yearly import shifts_of


def test_a_shift_that_neighbours_share_is_told_from_a_local_one():
    values = 400 + 30 * np.random.default_rng(3).standard_normal((60, 8))
    values[20:] -= 90
    values[42:, 5] += 120
    found = shifts_of(values).query("significant == 1")
    assert set(found.scope[found.year < 1980]) == {"shared"}
    assert found[found.year > 1980][["gauge", "scope"]].to_numpy().tolist() == [[5, "local"]]
