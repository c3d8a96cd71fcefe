"""The window in which the house style of printed maps is set once."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QFileDialog, QFormLayout, QLabel, QLineEdit

from ..core.errors import IsohyetError
from ..core.formats.files import write_text
from ..core.language import tr
from ..core.options.declaration import Option
from ..core.options.printing import LOGO, ORGANISATION, SIGNATORY, TEMPLATE
from ..processing.printing.house_style import HouseStyle, check_logo
from ..processing.printing.template import default_template, read_template
from .direction import lay_out_for_language

_WIDTH = 560  # pixels


class HouseStyleDialog(QDialog):
    """It saves on OK, and stays open with the reason if a file cannot be used."""

    def __init__(self, parent: Any = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("House style"))
        lay_out_for_language(self)
        self.setMinimumWidth(_WIDTH)
        saved = HouseStyle.saved()
        self.organisation = QLineEdit(saved.organisation)
        self.signatory = QLineEdit(saved.signatory)
        self.logo = _file_widget(LOGO, saved.logo)
        self.template = _file_widget(TEMPLATE, saved.template)
        self.locator = QCheckBox(tr("Show a locator map"))
        self.locator.setChecked(saved.locator)
        self.message = QLabel(tr("Export map puts these on every page. Any of them may be left empty."))
        self.message.setTextFormat(Qt.TextFormat.PlainText)
        self.message.setWordWrap(True)

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        starter = buttons.addButton(tr("Save the default page as a template…"), QDialogButtonBox.ButtonRole.ActionRole)
        starter.clicked.connect(self._choose_template_file)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)

        form = QFormLayout(self)
        form.addRow(tr(ORGANISATION.label), self.organisation)
        form.addRow(tr(SIGNATORY.label), self.signatory)
        form.addRow(tr(LOGO.label), self.logo)
        form.addRow(tr(TEMPLATE.label), self.template)
        form.addRow("", self.locator)
        form.addRow(self.message)
        form.addRow(buttons)

    def accept(self) -> None:
        if self._succeeds(self._save):
            super().accept()

    def save_default_page(self, path: Path) -> None:
        """Write the default page as a .qpt file, for the user to edit in QGIS's layout window."""
        if self._succeeds(lambda: write_text(path, default_template())):
            self.message.setText(
                tr("Saved. Open it in the Layout Manager, edit it, save it as a template and choose it here.")
            )

    def _choose_template_file(self) -> None:
        name, _ = QFileDialog.getSaveFileName(self, tr(TEMPLATE.label), "isohyet.qpt", TEMPLATE.file_filter)
        if name:
            self.save_default_page(Path(name))

    def _save(self) -> None:
        house = HouseStyle(
            template=self.template.filePath(),
            logo=self.logo.filePath(),
            organisation=self.organisation.text().strip(),
            signatory=self.signatory.text().strip(),
            locator=self.locator.isChecked(),
        )
        if house.logo:
            check_logo(house.logo)
        if house.template:
            read_template(house.template)
        house.save()

    def _succeeds(self, work: Callable[[], None]) -> bool:
        try:
            work()
        except IsohyetError as error:
            self.message.setText(str(error))
            return False
        return True


def _file_widget(option: Option, path: str) -> Any:
    widget = QgsFileWidget()
    widget.setFilter(option.file_filter)
    widget.setFilePath(path)
    return widget


def show_house_style(iface: Any) -> None:
    """Open the window."""
    dialog = HouseStyleDialog(iface.mainWindow())
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.show()
