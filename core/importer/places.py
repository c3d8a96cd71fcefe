"""The id, name, coordinates and height of a gauge, as the cells of one row give them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..formats.files import unescape_formula
from ..options.importing import STATION_CRS
from ..results import WGS84
from ..spatial.crs import transform
from ..stations import METRES_A_FOOT, Stations
from .layout.model import Roles
from .sources.sheet import Sheet
from .values.numbers import decimal_evidence, parse_degrees, parse_number
from .vocabulary import FEET_WORDS, MISSING_WORDS, mentions, western

_WHOLE_NUMBER = re.compile(r"(\d+)(?:\.0+)?|(\d{5,}),0")  # a table with a gap in its ids writes 40700 as 40700.0
_ID_WITH_PLACE = re.compile(r"(?P<id>.+?) \((\d+\.\d\d[NS] \d+\.\d\d[EW]|in (?P<area>.+))\)")
_NO_VALUE = (-999, -999.9, -9999, 9999, -99999)
_SHORT_NO_VALUE = -99  # a real longitude, but no latitude
_MISSING_COORDINATES = MISSING_WORDS | {"-"}
_LARGEST_HEIGHT = 1e9  # so that rounding cannot overflow
_HEIGHT = re.compile(r"(?is)(?P<number>.*?) ?(?P<unit>m|meters?|metres?|masl|msnm|ft|feet)?\.?")
_MINUTE_WORDS = frozenset({"min", "minute", "minutes"})
_SECOND_WORDS = frozenset({"sec", "second", "seconds"})
_PERSIAN_DECIMAL = re.compile(r"^([۰-۹٠-٩]+)/([۰-۹٠-٩]+)$")
_TITLED_WEST_OR_SOUTH = re.compile(r"(?i)[(\[_ °º](w|west|oeste|ouest|s|south|sur|sul|sud)[)\]]?$")


class _Axis(NamedTuple):
    name: str
    largest_degrees: float
    no_value: tuple[float, ...]
    other_axis_letter: str  # a pattern


_AXES = {
    "lon": _Axis("longitude", largest_degrees=360, no_value=_NO_VALUE, other_axis_letter="[NS]$|^[NS]"),
    "lat": _Axis(
        "latitude", largest_degrees=90, no_value=(*_NO_VALUE, _SHORT_NO_VALUE), other_axis_letter="[EW]$|^[EW]"
    ),
}


def gauge_id(text: str) -> str:
    """A cell as an id: without a spreadsheet's additions and invisible marks; a number is whole and Western."""
    text = unicodedata.normalize("NFC", unescape_formula(text))
    text = re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3}\b)", "", text)  # a spreadsheet grouped the digits
    number = _WHOLE_NUMBER.fullmatch(western(text))
    return number[1] or number[2] if number else text.strip("\xa0\u200e\u200f\ufeff ")


def id_with_place(written_id: str, lon: float, lat: float, area: str) -> str:
    """The id of one of several gauges of a name: 'RIACHO (6.71S 38.72W)'; with no coordinates, 'RIACHO (in Crato)'."""
    if not math.isnan(lon):
        return f"{written_id} ({abs(lat):.2f}{'S' if lat < 0 else 'N'} {abs(lon):.2f}{'W' if lon < 0 else 'E'})"
    return f"{written_id} (in {area})" if area else written_id


def id_and_area(gauge: str) -> tuple[str, str]:
    """The id that `id_with_place` was given, and its area or an empty text."""
    parts = _ID_WITH_PLACE.fullmatch(gauge)
    return (parts["id"], parts["area"] or "") if parts else (gauge, "")


def without_coordinates(roles: Roles) -> Roles:
    """The roles but for longitude and latitude."""
    return {role: index for role, index in roles.items() if role not in _AXES}


