"""From records to isohyets in one step."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np

from ..annual.gauge_rain import RainQuery, gauge_rain
from ..calendars import from_parts
from ..errors import InputError
from ..importer.vocabulary import western
from ..network import Network
from ..progress import SILENT, Progress
from ..quantities import QUANTITIES
from ..results import Outcome
from .maps import MAX_GROUPS, MapOptions, classed_points, first_of, krige_isohyets, with_names
from .records import Period

_LAST_HIJRI_YEAR = 1600


def _day(name: str, text: str) -> np.datetime64:
    if found := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", western(text), re.ASCII):
        year, month, day = map(int, found.groups())
        date = from_parts([year], [month], [day], "solar_hijri" if year < _LAST_HIJRI_YEAR else "gregorian")[0]
        if not np.isnat(date):
            return np.datetime64(date, "D")
    raise InputError(f"{name} is '{text[:40]}', which is no date. Give one such as 1998-03-21, or 1377-01-01.")


def storm_dates(start: str, end: str) -> tuple[np.datetime64, np.datetime64] | None:
    if end and not start:
        raise InputError("END_DATE needs a START_DATE. Give both, or neither.")
    return (_day("START_DATE", start), _day("END_DATE", end or start)) if start else None


def map_rainfall(
    network: Network,
    period: Period,
    asked: dict[str, Any],
    options: MapOptions,
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`asked` holds keywords of `RainQuery`, other than those that `period` gives."""
    asked = asked | {"first_year": period.first_year, "last_year": period.last_year}
    query = RainQuery(rule=period.rule(network), completeness=period.completeness, **asked)
    records = period.cut(network)
    if query.variable != "total":  # the reference lies outside the years mapped
        records = replace(period, first_year=None, last_year=None).cut(network)
    rain, quantity = gauge_rain(records, query, progress.part(0, 0.05)), QUANTITIES[query.variable]
    if len(rain.bands) > MAX_GROUPS:
        raise InputError(
            f"This would make {len(rain.bands):,} maps, and the limit is {MAX_GROUPS:,}. Narrow FIRST_YEAR, LAST_YEAR "
            "or MONTHS."
        )
    notes, title = (*period.notes(network), *rain.notes), f"{rain.name}: {rain.when}"
    outcome = krige_isohyets(rain.points, rain.name, options, wanted, progress.part(0.05, 1), quantity, notes, title)
    outputs = dict(outcome.outputs)
    if "OUTPUT" in wanted and outcome.model:
        points = classed_points(rain.table(), rain.field, outcome.model["levels"], quantity.ramp)
        outputs["OUTPUT"] = first_of(points, rain.band_field).titled(quantity.legend(f"{rain.name} at gauges"))
    outputs = with_names(outputs, dict(zip(rain.bands, rain.band_names)))
    return replace(outcome, outputs=outputs, numbers=outcome.numbers | {"BAND_COUNT": len(rain.bands)}).about(title)
