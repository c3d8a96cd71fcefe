"""Files that a job reads or writes itself."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from ...daily.model import DailyModel
from ...errors import InputError
from ...formats.swat import INDEX
from ...options.records import FORMAT, OUTPUT

_ENDINGS = {"netcdf": (".nc",), "swat_pcp": (".zip", ".cli"), "swat_wgn": (".cli",), "cligen_par": (".par",)}


@dataclass(frozen=True)
class ModelFile:
    """A daily model, with the store and the run that its file says it came from."""

    model: DailyModel
    store_reference: str | None
    run_id: int | None


@dataclass(frozen=True)
class Destination:
    """Where a job is to write a file."""

    path: Path  # with the usual ending, if the user gave none
    as_typed: Path  # without that
    temporary: bool = False  # the name is not the user's, so its ending may be changed


def settle_format(file_format: str, destination: Destination, csv_format: str) -> tuple[str, Path]:
    """The format of a file of rain, and a path that suits it. auto goes by the ending, and a CSV is `csv_format`."""
    path = destination.path if destination.temporary else destination.as_typed
    ending = path.suffix.lower()
    formats_with_ending = [name for name, endings in _ENDINGS.items() if ending in endings]
    if file_format == "auto":
        file_format = formats_with_ending[0] if formats_with_ending else csv_format
        if ending == ".cli" and "wgn" in path.name.lower():
            file_format = "swat_wgn"
    if file_format == "swat_pcp" and not ending:
        return file_format, path / INDEX

    endings = _ENDINGS.get(file_format, (".csv",))
    if ending in endings:
        return file_format, path
    if destination.temporary or not ending:
        return file_format, path.with_suffix(endings[0])
    if file_format in _ENDINGS or formats_with_ending:
        raise InputError(
            f"{FORMAT} is {file_format}, so {OUTPUT} must end in {' or '.join(endings)}, not {ending}. "
            "Change one of them."
        )
    return file_format, path  # a CSV may end in .txt or .gz
