"""A GeoPackage that has been copied or moved as a file.

Each gauge names its store's file in the field `store`, so that features exported from it can find their records. In a
copy that field still names the original, until the copy is claimed.
"""

from __future__ import annotations

import json
import os

from .database import Transaction
from .records import set_setting, settings

_EARLIER_PLACES = "earlier_places"  # the setting


def other_places(transaction: Transaction, path: str) -> list[str]:
    """The files that the gauges of the GeoPackage at this path name, other than itself."""
    named = transaction.run("SELECT DISTINCT store FROM stations WHERE store IS NOT NULL")
    return [place for (place,) in named if not is_same_file(place, path)]


def is_network_path(path: str) -> bool:
    """Whether opening it would reach for another machine, which a name that came with data must never do."""
    return path.replace("\\", "/").startswith(("//", "/vsi")) or "://" in path


def is_same_file(reference: str, path: str) -> bool:
    """Whether a `store` field names the file at this path."""
    if reference == path or is_network_path(reference):
        return reference == path
    return os.path.realpath(reference) == os.path.realpath(path)


def earlier_places(transaction: Transaction) -> list[str]:
    """The files that the gauges named before they were claimed. Features exported then still name those."""
    return list(json.loads(settings(transaction).get(_EARLIER_PLACES, "[]")))


def claim(transaction: Transaction, path: str) -> None:
    """Have the gauges of the GeoPackage at this path name it, and no other."""
    if others := other_places(transaction, path):
        set_setting(transaction, _EARLIER_PLACES, json.dumps(sorted({*earlier_places(transaction), *others})))
        transaction.run("UPDATE stations SET store = ?", path)
