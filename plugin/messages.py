"""Write the template that translators fill in with Qt Linguist: every text of the menu, dialogs and help."""

from __future__ import annotations

import ast
import sys
from pathlib import Path
from xml.etree import ElementTree

from qgis import core
from qgis.PyQt.QtCore import QTranslator

from ..processing.provider import algorithms
from ..processing.workflows import TITLES

_ROOT = Path(__file__).resolve().parent.parent


class _Listener(QTranslator):
    """Many labels are put together at run time, so they are collected by asking for them."""

    def __init__(self) -> None:
        super().__init__()
        self.texts: dict[str, None] = {}

    def translate(self, context: str, text: str, disambiguation: str | None = None, n: int = -1) -> str | None:
        if context == "Isohyet":
            self.texts[text] = None
        return None


def messages() -> list[str]:
    core.QgsApplication.installTranslator(listener := _Listener())
    for algorithm in algorithms():
        algorithm.initAlgorithm()
        algorithm.displayName(), algorithm.group(), algorithm.shortHelpString()
    core.QgsApplication.removeTranslator(listener)
    sources = (path for folder in ("plugin", "processing") for path in sorted((_ROOT / folder).glob("*.py")))
    calls = (node for path in sources for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    spelt = [call.args[0] for call in calls if getattr(call.func, "id", "") == "tr"]
    return list(
        dict.fromkeys(
            [*(str(each.value) for each in spelt if isinstance(each, ast.Constant)), *TITLES.values(), *listener.texts]
        )
    )


def write_template(path: Path) -> None:
    root = ElementTree.Element("TS", version="2.1")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Isohyet"
    for text in messages():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(message, "translation", type="unfinished")
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, "utf-8", xml_declaration=True)


if __name__ == "__main__":
    application = core.QgsApplication([], False)
    write_template(Path(sys.argv[1]))
