import shutil
import tracemalloc
from html import unescape

import isohyet
import numpy as np
import pandas as pd
import pytest
from isohyet import InputError
from isohyet.core.cli.main import main
from isohyet.core.errors import Cancelled
from isohyet.core.field import gridding
from isohyet.core.progress import Progress
from isohyet.core.results import Table
from isohyet.core.spatial.crs import transform
from isohyet.tests.helpers.basin import PIXEL_SIZE, small_basin

xarray = pytest.importorskip("xarray")
SERIES_COLUMNS = {"precipitation": "rain_mm"} | {f"precipitation_{end}": f"{end}_mm" for end in ("p05", "p95", "error")}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return small_basin(tmp_path_factory)


@pytest.fixture
def run(basin):
    def grid_rainfall(**options):
        usual = {"stations": basin.store, "save_run": False, "step": "monthly", "pixel_size": PIXEL_SIZE}
        return isohyet.run("grid_rainfall", **usual | options)

    return grid_rainfall


def points(x, y, crs="EPSG:4326", **fields):
    import shapely

    frame = pd.DataFrame({"station_id": [f"p{number}" for number in range(len(x))], **fields})
    return Table(frame, shapely.points(x, y), "Point", crs)


def read_series(path):
    return pd.read_csv(path, dtype={"station_id": str, "date": str})


def codes(results):
    return {note.code for note in results.notes}


def store_of(folder, rain, stations):
    rain.to_csv(folder / "rain.csv")
    isohyet.run("import_rainfall", files=folder / "rain.csv", station_table=stations, store=folder / "own.gpkg")
    return folder / "own.gpkg"


def test_each_cell_and_period_of_the_file_is_the_series_at_its_centre(run, basin, tmp_path, monkeypatch):
    monkeypatch.setattr(gridding, "_VALUES_IN_A_PIECE", 2000)
    run(grid=tmp_path / "rain.nc", region=basin.region, first_year=2020, last_year=2021)
    grid = xarray.load_dataset(tmp_path / "rain.nc")
    assert grid.time.values.tolist() == pd.date_range("2020-01", "2021-12", freq="MS").as_unit("ns").values.tolist()
    assert grid.time_bounds.values[-1, 1] == np.datetime64("2022-01-01")
    assert grid.crs.dims == () and grid.crs.grid_mapping_name == "transverse_mercator"
    assert (grid.crs.longitude_of_central_meridian, grid.crs.scale_factor_at_central_meridian) == (57, 0.9996)

    rows, columns = np.nonzero(grid.precipitation[0].notnull().values)
    assert 0 < len(rows) < grid.precipitation[0].size
    centres = points(grid.x.values[columns], grid.y.values[rows], grid.crs.crs_wkt)
    run(series=tmp_path / "rain.csv", targets=centres, first_year=2020, last_year=2021)
    series = read_series(tmp_path / "rain.csv")
    assert series.date.iloc[[0, -1]].tolist() == ["2020-01", "2021-12"]
    for variable, column in SERIES_COLUMNS.items():
        assert grid[variable].values[:, rows, columns].ravel() == pytest.approx(series[column], abs=0.02)
    assert series.eval("0 <= p05_mm <= rain_mm <= p95_mm").all()


def test_a_day_at_a_gauge_is_what_it_read_and_a_day_that_none_read_is_empty(run, basin, tmp_path):
    days = basin.days().loc["2015":].copy()
    days.loc["2023-03-05"] = np.nan
    store = store_of(tmp_path, days, basin.stations)
    results = run(stations=store, step=None, first_year=2023, series=tmp_path / "rain.csv.gz", members=1)
    series = read_series(results["SERIES"])
    observed = days.loc["2023"]
    for column in ("rain_mm", "member_1"):
        written = series.pivot(index="date", columns="station_id", values=column)[observed.columns]
        assert written.values[observed.notna()] == pytest.approx(observed.values[observed.notna()], abs=0.01)
        assert written.index[written.isna().any(axis=1)].tolist() == ["2023-03-05"]
    assert "periods_without_gauges" in codes(results) and "map_grid" not in codes(results)


def test_a_year_and_its_members_are_the_sums_of_their_months(run, tmp_path):
    options = {"first_year": 2010, "last_year": 2011, "year_start_month": 10, "members": 2, "seed": 4}
    months = xarray.load_dataset(run(grid=tmp_path / "months.nc", **options)["GRID"])
    years = xarray.load_dataset(run(grid=tmp_path / "years.nc", step="annual", **options)["GRID"])
    assert years.time.dt.strftime("%Y-%m").values.tolist() == ["2009-10", "2010-10"]
    assert years.precipitation_members.dims == ("time", "realization", "y", "x")
    for variable in ("precipitation", "precipitation_members"):
        assert years[variable].values == pytest.approx(months[variable].coarsen(time=12).sum().values, rel=1e-3)
    assert (years.precipitation_error < months.precipitation_error.coarsen(time=12).sum().values).all()
    assert (years.precipitation_members.std("realization") > 0).all()


