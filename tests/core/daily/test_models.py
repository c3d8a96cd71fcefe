import itertools
import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import InputError, Network, YearRule, evaluate, fit_daily, load_model, save_model
from isohyet.core.daily import markov, spells, wilks
from isohyet.core.daily.amounts import Amount
from isohyet.core.daily.days import daily_record
from isohyet.core.daily.model import DailyModel
from isohyet.core.daily.schemes import compare_generators
from isohyet.core.daily.simulation import Simulation
from isohyet.core.daily.spell_distributions import SpellDistribution
from isohyet.core.options import AMOUNTS, OCCURRENCES
from isohyet.core.progress import SILENT
from isohyet.tests.helpers.support import daily_network, gauges, said
from scipy import stats


def known_model(occurrence, count=1, dependence=None):
    amounts = [[Amount("gamma", 0.9, 8)] * count] * 12
    return DailyModel(
        "wilks" if dependence else "independent",
        gauges(count),
        YearRule(),
        0.8,
        tuple(range(1, 13)),
        (1, 1),
        occurrence,
        amounts,
        dependence,
    )


def one(model, years=300):
    return next(model.simulate(2001, years, seed=1))


@given(st.integers(0, 99), st.sampled_from([2, 4, 8]), st.integers(1, 700), st.booleans())
def test_lanes_give_exactly_the_day_by_day_chain(seed, histories, length, sticky):
    random = np.random.default_rng(seed)
    outcomes = random.integers(0, 2**histories, (length, 3)).astype(np.uint8)
    outcomes[(random.random(outcomes.shape) < 0.995) & sticky] = 0b10101010  # tomorrow is as today
    state = start = random.integers(0, histories, 3).astype(np.uint8)
    expected = [state := (2 * state + (row >> state & 1)) % histories for row in outcomes]
    np.testing.assert_array_equal(markov.run_chain(outcomes, histories, start), expected)


@pytest.mark.parametrize(
    "chance", [[0.3, 0.3], [0.15, 0.6], [0.1, 0.6, 0.3, 0.4], [0.1, 0.6, 0.3, 0.4, 0.25, 0.4, 0.5, 0.7]]
)
def test_a_chain_and_its_order_are_recovered(chance):
    network = one(known_model(markov.MarkovChain(np.tile(chance, (12, 1, 1)))))
    order = 0 if len(set(chance)) == 1 else len(chance).bit_length() - 1
    for choice in (f"markov{order}", "markov_bic"):
        model = fit_daily(network, "independent", choice)
        assert set(model.parameters.markov_order) == {order}
        np.testing.assert_allclose(model.occurrence.wet_chance.mean(axis=0)[0], chance, atol=0.02)
    assert (model.parameters.independence_p < 0.001).all() == (order > 0)
    assert np.mean([month[0].mean for month in model.amounts]) == pytest.approx(7.2, rel=0.02)


def test_chances_by_day_of_the_year_follow_a_smooth_season():
    truth = np.stack([0.25 + 0.2 * np.sin(np.arange(366) / 58.25), np.full(366, 0.6)], axis=1)[:, None]
    network = one(known_model(markov.MarkovChain(truth)), 600)
    daily = fit_daily(network, "independent", transitions="day_of_year").occurrence.wet_chance
    assert np.abs(daily - truth)[..., 0].mean() < 0.008


def test_counts_and_tests_match_scipy_and_skip_gaps():
    network = daily_network(1, 20, gaps=0.2)
    rain = network.frame().iloc[:, 0]
    pairs = pd.DataFrame({"before": rain.shift(), "now": rain}).dropna() > 0.8
    counts = pd.crosstab(*pairs[pairs.index.month == 3].T.to_numpy()).to_numpy()
    march = fit_daily(network, "independent").parameters.iloc[2]
    assert (march.p01, march.p11) == pytest.approx(counts[:, 1] / counts.sum(axis=1))
    assert (march.chi_square, march.independence_p) == pytest.approx(
        stats.chi2_contingency(counts, False, "log-likelihood")[:2]
    )
    assert (march["shape"], 0, march.scale) == pytest.approx(
        stats.gamma.fit(rain[(rain.index.month == 3) & (rain > 0.8)], floc=0)
    )


