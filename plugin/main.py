"""The object that QGIS loads. Everything that it does not need at start is imported on first use."""

from __future__ import annotations

from functools import partial
from html import escape
from pathlib import Path
from typing import Any, Callable

from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from ..core.errors import IsohyetError
from ..core.packages import ENGINE, lack, missing
from ..processing.algorithm import tr

TRANSLATIONS = Path(__file__).parent / "translations"


class IsohyetPlugin:
    def __init__(self, iface: Any) -> None:
        self.iface, self._translator = iface, QTranslator()
        self.provider: Any = None
        self.menu: Any = None
        self.panel: Any = None
        self.sample: Any = None

    def initProcessing(self) -> None:
        from ..processing.provider import IsohyetProvider

        if self.provider is None:
            if self._translator.load(f"isohyet_{QgsApplication.locale()}", str(TRANSLATIONS)):
                QCoreApplication.installTranslator(self._translator)
            self.provider = IsohyetProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)
            self.provider.add_workflows()

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is None:
            return
        from ..processing.workflows import TITLES
        from . import dialogs

        self.menu = self.iface.pluginMenu().addMenu(self.provider.icon(), "Isohyet")
        self._add(self.menu, tr("Open sample project"), self.open_sample, *ENGINE)
        self._add(self.menu, tr("Import rainfall…"), partial(dialogs.open_algorithm, "import_rainfall"), *ENGINE)
        self._panel_action = self._add(self.menu, tr("Gauge panel"), self.show_panel, *ENGINE, "matplotlib")
        self._panel_action.setIcon(self.provider.icon())
        self.iface.addToolBarIcon(self._panel_action)
        designer = self.menu.addMenu(tr("Edit a copy of a workflow"))
        for name, title in TITLES.items():
            self._add(designer, tr(title), partial(dialogs.open_designer, name))
        self._add(self.menu, tr("Check packages"), partial(dialogs.show_packages, self.iface))
        self._add(self.menu, tr("Manual"), partial(dialogs.show_manual, self.iface))
        if lacking := missing(ENGINE):
            self.warn(lack("Isohyet", lacking))

    def _add(self, menu: Any, text: str, work: Callable[[], Any], *packages: str) -> Any:
        def run() -> None:
            try:
                if lacking := missing(packages):
                    raise IsohyetError(lack(text.rstrip("…"), lacking))
                work()
            except IsohyetError as error:
                self.warn(str(error))

        action = menu.addAction(text)
        action.triggered.connect(run)
        return action

    def warn(self, text: str) -> None:
        self.iface.messageBar().pushMessage("Isohyet", escape(text, quote=False), Qgis.MessageLevel.Warning, 0)

    def open_sample(self) -> None:
        from .sample_project import SampleOpener

        self.sample = self.sample or SampleOpener(self.iface, self.warn)
        self.sample.open()

    def show_panel(self) -> None:
        from .gauge_panel import GaugePanel

        self.panel = self.panel or GaugePanel(self.iface)
        self.panel.start_picking()

    def unload(self) -> None:
        for part in (self.panel, self.sample):
            if part is not None:
                part.shut_down()
        if self.menu is not None:
            self.iface.removeToolBarIcon(self._panel_action)
            self.iface.pluginMenu().removeAction(self.menu.menuAction())
            self.menu.deleteLater()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        QCoreApplication.removeTranslator(self._translator)
        self.provider = self.menu = self.panel = self.sample = None
