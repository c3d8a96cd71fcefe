import numpy as np
import pytest
from isohyet.core.daily.spatial_correlation import Correlogram, correlate, matrices, symmetric_roots
from isohyet.tests.helpers.support import gauges

CURVE = Correlogram(top=0.9, reach_km=120, power=0.75)


def test_a_correlogram_is_recovered_and_is_flat_without_places():
    km = np.linspace(2, 400, 60)
    assert Correlogram.fit(CURVE(km), np.ones(60), km)(km) == pytest.approx(CURVE(km), abs=0.015)
    assert Correlogram.fit(CURVE(km), np.ones(60), km * np.nan)(km) == pytest.approx(CURVE(km).mean())


def test_the_roots_are_symmetric():
    (matrix,) = matrices((CURVE,), gauges(5))
    (root,) = symmetric_roots((CURVE,), gauges(5))
    np.testing.assert_allclose([root, root @ root], [root.T, matrix], atol=1e-6)


@pytest.mark.parametrize("sites", [1, 40, 200])
def test_a_product_in_pieces_is_the_whole_product(sites):
    random = np.random.default_rng(0)
    noise = random.standard_normal((3, 111, sites))
    root = random.standard_normal((sites, sites))
    np.testing.assert_allclose(correlate(noise, root), noise @ root, atol=1e-10)
