import shlex
import subprocess
import sys

import isohyet
import numpy as np
import pytest
from isohyet import IsohyetError
from isohyet.core import packages
from isohyet.core.packages import NEEDS, install_advice, installed_version, lacking, require
from isohyet.tests.helpers.support import ROOT


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put a package first on the path, with the records that an installer leaves of these versions."""

    def installed(name, *versions, content="raise SystemExit('it was imported')"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").write_text(content)
        for version in versions:
            (record := tmp_path / f"{name}-{version}.dist-info").mkdir()
            (record / "METADATA").write_text(f"Name: {name}\nVersion: {version}\n")
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.setitem(sys.modules, name, None)  # so that the real one comes back afterwards
        del sys.modules[name]

    return installed


@pytest.mark.parametrize(
    ("versions", "is_lacking"),
    [
        (["3.3.0"], True),
        (["3.6.0"], False),
        (["3.10.1"], False),  # as a text it would sort before 3.6
        (["3.3.0", "3.10.1"], False),  # a record was left behind
        (["0.0.0"], False),
        ([], False),
    ],
)
def test_a_version_is_judged_without_importing(install, versions, is_lacking):
    install("matplotlib", *versions)
    assert lacking(["matplotlib"]) == ["matplotlib"] * is_lacking


def test_the_version_is_read_from_an_egg_as_on_macos(tmp_path, monkeypatch):
    egg = tmp_path / "xlrd-1.1.0-py3.9.egg"
    (egg / "EGG-INFO").mkdir(parents=True)
    (egg / "EGG-INFO/PKG-INFO").write_text("Name: xlrd\nVersion: 1.1.0\n")
    (egg / "xlrd").mkdir()
    (egg / "xlrd/__init__.py").touch()
    monkeypatch.syspath_prepend(egg)
    monkeypatch.delitem(sys.modules, "xlrd", raising=False)
    assert installed_version("xlrd") == "1.1.0" and lacking(["xlrd"])


def test_an_old_or_broken_package_is_named_with_the_way_out(install):
    install("matplotlib", "3.3.0")
    with pytest.raises(IsohyetError, match=r'3.6 or later \(3.3.0 is installed\).* install .*"matplotlib>=3.6"'):
        require("matplotlib.figure", "A report")
    install("xlrd", "2.0.1", content="raise ImportError('DLL load failed')")
    with pytest.raises(IsohyetError, match="does not load: DLL load failed"):
        require("xlrd", "A workbook")


def test_old_shapely_stops_python_with_one_command_for_all_that_is_usual(install):
    install("shapely", "1.7.1")
    install("matplotlib", "3.3.0")
    with pytest.raises(isohyet.IsohyetError, match='"shapely>=2.0" "matplotlib>=3.6"'):
        isohyet.run("list_runs")


def test_old_shapely_stops_every_algorithm_without_a_traceback(toolbox, qgis, monkeypatch):
    from isohyet.processing.provider import algorithms

    monkeypatch.setattr("shapely.__version__", "1.7.1")
    for algorithm in algorithms():
        can_run, reason = algorithm.canExecute()
        assert not can_run and "shapely 2.0 or later (1.7.1 is installed)" in reason
        with pytest.raises(qgis.QgsProcessingException, match="shapely>=2.0") as raised:
            algorithm.processAlgorithm({}, qgis.QgsProcessingContext(), qgis.QgsProcessingFeedback())
        assert raised.value.__context__ is None
    assert "shapely 2.0" in toolbox.algorithm("forecast_maps").canExecute()[1]


def command_in(advice):
    return advice.splitlines()[0].partition("run: ")[2]


def test_pip_is_the_systems_own_and_holds_numpy(install, tmp_path):
    install("shapely", "1.7.1")
    wanted = ["--prefer-binary", "shapely>=2.0", f"numpy=={np.__version__}"]
    bundle = tmp_path / "QGIS LTR.app/Contents/MacOS"
    (bundle / "bin").mkdir(parents=True)
    (bundle / "bin/python3").write_text('#!/bin/sh\nprintf "%s\\n" "$@"\n')
    (bundle / "bin/python3").chmod(0o755)
    command = command_in(install_advice(["shapely"], "darwin", str(bundle)))
    as_received = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True).stdout
    assert as_received.split() == ["-m", "pip", "install", *wanted]
    for system, prefix in (("win32", "C:"), ("linux", "/usr"), ("linux", "/venv")):
        assert shlex.split(command_in(install_advice(["shapely"], system, prefix)))[-3:] == wanted


def test_the_line_for_qgiss_console_is_python(monkeypatch):
    received = []
    monkeypatch.setattr("pip.main", received.extend)
    exec(command_in(install_advice(["psycopg2"], "darwin", "/no/python/here")))
    assert received == ["install", "--user", "--prefer-binary", "psycopg2-binary>=2.8", f"numpy=={np.__version__}"]


def test_linux_gets_its_own_package_unless_that_is_the_old_one(install, tmp_path, monkeypatch):
    assert command_in(install_advice(["charset_normalizer"], "linux", "/usr")).endswith(" python3-charset-normalizer")
    install("shapely", "1.8.5")
    monkeypatch.setattr(packages.sysconfig, "get_path", lambda name: tmp_path)
    assert "pip install --user --prefer" in install_advice(["shapely"], "linux", "/usr")
    (tmp_path / "EXTERNALLY-MANAGED").touch()
    assert "pip install --user --break-system-packages" in install_advice(["shapely"], "linux", "/usr")


def test_pip_and_the_plugin_ask_for_the_same_versions():
    declared = (ROOT / "pyproject.toml").read_text().replace("-binary", "").replace("-", "_")
    assert [name for name, need in NEEDS.items() if f'"{name}>={need.oldest}"' not in declared] == []
