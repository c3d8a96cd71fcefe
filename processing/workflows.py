"""The bundled Processing models, which stand in the toolbox beside the algorithms."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core

from ..core.language import tr

FOLDER = Path(__file__).parent / "models"
TEMPORARY = core.QgsProcessing.TEMPORARY_OUTPUT
TITLES = {
    "drought_bulletin": "From this month's rain to a drought bulletin",
    "forecast_maps": "From gauges to a forecast map",
    "regional_simulation": "From short records to synthetic rain",
    "screening_to_shifts": "From screening to regime shifts",
}


def editable_copy(name: str) -> Any:
    """It forgets its file, so that saving it cannot overwrite the plugin's."""
    model = core.QgsProcessingModelAlgorithm()
    model.fromFile(str(FOLDER / f"{name}.model3"))
    model.setSourceFilePath("")
    return model


class Workflow(core.QgsProcessingModelAlgorithm):
    """A model's id is its title, unless it is told otherwise."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._id = name
        self.fromFile(str(FOLDER / f"{name}.model3"))
        optional = core.Qgis.ProcessingParameterFlag.Optional
        outputs = self.destinationParameterDefinitions()
        self._temporary = {each.name(): TEMPORARY for each in outputs if not each.flags() & optional}
        for output in self._temporary:
            self.parameterDefinition(output).setDefaultValue(TEMPORARY)

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> Any:
        """What one step hands to the next is temporary unless it is named. A model ignores its outputs' defaults."""
        return super().processAlgorithm(self._temporary | parameters, context, feedback)

    def name(self) -> str:
        return self._id

    def displayName(self) -> str:
        return tr(TITLES[self._id])

    def group(self) -> str:
        return tr("Workflows")

    def groupId(self) -> str:
        return "workflows"

    def createInstance(self) -> Workflow:
        return Workflow(self._id)
