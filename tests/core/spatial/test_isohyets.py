import numpy as np
import pytest
import shapely
from isohyet import Region, Variogram
from isohyet.tests.helpers.fields import small


def test_isohyets_lie_on_their_level_and_bands_tile_the_region():
    x, y = (part.ravel() for part in np.meshgrid(np.linspace(0, 1e5, 9), np.linspace(0, 1e5, 9)))
    ring = shapely.Point(5e4, 5e4).buffer(4e4).difference(shapely.Point(5e4, 5e4).buffer(1e4))
    surface = small(x, y, x / 100, "", Region.of([ring]), variogram=Variogram("linear", 0, 1, 1))
    assert surface.areal_means[0] == pytest.approx(500, rel=1e-3) and np.isnan(surface.values[0, 20, 20])
    lines, bands = surface.isohyets([200, 500]), surface.filled_bands([200, 500])
    assert lines.frame.rain_mm.tolist() == [200, 500, 500]
    assert lines.frame.length_km.tolist() == pytest.approx([2 * 700**0.5, 30, 30], rel=0.01)
    for level, line in zip(lines.frame.rain_mm, lines.geometry):
        np.testing.assert_allclose(shapely.get_coordinates(line)[:, 0], level * 100, rtol=0.01)
    assert shapely.is_valid(bands.geometry).all()
    assert shapely.area(bands.geometry).sum() == pytest.approx(ring.area, rel=1e-6)
    assert bands.frame.label.tolist() == ["under 200", "200 – 500", "over 500"]
