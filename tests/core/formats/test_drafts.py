import errno
import os
import stat
import time

import pytest
from isohyet.core.errors import FileInUse, IsohyetError, OutputError
from isohyet.core.formats.drafts import check_writable, together
from isohyet.core.formats.files import whole_file, write_text
from isohyet.core.formats.write_failures import failure
from isohyet.tests.helpers.full_disk import contents
from isohyet.tests.helpers.support import held_open


@pytest.fixture
def earlier(tmp_path):
    for name in ("a.tif", "a.tif.aux.xml", "a.tif.ovr", "b.shp", "b.dbf", "b.qix", "c.gpkg", "c.gpkg-wal"):
        (tmp_path / name).write_text(f"earlier {name}")
    return contents(tmp_path)


def write_all(folder):
    for name in ("a.tif", "b.shp", "b.dbf", "new/deep/d.csv", "c.gpkg"):
        write_text(folder / name, "new")


def test_files_take_their_places_together_and_stale_sidecars_go(tmp_path, earlier):
    with together():
        write_all(tmp_path)
        assert {name: (tmp_path / name).read_bytes() for name in earlier} == earlier
    files = dict.fromkeys(["a.tif", "b.shp", "b.dbf", "new/deep/d.csv", "c.gpkg"], b"new")
    assert contents(tmp_path) == files | {"new": False, "new/deep": False}


@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("failing", range(9))
def test_a_failure_at_any_move_puts_everything_back(tmp_path, earlier, monkeypatch, failing, has_links):
    moves = iter(range(100))
    replace = os.replace

    def replace_but_once(source, target):
        if next(moves) == failing:
            raise PermissionError(errno.EACCES, "Permission denied")
        replace(source, target)

    def no_link(*paths):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "replace", replace_but_once)
    if not has_links:
        monkeypatch.setattr(os, "link", no_link)
    with pytest.raises(OutputError, match="permission is denied"), together():
        write_all(tmp_path)
    assert contents(tmp_path) == earlier


def test_an_earlier_file_that_cannot_be_put_back_is_not_deleted(tmp_path, earlier, monkeypatch):
    def lose_the_disk():
        monkeypatch.setattr(os, "replace", lambda source, target: os.rename(source, tmp_path / "no" / "where"))
        raise OutputError("The server has gone.")

    with pytest.raises(IsohyetError, match="could not be moved back"), together() as drafts:
        write_text(tmp_path / "b.dbf", "new")
        drafts.on_commit(lose_the_disk, label="table")
    assert earlier["b.dbf"] in contents(tmp_path).values()


def test_a_draft_whose_failure_was_caught_is_not_kept(tmp_path):
    with together():
        write_text(tmp_path / "kept.csv", "whole")
        with pytest.raises(ZeroDivisionError), whole_file(tmp_path / "cut.csv") as draft:
            draft.write_text(f"{draft.write_text('half') / 0}")
    assert contents(tmp_path) == {"kept.csv": b"whole"}


def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    (real := tmp_path / "elsewhere" / "real.csv").parent.mkdir()
    real.write_text("earlier")
    real.chmod(0o640)
    (link := tmp_path / "link.csv").symlink_to(real)
    write_text(link, "new")
    assert link.is_symlink() and real.read_text() == "new" and stat.S_IMODE(real.stat().st_mode) == 0o640
    write_text(tmp_path / "fresh.csv", "new")
    (tmp_path / "plain.csv").write_text("new")
    assert (tmp_path / "fresh.csv").stat().st_mode == (tmp_path / "plain.csv").stat().st_mode


def test_only_old_drafts_of_a_killed_run_are_swept(tmp_path):
    for name, file, days in (("old", "a.tif", 3), ("live", "a.tif", 0), ("moving", ".earlier-a.tif", 3)):
        (folder := tmp_path / f".isohyet-{name}.part").mkdir()
        (folder / file).touch()
        for each in (folder, folder / file):
            os.utime(each, (time.time() - days * 86400,) * 2)
    write_text(tmp_path / "a.csv", "new")
    assert sorted(os.listdir(tmp_path)) == [".isohyet-live.part", ".isohyet-moving.part", "a.csv"]


def test_what_is_no_ordinary_file_is_never_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe.csv")
    (tmp_path / "folder.csv").mkdir()
    for name, cause in (("pipe.csv", "not an ordinary file"), ("folder.csv", "is a folder")):
        with pytest.raises(OutputError, match=cause):
            write_text(tmp_path / name, "new")


@pytest.mark.parametrize("held", ["a.tif", "a.tif.ovr", "b.dbf"])
def test_a_file_or_sidecar_that_windows_holds_is_found_by_the_check(tmp_path, earlier, held):
    with held_open(tmp_path / held), pytest.raises(FileInUse, match=f"{held} cannot be written: it is open in another"):
        check_writable(tmp_path / ("b.shp" if held == "b.dbf" else "a.tif"))
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize(
    ("code", "cause"), [(errno.ENOSPC, "no space left"), (errno.EDQUOT, "quota"), (errno.EROFS, "read-only")]
)
def test_the_cause_is_named(tmp_path, code, cause):
    assert cause in str(failure(tmp_path / "a.tif", OSError(code, "in another language")))
