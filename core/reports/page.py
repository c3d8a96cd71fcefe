"""One self-contained HTML page, and the figures on it. Everything given to a page is text, and is escaped."""

from __future__ import annotations

import base64
import io
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

import numpy as np
import pandas as pd

from .. import __version__
from ..direction import END_OF_RUN, FROM_THE_LEFT, in_order
from ..language import ENGLISH, current_language, is_right_to_left, speaking, translated
from ..messages import is_warning
from ..packages import require
from ..palette import INK, ink_on
from ..phrases import Phrase, phrase
from ..progress import Progress
from ..results import Document
from .notes import split_warnings
from .script import as_drawn

# What starts a table with a row for each gauge.
GAUGE_COLUMNS: dict[str, tuple[str, str]] = {"station_id": (phrase("Gauge"), ""), "name": (phrase("Name"), "")}

_MOST_ROWS = 2000  # of one table
_MOST_COLUMNS_ON_PAPER = 12  # a table with more is printed smaller, so that none is cut off
_SMALL_TEXT_PT = 8  # ticks and legends
_AXIS_LABEL_PT = 9
_PANELS_WIDTH_IN = 9
_ONE_PANEL_WIDTH_IN = 5.5
_PANELS_MARGIN_IN = 0.6  # of height, besides the rows
_LEGEND_GAP = 0.02  # of the figure's size
_SMALLEST_COSINE = 0.05  # of the latitude: at a pole, a degree of longitude has no length
_MATPLOTLIB_WITH_OUTSIDE_LEGENDS = (3, 7)
_MATPLOTLIB_WITH_ARABIC = (3, 11)  # which would turn round again what is already in the order to be seen
_KEEP_THIS_ORDER = "\u202d"  # it holds to the end of its line
# Where the notes on the records go, which are known only after a job has made its report.
_WARNINGS_MARK = "<!--warnings-->"
_NOTES_MARK = "<!--notes-->"
# A line that is broken at an id's hyphen shows "-66" at one side of a page from the right, and "019" at the other.
_ISOLATED_ID = re.compile(rf"(?<={FROM_THE_LEFT})\w{{1,20}}(-\w{{1,20}})+(?={END_OF_RUN})")
_STYLE = """
body{font:15px/1.5 system-ui,sans-serif;color:#1b2a41;max-width:62rem;margin:2rem auto;padding:0 1rem}
h1{font-size:1.7rem;margin-bottom:.3rem}h2{font-size:1.2rem;margin-top:2.2rem;border-bottom:1px solid #d5dbe3}
.lead{font-size:1.1rem}
.caution{background:#fff4e0;border-inline-start:4px solid #d95f02;padding:.4rem .8rem;margin:.4rem 0}
.scroll{overflow-x:auto;margin:.6rem 0}
table{border-collapse:collapse;font-size:.85rem;font-variant-numeric:tabular-nums;print-color-adjust:exact}
th,td{padding:.2rem .6rem;border-bottom:1px solid #e4e8ee;text-align:right}th{vertical-align:bottom;background:#f3f5f8}
td{direction:ltr}td.text{direction:inherit}
.text{text-align:start}figure{margin:1rem 0;break-inside:avoid}img{max-width:100%}
.whole{white-space:nowrap}
h3{font-size:1rem;margin:1.4rem 0 0}figcaption,footer{color:#566;font-size:.85rem}footer{margin-top:3rem}
@media print{body{font-size:10pt;max-width:none;margin:0;padding:0}h2,h3{break-after:avoid}
tr,.caution{break-inside:avoid}
.caution{print-color-adjust:exact}.scroll{overflow:visible}table{font-size:7.5pt}th,td{padding:.1rem .25rem}
.wide table{font-size:6pt;width:100%;table-layout:fixed}.wide th,.wide td{padding:.1rem;overflow-wrap:anywhere}
img{max-height:15cm}}
"""


def _matplotlib_version() -> tuple[Any, ...]:
    return tuple(require("matplotlib", "A report").__version_info__)


def figure(
    width: float, height: float, rows: int = 1, columns: int = 1, layout: str = "constrained"
) -> tuple[Any, Any]:
    """A matplotlib figure, sized in inches, and its axes. It is made without pyplot, which is not safe in threads."""
    drawing = require("matplotlib.figure", "A report").Figure((width, height), layout=layout)
    axes = drawing.subplots(rows, columns)
    for panel in np.ravel(axes):
        panel.spines[["top", "right"]].set_visible(False)
        panel.tick_params(labelsize=_SMALL_TEXT_PT, colors=INK)
        panel.xaxis.label.set_fontsize(_AXIS_LABEL_PT)
        panel.yaxis.label.set_fontsize(_AXIS_LABEL_PT)
    return drawing, axes


