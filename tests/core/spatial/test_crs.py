import numpy as np
import pytest
from isohyet import (
    PointValues,
    Variogram,
    krige,
)
from isohyet.core.spatial.crs import transform
from isohyet.core.stations import great_circle_km
from isohyet.tests.helpers.fields import UTM, scattered, small
from scipy.spatial.distance import cdist


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "EPSG:32639", "EPSG:2227"])
def test_the_map_does_not_depend_on_the_points_crs(crs):
    x, y, rain = scattered()
    options = {"variogram": Variogram("spherical", 0, 3000, 70), "extent": (5e5, 39e5, 6e5, 40e5)}
    moved = krige(PointValues.of(*transform(x, y, UTM, crs), rain, crs), crs=UTM, pixel_size=2000, **options)
    np.testing.assert_allclose(moved.errors, small(x, y, rain, **options).errors, rtol=0.03)


@pytest.mark.parametrize("lon", [[10, 35, 60], [178, -179, 179.5]])
def test_distances_are_kilometres_across_zones_and_the_date_line(lon):
    lon, lat = np.array(lon), np.array([30, 31, 33])
    samples = krige(PointValues.of(lon, lat, [1, 2, 4], "EPSG:4326")).samples
    np.testing.assert_allclose(
        cdist(samples.xy, samples.xy), great_circle_km(lon[:, None], lat[:, None], lon, lat), rtol=0.02
    )
