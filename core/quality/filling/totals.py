"""Filling missing monthly and annual totals by regression on a donor gauge, and trying that on hidden totals.

Each month of the year is filled on its own, as a series with one total a year.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ...aggregate import AnnualTotals, Periods
from ...annual.gap_filling import fill_by_regression
from ...calendars import month_length
from ...network import Network
from ...progress import Progress
from ..marks import Fills
from ..neighbours import MIN_OVERLAP, Neighbourhood
from .estimates import SOURCE_CODES, Estimates
from .trials import HIDDEN_SHARE, trial_table

# Among hundreds of gauges a far one would correlate by luck. So gauges are filled in groups of so many, and their
# donors come from the group and from so many of each one's neighbours. Tuned.
_GROUP_SIZE = 20
_NEIGHBOURS_EACH = 12
_DRY_SEASON_SHARE = 0.01  # a month that normally has less of the year's rain is in the dry season. Tuned.
# A line through a desert's few wet months can run away when the donor has a flood. So the missing part of a total is
# at most so many times the gauge's largest. Tuned.
_MAX_OVER_RECORD = 1.5
DECIMALS = 2
_TRIALS = {"monthly": 1, "annual": 5}  # each hides another tenth; years are few, so more of them take a turn


class FilledTotals(NamedTuple):
    """The estimates for all the totals of one step that were not observed, whether they are wanted or not."""

    fills: Fills
    missing: np.ndarray  # a mask of the totals that neither observations nor finer fills make whole
    trials: list[pd.DataFrame]


def fill_totals(observed: Network, filled_so_far: Network, step: str, *, seed: int, progress: Progress) -> FilledTotals:
    """Estimate a network's monthly or annual totals.

    Only totals of `observed` are donors, or are hidden. `filled_so_far` also has the fills of finer steps: an estimate
    keeps the rain that it holds of a period, and stands only for the rest.
    """
    current = totals_at(filled_so_far, step)
    layer = current.layer
    known = totals_at(observed, step).layer.on(layer.serials)
    periods = 12 if step == "monthly" else 1  # in a year
    normal_year = np.zeros(len(layer.stations))  # so that no year is a dry season
    if step == "monthly":
        monthly_means = pd.DataFrame(known).groupby(np.arange(len(known)) % 12).mean()
        normal_year = monthly_means.sum().to_numpy()
    filler = _TotalFiller(_groups(replace(layer, values=known)), normal_year, progress)

    random = np.random.default_rng([seed, periods])
    years = layer.rule.year_of(layer.dates[::periods])
    filled = Estimates.none(known.shape)
    trials = []
    for period in progress.over(range(periods)):
        rows = slice(period, None, periods)
        series = AnnualTotals(
            stations=layer.stations,
            years=years,
            values=known[rows],
            rule=layer.rule,
            coverage=current.share[rows],
            partial=current.partial[rows],
            rain_coverage=current.share[rows],
        )
        filled.rain[rows], filled.sources[rows] = filler.fill(series)
        trials += _trials(filler, series, step, random)
    fills = Fills(replace(layer, values=filled.rain), filled.sources)
    return FilledTotals(fills=fills, missing=np.isnan(layer.values), trials=trials)


class Totals(NamedTuple):
    """The totals at one step, and what is known of those that are not whole. Arrays are by period and gauge."""

    layer: Network
    share: np.ndarray  # that is known: of a month's days, or of a year's normal rain
    partial: np.ndarray  # mm in that share


def totals_at(network: Network, step: str) -> Totals:
    """Those of the network's whole years."""
    if step == "annual":
        years = network.annual_totals()
        dates = network.rule.start_of(years.years)
        layer = Network(network.stations, dates, years.values, step=step, rule=network.rule)
        return Totals(layer, share=years.rain_coverage, partial=years.partial)
    layer = network.monthly_totals()
    if network.step != "daily":
        return Totals(layer, share=np.zeros(layer.values.shape), partial=np.zeros(layer.values.shape))
    months = Periods.months(network.dates, network.rule.calendar)
    known_days = months.aligned(months.count(~np.isnan(network.values)), layer.serials)
    known_rain = months.aligned(months.sum(np.nan_to_num(network.values)), layer.serials)
    return Totals(
        layer, share=known_days / month_length(layer.serials, layer.rule.calendar)[:, None], partial=known_rain
    )


