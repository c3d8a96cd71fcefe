"""What a fitted daily model holds, whichever generator it belongs to."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from ..calendars import YearRule
from ..immutable import Result
from ..stations import Stations
from .amounts import Amount
from .wet_day import WetDay


@dataclass(frozen=True, eq=False, repr=False)
class FittedModel(Result):
    """The fields of a `DailyModel`, which are all that a generator, a simulation or a model file needs of one.

    Attributes:
        method: the generator's name, one of the choices of METHOD.
        stations: the gauges, in the order of every array's gauge axis.
        rule: the calendar, and the month in which a year starts.
        wet_threshold: in mm. A day is wet with strictly more, and a day that is not wet is generated as 0.
        months: the months that are modelled, from 1. Days of the others are generated as missing.
        period: the first and the last year that the model was fitted on.
        occurrence: the generator's own parameters for wet and dry days, such as a `MarkovChain` or a `Latent`.
        amounts: by month and gauge, the distribution of a wet day's excess over the threshold, in mm.
        dependence: the generator's own parameters that tie gauges together, if they are not part of `occurrence`.
        description: the model in words, for logs and reports.
        notes: what the fit or the scenario had to tell the user. A model file keeps the warnings.
        parameters: a row for each month and gauge, month by month, with the probabilities, tests and scores of the
            fit. A model file does not keep them, and a scenario has none.
        earlier: the models of earlier regimes, oldest first. Each rules until the end of its `period`.
        is_scenario: whether `apply_scenario` made the model, so that it need not resemble its record.
        settings: the choices of `fit_daily` by their keywords, so that the fit can be repeated on other years. A
            regional model has none, and nor has a file of the first release.
        least_wet_mm: if the fit counted days of so much rain or more as wet. `wet_threshold` then lies up to 0.05 mm
            lower, so that such a day has an excess.
    """

    method: str
    stations: Stations
    rule: YearRule
    wet_threshold: float
    months: tuple[int, ...]
    period: tuple[int, int]
    occurrence: Any
    amounts: Sequence[Sequence[Amount]]
    dependence: Any
    description: str = ""
    notes: tuple[str, ...] = ()
    parameters: pd.DataFrame = field(default_factory=pd.DataFrame)
    earlier: tuple[FittedModel, ...] = ()
    is_scenario: bool = False
    settings: Mapping[str, str] = field(default_factory=dict)
    least_wet_mm: float | None = None

    @property
    def wet_day(self) -> WetDay:
        """Which days of a record the model counts as wet."""
        return WetDay(self.wet_threshold, self.least_wet_mm)
