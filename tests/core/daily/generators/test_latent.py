from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from isohyet import InputError, Network, YearRule, annual_maxima, fit_daily, load_model, regional_frequency, save_model
from isohyet.core.aggregate import spell_ages
from isohyet.core.sample.basin import sample_network
from isohyet.tests.helpers.support import daily_network, gauges, said
from scipy import special

# Version 1.1.5, of order 4 with extended Pareto amounts and a Student copula, in the scorer's order.
GWEX = [0.042, 0.037, 0.098, 0.048, 0.070, 0.020, 0.081, 0.042, 0.004, 0.072, 0.112, 0.005]


@pytest.fixture(scope="module")
def networks(benchmark, real):
    desert = real("us_southwest").between(1961, 2010)
    fullest = np.argsort(np.isnan(desert.values).sum(axis=0), kind="stable")[:20]
    return {"trentino": benchmark, "us_southwest": desert.select(desert.stations.take(fullest).ids)}


def test_it_beats_gwex_on_trentino(networks, fidelity):
    errors = fidelity(networks["trentino"], fit_daily(networks["trentino"]))
    print(errors.round(3), errors.mean())
    assert errors.mean() <= 0.04 and errors.max() <= 0.1 and (errors < GWEX).sum() >= 9


def test_it_holds_in_a_dry_climate(networks, fidelity):
    errors = fidelity(networks["us_southwest"], fit_daily(networks["us_southwest"]))
    print(errors.round(3), errors.mean())
    assert errors.mean() <= 0.06


@pytest.mark.parametrize("name", ["trentino", "us_southwest"])
def test_it_beats_wilks_on_years_that_it_has_not_seen(networks, fidelity, name):
    network = networks[name]
    odd = network.rule.year_of(network.dates)[:, None] % 2 == 1
    halves = [replace(network, values=np.where(kept, network.values, np.nan)) for kept in (odd, ~odd)]
    latent, wilks = (
        np.mean([fidelity(other, fit_daily(own, method), [1]).mean() for own, other in (halves, halves[::-1])])
        for method in ("latent", "wilks")
    )
    print(latent, wilks)
    assert latent < wilks


def closest_match(observed, simulated):
    """For 30-day network patterns, the mean of their best correlation with an observed one."""

    def patterns(rain, every):
        windows = np.lib.stride_tricks.sliding_window_view(np.sqrt(np.nan_to_num(rain), dtype=np.float32), 30, axis=0)[
            ::every
        ]
        rows = windows.reshape(len(windows), -1)
        rows = rows - rows.mean(axis=1, keepdims=True)
        return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-9)

    return (patterns(simulated[:15_000], 30) @ patterns(observed, 1).T).max(axis=1)


@pytest.mark.parametrize("name", ["trentino", "us_southwest"])
def test_it_invents_weather(networks, name):
    network = networks[name]
    drawn, wilks = (next(fit_daily(network, method).simulate(years=1000, seed=1)) for method in ("latent", "wilks"))

    def records(rain):
        totals = replace(rain, values=rain.values * (rain.values > 0.8)).annual_totals().values
        return np.array(
            [np.nanmax(part, axis=0) for part in (rain.values, spell_ages(rain.values <= 0.8), totals, -totals)]
        )

    beaten = (records(drawn) > records(network)).mean(axis=1)
    regional = regional_frequency(network.stations, annual_maxima(network, network.rule)[1], seed=1).table.wet_100_mm
    near = np.mean(np.abs(np.quantile(annual_maxima(drawn, drawn.rule)[1], 0.99, axis=0) / regional - 1) < 0.25)
    ours, theirs = (closest_match(network.values, each.values) for each in (drawn, wilks))
    print(beaten, near, ours.mean(), theirs.mean(), ours.max(), theirs.max())
    assert beaten.min() >= 0.8 and near >= 0.8 and ours.max() < 0.95


@pytest.mark.parametrize("name", ["trentino", "us_southwest"])
def test_it_does_not_remember_its_record(networks, name):
    fitted, unseen = networks[name].between(None, 1984), networks[name].between(1985, None)
    drawn = next(fit_daily(fitted).simulate(years=50, seed=1)).values
    ours, other, real = (
        closest_match(*pair).mean()
        for pair in ((fitted.values, drawn), (unseen.values, drawn), (fitted.values, unseen.values))
    )
    print(ours, other, real)
    assert ours < real and ours < other + 0.015


