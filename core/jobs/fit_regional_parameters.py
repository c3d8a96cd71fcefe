"""Fit regional parameters."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace

from ..calendars import season
from ..errors import InputError
from ..formats.files import write_bytes
from ..formats.models import model_to_json
from ..language import speaking
from ..messages import Note, counted, info, warning
from ..network import Network
from ..options.regional import PARAMETER, PDF
from ..progress import Progress
from ..regional.fitting import RegionalFit, fit_regional
from ..regional.heights import site_heights
from ..regional.parameter_maps import parameter_maps
from ..regional.through_time import long_records_through_time
from ..reports.parameter_pages import ParameterPages
from ..reports.parameter_words import parameter_sheet
from ..reports.regional import regional_report
from ..results import Outcome, Table
from ..spatial.geometry import Region, Terrain
from ..stations import Stations
from .common.daily_models import season_notes
from .common.files import Destination
from .common.parameter_layers import parameter_layers
from .common.period import Period
from .common.written_files import FileOutcome, WrittenFile

# These warnings are about simulation, and say nothing of a map of parameters.
_OFF_THE_MAPS = ("sites_independent", "correlogram_rough")


def fit_regional_parameters(
    *,
    network: Network,
    period: Period,
    targets: Stations | None,
    region: Region | None,
    dem: Terrain | None,
    method: str,
    min_years: int,
    relations: str,
    gamma_fit: str,
    generator: str,
    amounts: str,
    wet_threshold: float,
    wet_rule: str,
    months: Sequence[int],
    parameter: str,
    breaks: Sequence[float],
    crs: str | None,
    pixel_size: float | None,
    language: str,
    pdf: Destination | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """One daily model for the long records, the short ones and the targets, and maps of its parameters."""
    period, year_notes = period.for_season(network, months)
    records = period.cut(network)
    height_notes: list[Note] = []
    if dem is not None:
        gauges, targets, height_notes, dem = site_heights(records.stations, targets, dem)
        records = Network.stacked([replace(layer, stations=gauges, coarser=None) for layer in records.layers()])
    with_pages = "REPORT" in wanted or pdf is not None
    with_maps = with_pages or "RASTER" in wanted
    fit = fit_regional(
        records,
        method=method,
        targets=targets,
        min_years=min_years,
        relations=relations,
        gamma_fit=gamma_fit,
        generator=generator,
        amounts=amounts,
        wet_threshold=wet_threshold,
        wet_rule=wet_rule,
        months=season(months),
        rule=period.rule(network),
        validate="REPORT" in wanted,
        with_estimator=with_maps,
        progress=progress.part(0, 0.6 if with_maps else 1),
    )
    model = fit.model
    notes = [_fitted_note(fit), *year_notes, *height_notes, *season_notes(model), *model.notes]

    maps = None
    if with_maps:
        try:
            maps, map_notes = parameter_maps(
                fit, region=region, dem=dem, crs=crs, pixel_size=pixel_size, progress=progress.part(0.6, 0.7)
            )
        except InputError as reason:
            if "RASTER" in wanted or region is not None:
                raise
            map_notes = [warning("no_surface", f"The maps show only the sites. {reason}")]  # the model still stands
        notes += map_notes
    on_maps = [note for note in (*network.notes, *notes) if Note.of(note).code not in _OFF_THE_MAPS]
    shown = parameter_sheet(fit, maps, parameter, min_years=min_years, breaks=breaks)
    outputs = parameter_layers(model, shown, notes=on_maps)
    if "RASTER" not in wanted:  # or the store would keep it with every run that makes a report
        outputs.pop("RASTER", None)
    years = None if {"REPORT", "SERIES"}.isdisjoint(wanted) else long_records_through_time(records, model)
    if "SERIES" in wanted and years is not None:
        outputs["SERIES"] = Table(years.table())
    elif "SERIES" in wanted:
        notes.append(warning("no_long_record", "No record is long, so there is no table of their years."))

    others = [field for field in PARAMETER.choices if field != parameter and with_pages]
    pages = ParameterPages([shown, *(parameter_sheet(fit, maps, each, min_years=min_years) for each in others)], model)
    if "REPORT" in wanted:
        drawing = progress.part(0.7, 0.9)
        outputs["REPORT"] = regional_report(fit, pages, maps=maps, years=years, notes=notes, progress=drawing)
    files = {}
    if pdf is not None and not model.stations.located.any():
        notes.append(warning("no_places", f"No site has a place, so there is no {PDF}."))
    elif pdf is not None:
        with speaking(language):
            write_bytes(pdf.path, pages.pdf(on_maps, progress.part(0.9, 1)))
        files[PDF.name] = WrittenFile(pdf.path)
    return FileOutcome(outputs, notes=tuple(notes), model=model_to_json(model), files=files)


def _fitted_note(fit: RegionalFit) -> Note:
    sites_by_source = Counter(fit.model.parameters.query("month == 1").source)
    text = (
        f"Fitted {fit.model.description}, by {fit.method}: {counted(sites_by_source['record'], 'long record')}, "
        f"{counted(sites_by_source[fit.method], 'short one')} and "
        f"{counted(sites_by_source['kriged'], 'site')} with none."
    )
    return info("model_fitted", text)
