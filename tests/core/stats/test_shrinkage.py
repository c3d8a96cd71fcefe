import numpy as np
from isohyet.core.stats.shrinkage import shrunk_mean, shrunk_ratio


def test_the_prior_counts_as_one_more_weighted_value():
    values, weights = np.random.default_rng(0).random((2, 4, 3))
    with_prior = np.vstack([values, np.full(3, 7.0)])
    expected = np.average(with_prior, axis=0, weights=np.vstack([weights, np.full(3, 2.0)]))
    np.testing.assert_allclose(shrunk_mean(values, weights, prior=7, prior_weight=2, axis=0), [expected])
    assert shrunk_mean(values, weights, prior=7, prior_weight=0, axis=None).shape == (1, 1)


def test_each_value_is_shrunk_by_its_own_weight_unless_an_axis_is_given():
    assert shrunk_mean(np.full(3, 10.0), np.array([0, 2, 6]), prior=2, prior_weight=2).tolist() == [2, 6, 8]
    assert shrunk_mean(10.0, 6, prior=2, prior_weight=2) == shrunk_ratio(60, 6, prior=2, prior_weight=2) == 8
