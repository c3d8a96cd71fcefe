"""The columns that name and place the gauges."""

import datetime

from isohyet.tests.helpers.reading import cells, line


def test_a_gauge_may_have_the_name_of_a_coordinate(read):
    rows = "".join(f"1991-03-{day:02d},{day % 2 * day / 10},0\n" for day in range(1, 20))
    assert read("date,Long,Short\n" + rows).network.stations.ids == ("Long", "Short")


def test_rows_at_several_places_are_several_gauges(read):
    result = read("time,lat,lon,precip\n1991-03-20,35.5,47,1\n1991-03-21,36,47,2\n")
    assert cells(result) == {("35.5_47", "1991-03-20"): 1, ("36_47", "1991-03-21"): 2}


DAYS = [datetime.date(1992, 1, 1) + datetime.timedelta(number) for number in range(366)]
RAIN = [round(number % 7 * 1.3 * (number % 3 == 0), 1) for number in range(366)]


def test_gauges_named_like_titles_stay_gauges(read):
    result = read("date,Mese,Nome,Ala\n" + "".join(line(day, [mm] * 3) for day, mm in zip(DAYS, RAIN)))
    assert result.network.stations.ids == ("Mese", "Nome", "Ala")
