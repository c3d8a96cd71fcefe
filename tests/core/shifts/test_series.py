"""The yearly series."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import (
    InputError,
    yearly_series,
)
from isohyet.tests.helpers.support import daily_network
from scipy import stats


def test_yearly_values_match_pandas_and_thin_years_are_missing():
    network = daily_network(1, 8, gaps=0)
    rain = network.frame().g0.copy()
    rain["1993-02":"1993-04"] = np.nan
    names = ["total", "p01", "shape", "wet_days", "max_day", "dry_spell"]
    found = yearly_series(replace(network, values=rain.to_numpy()[:, None]), names, "season", [1, 2, 3]).values
    days, wet = rain["1995-01":"1995-03"], rain > 0.8
    ages = (~wet).groupby(wet.cumsum()).cumsum()[days.index]
    p01 = wet[days.index][~wet.shift(fill_value=True)[days.index]].mean()
    expected = [
        days.sum(),
        p01,
        stats.gamma.fit(days[days > 0.8], floc=0)[0],
        (days > 0.8).mean() * 90.2425,
        days.max(),
        ages.max(),
    ]
    assert [values[5, 0] for values in found.values()] == pytest.approx(expected)
    assert all(np.isnan(values[3, 0]) for values in found.values())
    with pytest.raises(InputError, match="p01 needs daily records"):
        yearly_series(network.monthly_totals(), ["p01"])
