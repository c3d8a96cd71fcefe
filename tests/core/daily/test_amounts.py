import numpy as np
import pytest
from isohyet.core.daily.amounts import Amount, by_moments, fit_amount, fit_amounts
from isohyet.core.progress import SILENT
from isohyet.core.stats.gamma import thom_shape
from isohyet.tests.helpers.days import days_of
from scipy import integrate, special, stats

AMOUNTS = [
    Amount("exponential", 1, 6),
    Amount("gamma", 0.7, 9),
    Amount("gamma_thom", 1.4, 5),
    Amount("pareto", 0.2, 5),
    Amount("piecewise", 0.15, 14, 2.5, 0.1, 0.6),
]


@pytest.mark.parametrize("truth", AMOUNTS, ids=lambda amount: amount.family)
def test_amounts_integrate_to_one_and_are_recovered(truth):
    z = np.linspace(-4, 5, 91)
    np.testing.assert_allclose(truth.cdf(truth.at_scores(z)), special.ndtr(z), atol=1e-9)
    assert truth.cdf(np.array([0, 1e9])).tolist() == pytest.approx([0, 1])
    assert np.diff(truth.cdf(truth.scale + np.array([-1e-9, 1e-9])))[0] == pytest.approx(0, abs=1e-8)
    assert integrate.quad(lambda x: 1 - truth.cdf(np.array(x)), 0, np.inf, limit=200)[0] == pytest.approx(
        truth.mean, rel=1e-5
    )
    sample = truth.at_scores(np.random.default_rng(0).standard_normal(200_000))
    found = fit_amount(truth.family, sample)
    assert vars(found) == pytest.approx(vars(truth), rel=0.05) and found.mean == pytest.approx(sample.mean())


def test_gamma_matches_scipy_and_thoms_formula():
    sample = np.random.default_rng(0).gamma(0.4, 9, 300)
    assert fit_amount("gamma", sample).shape == pytest.approx(stats.gamma.fit(sample, floc=0)[0], rel=1e-8)
    assert thom_shape(2.25) == pytest.approx(3 / 9)
    log_ratio = np.log(sample.mean()) - np.log(sample).mean()
    assert fit_amount("gamma_thom", sample).shape == pytest.approx(thom_shape(log_ratio))


@pytest.mark.parametrize("family", ["gamma", "extended_pareto"])
def test_a_fit_by_moments_has_that_mean_and_variation(family):
    amount = by_moments(family, mean=7.0, cv=1.3)
    assert amount.mean == pytest.approx(7)
    assert amount.sd == pytest.approx(7 * 1.3, rel=1e-3)


def test_a_thin_month_borrows_its_shape_and_keeps_its_mean():
    rain = np.random.default_rng(0).gamma(0.8, 9, 365) + 1
    rain[181:212] = 0
    rain[[185, 190, 200]] = [20, 30, 40]
    fits = fit_amounts(days_of(rain), "gamma", SILENT)
    assert fits.amounts[6][0].mean == pytest.approx(30 - 0.8)
    assert fits.table.pooled.tolist() == [0] * 6 + [1] + [0] * 5
    assert [(note.level, note.code) for note in fits.notes] == [("info", "amounts_pooled")]
