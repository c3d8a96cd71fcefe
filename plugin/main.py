"""The object that QGIS loads. Everything that it does not need at start is imported on first use."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from html import escape
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication, QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QMenu

from ..core.errors import IsohyetError
from ..core.language import tr
from ..core.packages import ENGINE, lack, lacking
from .direction import lay_out_for_language
from .language import (
    LANGUAGE_NAMES,
    choose_language,
    chosen_language,
    speak_chosen_language,
    turn_our_dialog,
)

_UNTIL_CLOSED = 0  # as the duration of a message


def _notice_copied_stores(layers: Sequence[Any]) -> None:
    """Any layer comes by here, so the engine is loaded only for one that has the fields of a store's gauges."""
    vectors = [layer for layer in layers if isinstance(layer, QgsVectorLayer)]
    gauges = [layer for layer in vectors if {"station_id", "store"} <= set(layer.fields().names())]
    if gauges and not lacking(ENGINE):
        from ..processing.adapter.stores import claim_copies

        claim_copies(gauges)


class IsohyetPlugin:
    """The Processing provider, the menu and the toolbar's button. Without a desktop, `iface` is None."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.menu: Any = None
        self.panel: Any = None
        self.sample: Any = None
        self.import_window: Any = None
        self._panel_action: Any = None

    def initProcessing(self) -> None:
        """Register the algorithms and workflows. qgis_process calls this alone."""
        from ..processing.provider import IsohyetProvider

        if self.provider is not None:
            return
        speak_chosen_language()
        self.provider = IsohyetProvider()
        QgsApplication.processingRegistry().addProvider(self.provider)
        self.provider.add_workflows()

    def initGui(self) -> None:
        """The desktop calls this when the plugin is switched on."""
        self.initProcessing()
        if self.iface is None:
            return
        self._add_menu()
        QgsApplication.instance().focusChanged.connect(turn_our_dialog)
        QgsProject.instance().layersAdded.connect(_notice_copied_stores)
        if packages := lacking(ENGINE):
            self.warn(lack("Isohyet", packages))

    def _add_menu(self) -> None:
        from ..processing.workflows import TITLES
        from . import dialogs

        self.menu = self.iface.pluginMenu().addMenu(self.provider.icon(), "Isohyet")
        self._add_action(self.menu, tr("Open sample project"), self.open_sample, needs=ENGINE)
        self._add_action(self.menu, tr("Import rainfall…"), self.show_import_window, needs=ENGINE)
        self._panel_action = self._add_action(
            self.menu, tr("Gauge panel"), self.show_panel, needs=(*ENGINE, "matplotlib")
        )
        self._panel_action.setIcon(self.provider.icon())
        self.iface.addToolBarIcon(self._panel_action)
        workflows = self.menu.addMenu(tr("Edit a copy of a workflow"))
        for name, title in TITLES.items():
            self._add_action(workflows, tr(title), partial(dialogs.open_designer, name))
        self._add_action(self.menu, tr("House style…"), self.show_house_style, needs=ENGINE)
        self._add_language_menu()
        self._add_action(self.menu, tr("Check packages"), partial(dialogs.show_packages, self.iface))
        self._add_action(self.menu, tr("Manual"), partial(dialogs.show_manual, self.iface))
        for menu in (self.menu, *self.menu.findChildren(QMenu)):
            lay_out_for_language(menu)

    def _add_language_menu(self) -> None:
        menu = self.menu.addMenu(tr("Language"))
        for code, name in {"": tr("As QGIS"), **LANGUAGE_NAMES}.items():
            action = self._add_action(menu, name, partial(self.change_language, code))
            action.setCheckable(True)
            action.setChecked(code == chosen_language())

    def change_language(self, code: str) -> None:
        """Speak another language. The menu and the toolbox are made anew, and our open windows are closed."""
        choose_language(code)
        self._close_windows()
        self._remove_menu()
        self._add_menu()
        self.provider.refreshAlgorithms()

    def _add_action(self, menu: Any, text: str, work: Callable[[], Any], needs: Sequence[str] = ()) -> Any:
        """An entry of a menu. If a package that it needs is missing or too old, it says so instead of working."""

        def run() -> None:
            if packages := lacking(needs):
                self.warn(lack(text.rstrip("…"), packages))
                return
            try:
                work()
            except IsohyetError as error:
                self.warn(str(error))

        action = menu.addAction(text)
        action.triggered.connect(run)
        return action

    def warn(self, text: str) -> None:
        """Show plain text in the message bar, until the user closes it."""
        as_html = escape(text, quote=False)
        self.iface.messageBar().pushMessage("Isohyet", as_html, Qgis.MessageLevel.Warning, _UNTIL_CLOSED)

    def open_sample(self) -> None:
        """Open the sample project, which is made the first time."""
        from .sample_project import SampleOpener

        if self.sample is None:
            self.sample = SampleOpener(self.iface, self.warn)
        self.sample.open()

    def show_import_window(self) -> None:
        """Show the import window, as the user left it."""
        from .import_window.window import ImportWindow

        if self.import_window is None:
            self.import_window = ImportWindow(self.iface.mainWindow())
        self.import_window.show()
        self.import_window.raise_()

    def show_house_style(self) -> None:
        """Show the window in which the logo and the signatory of printed maps are set."""
        from .house_style import show_house_style

        show_house_style(self.iface)

    def show_panel(self) -> None:
        """Show the gauge panel, and let the user pick a gauge on the map."""
        from .gauge_panel import GaugePanel

        if self.panel is None:
            self.panel = GaugePanel(self.iface)
        self.panel.start_picking()

    def unload(self) -> None:
        """Stop all work and take back all that was added. QGIS calls this when the plugin is switched off."""
        self._close_windows()
        if self.menu is not None:
            QgsApplication.instance().focusChanged.disconnect(turn_our_dialog)
            QgsProject.instance().layersAdded.disconnect(_notice_copied_stores)
            self._remove_menu()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = self.menu = None

    def _close_windows(self) -> None:
        for part in (self.panel, self.sample, self.import_window):
            if part is not None:
                part.shut_down()
        self.panel = self.sample = self.import_window = None

    def _remove_menu(self) -> None:
        self.iface.removeToolBarIcon(self._panel_action)
        self.iface.pluginMenu().removeAction(self.menu.menuAction())
        self.menu.deleteLater()
