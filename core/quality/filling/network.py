"""Filling a whole network: which values count as gaps, and one time step after another."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...aggregate import record_spans
from ...calendars import DAY
from ...immutable import Result
from ...messages import Note
from ...network import Network
from ...options.shared import STEPS
from ...progress import SILENT, Progress
from ..marks import Fills, Marks, Use, apply_marks, by_step, last_days, under_totals
from .days import fill_days
from .modelled import NetworkModels
from .modelled_totals import with_model
from .options import FillOptions
from .totals import fill_totals

_WORK = {"daily": 12, "monthly": 3, "annual": 1}  # each step's share of the progress bar


@dataclass(frozen=True, eq=False, repr=False)
class Filling(Result):
    """The filled values of a network, and the trials that tell how good they are."""

    fills: tuple[Fills, ...]  # for each step that has any
    gaps: dict[str, np.ndarray]  # for each step, finest first, the number of values to fill at each gauge
    left: dict[str, np.ndarray]  # and the number of them that are still missing
    # A row for each hidden value, as `trial_table` makes them. Those that are `spare` try a fallback, such as a Markov
    # draw, at a gauge where other rows try the first choice.
    trials: pd.DataFrame
    notes: tuple[Note, ...] = ()  # on the network model


class _Window(NamedTuple):
    """The first and the last day that may be filled at any gauge."""

    first: np.datetime64
    last: np.datetime64


def fill_network(
    network: Network,
    options: FillOptions,
    seed: int,
    years: tuple[int | None, int | None] = (None, None),
    progress: Progress = SILENT,
) -> Filling:
    """Estimate a network's missing days, months and years. Each step fills what the one before it left.

    Parameters
    ----------
    network : the records. Donors are taken from its gauges alone, and only observations are donors.
    options : the steps to fill, and how.
    seed : of the draws, and of the choice of values to hide.
    years : the first and the last year to fill; None for no limit. All years are learnt from.
    progress : told how far the work is, and asked whether to stop.
    """
    steps = options.steps(network)
    window = _window(network, *years)
    models = NetworkModels(network)
    fills: list[Fills] = []
    trials: list[pd.DataFrame] = []
    gap_counts = {}
    left_counts = {}
    work = np.cumsum([0, *(_WORK[step] for step in steps)])
    for step, start, end in zip(steps, work, work[1:]):
        step_progress = progress.part(start / work[-1], end / work[-1])
        modelled = None
        if options.method == "network":
            is_sum_of_months = step == "annual" and network.step != "annual"
            modelled = models.at_step("monthly" if is_sum_of_months else step, step_progress.part(0, 0.3))
            step_progress = step_progress.part(0.3, 1)
        if step == "daily":
            layer = by_step(network)[step]
            gaps = np.isnan(layer.values) & _fillable(layer, network, window, options.extend)
            step_fills, step_trials = fill_days(
                layer, gaps, modelled=modelled, options=options, seed=seed, progress=step_progress
            )
        else:
            filled_so_far = apply_marks(network, Marks(fills=fills), Use(filled=True)).network
            totals = fill_totals(network, filled_so_far, step, seed=seed, progress=step_progress.part(0, 0.7))
            if modelled is not None:
                totals = with_model(totals, modelled, filled_so_far, seed=seed, progress=step_progress.part(0.7, 1))
            gaps = totals.missing & _fillable(totals.fills.layer, network, window, options.extend)
            step_fills = totals.fills.without(~gaps)
            step_trials = totals.trials
        gap_counts[step] = gaps.sum(axis=0)
        left_counts[step] = (gaps & np.isnan(step_fills.layer.values)).sum(axis=0)
        if step_fills.count:
            fills.append(step_fills)
        trials += step_trials
    return Filling(
        fills=tuple(fills),
        gaps=gap_counts,
        left=left_counts,
        trials=pd.concat(trials, ignore_index=True),
        notes=tuple(models.notes),
    )


def _window(network: Network, first_year: int | None, last_year: int | None) -> _Window:
    """The span of the whole network, within the years. So a period that it has not seen the end of is no gap."""
    first_days, final_days = record_spans(network)
    first = np.nanmin(first_days)
    last = np.nanmax(final_days)
    if first_year is not None:
        first = max(first, network.rule.start_of(first_year))
    if last_year is not None:
        last = min(last, network.rule.start_of(last_year + 1) - DAY)
    return _Window(first, last)


def _fillable(layer: Network, network: Network, window: _Window, extend: bool) -> np.ndarray:
    """A mask of the cells that may be filled: wholly in the window, and not part of a total that was observed.

    A gauge's days are filled only in the span in which it kept days, and its months only where it kept days or months.
    With `extend`, a gauge that ever kept them is filled throughout the window.
    """
    starts = layer.dates[:, None]
    ends = last_days(layer, np.arange(len(layer.dates)))[:, None]
    in_window = (starts >= window.first) & (ends <= window.last)

    fine_enough = [each for each in by_step(network).values() if STEPS.index(each.step) <= STEPS.index(layer.step)]
    opened, closed = record_spans(Network.stacked(fine_enough))
    in_record = ~np.isnat(opened) if extend else (starts >= opened) & (ends <= closed)
    return in_window & in_record & ~under_totals(layer, network)
