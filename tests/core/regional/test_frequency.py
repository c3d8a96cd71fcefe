from dataclasses import replace

import numpy as np
import pytest
from isohyet import InputError, regional_frequency
from isohyet.tests.helpers.support import gauges, said
from scipy import stats


def gev_region(seed, count=12, years=40):
    return stats.genextreme.rvs(-0.1, 30, 10, (years, count), random_state=seed) * np.linspace(1, 2, count)


def test_bounds_cover_the_true_level_nine_times_in_ten():
    truth = stats.genextreme.ppf(0.99, -0.1, 30, 10) * np.linspace(1, 2, 8)
    options = {"clusters": 1, "distribution": "gev", "periods": [100]}
    tables = [regional_frequency(gauges(8), gev_region(seed, 8), seed=seed, **options).table for seed in range(25)]
    assert np.mean([table.wet_100_mm / truth for table in tables]) == pytest.approx(1, abs=0.03)
    assert (
        0.82 <= np.mean([(table.wet_100_low_mm < truth) & (truth < table.wet_100_high_mm) for table in tables]) <= 0.98
    )


def test_two_climates_are_called_heterogeneous_and_clustered_apart():
    values = np.hstack([gev_region(1, 8), gev_region(2, 8) + 300])
    assert said(regional_frequency(gauges(16), values, clusters=1, seed=1), "is heterogeneous")
    regions = regional_frequency(
        replace(gauges(16), elevation=np.repeat([200.0, 1500], 8)), values, seed=1
    ).table.region
    assert regions[:8].nunique() == regions[8:].nunique() == 1 and regions[0] != regions[8]


def test_gauges_that_cannot_be_analysed_are_named():
    values = gev_region(3)
    values[5:, 0], values[:35, 1], values[:, 2], values[0, 3] = np.nan, 0, 7, 0
    found = regional_frequency(gauges(12), values, seed=1)
    for words in ("10 whole years: g0", "any rain: g1", "every year: g2", "were skipped at g3"):
        assert said(found, words)
    with pytest.raises(InputError, match="Lower min_years"):
        regional_frequency(gauges(12), values, min_years=41)


def test_a_curve_that_rules_out_an_observed_year_is_pointed_out():
    values, options = gev_region(5, 8), {"clusters": 1, "seed": 1}
    assert not said(regional_frequency(gauges(8), values, distribution="gev", **options), "all but impossible")
    values[0, 0] = 150
    assert said(regional_frequency(gauges(8), values, distribution="gpa", **options), "all but impossible")


def test_levels_allow_for_rainless_years():
    values = gev_region(4, 8, 400)
    values[:160, :4] = 0
    found = regional_frequency(gauges(8), values, clusters=1, periods=[2, 10], dry=True, seed=1)
    table = found.table
    assert said(found, "Rainless in a tenth") and table.rainless_share.tolist() == [0.4] * 4 + [0] * 4
    for field, chance in (("wet_2", 0.5), ("wet_10", 0.9), ("dry_10", 0.1)):
        np.testing.assert_allclose(table[f"{field}_mm"], np.quantile(values, chance, axis=0), rtol=0.08)
    assert ((table.wet_2_low_mm < table.wet_2_mm) & (table.wet_2_mm < table.wet_2_high_mm)).all()
