"""A field for each option that says how to read the files."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import Any

from qgis.PyQt import QtWidgets as widgets
from qgis.PyQt.QtCore import QEvent, Qt, pyqtSignal

from ...core.errors import InputError
from ...core.importer.profiles import PROFILE_OPTIONS, as_typed
from ...core.language import tr
from ...core.options.declaration import Option, spelling

_FIELD_WIDTH_PIXELS = 130


class Settings(widgets.QScrollArea):
    """`corrected` gives the user's choices anew; `refused` says why what was typed cannot be taken."""

    corrected = pyqtSignal(object)
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self.fields: dict[str, Any] = {}
        self._labels: dict[str, Any] = {}
        self._reading: dict[str, Any] = {}
        body = widgets.QWidget()
        grid = widgets.QGridLayout(body)
        grid.setVerticalSpacing(6)
        for row, (keyword, option) in enumerate(PROFILE_OPTIONS.items()):
            # Messages call an option by its name.
            label = widgets.QLabel(f"{escape(tr(option.label))}<br><small>{option.name}</small>")
            label.setWordWrap(True)
            field = self._field(option)
            for column, widget in enumerate((label, field)):
                widget.setToolTip(f"<p>{escape(tr(option.help))}</p>")
                grid.addWidget(widget, row, column)
            self._labels[keyword] = label
            self.fields[keyword] = field
        self.setWidget(body)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def _field(self, option: Option) -> Any:
        if option.choices:
            field: Any = widgets.QComboBox()
            field.addItems(option.choices)
            field.textActivated.connect(partial(self._take, option))
            field.installEventFilter(self)
        else:
            field = widgets.QLineEdit()
            field.editingFinished.connect(partial(self._take_typed, option))
        field.setFixedWidth(_FIELD_WIDTH_PIXELS)
        return field

    def eventFilter(self, watched: Any, event: Any) -> bool:
        """Scrolling through the list must not change the choice that passes under the mouse."""
        if event.type() == QEvent.Type.Wheel and isinstance(watched, widgets.QComboBox):
            event.ignore()
            return True
        return bool(super().eventFilter(watched, event))

    def _take_typed(self, option: Option) -> None:
        field = self.fields[option.keyword]
        if field.isModified():
            field.setModified(False)
            self._take(option, field.text().strip())

    def _take(self, option: Option, text: str) -> None:
        try:
            with spelling(str.upper):
                value = option.read(text)
        except InputError as error:
            self.show_choices(self._reading)
            self.refused.emit(str(error))
            return
        self.corrected.emit(self._reading | {option.keyword: value})

    def show_choices(self, reading: dict[str, Any]) -> None:
        """Fill in the fields. The label of each option that is set is bold."""
        self._reading = reading
        for keyword, option in PROFILE_OPTIONS.items():
            text = as_typed(option, reading.get(keyword, option.default))
            if option.choices:
                self.fields[keyword].setCurrentText(text)
            else:
                self.fields[keyword].setText(text)
            self._labels[keyword].setStyleSheet("font-weight: bold" if keyword in reading else "")
