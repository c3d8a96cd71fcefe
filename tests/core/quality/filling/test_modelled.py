"""Filling from the network model, against the values that were taken out."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import Network
from isohyet.core.field.model import fit_field
from isohyet.core.progress import SILENT
from isohyet.core.quality.filling import scores
from isohyet.core.quality.filling.modelled import NetworkModels
from isohyet.tests.core.quality.filling.test_network import fill, methods
from isohyet.tests.helpers.storms import changed, storm_network


def showery(count=10, years=30):
    """Wet spells that the gauges share, in which each has its own showers. The summers are all but dry."""
    network = storm_network(count, years)
    random = np.random.default_rng(1)
    spells = np.convolve(random.normal(size=len(network.dates)), np.ones(6) / np.sqrt(6), "same")
    summer = np.cos(2 * np.pi * (np.arange(len(spells)) - 200) / 365.25)
    local = (0.7 * spells - 0.6 * summer)[:, None] + 0.7 * random.normal(size=network.values.shape)
    return replace(network, values=(12 * np.maximum(local - 1.1, 0) ** 1.5).round(1))


def without_every_third_year(network):
    years = network.rule.year_of(network.dates)
    hidden = (years[:, None] + np.arange(len(network.stations))) % 3 == 0
    hidden[(years == years[0]) | (years == years[-1])] = False
    return replace(network, values=np.where(hidden, np.nan, network.values)), hidden


def test_filled_days_keep_the_five_day_maxima_that_the_neighbours_inflate():
    truth = showery()
    holed, hidden = without_every_third_year(truth)

    def five_day_maxima(network):
        storms = pd.DataFrame(np.where(hidden, network.values, np.nan)).rolling(5).sum()
        return np.nanmean(storms.groupby(truth.rule.year_of(truth.dates)).max())

    filled, filling = fill(holed, step="daily", min_correlation=0.2)
    by_auto, _ = fill(holed, step="daily", min_correlation=0.2, method="auto")
    assert methods(filling) == {("daily", "network")}
    assert five_day_maxima(filled) == pytest.approx(five_day_maxima(truth), rel=0.05)
    assert five_day_maxima(by_auto) > 1.1 * five_day_maxima(truth)
    assert (filled.values[hidden] > 0).mean() == pytest.approx((truth.values[hidden] > 0).mean(), rel=0.05)


def test_filled_months_are_rainless_as_often_and_the_score_tells_their_error():
    truth = showery().monthly_totals()
    holed, hidden = without_every_third_year(truth)
    filled, filling = fill(holed)
    observed = truth.values[hidden]
    by_network = filled.values[hidden]
    by_auto = fill(holed, method="auto")[0].values[hidden]
    assert (by_network == 0).mean() == pytest.approx((observed == 0).mean(), rel=0.2)
    assert (by_auto == 0).mean() < 0.7 * (observed == 0).mean()
    assert (by_network.mean(), by_network.std()) == pytest.approx((observed.mean(), observed.std()), rel=0.06)
    error = np.abs(by_network - observed).mean()
    assert error < np.nanmean(np.abs(by_auto - observed))
    own = scores(filling.trials[~filling.trials.spare], ["step"], 0.8).iloc[0]
    assert own.mae_mm == pytest.approx(error, rel=0.2)


def test_a_gap_and_an_observation_left_out_get_the_same_estimate():
    monthly = storm_network(5, 30).monthly_totals()
    whole, holed = (
        NetworkModels(each).at_step("monthly", SILENT).expected.values
        for each in (monthly, changed(monthly, 0, "2000-03-01"))
    )
    assert holed[122, 0] == pytest.approx(whole[122, 0], rel=0.03)
    left_out = fit_field(monthly).left_out_terms(np.arange(360), own_normals=True).estimate
    assert whole == pytest.approx(left_out, abs=1e-3)


def test_a_total_keeps_the_rain_that_was_observed_in_it():
    daily = storm_network(5)
    holed = changed(changed(daily, 0, "1995-03-02", to=60), 0, "1995-03-30")
    known = np.nansum(holed.values[holed.dates.astype("datetime64[Y]") == np.datetime64("1995"), 0])
    for step in ("monthly", "annual"):
        filled, filling = fill(holed, step=step)
        assert methods(filling) == {(step, "network")}
        assert known <= filled.annual_totals().values[5, 0] < known + 10


def test_annual_records_are_filled_from_an_annual_model():
    network = storm_network(6, 40)
    years = network.annual_totals()
    truth = Network(network.stations, network.rule.start_of(years.years), years.values, "annual")
    filled, filling = fill(changed(truth, 2, "2000-01-01", "2004-01-01"))
    assert methods(filling) == {("annual", "network")}
    assert filled.values[10:15, 2] == pytest.approx(truth.values[10:15, 2], rel=0.15)


def test_a_wild_value_is_not_handed_on_to_a_neighbours_gap():
    truth = storm_network(7)
    holed = changed(changed(truth, 0, "1995-03-02", to=950), 1, "1995-02-20", "1995-03-10")
    filled, filling = fill(holed, step="daily")
    gap = np.isnan(holed.values)
    assert filled.values[gap].sum() == pytest.approx(truth.values[gap].sum(), abs=25)
    assert [note.code for note in filling.notes] == ["wild_values_set_aside"]


def test_without_a_place_or_enough_gauges_auto_fills_and_says_so():
    holed = changed(storm_network(5), 0, "1993-03-01", "1993-03-20")
    lon = np.where(np.arange(5) == 0, np.nan, holed.stations.lon)
    unplaced = replace(holed, stations=replace(holed.stations, lon=lon, lat=lon - 12))
    for network, words in ((unplaced, "1 gauge with no coordinates"), (holed.select(["00", "01"]), "here are 2")):
        filled, filling = fill(network, step="daily")
        assert np.array_equal(filled.values, fill(network, step="daily", method="auto")[0].values)
        [note] = filling.notes
        assert note.code == "filled_without_model" and words in note
