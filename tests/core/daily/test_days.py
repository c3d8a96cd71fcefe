import numpy as np
import pytest
from isohyet import InputError
from isohyet.core.daily.days import daily_record, month_and_day_of_year, widening_windows
from isohyet.tests.helpers.days import days_of, network_of


def test_a_day_is_wet_with_strictly_more_than_the_threshold():
    days = days_of([0, 0.8, 0.9, np.nan])
    assert days.state[:, 0].tolist() == [0, 0, 1, -1]
    with pytest.raises(ValueError, match="read-only"):
        days.state[0] = 1


def test_a_date_has_the_same_day_of_the_year_in_leap_years_and_others():
    month, day = month_and_day_of_year(np.array(["2000-03-01", "2001-03-01"], "datetime64[D]"), "gregorian")
    assert month.tolist() == [2, 2]
    assert day.tolist() == [60, 60]


def test_windows_widen_round_the_turn_of_the_year():
    windows = [months.tolist() for months in widening_windows(0)]
    assert windows[:2] == [[0], [0, 1, 11]]
    assert windows[-1] == list(range(12))


def test_a_gauge_with_too_few_wet_days_is_skipped_with_a_warning():
    network = network_of(np.tile([5.0, 0.0], (365, 1)))
    days, (note,) = daily_record(network, 0.8, months=None, rule=None)
    assert days.stations.ids == ("g0",)
    assert (note.level, note.code) == ("warning", "gauges_skipped")
    with pytest.raises(InputError, match="lower wet_threshold"):
        daily_record(network, 9, months=None, rule=None)
