"""What the maps of a forecast say of themselves: what they show, when it was issued, its range and its skill."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from ...annual.forecast import PERCENTILES
from ...annual.verification import Standing
from ...messages import all_of, listing
from ...phrases import joined, phrase
from ...results import Document, Output, Raster, Table
from ...spatial.surface import Surface
from .map_words import interpolation_error, interpolation_errors, method_name, sentences

_MEAN_MAPS = ("RASTER", "BANDS", "ISOHYETS")
_OF_THE_MAPPING = ("ERROR", "CROSS_VALIDATION")
_MOST_SOURCES_NAMED = 6
_ADVICE = {
    "no_better": phrase("Taken as a whole, this map is no better than the normal."),
    "unproven": phrase("Taken as a whole, this map may be no better than the normal."),
    "worse": phrase("The normal is a better guide than this map."),
}


def skill_class_names(levels: Sequence[float]) -> list[str]:
    """A name for each class of a map of skill, whose middle class holds zero."""
    worse = [phrase("worse than the normal") for level in levels if level < 0]
    better = [phrase("better than the normal") for level in levels if level > 0]
    return [*worse, phrase("no better than the normal"), *better]


def advice(standing: Standing) -> str:
    """What a reader should make of a map whose skill stands so. It is empty where the verdict says it all."""
    return _ADVICE.get(standing, "")


def issue_line(data: str, *, issued: str, sources: Sequence[str]) -> str:
    """A forecast's line on its data: the gauges and years, the date of issue, and what it knew on that date."""
    if not sources:
        return phrase("{data}; issued at {date} from the climate alone", data=data, date=issued)
    named = all_of(sources) if len(sources) <= _MOST_SOURCES_NAMED else listing(sources, _MOST_SOURCES_NAMED)
    return phrase("{data}; issued at {date} from {sources}", data=data, date=issued, sources=named)


def predictor_name(name: str) -> str:
    """A column's title alone, such as ANOM, would tell a map's reader nothing."""
    return phrase("the predictor {name}", name=name)


def range_at_gauges(table: pd.DataFrame) -> str:
    """The mean forecast and the 90% range of the gauges in one year's rows, as percents of their normals."""
    if not table.normal_mm.sum() > 0:
        return ""
    return phrase(
        "At an average gauge the forecast is {mean:.0f}% of normal, with a 90% range of {low:.0f} to {high:.0f}%.",
        **_percents_of_normal(table),
    )


def range_in_districts(table: pd.DataFrame) -> str:
    """As `range_at_gauges`, for districts."""
    if not table.normal_mm.sum() > 0:
        return ""
    return phrase(
        "In an average district the forecast is {mean:.0f}% of normal, with a 90% range of {low:.0f} to {high:.0f}%.",
        **_percents_of_normal(table),
    )


def _percents_of_normal(table: pd.DataFrame) -> dict[str, float]:
    """Ratios of sums, so that a place with next to no rain does not decide them."""
    columns = {"mean": table.mean_mm, "low": table.p05_mm, "high": table.p95_mm}
    return {name: 100 * depths.sum() / table.normal_mm.sum() for name, depths in columns.items()}


def with_style(output: Output, **style: Any) -> Output:
    """A styled output with these keys added or replaced."""
    return output if isinstance(output, Document) else replace(output, style=output.style | style)


