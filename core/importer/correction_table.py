"""A table of corrections, as a spreadsheet or an editor has saved it."""

from __future__ import annotations

import os
import re
from pathlib import Path

import pandas as pd

from ..errors import InputError
from ..formats.files import NotRecords
from ..progress import SILENT, Progress
from .layout.headers import Header
from .options import ReadOptions
from .sources.archives import file_source
from .sources.sheet import Row
from .sources.tables import pages
from .values.dates import parse_dates
from .values.numbers import decimal_evidence
from .vocabulary import plain


def _field(title: str) -> str:
    return plain(title).replace(" ", "_")


def _find_titles(rows: list[Row]) -> Header | None:
    found = [at for at, row in enumerate(rows) if {"station_id", "date"} <= set(map(_field, row[:60]))]
    return Header(found[0], found[0] + 1) if found else None


def _iso_dates(texts: list[str], name: str) -> dict[str, str]:
    """Years, months such as 1990-01, and what cannot be read stay as they are."""
    days = [text for text in texts if len(re.findall(r"\d+|[^\W\d]+", text)) > 2 or re.fullmatch(r"\d{8}", text)]
    days = [text for text in days if not re.match(r"\d{4}-", text)]  # these are no evidence of the others' order
    try:
        parts, _ = parse_dates(days, "auto", None, name, SILENT)
    except InputError:
        raise InputError(
            f"{name}: its dates do not show which number is the day, or in which century. Write them like 1987-03-04."
        ) from None
    return {text: "{:04d}-{:02d}-{:02d}".format(*part) for text, part in zip(days, parts.tolist()) if min(part) > 0}


def read_corrections(path: str | os.PathLike[str], progress: Progress = SILENT) -> pd.DataFrame:
    """Every cell as text, with dates and decimal marks spelt in the one way that a correction takes."""
    path = Path(path)
    for page in pages(file_source(path), ReadOptions(agency="none"), progress):
        try:
            sheet = page(_find_titles)[0]
        except NotRecords:
            continue
        fields = {_field(title): column for title, column in zip(sheet.header, sheet.columns) if title}
        dates = _iso_dates(
            [text for name in ("date", "end_date") if name in fields for text in fields[name].texts], sheet.name
        )
        depths = fields["corrected_mm"].texts if "corrected_mm" in fields else []
        commas = {text: text.replace(",", ".") for text in depths if decimal_evidence([text])[0] == {"comma"}}
        spelling = {"date": dates, "end_date": dates, "corrected_mm": commas}
        return pd.DataFrame(
            {
                name: [spelling.get(name, {}).get(column[row], column[row]) for row in range(len(sheet.lines))]
                for name, column in fields.items()
            },
            dtype=object,
        )
    raise InputError(
        f"{path.name} has no rows under the titles station_id and date. CORRECTIONS needs those, reason, and action "
        "or corrected_mm."
    )