def panel_grid(count: int, across: int = 4, row_height: float = 2.2) -> tuple[Any, list[Any]]:
    """A figure with `count` small panels, at most `across` in a row of `row_height` inches; and the panels."""
    rows = math.ceil(count / across)
    columns = min(across, count)
    drawing, axes = figure(
        width=_PANELS_WIDTH_IN if columns > 1 else _ONE_PANEL_WIDTH_IN,
        height=row_height * rows + _PANELS_MARGIN_IN,
        rows=rows,
        columns=columns,
    )
    panels = list(np.ravel(axes))
    for spare in panels[count:]:
        spare.set_visible(False)
    return drawing, panels[:count]


def legend(drawing: Any, place: str, **options: Any) -> None:
    """Put a legend outside the axes. `place` is as in matplotlib, with the side first: 'upper right', 'right upper'."""
    options = {"frameon": False, "fontsize": _SMALL_TEXT_PT, **options}
    if _matplotlib_version() >= _MATPLOTLIB_WITH_OUTSIDE_LEGENDS:
        drawing.legend(loc=f"outside {place}", **options)
        return
    # An older matplotlib draws it over the axes, so these are kept to a rectangle of (left, bottom, width, height).
    side, along = place.split()
    key = drawing.legend(loc=f"{along} {side}" if side == "right" else place, **options)
    width, height = key.get_window_extent().size / drawing.bbox.size + _LEGEND_GAP
    if side == "right":
        room_for_axes = (0, 0, 1 - width, 1)
    elif side == "lower":
        room_for_axes = (0, height, 1, 1 - height)
    else:
        room_for_axes = (0, 0, 1, 1 - height)
    drawing.get_layout_engine().set(rect=room_for_axes)


def map_axes(axes: Any, latitudes: np.ndarray) -> None:
    """Make axes in degrees a map, on which a kilometre is as long east as north at the mean of the latitudes."""
    cosine = np.cos(np.radians(np.nanmean(latitudes)))
    axes.set_aspect(1 / max(cosine, _SMALLEST_COSINE), adjustable="datalim")
    axes.set(xlabel="Longitude", ylabel="Latitude")


def one_to_one(axes: Any, across: str, up: str) -> None:
    """Give a scatter plot its 1:1 line, the same limits on both axes, and their labels."""
    left, right = axes.get_xlim()
    bottom, top = axes.get_ylim()
    limits = (min(left, bottom), max(right, top))
    axes.plot(limits, limits, color=INK, linewidth=0.6)
    axes.set(xlabel=across, ylabel=up, xlim=limits, ylim=limits)


def literal(text: object) -> str:
    """A user's text for a figure, where a pair of dollar signs would start a formula."""
    shown = as_drawn(str(text))
    if shown != str(text) and _matplotlib_version() >= _MATPLOTLIB_WITH_ARABIC:
        shown = "\n".join(f"{_KEEP_THIS_ORDER}{line}" for line in shown.split("\n"))
    return shown.replace("$", r"\$")


def said(text: str) -> str:
    """A phrase for a figure of a page that is translatable, in the current language."""
    return literal(translated(text))


def png(drawing: Any, dpi: int = 110) -> bytes:
    """A figure as the content of a PNG file."""
    picture = io.BytesIO()
    drawing.savefig(picture, format="png", dpi=dpi, metadata={"Software": None})
    return picture.getvalue()


