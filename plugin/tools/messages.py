"""Write the template that translators fill in with Qt Linguist: every text of the menu, dialogs and help."""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from qgis import core
from qgis.PyQt.QtCore import QTranslator

from ...processing.provider import algorithms
from ...processing.workflows import TITLES

_ROOT = Path(__file__).resolve().parents[2]
_CONTEXT = "Isohyet"  # Qt's name for the set of texts that `tr` looks in


class _Listener(QTranslator):
    """A translator that translates nothing, and keeps each text that it is asked for."""

    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []

    def translate(self, context: str, text: str, disambiguation: str | None = None, n: int = -1) -> str | None:
        if context == _CONTEXT:
            self.texts.append(text)
        return None


def _toolbox_texts() -> list[str]:
    """Labels and help come from the declarations at run time, so they are collected by asking for them."""
    listener = _Listener()
    core.QgsApplication.installTranslator(listener)
    for algorithm in algorithms():
        algorithm.initAlgorithm()
        algorithm.displayName()
        algorithm.group()
        algorithm.shortHelpString()
    core.QgsApplication.removeTranslator(listener)
    return listener.texts


def _literal_texts(source: Path) -> Iterator[str]:
    """The texts that a file spells out as tr("...")."""
    for node in ast.walk(ast.parse(source.read_bytes())):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
            text = node.args[0]
            if isinstance(text, ast.Constant):
                yield str(text.value)


def messages() -> list[str]:
    """Every text to translate, once."""
    texts: list[str] = []
    for folder in ("plugin", "processing"):
        for source in sorted((_ROOT / folder).rglob("*.py")):
            texts += _literal_texts(source)
    texts += TITLES.values()
    texts += _toolbox_texts()
    return list(dict.fromkeys(texts))


def write_template(path: Path) -> None:
    """Write a .ts file in which every translation is still to be made."""
    root = ElementTree.Element("TS", version="2.1")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = _CONTEXT
    for text in messages():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        ElementTree.SubElement(message, "translation", type="unfinished")
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, "utf-8", xml_declaration=True)


if __name__ == "__main__":
    application = core.QgsApplication([], False)
    write_template(Path(sys.argv[1]))
