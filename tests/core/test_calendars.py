import datetime

import jdatetime
import numpy as np
from hypothesis import given, seed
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


@seed(1)
@given(rules, st.integers(1, 12), st.integers(1, 12))
def test_a_season_lies_whole_and_in_order_within_one_year(rule, first, length):
    months = [(first - 1 + step) % 12 + 1 for step in range(length)]
    whole = rule.for_season(months)
    dates = from_parts(1400 + (first - 1 + np.arange(length)) // 12, months, 15, rule.calendar)
    assert len(set(whole.year_of(dates))) == 1 and whole.calendar == rule.calendar
    assert whole.for_season(months) == whole and not whole.split_season(months)
    if len(set(rule.year_of(dates))) == 1:
        assert whole == rule
    else:
        assert whole.year_of(dates[0]) == to_parts(dates[-1], rule.calendar)[0]
    if length < 12:
        assert rule.for_season(sorted(months)) == whole


def test_months_that_are_no_season_keep_the_year():
    october = YearRule(start_month=10)
    assert october.for_season([]) == october.for_season([9, 10, 3]) == october.for_season(range(12, 0, -1)) == october
    assert october.for_months(range(1, 13)) == october and october.for_season(range(1, 13)) == YearRule()
