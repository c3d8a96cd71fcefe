import numpy as np
import pytest
from isohyet import Completeness, InputError
from isohyet.core import aggregate


@pytest.mark.parametrize(
    ("rule", "fewest_days"),
    [
        (aggregate.WHOLE_FOR_EXTREMES, 329),
        (aggregate.WHOLE_FOR_VARIANCE, 329),
        (aggregate.WHOLE_FOR_EVALUATION, 347),
        (aggregate.DONOR_RECORD, 355),
        (aggregate.WHOLE_FOR_DRY_SPELLS, 358),
    ],
)
def test_the_days_of_a_year_that_each_rule_needs(rule, fewest_days):
    days = np.array([fewest_days - 1, fewest_days])
    assert rule.is_met(days, 365.2425).tolist() == rule.is_met(days / 365.2425).tolist() == [False, True]


def test_at_most_half_a_month_may_be_missing():
    with pytest.raises(InputError, match="max_missing_days is 16"):
        Completeness(16)
