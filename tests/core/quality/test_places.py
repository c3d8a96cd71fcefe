"""The checks of places: records that belong elsewhere, twins and heights."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import Network, Stations
from isohyet.benchmarks.places import central_chile, move
from isohyet.core.progress import SILENT
from isohyet.core.quality.matching import Anomalies, Spot
from isohyet.core.quality.months import Months
from isohyet.core.quality.place_checks import check_places
from isohyet.core.quality.slips import all_slips
from isohyet.core.quality.twins import same_records
from isohyet.core.spatial.height_checks import check_heights
from isohyet.tests.helpers.made_up import changed
from isohyet.tests.helpers.regions import placed, region

SOUND = region(corner=(50.0, 23.0))
LON, LAT = SOUND.stations.lon, SOUND.stations.lat


def places_of(network):
    return check_places(Months.of(network), None, SILENT)


def doubts(network):
    return [(doubt.gauge, doubt.kind) for doubt in places_of(network).doubts]


@pytest.mark.parametrize("options", [{}, {"ridge_km": 250, "missing": 0.3}, {"km": (900, 900)}, {"km": (20, 20)}])
def test_no_sound_place_is_doubted_in_dense_sparse_or_divided_networks(options):
    places = places_of(region(seed=7, **options))
    assert places.doubts == [] and (places.verdicts == "ok").mean() > 0.9


def test_the_kriging_variance_is_what_a_sound_gauge_leaves_unexplained():
    anomalies = Anomalies.of(Months.of(SOUND), twins=[])
    matches = [anomalies.match(gauge, anomalies.spot_of(gauge)) for gauge in range(60)]
    left = np.median([1 - match.correlation**2 for match in matches])
    assert np.median([match.kriging_variance for match in matches]) == pytest.approx(left, rel=0.15)
    assert anomalies.correlogram(np.array(250.0)) == pytest.approx(np.exp(-0.5) / 1.06, abs=0.06)


@pytest.mark.parametrize(
    ("slip", "lon", "lat"),
    [
        ("swapped", LAT[5], LON[5]),
        ("lost_sign", LON[5], -LAT[5]),
        ("lost_sign", -LON[5], LAT[5]),
        ("wrong_degree", LON[5], LAT[5] - 2),
        ("wrong_degree", LON[5] + 10, LAT[5]),
        ("zero", 0, 0),
        (None, LON[5] + 1.3, LAT[5] - 1.4),
    ],
)
def test_a_slip_is_named_and_the_likely_spot_is_the_true_place(slip, lon, lat):
    [doubt] = places_of(placed(SOUND, 5, lon, lat)).doubts
    assert (doubt.gauge, doubt.kind, doubt.slip) == (5, "elsewhere", slip)
    assert doubt.likely.km_to(Spot(LON[5], LAT[5])) < (30 if slip in ("zero", None) else 0.001)


@given(st.floats(-179, 179), st.floats(-89, 89))
def test_every_slip_ends_on_the_globe_and_swapping_undoes_itself(lon, lat):
    slips = list(all_slips(Spot(lon, lat)))
    assert all(abs(slip.spot.lat) <= 90 for slip in slips)
    assert abs(lon) > 90 or Spot(lon, lat) in [slip.spot for slip in all_slips(Spot(lat, lon))]


def test_gauges_that_were_moved_together_do_not_bear_each_other_out():
    group = np.argsort(SOUND.stations.distances_km()[5])[:3]
    assert doubts(placed(SOUND, group, lat=-LAT[group])) == [(gauge, "astray") for gauge in sorted(group)]


def test_a_gauge_moved_off_the_edge_is_found_though_its_nearest_gauges_stay_the_same():
    eastmost = int(LON.argmax())
    assert doubts(placed(SOUND, eastmost, lon=LON[eastmost] + 2.5)) == [(eastmost, "elsewhere")]


def test_a_short_record_is_unchecked_unless_its_coordinates_show_the_slip():
    short = changed(SOUND, slice(12, None), 5, np.nan)
    assert places_of(short).verdicts[5] == "unchecked"
    [doubt] = places_of(placed(short, 5, lon=-LON[5])).doubts
    assert (doubt.kind, doubt.slip, doubt.likely) == ("astray", "lost_sign", (LON[5], LAT[5]))
    [doubt] = places_of(placed(short, 5, lat=0)).doubts
    assert (doubt.kind, doubt.slip, doubt.likely) == ("astray", "zero", None)


def test_a_foreign_record_is_doubted_amid_the_network_and_unchecked_on_an_island():
    foreign = changed(SOUND, slice(None), 5, region(seed=9).values[:, 0])
    assert doubts(foreign) == [(5, "no_match")]
    island = places_of(placed(foreign, 5, lon=70, lat=12))
    assert island.doubts == [] and list(island.unchecked) == [5]
    assert places_of(placed(SOUND, 5, np.nan, np.nan)).unchecked == {5: "It has no coordinates."}


def test_a_sound_gauge_far_from_the_others_is_unchecked():
    wide = region(count=200, km=(600, 100), reach_km=1000)
    lon = wide.stations.lon
    lone = wide.select(wide.stations.take((lon < 53.5) | (lon == lon.max())).ids)
    places = places_of(lone)
    assert places.doubts == [] and list(places.unchecked) == [lone.stations.lon.argmax()]


def test_two_gauges_on_one_spot_are_doubted_unless_one_took_over_from_the_other():
    nearest = int(np.argsort(SOUND.stations.distances_km()[5])[1])
    shared = placed(SOUND, 5, LON[nearest], LAT[nearest])
    assert {gauge for gauge, kind in doubts(shared) if kind == "same_spot"} == {5, nearest}
    in_turn = changed(changed(shared, slice(150), 5, np.nan), slice(150, None), nearest, np.nan)
    assert "same_spot" not in dict(doubts(in_turn)).values()


def test_one_record_under_two_ids_is_found_in_whole_or_in_part_and_the_copy_belongs_elsewhere():
    far = int(SOUND.stations.distances_km()[5].argmax())
    copied = changed(SOUND, slice(None), far, SOUND.values[:, 5])
    assert set(doubts(copied)) == {(far, "elsewhere"), (far, "same_record"), (5, "same_record")}
    in_part = changed(SOUND, slice(24, 48), far, SOUND.values[24:48, 5])
    assert set(doubts(in_part)) == {(far, "same_record"), (5, "same_record")}


def test_close_gauges_in_whole_millimetres_are_no_copies():
    close = region(km=(5, 5), seed=3)
    assert same_records(Months.of(replace(close, values=(close.values / 8).round()))) == []


def test_annual_totals_place_a_gauge_too():
    monthly = region(years=60, seed=2)
    totals = monthly.values.reshape(60, 12, -1).sum(axis=1)
    annual = Network(monthly.stations, monthly.dates[::12], totals, "annual")
    assert doubts(placed(annual, 5, lat=-monthly.stations.lat[5])) == [(5, "elsewhere")]


class Slope:
    def heights(self, x, y, crs, smoothing_m=0):
        return np.where(y > 0, 1000 + 100 * (x - 50), np.nan)


def test_heights_are_set_against_the_dem_one_by_one_unless_all_disagree():
    lon, lat = np.linspace(50, 53, 10), np.append(np.full(9, 30), -30)
    heights = 1000 + 100 * (lon - 50) + [0, 80, -150, 0, 900, 0, 0, 0, np.nan, 0]
    heights[6] /= 0.3048
    found = check_heights(Stations.of(list("abcdefghij"), None, lon, lat, heights), Slope())
    assert list(found.reasons) == [4, 6] and ["feet" in each for each in found.reasons.values()] == [False, True]
    assert [note.code for note in found.notes] == ["heights_unchecked"] and found.notes[0].endswith("i, j.")
    in_feet = check_heights(Stations.of(list("abcdefghij"), None, lon, lat, heights / 0.3048), Slope())
    assert in_feet.reasons == {} and in_feet.notes[-1].code == "heights_disagree"


@pytest.mark.parametrize("name", ["chile", "colorado"])
def test_real_gauges_moved_by_150_km_are_found(real, name):
    network = central_chile(real(name)) if name == "chile" else real(name)
    moves = move(network, count=30, seeds=range(1))
    assert np.mean(moves.found) >= 0.8 and np.mean(moves.others_doubted) < 0.03 and np.median(moves.km_off) < 25


@pytest.mark.parametrize("slip", ["swapped", "lost_sign"])
def test_neighbours_that_share_a_slip_cannot_vouch_for_each_other(slip):
    district = np.argsort(SOUND.stations.distances_km()[5])[:7]
    lon, lat = (LAT, LON) if slip == "swapped" else (LON, -LAT)
    found = places_of(placed(SOUND, district, lon[district], lat[district])).doubts
    assert {(doubt.gauge, doubt.slip) for doubt in found} == {(gauge, slip) for gauge in district}


def test_a_true_group_across_the_equator_is_no_lost_sign():
    both = region(count=200, km=(150, 800), corner=(36.0, -3.6))
    lat = both.stations.lat
    assert doubts(both.select(both.stations.take((lat > 2.2) | (lat < -2.6)).ids)) == []


def test_a_gross_slip_shows_among_three_gauges():
    three = region(count=3, km=(60, 60))
    assert doubts(placed(three, 0, lat=0)) == [(0, "astray")]
    assert "so few gauges" in places_of(three).unchecked[0] and doubts(three) == []


def test_a_copy_in_whole_millimetres_is_the_same_record():
    copied = changed(SOUND, slice(None), 3, SOUND.values[:, 8].round())
    assert [pair[:2] for pair in same_records(Months.of(copied))] == [(3, 8)]
