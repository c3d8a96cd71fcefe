"""What the two kinds of database must do for a store. All other SQL is shared, with ? for each value."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, Callable, NamedTuple, TypeVar

import numpy as np

from ..errors import StoreError
from ..progress import Progress
from ..results import Raster

T = TypeVar("T")

LOCK_PATIENCE_S = 600  # how long a writer waits for its turn
KEYS_PER_STATEMENT = 500  # an older SQLite takes no more than 999 values in one statement
# The tables with a row for each gauge, step and year, and the array that each holds beside rain_mm.
SECOND_ARRAY = {"series": "wet_days", "fills": "method"}


class WriteInDoubt(StoreError):
    """The server was told to keep a write, and it cannot be learnt whether it did."""


@dataclass(frozen=True, eq=False)
class GaugeSeries:
    """One gauge's values over consecutive years, end to end, to be written as a row for each year.

    Year k is `rain_mm[edges[k]:edges[k + 1]]`. `second_array` is shaped like `rain_mm`; see SECOND_ARRAY.
    """

    key: int
    years: np.ndarray
    edges: np.ndarray
    rain_mm: np.ndarray
    second_array: np.ndarray | None


@dataclass(frozen=True, eq=False)
class GaugeTotals:
    """One gauge's totals over consecutive years, with twelve of `monthly_mm` for each of `annual_mm`."""

    key: int
    years: np.ndarray
    monthly_mm: np.ndarray
    annual_mm: np.ndarray

    @property
    def edges(self) -> np.ndarray:
        """Where each year starts in `monthly_mm`, and where the last one ends."""
        return 12 * np.arange(len(self.years) + 1)


class SeriesRow(NamedTuple):
    """One gauge's values for one year, as they are read back."""

    key: int
    year: int
    rain_mm: np.ndarray
    second_array: np.ndarray | None


def placeholders(count: int) -> str:
    """The SQL for so many values: "?, ?, ?" for three."""
    return ", ".join("?" * count)


def batches(keys: Sequence[T], size: int = KEYS_PER_STATEMENT) -> Iterator[Sequence[T]]:
    """The keys in order, at most `size` at a time."""
    for start in range(0, len(keys), size):
        yield keys[start : start + size]


class Transaction(ABC):
    """An open transaction on a store. A gauge's key is its `fid` in the table stations."""

    dialect: str  # the folder of sql/ that holds this database's migrations

    @abstractmethod
    def run(self, sql: str, *values: Any) -> list[tuple[Any, ...]]:
        """Run one statement, with a ? for each of the values, and return its rows."""

    def scalar(self, sql: str, *values: Any) -> Any:
        """Run a query that gives one row of one column, and return that value."""
        [(value,)] = self.run(sql, *values)
        return value

    @abstractmethod
    def insert(self, into: str, template: str, rows: Sequence[Sequence[Any]]) -> None:
        """INSERT INTO `into` VALUES `template`, for each row."""

    @abstractmethod
    def script(self, sql: str) -> None:
        """Run several statements that take no values."""

    @abstractmethod
    def tables(self) -> set[str]:
        """The names of the tables and views."""

    @abstractmethod
    def put_series(self, step: str, gauges: Iterable[GaugeSeries], table: str = "series") -> None:
        """Add a row for each gauge and year to the table series or fills."""

    @abstractmethod
    def put_totals(self, gauges: Iterable[GaugeTotals]) -> None:
        """Add a row for each gauge and year to the table totals."""

    @abstractmethod
    def series(self, step: str, stations: Sequence[int], table: str = "series") -> Iterator[SeriesRow]:
        """The rows of the table series or fills at one step, for the gauges with these keys, in no set order."""

    @abstractmethod
    def create_result_view(self, name: str, geometry: str, columns: dict[str, str], where: str, comment: str) -> None:
        """Create a view of the rows of run_features that meet the SQL test `where`.

        `columns` gives each property's type: integer, real or text. Every argument goes into the SQL as it is, so it
        must be the product's own text, never a user's.
        """

    @abstractmethod
    def prepare(self) -> None:
        """Make the file or the schema ready for migrations."""

    def share(self, tables: Iterable[str]) -> None:  # noqa: B027
        """Give those who may read or write the observations the same rights on these new tables and views."""

    def stations_changed(self) -> None:  # noqa: B027
        """Bring up to date whatever the database keeps about the stations layer."""

    def publish_raster(self, run_id: int, output: str, raster: Raster) -> list[str]:
        """Offer a raster in the database's own form as well, where it has one. Returns notes."""
        return []

    def withdraw_raster(self, run_id: int, output: str) -> None:  # noqa: B027
        """Undo `publish_raster`."""


class Database(ABC):
    """The place of a store, and the way to open transactions on it."""

    label: str  # for messages; it holds no password
    identity: tuple[Any, ...]  # equal for two ways to one store
    reference: str  # for the `store` field of gauges and results

    @abstractmethod
    def exists(self) -> bool:
        """False only when it is certain, without connecting, that there is nothing to read."""

    @abstractmethod
    def reading(self) -> AbstractContextManager[Transaction]:
        """A transaction that sees the store as it was at one moment."""

    @abstractmethod
    def write(self, work: Callable[[Transaction], T], progress: Progress) -> T:
        """Do the work in one transaction, with no other writer at work: all of it, or none."""

    def layer_obstacle(self) -> str:
        """Why QGIS cannot read this store's layers though Isohyet can read the store, with the way out; else empty."""
        return ""
