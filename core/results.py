"""What an analysis hands back, in forms that Processing, the command and the stores all understand."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Callable, Union

import numpy as np
import pandas as pd
import shapely

from .immutable import Result
from .packages import require
from .stations import Stations

WGS84 = "EPSG:4326"


@dataclass(frozen=True)
class Grid:
    """Square cells in rows from the north. `crs` is WKT or an authority code, and empty when unknown."""

    west: float
    north: float
    pixel: float
    rows: int
    columns: int
    crs: str

    @property
    def x(self) -> np.ndarray:
        """The middle of each column."""
        return self.west + self.pixel * (np.arange(self.columns) + 0.5)

    @property
    def y(self) -> np.ndarray:
        """The middle of each row."""
        return self.north - self.pixel * (np.arange(self.rows) + 0.5)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """West, south, east and north."""
        return self.west, self.north - self.pixel * self.rows, self.west + self.pixel * self.columns, self.north


@dataclass(frozen=True, eq=False, repr=False)
class Raster(Result):
    """Values on a grid, with a name for each band."""

    values: np.ndarray  # float32 by band, row and column; NaN outside the region
    grid: Grid
    bands: tuple[str, ...]
    style: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, repr=False)
class Table(Result):
    """Rows, each with a shapely geometry or None. Unlike a GeoDataFrame it needs no pyproj, which can crash QGIS."""

    frame: pd.DataFrame
    geometry: np.ndarray | None = None
    geometry_type: str = ""
    crs: str = ""
    style: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def at_gauges(cls, stations: Stations, frame: pd.DataFrame, gauges: np.ndarray | None = None) -> Table:
        """`gauges` gives each row's position among the stations; by default there is a row a gauge."""
        gauges = np.arange(len(stations)) if gauges is None else gauges
        points = shapely.points(np.nan_to_num(stations.lon), np.nan_to_num(stations.lat))
        points = np.where(stations.located, points, None)
        parts = [stations.frame().iloc[gauges].reset_index(drop=True), frame.reset_index(drop=True)]
        return cls(pd.concat(parts, axis=1), points[gauges], "Point", WGS84)

    def styled(self, **style: Any) -> Table:
        """With this style in place of its own."""
        return replace(self, style=style)

    def titled(self, title: str) -> Table:
        """With this title for its layer and legend."""
        return replace(self, style=self.style | {"title": title})

    def column_types(self) -> list[tuple[str, str]]:
        """The name of each column, with "integer", "real" or "text"."""
        kinds = {"i": "integer", "u": "integer", "b": "integer", "f": "real"}
        return [(str(name), kinds.get(dtype.kind, "text")) for name, dtype in self.frame.dtypes.items()]

    def rows(self) -> list[tuple[Any, ...]]:
        """Plain Python values, with None for what is missing."""
        casts = [{"integer": int, "real": float, "text": str}[kind] for _, kind in self.column_types()]
        columns = []
        for cast, (_, column) in zip(casts, self.frame.items()):
            gone = ~np.isfinite(column.astype(float)) if cast is float else column.isna()
            columns.append([None if absent else cast(value) for value, absent in zip(column.tolist(), gone.tolist())])
        return list(zip(*columns))

    def to_geodataframe(self) -> Any:
        """The same rows as a GeoDataFrame."""
        geopandas = require("geopandas", "A GeoDataFrame")
        return geopandas.GeoDataFrame(self.frame, geometry=self.geometry, crs=self.crs or None)


@dataclass(frozen=True, repr=False)
class Document(Result):
    """A text to be saved in a file with this ending, such as a report or a model."""

    text: str
    suffix: str = "html"


Output = Union[Table, Raster, Document]


@dataclass(frozen=True, eq=False, repr=False)
class Outcome(Result):
    """A job's outputs by their public names, and what a store needs to record the run."""

    outputs: dict[str, Output]
    numbers: dict[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    model: dict[str, Any] | None = None
    seed: int | None = None
    pictures: dict[str, Callable[[], bytes]] = field(default_factory=dict)  # PNG, drawn only if asked for

    def about(
        self,
        subject: str,
        *names: str,
        data: str | Mapping[str, str] = "",
        reliability: str | Mapping[str, str] = "",
    ) -> Outcome:
        """With what a printed map says of these styled outputs (by default all).

        Parameters
        ----------
        subject
            The headline: the quantity, its duration or scale, and the period.
        data
            The gauges and years that were really used, with no full stop.
        reliability
            The error or the skill, in whole sentences. Like `data`, it may be given for each band or group, by name.
        """
        caption = {"subject": subject, "data": data, "reliability": reliability}
        given = {key: text for key, text in caption.items() if text}
        outputs = dict(self.outputs)
        for name, output in outputs.items():
            if not isinstance(output, Document) and output.style and (name in names or not names):
                outputs[name] = replace(output, style=output.style | given)
        return replace(self, outputs=outputs)
