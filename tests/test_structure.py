import ast
import configparser
import graphlib
import importlib.util
import re

import isohyet
from isohyet.core.options.catalog import ALGORITHMS
from isohyet.tests.helpers.support import ROOT

SCIENCE = {
    "field",
    "quality",
    "drought",
    "daily",
    "regional",
    "annual",
    "seasonal",
    "shifts",
    "spatial",
    "trends",
    "design",
    "homogenization",
}
LEVELS = [
    {"words", "options", "aggregate"},
    {"stats"},
    SCIENCE,
    {"formats"},
    {"importer", "store", "reports"},
    {"jobs", "sample"},
    {"running", "review"},
    {"cli"},
    {"processing"},
    {"plugin"},
]


def room(module):
    parts = module.split(".")[1:]
    return (
        parts[0] if parts[0] != "core" else parts[1] if parts[1:] and (ROOT / "core" / parts[1]).is_dir() else "words"
    )


SOURCES = {
    ".".join(["isohyet", *path.relative_to(ROOT).with_suffix("").parts]): ast.parse(path.read_bytes())
    for folder in ("core", "processing", "plugin")
    for path in (ROOT / folder).rglob("*.py")
}


def imports():
    """Each module with each name that it imports, also inside a function or only for its types."""
    for module, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                yield from ((module, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = importlib.util.resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
                yield from ((module, f"{base}.{alias.name}") for alias in node.names)


def test_imports_point_one_way():
    level = {name: number for number, names in enumerate(LEVELS) for name in names}
    for module, imported in imports():
        own = room(module)
        if imported.startswith("isohyet."):
            assert level[room(imported)] <= level[own], (module, imported)
        assert not imported.startswith("PyQt"), module
        assert not imported.startswith("qgis") or own in ("processing", "plugin"), module
        assert not imported.startswith("qgis.gui") or own == "plugin", module
        assert not imported.startswith(("sqlite3", "pathlib", "pickle")) or level[own] > 2, module


def home_of(name):
    """The module that an imported name is, or else the one that holds it."""
    parent = name.rpartition(".")[0]
    return next(each for each in (name, f"{name}.__init__", parent, f"{parent}.__init__") if each in SOURCES)


def test_no_modules_or_packages_import_each_other_in_a_circle():
    modules, packages = graphlib.TopologicalSorter(), graphlib.TopologicalSorter()
    for module, imported in imports():
        if imported.startswith("isohyet."):
            modules.add(module, home_of(imported))
            if room(module) != room(imported) and room(module) != "words":  # those are loose modules, not a package
                packages.add(room(module), room(imported))
    assert len(list(modules.static_order())) > 100 and "importer" in list(packages.static_order())


def test_the_code_of_a_note_is_in_lower_case():
    calls = [node for tree in SOURCES.values() for node in ast.walk(tree) if isinstance(node, ast.Call)]
    first_arguments = [call.args[0] for call in calls if getattr(call.func, "id", "") in ("info", "warning")]
    codes = [argument.value for argument in first_arguments if isinstance(argument, ast.Constant)]
    assert len(codes) > 100 and [code for code in codes if not re.fullmatch(r"[a-z][a-z0-9_]*", code)] == []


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


def test_load_run_can_return_every_layer_that_a_run_records():
    recorded = {
        (name, option.kind)
        for algorithm in ALGORITHMS.values()
        for name, option in algorithm.parameters.items()
        if "SAVE_RUN" in algorithm.parameters and option.recorded and option.kind in ("layer_output", "raster_output")
    }
    assert recorded - {(name, option.kind) for name, option in ALGORITHMS["load_run"].parameters.items()} == set()
