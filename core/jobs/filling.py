"""Filling gaps, and keeping the estimates in their store."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..annual.period import fill_by_regression
from ..errors import InputError, check_choice
from ..messages import Caution, counted
from ..network import Network, Stations
from ..options import FILLING_ACTIONS, STEPS
from ..progress import SILENT, Progress
from ..quality.filling import MAX_GAP_DAYS, Filling, FillOptions, fill_network, scores
from ..quality.marks import FILL_SOURCES, Fills, Use, apply_marks, by_step, under_totals
from ..quality.own_checks import PERIODS
from ..quality.usage import usage_notes
from ..randomness import settle_seed
from ..reports.filling import filling_report
from ..results import Outcome, Output, Table
from ..store import Store, open_store
from .maps import classed_points
from .recording import Origin
from .records import Period
from .screening import keep_marks

_MOST_LISTED = 2_000_000
_SKILL_BREAKS = (0, 0.15, 0.3, 0.45, 0.6, 0.75)


def _filled_table(stations: Stations, fills: Sequence[Fills]) -> Table:
    if (count := sum(each.count for each in fills)) > _MOST_LISTED:
        raise InputError(
            f"FILLED would have {count:,} rows, and the limit is {_MOST_LISTED:,}. Skip it, and read the store's "
            "filled_rain view or use Export rainfall."
        )
    parts = [pd.DataFrame({"station_id": [], "step": [], "date": [], "rain_mm": [], "method": []})]
    for each in fills:
        gauges, rows = np.nonzero(~np.isnan(each.layer.values.T))
        columns = {
            "station_id": np.array(stations.ids, object)[gauges],
            "step": each.layer.step,
            "date": each.layer.dates.astype(str).astype(object)[rows],
            "rain_mm": each.layer.values[rows, gauges],
            "method": np.array(FILL_SOURCES, object)[each.sources[rows, gauges].astype(int)],
        }
        parts.append(pd.DataFrame(columns))
    types = {name: float if name == "rain_mm" else object for name in parts[0]}
    return Table(pd.concat([part.astype(types) for part in parts], ignore_index=True))


def _gauge_table(stations: Stations, filling: Filling, wet_threshold: float) -> Table:
    """A row a gauge. The scores without a prefix are of the finest step that was filled."""
    frame, by_gauge = (
        pd.DataFrame(index=range(len(stations))),
        scores(filling.trials[~filling.trials.spare], ["step", "gauge"], wet_threshold),
    )
    for step, gaps in filling.gaps.items():
        noun = f"{PERIODS[step]}s"
        frame[f"missing_{noun}"], frame[f"filled_{noun}"] = gaps, gaps - filling.left[step]
    for at, step in enumerate(filling.gaps):
        own = by_gauge[by_gauge.index.get_level_values("step") == STEPS.index(step)].droplevel("step")
        names = ["hidden", "skill", "mae_mm", "rmse_mm", "bias"] if at == 0 else ["skill", "mae_mm"]
        for name in names + ["wet_share", "filled_wet_share", "state_right"] * (step == "daily"):
            frame[f"{step}_{name}" if at else name] = own[name].astype("Int64" if name == "hidden" else float)
    return classed_points(Table.at_gauges(stations, frame), "skill", _SKILL_BREAKS)


def _notes(network: Network, filling: Filling, options: FillOptions) -> list[str]:
    notes: list[str] = []
    for step, gaps in filling.gaps.items():
        left, noun = filling.left[step], PERIODS[step]
        done = f"Filled {int((gaps - left).sum()):,} of {counted(int(gaps.sum()), f'missing {noun}')}."
        notes.append(done if gaps.any() else f"No {noun} is left to fill.")
        if left.any():
            causes = [
                *["no well correlated neighbour observed them"] * (step != "daily" or options.method != "markov"),
                *[f"they lie in gaps of over {options.max_gap_days or MAX_GAP_DAYS} days (MAX_GAP_DAYS)"]
                * (step == "daily" and options.method != "neighbours"),
            ]
            names = network.stations.named(left > 0)
            notes.append(
                Caution(
                    f"Left {counted(int(left.sum()), noun)} missing, because {' and '.join(causes)}, or the gauge's "
                    f"own record is too short: {names}."
                )
            )
    for layer in (layer for step, layer in by_step(network).items() if step in filling.gaps):
        active = ~np.isnan(layer.values).all(axis=0)
        if count := int((np.isnan(layer.values) & under_totals(layer, network))[:, active].sum()):
            notes.append(
                f"{counted(count, PERIODS[layer.step])} lie within an observed total, which fills would contradict."
            )
    return notes


def _remove(store: Store, station_ids: Sequence[str] | None, progress: Progress) -> tuple[Outcome, Origin]:
    observed, before = store.observations(station_ids, True, progress.part(0, 0.5))
    none = np.zeros(len(observed.stations), int)
    removed = sum((np.count_nonzero(~np.isnan(each.layer.values), axis=0) for each in before.fills), none)
    table = Table.at_gauges(observed.stations, pd.DataFrame({"removed_values": removed}))
    origin = Origin.of_network(store, apply_marks(observed, before, Use()).network)
    store.mark(observed, before, progress.part(0.5, 1), fills=())
    return Outcome(
        {"OUTPUT": table}, {"FILLED_COUNT": 0}, (f"Removed {counted(int(np.sum(removed)), 'filled value')}.",)
    ), origin


def run_filling(
    store: Store,
    station_ids: Sequence[str] | None,
    options: FillOptions,
    years: tuple[int | None, int | None] = (None, None),
    action: str = "fill",
    use_flagged: bool = False,
    seed: int | None = None,
    wanted: Collection[str] = ("OUTPUT", "FILLED", "REPORT"),
    progress: Progress = SILENT,
) -> tuple[Outcome, Origin]:
    """The store is written last and once, so that a failure or a cancellation leaves it as it was."""
    check_choice("ACTION", action, FILLING_ACTIONS)
    if action == "remove":
        if options != FillOptions() or years != (None, None) or use_flagged or seed is not None:
            raise InputError("ACTION remove takes away all filled values of these gauges. Leave the other options be.")
        return _remove(store, station_ids, progress)
    observed, before = store.observations(station_ids, False, progress.part(0, 0.1))
    marked, seed = apply_marks(observed, before, Use(flagged=use_flagged)), settle_seed(seed)
    network = marked.network
    Period(*years).cut(network)
    filling = fill_network(network, options, fill_by_regression, seed, years, progress.part(0.1, 0.85))
    notes = [*usage_notes(marked), *_notes(network, filling, options)]
    table = _gauge_table(network.stations, filling, options.wet_threshold)
    outputs: dict[str, Output] = {"OUTPUT": table}
    if "FILLED" in wanted:
        outputs["FILLED"] = _filled_table(network.stations, filling.fills)
    if "REPORT" in wanted:
        outputs["REPORT"] = filling_report(
            network, filling, table.frame, options.wet_threshold, notes, progress.part(0.85, 0.9)
        )
    origin = Origin.of_network(store, network, marked.use)
    if action == "preview":
        notes.append("This was a preview: no filled value was kept.")
    else:
        notes.append(keep_marks(store, observed, before, progress.part(0.9, 1), "filled values", fills=filling.fills))
    notes.append("Analyses take filled values only with USE_FILLED.")
    numbers = {"FILLED_COUNT": sum(each.count for each in filling.fills), "SEED": seed}
    return Outcome(outputs, numbers, tuple(notes), seed=seed), origin


def fill_gaps(
    store: Store | str,
    station_ids: Sequence[str] | None = None,
    *,
    action: str = "fill",
    first_year: int | None = None,
    last_year: int | None = None,
    use_flagged: bool = False,
    seed: int | None = None,
    **options: Any,
) -> Outcome:
    """Fill the gaps of a store's gauges. The keywords are the algorithm's parameters in lower case, and so are
    `options`: step, method, max_gap_days, min_correlation, extend and wet_threshold.
    """
    years, wanted = (first_year, last_year), ("OUTPUT", "REPORT")
    return run_filling(
        open_store(store), station_ids, FillOptions(**options), years, action, use_flagged, seed, wanted
    )[0]
