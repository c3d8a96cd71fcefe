"""A fitted daily generator."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd

from ..calendars import YearRule
from ..network import Network, Stations
from ..progress import SILENT, Progress
from .amounts import Amount
from .latent import Latent
from .markov import MarkovChain
from .simulation import Simulation
from .spells import SpellModel
from .wilks import Dependence

MAX_LINKED_SITES = 2000


@dataclass(frozen=True, eq=False)
class DailyModel:
    """Days at or under the wet threshold are generated as 0, and days outside `months` as missing."""

    method: str
    stations: Stations
    rule: YearRule
    wet_threshold: float
    months: tuple[int, ...]
    period: tuple[int, int]  # the first and last year fitted on
    occurrence: MarkovChain | SpellModel | Latent
    amounts: Sequence[Sequence[Amount]]  # by month and gauge
    dependence: Dependence | None
    description: str = ""
    notes: tuple[str, ...] = ()
    parameters: pd.DataFrame = field(default_factory=pd.DataFrame)  # by month and gauge; not kept in a model file
    earlier: tuple[DailyModel, ...] = ()  # regimes, each of which rules until the end of its period

    @property
    def is_scenario(self) -> bool:
        return "scenario with" in self.description

    def simulation(self, start_year: int | None = None, years: int = 100, seed: int | None = None) -> Simulation:
        """Whole years, by default from the one after the record; with earlier regimes, from the record's first."""
        usual = self.earlier[0].period[0] if self.earlier else self.period[1] + 1
        return Simulation.of_years(self, usual if start_year is None else start_year, years, seed)

    def simulate(
        self,
        start_year: int | None = None,
        years: int = 100,
        realizations: int = 1,
        seed: int | None = None,
        progress: Progress = SILENT,
    ) -> Iterator[Network]:
        """One network after another, each drawn when it is asked for."""
        simulation = self.simulation(start_year, years, seed)
        return (simulation.network(number + 1) for number in progress.over(range(realizations)))