def test_storms_that_are_booked_a_day_apart_stay_one_storm():
    def agreement(rain, days):
        totals = pd.DataFrame(rain).rolling(days).sum().corr().to_numpy()
        return totals[::2, 1::2].mean()

    network = sample_network(8, 30)
    rain, late = network.values.copy(), np.random.default_rng(0).random((len(network.dates), 1)) < 0.4
    rain[:, ::2] = rain[:, ::2] * ~late + np.roll(rain[:, ::2] * late, 1, axis=0)
    drawn = next(fit_daily(replace(network, values=rain)).simulate(years=300, seed=1)).values
    gain, kept = (agreement(each, 5) - agreement(each, 1) for each in (rain, drawn))
    print(gain, kept)
    assert agreement(drawn, 1) == pytest.approx(agreement(rain, 1), abs=0.05) and kept > 0.6 * gain > 0.08


def tropical(seed, years=60, count=12):
    """A short rainy season, in which the whole region shares its drought years. No latent field makes it."""
    random, dates = np.random.default_rng(seed), np.arange("1950", str(1950 + years), dtype="datetime64[D]")
    index = pd.DatetimeIndex(dates)
    mood = random.gamma(7, 1 / 7, years)[index.year - 1950, None]
    chance = np.exp(-(((index.dayofyear.to_numpy()[:, None] - 90) / 45) ** 2)) * 0.4 * mood**0.7
    storm = 0.6 * random.standard_normal((len(dates), 1)) + 0.8 * random.standard_normal((len(dates), count))
    depth = 1 + random.gamma(0.9, 16, storm.shape) * mood**0.3
    return Network(gauges(count), dates, np.where(special.ndtr(storm) < chance * (chance > 0.01), depth, 0).round(1))


@pytest.mark.parametrize("seed", [1, 2])
def test_a_region_keeps_its_shared_drought_years(seed):
    def swings(network):
        totals = network.annual_totals().values
        return totals.std(axis=0, ddof=1).mean(), np.corrcoef(totals.T)[np.triu_indices(12, 1)].mean(), totals.mean()

    observed = swings(network := tropical(seed))
    latent, wilks = (
        swings(next(fit_daily(network, each).simulate(years=2000, seed=1))) for each in ("latent", "wilks")
    )
    print(observed, latent, wilks)
    assert latent == pytest.approx(observed, rel=0.03, abs=0.1)
    assert wilks[0] < 0.7 * observed[0] and wilks[1] < observed[1] - 0.3


def test_a_large_network_keeps_its_correlations_by_distance():
    network = sample_network(110, 12)
    model = fit_daily(network)
    drawn, observed = next(model.simulate(years=100, seed=1)).values > 0, network.frame()[list(model.stations.ids)]
    miss = (
        np.corrcoef(drawn.T) - (observed > 0.8).astype(float).where(observed.notna()).corr(min_periods=1000).to_numpy()
    )
    assert said(model, "curve against distance") and np.nanmean(np.abs(miss)) < 0.03


@settings(max_examples=12)
@given(
    st.integers(1, 4),
    st.sampled_from([0, 0.8, 5]),
    st.sampled_from(["gregorian", "solar_hijri"]),
    st.floats(0, 0.5),
    st.sampled_from([None, (1, 2, 12)]),
)
def test_any_short_gappy_record_fits_and_survives_its_file(tmp_path_factory, count, threshold, calendar, gaps, months):
    model = fit_daily(
        daily_network(count, 4, gaps=gaps), wet_threshold=threshold, months=months, rule=YearRule(calendar, 7)
    )
    save_model(model, path := tmp_path_factory.mktemp("model") / "model.json")
    rain, again = (next(each.simulate(years=5, seed=1)).values for each in (model, load_model(path)))
    np.testing.assert_array_equal(rain, again)
    assert not ((rain > 0) & (rain <= threshold)).any() and np.nanmax(rain) > 0 and "NaN" not in path.read_text()


def test_options_of_the_published_chains_are_refused():
    with pytest.raises(InputError, match="method=wilks or independent"):
        fit_daily(daily_network(), occurrence="markov2")
