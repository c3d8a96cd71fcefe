"""Build the zip that QGIS installs. It needs only the standard library."""

from __future__ import annotations

import configparser
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
_FILES = ("__init__.py", "metadata.txt", "LICENSE", "README.md")
_FOLDERS = ("core", "processing", "plugin", "docs")
_SUFFIXES = (".py", ".sql", ".svg", ".png", ".md", ".model3", ".ts")
_FOR_DEVELOPERS = ("plugin/tools", "plugin/demo.py", "core/sample/postgres.py")  # these run only through ./run


def build(folder: Path) -> Path:
    """Write isohyet-VERSION.zip into a folder, and return its path."""
    metadata = configparser.ConfigParser()
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"isohyet-{metadata['general']['version']}.zip"
    paths = [ROOT / name for name in _FILES]
    for name in _FOLDERS:
        paths += sorted(path for path in (ROOT / name).rglob("*") if path.suffix in _SUFFIXES)
    paths = [path for path in paths if not path.relative_to(ROOT).as_posix().startswith(_FOR_DEVELOPERS)]
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in paths:
            archive.write(path, f"isohyet/{path.relative_to(ROOT).as_posix()}")
    return target


if __name__ == "__main__":
    print(build(Path(sys.argv[1])).resolve())
