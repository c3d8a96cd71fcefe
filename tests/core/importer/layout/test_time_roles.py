"""The columns that say when a row was observed."""

from isohyet.tests.helpers.reading import cells


def test_small_annual_totals_are_not_months_though_a_line_is_empty(read):
    assert list(cells(read("year,a\n2000,5\n\n2001,6\n2002,7\n")).values()) == [5, 6, 7]
