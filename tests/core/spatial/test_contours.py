import numpy as np
import pytest
from isohyet import (
    InputError,
)
from isohyet.core.palette import level_colours
from isohyet.core.spatial.levels import choose_levels


def test_levels_are_round():
    assert choose_levels(np.linspace(113, 587, 99)) == list(range(150, 551, 50))
    assert choose_levels(np.linspace(0.12, 0.46, 99), interval=0.1) == [0.2, 0.3, 0.4]
    assert choose_levels(np.array([1.0, 2]), breaks=[300, 100]) == [100, 300]
    with pytest.raises(InputError, match="Try 50"):
        choose_levels(np.linspace(113, 587, 99), interval=0.001)


def test_a_diverging_legend_is_pale_at_normal_whatever_the_breaks():
    assert level_colours([90, 110, 150, 200], "percent")[1] == level_colours([-2, -1, 1], "departure")[2] == "#f5f5f5"
    for levels in ([100], [150, 200], [50, 100, 150], []):
        assert len(set(level_colours(levels, "percent"))) == len(levels) + 1
