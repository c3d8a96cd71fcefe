"""Regional frequency analysis."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

import numpy as np
import pandas as pd
import shapely

from ..aggregate import annual_maxima, cut_rainy_season, season_totals
from ..calendars import MONTH_NAMES, YearRule, season
from ..errors import InputError
from ..messages import Note, info, warning
from ..network import Network
from ..options.regional import DAYS, MAP_SIDE, USUAL_MAP_PERIOD, VARIABLE
from ..options.shared import MAX_MISSING_DAYS, USUAL_RETURN_PERIODS
from ..progress import Progress
from ..regional import frequency
from ..regional.frequency_notes import condensed_warnings
from ..regional.level_surface import level_surface
from ..reports.frequency import frequency_report
from ..reports.level_words import MappedLevel
from ..results import WGS84, Outcome
from ..spatial.geometry import Region, Terrain
from ..spatial.levels import choose_levels
from ..stations import Stations
from ..wording import gauges_and_years, season_name
from .common.frequency_layers import frequency_layers
from .common.period import Period


def regional_frequency(
    *,
    network: Network,
    period: Period,
    areas: Mapping[str, Region],
    variable: str,
    days: int,
    months: Sequence[int],
    return_periods: Sequence[int],
    map_period: int | None,
    map_side: str,
    clusters: int | None,
    distribution: str,
    min_years: int,
    seed: int | None,
    dem: Terrain | None,
    breaks: Sequence[float],
    crs: str | None,
    pixel_size: float | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Each gauge's return levels of its yearly total or maximum, from the growth curve of its region."""
    period, season_notes = period.for_season(network, months)
    rule = period.rule(network)
    records = period.cut(network)
    months = season(months)
    if variable == "total":
        if days != 1:
            raise InputError(f"{DAYS} applies to {VARIABLE}=maximum only. Choose that, or set {DAYS} to 1.")
        years, values = season_totals(records, rule, months, period.completeness)
        series_notes = [*period.notes(records), *_year_start_notes(records, period, months)]
        title = _title("total", rule, months)
    else:
        if period.max_missing_days:
            raise InputError(f"{MAX_MISSING_DAYS} applies to totals; a maximum needs 90% of its year. Set it to 0.")
        if map_side == "dry":
            raise InputError(f"A maximum has no dry level. Set {MAP_SIDE} to wet, or {VARIABLE} to total.")
        years, values = annual_maxima(records, rule, days, months)
        rule_in_words = (
            "A year has a maximum when 90% of its days were observed, those days normally bring 90% of its rain, and "
            "they include half of its wettest month."
        )
        series_notes = [info("completeness_rule", rule_in_words)]
        title = _title(f"{days}-day maximum", rule, months)

    periods = return_periods or USUAL_RETURN_PERIODS
    mapped = MappedLevel(
        side=map_side,
        period=map_period or (USUAL_MAP_PERIOD if USUAL_MAP_PERIOD in periods else max(periods)),
        days=days if variable == "maximum" else None,
        season=season_name(rule, [month for month in rule.months.tolist() if month in months]),
    )
    region_of_gauge, region_notes = _regions_of(records.stations, areas)
    found = frequency.regional_frequency(
        records.stations,
        values,
        regions=region_of_gauge,
        clusters=clusters,
        distribution=distribution,
        periods=[*periods, mapped.period],
        dry=variable == "total",
        min_years=min_years,
        seed=seed,
        progress=progress.part(0, 0.7),
    )
    subject = info("years_used", f"The {title}, in {rule}.")
    record_notes = [subject, *season_notes, *rule.split_season(months), *series_notes, *region_notes]

    at_gauges, _, _ = mapped.columns(found.table)
    surface = None
    map_notes: list[Note] = []
    if not {"RASTER", "REPORT"}.isdisjoint(wanted):
        try:
            surface, map_notes = level_surface(
                found.stations,
                at_gauges,
                name=mapped.code,
                region=Region.of([area.to(WGS84) for area in areas.values()], WGS84) if areas else None,
                dem=dem,
                crs=crs,
                pixel_size=pixel_size,
                progress=progress.part(0.7, 0.8),
            )
        except InputError as reason:
            if "RASTER" in wanted:
                raise
            map_notes = [warning("no_surface", f"The report has no map. {reason}")]
    notes = [*record_notes, *found.notes, *map_notes]
    levels = choose_levels(np.append(at_gauges, surface.values if surface else ()), breaks=breaks)
    used = values[:, records.stations.positions(found.stations.ids)][:, ~np.isnan(at_gauges)]
    first_year, last_year = years[~np.isnan(used).all(axis=1)][[0, -1]]
    data = gauges_and_years(used.shape[1], rule, first_year, last_year)
    outputs = frequency_layers(
        found,
        mapped,
        surface if "RASTER" in wanted else None,
        levels=levels,
        data=data,
        notes=[*network.notes, *record_notes, *condensed_warnings(found, mapped.period), *map_notes],
    )
    if "REPORT" in wanted:
        outputs["REPORT"] = frequency_report(
            found,
            title,
            mapped=mapped,
            surface=surface,
            levels=levels,
            areas=areas,
            data=data,
            notes=notes,
            progress=progress.part(0.8, 1),
        )
    numbers = {"SEED": found.seed, "REGION_COUNT": len(found.regions)}
    return Outcome(outputs, numbers=numbers, notes=tuple(notes), seed=found.seed)


def _title(statistic: str, rule: YearRule, months: Sequence[int]) -> str:
    if len(months) == 12:
        return f"annual {statistic}"
    names = [MONTH_NAMES[rule.calendar][month - 1] for month in rule.months if month in months]
    return f"{statistic} of {'/'.join(names)}"


def _year_start_notes(records: Network, period: Period, months: Sequence[int]) -> Sequence[str]:
    if len(months) < 12 or records.step == "annual":
        return []
    rule = period.rule(records)
    monthly = records.monthly_totals(rule, period.completeness)
    normals_by_gauge = pd.DataFrame(monthly.values).groupby(monthly.serials % 12).mean()
    return cut_rainy_season(rule, normals_by_gauge.mean(axis=1).to_numpy())


def _regions_of(stations: Stations, areas: Mapping[str, Region]) -> tuple[list[str | None] | None, list[str]]:
    """The name of the area that holds each gauge, or None where none does; and notes."""
    if not areas:
        return None, []
    names = list(areas)
    inside = np.array([shapely.intersects_xy(area.to(WGS84), stations.lon, stations.lat) for area in areas.values()])
    regions = [names[in_area.argmax()] if in_area.any() else None for in_area in inside.T]
    in_several = inside.sum(axis=0) > 1
    if not in_several.any():
        return regions, []
    text = f"In several polygons, and put in the first: {stations.named(in_several, 50)}."
    return regions, [info("gauges_in_several_regions", text)]
