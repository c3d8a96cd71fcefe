"""Daily, monthly and annual values, and what is neither."""

import pytest
from isohyet import InputError


def test_totals_of_ten_days_are_not_taken_for_days(read):
    with pytest.raises(InputError, match="thirds of a month"):
        read("date,A\n" + "".join(f"1991-{month:02d}-{day},9\n" for month in range(1, 7) for day in ("01", 11, 21)))


def test_hourly_readings_are_refused_even_where_duplicates_are_allowed(read):
    text = "time,rain\n" + "".join(f"1991-03-{day} {hour:02d}:00,1\n" for day in (20, 21) for hour in range(24))
    with pytest.raises(InputError, match="line 3: .*Sum the readings to days"):
        read(text, duplicates="first")


@pytest.mark.parametrize(
    ("text", "step", "dates"),
    [
        ("date,a\n2000-01-01,5\n2000-02-01,6", "monthly", ["2000-01-01", "2000-02-01"]),
        ("date,a\n2000-01-31,5\n2000-02-29,6", "monthly", ["2000-01-01", "2000-02-01"]),
        ("date,a\n2000-01,5\n2000-02,6", "monthly", ["2000-01-01", "2000-02-01"]),
        ("year,month,a\n1370,7,5\n1370,8,6", "monthly", ["1991-09-23", "1991-10-23"]),
        (
            "year,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec,total\n2000,5,6,,,,,,,,,,,11",
            "monthly",
            ["2000-01-01", "2000-02-01"],
        ),
        ("year,a\n2000,5\n2001,6", "annual", ["2000-01-01", "2001-01-01"]),
        ("date,a\n2000-01-01,5\n2001-01-01,6", "annual", ["2000-01-01", "2001-01-01"]),
    ],
)
def test_the_step_comes_from_the_dates(read, text, step, dates):
    network = read(text).network
    assert (network.step, network.dates.astype(str).tolist(), network.values.ravel().tolist()) == (step, dates, [5, 6])
