"""Sheets in which each row is one time: which columns are rain, and which are gauges."""

import datetime

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import cells
from isohyet.tests.helpers.support import said


def test_measurements_with_strange_titles_are_not_taken_for_gauges(read):
    days = [(datetime.date(1991, 1, 1) + datetime.timedelta(at), at % 3 and at / 10) for at in range(90)]
    result = read("date,u,v,w\n" + "".join(f"{day},{20 + mm},{mm},7\n" for day, mm in days))
    assert list(cells(result).values()) == [mm for _, mm in days] and said(result, "rain in 'v'")
    with pytest.raises(InputError, match="rain_column"):
        read("date,u,v,w\n" + "".join(f"{day},{20 + mm},{mm},{mm}\n" for day, mm in days))


def test_a_gauge_called_rain_does_not_hide_the_others(read):
    rows = [f"1991-03-{day:02d}" + f",{day % 7 * (day % 3 == 0) * 2.5}" * 4 for day in range(1, 32)]
    text = "date,Neuburg,Rain,Monheim,Aichach\n" + "\n".join(rows)
    with pytest.raises(InputError, match="layout to wide"):
        read(text)
    assert len(read(text, layout="wide").network.stations) == 4
