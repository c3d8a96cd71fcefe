"""Forecast a season."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

import pandas as pd

from ..aggregate import MonthlyRain
from ..annual.comparison import Comparison
from ..annual.predictors import ClimateIndices
from ..drought.rain_query import RainQuery
from ..errors import InputError
from ..formats.cpt import chances_text, cpt_notes, totals_text
from ..messages import info, warning
from ..network import Network
from ..options.seasonal import AREAS, SEASON_YEAR
from ..options.shared import REGION
from ..phrases import phrase
from ..progress import Progress
from ..reports.season import season_report
from ..results import Document, Outcome, Output
from ..seasonal.districts import forecast_districts
from ..seasonal.forecast import Forecaster
from ..seasonal.maps import OutlookMaps
from ..seasonal.outlook import SeasonOutlook
from ..seasonal.records import SeasonRecords, as_network
from ..seasonal.season import settle_season
from ..spatial.geometry import PointValues, Region
from ..spatial.samples import FEWEST_POINTS
from ..spatial.surface import Surface, krige_alike
from .common.forecast_maps import FORECAST_MAPS
from .common.forecasting import check_depth, count_places
from .common.kriged_map import band_fits_json, map_numbers
from .common.map_options import MapOptions
from .common.period import Period
from .common.rain_legend import shared_legend
from .common.season_layers import district_layer, gauge_layers, map_layers
from .common.season_words import with_season_words

_NEED_A_MAP = {*FORECAST_MAPS, "LIKELIEST", "REPORT"}
_NEED_WHAT_FELL = {"OBSERVED", "DIFFERENCE"}


def forecast_season(
    *,
    network: Network,
    period: Period,
    months: Sequence[int],
    season_year: int | None,
    lead_months: int | None,
    predictors: tuple[ClimateIndices, ...],
    training_years: int,
    depth: float | None,
    areas: Mapping[str, Region],
    maps: MapOptions,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """The chances of a season's rain at the gauges, on maps and by district, with their measured skill."""
    check_depth(depth)
    rain = MonthlyRain.of(period.of_all_years().cut(network), period.rule(network), period.completeness)
    monthly = as_network(rain)
    season, season_notes = settle_season(
        monthly, months=months, year=season_year, lead=lead_months, last_year=period.last_year
    )
    records = SeasonRecords.of(rain, season, first_year=period.first_year, last_year=period.last_year)
    forecaster = Forecaster(records, predictors, training_years)
    outlook = SeasonOutlook.of(forecaster, progress.part(0, 0.3))
    notes = [*season_notes, *period.notes(network), *forecaster.candidates.notes]
    notes += outlook.notes()

    outputs = gauge_layers(outlook, depth, wanted) | _cpt_files(outlook, wanted, notes)
    numbers = _numbers(outlook)
    model = _model_json(outlook)
    stations = outlook.stations
    places = count_places(stations)
    can_map = places >= FEWEST_POINTS
    if not can_map and not {*_NEED_A_MAP, "AREAS"}.isdisjoint(wanted):
        text = phrase(
            "Maps and districts need gauges at {fewest} places, and these are at {places}. None was made.",
            fewest=FEWEST_POINTS,
            places=places,
        )
        notes.append(warning("too_few_places", text))
    if "AREAS" in wanted and not areas:
        text = phrase("{output} was not made, since it needs the polygons of {option}.", output=AREAS, option=REGION)
        notes.append(warning("no_districts", text))

    mapped = comparison = None
    if can_map and (areas or not _NEED_A_MAP.isdisjoint(wanted)):
        mean = PointValues.at_gauges(stations, outlook.forecast.whole.mean[:, None], [season.year], "year")
        surface = maps.krige(mean, progress=progress.part(0.3, 0.45))
        comparison = _comparison(forecaster, outlook, surface, wanted, progress.cancel_only())
        mapped = OutlookMaps(outlook, surface, depth, progress.part(0.45, 0.6))
        seasons = RainQuery(period="year", months=season.months, rule=season.rule)
        legend = shared_legend(surface, monthly, seasons, maps, classes="auto")
        outputs |= map_layers(mapped, comparison, maps, legend=legend, wanted=wanted)
        notes += [*surface.notes, *(comparison.notes if comparison else ())]
        numbers |= map_numbers(surface)
        if comparison and "OBSERVED" in wanted:
            numbers["OBSERVED_AREAL_MEAN"] = float(comparison.observed.areal_means[0])
        model["variograms"] = band_fits_json(surface)

    by_district: pd.DataFrame | None = None
    if can_map and areas and ("AREAS" in wanted or "REPORT" in wanted):
        try:
            by_district, district_notes = forecast_districts(
                outlook, monthly, areas, dem=maps.dem, depth=depth, progress=progress.part(0.6, 0.85)
            )
        except InputError as refusal:
            if "AREAS" in wanted:
                raise
            district_notes = [
                warning("no_districts", phrase("The report has no table of districts. {reason}", reason=refusal))
            ]
        else:
            outputs["AREAS"] = district_layer(by_district, areas)
        notes += [note for note in district_notes if note not in notes]

    if "REPORT" in wanted:
        outputs["REPORT"] = season_report(
            outlook,
            mapped=mapped,
            comparison=comparison,
            districts=areas,
            by_district=by_district,
            depth=depth,
            notes=notes,
            progress=progress.part(0.85, 1),
        )
    outputs = with_season_words(outputs, outlook, surface=mapped.surface if mapped else None, depth=depth)
    return Outcome(outputs, numbers=numbers, notes=(*notes, outlook.verdict()), model=model)


