"""What the fields of Isohyet's own layers of points hold, in words and with their units."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from ...messages import counted
from ...phrases import phrase
from ...quantities import CHANCE, DEPTH, PERCENT, SPI, TREND, Quantity

NUMBER = Quantity("value", unit="", ramp="rain", decimals=2)  # whose name states any unit
_SKILL = replace(NUMBER, ramp="skill")


class Meaning(NamedTuple):
    """A field in words, without the unit of its quantity."""

    name: str
    quantity: Quantity = DEPTH


_OF_ANY_LAYER = {
    "rain_mm": Meaning(phrase("Rain")),
    "observed_mm": Meaning(phrase("Observed rain")),
    "normal_mm": Meaning(phrase("Normal rain")),
    "percent_of_normal": Meaning(phrase("Percent of normal"), PERCENT),
    "spi": Meaning(phrase("Standardized precipitation index (SPI)"), SPI),
    "mean_annual_mm": Meaning(phrase("Mean annual rain")),
    "sd_annual_mm": Meaning(phrase("Standard deviation of annual rain")),
    "min_annual_mm": Meaning(phrase("Rain of the driest year")),
    "max_annual_mm": Meaning(phrase("Rain of the wettest year")),
    "max_day_mm": Meaning(phrase("Rain of the wettest day")),
    "wet_days_a_year": Meaning(phrase("Wet days a year"), NUMBER),
    "cv": Meaning(phrase("Coefficient of variation"), NUMBER),
    "p01": Meaning(phrase("Chance of a wet day after a dry day"), CHANCE),
    "p11": Meaning(phrase("Chance of a wet day after a wet day"), CHANCE),
    "pw": Meaning(phrase("Share of days that are wet"), CHANCE),
    "mean_wet_mm": Meaning(phrase("Mean rain of a wet day")),
    "mean_total_mm": Meaning(phrase("Mean monthly rain of wet days")),
    "mean_days": Meaning(phrase("Mean length of a spell (days)"), NUMBER),
    "depth_mm": Meaning(phrase("Design rain")),
    "percent_per_decade": Meaning(phrase("Trend per decade"), TREND),
    "crpss": Meaning(phrase("Skill of the forecast (CRPSS)"), _SKILL),
    "rpss": Meaning(phrase("Skill of the forecast (RPSS)"), _SKILL),
}
_OF_DAILY_MODELS = {
    "shape": Meaning(phrase("Gamma shape of a wet day's rain"), NUMBER),
    "scale": Meaning(phrase("Gamma scale of a wet day's rain")),
}
_OF_FORECASTS = {
    "mean_mm": Meaning(phrase("Mean forecast rain")),
    "sd_mm": Meaning(phrase("Standard deviation of the forecast")),
    "percent_of_normal": Meaning(phrase("Forecast, percent of normal"), PERCENT),
    "depth_mm": Meaning(phrase("Chosen depth")),
    "p_below": Meaning(phrase("Chance of rain in the driest third"), CHANCE),
    "p_near": Meaning(phrase("Chance of rain in the middle third"), CHANCE),
    "p_above": Meaning(phrase("Chance of rain in the wettest third"), CHANCE),
    "p_below_normal": Meaning(phrase("Chance of less rain than normal"), CHANCE),
    "p_below_depth": Meaning(phrase("Chance of less rain than the chosen depth"), CHANCE),
}


def is_forecast(fields: Collection[str]) -> bool:
    """Whether a layer of ours with these fields holds a forecast."""
    return "origin_year" in fields


def own_meaning(field: str, fields: Collection[str], parameters: Mapping[str, Any]) -> Meaning | None:
    """Of a field in one of our layers, which has all these `fields` and was made with these `parameters`, if known."""
    known = _OF_ANY_LAYER | (_OF_DAILY_MODELS if "p01" in fields else {})
    if is_forecast(fields):
        known |= _OF_FORECASTS
        if found := re.fullmatch(r"p(\d\d)_mm", field):
            return Meaning(phrase("Forecast rain with a {chance}% chance of less", chance=int(found[1])))
    if found := re.fullmatch(r"spi_(\d+)", field):
        return Meaning(phrase("SPI of {duration}", duration=counted(int(found[1]), "month")), SPI)
    if found := re.fullmatch(r"percent_(\d+)", field):
        return Meaning(phrase("Percent of normal over {duration}", duration=counted(int(found[1]), "month")), PERCENT)
    return known.get(field) or _return_level(field, parameters)


def _return_level(field: str, parameters: Mapping[str, Any]) -> Meaning | None:
    """The fields of Regional frequency, such as wet_100_mm, and those of Assess risk, such as max_5d_100y_mm."""
    quantity = DEPTH
    if found := re.fullmatch(r"(wet|dry)_(?P<period>\d+)_mm", field):
        statistic = _frequency_statistic(parameters, is_dry=found[1] == "dry")
    elif found := re.fullmatch(r"max_(\d+)d_(?P<period>\d+)y_mm", field):
        statistic = phrase("Greatest rain of {duration}", duration=counted(int(found[1]), "day"))
    elif found := re.fullmatch(r"\w+_(\d+)yr_(?P<period>\d+)y_mm", field):
        statistic = phrase("Mean annual rain in a drought of {duration}", duration=counted(int(found[1]), "year"))
    elif found := re.fullmatch(r"dry_spell_(?P<period>\d+)y_days", field):
        statistic = phrase("Longest dry spell (days)")
        quantity = NUMBER
    else:
        return None
    name = phrase("{statistic}, once in {period}", statistic=statistic, period=counted(int(found["period"]), "year"))
    return Meaning(name, quantity)


def _frequency_statistic(parameters: Mapping[str, Any], *, is_dry: bool) -> str:
    if parameters.get("VARIABLE") == "maximum":
        return phrase("Greatest rain of {duration}", duration=counted(int(parameters.get("DAYS", 1)), "day"))
    if parameters.get("VARIABLE") == "total" and not parameters.get("MONTHS"):
        return phrase("Rain of a dry year") if is_dry else phrase("Rain of a wet year")
    return phrase("Low rain") if is_dry else phrase("High rain")


def plain_meaning(field: str) -> Meaning:
    """Of any other field: its own name, and no unit unless that name ends in _mm."""
    return Meaning(field, DEPTH if field.lower().endswith("_mm") else NUMBER)
