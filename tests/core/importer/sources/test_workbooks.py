"""Workbooks."""

import datetime

import pytest
from isohyet.core.importer.sources import workbooks
from isohyet.tests.helpers.reading import THREE_DAYS, cells, workbook
from isohyet.tests.helpers.support import said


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
