import datetime

import jdatetime
import numpy as np
from isohyet import YearRule
from isohyet.core.calendars import MONTH_NAMES
from isohyet.core.drought.dates import Dates
from isohyet.core.drought.scales import Timeline

YEARS = np.arange(1990, 2026)


def hijri(day):
    date = jdatetime.date.fromgregorian(date=day)
    return f"{date.day} {MONTH_NAMES['solar_hijri'][date.month - 1]} {date.year}"


def test_gregorian_months_are_given_by_their_solar_hijri_days():
    dates = Dates.for_reader(Timeline(YearRule(start_month=10), YEARS, YEARS > 2000), reads_hijri=True)
    for row in range(12 * len(YEARS) - 1):
        year, month = divmod(1989 * 12 + 9 + row, 12)
        first_day = datetime.date(year, month + 1, 1)
        assert dates.start(row) == hijri(first_day)
        assert dates.end(row - 1) == hijri(first_day - datetime.timedelta(days=1))
    assert dates.reference == "1379 to 1404 (2000-01 to 2024-25)"
    assert 1368.5 < dates.decimal_years(np.array(0)) < 1368.56  # 9 Mehr


def test_solar_hijri_months_keep_their_names():
    timeline = Timeline(YearRule("solar_hijri", 7), YEARS - 621, YEARS > 0)
    assert Dates.for_reader(timeline, reads_hijri=True).month(0) == "Mehr 1368"
