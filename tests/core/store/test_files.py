"""What only a file has: folders, rights, drafts and copies."""

import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import pytest
from isohyet import open_store, run
from isohyet.tests.core.store.test_store import in_another_process
from isohyet.tests.helpers.support import Place, daily_network

# Root may do anything, so the process gives up its rights, after a run that imports all that it will need.
WITHOUT_RIGHTS = """
import os
from isohyet import IsohyetError, run
import pandas as pd
(warm := open_store(WARM)).add(daily_network())
run("summarize_rainfall", stations=warm)
if os.getuid() == 0:
    os.setgroups([]); os.setgid(65534); os.setuid(65534)
def attempt(work):
    try:
        print(work())
    except IsohyetError as error:
        print(type(error).__name__, error)
"""


@pytest.fixture
def folder():
    """One that any user can reach, which pytest's own are not."""
    (made := Path(tempfile.mkdtemp(prefix="isohyet-rights-", dir="/tmp"))).chmod(0o755)
    yield made
    made.chmod(0o755)
    shutil.rmtree(made)


def without_rights(place, tmp_path, *attempts):
    code = f"WARM = {str(tmp_path / 'warm.gpkg')!r}" + WITHOUT_RIGHTS
    done = in_another_process(place, code + "\n".join(f"attempt(lambda: {each})" for each in attempts))
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def test_a_store_in_a_closed_folder_is_explained(folder, tmp_path):
    (place := Place.new(folder)).store.add(daily_network())
    folder.chmod(0)
    said = without_rights(
        place,
        tmp_path,
        "store.network()",
        "store.add(daily_network())",
        "run('summarize_rainfall', stations=store.label)",
        "run('summarize_rainfall', stations=pd.DataFrame({'station_id': ['g0'], 'store': [store.label]}))",
    )
    assert len(said) == 4 and all("StoreError" in each and "Ask for access to its folder" in each for each in said)


@pytest.mark.parametrize("journal", ["WAL", "DELETE"])
def test_a_store_in_a_read_only_folder_is_read_and_not_written(folder, tmp_path, journal):
    (place := Place.new(folder)).store.add(daily_network())
    with closing(sqlite3.connect(place.location)) as connection:
        connection.execute(f"PRAGMA journal_mode = {journal}")
    Path(place.location).chmod(0o444)
    folder.chmod(0o555)
    read, analysed, written, created = without_rights(
        place,
        tmp_path,
        "store.network().digests() == daily_network().digests()",
        "run('summarize_rainfall', stations=store.label).notes[-1]",
        "store.add(daily_network(5, seed=1), 'replace')",
        "open_store(store.label + '.new.gpkg').add(daily_network())",
    )
    assert read == "True" and "The run was not recorded" in analysed and "read-only" in analysed
    assert written.startswith("ReadOnlyStore") and "cannot be created: Permission denied" in created


def test_a_killed_first_import_leaves_nothing(tmp_path):
    code = """
import os
from isohyet.core.progress import Progress
store.add(daily_network(300, 40), progress=Progress(lambda share: share > 0.5 and os.kill(os.getpid(), 9)))"""
    assert in_another_process(Place.new(tmp_path), code).returncode == -9
    assert os.listdir(tmp_path) == []


def test_old_drafts_are_cleared_away_and_nothing_else(tmp_path):
    for name in (".0123abcd.part", ".0123abcd.part-journal", ".download.part", ".0123abcd.part.tif"):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (0, 0))
    (tmp_path / ".89abcdef.part").touch()  # another import is writing it
    open_store(tmp_path / "rain.gpkg").add(daily_network())
    assert sorted(os.listdir(tmp_path)) == [".0123abcd.part.tif", ".89abcdef.part", ".download.part", "rain.gpkg"]


def test_once_a_copied_file_is_used_its_gauges_lead_to_it(tmp_path):
    (original := Place.new(tmp_path)).store.add(daily_network())
    copy = Place(str(shutil.copy(original.location, tmp_path / "copy.gpkg")))
    run("summarize_rainfall", stations=copy.location)
    assert copy.sql("SELECT DISTINCT store FROM stations") == [(copy.location,)]
    assert original.sql("SELECT DISTINCT store FROM stations") == [(original.location,)]

    (tmp_path / "link.gpkg").symlink_to(copy.location)
    run("summarize_rainfall", stations=tmp_path / "link.gpkg")
    assert copy.sql("SELECT DISTINCT store FROM stations") == [(copy.location,)]
