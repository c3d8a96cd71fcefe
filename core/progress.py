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
        """Raise Cancelled if the user has asked to stop."""
        if self.cancelled():
            raise Cancelled("Cancelled. Nothing was changed.")

    def __call__(self, share: float) -> None:
        """Report the share that is done, and stop if asked to."""
        self.report(share)
        self.check()

    def part(self, start: float, end: float) -> Progress:
        """The progress of one step, whose 0 to 1 is reported as `start` to `end` of the whole."""
        return Progress(lambda share: self.report(start + share * (end - start)), self.cancelled)

    def cancel_only(self) -> Progress:
        """For a step that can be cancelled, but should not move the progress bar."""
        return Progress(cancelled=self.cancelled)

    def over(self, items: Sequence[T]) -> Iterator[T]:
        """The items in turn, with a report before each."""
        for done, item in enumerate(items):
            self(done / len(items))
            yield item


SILENT = Progress()
