"""Notes and checks on what a caller asks to have summed."""

from __future__ import annotations

import numpy as np

from ..calendars import YearRule
from ..messages import Note, info, warning, with_advice
from ..options.shared import YEAR_START_MONTH
from ..phrases import phrase
from .records import Records, observed_layers

# A climate counts as seasonal at the year's start if that has this many times the rain of the driest two months.
_SEASONAL_CONTRAST = 4


def unusable_totals(network: Records, rule: YearRule) -> Note | None:
    """A note if some totals that were observed as such do not fit the months or years of `rule`, and so go unused."""
    unused = []
    for step, layer in observed_layers(network).items():
        other_months = step == "monthly" and layer.rule.calendar != rule.calendar
        other_years = step == "annual" and layer.rule != rule
        if other_months or other_years:
            unused.append(step)
    if not unused:
        return None
    return warning(
        "totals_left_out",
        f"The {' and '.join(unused)} totals were given for {network.rule}, so they are left out of {rule}.",
    )


def cut_rainy_season(rule: YearRule, normals: np.ndarray) -> list[str]:
    """A note if the years start amid the rains of a seasonal climate, with the driest start as its advice.

    `normals` are the twelve mean monthly totals, from the calendar's first month.
    """
    rain = np.nan_to_num(normals)[rule.months - 1]
    around_start = rain + np.roll(rain, 1)  # the two months on either side of each possible start
    if not around_start[0] > max(around_start.mean(), _SEASONAL_CONTRAST * around_start.min()):
        return []
    # Smoothing finds the middle of a long dry season, and not its first month.
    smoothed = around_start + np.roll(around_start, 1) / 2 + np.roll(around_start, -1) / 2
    text = with_advice(
        phrase(
            "{rule} cut the rainy season in two, which evens out wet and dry seasons and so hides droughts.",
            rule=rule.name,
        ),
        phrase(
            "Set {option} to {month} to keep each season whole.",
            option=YEAR_START_MONTH,
            month=rule.months[smoothed.argmin()],
        ),
    )
    return [info("rainy_season_cut", text)]
