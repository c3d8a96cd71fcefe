"""Calendars, and the period of each cell."""

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import cells


def test_the_unused_cell_of_a_short_year_may_be_29_february(read):
    row = ["0"] * 366
    row[59], row[60] = "", "7"
    result = read("year," + ",".join(map(str, range(1, 367))) + "\n1991," + ",".join(row))
    assert cells(result)["rain", "1991-03-01"] == 7 and len(cells(result)) == 365


@pytest.mark.parametrize(
    "text",
    ["year,فروردین,اردیبهشت,خرداد,تیر,مرداد,شهریور\n1991,1,2,3,4,5,6\n", "year,month,rain\n1371,Jan,3\n1371,Feb,4\n"],
)
def test_months_of_one_calendar_with_years_of_the_other_are_refused(read, text):
    with pytest.raises(InputError, match="years and the months in one calendar"):
        read(text)


def test_monthly_totals_cannot_change_calendar(read):
    with pytest.raises(InputError, match="cannot be turned into Solar Hijri"):
        read("date,a\n2000-01,5\n2000-02,6", calendar="solar_hijri")
