"""The bundled Processing models, which stand in the toolbox beside the algorithms."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime
from html import escape
from pathlib import Path
from typing import Any
from xml.etree import ElementTree  # nosec B405  # reads only the plugin's own files

from qgis import core

from ..core.language import tr, translated
from ..core.options.shared import STATIONS
from ..core.packages import ENGINE, lack, lacking
from ..core.phrases import joined, phrase

FOLDER = Path(__file__).parent / "models"
TEMPORARY = core.QgsProcessing.TEMPORARY_OUTPUT
TITLES = {
    "drought_bulletin": "From this month's rain to a drought bulletin",
    "forecast_maps": "From gauges to a forecast map",
    "regional_simulation": "From short records to synthetic rain",
    "screening_to_shifts": "From screening to regime shifts",
}


def workflow_texts() -> Iterator[str]:
    """All that a workflow's dialog shows. It is read from the files, since a model opens only in a running QGIS."""
    for name, title in TITLES.items():
        yield title
        for option in ElementTree.parse(FOLDER / f"{name}.model3").iter("Option"):  # nosec B314  # reads only the plugin's own files
            if option.get("name") in ("description", "help", "ALG_DESC") and option.get("value"):
                yield option.attrib["value"]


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
        for parameter in self.parameterDefinitions():
            parameter.setDescription(tr(parameter.description()))
            parameter.setHelp(tr(parameter.help()))

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> Any:
        """What one step hands to the next is temporary unless it is named. A model ignores its outputs' defaults."""
        results = super().processAlgorithm(self._temporary | parameters, context, feedback)
        group = translated(joined([phrase(TITLES[self._id]), f"{datetime.now():%H:%M:%S}"]))
        for source, details in context.layersToLoadOnCompletion().items():
            if details.outputName != STATIONS.name:  # the gauges are no result, and stay outside
                context.layerToLoadOnCompletionDetails(source).groupName = group
        return results

    def canExecute(self) -> tuple[bool, str]:
        if packages := lacking(ENGINE):
            return False, lack("Isohyet", packages)
        return super().canExecute()

    def asPythonCommand(self, parameters: dict[str, Any], context: Any) -> str:
        """History runs this command again. A model gives none unless it lies in the user's folder of models."""
        return str(core.QgsProcessingAlgorithm.asPythonCommand(self, parameters, context))

    def shortHelpString(self) -> str:
        return escape(tr(self.helpContent().get("ALG_DESC", "")), quote=False)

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
