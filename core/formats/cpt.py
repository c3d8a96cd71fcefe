"""Writing the station format of the Climate Predictability Tool (CPT), version 10: a column a gauge, a row a season."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ..calendars import month_serial, month_start
from ..messages import Note, info, listing, warning
from ..seasonal.season import Season
from ..stations import Stations
from ..wording import counted_gauges

_FIRST_LINES = ("xmlns:cpt=http://iri.columbia.edu/CPT/v10/", "cpt:nfields=1")  # the address only names the format
_MISSING = -999
_LONGEST_NAME = 16
_DAYS_TO_MID_MONTH = 15


def totals_text(stations: Stations, season: Season, years: np.ndarray, totals: np.ndarray) -> str:
    """A file of the season's totals, from millimetres shaped (years, gauges) with NaN for what is missing."""
    return _text([*_FIRST_LINES, *_block(stations, _periods(season, years), totals, units="mm")])


def chances_text(stations: Stations, season: Season, chances: Sequence[np.ndarray]) -> str:
    """A file of the season's forecast, from each gauge's chances (0 to 1) of the driest, middle and wettest third."""
    lines = [*_FIRST_LINES, f"cpt:ncats={len(chances)}"]
    periods = _periods(season, np.array([season.year]))
    for category, of_third in enumerate(chances, start=1):
        tags = f"cpt:C={category}, cpt:clim_prob={1 / 3:.12f}, "
        lines += _block(stations, periods, 100 * of_third[None], units="%", tags=tags)
    return _text(lines)


def cpt_notes(stations: Stations, season: Season) -> list[Note]:
    """What the files could not keep as it is."""
    notes = []
    if not stations.located.all():
        text = f"CPT needs coordinates, so its files leave out {counted_gauges(stations, ~stations.located)}."
        notes.append(warning("cpt_gauges_left_out", text))
    if renamed := [f"{own} as {name}" for own, name in zip(stations.ids, _names(stations)) if own != name]:
        text = f"CPT takes short plain names, so these gauges are written otherwise: {listing(renamed, 200)}."
        notes.append(info("cpt_gauges_renamed", text))
    if season.calendar != "gregorian":
        text = "CPT has only Gregorian months, so its files date each season by the nearest of those."
        notes.append(warning("cpt_months_gregorian", text))
    return notes


def _text(lines: Iterable[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def _block(stations: Stations, periods: list[str], values: np.ndarray, *, units: str, tags: str = "") -> list[str]:
    located = stations.located

    def line(label: str, numbers: np.ndarray, decimals: int) -> str:
        cells = np.nan_to_num(numbers[located], nan=_MISSING)
        return "\t".join([label, *(f"{number:.{decimals}f}" for number in cells)])

    return [
        f"cpt:field=prcp, {tags}cpt:nrow={len(periods)}, cpt:ncol={located.sum()}, cpt:row=T, cpt:col=station, "
        f"cpt:units={units}, cpt:missing={_MISSING}",
        "\t".join(["", *np.array(_names(stations))[located]]),
        line("cpt:X", stations.lon, 4),
        line("cpt:Y", stations.lat, 4),
        *(line(period, row, 2) for period, row in zip(periods, values)),
    ]


def _names(stations: Stations) -> list[str]:
    """The ids, where CPT can read them: it parts names at spaces and commas, and cuts long ones short."""
    names = [re.sub(r"[^A-Za-z0-9_.-]+", "_", each).strip("_.-")[:_LONGEST_NAME] for each in stations.ids]
    taken = {name for name, own in zip(names, stations.ids) if name == own}
    for position, own in enumerate(stations.ids):
        number = position
        while names[position] != own and (not names[position] or names[position] in taken):
            number += 1
            names[position] = f"gauge_{number}"
        taken.add(names[position])
    return names


def _periods(season: Season, years: np.ndarray) -> list[str]:
    """As ISO 8601 writes a span: `1991-10/12`, `1991-12/1992-02`, or `1991-07` for one month."""
    middles = month_start(season.start(years), season.calendar) + _DAYS_TO_MID_MONTH
    periods = []
    for first in month_serial(middles, "gregorian").tolist():
        last = first + len(season.months) - 1
        start, end = (f"{serial // 12:04d}-{serial % 12 + 1:02d}" for serial in (first, last))
        periods.append(start if last == first else f"{start}/{end.removeprefix(start[:5])}")
    return periods
