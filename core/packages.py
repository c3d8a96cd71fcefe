"""Optional packages, and how to install them on the user's system."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from .errors import IsohyetError
from .messages import listing

ENGINE = ("numpy", "scipy", "pandas", "shapely")
PURPOSES = dict.fromkeys(ENGINE, "every algorithm") | {
    "matplotlib": "reports and the gauge panel",
    "psycopg2": "PostGIS stores",
    "openpyxl": "xlsx files",
    "xlrd": "xls files",
    "pykrige": "ENGINE=pykrige",
}
_NOT_IN_DISTRIBUTIONS = {"pykrige"}


def missing(packages: Iterable[str]) -> list[str]:
    """Found without importing them."""
    return [
        name for name in packages if sys.modules.get(name, True) is None or not (name in sys.modules or find_spec(name))
    ]


def install_advice(packages: list[str], platform: str = sys.platform, prefix: str = sys.prefix) -> str:
    names = " ".join(name.replace("psycopg2", "psycopg2-binary") for name in packages)
    if os.path.isdir(os.path.join(prefix, "conda-meta")):
        step = f"In its conda environment, run: conda install -c conda-forge {' '.join(packages)}"
    elif platform == "win32":
        step = f"In the OSGeo4W Shell, which is beside QGIS in the Start menu, run: python -m pip install {names}"
    elif platform == "darwin":
        step = f"In QGIS's Python console, run: import pip; pip.main('install --user {names}'.split())"
    elif os.path.exists("/.flatpak-info"):
        step = f"In a terminal, run: flatpak run --command=pip3 org.qgis.qgis install --user {names}"
    elif prefix == "/usr" and not _NOT_IN_DISTRIBUTIONS & set(packages):
        tool = "apt" if os.path.exists("/etc/debian_version") else "dnf"
        step = f"In a terminal, run: sudo {tool} install {' '.join(f'python3-{name}' for name in packages)}"
    else:
        step = f"In a terminal, run: {os.path.join(prefix, 'bin', 'python3')} -m pip install {names}"
    return f"{step}\nThen restart."


def lack(purpose: str, packages: list[str]) -> str:
    some = "package" if len(packages) == 1 else "packages"
    return f"{purpose} needs the Python {some} {listing(packages)}, which cannot be found. {install_advice(packages)}"


def require(module: str, purpose: str, package: str | None = None) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise IsohyetError(lack(purpose, [package or module.split(".")[0]])) from error
