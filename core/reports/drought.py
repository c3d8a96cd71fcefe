"""The drought bulletin, as a page and for print."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Union

import numpy as np
import pandas as pd

from ..drought.classes import SHARE_FIELDS
from ..drought.districts import Districts
from ..drought.events import drought_events
from ..drought.maps import DroughtMaps
from ..drought.monitor import OUT_OF_SERVICE, Monitor
from ..drought.recovery import HORIZONS
from ..messages import counted
from ..progress import Progress
from ..results import Document
from . import drought_figures as figures
from .drought_summary import chance_words
from .page import GAUGE_COLUMNS, Page, png
from .printed import PrintedPages

_PRINT_DPI = 200
_MOST_GAUGES_PRINTED = 120
_MOST_EVENTS = 5
_MOST_SCALE_COLUMNS = 8
_NO_BREAK = "\u00a0"
_DISTRICT = {"region": ("District", "")}
_Pages = Union[Page, PrintedPages]


class Bulletin:
    """The figures are drawn once, for both forms.

    Parameters:
        areas, gauges: The `area_frame`, and the `gauge_frame` with each gauge's id and name.
        title: The user's own, if any.
        lead: The `summary`.
    """

    def __init__(
        self,
        state: Monitor,
        districts: Districts,
        maps: DroughtMaps,
        *,
        areas: pd.DataFrame,
        gauges: pd.DataFrame,
        title: str | None,
        lead: str,
        progress: Progress,
    ) -> None:
        self._state = state
        self._districts = districts
        self._gauges = gauges[gauges.status != OUT_OF_SERVICE].sort_values("spi")
        self._title = f"{title or 'Drought bulletin'}, {state.timeline.name(state.row)}"
        self._lead = lead
        self._progress = progress.cancel_only()
        driest_first = areas.iloc[:-1].sort_values(["spi", "percent_of_normal"])
        self._areas = pd.concat([areas.iloc[-1:], driest_first])

        frame = figures.MapFrame(maps.spi, districts)
        drawings = {
            "leading": lambda: figures.leading_map(state, maps, frame),
            "scales": lambda: figures.scale_maps(state, maps, frame),
            "percent": lambda: figures.percent_maps(state, maps, frame),
            "series": lambda: figures.region_series(state, districts),
        }
        if len(driest_first):
            order = driest_first.index.to_numpy()[: figures.MOST_STRIPS]
            drawings["strips"] = lambda: figures.district_strips(state, districts, order)
        self._pictures = {name: png(drawings[name](), _PRINT_DPI) for name in progress.over(list(drawings))}

    def page(self, notes: Sequence[str]) -> Document:
        """As one HTML file, which also lists the gauges."""
        page = Page(self._title, self._lead, self._progress)
        self._write(page, notes)
        columns, colours = self._gauge_columns()
        page.table(
            self._gauges, columns, appendix=f"The {counted(len(self._gauges), 'gauge')} in service", colours=colours
        )
        return page.document()

    def pdf(self, notes: Sequence[str]) -> bytes:
        """On A4 pages. The gauges are listed if two pages hold them."""
        pages = PrintedPages(self._title, self._lead, self._progress)
        self._write(pages, notes)
        if len(self._gauges) <= _MOST_GAUGES_PRINTED:
            columns, colours = self._gauge_columns()
            pages.heading("The gauges in service")
            pages.table(self._gauges, columns, colours=colours)
        return pages.pdf()

    def _gauge_columns(self) -> tuple[dict[str, tuple[str, str]], dict[str, list[str]]]:
        columns = GAUGE_COLUMNS | {
            "status": ("This month", ""),
            "reference": ("Reference", ""),
            "own_years": ("Own years", ".0f"),
            "rain_mm": (f"Rain of {self._state.leading.name} (mm)", ",.0f"),
            "percent_of_normal": ("% of normal", ".0f"),
        }
        spi_columns, colours = self._spi_columns(self._gauges)
        return columns | spi_columns, colours

    def _write(self, page: _Pages, notes: Sequence[str]) -> None:
        self._maps(page, notes)
        self._district_tables(page)
        self._outlook(page)
        self._history(page)
        page.heading("How to read this")
        page.text(
            "The standardized precipitation index (SPI) sets the rain of some months against the same months of "
            f"{self._state.timeline.reference_words}. Zero is the median, and normal is the mean. Drought means "
            "moderately dry or worse: an SPI of -1 or less, which comes one year in six. Severe drought or worse comes "
            "one year in 15, and extreme drought one in 44. No record can tell rarer than ±3.09, where the index "
            "stops. It knows only rain, and not evaporation, rivers or reservoirs. Between gauges the map sets "
            "an estimate against the same place's estimates of other years, and can miss what is local."
        )
        page.log(notes)

    def _maps(self, page: _Pages, notes: Sequence[str]) -> None:
        state = self._state
        period = state.period_name(state.leading)
        page.picture(
            self._pictures["leading"],
            f"The rain of {period} against {state.timeline.reference_words}, as SPI. Each gauge has the colour of its "
            "own class.",
        )
        page.cautions(notes)
        page.heading("Shorter and longer periods")
        page.picture(
            self._pictures["scales"],
            f"SPI of the months up to {state.timeline.name(state.row)}. Short periods bear on soil and crops, and long "
            f"ones on rivers and groundwater. The year starts in {state.timeline.name(state.row - state.row % 12)}.",
        )
        page.picture(
            self._pictures["percent"],
            f"The rain of {period} as a percent of normal, and as a percentile: the years in a hundred that are drier.",
        )

    def _spi_columns(self, frame: pd.DataFrame) -> tuple[dict[str, tuple[str, str]], dict[str, list[str]]]:
        """A column for each scale, and the colours of its cells."""
        state = self._state
        shown = [state.scales[position] for position in figures.some_scales(state, _MOST_SCALE_COLUMNS)]
        columns = {f"spi_{scale.key}": (f"SPI {scale.months or 'year'}", ".2f") for scale in shown}
        return columns, {field: figures.class_colours_of(frame[field].to_numpy()) for field in columns}

    def _district_tables(self, page: _Pages) -> None:
        state = self._state
        areas = self._areas
        page.heading("Districts" if len(areas) > 1 else "The region")
        page.text(
            f"The class, rain and change are of {state.period_name(state.leading)}. Each index comes from the "
            "area's own mean rain, and a grey cell is normally rainless. SPI year is that of the year to date. The "
            "gauges are those inside that reported this month: an area with none rests on its neighbours'."
        )
        spi_columns, colours = self._spi_columns(areas)
        columns = _DISTRICT | {
            "drought_class": ("Class", ""),
            "rain_mm": ("Rain (mm)", ",.0f"),
            "percent_of_normal": ("% of normal", ".0f"),
            **spi_columns,
            "change_last_month": ("Change in a month", "+.2f"),
            "change_last_year": ("Change in a year", "+.2f"),
            "gauges": ("Gauges", "d"),
        }
        page.table(
            areas.assign(drought_class=areas.drought_class.str.replace(" ", _NO_BREAK)), columns, colours=colours
        )

        page.heading("Share of the area in each class")
        fields = list(SHARE_FIELDS if areas[SHARE_FIELDS[-1]].any() else SHARE_FIELDS[:-1])
        columns = _DISTRICT | {
            field: (field.removeprefix("share_").replace("_", " ").capitalize(), ".0%") for field in fields
        }
        columns |= {
            "drought_share": ("In drought now", ".0%"),
            "drought_share_last_month": ("A month ago", ".0%"),
            "drought_share_last_year": ("A year ago", ".0%"),
        }
        is_largest = areas[fields].to_numpy().argmax(axis=1) == np.arange(len(fields))[:, None]
        colours = {
            field: np.where(largest, colour, "").tolist()
            for field, largest, colour in zip(fields, is_largest, figures.CLASS_COLOURS)
        }
        page.text(
            f"These are shares of the map of {state.leading.name}, and the largest is coloured. A drought that "
            "covers all of a large area is rarer than one at any place in it, so the area can be in a worse class."
        )
        page.table(areas, columns, colours=colours)

    def _outlook(self, page: _Pages) -> None:
        state = self._state
        page.heading("What it would take to get back to normal")
        page.text(
            f"The rain needed is the shortfall of {state.period_name(state.leading)}, plus the normal rain of the "
            "coming months. Its chance comes from the reference years, allowing for dry months following dry ones, "
            "and uses no forecast. A drought event lasts until the SPI is back at zero, so it can go on in a district "
            "that is near normal. It is ranked by its severity so far, from 1 for the worst on record."
        )
        columns = _DISTRICT | {"shortfall": ("Shortfall (mm)", ",.0f")}
        for horizon in HORIZONS:
            columns |= {
                f"needed_{horizon}_mm": (f"Needed in {horizon} months (mm)", ",.0f"),
                f"usual_{horizon}_mm": ("Normal of those (mm)", ",.0f"),
                f"chance_{horizon}": ("Chance", "s"),
            }
        columns |= {"drought_start": ("Event since", ""), "rank": ("Its rank so far", "")}
        areas = self._areas
        chances = {
            f"chance_{horizon}": [
                chance_words(chance) if needed > 0 else None
                for needed, chance in zip(areas[f"needed_{horizon}_mm"], areas[f"chance_{horizon}"])
            ]
            for horizon in HORIZONS
        }
        ranks = [
            None if pd.isna(rank) else f"{rank} of {count}"
            for rank, count in zip(areas.drought_rank, areas.event_count)
        ]
        page.table(areas.assign(shortfall=areas.normal_mm - areas.rain_mm, rank=ranks, **chances), columns)

    def _history(self, page: _Pages) -> None:
        state = self._state
        page.heading("The record")
        page.picture(self._pictures["series"], f"The whole region's SPI of {state.leading.name}, month by month.")
        events = drought_events(self._districts.history.series(state.leading).spi[: state.row + 1, -1])
        shown = [event for event in events if event.rank <= _MOST_EVENTS or event.last == state.row]
        if shown:
            page.text(
                f"These are the worst of the region's {counted(len(events), 'drought event')}, and any that is "
                "under way. An event runs while the SPI is under zero, and must reach -1. Its severity is the sum of "
                "that SPI, without the sign."
            )
            rows = [
                event._asdict()
                | {
                    "first": state.timeline.name(event.first),
                    "last": "under way" if event.last == state.row else state.timeline.name(event.last),
                    "length": event.length,
                }
                for event in shown
            ]
            columns = {
                "first": ("From", ""),
                "last": ("To", ""),
                "length": ("Months", "d"),
                "severity": ("Severity", ".1f"),
                "lowest_spi": ("Lowest SPI", ".2f"),
                "rank": ("Rank", "d"),
            }
            page.table(pd.DataFrame(rows).sort_values("rank"), columns)
        if "strips" in self._pictures:
            is_cut = len(self._districts.regions) > figures.MOST_STRIPS
            which = f"the {figures.MOST_STRIPS} driest districts" if is_cut else "each district"
            page.picture(
                self._pictures["strips"],
                f"The class of {which} at {state.leading.name}, in recent years. White is unknown.",
            )
