"""What a user can say about files that do not say it themselves."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import InputError
from ..options.importing import (
    AGENCY,
    COLUMN_WIDTHS,
    DATE_CALENDAR,
    DATE_ORDER,
    DECIMAL_MARK,
    DRY_CODES,
    DUPLICATES,
    LAYOUT,
    MISSING_CODES,
    READING,
    SEPARATOR,
    SIMILAR_IDS,
    STEP,
    UNIT,
    YEAR_LABEL,
)


@dataclass(frozen=True)
class ReadOptions:
    """The keywords of `read_rainfall`. All but `usual_step` are options of Import rainfall, explained in its help."""

    unit: str = UNIT.default
    step: str = STEP.default
    date_calendar: str = DATE_CALENDAR.default
    date_order: str = DATE_ORDER.default
    decimal_mark: str = DECIMAL_MARK.default
    duplicates: str = DUPLICATES.default
    missing_codes: tuple[str, ...] = ()
    dry_codes: tuple[str, ...] = ()
    station_column: str | None = None
    rain_column: str | None = None
    encoding: str | None = None
    layout: str = LAYOUT.default
    separator: str = SEPARATOR.default
    agency: str = AGENCY.default
    header_line: int | None = None  # 0: there is none
    column_titles: tuple[str, ...] = ()
    column_widths: tuple[int, ...] = ()
    date_column: str | None = None
    sheet: str | None = None
    station_id: str | None = None
    station_crs: str | None = None
    data_year: int | None = None
    earliest_year: int | None = None
    year_label: str = YEAR_LABEL.default
    reject_flags: tuple[str, ...] = ()
    similar_ids: str = SIMILAR_IDS.default
    usual_step: str = "daily"  # of a file whose only date is the first of a month

    def __post_init__(self) -> None:
        for option in (UNIT, *READING):
            value = getattr(self, option.keyword)
            if option.choices:
                option.check(str(value))  # None is no choice either
            elif option.limits:
                option.check(value)
        if self.column_widths and self.separator != "auto":
            raise InputError(f"Both {COLUMN_WIDTHS} and {SEPARATOR} are given. Keep one.")
        in_both = set(self.missing_codes) & set(self.dry_codes)
        if in_both:
            raise InputError(f"'{min(in_both)}' is in both {MISSING_CODES} and {DRY_CODES}. Keep it in one.")
