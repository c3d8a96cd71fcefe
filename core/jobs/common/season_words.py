"""The words on the maps of a season's outlook."""

from __future__ import annotations

from collections.abc import Mapping
from typing import cast

from ...messages import counted, without_advice
from ...phrases import phrase
from ...results import Output, Table
from ...seasonal.candidates import RECENT_RAIN
from ...seasonal.outlook import SeasonOutlook
from ...spatial.surface import Surface
from ...stats.moments import count_present
from ...wording import from_to, name_of_month, period_name, season_name
from .forecast_words import (
    ForecastWords,
    advice,
    issue_line,
    predictor_name,
    range_at_gauges,
    range_in_districts,
    skill_class_names,
    with_style,
)
from .map_words import sentences


def with_season_words(
    outputs: Mapping[str, Output],
    outlook: SeasonOutlook,
    *,
    surface: Surface | None,
    depth: float | None,
) -> dict[str, Output]:
    """Every map of an outlook with its words."""
    season = outlook.season
    first_year, last_year = outlook.training_years[[0, -1]].tolist()
    gauges = cast(Table, outputs["OUTPUT"])
    caution, verdict = _caution_and_verdict(outlook)
    words = ForecastWords(
        period=season.name,
        years={str(season.year): season.name},
        normal_years=from_to(first_year, last_year),
        data=issue_line(
            _gauges_and_seasons(len(outlook.stations), first_year, last_year),
            issued=season.issued,
            sources=_sources(outlook),
        ),
        reliability={str(season.year): sentences(range_at_gauges(gauges.frame), verdict)},
        cautions={str(season.year): caution},
        observed=_months_observed(outlook),
        depth=depth,
    )
    reporting = int(count_present(outlook.records.whole[-1, outlook.forecast.gauges]))
    worded = words.on_what_fell(words.on(outputs, surface), reporting=[reporting], gauges=len(outlook.stations))
    worded["OUTPUT"] = words.of_likeliest(gauges, title=phrase("Likeliest third at gauges"))
    if isinstance(districts := outputs.get("AREAS"), Table):
        of_gauges = phrase("The skill is that of the gauges, since districts were not tested apart.")
        worded["AREAS"] = words.of_likeliest(
            districts,
            title=phrase("Likeliest third by district"),
            reliability=sentences(range_in_districts(districts.frame), verdict, of_gauges),
        )
    return worded | _maps_of_the_past(outputs, outlook)


def _gauges_and_seasons(gauges: int, first_year: int, last_year: int) -> str:
    return phrase("{gauges}, seasons of {years}", gauges=counted(gauges, "gauge"), years=from_to(first_year, last_year))


def _sources(outlook: SeasonOutlook) -> list[str]:
    season = outlook.season
    names = outlook.forecast.signal.predictors.name
    sources = [
        phrase("the wetness of recent months") if name == RECENT_RAIN else predictor_name(name) for name in names
    ]
    if season.elapsed:
        sources.insert(0, phrase("the rain of {period}", period=_months_observed(outlook)))
    return sources


def _months_observed(outlook: SeasonOutlook) -> str:
    season = outlook.season
    return season_name(season.rule, season.months[: season.elapsed]) if season.elapsed else ""


def _caution_and_verdict(outlook: SeasonOutlook) -> tuple[str, str]:
    """What to make of the map, and its measured skill. Either may be empty."""
    standing = outlook.standing
    if standing == "not_tested":  # a warning says why
        return phrase("The skill could not be checked, so do not take this map to be better than the normal."), ""
    if outlook.season.elapsed and standing != "better":
        caution = phrase(
            "Wet and dry areas here mostly show the rain of {months}, which has already fallen. For the months to "
            "come, take this map to be no better than the normal.",
            months=_months_observed(outlook),
        )
        return caution, outlook.verdict()
    return advice(standing), outlook.verdict()


def _maps_of_the_past(outputs: Mapping[str, Output], outlook: SeasonOutlook) -> dict[str, Output]:
    """SKILL and HINDCASTS, which are of the months to come, and of forecasts that had every predictor."""
    season = outlook.season
    tested = outlook.hindcast
    to_come = season.months[season.elapsed :]
    months = season_name(season.rule, to_come) or phrase("the whole year")
    years = tested.years.tolist()
    data = phrase("no past season could be forecast")
    if years:
        data = phrase(
            "{data}, each forecast from earlier years alone, as if at the start of {month}",
            data=_gauges_and_seasons(tested.cases.gauge.nunique(), years[0], years[-1]),
            month=name_of_month(season.calendar, int(season.issue(season.year)) % 12 + 1),
        )
    verdict = without_advice(outlook.verdict(tested))
    maps = {}
    if isinstance(skill := outputs.get("SKILL"), Table):
        maps["SKILL"] = with_style(
            skill,
            title=phrase("Skill (RPSS; 1 is perfect)"),
            subject=phrase("Skill of past forecasts of the rain of {months}", months=months),
            class_names=skill_class_names(skill.style["levels"]),
            data=data,
            reliability=sentences(verdict, phrase("One gauge's skill is partly luck, so go by the broad pattern.")),
            note=phrase("A skill of 0.2 means 20% less error than forecasting the usual climate every year."),
        )
    if years and "HINDCASTS" in outputs:
        by_year = tested.cases.groupby("year")
        maps["HINDCASTS"] = with_style(
            outputs["HINDCASTS"],
            title=phrase("Mean forecast at gauges (mm)"),
            subject=phrase("Past forecasts of the season's rain"),
            names={str(year): period_name(season.rule, year, to_come) for year in years},
            data=data,
            caution=advice(tested.standing),
            reliability={str(year): sentences(range_at_gauges(cases), verdict) for year, cases in by_year},
        )
    return maps
