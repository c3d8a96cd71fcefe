"""The tab that shows a gauge's own record at a glance."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from qgis.PyQt import QtWidgets as widgets

from ...core.language import tr
from ...core.messages import is_warning
from ...core.progress import Progress
from ...core.reports.gauge import gauge_figure
from ...core.reports.page import png
from ...core.store import Store
from ..direction import shown
from .parts import SCREEN_DPI, Picture, Tasks, label, scrolling


class _View(NamedTuple):
    """What the tab shows: a message, and perhaps a matplotlib figure with its PNG."""

    message: str
    figure: Any = None
    picture: bytes = b""


def _draw_gauge(store: Store, station_id: str, progress: Progress) -> _View:
    """This runs on a task, so it touches no widget."""
    record = store.network([station_id], progress, use_flagged=False)
    figure = gauge_figure(record)
    source = tr("From this gauge's own record, without flagged values.")
    warnings = [shown(note) for note in record.notes if is_warning(note)]
    return _View(" ".join([source, *warnings]), figure, png(figure, dpi=SCREEN_DPI))


class RecordTab(widgets.QWidget):
    """`figure` is the matplotlib figure on show, or None."""

    def __init__(self) -> None:
        super().__init__()
        self.figure: Any = None
        self.message = label()
        self.tasks = Tasks()
        self._picture = Picture()
        column = widgets.QVBoxLayout(self)
        column.addWidget(self.message)
        column.addWidget(scrolling(self._picture), stretch=1)
        self._say(tr("Click a gauge on the map."))

    def show_gauge(self, store: Store, station_id: str) -> None:
        """Read and draw it on a task."""
        self._say(tr("Reading the record…"))
        draw = partial(_draw_gauge, store, station_id)
        self.tasks.start(work=draw, done=self._show, failed=self._say)

    def _show(self, view: _View) -> None:
        self.figure = view.figure
        self._picture.show_png(view.picture)
        self.message.setText(view.message)

    def _say(self, message: str) -> None:
        self._show(_View(message))
