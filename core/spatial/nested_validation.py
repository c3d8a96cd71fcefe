"""Errors that allow for the choices made: nested cross-validation (Stone 1974).

A variogram, drift, transform and direction that were chosen to suit some gauges predict those gauges better than they
predict new places. So each gauge is scored under choices that were made without it.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..errors import not_none
from ..progress import Progress
from .drift import can_drift
from .field_fit import FieldFit
from .samples import FEWEST_POINTS
from .trials import Trials, is_constant

# Both trade precision against time. In a larger network one gauge hardly sways the choices.
_FOLDS = 5
_MOST_TO_CHOOSE_AGAIN = 150  # gauges


def allowing_for_choices(
    trials: Trials, fit: FieldFit, *, choose: Callable[[Trials], FieldFit], progress: Progress
) -> FieldFit:
    """The fit with leave-one-out errors that its choices do not flatter, and a variogram raised to match them.

    The nugget and the sill are multiplied by max(1, mean(e² / v)) n / (n - 1), for the errors e of n gauges and their
    kriging variances v. That changes no weight. The last factor is tuned: it allows for the mean's own uncertainty.

    Parameters:
        fit: What `choose` gives for all the gauges of `trials`.
        choose: Makes every choice, from the gauges that it is given.
    """
    gauges = len(fit.observed)
    left_out = fit.left_out.copy()
    for hidden in progress.over(_folds(trials) if gauges <= _MOST_TO_CHOOSE_AGAIN else []):
        others = trials.take(~hidden)
        if _can_choose(others):
            chosen = choose(others)
            refit = trials.fit(chosen.scale, _heights_as_in(chosen, others, trials), chosen.variogram)
            left_out[hidden] = _left_out_on_scale_of(fit, refit)[hidden]

    errors = fit.scale.forward(fit.observed) - left_out
    factor = max(1.0, float(np.mean(errors**2 / fit.left_out_variance))) * gauges / (gauges - 1)
    variogram = not_none(fit.variogram)
    return replace(
        fit,
        variogram=replace(variogram, nugget=factor * variogram.nugget, partial_sill=factor * variogram.partial_sill),
        left_out=left_out,
        left_out_variance=factor * fit.left_out_variance,
        rmse_as_chosen=fit.rmse,
    )


def _folds(trials: Trials) -> list[np.ndarray]:
    """Masks of the gauges, dealt out from the driest to the wettest, so that the order of the rows does not matter."""
    x, y = trials.xy.T
    ranks = np.lexsort((y, x, trials.values[:, 0])).argsort()
    return [ranks % _FOLDS == fold for fold in range(min(_FOLDS, len(ranks)))]


def _can_choose(trials: Trials) -> bool:
    if len(trials.xy) < FEWEST_POINTS or is_constant(trials.values):
        return False
    return trials.heights is None or can_drift(trials.heights)


def _heights_as_in(chosen: FieldFit, part: Trials, whole: Trials) -> np.ndarray | None:
    """At all the gauges, the heights that were chosen from a part of them: none, the stated ones or the DEM's."""
    if chosen.heights is None or part.heights is None:
        return None
    return whole.heights if np.array_equal(chosen.heights, part.heights) else whole.dem_heights


def _left_out_on_scale_of(fit: FieldFit, refit: FieldFit) -> np.ndarray:
    if refit.scale.name == fit.scale.name:
        return refit.left_out
    medians = refit.scale.back(refit.left_out)
    return fit.scale.forward(np.maximum(medians, fit.scale.low))