class Page:
    """A report, built from the top down. `lead` is the finding in plain words, and the main picture comes next.

    All that is added before the first heading is the opening. Warnings close it, and lists of gauges are kept for the
    end. A text that is a phrase is said in the current language; a page that is not `translatable` stays in English.
    """

    def __init__(self, title: str, lead: str, progress: Progress, *, translatable: bool = False) -> None:
        self._language = current_language() if translatable else ENGLISH
        self._title = self._html(title)
        self._progress = progress
        self._opening = [f"<h1>{self._title}</h1>", f'<p class="lead">{self._html(lead)}</p>']
        self._parts = self._opening
        self._sections: list[str] = []
        self._warnings: list[str] = []
        self._appendix: list[str] = []

    def _html(self, text: str) -> str:
        with speaking(self._language):
            return _shown(translated(text))

    def heading(self, text: str) -> None:
        """Start a section."""
        self._parts = self._sections
        self._parts.append(f"<h2>{self._html(text)}</h2>")

    def text(self, text: str) -> None:
        """Add a paragraph."""
        self._parts.append(f"<p>{self._html(text)}</p>")

    def items(self, lines: Iterable[str]) -> None:
        """Add a list with bullets."""
        self._parts.append(self._bullets(lines))

    def _bullets(self, lines: Iterable[str]) -> str:
        return "<ul>" + "".join(f"<li>{self._html(line)}</li>" for line in lines) + "</ul>"

    def cautions(self, notes: Iterable[str]) -> None:
        """Add the warnings among the notes, each in a box. Those of the opening are brief, and whole at the end."""
        if self._parts is self._opening:
            self._warnings += notes
        else:
            self._parts += [_warning_box(self._html(note)) for note in notes if is_warning(note)]

    def log(self, notes: Iterable[str]) -> None:
        """Add a section that lists the notes that are not warnings."""
        self.heading(phrase("What was done"))
        self.items(note for note in notes if not is_warning(note))

    def figure(self, drawing: Any, caption: str) -> None:
        """Add a matplotlib figure. Figures are slow to draw, so a cancelled run stops here."""
        self._progress.check()
        self.picture(png(drawing), caption)

    def picture(self, content: bytes, caption: str) -> None:
        """Add the content of a PNG file."""
        source = "data:image/png;base64," + base64.b64encode(content).decode()
        self._progress.check()
        caption = self._html(caption)
        self._parts.append(f'<figure><img alt="{caption}" src="{source}"><figcaption>{caption}</figcaption></figure>')

    def table(
        self,
        frame: pd.DataFrame,
        columns: Mapping[str, tuple[str, str]],
        appendix: str = "",
        *,
        colours: Mapping[str, Sequence[str]] | None = None,
    ) -> None:
        """Add a table.

        `columns` gives the title and the number format, such as ".1f", of each field to show; the format of a text is
        empty. Fields that the frame lacks are passed over. With `appendix`, the table goes to the end of the page
        under that title, which must make sense there.
        `colours` gives some fields a colour of the palette for each row's cell, or an empty text for none.
        """
        shown = {name: column for name, column in columns.items() if name in frame}
        head = "".join(self._header_cell(title, number_format) for title, number_format in shown.values())
        formats = [number_format for _, number_format in shown.values()]
        rows = frame[list(shown)].head(_MOST_ROWS).itertuples(index=False)
        fills = zip(*((colours or {}).get(name, [""] * len(frame)) for name in shown))
        body = "".join(f"<tr>{''.join(map(self._cell, row, formats, fill))}</tr>" for row, fill in zip(rows, fills))
        width = "scroll wide" if len(shown) > _MOST_COLUMNS_ON_PAPER else "scroll"
        html = f'<div class="{width}"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
        if len(frame) > _MOST_ROWS:
            html += f"<p>The first {_MOST_ROWS:,} of {len(frame):,} rows.</p>"
        if appendix:
            self._appendix.append(f"<h3>{self._html(appendix)}</h3>{html}")
        else:
            self._parts.append(html)

    def _header_cell(self, title: str, number_format: str) -> str:
        opening = "<th>" if number_format else "<th class=text>"
        return f"{opening}{self._html(title)}</th>"

    def _cell(self, value: Any, number_format: str, colour: str) -> str:
        style = f' style="background:{colour};color:{ink_on(colour)}"' if colour else ""
        text = cell_text(value, number_format)
        if text and not number_format:
            return f'<td class="text"{style}><bdi>{self._html(value if isinstance(value, Phrase) else text)}</bdi></td>'
        return f"<td{style}>{escape(text)}</td>"

    def document(self) -> Document:
        """The finished page."""
        warnings = split_warnings(self._warnings)
        parts = [*self._opening, _WARNINGS_MARK, *(_warning_box(self._html(text)) for text in warnings.at_head)]
        parts += self._sections
        if warnings.in_full:
            parts += [f"<h2>{self._html(phrase('Warnings in full'))}</h2>", self._bullets(warnings.in_full)]
        parts.append(_NOTES_MARK)
        if self._appendix:
            parts += [f"<h2>{self._html(phrase('Tables in full'))}</h2>", *self._appendix]
        with speaking(self._language):
            direction = ' dir="rtl"' if is_right_to_left() else ""
        return Document(
            f'<!DOCTYPE html>\n<html lang="{self._language}"{direction}><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{self._title}</title><style>{_STYLE}</style></head><body>\n"
            + "\n".join(parts)
            + f"\n<footer>Isohyet {__version__}</footer></body></html>\n"
        )


def with_notes(report: Document, notes: Sequence[str]) -> Document:
    """A finished page with notes on the records: warnings in brief after its opening, and the rest near its end."""
    language = re.search(r'<html lang="(\w+)"', report.text)
    with speaking(language[1] if language else ENGLISH):
        warnings = split_warnings(notes)
        boxes = "\n".join(_warning_box(_shown(translated(text))) for text in warnings.at_head)
        others = [*warnings.in_full, *(note for note in notes if not is_warning(note))]
        section = f"<h2>{_shown(translated(phrase('Notes on the records')))}</h2>" if others else ""
        section += "".join(f"<p>{_shown(translated(note))}</p>" for note in others)
    return Document(report.text.replace(_WARNINGS_MARK, boxes, 1).replace(_NOTES_MARK, section, 1))


def _shown(text: str) -> str:
    return _ISOLATED_ID.sub(r'<span class="whole">\g<0></span>', escape(in_order(text)))


def _warning_box(html: str) -> str:
    return f'<div class="caution">{html}</div>'


def cell_text(value: Any, number_format: str) -> str:
    """A value as a table shows it. A missing number is a dash, and one that rounds to zero has no sign."""
    if pd.isna(value):
        return "–" if number_format else ""
    if not number_format:
        return str(value)
    text = format(value, number_format)
    return text if text.strip("+-0.%") else text.lstrip("+-")
