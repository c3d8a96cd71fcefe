"""What an option and an algorithm are, and how a caller spells an option's name."""

from __future__ import annotations

import csv
import inspect
import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any, Callable, Literal

from ..errors import InputError

Kind = Literal[
    # One value.
    "integer", "number", "switch", "text", "choice", "crs", "extent", "field",
    # Several values. Titles are parted by commas alone, since they may hold spaces.
    "choices", "integers", "numbers", "words", "titles",
    # Something to open.
    "file", "files", "folder", "layer", "raster", "map_layers", "store", "connection",
    # Somewhere to write.
    "layer_output", "raster_output", "file_output", "store_output",
    # Only returned.
    "returned_number", "returned_text", "returned_layer",
]  # fmt: skip
Geometry = Literal["point", "line", "polygon", "table", "any"]

_LISTS = ("choices", "integers", "numbers", "words", "titles", "files", "map_layers")
_TRUTHS = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}

# Unless the toolbox or the command says otherwise, the caller is Python, whose keywords are in lower case.
_spelling: ContextVar[Callable[[str], str]] = ContextVar("spelling", default=str.lower)


@contextmanager
def spelling(spell: Callable[[str], str]) -> Iterator[None]:
    """For a while, messages name each option as `spell` writes the toolbox's name for it."""
    token = _spelling.set(spell)
    try:
        yield
    finally:
        _spelling.reset(token)


