"""A case beside what the neighbours observed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..aggregate import LENIENT
from ..homogenization import Step
from ..homogenization.decisions import StepDecision
from ..network import Network
from ..progress import SILENT, Progress
from ..quality.marks import Use, adjusted, apply_marks, by_step, flagged_cells
from ..stations import Stations
from .cases import GaugeFile, OpenFlag, ValueDecision
from .survey import Survey

_NEIGHBOURS_SHOWN = 5
_NEIGHBOURS_READ = 24  # of which some will have missed the very day
_PERIODS_EITHER_SIDE = {"daily": 7, "monthly": 6, "annual": 5}
_LONGEST_SPAN_DRAWN = 62  # periods; of a longer one, only those around its most telling value are drawn
_LEAST_SHARE_OBSERVED = 0.9  # of a span, for a neighbour's total over it to be given


@dataclass(frozen=True, eq=False)
class ValueEvidence:
    """Values at a gauge and its nearest neighbours. The gauge comes first in each array."""

    around: Network  # the periods around the focus, corrected but not adjusted
    km: np.ndarray
    is_flagged: np.ndarray  # shaped like the values
    in_case: np.ndarray  # by period
    focus: int  # the row of the value that is most at odds with the neighbours, or that was asked for
    totals: np.ndarray  # mm over all of the case's values; NaN for a neighbour that missed many


@dataclass(frozen=True, eq=False)
class Comparison:
    """A gauge's totals and what its neighbours suggest for them, in mm, by the periods that have both."""

    periods: Network  # of the gauge alone, over the whole store's span
    rows: np.ndarray  # of those periods
    rain: np.ndarray
    adjusted_rain: np.ndarray
    reference: np.ndarray

    @property
    def dates(self) -> np.ndarray:
        """The first day of each period."""
        return self.periods.dates[self.rows]


@dataclass(frozen=True, eq=False)
class StepEvidence:
    """The gauge's rain over each neighbour's, in the spans on either side of a step."""

    neighbours: Stations
    km: np.ndarray
    before: np.ndarray
    after: np.ndarray


def value_evidence(
    survey: Survey,
    file: GaugeFile,
    case: OpenFlag | ValueDecision,
    date: str | None = None,
    progress: Progress = SILENT,
) -> ValueEvidence:
    """Around the value that starts on `date`, or else the most telling. A decided value is given as it was observed."""
    own = _at_step(file.corrected().network if isinstance(case, OpenFlag) else file.observed, case.step)
    serials = own.rule.serial(case.dates, case.step)
    observed, marks = survey.store.observations(_candidates(survey, file, case), with_fills=False, progress=progress)
    others = _at_step(apply_marks(observed, replace(marks, adjustments=()), Use()).network, case.step)
    km = _km_to(survey, file, others.stations.ids)

    rain = own.on(serials)[:, 0]
    theirs = others.on(serials)
    nearest_first = np.argsort(km, kind="stable")
    usual = pd.DataFrame(theirs[:, nearest_first[: 2 * _NEIGHBOURS_SHOWN]]).median(axis=1).to_numpy()
    at = case.dates.index(date) if date else int(np.abs(np.nan_to_num(rain) - np.nan_to_num(usual)).argmax())
    shown = nearest_first[~np.isnan(theirs[at, nearest_first])][:_NEIGHBOURS_SHOWN]
    others = others.select([others.stations.ids[gauge] for gauge in shown])

    first, last = serials[[0, -1]] if np.ptp(serials) < _LONGEST_SPAN_DRAWN else serials[[at, at]]
    margin = _PERIODS_EITHER_SIDE[case.step]
    window = np.arange(first - margin, last + margin + 1)
    around = Network(
        survey.stations.take(survey.stations.positions([file.station_id, *others.stations.ids])),
        own.rule.date(window, case.step),
        np.column_stack([own.on(window), others.on(window)]),
        step=case.step,
        rule=own.rule,
    )
    in_span = np.column_stack([rain, theirs[:, shown]])
    is_complete = (~np.isnan(in_span)).mean(axis=0) >= _LEAST_SHARE_OBSERVED
    return ValueEvidence(
        around=around,
        km=np.append(np.nan, km[shown]),
        is_flagged=flagged_cells(around, [flag for flag in marks.flags if flag.doubts_values]),
        in_case=np.isin(window, serials),
        focus=int(serials[at] - window[0]),
        totals=np.where(is_complete, np.nansum(in_span, axis=0), np.nan),
    )