def test_spells_are_recovered_from_their_own_simulation():
    truth = [[SpellDistribution("MGPD", (0.7, 0.3, 20))] * 12, [SpellDistribution("POIS", (2.2,))] * 12]
    model = fit_daily(one(known_model(spells.SpellModel([truth])), 900), "independent", "spells", dry_pooling="season")
    x = np.arange(1, 60)
    for found, expected in zip(model.occurrence.distributions[0], truth):
        assert max(np.abs(np.cumsum(each.pmf(x) - expected[0].pmf(x))).max() for each in found) < 0.02


def test_bivariate_normal_matches_scipy():
    for h, k, rho in itertools.product([-2, 0, 0.7], [-1, 0, 1.5], [-0.6, 0.3, 0.99]):
        expected = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf([h, k])
        assert wilks.bivariate_normal_cdf(*np.array([h, k, rho], float)) == pytest.approx(expected, abs=2e-5)


@pytest.mark.parametrize("chance", [[0.15, 0.6], [0.1, 0.6, 0.3, 0.4]])
def test_wilks_recovers_its_correlations(chance):
    truth = [np.array([[1, a, b], [a, 1, c], [b, c, 1]]) for a, b, c in ((0.9, 0.5, 0.6), (0.6, 0.2, 0.4))]
    chain = markov.MarkovChain(np.tile(chance, (12, 3, 1)) * np.array([1, 0.6, 1.3])[:, None])
    network = one(known_model(chain, 3, wilks.Dependence(*(np.tile(matrix, (12, 1, 1)) for matrix in truth))))
    found = fit_daily(network, "wilks", f"markov{len(chance) // 2}").dependence
    np.testing.assert_allclose([found.occurrence.mean(axis=0), found.amounts.mean(axis=0)], truth, atol=0.025)


@settings(max_examples=25)
@given(
    st.sampled_from(OCCURRENCES),
    st.sampled_from(AMOUNTS),
    st.sampled_from([0, 0.09, 0.8, 5]),
    st.sampled_from(["gregorian", "solar_hijri"]),
    st.floats(0, 0.5),
)
def test_any_pairing_fits_a_short_gappy_record_and_survives_its_file(
    tmp_path_factory, occurrence, amounts, threshold, calendar, gaps
):
    method = "independent" if occurrence == "spells" else "wilks"
    model = fit_daily(
        daily_network(2, 3, gaps=gaps), method, occurrence, amounts, wet_threshold=threshold, rule=YearRule(calendar, 7)
    )
    save_model(model, path := tmp_path_factory.mktemp("model") / "model.json")
    rain = one(model, 5).values
    np.testing.assert_array_equal(rain, one(load_model(path), 5).values)
    assert ((rain == 0) | (rain > threshold)).all() and rain.any() and "NaN" not in path.read_text()


def test_thin_months_and_gauges_are_pooled_or_skipped_by_name():
    network = daily_network(3, 10, gaps=0)
    month, rain = network.frame().index.month, network.values.copy()
    rain[np.isin(month, (7, 8)), 0], rain[month == 2, 1], rain[40:, 2] = 0, np.nan, np.nan
    rain[np.flatnonzero(month == 8)[5], 0] = 4
    model = fit_daily(replace(network, values=rain), "wilks")
    assert model.stations.ids == ("g0", "g1") and model.parameters[["p01", "p11", "shape", "scale"]].notna().all(
        axis=None
    )
    for words in (
        "stays dry: g0 in July",
        "neighbouring months too: g0 in August",
        "were pooled: g1 in February",
        "Skipped 1 gauge",
    ):
        assert said(model, words)
    simulated = one(model, 100).frame()
    assert not simulated.g0[simulated.index.month == 7].any() and simulated.g1[simulated.index.month == 2].any()


def test_months_that_are_not_modelled_stay_missing():
    simulated = one(fit_daily(daily_network(), "wilks", months=[12, 1]), 4).frame()
    assert set(simulated.dropna().index.month) == {1, 12}


def test_what_does_not_apply_is_refused():
    for options, words in [
        ({"method": "wilks", "occurrence": "spells"}, "cannot be paired"),
        ({"method": "wilks", "dry_pooling": "season"}, "OCCURRENCE=spells only"),
        ({"method": "independent", "occurrence": "spells", "transitions": "day_of_year"}, "applies to Markov"),
        ({"months": [13]}, "1 to 12"),
        ({"wet_threshold": 99}, "Too little data"),
    ]:
        with pytest.raises(InputError, match=words):
            fit_daily(daily_network(), **options)
    with pytest.raises(InputError, match="needs daily records"):
        fit_daily(daily_network().monthly_totals())


