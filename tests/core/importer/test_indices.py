"""Reading tables of climate indices."""

import numpy as np
import pytest
from isohyet import (
    InputError,
    read_indices,
)
from isohyet.tests.helpers.annual import OCTOBER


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
