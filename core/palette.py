"""Colour-blind-safe ramps (ColorBrewer), shared by QGIS's styles and the reports' figures."""

from __future__ import annotations

_RAMPS = {
    "rain": ("ffffd9", "edf8b1", "c7e9b4", "7fcdbb", "41b6c4", "1d91c0", "225ea8", "253494"),
    "error": ("fff5eb", "fdd0a2", "fd8d3c", "d94801", "7f2704"),
    "anomaly": ("8c510a", "d8b365", "f6e8c3", "f5f5f5", "c7eae5", "5ab4ac", "01665e"),
    "chance": ("fcfbfd", "efedf5", "dadaeb", "bcbddc", "9e9ac8", "807dba", "6a51a3", "54278f", "3f007d"),
    "skill": ("b35806", "f1a340", "fee0b6", "f7f7f7", "d8daeb", "998ec3", "542788"),
}
_RAMPS |= {"departure": _RAMPS["anomaly"], "percent": _RAMPS["anomaly"]}
_NEUTRAL = {"departure": 0, "percent": 100, "skill": 0}  # what the pale middle of these ramps stands for
INK, BLUE, ORANGE, GREY = "#1b2a41", "#225ea8", "#d95f02", "#8a8f98"
GROUP_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")  # Okabe and Ito


def class_colours(count: int, ramp: str = "rain") -> list[str]:
    stops = [bytes.fromhex(stop) for stop in _RAMPS[ramp]]
    colours = []
    for at in range(count):
        place = (at / (count - 1) if count > 1 else 0.4) * (len(stops) - 1)
        below = min(int(place), len(stops) - 2)
        mixed = (round(low + (high - low) * (place - below)) for low, high in zip(stops[below], stops[below + 1]))
        colours.append(f"#{bytes(mixed).hex()}")
    return colours


def _class_label(lower: float | None, upper: float | None, joint: str) -> str:
    if lower is None:
        return "all values" if upper is None else f"under {upper:g}"
    return f"over {lower:g}" if upper is None else f"{lower:g} {joint} {upper:g}"


def classes(levels: list[float], ramp: str = "rain") -> list[tuple[float | None, float | None, str, str]]:
    """The lower and upper limit (None where open), label and colour of each class that the levels make."""
    limits = list(zip([None, *levels], [*levels, None]))
    joint = "to" if min(levels, default=0) < 0 else "–"  # a dash beside a minus sign is hard to read
    return [(*pair, _class_label(*pair, joint), colour) for pair, colour in zip(limits, level_colours(levels, ramp))]


def level_colours(levels: list[float], ramp: str) -> list[str]:
    """A colour a class. A diverging ramp stays centred, however lopsided the levels are."""
    if ramp not in _NEUTRAL or not levels:
        return class_colours(len(levels) + 1, ramp)
    below, above = sum(level <= _NEUTRAL[ramp] for level in levels), sum(level >= _NEUTRAL[ramp] for level in levels)
    side = max(below, above)
    colours = class_colours(2 * side + 1, ramp)
    return colours[side - below : side] + [colours[side]] * (_NEUTRAL[ramp] not in levels) + colours[side + 1 :][:above]
