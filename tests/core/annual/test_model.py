import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import AnnualTotals, InputError, Network, YearRule, fit_annual
from isohyet.tests.helpers import kurdistan
from isohyet.tests.helpers.support import daily_network, gauges, said


def totals(values, first_year=1980):
    return AnnualTotals.of(gauges(np.shape(values)[1]), first_year, values)


def correlated(years, count, seed=0):
    random = np.random.default_rng(seed)
    return 400 + 60 * random.normal(size=(years, 1)) + 25 * random.normal(size=(years, count))


def autoregressive(a, b, years, seed=0):
    z = np.random.default_rng(seed).standard_normal((years, len(a))) @ b.T
    for year in range(1, years):
        z[year] += a @ z[year - 1]
    return z


def test_matalas_recovers_a_and_b():
    a = np.array([[0.5, 0.2, 0], [-0.1, 0.3, 0.2], [0.1, 0, 0.6]])
    b = np.array([[0.8, 0, 0], [0.4, 0.7, 0], [0.2, -0.3, 0.6]])
    z = autoregressive(a, b, 40_000)
    model, sd = fit_annual(totals(1000 + 50 * z), "matalas", trend="ignore", transform="none"), z.std(axis=0)
    np.testing.assert_allclose(model.a * sd[:, None] / sd, a, atol=0.015)
    np.testing.assert_allclose(model.b * sd[:, None], b, atol=0.015)
    # Two years ahead the mean is A²z, and the covariance is BB' + ABB'A'.
    members = model.forecast(2, 20_000, seed=1).members[:, 1]
    np.testing.assert_allclose(members.mean(axis=0), 1000 + 50 * a @ a @ z[-1], atol=3)
    np.testing.assert_allclose(np.cov(members.T) / 2500, b @ b.T + a @ b @ b.T @ a.T, atol=0.04)


@pytest.mark.parametrize("lag", [0, 0.5])
def test_shrunk_finds_real_memory_and_no_other(lag):
    z = autoregressive(lag * np.eye(10), np.eye(10), 80)
    assert fit_annual(totals(1000 + 50 * z)).a[0, 0] == pytest.approx(lag, abs=0.06)


@pytest.mark.parametrize("method", ["matalas", "shrunk"])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_series_keep_the_kurdistan_table(method, seed):
    simulation = fit_annual(kurdistan.totals(seed), method, trend="ignore").simulate(21, 1000, seed=1)
    rain = simulation.values.reshape(-1, 8)
    np.testing.assert_allclose(rain.mean(axis=0), kurdistan.MEAN, rtol=0.01)
    np.testing.assert_allclose(rain.std(axis=0), kurdistan.SD, rtol=0.04)
    np.testing.assert_allclose(np.corrcoef(rain.T), kurdistan.CORRELATION, atol=0.03)
    assert simulation.comparison().simulated_hurst.between(0.5, 0.8).all()


@given(st.integers(0, 999), st.integers(1, 40), st.floats(0, 0.3), st.floats(0.3, 20))
def test_any_network_gets_an_ordered_forecast_that_is_never_negative(seed, count, gaps, shape):
    random = np.random.default_rng(seed)
    rain = random.gamma(shape, 100 / shape, (25, count)).round()
    rain[random.random(rain.shape) < gaps] = np.nan
    table = fit_annual(totals(rain), min_years=8).forecast(2, 100, seed).table().frame
    quantiles = table.filter(regex=r"p\d\d_mm").to_numpy()
    assert (quantiles >= 0).all() and (np.diff(quantiles) >= 0).all()
    np.testing.assert_allclose(table.p_below + table.p_near + table.p_above, 1)


@pytest.mark.parametrize("name", ["us_southwest", "iran_monthly"])
def test_default_intervals_hold_on_real_gauges_where_the_published_ones_do_not(real, name):
    everything = real(name).annual_totals(YearRule(start_month=10))
    fullest = np.argsort(np.isnan(everything.values).sum(axis=0), kind="stable")[:15]
    records = everything.take(np.arange(len(everything.years)), fullest)
    inside = {"shrunk": [], "matalas": []}
    for year in range(1985, 2015):
        for method, hits in inside.items():
            forecast = fit_annual(records, method, year - 21, year - 1).forecast(members=200, seed=year)
            truth = records.values[records.years == forecast.years[0]][
                0, records.stations.positions(forecast.model.stations.ids)
            ]
            low, high = np.percentile(forecast.members[:, 0], [5, 95], axis=0)
            hits += ((truth >= low) & (truth <= high))[~np.isnan(truth)].tolist()
    assert 0.85 <= np.mean(inside["shrunk"]) <= 0.95
    assert np.mean(inside["matalas"]) < 0.7


def test_matalas_refuses_more_gauges_than_years():
    with pytest.raises(InputError, match="30 gauges and 20 years.*METHOD=shrunk"):
        fit_annual(totals(correlated(20, 30)), "matalas")


