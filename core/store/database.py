"""What the two kinds of database must do for a store. All other SQL is shared, with ? for each value."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any, Callable, TypeVar

import numpy as np

from ..progress import Progress
from ..results import Raster

T = TypeVar("T")
LOCK_PATIENCE_S = 600
SECOND_ARRAY = {"series": "wet_days", "fills": "method"}  # the tables with a row for each gauge, step and year


@dataclass(frozen=True, eq=False)
class YearRows:
    """One gauge's values over consecutive years, end to end. Year k is `values[edges[k]:edges[k + 1]]`."""

    station: int
    years: np.ndarray
    edges: np.ndarray
    values: np.ndarray
    extra: np.ndarray | None  # a series' second array; a total a year beside monthly totals


SeriesRow = tuple[int, int, np.ndarray, "np.ndarray | None"]  # station, year, rain, wet days


class Transaction(ABC):
    dialect: str

    @abstractmethod
    def run(self, sql: str, *values: Any) -> list[tuple[Any, ...]]: ...

    @abstractmethod
    def insert(self, into: str, template: str, rows: Sequence[Sequence[Any]]) -> None:
        """INSERT INTO `into` VALUES `template`, for each row."""

    @abstractmethod
    def script(self, sql: str) -> None: ...

    @abstractmethod
    def tables(self) -> set[str]:
        """The names of the tables and views."""

    @abstractmethod
    def put_series(self, step: str, gauges: Iterable[YearRows], table: str = "series") -> None: ...

    @abstractmethod
    def put_totals(self, gauges: Iterable[YearRows]) -> None: ...

    @abstractmethod
    def series(self, step: str, stations: Sequence[int], table: str = "series") -> Iterator[SeriesRow]: ...

    @abstractmethod
    def create_result_view(self, name: str, geometry: str, columns: dict[str, str], where: str, comment: str) -> None:
        """A view of run_features with typed columns. Every argument is the product's own text, never a user's."""

    @abstractmethod
    def prepare(self) -> None:
        """Make ready for migrations."""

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
    label: str  # for messages; it holds no password
    identity: tuple[Any, ...]  # equal for two ways to one store
    reference: str  # for the `store` field

    @abstractmethod
    def exists(self) -> bool:
        """False only when it is certain, without connecting, that there is nothing to read."""

    @abstractmethod
    def reading(self) -> AbstractContextManager[Transaction]:
        """A consistent snapshot."""

    @abstractmethod
    def write(self, work: Callable[[Transaction], T], progress: Progress) -> T:
        """Do the work in one transaction, with no other writer at work: all of it, or none."""
