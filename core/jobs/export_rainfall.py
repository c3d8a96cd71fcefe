"""Export rainfall."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..formats.export import write_records
from ..formats.files import write_bytes
from ..formats.hec import MINUTES_A_DAY, write_hec_csv
from ..formats.netcdf import write_netcdf
from ..formats.parameter_files import patched_par, patched_wgn
from ..formats.swat import pcp_notes, write_pcp
from ..messages import info, warning
from ..network import Network
from ..options.records import FORMAT, STEP, TEMPLATE, WGN_DAYS
from ..options.shared import MAX_MISSING_DAYS, REGION, STEPS
from ..progress import Progress
from ..results import Outcome
from ..spatial.geometry import Region, Terrain
from .common.files import Destination, settle_format
from .common.period import Period
from .common.subbasins import check_dem_has_subbasins, height_notes, observed_subbasins

_PARAMETER_FORMATS = ("swat_wgn", "cligen_par")
_DAILY_FORMATS = ("swat_pcp", "hec_hms", *_PARAMETER_FORMATS)


def export_rainfall(
    *,
    network: Network,
    synthetic: str,
    period: Period,
    areas: Mapping[str, Region],
    dem: Terrain | None,
    output: Destination,
    format: str,
    step: str,
    template: Path | None,
    wgn_days: str,
    progress: Progress,
) -> Outcome:
    """Write the records for another program. `synthetic` describes rain that was not observed, and is else empty."""
    file_format, path = settle_format(format, output, csv_format="wide")
    _check_parameter_options(file_format, template, wgn_days, by_subbasin=bool(areas))
    check_dem_has_subbasins(areas, dem)
    rain, notes = _at_step(period.cut(network), period, step)
    if file_format in _DAILY_FORMATS:
        rain, notes = _gauges_with_days(rain, file_format, notes)
    if areas:
        rain, subbasin_notes = observed_subbasins(
            network, period, areas, step=rain.step, dem=dem, progress=progress.part(0, 0.9)
        )
        notes += subbasin_notes + height_notes(rain.stations, dem, file_format)
        progress = progress.part(0.9, 1)

    if template:
        if file_format == "swat_wgn":
            content, patch_notes = patched_wgn(rain, template, all_days=wgn_days == "all_days", progress=progress)
        else:
            content, patch_notes = patched_par(rain, template, progress)
        notes += patch_notes
        if synthetic:
            notes.append(warning("no_light_rain", "Synthetic rain has no days under its model's wet threshold."))
        write_bytes(path, content)
    else:
        notes += _write_series(
            rain,
            path,
            file_format,
            synthetic=synthetic,
            of_subbasins=bool(areas),
            day_calendar=period.calendar or "gregorian",
            progress=progress,
        )
    numbers = {"VALUE_COUNT": int(np.count_nonzero(~np.isnan(rain.values))), "OUTPUT": str(path)}
    return Outcome({}, numbers=numbers, notes=tuple(notes))


def _write_series(
    rain: Network,
    path: Path,
    file_format: str,
    *,
    synthetic: str,
    of_subbasins: bool,
    day_calendar: str,
    progress: Progress,
) -> list[str]:
    """Returns notes on what the format changes."""
    kind = "synthetic" if synthetic else "observed"
    notes: list[str] = []
    if file_format == "netcdf":
        source = f"synthetic: {synthetic}" if synthetic else "rain gauges"
        write_netcdf([rain], path, source=source, of_subbasins=of_subbasins)
    elif file_format == "swat_pcp":
        notes += pcp_notes(rain.stations, of_subbasins=of_subbasins)
        write_pcp([rain], path, source=f"{kind} rain from Isohyet", of_subbasins=of_subbasins, progress=progress)
    elif file_format == "hec_hms":
        notes += write_hec_csv(
            rain.values,
            path,
            locations=rain.stations.ids,
            versions=[kind.upper()] * len(rain.stations),
            start=rain.dates[0],
            step_minutes=MINUTES_A_DAY,
            progress=progress,
        )
    else:
        write_records(rain, path, file_format, day_calendar=day_calendar, progress=progress)
    return notes


def _check_parameter_options(file_format: str, template: Path | None, wgn_days: str, *, by_subbasin: bool) -> None:
    if by_subbasin and file_format in _PARAMETER_FORMATS:
        raise InputError(
            f"A {file_format} file holds the statistics of a gauge, not a series. Leave {REGION} empty, or choose "
            f"another {FORMAT}."
        )
    if template and file_format not in _PARAMETER_FORMATS:
        raise InputError(f"{TEMPLATE} applies to swat_wgn and cligen_par only. Choose one of them, or leave it empty.")
    if not template and file_format in _PARAMETER_FORMATS:
        raise InputError(
            f"A {file_format} file also holds temperatures, which gauges cannot give. Give your own as {TEMPLATE}."
        )
    if wgn_days != WGN_DAYS.default and file_format != "swat_wgn":
        raise InputError(f"{WGN_DAYS} applies to {FORMAT}=swat_wgn only. Choose that, or leave it on wet_days.")


def _at_step(network: Network, period: Period, step: str) -> tuple[Network, list[str]]:
    """The records as days, months or years, and notes on what that leaves out."""
    rule = period.rule(network)
    if step == "auto":
        step = network.step
    notes: list[str] = []
    coarser = [each.step for each in network.layers() if STEPS.index(each.step) > STEPS.index(step) and len(each.dates)]
    if coarser:
        text = f"These gauges also have {' and '.join(coarser)} totals. Export those by setting {STEP}."
        notes.append(warning("totals_not_exported", text))
    if step == "daily":
        if network.step != "daily" or period.max_missing_days:
            raise InputError(
                f"Daily values need daily records, and take no {MAX_MISSING_DAYS}. Set {STEP} to monthly or annual."
            )
        return network, notes

    notes += [*period.notes(network), info("years_used", f"Each total is dated on its first day, in {rule}.")]
    if network.step == step and network.rule == rule:
        return network, notes  # as given, with any wet-day counts
    if step == "monthly":
        return network.monthly_totals(rule, period.completeness), notes
    totals = network.annual_totals(rule, period.completeness)
    return Network(network.stations, rule.start_of(totals.years), totals.values, "annual", rule), notes


def _gauges_with_days(rain: Network, file_format: str, notes: list[str]) -> tuple[Network, list[str]]:
    """Without the gauges that have no daily value. A note that names those replaces the others."""
    if rain.step != "daily":
        raise InputError(
            f"{file_format} takes daily values, and these are {rain.step}. Use daily records, or another {FORMAT}."
        )
    empty = np.isnan(rain.values).all(axis=0)
    if empty.all():
        raise InputError(
            f"{file_format} takes daily values, and these years have none. Widen them, or choose another {FORMAT}."
        )
    if not empty.any():
        return rain, notes
    skipped = warning("gauges_skipped", f"Skipped, with no daily value: {rain.stations.named(empty, 100)}.")
    return rain.select(rain.stations.take(~empty).ids), [skipped]
