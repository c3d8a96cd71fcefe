"""The values of all sheets, put together."""

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import cells
from isohyet.tests.helpers.support import said


def test_repeats(read):
    text = "id,date,rain\n40731,1987-03-04,3.0\n40731,1987-03-05,1\n40731,1987-03-05,1.0\n40731,1987-03-04,8.5\n"
    with pytest.raises(
        InputError, match=r"rain.csv, line 5: gauge 40731 has two values for 1987-03-04 \(3.0 and 8.5 mm\)"
    ):
        read(text)
    for rule, kept in (("first", 3), ("last", 8.5)):
        result = read(text, duplicates=rule)
        assert list(cells(result).values()) == [kept, 1] and len(result.rejects) == 1 and said(result, "counted once")
