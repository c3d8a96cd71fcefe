"""What every Isohyet algorithm shares."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from html import escape
from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingOutputDefinition
from qgis.PyQt.QtCore import QCoreApplication

from ..core.errors import IsohyetError
from ..core.messages import Caution
from ..core.options.declaration import spelling
from ..core.packages import ENGINE, lack, missing, require

if TYPE_CHECKING:
    from .call import Call


def tr(text: str) -> str:
    return str(QCoreApplication.translate("Isohyet", text))


class Algorithm(QgsProcessingAlgorithm):
    """Its id is its module's name, its group its folder's, and its help its docstring."""

    title = ""
    keywords = ""

    def declare(self) -> Iterable[Any]:
        """The parameters and outputs."""
        raise NotImplementedError

    def compute(self, call: Call) -> dict[str, Any]:
        raise NotImplementedError

    def name(self) -> str:
        return type(self).__module__.split(".")[-1]

    def groupId(self) -> str:
        return type(self).__module__.split(".")[-2]

    def group(self) -> str:
        return tr(self.groupId().capitalize())

    def displayName(self) -> str:
        return tr(self.title)

    def tags(self) -> list[str]:
        return ["rain", "precipitation", *self.keywords.split()]

    def paragraphs(self) -> list[str]:
        return [tr(" ".join(part.split())) for part in inspect.cleandoc(type(self).__doc__ or "").split("\n\n")]

    def shortDescription(self) -> str:
        return self.paragraphs()[0]

    def shortHelpString(self) -> str:
        return "\n\n".join(escape(part, quote=False) for part in self.paragraphs())

    def canExecute(self) -> tuple[bool, str]:
        lacking = missing(ENGINE)
        return not lacking, lack("Isohyet", lacking) if lacking else ""

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, config: Any = None) -> None:
        from .common import with_chosen_values

        self._afterwards: list[Any] = []
        for item in with_chosen_values(list(self.declare())):
            if isinstance(item, QgsProcessingOutputDefinition):
                self.addOutput(item)
            else:
                self.addParameter(item)

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        with spelling(str.upper):
            return self._process(parameters, context, feedback)

    def _process(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        try:
            for package in ENGINE:
                require(package, "Isohyet")
            from .call import Call
            from .destinations import check_destinations

            call = Call(self, parameters, context, feedback)
            self._afterwards = call.afterwards
            if call.given("REPORT") and (lacking := missing(["matplotlib"])):
                call.tell([Caution(f"No report will be written. {lack('A report', lacking)}")])
                del call.parameters["REPORT"]
            check_destinations(call)
            return self.compute(call)
        except IsohyetError as error:
            message = str(error)
        except MemoryError:
            message = "There is not enough memory. Select fewer gauges or years, or use a larger pixel."
        raise QgsProcessingException(message)

    def postProcessAlgorithm(self, context: Any, feedback: Any) -> dict[str, Any]:
        while self._afterwards:
            self._afterwards.pop()(context)
        return {}
