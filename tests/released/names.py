"""The public names of the toolbox, the command and the Python API, as plain data."""

import argparse
import dataclasses
import inspect
import pkgutil
import re
from functools import cached_property
from importlib import import_module

import isohyet

# Results that users reach through a field of another, and not as what a function returns.
HELD_IN_FIELDS = {"Outcome": ("Table", "Raster", "Document"), "Raster": ("Grid",)}


def toolbox_names(qgis):
    provider = qgis.QgsApplication.processingRegistry().providerById("isohyet")
    return {
        algorithm.name(): {
            "parameters": {each.name(): _parameter(qgis, each) for each in algorithm.parameterDefinitions()},
            "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
        }
        for algorithm in provider.algorithms()
    }


def _parameter(qgis, parameter):
    described = {
        "type": parameter.type(),
        "default": None if parameter.defaultValue() == qgis.NULL else parameter.defaultValue(),
        "optional": bool(parameter.flags() & qgis.Qgis.ProcessingParameterFlag.Optional),
    }
    if parameter.type() == "enum":
        described |= {"choices": parameter.options(), "several": parameter.allowMultiple()}
    if parameter.type() == "number":
        described["whole"] = parameter.dataType() == qgis.Qgis.ProcessingNumberParameterType.Integer
        described["range"] = [parameter.minimum(), parameter.maximum()]
    return described


def command_names():
    from isohyet.core.cli.main import parser

    commands = next(each for each in parser()._actions if isinstance(each, argparse._SubParsersAction))
    return {
        name: {
            "positional": [[each.dest, each.nargs] for each in command._actions if not each.option_strings],
            "flags": {
                flag: {"values": each.nargs, "required": each.required, "choices": each.choices and list(each.choices)}
                for each in command._actions
                for flag in each.option_strings
            },
        }
        for name, command in commands.choices.items()
    }


def _classes():
    modules = pkgutil.walk_packages(isohyet.core.__path__, "isohyet.core.")
    found = {}
    for module in (import_module(each.name) for each in modules if not each.name.endswith("__main__")):
        for name, kind in vars(module).items():
            if inspect.isclass(kind) and kind.__module__ == module.__name__:
                found.setdefault(name, []).append(kind)
    return found


def _arguments(function):
    """In order, with * before the keyword-only ones and ? after those that may be left out."""
    marks = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_KEYWORD: "**"}
    return [
        marks.get(each.kind, "") + each.name + "?" * (each.default is not each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name not in ("self", "cls")
    ]


def _members(kind):
    """Each public member, with the function behind it if there is one."""
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    own = [base for base in kind.__mro__ if base.__module__.startswith("isohyet")]
    for base in own:
        if "__init__" in vars(base) and not dataclasses.is_dataclass(base):
            assigned = re.findall(r"^\s*(self\..*?)(?::.*)? = ", inspect.getsource(base.__init__), re.MULTILINE)
            fields += re.findall(r"self\.(\w+)", " ".join(assigned))
    members = dict.fromkeys(fields)
    for base in reversed(own):
        members |= {name: getattr(kind, name, None) for name in vars(base)}
    return {name: member for name, member in members.items() if not name.startswith("_")}


def api_names():
    """The exported names; and the classes that they return, each under every call that leads to it."""
    classes = _classes()
    exported = {name: getattr(isohyet, name) for name in isohyet.__all__}
    found = {"calls": {}, "returns": {}, "classes": {}}
    waiting = [each for each in exported.values() if inspect.isclass(each)]

    def follow(path, function):
        named = re.findall(r"\w+", str(function.__annotations__.get("return", "")))
        visible = vars(inspect.getmodule(function))
        returned = [visible.get(name, classes[name][0]) for name in named if name in classes]
        if returned:
            found["returns"][path] = [kind.__name__ for kind in returned]
            waiting.extend(returned)

    for name, each in exported.items():
        if inspect.isfunction(each):
            follow(name, each)
        if not (inspect.isclass(each) and issubclass(each, Exception)):
            found["calls"][name] = _arguments(each)
    while waiting:
        kind = waiting.pop()
        if kind.__name__ in found["classes"]:
            continue
        waiting += [classes[name][0] for name in HELD_IN_FIELDS.get(kind.__name__, ())]
        found["classes"][kind.__name__] = members = {}
        for name, member in sorted(_members(kind).items()):
            members[name] = _arguments(member) if inspect.isroutine(member) and callable(member) else None
            getter = member.func if isinstance(member, cached_property) else getattr(member, "fget", member)
            if hasattr(getter, "__annotations__") and callable(getter):
                follow(f"{kind.__name__}.{name}", getter)
    return found
