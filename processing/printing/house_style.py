"""The house style: what an office puts on all its maps. It is set once, and kept in QGIS's settings."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from pathlib import Path

from qgis import core
from qgis.PyQt.QtGui import QImageReader

from ...core.errors import InputError

_SETTINGS = "isohyet/house_style"


@dataclass(frozen=True)
class HouseStyle:
    """`template` and `logo` are paths, and `signatory` stands under the line for the signature. Any may be empty."""

    template: str = ""
    logo: str = ""
    organisation: str = ""
    signatory: str = ""
    locator: bool = True

    @classmethod
    def saved(cls) -> HouseStyle:
        """The one in the user's profile."""
        settings = core.QgsSettings()
        usual = asdict(cls())
        return cls(
            **{key: settings.value(f"{_SETTINGS}/{key}", value, type=type(value)) for key, value in usual.items()}
        )

    def save(self) -> None:
        """Keep it in the user's profile."""
        settings = core.QgsSettings()
        for key, value in asdict(self).items():
            settings.setValue(f"{_SETTINGS}/{key}", value)


def check_logo(path: str) -> None:
    """Refuse a file that a layout would print as a red cross."""
    if not Path(path).is_file():
        raise InputError(f"There is no logo {path}. Choose its file again.")
    if QImageReader(path).read().isNull():
        raise InputError(f"The logo {Path(path).name} cannot be read as a picture. Give a PNG, JPEG or SVG file.")
