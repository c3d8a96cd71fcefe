import json
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.stats.lmoments import TITLES, CannotFit, LMoments, fit_lmoments, sample_lmoments
from scipy import integrate


def test_lmoments_fits_and_quantiles_match_r_lmom(shared):
    reference = json.loads((shared / "reference/lmom_trentino_annual.json").read_text())
    records = pd.read_csv(shared / "reference/lmom_trentino_annual_input.csv")
    for name, station in reference["stations"].items():
        moments = sample_lmoments(records[name].dropna().to_numpy())
        np.testing.assert_allclose(moments, list(station["lmoments"].values()), rtol=1e-8)
        for family, expected in station["fits"].items():
            if not expected or "para" not in expected:
                with pytest.raises(CannotFit):
                    fit_lmoments(family, moments)
                continue
            fitted = fit_lmoments(family, moments)
            np.testing.assert_allclose(fitted.parameters, list(expected["para"].values()), rtol=1e-4, err_msg=family)
            np.testing.assert_allclose(fitted.quantile(reference["F"]), expected["quantiles"], rtol=1e-4)


@given(st.sampled_from(["glo", "gev", "gno", "pe3", "gpa"]), st.floats(0.05, 0.5), st.floats(-0.3, 0.45))
def test_a_fit_has_the_lmoments_that_it_was_given(family, cv, skew):
    assert fit_lmoments(family, [10, 10 * cv, skew, 0, 0]).ratios()[:2] == pytest.approx((cv, skew), abs=3e-4)


def test_sample_lmoments_are_the_means_over_pairs_and_triples():
    values = np.sort(np.random.default_rng(0).gamma(2, 10, 9))
    pairs = np.array(list(combinations(values, 2)))
    triples = np.array(list(combinations(values, 3)))
    l_scale = (pairs @ [-1, 1]).mean() / 2
    l_skewness = (triples @ [1, -2, 1]).mean() / 3 / l_scale
    assert sample_lmoments(values[::-1])[:3] == pytest.approx([values.mean(), l_scale, l_skewness])


@pytest.mark.parametrize("family", TITLES)
def test_every_family_keeps_the_mean_and_the_l_cv(family):
    fitted = fit_lmoments(family, LMoments(mean=100, l_scale=20, l_skewness=0.2, l_kurtosis=0.15, t5=0.05))
    assert integrate.quad(fitted.quantile, 0, 1)[0] == pytest.approx(100, rel=1e-5)
    assert fitted.ratios().l_cv == pytest.approx(0.2, abs=1e-4)
