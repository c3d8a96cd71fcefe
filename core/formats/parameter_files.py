"""The rain fields of a user's own SWAT+ weather-wgn.cli or CLIGEN .par. Every other byte stays as it was."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from ..calendars import MONTH_NAMES
from ..daily.wgen import monthly_statistics
from ..errors import InputError
from ..messages import Caution, listing
from ..network import Network
from ..progress import Progress
from ..stations import great_circle_km
from .files import read_bytes

_FURTHEST_KM = 50
_WGN_COLUMNS = [
    "tmp_max_ave",
    "tmp_min_ave",
    "tmp_max_sd",
    "tmp_min_sd",
    "pcp_ave",
    "pcp_sd",
    "pcp_skew",
    "wet_dry",
    "wet_wet",
    "pcp_days",
    "pcp_hhr",
    "slr_ave",
    "dew_ave",
    "wnd_ave",
]
_WGN_FIELDS = {4: "total", 5: "sd", 6: "skew", 7: "p01", 8: "p11", 9: "wet_days"}
_PAR_ROWS = {
    "mean": rb"MEAN\s*P",
    "sd": rb"S\s*DEV\s*P",
    "skew": rb"S[KQ]EW\s*P",
    "p11": rb"P\(W/W\)",
    "p01": rb"P\(W/D\)",
}
_INCH_MM = 25.4


def _numbers(words: list[bytes]) -> list[float]:
    try:
        return [float(word) for word in words]
    except ValueError:
        return []


def _gauge_for(network: Network, name: str, lat: float, lon: float, alone: bool) -> tuple[int | None, str]:
    """The gauge of that id or name; else the nearest, if it is near or if it is the only one for the only station."""
    stations = network.stations
    for labels in (stations.ids, stations.names):
        if named := [at for at, label in enumerate(labels) if label.casefold() == name.casefold()]:
            return named[0], f"{name} has the rain of {stations.title(named[0])}."
    km = np.nan_to_num(great_circle_km(lon, lat, stations.lon, stations.lat), nan=np.inf)
    nearest = int(km.argmin())
    if km[nearest] > _FURTHEST_KM and not (alone and len(stations) == 1):
        return None, Caution(
            f"{name} is left as it was: no gauge has its name, or lies within {_FURTHEST_KM} km of it."
        )
    note = f"{name} has the rain of {stations.title(nearest)}" + (
        f", {km[nearest]:,.0f} km away." if np.isfinite(km[nearest]) else "."
    )
    return nearest, Caution(note) if _FURTHEST_KM < km[nearest] < np.inf else note


def _with_fields(line: bytes, values: dict[int, float]) -> bytes:
    """Each new value ends where the old one did, so the columns stay aligned."""
    cells = re.split(rb"(?<=\S)(?=\s)", line)
    for at, value in values.items():
        cells[at] = (b" %.5f" % value).rjust(len(cells[at]))
    return b"".join(cells)


def patched_wgn(network: Network, template: Path, all_days: bool, progress: Progress) -> tuple[bytes, list[str]]:
    lines = read_bytes(template, progress).splitlines(keepends=True)
    rows = [at for at, line in enumerate(lines) if at and line.strip()]
    blocks, notes, patched = [rows[at : at + 14] for at in range(0, len(rows), 14)], list[str](), False
    for block in progress.over(blocks or [[0]]):
        station, *rest = [lines[at].split() for at in block] if lines else [[]]
        header = [word.decode("latin-1").lower() for word in rest[0]] if rest else []
        if (
            len(block) < 14
            or len(_numbers(station[1:4])) < 3
            or any(len(_numbers(row)) != 14 for row in rest[1:])
            or header[4:10] != _WGN_COLUMNS[4:10]
        ):
            raise InputError(
                f"{template.name}, from line {block[0] + 1}: a station of weather-wgn.cli has a line of name, lat, "
                f"lon, elev and rain_yrs, the header {' '.join(_WGN_COLUMNS[:5])} …, and twelve rows of 14 numbers. "
                "Give such a file."
            )
        name, (lat, lon) = station[0].decode(errors="replace"), _numbers(station[1:3])
        gauge, note = _gauge_for(network, name, lat, lon, len(blocks) == 1)
        notes.append(note)
        if gauge is not None:
            table, patched = monthly_statistics(network, gauge, 0.1, all_days), True
            for at, row in zip(block[2:], table.to_dict("records")):
                lines[at] = _with_fields(lines[at], {column: row[field] for column, field in _WGN_FIELDS.items()})
            if len(odd := np.flatnonzero((table.p11 <= table.p01) & (table.p01 > 0))):
                months = listing(MONTH_NAMES["gregorian"][month] for month in odd)
                notes.append(Caution(f"{name}: wet_wet is not above wet_dry in {months}, so SWAT+ will replace both."))
    if not patched:
        raise InputError(
            f"No station of {template.name} has a gauge's id or name, or a gauge within {_FURTHEST_KM} km. Select "
            "other gauges."
        )
    notes.append(
        "pcp_sd and pcp_skew are of "
        f"{'all days, as the manual says' if all_days else 'wet days, as the program uses them'}."
    )
    return b"".join(lines), notes


def patched_par(network: Network, template: Path, progress: Progress) -> tuple[bytes, list[str]]:
    lines = read_bytes(template, progress).splitlines(keepends=True)
    for at, label in enumerate(_PAR_ROWS.values(), 3):
        line = lines[at].rstrip() if at < len(lines) else b""
        if (
            not re.search(label, line[:8], re.IGNORECASE)
            or len(_numbers([line[start : start + 6] for start in range(8, 80, 6)])) < 12
        ):
            raise InputError(
                f"{template.name}, line {at + 1}: lines 4 to 8 of a CLIGEN file are MEAN P, S DEV P, SKEW P, P(W/W) "
                "and P(W/D), each 8 characters and twelve numbers of 6. Give such a file."
            )
    place = re.search(rb"LATT=\s*(-?\d*\.?\d+)\s*LONG=\s*(-?\d*\.?\d+)", lines[1])
    lat, lon = _numbers(list(place.groups())) if place else (np.nan, np.nan)
    gauge, note = _gauge_for(network, lines[0][:41].decode(errors="replace").strip(), lat, lon, True)
    if gauge is None:
        raise InputError(
            f"A CLIGEN file holds one station, and no gauge lies within {_FURTHEST_KM} km of this one. Select one "
            "gauge."
        )
    table = monthly_statistics(network, gauge, 0.01 * _INCH_MM)
    table[["mean", "sd"]] /= _INCH_MM
    if (table[list(_PAR_ROWS)].abs() >= 99.995).any(axis=None):
        raise InputError(
            f"The rain of {network.stations.title(gauge)} is too large for CLIGEN's fields. Screen the record."
        )
    for at, name in enumerate(_PAR_ROWS, 3):
        lines[at] = (
            lines[at][:8]
            + b"".join(b"%6.2f" % value for value in table[name])
            + lines[at][max(len(lines[at].rstrip()[:80]), 8) :]
        )
    notes = [note, "A day is wet with 0.01 inch or more."]
    exact, rounded = (
        each["mean"] * each.p01 / (1 + each.p01 - each.p11).clip(1e-9) for each in (table, table.round(2))
    )
    if len(coarse := np.flatnonzero((rounded - exact).abs() > 0.15 * exact)):
        months = listing(MONTH_NAMES["gregorian"][month] for month in coarse)
        notes.append(Caution(f"CLIGEN's two decimals change the rain of {months} by over 15%, since it is so rare."))
    return b"".join(lines), notes
