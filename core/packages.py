"""The Python packages that Isohyet uses, the oldest version of each that will do, and how to install them."""

from __future__ import annotations

import os
import re
import shlex
import sys
import sysconfig
from collections.abc import Iterable, Sequence
from functools import cache
from importlib import import_module, metadata
from importlib.util import find_spec
from typing import Any, NamedTuple

from .errors import IsohyetError
from .messages import listing


class Need(NamedTuple):
    """The oldest version of a package that will do, and what is lost without it."""

    oldest: str
    purpose: str


# `./run oldest` runs the algorithms with these versions.
NEEDS = {
    "numpy": Need("1.20", "every algorithm"),
    "scipy": Need("1.5", "every algorithm"),
    "pandas": Need("1.3", "every algorithm"),
    "shapely": Need("2.0", "every algorithm"),
    "matplotlib": Need("3.6", "reports, bulletins and the gauge panel"),
    "contourpy": Need("1.0", "isohyets"),
    "charset_normalizer": Need("3.3", "text files"),  # earlier ones take short Persian texts in UTF-8 for cp1252
    "psycopg2": Need("2.8", "PostGIS stores"),
    "openpyxl": Need("3.0", "xlsx files"),
    "xlrd": Need("1.2", "xls files"),
    "pykrige": Need("1.7", "ENGINE=pykrige"),
}
ENGINE = ("numpy", "scipy", "pandas", "shapely")
_USUAL = ("matplotlib", "contourpy", "charset_normalizer")  # hardly a study does without these
_PIP_NAMES = {"psycopg2": "psycopg2-binary"}  # under its plain name, pip would have to compile it
_NOT_IN_LINUX_DISTRIBUTIONS = {"pykrige"}


# What is installed


def lacking(packages: Iterable[str]) -> list[str]:
    """Those of the packages that are missing or too old. Nothing is imported, so QGIS's start stays quick."""
    return [name for name in packages if not _is_installed(name) or _is_too_old(name)]


def _is_installed(package: str) -> bool:
    if package in sys.modules:
        return sys.modules[package] is not None  # None there is Python's way to block an import
    return find_spec(package) is not None


def _is_too_old(package: str) -> bool:
    """A package that does not state its version is given the benefit of the doubt."""
    version = _numbers(installed_version(package)) if package in NEEDS else ()
    return any(version) and version < _numbers(NEEDS[package].oldest)


def installed_version(package: str) -> str:
    """The version of the copy that Python imports, such as "1.7.1". It is empty if there is none, or none is stated."""
    if package in sys.modules:
        return str(getattr(sys.modules[package], "__version__", "")).partition(" ")[0]
    spec = find_spec(package)
    return _version_in(os.path.dirname(os.path.dirname(spec.origin)), package) if spec and spec.origin else ""


@cache
def _version_in(folder: str, package: str) -> str:
    """An installer may leave the records of earlier versions behind, so the highest counts."""
    records = metadata.distributions(name=package, path=[folder])
    return max((record.metadata["Version"] or "" for record in records), key=_numbers, default="")


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", version))


# How to install


def install_advice(packages: Sequence[str], platform: str = sys.platform, prefix: str = sys.prefix) -> str:
    """What to type to install or upgrade the packages, for the Python that lies under `prefix` on this `platform`."""
    for_pip = _pip_arguments(packages)
    python = os.path.join(prefix, "bin", "python3")
    if os.path.isdir(os.path.join(prefix, "conda-meta")):
        for_conda = _typed(_requirement(name) for name in packages)
        step = f"In its conda environment, run: conda install -c conda-forge {for_conda}"
    elif platform == "win32":
        step = f"In the OSGeo4W Shell, which is beside QGIS in the Start menu, run: python -m pip install {for_pip}"
    elif platform == "darwin" and not os.path.exists(python):
        arguments = f"install --user {for_pip}"
        step = f"In QGIS's Python console, run: import pip, shlex; pip.main(shlex.split({arguments!r}))"
    elif os.path.exists("/.flatpak-info"):
        step = f"In a terminal, run: flatpak run --command=pip3 org.qgis.qgis install --user {for_pip}"
    elif prefix == "/usr":
        step = f"In a terminal, run: {_command_for_linux(packages)}"
    else:
        step = f"In a terminal, run: {shlex.quote(python)} -m pip install {for_pip}"
    return f"{step}\nThen restart."


