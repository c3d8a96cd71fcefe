"""Station tables."""

import pytest
from isohyet import InputError
from isohyet.core.importer.stations import read_stations
from isohyet.tests.helpers.reading import saved, three, workbook
from isohyet.tests.helpers.support import said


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
    with pytest.raises(InputError, match="station_crs"):
        read_stations(table)
    assert read_stations(table, crs="EPSG:32638").lon[0] == pytest.approx(45)  # the zone's central meridian
    text = "id,x,y,date,rain\nA,500000,0,1991-03-20,1\n"
    assert said(read(text), "station_crs") and not read(text).network.stations.located.any()
    assert read(text, station_crs="EPSG:32638").network.stations.lon[0] == pytest.approx(45)


def test_station_tables(tmp_path, read):
    table = tmp_path / "stations.csv"
    table.write_text(
        "Gauges\nCode;Name;Latitude;Longitude;Elevation (ft)\n7;سنندج;35°20'N;47,5;1000\nB;b;;;\nC;c;1;2;3\n"
    )
    result = read("date,007,B\n1991-03-20,1.5,1\n", stations=table)
    stations = result.network.stations
    assert (stations.names, stations.lon[0], stations.elevation[0]) == (("سنندج", "b"), 47.5, 304.8)
    assert stations.lat[0] == pytest.approx(35 + 1 / 3) and stations.located.tolist() == [True, False]
    assert said(result, "007 as 7") and said(result, "not in these records: C")
    for text, words in [
        ("id,x,y\na,512000,3900000", "point layer"),
        ("id,lon,lat\na,1,2\na,1,3", "listed again"),
        ("id,name\na,b", "no 'lon'"),
    ]:
        table.write_text(text)
        with pytest.raises(InputError, match=words):
            read_stations(table)


@pytest.mark.parametrize(
    "content",
    [
        "Station,Latitude,,Longitude,,Elevation\n,Deg,Min,Deg,Min,m\nA,-35,30,-47,15,1500\n",
        "Estación,Latitud Sur,Longitud Oeste\nA,35°30',47°15'\n",
        "id,decimalLatitude,Longitude_WGS84\nA,-35.5,-47.25\n",
        "id,POINT_X,POINT_Y\nA,-47.25,-35.5\n",
        "id,WKT\nA,POINT (-47.25 -35.5)\n",
        "XXC00000001 -35.5000  -47.2500 1500.0    MADE UP\n",
    ],
)
def test_ways_to_write_a_place(tmp_path, content):
    table = read_stations(saved(tmp_path, "stations.txt", content))
    assert (table.lon.tolist(), table.lat.tolist()) == ([-47.25], [-35.5])


def test_minutes_written_as_decimals_are_warned_of(read, tmp_path):
    rows = "".join(f"G{at},{30 + at % 7}.{at * 7 % 60:02d},{45 + at % 9}.{at * 11 % 60:02d}\n" for at in range(30))
    table = saved(tmp_path, "stations.csv", "id,lat,lon\n" + rows)
    assert said(read("date,G1\n" + three("1991-03-{d},{v}"), stations=table), "past .59")
