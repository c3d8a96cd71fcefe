"""The lengths of storms, in hours, and as people write them."""

from __future__ import annotations

import re

from ..messages import counted
from ..phrases import phrase

HOURS_A_DAY = 24
MINUTES_AN_HOUR = 60

_MINUTES_IN = {
    **dict.fromkeys(("m", "mn", "min", "mins", "minute", "minutes", "minutos", "دقیقه"), 1),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours", "hora", "horas", "heure", "heures", "ساعت", "ساعته"), 60),
    **dict.fromkeys(("d", "day", "days", "dia", "dias", "jour", "jours", "روز", "روزه"), 1440),
}
_NUMBER = r"(?P<number>\d+(?:[.,]\d+)?|(?<!\w)\.\d+)"
_UNIT = r"(?P<unit>[^\W\d_]+)"
_NUMBER_FIRST = re.compile(rf"{_NUMBER}[\s_.-]*{_UNIT}")
_UNIT_FIRST = re.compile(rf"{_UNIT}_?{_NUMBER}")  # where a field's name cannot start with a digit


def split_duration(text: str) -> tuple[float | None, str]:
    """The hours that a text names, such as 5min, max_1h_mm, h24 or "2 days", and what follows that in lower case.

    They are None if it names none, or has a second number, as 1h30 and 1/2 h do.
    """
    text = text.strip().lower()
    for found in (_NUMBER_FIRST.search(text), _UNIT_FIRST.fullmatch(text)):
        if found and found["unit"] in _MINUTES_IN and not re.search(r"\d", text.replace(found["number"], "", 1)):
            minutes = float(found["number"].replace(",", ".")) * _MINUTES_IN[found["unit"]]
            return round(minutes) / MINUTES_AN_HOUR, text[found.end() :]
    return None, text


def hours_in(text: str) -> float | None:
    """The hours of `split_duration`."""
    return split_duration(text)[0]


def whole_minutes(hours: float) -> int:
    """A duration to the minute, which is how durations are compared."""
    return round(hours * MINUTES_AN_HOUR)


def duration_name(hours: float) -> str:
    """Such as "5 minutes", "1 hour", "24 hours" or "3 days"."""
    minutes = whole_minutes(hours)
    if minutes % MINUTES_AN_HOUR:
        return counted(minutes, "minute")
    if hours <= HOURS_A_DAY or hours % HOURS_A_DAY:
        return counted(round(hours), "hour")
    return counted(round(hours / HOURS_A_DAY), "day")


def storm_code(hours: float, period: int) -> str:
    """The name of a band, such as 5min_10y or 24h_100y."""
    minutes = whole_minutes(hours)
    return f"{minutes}min_{period}y" if minutes % MINUTES_AN_HOUR else f"{round(hours)}h_{period}y"


def storm_name(hours: float, period: int) -> str:
    """Such as "100-year rain of 24 hours"."""
    return phrase("{period:,}-year rain of {duration}", period=period, duration=duration_name(hours))
