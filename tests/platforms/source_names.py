"""The names that our source takes from other libraries, found without running it.

As a module, it lists those that the installed numpy, scipy, pandas and shapely lack, and fails if there are any.
"""

import ast
import inspect
import pkgutil
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Use(NamedTuple):
    line: int
    name: str  # in full, such as numpy.linalg.solve
    keywords: tuple = ()


def sources(*folders):
    """The text of each Python file in these folders of the checkout, by its path there."""
    paths = sorted(path for folder in folders for path in (ROOT / folder).rglob("*.py"))
    return {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8") for path in paths}


def uses(source, libraries):
    """Each name that a source imports from these libraries, or reaches from an import through dots."""
    nodes = list(ast.walk(ast.parse(source)))
    full_names = {}
    for node in nodes:
        if isinstance(node, (ast.Import, ast.ImportFrom)) and not getattr(node, "level", 0):
            for alias in node.names:
                name = f"{node.module}.{alias.name}" if isinstance(node, ast.ImportFrom) else alias.name
                if name.partition(".")[0] in libraries:
                    full_names[alias.asname or alias.name] = name
                    yield Use(node.lineno, name)
    keywords = {node.func: node.keywords for node in nodes if isinstance(node, ast.Call)}
    for node in nodes:
        if isinstance(node, (ast.Attribute, ast.Name)):
            first, *rest = ast.unparse(node).split(".")
            if first in full_names and all(part.isidentifier() for part in rest):
                given = tuple(keyword.arg for keyword in keywords.get(node, ()) if keyword.arg)
                yield Use(node.lineno, ".".join([full_names[first], *rest]), given)


def unknown(use):
    """What the installed library lacks of this use: the name or a keyword. It is empty if all is there."""
    try:
        found = pkgutil.resolve_name(use.name)
    except (ImportError, AttributeError):
        return use.name
    try:
        parameters = inspect.signature(found).parameters
    except (TypeError, ValueError):  # not a function, or a compiled one
        return ""
    if any(each.kind is each.VAR_KEYWORD for each in parameters.values()):
        return ""
    return ", ".join(f"{use.name}({keyword}=)" for keyword in use.keywords if keyword not in parameters)


if __name__ == "__main__":
    faults = [
        f"{path}:{use.line}: {lacking}"
        for path, source in sources("core", "processing", "plugin").items()
        for use in uses(source, ("numpy", "scipy", "pandas", "shapely"))
        if (lacking := unknown(use))
    ]
    sys.exit("\n".join(["These libraries lack:", *faults]) if faults else 0)
