"""False alarms and power of the test for a step or an epoch."""

import numpy as np
from isohyet import (
    yearly_series,
)
from isohyet.core.shifts.patterns import Scan
from isohyet.core.shifts.significance import SerialPrior, best_pattern, false_discovery_level, scan_gauges
from scipy import signal


def alarms(series):
    return np.mean([best_pattern(Scan.of(values), SerialPrior()).p_value <= 0.05 for values in series])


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
        kinds = [scan_gauges(values[order]) for values in series.values.values()]
        return (
            false_discovery_level(
                [best_pattern(scan, prior).p_value for prior, scans in kinds for scan in scans.values()], 0.05
            )
            > 0
        )

    print(runs := sum(any_significant() for _ in range(100)))
    assert runs <= 12
