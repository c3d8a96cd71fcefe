"""Daily models as versioned JSON."""

from __future__ import annotations

import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from .. import __version__
from ..calendars import YearRule, season
from ..daily.amounts import FAMILIES, Amount
from ..daily.latent import Field, Latent, autoregression
from ..daily.markov import MarkovChain
from ..daily.model import DailyModel
from ..daily.spatial_correlation import Correlogram, SpatialCorrelation
from ..daily.spell_distributions import PARAMETER_COUNTS, SpellDistribution
from ..daily.spells import LONGEST_SPELL, SpellModel
from ..daily.wilks import Dependence
from ..errors import InputError
from ..network import Stations
from ..options import DAILY_METHODS
from ..progress import SILENT
from .files import FilePath, read_bytes, write_text

FORMAT, VERSION = "isohyet-daily-model", 1
_GREATEST_MEDIAN_MM = 5000


def _linkage_json(linkage: SpatialCorrelation) -> list[Any]:
    if not isinstance(linkage, np.ndarray):
        return [asdict(curve) for curve in linkage]
    rows, columns = np.triu_indices(linkage.shape[1], 1)
    return list(linkage[:, rows, columns].tolist())


def _latent_json(latent: Latent) -> dict[str, Any]:
    fields = {
        name: {
            "lags": field.lags.tolist(),
            "month_share": field.month_share.tolist(),
            "balance": field.balance.tolist(),
            "weather": _linkage_json(field.weather),
            "timing": _linkage_json(field.timing),
        }
        for name, field in (("where", latent.where), ("depth", latent.depth))
    }
    arrays = {name: getattr(latent, name).tolist() for name in ("wet_share", "coupling", "year_share")}
    return {**arrays, **fields, "year_memory": latent.year_memory, "slow": _linkage_json(latent.slow)}


def model_to_json(model: DailyModel) -> dict[str, Any]:
    stations, occurrence = model.stations, model.occurrence
    places = {
        name: [None if value != value else value for value in getattr(stations, name).tolist()]
        for name in ("lon", "lat", "elevation")
    }
    if isinstance(occurrence, MarkovChain):
        chain: dict[str, Any] = {"wet_chance": occurrence.wet_chance.tolist()}
    elif isinstance(occurrence, Latent):
        chain = {"latent": _latent_json(occurrence)}
    else:
        chain = {
            "spells": [
                [[[one.name, *one.parameters] for one in kind] for kind in gauge] for gauge in occurrence.distributions
            ]
        }
    return {
        "format": FORMAT,
        "version": VERSION,
        "method": model.method,
        "description": model.description,
        "year_rule": asdict(model.rule),
        "wet_threshold_mm": model.wet_threshold,
        "months": list(model.months),
        "period": list(model.period),
        "stations": {"ids": list(stations.ids), "names": list(stations.names), **places},
        "occurrence": chain,
        "amounts": [
            [{name: value for name, value in vars(one).items() if value or name == "shape"} for one in month]
            for month in model.amounts
        ],
        "dependence": model.dependence and {name: _linkage_json(part) for name, part in vars(model.dependence).items()},
        "earlier": [model_to_json(regime) for regime in model.earlier],
    }


def _need(holds: Any, what: str) -> None:
    if not holds:
        raise ValueError(what)


def _array(saved: Any, shape: tuple[int, ...], low: float, high: float, what: str) -> np.ndarray:
    values = np.array(saved, dtype=float)
    _need(values.shape == shape and ((values >= low) & (values <= high)).all(), f"its {what} are impossible")
    return values


def _linkage(saved: Any, gauges: int, periods: int = 12) -> SpatialCorrelation:
    if isinstance(saved[0], dict):
        curves = tuple(Correlogram(**{name: float(value) for name, value in curve.items()}) for curve in saved)
        sound = all(0 <= each.top <= 1 and each.reach_km > 0 and 0 < each.power <= 1 for each in curves)
        _need(sound and len(curves) == periods, "a curve of correlation is impossible")
        return curves
    rows, columns = np.triu_indices(gauges, 1)
    matrices = np.tile(np.eye(gauges), (periods, 1, 1))
    matrices[:, rows, columns] = matrices[:, columns, rows] = _array(saved, (periods, len(rows)), -1, 1, "correlations")
    _need(np.linalg.eigvalsh(matrices).min() > -1e-3, "a correlation matrix is not positive definite")
    return matrices


def _latent(saved: dict[str, Any], gauges: int) -> Latent:
    yearly, fields = _array(saved["year_share"], (gauges,), 0, 1, "yearly shares"), []
    for field in (saved["where"], saved["depth"]):
        lags = _array(field["lags"], (2, 12, gauges), -0.9, 0.9, "lags")
        monthly = _array(field["month_share"], (12, gauges), 0, 1, "monthly shares")
        balance = _array(field["balance"], (12, gauges), 0, 1, "balances")
        sound = (autoregression(lags)[2] > 0) & (monthly + yearly < 1) & ((balance**2).sum(axis=0) < 1)
        _need(sound.all(), "a field is impossible")
        weather, timing = (_linkage(field[part], gauges) for part in ("weather", "timing"))
        fields.append(Field(lags, monthly, weather, timing, balance))
    share, coupling = (
        _array(saved["wet_share"], (12, gauges), 0, 1, "wet shares"),
        _array(saved["coupling"], (12,), 0, 0.99, "couplings"),
    )
    memory = float(_array(saved["year_memory"], (), 0, 0.99, "memories"))
    return Latent(share, coupling, fields[0], fields[1], yearly, memory, _linkage(saved["slow"], gauges, 1))


