import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from isohyet.core.daily.amounts import Amount, fit_amount, gamma_shape
from isohyet.core.daily.days import daily_record
from isohyet.core.daily.spell_distributions import MIXTURES, NAMES, SpellDistribution
from isohyet.core.daily.spell_likelihood import SpellLikelihood
from isohyet.core.daily.spells import find_spells
from scipy import integrate, optimize, special, stats

X = np.arange(1, 6000)
TRUTHS = {
    "GD": (0.2,),
    "LSD": (0.8,),
    "MGD": (0.3, 0.03, 0.4),
    "MLSD": (0.4, 0.99, 0.4),
    "MLGD": (0.5, 0.6, 0.05),
    "MGPD": (0.7, 0.3, 20),
    "MLPD": (0.7, 0.8, 12),
    "MGTPD": (0.6, 0.05, 3),
    "MLTPD": (0.6, 0.95, 8),
    "NBINO": (2.5, 0.3),
    "POIS": (2.2,),
}
AMOUNTS = [
    Amount("exponential", 1, 6),
    Amount("gamma", 0.7, 9),
    Amount("gamma_thom", 1.4, 5),
    Amount("pareto", 0.2, 5),
    Amount("piecewise", 0.15, 14, 2.5, 0.1, 0.6),
]


def fitted(lengths, cut=()):
    (whole, counts), (short, more) = (np.unique(np.asarray(part, int), return_counts=True) for part in (lengths, cut))
    return SpellLikelihood(whole, short).fit(np.concatenate([counts, more])[None].astype(float))[0]


@given(st.sampled_from(NAMES), st.floats(0.02, 0.98), st.floats(0.02, 0.98), st.floats(0.02, 0.98))
def test_spell_distributions_sum_to_one(name, a, b, c):
    parameters = (
        (a, b, c * (80 if name.endswith("PD") else 1)) if name in MIXTURES else (9 * a, b) if name == "NBINO" else (a,)
    )
    assert SpellDistribution(name, parameters).pmf(X).sum() == pytest.approx(1, abs=1e-9)


def test_spell_distributions_are_scipys():
    x = X[:40]
    expected = {
        "GD": stats.geom.pmf(x, 0.2),
        "LSD": stats.logser.pmf(x, 0.8),
        "MGPD": 0.7 * stats.geom.pmf(x, 0.3) + 0.3 * stats.poisson.pmf(x - 1, 20),
        "NBINO": stats.nbinom.pmf(x, 2.5, 0.3) / stats.nbinom.sf(0, 2.5, 0.3),
        "POIS": stats.poisson.pmf(x, 2.2) / stats.poisson.sf(0, 2.2),
    }
    for name, pmf in expected.items():
        np.testing.assert_allclose(SpellDistribution(name, TRUTHS[name]).pmf(x), pmf, rtol=1e-9)


@pytest.mark.parametrize("name", NAMES)
def test_spell_parameters_are_recovered_though_gaps_cut_the_long_spells(name):
    random = np.random.default_rng(1)
    lengths, gaps = (
        random.choice(X, 60_000, p=SpellDistribution(name, TRUTHS[name]).pmf(X)),
        random.geometric(0.01, 60_000),
    )
    found = fitted(lengths[lengths < gaps], gaps[lengths >= gaps])[name][0].parameters
    swapped = (1 - found[0], found[2], found[1]) if name in ("MGD", "MLSD") else found
    assert pytest.approx(TRUTHS[name], rel=0.08) in (found, swapped)


def test_the_qazvin_checks():
    def with_mean(mean):
        return np.r_[np.ones(99), round(100 * mean) - 99]

    assert fitted(with_mean(5.95))["GD"][0].parameters[0] == pytest.approx(0.17, abs=0.005)
    assert fitted(with_mean(1.32))["LSD"][0].parameters[0] == pytest.approx(0.41, abs=0.005)
    assert SpellDistribution("MGPD", (0.77, 0.17, 1.21)).pmf(X) @ X == pytest.approx(4.99, rel=0.015)


def test_spells_by_hand():
    found = find_spells(np.array([0, 0, 1, 1, 1, 0, 0, -1, 0, 1, 0, 0], np.int8))
    assert [part.tolist() for part in found] == [[2, 5, 9, 10], [3, 2, 1, 2], [1, 0, 1, 0], [False, True, False, True]]


def slow_best(name, lengths, cut):
    """Differential evolution on the plain formulas."""
    x = np.arange(1, max(lengths.max(), cut.max(initial=1)) + 1)

    def misfit(free):
        if name == "NBINO":
            parameters = (np.exp(free[0]), special.expit(free[1]))
        else:
            parameters = [
                *special.expit(free[:2]),
                np.exp(free[2] * 0.7) if name.endswith("PD") else special.expit(free[2]),
            ]
        pmf = SpellDistribution(name, parameters).pmf(x)
        return -np.log(np.maximum(np.r_[pmf[lengths - 1], (1 - np.cumsum(pmf) + pmf)[cut - 1]], 1e-300)).sum()

    bounds = [(-8, 8)] * (2 if name == "NBINO" else 3)
    return -optimize.differential_evolution(
        misfit, bounds, strategy="rand1bin", seed=1, popsize=12, maxiter=60, tol=1e-5
    ).fun


@pytest.mark.parametrize(
    ("name", "gauge", "month", "kind"),
    [
        ("iran_daily", 0, 4, 0),
        ("iran_daily", 2, 5, 0),
        ("us_southwest", 3, 3, 0),
        ("us_southwest", 20, 7, 1),
        ("trentino", 9, 0, 0),
    ],
)
def test_no_spell_fit_is_beaten_by_a_global_optimiser(real, name, gauge, month, kind):
    days, _ = daily_record(real(name), 0.8, None, None)
    starts, lengths, kinds, cut = find_spells(days.state[:, gauge])
    own = (days.month[starts] == month) & (kinds == kind)
    fits = fitted(lengths[own & ~cut], lengths[own & cut])
    for model in (*MIXTURES, "NBINO"):
        assert -0.1 < fits[model][1] - slow_best(model, lengths[own & ~cut], lengths[own & cut]) < 5, model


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
    assert gamma_shape(2.25, thom=True) == pytest.approx(3 / 9)
