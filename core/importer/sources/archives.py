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
from pathlib import Path
from typing import IO

from ...errors import InputError
from ...formats.files import GZIP_MAGIC, gunzipped, read_through
from ...formats.limits import MAX_FILES, MAX_IMPORT_BYTES, OverLimit, check_size
from ...messages import Note
from ...progress import Progress
from .source import Source, file_source
from .swat_index import paths_listed_in, without_other_model_files

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError)
_DEEPEST_ZIP = 2
_ENCRYPTED_BIT = 1  # of a member's flags


@contextmanager
def opened_sources(paths: Sequence[Path], notes: list[Note], progress: Progress) -> Iterator[list[Source]]:
    """Every file under the paths, which can be read until the context ends. Adds to `notes`.

    Zips are read in memory: nothing is unpacked to disk under a name that they give.
    """
    paths = list(dict.fromkeys(listed for path in paths for listed in paths_listed_in(path)))
    paths_by_name = Counter(path.name for path in paths)
    sources: list[Source] = []
    total_bytes = 0
    with ExitStack() as open_zips:
        walk = _Walk(open_zips, progress)
        for path in paths:
            name = f"{path.parent.name}/{path.name}" if paths_by_name[path.name] > 1 else path.name or str(path)
            if not os.path.exists(path):
                raise InputError(f"There is no file {path}. Check its name and folder.")
            for source in walk.under(path, name, is_chosen=True):
                progress.check()
                sources.append(source)
                total_bytes += source.size
                check_size("The import", unpacked=total_bytes, packed=total_bytes, most=MAX_IMPORT_BYTES)
                if len(sources) > MAX_FILES:
                    raise OverLimit(
                        f"{name} brings the files to over the limit of {MAX_FILES:,}. Import fewer at once."
                    )
        yield _labelled(without_other_model_files(sources, notes, progress))


def _labelled(sources: list[Source]) -> list[Source]:
    """Files of one name are told apart by their folders."""
    uses = Counter((source.stem, source.suffix) for source in sources)

    def label(source: Source) -> str:
        folder = source.path.parent.stem
        is_shared = uses[source.stem, source.suffix] > 1
        return f"{folder}_{source.stem}" if folder and is_shared else source.stem

    return [replace(source, label=label(source)) for source in sources]


def _is_litter(name: str) -> bool:
    """Whether it is hidden, or is one of the files that Office, macOS and Windows leave in folders."""
    is_hidden = name.startswith(".") and name.strip(".") != ""
    return is_hidden or name.startswith(("~$", "__MACOSX")) or name.lower() == "thumbs.db"


@dataclass(frozen=True)
class _Walk:
    """Goes through folders and zips in the order of their names, and keeps the zips open."""

    open_zips: ExitStack
    progress: Progress

    def under(self, path: Path, name: str, is_chosen: bool) -> Iterator[Source]:
        if path.is_dir():
            try:
                entries = sorted(path.iterdir())
            except OSError as error:
                raise InputError(f"{path} cannot be read: {error.strerror}. Check its permissions.") from error
            for entry in entries:
                if not _is_litter(entry.name) and (entry.is_file() or (entry.is_dir() and not entry.is_symlink())):
                    yield from self.under(entry, f"{name}/{entry.name}", is_chosen=False)
        elif path.suffix.lower() == ".zip":
            yield from self.members(path, name, size=path.stat().st_size, depth=1)
        else:
            yield file_source(path, name, is_chosen)

    def members(self, file: Path | IO[bytes], name: str, size: int, depth: int) -> Iterator[Source]:
        if depth > _DEEPEST_ZIP:
            raise OverLimit(f"{name} is a zip {depth} deep, and the limit is {_DEEPEST_ZIP}. Unpack it yourself.")
        check_size(name, unpacked=size, packed=size, most=MAX_IMPORT_BYTES)
        try:
            archive = self.open_zips.enter_context(zipfile.ZipFile(file))
        except _ZIP_FAULTS as error:
            raise InputError(f"{name} is a damaged or cut-off zip file. Fetch or pack it again.") from error
        unpacked = sum(member.file_size for member in archive.infolist())
        check_size(name, unpacked=unpacked, packed=size, most=MAX_IMPORT_BYTES)
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            inner = member.filename.replace("\\", "/")
            if not inner or inner.endswith("/") or any(map(_is_litter, inner.split("/"))):
                continue
            member_name = f"{name}/{inner}"
            read = partial(_read_member, archive, member, member_name)
            if inner.lower().endswith(".zip"):
                nested = io.BytesIO(read(self.progress))
                yield from self.members(nested, member_name, size=member.compress_size, depth=depth + 1)
            else:
                yield Source(member_name, read=read, size=member.file_size, is_chosen=False)


def _read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str, progress: Progress) -> bytes:
    check_size(name, unpacked=member.file_size, packed=member.compress_size)
    if member.flag_bits & _ENCRYPTED_BIT:
        raise InputError(f"{name} is locked with a password. Unpack the zip yourself, and import the folder.")
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):  # others unpack without a bound
        raise InputError(f"{name} is packed in an unusual way. Unpack the zip yourself, and import the folder.")
    try:
        with archive.open(member) as file:
            data = read_through(file.read, progress)
    except _ZIP_FAULTS as error:
        raise InputError(f"{name} is damaged in its zip file. Fetch or pack it again.") from error
    return gunzipped(io.BytesIO(data), name, member.compress_size, progress) if data.startswith(GZIP_MAGIC) else data
