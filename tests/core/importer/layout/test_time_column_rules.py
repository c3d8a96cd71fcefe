"""Sheets whose columns of rain are days, months, years or dates."""

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import cells

DAYS = ",".join(map(str, range(1, 32)))


@pytest.mark.parametrize("width", [28, 29, 30, 31])
def test_sheets_of_28_to_31_days(read, width):
    text = "id,year,month," + ",".join(map(str, range(1, width + 1))) + "\nA,2001,2" + ",2" * 28 + ",0" * (width - 28)
    result = read(text)
    assert list(cells(result).values()) == [2] * 28 and len(result.rejects) == width - 28


def test_twelve_columns_in_a_strange_language_are_asked_about(read):
    text = "rok,sty,lut,mar,kwi,maj,cze,lip,sie,wrz,paź,lis,gru\n1990," + ",".join(map(str, range(1, 13)))
    with pytest.raises(InputError, match="months or gauges"):
        read(text)
    assert cells(read(text, layout="month_columns"))["rain", "1990-10-01"] == 10
    assert cells(read("year,J,F,M,A,M,J,J,A,S,O,N,D\n" + text.splitlines()[1]))["rain", "1990-10-01"] == 10


def test_monthly_totals_of_31_numbered_gauges_are_not_days(read):
    rows = [f"2001-{month:02d}-01," + ",".join(str(10 * month + at) for at in range(31)) for month in range(1, 13)]
    text = f"date,{DAYS}\n" + "\n".join(rows)
    with pytest.raises(InputError, match="layout"):
        read(text)
    assert read(text, layout="wide").network.values.shape == (12, 31)
