import numpy as np
import pytest
from isohyet.core.stats.stacking import shrunk_weights


def test_good_evidence_gives_the_true_weights_and_none_below_zero():
    random = np.random.default_rng(0)
    corrections = random.standard_normal((5000, 3))
    errors = corrections @ [0.7, 0.2, -0.5] + random.standard_normal(5000)
    assert shrunk_weights(corrections, errors, [np.arange(5000)]) == pytest.approx([0.7, 0.2, 0], abs=0.05)


def test_repeating_a_groups_cases_is_no_evidence():
    random = np.random.default_rng(0)
    groups = np.repeat(np.arange(15), 40)
    by_group, by_case = [], []
    for _ in range(100):
        corrections, errors = random.standard_normal((2, 15))[:, groups]
        by_group.append(shrunk_weights(corrections[:, None], errors, [groups])[0])
        by_case.append(shrunk_weights(corrections[:, None], errors, [np.arange(len(groups))])[0])
    assert np.mean(np.array(by_group) > 0) < 0.15 < 0.3 < np.mean(np.array(by_case) > 0)
