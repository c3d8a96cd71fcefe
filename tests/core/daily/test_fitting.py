from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from isohyet import InputError, fit_daily
from isohyet.tests.helpers.daily_models import one
from isohyet.tests.helpers.support import daily_network, said
from scipy import stats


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


def test_what_does_not_apply_is_refused():
    for options, words in [
        ({"method": "wilks", "occurrence": "spells"}, "cannot be paired"),
        ({"method": "wilks", "dry_pooling": "season"}, "occurrence=spells only"),
        ({"method": "independent", "occurrence": "spells", "transitions": "day_of_year"}, "applies to Markov"),
        ({"months": [13]}, "1 to 12"),
        ({"wet_threshold": 99}, "Too little data"),
    ]:
        with pytest.raises(InputError, match=words):
            fit_daily(daily_network(), **options)
    with pytest.raises(InputError, match="needs daily records"):
        fit_daily(daily_network().monthly_totals())


def test_notes_have_a_level_and_a_code():
    network = daily_network(3, 10, gaps=0)
    month = network.frame().index.month
    rain = network.values.copy()
    rain[month == 7, 0] = 0
    rain[month == 2, 1] = np.nan
    notes = fit_daily(replace(network, values=rain)).notes
    found = {(getattr(note, "level", None), getattr(note, "code", None)) for note in notes}
    assert found >= {("info", "months_rainless"), ("warning", "months_unobserved"), ("warning", "wet_days_pooled")}


@pytest.mark.parametrize("option", ["method", "occurrence", "amounts", "transitions", "dry_pooling", "wet_pooling"])
@pytest.mark.parametrize("choice", [None, "interface"])
def test_an_unknown_choice_is_refused(option, choice):
    with pytest.raises(InputError, match=f"{option} cannot be '{choice}'"):
        fit_daily(daily_network(), **{option: choice})
