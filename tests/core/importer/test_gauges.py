"""The gauges of a sheet of records."""

from isohyet.tests.helpers.reading import MONTHS, THREE_DAYS, cells, days, place, three, workbook


def test_places_in_rows_under_the_titles(read):
    text = "station,A,B\nlat,35.5,36\nlon,47,48.25\nelevation,1400,900\n" + three("1991-03-{d},{v},1")
    stations = read(text).network.stations
    assert [stations.lon.tolist(), stations.lat.tolist(), stations.elevation.tolist()] == [
        [47, 48.25], [35.5, 36], [1400, 900]
    ]  # fmt: skip


NAMES = MONTHS.split(",")
ONE = [month + 0.5 for month in range(1, 13)]
TWO = [month + 20.5 for month in range(1, 13)]


def months(gauge, year, values):
    return {(gauge, f"{year}-{month:02d}-01"): mm for month, mm in enumerate(values, 1)}


def test_sheets_named_for_their_step_are_one_gauge(read):
    daily = [["date", "rain"], *map(list, THREE_DAYS.items())]
    other = {"Max temp": [["Year", *NAMES], [1990, *TWO]]}
    result = read(workbook(Daily=daily, Monthly=[["Year", *NAMES], [1990, *ONE]], **other))
    assert cells(result) == days("rain") | months("rain", 1990, ONE)


def test_other_facts_among_the_rows_of_places_are_not_rain(read):
    result = read("id,A,B\nlat,-20,-21\nlon,-70,-69\nbasin_code,10,11\ncount,9000,70\n" + three("1991-03-{d},{v},{v}"))
    assert (cells(result), place(result)) == (days("A", "B"), (-70, -20))
    assert result.rejects.empty
