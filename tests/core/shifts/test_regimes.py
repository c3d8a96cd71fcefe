"""The regimes of gauges and of their network."""

from dataclasses import replace

import numpy as np
from isohyet import (
    find_regimes,
    in_regime,
)
from isohyet.tests.helpers.yearly import annual


def test_scattered_local_shifts_make_no_regime_of_the_network():
    values = 400 + 30 * np.random.default_rng(4).standard_normal((70, 12))
    for gauge in range(6):
        values[10 + 10 * gauge :, gauge] += 120 * (-1) ** gauge
    regimes = find_regimes(network := annual(values))
    late = in_regime(network, replace(regimes, gauges=[[2013], *regimes.gauges[1:]]), "latest")
    assert not np.isnan(late[0].values[:, 0]).any() and "provisional" in late[1][1]
    assert regimes.network == [] and regimes.gauges[:3] == [[1960], [1970], [1980]]
    assert (~np.isnan(in_regime(network, regimes, "latest")[0].values)).sum(axis=0)[[0, 1, 11]].tolist() == [60, 50, 70]
