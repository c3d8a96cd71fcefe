"""Climates with a long dry season, and records with holes in it."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import (
    InputError,
    Network,
    Stations,
    YearRule,
    annual_maxima,
    evaluate,
    fit_daily,
    open_store,
    run,
    save_model,
    season_totals,
)
from isohyet.core.daily.days import daily_record
from isohyet.core.daily.evaluation import compare
from isohyet.core.daily.occurrence_comparison import wet_day_warnings
from isohyet.core.daily.spread import Spread
from isohyet.core.jobs.common.daily_models import parameter_layer
from isohyet.core.regional.fitting import fit_regional
from isohyet.core.shifts.selection import find_regimes, in_regime
from isohyet.core.shifts.series import yearly_series
from isohyet.tests.helpers.support import gauges, said

WET_SHARES = np.array([0.4, 0.4, 0.3, 0.1, 0.01, 0, 0, 0, 0, 0.02, 0.2, 0.35])
DRY_SEASON = (5, 6, 7, 8)


def savanna(count=2, years=30, gaps=0.0, unread=()):
    """The gauges in `unread` are never read in the dry season."""
    random, dates = np.random.default_rng(1), np.arange("1980", str(1980 + years), dtype="datetime64[D]")
    month, shape = dates.astype("datetime64[M]").astype(int) % 12, (len(dates), count)
    rain = (random.random(shape) < WET_SHARES[month, None]) * (1 + random.exponential(11, shape)).round(1)
    rain[random.random(shape) < gaps] = np.nan
    rain[np.ix_(np.isin(month, DRY_SEASON), unread)] = np.nan
    return Network(gauges(count), dates, rain)


def test_spells_keep_their_wet_days_when_gaps_cut_every_dry_season():
    model = fit_daily(savanna(gaps=0.15), "independent", "spells")
    drawn = model.simulation(2001, 300, 1).network().values
    # Spells drawn by their first month lose up to 16% of wet days even without gaps.
    assert (drawn > 0).mean(axis=0) == pytest.approx([WET_SHARES.mean()] * 2, rel=0.16) and said(model, "bridged")


def test_spells_that_miss_the_wet_days_are_named():
    model = fit_daily(savanna(1), "independent", "spells")
    assert not said(model, "miss the record's wet days") and not said(model, "bridged")
    drier = daily_record(savanna(1), 9, None, None)[0]
    assert "at g0. A Markov chain keeps them" in wet_day_warnings(drier, model.occurrence)[0]


def test_a_long_record_borrows_the_months_in_which_it_was_never_read():
    network = savanna(4, unread=[0])
    assert said(fit_daily(network, "independent"), "g0 in June/July/August/September")
    model = fit_regional(network, generator="wilks").model
    annual = model.parameters.query("month == 1").mean_annual_mm.to_numpy()
    assert annual[0] == pytest.approx(annual[1:].mean(), rel=0.08) and said(model, "treated as short: g0")
    with pytest.raises(InputError, match="lack June/July/August/September. Leave those out of months"):
        fit_regional(savanna(unread=[0, 1]))


def test_a_gauge_that_only_reads_zero_does_not_dry_the_places_around_it():
    network = savanna(6)
    network = replace(network, values=network.values * (np.arange(6) > 0))
    target = Stations.of(["t"], None, network.stations.lon[:1] + 0.01, network.stations.lat[:1])
    model = fit_regional(network, targets=target, generator="wilks").model
    annual = model.parameters.query("month == 1").mean_annual_mm.to_numpy()
    assert annual[-1] == pytest.approx(annual[1:-1].mean(), rel=0.1) and said(model, "check them: g0")


def test_intervals_hold_the_rainless_months_and_the_layer_follows_the_year():
    fit = fit_regional(savanna(8), generator="wilks", validate=True)
    assert 0.8 < fit.validation.short_coverage < 0.99
    layer = parameter_layer(fit_daily(savanna(1, 10), "independent", months=[4, 11, 12], rule=YearRule(start_month=10)))
    assert layer.style["groups"] == [11, 12, 4]


def test_regimes_that_could_not_be_sought_are_not_called_one():
    network = savanna(gaps=0.3)
    assert "No gauge has enough whole years" in in_regime(network, find_regimes(network), "latest")[1][0]


def test_a_short_record_is_set_against_series_as_short_whatever_their_dates():
    network = savanna(2, 20)
    model, rain = fit_daily(network, "independent"), network.values.copy()
    rain[: 18 * 365, 1] = np.nan
    days = daily_record(replace(network, values=rain), 0.8, None, None)[0]
    spread = compare(days, model.simulate(2101, 20, 20, seed=1)).spreads["annual_mean_mm"]
    assert (spread.high - spread.low)[1] > 2 * (spread.high - spread.low)[0]
    later = fit_daily(network.between(1990, None), "independent")
    assert said(evaluate(network, later, 1, 1), "fitted to 1990 to 1999, and this record runs from 1980")


def test_a_year_with_nine_tenths_of_its_days_has_its_parameters():
    assert np.isfinite(yearly_series(savanna(gaps=0.06), ["p01"]).values["p01", "year"]).mean() > 0.95


@pytest.mark.parametrize("start", [1, 8])
def test_a_year_that_cuts_the_rainy_season_is_pointed_out(start, tmp_path):
    (store := open_store(tmp_path / "rain.gpkg")).add(savanna(1, 12))
    for outcome in (
        run("fit_daily_model", stations=store, year_start_month=start, method="independent"),
        run("regional_frequency", stations=store, year_start_month=start),
    ):
        assert bool(said(outcome, "Set year_start_month to 8")) == (start == 1)


def test_a_bias_that_all_cases_share_is_found_though_each_is_inside_its_range():
    runs = list(np.random.default_rng(0).normal(size=(40, 200)))
    assert Spread.of(runs[0] + 0.5, runs[1:]).biased and not Spread.of(runs[0], runs[1:]).biased


def test_a_simulation_of_the_rainy_months_is_judged_on_those(tmp_path):
    network = savanna(years=10)
    model = fit_daily(network, "independent", months=[9, 10, 11, 12], rule=YearRule("solar_hijri", 5))
    save_model(model, tmp_path / "model.json")
    (store := open_store(tmp_path / "rain.gpkg")).add(network)
    drawing = {"start_year": 1400, "years": 11, "seed": 1, "realizations": 12}
    rain = run("simulate_daily", model=tmp_path / "model.json", output=tmp_path / "rain.csv", **drawing)["OUTPUT"]
    outcome = run("evaluate_simulation", stations=store, simulation=rain, seed=1)
    share = outcome.outputs["OUTPUT"].frame.query("statistic == 'wet_share'")
    assert said(outcome, "only January/February/December") and share.error_percent.abs().max() < 10


MAY_TO_APRIL = [*range(5, 13), *range(1, 5)]


@pytest.mark.parametrize(
    ("months", "first_day", "end"),
    [
        ([9, 10, 11], "1985-09-01", "1985-12-01"),
        (MAY_TO_APRIL, "1984-05-01", "1985-05-01"),
        (range(1, 13), "1984-10-01", "1985-10-01"),
    ],
)
def test_the_functions_keep_a_season_whole(months, first_day, end):
    network, october = savanna(1, 10), YearRule(start_month=10)
    network = replace(network, values=np.arange(len(network.dates), dtype=float)[:, None] / 10)
    rain = network.values[(network.dates >= np.datetime64(first_day)) & (network.dates < np.datetime64(end))]
    years, totals = season_totals(network, october, iter(months))
    assert totals[years == 1985] == pytest.approx(rain.sum())
    years, maxima = annual_maxima(network, october, months=months)
    assert maxima[years == 1985] == pytest.approx(rain.max())
    series = yearly_series(network, ["total", "max_day"], months=months, rule=october)
    in_1985 = [values[series.years == 1985].item() for values in series.values.values()]
    assert in_1985 == pytest.approx([rain.sum(), rain.max()])


@pytest.mark.parametrize(("months", "start"), [([11, 12, 1, 2], 3), (MAY_TO_APRIL, 5)])
@pytest.mark.parametrize(
    ("algorithm", "options", "output"),
    [
        ("regional_frequency", {"seed": 1}, "OUTPUT"),
        ("map_regime_shifts", {"variables": ["total"]}, "SHIFTS"),
        ("fit_daily_model", {"method": "independent"}, "OUTPUT"),
        ("fit_regional_parameters", {"generator": "wilks"}, "OUTPUT"),
    ],
)
def test_a_season_over_new_year_is_as_in_years_that_hold_it(algorithm, options, output, months, start, tmp_path):
    network = savanna(3)
    wetter_later = 1 + (network.dates > np.datetime64("1995-06-01"))[:, None] * (algorithm == "map_regime_shifts")
    (store := open_store(tmp_path / "rain.gpkg")).add(replace(network, values=network.values * wetter_later))
    given = {"stations": store, "months": months, "first_year": 1982, "last_year": 2008, **options}
    moved, held = run(algorithm, **given), run(algorithm, year_start_month=start, **given)
    assert said(moved, "run over the start") and not said(held, "run over the start")
    found, expected = (outcome.outputs[output].frame.drop(columns="run_id") for outcome in (moved, held))
    assert len(expected) and found.equals(expected)


def test_the_options_that_fitted_a_season_also_evaluate_it(tmp_path):
    (store := open_store(tmp_path / "rain.gpkg")).add(savanna(1, 10))
    given = {"stations": store, "months": [11, 12, 1, 2], "year_start_month": 1}
    model = run("fit_daily_model", method="independent", model=tmp_path / "model.json", **given)["MODEL"]
    rain = run("simulate_daily", model=model, output=tmp_path / "rain.csv", years=11, realizations=12, seed=1)["OUTPUT"]
    for source in ({"model": model, "realizations": 12}, {"simulation": rain}):
        frame = run("evaluate_simulation", seed=1, **source, **given).outputs["OUTPUT"].frame
        assert frame.query("statistic == 'annual_mean_mm'").error_percent.abs().item() < 10
