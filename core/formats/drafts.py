"""The one way in which outputs reach the disk: as drafts, which take their places together or not at all.

A draft has its file's own name, in a hidden folder beside that file, so that putting it in place is only a renaming.
"""

from __future__ import annotations

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from typing import Callable

from ..errors import IsohyetError, OutputError
from .write_failures import check_replaceable, failure

# What belongs to a file, by its ending. Left from an earlier file, it would be taken for the new one's.
_OF_RASTERS = ("{name}.aux.xml", "{name}.ovr", "{name}.msk")
_OF_SQLITE = ("{name}-wal", "{name}-shm", "{name}-journal")
_SIDECARS = {
    ".tif": _OF_RASTERS,
    ".tiff": _OF_RASTERS,
    ".nc": _OF_RASTERS,
    ".png": _OF_RASTERS,
    ".gpkg": _OF_SQLITE,
    ".sqlite": _OF_SQLITE,
    ".shp": tuple(f"{{stem}}.{ending}" for ending in ("shx", "dbf", "prj", "cpg", "qpj", "qix", "sbn", "sbx")),
    ".tab": tuple(f"{{stem}}.{ending}" for ending in ("dat", "map", "id", "ind")),
    ".gml": ("{stem}.xsd", "{stem}.gfs"),
    ".csv": ("{stem}.csvt",),
}
_FOLDER_NAME = ".isohyet-{}.part"
_EARLIER = ".earlier-"  # starts the name of a file that has made way, until all drafts are in place
_ABANDONED_AFTER_S = 2 * 24 * 3600  # no run leaves its drafts alone for so long, unless it was killed

_current: ContextVar[Drafts | None] = ContextVar("drafts", default=None)


def sidecars(path: Path) -> list[Path]:
    """The files that may lie beside this one as a part of it."""
    patterns = _SIDECARS.get(path.suffix.lower(), ())
    return [path.with_name(pattern.format(name=path.name, stem=path.stem)) for pattern in patterns]


def real_path(path: Path) -> Path:
    """Where a file is or would be, with links followed."""
    return Path(os.path.realpath(path))


@dataclass(frozen=True)
class _Draft:
    path: Path
    given: Path  # the name that the user knows, which may be a link
    stale: tuple[Path, ...]  # the sidecars of the earlier file


class Drafts:
    """The outputs of one piece of work. Get it from `together`."""

    def __init__(self) -> None:
        self._drafts: dict[Path, _Draft] = {}  # by the real file that each will become
        self._begun: list[Path] = []
        self._folders: dict[tuple[Path, Path], Path] = {}
        self._new_folders: list[Path] = []
        self._commits: list[tuple[Callable[[], None], str]] = []
        self._cleanups: list[Callable[[], None]] = []
        self._moves: list[tuple[Path, Path]] = []  # from and to, of each renaming that would undo what is done

    def new(self, path: Path) -> Path:
        """Where to write what is to become this file. An earlier draft of it is dropped."""
        target = real_path(path)
        stale = tuple(dict.fromkeys(sidecars(path) + sidecars(target)))
        for each in (path, *stale):
            check_replaceable(each)
        draft = self.folder_beside(path) / path.name
        self._begun.append(target)
        _remove(draft)
        self._drafts[target] = _Draft(draft, given=path, stale=stale)
        return draft

    def outdate(self, sidecar: Path, *, of: Path) -> None:
        """Have one more file removed when the draft of a file takes its place."""
        check_replaceable(sidecar)
        draft = self._drafts[real_path(of)]
        self._drafts[real_path(of)] = replace(draft, stale=(*draft.stale, sidecar))

    def latest(self, path: Path) -> Path:
        """Where a file's newest content can be read: in its draft if it has one, and else in itself."""
        draft = self._drafts.get(real_path(path))
        return path if draft is None else draft.path

    def folder_beside(self, path: Path) -> Path:
        """The hidden folder on this file's disk. All that is left in it is removed at the end."""
        folder = real_path(path).parent
        key = (path.absolute().parent, folder)  # two links of one name may lead into one folder
        if key not in self._folders:
            _remove_abandoned(folder)
            self._new_folders += reversed(list(takewhile(lambda each: not each.exists(), (folder, *folder.parents))))
            hidden = folder / _FOLDER_NAME.format(secrets.token_hex(4))
            hidden.mkdir(parents=True)  # tempfile's folder is private, and on Windows its files would stay so
            self._folders[key] = hidden
        return self._folders[key]

    def on_commit(self, change: Callable[[], None], *, label: str) -> None:
        """Have a database changed once the files are in place. If that fails, the earlier files are put back."""
        self._commits.append((change, label))

    def at_end(self, cleanup: Callable[[], None]) -> None:
        """Have something cleared away, whether the drafts are kept or not. It must not fail."""
        self._cleanups.append(cleanup)

    @contextmanager
    def _step(self) -> Iterator[None]:
        """What a failed step began is forgotten, even if the work goes on without it."""
        begun, commits = len(self._begun), len(self._commits)
        try:
            yield
        except BaseException:
            for target in self._begun[begun:]:
                self._drafts.pop(target, None)
            del self._commits[commits:]
            raise

    def _put_in_place(self) -> None:
        try:
            for step in (_settle, self._swap):
                for target, draft in self._drafts.items():
                    try:
                        step(draft, target)
                    except OSError as error:
                        raise failure(draft.given, error) from error
            self._commit()
        except BaseException:
            self._put_back()
            raise

    def _commit(self) -> None:
        done: list[str] = []
        for change, label in self._commits:
            try:
                change()
            except OutputError as error:
                if done:  # two databases cannot share a transaction
                    raise IsohyetError(f"{error} Already written, by a run that failed: {'; '.join(done)}.") from error
                raise
            done.append(label)

    def _swap(self, draft: _Draft, target: Path) -> None:
        for stale in draft.stale:
            if os.path.lexists(stale) and real_path(stale) not in self._drafts:
                self._move(stale, self._aside(stale))
        if target.exists():
            earlier = self._aside(target)
            if _linked(target, earlier):  # its name is then never without a file
                os.replace(draft.path, target)
                self._moves.append((earlier, target))
                return
            self._move(target, earlier)
        self._move(draft.path, target)

    def _aside(self, path: Path) -> Path:
        return self.folder_beside(path) / f"{_EARLIER}{path.name}"

    def _move(self, source: Path, target: Path) -> None:
        os.replace(source, target)
        self._moves.append((target, source))

    def _put_back(self) -> None:
        stranded = []
        for source, target in reversed(self._moves):
            try:
                os.replace(source, target)
            except OSError:
                stranded.append(source)
        if stranded:
            self._folders.clear()  # they may hold the only copy
            raise IsohyetError(
                f"Writing failed, and these files could not be moved back: {', '.join(map(str, stranded))}. "
                f"One whose name starts with {_EARLIER} is your earlier file: move it back yourself."
            )

    def _clear_away(self) -> None:
        for folder in self._folders.values():
            shutil.rmtree(folder, ignore_errors=True)
        for folder in reversed(self._new_folders):
            with suppress(OSError):  # it has files now
                folder.rmdir()
        for cleanup in self._cleanups:
            cleanup()


