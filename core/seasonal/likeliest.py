"""The classes of the outlook forums' map: the likeliest third shaded by its chance, or else grey."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..phrases import phrase
from .climate import Climate

NO_SKILL = 0
NOT_TESTED = 1
DRY_SEASON = 2
NO_THIRD_FAVOURED = 3
# The tens of the other codes. Their units are the chance in tens of percent, from 4 to 7.
BELOW, NEAR, ABOVE = 1, 2, 3

LEAST_SKILL = 0.01  # an RPSS that rounds to no gain is none
_TENTHS_SHADED = (4, 5, 6, 7)
# A season is dry if a third of them bring next to nothing, or if its normal is too small to plan on.
DRY_TERCILE_MM = 1
DRY_NORMAL_MM = 10


class NamedClass(NamedTuple):
    """A value of the map, with its words and its colour."""

    code: int
    label: str
    colour: str


def _shades(third: int, name: str, colours: tuple[str, ...]) -> list[NamedClass]:
    *lighter, darkest = (10 * tenths for tenths in _TENTHS_SHADED)
    labels = [phrase("{third}, {low} to {high}%", third=name, low=low, high=low + 10) for low in lighter]
    labels.append(phrase("{third}, {low}% or more", third=name, low=darkest))
    shades = zip(_TENTHS_SHADED, labels, colours)
    return [NamedClass(10 * third + tenths, label, colour) for tenths, label, colour in shades]


# In the order of the legend. Yellow to brown for dry and green to blue for wet are the forums' own.
CLASSES = (
    *reversed(_shades(ABOVE, phrase("Above normal"), ("#c7e9b4", "#6cc49c", "#2c94b8", "#253494"))),
    NamedClass(10 * NEAR + _TENTHS_SHADED[0], phrase("Near normal, 40% or more"), "#c9f3f7"),
    *_shades(BELOW, phrase("Below normal"), ("#fff0a0", "#fec44f", "#e07314", "#8c3a04")),
    NamedClass(NO_THIRD_FAVOURED, phrase("No third reaches 40%"), "#f7f7f7"),
    NamedClass(NO_SKILL, phrase("No skill"), "#cfcfcf"),
    NamedClass(NOT_TESTED, phrase("Skill not tested"), "#ababab"),
    NamedClass(DRY_SEASON, phrase("Dry season"), "#808080"),
)
LABELS = {each.code: str(each.label) for each in CLASSES}  # as the field `likeliest` holds them, in English


def is_dry(climate: Climate) -> np.ndarray:
    """By place, whether the season is too dry for its thirds to mean anything."""
    lower, _ = climate.terciles
    return (lower < DRY_TERCILE_MM) | (climate.normal < DRY_NORMAL_MM)


def likeliest(chances: np.ndarray, *, skill: np.ndarray, dry: np.ndarray) -> np.ndarray:
    """Each place's code among CLASSES.

    Parameters:
        chances: Of the driest, the middle and the wettest third, shaped (3, places).
        skill: The RPSS of past forecasts around each place; NaN where there were too few.
        dry: Where the season is dry.
    """
    third = BELOW + chances.argmax(axis=0)
    tenths = np.floor((10 * chances.max(axis=0)).round(4)).astype(int)
    darkest = np.where(third == NEAR, _TENTHS_SHADED[0], _TENTHS_SHADED[-1])
    return np.select(
        [dry, np.isnan(skill), skill < LEAST_SKILL, tenths < _TENTHS_SHADED[0]],
        [DRY_SEASON, NOT_TESTED, NO_SKILL, NO_THIRD_FAVOURED],
        default=10 * third + np.minimum(tenths, darkest),
    )