def test_damaged_and_newer_model_files_are_refused(tmp_path):
    save_model(fit_daily(daily_network(), "wilks"), path := tmp_path / "model.json")
    text = path.read_text()
    saved = json.loads(text)
    broken = [
        text[:-9],
        "[]",
        text.replace('"scale": ', '"scale": -'),
        json.dumps(saved | {"amounts": saved["amounts"][1:]}),
    ]
    broken += [
        json.dumps(saved | {key: value})
        for key in saved
        if key not in ("description", "months")
        for value in (None, "x", [[1]])
    ]
    for content in broken:
        path.write_text(content)
        with pytest.raises(InputError, match="model.json"):
            load_model(path)
    path.write_text(json.dumps(saved | {"version": 99}))
    with pytest.raises(InputError, match="Update Isohyet"):
        load_model(path)


def test_ten_thousand_years_run_on_real_dates():
    simulation = known_model(markov.MarkovChain(np.full((12, 1, 2), 0.2))).simulation(2001, 10_000, 1)
    dates = np.concatenate([dates for dates, _ in simulation.blocks(1)])
    assert len(dates) == 3_652_425 and str(dates[-1]) == "12000-12-31"


def test_the_evaluation_passes_a_true_model_and_fails_a_wrong_one():
    model = fit_daily(daily_network(6, 30), "wilks")
    *others, network = model.simulate(1990, 30, 5, seed=9)
    right = [evaluate(record, model, 39, seed=1) for record in (*others, network)]
    assert sum(len(each.failures()) for each in right) <= 2  # of 85 statistics, by chance
    assert np.mean([each.table()[0].inside.mean() for each in right]) == pytest.approx(0.9, abs=0.03)
    wetter = Network(network.stations, network.dates, network.values * 1.25)
    assert any(
        "mean annual total is too low by" in sentence for sentence in evaluate(wetter, model, 20, seed=1).failures()
    )


@pytest.mark.parametrize("name", ["us_southwest", "trentino", "iran_daily"])
@pytest.mark.parametrize(
    ("occurrence", "transitions"),
    [
        ("markov0", "month"),
        ("markov1", "month"),
        ("markov2", "month"),
        ("markov3", "month"),
        ("markov_bic", "day_of_year"),
    ],
)
def test_markov_models_keep_real_months_and_correlations(real, name, occurrence, transitions):
    network = real(name)
    model = fit_daily(network, "wilks", occurrence, transitions=transitions)
    observed = network.frame()[list(model.stations.ids)]
    simulated = Simulation(model, network.dates[0], 365_242, 1).network().frame()
    for measure in (lambda rain: rain > 0.8, lambda rain: rain * (rain > 0.8)):
        truth, drawn = (
            measure(rain).astype(float).where(rain.notna()).groupby(rain.index.month).mean().to_numpy()
            for rain in (observed, simulated)
        )
        print(name, occurrence, error := np.abs(drawn - truth).mean() / truth.mean())
        assert error < 0.03
    miss = (
        np.corrcoef(simulated.T > 0.8)
        - (observed > 0.8).astype(float).where(observed.notna()).corr(min_periods=365).to_numpy()
    )
    print(name, occurrence, "correlation", error := np.nanmean(np.abs(miss)))
    assert error < 0.02


def test_wilks_on_the_trentino_benchmark(benchmark, fidelity):
    errors = fidelity(benchmark, fit_daily(benchmark, "wilks"))
    print(errors.round(3), errors.mean())
    assert errors.mean() <= 0.15 and errors["corr occurrence"] <= 0.02


def test_at_mashhad_mixtures_win_on_aic_but_lose_wet_days(real):
    days, _ = daily_record(real("iran_daily").select(["40745"]), 0.8, None, None)
    fits = spells.fit_spells(days, [spells.SCHEMES] * 2, SILENT)
    may = fits.rows(["month", "month"]).query("kind == 'dry' and month == 5").iloc[0]
    assert may.distribution.startswith("M") and may.aic < may.aic_gd - 20
    models = {scheme: fits.model([scheme] * 2) for scheme in ("geometric", "month")}
    table = compare_generators(days, models, 1, SILENT).gauges.set_index("generator")
    print(table)
    assert table.longest_dry_days.tolist() == pytest.approx([113, 106, 115, 130], rel=0.08)
    assert (table.wet_share / table.wet_share.observed).tolist() == pytest.approx([1, 1, 0.9, 0.9], abs=0.07)
