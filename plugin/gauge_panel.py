"""A dock that shows the gauge that was clicked."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from qgis import core, gui
from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QPainter, QPixmap

from ..core.errors import InputError, IsohyetError
from ..core.formats.files import whole_file
from ..core.language import tr
from ..core.messages import is_warning
from ..core.progress import Progress
from ..core.reports.gauge import gauge_figure
from ..core.reports.page import png
from ..core.store import Store
from ..processing.adapter.stores import referenced_store, store_behind
from .background import Background

_CLICK_RADIUS_PIXELS = 12
_DOCK_WIDTH_PIXELS = 420
_LEAST_PICTURE_WIDTH_PIXELS = 360
_SCREEN_DPI = 160
_SAVED_DPI = 300
_SUFFIXES_BY_FILTER = {"PNG (*.png)": ".png", "PDF (*.pdf)": ".pdf", "SVG (*.svg)": ".svg"}


class _Hit(NamedTuple):
    """A gauge near a click."""

    layer: Any
    feature: Any
    distance: float  # as a share of the radius, rounded so that one gauge is equally near in several layers

    @property
    def names_its_store(self) -> bool:
        return bool(self.feature.fields().lookupField("store") >= 0)


class _View(NamedTuple):
    """What the panel shows: a message, and perhaps a matplotlib figure with its PNG."""

    message: str
    figure: Any = None
    picture: bytes = b""


def _gauge_at(canvas: Any, point: Any) -> _Hit | None:
    """The nearest gauge among the layers on view. Of several on one spot, one that has a `store` field is taken."""
    radius = _CLICK_RADIUS_PIXELS * canvas.mapUnitsPerPixel()
    around = core.QgsRectangle.fromCenterAndSize(point, 2 * radius, 2 * radius)
    settings = canvas.mapSettings()
    hits = []
    for layer in filter(_has_gauges, canvas.layers()):
        for feature in layer.getFeatures(settings.mapToLayerCoordinates(layer, around)):
            place = settings.layerToMapCoordinates(layer, feature.geometry().centroid().asPoint())
            hits.append(_Hit(layer, feature, distance=round(place.distance(point) / radius, 2)))
    return min(hits, key=lambda hit: (hit.distance, not hit.names_its_store), default=None)


def _has_gauges(layer: Any) -> bool:
    is_points = isinstance(layer, core.QgsVectorLayer) and layer.geometryType() == core.Qgis.GeometryType.Point
    return bool(is_points and layer.fields().lookupField("station_id") >= 0)


def _store_of(hit: _Hit) -> Store:
    """The store that the layer comes from, or else the one that the feature names."""
    store = store_behind(hit.layer)
    reference = hit.feature.attributeMap().get("store")
    if store is None and reference:
        context = core.QgsProcessingContext()
        context.setProject(core.QgsProject.instance())
        store = referenced_store(str(reference), context)
    if store is None:
        raise InputError(tr("This layer does not lead to a store. Click a point of the stations layer."))
    return store


def _draw_gauge(store: Store, station_id: str, progress: Progress) -> _View:
    """This runs on a task, so it touches no widget."""
    record = store.network([station_id], progress, use_flagged=False)
    figure = gauge_figure(record)
    source = tr("From this gauge's own record, without flagged values.")
    warnings = [note for note in record.notes if is_warning(note)]
    return _View(" ".join([source, *warnings]), figure, png(figure, dpi=_SCREEN_DPI))


class _Picture(widgets.QWidget):
    """As large as fits, and sharp. In a short dock it scrolls, since it could not be read any smaller."""

    def __init__(self) -> None:
        super().__init__()
        self.pixmap = QPixmap()

    def show_png(self, picture: bytes) -> None:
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


class GaugePanel(gui.QgsDockWidget):
    """The dock, with the map tool that picks its gauge. `figure` is the matplotlib figure on show, or None."""

    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Gauge"), iface.mainWindow())
        self.setObjectName("IsohyetGaugePanel")
        self.figure: Any = None
        self.message = widgets.QLabel(tr("Click a gauge on the map."))
        self.picture = _Picture()
        self._save_button = widgets.QPushButton(tr("Save figure…"))
        self._iface = iface
        self._tasks: list[Background] = []
        self._tool = gui.QgsMapToolEmitPoint(iface.mapCanvas())
        self._tool.canvasClicked.connect(self._clicked)
        self._lay_out()
        iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self, raiseTab=True)
        iface.mainWindow().resizeDocks([self], [_DOCK_WIDTH_PIXELS], Qt.Orientation.Horizontal)

    def _lay_out(self) -> None:
        """From the top: the message, the picture, and two buttons side by side."""
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setWordWrap(True)

        scrolling = widgets.QScrollArea()
        scrolling.setWidget(self.picture)
        scrolling.setWidgetResizable(True)
        scrolling.setFrameShape(widgets.QFrame.Shape.NoFrame)

        pick_button = widgets.QPushButton(tr("Pick a gauge"))
        pick_button.clicked.connect(self.start_picking)
        self._save_button.clicked.connect(self._ask_to_save)
        self._save_button.setEnabled(False)
        buttons = widgets.QHBoxLayout()
        buttons.addWidget(pick_button)
        buttons.addWidget(self._save_button)

        body = widgets.QWidget()
        column = widgets.QVBoxLayout(body)
        column.addWidget(self.message)
        column.addWidget(scrolling, stretch=1)
        column.addLayout(buttons)
        self.setWidget(body)

    def start_picking(self) -> None:
        """Show the dock, and have clicks on the map pick its gauge."""
        self.setUserVisible(True)
        self._iface.mapCanvas().setMapTool(self._tool)

    def _clicked(self, point: Any) -> None:
        canvas = self._iface.mapCanvas()
        hit = _gauge_at(canvas, point)
        if hit is None:
            self.message.setText(tr("No gauge is there. Click a point of a stations layer, or of an Isohyet result."))
            return
        canvas.flashGeometries([hit.feature.geometry()], hit.layer.crs(), flashes=1)
        try:
            store = _store_of(hit)
        except IsohyetError as error:
            self._show_message(str(error))
            return
        self._start_drawing(store, str(hit.feature["station_id"]))

    def _start_drawing(self, store: Store, station_id: str) -> None:
        for task in self._tasks:
            task.stop()
        self._show_message(tr("Reading the record…"))
        draw = partial(_draw_gauge, store, station_id)
        started = Background(tr("Drawing a gauge"), work=draw, done=self._show, failed=self._show_message)
        # A cancelled task must be held until it has ended.
        self._tasks = [started, *(task for task in self._tasks if task.running)]

    def _show(self, view: _View) -> None:
        self.figure = view.figure
        self.picture.show_png(view.picture)
        self.message.setText(view.message)
        self._save_button.setEnabled(view.figure is not None)

    def _show_message(self, message: str) -> None:
        self._show(_View(message))

    def _ask_to_save(self) -> None:
        filters = ";;".join(_SUFFIXES_BY_FILTER)
        name, chosen_filter = widgets.QFileDialog.getSaveFileName(self, tr("Save figure"), "", filters)
        if not name:
            return
        if Path(name).suffix.lower() not in _SUFFIXES_BY_FILTER.values():
            name += _SUFFIXES_BY_FILTER.get(chosen_filter, ".png")
        self.save(Path(name))

    def save(self, path: Path) -> None:
        """Write the figure on show in the format of the path's ending, and say in the panel how that went."""
        assert self.figure is not None
        try:
            with whole_file(path) as draft:
                self.figure.savefig(draft, dpi=_SAVED_DPI)
            self.message.setText(tr("Saved as {}").format(path))
        except IsohyetError as error:
            self.message.setText(str(error))

    def shut_down(self) -> None:
        """Wait for its tasks to end, and take the dock and its map tool out of QGIS."""
        for task in self._tasks:
            task.stop(wait=True)
        self._iface.mapCanvas().unsetMapTool(self._tool)
        self._iface.removeDockWidget(self)
        self._tool.deleteLater()
        self.deleteLater()