def _numbers(outlook: SeasonOutlook) -> dict[str, Any]:
    tested = outlook.hindcast
    numbers: dict[str, Any] = {
        "SEASON_YEAR": outlook.season.year,
        "ORIGIN_YEAR": int(outlook.training_years[-1]),
        "YEAR_COUNT": len(tested.years),
    }
    if tested.is_tested:
        skill = tested.rpss
        numbers |= {"RPSS": skill.value, "RPSS_LOW": skill.low, "RPSS_HIGH": skill.high, "COVERAGE_90": tested.coverage}
    return numbers


def _model_json(outlook: SeasonOutlook) -> dict[str, Any]:
    """What the run's record keeps of how the forecast came about. It does not grow with the gauges."""
    season = outlook.season
    signal = outlook.forecast.signal
    return {
        "format": "isohyet-season",
        "version": 1,
        "calendar": season.calendar,
        "months": list(season.months),
        "year": season.year,
        "lead_months": season.lead,
        "training_years": outlook.training_years.tolist(),
        "predictors": signal.predictors.dropna(axis=1).to_dict("records"),
        "drift": signal.drift,
    }


def _comparison(
    forecaster: Forecaster, outlook: SeasonOutlook, surface: Surface, wanted: Collection[str], progress: Progress
) -> Comparison | None:
    """The map of what fell, if the season has passed and an output shows it."""
    asked = sorted(_NEED_WHAT_FELL.intersection(wanted))
    totals = forecaster.what_fell(outlook.forecast) if asked or "REPORT" in wanted else None
    if totals is None and asked:
        raise InputError(
            f"{asked[0]} needs the totals of {outlook.season.name}, and too few gauges have one. Set {SEASON_YEAR} to "
            "a season that has been observed, or leave that output out."
        )
    if totals is None:
        return None
    note = info("observed_map_filled", "On the map of what fell, a gauge with no total takes it from its neighbours.")
    return Comparison(forecast=surface, observed=krige_alike(surface, totals[:, None], progress), notes=(note,))


def _cpt_files(outlook: SeasonOutlook, wanted: Collection[str], notes: list[str]) -> dict[str, Output]:
    """Those that are wanted. Adds to `notes`."""
    records = outlook.records
    season = outlook.season
    forecast = outlook.forecast
    files: dict[str, Output] = {}
    if "CPT_OBSERVED" in wanted:
        rows = records.earlier(-1)
        rows = rows[rows >= forecast.training[0]]
        totals = records.whole[rows][:, forecast.gauges]
        files["CPT_OBSERVED"] = Document(totals_text(outlook.stations, season, records.years[rows], totals), "tsv")
    if "CPT_FORECAST" in wanted:
        chances = list(forecast.whole.chances().values())
        files["CPT_FORECAST"] = Document(chances_text(outlook.stations, season, chances), "tsv")
    if files:
        notes += cpt_notes(outlook.stations, season)
    return files
