"""Thiessen and arithmetic means."""

import numpy as np
import shapely
from isohyet import PointValues, Region
from isohyet.core.progress import SILENT
from isohyet.core.spatial.blocks import lay_blocks
from isohyet.core.spatial.gauge_means import gauge_means, gauge_spots
from scipy.spatial.distance import cdist

PLANE = "EPSG:32638"


def test_each_point_takes_the_nearest_gauge_that_reports_however_many_are_missing():
    random = np.random.default_rng(0)
    xy = random.uniform(0, 100, (60, 2))
    rain = random.gamma(2, 10, (4, 60))
    rain[random.random((4, 60)) < [[0], [0.3], [0.9], [1]]] = np.nan
    blocks, _ = lay_blocks({"a": Region(shapely.box(2e4, 2e4, 8e4, 8e4), PLANE)}, xy, PLANE, dem=None, progress=SILENT)
    expected = [row[np.where(np.isnan(row), np.inf, cdist(blocks.points[0], xy)).argmin(axis=1)].mean() for row in rain]
    np.testing.assert_allclose(gauge_means(blocks, xy, rain, SILENT).thiessen[:, 0], expected)


def test_gauges_on_one_spot_share_a_polygon():
    points = PointValues.of([5e5, 5e5, 6e5], [4e6] * 3, [[10, np.nan], [30, 7], [1, 2]], crs=PLANE)
    np.testing.assert_allclose(gauge_spots(points, np.ones(3, dtype=bool), PLANE).values, [[20, 7], [1, 2]])
