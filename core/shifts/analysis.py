"""Every raw STARS shift of a network, judged against chance.

Gaps are closed up for the tests. So a position counts only the years in which a series has a value, and a row counts
all the years.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError
from ..immutable import Result
from ..options.shared import MAX_MISSING_DAYS, MONTHS
from ..options.shifts import CUTOFF_YEARS, PERIOD, SIGNIFICANCE
from ..progress import SILENT, Progress
from .patterns import FEWEST_YEARS
from .scope import scope_of
from .segmentation import divide
from .series import YearlySeries
from .significance import SerialPrior, best_pattern, false_discovery_level, scan_gauges, step_p_values
from .stars import stars

_SHUFFLES = 1000  # of the series in turn, to count the raw shifts that chance gives
_COLUMN_TYPES = {
    "gauge": int,
    "variable": object,
    "period": object,
    "year": int,
    "direction": object,
    "rsi": float,
    "p_value": float,
    "significant": int,
    "provisional": int,
    "scope": object,
    "mean_before": float,
    "mean_after": float,
    "change_percent": float,
    "size_sd": float,
    "stars_before": float,
    "stars_after": float,
    "year_before": int,
    "last_year": int,
}


@dataclass(frozen=True, eq=False, repr=False)
class Shifts(Result):
    """The shifts of a network's yearly series, both raw (those of STARS) and significant.

    Attributes
    ----------
    series : what was tested.
    table : a row a shift. `gauge` is its position; `year` is the first with data in the new regime, `year_before` the
        last before it, and `last_year` the last before the next significant shift. `rsi`, `stars_before` and
        `stars_after` are those of STARS, and missing for a shift that it does not have. `mean_before` and `mean_after`
        reach to the significant shifts on either side, and `size_sd` is their difference in pooled standard deviations.
        A shift in the last `cutoff` years is `provisional`. A `significant` one has a `scope`.
    tested : a row for each series that could be tested: `variable`, `period`, `gauge`, `years` and `p_value`.
    raw_by_chance : the number of raw shifts that the same series give with their years shuffled.
    cutoff : the cut-off length of STARS, in years.
    level : the significance level.
    """

    series: YearlySeries
    table: pd.DataFrame
    tested: pd.DataFrame
    raw_by_chance: float
    cutoff: int
    level: float


class _Tested(NamedTuple):
    """One series that could be tested: a row of `Shifts.tested`."""

    variable: str
    period: str
    gauge: int
    years: int
    p_value: float


def find_shifts(
    series: YearlySeries,
    cutoff: int = CUTOFF_YEARS.default,
    level: float = SIGNIFICANCE.default,
    progress: Progress = SILENT,
) -> Shifts:
    """Find the shifts in every yearly series of a network, and tell the significant ones from noise.

    Raw shifts are those of `stars`. Significance is decided apart from it. Each series gets a p-value for its best
    step or epoch, which allows for the search, for skew and for serial correlation. Benjamini and Hochberg's (1995)
    rule then picks the significant series of the whole run, and each of those is divided into regimes.

    Parameters
    ----------
    series : from `yearly_series`. A series needs 12 years, and more than `cutoff`.
    cutoff : the cut-off length of STARS, in years.
    level : both the level of STARS, and the share of false discoveries that the whole run may have.
    progress : told how far the work is, and asked whether to stop.

    Raises
    ------
    InputError : if no series can be tested.
    """
    CUTOFF_YEARS.check(cutoff)
    SIGNIFICANCE.check(level)
    tested, priors = _test_every_series(series, cutoff, progress.part(0, 0.4))
    if not tested:
        raise _nothing_to_test(series, cutoff)

    run_level = false_discovery_level([test.p_value for test in tested], level)
    records = []
    for test in progress.part(0.4, 0.95).over(tested):
        prior = priors[test.variable, test.period]
        records += _shifts_of(series, test, prior, cutoff=cutoff, stars_level=level, run_level=run_level)

    table = pd.DataFrame(records, columns=list(_COLUMN_TYPES)).astype(_COLUMN_TYPES)
    return Shifts(
        series=series,
        table=table.sort_values("gauge", kind="stable", ignore_index=True),
        tested=pd.DataFrame(tested),
        raw_by_chance=_raw_by_chance(series, tested, cutoff=cutoff, level=level, progress=progress.part(0.95, 1)),
        cutoff=cutoff,
        level=level,
    )


def _test_every_series(
    series: YearlySeries, cutoff: int, progress: Progress
) -> tuple[list[_Tested], dict[tuple[str, str], SerialPrior]]:
    """The p-value of each series that can be tested, and the prior of each variable and period."""
    tested = []
    priors = {}
    for variable, period in progress.over(list(series.values)):
        prior, scans = scan_gauges(series.values[variable, period], progress.cancel_only())
        priors[variable, period] = prior
        for gauge, scan in scans.items():
            if scan.count > cutoff:
                p_value = best_pattern(scan, prior).p_value
                tested.append(_Tested(variable, period, gauge, years=scan.count, p_value=p_value))
    return tested, priors


def _shifts_of(
    series: YearlySeries, test: _Tested, prior: SerialPrior, *, cutoff: int, stars_level: float, run_level: float
) -> list[dict[str, Any]]:
    """The records of one series for `Shifts.table`. `run_level` is the largest p-value that is significant."""
    column = series.values[test.variable, test.period][:, test.gauge]
    rows = np.flatnonzero(~np.isnan(column))
    values = column[rows]
    raw = dict(stars(values, cutoff, stars_level))
    significant = divide(values[:, None], [prior], run_level) if test.p_value <= run_level else {}
    significant = _matched_to_raw(values, significant, raw)
    p_values = significant | _p_values_of_raw(values, raw, significant, prior=prior, least=test.p_value)

    records = []
    for position in sorted(p_values):
        sides = _sides(position, significant, len(values))
        record = _size_columns(values, sides, raw) | _place_columns(series, test, rows, sides)
        record["p_value"] = p_values[position]
        record["significant"] = position in significant
        record["provisional"] = len(values) - position < cutoff
        if position in significant:
            record["scope"] = _scope(series, test, rows, sides)
        records.append(record)
    return records


class _Sides(NamedTuple):
    """The positions of the regimes on the two sides of a shift: from `first` up to `shift`, and from there to `end`."""

    first: int
    shift: int
    end: int

    def split(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return values[self.first : self.shift], values[self.shift : self.end]


def _sides(position: int, shifts: dict[int, float], count: int) -> _Sides:
    """From the last of these shifts before the position to the next after it, or to the ends of the series."""
    first = max((other for other in shifts if other < position), default=0)
    end = min((other for other in shifts if other > position), default=count)
    return _Sides(first, position, end)


def _matched_to_raw(values: np.ndarray, significant: dict[int, float], raw: dict[int, float]) -> dict[int, float]:
    """The significant shifts, each at the position of STARS where that has one in the same direction a year aside.

    `significant` has a p-value for each position, and `raw` a signed RSI.
    """
    matched = {}
    for position, p_value in significant.items():
        before, after = _sides(position, significant, len(values)).split(values)
        rise = after.mean() - before.mean()
        beside = [other for other in (position - 1, position + 1) if raw.get(other, 0) * rise > 0]
        matched[beside[0] if beside and position not in raw else position] = p_value
    return matched


def _p_values_of_raw(
    values: np.ndarray, raw: dict[int, float], significant: dict[int, float], *, prior: SerialPrior, least: float
) -> dict[int, float]:
    """The p-value of each raw shift that is not significant, as a step within the regime in which it lies.

    None is under `least`, the p-value of the whole series.
    """
    p_values: dict[int, float] = {}
    bounds = [0, *sorted(significant), len(values)]
    for first, end in zip(bounds, bounds[1:]):
        inside = [position for position in raw if first < position < end]
        if inside:
            within_regime = step_p_values(values[first:end], [position - first for position in inside], prior)
            p_values.update(zip(inside, np.maximum(within_regime, least)))
    return p_values


def _size_columns(values: np.ndarray, sides: _Sides, raw: dict[int, float]) -> dict[str, Any]:
    """The direction and the size of one shift."""
    before, after = sides.split(values)
    mean_before = before.mean()
    mean_after = after.mean()
    rise = mean_after - mean_before
    sum_of_squares = before.var() * len(before) + after.var() * len(after)
    pooled_sd = np.sqrt(sum_of_squares / max(len(before) + len(after) - 2, 1))
    columns: dict[str, Any] = {
        "direction": "up" if raw.get(sides.shift, rise) > 0 else "down",
        "mean_before": mean_before,
        "mean_after": mean_after,
        "change_percent": 100 * (mean_after / mean_before - 1) if mean_before > 0 else np.nan,
        "size_sd": rise / pooled_sd if pooled_sd else np.nan,
    }
    if sides.shift in raw:
        stars_before, stars_after = _sides(sides.shift, raw, len(values)).split(values)
        columns["rsi"] = abs(raw[sides.shift])
        columns["stars_before"] = stars_before.mean()
        columns["stars_after"] = stars_after.mean()
    return columns


def _place_columns(series: YearlySeries, test: _Tested, rows: np.ndarray, sides: _Sides) -> dict[str, Any]:
    """The series and the real years of one shift. `rows` has the row of each position."""
    years = series.years[rows]
    return {
        "gauge": test.gauge,
        "variable": test.variable,
        "period": test.period,
        "year": years[sides.shift],
        "year_before": years[sides.shift - 1],
        "last_year": years[sides.end - 1],
    }


def _scope(series: YearlySeries, test: _Tested, rows: np.ndarray, sides: _Sides) -> str:
    return scope_of(
        series.values[test.variable, test.period],
        series.stations,
        test.gauge,
        before=slice(rows[sides.first], rows[sides.shift]),
        after=slice(rows[sides.shift], rows[sides.end - 1] + 1),
    )


def _raw_by_chance(
    series: YearlySeries, tested: list[_Tested], *, cutoff: int, level: float, progress: Progress
) -> float:
    """The number of raw shifts to expect in all the tested series if the order of their years meant nothing."""
    random = np.random.default_rng(0)  # fixed, since the analysis takes no seed and must repeat itself
    turns = np.resize(random.permutation(len(tested)), _SHUFFLES).tolist()
    counts = []
    for turn in progress.over(turns):
        test = tested[turn]
        column = series.values[test.variable, test.period][:, test.gauge]
        shuffled = random.permutation(column[~np.isnan(column)])
        counts.append(len(stars(shuffled, cutoff, level)))
    return len(tested) * float(np.mean(counts))


def _nothing_to_test(series: YearlySeries, cutoff: int) -> InputError:
    """The error that says why no series can be tested, with the ways out that would help."""
    longest = max(int((~np.isnan(values)).sum(axis=0).max()) for values in series.values.values())
    needed = max(FEWEST_YEARS, cutoff + 1)
    if longest >= needed:
        return InputError(
            "No series can be tested: each long one has the same value in most years, as where it hardly rains. Choose "
            f"rainier {MONTHS} or a longer {PERIOD}."
        )
    ways_out = ["widen the years"]
    if longest >= FEWEST_YEARS:
        ways_out.append(f"lower {CUTOFF_YEARS}")
    if len(series.years) >= needed:
        ways_out += [
            f"allow {MAX_MISSING_DAYS} for totals",
            f"keep to the {MONTHS} that were observed",
            "use Fill gaps first",
        ]
    return InputError(
        f"No series can be tested: one needs {needed} whole years, and the longest has {longest} of the "
        f"{len(series.years)} here. You can {', or '.join(ways_out)}."
    )
