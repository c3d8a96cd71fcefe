import numpy as np
import pytest
from isohyet import Variogram
from isohyet.core.spatial.likelihood import RestrictedLikelihood
from isohyet.tests.helpers.fields import field
from scipy import linalg, stats


def test_the_gain_over_noise_is_that_of_the_normal_density_of_the_contrasts():
    xy, values = field(Variogram("exponential", 2, 10, 40), 30)
    shape = Variogram("exponential", 0, 1, 40)
    likelihood = RestrictedLikelihood(xy, values, drift=xy[:, 0])
    fit = likelihood.best_nugget(shape.covariances_among, np.linspace(0, 0.9, 10))
    contrasts = linalg.null_space(np.array([np.ones(30), xy[:, 0]]))

    def density(covariance):
        return stats.multivariate_normal(cov=contrasts.T @ covariance @ contrasts).logpdf(contrasts.T @ values)

    fitted = fit.nugget * np.eye(30) + fit.partial_sill * shape.covariances_among(xy)
    gain = density(fitted) - density(likelihood.noise_variance() * np.eye(30))
    assert fit.log_likelihood - likelihood.noise_log_likelihood() == pytest.approx(gain)
    assert density(fitted) > max(density(0.9 * fitted), density(1.1 * fitted))
