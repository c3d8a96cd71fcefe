import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import YearRule
from isohyet.core.aggregate import Periods, spell_ages, sum_by_calendar_month, window_sums
from isohyet.tests.helpers.support import daily_network


def test_sums_counts_and_maxima_match_pandas():
    network = daily_network(3, 3, gaps=0, start="1990-03-17")
    days = network.frame()
    for periods, labels in (
        (Periods.years(network.dates, YearRule(start_month=10)), days.index.year + (days.index.month >= 10)),
        (Periods.months(network.dates, "gregorian"), 12 * days.index.year + days.index.month - 1),
    ):
        assert periods.labels.tolist() == sorted(set(labels))
        np.testing.assert_allclose(periods.sum(network.values), days.groupby(labels).sum())
        np.testing.assert_array_equal(periods.max(network.values), days.groupby(labels).max())
        np.testing.assert_array_equal(periods.count(network.values > 0), (days > 0).groupby(labels).sum())
    by_month = sum_by_calendar_month(network.values, days.index.month - 1)
    np.testing.assert_allclose(by_month, days.groupby(days.index.month).sum())


def test_results_are_aligned_to_other_labels():
    periods = Periods.of(np.array([4, 4, 5, 7]))
    sums = periods.sum(np.array([1, 2, 10, 100]))
    assert periods.aligned(sums, np.arange(3, 7)).tolist() == [0, 3, 10, 0]
    assert periods.aligned(sums, np.arange(5, 9)).tolist() == [10, 0, 100, 0]
    assert periods.aligned(sums, np.arange(0)).size == Periods.of(np.arange(0)).starts.size == 0


@pytest.mark.parametrize("days", [1, 5, 400])
def test_window_sums_match_pandas(days):
    network = daily_network(2, 1, gaps=0)
    expected = network.frame().rolling(days, min_periods=1).sum()
    np.testing.assert_allclose(window_sums(network.values, days), expected, atol=1e-9)


@given(st.lists(st.booleans(), min_size=1))
def test_spell_ages_count_the_dry_days_in_a_row(dry):
    expected = [0]
    for is_dry in dry:
        expected.append(expected[-1] + 1 if is_dry else 0)
    assert spell_ages(np.array(dry)).tolist() == expected[1:]
