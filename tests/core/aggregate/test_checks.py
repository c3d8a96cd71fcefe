import numpy as np
from isohyet import Network, YearRule
from isohyet.core.aggregate import cut_rainy_season, unusable_totals
from isohyet.tests.helpers.support import daily_network, gauges


def test_a_year_that_starts_amid_the_rains_is_pointed_out():
    winter_rain = np.array([90.0, 80, 60, 30, 10, 2, 0, 0, 2, 20, 60, 90])
    (note,) = cut_rainy_season(YearRule(), winter_rain)
    assert note.code == "rainy_season_cut" and "year_start_month to 8" in note
    assert cut_rainy_season(YearRule(start_month=8), winter_rain) == []
    assert cut_rainy_season(YearRule(), winter_rain + 100) == []


def test_totals_of_other_years_are_named_as_unused():
    network = Network.stacked([daily_network(1), Network(gauges(1), ["2001-01-01"], [[1.0]], "annual")])
    assert unusable_totals(network, YearRule()) is None
    note = unusable_totals(network, YearRule(start_month=10))
    assert (note.level, note.code) == ("warning", "totals_left_out")
