"""Filling gaps, against the values that were taken out."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import InputError, Network
from isohyet.core.quality.filling import FillOptions, fill_network, scores
from isohyet.core.quality.marks import FILL_SOURCES, Marks, Use, apply_marks
from isohyet.tests.helpers.storms import at, changed, storm_network


def fill(network, seed=1, years=(None, None), **options):
    filling = fill_network(network, FillOptions(**options), seed, years)
    return apply_marks(network, Marks(fills=filling.fills), Use(filled=True)).network, filling


def methods(filling):
    return {
        (each.layer.step, FILL_SOURCES[int(code)])
        for each in filling.fills
        for code in np.unique(each.sources)
        if code >= 0
    }


@pytest.mark.parametrize(("name", "method"), [("trentino", "auto"), ("us_southwest", "network")])
def test_real_days_come_back_with_their_wet_share_and_the_score_tells_how_well(real, name, method):
    network = real(name).between(1991, 2005)
    network = network.select(np.array(network.stations.ids)[np.argsort(np.isnan(network.values).sum(axis=0))[:25]])
    hidden = np.random.default_rng(0).random((len(network.dates) // 7 + 1, 25)).repeat(7, axis=0) < 0.08
    hidden = hidden[: len(network.dates)] & ~np.isnan(network.values)
    filled, filling = fill(
        replace(network, values=np.where(hidden, np.nan, network.values)), step="daily", method=method
    )
    done = hidden & ~np.isnan(filled.values)
    truth, guess = network.values[done], filled.values[done]
    assert done.sum() > 0.98 * hidden.sum()
    assert (guess > 0.8).mean() == pytest.approx((truth > 0.8).mean(), rel=0.06)
    assert (guess.mean(), guess.std()) == pytest.approx((truth.mean(), truth.std()), rel=0.12)
    own = scores(filling.trials[~filling.trials.spare], ["step"], 0.8).iloc[0]
    assert own.mae_mm == pytest.approx(np.abs(guess - truth).mean(), rel=0.12) and own.skill > 0.2


def test_a_markov_draw_keeps_the_wet_share_and_the_dry_season_and_follows_its_seed():
    network = storm_network(1, 40, dry_summer=True)
    gaps = np.arange(len(network.dates)) % 24 // 6 == 1
    holed = replace(network, values=np.where(gaps[:, None], np.nan, network.values))
    filled, filling = fill(holed)
    assert methods(filling) == {("daily", "markov")}
    assert (filled.values[gaps] > 0.8).mean() == pytest.approx((network.values > 0.8).mean(), rel=0.08)
    assert filled.values[gaps].mean() == pytest.approx(network.values.mean(), rel=0.12)
    assert not filled.monthly_totals().values[6::12].any()
    assert np.array_equal(fill(holed)[0].values, filled.values)
    assert not np.array_equal(fill(holed, 2)[0].values, filled.values)
    assert not np.array_equal(fill(holed, wet_threshold=10)[0].values, filled.values)


def test_each_option_chooses_what_is_filled():
    network = changed(changed(storm_network(4), 0, "1993-03-01", "1993-03-20"), 1, "1990-01-01", "1990-12-31")
    network = changed(network, slice(None), "1996-05-01", "1996-05-03")

    def days(**options):
        fills = fill(network, step="daily", **options)[1].fills
        return sum(each.count for each in fills)

    assert (days(), days(method="neighbours"), days(method="markov")) == (32, 20, 12)
    assert (days(method="markov", max_gap_days=20), days(max_gap_days=2), days(min_correlation=0.999)) == (32, 20, 12)
    assert (days(extend=True), days(years=(1994, None)), days(years=(None, 1995))) == (397, 12, 20)
    assert methods(fill(network, method="markov")[1]) == {("daily", "markov"), ("monthly", "regression")}
    for options, words in (
        ({"step": "annual", "method": "markov"}, "method applies to days"),
        ({"method": "markov", "min_correlation": 0.5}, "min_correlation does not apply"),
        ({"method": "neighbours", "max_gap_days": 5}, "max_gap_days does not apply"),
    ):
        with pytest.raises(InputError, match=words):
            fill(network, **options)
    with pytest.raises(InputError, match="monthly records only"):
        fill(network.monthly_totals(), step="daily")


def test_totals_follow_the_line_on_the_donor_and_keep_the_rain_observed():
    monthly = storm_network(2, 20, dry_summer=True).monthly_totals()
    holed = changed(monthly, 0, "2000-03-01", "2000-07-01")
    filled, filling = fill(holed, method="auto")
    marches = holed.values[2::12]
    line = np.polyfit(*np.delete(marches, 10, axis=0).T[::-1], 1)
    assert filled.values[122, 0] == pytest.approx(np.polyval(line, marches[10, 1]), abs=0.006)
    assert methods(filling) == {("monthly", "regression"), ("monthly", "dry_season")} and filled.values[126, 0] == 0
    years = fill(holed, step="annual", method="auto")[0].annual_totals().values
    assert (
        np.nansum(holed.values[120:132, 0]) < years[10, 0] == pytest.approx(monthly.values[120:132, 0].sum(), rel=0.2)
    )
    assert np.isnan(fill(holed.select(["00"]))[0].values[122, 0])


def test_fills_never_contradict_an_observed_total():
    daily = storm_network(4)
    holed = changed(daily, 0, "1993-03-25", "1993-04-05")
    network = Network.stacked([holed, changed(daily.monthly_totals(), 0, "1993-04-01")])
    filled = fill(network)[0]
    assert np.isnan(filled.values[at(daily, "1993-03-25", "1993-04-05"), 0]).tolist() == [True] * 7 + [False] * 5
    assert filled.monthly_totals().values[38, 0] == daily.monthly_totals().values[38, 0]


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 4), st.sampled_from([3, 200, 1500]), st.sampled_from([0, 0.2, 0.9]))
def test_filling_any_network_leaves_the_observations_and_gives_only_rain(seed, count, days, missing):
    network, random = storm_network(count, 5, seed), np.random.default_rng(seed)
    values = np.where(random.random((days, count)) < missing, np.nan, network.values[:days]) * (
        random.random(count) > 0.2
    )
    values[0, 0] = 1
    filled = fill(Network(network.stations, network.dates[:days], values), seed, extend=bool(seed % 2))[0]
    seen = ~np.isnan(values)
    assert np.array_equal(filled.values[seen], values[seen])
    assert all(np.nanmin(layer.values) >= 0 and np.isfinite(np.nanmax(layer.values)) for layer in filled.layers())
