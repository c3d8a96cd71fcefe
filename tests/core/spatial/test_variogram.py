import numpy as np
import pytest
from isohyet import (
    Variogram,
)
from isohyet.core.spatial.variogram import fit_variogram
from scipy.spatial.distance import cdist


def test_a_known_variogram_is_recovered_from_many_points():
    random = np.random.default_rng(5)
    xy, truth = random.uniform(0, 300, (700, 2)), Variogram("spherical", 20, 100, 40)
    field = np.linalg.cholesky(truth.sill - truth(cdist(xy, xy))) @ random.standard_normal(700)
    fitted = fit_variogram(xy, field, models=["spherical"])
    assert (fitted.nugget, fitted.partial_sill, fitted.range_km) == pytest.approx((20, 100, 40), rel=0.3)


def test_the_covariance_spares_its_argument_unless_told_otherwise():
    variogram, km = Variogram("spherical", 1, 8, 10), np.array([0.0, 5, 20])
    assert variogram.covariance(km) == pytest.approx([8, 2.5, 0]) and km.tolist() == [0, 5, 20]
    assert variogram(km) == pytest.approx([0, 6.5, 9])
    assert variogram.structure(km) is km and km == pytest.approx([8, 2.5, 0])


def test_a_variogram_is_stored_under_its_released_keys():
    stored = Variogram("gaussian", 1, 2, 3, 40, 5).to_json()
    assert stored == {
        "model": "gaussian",
        "nugget": 1,
        "partial_sill": 2,
        "range_km": 3,
        "azimuth": 40,
        "range_ratio": 5,
    }
