"""Workbooks, folders, SWAT+ files and station tables."""

import datetime
import zipfile

import numpy as np
import pytest
from isohyet import InputError, read_rainfall
from isohyet.core.importer.sources import workbooks
from isohyet.core.importer.stations import read_stations
from isohyet.tests.helpers.reading import MONTHS, THREE_DAYS, cells, saved, three, workbook
from isohyet.tests.helpers.support import said


@pytest.fixture
def read(tmp_path):
    return lambda content, name="rain.csv", **options: read_rainfall(saved(tmp_path, name, content), **options)


@pytest.mark.parametrize("library", ["openpyxl", "gdal"])
def test_a_workbook_with_a_sheet_a_gauge_and_one_of_places(read, monkeypatch, library):
    if library == "gdal":
        pytest.importorskip("osgeo.gdal")
        monkeypatch.setattr(workbooks, "_PACKAGES", {})  # as in QGIS on macOS
    days = [[datetime.date.fromisoformat(day), mm] for day, mm in THREE_DAYS.items()]
    data = workbook(
        Notes=[["Kept by the regional office"]],
        Ahar=[["Daily rain"], [], ["Date", "Rain"], *days],
        Saqez=[["Date", "Rain"], days[0], [days[1][0], "#DIV/0!"]],
        Places=[["Name", "Lon", "Lat", "Elevation"], ["Ahar", 47.07, 38.43, 1391], ["Saqez", 46.27, 36.25, 1523]],
    )
    result = read(data, "rain.xlsx")
    assert cells(result) == {("Ahar", day): mm for day, mm in THREE_DAYS.items()} | {("Saqez", "1991-03-20"): 1.5}
    assert result.network.stations.elevation.tolist() == [1391, 1523] and said(result, "Passed over: rain.xlsx [Notes]")
    assert result.rejects[["file", "line"]].values.tolist() == [["rain.xlsx [Saqez]", 3]]
    assert read(data, "rain.xlsx", sheet="saqez").network.stations.ids == ("Saqez",)


def test_the_sheets_or_files_of_a_gauges_years_make_one_gauge(read, tmp_path):
    rows = [["Day", *MONTHS.split(",")], [1, 5, 0], [2, 0, 0]]
    result = read(workbook(**{"1990": rows, "1991": rows}), "Ahar.xlsx")
    for year in (1990, 1991):
        saved(tmp_path, f"years/Ahar_{year}.xlsx", workbook(Sheet1=rows))
    assert cells(result) == cells(read_rainfall(tmp_path / "years"))
    assert {key for key, mm in cells(result).items() if mm} == {("Ahar", "1990-01-01"), ("Ahar", "1991-01-01")}


def swat_plus(title, place, first_year, rain):
    days = (datetime.date(first_year, 1, 1) + datetime.timedelta(at) for at in range(len(rain)))
    lines = [f"{day.year:4d}{day.timetuple().tm_yday:5d}  {mm!r:>10}" for day, mm in zip(days, rain)]
    return f"{title}\nnbyr     tstep       lat       lon      elev\n   2         0 {place}\n" + "\n".join(lines) + "\n"


@pytest.mark.parametrize("first_year", [1, 1400, 1999])
@pytest.mark.parametrize("form", ["folder", "zip", "index", "no index"])
def test_swat_plus_files_come_back_unchanged(tmp_path, form, first_year):
    rain = [0.0, 999.0, 1.234, -99.0, 0.1 + 0.2] * 146
    files = {
        "007.pcp": swat_plus("007.pcp: 2001, rain in inches", "35.123456789 -99.0 1391.5", first_year, rain),
        "San_Juan.pcp": swat_plus('station_id="San Juan" name="سنندج"', "-7.5 110 -99", first_year, [-99.0] * 9),
        "007.tmp": swat_plus("temperature", "35 47 1391", first_year, [20.0] * 9),
    }
    if form != "no index":
        files |= {"pcp.cli": "title\nfilename\n007.pcp\nSan_Juan.pcp\n", "basin.txt": "date,precip\n2001-01-01,3"}
    with zipfile.ZipFile(tmp_path / "swat.zip", "w") as archive:
        for name, text in files.items():
            archive.write(saved(tmp_path, f"swat/{name}", text), name)
    network = read_rainfall(tmp_path / {"zip": "swat.zip", "index": "swat/pcp.cli"}.get(form, "swat")).network
    stations = network.stations
    assert (stations.ids, stations.names) == (("007", "San Juan"), ("", "سنندج"))
    assert (stations.lat.tolist(), stations.lon.tolist()) == ([35.123456789, -7.5], [-99, 110])
    np.testing.assert_array_equal(stations.elevation, [1391.5, np.nan])
    np.testing.assert_array_equal(network.values[:, 0], np.where(np.array(rain) < 0, np.nan, rain))
    assert (str(network.dates[0]), network.rule.calendar) == (f"{first_year:04d}-01-01", "gregorian")


def test_a_folder_is_read_with_its_station_table_and_without_its_other_files(tmp_path):
    saved(
        tmp_path, "all/stations.csv", "code,name,lat,lon,elev,year\n40731,Q,36.25,50.05,1279,1959\n2,R,35,47,1373,1960"
    )
    saved(tmp_path, "all/README.txt", "These records were typed in 1998.\nAsk the office.")
    saved(tmp_path, "all/map.png", b"\x89PNG\r\n\x1a\n\0\0")
    saved(tmp_path, "all/temperature.csv", "date,tmax,tmin\n1991-03-20,9,2\n1991-03-21,8,1")
    saved(tmp_path, "all/west/40731.csv", "date,rain\n" + three("1991-03-{d},{v}"))
    result = read_rainfall(tmp_path / "all")
    assert cells(result) == {("40731", day): mm for day, mm in THREE_DAYS.items()}
    assert result.network.stations.lon.tolist() == [50.05]
    assert all(said(result, f"Passed over: all/{name}") for name in ("README.txt", "map.png", "temperature.csv"))


@pytest.mark.parametrize(
    "content",
    [
        "id,lat,lon\nA,35°30'S,47°15'W\n",
        "STAID,STANAME,CN,LAT,LON,HGHT\nA,Town,SE,-35:30:00,-047:15:00,166\n",
        "id,lat_deg,lat_min,ns,lon_deg,lon_min,ew\nA,35,30,S,47,15,W\n",
        "id;Latitude (S);Longitude (W)\nA;35,5;47,25\n",
        "Id   Name          Lat      Lon\nA    San Juan    -35.5   -47.25\nB    Lima         -12.0   -77.0\n",
        workbook(About=[["A list"]], List=[["Gauges"], ["Code", "Y", "X"], ["A", -35.5, -47.25]]),
    ],
    ids=range(6),
)
def test_coordinates_as_people_write_them(tmp_path, content):
    table = read_stations(saved(tmp_path, "stations.xlsx" if isinstance(content, bytes) else "stations.txt", content))
    assert (table.ids[0], table.lon[0], table.lat[0]) == ("A", -47.25, -35.5)


def test_projected_coordinates_need_their_crs(read, tmp_path):
    table = saved(tmp_path, "stations.csv", "id,easting,northing\nA,500000,0\n")
    with pytest.raises(InputError, match="STATION_CRS"):
        read_stations(table)
    assert read_stations(table, crs="EPSG:32638").lon[0] == pytest.approx(45)  # the zone's central meridian
    text = "id,x,y,date,rain\nA,500000,0,1991-03-20,1\n"
    assert said(read(text), "STATION_CRS") and not read(text).network.stations.located.any()
    assert read(text, station_crs="EPSG:32638").network.stations.lon[0] == pytest.approx(45)
