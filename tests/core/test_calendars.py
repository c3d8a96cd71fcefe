import datetime

import jdatetime
import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from isohyet import YearRule
from isohyet.core.calendars import from_parts, to_parts

rules = st.builds(YearRule, st.sampled_from(["gregorian", "solar_hijri"]), st.integers(1, 12))


def test_solar_hijri_matches_jdatetime_from_1900_to_2100():
    days = np.arange("1900-01-01", "2101-01-01", dtype="datetime64[D]")
    expected = np.array(
        [(d.year, d.month, d.day) for d in (jdatetime.date.fromgregorian(date=day) for day in days.tolist())]
    )
    np.testing.assert_array_equal(np.column_stack(to_parts(days, "solar_hijri")), expected)
    np.testing.assert_array_equal(from_parts(*expected.T, "solar_hijri"), days)


def test_days_that_do_not_exist():
    assert np.isnat(from_parts([1900, 2001, 2001], [2, 4, 13], [29, 31, 1], "gregorian")).all()
    assert from_parts([1403, 1402], 12, 30, "solar_hijri").tolist() == [datetime.date(2025, 3, 20), None]


@given(rules, st.integers(1300, 9000))
def test_a_year_has_365_or_366_days_and_the_number_of_its_last_day(rule, year):
    days = np.arange(rule.start_of(year), rule.start_of(year + 1))
    assert len(days) in (365, 366)
    assert set(rule.year_of(days)) == {year}
    assert to_parts(days[-1], rule.calendar)[0] == year
    assert to_parts(days[0], rule.calendar)[1:] == (rule.start_month, 1)


def test_a_season_across_the_start_of_the_year_is_warned_of():
    assert "year_start_month to 11" in YearRule().split_season([11, 12, 1, 2])[0]
    assert YearRule(start_month=10).split_season([11, 12, 1, 2]) == YearRule().split_season(None) == []
