"""The language of the menu, the dialogs and the maps. QGIS has no Persian, so the plugin offers the choice."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProcessingAlgorithm, QgsSettings

from ..core.language import ENGLISH, PERSIAN, is_right_to_left, use_locale
from .direction import lay_out_for_language

# Each in its own words, so that it can be found whatever the menu's language is.
LANGUAGE_NAMES = {ENGLISH: "English", PERSIAN: "فارسی"}
_SETTING = "isohyet/language"


def chosen_language() -> str:
    """The code that the user chose in the menu; empty to follow QGIS."""
    return str(QgsSettings().value(_SETTING, "") or "")


def choose_language(code: str) -> None:
    """Speak this language from now on, and at the next start too. An empty code follows QGIS."""
    QgsSettings().setValue(_SETTING, code)
    speak_chosen_language()


def speak_chosen_language() -> None:
    """Take up the user's choice, or else QGIS's locale, which `qgis --lang fa` sets too."""
    is_overridden = QgsSettings().value("locale/overrideFlag", False, type=bool)
    started_in = "" if is_overridden else QgsApplication.instance().translation()
    use_locale(chosen_language() or started_in or QgsApplication.locale())


def turn_our_dialog(_former: Any, focused: Any) -> None:
    """When a widget takes the focus: if it is in the dialog of one of our algorithms, lay that out in our direction.

    Processing makes these dialogs, in QGIS's own direction, and tells no provider that it has.
    """
    dialog: Any = _algorithm_dialog_around(focused) if is_right_to_left() else None
    algorithm = dialog and dialog.algorithm()
    if isinstance(algorithm, QgsProcessingAlgorithm) and algorithm.id().startswith("isohyet:"):
        lay_out_for_language(dialog)


def _algorithm_dialog_around(widget: Any) -> Any:
    """It is known by what it can do: QGIS 4.2 renamed its class, and may dock it in the main window."""
    while widget is not None and not (hasattr(widget, "algorithm") and hasattr(widget, "runButton")):
        widget = widget.parentWidget()
    return widget
