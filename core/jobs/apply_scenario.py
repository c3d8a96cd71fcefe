"""Apply scenario."""

from __future__ import annotations

from collections.abc import Sequence

from ..daily import scenario
from ..formats.models import model_to_json
from ..messages import info
from ..progress import Progress
from ..results import Outcome
from .common.files import ModelFile


def apply_scenario(
    *,
    model: ModelFile,
    total_factor: Sequence[float],
    wet_day_factor: Sequence[float],
    variability_factor: Sequence[float],
    progress: Progress,
) -> Outcome:
    """The model, changed by one factor or twelve on each of its totals, wet days and variability."""
    changed = scenario.apply_scenario(
        model.model,
        total=total_factor or 1,
        wet_days=wet_day_factor or 1,
        variability=variability_factor or 1,
        progress=progress,
    )
    applied = info("scenario_applied", f"The new model is {changed.description}.")
    return Outcome({}, notes=(applied, *changed.notes), model=model_to_json(changed))
