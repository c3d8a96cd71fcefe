"""What a user can say about files that do not say it themselves."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import InputError, check_choice, check_range
from ..formats.choices import AGENCY_RULES, LAYOUTS, SEPARATORS, SIMILAR_IDS, YEAR_LABELS
from ..options import CALENDARS, DATE_ORDERS, DECIMAL_MARKS, DUPLICATE_RULES, STEPS, UNITS


@dataclass(frozen=True)
class ReadOptions:
    unit: str = "auto"
    step: str = "auto"
    date_calendar: str = "auto"
    date_order: str = "auto"
    decimal_mark: str = "auto"
    duplicates: str = "stop"
    missing_codes: tuple[str, ...] = ()
    dry_codes: tuple[str, ...] = ()
    station_column: str | None = None
    rain_column: str | None = None
    encoding: str | None = None
    layout: str = "auto"
    separator: str = "auto"
    agency: str = "auto"
    header_line: int | None = None  # 0: there is none
    column_titles: tuple[str, ...] = ()
    column_widths: tuple[int, ...] = ()
    date_column: str | None = None
    sheet: str | None = None
    station_id: str | None = None
    station_crs: str | None = None
    data_year: int | None = None
    earliest_year: int | None = None
    year_label: str = "auto"
    reject_flags: tuple[str, ...] = ()
    similar_ids: str = "merge"
    usual_step: str = "daily"

    def __post_init__(self) -> None:
        check_choice("UNIT", self.unit, UNITS)
        check_choice("STEP", self.step, ("auto", *STEPS))
        check_choice("DATE_CALENDAR", self.date_calendar, ("auto", *CALENDARS))
        check_choice("DATE_ORDER", self.date_order, DATE_ORDERS)
        check_choice("DECIMAL_MARK", self.decimal_mark, DECIMAL_MARKS)
        check_choice("DUPLICATES", self.duplicates, DUPLICATE_RULES)
        check_choice("LAYOUT", self.layout, LAYOUTS)
        check_choice("SEPARATOR", self.separator, SEPARATORS)
        check_choice("YEAR_LABEL", self.year_label, YEAR_LABELS)
        check_choice("SIMILAR_IDS", self.similar_ids, SIMILAR_IDS)
        check_choice("AGENCY", self.agency, AGENCY_RULES)
        check_range("HEADER_LINE", self.header_line or 0, 0, 10_000)
        for name, year in (("DATA_YEAR", self.data_year), ("EARLIEST_YEAR", self.earliest_year)):
            if year is not None and not 1200 <= year <= 2200:
                raise InputError(f"{name} is {year}, but must be a year from 1200 to 2200.")
        for width in self.column_widths:
            check_range("A width in COLUMN_WIDTHS", width, 1, 1000)
        if self.column_widths and self.separator != "auto":
            raise InputError("Both COLUMN_WIDTHS and SEPARATOR are given. Keep one.")
        if both := set(self.missing_codes) & set(self.dry_codes):
            raise InputError(f"'{min(both)}' is in both MISSING_CODES and DRY_CODES. Keep it in one.")
