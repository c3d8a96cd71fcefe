"""What this QGIS can tell of whether the plugin suits the others. `./run scan` checks the Qt names against PyQt6."""

import ast
import configparser
import enum
import pkgutil
import re
import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from isohyet import IsohyetError
from isohyet.tests.platforms.source_names import ROOT, sources, uses


def test_qgis_accepts_the_metadata_from_3_40_to_4(qgis):
    installer = next(path for entry in sys.path if (path := Path(entry, "pyplugin_installer")).is_dir())
    is_compatible = runpy.run_path(str(installer / "version_compare.py"))["isCompatible"]
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    limits = [metadata["general"][f"qgis{end}Version"] for end in ("Minimum", "Maximum")]
    versions = ["3.34.15", "3.40.0", "3.44.7", "4.0.0", "4.2.1", "5.0.0"]
    assert [version for version in versions if is_compatible(version, *limits)] == versions[1:-1]


def is_deprecated(member):
    """QGIS says so in the docstring: of a class before its constructors, and of a method in each of its forms."""
    text = member.__doc__ or ""
    opening, *forms = re.split(rf"^{getattr(member, '__name__', '')}\(", text, flags=re.MULTILINE)
    return all(".. deprecated::" in part for part in ([opening] if isinstance(member, type) or not forms else forms))


def objection(name):
    """Why a full name, such as qgis.core.Qgis.Warning, may not last into QGIS 4. It is empty if there is no reason."""
    owner_name, _, last = name.rpartition(".")
    found, owner = pkgutil.resolve_name(name), pkgutil.resolve_name(owner_name or name)
    is_enum_member = isinstance(found, enum.Enum) or type(type(found)).__name__ == "enumtype"
    if is_enum_member:
        return "" if owner is type(found) else "an enum's member without its enum"
    if isinstance(found, type) and re.search(r"not (\w+ ){0,4}stable API", found.__doc__ or "", re.IGNORECASE):
        return "not a stable API"
    is_enum = isinstance(found, enum.EnumMeta)  # its docstring tells of each member
    return "deprecated" if callable(found) and not is_enum and is_deprecated(found) else ""


def objections(source):
    names = [use for use in uses(source, ["qgis"]) if use.name.startswith(("qgis.core.", "qgis.gui."))]
    # One that this QGIS lacks is behind a test of the version, or else the other tests fail.
    return [f"{use.line}: {use.name} is {why}" for use in names if exists(use.name) and (why := objection(use.name))]


def exists(name):
    try:
        pkgutil.resolve_name(name)
    except AttributeError:
        return False
    return True


def test_no_unscoped_enum_and_no_deprecated_or_unstable_name_is_used(qgis):
    found = {path: objections(source) for path, source in sources("processing", "plugin").items()}
    assert {path: faults for path, faults in found.items() if faults} == {}


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("core.Qgis.Warning", "without its enum"),
        ("core.QgsLayoutExporter.Success", "without its enum"),
        ("core.Qgis.MessageLevel.Warning", None),
        ("core.QgsCoordinateReferenceSystem.createFromSrid", "deprecated"),
        ("gui.QgsProcessingAlgorithmDialogBase", "not a stable API"),
    ],
)
def test_planted_names_are_caught(qgis, name, why):
    found = objections(f"from qgis import core, gui\n{name}")
    assert why in found[0] if why else not found


def test_no_method_is_called_that_is_deprecated_in_every_class_that_has_it(qgis):
    from qgis import gui
    from qgis.PyQt import QtCore, QtGui, QtWidgets

    modules = (qgis, gui, QtCore, QtGui, QtWidgets)
    classes = [each for module in modules for each in vars(module).values() if isinstance(each, type)]
    verdicts = {}
    for each in classes:
        for name in vars(each):
            if re.fullmatch(r"[a-z]+[A-Z]\w*", name):  # a plain word may well be a method of Python's or ours
                verdicts[name] = verdicts.get(name, True) and is_deprecated(getattr(each, name, None))
    assert verdicts["createFromSrid"]
    assert [
        f"{path}:{node.lineno}: {node.func.attr}"
        for path, source in sources("processing", "plugin").items()
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call) and verdicts.get(getattr(node.func, "attr", ""))
    ] == []


def test_qgis_4_is_offered_the_same_raster_formats(qgis):
    provider = qgis.QgsApplication.processingRegistry().providerById("isohyet")
    pairs = provider.supportedOutputRasterLayerFormatAndExtensions()
    assert [ending for _, ending in pairs] == provider.supportedOutputRasterLayerExtensions()
    assert all(qgis.QgsRasterFileWriter.driverForExtension(ending) == driver for driver, ending in pairs)


def test_without_the_designers_class_the_user_is_shown_the_file(qgis, monkeypatch):
    from isohyet.plugin.dialogs import open_designer
    from qgis import utils

    monkeypatch.setitem(utils.plugins, "processing", SimpleNamespace())
    monkeypatch.setitem(sys.modules, "processing.modeler.ModelerDialog", None)
    with pytest.raises(IsohyetError, match="forecast_maps.model3 in QGIS's Model Designer"):
        open_designer("forecast_maps")


def test_an_algorithms_widget_is_turned_for_persian_even_when_docked(qgis):
    """As in QGIS 4.2, where it is of another class and need not be a window."""
    from isohyet.core.language import PERSIAN, speaking
    from isohyet.plugin.language import turn_our_dialog
    from qgis.gui import QgsProcessingAlgorithmDialogBase as Dialog
    from qgis.PyQt.QtWidgets import QWidget

    main_window = QWidget()
    docked = QWidget(main_window)
    docked.algorithm = lambda: qgis.QgsApplication.processingRegistry().algorithmById("isohyet:list_runs")
    docked.runButton = Dialog.runButton
    with speaking(PERSIAN):
        turn_our_dialog(None, None)
        turn_our_dialog(None, main_window)
        turn_our_dialog(None, QWidget(docked))
    assert docked.isRightToLeft() and not main_window.isRightToLeft()
