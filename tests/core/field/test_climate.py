from dataclasses import replace

import numpy as np
import pytest
from isohyet import Network, YearRule
from isohyet.core.field.climate import fit_climate
from isohyet.core.sample.fields import synthetic_months
from isohyet.tests.helpers.storms import changed, storm_network

WHOLE = synthetic_months(40, 30).whole
MEANS = WHOLE.values.reshape(30, 12, -1).mean(axis=0)


def codes(climate):
    return [note.code for note in climate.notes]


def test_a_complete_record_has_its_own_means_wherever_the_year_starts():
    for rule in (YearRule(), YearRule("gregorian", 10)):
        climate = fit_climate(replace(WHOLE, rule=rule))
        np.testing.assert_allclose(climate.normals, MEANS, rtol=1e-6)
        assert codes(climate) == [] and climate.years == pytest.approx(30)


def test_two_groups_that_overlap_for_four_years_get_no_false_contrast():
    rain = WHOLE.values * np.repeat([1.2, 0.8], 180)[:, None]
    early = np.arange(40) % 2 == 0
    seen = rain.copy()
    seen[17 * 12 :, early] = seen[: 13 * 12, ~early] = np.nan
    true = rain.sum(axis=0) / 30
    own_means = np.nanmean(seen, axis=0) * 12 / true
    found = fit_climate(replace(WHOLE, values=seen)).normals.sum(axis=0) / true
    assert own_means[early].mean() / own_means[~early].mean() > 1.3
    assert found[early].mean() / found[~early].mean() == pytest.approx(1, abs=0.03)


def test_a_wild_month_and_a_dead_spell_are_set_aside_and_named():
    rain = WHOLE.values.copy()
    rain[100, 3] = 2999
    rain[120:200, 7] = 0
    rain[:, 11] = 0
    climate = fit_climate(replace(WHOLE, values=rain))
    wild, dead, skipped = climate.notes
    assert "g3 1989-05 (2,999 mm)" in wild and "360 months at g11, 80 months at g7" in dead and "g11" in skipped
    assert climate.normals.sum(axis=0) == pytest.approx(np.delete(MEANS.sum(axis=0), 11), rel=0.03)


def test_a_wild_day_costs_that_day_alone():
    clean = storm_network(6, 8)
    climate = fit_climate(changed(clean, 0, "1992-07-04", to=1500))
    assert codes(climate) == ["wild_values_set_aside"] and codes(fit_climate(clean)) == []
    assert climate.network.dates[np.isnan(climate.network.values).any(axis=1)].astype(str).tolist() == ["1992-07-04"]


def test_a_dry_season_is_no_dead_gauge():
    rain = WHOLE.values * np.tile([1] * 5 + [0] * 5 + [1] * 2, 30)[:, None]
    climate = fit_climate(Network(WHOLE.stations, WHOLE.dates, rain, "monthly"))
    assert codes(climate) == [] and (climate.normals[5:10] < 1e-6).all()


def test_months_that_nobody_observed_are_named():
    (note,) = fit_climate(Network(WHOLE.stations, WHOLE.dates[:10], WHOLE.values[:10], "monthly")).notes
    assert note.code == "months_never_observed" and "November, December." in note
