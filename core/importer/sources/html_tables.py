"""Tables in a web page, which some agencies hand out under the name of a workbook."""

from __future__ import annotations

import re
from html.parser import HTMLParser

from ...errors import InputError
from ...formats.limits import MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS, check_size, check_table
from ...progress import Progress
from .sheet import Row
from .workbooks import Tab


def is_html(data: bytes) -> bool:
    return data[:200].lstrip().startswith(b"<") and bool(re.search(rb"(?i)<table[\s>]", data[:200_000]))


class _Rows(HTMLParser):
    """The rows of all tables, one under the other, as a spreadsheet shows them."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.name, self.width = name, 0
        self.rows: list[Row] = []
        self.lines: list[int] = []
        self.cell: int | None = None
        self.tall: dict[int, int] = {}  # for a column, the last row that a merged cell above reaches

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
            self.lines.append(self.getpos()[0])
            self.cell = None
        elif tag in ("td", "th") and self.rows:
            row, spans = (
                self.rows[-1],
                {key: int(text) for key, text in attrs if text and re.fullmatch(r"[0-9]{1,3}", text)},
            )
            while self.tall.get(len(row), 0) >= len(self.rows):
                row.append("")
            self.cell = len(row)
            row += [""] * max(1, spans.get("colspan", 1))
            self.tall.update(dict.fromkeys(range(self.cell, len(row)), len(self.rows) + spans.get("rowspan", 1) - 1))
            self.width = max(self.width, len(row))
            check_table(self.name, len(self.rows), self.width, MAX_WORKBOOK_CELLS)

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self.cell = None

    def handle_data(self, data: str) -> None:
        if self.cell is not None:
            self.rows[-1][self.cell] += data


def html_tabs(data: bytes, name: str, progress: Progress) -> list[Tab]:
    check_size(name, len(data), len(data), MAX_WORKBOOK_BYTES)
    parser, text = _Rows(name), data.decode(errors="replace")
    try:
        for start in progress.over(range(0, len(text), 500_000)):
            parser.feed(text[start : start + 500_000])
    except AssertionError as error:  # how the parser reports markup that it cannot follow
        raise InputError(f"{name} is a damaged web page. Open it in a spreadsheet and save it as CSV.") from error
    rows = [([" ".join(cell.split()) for cell in row], line) for row, line in zip(parser.rows, parser.lines)]
    rows = [(row, line) for row, line in rows if any(row)]
    return [Tab("table", [row for row, _ in rows], [line for _, line in rows])] if rows else []
