import numpy as np
import pytest
from isohyet.core.seasonal.likeliest import LABELS, likeliest


@pytest.mark.parametrize(
    ("chances", "skill", "dry", "label"),
    [
        ((0.4, 0.35, 0.25), 0.1, False, "Below normal, 40 to 50%"),
        ((0.1, 0.3, 0.6), 0.1, False, "Above normal, 60 to 70%"),
        ((0, 0, 1), 0.1, False, "Above normal, 70% or more"),
        ((0.1, 0.8, 0.1), 0.1, False, "Near normal, 40% or more"),
        ((0.39, 0.33, 0.28), 0.1, False, "No third reaches 40%"),
        ((0.1, 0.3, 0.6), 0.0, False, "No skill"),
        ((0.1, 0.3, 0.6), np.nan, False, "Skill not tested"),
        ((0.9, 0, 0.1), 0.1, True, "Dry season"),
    ],
)
def test_the_class_of_a_place(chances, skill, dry, label):
    (code,) = likeliest(np.array(chances)[:, None], skill=np.array([skill]), dry=np.array([dry]))
    assert LABELS[code] == label
