"""The long records year by year, as Amini and others look at them before they pool them.

RWD is the share of wet days, and ARWD the mean rain of a wet day. Each series gets its least-squares line.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

from ..calendars import mean_months
from ..daily.model import DailyModel
from ..immutable import Result
from ..network import Network
from ..shifts.series import yearly_series
from ..stations import Stations
from ..stats.series import mann_kendall
from .records import with_dry_days_zero

_FEWEST_YEARS = 3  # for a line
_LINE_COLUMNS = ["gauge", "variable", "years", "mean", "slope", "intercept", "r2", "z"]


@dataclass(frozen=True, eq=False, repr=False)
class ThroughTime(Result):
    """The yearly values of some gauges, and their lines.

    `lines` has a row for each `variable` and `gauge` (a position) that has three `years`: its `mean`, the line
    value = slope * year + intercept with its `r2`, and Mann and Kendall's `z`.
    """

    stations: Stations
    years: np.ndarray
    values: dict[str, np.ndarray]  # total_mm, rwd and arwd_mm, by year and gauge; NaN in a year that is not whole
    lines: pd.DataFrame

    def table(self) -> pd.DataFrame:
        """A row for each gauge and year that has a value, with each variable, and `trend_line_mm` for the total."""
        lines = self.lines.query("variable == 'total_mm'").set_index("gauge").reindex(range(len(self.stations)))
        on_line = np.outer(self.years, lines.slope.to_numpy(float)) + lines.intercept.to_numpy(float)
        gauge, row = np.nonzero(np.any([~np.isnan(values.T) for values in self.values.values()], axis=0))
        columns = {name: values[row, gauge] for name, values in {**self.values, "trend_line_mm": on_line}.items()}
        ids = np.array(self.stations.ids, dtype=object)
        return pd.DataFrame({"station_id": ids[gauge], "year": self.years[row], **columns})


def long_records_through_time(network: Network, model: DailyModel) -> ThroughTime | None:
    """The long records of a regional model, over its months and with its wet days. None if it has no long record.

    A year is whole by the rules of `yearly_series`. `network` holds the records that the model was fitted to.
    """
    sources = model.parameters.query("month == 1").source.to_numpy()
    long = model.stations.take(sources == "record")
    if not len(long):
        return None
    records = network.select(long.ids)
    yearly = partial(yearly_series, months=model.months, rule=model.rule, wet_threshold=model.wet_threshold)
    series = yearly(records, ["total"])
    (total,) = series.values.values()
    wet_days, intensity = yearly(with_dry_days_zero(records, model.wet_day), ["wet_days", "intensity"]).values.values()
    season_days = mean_months(model.rule.calendar)[np.array(model.months) - 1].sum()
    values = {"total_mm": total, "rwd": wet_days / season_days, "arwd_mm": intensity}
    return ThroughTime(series.stations, series.years, values, lines=_lines(series.years, values))


def _lines(years: np.ndarray, values: dict[str, np.ndarray]) -> pd.DataFrame:
    rows = []
    for variable, by_year in values.items():
        for gauge, series in enumerate(by_year.T):
            known = ~np.isnan(series)
            if known.sum() < _FEWEST_YEARS:
                continue
            line = stats.linregress(years[known], series[known])
            rows.append(
                {
                    "gauge": gauge,
                    "variable": variable,
                    "years": known.sum(),
                    "mean": series[known].mean(),
                    "slope": line.slope,
                    "intercept": line.intercept,
                    "r2": line.rvalue**2,
                    "z": mann_kendall(series).z,
                }
            )
    return pd.DataFrame(rows, columns=_LINE_COLUMNS).astype({"gauge": int})
