from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from isohyet import InputError
from isohyet.core.drought.classes import class_names, class_shares
from isohyet.core.drought.events import Event, drought_events
from isohyet.core.drought.maps import main_ground
from isohyet.core.drought.monitor import monitor
from isohyet.core.drought.recovery import ComingRain
from isohyet.core.drought.scales import YEAR_TO_DATE, Scale
from isohyet.core.field.model import fit_field
from isohyet.core.field.places import Places
from isohyet.core.spatial.geometry import Region
from isohyet.tests.helpers.months import monthly_network
from isohyet.tests.helpers.support import daily_network
from scipy import stats


@pytest.fixture(scope="module")
def network():
    return monthly_network()


def state_of(network, **options):
    return monitor(fit_field(network, "monthly"), **options)


def codes(notes):
    return {note.code for note in notes}


def without(network, rows, gauges):
    rain = network.values.copy()
    rain[rows, gauges] = np.nan
    return replace(network, values=rain)


@given(st.integers(1, 48), st.integers(0, 99))
def test_sums_are_those_of_pandas(months, seed):
    random = np.random.default_rng(seed)
    rain = pd.DataFrame(np.where(random.random((60, 3)) < 0.03, np.nan, random.gamma(0.3, 20, (60, 3)).round()))
    np.testing.assert_array_equal(Scale(months).sums(rain.to_numpy()), rain.rolling(months).sum().round())
    so_far = rain.groupby(rain.index // 12).cumsum(skipna=False)
    np.testing.assert_array_equal(YEAR_TO_DATE.sums(rain.to_numpy()), so_far)


def test_spi_is_that_of_climate_indices(network):
    # From climate_indices 3.1.0: the first gauge in January to June 2020, by a gamma fitted to 1981-2010.
    expected = {
        1: [-1.43, 0.038, -2.878, 0.135, -1.387, 0.794],
        3: [0.43, -0.16, -1.725, -0.907, -1.545, -0.391],
        12: [0.46, 0.525, 0.419, -0.148, -0.347, -0.261],
        24: [-0.79, -0.514, -0.512, -0.605, -0.621, -0.699],
    }
    state, _ = state_of(network, scales=list(expected), normal_years=(1981, 2010))
    for months, values in expected.items():
        assert state.gauges.series(Scale(months)).spi[-12:-6, 0] == pytest.approx(values, abs=0.01)


def test_a_complete_gauge_has_scipys_gamma_and_its_own_mean(network):
    state, _ = state_of(network, month=12 * 2000 + 3, scales=[2])
    totals = network.values[2::12, 5] + network.values[3::12, 5]
    fitted = stats.gamma(*stats.gamma.fit(totals, floc=0))
    found = state.gauges.at(Scale(2), state.row).take(5)
    assert found.percentile == pytest.approx(100 * fitted.cdf(totals[19]), abs=1e-3)
    assert found.percent == pytest.approx(100 * totals[19] / totals.mean())


def test_a_short_record_of_dry_years_is_not_its_own_normal(network):
    rain = network.values.copy()
    rain[-96:] *= 0.75
    whole, _ = state_of(replace(network, values=rain))
    cut, notes = state_of(without(replace(network, values=rain), np.s_[:-96], np.s_[:3]))
    truth, found = (each.gauges.series(Scale(12)).spi[-84:, :3] for each in (whole, cut))
    assert truth.mean() < -0.5 and np.sqrt(np.mean((found - truth) ** 2)) < 0.25
    assert cut.has_own_reference.tolist() == [False] * 3 + [True] * 9 and cut.own_years[0] == 8
    assert "reference_from_network" in codes(notes)


def test_a_late_gauge_is_estimated_and_a_silent_one_is_out_of_service(network):
    gappy = without(without(without(network, -1, 0), np.s_[-12:], 1), np.s_[-13:], 2)
    state, notes = state_of(gappy)
    assert state.status[:4].tolist() == ["estimated", "estimated", "out of service", "reported"]
    assert state.estimated_percent(Scale(3))[state.row, :4] == pytest.approx([100 / 3, 100, 100, 0])
    assert state.gauges.at(Scale(3), state.row).rain[0] == pytest.approx(network.values[-3:, 0].sum(), rel=0.25)
    assert {"gauges_estimated", "gauges_out_of_service"} <= codes(notes)


def test_a_month_with_a_missing_day_keeps_the_rain_of_the_others():
    days = daily_network(count=5, years=12, gaps=0)
    rain = days.values.copy()
    rain[-5, 0] = 90
    state, _ = state_of(without(replace(days, values=rain), -1, 0))
    observed = rain[-31:-1, 0].sum()
    assert state.status[0] == "estimated" and observed < state.gauges.record.rain[state.row, 0] < observed + 5


def test_the_latest_month_waits_for_enough_gauges(network):
    state, notes = state_of(without(network, -1, np.s_[2:]))
    assert state.timeline.text(state.row) == "2020-11" and "later_months_unused" in codes(notes)
    state, notes = state_of(without(network, -1, np.s_[4:]))
    assert state.timeline.text(state.row) == "2020-12" and "few_reports" in codes(notes)


def test_a_month_that_no_gauge_has_costs_only_the_scales_that_hold_it(network):
    state, notes = state_of(without(network, -8, np.s_[:]))
    assert [scale.key for scale in state.scales] == ["1", "3", "6"] and state.leading == Scale(6)
    assert any(note.code == "scales_left_out" and "May 2020" in note for note in notes)
    assert "history_has_gaps" in codes(notes)
    with pytest.raises(InputError, match="May 2020"):
        state_of(without(network, -8, np.s_[:]), leading_scale=12)


def test_one_long_gauge_lends_its_years_to_a_young_network(network):
    state, _ = state_of(without(network, np.s_[:-60], np.s_[1:]))
    assert state.timeline.reference_words == "1991 to 2020"
    with pytest.raises(InputError, match="needs 10 reference years.*longer record"):
        state_of(network.between(2016, 2020))


def test_a_limit_belongs_to_the_class_further_from_normal():
    names = class_names(np.array([-2, -1.5, -1, -0.99, 0.99, 1, 1.5, 2, np.nan])).tolist()
    assert names == [
        *("extremely dry", "severely dry", "moderately dry", "near normal", "near normal"),
        *("moderately wet", "very wet", "extremely wet", "normally rainless"),
    ]


def test_each_class_comes_as_often_as_the_normal_curve_says_despite_gaps():
    network = monthly_network(years=80, seed=1)
    gaps = np.random.default_rng(0).random((80, 12)).repeat(12, axis=0) < 0.3
    state, _ = state_of(replace(network, values=np.where(gaps, np.nan, network.values)), scales=[3])
    spi = state.gauges.series(Scale(3)).spi
    expected = np.diff(stats.norm.cdf([-np.inf, -2, -1.5, -1, 1, 1.5, 2, np.inf]))
    assert class_shares(spi[~np.isnan(spi)])[:7] == pytest.approx(expected, abs=0.02)


def test_a_map_of_noisy_gauges_is_in_drought_one_year_in_six():
    network = monthly_network(years=80, seed=3)
    noise = np.random.default_rng(0).gamma(2, 0.5, network.values.shape)
    state, _ = state_of(replace(network, values=network.values * noise), scales=[3])
    places = Places.of(state.model.gauges.xy + 15)
    maps = state.indices_at(places, [(Scale(3), row) for row in range(2, 960, 12)])
    assert np.mean([indices.spi <= -1 for indices in maps]) == pytest.approx(stats.norm.cdf(-1), abs=0.035)


def test_a_day_that_all_gauges_lack_costs_no_index():
    days = daily_network(count=5, years=12, gaps=0)
    whole, _ = state_of(days)
    state, notes = state_of(without(days, -100, np.s_[:]))
    assert state.scales == whole.scales and "outages_bridged" in codes(notes)
    found, truth = (each.gauges.at(Scale(12), each.row).rain for each in (state, whole))
    assert found == pytest.approx(truth - days.values[-100], abs=4)


def test_an_event_starts_under_zero_and_must_reach_minus_one():
    spi = np.array([0.5, -0.2, -1.2, -0.1, 0, -0.9, -0.9, 0.3, -2, np.nan, -0.5, -1])
    assert drought_events(spi) == [
        Event(first=1, last=3, severity=1.5, lowest_spi=-1.2, rank=2),
        Event(first=8, last=8, severity=2, lowest_spi=-2, rank=1),
        Event(first=10, last=11, severity=1.5, lowest_spi=-1, rank=2),
    ]


@given(st.lists(st.floats(-3, 3), max_size=60))
def test_events_hold_every_dry_month_once(values):
    spi = np.array(values)
    months = [row for event in drought_events(spi) for row in range(event.first, event.last + 1)]
    assert len(set(months)) == len(months) and (spi[months] < 0).all()
    assert set(np.flatnonzero(spi <= -1)) <= set(months)


@pytest.mark.parametrize("persistence", [0, 0.8])
def test_the_chances_of_recovery_come_true_in_unseen_years(persistence):
    network = monthly_network(count=5, years=400, seed=2, persistence=persistence)
    state, _ = state_of(network, scales=[3], normal_years=(None, 2180))
    coming = ComingRain(state.gauges, Scale(3), 3)
    rows = np.arange(2400, 4797)
    needed, normal, chance = np.swapaxes([coming.recovery(row) for row in rows], 0, 1)
    recovered = Scale(3).sums(network.values)[rows + 3] >= needed
    assert (coming.persistence > 0.4) == (persistence > 0)
    for low, high in ((0, 0.1), (0.1, 0.3), (0.3, 0.6), (0.6, 1.01)):
        cases = (chance >= low) & (chance < high)
        assert recovered[cases].mean() == pytest.approx(chance[cases].mean(), abs=0.05)


def test_the_rain_needed_makes_the_longer_total_normal(network):
    state, _ = state_of(network, month=12 * 2020 + 2)
    months = network.values.reshape(40, 12, -1)
    short_by = months.mean(axis=0).sum(axis=0) - network.values[state.row - 11 : state.row + 1].sum(axis=0)
    expected = np.maximum(short_by + months[:, 3:9].mean(axis=0).sum(axis=0), 0)
    assert ComingRain(state.gauges, Scale(12), 6).recovery(state.row).needed == pytest.approx(expected)


def test_a_remote_islet_does_not_frame_the_map():
    mainland, near, far = shapely.box(0, 0, 10, 10), shapely.box(11, 0, 11.2, 0.2), shapely.box(50, 0, 50.2, 0.2)
    ground, notes = main_ground(Region.of([mainland, near, far]))
    assert ground.geometry.bounds == (0, 0, 11.2, 10) and codes(notes) == {"remote_parts_unmapped"}
    assert main_ground(Region.of([mainland, shapely.box(50, 0, 55, 5)]))[1] == []
