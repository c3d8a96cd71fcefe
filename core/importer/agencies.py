"""What is known of agencies and programs, as data. The readers are general; an entry only settles what they would
otherwise have to ask. A file is recognised by its content, never by its name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from .vocabulary import plain

ASK = "ask"


@dataclass(frozen=True)
class Agency:
    name: str = ""
    titles: tuple[str, ...] = ()  # patterns that must each match a title, in the form that `plain` gives
    first_cell: str = ""  # a pattern that some cell of the first row must match
    columns: dict[str, str] = field(default_factory=dict)  # a pattern for the title that plays each role
    unit: str | None = None  # ASK where the agency hands out several units without saying which
    missing: tuple[str, ...] = ()
    dry: tuple[str, ...] = ()
    doubtful_flags: str = ""  # a pattern
    date_order: str = "auto"
    model_days: bool = False  # daily and Gregorian in any year, with no codes but those listed
    means: str = ""  # a pattern for the quantities whose monthly values are millimetres a day

    def is_mean(self, quantity: str) -> bool:
        return bool(self.means and re.fullmatch(self.means, plain(quantity)))


@dataclass(frozen=True)
class Record:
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
    refusal: str = ""


NO_AGENCY = Agency()
_GHCN_ID = r"[A-Z]{2}[0-9A-Z][0-9A-Z_-]{8}"
_GHCN = Agency("NOAA GHCN-Daily", unit="tenth_mm", missing=("-9999",), doubtful_flags=r"[A-Z]?[DGIKMNRSXZ]")
_SWAT = Agency("SWAT", unit="mm", missing=("-99",), model_days=True)
_SWAT_PLUS_LEAD = r"(?i).*\n\s*nbyr\s+tstep\s+lat\w*\s+lon\w*\s+elev\w*.*\n.*\n"
_SWAT_PLUS_OTHERS = (".tmp", ".tem", ".slr", ".hmd", ".wnd", ".pet")

RECORDS = (
    Record(
        _GHCN_ID + r"\d{6}[A-Z][A-Z0-9*]{3}[ \d-]{4}\d",
        _GHCN,
        ("station_id", "year", "month", "element", "day{}", "flag{}", ""),
        widths=(11, 4, 2, 4, 5, 2, 1),
        repeating=3,
        wanted_lines=r".{17}PRCP",
    ),
    Record(
        _GHCN_ID + r",\d{8},[A-Z][A-Z0-9]{3},-?\d+,.?,.?,.?,",
        _GHCN,
        ("station_id", "date", "element", "value", "", "flag", "", ""),
        separator=",",
    ),
    Record(
        _GHCN_ID + r" [ \d-]{3}\.\d{4} [ \d-]{4}\.\d{4} [ \d-]{4}\.\d ",
        _GHCN,
        ("station_id", "lat", "lon", "elevation", "", "name", ""),
        widths=(11, 9, 10, 7, 3, 31, 14),
    ),
    Record(
        _SWAT_PLUS_LEAD + r"\s*\d+[ \t]+\d+[ \t]+\S+[ \t]+\S",
        _SWAT,
        (),
        other_suffixes=_SWAT_PLUS_OTHERS,
        refusal="has more than year, day and rain in a line, as sub-daily SWAT+ files have. Sum it to days first.",
    ),
    Record(_SWAT_PLUS_LEAD, _SWAT, ("year", "day of year", "rain"), lead_lines=3, other_suffixes=_SWAT_PLUS_OTHERS),
    Record(
        r"(?i).*\nlati.*\nlong.*\nelev.*\n\d{4}[ \d]{3}[ \d-]{3}\.\d",
        _SWAT,
        ("year", "day of year", "{}"),
        widths=(4, 3, 5),
        repeating=1,
        lead_lines=4,
        gauge_names=r"(?i)station\s+(.*)",
        other_suffixes=(".tmp",),
    ),
)

AGENCIES = (
    Agency("NOAA Global Summary of the Day", ("prcp", "frshtt"), unit="inch", missing=("99.99",)),
    Agency("NOAA GHCN-Daily", ("id", "element", "data value", "q flag"),
           columns={"rain": "data value", "flag": "q flag"}, unit="tenth_mm", doubtful_flags="[A-Z]"),
    Agency("NOAA Climate Data Online", ("station", "date", "prcp"), f"(GHCND:)?{_GHCN_ID}", unit=ASK),
    Agency("ECA&D", ("souid", "rr", "q rr"), unit="tenth_mm", missing=("-9999",), doubtful_flags="1"),
    Agency("DWD", ("stations id", "mess datum", "rsk?"), unit="mm", missing=("-999",)),
    Agency("DWD", ("stations id", "mess datum beginn", "mo rr"), columns={"rain": "mo rr"}, unit="mm"),
    Agency("MeteoSwiss", ("rre150[dmy]0",), columns={"rain": "rre150[dmy]0"}, unit="mm"),
    Agency("the Finnish Meteorological Institute", ("observation station", "precipitation amount mm"),
           columns={"id": "observation station"}, dry=("-1",)),
    Agency("KNMI", ("stn", "yyyymmdd", "rh|rd"), columns={"rain": "rh|rd"}, unit="tenth_mm", dry=("-1",)),
    Agency("Météo-France", ("num poste", "aaaamm(jj)?", "rr"), columns={"flag": "qrr"}, unit="mm", doubtful_flags="2"),
    Agency("AEMET", ("indicativo", "fecha", "prec"), unit="mm", dry=("Ip",), missing=("Acum",)),
    Agency("AEMET", ("indicativo", "ano", "mes", "p1", "p31"), unit="tenth_mm", dry=("-3",), missing=("-4",)),
    Agency("SMHI", ("representativt? (dygn|manad)", "nederbordsmangd"),
           columns={"date": "representativt? .*"}, unit="mm"),
    Agency("the Bureau of Meteorology", ("product code", ".*station number"), columns={"id": ".*station number"}),
    Agency("ANA Hidroweb", ("estacao codigo", "nivel consistencia", "chuva01"), unit="mm",
           columns={"rank": "nivel consistencia"}, doubtful_flags="[234]", date_order="day_first"),
    Agency("FUNCEME", ("postos", "anos", "meses", "dia1"), unit="mm", missing=("999", "888")),
    Agency("BMKG", ("tanggal", "rr|curah hujan.*"), unit="mm", missing=("9999",), dry=("8888",),
           date_order="day_first"),
    Agency("the China Meteorological Administration", ("区站号", "20 20时.*降水量.*"), unit="tenth_mm",
           columns={"rain": "20 20时.*降水量.*"}, missing=("32766", "32744"), dry=("32700",)),
    Agency("the Korea Meteorological Administration", (plain("지점"), plain("일강수량(mm)")), dry=("blank",)),
    Agency("IRIMO", ("station id", "rrr24"), columns={"rain": "rrr24"}, unit="mm"),
    Agency("PAGASA", ("year", "month", "day", "rainfall", "tmax", "wind speed", "wind direction"), dry=("-1",)),
    Agency("Visual Crossing", ("name", "datetime", "precip", "precipcover"), columns={"id": "name"}),
    Agency("the World Bank", ("year", "statistics", "country", "iso3"), columns={"month": "statistics"}),
    Agency("NASA POWER", ("year", "prectot(corr)?"), columns={"rain": "prectot(corr)?", "month": "mo|mm"}, unit="mm",
           means="prectot(corr)?"),
    Agency("NASA POWER", ("parameter", "year", "jan", "ann"), means="prectot(corr)?"),
)  # fmt: skip


def titled(pattern: str, header: Sequence[str]) -> list[int]:
    return [at for at, title in enumerate(header[:200]) if re.fullmatch(pattern, plain(title))]


def agency_of(header: Sequence[str], first_row: Sequence[str]) -> Agency:
    for agency in AGENCIES:
        if all(titled(pattern, header) for pattern in agency.titles) and (
            not agency.first_cell or any(re.fullmatch(agency.first_cell, cell) for cell in first_row)
        ):
            return agency
    return NO_AGENCY


def record_of(head: str) -> Record | None:
    return next((record for record in RECORDS if re.match(record.signature, head)), None)
