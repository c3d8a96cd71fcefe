"""Folders and zips."""

from isohyet import read_rainfall
from isohyet.tests.helpers.reading import THREE_DAYS, cells, saved, three
from isohyet.tests.helpers.support import said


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