class _Group(NamedTuple):
    """Gauges that are filled together, and those with their possible donors, in rising order."""

    gauges: np.ndarray
    pool: np.ndarray


def _groups(layer: Network) -> list[_Group]:
    """Groups of gauges that lie together: from west to east, in bands of one degree of latitude."""
    neighbourhood = Neighbourhood(layer)
    order = np.lexsort((layer.stations.lon, np.round(layer.stations.lat)))
    groups = []
    for start in range(0, len(order), _GROUP_SIZE):
        gauges = order[start : start + _GROUP_SIZE]
        donors = [neighbourhood.neighbours_of(gauge, min_correlation=0).gauges[:_NEIGHBOURS_EACH] for gauge in gauges]
        groups.append(_Group(gauges, pool=np.unique(np.concatenate([gauges, *donors]))))
    return groups


@dataclass(frozen=True, eq=False)
class _TotalFiller:
    """All that is needed to fill a series of totals, whether they are missing or hidden."""

    groups: list[_Group]
    normal_year: np.ndarray  # mm, by gauge
    progress: Progress

    def fill(self, series: AnnualTotals) -> Estimates:
        """By year and gauge. With no donor, a month of the dry season takes its mean, and any other stays missing."""
        estimates = Estimates.none(series.values.shape)
        observed = ~np.isnan(series.values)
        long_enough = np.count_nonzero(observed, axis=0) >= MIN_OVERLAP["annual"]
        for group in self.groups:
            self.progress.check()
            gauges = group.gauges[long_enough[group.gauges]]
            pool = group.pool[long_enough[group.pool]]
            if not observed[:, gauges].all():
                estimates.rain[:, gauges], estimates.sources[:, gauges] = self._fill_group(series, gauges, pool)
        unfilled = observed | np.isnan(estimates.sources)
        estimates.rain[unfilled] = np.nan
        estimates.sources[unfilled] = np.nan
        return estimates

    def _fill_group(self, series: AnnualTotals, gauges: np.ndarray, pool: np.ndarray) -> Estimates:
        all_years = np.arange(len(series.years))
        regressed, donors, _ = fill_by_regression(series.take(all_years, pool), True)
        in_pool = np.searchsorted(pool, gauges)
        totals = series.values[:, gauges]

        ceiling = series.partial[:, gauges] + _MAX_OVER_RECORD * np.nanmax(totals, axis=0)
        rain = np.minimum(regressed[:, in_pool], ceiling).round(DECIMALS)
        has_donor = donors[:, in_pool] >= 0
        dry_season = np.nanmean(totals, axis=0) < _DRY_SEASON_SHARE * self.normal_year[gauges]
        without_donor = np.where(dry_season, SOURCE_CODES["dry_season"], np.nan)
        return Estimates(rain, sources=np.where(has_donor, SOURCE_CODES["regression"], without_donor))


def hidden_in_turn(shape: tuple[int, ...], step: str, random: np.random.Generator) -> Iterator[np.ndarray]:
    """For each trial of a step, a mask of another tenth of the totals."""
    turn_of_total = random.random(shape) // HIDDEN_SHARE  # nosec B311  # numpy's seeded generator
    return (turn_of_total == turn for turn in range(_TRIALS[step]))


def _trials(filler: _TotalFiller, series: AnnualTotals, step: str, random: np.random.Generator) -> list[pd.DataFrame]:
    """Hide a tenth of the totals at a time, at random and whole, and fill them."""
    nothing = np.zeros(series.values.shape)
    tables = []
    for hidden in hidden_in_turn(series.values.shape, step, random):
        visible = np.where(hidden, np.nan, series.values)
        estimates = filler.fill(replace(series, values=visible, partial=nothing, rain_coverage=nothing))
        normal = np.broadcast_to(pd.DataFrame(visible).mean().to_numpy(), visible.shape)
        _, gauges = np.nonzero(hidden)
        tables.append(
            trial_table(step, gauges, hidden=hidden, observed=series.values, estimates=estimates, normal=normal)
        )
    return tables
