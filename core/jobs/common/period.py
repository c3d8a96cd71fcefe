"""The years that a job uses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...aggregate import Completeness, unusable_totals
from ...calendars import YearRule
from ...errors import InputError
from ...messages import info, warning
from ...network import Network
from ...options.shared import FIRST_YEAR, LAST_YEAR, MAX_MISSING_DAYS


@dataclass(frozen=True)
class Period:
    """The years to use and how they are counted. Each field is an option; what is None is taken from the records."""

    first_year: int | None = None
    last_year: int | None = None
    calendar: str | None = None
    year_start_month: int | None = None
    max_missing_days: int = MAX_MISSING_DAYS.default

    @property
    def completeness(self) -> Completeness:
        """When a month or a year has a total."""
        return Completeness(self.max_missing_days)

    def rule(self, network: Network) -> YearRule:
        """How years are counted: as in the records, but for what was given."""
        return network.rule.changed(self.calendar, self.year_start_month)

    def for_season(self, network: Network, months: Sequence[int]) -> tuple[Period, list[str]]:
        """With years that hold the season whole (`YearRule.for_season`), and a note if those are other years."""
        rule = self.rule(network)
        whole = rule.for_season(months)
        if whole == rule:
            return self, []
        text = f"These months run over the start of the {rule}, so they are taken from {whole}, numbered as they end."
        return replace(self, year_start_month=whole.start_month), [info("season_kept_whole", text)]

    def of_all_years(self) -> Period:
        """The same way of counting years, with no first or last."""
        return replace(self, first_year=None, last_year=None)

    def cut(self, network: Network) -> Network:
        """The records of these years. It is an error if there are none."""
        rule = self.rule(network)
        if self.max_missing_days and network.step != "daily":
            raise InputError(f"{MAX_MISSING_DAYS} applies to daily records, and these gauges have none. Set it to 0.")
        part = network.between(self.first_year, self.last_year, rule)
        if any(not np.isnan(layer.values).all() for layer in part.layers()):
            return part
        span = years_spanned(network, rule)
        if span is None:
            raise InputError("These gauges have no records. Import some, or select other gauges.")
        first, last = span
        raise InputError(
            f"No record lies between {FIRST_YEAR} and {LAST_YEAR}: these run from {first} to {last} in {rule}. "
            "Choose years among those."
        )

    def notes(self, network: Network) -> list[str]:
        """Which given totals these years cannot use, and the completeness rule."""
        notes: list[str] = []
        if reason := unusable_totals(network, self.rule(network)):
            notes.append(warning("totals_left_out", reason))
        if network.step == "daily":
            notes.append(info("completeness_rule", f"Completeness: {self.completeness}."))
        return notes


def years_spanned(network: Network, rule: YearRule) -> tuple[int, int] | None:
    """The first and last year of the records, at any step; None if there are no dates."""
    ends = [date for layer in network.layers() if len(layer.dates) for date in layer.dates[[0, -1]]]
    if not ends:
        return None
    years = rule.year_of(np.array(ends))
    return int(years.min()), int(years.max())
