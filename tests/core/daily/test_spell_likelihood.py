import numpy as np
import pytest
from isohyet.core.daily.days import daily_record
from isohyet.core.daily.spell_distributions import MIXTURES, NAMES, SpellDistribution
from isohyet.core.daily.spell_likelihood import SpellLikelihood
from isohyet.core.daily.spell_record import find_spells
from isohyet.tests.helpers.spell_lengths import TRUTHS, X
from scipy import optimize, special


def fitted(lengths, censored=()):
    whole_cells, whole_counts = np.unique(np.asarray(lengths, int), return_counts=True)
    censored_cells, censored_counts = np.unique(np.asarray(censored, int), return_counts=True)
    counts = np.concatenate([whole_counts, censored_counts]).astype(float)
    return SpellLikelihood(whole_cells, censored_cells).fit(counts[None])[0]


@pytest.mark.parametrize("name", NAMES)
def test_spell_parameters_are_recovered_though_gaps_cut_the_long_spells(name):
    random = np.random.default_rng(1)
    lengths = random.choice(X, 60_000, p=SpellDistribution(name, TRUTHS[name]).pmf(X))
    gaps = random.geometric(0.01, 60_000)
    found = fitted(lengths[lengths < gaps], gaps[lengths >= gaps])[name].distribution.parameters
    swapped = (1 - found[0], found[2], found[1]) if name in ("MGD", "MLSD") else found
    assert pytest.approx(TRUTHS[name], rel=0.08) in (found, swapped)


def test_the_qazvin_checks():
    def with_mean(mean):
        return np.r_[np.ones(99), round(100 * mean) - 99]

    assert fitted(with_mean(5.95))["GD"].distribution.parameters[0] == pytest.approx(0.17, abs=0.005)
    assert fitted(with_mean(1.32))["LSD"].distribution.parameters[0] == pytest.approx(0.41, abs=0.005)
    assert SpellDistribution("MGPD", (0.77, 0.17, 1.21)).pmf(X) @ X == pytest.approx(4.99, rel=0.015)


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
        assert -0.1 < fits[model].log_likelihood - slow_best(model, lengths[own & ~cut], lengths[own & cut]) < 5, model
