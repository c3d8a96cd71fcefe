"""In each format, a write that runs out of space fails with the cause, and leaves the earlier output byte for byte."""

import json
import subprocess
import sys

import pytest
from isohyet.tests.helpers.full_disk import ENGINE, TOOLBOX


def outcomes(kind, folder):
    command = [sys.executable, "-m", "isohyet.tests.helpers.full_disk", kind, str(folder)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return json.loads((folder / "results.json").read_text())


@pytest.fixture(scope="module")
def of_engine(tmp_path_factory):
    return outcomes("engine", tmp_path_factory.mktemp("engine"))


@pytest.fixture(scope="module")
def of_toolbox(qgis, tmp_path_factory):
    return outcomes("toolbox", tmp_path_factory.mktemp("toolbox"))


def check(outcome):
    assert len(outcome["attempts"]) >= 3, outcome
    for attempt in outcome["attempts"]:
        assert "cannot be written: it would be larger than its disk" in attempt["said"], attempt
        assert attempt["untouched"] and "Traceback" not in attempt["said"], attempt
    assert outcome["then_replaced"]


@pytest.mark.parametrize("name", ENGINE)
def test_from_python(of_engine, name):
    check(of_engine[name])


@pytest.mark.parametrize("name", TOOLBOX)
def test_from_the_toolbox(of_toolbox, name):
    check(of_toolbox[name])
