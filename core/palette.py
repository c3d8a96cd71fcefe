"""Colour-blind-safe ramps (ColorBrewer), shared by QGIS's styles and the reports' figures."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from .phrases import phrase

INK = "#1b2a41"
BLUE = "#225ea8"
ORANGE = "#d95f02"
GREY = "#8a8f98"
NO_VALUE = "#bcc1c9"  # a place that has no index
GROUP_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")  # Okabe and Ito

_BROWN_TO_GREEN = ("8c510a", "d8b365", "f6e8c3", "f5f5f5", "c7eae5", "5ab4ac", "01665e")
_RAMPS = {
    "rain": ("ffffd9", "edf8b1", "c7e9b4", "7fcdbb", "41b6c4", "1d91c0", "225ea8", "253494"),
    "error": ("fff5eb", "fdd0a2", "fd8d3c", "d94801", "7f2704"),
    "chance": ("fcfbfd", "efedf5", "dadaeb", "bcbddc", "9e9ac8", "807dba", "6a51a3", "54278f", "3f007d"),
    "skill": ("b35806", "f1a340", "fee0b6", "f7f7f7", "d8daeb", "998ec3", "542788"),
    "anomaly": _BROWN_TO_GREEN,
    "departure": _BROWN_TO_GREEN,
    "percent": _BROWN_TO_GREEN,
    "percentile": _BROWN_TO_GREEN,
    "drought": ("9c3510", "e58129", "fdd49e", "f5f5f5", "c7eae5", "5ab4ac", "01665e"),
}
# What the pale middle of these ramps stands for.
_NEUTRAL_VALUES = {"departure": 0, "percent": 100, "percentile": 50, "skill": 0}
# A ramp whose classes have names is always drawn with the same levels.
CLASS_NAMES = {
    "drought": (
        "extremely dry", "severely dry", "moderately dry", "near normal", "moderately wet", "very wet", "extremely wet",
    ),
}  # fmt: skip
_DARKEST_FOR_INK = 120  # of 255
_LONE_CLASS_POSITION = 0.4  # the share of the way along its ramp at which a map of one class takes its colour


class ColourClass(NamedTuple):
    """One class of a map's legend. A limit is None where the class is open."""

    lower: float | None
    upper: float | None
    label: str
    colour: str


def ink_on(colour: str) -> str:
    """The colour of text that can be read on a ground of this #rrggbb, by the luma of ITU-R BT.601."""
    red, green, blue = bytes.fromhex(colour[1:])
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > _DARKEST_FOR_INK else "#ffffff"


def class_colours(count: int, ramp: str = "rain") -> list[str]:
    """So many colours, as #rrggbb, evenly spaced from one end of a ramp to the other."""
    if count == 1:
        return [_colour_at(_LONE_CLASS_POSITION, ramp)]
    return [_colour_at(index / (count - 1), ramp) for index in range(count)]


def _colour_at(share: float, ramp: str) -> str:
    """The colour at this share of the way along a ramp: red, green and blue are linear between its stops."""
    stops = _RAMPS[ramp]
    position = share * (len(stops) - 1)
    below = min(int(position), len(stops) - 2)
    channels = zip(bytes.fromhex(stops[below]), bytes.fromhex(stops[below + 1]))
    mixed = bytes(round(low + (high - low) * (position - below)) for low, high in channels)
    return f"#{mixed.hex()}"


def level_colours(levels: list[float], ramp: str) -> list[str]:
    """A colour for each class that the levels make. A diverging ramp stays centred, however lopsided they are."""
    if ramp not in _NEUTRAL_VALUES or not levels:
        return class_colours(len(levels) + 1, ramp)
    neutral = _NEUTRAL_VALUES[ramp]
    classes_below = sum(level <= neutral for level in levels)
    classes_above = sum(level >= neutral for level in levels)
    middle = max(classes_below, classes_above)
    symmetric = class_colours(2 * middle + 1, ramp)
    below = symmetric[middle - classes_below : middle]
    above = symmetric[middle + 1 : middle + 1 + classes_above]
    if neutral in levels:  # it parts two classes, so none is neutral
        return below + above
    return [*below, symmetric[middle], *above]


def classes(levels: list[float], ramp: str = "rain") -> list[ColourClass]:
    """The classes that rising levels make, from the lowest: one more than there are levels. Labels are English."""
    labels = map(str, class_labels(levels, ramp))
    return list(map(ColourClass, [None, *levels], [*levels, None], labels, level_colours(levels, ramp)))


def class_labels(levels: list[float], ramp: str = "rain", names: Sequence[str] = ()) -> list[str]:
    """A phrase for each class from the lowest: its range, after its name if `names` or the ramp gives it one."""
    has_negatives = min(levels, default=0) < 0
    ranges = [_range(lower, upper, has_negatives) for lower, upper in zip([None, *levels], [*levels, None])]
    names = names or [phrase(name) for name in CLASS_NAMES.get(ramp, ())]
    if len(names) != len(ranges):
        return ranges
    return [phrase("{name!u} ({range})", name=name, range=span) if name else span for name, span in zip(names, ranges)]


def _range(lower: float | None, upper: float | None, has_negatives: bool) -> str:
    if lower is None:
        return phrase("all values") if upper is None else phrase("under {value:g}", value=upper)
    if upper is None:
        return phrase("over {value:g}", value=lower)
    if has_negatives:  # a dash beside a minus sign is hard to read
        return phrase("{first} to {last}", first=f"{lower:g}", last=f"{upper:g}")
    return f"{lower:g} – {upper:g}"
