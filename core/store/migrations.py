"""The numbered steps that build a store, and bring an older one up to date.

A store's format is the number of migrations that it has had. A released migration never changes: add another.
"""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from typing import Callable

from .. import __version__
from ..errors import StoreError
from ..messages import listing
from .database import Transaction
from .result_views import (
    add_analysis_views,
    add_annual_and_map_views,
    add_change_views,
    add_daily_views,
    add_design_views,
    add_drought_views,
    add_season_views,
)
from .staleness import give_readings_to_fresh_runs

_SQL_FOLDER = Path(__file__).parent / "sql"
_CREATED_NAME = re.compile(r"CREATE (?:TABLE|VIEW) (\w+) (?:\(|AS)")


def own_tables() -> set[str]:
    """The names of the tables and views that the scripts make."""
    scripts = (path.read_text(encoding="utf-8") for path in _SQL_FOLDER.glob("*/*.sql"))
    return {name for script in scripts for name in _CREATED_NAME.findall(script)}


def _script(name: str, transaction: Transaction) -> str:
    """The database's own version of a script."""
    return (_SQL_FOLDER / transaction.dialect / f"{name}.sql").read_text(encoding="utf-8")


def _run_script(name: str, transaction: Transaction) -> None:
    """Run a script, unless it would create a table or view that is there already."""
    sql = _script(name, transaction)
    taken = transaction.tables().intersection(_CREATED_NAME.findall(sql))
    if taken:
        raise StoreError(
            f"A store needs the table names {listing(sorted(taken))}, which something else uses there. Nothing was "
            "changed. Choose another schema or file."
        )
    transaction.script(sql)


def _replace_views(name: str, transaction: Transaction) -> None:
    """Run a script that defines some of the store's own views anew."""
    transaction.script(_script(name, transaction))


# The steps of each migration, from format 1 on.
MIGRATIONS: list[tuple[Callable[[Transaction], None], ...]] = [
    (partial(_run_script, "001_records"),),
    (partial(_run_script, "002_runs"), add_annual_and_map_views),
    (add_daily_views,),
    (partial(_run_script, "004_marks"),),
    (add_analysis_views,),
    (partial(_replace_views, "006_network_fills"),),
    (add_drought_views,),
    (add_season_views,),
    (partial(_run_script, "009_adjustments"), partial(_replace_views, "009_adjusted_days"), add_change_views),
    (add_design_views,),
    (partial(_run_script, "011_readings"), give_readings_to_fresh_runs),
]


def version_of(transaction: Transaction, label: str) -> int:
    """The store's format, or 0 where there is no store yet. A store from a later Isohyet is refused."""
    if "isohyet_migrations" not in transaction.tables():
        return 0
    version = transaction.scalar("SELECT max(version) FROM isohyet_migrations") or 0
    if version > len(MIGRATIONS):
        raise StoreError(
            f"The store in {label} has format {version}, which is newer than Isohyet {__version__} knows "
            f"({len(MIGRATIONS)}). It was not touched. Update Isohyet."
        )
    return int(version)


def migrate(transaction: Transaction, label: str) -> None:
    """Create or upgrade the store, within the caller's write transaction, which holds the store's lock."""
    version = version_of(transaction, label)
    if version == len(MIGRATIONS):
        return
    transaction.prepare()
    tables_before = transaction.tables()
    for number, steps in enumerate(MIGRATIONS[version:], start=version + 1):
        for step in steps:
            step(transaction)
        transaction.run("INSERT INTO isohyet_migrations VALUES (?, ?)", number, __version__)
    if version:  # or an upgrade would lock out the readers and colleagues who were let in before it
        transaction.share(transaction.tables() - tables_before)
