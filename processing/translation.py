"""The one context in which QGIS looks up our translations."""

from __future__ import annotations

from qgis.PyQt.QtCore import QCoreApplication


def tr(text: str) -> str:
    """The text in the user's language, if there is a translation."""
    return str(QCoreApplication.translate("Isohyet", text))
