from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet import (
    InputError,
    Network,
    YearRule,
    find_regimes,
    find_shifts,
    fit_daily,
    fit_historical,
    in_regime,
    load_model,
    save_model,
    stars,
    yearly_series,
)
from isohyet.core.daily.markov import MarkovChain
from isohyet.core.shifts.regimes import memory_of
from isohyet.core.shifts.steps import Memory, Scan, best_pattern, false_discovery_level
from isohyet.tests.helpers.support import daily_network, gauges, said
from scipy import signal, stats

TEMPORARY = "TEMPORARY_OUTPUT"


def annual(values, stations=None):
    values = np.reshape(values, (len(values), -1))
    return Network(
        stations or gauges(values.shape[1]), YearRule().start_of(1950 + np.arange(len(values))), values, "annual"
    )


def shifts_of(values, **options):
    return find_shifts(yearly_series(annual(values)), **options).table


@pytest.mark.parametrize("offset", [10, 5000])
def test_rodionovs_pdo_shifts(shared, offset):
    table = shifts_of(pd.read_csv(shared / "reference/pdo_january.csv").iloc[:, 1].to_numpy() + offset)
    assert (table.year - 50).tolist() == [1910, 1922, 1943, 1958, 1977, 1989, 2003]
    np.testing.assert_allclose(table.rsi, [0.54, 0.75, 1.44, 0.48, 0.90, 0.01, 0.13], atol=0.01)
    assert table.provisional.tolist() == [0] * 6 + [1] and table.direction.tolist()[:2] == ["down", "up"]


@given(st.integers(0, 999), st.integers(12, 70), st.floats(-1e4, 1e4))
def test_an_offset_changes_nothing(seed, years, offset):
    values = np.random.default_rng(seed).standard_normal(years)
    np.testing.assert_allclose(stars(values + offset), stars(values), atol=1e-6)


def alarms(series):
    return np.mean([best_pattern(Scan.of(values), Memory())[0] <= 0.05 for values in series])


def test_false_alarms_and_power_of_single_series():
    random = np.random.default_rng(1)
    noise, step = random.standard_normal((2000, 50)), np.arange(50) >= 25
    persistent = signal.lfilter([1], [1, -0.3], random.standard_normal((2000, 70)))[:, 20:]
    rates = [alarms(each) for each in (noise, random.gamma(1, 1, noise.shape), persistent, noise + 2 * step)]
    print(rates)
    assert min(rates[:2]) > 0.02 and max(rates[:2]) <= 0.065 and rates[2] <= 0.1 and rates[3] >= 0.85


def test_shuffled_real_networks_seldom_show_a_shift(real):
    series, random = yearly_series(real("us_southwest")), np.random.default_rng(1)

    def any_significant():
        order = random.permutation(len(series.years))
        kinds = [memory_of(values[order]) for values in series.values.values()]
        return (
            false_discovery_level(
                [best_pattern(scan, memory)[0] for memory, scans in kinds for scan in scans.values()], 0.05
            )
            > 0
        )

    print(runs := sum(any_significant() for _ in range(100)))
    assert runs <= 12


def test_steps_and_spells_keep_their_real_years_across_gaps():
    values = 300 + 20 * np.random.default_rng(2).standard_normal((70, 2))
    values[30:, 0] += 100
    values[25:45, 1] -= 100
    values[3:9], values[28:33, 0] = np.nan, np.nan
    found = shifts_of(values).query("significant == 1")
    assert found[["gauge", "year", "year_before"]].to_numpy().tolist() == [
        [0, 1983, 1977],
        [1, 1975, 1974],
        [1, 1995, 1994],
    ]
    assert found.change_percent.iloc[0] == pytest.approx(33, abs=4)


def test_a_shift_that_neighbours_share_is_told_from_a_local_one():
    values = 400 + 30 * np.random.default_rng(3).standard_normal((60, 8))
    values[20:] -= 90
    values[42:, 5] += 120
    found = shifts_of(values).query("significant == 1")
    assert set(found.scope[found.year < 1980]) == {"shared"}
    assert found[found.year > 1980][["gauge", "scope"]].to_numpy().tolist() == [[5, "local"]]


def test_scattered_local_shifts_make_no_regime_of_the_network():
    values = 400 + 30 * np.random.default_rng(4).standard_normal((70, 12))
    for gauge in range(6):
        values[10 + 10 * gauge :, gauge] += 120 * (-1) ** gauge
    regimes = find_regimes(network := annual(values))
    late = in_regime(network, replace(regimes, gauges=[[2013], *regimes.gauges[1:]]), "latest")
    assert not np.isnan(late[0].values[:, 0]).any() and "provisional" in late[1][1]
    assert regimes.network == [] and regimes.gauges[:3] == [[1960], [1970], [1980]]
    assert (~np.isnan(in_regime(network, regimes, "latest")[0].values)).sum(axis=0)[[0, 1, 11]].tolist() == [60, 50, 70]


def test_yearly_values_match_pandas_and_thin_years_are_missing():
    network = daily_network(1, 8, gaps=0)
    rain = network.frame().g0.copy()
    rain["1993-02":"1993-04"] = np.nan
    names = ["total", "p01", "shape", "wet_days", "max_day", "dry_spell"]
    found = yearly_series(replace(network, values=rain.to_numpy()[:, None]), names, "season", [1, 2, 3]).values
    days, wet = rain["1995-01":"1995-03"], rain > 0.8
    ages = (~wet).groupby(wet.cumsum()).cumsum()[days.index]
    p01 = wet[days.index][~wet.shift(fill_value=True)[days.index]].mean()
    expected = [
        days.sum(),
        p01,
        stats.gamma.fit(days[days > 0.8], floc=0)[0],
        (days > 0.8).mean() * 90.2425,
        days.max(),
        ages.max(),
    ]
    assert [values[5, 0] for values in found.values()] == pytest.approx(expected)
    assert all(np.isnan(values[3, 0]) for values in found.values())
    with pytest.raises(InputError, match="p01 needs daily records"):
        yearly_series(network.monthly_totals(), ["p01"])


