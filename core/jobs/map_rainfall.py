"""Map rainfall."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from ..calendars import from_parts, season
from ..drought.gauge_rain import gauge_rain
from ..drought.rain_query import RainQuery
from ..errors import InputError
from ..importer.vocabulary import western
from ..network import Network
from ..options.declaration import Option
from ..options.maps import END_DATE, FIRST_GREGORIAN_YEAR, START_DATE
from ..options.shared import FIRST_YEAR, LAST_YEAR, MONTHS
from ..progress import Progress
from ..quantities import QUANTITIES
from ..results import Outcome
from .common.kriged_map import MOST_BANDS, kriged_map
from .common.map_options import MapOptions
from .common.period import Period
from .common.styles import classed_points, grouped_by, with_group_names


def map_rainfall(
    *,
    network: Network,
    years_used: Period,
    variable: str,
    period: str,
    months: Sequence[int],
    start_date: str | None,
    end_date: str | None,
    normal_first_year: int | None,
    normal_last_year: int | None,
    min_years: int | None,
    min_coverage: float | None,
    maps: MapOptions,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The map of a normal period, or of each year, month or storm, as depth, percent of normal or SPI."""
    query = RainQuery(
        variable=variable,
        period=period,
        first_year=years_used.first_year,
        last_year=years_used.last_year,
        months=season(months),
        dates=_storm_dates(start_date, end_date),
        normal_years=(normal_first_year, normal_last_year),
        min_years=min_years,
        min_coverage=min_coverage,
        rule=years_used.rule(network),
        completeness=years_used.completeness,
    )
    records = years_used.cut(network)
    if variable != "total":  # the reference lies outside the years that are mapped
        records = years_used.of_all_years().cut(network)
    rain = gauge_rain(records, query, progress.part(0, 0.05))
    if len(rain.bands) > MOST_BANDS:
        raise InputError(
            f"This would make {len(rain.bands):,} maps, and the limit is {MOST_BANDS:,}. Narrow {FIRST_YEAR}, "
            f"{LAST_YEAR} or {MONTHS}."
        )

    quantity = QUANTITIES[variable]
    title = f"{rain.name}: {rain.when}"
    outcome = kriged_map(
        rain.points,
        maps,
        field=rain.name,
        title=title,
        quantity=quantity,
        notes=(*years_used.notes(network), *rain.notes),
        wanted=wanted,
        progress=progress.part(0.05, 1),
    )
    outputs = dict(outcome.outputs)
    if "OUTPUT" in wanted and outcome.model:
        points = classed_points(rain.table(), rain.field, breaks=outcome.model["levels"], ramp=quantity.ramp)
        outputs["OUTPUT"] = grouped_by(points, rain.band_field).titled(quantity.legend(f"{rain.name} at gauges"))
    outputs = with_group_names(outputs, dict(zip(rain.bands, rain.band_names)))
    return replace(outcome, outputs=outputs, numbers=outcome.numbers | {"BAND_COUNT": len(rain.bands)}).about(title)


def _storm_dates(start: str | None, end: str | None) -> tuple[np.datetime64, np.datetime64] | None:
    if start:
        return _day(START_DATE, start), _day(END_DATE, end or start)
    if end:
        raise InputError(f"{END_DATE} needs a {START_DATE}. Give both, or neither.")
    return None


def _day(option: Option, text: str) -> np.datetime64:
    if found := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)", western(text), re.ASCII):
        year, month, day = map(int, found.groups())
        calendar = "solar_hijri" if year < FIRST_GREGORIAN_YEAR else "gregorian"
        date = from_parts([year], [month], [day], calendar)[0]
        if not np.isnat(date):
            return np.datetime64(date, "D")
    raise InputError(f"{option} is '{text[:40]}', which is no date. Give one such as 1998-03-21, or 1377-01-01.")