def test_months_are_those_of_the_calendar_that_is_asked_for(run, basin, tmp_path):
    results = run(series=tmp_path / "rain.csv", calendar="solar_hijri", first_year=1400, last_year=1400)
    farvardin = read_series(results["SERIES"]).query("date == '1400-01'").set_index("station_id").rain_mm
    observed = basin.days().loc["2021-03-21":"2021-04-20"].sum(skipna=False).dropna()
    assert farvardin[observed.index].values == pytest.approx(observed.values, abs=0.01)


def test_a_target_takes_its_stated_height_or_else_the_dem_s(run, basin, tmp_path):
    lon, lat = np.full(3, 57.3), np.full(3, 33.1)
    [from_dem] = isohyet.DemFile(str(basin.dem)).heights(lon[:1], lat[:1], "EPSG:4326")
    targets = points(lon, lat, elevation_m=[np.nan, from_dem, from_dem + 800])
    results = run(series=tmp_path / "rain.csv", targets=targets, dem=basin.dem)
    unstated, stated, higher = read_series(results["SERIES"]).groupby("station_id").rain_mm.mean()
    assert unstated == pytest.approx(stated) and higher > 1.05 * stated


def test_the_series_do_not_depend_on_whether_a_grid_is_made(run, tmp_path):
    targets = points([57.3, 70, 57], [33.1, 33, 333], elevation_m=[1500, 900, 0])
    run(series=tmp_path / "alone.csv", targets=targets, first_year=2023)
    results = run(series=tmp_path / "both.csv", targets=targets, first_year=2023, grid=tmp_path / "rain.nc")
    assert (tmp_path / "alone.csv").read_bytes() == (tmp_path / "both.csv").read_bytes()
    assert {"targets_skipped", "targets_far_off"} <= codes(results)


def test_the_report_opens_with_the_errors_of_the_model_and_of_inverse_distance(run, basin):
    results = run(report=True, first_year=2010, last_year=2019)
    months = basin.days().loc["2010":"2019"].resample("MS").agg(lambda days: days.sum(skipna=False))
    stations = isohyet.open_store(basin.store).network().stations
    weights = pd.DataFrame(stations.distances_km(), stations.ids, stations.ids).replace(0, np.inf) ** -2
    errors = (months.fillna(0) @ weights) / (months.notna() @ weights) - months
    lead = unescape(results.outputs["REPORT"].text.split('<p class="lead">')[1].split("</p>")[0])
    assert f"inverse distance ({np.sqrt(np.nanmean(errors**2)):.1f} mm)" in lead
    assert f"off by {results['CV_RMSE']:.1f} mm" in lead and 0.85 < results["CV_COVERAGE_90"] < 0.96
    assert "December to February" in results.outputs["REPORT"].text


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857", "+proj=laea +lat_0=33 +lon_0=57 +datum=WGS84"])
def test_gdal_finds_each_value_at_its_place(run, tmp_path, crs):
    gdal = pytest.importorskip("osgeo.gdal")
    pixel = 0.25 if crs == "EPSG:4326" else PIXEL_SIZE
    path = run(grid=tmp_path / "rain.nc", crs=crs, pixel_size=pixel, first_year=2023, members=2)["GRID"]
    raster = gdal.Open(f'NETCDF:"{path}":precipitation')
    x, y = gdal.ApplyGeoTransform(raster.GetGeoTransform(), 2.5, 1.5)
    centre = points(*transform([x], [y], raster.GetProjection(), "EPSG:4326"))
    series = read_series(run(series=tmp_path / "rain.csv", targets=centre, first_year=2023)["SERIES"])
    assert raster.ReadAsArray()[:, 1, 2] == pytest.approx(series.rain_mm, abs=0.02)


def test_the_command_writes_the_same_bytes_on_any_workers(basin, tmp_path):
    distributed = pytest.importorskip("distributed")
    given = [str(basin.store), "--step=monthly", "--first-year=2022", f"--pixel-size={PIXEL_SIZE}", "--members=2"]
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, dashboard_address=None, host="127.0.0.1") as dask:
        for name, workers in enumerate(["--threads=1", "--threads=3", f"--scheduler={dask.scheduler_address}"]):
            files = [f"--out={tmp_path}/{name}.nc", f"--series={tmp_path}/{name}.csv"]
            assert main(["grid", *given, "--seed=3", workers, *files]) == 0
    assert len({path.read_bytes() for path in tmp_path.glob("*.nc")}) == 1
    assert len({path.read_bytes() for path in tmp_path.glob("*.csv")}) == 1


