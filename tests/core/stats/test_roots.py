import numpy as np
import pytest
from isohyet.core.stats.roots import bisection, false_position


@pytest.mark.parametrize("steps", [3, 12, 30])
def test_bisection_keeps_its_stated_error_and_stops_at_the_ends(steps):
    target = np.linspace(-3, 12, 200).reshape(4, 50)
    found = bisection(lambda x: x**3, target, low=-1, high=2, steps=steps)
    np.testing.assert_allclose(found, np.cbrt(target).clip(-1, 2), rtol=0, atol=3 / 2 ** (steps + 1) + 1e-15)


def test_false_position_finds_bracketed_roots_and_gives_the_far_end_for_others():
    target = np.array([1.0, 1.2, 2.0, 2.6, 9.0])
    found = false_position(
        lambda x: np.exp(x) - target, near=np.zeros(5), near_misfit=1 - target, far=np.ones(5), steps=5
    )
    np.testing.assert_allclose(found, np.log(target).clip(0, 1), atol=1e-8)
