"""What a user can say about files that do not say it themselves."""

from __future__ import annotations

from dataclasses import dataclass

from ..errors import check_choice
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
    usual_step: str = "daily"

    def __post_init__(self) -> None:
        check_choice("UNIT", self.unit, UNITS)
        check_choice("STEP", self.step, ("auto", *STEPS))
        check_choice("DATE_CALENDAR", self.date_calendar, ("auto", *CALENDARS))
        check_choice("DATE_ORDER", self.date_order, DATE_ORDERS)
        check_choice("DECIMAL_MARK", self.decimal_mark, DECIMAL_MARKS)
        check_choice("DUPLICATES", self.duplicates, DUPLICATE_RULES)
