"""The drought bulletin, as a page and for print, in the current language."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Union

import numpy as np
import pandas as pd

from ..drought.classes import ALL_NAMES, SHARE_FIELDS, class_phrase
from ..drought.dates import Dates
from ..drought.districts import Districts
from ..drought.events import drought_events
from ..drought.maps import DroughtMaps
from ..drought.monitor import ESTIMATED, OUT_OF_SERVICE, REPORTED, Monitor
from ..drought.recovery import HORIZONS
from ..drought.validation import MapError
from ..language import ENGLISH, PERSIAN, current_language
from ..messages import counted
from ..phrases import capitalised, joined, phrase
from ..progress import Progress
from ..results import Document
from . import drought_figures as figures
from .drought_summary import chance_words, summary
from .page import GAUGE_COLUMNS, Page, png
from .printed import PrintedPages

_PRINT_DPI = 200
_MOST_GAUGES_PRINTED = 120
_MOST_EVENTS = 5
_MOST_SCALE_COLUMNS = 8
_DISTRICT = {"region": (phrase("District"), "")}
_STATUS_WORDS = {REPORTED: phrase("reported"), ESTIMATED: phrase("estimated")}
_REFERENCE_WORDS = {"own": phrase("own"), "network": phrase("network")}
_Pages = Union[Page, PrintedPages]
_Columns = dict[str, tuple[str, str]]


def _with_words(frame: pd.DataFrame, **columns: Sequence[str | None]) -> pd.DataFrame:
    """With columns of phrases, which pandas would otherwise keep as plain text."""
    return frame.assign(**{name: pd.Series(list(words), frame.index, dtype=object) for name, words in columns.items()})


class Bulletin:
    """The figures are drawn once, for both forms.

    Parameters:
        areas, gauges: The `area_frame`, and the `gauge_frame` with each gauge's id and name.
        error: That of the map of the leading scale.
        title: The user's own, if any.
    """

    def __init__(
        self,
        state: Monitor,
        districts: Districts,
        maps: DroughtMaps,
        *,
        areas: pd.DataFrame,
        gauges: pd.DataFrame,
        error: MapError,
        title: str | None,
        progress: Progress,
    ) -> None:
        self._state = state
        self._districts = districts
        self._error = error
        self._progress = progress.cancel_only()
        dates = self._dates = Dates.for_reader(state.timeline, reads_hijri=current_language() == PERSIAN)
        self._period = dates.period(state.leading, state.row)
        self._title = joined([title or phrase("Drought bulletin"), dates.month(state.row)])
        self._lead = summary(state, districts, areas, dates)

        gauges = gauges[gauges.status != OUT_OF_SERVICE].sort_values("spi")
        self._gauges = _with_words(
            gauges,
            status=[_STATUS_WORDS[status] for status in gauges.status],
            reference=[_REFERENCE_WORDS[reference] for reference in gauges.reference],
        )
        areas = _with_words(areas, region=districts.names_in_words)
        driest_first = areas.iloc[:-1].sort_values(["spi", "percent_of_normal"])
        self._areas = pd.concat([areas.iloc[-1:], driest_first])

        frame = figures.MapFrame(maps.spi, districts)
        drawings = {
            "leading": lambda: figures.leading_map(state, maps, frame),
            "scales": lambda: figures.scale_maps(state, maps, frame),
            "percent": lambda: figures.percent_maps(state, maps, frame),
            "series": lambda: figures.region_series(state, districts, dates),
        }
        if len(driest_first):
            order = driest_first.index.to_numpy()[: figures.MOST_STRIPS]
            drawings["strips"] = lambda: figures.district_strips(state, districts, order, dates)
        self._pictures = {name: png(drawings[name](), _PRINT_DPI) for name in progress.over(list(drawings))}

    def page(self, notes: Sequence[str]) -> Document:
        """As one HTML file, which also lists the gauges."""
        page = Page(self._title, self._lead, self._progress, translatable=True)
        self._write(page, notes)
        columns, colours = self._gauge_columns()
        title = phrase("The {gauges} in service", gauges=counted(len(self._gauges), "gauge"))
        page.table(self._gauges, columns, appendix=title, colours=colours)
        return page.document()

    def pdf(self, notes: Sequence[str]) -> bytes:
        """On A4 pages, with a place to sign. The gauges are listed if two pages hold them."""
        pages = PrintedPages(self._title, self._lead, self._progress, translatable=True)
        self._write(pages, notes)
        pages.places_to_sign()
        if len(self._gauges) <= _MOST_GAUGES_PRINTED:
            columns, colours = self._gauge_columns()
            pages.heading(phrase("The gauges in service"))
            pages.table(self._gauges, columns, colours=colours)
        return pages.pdf()

    def _gauge_columns(self) -> tuple[_Columns, dict[str, list[str]]]:
        columns = GAUGE_COLUMNS | {
            "status": (phrase("This month"), ""),
            "reference": (phrase("Reference"), ""),
            "own_years": (phrase("Own years"), ".0f"),
            "rain_mm": (phrase("Rain of {months} (mm)", months=self._state.leading.name), ",.0f"),
            "percent_of_normal": (phrase("% of normal"), ".0f"),
        }
        spi_columns, colours = self._spi_columns(self._gauges)
        return columns | spi_columns, colours

    def _write(self, page: _Pages, notes: Sequence[str]) -> None:
        self._maps(page, notes)
        self._district_tables(page)
        self._outlook(page)
        self._history(page)
        self._how_to_read(page)
        page.log(notes)

    def _how_to_read(self, page: _Pages) -> None:
        page.heading(phrase("How to read this"))
        page.text(
            phrase(
                "The standardized precipitation index (SPI) sets the rain of some months against the same months of "
                "{reference}. Zero is the median, and normal is the mean. Drought means moderately dry or worse: an "
                "SPI of -1 or less, which comes one year in six. Severe drought or worse comes one year in 15, and "
                "extreme drought one in 44. No record can tell rarer than ±3.09, where the index stops. It knows only "
                "rain, and not evaporation, rivers or reservoirs. Between gauges the map sets an estimate against the "
                "same place's estimates of other years, and can miss what is local.",
                reference=self._dates.reference,
            )
        )
        if self._dates.in_hijri_days:
            page.text(
                phrase(
                    "The sums are of Gregorian months, which are given by their Solar Hijri days. With daily records, "
                    "ask for a month such as 1403-01 to have sums of Solar Hijri months."
                )
            )
        if current_language() != ENGLISH:
            page.text(phrase("This bulletin's words were translated from English by a language model."))

    def _maps(self, page: _Pages, notes: Sequence[str]) -> None:
        state = self._state
        what = phrase(
            "The rain of {period} against {reference}, as SPI. Each gauge has the colour of its own class.",
            period=self._period,
            reference=self._dates.reference,
        )
        page.picture(self._pictures["leading"], joined([what, self._error.in_words("spi")], " "))
        page.cautions(notes)
        page.heading(phrase("Shorter and longer periods"))
        caption = phrase(
            "SPI of the months up to {end}. Short periods bear on soil and crops, and long ones on rivers and "
            "groundwater. The year starts in {start}.",
            end=self._dates.end(state.row),
            start=self._dates.start(state.row - state.row % 12),
        )
        page.picture(self._pictures["scales"], caption)
        caption = phrase(
            "The rain of {period} as a percent of normal, and as a percentile: the years in a hundred that are drier.",
            period=self._period,
        )
        page.picture(self._pictures["percent"], caption)

    def _spi_columns(self, frame: pd.DataFrame) -> tuple[_Columns, dict[str, list[str]]]:
        """A column for each scale, and the colours of its cells."""
        state = self._state
        shown = [state.scales[position] for position in figures.some_scales(state, _MOST_SCALE_COLUMNS)]
        titles = [f"SPI {scale.months}" if scale.months else phrase("SPI year") for scale in shown]
        columns = {f"spi_{scale.key}": (title, ".2f") for scale, title in zip(shown, titles)}
        return columns, {field: figures.class_colours_of(frame[field].to_numpy()) for field in columns}

    def _district_tables(self, page: _Pages) -> None:
        areas = self._areas
        page.heading(phrase("Districts") if len(areas) > 1 else phrase("The region"))
        page.text(
            phrase(
                "The class, rain and change are of {period}. Each index comes from the area's own mean rain, and a "
                "grey cell is normally rainless. SPI year is that of the year to date. The gauges are those inside "
                "that reported this month: an area with none rests on its neighbours'.",
                period=self._period,
            )
        )
        spi_columns, colours = self._spi_columns(areas)
        columns = _DISTRICT | {
            "drought_class": (phrase("Class"), ""),
            "rain_mm": (phrase("Rain (mm)"), ",.0f"),
            "percent_of_normal": (phrase("% of normal"), ".0f"),
            **spi_columns,
            "change_last_month": (phrase("Change in a month"), "+.2f"),
            "change_last_year": (phrase("Change in a year"), "+.2f"),
            "gauges": (phrase("Gauges"), "d"),
        }
        classes = [class_phrase(name) for name in areas.drought_class]
        page.table(_with_words(areas, drought_class=classes), columns, colours=colours)

        page.heading(phrase("Share of the area in each class"))
        fields = list(SHARE_FIELDS if areas[SHARE_FIELDS[-1]].any() else SHARE_FIELDS[:-1])
        columns = _DISTRICT | {
            field: (capitalised(class_phrase(name)), ".0%") for field, name in zip(fields, ALL_NAMES)
        }
        columns |= {
            "drought_share": (phrase("In drought now"), ".0%"),
            "drought_share_last_month": (phrase("A month ago"), ".0%"),
            "drought_share_last_year": (phrase("A year ago"), ".0%"),
        }
        is_largest = areas[fields].to_numpy().argmax(axis=1) == np.arange(len(fields))[:, None]
        colours = {
            field: np.where(largest, colour, "").tolist()
            for field, largest, colour in zip(fields, is_largest, figures.CLASS_COLOURS)
        }
        page.text(
            phrase(
                "These are shares of the map of {months}, and the largest is coloured. A drought that covers all of a "
                "large area is rarer than one at any place in it, so the area can be in a worse class.",
                months=self._state.leading.name,
            )
        )
        page.table(areas, columns, colours=colours)

    def _outlook(self, page: _Pages) -> None:
        page.heading(phrase("What it would take to get back to normal"))
        page.text(
            phrase(
                "The rain needed is the shortfall of {period}, plus the normal rain of the coming months. Its chance "
                "comes from the reference years, allowing for dry months following dry ones, and uses no forecast. A "
                "drought event lasts until the SPI is back at zero, so it can go on in a district that is near "
                "normal. It is ranked by its severity so far, from 1 for the worst on record.",
                period=self._period,
            )
        )
        columns = _DISTRICT | {"shortfall": (phrase("Shortfall (mm)"), ",.0f")}
        for horizon in HORIZONS:
            columns |= {
                f"needed_{horizon}_mm": (phrase("Needed in {count} months (mm)", count=horizon), ",.0f"),
                f"usual_{horizon}_mm": (phrase("Normal of those (mm)"), ",.0f"),
                f"chance_{horizon}": (phrase("Chance"), ""),
            }
        columns |= {"start": (phrase("Event since"), ""), "rank": (phrase("Its rank so far"), "")}
        areas = self._areas
        words = {
            f"chance_{horizon}": [
                chance_words(chance) if needed > 0 else None
                for needed, chance in zip(areas[f"needed_{horizon}_mm"], areas[f"chance_{horizon}"])
            ]
            for horizon in HORIZONS
        }
        words["start"] = [
            None if pd.isna(months) else self._dates.start(self._state.row + 1 - months)
            for months in areas.drought_months
        ]
        words["rank"] = [
            None if pd.isna(rank) else phrase("{rank} of {count}", rank=rank, count=count)
            for rank, count in zip(areas.drought_rank, areas.event_count)
        ]
        page.table(_with_words(areas.assign(shortfall=areas.normal_mm - areas.rain_mm), **words), columns)

    def _history(self, page: _Pages) -> None:
        state = self._state
        months = state.leading.name
        page.heading(phrase("The record"))
        page.picture(
            self._pictures["series"], phrase("The whole region's SPI of {months}, month by month.", months=months)
        )
        self._worst_events(page)
        if "strips" in self._pictures:
            which = phrase("each district")
            if len(self._districts.regions) > figures.MOST_STRIPS:
                which = phrase("the {count} driest districts", count=figures.MOST_STRIPS)
            caption = phrase(
                "The class of {which} at {months}, in recent years. White is unknown.", which=which, months=months
            )
            page.picture(self._pictures["strips"], caption)

    def _worst_events(self, page: _Pages) -> None:
        state = self._state
        events = drought_events(self._districts.history.series(state.leading).spi[: state.row + 1, -1])
        shown = [event for event in events if event.rank <= _MOST_EVENTS or event.last == state.row]
        if not shown:
            return
        page.text(
            phrase(
                "These are the worst of the region's {events}, and any that is under way. An event runs while the SPI "
                "is under zero, and must reach -1. Its severity is the sum of that SPI, without the sign.",
                events=counted(len(events), "drought event"),
            )
        )
        table = _with_words(
            pd.DataFrame([event._asdict() | {"length": event.length} for event in shown]),
            first=[self._dates.start(event.first) for event in shown],
            last=[phrase("under way") if event.last == state.row else self._dates.end(event.last) for event in shown],
        )
        columns = {
            "first": (phrase("From"), ""),
            "last": (phrase("To"), ""),
            "length": (phrase("Months"), "d"),
            "severity": (phrase("Severity"), ".1f"),
            "lowest_spi": (phrase("Lowest SPI"), ".2f"),
            "rank": (phrase("Rank"), "d"),
        }
        page.table(table.sort_values("rank"), columns)
