"""All that is to be printed, worked out once for both the file and the layout that joins the project."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from qgis import core

from .house_style import HouseStyle
from .pages import Sheet
from .words import Caption

_AREA_ZOOM = 1.1  # a region's page shows this much of its bounding box
_UPRIGHT_SHAPE = 1.4  # the map's height over its width, beyond which the paper is turned upright


@dataclass(frozen=True)
class Design:
    """Each sheet has its caption, and `extent` is in `crs`."""

    sheets: Sequence[Sheet]
    captions: Sequence[Caption]
    crs: Any
    extent: Any
    name: str  # of the layout
    house_style: HouseStyle
    date: str
    regions: Any = None  # the layer that the sheets' areas come from
    border: Any = None  # the outlines of districts, of a clipped map or of countries, unless the layers bring some
    world: Any = None  # the locator's layer
    reliefs: Mapping[str, Any] = field(default_factory=dict)  # by the name of the area, which is empty for the whole

    def extent_of(self, sheet: Sheet) -> Any:
        """The rectangle that a page shows."""
        return sheet.area.shape.boundingBox().scaled(_AREA_ZOOM) if sheet.area else self.extent

    def relief_of(self, sheet: Sheet) -> Any:
        """The layer of a page's shaded relief, or None."""
        return self.reliefs.get(sheet.area.name if sheet.area else "")

    @property
    def is_upright(self) -> bool:
        """Whether the typical page is of a tall map. All pages are turned the same way."""
        extents = [self.extent_of(sheet) for sheet in self.sheets]
        return bool(median(extent.height() / extent.width() for extent in extents) > _UPRIGHT_SHAPE)

    @property
    def is_on_earth(self) -> bool:
        """Whether the map has latitudes and longitudes."""
        return bool(self.crs.isValid() and self.crs.type() != core.Qgis.CrsType.Engineering)
