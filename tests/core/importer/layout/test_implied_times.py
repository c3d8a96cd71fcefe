"""Years that only the titles or the name of a sheet give."""

import datetime

import pytest
from isohyet import InputError, read_rainfall
from isohyet.tests.helpers.reading import MONTHS, cells, line, saved, workbook


def test_the_sheets_or_files_of_a_gauges_years_make_one_gauge(read, tmp_path):
    rows = [["Day", *MONTHS.split(",")], [1, 5, 0], [2, 0, 0]]
    result = read(workbook(**{"1990": rows, "1991": rows}), "Ahar.xlsx")
    for year in (1990, 1991):
        saved(tmp_path, f"years/Ahar_{year}.xlsx", workbook(Sheet1=rows))
    assert cells(result) == cells(read_rainfall(tmp_path / "years"))
    assert {key for key, mm in cells(result).items() if mm} == {("Ahar", "1990-01-01"), ("Ahar", "1991-01-01")}


DAYS = [datetime.date(1992, 1, 1) + datetime.timedelta(number) for number in range(366)]
RAIN = [round(number % 7 * 1.3 * (number % 3 == 0), 1) for number in range(366)]


def test_years_beside_dates_that_hide_their_own(read):
    content = "Date,1990,1991,1992\n" + "".join(line(day, "", "", mm) for day, mm in zip(DAYS, RAIN))
    with pytest.raises(InputError, match="layout to year_columns or wide"):
        read(content)
    expected = {("rain", str(day)): mm for day, mm in zip(DAYS, RAIN)}
    assert cells(read(content, layout="year_columns")) == expected
    assert cells(read(content.replace("\n1992-", "\n"))) == expected