def stations_in_rows(
    sheet: Sheet, roles: Roles, ids: Sequence[str], rows: Sequence[int], crs: str | None = None
) -> Stations:
    """Gauges with the name, place and height that stand in one row each.

    The coordinates are WGS 84 degrees unless `crs` is given; 0, 0 is no place. Heights in feet become metres.
    """

    def cells(role: str) -> list[str]:
        return [sheet.columns[roles[role]][row] if role in roles else "" for row in rows]

    mark = decimal_evidence(cells("lon") + cells("lat") + cells("elevation")).likeliest_mark
    lon = _coordinates(sheet, roles, "lon", rows=rows, mark=mark, is_in_degrees=not crs)
    lat = _coordinates(sheet, roles, "lat", rows=rows, mark=mark, is_in_degrees=not crs)
    nowhere = np.isnan(lon) | np.isnan(lat) | ((lon == 0) & (lat == 0))
    lon = np.where(nowhere, np.nan, lon)
    lat = np.where(nowhere, np.nan, lat)
    if crs:
        lon, lat = transform(lon, lat, crs, WGS84)
        off_earth = ~nowhere & ~(np.abs(lat) <= 90)
        if off_earth.any():
            place = sheet.place(rows[int(off_earth.argmax())])
            raise InputError(f"{place}: the point is not on the earth. Check {STATION_CRS}.")
    elevation = _heights_in_metres(
        cells("elevation"),
        title=sheet.header[roles["elevation"]] if "elevation" in roles else "",
        mark=mark,
        no_value=(*_NO_VALUE, _SHORT_NO_VALUE) if sheet.agency.is_model else _NO_VALUE,
    )
    names = [unescape_formula(name).replace("\xa0", " ") for name in cells("name")]
    return Stations.of(ids, names, lon=np.where(lon > 180, lon - 360, lon), lat=lat, elevation=elevation)


def _heights_in_metres(texts: list[str], title: str, mark: str, no_value: tuple[float, ...]) -> np.ndarray:
    matches = [match for match in map(_HEIGHT.fullmatch, texts) if match]  # every text matches
    heights = np.array([parse_number(match["number"], mark) for match in matches])
    heights[np.isin(heights, no_value)] = np.nan
    in_feet = [mentions(f"{title} {match['unit'] or ''}", FEET_WORDS) for match in matches]
    converted = np.round(heights.clip(-_LARGEST_HEIGHT, _LARGEST_HEIGHT) * METRES_A_FOOT, 1)
    return np.where(in_feet, converted, heights)


def _coordinates(
    sheet: Sheet, roles: Roles, role: str, *, rows: Sequence[int], mark: str, is_in_degrees: bool
) -> np.ndarray:
    """The longitudes or latitudes of the rows, or their x or y. NaN where there is none."""
    if role not in roles:
        return np.full(len(rows), np.nan)
    axis = _AXES[role]
    columns = [sheet.columns[index] for index in _columns_of_angle(sheet, roles[role])]
    texts = [" ".join(column[row] for column in columns).strip() for row in rows]
    texts = [_PERSIAN_DECIMAL.sub(r"\1.\2", text) for text in texts]
    values = np.array([parse_degrees(text) for text in texts])
    if not is_in_degrees:  # metres, unless they are another datum's degrees
        numbers = np.array([parse_number(text, mark) for text in texts])
        are_metres = bool((np.abs(numbers) > 360).any())
        values = np.where(np.isnan(values) | are_metres, numbers, values)

    largest = axis.largest_degrees if is_in_degrees else np.inf
    is_absent = np.isin(values, axis.no_value)
    for row, text, value, absent in zip(rows, texts, values, is_absent):
        if absent or western(text).casefold() in _MISSING_COORDINATES:
            continue
        if re.search(axis.other_axis_letter, text) or not abs(value) <= largest:
            raise InputError(
                f"{sheet.place(row)}: '{text}' is not a {axis.name} in degrees. Check that the two are not swapped. "
                f"For projected coordinates, set {STATION_CRS} or give a point layer."
            )
    if _TITLED_WEST_OR_SOUTH.search(sheet.header[roles[role]]) and not (values < 0).any():
        values = -values
    return np.where(is_absent, np.nan, values)


def _columns_of_angle(sheet: Sheet, degrees: int) -> list[int]:
    """The column of degrees may be followed by those of minutes, seconds and a compass letter."""
    columns = [degrees]
    for index, words in zip(range(degrees + 1, len(sheet.header)), (_MINUTE_WORDS, _SECOND_WORDS)):
        follows_whole_numbers = not any(re.search(r"[.,°º:]", text) for text in sheet.columns[index - 1].texts)
        has_numbers = any(text[:1].isdigit() for text in sheet.columns[index].texts)
        shares_the_title = follows_whole_numbers and has_numbers and not sheet.header[index]
        if not (mentions(sheet.header[index], words) or shares_the_title):
            break
        columns.append(index)
    after = columns[-1] + 1
    letters = set(sheet.columns[after].texts) - {""} if after < len(sheet.header) else set()
    is_compass = letters and (letters <= {"N", "S"} or letters <= {"E", "W"})
    return [*columns, after] if is_compass else columns
