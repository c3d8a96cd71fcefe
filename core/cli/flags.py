"""Options as the command's flags, and back. It runs for --help, so it must not import numpy."""

from __future__ import annotations

import argparse
from collections.abc import Iterable
from typing import Any

from ..options.declaration import Option

_METAVARS = {"file": "FILE", "layer": "FILE", "raster": "FILE", "integer": "N", "number": "X", "text": "TEXT"}


def _several_numbers(text: str) -> list[str]:
    return text.replace(",", " ").split()


def _help(option: Option) -> str:
    text = f"{option.label}. {option.help} {option.terms}"
    if option.kind in ("words", "titles"):
        text += " Here, repeat the flag for each."
    return text.replace("%", "%%")


def add_flag(parser: argparse.ArgumentParser, option: Option, flag: str | None = None, **settings: Any) -> None:
    """Give the parser a flag for an option: --first-year for FIRST_YEAR, unless it is named otherwise.

    The value is checked when the job is run. A `flag` without hyphens is a positional argument.
    """
    flag = flag or f"--{option.keyword.replace('_', '-')}"
    usual: dict[str, Any] = {"help": _help(option)}
    if option.kind == "switch":
        usual |= {"action": "store_true", "default": None}
    elif option.kind == "choice":
        usual |= {"choices": option.choices}
    elif option.kind in ("integers", "numbers"):
        usual |= {"action": "extend", "type": _several_numbers, "metavar": "N,N"}
    elif option.kind in ("words", "titles"):
        usual |= {"action": "append", "metavar": "TEXT"}
    elif option.kind == "files" and flag.startswith("--"):
        usual |= {"action": "extend", "nargs": "+", "metavar": "FILE"}
    elif flag.startswith("--"):
        usual |= {"metavar": _METAVARS.get(option.kind)}
    action = parser.add_argument(flag, **usual | settings)
    shown = flag if action.option_strings else flag.upper()
    parser.set_defaults(flags={**(parser.get_default("flags") or {}), option.name: (action.dest, shown)})


def add_flags(parser: argparse.ArgumentParser, options: Iterable[Option]) -> None:
    """Give the parser a flag for each option."""
    for option in options:
        add_flag(parser, option)


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The options that were given as flags, by the toolbox's names."""
    values = {name: getattr(arguments, dest) for name, (dest, _) in arguments.flags.items()}
    return {name: value for name, value in values.items() if value is not None}


def spelled(arguments: argparse.Namespace, name: str) -> str:
    """An option as this command spells it. One that it has no flag for is spelt as `isohyet run` takes it."""
    _, shown = getattr(arguments, "flags", {}).get(name, (None, name))
    return str(shown)