@dataclass(frozen=True)
class ForecastWords:
    """The words that the maps of one forecast share. Every text is a phrase.

    Attributes:
        period: All that is forecast, such as "October 2024 to September 2026".
        years: Each year's period in words, by the year's number as text.
        normal_years: The years that the normals and the thirds come from.
        data: As `issue_line` gives it.
        reliability: The range and the skill, by year.
        cautions: What to make of a map without skill, by year; else empty.
        observed: The months of the period whose rain is known already, if any.
        depth: The depth of concern (mm).
    """

    period: str
    years: Mapping[str, str]
    normal_years: str
    data: str
    reliability: Mapping[str, str]
    cautions: Mapping[str, str]
    observed: str
    depth: float | None

    def on(self, outputs: Mapping[str, Output], surface: Surface | None) -> dict[str, Output]:
        """The outputs of a forecast with their words. `surface` is its kriged mean, if there is one."""
        captions = self._captions() | (self._captions_of_kriging(surface) if surface else {})
        worded = dict(outputs)
        for name in captions.keys() & outputs.keys():
            names = self._names(outputs[name])
            reliability = {group: self.reliability[group.split()[0]] for group in names}
            shared = {"names": names, "data": self.data, "reliability": _one_if_alike(reliability)}
            if name not in _OF_THE_MAPPING:
                shared["caution"] = _one_if_alike({group: self.cautions[group.split()[0]] for group in names})
            worded[name] = with_style(outputs[name], **shared | captions[name])
        return worded

    def _names(self, output: Output) -> dict[str, str]:
        """Each year in words; or each band such as `2025 p05`, if the output has those."""
        if isinstance(output, Raster):
            groups = list(output.bands)
        elif isinstance(output, Table) and "band" in output.frame:
            groups = list(dict.fromkeys(output.frame["band"]))
        else:
            groups = list(self.years)
        meanings = {f"p{percent:02d}": phrase("{percent}% chance of less", percent=percent) for percent in PERCENTILES}
        meanings |= {
            "p_below": phrase("chance of the driest third"),
            "p_near": phrase("chance of the middle third"),
            "p_above": phrase("chance of the wettest third"),
            "p_below_depth": phrase("chance of under {depth:,g} mm", depth=self.depth or 0),
        }
        names = {}
        for group in groups:
            year, _, band = group.partition(" ")
            names[group] = self.years[year]
            if band:  # the subject names a lone year
                names[group] = joined([self.years[year], meanings[band]]) if len(self.years) > 1 else meanings[band]
        return names

    def _captions(self) -> dict[str, dict[str, Any]]:
        period = self.period
        if self.observed:
            period = phrase("{period} ({months} already observed)", period=period, months=self.observed)
        mean = {"subject": phrase("Forecast rain for {period}", period=period)}
        likeliest = {
            "title": phrase("Likeliest third, and its chance"),
            "subject": phrase("Rain outlook for {period}: drier or wetter than normal", period=period),
            "note": phrase(
                "Below, near and above normal are the driest, middle and wettest third of the local seasons of "
                "{years}. The colour gives the likeliest, and the other two remain possible. Where none reaches 40%, "
                "or there is no skill, expect the usual climate.",
                years=self.normal_years,
            ),
        }
        quantiles = {"subject": phrase("Range of the forecast rain for {period}", period=period)}
        chances = {
            "subject": phrase("Rain outlook for {period}", period=period),
            "note": phrase(
                "The thirds are those of the local climate in {years}. A forecast that knows nothing gives each a "
                "chance of 0.33.",
                years=self.normal_years,
            ),
        }
        percent = {
            "subject": phrase(
                "Forecast rain for {period}, as a percent of the normal of {years}",
                period=period,
                years=self.normal_years,
            )
        }
        quantile_note = phrase("The depths include the error of the map between the gauges.")
        return {
            "OUTPUT": mean | {"title": phrase("Mean forecast at gauges (mm)")},
            "RASTER": mean,
            "BANDS": mean,
            "ISOHYETS": mean,
            "LIKELIEST": likeliest,
            "QUANTILES": quantiles | {"title": phrase("Forecast rain at this chance (mm)"), "note": quantile_note},
            "QUANTILE_CONTOURS": quantiles | {"title": phrase("Isohyets at this chance (mm)"), "note": quantile_note},
            "CHANCES": chances | {"title": phrase("Chance (0 to 1)")},
            "CHANCE_CONTOURS": chances | {"title": phrase("Contours of the chance (0 to 1)")},
            "PERCENT_OF_NORMAL": percent | {"title": phrase("Mean forecast (% of normal)")},
            "PERCENT_CONTOURS": percent | {"title": phrase("Contours of the forecast (% of normal)")},
        }

    def of_likeliest(self, output: Output, **words: str) -> Output:
        """Points or districts in the classes of the likeliest third, with the words of that map but for these."""
        return with_style(self.on({"LIKELIEST": output}, None)["LIKELIEST"], **words)

    def _captions_of_kriging(self, surface: Surface) -> dict[str, dict[str, Any]]:
        method = phrase("{method}.", method=method_name(surface))
        note = sentences(method, interpolation_error(surface.fits[0]))
        captions = {name: words | {"note": note} for name, words in self._captions().items() if name in _MEAN_MAPS}
        of_error = {
            "reliability": interpolation_errors(surface),
            "note": phrase("This is the error of the mapping alone. That of the forecast itself comes on top of it."),
        }
        error = phrase("Error of mapping the forecast rain for {period} between the gauges", period=self.period)
        left_out = phrase("Forecast rain for {period}: error at each gauge when it is left out", period=self.period)
        return captions | {
            "ERROR": of_error | {"subject": error},
            "CROSS_VALIDATION": of_error | {"subject": left_out, "title": phrase("Mapped minus the gauge's own (mm)")},
        }

    def on_what_fell(
        self, outputs: Mapping[str, Output], *, reporting: Sequence[int], gauges: int
    ) -> dict[str, Output]:
        """With the words of OBSERVED and DIFFERENCE. `reporting` counts, by band, the `gauges` that have a total."""
        years = dict(list(self.years.items())[: len(reporting)])
        period = self.period if len(years) == len(self.years) else listing(years.values())
        data = {
            year: phrase(
                "{count:,} of the forecast's {gauges:,} gauges have a total for {period}",
                count=count,
                gauges=gauges,
                period=years[year],
            )
            for year, count in zip(years, reporting)
        }
        kriging = phrase(
            "Any gauge with no total was estimated from the others. The totals are kriged as the forecast was, and the "
            "error of that between the gauges was not checked."
        )
        captions: dict[str, dict[str, Any]] = {
            "OBSERVED": {
                "title": phrase("Observed rain (mm)"),
                "subject": phrase("Observed rain in {period}", period=period),
                "data": _one_if_alike(data),
                "reliability": kriging,
            },
            "DIFFERENCE": {
                "title": phrase("Forecast minus observed (mm)"),
                "subject": phrase("Forecast minus observed rain in {period}", period=period),
                "data": _one_if_alike({year: joined([self.data, text], "; ") for year, text in data.items()}),
                "reliability": _one_if_alike({year: self.reliability[year] for year in years}),
                "note": sentences(phrase("Above zero, less fell than was forecast."), kriging),
            },
        }
        worded = {
            name: with_style(outputs[name], names=years, **captions[name]) for name in captions if name in outputs
        }
        return dict(outputs) | worded


def _one_if_alike(texts: Mapping[str, str]) -> str | Mapping[str, str]:
    return next(iter(texts.values())) if len(set(texts.values())) == 1 else texts
