"""The dates of a raster's bands: from a CF time axis, or else from the names of the bands or of the file."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..calendars import from_parts
from ..errors import InputError
from .raster_stacks import OpenStack

_CF_UNITS = re.compile(
    r"(?P<unit>second|minute|hour|day|month|year)s?\s+since\s+(?P<year>\d{1,4})-(?P<month>\d\d?)(?:-(?P<day>\d\d?))?"
    r"(?:[ T]+(?P<hour>\d\d?)(?::(?P<minute>\d\d?))?)?",
    re.IGNORECASE,
)
_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
_MONTHS = {"month": 1, "year": 12}
_JULIAN_AT_FIRST = ("standard", "gregorian")  # CF's names for the calendar that changes in 1582
_FIRST_GREGORIAN_YEAR = 1583
_YEAR = r"(?<!\d)(?P<year>(?:18|19|20)\d\d)"
_MONTH = r"[-_.]?(?P<month>0[1-9]|1[0-2])"
# In the order in which they are tried.
_NAME_PATTERNS = (
    _YEAR + _MONTH + r"[-_.]?(?P<day>[0-3]\d)(?:\d\d){0,3}(?!\d)",
    _YEAR + r"[-_.]?(?P<day_of_year>[0-3]\d\d)(?!\d)",
    _YEAR + _MONTH + r"(?!\d)",
    _YEAR + r"(?!\d)",
)


def band_dates(stack: OpenStack, path: Path) -> np.ndarray:
    """The day on which each band is stamped. A month or a year that is only named is stamped on its first day."""
    for dimension in _listed(stack.tags.get("NETCDF_DIM_EXTRA", "")):
        units = _CF_UNITS.match(stack.tags.get(f"{dimension}#units", "").strip())
        if units is None:
            continue
        times = np.array(_listed(stack.tags[f"NETCDF_DIM_{dimension}_VALUES"]), dtype=float)
        if len(times) != len(stack.band_names):
            raise InputError(f"{path.name} has several fields for each time, such as members or levels. Extract one.")
        return _cf_dates(times, units, stack.tags.get(f"{dimension}#calendar", "standard").lower(), path)
    names = [f"{path.stem} {stack.band_names[0]}"] if len(stack.band_names) == 1 else stack.band_names
    dates = np.array([_date_in(name) for name in names], dtype="datetime64[D]")
    if np.isnat(dates).any():
        raise InputError(
            f"{path.name} has no dates. Give NetCDF with a time in units such as 'days since 1981-01-01', or put the "
            "date in the name of each file or band, as in rain_1983-01-31.tif or rain_1983-01.tif."
        )
    return dates


def _listed(tag: str) -> list[str]:
    """GDAL writes a list as {a,b,c}."""
    return tag.strip("{}").split(",")


def _cf_dates(times: np.ndarray, units: re.Match[str], calendar: str, path: Path) -> np.ndarray:
    unit = units["unit"].lower()
    year = int(units["year"])
    first_month = np.datetime64(f"{year:04d}-01") + (int(units["month"]) - 1)
    if unit in _MONTHS:
        return (first_month + np.floor(times * _MONTHS[unit]).astype(int)).astype("datetime64[D]")
    if calendar not in (*_JULIAN_AT_FIRST, "proleptic_gregorian"):
        raise InputError(
            f"{path.name} has the calendar '{calendar}', whose days are not those of the gauges. Convert it to the "
            "standard calendar."
        )
    origin = first_month.astype("datetime64[D]") + (int(units["day"] or 1) - 1)
    if calendar in _JULIAN_AT_FIRST and year < _FIRST_GREGORIAN_YEAR:
        origin += year // 100 - year // 400 - 2  # the days by which the two calendars then differed
    seconds = times * _SECONDS[unit] + int(units["hour"] or 0) * 3600 + int(units["minute"] or 0) * 60
    return origin + np.round(seconds).astype(np.int64) // _SECONDS["day"]


def _date_in(name: str) -> np.datetime64:
    for pattern in _NAME_PATTERNS:
        if found := re.search(pattern, name):
            parts = {key: int(digits) for key, digits in found.groupdict().items()}
            date = from_parts([parts["year"]], [parts.get("month", 1)], [parts.get("day", 1)], "gregorian")[0]
            return date + (parts.get("day_of_year", 1) - 1)
    return np.datetime64("NaT")