def test_gaps_take_the_line_on_the_best_correlated_gauge():
    rain = correlated(30, 3)
    rain[:, 0] = 2 * rain[:, 2] + 10
    truth, rain[5, 0] = rain[5, 0], np.nan
    prepared = fit_annual(totals(rain)).prepared
    assert prepared.filled[5, 0] == pytest.approx(truth)
    assert prepared.tests.filled_from[0] == "g2"


def test_a_year_that_lacks_only_dry_days_is_filled_with_what_was_observed():
    network = daily_network(2, 15, gaps=0)
    summer = network.dates.astype("datetime64[M]").astype(int) % 12 == 6
    rain = np.where(summer[:, None], 0, network.values)
    truth = Network(network.stations, network.dates, rain.copy()).annual_totals().values[0, 0]
    rain[np.flatnonzero(summer)[:31], 0] = np.nan
    assert fit_annual(Network(network.stations, network.dates, rain).annual_totals()).prepared.filled[
        0, 0
    ] == pytest.approx(truth)


def test_the_origin_is_the_last_year_that_the_network_observed():
    rain = correlated(30, 10)
    rain[-2:, 1:] = rain[-6:, 5] = np.nan
    forecast = fit_annual(totals(rain)).forecast(seed=1)
    assert forecast.years.tolist() == [2008]
    assert said(forecast, "starts from the year 2007") and said(forecast, "observed it: 2008, 2009")
    assert said(forecast, "was estimated, at 1 gauge: g5")
    assert fit_annual(totals(rain), last_year=2009).origin_year == 2009
    assert fit_annual(daily_network(3, 12.6, gaps=0).annual_totals()).origin_year == 2001


def test_short_and_constant_gauges_are_skipped_by_name():
    rain = correlated(20, 4)
    rain[5:, 1], rain[:, 2] = np.nan, 0
    model = fit_annual(totals(rain))
    assert model.stations.ids == ("g0", "g3")
    assert said(model, "fewer than 10 complete years: g1") and said(model, "the same total every year: g2")
    with pytest.raises(InputError, match="Too few years: the best gauge has 6"):
        fit_annual(totals(rain[:6]))


def test_terciles_of_a_gauge_that_is_nearly_always_dry():
    forecast = fit_annual(totals(np.r_[np.zeros(28), 30][:, None]), "matalas").forecast(seed=1)
    row = forecast.table().frame.iloc[0]
    assert row.lower_tercile_mm == row.p_below == 0 and row.p_above < 0.5 and said(forecast, "terciles mean little")


def test_each_trend_option_has_its_effect():
    rain = 300 + 10 * np.arange(41.0)[:, None] + np.random.default_rng(0).normal(0, 5, (41, 2))
    means = {
        trend: fit_annual(totals(rain), trend=trend).forecast(30, seed=1).members[:, -1].mean()
        for trend in ("ignore", "hold", "extend")
    }
    assert means == pytest.approx({"ignore": 505, "hold": 700, "extend": 1000}, rel=0.03)


def test_each_transform_has_its_effect():
    rain = np.random.default_rng(4).lognormal(4, 0.8, (80, 1))
    low = {
        name: np.percentile(fit_annual(totals(rain), transform=name).forecast(seed=1).members, 5)
        for name in ("none", "gamma", "fitted")
    }
    assert low["none"] == 0 < low["gamma"] < low["fitted"]
    assert low["fitted"] == pytest.approx(np.exp(4 - 1.645 * 0.8), rel=0.3)


def test_a_seed_repeats_and_one_is_drawn_without_it():
    model = fit_annual(totals(correlated(20, 3)))
    first = model.forecast()
    np.testing.assert_array_equal(first.members, model.forecast(seed=first.seed).members)
    assert not np.array_equal(first.members, model.forecast().members)
    with pytest.raises(InputError, match="the limit is"):
        model.simulate(100_000, 100_000)


@pytest.mark.parametrize("dry", [0.15, 0.5])
def test_rainless_years_are_forecast_as_often_as_they_came(dry):
    random = np.random.default_rng(1)
    rain = random.gamma(2, 20, (200, 3)) * (random.random((200, 3)) > dry)
    model = fit_annual(totals(rain))
    series, table = model.simulate(200, 100, seed=1).values, model.forecast(seed=1).table().frame
    np.testing.assert_allclose((series == 0).mean(axis=(0, 1)), (rain == 0).mean(axis=0), atol=0.01)
    np.testing.assert_allclose(series.mean(axis=(0, 1)), rain.mean(axis=0), rtol=0.03)
    np.testing.assert_allclose(series.std(axis=(0, 1)), rain.std(axis=0), rtol=0.03)
    assert (table.p05_mm == 0).all()
    driest = (series < table.lower_tercile_mm.to_numpy()).mean(axis=(0, 1))
    np.testing.assert_allclose(driest, np.maximum((rain == 0).mean(axis=0), 1 / 3), atol=0.01)
