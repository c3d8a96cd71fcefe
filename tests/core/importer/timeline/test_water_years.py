"""Years that run over New Year."""

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import cells, line
from isohyet.tests.helpers.support import said

DAYS = ",".join(map(str, range(1, 32)))


@pytest.mark.parametrize(
    ("label", "october", "january"), [("end", 1990, 1991), ("start", 1991, 1992), ("calendar", 1991, 1991)]
)
@pytest.mark.parametrize(
    "text",
    [
        "year,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep\n1991,1,,,4\n",
        "year,month,rain\n1991,10,1\n1991,11,\n1991,12,\n1991,1,4\n",
    ],
)
def test_a_year_that_runs_over_new_year_is_not_guessed_at(read, text, label, october, january):
    with pytest.raises(InputError, match="year_label"):
        read(text)
    assert cells(read(text, year_label=label)) == {("rain", f"{october}-10-01"): 1, ("rain", f"{january}-01-01"): 4}


def test_a_water_year_has_its_leap_day(read):
    months = [10, 11, 12, *range(1, 10)]
    rows = [f"{year}-{(year + 1) % 100:02d},{month}" + ",1" * 31 for year in (1998, 1999) for month in months]
    result = read(f"water year,month,{DAYS}\n" + "\n".join(rows))
    totals = result.network.annual_totals()
    assert (totals.years.tolist(), totals.values.ravel().tolist()) == ([1999, 2000], [365, 366])
    assert len(result.rejects) == 2 * 372 - 731 and set(result.rejects["reason"]) == {"no such date"}


def test_short_water_years(read):
    text = "سال آبی,مهر,آبان,آذر,دی,بهمن,اسفند,فروردین\n70-71,1,,,,,,2\n71-72,3\n"
    assert list(cells(read(text, earliest_year=1330))) == [
        ("rain", day) for day in ("1991-09-23", "1992-03-21", "1992-09-23")
    ]


def test_water_years_carry_the_year_in_which_they_end(read):
    network = read("year,a\n1370-71,5\n1371-72,6", year_start_month=7).network
    assert network.annual_totals().years.tolist() == [1371, 1372] and str(network.dates[0]) == "1991-09-23"


def test_a_row_of_months_that_starts_in_october_is_one_water_year(read):
    text = "year,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep\n1991,1,2,3,4,5,6,7,8,9,10,11,12"
    result = read(text, year_start_month=10)
    assert str(result.network.dates[0]) == "1990-10-01" and result.network.annual_totals().values.tolist() == [[78]]
    assert said(result, "starts in October 1990")


ONE = [month + 0.5 for month in range(1, 13)]
TWO = [month + 20.5 for month in range(1, 13)]


def test_a_water_year_written_from_right_to_left(read):
    names = "شهریور مرداد تیر خرداد اردیبهشت فروردین اسفند بهمن دی آذر آبان مهر".split()  # noqa: SIM905
    result = read(
        "کد ایستگاه: 7,سال آبی: 71-1370\nطول: 46-15-00,عرض: 36-30-00\n"
        + line(names, "روز")
        + line(ONE, "1st")
        + line(TWO, "2nd")
    )
    assert cells(result)["7", "1991-09-23"] == 12.5
    assert cells(result)["7", "1992-08-23"] == 1.5
    assert (result.network.stations.lon[0], result.network.stations.lat[0]) == (46.25, 36.5)
    assert said(result, "no hemisphere")
