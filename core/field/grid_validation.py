"""How well a record is gridded: each gauge is left out in turn, and estimated by the model and by inverse distance."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from ..immutable import Result
from ..progress import SILENT, Progress
from .gridding import StepModel, Steps
from .model import SAME_SPOT_KM, FieldModel
from .totals import left_out_totals

WET_MM = 5  # a drier estimate lies within its interval nearly always, which says little of the interval
_MOST_VALUES = 1_500_000  # of periods times gauges; a longer record is sampled
_FEWEST_STEPS = 12


class Scores(NamedTuple):
    """Of some left-out values. Depths are in mm, and what there are no values for is NaN."""

    cases: int
    observed_mm: float  # the mean
    bias_mm: float  # the mean of estimate - observed
    rmse_mm: float
    inverse_distance_rmse_mm: float
    stated_error_mm: float  # the root of the mean stated variance, which should be near the RMSE
    coverage: float  # the share inside their 90% interval
    wet_coverage: float  # the same, among those estimated at over WET_MM

    @classmethod
    def of(cls, cases: pd.DataFrame) -> Scores:
        """From rows of `Validation.cases`."""
        return cls(
            cases=len(cases),
            observed_mm=float(cases.observed.mean()),
            bias_mm=float((cases.estimate - cases.observed).mean()),
            rmse_mm=_root_mean_square(cases.estimate - cases.observed),
            inverse_distance_rmse_mm=_root_mean_square(cases.inverse_distance - cases.observed),
            stated_error_mm=_root_mean_square(cases.error),
            coverage=float(cases.inside.mean()),
            wet_coverage=float(cases.inside[cases.estimate > WET_MM].mean()),
        )


def _root_mean_square(values: pd.Series) -> float:
    return float(np.sqrt((values**2).mean()))


@dataclass(frozen=True, eq=False, repr=False)
class Validation(Result):
    """The left-out values.

    Attributes:
        cases: A row for each: the positions of its `gauge` and `season` in the model; what was `observed`; the
            model's `estimate` and its standard `error`; the estimate by `inverse_distance`; and whether the
            observation is `inside` the 90% interval. Depths are in mm.
        step_count: The days, months or years that were looked at.
    """

    cases: pd.DataFrame
    step_count: int

    @property
    def scores(self) -> Scores:
        """Of all the cases."""
        return Scores.of(self.cases)

    def by(self, column: str) -> pd.DataFrame:
        """The `Scores` of each "gauge" or "season" that has a case, indexed by its position."""
        scores = {position: Scores.of(cases) for position, cases in self.cases.groupby(column)}
        return pd.DataFrame(list(scores.values()), index=list(scores))


def left_out_inverse_distance(model: FieldModel, periods: np.ndarray) -> np.ndarray:
    """Each gauge's rain (mm) as the mean of the others that report, weighted by 1 / distance² (Shepard 1968).

    It is shaped (periods, gauges), and is NaN where no other gauge reports.
    """
    weights = np.maximum(cdist(model.gauges.xy, model.gauges.xy), SAME_SPOT_KM) ** -2
    np.fill_diagonal(weights, 0)
    rain = model.records.values[periods]
    total_weight = ~np.isnan(rain) @ weights
    return np.nan_to_num(rain) @ weights / np.where(total_weight > 0, total_weight, np.nan)


def validate(fitted: StepModel, steps: Steps, progress: Progress = SILENT) -> Validation | None:
    """Leave each gauge out of these steps, with its normals. None if no gauge has a whole step beside another."""
    model = fitted.model
    periods = steps.periods[steps.gauges > 1]
    if not len(periods):
        return None
    most_steps = max(_MOST_VALUES // (periods.shape[1] * len(model.gauges)), _FEWEST_STEPS)
    if len(periods) > most_steps:
        periods = periods[np.sort(np.random.default_rng(0).choice(len(periods), most_steps, replace=False))]

    left_out = left_out_totals(model, list(periods), errors=fitted.errors, progress=progress)
    row, gauge = np.nonzero(left_out.share == 1)
    if not len(row):
        return None
    low, high = fitted.errors.interval(left_out.estimate)
    inverse_distance = left_out_inverse_distance(model, periods.ravel()).reshape(*periods.shape, -1).sum(axis=1)
    columns = {
        "observed": left_out.observed,
        "estimate": left_out.estimate.rain,
        "error": left_out.estimate.error,
        "inverse_distance": inverse_distance,
        "inside": (low <= left_out.observed) & (left_out.observed <= high),
    }
    cases = pd.DataFrame({name: values[row, gauge] for name, values in columns.items()})
    return Validation(cases.assign(gauge=gauge, season=model.season[periods[row, 0]]), step_count=len(periods))
