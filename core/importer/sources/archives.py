"""The files behind what the user chose: single files, and all those in folders and zips."""

from __future__ import annotations

import io
import os
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Callable

from ...errors import InputError
from ...formats.files import GZIP_MAGIC, gunzipped, read_bytes, read_through
from ...formats.limits import MAX_FILES, MAX_IMPORT_BYTES, OverLimit, check_size
from ...messages import Caution, listing
from ...progress import SILENT, Progress

ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError)
_DEEPEST_ZIP = 2
_INDEX = "pcp.cli"


@dataclass(frozen=True)
class Source:
    name: str  # as messages show it
    read: Callable[[Progress], bytes]
    size: int
    chosen: bool  # named by the user, not found in a folder or a zip
    label: str = ""  # for a gauge that the file does not name

    @property
    def _path(self) -> PurePosixPath:
        return PurePosixPath(self.name[:-3] if self.name.lower().endswith(".gz") else self.name)

    @property
    def suffix(self) -> str:
        return self._path.suffix.lower()

    @property
    def stem(self) -> str:
        return self._path.stem


def file_source(path: Path, name: str | None = None, chosen: bool = True) -> Source:
    size = path.stat().st_size if path.is_file() else 0
    source = Source(name or path.name, partial(read_bytes, path), size, chosen)
    return replace(source, label=source.stem)


@contextmanager
def opened_sources(paths: Sequence[Path], notes: list[str], progress: Progress) -> Iterator[list[Source]]:
    """Zips are read in memory: nothing is unpacked to disk under a name that they give."""
    with ExitStack() as archives:
        sources: list[Source] = []
        total = 0
        paths = [each for path in paths for each in _listed_in(path)]
        names = Counter(path.name for path in set(paths))
        for path in dict.fromkeys(paths):
            name = f"{path.parent.name}/{path.name}" if names[path.name] > 1 else path.name or str(path)
            if not os.path.exists(path):
                raise InputError(f"There is no file {path}. Check its name and folder.")
            for source in _under(path, name, True, archives, progress):
                progress.check()
                sources.append(source)
                total += source.size
                check_size("The import", total, total, MAX_IMPORT_BYTES)
                if len(sources) > MAX_FILES:
                    raise OverLimit(
                        f"{name} brings the files to over the limit of {MAX_FILES:,}. Import fewer at once."
                    )
        yield _labelled(_as_indexed(sources, notes, progress))


def _index(source: Source, progress: Progress) -> list[str] | None:
    """The files that a SWAT+ index names, if this is one."""
    if PurePosixPath(source.name).name.lower() != _INDEX or source.size > 10_000_000:
        return None
    lines = [line.strip() for line in source.read(progress).decode(errors="replace").splitlines()]
    if [line.lower() for line in lines[1:2]] != ["filename"]:
        return None
    return [PurePosixPath(line.replace("\\", "/")).name for line in lines[2:] if line]


def _listed_in(path: Path) -> list[Path]:
    """A chosen index stands for the files beside it."""
    names = _index(file_source(path), SILENT) if path.is_file() else None
    return [path.with_name(name) for name in names if name] if names else [path]


def _as_indexed(sources: list[Source], notes: list[str], progress: Progress) -> list[Source]:
    """A model's folder holds many tables, some of simulated rain. Where it has an index, only .pcp files are read."""
    for index in list(sources):
        if (names := _index(index, progress)) is None:
            continue
        folder = PurePosixPath(index.name).parent
        beside = {PurePosixPath(each.name).name: each for each in sources if PurePosixPath(each.name).parent == folder}
        if absent := [name for name in names if name not in beside]:
            notes.append(Caution(f"{index.name} lists files that are not there: {listing(absent)}."))
        listed = set(names)
        others = {each.name for name, each in beside.items() if each.suffix != ".pcp" and name not in listed}
        if len(others) > 1:
            notes.append(f"Beside {index.name} only the files of rain were read, and not {len(others) - 1:,} others.")
        sources = [each for each in sources if each.name not in others]
    return sources


def _labelled(sources: list[Source]) -> list[Source]:
    """Files of one name are told apart by their folders."""
    stems = Counter((source.stem, source.suffix) for source in sources)

    def label(source: Source) -> str:
        folder = PurePosixPath(source.name).parent.stem
        shared = stems[source.stem, source.suffix] > 1
        return f"{folder}_{source.stem}" if folder and shared else source.stem

    return [replace(source, label=label(source)) for source in sources]


def _is_litter(name: str) -> bool:
    return (
        name.startswith(("~$", "__MACOSX"))
        or name.lower() == "thumbs.db"
        or (name[:1] == "." and name.strip(".") != "")
    )


def _under(path: Path, name: str, chosen: bool, archives: ExitStack, progress: Progress) -> Iterator[Source]:
    if path.is_dir():
        try:
            entries = sorted(path.iterdir())
        except OSError as error:
            raise InputError(f"{path} cannot be read: {error.strerror}. Check its permissions.") from error
        for entry in entries:
            if not _is_litter(entry.name) and (entry.is_file() or (entry.is_dir() and not entry.is_symlink())):
                yield from _under(entry, f"{name}/{entry.name}", False, archives, progress)
    elif path.suffix.lower() == ".zip":
        yield from _members(path, name, path.stat().st_size, 1, archives, progress)
    else:
        yield file_source(path, name, chosen)


def _members(
    file: Path | IO[bytes], name: str, size: int, depth: int, archives: ExitStack, progress: Progress
) -> Iterator[Source]:
    if depth > _DEEPEST_ZIP:
        raise OverLimit(f"{name} is a zip {depth} deep, and the limit is {_DEEPEST_ZIP}. Unpack it yourself.")
    check_size(name, size, size, MAX_IMPORT_BYTES)
    try:
        archive = archives.enter_context(zipfile.ZipFile(file))
    except ZIP_FAULTS as error:
        raise InputError(f"{name} is a damaged or cut-off zip file. Fetch or pack it again.") from error
    check_size(name, sum(member.file_size for member in archive.infolist()), size, MAX_IMPORT_BYTES)
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        inner = member.filename.replace("\\", "/")
        if not inner or inner.endswith("/") or any(map(_is_litter, inner.split("/"))):
            continue
        read = partial(_read_member, archive, member, f"{name}/{inner}")
        if inner.lower().endswith(".zip"):
            nested = io.BytesIO(read(progress))
            yield from _members(nested, f"{name}/{inner}", member.compress_size, depth + 1, archives, progress)
        else:
            yield Source(f"{name}/{inner}", read, member.file_size, False)


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str, progress: Progress) -> bytes:
    check_size(name, member.file_size, member.compress_size)
    if member.flag_bits & 1:
        raise InputError(f"{name} is locked with a password. Unpack the zip yourself, and import the folder.")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without a bound
        raise InputError(f"{name} is packed in an unusual way. Unpack the zip yourself, and import the folder.")
    try:
        with archive.open(member) as file:
            data = read_through(file.read, progress)
    except ZIP_FAULTS as error:
        raise InputError(f"{name} is damaged in its zip file. Fetch or pack it again.") from error
    return gunzipped(io.BytesIO(data), name, member.compress_size, progress) if data[:2] == GZIP_MAGIC else data
