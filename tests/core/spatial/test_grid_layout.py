import numpy as np
import pytest
from isohyet import (
    DemFile,
    InputError,
)
from isohyet.core.formats.rasters import write_raster
from isohyet.core.results import Grid, Raster
from isohyet.core.spatial.crs import transform
from isohyet.tests.helpers.fields import UTM, scattered, small
from isohyet.tests.helpers.support import said


@pytest.mark.parametrize(
    ("pixel", "words"), [(0.01, "the limit is.*metres. Try 200"), (1e6, "too large"), (0, "no grid")]
)
def test_a_hopeless_pixel_is_refused_with_a_suggestion(pixel, words):
    with pytest.raises(InputError, match=words):
        small(*scattered(), pixel_size=pixel)


def test_a_dem_on_another_grid_with_holes_gives_its_drift(tmp_path):
    def height(lon, lat):
        return 1500 + 600 * np.sin(9 * lon) * np.cos(7 * lat)

    grid = Grid(44.5, 36.6, 0.004, 450, 500, "EPSG:4326")
    dem = height(grid.x[None, :], grid.y[:, None])[None].astype(np.float32)
    dem[0, 200:215, 250:265] = np.nan
    write_raster(Raster(dem, grid, ("m",)), tmp_path / "dem.tif")
    x, y, _ = scattered(40)
    rain = 100 + 0.2 * height(*transform(x, y, UTM, "EPSG:4326")) + np.random.default_rng(0).normal(0, 2, 40)
    surface = small(x, y, rain, dem=DemFile(tmp_path / "dem.tif"))
    assert surface.fits[0].drift_per_100m == pytest.approx(20, abs=0.4)
    assert surface.fits[0].rmse < surface.fits[0].rmse_without_drift / 4 and said(surface, "took the nearest height")
    truth = 100 + 0.2 * height(*transform(*np.meshgrid(surface.grid.x, surface.grid.y), UTM, "EPSG:4326"))
    assert np.isfinite(surface.values).all() and np.median(np.abs(surface.values[0] - truth)) < 2
    with pytest.raises(InputError, match="DEM covers less"):
        small(x, y + 1e6, rain, dem=DemFile(tmp_path / "dem.tif"))
