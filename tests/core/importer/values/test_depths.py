"""Codes and units."""

import datetime

import numpy as np
import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import MONTHS, cells, line
from isohyet.tests.helpers.support import daily_network, said


def test_codes_are_dropped_before_inches_are_converted_and_tenths_hit_the_threshold(read):
    assert list(cells(read("date,a\n2001-01-01,99.99\n2001-01-02,0.5", unit="inch")).values()) == [12.7]
    assert list(cells(read("date,a\n2001-01-01,8\n2001-01-02,999", unit="tenth_mm")).values()) == [0.8, 99.9]
    assert list(
        cells(read("date,a\n2001-01-01,777\n2001-01-02,-", missing_codes=("777",), dry_codes=("-",))).values()
    ) == [0]


@pytest.mark.parametrize(("factor", "digits", "unit"), [(10, 0, "tenth_mm"), (1 / 25.4, 2, "inch")])
def test_values_that_look_like_another_unit_are_asked_about(read, factor, digits, unit):
    text = (daily_network().frame() * factor).round(digits).to_csv()
    with pytest.raises(InputError, match=f"Set unit to {unit}"):
        read(text)
    assert np.nansum(read(text, unit=unit).network.values) == pytest.approx(
        np.nansum(daily_network().values), rel=0.002
    )


DAYS = [datetime.date(1992, 1, 1) + datetime.timedelta(number) for number in range(366)]
RAIN = [round(number % 7 * 1.3 * (number % 3 == 0), 1) for number in range(366)]
ONE = [month + 0.5 for month in range(1, 13)]
TWO = [month + 20.5 for month in range(1, 13)]


def test_doubtful_blanks_and_inches_are_warned_of(read):
    sparse = "".join(line(day, mm or ("" if day.day % 9 else 0)) for day, mm in zip(DAYS, RAIN))
    assert said(read("date,rain\n" + sparse), "put blank in dry_codes")
    assert said(read(f"Year,{MONTHS}\n" + line(1991, [mm / 10 for mm in ONE])), "look like inches")
