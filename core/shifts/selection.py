"""The records of one regime, and a daily model that follows them all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..aggregate import STRICT, Completeness, record_spans
from ..calendars import YearRule
from ..daily.days import daily_record
from ..daily.fitting import fit_daily
from ..daily.model import DailyModel
from ..errors import InputError, check_choice
from ..messages import Caution, Note, counted, listing
from ..network import Network
from ..options import REGIMES, WET_THRESHOLD_MM
from ..progress import SILENT, Progress
from .regimes import Regimes, described, joint_regimes
from .series import yearly_series

_FEWEST_DAYS_OF_ITS_OWN = 3 * 365
_SHORT_REGIME, _PROVISIONAL_YEARS = 15, 10


def find_regimes(
    network: Network,
    rule: YearRule | None = None,
    starts: Sequence[float] = (),
    wet_threshold: float = WET_THRESHOLD_MM,
    completeness: Completeness = STRICT,
    progress: Progress = SILENT,
) -> Regimes:
    """The joint regimes of the annual series; or those that start in the given years."""
    series = yearly_series(
        network, rule=rule, wet_threshold=wet_threshold, completeness=completeness, progress=progress.part(0, 0.3)
    )
    if not starts:
        return joint_regimes(series, progress=progress.part(0.3, 1))
    if wrong := [f"{year:g}" for year in starts if year not in series.years[1:]]:
        raise InputError(
            f"REGIME_STARTS must be years from {series.years[0] + 1} to {series.years[-1]}, not {listing(wrong)}."
        )
    return Regimes([[] for _ in network.stations.ids], sorted({int(year) for year in starts}))


def _kept(network: Network, rule: YearRule, first: np.ndarray, last: np.ndarray | float = np.inf) -> Network:
    """With each gauge's records outside its years made missing."""
    layers = []
    for layer in network.layers():
        years = rule.year_of(layer.dates)[:, None]
        inside = (years >= first) & (years <= last)
        counts = None if layer.wet_days is None else np.where(inside, layer.wet_days, np.nan)
        layers.append(replace(layer, values=np.where(inside, layer.values, np.nan), wet_days=counts, coarser=None))
    return Network.stacked(layers)


def in_regime(
    network: Network, regimes: Regimes, regime: str, rule: YearRule | None = None
) -> tuple[Network, list[str]]:
    """A numbered regime is the network's. In the latest, a gauge that shifted later by itself starts then."""
    check_choice("REGIME", regime, REGIMES)
    rule, starts = rule or network.rule, regimes.network
    found = f"new ones start in {listing(starts)}" if starts else "no shift was found that they share"
    if regime == "all":
        return network, []
    number = len(starts) + 1 if regime == "latest" else int(regime)
    if number > len(starts) + 1:
        raise InputError(
            f"There is no regime {number}: these gauges have {counted(len(starts) + 1, 'regime')} ({found})."
        )
    first, end = [None, *starts][number - 1], [*starts, None][number - 1]
    network = network.between(first, end and end - 1, rule)
    span = f"from {first or 'the first year'} to {end - 1 if end else 'the last'}"
    notes: list[str] = [
        f"Regime {number} of {len(starts) + 1} is used, {span}: {found}." if starts else described(regimes)
    ]
    own = np.array([max(each, default=0) for each in regimes.gauges]) * (regime == "latest")
    fresh = own > rule.year_of(record_spans(network)[1]) - _PROVISIONAL_YEARS + 1
    if (fresh := fresh & (own > (first or 0) + 2)).any():
        notes.append(
            Caution(
                f"A shift of their own in the last {_PROVISIONAL_YEARS} years is provisional, and is not acted on, at "
                f"{network.stations.named(fresh, 100)}."
            )
        )
        own = np.where(fresh, [max(each[:-1], default=0) for each in regimes.gauges], own)
    if len(later := np.flatnonzero(own > (first or 0) + 2)):
        network = _kept(network, rule, np.where(own > (first or 0) + 2, own, 0))
        names = listing((f"{network.stations.title(at)} in {own[at]}" for at in later), 100)
        notes.append(Caution(f"Earlier years are left out where a gauge shifted by itself: {names}."))
    years = {year for layer in network.layers() for year in np.unique(rule.year_of(layer.dates)).tolist()}
    if starts and len(years) < _SHORT_REGIME:
        notes.append(Caution(f"This regime has only {counted(len(years), 'year')}, so what is fitted to it is rough."))
    return network, notes


def fit_historical(
    network: Network, regimes: Regimes, rule: YearRule | None = None, progress: Progress = SILENT, **fitting: Any
) -> DailyModel:
    """A model for each of the network's regimes, which a simulation follows by their years. The last goes on."""
    rule = rule or network.rule
    days, notes = daily_record(network, fitting.get("wet_threshold", WET_THRESHOLD_MM), fitting.get("months"), rule)
    network, years = network.select(days.stations.ids), rule.year_of(days.dates)
    edges, models = [int(years[0]), *regimes.network, int(years[-1]) + 1], []
    for at, (first, end) in enumerate(zip(edges, edges[1:])):
        inside = (days.state >= 0) & ((years >= first) & (years < end))[:, None]
        own = inside.sum(axis=0) >= min(_FEWEST_DAYS_OF_ITS_OWN, inside.sum(axis=0).max() * 0.9)
        part = progress.part(at / (len(edges) - 1), (at + 1) / (len(edges) - 1))
        while True:  # a gauge that cannot be fitted in a regime lends it its whole record
            kept = _kept(network, rule, np.where(own, first, 0), np.where(own, end - 1, np.inf))
            model = fit_daily(kept, rule=rule, progress=part, **fitting)
            if len(model.stations) == len(own):
                break
            own &= np.isin(network.stations.ids, model.stations.ids)
        models.append(replace(model, period=(first, end - 1)))
        notes += [
            (note.reworded if isinstance(note, Note) else str)(f"{first} to {end - 1}: {note}") for note in model.notes
        ]
        if not own.all():
            names = network.stations.named(~own, 100)
            notes.append(
                Caution(f"Too little data from {first} to {end - 1}, so the whole record stands in, at {names}.")
            )
    spans = listing(f"{each.period[0]} to {each.period[1]}" for each in models)
    notes += [described(regimes)] * regimes.untested
    notes.insert(0, f"A simulation follows these regimes, and stays in the last, whose parameters are shown: {spans}.")
    return replace(models[-1], earlier=tuple(models[:-1]), notes=tuple(notes))
