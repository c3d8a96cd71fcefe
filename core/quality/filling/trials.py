"""Trials of the filling: known values that were hidden and filled, and the scores that they give."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...options.shared import STEPS
from .estimates import Estimates

HIDDEN_SHARE = 0.1  # of the observations, in one trial
_MIN_RAIN_FOR_BIAS_MM = 100  # a bias is a share of the hidden rain, so it means little with less. Tuned.


def trial_table(
    step: str,
    gauge: int | np.ndarray,
    *,
    hidden: np.ndarray,
    observed: np.ndarray,
    estimates: Estimates,
    normal: np.ndarray,
    spare: bool = False,
) -> pd.DataFrame:
    """A row for each hidden value that could be filled.

    `hidden` is a mask of `observed`, of the `estimates` and of `normal`, the gauge's mean for the time of year.
    `gauge` is the position of the one gauge, or of each hidden value's. The table has millions of rows, so `step` is
    kept as its position in STEPS, and `source` as its position in FILL_SOURCES.
    """
    columns = {
        "gauge": gauge,
        "observed": observed[hidden],
        "filled": estimates.rain[hidden],
        "source": estimates.sources[hidden],
        "normal": normal[hidden],
    }
    table = pd.DataFrame(columns).dropna().astype({"gauge": np.int32, "source": np.int8})
    return table.assign(step=np.int8(STEPS.index(step)), spare=spare)


def scores(trials: pd.DataFrame, by: list[str], wet_threshold: float) -> pd.DataFrame:
    """How well the hidden values came back, for each group of the trials.

    Parameters
    ----------
    trials : the table of `Filling.trials`, or some of its rows.
    by : the columns to group by, which become the index.
    wet_threshold : a day is wet with more than so many mm.

    Returns
    -------
    For each group: `hidden`, the number of values; `mae_mm` and `rmse_mm`; `bias`, the mean error as a share of the
    mean observation; and `skill`, 1 - MAE / (the MAE of the gauge's mean for the time of year). For days also
    `wet_share` and `filled_wet_share`, and `state_right`, the share that is rightly wet or dry.
    """
    error = trials.filled - trials.observed
    wet = trials.observed > wet_threshold
    filled_wet = trials.filled > wet_threshold
    days_only = np.where(trials.step == STEPS.index("daily"), 1, np.nan)
    terms = {
        "observed": trials.observed,
        "bias": error,
        "mae_mm": error.abs(),
        "squared_error": error**2,
        "normal_error": (trials.normal - trials.observed).abs(),
        "wet_share": wet * days_only,
        "filled_wet_share": filled_wet * days_only,
        "state_right": (wet == filled_wet) * days_only,
    }
    groups = trials[by].assign(**terms).groupby(by)
    means = groups.mean()
    enough_rain = means.observed * groups.size() >= _MIN_RAIN_FOR_BIAS_MM
    table = means.assign(
        hidden=groups.size(),
        rmse_mm=np.sqrt(means.squared_error),
        bias=means.bias / means.observed.where(enough_rain),
        skill=1 - means.mae_mm / means.normal_error.where(means.normal_error > 0),
    )
    return table.drop(columns=["observed", "squared_error", "normal_error"])