@contextmanager
def together() -> Iterator[Drafts]:
    """All that is written inside takes its place at the end, and none of it if anything fails.

    Inside another `together`, the files wait for the end of that one.
    """
    if (outer := _current.get()) is not None:
        with outer._step():
            yield outer
        return
    drafts = Drafts()
    token = _current.set(drafts)
    try:
        yield drafts
        drafts._put_in_place()
    finally:
        _current.reset(token)
        drafts._clear_away()


def check_folder(path: Path) -> None:
    """Make the folder of a file, and refuse it if no draft could be written there."""
    trial = Drafts()
    try:
        real_path(path).parent.mkdir(parents=True, exist_ok=True)
        (trial.folder_beside(path) / path.name).write_bytes(b"trial")
    except OSError as error:
        raise failure(path, error) from error
    finally:
        trial._clear_away()


def check_writable(path: Path) -> None:
    """Refuse a file that could not be written, or whose earlier file or sidecars could not be replaced."""
    check_folder(path)
    for each in (path, *sidecars(path)):
        check_replaceable(each)


def _settle(draft: _Draft, target: Path) -> None:
    """A draft that replaces a file must outlast a power cut, and have that file's group and permissions."""
    if not (target.is_file() and draft.path.is_file()):
        return
    with draft.path.open("r+b") as file:
        os.fsync(file.fileno())
    if hasattr(os, "chown"):
        with suppress(OSError):  # the user may not be in that group
            os.chown(draft.path, -1, target.stat().st_gid)
    with suppress(OSError):  # some disks have no permissions
        shutil.copymode(target, draft.path)


def _linked(path: Path, second_name: Path) -> bool:
    """Give a file a second name, if its disk can. Windows refuses to replace some open files that it would move."""
    if os.name == "nt":
        return False
    try:
        os.link(path, second_name)
    except OSError:
        return False
    return True


def _remove(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def _remove_abandoned(folder: Path) -> None:
    """Drafts that a killed run left. Those of one that was killed while it moved files may hold an earlier file."""
    with suppress(OSError):
        for hidden in folder.glob(_FOLDER_NAME.format("*")):
            files = list(hidden.iterdir())
            idle_s = time.time() - max(each.stat().st_mtime for each in (hidden, *files))
            if idle_s > _ABANDONED_AFTER_S and not any(each.name.startswith(_EARLIER) for each in files):
                shutil.rmtree(hidden)
