"""Compare this checkout's seeded results with those of a git revision: the check that a clean-up changed nothing.

A figure is "exact", or differs by a share of the largest value of its column, band or list. It fails beyond
TOLERANCE, and so does a missing output or field. Text and pictures that differ, and names that were added, are
shown for you to judge.
"""

import argparse
import difflib
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from isohyet.tests.released.cases import CASES

ROOT = Path(__file__).resolve().parents[2]
TOLERANCE = 1e-6  # rasters are float32, whose last digit is 1e-7
# A desert gauge's score for a rainless season is read from a table of gamma quantiles that is rounding noise near
# zero. So in this case a change in the order of a sum moves forecasts by thousandths of a millimetre.
CASE_TOLERANCES = {"annual.hindcast_outlook": 1e-5}
PROSE = ("added", "log", "lines", "pictures", "style", "description", "finding", "parameters", "version")


def git(*arguments):
    return subprocess.run(["git", *arguments], cwd=ROOT, check=True, capture_output=True).stdout


def take_snapshot(checkout, folder, names):
    shared = os.environ.get("ISOHYET_SHARED", ROOT.parent / "shared")
    command = [checkout / "run", "python", "-m", "isohyet.tests.released.snapshot", folder, *names]
    subprocess.run(command, env=os.environ | {"ISOHYET_SHARED": str(shared)}, check=True, stdout=subprocess.DEVNULL)


def snapshot_of(revision, names):
    """The folder of a revision's results, which are kept for the next comparison."""
    commit = git("rev-parse", revision).decode().strip()
    folder = Path(tempfile.gettempdir()) / f"isohyet-results-{commit[:12]}"
    lacking = [name for name in names if not (folder / f"{name}.pickle").exists()]
    if lacking:
        checkout = folder / "checkout"
        checkout.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", checkout], input=git("archive", commit), check=True)
        shutil.copytree(ROOT / "tests/released", checkout / "tests/released", dirs_exist_ok=True)
        take_snapshot(checkout, folder, lacking)
    return folder


def results_in(folder, name):
    return pickle.loads(Path(folder, f"{name}.pickle").read_bytes())


def as_numbers(value):
    """An array of floats, or None for anything that is not made of numbers alone."""
    first = np.ravel(np.array(value, dtype=object))[:1]
    if isinstance(value, (str, dict)) or any(isinstance(each, str) for each in first):
        return None
    try:
        return np.array(value, dtype=float)
    except (TypeError, ValueError):
        return None


def relative_change(old, new):
    if old.shape != new.shape or (np.isfinite(old) != np.isfinite(new)).any():
        return np.inf
    known = np.isfinite(old)
    change = np.abs(old[known] - new[known]).max(initial=0)
    return change / max(np.abs(old[known]).max(initial=0), 1e-9)


def differences(old, new, place=()):
    """Each (place, change): a relative change of numbers, or a text that shows any other."""
    if isinstance(old, dict) and isinstance(new, dict):
        if lost := [name for name in old if name not in new]:
            yield place, f"lost {lost}"
        elif place and list(old) != [name for name in new if name in old]:
            yield place, "names reordered"
        if added := [name for name in new if name not in old]:
            yield (*place, "added"), f"      +{added}"
        for name in old.keys() & new.keys():
            yield from differences(old[name], new[name], (*place, name))
    elif (before := as_numbers(old)) is not None and (after := as_numbers(new)) is not None:
        if change := relative_change(before, after):
            yield place, change
    elif isinstance(old, (list, np.ndarray)) and isinstance(new, (list, np.ndarray)):
        if len(old) == len(new) and not all(isinstance(each, str) for each in old):
            for pair in zip(old, new):
                yield from differences(*pair, place)
        elif lines := list(difflib.unified_diff([*map(str, old)], [*map(str, new)], n=0))[2:]:
            yield place, "\n".join(f"      {line[:300]}" for line in lines if line[0] != "@")
    elif old != new:
        yield place, f"      -{str(old)[:300]}\n      +{str(new)[:300]}"


def verdict(name, old, new, show_text):
    """Print what differs, and say whether the case passes."""
    numbers, texts = {}, {}
    for place, change in differences(old, new):
        if isinstance(change, str):
            texts.setdefault(place, change)
        else:
            numbers[place] = max(change, numbers.get(place, 0))
    failed = {place: change for place, change in numbers.items() if change > CASE_TOLERANCES.get(name, TOLERANCE)}
    failed |= {place: text for place, text in texts.items() if not any(part.startswith(PROSE) for part in place)}
    figures = f"within {max(numbers.values()):.0e}" if numbers else "exact"
    print(f"{name:<32}{'DIFFERS' if failed else figures}{'; words or pictures differ' * bool(texts)}")
    for place, change in list((failed | (texts if show_text else {})).items())[:12]:
        print(f"    {' / '.join(place)}:" + (f"\n{change[:3000]}" if isinstance(change, str) else f" {change:.1e}"))
    return not failed


def main():
    parser = argparse.ArgumentParser("./run compare", description=__doc__)
    parser.add_argument("revision")
    parser.add_argument("cases", nargs="*", help="the starts of names in cases.py, such as daily or maps.spi")
    parser.add_argument("--words", action="store_true", help="show the text that differs")
    options = parser.parse_args()
    names = [name for name in CASES if name.startswith(tuple(options.cases or [""]))]
    before = snapshot_of(options.revision, names)
    for name in [name for name in names if not (before / f"{name}.pickle").exists()]:
        print(f"{name:<32}not in that revision")
        names.remove(name)
    with tempfile.TemporaryDirectory(prefix="isohyet-results-") as after:
        take_snapshot(ROOT, after, names)
        passed = [verdict(name, results_in(before, name), results_in(after, name), options.words) for name in names]
    return 0 if names and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
