"""Every algorithm of the toolbox, made from its declaration in core/options."""

from __future__ import annotations

from html import escape
from typing import Any, Callable

from qgis.core import Qgis, QgsProcessingAlgorithm, QgsProcessingException

from ..core.errors import InputError, IsohyetError
from ..core.language import tr
from ..core.options.catalog import GROUP_TITLES
from ..core.options.declaration import Algorithm, Option, spelling
from ..core.packages import ENGINE, check_engine, lack, lacking, require
from .adapter.parameters import as_parameter, as_returned


class ToolboxAlgorithm(QgsProcessingAlgorithm):
    """It imports the engine only when it runs, so that QGIS starts without pandas."""

    def __init__(self, declared: Algorithm, group_id: str) -> None:
        super().__init__()
        self.declared = declared
        self._group_id = group_id
        self._afterwards: list[Callable[[Any], None]] = []

    def createInstance(self) -> ToolboxAlgorithm:
        return ToolboxAlgorithm(self.declared, self._group_id)

    def name(self) -> str:
        return self.declared.id

    def displayName(self) -> str:
        return tr(self.declared.title)

    def groupId(self) -> str:
        return self._group_id

    def group(self) -> str:
        number = 1 + list(GROUP_TITLES).index(self._group_id)
        return f"{number}. {tr(GROUP_TITLES[self._group_id])}"

    def tags(self) -> list[str]:
        return ["rain", "precipitation", *self.declared.keywords.split()]

    def shortDescription(self) -> str:
        return tr(self.declared.paragraphs[0])

    def shortHelpString(self) -> str:
        paragraphs = [tr(paragraph) for paragraph in self.declared.paragraphs]
        paragraphs += [f"{tr(option.label)}. {tr(option.help)}" for option in self._explained_choices()]
        return "\n\n".join(escape(paragraph, quote=False) for paragraph in paragraphs)

    def _explained_choices(self) -> list[Option]:
        """A list shows a choice only by the name that scripts use, and a tooltip is easily missed."""
        options = self.declared.options
        return [each for each in options if each.choices and each.help and each.in_toolbox and not each.advanced]

    def flags(self) -> Any:
        if self.declared.needs_qgis:  # the project and its layouts belong to the main thread
            return super().flags() | Qgis.ProcessingAlgorithmFlag.NoThreading
        return super().flags()

    def canExecute(self) -> tuple[bool, str]:
        packages = lacking(ENGINE)
        return not packages, lack("Isohyet", packages) if packages else ""

    def initAlgorithm(self, config: Any = None) -> None:
        for option in self.declared.options:
            if option.is_returned:
                self.addOutput(as_returned(option))
            elif option.in_toolbox:
                self.addParameter(as_parameter(option))

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        """QGIS says only that a value is incorrect, so a number or a choice that it refuses gets our own reason."""
        accepted, reason = super().checkParameterValues(parameters, context)
        if accepted:
            return True, reason
        for name, option in self.declared.parameters.items():
            value = parameters.get(name)
            if option.kind in ("integer", "number", "choice") and isinstance(value, (int, float, str)):
                try:
                    with spelling(str.upper):
                        option.read(value)
                except InputError as error:
                    return False, str(error)
        return False, reason

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        try:
            check_engine()
            for package in ENGINE:
                require(package, "Isohyet")
            from .adapter.call import ToolboxCall

            call = ToolboxCall(self, parameters, context, feedback)
            self._afterwards = call.afterwards
            with spelling(str.upper):
                return call.execute()
        except IsohyetError as error:
            message = str(error)
        except MemoryError:
            message = "There is not enough memory. Select fewer gauges or years, or use a larger pixel."
        raise QgsProcessingException(message)  # outside the handler, or QGIS would print the traceback

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        while self._afterwards:
            self._afterwards.pop()(context)
        return {}
