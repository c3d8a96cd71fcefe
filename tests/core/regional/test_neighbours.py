from dataclasses import replace

import numpy as np
from isohyet import fit_daily, fit_regional
from isohyet.core.regional.neighbours import Prior, posterior
from scipy import optimize


def test_records_really_cut_to_three_years_are_mended(real):
    whole = real("us_southwest")
    rain, cut = whole.values.copy(), np.arange(0, 54, 4)
    rain[np.ix_(~np.isin(whole.rule.year_of(whole.dates), (1964, 1965, 1966)), cut)] = np.nan
    short, ids = replace(whole, values=rain), [whole.stations.ids[at] for at in cut]
    fields = ["mean_total_mm", "p01"]
    truth, alone = (fit_daily(each.select(ids), "independent").parameters[fields] for each in (whole, short))
    mended = fit_regional(short, generator="wilks").model.parameters
    mended = mended[np.isin(np.arange(12 * 54) % 54, cut)][fields]
    assert (
        np.sqrt(np.mean((mended.to_numpy() - truth) ** 2, axis=0) / np.mean((alone - truth) ** 2, axis=0)) < 0.5
    ).all()


SEASONAL = 0.02 * np.eye(12) + 0.01 * (np.eye(12, k=1) + np.eye(12, k=-1))
NORMAL_PRIOR = Prior(level_variance=0.04, seasonal=SEASONAL, bias_variance=0.01, tail_weight=0)


def test_the_posterior_is_the_mode_of_the_stated_model():
    random = np.random.default_rng(0)
    expected = random.uniform(20, 90, 12)
    amount = expected * random.uniform(0.8, 1.8, 12)
    dispersion = random.uniform(2, 5, 12)
    precision = np.linalg.inv(NORMAL_PRIOR.level_variance + SEASONAL)

    def minus_log_posterior(unknowns):
        lasting, bias = unknowns[:12], unknowns[12]
        log_likelihood = ((amount * (lasting + bias) - expected * np.exp(lasting + bias)) / dispersion).sum()
        return lasting @ precision @ lasting / 2 + bias**2 / NORMAL_PRIOR.bias_variance / 2 - log_likelihood

    mode = optimize.minimize(minus_log_posterior, np.zeros(13)).x
    found = posterior(amount, expected, dispersion, NORMAL_PRIOR)
    np.testing.assert_allclose(found.mean, mode[:12], atol=1e-5)

    design = np.column_stack([np.eye(12), np.ones(12)])
    hessian = design.T @ np.diag(expected * np.exp(design @ mode) / dispersion) @ design
    hessian[:12, :12] += precision
    hessian[12, 12] += 1 / NORMAL_PRIOR.bias_variance
    np.testing.assert_allclose(found.covariance, np.linalg.inv(hessian)[:12, :12], atol=1e-6)


def test_no_record_leaves_the_prior_and_heavy_tails_give_way_to_a_contradiction():
    nothing = posterior(np.zeros(12), np.zeros(12), np.ones(12), NORMAL_PRIOR)
    np.testing.assert_allclose(nothing.mean, 0)
    np.testing.assert_allclose(nothing.covariance, NORMAL_PRIOR.level_variance + SEASONAL)

    tripled = (np.full(12, 150.0), np.full(12, 50.0), np.ones(12))
    normal = posterior(*tripled, NORMAL_PRIOR).mean.mean()
    heavy = posterior(*tripled, NORMAL_PRIOR._replace(tail_weight=1)).mean.mean()
    assert normal < 0.85 * np.log(3) < 0.95 * np.log(3) < heavy < np.log(3)
