"""What the importer says of the files: its verdict, with a button for each known remedy, and its notes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from html import escape
from typing import Any

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import Qt, pyqtSignal

from ...core.direction import in_order
from ...core.importer.preview import Preview
from ...core.importer.profiles import PROFILE_OPTIONS, as_typed
from ...core.language import tr
from ...core.messages import Note, counted, is_warning
from ...core.phrases import joined, phrase
from ..direction import shown

_STEP_NAMES = {"daily": phrase("daily"), "monthly": phrase("monthly"), "annual": phrase("annual")}
_BACKGROUNDS = {"waiting": "#e8e8e8", "read": "#d9f0e3", "warned": "#fdf0c8", "refused": "#fbdcd0"}
_MOST_REMEDIES = 6
_LONGEST_REMEDY = 36  # characters
_MOST_NOTES = 200


class Verdict(widgets.QFrame):
    """A coloured band. `remedy_chosen` gives the keywords of `read_rainfall` that a button changes."""

    remedy_chosen = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.label = widgets.QLabel()
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setWordWrap(True)
        self.label.setStyleSheet("color: #1a1a1a")
        self.buttons = [widgets.QPushButton() for _ in range(_MOST_REMEDIES)]
        self._remedies: Sequence[dict[str, Any]] = ()
        row = widgets.QHBoxLayout()
        for number, button in enumerate(self.buttons):
            button.clicked.connect(lambda _, number=number: self.remedy_chosen.emit(self._remedies[number]))
            row.addWidget(button)
        row.addStretch()
        column = widgets.QVBoxLayout(self)
        column.addWidget(self.label)
        column.addLayout(row)
        self.setObjectName("verdict")

    def say(self, text: str, state: str, remedies: Sequence[dict[str, Any]] = ()) -> None:
        """`state` is "waiting", "read", "warned" or "refused"."""
        self.label.setText(text)
        self.setStyleSheet(f"#verdict {{ background: {_BACKGROUNDS[state]}; border-radius: 3px }}")
        self._remedies = remedies
        for number, button in enumerate(self.buttons):
            button.setVisible(number < len(remedies))
            if number < len(remedies):
                button.setText(_as_label(remedies[number]))

    def show_preview(self, preview: Preview) -> None:
        """Say what was read, or why nothing was."""
        if preview.refusal:
            first, *listed = preview.refusal.splitlines()  # it may list many faults, and end with the way out
            self.say("\n".join(map(shown, [first, *listed[-1:]])), "refused", preview.remedies)
            return
        gauges = preview.gauges
        sentences = [
            phrase(
                "The import would read {count:,} {steps} values at {gauges}.",
                count=sum(gauge.value_count for gauge in gauges),
                steps=joined(_STEP_NAMES[step] for step in preview.steps),
                gauges=counted(len(gauges), "gauge"),
            )
        ]
        if unplaced := sum(math.isnan(gauge.lon) for gauge in gauges):
            sentences.append(phrase("There is no place for {gauges}.", gauges=counted(unplaced, "gauge")))
        if warnings := sum(map(is_warning, preview.notes)):
            sentences.append(phrase("The notes below start with {warnings}.", warnings=counted(warnings, "warning")))
        self.say(shown(joined(sentences, " ")), "warned" if warnings else "read")


def _as_label(remedy: dict[str, Any]) -> str:
    settings = (f"{keyword.upper()}: {as_typed(PROFILE_OPTIONS[keyword], value)}" for keyword, value in remedy.items())
    return ", ".join(settings)[:_LONGEST_REMEDY].replace("&", "&&")


def notes_as_html(notes: Sequence[Note], refusal: str) -> str:
    """A paragraph for each note and each line of a long refusal, from left to right whatever it starts with."""
    start = f"<b>{escape(tr('Warning:'))}</b> "
    paragraphs = [start * is_warning(note) + escape(in_order(note)) for note in notes[:_MOST_NOTES]]
    paragraphs += escape(in_order(refusal)).splitlines() if "\n" in refusal else []
    return "".join(f'<p dir="ltr" style="margin: 0 0 5px 0">{paragraph}</p>' for paragraph in paragraphs)
