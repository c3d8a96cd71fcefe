"""Drawing the gaps of a Markov chain."""

import itertools

import numpy as np
import pytest
from isohyet.core.quality.filling.markov import bridge


@pytest.mark.parametrize("ends", [(0, 0), (0, 1), (1, 0), (1, 1), (1, -1), (-1, 1)])
def test_a_bridge_draws_each_path_as_often_as_the_chain_does(ends):
    chain, count = np.array([[0.85, 0.15], [0.3, 0.7]]), 20_000
    states, gaps = np.tile([ends[0], -1, -1, -1, ends[1]], count), np.tile([False, True, True, True, False], count)
    drawn = bridge(np.broadcast_to(chain, (len(gaps), 2, 2)), states, gaps, np.random.default_rng(0).random(len(gaps)))
    exact = np.zeros(8)
    for path in itertools.product((0, 1), repeat=5):
        if ends[0] in (path[0], -1) and ends[1] in (path[4], -1):
            exact[np.dot(path[1:4], [4, 2, 1])] += (2 - path[0]) * np.prod(chain[path[:-1], path[1:]])
    seen = np.bincount(drawn.reshape(-1, 5)[:, 1:4] @ [4, 2, 1], minlength=8) / count
    np.testing.assert_allclose(seen, exact / exact.sum(), atol=0.01)
