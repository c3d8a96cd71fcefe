"""The records of one regime, and a model of them all."""

from dataclasses import replace

import numpy as np
import pytest
from isohyet import (
    InputError,
    find_regimes,
    find_shifts,
    fit_daily,
    fit_historical,
    in_regime,
    load_model,
    save_model,
    yearly_series,
)
from isohyet.core.daily.markov import MarkovChain
from isohyet.tests.helpers.support import daily_network, said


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
