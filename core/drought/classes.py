"""The classes of the SPI (McKee, Doesken and Kleist 1993), with the wet ones that mirror theirs."""

from __future__ import annotations

import numpy as np

from ..palette import CLASS_NAMES
from ..phrases import phrase
from ..quantities import DROUGHT

NAMES = CLASS_NAMES[DROUGHT.ramp]  # from the driest
RAINLESS = "normally rainless"
ALL_NAMES = (*NAMES, RAINLESS)
CLASS_PHRASES = tuple(map(phrase, NAMES))  # for a reader; a field holds the English name
RAINLESS_PHRASE = phrase("normally rainless")
SHARE_FIELDS = tuple(f"share_{name.replace(' ', '_')}" for name in ALL_NAMES)
DROUGHT_SPI = -1.0  # at or under which a place is moderately dry, or worse
DRY_CLASS_COUNT = DROUGHT.levels.index(DROUGHT_SPI) + 1


def class_phrase(name: str) -> str:
    """One of ALL_NAMES, as a phrase for a reader."""
    return (*CLASS_PHRASES, RAINLESS_PHRASE)[ALL_NAMES.index(name)]


def class_numbers(spi: np.ndarray | float) -> np.ndarray:
    """Positions in ALL_NAMES. A limit belongs to the class further from normal, and NaN is normally rainless."""
    if_dry = np.searchsorted(DROUGHT.levels, spi, side="left")
    if_wet = np.searchsorted(DROUGHT.levels, spi, side="right")
    return np.where(np.isnan(spi), len(NAMES), np.where(np.less(spi, 0), if_dry, if_wet))


def class_names(spi: np.ndarray) -> np.ndarray:
    """The name of each value's class."""
    return np.array(ALL_NAMES, dtype=object)[class_numbers(spi)]


def class_shares(spi: np.ndarray) -> np.ndarray:
    """The share of these values in each class of ALL_NAMES."""
    return np.bincount(class_numbers(spi), minlength=len(ALL_NAMES)) / len(spi)
