"""The checks of `./run scan`, which need its scanners: the built zip, and our use of Qt against PyQt6."""

import ast
import json
import os
import re
import subprocess
import sys
import zipfile
from importlib import import_module
from pathlib import Path

import isohyet
import pytest
from isohyet.plugin.tools.package import build
from isohyet.tests.platforms.source_names import sources

SCANNERS = Path(os.environ["ISOHYET_SCANNERS"])
QT_MODULES = ("QtCore", "QtGui", "QtWidgets", "QtXml", "QtSvg", "QtPrintSupport", "QtNetwork")


def output_of(*command, folder):
    return subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, text=True).stdout


# The QGIS plugin repository blocks a version on any finding of Bandit or detect-secrets.


@pytest.fixture(scope="module")
def unzipped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip")
    zipfile.ZipFile(build(folder)).extractall(folder / "content")
    return folder / "content"


def bandit(folder):
    report = json.loads(output_of(SCANNERS / "bin/bandit", "-r", ".", "-f", "json", "--quiet", folder=folder))
    findings = [f"{each['filename']}:{each['line_number']}: {each['test_id']}" for each in report["results"]]
    return findings + report["errors"]


def secrets(folder):
    command = [SCANNERS / "bin/detect-secrets", "scan", "--all-files", "--no-verify", "."]
    return json.loads(output_of(*command, folder=folder))["results"]


def test_bandit_finds_nothing_in_the_zip(unzipped):
    assert bandit(unzipped) == []


def test_the_zip_holds_no_secret(unzipped):
    assert secrets(unzipped) == {}


def test_the_scanners_find_what_is_planted(tmp_path):
    (tmp_path / "planted.py").write_text("assert 1\naddress = 'postgresql://someone:made-up@localhost/rain'\n")
    assert bandit(tmp_path) == ["./planted.py:1: B101"] and list(secrets(tmp_path)) == ["planted.py"]


def test_each_skipped_finding_names_its_rule_and_its_reason(unzipped):
    lines = [line for path in unzipped.rglob("*.py") for line in path.read_text(encoding="utf-8").splitlines()]
    assert [
        line for line in lines if re.search(r"#\s*nosec", line) and not re.search(r"# nosec B\d{3}  # \w", line)
    ] == []
    assert not list(unzipped.rglob(".*"))  # such as .bandit, which could skip a rule everywhere


# QGIS 4 has PyQt6. Its stubs are read, and never imported, so no library of Qt 6 need load.


def against_pyqt6(folder, *targets):
    """What mypy finds wrong in the targets, if qgis.PyQt is PyQt6 and the rest of QGIS may be anything."""
    (folder / "qgis/PyQt").mkdir(parents=True)
    for name in ("__init__", "core", "gui", "PyQt/sip"):
        (folder / f"qgis/{name}.pyi").write_text("from typing import Any\ndef __getattr__(name: str) -> Any: ...\n")
    (folder / "qgis/PyQt/__init__.pyi").touch()
    for name in QT_MODULES:
        (folder / f"qgis/PyQt/{name}.pyi").write_text(f"from PyQt6.{name} import *\n")
    (folder / "mypy.ini").write_text(
        f"[mypy]\npython_executable = {SCANNERS}/bin/python\nfollow_imports = skip\ncheck_untyped_defs = True\n"
        "strict_optional = False\ndisable_error_code = override\n"  # the stubs mark nearly every result optional
        "[mypy-PyQt6.*]\nfollow_imports = normal\n"
        "[mypy-isohyet.plugin.tools.*]\nignore_errors = True\n"  # they are not in the zip
        "[mypy-numpy.*,pandas.*,scipy.*,shapely.*,osgeo.*,matplotlib.*]\nignore_missing_imports = True\n"
    )
    (folder / "isohyet").symlink_to(Path(isohyet.__file__).parent)
    command = [sys.executable, "-m", "mypy", *targets]
    without_qgis = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.run(command, cwd=folder, env=without_qgis, capture_output=True, text=True).stdout


def test_every_qt_class_member_and_argument_is_in_pyqt6(tmp_path):
    said = against_pyqt6(tmp_path, "-p", "isohyet.plugin", "-p", "isohyet.processing")
    assert said.startswith("Success"), said


def test_what_only_pyqt5_has_is_caught(tmp_path):
    planted = [
        "from qgis.PyQt.QtCore import QRegExp",
        "from qgis.PyQt.QtWidgets import QAction",
        "from qgis.PyQt.QtWebKit import QWebSettings",
        "Qt.AlignLeft",
        "Qt.MouseButton.MidButton",
        "widgets.QDialog().exec_()",
        "widgets.QLabel().setAlignment(1)",
    ]
    sound = ["from qgis.PyQt.QtCore import Qt", "from qgis.PyQt import QtWidgets as widgets"]
    (tmp_path / "planted.py").write_text("\n".join([*sound, *planted, "Qt.AlignmentFlag.AlignLeft"]))
    lines = re.findall(r"planted.py:(\d+): error", against_pyqt6(tmp_path, "planted.py"))
    assert sorted(map(int, lines)) == [len(sound) + 1 + number for number in range(len(planted))]


def members(*modules):
    classes = [each for module in modules for each in vars(import_module(module)).values() if isinstance(each, type)]
    return {name for each in classes for name in vars(each)}


def test_no_object_of_unknown_type_gets_a_call_that_only_pyqt5_has():
    """mypy cannot tell what a QGIS object returns, so here the name of a method must do."""
    stubs = [path.read_text() for path in SCANNERS.glob("lib/*/site-packages/PyQt6/*.pyi")]
    ours = sources("core", "processing", "plugin")
    defined = set(re.findall(r"\b(?:def|class) (\w+)", "\n".join([*stubs, *ours.values()])))
    gone = members(*(f"PyQt5.{name}" for name in QT_MODULES)) - defined - members("builtins")
    gone -= members("qgis.core", "qgis.gui") - {"exec_", "print_"}
    gone = {name for name in gone if name[0].islower()}  # the others are members of enums, and are never called
    assert {"exec_", "toTime_t", "setCodec"} <= gone
    assert [
        f"{path}:{node.lineno}: {node.func.attr}"
        for path, source in sources("processing", "plugin").items()
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in gone
    ] == []
