"""The help of `isohyet run`, from the algorithms' declarations."""

from __future__ import annotations

import textwrap

from ..options.catalog import ALGORITHMS
from ..options.declaration import Algorithm

_WIDTH = 100
_USAGE = """\
usage: isohyet run ID NAME=value ...

Runs an algorithm with the toolbox's names, and prints its results and notes as JSON.
STATIONS is a store: a .gpkg file, or a postgresql:// URI or service=NAME with SCHEMA.
Repeat FILES for several files. An output is written if it is given a path.
`isohyet run ID --help` lists an algorithm's options.
"""


def _wrapped(text: str, indent: int = 0) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=" " * indent, subsequent_indent=" " * indent)


def general_help() -> str:
    """How to call it, and the algorithms."""
    lines = [f"  {each.id:<26}{each.title}" for each in ALGORITHMS.values() if not each.needs_qgis]
    return "\n".join([_USAGE, *lines])


def algorithm_help(algorithm: Algorithm) -> str:
    """What an algorithm does, takes and returns."""
    lines = [f"usage: isohyet run {algorithm.id} NAME=value ...", ""]
    for paragraph in algorithm.paragraphs:
        lines += [_wrapped(paragraph), ""]
    for name, option in algorithm.parameters.items():
        lines += [f"  {name}", _wrapped(f"{option.label}. {option.help} {option.terms}", indent=6)]
    if algorithm.returned:
        lines += ["", "It also returns:"]
        lines += [f"  {name}: {option.label}." for name, option in algorithm.returned.items()]
    return "\n".join(lines)
