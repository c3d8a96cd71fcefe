"""Windows that run the way of the reader's language."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt

from ..core.direction import in_order
from ..core.language import is_right_to_left, translated

# Qt takes a paragraph's direction from its first letter, and passes over those that are isolated.
_RIGHT_TO_LEFT_MARK = "\u200f"


def lay_out_for_language(widget: Any) -> None:
    """QGIS's own windows follow its own translation, which may not be in the language of ours."""
    widget.setLayoutDirection(Qt.LayoutDirection.RightToLeft if is_right_to_left() else Qt.LayoutDirection.LeftToRight)


def shown(text: str) -> str:
    """A phrase or a name for a widget: translated, and with ids and numbers in their order beside any script."""
    return _RIGHT_TO_LEFT_MARK * is_right_to_left() + in_order(translated(text))
