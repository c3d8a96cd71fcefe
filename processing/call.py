"""One run of an algorithm: its parameters as plain values, its progress and its log."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from typing import Any, Callable

from qgis import core

from ..core.errors import InputError
from ..core.messages import is_warning
from ..core.progress import Progress


def is_null(value: Any) -> bool:
    return value is None or (hasattr(value, "isNull") and type(value).__name__ == "QVariant" and value.isNull())


class Call:
    def __init__(self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any) -> None:
        self.algorithm, self.parameters, self.context = algorithm, dict(parameters), context
        self.feedback = feedback or core.QgsProcessingFeedback()
        self.progress = Progress(lambda share: self.feedback.setProgress(100 * share), self.feedback.isCanceled)
        self.data = ""  # the records that the run rests on, for the line under a printed map
        self.afterwards: list[Callable[[Any], None]] = []  # run on the main thread, with the context

    def read(self, kind: str, name: str, *more: Any) -> Any:
        return getattr(self.algorithm, f"parameterAs{kind}")(self.parameters, name, self.context, *more)

    def plain(self, name: str) -> Any:
        """The value without the wrappers that dialogs and models put around it."""
        value = self.parameters.get(name)
        if isinstance(value, core.QgsProcessingOutputLayerDefinition):
            value = value.sink
        return value.value(self.context.expressionContext())[0] if isinstance(value, core.QgsProperty) else value

    def files(self, name: str) -> list[str]:
        """Paths, without the prefix that a dialog gives to a gzipped file."""
        value = self.plain(name)
        return [
            os.fspath(each).removeprefix("/vsigzip/")
            for each in (value if isinstance(value, list) else [value])
            if isinstance(each, (str, os.PathLike))
        ]

    def given(self, name: str) -> bool:
        value = self.plain(name)
        return not is_null(value) and not (isinstance(value, (str, list)) and not value)

    def _has_value(self, name: str) -> bool:
        return self.given(name) or not is_null(self.algorithm.parameterDefinition(name).defaultValue())

    def integer(self, name: str) -> Any:
        return self.read("Int", name) if self._has_value(name) else None

    def number(self, name: str) -> Any:
        return self.read("Double", name) if self._has_value(name) else None

    def text(self, name: str) -> str:
        return str(self.read("String", name)) if self.given(name) else ""

    def choice(self, name: str) -> str:
        """The engine checks it, so a wrong one is refused rather than replaced by the default."""
        return self.text(name) or str(self.algorithm.parameterDefinition(name).defaultValue())

    def words(self, name: str) -> tuple[str, ...]:
        value = self.parameters.get(name)
        text = " ".join(map(str, value)) if isinstance(value, list) else self.text(name)
        return tuple(word for word in re.split(r"[\s,;]+", text) if word)

    def numbers(self, name: str) -> list[float]:
        try:
            if re.search(r"\d,\d{3}\b", self.text(name)) and re.search(r"[,;] |,000\b", self.text(name)):
                raise ValueError("a thousands mark")
            return [float(word) for word in self.words(name)]
        except ValueError:
            raise InputError(f"{name} is '{self.text(name)}', but must be numbers such as 0.5, 250, 1000.") from None

    def source(self, name: str) -> Any:
        if not self.given(name):
            return None
        if (source := self.read("Source", name)) is None:
            raise InputError(f"The layer given for {name} cannot be opened. Check its path or connection.")
        return source

    def layer(self, name: str) -> Any:
        """The layer behind a feature source, also when only its selected features are used."""
        value = self.parameters.get(name)
        if isinstance(value, core.QgsProcessingFeatureSourceDefinition):
            value = value.source
        return self.algorithm.parameterAsVectorLayer({name: value}, name, self.context)

    def wanted(self) -> set[str]:
        """The outputs that were given somewhere to go."""
        return {each.name() for each in self.algorithm.destinationParameterDefinitions() if self.given(each.name())}

    def tell(self, notes: Iterable[str]) -> None:
        for note in notes:
            (self.feedback.pushWarning if is_warning(note) else self.feedback.pushInfo)(str(note))
