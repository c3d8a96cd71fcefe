"""A report on A4 pages, as a PDF. It is built as a `Page` is. Sizes are in points, and were set by eye."""

from __future__ import annotations

import io
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

import pandas as pd

from .. import __version__
from ..direction import in_order, without_marks
from ..language import ENGLISH, current_language, is_right_to_left, speaking, translated
from ..messages import is_warning
from ..packages import require
from ..palette import INK, ORANGE, ink_on
from ..phrases import Phrase, phrase
from ..progress import Progress
from .notes import split_warnings
from .page import cell_text, literal
from .script import whole_runs

_PAPER = (595.3, 841.9)
_MARGIN = 42
_WIDTH = _PAPER[0] - 2 * _MARGIN
_BOTTOM = _PAPER[1] - 52  # of the text, from the top of the paper
_POINTS_AN_INCH = 72
TEXT_WIDTH_IN = _WIDTH / _POINTS_AN_INCH
_LINE = 1.4  # of the text's size
_BODY, _SMALL, _TABLE = 9, 7.5, 7
_FAINT = "#556666"
_CELL_PADDING = 3
_ROW = 11.5
_SIGNATURE = 36  # the room over a line to sign on
_WIDEST_CELL = 155
_LONGEST_UNBROKEN_TABLE = 15  # rows
_LEAST_PICTURE_SCALE = 0.7  # a picture is shrunk so far to fit the rest of a page, and else starts the next


def _matplotlib(module: str) -> Any:
    return require(f"matplotlib.{module}", "A PDF")


@lru_cache(maxsize=4096)
def _width(text: str, size: float, weight: str = "normal") -> float:
    font = _matplotlib("font_manager").FontProperties(size=size, weight=weight)
    measure = _matplotlib("textpath").text_to_path.get_text_width_height_descent
    return float(measure(literal(without_marks(text)), font, ismath=False)[0])


def _wrapped(text: str, size: float, width: float, weight: str = "normal") -> list[str]:
    space = _width("n n", size, weight) - _width("nn", size, weight)
    lines: list[list[str]] = []
    used = width
    for word in text.split():
        used += space + _width(word, size, weight)
        if used > width:
            lines.append([])
            used = _width(word, size, weight)
        lines[-1].append(word)
    return list(whole_runs(" ".join(line) for line in lines))


def _cut_to(text: str, width: float) -> str:
    text = " ".join(text.split())[:_WIDEST_CELL]  # no letter is narrower than a point
    while len(text) > 1 and _width(text, _TABLE) > width:
        text = f"{text[:-2]}…"
    return text


