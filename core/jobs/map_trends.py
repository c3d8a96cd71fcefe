"""Map trends."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from ..calendars import season
from ..errors import InputError
from ..messages import Note, info, listing, warning
from ..network import Network
from ..options.shared import MAX_MISSING_DAYS
from ..phrases import phrase
from ..progress import Progress
from ..reports.trend_summary import trend_summary
from ..reports.trends import trend_report
from ..results import Outcome, Table
from ..shifts.patterns import FEWEST_YEARS
from ..spatial.geometry import Region
from ..spatial.samples import FEWEST_POINTS
from ..stations import Stations
from ..stats.moments import count_present
from ..trends.analysis import Trends, find_trends
from ..trends.maps import gauges_of_region, trend_maps
from ..trends.series import trend_series
from ..wording import counted_gauges, season_name
from .common.forecasting import count_places
from .common.period import Period
from .common.trend_layers import trend_layers


def map_trends(
    *,
    network: Network,
    years_used: Period,
    variables: Sequence[str],
    months: Sequence[int],
    areas: Mapping[str, Region],
    significance: float,
    notable_trend: float,
    wet_threshold: float,
    crs: str | None,
    pixel_size: float | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Sen's slope of yearly series at the gauges, on a raster and by district, and one verdict for the region."""
    years_used, season_notes = years_used.for_season(network, months)
    rule = years_used.rule(network)
    records = years_used.cut(network)
    stations = records.stations
    if years_used.max_missing_days and variables and "total" not in variables:
        raise InputError(f"{MAX_MISSING_DAYS} applies to totals; the other variables have their own rule. Set it to 0.")
    series, series_notes = trend_series(
        records,
        variables,
        months=season(months),
        rule=rule,
        wet_threshold=wet_threshold,
        completeness=years_used.completeness,
        progress=progress.part(0, 0.15),
    )
    has_years = np.any([count_present(each.values) >= FEWEST_YEARS for each in series.values()], axis=0)
    in_region, region_notes = gauges_of_region(stations, areas, usable=has_years)
    trends = find_trends(
        series, in_region=in_region, level=significance, notable=notable_trend, progress=progress.part(0.15, 0.4)
    )

    maps = None
    map_notes: list[Note] = []
    places = count_places(stations)
    if not {"RASTER", "AREAS", "REPORT"}.isdisjoint(wanted) or areas:
        if places < FEWEST_POINTS:
            text = f"A raster and districts need gauges at {FEWEST_POINTS} places, and these are at {places}."
            map_notes = [warning("too_few_places", text)]
        else:
            maps, map_notes = trend_maps(
                trends,
                stations,
                areas,
                with_raster=not {"RASTER", "REPORT"}.isdisjoint(wanted),
                crs=crs,
                pixel_size=pixel_size,
                progress=progress.part(0.4, 0.8),
            )

    season_words = season_name(rule, [month for month in rule.months.tolist() if month in season(months)])
    of_leading = trends.gauges[trends.gauges.variable == trends.leading]
    years = f"{of_leading.first_year.min()} to {of_leading.last_year.max()}"
    lacking = [note for note in series_notes if note.code == "variables_need_days"]
    lead = " ".join([trend_summary(trends, season_words), *lacking])
    notes = [
        info("region_verdict", lead),
        info("years_used", f"Tested {listing(series)} for {season_words or 'whole years'}, from {years}, in {rule}."),
        *season_notes,
        *rule.split_season(months),
        *(years_used.notes(records) if "total" in series else ()),
        *series_notes,
        *_untested_notes(trends, stations),
        *region_notes,
        *map_notes,
    ]
    gauges = Table.at_gauges(stations, trends.gauges.drop(columns="place"), trends.gauges.place.to_numpy())
    outputs = trend_layers(trends, gauges, maps, rule=rule, season=season_words, notes=series_notes)
    outputs["VERDICTS"] = Table(trends.region)
    if "REPORT" in wanted:
        outputs["REPORT"] = trend_report(
            trends, maps, stations=stations, gauges=gauges.frame, notes=notes, progress=progress.part(0.8, 1)
        )
    numbers = {
        "VERDICT": trends.verdict,
        "SUMMARY": lead,
        "P_VALUE": _number(trends.p_value),
        "PERCENT_PER_DECADE": _number(trends.region.percent_per_decade.iloc[0]),
    }
    return Outcome(outputs, numbers=numbers, notes=tuple(notes))


def _number(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def _untested_notes(trends: Trends, stations: Stations) -> list[Note]:
    untested = trends.gauges.groupby("place").p_value.count().to_numpy() == 0
    if not untested.any():
        return []
    text = phrase(
        "No trend could be tested at {gauges}. They have under {years} whole years, or too little rain.",
        years=FEWEST_YEARS,
        gauges=counted_gauges(stations, untested, most=5),
    )
    return [warning("gauges_untestable", text)]
