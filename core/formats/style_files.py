"""Whose a .qml is. QGIS finds it by a file's stem, so basin.shp and basin.tif both lay claim to basin.qml."""

from __future__ import annotations

import html
import os
import re
from dataclasses import dataclass
from pathlib import Path

from .drafts import sidecars

OWNER_ATTRIBUTE = "isohyetFile"  # of the root element. QGIS drops it when the user saves a style of their own.

_NOT_DATA = (
    *(".qml", ".qlr", ".qmd", ".qgs", ".qgz", ".qpt", ".sld", ".html", ".svg", ".pdf", ".docx", ".md", ".log"),
    *(".tfw", ".pgw", ".prj", ".cpg", ".qpj", ".qix", ".sbn", ".sbx", ".shx", ".csvt", ".xsd", ".gfs"),
)
_RASTERS = (".tif", ".tiff", ".asc", ".img", ".jp2", ".jpg", ".png", ".nc")
_VECTORS = (".shp", ".dbf", ".geojson", ".json", ".fgb", ".gml", ".kml", ".tab", ".csv", ".xlsx")
_GIVEN_NO_STYLE_FILE = (".gpkg", ".csv", ".json", ".png", ".nc", ".txt", ".zip", ".gz")  # by Isohyet


@dataclass(frozen=True)
class StyleFile:
    """What the .qml beside a dataset says of itself. One that is missing or cannot be read says nothing."""

    of_raster: bool = False
    of_vector: bool = False
    is_isohyets: bool = False
    written_for: str = ""  # the name of a file

    @classmethod
    def beside(cls, dataset: Path) -> StyleFile:
        """That which QGIS would load with this dataset."""
        try:
            text = dataset.with_suffix(".qml").read_text(encoding="utf-8", errors="replace")
        except OSError:
            return cls()
        owner = re.search(f' {OWNER_ATTRIBUTE}="([^"]*)"', text)
        return cls(
            of_raster="<rasterrenderer" in text,
            of_vector="<renderer-v2" in text,
            is_isohyets="isohyet/style" in text,
            written_for=html.unescape(owner[1]) if owner else "",
        )


def other_owner(dataset: Path) -> Path | None:
    """The other dataset to which the .qml beside this one belongs, or may belong; None if there is none."""
    if not os.path.isfile(dataset.with_suffix(".qml")):
        return None
    style = StyleFile.beside(dataset)
    namesakes = _namesakes(dataset)
    if style.written_for and Path(style.written_for).stem == dataset.stem:  # else the files have been renamed
        return next((each for each in namesakes if each.name == style.written_for), None)
    ruled_out = (
        *(_VECTORS if style.of_raster else ()),
        *(_RASTERS if style.of_vector else ()),
        *(_GIVEN_NO_STYLE_FILE if style.is_isohyets and dataset.exists() else ()),
    )
    is_of_other_kind = style.of_vector if dataset.suffix.lower() in _RASTERS else style.of_raster
    return next((each for each in namesakes if is_of_other_kind or each.suffix.lower() not in ruled_out), None)


def _namesakes(dataset: Path) -> list[Path]:
    """The other datasets of this stem in its folder. Case is ignored where the disk ignores it."""
    files = [
        each
        for each in sorted(dataset.parent.iterdir())
        if each.stem.lower() == dataset.stem.lower() and each.suffix and dataset.with_suffix(each.suffix).exists()
    ]
    parts = [part for each in (dataset, *files) for part in sidecars(each)]
    passed_over = {*_NOT_DATA, *(each.suffix.lower() for each in (dataset, *parts))}
    return [dataset.with_suffix(each.suffix) for each in files if each.suffix.lower() not in passed_over]
