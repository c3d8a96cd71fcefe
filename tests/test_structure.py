import ast
import configparser
import importlib.util

import isohyet
from isohyet.tests.helpers.support import ROOT

SCIENCE = {"quality", "drought", "daily", "regional", "annual", "shifts", "spatial"}
LEVELS = [
    {"words", "options", "aggregate"},
    {"stats"},
    SCIENCE,
    {"formats", "importer", "store", "reports"},
    {"jobs", "sample"},
    {"running"},
    {"cli"},
    {"processing"},
    {"plugin"},
]


def room(module):
    parts = module.split(".")[1:]
    return (
        parts[0] if parts[0] != "core" else parts[1] if parts[1:] and (ROOT / "core" / parts[1]).is_dir() else "words"
    )


def imports():
    for path in (path for folder in ("core", "processing", "plugin") for path in (ROOT / folder).rglob("*.py")):
        module = ".".join(["isohyet", *path.relative_to(ROOT).with_suffix("").parts])
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((module, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = importlib.util.resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
                yield from ((module, f"{base}.{alias.name}") for alias in node.names)


def test_imports_point_one_way():
    level, needs = {name: number for number, names in enumerate(LEVELS) for name in names}, {}
    for module, imported in imports():
        own = room(module)
        if imported.startswith("isohyet."):
            assert level[room(imported)] <= level[own], (module, imported)
            needs.setdefault(own, set()).update({room(imported)} - {own})
        assert not imported.startswith("PyQt"), module
        assert not imported.startswith("qgis") or own in ("processing", "plugin"), module
        assert not imported.startswith("qgis.gui") or own == "plugin", module
        assert not imported.startswith(("sqlite3", "pathlib", "pickle")) or level[own] > 2, module


def test_every_public_name_loads_and_the_versions_agree():
    assert all(callable(getattr(isohyet, name)) for name in isohyet.__all__)
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt")
    assert metadata["general"]["version"] == isohyet.__version__


def test_the_help_explains_every_parameter_and_choice(toolbox):
    for algorithm in toolbox.algorithms():
        assert len(algorithm.shortHelpString()) > 100
        for parameter in algorithm.parameterDefinitions():
            assert parameter.help(), parameter.name()
            if parameter.type() == "enum":
                assert parameter.usesStaticStrings()
                assert [option for option in parameter.options() if option not in parameter.help()] == [], (
                    parameter.name()
                )


def test_the_reference_is_up_to_date(qgis):
    from isohyet.plugin.reference import PAGE, reference

    assert PAGE.read_text(encoding="utf-8") == reference(), "run: ./run python -m isohyet.plugin.reference"
