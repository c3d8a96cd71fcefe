"""The unit that a file states."""

import pytest
from isohyet import InputError
from isohyet.tests.helpers.reading import cells, days, three


def test_monthly_means_of_daily_rain_are_not_taken_for_totals(read):
    with pytest.raises(InputError, match="millimetres a day"):
        read("month,rain (mm/day)\n1991-03,1.5\n1991-04,2\n")


@pytest.mark.parametrize(
    "caption",
    [
        "T = trace: rainfall less than 0.1 mm",
        "Rainfall to the nearest 0.1 mm",
        "Rain days have 0.1 mm or more",
        "Precipitación inferior a 0,1 mm = Ip",
        "8 inch standard rain gauge",
        "Rain gauge rim 30 cm above ground",
        "Rainfall at Inch Abbey",
    ],
)
def test_a_threshold_or_a_size_in_a_caption_is_not_the_unit(read, caption):
    assert cells(read(f"{caption}\ndate,rain\n" + three("1991-03-{d},{v}"))) == days("rain")
