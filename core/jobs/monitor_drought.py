"""Monitor drought."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..aggregate import observed_layers
from ..calendars import CALENDAR_NAMES, YearRule
from ..drought import tables
from ..drought.dates import Dates
from ..drought.districts import district_drought
from ..drought.maps import drought_maps, main_ground
from ..drought.monitor import monitor
from ..drought.validation import map_errors
from ..errors import InputError
from ..field.model import fit_field
from ..field.period_normals import in_months_of
from ..formats.files import write_bytes
from ..formats.place_series import write_monthly_columns
from ..importer.vocabulary import western
from ..language import speaking
from ..messages import Note, warning
from ..network import Network
from ..options.drought import AREA_SERIES, MONTH, PDF, SERIES
from ..options.maps import FIRST_GREGORIAN_YEAR
from ..options.shared import CALENDAR
from ..phrases import phrase
from ..progress import Progress
from ..reports.drought import Bulletin
from ..reports.drought_summary import summary
from ..results import Outcome, Output, Table
from ..spatial.geometry import Region, Terrain
from ..spatial.grid_layout import grid_note
from .common.drought_layers import RASTERS, styled_layers
from .common.files import Destination
from .common.grid_places import GridOptions
from .common.model_maps import network_note, unlinked_notes
from .common.period import Period
from .common.written_files import FileOutcome, WrittenFile


def monitor_drought(
    *,
    network: Network,
    years_used: Period,
    synthetic: str,
    month: str | None,
    scales: Sequence[int],
    leading_scale: int | None,
    areas: Mapping[str, Region],
    dem: Terrain | None,
    normal_first_year: int | None,
    normal_last_year: int | None,
    crs: str | None,
    pixel_size: float | None,
    title: str | None,
    language: str,
    series: Destination | None,
    area_series: Destination | None,
    pdf: Destination | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """A month's drought indices at the gauges, on maps and by district, with their history and the bulletin."""
    serial, calendar = _month(month, years_used.calendar)
    years_used = replace(years_used, calendar=calendar)
    records = _monthly_records(years_used.cut(network), years_used.rule(network))
    model = fit_field(
        records,
        "monthly",
        dem=dem,
        use_heights=dem is not None,
        completeness=years_used.completeness,
        progress=progress.part(0, 0.25),
    )
    state, monitor_notes = monitor(
        model,
        month=serial,
        scales=scales,
        leading_scale=leading_scale,
        normal_years=(normal_first_year, normal_last_year),
        progress=progress.part(0.25, 0.4),
    )
    districts, district_notes = district_drought(state, areas, dem=dem, progress=progress.part(0.4, 0.6))
    notes = [*_synthetic_notes(synthetic), *monitor_notes, network_note(model), *model.notes]
    notes += [*unlinked_notes(model), *district_notes]

    maps = None
    with_bulletin = "REPORT" in wanted or pdf is not None
    if with_bulletin or not RASTERS.keys().isdisjoint(wanted):
        ground, ground_notes = main_ground(districts.whole)
        layout = GridOptions(region=ground, crs=crs, pixel_size=pixel_size)
        outline = layout.outline_grid(model.climate, steps=1, members=len(RASTERS) * len(state.scales))
        cells = layout.places(model.climate, outline, dem, progress.cancel_only())
        maps = drought_maps(state, cells.map_grid, progress.part(0.6, 0.7))
        notes += [*ground_notes, *cells.notes, grid_note(cells.map_grid.grid)]
    notes = list(dict.fromkeys(notes))  # the grid and the model may find the same fault in a height

    gauges = Table.at_gauges(model.stations, tables.gauge_frame(state))
    area_frame = tables.area_frame(state, districts)
    errors = map_errors(state)
    outputs: dict[str, Output] = styled_layers(
        state, districts, maps, gauges=gauges, areas=area_frame, errors=errors, wanted=wanted
    )
    if "EVENTS" in wanted:
        outputs["EVENTS"] = Table(tables.event_frame(state, districts))

    printed = None
    if maps is not None and with_bulletin:
        with speaking(language):
            bulletin = Bulletin(
                state,
                districts,
                maps,
                areas=area_frame,
                gauges=gauges.frame,
                error=errors[state.leading],
                title=title,
                progress=progress.part(0.7, 0.9),
            )
            if "REPORT" in wanted:
                outputs["REPORT"] = bulletin.page(notes)
            if pdf is not None:
                # The page gets the notes on flagged and filled values later, as every report does.
                printed = bulletin.pdf([*network.notes, *notes])

    files = {}
    months = [state.timeline.text(row) for row in range(state.row + 1)]
    if printed is not None and pdf is not None:
        write_bytes(pdf.path, printed)
        files[PDF.name] = WrittenFile(pdf.path)
    for option, destination, id_field, pieces in (
        (SERIES, series, "station_id", tables.gauge_series(state)),
        (AREA_SERIES, area_series, "region", tables.area_series(state, districts)),
    ):
        if destination is not None:
            write_monthly_columns(pieces, destination.path, id_field=id_field, months=months, progress=progress)
            files[option.name] = WrittenFile(destination.path)

    whole = area_frame.iloc[-1]
    numbers = {
        "MONTH": months[-1],
        "SUMMARY": str(summary(state, districts, area_frame, Dates(state.timeline))),
        "REGION_SPI": None if np.isnan(whole.spi) else float(whole.spi),
        "DROUGHT_SHARE": float(whole.drought_share),
    }
    return FileOutcome(outputs, numbers=numbers, notes=tuple(notes), files=files)


def _month(text: str | None, calendar: str | None) -> tuple[int | None, str | None]:
    """The month's serial number, and the calendar that its year shows it to be in."""
    if not text:
        return None, calendar
    found = re.fullmatch(r"(\d{4})[-/.](0?[1-9]|1[0-2])([-/.]0?1)?", western(text), re.ASCII)
    if not found:
        raise InputError(f"{MONTH} is '{text[:40]}', which is no month. Give one such as 2024-04, or 1403-01.")
    year, month = int(found[1]), int(found[2])
    of_year = "solar_hijri" if year < FIRST_GREGORIAN_YEAR else "gregorian"
    if calendar not in (None, of_year):
        raise InputError(f"{MONTH} is a {CALENDAR_NAMES[of_year]} month, but {CALENDAR} is {calendar}. Change one.")
    return 12 * year + month - 1, of_year


def _monthly_records(network: Network, rule: YearRule) -> Network:
    """The records, with the months and years of `rule`."""
    finest = next(iter(observed_layers(network)))
    if finest == "annual":
        raise InputError("These records are annual totals, and a bulletin needs months. Import monthly or daily rain.")
    if finest == "monthly" and rule.calendar != network.rule.calendar:
        raise InputError(
            f"These are totals of {CALENDAR_NAMES[network.rule.calendar]} months. Give {MONTH} in that calendar, and "
            f"leave {CALENDAR} empty."
        )
    layers = observed_layers(in_months_of(network, rule))
    return Network.stacked(
        [replace(layer, rule=rule, coarser=None) for step, layer in layers.items() if step != "annual"]
    )


def _synthetic_notes(synthetic: str) -> list[Note]:
    text = phrase("This rain is synthetic, and was not observed: {source}.", source=synthetic)
    return [warning("synthetic_rain", text)] if synthetic else []
