"""One self-contained HTML page. Everything given to it is text, and is escaped."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

import numpy as np
import pandas as pd

from .. import __version__
from ..messages import is_warning
from ..packages import require
from ..palette import INK
from ..progress import Progress
from ..results import Document
from .script import as_drawn

_MOST_ROWS = 2000
_STYLE = """
body{font:15px/1.5 system-ui,sans-serif;color:#1b2a41;max-width:62rem;margin:2rem auto;padding:0 1rem}
h1{font-size:1.7rem;margin-bottom:.3rem}h2{font-size:1.2rem;margin-top:2.2rem;border-bottom:1px solid #d5dbe3}
.lead{font-size:1.1rem}.caution{background:#fff4e0;border-left:4px solid #d95f02;padding:.4rem .8rem;margin:.4rem 0}
.scroll{overflow-x:auto;margin:.6rem 0}
table{border-collapse:collapse;font-size:.85rem;font-variant-numeric:tabular-nums}
th,td{padding:.2rem .6rem;border-bottom:1px solid #e4e8ee;text-align:right}th{vertical-align:bottom;background:#f3f5f8}
.text{text-align:left}figure{margin:1rem 0;break-inside:avoid}img{max-width:100%}
summary{cursor:pointer;margin:.5rem 0}figcaption,footer{color:#566;font-size:.85rem}footer{margin-top:3rem}
"""


def figure(
    width: float, height: float, rows: int = 1, columns: int = 1, layout: str = "constrained"
) -> tuple[Any, Any]:
    """A matplotlib figure and its axes, made without pyplot, which is not safe in threads."""
    drawing = require("matplotlib.figure", "A report").Figure((width, height), layout=layout)
    axes = drawing.subplots(rows, columns)
    for one in np.ravel(axes):
        one.spines[["top", "right"]].set_visible(False)
        one.tick_params(labelsize=8, colors=INK)
        one.xaxis.label.set_fontsize(9)
        one.yaxis.label.set_fontsize(9)
    return drawing, axes


def panel_grid(count: int, across: int = 4, row_height: float = 2.2) -> tuple[Any, list[Any]]:
    """A figure with so many small panels, in rows."""
    across, rows = min(across, count), -(-count // across)
    drawing, axes = figure(9 if across > 1 else 5.5, row_height * rows + 0.6, rows, across)
    for spare in np.ravel(axes)[count:]:
        spare.set_visible(False)
    return drawing, list(np.ravel(axes)[:count])


def legend(drawing: Any, place: str, **options: Any) -> None:
    """Outside the axes. `place` is as in matplotlib, with the side first: 'upper right', 'right upper'."""
    if require("matplotlib", "A report").__version_info__ >= (3, 7):
        drawing.legend(loc=f"outside {place}", frameon=False, fontsize=8, **options)
        return
    side, along = place.split()
    key = drawing.legend(loc=f"{along} {side}" if side == "right" else place, frameon=False, fontsize=8, **options)
    width, height = key.get_window_extent().size / drawing.bbox.size + 0.02
    room = (0, 0, 1 - width, 1) if side == "right" else (0, height * (side == "lower"), 1, 1 - height)
    drawing.get_layout_engine().set(rect=room)


def map_axes(axes: Any, latitudes: np.ndarray) -> None:
    """For degrees, drawn so that a kilometre is as long east as north."""
    axes.set_aspect(1 / max(np.cos(np.radians(np.nanmean(latitudes))), 0.05), adjustable="datalim")
    axes.set(xlabel="Longitude", ylabel="Latitude")


def one_to_one(axes: Any, across: str, up: str) -> None:
    ends = (min(axes.get_xlim()[0], axes.get_ylim()[0]), max(axes.get_xlim()[1], axes.get_ylim()[1]))
    axes.plot(ends, ends, color=INK, linewidth=0.6)
    axes.set(xlabel=across, ylabel=up, xlim=ends, ylim=ends)


def literal(text: object) -> str:
    """A user's text for a figure, where a pair of dollar signs would start a formula."""
    shapes_itself = require("matplotlib", "A report").__version_info__ >= (3, 11)
    return (str(text) if shapes_itself else as_drawn(str(text))).replace("$", r"\$")


def png(drawing: Any, dpi: int = 110) -> bytes:
    picture = io.BytesIO()
    drawing.savefig(picture, format="png", dpi=dpi, metadata={"Software": None})
    return picture.getvalue()


class Page:
    """Figures are slow to draw, so a cancelled run stops at the next one."""

    def __init__(self, title: str, lead: str, progress: Progress) -> None:
        self._title, self._progress = escape(title), progress
        self._parts = [f"<h1>{self._title}</h1>", f'<p class="lead">{escape(lead)}</p>']

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def text(self, text: str) -> None:
        self._parts.append(f"<p>{escape(text)}</p>")

    def items(self, lines: Iterable[str]) -> None:
        self._parts.append("<ul>" + "".join(f"<li>{escape(line)}</li>" for line in lines) + "</ul>")

    def cautions(self, notes: Iterable[str]) -> None:
        self._parts += [f'<div class="caution">{escape(note)}</div>' for note in notes if is_warning(note)]

    def log(self, notes: Iterable[str]) -> None:
        self.heading("What was done")
        self.items(note for note in notes if not is_warning(note))

    def figure(self, drawing: Any, caption: str) -> None:
        self._progress.check()
        source = "data:image/png;base64," + base64.b64encode(png(drawing)).decode()
        self._progress.check()
        caption = escape(caption)
        self._parts.append(f'<figure><img alt="{caption}" src="{source}"><figcaption>{caption}</figcaption></figure>')

    def table(self, frame: pd.DataFrame, columns: Mapping[str, tuple[str, str]], folded: str = "") -> None:
        """`columns` gives each field's title and format, which is empty for text. `folded` titles a closed table."""
        shown = {name: column for name, column in columns.items() if name in frame}
        head = "".join(f"<th{'' if form else ' class=text'}>{escape(title)}</th>" for title, form in shown.values())
        rows = (
            "".join(_cell(value, form) for value, (_, form) in zip(row, shown.values()))
            for row in frame[list(shown)].head(_MOST_ROWS).itertuples(index=False)
        )
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        html = f'<div class="scroll"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>'
        if len(frame) > _MOST_ROWS:
            html += f"<p>The first {_MOST_ROWS:,} of {len(frame):,} rows.</p>"
        self._parts.append(f"<details><summary>{escape(folded)}</summary>{html}</details>" if folded else html)

    def document(self) -> Document:
        return Document(
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{self._title}</title><style>{_STYLE}</style></head><body>\n"
            + "\n".join(self._parts)
            + f"\n<footer>Isohyet {__version__}</footer></body></html>\n"
        )


def with_notes(report: Document, notes: Iterable[str]) -> Document:
    """A finished page with these notes under its lead."""
    parts = (
        f'<div class="caution">{escape(note)}</div>' if is_warning(note) else f"<p>{escape(note)}</p>" for note in notes
    )
    return Document(report.text.replace("</p>", "</p>\n" + "\n".join(parts), 1))


def _cell(value: Any, form: str) -> str:
    if pd.isna(value):
        return "<td>–</td>" if form else "<td></td>"
    return f"<td>{value:{form}}</td>" if form else f'<td class="text"><bdi>{escape(str(value))}</bdi></td>'


GAUGE_COLUMNS = {"station_id": ("Gauge", ""), "name": ("Name", "")}
