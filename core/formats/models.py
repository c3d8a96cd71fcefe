"""Daily models as versioned JSON. docs/formats.md lists the keys.

This module writes what all models have. The values of "occurrence" and "dependence" are each generator's own. Every
key is written out here or there, so that renaming a field cannot change a file.
"""

from __future__ import annotations

import json
import math
from pathlib import Path
from typing import Any

import numpy as np

from .. import __version__
from ..calendars import YearRule, season
from ..daily.amounts import FAMILIES, Amount
from ..daily.fitted import FittedModel
from ..daily.generators import generator_named
from ..daily.generators.stored import require
from ..daily.model import DailyModel
from ..daily.wet_day import WetDay
from ..errors import InputError
from ..options.daily import METHOD
from ..options.shared import WET_THRESHOLD
from ..progress import SILENT
from ..stations import Stations
from . import model_warnings
from .files import FilePath, read_bytes, write_text

FORMAT = "isohyet-daily-model"
VERSION = 2  # the newest. A model is written in the oldest version that holds it, which more readers can open

_AMOUNT_KEYS = {"family", "shape", "scale", "rate", "tail_share", "tail_scale", "power"}
_SETTINGS_KEYS = ("occurrence", "amounts", "transitions", "dry_pooling", "wet_pooling")
_CHECKED_SCORES = np.array([-1.0, 0, 1, 2, 5])  # normal scores at which a stored distribution's quantiles must rise
_GREATEST_MEDIAN_MM = 5000  # of a wet day; beyond any climate
_LONGEST_FAULT = 120  # characters of a library's message that are quoted
_READING_FAULTS = (KeyError, TypeError, ValueError, AttributeError, IndexError, ArithmeticError)


def save_model(model: DailyModel, path: FilePath) -> None:
    """Write a daily model as a JSON file. It holds the parameters and the warnings: no record and no table."""
    write_text(path, json.dumps(model_to_json(model), ensure_ascii=False))


def load_model(path: FilePath) -> DailyModel:
    """Read a daily model that this or an earlier version wrote. With the same seed it gives the same rain.

    Raises:
        InputError: if the file is damaged, is no daily model, or has a newer format.
    """
    return model_from_json(read_model_json(path), Path(path).name)


def read_model_json(path: FilePath) -> Any:
    """The content of a JSON file, not yet checked to be a model."""
    content = read_bytes(Path(path), SILENT)
    try:
        return json.loads(content)
    except (ValueError, RecursionError) as error:
        place = f" at line {error.lineno}, column {error.colno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(
            f"{Path(path).name} is not a whole JSON model{place}: it is damaged, cut off, or another kind of file. Fit "
            "it again."
        ) from error


def model_to_json(model: FittedModel) -> dict[str, Any]:
    """A model as the plain data of its file."""
    occurrence, dependence = generator_named(model.method).to_json(model)
    return {
        "format": FORMAT,
        "version": _version_of(model),
        "method": model.method,
        "description": model.description,
        "is_scenario": model.is_scenario,
        "settings": dict(model.settings),
        "year_rule": {"calendar": model.rule.calendar, "start_month": model.rule.start_month},
        "wet_threshold_mm": model.wet_threshold,
        **({} if model.least_wet_mm is None else {"least_wet_mm": model.least_wet_mm}),
        "months": list(model.months),
        "period": list(model.period),
        "stations": _stations_to_json(model.stations),
        "occurrence": occurrence,
        "amounts": [[_amount_to_json(amount) for amount in month] for month in model.amounts],
        "dependence": dependence,
        "earlier": [model_to_json(regime) for regime in model.earlier],
        model_warnings.KEY: model_warnings.warnings_to_json(model.notes),
    }


def _version_of(model: FittedModel) -> int:
    return max(generator_named(regime.method).file_version(regime) for regime in (model, *model.earlier))


def model_from_json(saved: Any, name: str) -> DailyModel:
    """The reverse of `model_to_json`, with every part checked. `name` is what a message calls the model."""
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise InputError(f"{name} is not a daily Isohyet model. Choose a file written by Fit daily model.")
    if isinstance(saved.get("version"), int) and saved["version"] > VERSION:
        raise InputError(
            f"{name} has model format {saved['version']}, newer than Isohyet {__version__} knows ({VERSION}). "
            "Update Isohyet."
        )
    try:
        with np.errstate(all="ignore"):  # impossible numbers are refused by the checks, and need no warning
            return _checked_model(saved, name)
    except _READING_FAULTS as error:
        raise InputError(
            f"The model {name} is damaged: {_in_words(error)}. Fit it again, or bring it back with Load run."
        ) from error


def _in_words(error: Exception) -> str:
    if isinstance(error, KeyError):
        return f"{error} is missing or unknown"
    if isinstance(error, (TypeError, AttributeError)):
        return "a value is empty or of the wrong kind"
    return str(error)[:_LONGEST_FAULT].rstrip(".")


