"""Map rainfall."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..aggregate import observed_layers
from ..calendars import from_parts
from ..drought.gauge_rain import GaugeRain, gauge_rain
from ..drought.model_rain import model_bands, model_for
from ..drought.model_surface import model_surface
from ..drought.rain_query import RainQuery, check_band_count
from ..errors import InputError, not_none
from ..field.model import FieldModel
from ..importer.vocabulary import western
from ..messages import Note, info, listing, warning
from ..network import Network
from ..options.declaration import Option
from ..options.maps import END_DATE, FIRST_GREGORIAN_YEAR, METHOD, MIN_COVERAGE, START_DATE
from ..phrases import phrase
from ..progress import Progress
from ..quantities import QUANTITIES
from ..results import WGS84, Outcome
from ..spatial.surface import Surface
from .common.kriged_map import finished_map, kriged_surface
from .common.map_captions import Caller, with_captions
from .common.map_options import MapOptions
from .common.map_words import at_gauges
from .common.model_maps import network_map_json, network_method, network_note, unlinked_notes
from .common.period import Period
from .common.rain_legend import shared_legend, with_spi_names
from .common.rain_words import rain_words
from .common.styles import classed_points, grouped_by


class _Mapped(NamedTuple):
    """What either method gives."""

    rain: GaugeRain
    surface: Surface
    stored: dict[str, Any]  # the run's model
    method: str = ""  # in words, if there is more to say than its name
    notes: Sequence[str] = ()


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
    method: str,
    classes: str,
    maps: MapOptions,
    wanted: Collection[str],
    call: Caller,
    progress: Progress,
) -> Outcome:
    """The map of a normal period, or of each year, month or storm, as depth, percent of normal or SPI."""
    query = RainQuery(
        variable=variable,
        period=period,
        first_year=years_used.first_year,
        last_year=years_used.last_year,
        months=tuple(months or ()),
        dates=storm_dates(start_date, end_date),
        normal_years=(normal_first_year, normal_last_year),
        min_years=min_years,
        min_coverage=min_coverage,
        rule=years_used.rule(network),
        completeness=years_used.completeness,
    )
    notes: list[str] = []
    if not query.is_by_month:
        years_used, notes = years_used.for_season(network, query.months)
    records = years_used.cut(network)
    notes += years_used.notes(network)
    model, method_notes = _model(network, query, maps, method=method, progress=progress.part(0, 0.3))
    notes += method_notes

    if model is None:
        if variable != "total":  # the reference lies outside the years that are mapped
            records = years_used.of_all_years().cut(network)
        mapped = _by_kriging(records, query, maps, progress.part(0, 0.7))
    else:
        mapped = _by_model(model, query, maps, with_errors="ERROR" in wanted, progress=progress.part(0.3, 0.8))

    rain = mapped.rain
    surface = mapped.surface
    quantity = QUANTITIES[variable]
    words = replace(rain_words(rain, surface, query, query.rule_for(network)), note=mapped.method)
    outcome = finished_map(
        surface,
        maps,
        mapped.stored,
        field=words.name,
        title=words.headline if len(surface.bands) == 1 or query.is_normal else f"{words.subject}: {rain.when}",
        quantity=quantity,
        notes=(*notes, *mapped.notes, *rain.notes),
        words=words,
        legend=shared_legend(surface, network, query, maps, classes=classes),
        wanted=wanted,
        progress=progress.part(0.8, 1),
    )

    levels = not_none(outcome.model)["levels"]
    outputs = dict(outcome.outputs)
    if "OUTPUT" in wanted:
        points = classed_points(rain.table(), rain.field, breaks=levels, ramp=quantity.ramp)
        outputs["OUTPUT"] = grouped_by(points, rain.band_field).titled(at_gauges(words.name, quantity))
    if variable == "spi":
        outputs = with_spi_names(outputs, levels)
    outputs = with_captions(outputs, surface, words, quantity=quantity, notes=[*call.notes, *outcome.notes])
    return replace(outcome, outputs=outputs, numbers=outcome.numbers | {"BAND_COUNT": len(surface.bands)})


def _model(
    network: Network, query: RainQuery, maps: MapOptions, *, method: str, progress: Progress
) -> tuple[FieldModel | None, list[Note]]:
    """The network model, or None if each period is to be kriged alone; and notes on that."""
    if method == "kriging":
        return None, []
    given = maps.given_for_kriging + ([MIN_COVERAGE] if query.min_coverage else [])
    if method == "network":
        if given:
            raise InputError(f"The network model has no use for {listing(given)}. Set {METHOD} to auto or kriging.")
        return model_for(network, query, maps.dem, progress), []

    alone = f"Each period is kriged alone ({METHOD}=kriging)"
    if given:
        return None, [info("method_chosen", f"{alone}, since the network model has no use for {listing(given)}.")]
    if not query.dates and len(query.seasons(query.rule_for(network))[0]) == 12 and _has_annual_gauges(network):
        return None, [info("method_chosen", f"{alone}, so that the gauges with only annual totals count.")]
    try:
        return model_for(network, query, maps.dem, progress), []
    except InputError as refusal:
        text = phrase(
            "Each period is kriged alone ({option}=kriging), since the network model refuses these records. {reason}",
            option=METHOD,
            reason=refusal,
        )
        return None, [warning("method_chosen", text)]


def _has_annual_gauges(network: Network) -> bool:
    """Whether some gauges have only annual totals while others have more. The model would leave those out."""
    has_values = {step: ~np.isnan(layer.values).all(axis=0) for step, layer in observed_layers(network).items()}
    annual = has_values.pop("annual", False)
    return bool(has_values) and bool(np.any(annual & ~np.any(list(has_values.values()), axis=0)))


def _by_kriging(records: Network, query: RainQuery, maps: MapOptions, progress: Progress) -> _Mapped:
    rain = gauge_rain(records, query, progress.part(0, 0.05))
    check_band_count(len(rain.bands))
    if maps.variogram == "auto":  # the name of this method stands for one way of choosing, for good
        maps = replace(maps, variogram="likeliest")
    quantity = QUANTITIES[query.variable]
    surface, variograms = kriged_surface(rain.points, maps, quantity=quantity, progress=progress.part(0.05, 1))
    return _Mapped(rain, surface, stored=variograms)


def _by_model(
    model: FieldModel, query: RainQuery, maps: MapOptions, *, with_errors: bool, progress: Progress
) -> _Mapped:
    bands = model_bands(model, query, progress.part(0, 0.3))
    surface = model_surface(
        model,
        bands,
        maps.region,
        dem=maps.dem,
        crs=maps.crs or "",
        extent=maps.extent_for(WGS84),
        pixel_size=maps.pixel_size,
        errors=with_errors,
        progress=progress.part(0.3, 1),
    )
    return _Mapped(
        bands.gauge_rain,
        surface,
        stored=network_map_json(model, surface),
        method=network_method(model),
        notes=(network_note(model), *model.notes, *unlinked_notes(model)),
    )


def storm_dates(start: str | None, end: str | None) -> tuple[np.datetime64, np.datetime64] | None:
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
