"""Progress and cancellation for long loops."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Callable, TypeVar

from .errors import Cancelled

T = TypeVar("T")


@dataclass(frozen=True)
class Progress:
    """Receives the share of the work that is done, from 0 to 1, and raises Cancelled when asked to stop."""

    report: Callable[[float], None] = lambda share: None
    cancelled: Callable[[], bool] = lambda: False

    def check(self) -> None:
        if self.cancelled():
            raise Cancelled("Cancelled. Nothing was changed.")

    def __call__(self, share: float) -> None:
        self.report(share)
        self.check()

    def part(self, start: float, end: float) -> Progress:
        return Progress(lambda share: self.report(start + share * (end - start)), self.cancelled)

    def over(self, items: Sequence[T]) -> Iterator[T]:
        for done, item in enumerate(items):
            self(done / len(items))
            yield item


SILENT = Progress()
