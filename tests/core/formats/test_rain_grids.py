"""Files of gridded rain give the right value at the right place and date, however they are laid out."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from isohyet.core.errors import InputError
from isohyet.core.formats.rain_grids import open_rain_grids
from isohyet.core.formats.rasters import write_raster
from isohyet.core.results import WGS84, Grid, Raster
from isohyet.core.spatial.crs import transform
from isohyet.tests.helpers.backgrounds import LAT, LON, dataset, saved

DATES = pd.date_range("2000-02-27", periods=4)
POINTS = np.array([[-71.52, -70.07, -69.33], [-33.71, -32.04, -32.88]])
UTM = "EPSG:32719"


def plane(lon, lat):
    """Rain by day that is linear in both coordinates, so that bilinear interpolation is exact."""
    return np.array([3 * (lon + 73) + 7 * (lat + 35) + day for day in range(len(DATES))])


def regular(lon=LON, lat=LAT):
    return dataset(plane(*np.meshgrid(lon, lat)), dates=DATES, lon=lon, lat=lat)


def at_points(paths, points=POINTS, **options):
    grids = open_rain_grids(paths, **options)
    cells = grids.layout.cells_at(*points, WGS84)
    window = grids.layout.window_around(cells)
    return np.array([cells.values_of(field, window) for field in grids.fields(np.arange(len(grids.dates)), window)])


def curved():
    lon, lat = np.meshgrid(LON, LAT)
    lon, lat = lon + 0.1 * (lat + 33), lat[::-1] - 0.1 * (lon + 70.5)
    coordinates = {
        "lon": (("y", "x"), lon, {"units": "degrees_east"}),
        "lat": (("y", "x"), lat, {"units": "degrees_north"}),
    }
    return xr.Dataset({"pr": (("time", "y", "x"), plane(lon, lat))}, {"time": DATES, **coordinates})


UNEVEN = -34 + 2.5 * np.linspace(0.2, 1, 40) ** 2
LAYOUTS = {
    "south first": regular,
    "north first": lambda: regular(lat=LAT[::-1]),
    "longitude before latitude": lambda: regular().transpose("time", "lon", "lat"),
    "square, longitude first": lambda: regular(lat=LON + 38).transpose("time", "lon", "lat"),
    "0 to 360": lambda: (
        regular(lon=np.arange(-179.5, 180)).pipe(lambda data: data.assign_coords(lon=data.lon % 360)).sortby("lon")
    ),
    "uneven, south first": lambda: regular(lat=UNEVEN),
    "uneven, north first": lambda: regular(lat=UNEVEN[::-1]),
    "very uneven": lambda: regular(lat=np.array([-34.0, -33.8, -33.3, -32.5, -31.0])),
    "uneven, longitude first": lambda: regular(lat=UNEVEN).transpose("time", "lon", "lat"),
    "curved": curved,
    "with other variables": lambda: regular().assign(precip_error=regular().precip * 0, t2m=regular().precip * 0),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_values_are_found_in_any_layout(layout, tmp_path):
    path = saved(LAYOUTS[layout](), tmp_path / "rain.nc")
    assert at_points([path]) == pytest.approx(plane(*POINTS), abs=0.02)
    assert np.isnan(at_points([path], np.array([[-70.0], [-40.0]]))).all()


def test_packed_values_are_unpacked_and_fill_values_are_missing(tmp_path):
    data = regular()
    data.precip[1] = np.nan
    packing = {"dtype": "int16", "scale_factor": 0.01, "add_offset": 20.0, "_FillValue": 30000}
    expected = plane(*POINTS)
    expected[1] = np.nan
    found = at_points([saved(data, tmp_path / "packed.nc", encoding={"precip": packing})])
    assert found == pytest.approx(expected, abs=0.01, nan_ok=True)
    undeclared = at_points([saved(data.fillna(-9999), tmp_path / "undeclared.nc")])
    assert undeclared == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("units", "calendar", "times", "dates"),
    [
        ("hours since 1900-01-01 00:00:00.0", "gregorian", [876588, 876612], ["2000-01-01", "2000-01-02"]),
        ("seconds since 1970-1-1T18:00:00Z", "standard", [21600, 108000], ["1970-01-02", "1970-01-03"]),
        ("hours since 1-1-1 00:00:0.0", "standard", [17067072, 17067096], ["1948-01-01", "1948-01-02"]),
        ("days since 1981-01-01", "standard", [15.5, 45], ["1981-01", "1981-02"]),
        ("months since 1960-01-01", "360", [252.5, 253.5], ["1981-01", "1981-02"]),
    ],
)
def test_cf_times(units, calendar, times, dates, tmp_path):
    time = ("time", np.array(times, float), {"units": units, "calendar": calendar})
    path = saved(regular().isel(time=[0, 1]).assign_coords(time=time), tmp_path / "rain.nc")
    assert open_rain_grids([path]).dates.astype(str).tolist() == dates


def geotiffs(folder, names, crs=UTM):
    grid = Grid(west=200_000, north=6_500_000, pixel=10_000, columns=32, rows=28, crs=crs)
    x, y = np.meshgrid(205_000 + 10_000 * np.arange(32), 6_495_000 - 10_000 * np.arange(28))
    for name, values in zip(names, plane(*transform(x, y, UTM, WGS84))):
        write_raster(Raster(grid=grid, values=values[None].astype(np.float32), bands=("rain",)), folder / name)
    return folder


@pytest.mark.parametrize("pattern", ["chirps-v2.0.%Y.%m.%d.tif", "3B.%Y%m%d-S000000.V07.tif", "%d_A%Y%j.TIF"])
def test_a_folder_of_projected_geotiffs_is_dated_by_their_names(pattern, tmp_path):
    folder = geotiffs(tmp_path, DATES.strftime(pattern))
    assert open_rain_grids([folder]).dates.tolist() == DATES.date.tolist()
    assert at_points([folder]) == pytest.approx(plane(*POINTS), abs=0.01)


def test_a_missing_coordinate_system_is_asked_for(tmp_path):
    folder = geotiffs(tmp_path, DATES.strftime("%Y-%m-%d.tif"), crs="")
    with pytest.raises(InputError, match="background_crs"):
        open_rain_grids([folder])
    assert at_points([folder], crs=UTM) == pytest.approx(plane(*POINTS), abs=0.01)


def test_a_doubtful_variable_is_asked_for(tmp_path):
    path = saved(regular().assign(rain=regular().precip * 2), tmp_path / "two.nc")
    for variable in (None, "snow"):
        with pytest.raises(InputError, match="background_variable"):
            open_rain_grids([path], variable=variable)
    assert at_points([path], variable="rain") == pytest.approx(2 * plane(*POINTS))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (lambda: [regular(), regular()], "two fields for 2000-02-27, in 0.nc and 1.nc"),
        (lambda: [regular(), regular(lon=LON + 1)], "different grids"),
        (lambda: [regular().assign_coords(time=pd.date_range("2000", periods=4, freq="5D"))], "5 days apart"),
        (lambda: [regular().isel(time=[0])], "single field"),
        (lambda: [regular().isel(time=0, drop=True)], "has no dates"),
        (lambda: [regular().expand_dims(member=[1, 2])], "several fields for each time"),
        (lambda: [regular().convert_calendar("noleap")], "calendar 'noleap'"),
        (list, "holds no NetCDF"),
    ],
)
def test_files_that_make_no_series_are_refused(files, message, tmp_path):
    for number, data in enumerate(files()):
        saved(data, tmp_path / f"{number}.nc")
    with pytest.raises(InputError, match=message):
        open_rain_grids([tmp_path])


def test_only_local_files_of_the_two_formats_are_opened(tmp_path):
    with pytest.raises(InputError, match="on this computer"):
        open_rain_grids([Path("/vsimem/rain.nc")])
    disguised = tmp_path / "2000-01-01.tif"
    disguised.write_text('<VRTDataset rasterXSize="2" rasterYSize="2"><VRTRasterBand band="1"/></VRTDataset>')
    with pytest.raises(InputError, match="cannot be read"):
        open_rain_grids([disguised])
