import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.daily import markov


@given(st.integers(0, 99), st.sampled_from([2, 4, 8]), st.integers(1, 700), st.booleans())
def test_lanes_give_exactly_the_day_by_day_chain(seed, histories, length, sticky):
    random = np.random.default_rng(seed)
    outcomes = random.integers(0, 2**histories, (length, 3)).astype(np.uint8)
    outcomes[(random.random(outcomes.shape) < 0.995) & sticky] = 0b10101010  # tomorrow is as today
    state = start = random.integers(0, histories, 3).astype(np.uint8)
    expected = [state := (2 * state + (row >> state & 1)) % histories for row in outcomes]
    np.testing.assert_array_equal(markov.run_chain(outcomes, histories, start), expected)
