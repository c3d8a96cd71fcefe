import numpy as np
from isohyet.core.daily.newton_ascent import Derivatives, maximize


def test_each_problem_reaches_its_own_peak_or_stops_at_a_limit():
    peaks = np.array([[1.0, -2.0], [9.0, 3.0]])

    def paraboloid(point, problems):
        offset = point - peaks[problems]
        return Derivatives(-(offset**2).sum(axis=1), -2 * offset, np.tile(-2 * np.eye(2), (len(point), 1, 1)))

    point, value = maximize(paraboloid, start=np.zeros((2, 2)), limits=[(-5, 5), (-5, 5)])
    np.testing.assert_allclose(point, [[1, -2], [5, 3]], atol=1e-3)
    np.testing.assert_allclose(value, [0, -16], atol=1e-5)
