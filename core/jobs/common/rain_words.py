"""What a map of the records says of itself: its quantity and period, and the gauges and years behind it."""

from __future__ import annotations

import numpy as np

from ...calendars import DAY, YearRule
from ...drought.gauge_rain import GaugeRain
from ...drought.rain_query import RainQuery
from ...errors import not_none
from ...messages import counted
from ...phrases import joined, phrase
from ...spatial.surface import Surface
from ...wording import day_name, from_to, gauges_and_years, name_of_month, season_name
from .map_words import MapWords

_NOTABLE_ESTIMATED_PERCENT = 0.5  # less would print as 0%


def rain_words(rain: GaugeRain, surface: Surface, query: RainQuery, rule: YearRule) -> MapWords:
    """The words for the surface's bands, which may be fewer than the gauges have."""
    rows = [rain.bands.index(band) for band in surface.bands]
    if query.is_normal:
        return _normal_words(rain, rows, query, rule)
    if query.dates:
        names = [from_to(*(day_name(rule.calendar, date) for date in query.dates))]
    else:
        names = [rain.band_names[row] for row in rows]
    data = [_dated_data(rain, row, name) for row, name in zip(rows, names)]
    name, subject = _quantity_words(rain, query, rule)
    return MapWords(name=name, subject=subject, band_names=names, data=data)


def _normal_words(rain: GaugeRain, rows: list[int], query: RainQuery, rule: YearRule) -> MapWords:
    years = from_to(*not_none(rain.normal_years))
    data = [_normal_data(rain, row, rule) for row in rows]
    if query.is_by_month:
        name = phrase("Normal monthly rain")
        months = [name_of_month(rule.calendar, int(rain.bands[row])) for row in rows]
        return MapWords(name=name, subject=joined([name, years]), band_names=months, data=data)
    season = season_name(rule, query.seasons(rule)[0])
    name = phrase("Normal rain of {season}", season=season) if season else phrase("Normal annual rain")
    return MapWords(name=name, subject=name, band_names=[years], data=data)


def _normal_data(rain: GaugeRain, row: int, rule: YearRule) -> str:
    """A gauge whose record lies outside the normal's years is counted apart."""
    has_normal = ~np.isnan(rain.columns["rain_mm"][row]) & rain.stations.located
    coverage = rain.columns["coverage_percent"][row][has_normal]
    observed = coverage > 0
    parts = [gauges_and_years(int(observed.sum()), rule, *not_none(rain.normal_years))]
    estimated_percent = 100 - coverage[observed].mean()
    if estimated_percent >= _NOTABLE_ESTIMATED_PERCENT:
        parts.append(phrase("with gaps ({percent:.0f}% of the time) estimated", percent=estimated_percent))
    if not observed.all():
        parts.append(phrase("and {count} more from their records of other years", count=int((~observed).sum())))
    return joined(parts)


def _dated_data(rain: GaugeRain, row: int, period: str) -> str:
    has_value = ~np.isnan(rain.columns[rain.field][row]) & rain.stations.located
    gauges = counted(int(has_value.sum()), "gauge")
    if "estimated_percent" in rain.columns and (gappy := (rain.columns["estimated_percent"][row][has_value] > 0).sum()):
        gauges = phrase("{gauges} ({count} with gaps estimated)", gauges=gauges, count=int(gappy))
    return joined([gauges, period])


def _quantity_words(rain: GaugeRain, query: RainQuery, rule: YearRule) -> tuple[str, str]:
    """The legend's heading, and the headline without its period."""
    if query.dates:
        start, end = query.dates
        duration = counted(int((end - start) / DAY) + 1, "day")
        total = phrase("Rain of {duration}", duration=duration)
    else:
        months = len(query.seasons(rule)[0])
        duration = counted(months, "month")
        usual_names = {1: phrase("Monthly rain"), 12: phrase("Annual rain")}
        total = usual_names.get(months, phrase("Rain of {duration}", duration=duration))
    if query.variable == "total":
        return total, total

    reference = from_to(*not_none(rain.normal_years))
    if query.variable == "spi":
        subject = phrase(
            "Standardized precipitation index (SPI) of {duration} (reference {reference})",
            duration=duration,
            reference=reference,
        )
        return phrase("SPI of {duration}", duration=duration), subject
    subject = phrase("{rain} as a percent of normal (reference {reference})", rain=total, reference=reference)
    return phrase("Percent of normal"), subject
