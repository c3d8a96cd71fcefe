import numpy as np
from isohyet.core.spatial.drift import can_drift, choose_drift


def test_a_drift_needs_enough_gauges_and_relief():
    heights = np.array([100.0, 100, 100, 101])
    assert can_drift(heights)
    assert not can_drift(heights[1:]) and not can_drift(heights / 2) and not can_drift(heights[:0])
    assert not can_drift(heights, fewest_gauges=8) and not can_drift(heights, least_relief_m=50)


def test_the_best_drift_is_taken_if_it_lowers_the_error_or_is_forced():
    assert choose_drift(5, [6, 4], error=float).chosen == 4
    assert not choose_drift(5, [5], error=float).uses_drift
    assert choose_drift(5, [7, 6], error=float, always=True).chosen == 6
    assert choose_drift(5, [], error=float, always=True).chosen == 5