class PrintedPages:
    """The methods are those of `Page`. Each adds its part under the last, on a new page if it needs one."""

    def __init__(self, title: str, lead: str, progress: Progress, *, translatable: bool = False) -> None:
        self._language = current_language() if translatable else ENGLISH
        with speaking(self._language):
            # Places are measured from the side on which lines start, and a page from the right is drawn mirrored.
            self._start, self._end = ("right", "left") if is_right_to_left() else ("left", "right")
        self._title = self._said(title)
        self._warnings_in_full: list[str] = []
        self._progress = progress
        self._pages: list[Any] = []
        # A section's heading and opening text wait for what follows them, so that they never end a page.
        self._waiting: list[tuple[str, float, str]] = []
        self._y = 0.0
        self._new_page()
        self._paragraph(self._title, 17, weight="bold")
        self._paragraph(self._said(lead), 10.5)

    def _said(self, text: str) -> str:
        with speaking(self._language):
            return in_order(translated(text))

    def heading(self, text: str) -> None:
        """Start a section."""
        self._make_room(0)
        self._waiting = [(self._said(text), 11.5, "bold")]

    def text(self, text: str) -> None:
        """Add a paragraph."""
        self._waiting.append((self._said(text), _BODY, "normal"))

    def cautions(self, notes: Iterable[str]) -> None:
        """Add the warnings among the notes, each in brief and with a bar beside it. `log` has them in full."""
        at_head, self._warnings_in_full = split_warnings(notes)
        for text in at_head:
            self._paragraph(self._said(text), _SMALL, bar=ORANGE)

    def log(self, notes: Iterable[str]) -> None:
        """Add a section that lists the notes that are not warnings."""
        self.heading(phrase("What was done"))
        for note in notes:
            if not is_warning(note):
                self._paragraph(self._said(note), _SMALL)
        if self._warnings_in_full:
            self.heading(phrase("Warnings in full"))
        for note in self._warnings_in_full:
            self._paragraph(self._said(note), _SMALL, bar=ORANGE)

    def places_to_sign(self) -> None:
        """Add lines for those who answer for the report."""
        labels = (phrase("Prepared by"), phrase("Approved by"), phrase("Date"))
        self._make_room(_SIGNATURE + 3 * _SMALL)
        self._y += _SIGNATURE
        for number, label in enumerate(labels):
            left = _MARGIN + number * _WIDTH / len(labels)
            self._box(left, 0.85 * _WIDTH / len(labels), 0.4, INK)
            look = {"fontsize": _SMALL, "color": _FAINT, "ha": self._start}
            self._pages[-1].text(left, self._y + _LINE * _SMALL, literal(self._said(label)), **look)
        self._y += 3 * _SMALL

    def picture(self, png: bytes, caption: str) -> None:
        """Add a PNG as wide as the text, with its caption on the same page."""
        caption = self._said(caption)
        pixels = (255 * _matplotlib("image").imread(io.BytesIO(png))[:, :, :3]).round().astype("uint8")
        full_height = _WIDTH * pixels.shape[0] / pixels.shape[1]
        caption_height = _LINE * _SMALL * (len(_wrapped(caption, _SMALL, _WIDTH)) + 1)
        self._make_room(_LEAST_PICTURE_SCALE * full_height + caption_height)
        height = min(full_height, _BOTTOM - self._y - caption_height)
        width = _WIDTH * height / full_height
        left = (_PAPER[0] - width) / 2
        sides = (left, left + width) if self._start == "left" else (left + width, left)
        extent = (*sides, self._y + height, self._y)
        self._pages[-1].imshow(pixels, extent=extent, aspect="auto", interpolation="none")
        self._y += height + 2
        self._paragraph(caption, _SMALL, colour=_FAINT)

    def table(
        self,
        frame: pd.DataFrame,
        columns: Mapping[str, tuple[str, str]],
        *,
        colours: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        """Add a table, whose head is repeated on each page."""
        titles = [self._said(title) for title, _ in columns.values()]
        formats = [number_format for _, number_format in columns.values()]
        texts = [
            [self._cell(value, number_format) for value in frame[name]] for name, number_format in zip(columns, formats)
        ]
        needed = [
            2 * _CELL_PADDING + max(_width(text, _TABLE) for text in [*cells, *title.split()])
            for cells, title in zip(texts, titles)
        ]
        size = _TABLE * min(1, _WIDTH / sum(needed))
        widths = [width * _WIDTH / sum(needed) for width in needed]
        heads = [_wrapped(title, size, width - 2 * _CELL_PADDING + 1) for title, width in zip(titles, widths)]
        head_height = _ROW + size * 1.2 * (max(map(len, heads)) - 1)
        fills = [(colours or {}).get(name) for name in columns]

        self._make_room(head_height + _ROW * (len(frame) if len(frame) <= _LONGEST_UNBROKEN_TABLE else 6))
        for row in self._progress.cancel_only().over(range(len(frame))):
            if self._make_room(_ROW) or not row:
                self._box(_MARGIN, _WIDTH, head_height, "#e9edf2")
                self._row(["\n".join(head) for head in heads], widths, formats, size=size, height=head_height)
            row_fills = [fill[row] if fill else "" for fill in fills]
            self._row([cells[row] for cells in texts], widths, formats, size=size, height=_ROW, fills=row_fills)
        self._y += _BODY

    def _cell(self, value: Any, number_format: str) -> str:
        if isinstance(value, Phrase):
            return self._said(value)
        text = cell_text(value, number_format)
        return text if number_format else self._said(_cut_to(text, _WIDEST_CELL))

    def pdf(self) -> bytes:
        """The finished file. It has no date, so that the same run gives the same bytes."""
        self._make_room(0)
        content = io.BytesIO()
        metadata = {"Title": without_marks(self._title), "Creator": f"Isohyet {__version__}", "CreationDate": None}
        with _matplotlib("backends.backend_pdf").PdfPages(content, metadata=metadata) as file:
            for number, page in enumerate(self._progress.over(self._pages), start=1):
                foot = {"y": _PAPER[1] - 30, "fontsize": _SMALL, "color": _FAINT}
                page.text(_MARGIN, s=literal(_wrapped(self._title, _SMALL, 0.7 * _WIDTH)[0]), ha=self._start, **foot)
                count = phrase(
                    "Isohyet {version}, page {page} of {pages}",
                    version=__version__,
                    page=number,
                    pages=len(self._pages),
                )
                page.text(_MARGIN + _WIDTH, s=literal(self._said(count)), ha=self._end, **foot)
                file.savefig(page.figure)
        return content.getvalue()

    def _new_page(self) -> None:
        """A page is a pair of axes in points, from the top corner at which lines start."""
        paper = _matplotlib("figure").Figure([side / _POINTS_AN_INCH for side in _PAPER])
        across = (0, _PAPER[0]) if self._start == "left" else (_PAPER[0], 0)
        page = paper.add_axes((0, 0, 1, 1), xlim=across, ylim=(_PAPER[1], 0), autoscale_on=False)
        page.set_axis_off()
        self._pages.append(page)
        self._y = _MARGIN

    def _make_room(self, height: float) -> bool:
        """Whether a new page had to be started. Any text that waits is written."""
        waiting, self._waiting = self._waiting, []
        height += sum(
            size * (_LINE * len(_wrapped(text, size, _WIDTH, weight)) + 1.2) for text, size, weight in waiting
        )
        is_full = height > 0 and self._y + height > _BOTTOM
        if is_full:
            self._new_page()
        for text, size, weight in waiting:
            self._y += 8 if weight == "bold" and not is_full else 0
            self._paragraph(text, size, weight=weight)
        return is_full

    def _paragraph(self, text: str, size: float, *, weight: str = "normal", colour: str = INK, bar: str = "") -> None:
        indent = 8 if bar else 0
        lines = _wrapped(text, size, _WIDTH - indent, weight)
        self._make_room(_LINE * size * min(len(lines), 3))
        for line in lines:
            self._make_room(_LINE * size)
            if bar:
                self._box(_MARGIN, 2.5, _LINE * size, bar)
            font = {"fontsize": size, "fontweight": weight, "color": colour, "ha": self._start}
            self._pages[-1].text(_MARGIN + indent, self._y + size, literal(line), **font)
            self._y += _LINE * size
        self._y += size / 2

    def _box(self, left: float, width: float, height: float, colour: str) -> None:
        box = _matplotlib("patches").Rectangle((left, self._y), width, height, facecolor=colour, linewidth=0)
        self._pages[-1].add_artist(box)

    def _row(
        self,
        texts: Sequence[str],
        widths: Sequence[float],
        formats: Sequence[str],
        *,
        size: float,
        height: float,
        fills: Sequence[str] = (),
    ) -> None:
        left: float = _MARGIN
        for text, width, number_format, fill in zip(texts, widths, formats, fills or [""] * len(texts)):
            if fill:
                self._box(left, width, height, fill)
            side = "right" if number_format else self._start  # digits line up at the right in any language
            x = left + _CELL_PADDING if side == self._start else left + width - _CELL_PADDING
            ink = ink_on(fill) if fill else INK
            self._pages[-1].text(x, self._y + height - 3.3, literal(text), fontsize=size, color=ink, ha=side)
            left += width
        self._y += height
        self._box(_MARGIN, _WIDTH, 0.3, "#d5dbe3")
