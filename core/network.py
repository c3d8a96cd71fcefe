"""The one record type: gauges, and millimetres by time and gauge."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from .aggregate import STRICT, AnnualTotals, Completeness, MonthlyRain, annual_totals
from .calendars import YearRule, month_start
from .errors import InputError, check_choice
from .immutable import frozen
from .options.shared import STEPS
from .stations import Stations


@dataclass(frozen=True, eq=False)
class Network:
    """Rain in millimetres, a row for each consecutive day, month or year and a column a gauge. NaN is missing.

    `dates` are the first days of the periods. Totals that were observed as such, beside finer values, hang from
    `coarser`, for the same gauges. `wet_days` are counts that came with monthly or annual totals. `notes` say which
    flagged, corrected and filled values a store put in or left out. `vouched` has the gauge's id and the first day of
    each value that an analyst has checked, which no model sets aside as wild.
    """

    stations: Stations
    dates: np.ndarray
    values: np.ndarray
    step: str = "daily"
    rule: YearRule = YearRule()
    wet_days: np.ndarray | None = None
    coarser: Network | None = None
    notes: tuple[str, ...] = ()
    vouched: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        check_choice("The time step", self.step, STEPS)
        object.__setattr__(self, "dates", frozen(self.dates, "datetime64[D]"))
        object.__setattr__(self, "values", frozen(self.values))
        if self.values.shape != (len(self.dates), len(self.stations)):
            raise InputError(
                f"{len(self.dates)} dates and {len(self.stations)} gauges cannot have values shaped "
                f"{self.values.shape}."
            )
        if (np.diff(self.serials) != 1).any():
            raise InputError(f"The dates of a {self.step} network must be consecutive. Put NaN in the gaps.")

    @property
    def serials(self) -> np.ndarray:
        """The running number of each row's day, month or year."""
        return self.rule.serial(self.dates, self.step)

    def layers(self) -> Iterator[Network]:
        """The observations at each step, finest first."""
        layer: Network | None = self
        while layer is not None:
            yield layer
            layer = layer.coarser

    @staticmethod
    def stacked(layers: Sequence[Network]) -> Network:
        """One network from layers of different steps that share their gauges."""
        *finer, top = sorted(layers, key=lambda layer: STEPS.index(layer.step))
        for layer in reversed(finer):
            top = replace(layer, coarser=top)
        return top

    def select(self, ids: Sequence[str]) -> Network:
        """The records of these gauges, in this order."""
        columns = self.stations.positions(ids)
        return replace(
            self,
            stations=self.stations.take(columns),
            values=self.values[:, columns],
            wet_days=None if self.wet_days is None else self.wet_days[:, columns],
            coarser=self.coarser and self.coarser.select(ids),
        )

    def between(self, first_year: int | None, last_year: int | None, rule: YearRule | None = None) -> Network:
        """The records of these years of `rule` (its own by default), both included. None leaves that end open."""
        rule = rule or self.rule
        start = 0 if first_year is None else np.searchsorted(self.dates, rule.start_of(first_year))
        end = len(self.dates) if last_year is None else np.searchsorted(self.dates, rule.start_of(last_year + 1))
        return replace(
            self,
            dates=self.dates[start:end],
            values=self.values[start:end],
            wet_days=None if self.wet_days is None else self.wet_days[start:end],
            coarser=self.coarser and self.coarser.between(first_year, last_year, rule),
        )

    def on(self, serials: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
        """A copy of the values at these numbered periods, NaN outside the record.

        Other `values` of the same shape, such as `wet_days`, are read in the same way.
        """
        values = self.values if values is None else values
        result = np.full((len(serials), len(self.stations)), np.nan)
        if len(self.dates):
            rows = serials - self.rule.serial(self.dates[0], self.step)
            inside = (rows >= 0) & (rows < len(self.dates))
            result[inside] = values[rows[inside]]
        return result

    def monthly_totals(self, rule: YearRule | None = None, completeness: Completeness | None = None) -> Network:
        """A monthly network over whole years of `rule` (its own by default). By default no day may be missing."""
        rule = rule or self.rule
        monthly = MonthlyRain.of(self, rule, completeness or STRICT)
        dates = month_start(rule.month_serials(monthly.years), rule.calendar)
        totals = monthly.totals.reshape(len(dates), len(self.stations))
        return Network(self.stations, dates, totals, step="monthly", rule=rule, vouched=self.vouched)

    def annual_totals(self, rule: YearRule | None = None, completeness: Completeness | None = None) -> AnnualTotals:
        """Totals by year of `rule` (its own by default) and gauge. By default no day may be missing."""
        return annual_totals(self, rule or self.rule, completeness or STRICT)

    def digests(self, with_place: bool = True) -> list[str]:
        """For each gauge, a hash of its place and its observations that does not depend on the other gauges."""
        places = np.column_stack([self.stations.lon, self.stations.lat, self.stations.elevation])
        hashes = [hashlib.sha256(repr(place).encode() if with_place else b"") for place in places.tolist()]
        for layer in self.layers():
            serials = layer.serials.astype("<i4")
            for kind, values in ((layer.step, layer.values), ("wet days", layer.wet_days)):
                if values is None:
                    continue
                for digest, column in zip(hashes, values.T):
                    seen = ~np.isnan(column)
                    if seen.any():
                        digest.update(kind.encode() + serials[seen].tobytes() + column[seen].astype("<f8").tobytes())
        return [digest.hexdigest()[:32] for digest in hashes]

    def frame(self) -> pd.DataFrame:
        """A pandas table indexed by date, a column a gauge."""
        index = pd.Index(self.dates.astype("datetime64[s]"), name="date")
        return pd.DataFrame(self.values, index=index, columns=self.stations.ids)
