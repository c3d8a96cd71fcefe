"""A dock that shows the gauge that was clicked."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core, gui
from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QPainter, QPixmap

from ..core.errors import InputError, IsohyetError
from ..core.formats.files import whole_file
from ..core.messages import is_warning
from ..core.progress import Progress
from ..core.reports.gauge import gauge_figure
from ..core.reports.page import png
from ..processing.algorithm import tr
from ..processing.stores import referenced_store, store_behind
from .background import Background

_REACH_PIXELS, _LEAST_WIDTH, _FORMATS = 12, 360, (".png", ".pdf", ".svg")


def gauge_at(canvas: Any, point: Any) -> tuple[Any, Any] | None:
    """The nearest feature with a station_id among the point layers on view, and its layer."""
    reach, settings, found = _REACH_PIXELS * canvas.mapUnitsPerPixel(), canvas.mapSettings(), []
    around = core.QgsRectangle.fromCenterAndSize(point, 2 * reach, 2 * reach)
    for layer in canvas.layers():
        is_points = isinstance(layer, core.QgsVectorLayer) and layer.geometryType() == core.Qgis.GeometryType.Point
        if is_points and layer.fields().lookupField("station_id") >= 0:
            for feature in layer.getFeatures(settings.mapToLayerCoordinates(layer, around)):
                place = settings.layerToMapCoordinates(layer, feature.geometry().centroid().asPoint())
                found.append(
                    (round(place.distance(point) / reach, 2), feature.fields().lookupField("store") < 0, layer, feature)
                )
    return min(found, key=lambda each: each[:2])[2:] if found else None


class _Picture(widgets.QWidget):
    """As large as fits, and sharp. In a short dock it scrolls, since it could not be read any smaller."""

    def __init__(self) -> None:
        super().__init__()
        self.pixmap = QPixmap()

    def show_png(self, picture: bytes) -> None:
        self.pixmap = QPixmap()
        self.pixmap.loadFromData(picture)
        self.setMinimumSize(_LEAST_WIDTH, _LEAST_WIDTH * self.pixmap.height() // max(self.pixmap.width(), 1))
        self.update()

    def paintEvent(self, event: Any) -> None:
        if not self.pixmap.isNull():
            ratio, how = (
                self.devicePixelRatioF(),
                (Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation),
            )
            scaled = self.pixmap.scaled(self.size() * ratio, *how)
            scaled.setDevicePixelRatio(ratio)
            painter = QPainter(self)
            painter.fillRect(self.rect(), Qt.GlobalColor.white)
            painter.drawPixmap(int(self.width() - scaled.width() / ratio) // 2, 0, scaled)
            painter.end()


class GaugePanel(gui.QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__(tr("Gauge"), iface.mainWindow())
        self.setObjectName("IsohyetGaugePanel")
        self._iface, self._tasks, self.figure = iface, list[Background](), None
        self._tool = gui.QgsMapToolEmitPoint(iface.mapCanvas())
        self._tool.canvasClicked.connect(self._clicked)
        self.message, self.picture = widgets.QLabel(tr("Click a gauge on the map.")), _Picture()
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setWordWrap(True)
        pick, self._save = widgets.QPushButton(tr("Pick a gauge")), widgets.QPushButton(tr("Save figure…"))
        pick.clicked.connect(self.start_picking)
        self._save.clicked.connect(self._ask_to_save)
        self._save.setEnabled(False)
        self.setWidget(body := widgets.QWidget())
        grid = widgets.QGridLayout(body)
        grid.addWidget(self.message, 0, 0, 1, 2)
        grid.addWidget(scrolling := widgets.QScrollArea(), 1, 0, 1, 2)
        scrolling.setWidget(self.picture)
        scrolling.setWidgetResizable(True)
        scrolling.setFrameShape(widgets.QFrame.Shape.NoFrame)
        grid.addWidget(pick, 2, 0)
        grid.addWidget(self._save, 2, 1)
        grid.setRowStretch(1, 1)
        iface.addTabifiedDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self, raiseTab=True)
        iface.mainWindow().resizeDocks([self], [420], Qt.Orientation.Horizontal)

    def start_picking(self) -> None:
        self.setUserVisible(True)
        self._iface.mapCanvas().setMapTool(self._tool)

    def _clicked(self, point: Any) -> None:
        if (found := gauge_at(self._iface.mapCanvas(), point)) is None:
            self.message.setText(tr("No gauge is there. Click a point of a stations layer, or of an Isohyet result."))
            return
        layer, feature = found
        self._iface.mapCanvas().flashGeometries([feature.geometry()], layer.crs(), flashes=1)
        context, values = core.QgsProcessingContext(), feature.attributeMap()
        context.setProject(core.QgsProject.instance())
        try:
            store = store_behind(layer) or (
                referenced_store(str(values["store"]), context) if values.get("store") else None
            )
            if store is None:
                raise InputError(tr("This layer does not lead to a store. Click a point of the stations layer."))
        except IsohyetError as error:
            self._show(str(error))
            return

        def draw(progress: Progress) -> tuple[str, Any, bytes]:
            record = store.network([str(feature["station_id"])], progress, use_flagged=False)
            drawing, source = gauge_figure(record), tr("From this gauge's own record, without flagged values.")
            return (
                " ".join([source, *(note for note in record.notes if is_warning(note))]),
                drawing,
                png(drawing, 160),
            )

        for task in self._tasks:
            task.stop()
        self._show(tr("Reading the record…"))
        started = Background(
            tr("Drawing a gauge"),
            draw,
            lambda drawn: self._show(*drawn),
            self._show,
        )
        self._tasks = [started, *(task for task in self._tasks if task.running)]

    def _show(self, text: str, figure: Any = None, picture: bytes = b"") -> None:
        self.figure = figure
        self.picture.show_png(picture)
        self.message.setText(text)
        self._save.setEnabled(figure is not None)

    def _ask_to_save(self) -> None:
        kinds = ";;".join(f"{suffix[1:].upper()} (*{suffix})" for suffix in _FORMATS)
        name, kind = widgets.QFileDialog.getSaveFileName(self, tr("Save figure"), "", kinds)
        if name:
            self.save(Path(name if Path(name).suffix.lower() in _FORMATS else f"{name}.{kind[:3].lower() or 'png'}"))

    def save(self, path: Path) -> None:
        assert self.figure is not None
        try:
            with whole_file(path) as draft:
                self.figure.savefig(draft, dpi=300)
            self.message.setText(tr("Saved as {}").format(path))
        except IsohyetError as error:
            self.message.setText(str(error))

    def shut_down(self) -> None:
        for task in self._tasks:
            task.stop(wait=True)
        self._iface.mapCanvas().unsetMapTool(self._tool)
        self._iface.removeDockWidget(self)
        self._tool.deleteLater()
        self.deleteLater()