@dataclass(frozen=True, repr=False)
class Option:
    """A parameter or an output of an algorithm. It gives the dialog, the flag, the check and the reference.

    In a message, write the option itself, as in f"Raise {MIN_YEARS}." It then reads MIN_YEARS in the toolbox,
    --min-years in a command that has that flag, and min_years in Python.
    """

    name: str
    kind: Kind
    label: str
    help: str = ""
    default: Any = None
    choices: tuple[str, ...] = ()
    limits: tuple[float, float] | None = None  # both included; in a list, of each item
    required: bool = False
    advanced: bool = False
    in_toolbox: bool = True  # off for what QGIS does in its own way, such as selecting gauges
    geometry: Geometry = "any"  # of a layer
    parent: str = ""  # the layer that a field belongs to
    file_filter: str = ""  # as Qt's file dialogs take it
    ticked: bool = True  # whether the dialog offers to make an optional output
    recorded: bool = True  # off for an output that is too large for a store to keep with every run

    def __repr__(self) -> str:
        return f"<Option {self.name}>"

    def __str__(self) -> str:
        return _spelling.get()(self.name)

    @property
    def keyword(self) -> str:
        """Its name as an argument of a job."""
        return self.name.lower()

    @property
    def is_list(self) -> bool:
        return self.kind in _LISTS

    @property
    def is_output(self) -> bool:
        return self.kind.endswith("_output")

    @property
    def is_returned(self) -> bool:
        return self.kind.startswith("returned_")

    @property
    def terms(self) -> str:
        """Whether it is required, its limits and its default, as sentences for a reference."""
        sentences = ["Required."] if self.required and not self.is_output else []
        if self.limits is not None:
            sentences.append(f"From {self._shown(self.limits[0])} to {self._shown(self.limits[1])}.")
        if self.default is not None:
            sentences.append(f"Default: {str(self.default).lower() if self.kind == 'switch' else self.default}.")
        return " ".join(sentences)

    def _shown(self, number: float) -> str:
        """A number with marks between its thousands, unless it is a year."""
        return f"{number}" if self.name.endswith("_YEAR") else f"{number:,}"

    def but(self, **changes: Any) -> Option:
        """The same option as one algorithm takes it, such as with a help of its own."""
        return replace(self, **changes)

    def check(self, value: Any) -> None:
        """Refuse a value, or an item of a list, that is not among the choices or within the limits. None passes."""
        if value is None:
            return
        for item in value if self.is_list else [value]:
            if self.choices and item not in self.choices:
                raise InputError(f"{self} cannot be '{item}'. Choose one of: {', '.join(self.choices)}.")
            if self.limits is None:
                continue
            lowest, highest = self.limits
            inside = lowest <= item <= highest
            if self.kind == "integers" and not (inside and item == int(item)):
                raise InputError(f"{self} must be whole numbers from {lowest:,} to {highest:,}, and {item:g} is not.")
            if not inside:
                bounds = f"{self._shown(lowest)} and {self._shown(highest)}"
                raise InputError(f"{self} is {self._shown(item)}, but must lie between {bounds}.")

    def read(self, given: Any) -> Any:
        """The checked value of what a caller typed or passed. What is empty is the default, or () for a list.

        Files, layers and stores are handed on as they are, for the caller's own means of opening them.
        """
        if is_empty(given):
            return () if self.is_list else self.default
        value = self._list(given) if self.is_list else self._single(given)
        self.check(value)
        return tuple(map(int, value)) if self.kind == "integers" else value

    def _single(self, given: Any) -> Any:
        if self.kind == "switch":
            if str(given).lower() not in _TRUTHS:
                raise InputError(f"{self} is '{given}', but must be true or false.")
            return _TRUTHS[str(given).lower()]
        if self.kind in ("integer", "number"):
            return self._number(given)
        return str(given) if self.kind in ("text", "choice", "field") else given

    def _number(self, given: Any) -> float:
        whole = self.kind == "integer"
        try:
            number = float(given)
        except (TypeError, ValueError):
            number = float("nan")
        if isinstance(given, bool) or not abs(number) < float("inf") or (whole and not number.is_integer()):
            raise InputError(f"{self} is '{given}', but must be a {'whole ' * whole}number.")
        if self.limits is None and number < 0:  # a depth, a length or a variance
            raise InputError(f"{self} is {number:g}, but cannot be negative.")
        return int(number) if whole else number

    def _list(self, given: Any) -> tuple[Any, ...]:
        is_one = isinstance(given, (str, os.PathLike)) or not isinstance(given, Iterable)
        items = [given] if is_one else list(given)
        if self.kind in ("files", "map_layers"):
            return tuple(items)
        if self.kind == "titles":
            if is_one:
                items = next(csv.reader([" ".join(str(given).splitlines())], skipinitialspace=True))
            return tuple(str(item).strip() for item in items)
        if self.kind == "words" and not is_one:  # each is already apart, and a code may hold a space or a comma
            return tuple(map(str, items))
        text = " ".join(map(str, items))
        words = tuple(word for word in re.split(r"[\s,;]+", text) if word)
        return self._numbers(text, words) if self.kind in ("integers", "numbers") else words

    def _numbers(self, text: str, words: tuple[str, ...]) -> tuple[float, ...]:
        example = "whole numbers such as 2, 5, 10" if self.kind == "integers" else "numbers such as 0.5, 250, 1000"
        refusal = InputError(f"{self} is '{text}', but must be {example}.")
        # "500, 1,000" would silently become three numbers.
        if re.search(r"\d,\d{3}\b", text) and re.search(r"[,;] |,000\b", text):
            raise refusal
        try:
            return tuple(float(word) for word in words)
        except ValueError:
            raise refusal from None


def is_empty(given: Any) -> bool:
    """Whether a caller left an option out. Zero and False are values."""
    return given is None or (isinstance(given, (str, list, tuple)) and not given)


def advanced(*options: Option) -> tuple[Option, ...]:
    """The options, folded away under Advanced in the dialog."""
    return tuple(option.but(advanced=True) for option in options)


@dataclass(frozen=True, repr=False)
class Algorithm:
    """An entry of the toolbox. Its work is done by the function of its id, in the module of its id in core/jobs."""

    id: str
    title: str
    keywords: str  # for the toolbox's search
    help: str  # paragraphs, of which the first is the summary
    options: tuple[Option, ...]  # in the dialog's order
    needs_qgis: bool = False
    needs_store: bool = False  # to write to; the toolbox makes a temporary one if none is given

    def __repr__(self) -> str:
        return f"<Algorithm {self.id}>"

    @property
    def paragraphs(self) -> list[str]:
        return [" ".join(part.split()) for part in inspect.cleandoc(self.help).split("\n\n")]

    @property
    def parameters(self) -> dict[str, Option]:
        """What a caller can give, by name: the inputs, and where the outputs go."""
        return {option.name: option for option in self.options if not option.is_returned}

    @property
    def returned(self) -> dict[str, Option]:
        """What comes back besides the outputs."""
        return {option.name: option for option in self.options if option.is_returned}
