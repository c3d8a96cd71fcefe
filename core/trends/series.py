"""The yearly series whose trends are wanted, as far as the records can give them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..aggregate import STRICT, Completeness, observed_layers
from ..calendars import MONTH_NAMES, YearRule, season
from ..errors import InputError
from ..immutable import Result
from ..messages import Note, info, listing, warning, with_advice
from ..network import Network
from ..options.shared import MONTHS, WET_THRESHOLD
from ..options.trends import VARIABLES
from ..phrases import phrase
from ..progress import SILENT, Progress
from ..shifts.series import yearly_series
from ..stats.moments import nan_mean
from ..wording import counted_gauges
from .rainy_season import rainy_seasons

_OF_RAINY_SEASON = ("onset", "season_length")


@dataclass(frozen=True, eq=False, repr=False)
class TrendSeries(Result):
    """One variable at every gauge."""

    years: np.ndarray  # consecutive
    values: np.ndarray  # by year and gauge; NaN is a year with too little data
    base: np.ndarray  # by gauge, what a percent is of: the mean, or for the onset the season's mean length
    undefined: np.ndarray | None = None  # a mask of the gauges at which the variable has no meaning


def trend_series(
    network: Network,
    variables: Sequence[str] = (),
    *,
    months: Sequence[int] = (),
    rule: YearRule | None = None,
    wet_threshold: float = WET_THRESHOLD.default,
    completeness: Completeness = STRICT,
    progress: Progress = SILENT,
) -> tuple[dict[str, TrendSeries], list[Note]]:
    """Each variable's series, and notes on those that the records cannot give.

    Parameters
    ----------
    network : the records.
    variables : among those of `yearly_series` and `rainy_seasons`; all if there is none.
    months : those to use, from 1; all if there is none. A season is kept whole.
    rule : how days are grouped into years; the network's own if None.
    wet_threshold : a day is wet with more than so many mm.
    completeness : when a month has a total.
    progress : told how far the work is, and asked whether to stop.
    """
    VARIABLES.check(variables)
    rule = (rule or network.rule).for_months(months)
    chosen, notes = _supported(network, variables)
    series = {}
    if plain := [variable for variable in chosen if variable not in _OF_RAINY_SEASON]:
        yearly = yearly_series(
            network,
            plain,
            months=season(months),
            rule=rule,
            wet_threshold=wet_threshold,
            completeness=completeness,
            progress=progress,
        )
        for (variable, _), values in yearly.values.items():
            series[variable] = TrendSeries(yearly.years, values, base=nan_mean(values))
    if len(plain) < len(chosen):
        seasons = rainy_seasons(network, rule, season(months))
        for variable, values in zip(_OF_RAINY_SEASON, (seasons.onset, seasons.length)):
            series[variable] = TrendSeries(
                seasons.years, values, base=nan_mean(seasons.length), undefined=seasons.has_no_season
            )
        first_month = MONTH_NAMES[rule.calendar][seasons.rule.start_month - 1]
        notes.append(info("onset_counted", f"The rainy season's onset is counted in days from 1 {first_month}."))
        if seasons.has_no_season.any():
            text = with_advice(
                phrase(
                    "The rain has no one season, or has it at another time than the rest, so there is no onset or "
                    "length at {gauges}.",
                    gauges=counted_gauges(network.stations, seasons.has_no_season, most=5),
                ),
                phrase("Choose one season's {option}.", option=MONTHS),
            )
            notes.append(warning("no_rainy_season", text))
    return {variable: series[variable] for variable in chosen}, notes


def _supported(network: Network, variables: Sequence[str]) -> tuple[list[str], list[Note]]:
    """Those of the variables that the records can give, and a note on the rest."""
    asked = list(dict.fromkeys(variables or VARIABLES.choices))
    if "daily" in observed_layers(network):
        return asked, []
    possible = ["total"] if network.wet_days is None else ["total", "wet_days"]
    chosen = [variable for variable in asked if variable in possible]
    left_out = [variable for variable in asked if variable not in possible]
    if not left_out:
        return chosen, []
    reason = f"Daily records are needed for {listing(left_out)}, and these gauges have none."
    if not chosen:
        raise InputError(f"{reason} Set {VARIABLES} to {' or '.join(possible)}, or import daily values.")
    kind = warning if variables else info
    return chosen, [kind("variables_need_days", f"{reason} They were not tested, which is not the same as no change.")]
