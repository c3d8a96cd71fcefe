"""Reading tables of climate indices."""

import numpy as np
import pytest
from isohyet import (
    InputError,
    read_indices,
)
from isohyet.core.importer.indices import read_index_files
from isohyet.tests.helpers.annual import OCTOBER
from isohyet.tests.helpers.reading import saved


@pytest.mark.parametrize(
    ("text", "known"),
    [
        (" SEAS  YR   TOTAL   ANOM\n JAS 1999 25.1 1.0\n ASO 1999 25.1 2.0\n NDJ 1999 25.1 3.0\n", 1),
        ("date,soi\n1999-07-01,1\n1999-08-01,2\n1999-09-01,6\n1999-10-01,50\n", 3),
        ("year;month;soi;note\n1999;Jul;1,5;a\n1999;Aug;2;b\n1999;Sep;2,5;c\n1999;Oct;-999;d\n", 2),
        ("Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n1999,1,2,3,4,5,6,7,8,9,10,11,12\n", 8),
        (" 1999 2000\n 1999 1 2 3 4 5 6 7 8 9 10 11 12\n 2000" + " -99.9" * 12 + "\n -99.9\n SOI from CPC\n", 8),
        ("# by year, from CPC\r\nyear,soi\r\n1999,4\r\n\r\n2000,5\r\n", 4),
        ("year,month,soi\n1378,4,1\n1378,5,2\n1378,6,3\n1378,7,9\n", 2),
    ],
)
def test_each_layout_gives_what_was_known_on_1_october(tmp_path, text, known):
    (tmp_path / "index.txt").write_text(text)
    assert read_indices(tmp_path / "index.txt").known(OCTOBER, np.array([2000]), 0).tolist() == [[known]]


@pytest.mark.parametrize(
    ("text", "names", "words"),
    [
        ("", (), "not a table of indices"),
        ("year,soi\n", (), "not a table of indices"),
        ("a,b\n1,2\n", (), "not a table of indices"),
        ("year,soi\n1999,1\n2000,high\n", (), "line 3: soi is 'high'"),
        ("year,soi\n1999,1\n1999,2\n", (), "line 3: this period already"),
        ("year,month,soi\n1999,13,1\n", (), "line 2: '1999 13' is no year"),
        ("year,soi\n1999,1\n", ("nao",), "no column nao.*soi"),
    ],
)
def test_a_bad_table_of_indices_is_named(tmp_path, text, names, words):
    (tmp_path / "index.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        read_indices(tmp_path / "index.csv", names)


MONTH_TITLES = "YEAR   JAN   FEB   MAR   APR   MAY   JUN   JUL   AUG   SEP   OCT   NOV   DEC\n"


def fixed_width(year, values):
    return f"{year}" + "".join(f"{value:6.1f}" for value in values) + "\n"


@pytest.mark.parametrize("code", ["-9.90", "9999", "-9"])
def test_the_code_that_a_psl_file_states_is_missing_and_its_footer_is_no_data(tmp_path, code):
    footer = f"  {code}\n Area index, from\n 2001 : A paper on it, 28, 1635\n 1999 2000\n"
    text = " 1999 2000\n 1999" + " -8.5" * 12 + "\n 2000 7.5" + f" {code}" * 11 + "\n" + footer
    indices = read_indices(saved(tmp_path, "pool.data", text))
    np.testing.assert_array_equal(indices.values.ravel(), [-8.5] * 12 + [7.5] + [np.nan] * 11)
    assert indices.names == ("pool",)


def test_a_code_in_a_title_is_missing_and_no_part_of_the_name(tmp_path):
    text = "Date, DMI v1  missing value -7 from the agency\n1999-01-01, -6\n1999-02-01, -7.000\nMade by the agency\n"
    indices = read_indices(saved(tmp_path, "dmi.csv", text))
    assert indices.names == ("DMI v1",)
    np.testing.assert_array_equal(indices.values.ravel(), [-6, np.nan])


def test_columns_that_share_a_title_are_told_apart(tmp_path):
    text = "YR MON  NINO1+2   ANOM   NINO3    ANOM\n1982   1   24.2   -0.1   25.8    0.2\n"
    path = saved(tmp_path, "sstoi.indices", text)
    indices = read_indices(path)
    assert (indices.names, indices.values.tolist()) == (("NINO1+2 ANOM", "NINO3 ANOM"), [[-0.1, 0.2]])
    assert read_indices(path, ["nino3", "nino3 anom"]).values.tolist() == [[25.8, 0.2]]
    assert read_indices(saved(tmp_path, "twice.csv", "year,x,x\n1999,1,2\n")).values.tolist() == [[1, 2]]


def test_of_two_tables_of_fixed_width_the_standardized_one_is_the_index(tmp_path):
    text = ""
    for caption, scale in (("ANOMALY", 2), ("STANDARDIZED    DATA", 1)):
        text += f"(A - B)  SEA LEVEL PRESS\n          {caption}\n\n{MONTH_TITLES}"
        text += fixed_width(1999, scale * np.arange(-6, 6)) + fixed_width(2000, [scale, *[-999.9] * 11])
        text += fixed_width(2001, [-999.9] * 12) + "\n"
    path = saved(tmp_path, "soi", text)
    expected = np.array([*range(-6, 6), 1, *[np.nan] * 23])
    assert read_indices(path).names == ("soi",)
    np.testing.assert_array_equal(read_indices(path).values.ravel(), expected)
    np.testing.assert_array_equal(read_indices(path, ["soi anomaly"]).values.ravel(), 2 * expected)


def test_titles_that_only_head_a_new_page_start_no_new_table(tmp_path):
    text = MONTH_TITLES + fixed_width(1999, range(12)) + MONTH_TITLES + fixed_width(2000, range(12, 24))
    assert read_indices(saved(tmp_path, "nao.txt", text)).values.ravel().tolist() == list(range(24))


def test_several_files_keep_their_periods_and_get_names_of_their_own(tmp_path):
    paths = [
        saved(tmp_path, "oni.txt", "SEAS YR TOTAL ANOM\nJAS 1999 25.1 1.0\n"),
        saved(tmp_path, "east.csv", "year,sst,wind\n1999,2,3\n"),
        saved(tmp_path, "west.csv", "year,month,sst\n1378,4,4\n"),
    ]
    files = read_index_files([*paths, paths[0]])
    assert [each.names for each in files] == [("oni ANOM",), ("east sst", "wind"), ("west sst",)]
    assert [(each.span, each.calendar) for each in files] == [(3, "gregorian"), (12, "gregorian"), (1, "solar_hijri")]

    picked = read_index_files(paths, ["west sst", "anom"])
    assert [each.values.tolist() for each in picked] == [[[1]], [[4]]]
    assert "east.csv" in picked[0].notes[-1]
    with pytest.raises(InputError, match=r"have no column nao.*oni ANOM, east sst"):
        read_index_files(paths, ["nao"])
