"""The years that a job uses, and the summary of records."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..aggregate import Completeness, unusable_totals
from ..calendars import YearRule
from ..errors import InputError, check_range
from ..messages import Caution, counted
from ..network import Network
from ..options import WET_THRESHOLD_MM
from ..quality.summary import summarize
from ..results import Outcome, Table
from .maps import classed_points


@dataclass(frozen=True)
class Period:
    """The years to use and how they are counted. What is None is taken from the records."""

    first_year: int | None = None
    last_year: int | None = None
    calendar: str | None = None
    year_start_month: int | None = None
    max_missing_days: int = 0

    @property
    def completeness(self) -> Completeness:
        return Completeness(self.max_missing_days)

    def rule(self, network: Network) -> YearRule:
        return network.rule.changed(self.calendar, self.year_start_month)

    def cut(self, network: Network) -> Network:
        rule = self.rule(network)
        if self.max_missing_days and network.step != "daily":
            raise InputError("MAX_MISSING_DAYS applies to daily records, and these gauges have none. Set it to 0.")
        part = network.between(self.first_year, self.last_year, rule)
        if all(np.isnan(layer.values).all() for layer in part.layers()):
            years = [
                year for layer in network.layers() if len(layer.dates) for year in rule.year_of(layer.dates[[0, -1]])
            ]
            if not years:
                raise InputError("These gauges have no records. Import some, or select other gauges.")
            raise InputError(
                f"No record lies between FIRST_YEAR and LAST_YEAR: these run from {min(years)} to {max(years)} in "
                f"{rule}."
            )
        return part

    def notes(self, network: Network) -> list[str]:
        lost = unusable_totals(network, self.rule(network))
        notes: list[str] = [Caution(lost)] if lost else []
        return notes + ([f"Completeness: {self.completeness}."] if network.step == "daily" else [])


def summarize_rainfall(
    network: Network, period: Period, wet_threshold: float = WET_THRESHOLD_MM, breaks: Sequence[float] = ()
) -> Outcome:
    check_range("WET_THRESHOLD", wet_threshold, 0, 100)
    rule = period.rule(network)
    frame = summarize(period.cut(network), rule, period.completeness, wet_threshold)
    notes = [f"These are {rule}, numbered by the year in which they end.", *period.notes(network)]
    if len(empty := np.flatnonzero(frame.complete_years == 0)):
        names = network.stations.named(empty, 50)
        notes.append(Caution(f"No complete year, and so no annual mean, at {counted(len(empty), 'gauge')}: {names}."))
    table = classed_points(Table.at_gauges(network.stations, frame), "mean_annual_mm", breaks)
    return Outcome({"OUTPUT": table}, notes=tuple(notes))
