"""The translators' file for Qt Linguist: every text of the menu, the dialogs, the help, the maps and the bulletin."""

from __future__ import annotations

import ast
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree import ElementTree

from ...core.calendars import CALENDAR_NAMES, MONTH_NAMES
from ...core.drought.classes import NAMES as DROUGHT_CLASSES
from ...core.language import needs_translation, read_translations
from ...core.options.catalog import ALGORITHMS, GROUP_TITLES
from ...core.quality.own_checks import PERIOD_NOUNS
from ...processing.workflows import workflow_texts

_ROOT = Path(__file__).resolve().parents[2]


def _declared_texts() -> Iterator[str]:
    """Texts that stand in a table, and not in the call that translates them."""
    yield from GROUP_TITLES.values()
    yield from workflow_texts()
    for algorithm in ALGORITHMS.values():
        yield algorithm.title
        yield from algorithm.paragraphs
        for option in algorithm.options:
            if option.in_toolbox:
                yield from (option.label, option.help)
    for calendar, name in CALENDAR_NAMES.items():
        yield from (name, *MONTH_NAMES[calendar])
    yield from DROUGHT_CLASSES
    for noun in PERIOD_NOUNS.values():
        yield from (noun, f"{noun}s")


def _written_texts(source: Path) -> Iterator[str]:
    """The texts that a file writes out in `tr` and `phrase`; and if it has phrases, the nouns that it counts."""
    nodes = ast.walk(ast.parse(source.read_bytes()))
    calls = [node for node in nodes if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.args]
    has_phrases = any(_called(call) in ("phrase", "joined") for call in calls)
    for call in sorted(calls, key=lambda each: (each.lineno, each.col_offset)):
        if _called(call) in ("tr", "phrase"):
            yield from _literals(call.args[0])
        elif _called(call) == "counted" and has_phrases:
            for noun in _literals(call.args[-1]):
                yield from (noun, f"{noun}s")


def _called(call: ast.Call) -> str:
    return getattr(call.func, "id", "")


def _literals(argument: ast.expr) -> list[str]:
    if isinstance(argument, ast.IfExp):
        return _literals(argument.body) + _literals(argument.orelse)
    return [argument.value] if isinstance(argument, ast.Constant) and isinstance(argument.value, str) else []


def messages() -> list[str]:
    """Every text to translate, once."""
    texts = list(_declared_texts())
    for folder in ("plugin", "processing", "core"):
        for source in sorted((_ROOT / folder).rglob("*.py")):
            texts += _written_texts(source)
    return list(filter(needs_translation, dict.fromkeys(texts)))


def write_template(path: Path, translations: Mapping[str, str] | None = None) -> None:
    """Write a .ts file of today's texts. Those that it already has, or that are among `translations`, keep theirs."""
    known = {**(read_translations(path) if path.is_file() else {}), **(translations or {})}
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Isohyet"
    for text in messages():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if text in known else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root, space="")
    ElementTree.ElementTree(root).write(path, "utf-8", xml_declaration=True)


if __name__ == "__main__":
    write_template(Path(sys.argv[1]))
