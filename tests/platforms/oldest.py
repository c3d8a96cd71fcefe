"""Run the engine with the libraries of QGIS 3.40 for macOS, and compare its results with those of today's.

As that QGIS comes, Isohyet must say what to upgrade. The command that it advises is then run, held to the oldest
versions that Isohyet accepts. After that every case must work, with the same figures within rounding.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

import isohyet
import numpy as np
from isohyet.core.packages import NEEDS
from isohyet.tests.platforms.cases import CASES, NOT_COMPARED, QUICK
from isohyet.tests.released.compare import differences, results_in

# Of the largest value in a column or raster. An older scipy's searches stop a step sooner or later.
TOLERANCE = 1e-3
# For these columns, by the end of their names.
LOOSER = {
    "spi_12": 5e-3,  # it is written with two decimals
    "length_km": 0.01,  # where a surface is almost flat, a last digit moves its contour
    "geometry": 0.01,
}
_MOST_EDGE_CELLS = 1e-3  # of a raster: GEOS's releases round the outline of the mapped ground differently
_ENGINE_CASES = "isohyet.tests.platforms.engine_cases"
_ADVICE = """
from isohyet.core.packages import NEEDS, install_advice, lacking
print(install_advice(lacking(NEEDS), "darwin"))
"""


class OldPython:
    """A virtual environment over the stock libraries, so that upgrades in it leave those as they are."""

    def __init__(self, stock, folder):
        self.stock, self.folder = stock, folder
        own = ("PYTHON", "PROJ_", "GDAL_", "CONDA_")
        self.environment = {name: value for name, value in os.environ.items() if not name.startswith(own)} | {
            "PYTHONPATH": str(Path(isohyet.__file__).parents[1]),
            "PYTHONPYCACHEPREFIX": str(stock / "bytecode"),
            "PROJ_LIB": str(stock / "share/proj"),
            "PROJ_NETWORK": "OFF",
            "GDAL_DATA": str(stock / "share/gdal"),
        }

    def run(self, *arguments, as_it_comes=False, **options):
        python = (self.stock if as_it_comes else self.folder) / "bin/python"
        return subprocess.run([python, *arguments], env=self.environment, cwd=self.stock, text=True, **options)

    def upgrade_as_advised(self):
        if (self.folder / ".ready").exists():
            return
        self.run("-m", "venv", "--clear", "--system-site-packages", self.folder, as_it_comes=True, check=True)
        advice = self.run("-c", _ADVICE, stdout=subprocess.PIPE, check=True).stdout
        print(advice, flush=True)
        oldest = self.folder / "oldest.txt"
        oldest.write_text("".join(f"{name}=={need.oldest}.*\n" for name, need in NEEDS.items()))
        held = {"PIP_CONSTRAINT": str(oldest), "PIP_QUIET": "1"}
        subprocess.run(re.search("run: (.*)", advice)[1], shell=True, env=self.environment | held, check=True)
        (self.folder / ".ready").touch()


def check_refusal(python):
    said = python.run("-c", "import isohyet; isohyet.run", as_it_comes=True, stderr=subprocess.PIPE).stderr
    if "IsohyetError: Isohyet needs the Python package shapely 2.0 or later (1.7.1 is installed)" not in said:
        sys.exit(f"With the stock libraries, Isohyet did not say what to upgrade:\n{said}")


def tolerance(column):
    return next((looser for ending, looser in LOOSER.items() if column.endswith(ending)), TOLERANCE)


def on_the_same_cells(today, oldest):
    """Both results, without the few cells of each raster that only one of them has."""
    for name in today.keys() & oldest.keys():
        if isinstance(today[name], dict) and "bands" in today[name] and "values" in today[name]:
            first, second = today[name]["values"], oldest[name]["values"]
            if first.shape == second.shape and (np.isnan(first) != np.isnan(second)).mean() <= _MOST_EDGE_CELLS:
                today[name]["values"] = np.where(np.isnan(second), np.nan, first)
                oldest[name]["values"] = np.where(np.isnan(first), np.nan, second)
    return today, oldest


def verdict(name, today, oldest):
    """Print how a case went, and say whether it passes. `today` is None if there is nothing to compare with."""
    if failure := next((each for each in (oldest, today) if isinstance(each, str)), None):
        print(f"{name:<32}FAILS\n{failure}")
        return False
    changes = [] if today is None else list(differences(*on_the_same_cells(today, oldest)))
    beyond = {place: change for place, change in changes if isinstance(change, str) or change > tolerance(place[-1])}
    largest = max((change for _, change in changes if not isinstance(change, str)), default=0)
    print(f"{name:<32}{'DIFFERS' if beyond else 'works' if today is None else f'within {largest:.0e}'}")
    for place, change in list(beyond.items())[:8]:
        print(f"    {' / '.join(place)}: {str(change)[:300]}")
    return not beyond


def main():
    parser = argparse.ArgumentParser("./run oldest", description=__doc__)
    parser.add_argument("stock", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("cases", nargs="*", help="the starts of names in cases.py, such as daily or maps.spi")
    parser.add_argument("--quick", action="store_true", help="one case of each algorithm, which need only work")
    options = parser.parse_args()
    names = [name for name in (QUICK if options.quick else CASES) if name.startswith(tuple(options.cases or [""]))]
    python = OldPython(options.stock, options.stock / f"advised-{zlib.crc32(repr(NEEDS).encode())}")
    check_refusal(python)
    python.upgrade_as_advised()
    has_all_names = python.run("-m", "isohyet.tests.platforms.source_names").returncode == 0
    with tempfile.TemporaryDirectory(prefix="isohyet-oldest-") as folder:
        oldest, today = Path(folder, "oldest"), Path(folder, "today")
        python.run("-m", _ENGINE_CASES, oldest, *names, stdout=subprocess.DEVNULL, check=True)
        if not options.quick:
            subprocess.run([sys.executable, "-m", _ENGINE_CASES, today, *names], stdout=subprocess.DEVNULL, check=True)
        compared = set() if options.quick else set(names) - NOT_COMPARED
        passed = [
            verdict(name, results_in(today, name) if name in compared else None, results_in(oldest, name))
            for name in names
        ]
    return 0 if has_all_names and names and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