def test_a_background_that_knows_the_rain_lowers_the_errors_and_is_reported(run, basin, tmp_path):
    stations = isohyet.open_store(basin.store).network().stations
    months = basin.days()[list(stations.ids)].resample("MS").sum()
    lon, lat = np.arange(55, 60, 0.05), np.arange(31, 36, 0.05)
    nearest = np.hypot(lon[None, :, None] - stations.lon, lat[:, None, None] - stations.lat).argmin(axis=2)
    rain = xarray.DataArray(
        months.values[:, nearest],
        {"time": months.index.values, "lat": lat, "lon": lon},
        name="precip",
        attrs={"units": "mm"},
    )
    rain.to_netcdf(background := tmp_path / "satellite.nc", engine="scipy")
    alone = run(first_year=2020, series=tmp_path / "alone.csv", targets=points([57.3], [33.1]))
    store = basin.copy_of_store(tmp_path)
    merged = run(
        stations=store,
        save_run=True,
        first_year=2020,
        background=background,
        series=tmp_path / "merged.csv",
        targets=points([57.3], [33.1]),
        report=True,
    )
    assert merged["CV_RMSE"] < 0.7 * alone["CV_RMSE"] and "background" in merged.outputs["REPORT"].text
    assert (read_series(merged["SERIES"]).rain_mm != read_series(alone["SERIES"]).rain_mm).any()
    assert isohyet.open_store(store).runs()[0].parameters["BACKGROUND"] == [str(background)]


def test_memory_does_not_grow_with_the_file(run, tmp_path, monkeypatch):
    monkeypatch.setattr(gridding, "_VALUES_IN_A_PIECE", 200_000)
    peaks = []
    for first_year in (2023, 2002):
        tracemalloc.start()
        run(grid=tmp_path / "rain.nc", pixel_size=2000, first_year=first_year, threads=1)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] - peaks[0] < 0.1 * (tmp_path / "rain.nc").stat().st_size


def test_the_default_pixel_keeps_a_daily_record_to_the_usual_size(run, tmp_path, monkeypatch):
    monkeypatch.setattr("isohyet.core.jobs.common.grid_places.USUAL_GRID_BYTES", 30e6)
    run(grid=tmp_path / "rain.nc", step="daily", pixel_size=None, first_year=2022)
    assert 12e6 < (tmp_path / "rain.nc").stat().st_size < 30e6


def test_a_grid_that_will_not_fit_the_disk_is_refused_before_the_model_is_fitted(run, tmp_path, monkeypatch):
    usage = shutil.disk_usage(tmp_path)._replace(free=2e9)
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: usage)
    monkeypatch.setattr("isohyet.core.jobs.common.grid_models.fit_field", None)
    with pytest.raises(InputError, match=r"has 2\.0 GB free. Raise pixel_size"):
        run(grid=tmp_path / "rain.nc", step="daily", pixel_size=500)


def test_a_run_that_is_cancelled_while_the_series_are_written_leaves_no_file(run, tmp_path):
    progress = Progress(cancelled=lambda: any(tmp_path.glob(".*/rain.csv")))
    with pytest.raises(Cancelled):
        run(grid=tmp_path / "rain.nc", series=tmp_path / "rain.csv", first_year=2023, progress=progress)
    assert list(tmp_path.iterdir()) == []


def test_annual_records_give_years_and_nothing_finer(run, basin, tmp_path):
    years = basin.days().resample("YS").mean() * 365
    store = store_of(tmp_path, years.round().set_axis(years.index.year.rename("year")), basin.stations)
    results = run(stations=store, step=None, grid=tmp_path / "rain.nc", report=True, members=1)
    assert results["PERIOD_COUNT"] == 22 and xarray.load_dataset(results["GRID"]).precipitation_members.min() >= 0
    with pytest.raises(InputError, match="only annual totals"):
        run(stations=store, step="monthly")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"grid": "rain.tif"}, "ends in .nc"),
        ({"series": "rain.nc"}, "ends in .csv"),
        ({"first_year": 2050}, "run from 2002 to 2023"),
        ({"step": "annual", "first_year": 2024, "year_start_month": 10}, "run from 2003 to 2023"),
        ({"grid": "rain.nc", "pixel_size": 0.1}, "pixel_size is in the map's unit"),
    ],
)
def test_bad_options_are_refused_with_a_way_out(run, tmp_path, monkeypatch, options, words):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=words):
        run(**options)
