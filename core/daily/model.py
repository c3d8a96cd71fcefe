"""A fitted daily generator, as its user holds it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from ..network import Network
from ..options.simulation import REALIZATIONS, USUAL_YEARS
from ..progress import SILENT, Progress
from .fitted import FittedModel
from .simulation import Simulation

MAX_LINKED_SITES = 2000  # each month's correlation matrices grow with the square of the sites


@dataclass(frozen=True, eq=False, repr=False)
class DailyModel(FittedModel):
    """A generator of daily rain with its fitted parameters, ready to simulate. `FittedModel` explains the fields."""

    earlier: tuple[DailyModel, ...] = ()

    def simulation(
        self, start_year: int | None = None, years: int = USUAL_YEARS, seed: int | None = None
    ) -> Simulation:
        """A simulation of whole years, from which any realization can be drawn, whole or in blocks.

        Args:
            start_year: in the model's calendar. By default the year after the record, or for a model with earlier
                regimes the record's first year.
            years: the length of each realization.
            seed: the same seed gives the same rain. By default a fresh one, which the simulation then holds.
        """
        if start_year is None:
            start_year = self.earlier[0].period[0] if self.earlier else self.period[1] + 1
        return Simulation.of_years(self, start_year, years, seed)

    def simulate(
        self,
        start_year: int | None = None,
        years: int = USUAL_YEARS,
        realizations: int = REALIZATIONS.default,
        seed: int | None = None,
        progress: Progress = SILENT,
    ) -> Iterator[Network]:
        """Independent realizations of daily rain in mm, each drawn when it is asked for. See `simulation`."""
        simulation = self.simulation(start_year, years, seed)
        return (simulation.network(number) for number in progress.over(range(1, realizations + 1)))
