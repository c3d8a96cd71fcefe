"""The small parts that both of the panel's tabs use."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QPainter, QPixmap

from ...core.progress import Progress
from ..background import Background

SCREEN_DPI = 160
_LEAST_PICTURE_WIDTH_PIXELS = 360


class Tasks:
    """Work off the main thread, of which only the latest counts."""

    def __init__(self) -> None:
        self._tasks: list[Background] = []

    @property
    def is_running(self) -> bool:
        """Whether the latest has yet to end."""
        return any(task.running for task in self._tasks[:1])

    def start(
        self, *, work: Callable[[Progress], Any], done: Callable[[Any], None], failed: Callable[[str], None]
    ) -> None:
        """Cancel what is running, and start this."""
        self.stop()
        started = Background(work=work, done=done, failed=failed)
        # A cancelled task can be waited for until it has ended.
        self._tasks = [started, *(task for task in self._tasks if task.running)]

    def stop(self, wait: bool = False) -> None:
        """Cancel what is running, and perhaps wait until it has ended."""
        for task in self._tasks:
            task.stop(wait)


class Picture(widgets.QWidget):
    """As large as fits, and sharp. In a short dock it scrolls, since it could not be read any smaller."""

    def __init__(self) -> None:
        super().__init__()
        self.pixmap = QPixmap()

    def show_png(self, picture: bytes) -> None:
        """No bytes leave it empty."""
        self.pixmap = QPixmap()
        self.pixmap.loadFromData(picture)
        least_height = _LEAST_PICTURE_WIDTH_PIXELS * self.pixmap.height() // max(self.pixmap.width(), 1)
        self.setMinimumSize(_LEAST_PICTURE_WIDTH_PIXELS, least_height)
        self.update()

    def paintEvent(self, event: Any) -> None:
        if self.pixmap.isNull():
            return
        pixel_ratio = self.devicePixelRatioF()
        scaled = self.pixmap.scaled(
            self.size() * pixel_ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        )
        scaled.setDevicePixelRatio(pixel_ratio)
        left = int(self.width() - scaled.width() / pixel_ratio) // 2
        painter = QPainter(self)
        painter.fillRect(self.rect(), Qt.GlobalColor.white)
        painter.drawPixmap(left, 0, scaled)
        painter.end()


def label() -> Any:
    """One that wraps its text, and never takes a user's words for HTML."""
    made = widgets.QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    made.setWordWrap(True)
    return made


def button(text: str, work: Callable[[], Any], tip: str = "") -> Any:
    """One that calls `work` with no arguments."""
    made = widgets.QPushButton(text)
    made.setToolTip(tip)
    made.clicked.connect(lambda: work())
    return made


def in_a_row(*parts: Any, stretched: Any = None) -> Any:
    """A widget with these side by side."""
    row = widgets.QWidget()
    layout = widgets.QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        layout.addWidget(part, stretch=int(part is stretched))
    return row


def scrolling(content: Any) -> Any:
    """An area with no frame, in which the content scrolls if it does not fit."""
    area = widgets.QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFrameShape(widgets.QFrame.Shape.NoFrame)
    return area
