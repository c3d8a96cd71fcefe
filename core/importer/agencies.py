"""What is known of agencies and programs, as data. The readers are general; an entry only settles what they would
otherwise have to ask. A file is recognised by its content, never by its name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from .vocabulary import plain

UNIT_VARIES = "varies"  # the agency hands out several units without saying which
_TITLES_SEARCHED = 200


@dataclass(frozen=True)
class Agency:
    """How an agency's tables are recognised, and what they leave unsaid."""

    name: str = ""
    titles: tuple[str, ...] = ()  # patterns that must each match a title, in the form that `plain` gives
    first_cell: str = ""  # a pattern that some cell of the first row must match
    columns: dict[str, str] = field(default_factory=dict)  # a pattern for the title that plays each role
    unit: str | None = None  # a key of `units.UNITS`, or UNIT_VARIES
    missing: tuple[str, ...] = ()  # its codes for missing
    dry: tuple[str, ...] = ()  # its codes for a trace or no rain
    doubtful_flags: str = ""  # a pattern
    date_order: str = "auto"
    is_model: bool = False  # a model's weather file: daily and Gregorian in any year, with no large codes
    daily_means: str = ""  # a pattern for the quantities whose monthly values are millimetres a day

    def is_daily_mean(self, quantity: str) -> bool:
        """Whether the agency gives this quantity in millimetres a day, also for a month."""
        return bool(self.daily_means and re.fullmatch(self.daily_means, plain(quantity)))


@dataclass(frozen=True)
class TextFormat:
    """A text format that has no row of titles."""

    signature: str  # a pattern for the start of the file
    agency: Agency
    titles: tuple[str, ...]  # those that repeat along a line hold {}; an empty one is not read
    widths: tuple[int, ...] = ()  # none: cells are parted by `separator`
    repeating: int = 0  # how many of the last columns repeat to the end of the line
    separator: str = " "
    lead_lines: int = 0  # before the values; the first is free text
    gauge_names: str = ""  # a pattern whose group lists the repeating columns' gauges
    wanted_lines: str = ""  # a pattern; other lines are about other things
    other_suffixes: tuple[str, ...] = ()  # of files in the same format that are not rain
    refusal: str = ""  # why such a file cannot be read, if it cannot


NO_AGENCY = Agency()
_GHCN_ID = r"[A-Z]{2}[0-9A-Z][0-9A-Z_-]{8}"
_GHCN = Agency("NOAA GHCN-Daily", unit="tenth_mm", missing=("-9999",), doubtful_flags=r"[A-Z]?[DGIKMNRSXZ]")
_SWAT = Agency("SWAT", unit="mm", missing=("-99",), is_model=True)
_SWAT_PLUS_LEAD = r"(?i).*\n\s*nbyr\s+tstep\s+lat\w*\s+lon\w*\s+elev\w*.*\n.*\n"
_SWAT_PLUS_OTHERS = (".tmp", ".tem", ".slr", ".hmd", ".wnd", ".pet")

# The first that fits is taken, here and among the agencies.
TEXT_FORMATS = (
    # GHCN-Daily's .dly: a line a month.
    TextFormat(
        signature=_GHCN_ID + r"\d{6}[A-Z][A-Z0-9*]{3}[ \d-]{4}\d",
        agency=_GHCN,
        titles=("station_id", "year", "month", "element", "day{}", "flag{}", ""),
        widths=(11, 4, 2, 4, 5, 2, 1),
        repeating=3,
        wanted_lines=r".{17}PRCP",
    ),
    # GHCN-Daily's file of a year.
    TextFormat(
        signature=_GHCN_ID + r",\d{8},[A-Z][A-Z0-9]{3},-?\d+,.?,.?,.?,",
        agency=_GHCN,
        titles=("station_id", "date", "element", "value", "", "flag", "", ""),
        separator=",",
    ),
    # GHCN-Daily's list of stations.
    TextFormat(
        signature=_GHCN_ID + r" [ \d-]{3}\.\d{4} [ \d-]{4}\.\d{4} [ \d-]{4}\.\d ",
        agency=_GHCN,
        titles=("station_id", "lat", "lon", "elevation", "", "name", ""),
        widths=(11, 9, 10, 7, 3, 31, 14),
    ),
    # SWAT+, with times of day.
    TextFormat(
        signature=_SWAT_PLUS_LEAD + r"\s*\d+[ \t]+\d+[ \t]+\S+[ \t]+\S",
        agency=_SWAT,
        titles=(),
        other_suffixes=_SWAT_PLUS_OTHERS,
        refusal="has more than year, day and rain in a line, as sub-daily SWAT+ files have. Sum it to days first.",
    ),
    # SWAT+.
    TextFormat(
        signature=_SWAT_PLUS_LEAD,
        agency=_SWAT,
        titles=("year", "day of year", "rain"),
        lead_lines=3,
        other_suffixes=_SWAT_PLUS_OTHERS,
    ),
    # SWAT 2012: a column a gauge.
    TextFormat(
        signature=r"(?i).*\nlati.*\nlong.*\nelev.*\n\d{4}[ \d]{3}[ \d-]{3}\.\d",
        agency=_SWAT,
        titles=("year", "day of year", "{}"),
        widths=(4, 3, 5),
        repeating=1,
        lead_lines=4,
        gauge_names=r"(?i)station\s+(.*)",
        other_suffixes=(".tmp",),
    ),
)