def p01_of(network):
    wet = network.values > 0.8
    return (wet[1:] & ~wet[:-1]).sum(axis=0) / (~wet[:-1]).sum(axis=0)


@pytest.mark.parametrize("name", ["us_southwest", "trentino"])
def test_a_halved_p01_is_found_and_simulated(real, name, tmp_path):
    before = fit_daily(real(name).select(real(name).stations.ids[:30]), "wilks")
    chance, changed = before.occurrence.wet_chance.copy(), np.arange(0, 30, 3)
    chance[:, changed, 0] /= 2
    after = replace(before, occurrence=MarkovChain(chance), earlier=(replace(before, period=(1961, 1987)),))
    network = next(after.simulate(1961, 50, seed=1))
    found = find_shifts(yearly_series(network)).table.query(
        "significant == 1 and variable == 'p01' and 1986 <= year <= 1990"
    )
    print(np.isin(changed, found.gauge).mean())
    assert np.isin(changed, found.gauge).mean() >= 0.75 and set(found.gauge) <= set(changed)
    regimes = find_regimes(network)
    assert regimes.network == [pytest.approx(1988, abs=1)]
    old, new = (p01_of(each)[changed].mean() for each in (network.between(None, 1987), network.between(1988, None)))
    latest = fit_daily(in_regime(network, regimes, "latest")[0])
    assert p01_of(next(latest.simulate(years=200, seed=2)))[changed].mean() == pytest.approx(new, rel=0.05)
    save_model(fit_historical(network, regimes), tmp_path / "model.json")
    history = next(load_model(tmp_path / "model.json").simulate(years=80, seed=2))
    rates = [p01_of(history.between(*years))[changed].mean() for years in ((1961, 1986), (1990, 2040))]
    assert rates == pytest.approx([old, new], rel=0.08)


def test_a_gauge_with_no_data_in_a_regime_lends_its_whole_record():
    network = daily_network(3, 20)
    rain = network.values.copy()
    rain[:4000, 2] = np.nan
    network = replace(network, values=rain)
    model = fit_historical(network, find_regimes(network, starts=[2000]), method="wilks")
    assert said(model, "stands in, at g2") and [each.period for each in model.earlier] == [(1990, 1999)]
    with pytest.raises(InputError, match="There is no regime 3"):
        in_regime(network, find_regimes(network, starts=[2000]), "3")


def test_the_map_and_the_regimes_in_the_toolbox(qgis, toolbox, place):
    from qgis.PyQt.QtCore import QDateTime

    network = daily_network(6, 40, gaps=0, start="1970-01-01")
    rain = network.values * np.where(network.dates >= np.datetime64("1990"), 0.5, 1)[:, None]
    rain[2000:, 5] = np.nan
    place.store.add(replace(network, values=rain))
    stations = toolbox.stations(place)
    result = toolbox.run(
        "map_regime_shifts", STATIONS=stations, **dict.fromkeys(["OUTPUT", "SHIFTS", "SERIES", "REPORT"], TEMPORARY)
    )
    rows = toolbox.rows(result["OUTPUT"])
    assert [row["status"] for row in rows] == ["shift"] * 5 + ["untestable"] and result["REGIME_STARTS"] == "1990"
    assert "By chance" in Path(result["REPORT"]).read_text() and len(toolbox.rows(result["SERIES"])) == 5 * (5 * 40 + 5)
    assert len(place.sql("SELECT rsi FROM shift_results WHERE significant = 1")) == result["SIGNIFICANT_COUNT"]
    layer, timing = toolbox.layer(result["SHIFTS"]), qgis.QgsVectorLayerTemporalContext()
    timing.setLayer(layer)
    shown = []
    for year in (1980, 2000):
        span = qgis.QgsDateTimeRange(QDateTime(year, 1, 1, 0, 0), QDateTime(year, 12, 31, 0, 0))
        shown.append(
            len(
                list(
                    layer.getFeatures(
                        f"significant = 1 AND {layer.temporalProperties().createFilterString(timing, span)}"
                    )
                )
            )
        )
    assert shown[0] == 0 and shown[1] >= 5

    def rain_in(regime, **more):
        fitted = toolbox.run(
            "fit_daily_model",
            STATIONS=stations,
            REGIME=regime,
            METHOD="independent",
            MODEL=TEMPORARY,
            OUTPUT=TEMPORARY,
            **more,
        )
        return np.mean([row["mean_total_mm"] for row in toolbox.rows(fitted["OUTPUT"])])

    assert rain_in("latest") / rain_in("1") == pytest.approx(0.5, abs=0.05)
    assert rain_in("latest", REGIME_STARTS="1975") > 1.2 * rain_in("latest")
    forecasts = [
        toolbox.run("forecast_annual", STATIONS=stations, REGIME=each, SEED=1, OUTPUT=TEMPORARY)
        for each in ("latest", "all")
    ]
    latest, whole = (toolbox.rows(each["OUTPUT"])[0] for each in forecasts)
    assert latest["year"] == whole["year"] and latest["normal_mm"] / whole["normal_mm"] == pytest.approx(
        2 / 3, abs=0.06
    )
