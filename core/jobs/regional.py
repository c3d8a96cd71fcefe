"""Regional daily models and regional frequency analysis."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..aggregate import annual_maxima, cut_rainy_season, season_totals
from ..calendars import MONTH_NAMES
from ..errors import InputError, check_choice
from ..formats.models import model_to_json
from ..messages import Caution, counted
from ..network import Network, Stations
from ..options import FREQUENCY_VARIABLES
from ..progress import SILENT, Progress
from ..regional.fitting import fit_regional
from ..regional.frequency import regional_frequency
from ..reports.frequency import frequency_report
from ..reports.regional import regional_report
from ..results import WGS84, Outcome, Output, Table
from ..spatial.geometry import Region, Terrain
from .daily import parameter_layer, season_notes
from .maps import classed_points
from .records import Period


def _with_heights(sites: Stations, dem: Terrain, notes: list[str]) -> Stations:
    """A height that is already known stays: it was surveyed, and a DEM's cell is an average."""
    lacking, heights = sites.located & np.isnan(sites.elevation), sites.elevation.copy()
    if lacking.any():
        heights[lacking] = dem.heights(sites.lon[lacking], sites.lat[lacking], WGS84)
        notes.append(f"The DEM gave the height of {counted(int(np.isfinite(heights[lacking]).sum()), 'site')}.")
        if (off := lacking & np.isnan(heights)).any():
            notes.append(Caution(f"The DEM has no height at {sites.named(off, 50)}."))
    return replace(sites, elevation=heights)


def fit_regional_parameters(
    network: Network,
    period: Period,
    targets: Stations | None,
    dem: Terrain | None,
    fitting: dict[str, Any],
    breaks: Sequence[float],
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`fitting` holds the keywords of `fit_regional`."""
    rule, network, notes = period.rule(network), period.cut(network), list[str]()
    if dem is not None:
        gauges = _with_heights(network.stations, dem, notes)
        network = Network.stacked([replace(layer, stations=gauges, coarser=None) for layer in network.layers()])
        targets = targets and _with_heights(targets, dem, notes)
    reported = "REPORT" in wanted
    fit = fit_regional(network, targets=targets, rule=rule, validate=reported, progress=progress, **fitting)
    layer, sources = parameter_layer(fit.model, breaks), fit.model.parameters.query("month == 1").source
    notes = [
        f"Fitted {fit.model.description}, by {fit.method}: {counted(int((sources == 'record').sum()), 'long record')}, "
        f"{counted(int((sources == fit.method).sum()), 'short one')} and "
        f"{counted(int((sources == 'kriged').sum()), 'site')} with none.",
        *notes,
        *season_notes(fit.model),
        *fit.model.notes,
    ]
    outputs: dict[str, Output] = {"OUTPUT": layer}
    if reported:
        outputs["REPORT"] = regional_report(fit, layer.frame, notes, progress)
    return Outcome(outputs, notes=tuple(notes), model=model_to_json(fit.model))


def gauges_within(stations: Stations, regions: dict[str, Region]) -> np.ndarray:
    """By region and gauge."""
    return np.array(
        [shapely.intersects_xy(region.to(WGS84), stations.lon, stations.lat) for region in regions.values()]
    )


def frequency_analysis(
    network: Network,
    period: Period,
    variable: str,
    days: int,
    months: Sequence[int],
    regions: dict[str, Region],
    analysis: dict[str, Any],
    breaks: Sequence[float],
    wanted: Collection[str],
    progress: Progress = SILENT,
) -> Outcome:
    """`analysis` holds the keywords of `regional_frequency`."""
    check_choice("VARIABLE", variable, FREQUENCY_VARIABLES)
    rule, network, notes = period.rule(network), period.cut(network), list[str]()
    if variable == "total":
        if days != 1:
            raise InputError("DAYS applies to VARIABLE=maximum only. Choose that, or set DAYS to 1.")
        title, values = "total", season_totals(network, rule, months, period.completeness)[1]
        notes += period.notes(network)
        if len(months) == 12 and network.step != "annual":
            monthly = network.monthly_totals(rule, period.completeness)
            normals = pd.DataFrame(monthly.values).groupby(monthly.serials % 12).mean().mean(axis=1)
            notes += cut_rainy_season(rule, normals.to_numpy())
    else:
        if period.max_missing_days:
            raise InputError("MAX_MISSING_DAYS applies to totals; a maximum needs 90% of its year. Set it to 0.")
        title, values = f"{days}-day maximum", annual_maxima(network, rule, days, months)[1]
        notes.append("A year has a maximum when 90% of its days were observed.")
    season = "/".join(MONTH_NAMES[rule.calendar][month - 1] for month in rule.months if month in months)
    title = f"annual {title}" if len(months) == 12 else f"{title} of {season}"
    names = None
    if regions:
        inside = gauges_within(network.stations, regions)
        names = [list(regions)[column.argmax()] if column.any() else None for column in inside.T]
        if (twice := inside.sum(axis=0) > 1).any():
            notes.append(f"In several polygons, and put in the first: {network.stations.named(twice, 50)}.")
    found = regional_frequency(
        network.stations, values, regions=names, dry=variable == "total", progress=progress.part(0, 0.8), **analysis
    )
    notes = [f"The {title}, in {rule}.", *rule.split_season(months), *notes, *found.notes]
    table = classed_points(Table.at_gauges(found.stations, found.table), f"wet_{found.periods[-1]:g}_mm", breaks)
    outputs: dict[str, Output] = {"OUTPUT": table.titled(f"{found.periods[-1]}-year {title} (mm)")}
    if "REPORT" in wanted:
        outputs["REPORT"] = frequency_report(found, title, table.frame, notes, progress.part(0.8, 1))
    return Outcome(outputs, {"SEED": found.seed, "REGION_COUNT": len(found.regions)}, tuple(notes), seed=found.seed)
