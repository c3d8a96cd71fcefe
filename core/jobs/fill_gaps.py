"""Fill gaps."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np
import pandas as pd

from ..errors import InputError
from ..messages import all_of, counted, info, warning
from ..network import Network
from ..options.quality import FILLED, FILLING_ACTION, MAX_GAP_DAYS, USUAL_MAX_GAP_DAYS
from ..options.shared import STEPS, USE_FILLED
from ..phrases import joined, phrase
from ..progress import Progress
from ..quality.filling import Filling, FillOptions, fill_network, scores
from ..quality.marks import FILL_SOURCES, Fills, Use, apply_marks, by_step, under_totals
from ..quality.own_checks import PERIOD_NOUNS
from ..quality.usage import usage_notes
from ..randomness import settle_seed
from ..reports.filling import filling_report
from ..results import Outcome, Output, Table
from ..stations import Stations
from ..wording import from_to, gauges_and_years
from .common.map_words import amount
from .common.marks import change_of, keep_marks
from .common.origin import Gauges, Origin, StoreOutcome
from .common.period import Period, years_spanned
from .common.styles import classed_points

_MOST_ROWS = 2_000_000  # of a layer that QGIS still writes in about a minute
_SKILL_BREAKS = (0, 0.15, 0.3, 0.45, 0.6, 0.75)
_SUBJECTS = {
    "daily": phrase("How well each gauge's missing days can be filled"),
    "monthly": phrase("How well each gauge's missing months can be filled"),
    "annual": phrase("How well each gauge's missing years can be filled"),
}


def fill_gaps(
    *,
    gauges: Gauges,
    filling: FillOptions,
    first_year: int | None,
    last_year: int | None,
    action: str,
    use_flagged: bool,
    seed: int | None,
    wanted: Collection[str],
    progress: Progress,
) -> Outcome:
    """Estimate the missing values, score the estimates, and keep them beside the observations.

    The store is written last and once, so that a failure or a cancellation leaves it as it was.
    """
    if action == "remove":
        usual = (FillOptions(), FillOptions(method="auto"))  # saved models name auto, which was once the default
        if filling not in usual or use_flagged or (first_year, last_year, seed) != (None, None, None):
            raise InputError(
                f"{FILLING_ACTION} remove takes away all filled values of these gauges. Leave the other options be."
            )
        return _remove_fills(gauges, progress)

    store = gauges.store
    seed = settle_seed(seed)
    observed, before = store.observations(gauges.ids, with_fills=False, progress=progress.part(0, 0.1))
    marked = apply_marks(observed, before, Use(flagged=use_flagged))
    network = marked.network
    Period(first_year, last_year).cut(network)  # refuses years with no records before any work is done
    filled = fill_network(
        network,
        filling,
        seed=seed,
        years=(first_year, last_year),
        progress=progress.part(0.1, 0.85),
    )

    notes = [*usage_notes(marked), *filled.notes, *_notes(network, filled, filling)]
    table = _gauge_table(network.stations, filled, filling.wet_threshold)
    outputs: dict[str, Output] = {"OUTPUT": table}
    if "FILLED" in wanted:
        outputs["FILLED"] = _filled_table(network.stations, filled.fills)
    if "REPORT" in wanted:
        outputs["REPORT"] = filling_report(
            network,
            filled,
            gauges=table.frame,
            wet_threshold=filling.wet_threshold,
            notes=notes,
            progress=progress.part(0.85, 0.9),
        )
    origin = Origin.of_network(store, network, marked.use)

    if action == "preview":
        notes.append(info("preview", "This was a preview: no filled value was kept."))
    else:
        writing = progress.part(0.9, 1)
        notes.append(keep_marks(store, observed, before, noun="filled values", progress=writing, fills=filled.fills))
    notes.append(info("fills_are_optional", f"Analyses take filled values only with {USE_FILLED}."))
    numbers = {"FILLED_COUNT": sum(fills.count for fills in filled.fills), "SEED": seed}
    change = change_of(notes, "the filled values were kept")
    outcome = StoreOutcome(
        outputs, numbers=numbers, notes=tuple(notes), seed=seed, store=store, origin=origin, change=change
    )
    return _with_map_words(outcome, network, table.frame, step=next(iter(filled.gaps)))


def _with_map_words(outcome: Outcome, network: Network, gauges: pd.DataFrame, step: str) -> Outcome:
    """With what a printed map of the skill says. It is that of the finest `step`, and all years are learnt from."""
    scored = gauges.dropna(subset=["skill"])
    years = years_spanned(network, network.rule)
    if scored.empty or years is None:
        return outcome.about(_SUBJECTS[step], reliability=phrase("No hidden value could be filled, so none is scored."))
    return outcome.about(
        joined([_SUBJECTS[step], from_to(*years)]),
        data=gauges_and_years(len(scored), network.rule, *years),
        reliability=phrase(
            "Measured on {values} that were hidden and then filled. At a typical gauge a filled value is off by "
            "{error}. Real gaps fare worse where the neighbours are missing too.",
            values=counted(int(scored.hidden.sum()), "known value"),
            error=amount(scored.mae_mm.median()),
        ),
    )


def _remove_fills(gauges: Gauges, progress: Progress) -> Outcome:
    store = gauges.store
    observed, before = store.observations(gauges.ids, with_fills=True, progress=progress.part(0, 0.5))
    removed = np.zeros(len(observed.stations), int)
    for fills in before.fills:
        removed += np.count_nonzero(~np.isnan(fills.layer.values), axis=0)
    origin = Origin.of_network(store, apply_marks(observed, before, Use()).network)
    store.mark(observed, before, progress.part(0.5, 1), fills=())
    return StoreOutcome(
        {"OUTPUT": Table.at_gauges(observed.stations, pd.DataFrame({"removed_values": removed}))},
        numbers={"FILLED_COUNT": 0},
        notes=(info("marks_removed", f"Removed {counted(int(removed.sum()), 'filled value')}."),),
        store=store,
        origin=origin,
        change="the filled values were removed",
    )


def _filled_table(stations: Stations, fills_by_step: Sequence[Fills]) -> Table:
    """A row for each filled value."""
    count = sum(fills.count for fills in fills_by_step)
    if count > _MOST_ROWS:
        raise InputError(
            f"{FILLED} would have {count:,} rows, and the limit is {_MOST_ROWS:,}. Skip it, and read the store's "
            "filled_rain view or use Export rainfall."
        )
    types = {"station_id": object, "step": object, "date": object, "rain_mm": float, "method": object}
    frames = [pd.DataFrame({name: [] for name in types})]
    for fills in fills_by_step:
        layer = fills.layer
        gauges, rows = np.nonzero(~np.isnan(layer.values.T))
        columns = {
            "station_id": np.array(stations.ids, object)[gauges],
            "step": layer.step,
            "date": layer.dates.astype(str).astype(object)[rows],
            "rain_mm": layer.values[rows, gauges],
            "method": np.array(FILL_SOURCES, object)[fills.sources[rows, gauges].astype(int)],
        }
        frames.append(pd.DataFrame(columns))
    return Table(pd.concat([frame.astype(types) for frame in frames], ignore_index=True))


def _gauge_table(stations: Stations, filled: Filling, wet_threshold: float) -> Table:
    """A point for each gauge. The scores without a prefix are of the finest step that was filled."""
    frame = pd.DataFrame(index=range(len(stations)))
    for step, gaps in filled.gaps.items():
        frame[f"missing_{PERIOD_NOUNS[step]}s"] = gaps
        frame[f"filled_{PERIOD_NOUNS[step]}s"] = gaps - filled.left[step]

    trials = filled.trials
    all_scores = scores(trials[~trials.spare], ["step", "gauge"], wet_threshold)
    for order, step in enumerate(filled.gaps):
        step_scores = all_scores[all_scores.index.get_level_values("step") == STEPS.index(step)].droplevel("step")
        is_finest = order == 0
        names = ["hidden", "skill", "mae_mm", "rmse_mm", "bias"] if is_finest else ["skill", "mae_mm"]
        if step == "daily":
            names += ["wet_share", "filled_wet_share", "state_right"]
        for name in names:
            column = name if is_finest else f"{step}_{name}"
            frame[column] = step_scores[name].astype("Int64" if name == "hidden" else float)
    table = classed_points(Table.at_gauges(stations, frame), "skill", _SKILL_BREAKS)
    if frame.skill.isna().any():
        table = table.styled(**table.style, blank_label=phrase("Not scored"))
    note = phrase("A skill of 0.6 means 60% less error than filling with the gauge's mean for the time of year.")
    return table.styled(**table.style, note=note).titled(phrase("Skill of the filling (1 is perfect)"))


def _why_left(step: str, filling: FillOptions) -> str:
    causes: list[str] = []
    if step != "daily" or filling.method != "markov":
        causes.append(phrase("no well correlated neighbour observed them"))
    if step == "daily" and filling.method != "neighbours":
        days = filling.max_gap_days or USUAL_MAX_GAP_DAYS
        causes.append(phrase("they lie in gaps of over {days} days ({option})", days=days, option=MAX_GAP_DAYS))
    return all_of(causes)


def _notes(network: Network, filled: Filling, filling: FillOptions) -> list[str]:
    notes: list[str] = []
    for step, gaps in filled.gaps.items():
        left = filled.left[step]
        noun = PERIOD_NOUNS[step]
        done = f"Filled {int((gaps - left).sum()):,} of {counted(int(gaps.sum()), f'missing {noun}')}."
        notes.append(info("gaps_filled", done if gaps.any() else f"No {noun} is left to fill."))
        if left.any():
            text = phrase(
                "Left {periods} missing, because {causes}, or the gauge's own record is too short: {names}.",
                periods=counted(int(left.sum()), noun),
                causes=_why_left(step, filling),
                names=network.stations.named(left > 0),
            )
            notes.append(warning("gaps_left", text))
    for step, layer in by_step(network).items():
        if step not in filled.gaps:
            continue
        missing = np.isnan(layer.values)
        observes_this_step = ~missing.all(axis=0)
        if count := int((missing & under_totals(layer, network))[:, observes_this_step].sum()):
            why = f"{counted(count, PERIOD_NOUNS[step])} lie within an observed total, which fills would contradict."
            notes.append(info("gaps_within_totals", why))
    return notes
