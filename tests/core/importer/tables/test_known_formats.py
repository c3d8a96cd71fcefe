"""Text formats that have no titles."""

import datetime
import zipfile

import numpy as np
import pytest
from isohyet import read_rainfall
from isohyet.tests.helpers.reading import saved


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