AGENCIES = (
    Agency("NOAA Global Summary of the Day", titles=("prcp", "frshtt"), unit="inch", missing=("99.99",)),
    Agency(
        "NOAA GHCN-Daily",
        titles=("id", "element", "data value", "q flag"),
        columns={"rain": "data value", "flag": "q flag"},
        unit="tenth_mm",
        doubtful_flags="[A-Z]",
    ),
    Agency(
        "NOAA Climate Data Online",
        titles=("station", "date", "prcp"),
        first_cell=f"(GHCND:)?{_GHCN_ID}",
        unit=UNIT_VARIES,
    ),
    Agency("ECA&D", titles=("souid", "rr", "q rr"), unit="tenth_mm", missing=("-9999",), doubtful_flags="1"),
    Agency("DWD", titles=("stations id", "mess datum", "rsk?"), unit="mm", missing=("-999",)),
    Agency("DWD", titles=("stations id", "mess datum beginn", "mo rr"), columns={"rain": "mo rr"}, unit="mm"),
    Agency("MeteoSwiss", titles=("rre150[dmy]0",), columns={"rain": "rre150[dmy]0"}, unit="mm"),
    Agency(
        "the Finnish Meteorological Institute",
        titles=("observation station", "precipitation amount mm"),
        columns={"id": "observation station"},
        dry=("-1",),
    ),
    Agency("KNMI", titles=("stn", "yyyymmdd", "rh|rd"), columns={"rain": "rh|rd"}, unit="tenth_mm", dry=("-1",)),
    Agency(
        "Météo-France",
        titles=("num poste", "aaaamm(jj)?", "rr"),
        columns={"flag": "qrr"},
        unit="mm",
        doubtful_flags="2",
    ),
    Agency("AEMET", titles=("indicativo", "fecha", "prec"), unit="mm", dry=("Ip",), missing=("Acum",)),
    Agency("AEMET", titles=("indicativo", "ano", "mes", "p1", "p31"), unit="tenth_mm", dry=("-3",), missing=("-4",)),
    Agency(
        "SMHI",
        titles=("representativt? (dygn|manad)", "nederbordsmangd"),
        columns={"date": "representativt? .*"},
        unit="mm",
    ),
    Agency(
        "the Bureau of Meteorology", titles=("product code", ".*station number"), columns={"id": ".*station number"}
    ),
    Agency(
        "ANA Hidroweb",
        titles=("estacao codigo", "nivel consistencia", "chuva01"),
        unit="mm",
        columns={"rank": "nivel consistencia"},
        doubtful_flags="[234]",
        date_order="day_first",
    ),
    Agency("FUNCEME", titles=("postos", "anos", "meses", "dia1"), unit="mm", missing=("999", "888")),
    Agency(
        "BMKG",
        titles=("tanggal", "rr|curah hujan.*"),
        unit="mm",
        missing=("9999",),
        dry=("8888",),
        date_order="day_first",
    ),
    Agency(
        "the China Meteorological Administration",
        titles=("区站号", "20 20时.*降水量.*"),
        unit="tenth_mm",
        columns={"rain": "20 20时.*降水量.*"},
        missing=("32766", "32744"),
        dry=("32700",),
    ),
    Agency("the Korea Meteorological Administration", titles=(plain("지점"), plain("일강수량(mm)")), dry=("blank",)),
    Agency("IRIMO", titles=("station id", "rrr24"), columns={"rain": "rrr24"}, unit="mm"),
    Agency("PAGASA", titles=("year", "month", "day", "rainfall", "tmax", "wind speed", "wind direction"), dry=("-1",)),
    Agency("Visual Crossing", titles=("name", "datetime", "precip", "precipcover"), columns={"id": "name"}),
    Agency("the World Bank", titles=("year", "statistics", "country", "iso3"), columns={"month": "statistics"}),
    Agency(
        "NASA POWER",
        titles=("year", "prectot(corr)?"),
        columns={"rain": "prectot(corr)?", "month": "mo|mm"},
        unit="mm",
        daily_means="prectot(corr)?",
    ),
    Agency("NASA POWER", titles=("parameter", "year", "jan", "ann"), daily_means="prectot(corr)?"),
)


def columns_matching(pattern: str, header: Sequence[str]) -> list[int]:
    """The positions of the titles that match a pattern, in the form that `plain` gives."""
    return [index for index, title in enumerate(header[:_TITLES_SEARCHED]) if re.fullmatch(pattern, plain(title))]


def agency_of(header: Sequence[str], first_row: Sequence[str]) -> Agency:
    """The agency whose table has these titles and this first row of values; NO_AGENCY if there is none."""
    for agency in AGENCIES:
        if not all(columns_matching(pattern, header) for pattern in agency.titles):
            continue
        if not agency.first_cell or any(re.fullmatch(agency.first_cell, cell) for cell in first_row):
            return agency
    return NO_AGENCY


def text_format_of(head: str) -> TextFormat | None:
    """The format of a text that starts like this, if it is known."""
    return next((text_format for text_format in TEXT_FORMATS if re.match(text_format.signature, head)), None)
