"""The API reference, from signatures and docstrings.

The text must be the same under every Python. So it shows annotations as the source spells them, and nothing that a
class inherits from the standard library.
"""

from __future__ import annotations

import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from itertools import groupby
from typing import Any

from ...core.annual.forecast import Forecast
from ...core.annual.model import AnnualModel
from ...core.daily.model import DailyModel
from ...core.results import Outcome, Raster, Table
from ...core.running.execution import Results
from ...core.spatial.surface import Surface
from ...core.store import Store

_PACKAGE = import_module("...", __package__)
# A script meets these without importing them.
_RETURNED_CLASSES = (Outcome, Results, Store, Table, Raster, AnnualModel, Forecast, DailyModel, Surface)
_LINE_WIDTH = 100  # a longer signature gets a line for each parameter
_INTRODUCTION = """\
The names that `import isohyet` gives, and the classes that runs, stores, models and maps come back as.
[Python and the command](python.md) has examples, and lists the names by task. A default shown as `...` is an object,
such as a progress that reports nothing."""


@dataclass(frozen=True)
class Entry:
    """A function, a class, or a method or property of a class."""

    name: str  # a member's is Class.member
    signature: str
    docstring: str  # empty if there is none

    @property
    def is_member(self) -> bool:
        """Whether it belongs to a class."""
        return "." in self.name


def _default_text(value: Any) -> str:
    """Only plain values are shown: the repr of another may hold an address, or follow the order of hashes."""
    items = value if isinstance(value, tuple) else [value]
    is_plain = all(item is None or type(item) in (bool, int, float, str, range) for item in items)
    return repr(value) if is_plain else "..."


def _parameter_text(parameter: inspect.Parameter) -> str:
    text = str(parameter.replace(annotation=parameter.empty, default=parameter.empty))  # the name, with any stars
    if isinstance(parameter.annotation, str):
        text += f": {parameter.annotation}"
    if parameter.default is not parameter.empty:
        text += f" = {_default_text(parameter.default)}"
    return text


def _signature(name: str, function: Any, *, with_return: bool = True) -> str:
    signature = inspect.signature(function)
    parameters = [each for each in signature.parameters.values() if each.name not in ("self", "cls")]
    kinds = [each.kind for each in parameters]
    parts = [_parameter_text(each) for each in parameters]
    if inspect.Parameter.KEYWORD_ONLY in kinds and inspect.Parameter.VAR_POSITIONAL not in kinds:
        parts.insert(kinds.index(inspect.Parameter.KEYWORD_ONLY), "*")
    if inspect.Parameter.POSITIONAL_ONLY in kinds:
        parts.insert(kinds.count(inspect.Parameter.POSITIONAL_ONLY), "/")
    returns = f" -> {signature.return_annotation}" if with_return else ""
    one_line = f"{name}({', '.join(parts)}){returns}"
    if len(one_line) <= _LINE_WIDTH:
        return one_line
    return "\n".join([f"{name}(", *(f"    {part}," for part in parts), f"){returns}"])


def _attributes(kind: type) -> dict[str, Any]:
    """What a class and its bases in this package define, in the order of the source."""
    attributes: dict[str, Any] = {}
    for base in reversed(kind.__mro__):
        if base.__module__.startswith(f"{_PACKAGE.__name__}."):
            attributes.update(vars(base))
    return attributes


def _class_entry(kind: type) -> Entry:
    name = kind.__name__
    attributes = _attributes(kind)
    constructor = attributes.get("__init__") or attributes.get("__new__")
    if constructor is None:
        signature = f"class {name}({', '.join(base.__name__ for base in kind.__bases__)})"
    else:
        signature = _signature(name, getattr(constructor, "__func__", constructor), with_return=False)
    docstring = inspect.cleandoc(kind.__doc__ or "")
    is_made_up = docstring.startswith(f"{name}(")  # by `dataclass`, for a class that has none
    return Entry(name, signature, "" if is_made_up else docstring)


def _member_entries(kind: type) -> Iterator[Entry]:
    for name, attribute in _attributes(kind).items():
        if name.startswith("_"):
            continue
        full_name = f"{kind.__name__}.{name}"
        member = getattr(kind, name)
        if isinstance(attribute, (property, cached_property)):
            getter: Any = attribute.fget if isinstance(attribute, property) else attribute.func
            signature = f"{name}: {inspect.signature(getter).return_annotation}"
            yield Entry(full_name, signature, inspect.getdoc(getter) or "")
        elif inspect.isroutine(member) and member.__name__ == name:  # not the refusals of a FrozenDict
            yield Entry(full_name, _signature(name, member), inspect.getdoc(member) or "")


def entries() -> list[Entry]:
    """Every public name, each class followed by its public members."""
    found = []
    for public in [*(getattr(_PACKAGE, name) for name in _PACKAGE.__all__), *_RETURNED_CLASSES]:
        if isinstance(public, type):
            found += [_class_entry(public), *_member_entries(public)]
        else:
            found.append(Entry(public.__name__, _signature(public.__name__, public), inspect.getdoc(public) or ""))
    return found


def _is_laid_out(paragraph: str) -> bool:
    """Whether its lines must stay as they are: a formula, a list of parameters, or what Markdown would misread."""
    has_layout = any(line.startswith((" ", "---")) for line in paragraph.splitlines())
    return has_layout or "*" in paragraph or "<" in paragraph


def _docstring_blocks(docstring: str) -> Iterator[str]:
    for is_laid_out, paragraphs in groupby(docstring.split("\n\n"), _is_laid_out):
        text = "\n\n".join(paragraphs)
        if text:
            yield f"```text\n{text}\n```" if is_laid_out else text


def api_page() -> list[str]:
    """The page, as Markdown blocks."""
    listed = entries()
    contents = ",\n".join(f"[`{entry.name}`](#{entry.name.lower()})" for entry in listed if not entry.is_member)
    blocks = ["# API reference", _INTRODUCTION, contents]
    for entry in listed:
        heading = f"### {entry.name}" if entry.is_member else f"## {entry.name}"
        blocks += [heading, f"```python\n{entry.signature}\n```", *_docstring_blocks(entry.docstring)]
    return blocks
