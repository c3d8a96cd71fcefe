"""How much an import takes. Each limit is checked before the memory that it guards is asked for."""

from __future__ import annotations

from ..errors import InputError
from ..options.importing import STATION_COLUMN

MAX_FILE_BYTES = 1_000_000_000
MAX_WORKBOOK_BYTES = 300_000_000
MAX_IMPORT_BYTES = 4_000_000_000
MAX_PACKING = 300  # records shrink about tenfold; far beyond that, a file is not records
_UNPACKED_BYTES_ALWAYS_ALLOWED = 2**26  # however well they were packed
MAX_FILES = 25_000
MAX_GAUGES = 20_000
MAX_COLUMNS = MAX_GAUGES + 100  # a column for each gauge, and room for others
MAX_CELLS = 200_000_000
MAX_WORKBOOK_CELLS = 20_000_000
MAX_VALUES = 100_000_000
MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
MAX_ROWS = 50_000_000
YEAR_LIMITS = {"gregorian": (1700, 2200), "solar_hijri": (1200, 1550)}
MODEL_YEARS = (1, 9999)  # a weather file for a model may number its years from 1


class OverLimit(InputError):
    """The input is larger than an import takes."""


def check_size(name: str, unpacked: int, packed: int, most: int = MAX_FILE_BYTES) -> None:
    """Refuse a file that unpacks to over `most` bytes, or to far more than records of its packed size could."""
    if unpacked > most:
        raise OverLimit(f"{name} holds more than the limit of {most / 1e9:g} GB, unpacked. Split it into parts.")
    if unpacked > max(_UNPACKED_BYTES_ALWAYS_ALLOWED, MAX_PACKING * packed):
        raise OverLimit(f"{name} unpacks to over the limit of {MAX_PACKING} times its size. Unpack it yourself.")


def check_table(name: str, rows: int, columns: int, most_cells: int = MAX_CELLS) -> None:
    """Refuse a table with too many columns, rows or cells."""
    if columns > MAX_COLUMNS:
        raise OverLimit(f"{name} has {columns:,} columns, and the limit is {MAX_COLUMNS:,}. Split it.")
    if rows > MAX_ROWS or rows * columns > most_cells:
        raise OverLimit(
            f"{name} has {rows:,} rows of {columns:,} columns, and the limit is {min(MAX_ROWS, most_cells):,} rows and "
            f"{most_cells:,} cells. Split it, or remove the columns that are not rain."
        )


def check_gauges(name: str, count: int) -> None:
    """Refuse too many gauges, which often means that another column was taken for their ids."""
    if count > MAX_GAUGES:
        raise OverLimit(
            f"There are at least {count:,} gauges in {name}, and the limit is {MAX_GAUGES:,}. Check {STATION_COLUMN}, "
            "or import them in parts."
        )


def check_values(count: int) -> None:
    """Refuse too many values in all the files of one import."""
    if count > MAX_VALUES:
        raise OverLimit(f"The files hold over the limit of {MAX_VALUES:,} values. Import them in parts.")
