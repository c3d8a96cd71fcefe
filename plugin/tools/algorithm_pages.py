"""The algorithm reference, from core/options. A page is a list of Markdown blocks: headings, paragraphs and tables."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

from ...core.options.catalog import ALGORITHMS, GROUP_TITLES, GROUPS
from ...core.options.declaration import Algorithm, Option

_INTRODUCTION = """\
Each algorithm is `isohyet:ID` in the Processing toolbox and in `qgis_process`. Unless its page says that it needs QGIS,
it also runs as `isohyet run ID` and as `isohyet.run("ID")`: see [Python and the command](python.md). The
[tutorials](tutorials/forecast.md) show the workflows, which chain several algorithms."""


def _escaped(text: str) -> str:
    """Help is plain text, so what Markdown would take as markup is made literal."""
    return re.sub(r"([|*<])", r"\\\1", text)


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(cells)} |" for cells in (headings, *rows)]
    lines.insert(1, "|---" * len(headings) + "|")
    return "\n".join(lines)


def _meaning(option: Option) -> str:
    return _escaped(f"{option.label}. {option.help}".strip())


def _parameter_row(option: Option) -> list[str]:
    terms = option.terms if option.in_toolbox else f"{option.terms} **Not in the toolbox.**"
    return [f"`{option.name}`", _meaning(option), terms.strip()]


def _output_row(option: Option) -> list[str]:
    if option.is_returned:
        made = "Only returned"
    elif option.required:
        made = "Always"
    else:
        made = "If asked for"
    return [f"`{option.name}`", _meaning(option), made]


def _section(algorithm: Algorithm) -> list[str]:
    inputs = [option for option in algorithm.parameters.values() if not option.is_output]
    outputs = [option for option in algorithm.options if option.is_output or option.is_returned]
    where = " It needs QGIS." if algorithm.needs_qgis else ""
    blocks = [f"## {algorithm.id}", f"**{algorithm.title}** (`isohyet:{algorithm.id}`).{where}"]
    blocks += map(_escaped, algorithm.paragraphs)
    blocks.append(_table(["Parameter", "Meaning", "Terms"], [_parameter_row(option) for option in inputs]))
    if outputs:
        blocks.append(_table(["Output", "Meaning", "Made"], [_output_row(option) for option in outputs]))
    return blocks


def group_page(group_id: str) -> list[str]:
    """The help, parameters and outputs of each algorithm in a group of the toolbox."""
    blocks = [f"# Algorithms: {GROUP_TITLES[group_id].lower()}", "[All algorithms](../algorithms.md)"]
    for algorithm in GROUPS[group_id]:
        blocks += _section(algorithm)
    return blocks


def _parameter_index() -> str:
    takers = defaultdict(list)
    for algorithm in ALGORITHMS.values():
        for name in algorithm.parameters:
            takers[name].append(algorithm.id)
    return _table(["Name", "Algorithms"], [[f"`{name}`", ", ".join(takers[name])] for name in sorted(takers)])


def index_page() -> list[str]:
    """Every algorithm with its summary, and every parameter with the algorithms that take it."""
    blocks = ["# Algorithms", _INTRODUCTION]
    for group_id, group in GROUPS.items():
        rows = []
        for algorithm in group:
            link = f"[`{algorithm.id}`](algorithms/{group_id}.md#{algorithm.id})"
            rows.append([link, algorithm.title, _escaped(algorithm.paragraphs[0])])
        blocks += [f"## {GROUP_TITLES[group_id]}", _table(["ID", "Title", "What it does"], rows)]
    return [*blocks, "## Parameters and outputs by name", _parameter_index()]
