"""The gauges that the files give: a table of their records, and a small map of their places."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

from qgis import core, gui
from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor, QStandardItem, QStandardItemModel

from ...core.importer.preview import ShownGauge
from ...core.language import tr
from ...core.results import WGS84
from ..direction import shown

_NUMBER_FORMATS = {"value_count": ",", "mean_annual_mm": ",.0f", "largest_mm": ",.1f", "lon": ".3f", "lat": ".3f"}
_ROWS_MEASURED = 50
_ROW_PADDING_PIXELS = 6
_TITLE_PADDING_PIXELS = 20
_WIDEST_COLUMN_PIXELS = 190

_SEA = "#dcebf5"
_LAND = {"color": "#f7f5ef", "outline_color": "#b5b0a5", "outline_width": "0.2"}
_GAUGE = {"color": "#0072b2", "outline_color": "white", "size": "2.4"}
_LEAST_MAP_DEGREES = 1
_DEGREES_AROUND_ONE_GAUGE = 12  # so that a coast or a border shows where it is
_MAP_MARGIN = 1.3
_MARGIN_WITH_LABELS = 2.5
_MOST_LABELS = 12

_SORT_KEY = Qt.ItemDataRole.UserRole
_POSITION = Qt.ItemDataRole.UserRole + 1  # among the gauges, which sorting does not change


def _item(gauge: ShownGauge, field: str) -> Any:
    value = getattr(gauge, field)
    if field not in _NUMBER_FORMATS:
        item = QStandardItem(shown(value))
        item.setData(value, _SORT_KEY)
        return item
    item = QStandardItem("–" if math.isnan(value) else shown(format(value, _NUMBER_FORMATS[field])))
    item.setData(-math.inf if math.isnan(value) else float(value), _SORT_KEY)
    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    return item


class GaugeTable(widgets.QTableView):
    """A row a gauge. A click on a title sorts by it, which brings odd gauges to the top."""

    def __init__(self) -> None:
        super().__init__()
        self._gauges: list[ShownGauge] = []
        self._titles = {
            "id": tr("Gauge"),
            "name": tr("Name"),
            "mean_annual_mm": tr("Mean annual\nrain (mm)"),
            "first": tr("From"),
            "last": tr("To"),
            "value_count": tr("Values"),
            "largest_mm": tr("Largest\nvalue (mm)"),
            "lon": tr("Longitude"),
            "lat": tr("Latitude"),
        }
        self._model = QStandardItemModel(self)
        self._model.setHorizontalHeaderLabels(list(self._titles.values()))
        self._model.horizontalHeaderItem(list(self._titles).index("mean_annual_mm")).setToolTip(
            tr("The sum of the twelve months' means. There is none if a month was never observed.")
        )
        self._model.setSortRole(_SORT_KEY)
        self.setModel(self._model)
        self.setWordWrap(False)
        self.setEditTriggers(widgets.QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(widgets.QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(widgets.QAbstractItemView.SelectionMode.SingleSelection)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + _ROW_PADDING_PIXELS)
        self.horizontalHeader().setResizeContentsPrecision(_ROWS_MEASURED)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(True)

    def gauge_at(self, index: Any) -> ShownGauge:
        """The gauge of a cell."""
        return self._gauges[self._model.item(index.row()).data(_POSITION)]

    def show_gauges(self, gauges: list[ShownGauge]) -> None:
        """Columns that would say nothing are hidden."""
        self._gauges = gauges
        self._model.setRowCount(0)
        for position, gauge in enumerate(gauges):
            items = [_item(gauge, field) for field in self._titles]
            items[0].setData(position, _POSITION)
            self._model.appendRow(items)
        header = self.horizontalHeader()
        self._model.sort(header.sortIndicatorSection(), header.sortIndicatorOrder())
        is_empty = dict.fromkeys(("lon", "lat"), all(math.isnan(gauge.lon) for gauge in gauges))
        is_empty["name"] = all(gauge.name in ("", gauge.id) for gauge in gauges)
        for column, (field, title) in enumerate(self._titles.items()):
            self.setColumnHidden(column, is_empty.get(field, False))
            width = max(
                self.fontMetrics().size(0, title).width() + _TITLE_PADDING_PIXELS, self.sizeHintForColumn(column)
            )
            self.setColumnWidth(column, min(width, _WIDEST_COLUMN_PIXELS))


class GaugeMap(widgets.QStackedWidget):
    """The gauges over the outlines of countries that come with QGIS, so that nothing is fetched."""

    def __init__(self) -> None:
        super().__init__()
        self.points = core.QgsVectorLayer(f"Point?crs={WGS84}&field=id:string", "gauges", "memory")
        self.points.renderer().setSymbol(core.QgsMarkerSymbol.createSimple(_GAUGE))
        labels = core.QgsPalLayerSettings()
        labels.fieldName = "id"
        labels.dist = 1  # millimetre
        self.points.setLabeling(core.QgsVectorLayerSimpleLabeling(labels))
        self._layers = [self.points, *_countries()]
        self._canvas = gui.QgsMapCanvas()
        self._canvas.setDestinationCrs(self.points.crs())
        self._canvas.setCanvasColor(QColor(_SEA))
        self._canvas.enableAntiAliasing(True)
        self._canvas.setLayers(self._layers)
        labelling = self._canvas.labelingEngineSettings()
        labelling.setFlag(core.Qgis.LabelingFlag.UsePartialCandidates, False)  # half an id may be another's
        self._canvas.setLabelingEngineSettings(labelling)
        self._pan = gui.QgsMapToolPan(self._canvas)
        self._canvas.setMapTool(self._pan)
        self._instead = widgets.QLabel()
        self._instead.setWordWrap(True)
        self._instead.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._instead.setFrameShape(widgets.QFrame.Shape.StyledPanel)
        self.addWidget(self._instead)
        self.addWidget(self._canvas)

    def show_gauges(self, gauges: list[ShownGauge]) -> None:
        """Draw those that have a place."""
        features = []
        for gauge in gauges:
            if not math.isnan(gauge.lon):
                features.append(core.QgsFeature(self.points.fields()))
                features[-1].setAttributes([gauge.id])
                features[-1].setGeometry(_point(gauge))
        self.points.dataProvider().truncate()
        self.points.dataProvider().addFeatures(features)
        self.points.updateExtents()
        self.points.setLabelsEnabled(len(features) <= _MOST_LABELS)
        self._instead.setText(tr("No gauge has a place yet. A station table gives them one.") if gauges else "")
        self.setCurrentWidget(self._canvas if features else self._instead)
        if features:
            extent = self.points.extent()
            margin = _MARGIN_WITH_LABELS if self.points.labelsEnabled() else _MAP_MARGIN
            least = _LEAST_MAP_DEGREES if len(features) > 1 else _DEGREES_AROUND_ONE_GAUGE
            width = max(extent.width() * margin, least)
            height = max(extent.height() * margin, least)
            self._canvas.setExtent(core.QgsRectangle.fromCenterAndSize(extent.center(), width, height))
            self._canvas.refreshAllLayers()

    def flash(self, gauge: ShownGauge) -> None:
        """Show where a gauge is."""
        if not math.isnan(gauge.lon):
            self._canvas.flashGeometries([_point(gauge)], self.points.crs())

    def shut_down(self) -> None:
        """Stop drawing before the layers go."""
        self._canvas.stopRendering()
        self._canvas.setLayers([])


def _point(gauge: ShownGauge) -> Any:
    return core.QgsGeometry.fromPointXY(core.QgsPointXY(gauge.lon, gauge.lat))


def _countries() -> list[Any]:
    path = Path(core.QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"
    layer = core.QgsVectorLayer(f"{path}|layername=countries", "countries", "ogr")
    if not layer.isValid():
        return []
    layer.setRenderer(core.QgsSingleSymbolRenderer(core.QgsFillSymbol.createSimple(_LAND)))
    layer.setLabelsEnabled(False)
    return [layer]
