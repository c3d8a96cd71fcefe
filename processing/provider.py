"""The provider and its list of algorithms."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..core import __version__
from .annual.forecast_annual import ForecastAnnual
from .annual.simulate_annual import SimulateAnnual
from .daily.evaluate_simulation import EvaluateSimulation
from .daily.fit_daily_model import FitDailyModel
from .daily.fit_spell_lengths import FitSpellLengths
from .daily.simulate_daily import SimulateDaily
from .maps.krige_isohyets import KrigeIsohyets
from .records.export_rainfall import ExportRainfall
from .records.import_rainfall import ImportRainfall
from .records.summarize_rainfall import SummarizeRainfall
from .store.copy_store import CopyStore
from .store.delete_run import DeleteRun
from .store.list_runs import ListRuns
from .store.load_run import LoadRun

ALGORITHMS = (
    ImportRainfall,
    ExportRainfall,
    SummarizeRainfall,
    FitDailyModel,
    FitSpellLengths,
    SimulateDaily,
    EvaluateSimulation,
    ForecastAnnual,
    SimulateAnnual,
    KrigeIsohyets,
    ListRuns,
    LoadRun,
    DeleteRun,
    CopyStore,
)
_ICON = str(Path(__file__).parent.parent / "plugin" / "icon.svg")


class IsohyetProvider(QgsProcessingProvider):
    def id(self) -> str:
        return "isohyet"

    def name(self) -> str:
        return "Isohyet"

    def versionInfo(self) -> str:
        return __version__

    def icon(self) -> QIcon:
        return QIcon(_ICON)

    def svgIconPath(self) -> str:
        return _ICON

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())
