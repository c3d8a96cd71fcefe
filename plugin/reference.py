"""Write the algorithm reference from the algorithms' own help."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis import core

from ..processing.provider import algorithms

PAGE = Path(__file__).resolve().parent.parent / "docs" / "algorithms.md"


def _row(parameter: Any) -> str:
    optional = parameter.flags() & core.Qgis.ProcessingParameterFlag.Optional
    value = parameter.defaultValue()
    default = f"`{value}`" if isinstance(value, (str, int, float)) else "" if optional else "required"
    return f"| `{parameter.name()}` | {parameter.description()}. {parameter.help()} | {default} |"


def reference() -> str:
    lines = ["# Algorithms", "", "Generated from the help by `./run python -m isohyet.plugin.reference`."]
    for kind in algorithms():
        algorithm = kind()
        algorithm.initAlgorithm()
        lines += ["", f"## {algorithm.displayName()}: `isohyet:{algorithm.name()}`"]
        lines += [line for paragraph in algorithm.paragraphs() for line in ("", paragraph)]
        lines += [
            "",
            "| Parameter | Meaning | Default |",
            "|---|---|---|",
            *map(_row, algorithm.parameterDefinitions()),
        ]
        written = {each.name() for each in algorithm.destinationParameterDefinitions()}
        returned = [
            f"`{each.name()}`: {each.description()}."
            for each in algorithm.outputDefinitions()
            if each.name() not in written
        ]
        lines += ["", "It also returns:", "", *(f"- {text}" for text in returned)] if returned else []
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    application = core.QgsApplication([], False)
    PAGE.write_text(reference(), encoding="utf-8")