def _km_to(survey: Survey, file: GaugeFile, ids: Sequence[str]) -> np.ndarray:
    return file.observed.stations.distances_km(survey.stations)[0, survey.stations.positions(ids)]


def _candidates(survey: Survey, file: GaugeFile, case: OpenFlag | ValueDecision) -> list[str]:
    """The nearest gauges, with those first that have totals in the case's years. Correlated ones settle a tie."""
    totals = survey.found.totals
    gauge = survey.position(file.station_id)
    years = totals.rule.year_of(case.dates)
    was_silent = np.isnan(totals.values[np.isin(totals.rule.year_of(totals.dates), years)]).all(axis=0)
    km = _km_to(survey, file, survey.stations.ids)
    is_uncorrelated = ~np.isin(np.arange(len(km)), survey.found.neighbours[gauge])
    order = np.lexsort((is_uncorrelated, np.nan_to_num(km, nan=np.inf), was_silent))
    return [survey.stations.ids[other] for other in order[order != gauge][:_NEIGHBOURS_READ]]


def _at_step(network: Network, step: str) -> Network:
    """Its values at this step: as they were observed, or else summed from finer ones."""
    layers = by_step(network)
    if not layers or (step == "daily" and step not in layers):
        return Network(network.stations, network.dates[:0], network.values[:0], step=step, rule=network.rule)
    if step in layers and (step == "daily" or len(network.stations) == 1):
        return layers[step]
    return _totals(network, step)


def _totals(network: Network, step: str) -> Network:
    if step == "monthly":
        return network.monthly_totals(completeness=LENIENT)
    annual = network.annual_totals(completeness=LENIENT)
    return Network(network.stations, annual.rule.start_of(annual.years), annual.values, step=step, rule=annual.rule)


def comparison(survey: Survey, file: GaugeFile, *, use_flagged: bool) -> Comparison | None:
    """The makings of the gauge's double-mass curve, with its latest corrections. None if it has too few neighbours."""
    found = survey.found
    reference = found.reference[:, survey.position(file.station_id)]
    if not np.nansum(reference):
        return None
    own = _totals(file.corrected(use_flagged=use_flagged).network, found.totals.step)
    periods = replace(own, dates=found.totals.dates, values=own.on(found.totals.serials))
    rows = np.flatnonzero(~np.isnan(periods.values[:, 0] + reference))
    if not reference[rows].any():
        return None
    return Comparison(
        periods=periods,
        rows=rows,
        rain=periods.values[rows, 0],
        adjusted_rain=adjusted(periods, file.marks.adjustments).values[rows, 0],
        reference=reference[rows],
    )


def either_side(file: GaugeFile, case: Step | StepDecision, dates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Masks of the dates in the spans before and after a step, which reach as far as the gauge's other steps."""
    others = [each for each in file.cases if isinstance(each, (Step, StepDecision)) and each.factor != 1]
    edges = np.unique(np.array([each.date for each in (*others, case)], "datetime64[D]"))
    span = np.searchsorted(edges, dates, side="right")
    span_before = np.searchsorted(edges, np.datetime64(case.date))
    return span == span_before, span == span_before + 1


def step_evidence(survey: Survey, file: GaugeFile, case: Step | StepDecision) -> StepEvidence:
    """A change of the gauge shows against every neighbour, and a neighbour's change against that one alone."""
    totals = survey.found.totals
    gauge = survey.position(file.station_id)
    neighbours = survey.found.neighbours[gauge]
    own = totals.values[:, [gauge]]
    theirs = totals.values[:, neighbours]

    def ratios(periods: np.ndarray) -> np.ndarray:
        in_common = periods[:, None] & ~np.isnan(own + theirs)
        their_sums = np.where(in_common, theirs, 0).sum(axis=0)
        return np.where(in_common, own, 0).sum(axis=0) / np.where(their_sums > 0, their_sums, np.nan)

    before, after = map(ratios, either_side(file, case, totals.dates))
    shown = np.flatnonzero(~np.isnan(before + after))[:_NEIGHBOURS_SHOWN]
    stations = survey.stations.take(neighbours[shown])
    km = _km_to(survey, file, stations.ids)
    return StepEvidence(stations, km=km, before=before[shown], after=after[shown])