def _command_for_linux(packages: Sequence[str]) -> str:
    """The distribution's own packages where it may have them. One that is too old is already its newest."""
    install = "sudo apt install" if os.path.exists("/etc/debian_version") else "sudo dnf install"
    if not any(name in _NOT_IN_LINUX_DISTRIBUTIONS or _is_too_old(name) for name in packages):
        return " ".join([install, *(f"python3-{name.replace('_', '-')}" for name in packages)])
    # Where this file lies, pip refuses even the user's own folder unless it is told not to.
    is_guarded = os.path.exists(os.path.join(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED"))
    flags = "--user --break-system-packages" if is_guarded else "--user"
    return f"{install} python3-pip && python3 -m pip install {flags} {_pip_arguments(packages)}"


def _pip_arguments(packages: Sequence[str]) -> str:
    """They hold numpy where it is: pip would else fetch numpy 2, with which modules compiled for numpy 1 fail."""
    requirements = [_requirement(name, _PIP_NAMES.get(name)) for name in packages]
    if _is_too_old("numpy"):
        requirements.append("numpy<2")
    elif any(_numbers(installed_version("numpy"))):
        requirements.append(f"numpy=={installed_version('numpy')}")
    return f"--prefer-binary {_typed(requirements)}"


def _requirement(package: str, installer_name: str | None = None) -> str:
    name = installer_name or package.replace("_", "-")
    return f"{name}>={NEEDS[package].oldest}" if package in NEEDS else name


def _typed(requirements: Iterable[str]) -> str:
    """In double quotes, which keep both Windows's shell and the others from reading > as a redirection."""
    return " ".join(f'"{requirement}"' for requirement in requirements)


# What the user is told


def lack(purpose: str, packages: Sequence[str]) -> str:
    """The message that `purpose`, such as "A report", needs these packages, with how to install them.

    If the engine itself cannot run, the command also brings what most studies need, so that one restart is enough.
    """
    noun = "package" if len(packages) == 1 else "packages"
    finding = f"{purpose} needs the Python {noun} {listing([_with_state(name) for name in packages])}."
    others = [] if set(packages).isdisjoint(ENGINE) else [name for name in lacking(_USUAL) if name not in packages]
    if others:
        finding += f" Most studies also need {listing([_with_state(name) for name in others])}."
    return f"{finding} {install_advice([*packages, *others])}"


def _with_state(package: str) -> str:
    if _is_too_old(package):
        return f"{package} {NEEDS[package].oldest} or later ({installed_version(package)} is installed)"
    return f"{package} (which cannot be found)"


def check_engine() -> None:
    """Say what to install or upgrade, if no algorithm can run without it."""
    if packages := lacking(ENGINE):
        raise IsohyetError(lack("Isohyet", packages))


def require(module: str, purpose: str) -> Any:
    """Import a module, or say how to install or upgrade its package."""
    package = module.partition(".")[0]
    if lacking([package]):
        raise IsohyetError(lack(purpose, [package]))
    try:
        return import_module(module)
    except ImportError as error:
        raise IsohyetError(
            f"{purpose} needs the Python package {package}, which is installed but does not load: {error}. "
            f"Remove it, and install it again. {install_advice([package])}"
        ) from error


def own_member(module: str, name: str) -> Any:
    """A name from one of our own modules, given by its full name, which is imported if need be.

    QGIS forgets a plugin's modules when it is upgraded, but only those that came through `__import__`. One that came
    through `importlib` would live on beside the new ones.
    """
    return getattr(__import__(module, fromlist=[name]), name)
