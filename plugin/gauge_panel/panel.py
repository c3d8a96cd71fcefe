"""The dock, its two tabs, and the map tool that picks their gauge."""

from __future__ import annotations

import io
import math
from pathlib import Path
from typing import Any

from qgis import core, gui
from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...core.errors import IsohyetError
from ...core.formats.files import write_bytes
from ...core.language import tr
from ...core.palette import ORANGE
from ...core.phrases import phrase
from ...core.results import WGS84
from ...core.store import Store
from ..direction import lay_out_for_language, shown
from .parts import button, in_a_row, label
from .picking import gauge_at, store_in_view, store_of
from .record_tab import RecordTab
from .review_tab import ReviewTab

_DOCK_WIDTH_PIXELS = 500
_RING_PIXELS = 22
_SAVED_DPI = 300
_SUFFIXES_BY_FILTER = {"PNG (*.png)": ".png", "PDF (*.pdf)": ".pdf", "SVG (*.svg)": ".svg"}


def _ring_on(canvas: Any) -> Any:
    """What shows on the map which gauge is in the panel."""
    ring = gui.QgsRubberBand(canvas, core.Qgis.GeometryType.Point)
    ring.setIcon(gui.QgsRubberBand.IconType.ICON_CIRCLE)
    ring.setIconSize(_RING_PIXELS)
    ring.setStrokeColor(QColor(ORANGE))
    ring.setFillColor(QColor(Qt.GlobalColor.transparent))
    ring.setWidth(2)
    return ring


class GaugePanel(gui.QgsDockWidget):
    """Both tabs follow one gauge, but only the one on view reads it."""

    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Gauge"), iface.mainWindow())
        self.setObjectName("IsohyetGaugePanel")
        self.review = ReviewTab()
        self.record = RecordTab()
        self.tabs = widgets.QTabWidget()
        self.message = label()
        self._iface = iface
        self._gauge: tuple[Store, str] | None = None
        self._tool = gui.QgsMapToolEmitPoint(iface.mapCanvas())
        self._ring = _ring_on(iface.mapCanvas())
        self._lay_out()
        self.visibilityChanged.connect(self._ring.setVisible)
        self._tool.canvasClicked.connect(self._clicked)
        self.tabs.currentChanged.connect(self._follow_gauge)
        self.review.gauge_opened.connect(self._note_gauge)
        self.review.store_wanted.connect(self._review_store_in_view)
        iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self, raiseTab=True)
        iface.mainWindow().resizeDocks([self], [_DOCK_WIDTH_PIXELS], Qt.Orientation.Horizontal)

    def _lay_out(self) -> None:
        """The tabs have the panel's two buttons beside their titles, since the review needs all the height."""
        self.tabs.addTab(self.review, tr("Review"))
        self.tabs.addTab(self.record, tr("Record"))
        pick = button(tr("Pick on the map"), self.start_picking, tr("Have clicks on the map choose the gauge."))
        self.tabs.setCornerWidget(in_a_row(pick, button(tr("Save figure…"), self._ask_to_save)))
        body = widgets.QWidget()
        column = widgets.QVBoxLayout(body)
        column.setContentsMargins(2, 2, 2, 2)
        column.addWidget(self.message)
        column.addWidget(self.tabs, stretch=1)
        lay_out_for_language(body)
        self.setWidget(body)
        self._say("")

    @property
    def figure(self) -> Any:
        """The matplotlib figure on show, or None."""
        return self._open_tab().figure

    def _say(self, text: str) -> None:
        self.message.setText(text)
        self.message.setVisible(bool(text))

    # Choosing the gauge

    def start_picking(self) -> None:
        """Show the dock, and have clicks on the map pick its gauge. The first time, start the review too."""
        self.setUserVisible(True)
        self._iface.mapCanvas().setMapTool(self._tool)
        if self._gauge is None:
            self._review_store_in_view()

    def _review_store_in_view(self) -> None:
        try:
            store = store_in_view(self._iface)
        except IsohyetError as error:
            self._say(str(error))
            return
        if store is not None:
            self.review.show_gauge(store, None)

    def show_gauge(self, store: Store, station_id: str) -> None:
        """Show this gauge in the tab on view. The review goes to its first open case."""
        self._gauge = (store, station_id)
        self._follow_gauge()

    def _open_tab(self) -> Any:
        return self.tabs.currentWidget()

    def _follow_gauge(self) -> None:
        self._say("")
        if self._gauge is not None:
            self._open_tab().show_gauge(*self._gauge)

    def _note_gauge(self, store: Store, station_id: str, lon: float, lat: float) -> None:
        if self.tabs.currentWidget() is not self.review:
            if self._gauge is None:
                self.show_gauge(store, station_id)
            return
        self._gauge = (store, station_id)
        self._say("")
        self._ring.reset(core.Qgis.GeometryType.Point)
        if not math.isnan(lon):
            point = core.QgsGeometry.fromPointXY(core.QgsPointXY(lon, lat))
            self._ring.setToGeometry(point, core.QgsCoordinateReferenceSystem(WGS84))

    def _clicked(self, point: Any) -> None:
        canvas = self._iface.mapCanvas()
        hit = gauge_at(canvas, point)
        if hit is None:
            self._say(tr("No gauge is there. Click a point of a stations layer, or of an Isohyet result."))
            return
        self._ring.setToGeometry(hit.feature.geometry(), hit.layer.crs())
        try:
            store = store_of(hit)
        except IsohyetError as error:
            self._say(str(error))
            return
        self.show_gauge(store, str(hit.feature["station_id"]))

    # Saving

    def _ask_to_save(self) -> None:
        if self.figure is None:
            self._say(tr("There is no figure to save yet."))
            return
        filters = ";;".join(_SUFFIXES_BY_FILTER)
        name, chosen_filter = widgets.QFileDialog.getSaveFileName(self, tr("Save figure"), "", filters)
        if not name:
            return
        if Path(name).suffix.lower() not in _SUFFIXES_BY_FILTER.values():
            name += _SUFFIXES_BY_FILTER.get(chosen_filter, ".png")
        self.save(Path(name))

    def save(self, path: Path) -> None:
        """Write the figure on show in the format of the path's ending, and say in the panel how that went."""
        try:
            content = io.BytesIO()
            self.figure.savefig(content, format=path.suffix[1:].lower() or "png", dpi=_SAVED_DPI)
            write_bytes(path, content.getvalue())
            self._say(shown(phrase("Saved as {path}", path=path)))
        except IsohyetError as error:
            self._say(str(error))

    def shut_down(self) -> None:
        """Wait for its tasks to end, and take the dock and its map tool out of QGIS."""
        self.review.shut_down()
        self.record.tasks.stop(wait=True)
        self._iface.mapCanvas().unsetMapTool(self._tool)
        self._iface.removeDockWidget(self)
        self.visibilityChanged.disconnect(self._ring.setVisible)
        self._iface.mapCanvas().scene().removeItem(self._ring)
        self._tool.deleteLater()
        self.deleteLater()
