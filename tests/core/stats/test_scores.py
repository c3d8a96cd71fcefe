import numpy as np
import pytest
from isohyet.core.stats.scores import crps, ranked_probability_score, ratio_interval, roc_area
from scipy.stats import mannwhitneyu


@pytest.mark.parametrize("fair", [False, True])
def test_crps_matches_its_definition_and_skips_missing_members(fair):
    members = np.random.default_rng(0).gamma(2, 10, 8)
    pairs = 8 * 7 if fair else 8 * 8
    expected = np.abs(members - 15).mean() - np.abs(members[:, None] - members).sum() / pairs / 2
    with_gap = np.insert(members, 3, np.nan)[:, None]
    assert crps(with_gap, np.array([15.0]), fair) == pytest.approx([expected])


def test_the_rps_of_even_chances():
    even = np.full(3, 1 / 3)
    assert ranked_probability_score(even, even, np.arange(3)) == pytest.approx([5 / 9, 2 / 9, 5 / 9])


def test_copies_within_a_year_do_not_narrow_an_interval():
    top = np.random.default_rng(0).gamma(9, size=40)
    once = ratio_interval(top, np.ones(40), np.arange(40), seed=0)
    assert once.value == pytest.approx(top.mean())
    assert once.high - once.low == pytest.approx(2 * 1.645 * top.std() / 40**0.5, rel=0.1)
    assert ratio_interval(np.tile(top, 5), np.ones(200), np.tile(np.arange(40), 5), seed=0) == pytest.approx(once)


def test_the_roc_area_is_the_mann_whitney_statistic_with_ties():
    random = np.random.default_rng(0)
    chances = random.integers(0, 11, 300) / 10
    happened = random.random(300) < chances
    pairs = happened.sum() * (~happened).sum()
    assert roc_area(chances, happened) == pytest.approx(mannwhitneyu(chances[happened], chances[~happened])[0] / pairs)
    assert np.isnan(roc_area(chances, np.zeros(300, bool)))
