"""Isohyets and the filled classes between them, traced on a grid and clipped to an outline."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import shapely

from ..packages import require
from ..palette import classes
from ..progress import Progress
from ..results import Grid, Table
from .crs import metres_per_unit
from .geometry import polygon_parts

_LINE_COLUMNS = {"rain_mm": float, "length_km": float}
_POLYGON_COLUMNS = {"lower_mm": float, "upper_mm": float, "label": object, "area_share": float}
_UNBOUNDED = 1e38  # stands for infinity at the open end of an outer class
_FEWEST_RING_POINTS = 4  # a triangle, closed


@dataclass(frozen=True, eq=False)
class Contouring:
    """Traces the maps of these bands. Each map is shaped (rows, columns), and should reach beyond the outline."""

    grid: Grid
    outline: Any
    bands: tuple[Any, ...]
    band_field: str

    def lines(self, maps: Iterable[np.ndarray], levels: Sequence[float], progress: Progress) -> Table:
        """A feature for each unbroken isohyet."""
        km_per_unit = metres_per_unit(self.grid.crs) / 1000
        features = []
        for band, (tracer, share) in zip(self.bands, self._tracers(maps, progress)):
            for level in share.over(levels):
                for line in self._lines_at(tracer, level):
                    length_km = line.length * km_per_unit
                    features.append({"band": band, "rain_mm": level, "length_km": length_km, "geometry": line})
        return self._table(features, _LINE_COLUMNS, "LineString")

    def polygons(
        self,
        maps: Iterable[np.ndarray],
        extremes: Sequence[tuple[float, float]],
        levels: Sequence[float],
        progress: Progress,
    ) -> Table:
        """A feature for each class that occurs. The outer ones end at `extremes`, each map's least and greatest."""
        features = []
        for band, (least, greatest), (tracer, share) in zip(self.bands, extremes, self._tracers(maps, progress)):
            for lower, upper, label, _ in share.over(classes(list(levels))):
                lower = -np.inf if lower is None else lower
                upper = np.inf if upper is None else upper
                shape = self._area_between(tracer, lower, upper)
                if shape is None:
                    continue
                feature = {
                    "band": band,
                    "lower_mm": min(least, upper) if np.isinf(lower) else lower,
                    "upper_mm": max(greatest, lower) if np.isinf(upper) else upper,
                    "label": label,
                    "area_share": shape.area / self.outline.area,
                    "geometry": shape,
                }
                features.append(feature)
        return self._table(features, _POLYGON_COLUMNS, "MultiPolygon")

    def _tracers(self, maps: Iterable[np.ndarray], progress: Progress) -> Iterator[tuple[Any, Progress]]:
        """Each map's contour generator, and its share of the progress."""
        contourpy = require("contourpy", "Drawing isohyets")
        # The outermost cells are repeated on the grid's edge, so that contours do not stop half a pixel short.
        west, south, east, north = self.grid.bounds
        x = np.r_[west, self.grid.x, east]
        y = np.r_[north, self.grid.y, south]
        count = len(self.bands)
        for done, values in enumerate(maps):
            padded = np.ma.masked_invalid(np.pad(values, 1, mode="edge"))
            tracer = contourpy.contour_generator(
                x, y[::-1], padded[::-1], line_type="Separate", fill_type="OuterOffset"
            )
            yield tracer, progress.part(done / count, (done + 1) / count)

    def _lines_at(self, tracer: Any, level: float) -> Iterable[Any]:
        whole = [shapely.linestrings(path) for path in tracer.lines(level)]
        parts = shapely.get_parts(self._clipped(whole))
        parts = parts[(shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING) & (shapely.length(parts) > 0)]
        if not len(parts):
            return []
        # Clipping cuts a closed isohyet at its starting point too.
        return shapely.get_parts(shapely.line_merge(shapely.multilinestrings(parts)))

    def _area_between(self, tracer: Any, lower: float, upper: float) -> Any:
        """A valid multipolygon, or None."""
        whole = []
        for points, ring_starts in zip(*tracer.filled(max(lower, -_UNBOUNDED), min(upper, _UNBOUNDED))):
            shell, *holes = np.split(points, ring_starts[1:-1])
            if len(shell) >= _FEWEST_RING_POINTS:
                whole.append(shapely.Polygon(shell, [hole for hole in holes if len(hole) >= _FEWEST_RING_POINTS]))
        parts = polygon_parts(shapely.make_valid(self._clipped(whole)))
        if not len(parts):
            return None
        shape = shapely.multipolygons(parts)
        return shape if shape.is_valid else shapely.multipolygons(polygon_parts(shapely.union_all(parts)))

    def _clipped(self, shapes: list[Any]) -> np.ndarray:
        clipped = np.array(shapes, dtype=object)
        shapely.prepare(self.outline)
        crossing = ~shapely.contains_properly(self.outline, clipped)
        clipped[crossing] = shapely.intersection(shapely.make_valid(clipped[crossing]), self.outline)
        return clipped

    def _table(self, features: list[dict[str, Any]], columns: dict[str, Any], geometry_type: str) -> Table:
        frame = pd.DataFrame(features, columns=list(columns)).astype(columns)
        if self.band_field:
            name = f"{self.band_field}_group" if self.band_field in columns else self.band_field
            bands = [feature["band"] for feature in features]
            frame.insert(0, name, pd.Series(bands, dtype=pd.Series(self.bands).dtype))
        geometry = np.empty(len(features), dtype=object)
        geometry[:] = [feature["geometry"] for feature in features]
        return Table(frame, geometry, geometry_type, self.grid.crs)
