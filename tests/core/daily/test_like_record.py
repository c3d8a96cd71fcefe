import numpy as np
from isohyet.core.daily.like_record import series_like
from isohyet.tests.helpers.days import days_of, network_of

RECORD = days_of(np.where(np.arange(730) == 40, np.nan, 0), start="2001-01-01")


def test_a_long_run_is_cut_to_the_records_length_and_gets_its_gaps():
    series = list(series_like(RECORD, network_of(np.ones(5 * 365), start="2101-01-01")))
    assert [str(each.dates[0]) for each in series] == ["2101-01-01", "2103-01-01"]
    assert [np.flatnonzero(np.isnan(each.rain[:730])).tolist() for each in series] == [[40], [40]]


def test_a_shorter_run_stays_whole():
    (series,) = series_like(RECORD, network_of(np.ones(365), start="2101-01-01"))
    assert series.rain.sum() == 365