def _checked_model(saved: dict[str, Any], name: str) -> DailyModel:
    is_known_version = saved["version"] in range(1, VERSION + 1)
    require(is_known_version and saved["method"] in METHOD.choices, "its version or method is unknown")
    stations = _stations_from_json(saved["stations"])
    gauges = len(stations)
    wet_threshold = float(saved["wet_threshold_mm"])
    WET_THRESHOLD.check(wet_threshold)
    least_wet_mm = None
    if "least_wet_mm" in saved:
        least_wet_mm = float(saved["least_wet_mm"])
        agrees = WetDay.of(least_wet_mm, "at_least").threshold == wet_threshold
        require(agrees, "its least wet day does not fit its wet threshold")
    first_year, last_year = map(int, saved["period"])
    amounts = [[_amount_from_json(amount) for amount in month] for month in saved["amounts"]]
    require([len(month) for month in amounts] == [gauges] * 12, "the amounts do not fit the gauges")
    generator = generator_named(saved["method"])
    occurrence, dependence = generator.from_json(saved["occurrence"], saved["dependence"], gauges)
    model = DailyModel(
        method=saved["method"],
        stations=stations,
        rule=YearRule(saved["year_rule"]["calendar"], int(saved["year_rule"]["start_month"])),
        wet_threshold=wet_threshold,
        least_wet_mm=least_wet_mm,
        months=season(saved["months"]),
        period=(first_year, last_year),
        occurrence=occurrence,
        amounts=amounts,
        dependence=dependence,
        description=str(saved["description"]),
        notes=model_warnings.warnings_from_json(saved),
        earlier=tuple(model_from_json(regime, name) for regime in saved["earlier"]),
        is_scenario=_is_scenario(saved),
        settings={key: str(value) for key, value in saved.get("settings", {}).items() if key in _SETTINGS_KEYS},
    )
    _check_regimes(model)
    return model


def _is_scenario(saved: dict[str, Any]) -> bool:
    if "is_scenario" not in saved:  # a file of the first release, which said so in its description alone
        return "scenario with" in str(saved["description"])
    require(isinstance(saved["is_scenario"], bool), "is_scenario is neither true nor false")
    return saved["is_scenario"]


def _check_regimes(model: DailyModel) -> None:
    """Regimes must have the same gauges and the same year, and end one after another."""
    alike = all(regime.stations.ids == model.stations.ids and regime.rule == model.rule for regime in model.earlier)
    last_years = [regime.period[1] for regime in (*model.earlier, model)]
    require(alike and last_years == sorted(set(last_years)), "its regimes do not fit together")


def _stations_to_json(stations: Stations) -> dict[str, Any]:
    def with_nulls(values: np.ndarray) -> list[float | None]:
        return [None if math.isnan(value) else value for value in values.tolist()]

    return {
        "ids": list(stations.ids),
        "names": list(stations.names),
        "lon": with_nulls(stations.lon),
        "lat": with_nulls(stations.lat),
        "elevation": with_nulls(stations.elevation),
    }


def _stations_from_json(saved: dict[str, Any]) -> Stations:
    stations = Stations.of(
        saved["ids"],
        names=[str(name) for name in saved["names"]],
        lon=np.array(saved["lon"], dtype=float),
        lat=np.array(saved["lat"], dtype=float),
        elevation=np.array(saved["elevation"], dtype=float),
    )
    require(len(stations) == len(stations.names) > 0, "its gauges are impossible")
    return stations


def _amount_to_json(amount: Amount) -> dict[str, Any]:
    """The parameters that a family does not use are 0, and are left out."""
    saved = {"family": amount.family, "shape": amount.shape, "scale": amount.scale}
    optional = {
        "rate": amount.rate,
        "tail_share": amount.tail_share,
        "tail_scale": amount.tail_scale,
        "power": amount.power,
    }
    return saved | {key: value for key, value in optional.items() if value}


def _amount_from_json(saved: dict[str, Any]) -> Amount:
    amount = Amount(
        family=saved["family"],
        shape=float(saved["shape"]),
        scale=float(saved["scale"]),
        rate=float(saved.get("rate", 0)),
        tail_share=float(saved.get("tail_share", 0)),
        tail_scale=float(saved.get("tail_scale", 0)),
        power=float(saved.get("power", 0)),
    )
    require(saved.keys() <= _AMOUNT_KEYS and _is_possible(amount), "a distribution of amounts is impossible")
    return amount


def _is_possible(amount: Amount) -> bool:
    if amount.family not in (*FAMILIES, "extended_pareto"):
        return False
    if amount.family == "piecewise" and not 0 < amount.tail_share < 1:
        return False
    quantiles = amount.at_scores(_CHECKED_SCORES)
    lowest, median, *_, highest = quantiles
    rising = np.isfinite(quantiles).all() and (np.diff(quantiles) >= 0).all()
    return bool(rising and lowest >= 0 and highest > 0 and median < _GREATEST_MEDIAN_MM)
