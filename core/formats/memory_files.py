"""GDAL's files in memory. GDAL and QGIS pass over a write that fails, so they write there, and Python to the disk."""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .drafts import sidecars, together
from .files import whole_file, write_bytes


class MemoryFile:
    """A file for GDAL to open by `name`, with any sidecars, which stands for the one at `path`."""

    def __init__(self, path: Path) -> None:
        from osgeo import gdal

        self._path = path
        self._folder = f"/vsimem/isohyet-{secrets.token_hex(8)}"
        self.name = f"{self._folder}/{path.stem}{path.suffix.lower()}"  # as GDAL would end a shapefile's name
        gdal.Mkdir(self._folder, 0o700)

    def load(self) -> None:
        """Start from what the file holds now, or from its draft."""
        from osgeo import gdal

        with together() as drafts:
            for path in (self._path, *sidecars(self._path)):
                latest = drafts.latest(path)
                name = self.name if path == self._path else f"{self._folder}/{path.name}"
                if latest.is_dir():
                    for part in latest.iterdir():
                        gdal.FileFromMemBuffer(f"{name}/{part.name}", part.read_bytes())
                elif latest.is_file():
                    gdal.FileFromMemBuffer(name, latest.read_bytes())

    def save(self) -> list[Path]:
        """Write the file and all that was made beside it, once GDAL has closed them. Returns their paths."""
        from osgeo import gdal

        paths = []
        with together():
            for name in sorted(gdal.ReadDir(self._folder) or []):
                source = f"{self._folder}/{name}"
                path = self._path if source == self.name else self._path.with_name(name)
                if gdal.VSIStatL(source).IsDirectory():
                    with whole_file(path) as draft:
                        draft.mkdir()
                        for part in gdal.ReadDir(source):
                            (draft / part).write_bytes(_content(f"{source}/{part}"))
                else:
                    write_bytes(path, _content(source))
                paths.append(path)
        return paths

    def size(self) -> int:
        """That of the file itself, in bytes."""
        from osgeo import gdal

        return int(gdal.VSIStatL(self.name).size)

    def discard(self) -> None:
        """Give the memory back."""
        from osgeo import gdal

        for name in reversed(gdal.ReadDirRecursive(self._folder) or []):
            (gdal.Rmdir if name.endswith("/") else gdal.Unlink)(f"{self._folder}/{name.rstrip('/')}")
        gdal.Rmdir(self._folder)


@contextmanager
def memory_file(path: Path) -> Iterator[MemoryFile]:
    """One that is discarded at the end."""
    file = MemoryFile(path)
    try:
        yield file
    finally:
        file.discard()


def _content(name: str) -> bytes:
    from osgeo import gdal

    size = gdal.VSIStatL(name).size
    file = gdal.VSIFOpenL(name, "rb")
    try:
        return gdal.VSIFReadL(1, size, file) if size else b""
    finally:
        gdal.VSIFCloseL(file)
