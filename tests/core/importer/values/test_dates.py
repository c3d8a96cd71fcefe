"""Columns of dates."""

import datetime

import pytest
from isohyet.tests.helpers.reading import cells, workbook
from isohyet.tests.helpers.support import said


@pytest.mark.parametrize("swapped", [True, False])
def test_dates_that_a_spreadsheet_half_converted(read, swapped):
    days = [
        (datetime.date(2001, *((day, 1) if swapped else (1, day))) if day < 13 else f"{day}/01/2001")
        for day in range(1, 20)
    ]
    result = read(workbook(A=[["date", "rain"], *([day, at] for at, day in enumerate(days, 1))]), "rain.xlsx")
    assert cells(result) == {("rain", f"2001-01-{day:02d}"): day for day in range(1, 20)}
    assert said(result, "swapped back") == swapped
