"""Results that cannot be changed under those who share them, and that print in one line."""

from __future__ import annotations

from dataclasses import fields
from typing import TYPE_CHECKING, Any, NoReturn

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

_LONGEST_VALUE = 40  # characters of one field in a repr
_MOST_FIELDS = 6


def frozen(values: ArrayLike, dtype: Any = float) -> np.ndarray:
    """A read-only view of the values. With `dtype` None they keep their own type."""
    view = np.asarray(values, dtype=dtype).view()
    view.flags.writeable = False
    return view


class FrozenDict(dict):
    """A dictionary that refuses changes. Unlike a mapping proxy it can be pickled and written as JSON."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError("A result cannot be changed. Make a copy with dict().")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[FrozenDict], tuple[dict[Any, Any]]]:
        return FrozenDict, (dict(self),)


class FrozenList(list):
    """A list that refuses changes. Unlike a tuple it still equals the list that a script compares it with."""

    def _refuse(self, *arguments: Any, **keywords: Any) -> NoReturn:
        raise TypeError("A result cannot be changed. Make a copy with list().")

    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __reduce__(self) -> tuple[type[FrozenList], tuple[list[Any]]]:
        return FrozenList, (list(self),)


def _read_only(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return frozen(value, dtype=None)
    if type(value) is dict:
        return FrozenDict({key: _read_only(item) for key, item in value.items()})
    if type(value) is list:
        return FrozenList(_read_only(item) for item in value)
    if type(value) is tuple:
        return tuple(_read_only(item) for item in value)
    return value


def _in_brief(value: Any) -> str:
    if isinstance(value, (np.ndarray, pd.DataFrame)):
        return f"<{' x '.join(map(str, value.shape))}>"
    if hasattr(value, "__len__") and not isinstance(value, str) and len(value) > _MOST_FIELDS:
        return f"<{len(value)} items>"
    text = f"{value:.4g}" if isinstance(value, float) else repr(value)
    if len(text) <= _LONGEST_VALUE:
        return text
    return f"{text[: _LONGEST_VALUE - 4]}...'" if isinstance(value, str) else f"<{type(value).__name__}>"


class Result:
    """The base of what an analysis returns. Declare one with `@dataclass(frozen=True, eq=False, repr=False)`.

    Its arrays, lists and dictionaries become read-only. pandas has no read-only table, so each reading of a field that
    holds a table, or an array of objects, gives a copy; in a loop, read it once.

    A subclass with its own `__post_init__` calls this one.
    """

    def __post_init__(self) -> None:
        for field in fields(self):  # type: ignore[arg-type]
            object.__setattr__(self, field.name, _read_only(vars(self)[field.name]))

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickled array comes back writeable."""
        vars(self).update({name: _read_only(value) for name, value in state.items()})

    if not TYPE_CHECKING:  # or mypy would let any misspelt member pass

        def __getattribute__(self, name: str) -> Any:
            value = object.__getattribute__(self, name)
            is_shapes = type(value) is np.ndarray and value.dtype == object  # shapely refuses read-only arrays
            return value.copy() if is_shapes or type(value) is pd.DataFrame else value

    def __repr__(self) -> str:
        names = [field.name for field in fields(self)]  # type: ignore[arg-type]
        shown = [f"{name}={_in_brief(vars(self)[name])}" for name in names[:_MOST_FIELDS]]
        if len(names) > _MOST_FIELDS:
            shown.append("...")
        return f"{type(self).__name__}({', '.join(shown)})"
