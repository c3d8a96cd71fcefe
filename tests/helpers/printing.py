"""Small styled layers to print, and ways to read a layout."""

import numpy as np
from isohyet.core.direction import without_marks
from isohyet.core.formats.rasters import write_raster
from isohyet.core.results import Grid, Raster
from isohyet.processing import styles
from isohyet.tests.helpers.toolbox import point_layer
from qgis import core
from qgis.PyQt.QtCore import QPointF, QSize
from qgis.PyQt.QtGui import QFont, QTextLayout

GRID = Grid(west=500_000, north=3_860_000, pixel=2000, rows=30, columns=40, crs="EPSG:32638")
LEVELS = [200, 300, 400]


def raster_file(path, bands):
    """`bands` holds a number or an array by name."""
    values = np.array([np.broadcast_to(each, (GRID.rows, GRID.columns)) for each in bands.values()], np.float32)
    write_raster(Raster(grid=GRID, bands=tuple(bands), values=values), path)
    return core.QgsRasterLayer(str(path), path.stem)


def surface(path, bands, **style):
    layer = raster_file(path, bands)
    styles.apply(layer, {"levels": LEVELS, "ramp": "rain", "title": "Rain (mm)", "bands": list(bands), **style})
    return layer


def gauges(rows, fields="field=rain_mm:double", **style):
    """Each row is kilometres east and south of the grid's corner, and then the fields."""
    placed = [(GRID.west + 1000 * east, GRID.north - 1000 * south, *values) for east, south, *values in rows]
    layer = point_layer(placed, fields=fields)
    usual = {"kind": "points", "field": "rain_mm", "levels": LEVELS, "ramp": "rain", "title": "At gauges (mm)"}
    styles.apply(layer, style if style.get("kind") == "stations" else usual | style)
    return layer


def districts(field, *names):
    """The grid, cut into upright strips."""
    layer = core.QgsVectorLayer(f"Polygon?crs={GRID.crs}&field={field}:string", "districts", "memory")
    west, south, east, north = GRID.bounds
    edges = np.linspace(west, east, len(names) + 1).tolist()
    for name, left, right in zip(names, edges, edges[1:]):
        feature = core.QgsFeature(layer.fields())
        feature.setAttributes([name])
        feature.setGeometry(core.QgsGeometry.fromRect(core.QgsRectangle(left, south, right, north)))
        layer.dataProvider().addFeature(feature)
    return layer


class Printed:
    """The layout that Export map added to the project."""

    def __init__(self, toolbox, *layers, **options):
        options = {"DPI": 50, "LOCATOR": "hide", "OUTPUT": "TEMPORARY_OUTPUT", **options}
        self.result = toolbox.run("export_map", LAYERS=list(layers), **options)
        self.layout = core.QgsProject.instance().layoutManager().printLayouts()[-1]

    def __getitem__(self, item_id):
        return self.layout.itemById(item_id)

    def text(self, item_id):
        return without_marks(self[item_id].currentText()).replace("\u200b", "")

    def legend(self, page=1):
        model = self[f"Legend {page}"].model()
        return {
            plain(node.customProperty("legend/title-label")): [
                plain(row.data(0)) for row in model.layerLegendNodes(node)
            ]
            for node in model.rootGroup().children()
        }

    def colours(self, map_id, places, dpi=100):
        """Red, green and blue at kilometres east and south of the grid's corner."""
        item = self[map_id]
        image = core.QgsLayoutExporter(self.layout).renderPageToImage(item.page(), QSize(), dpi)
        page = self.layout.pageCollection().page(item.page()).pos()
        found = []
        for east, south in places:
            on_item = item.mapToItemCoords(QPointF(GRID.west + 1000 * east, GRID.north - 1000 * south))
            found.append(image.pixelColor(((item.mapToScene(on_item) - page) * dpi / 25.4).toPoint()).getRgb()[:3])
        return found

    def labels(self, map_id):
        """The texts that are placed on a map."""
        item = self[map_id]
        job = core.QgsMapRendererSequentialJob(item.mapSettings(item.extent(), item.rect().size() * 4, 101.6, True))
        job.start()
        job.waitForFinished()
        results = job.takeLabelingResults()
        return sorted({label.labelText for label in results.allLabels()})

    def overlaps(self):
        """The pairs of visible items that overlap, and the items that leave their page."""
        pages = self.layout.pageCollection()
        boxes = [
            (item.id(), item.mapRectToScene(item.rect()), pages.page(item.page()).sceneBoundingRect())
            for item in self.layout.items()
            if isinstance(item, core.QgsLayoutItem) and item.id() and item.isVisible()
        ]
        inner = [(name, box.adjusted(0.05, 0.05, -0.05, -0.05)) for name, box, _ in boxes]
        pairs = [(a, b) for at, (a, one) in enumerate(inner) for b, other in inner[:at] if one.intersects(other)]
        return pairs + [name for name, box, page in boxes if not page.contains(box)]


def plain(text):
    return without_marks(text).replace("\n", " ").replace("\u200b", "")


def as_seen(line):
    """The letters of a line from left to right, as Qt lays them out."""
    layout = QTextLayout(line, QFont("DejaVu Sans", 20))
    layout.beginLayout()
    row = layout.createLine()
    layout.endLayout()
    letters = [(at, letter) for at, letter in enumerate(line) if without_marks(letter)]
    left_edges = {at: row.glyphRuns(at, 1)[0].positions()[0].x() for at, _ in letters}
    return "".join(letter for at, letter in sorted(letters, key=lambda pair: left_edges[pair[0]]))
