"""The object that QGIS loads. Everything that it does not need at start is imported on first use."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from html import escape
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication

from ..core.errors import IsohyetError
from ..core.language import tr, use_locale
from ..core.packages import ENGINE, lack, missing

_UNTIL_CLOSED = 0  # as the duration of a message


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
        use_locale(QgsApplication.locale())
        self.provider = IsohyetProvider()
        QgsApplication.processingRegistry().addProvider(self.provider)
        self.provider.add_workflows()

    def initGui(self) -> None:
        """The desktop calls this when the plugin is switched on."""
        self.initProcessing()
        if self.iface is None:
            return
        self._add_menu()
        lacking = missing(ENGINE)
        if lacking:
            self.warn(lack("Isohyet", lacking))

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
        self._add_action(self.menu, tr("Check packages"), partial(dialogs.show_packages, self.iface))
        self._add_action(self.menu, tr("Manual"), partial(dialogs.show_manual, self.iface))

    def _add_action(self, menu: Any, text: str, work: Callable[[], Any], needs: Sequence[str] = ()) -> Any:
        """An entry of a menu. If a package that it needs is missing, it says so instead of working."""

        def run() -> None:
            lacking = missing(needs)
            if lacking:
                self.warn(lack(text.rstrip("…"), lacking))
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

    def show_panel(self) -> None:
        """Show the gauge panel, and let the user pick a gauge on the map."""
        from .gauge_panel import GaugePanel

        if self.panel is None:
            self.panel = GaugePanel(self.iface)
        self.panel.start_picking()

    def unload(self) -> None:
        """Stop all work and take back all that was added. QGIS calls this when the plugin is switched off."""
        for part in (self.panel, self.sample, self.import_window):
            if part is not None:
                part.shut_down()
        if self.menu is not None:
            self.iface.removeToolBarIcon(self._panel_action)
            self.iface.pluginMenu().removeAction(self.menu.menuAction())
            self.menu.deleteLater()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = self.menu = self.panel = self.sample = self.import_window = None