def _occurrence(saved: dict[str, Any], gauges: int) -> MarkovChain | SpellModel | Latent:
    if "latent" in saved:
        return _latent(saved["latent"], gauges)
    if "wet_chance" in saved:
        chance = np.array(saved["wet_chance"], dtype=float)
        _need(
            chance.shape in [(periods, gauges, size) for periods in (12, 366) for size in (2, 4, 8)],
            "the chain does not fit the gauges",
        )
        _need(((chance >= 0) & (chance <= 1)).all(), "a probability is not between 0 and 1")
        return MarkovChain(chance)
    spells = [
        [[SpellDistribution(name, tuple(map(float, rest))) for name, *rest in kind] for kind in gauge]
        for gauge in saved["spells"]
    ]
    _need(np.array(spells, dtype=object).shape == (gauges, 2, 12), "the spells do not fit the gauges")
    for one in np.ravel(np.array(spells, dtype=object)):
        _need(len(one.parameters) == PARAMETER_COUNTS[one.name], "a spell distribution lacks parameters")
        pmf = one.pmf(np.arange(1, LONGEST_SPELL + 1))
        _need((pmf >= 0).all() and 0.01 < pmf.sum() < 1.001, "a spell distribution is impossible")
    return SpellModel(spells)


def _amount(saved: dict[str, Any]) -> Amount:
    amount = Amount(saved["family"], **{name: float(value) for name, value in saved.items() if name != "family"})
    quantiles = amount.at_scores(np.array([-1.0, 0, 1, 2, 5]))
    sound = np.isfinite(quantiles).all() and quantiles[0] >= 0 and (np.diff(quantiles) >= 0).all() and quantiles[-1] > 0
    sound = sound and quantiles[1] < _GREATEST_MEDIAN_MM and (amount.family != "piecewise" or 0 < amount.tail_share < 1)
    _need(amount.family in (*FAMILIES, "extended_pareto") and sound, "a distribution of amounts is impossible")
    return amount


def model_from_json(saved: Any, name: str) -> DailyModel:
    if not isinstance(saved, dict) or saved.get("format") != FORMAT:
        raise InputError(f"{name} is not a daily Isohyet model. Choose a file written by Fit daily model.")
    if isinstance(saved.get("version"), int) and saved["version"] > VERSION:
        raise InputError(
            f"{name} has model format {saved['version']}, newer than Isohyet {__version__} knows ({VERSION}). "
            "Update Isohyet."
        )
    try:
        with np.errstate(all="ignore"):
            _need(saved["version"] == VERSION and saved["method"] in DAILY_METHODS, "its version or method is unknown")
            places = saved["stations"]
            stations = Stations.of(
                places["ids"],
                [str(each) for each in places["names"]],
                *(np.array(places[part], dtype=float) for part in ("lon", "lat", "elevation")),
            )
            gauges, threshold, (first, last) = (
                len(stations),
                float(saved["wet_threshold_mm"]),
                map(int, saved["period"]),
            )
            _need(gauges == len(stations.names) > 0 and 0 <= threshold <= 100, "its gauges or threshold are impossible")
            amounts = [[_amount(one) for one in month] for month in saved["amounts"]]
            _need([len(month) for month in amounts] == [gauges] * 12, "the amounts do not fit the gauges")
            linked, chain = saved["dependence"], _occurrence(saved["occurrence"], gauges)
            _need(bool(linked) == (saved["method"] == "wilks" and gauges > 1), "its dependence does not fit its method")
            dependence = (
                Dependence(*(_linkage(linked[part], gauges) for part in ("occurrence", "amounts"))) if linked else None
            )
            rule = YearRule(saved["year_rule"]["calendar"], int(saved["year_rule"]["start_month"]))
            parts = (stations, rule, threshold, season(saved["months"]), (first, last))
            _need(isinstance(chain, Latent) == (saved["method"] == "latent"), "its occurrence does not fit its method")
            earlier = tuple(model_from_json(regime, name) for regime in saved["earlier"])
            ends = [regime.period[1] for regime in earlier] + [last]
            alike = all((each.stations.ids, each.rule) == (stations.ids, rule) for each in earlier)
            _need(alike and ends == sorted(set(ends)), "its regimes do not fit together")
            return DailyModel(
                saved["method"], *parts, chain, amounts, dependence, str(saved["description"]), earlier=earlier
            )
    except (KeyError, TypeError, ValueError, AttributeError, IndexError, ArithmeticError) as error:
        fault = f"{error} is missing or unknown" if isinstance(error, KeyError) else str(error)[:120].rstrip(".")
        fault = "a value is empty or of the wrong kind" if isinstance(error, (TypeError, AttributeError)) else fault
        raise InputError(
            f"The model {name} is damaged: {fault}. Fit it again, or bring it back with Load run."
        ) from error


def read_model_json(path: FilePath) -> Any:
    try:
        return json.loads(read_bytes(Path(path), SILENT))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        place = f" at line {error.lineno}, column {error.colno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(
            f"{Path(path).name} is not a whole JSON model{place}: it is damaged, cut off, or another kind of file. Fit "
            "it again."
        ) from error


def load_model(path: FilePath) -> DailyModel:
    return model_from_json(read_model_json(path), Path(path).name)


def save_model(model: DailyModel, path: FilePath) -> None:
    write_text(path, json.dumps(model_to_json(model), ensure_ascii=False))
