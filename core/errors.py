"""What can go wrong, and how the user is told. A message names the place, the finding, the rule and the way out."""

from __future__ import annotations

from collections.abc import Collection
from typing import TypeVar

T = TypeVar("T")


class IsohyetError(Exception):
    """A failure that the user can act on; shown without a traceback."""


class InputError(IsohyetError, ValueError):
    """The data or the options cannot be used as given."""


class OutputError(InputError):
    """An output cannot be written where it is to go."""


class FileInUse(OutputError):
    """A file cannot be written while a program has it open."""


class StoreError(IsohyetError):
    """A store cannot be reached, read or written."""


class ReadOnlyStore(StoreError):
    """The store can be read but not written."""


class PasswordNeeded(StoreError):
    """The server wants a password, or another one."""


class Cancelled(IsohyetError):
    """The user stopped the run."""


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    """Refuse a value that is not among the choices. A declared option has its own `check`."""
    if value not in choices:
        raise InputError(f"{what} cannot be '{value}'. Choose one of: {', '.join(choices)}.")


def check_range(what: str, value: float, lowest: float, highest: float) -> None:
    """Refuse a value outside the limits, which are both allowed. A declared option has its own `check`."""
    if not lowest <= value <= highest:
        raise InputError(f"{what} is {value:,}, but must lie between {lowest:,} and {highest:,}.")


def not_none(value: T | None) -> T:
    """A value that may be None elsewhere, but not here. Unlike an assert, the check holds when Python optimises."""
    if value is None:
        raise TypeError("A value that this step needs was never computed. This is a fault in Isohyet.")
    return value
