"""The checks of single values, on made-up and real gauges."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import InputError, Network, Stations, YearRule
from isohyet.benchmarks.screening import trial
from isohyet.core.quality.marks import flagged_cells
from isohyet.core.quality.screening import find_flags
from isohyet.tests.helpers.storms import at, changed, storm_network


def found(network, *kinds):
    flags = find_flags(network, *[kinds] * bool(kinds))[0]
    return [(flag.station_id, flag.kind, flag.first, flag.last) for flag in flags]


@pytest.mark.parametrize(("seed", "scale", "dry"), [(0, 9, False), (1, 1.5, True), (2, 45, False), (3, 45, True)])
def test_sound_records_have_no_flags_in_arid_or_monsoon_climates(seed, scale, dry):
    network = storm_network(seed=seed, scale=scale, dry_summer=dry)
    assert found(network) == found(network.monthly_totals()) == []


def test_each_fault_is_named_with_its_dates():
    network = storm_network(seed=1, dry_summer=True)
    values, storm = network.values.copy(), np.flatnonzero(network.values[:, 1] > 15)[0]
    values[storm, 1] *= 10
    wet = np.lib.stride_tricks.sliding_window_view(values[:, 2], 3)
    spell = np.flatnonzero((wet.min(axis=1) > 5) & (wet[:, 2] < wet.sum(axis=1) / 4))[0]
    values[spell : spell + 3, 2] = np.nan, np.nan, values[spell : spell + 3, 2].sum()
    late = np.flatnonzero(at(network, "1996-01-01", "1997-12-31"))
    values[late, 6] = values[late - 1, 6]
    network = changed(replace(network, values=values), 0, "1995-07-04", to=900)
    network = changed(network, 3, "1993-01-01", "1993-01-31", 0)
    network = changed(network, 4, "1999-03-01", "1999-03-06", 4.7)
    day = network.dates.astype(str)
    assert found(network) == [
        ("00", "impossible", "1995-07-04", "1995-07-04"),
        ("01", "outlier", day[storm], day[storm]),
        ("02", "multi_day", day[spell], day[spell + 2]),
        ("03", "false_zero", "1993-01-01", "1993-01-31"),
        ("04", "repeat", "1999-03-01", "1999-03-06"),
        ("06", "offset", "1996-01-01", "1997-12-31"),
    ]
    assert "a day later" in find_flags(network, ["offset"])[0][0].reason
    assert [flag[1] for flag in found(network, "repeat", "false_zero")] == ["false_zero", "repeat"]


def test_a_month_entered_twice_is_flagged_in_both_places():
    network = storm_network(1)
    network = changed(
        network, 0, "1995-03-01", "1995-03-31", network.values[at(network, "1994-03-01", "1994-03-31"), 0]
    )
    assert [flag[1:3] for flag in found(network)] == [("repeat", "1994-03-01"), ("repeat", "1995-03-01")]


def test_a_desert_cyclone_is_possible_if_a_neighbour_had_it_too():
    network = changed(storm_network(2, scale=1.5), 0, "1995-06-06", to=280)
    assert [flag[1] for flag in found(network)] == ["impossible"]
    assert [flag[1] for flag in found(changed(network, 1, "1995-06-06", to=120))] == ["outlier"]
    week = Network(Stations.of(["a"]), network.dates[:7], [[0], [900], [3], [0], [2000], [0], [1]])
    assert found(week) == [("a", "impossible", "1990-01-05", "1990-01-05")]


def test_false_zeros_at_a_lone_gauge_in_solar_hijri_months_and_without_places():
    alone = changed(storm_network(1, 30, scale=40), 0, "1995-04-01", "1995-04-30", 0)
    assert found(alone) == [("00", "false_zero", "1995-04-01", "1995-04-30")]
    assert "Too few correlated neighbours" in find_flags(alone)[1][0]
    network = replace(storm_network(), rule=YearRule("solar_hijri", 7), stations=Stations.of(list("abcdefg")))
    network = changed(network, 2, "1994-03-21", "1994-04-20", 0)  # Farvardin 1373
    assert found(network) == found(network.monthly_totals()) == [("c", "false_zero", "1994-03-21", "1994-04-20")]
    with pytest.raises(InputError, match="no daily records. Take offset out"):
        find_flags(network.monthly_totals(), ["offset"])


def test_false_values_of_iran_are_flagged_and_its_real_storms_are_not_impossible(real):
    dirty, storms = real("iran_dirty"), real("iran_daily")
    flagged = flagged_cells(dirty, find_flags(dirty, ["impossible"])[0])
    assert flagged[dirty.values > 400].tolist() == [True] * 50
    assert (storms.values > 200).sum() == 21 and found(storms, "impossible") == []
    assert [found(storms.select([name]), "impossible") for name in storms.stations.ids] == [[]] * 6


def test_faults_planted_in_trentino_are_found(real):
    result = trial(real("trentino"), seed=100)
    shifts = result.found["shifted record"] + result.found["shifted year"]
    assert min(map(np.mean, (result.found["tenfold slip"], result.found["zeroed rainy month"], shifts))) >= 0.8
    assert result.untouched_flagged < 0.001
    assert result.untouched_in_offsets < 0.005  # three gauges have years that are a day early as published
