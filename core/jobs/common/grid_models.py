"""The models behind a grid and its series, and the notes on how well they do."""

from __future__ import annotations

from dataclasses import dataclass, field

from ...aggregate import Completeness
from ...field.climate import Climate
from ...field.grid_validation import Validation
from ...field.gridding import StepModel, Steps
from ...field.model import fit_field
from ...messages import Note, info, warning
from ...phrases import phrase
from ...progress import Progress
from ...quality.own_checks import PERIOD_NOUNS
from ...spatial.geometry import Terrain
from .background import BackgroundOptions, with_background


@dataclass(frozen=True)
class GridModels:
    """Fits a model when it is first asked for.

    A grid with no DEM has no heights while its targets may have, and then each needs a model of its own.
    """

    climate: Climate
    model_step: str
    all_steps: Steps
    dem: Terrain | None
    completeness: Completeness
    background: BackgroundOptions
    _fitted: dict[bool, StepModel] = field(default_factory=dict)

    def fit(self, *, use_heights: bool, progress: Progress) -> StepModel:
        """The model for places that have heights, or for those that have none."""
        if use_heights not in self._fitted:
            model = fit_field(
                self.climate,
                self.model_step,
                dem=self.dem,
                use_heights=use_heights,
                completeness=self.completeness,
                progress=progress.part(0, 0.5),
            )
            model = with_background(model, self.background, progress.part(0.5, 0.9))
            self._fitted[use_heights] = StepModel.of(model, self.all_steps, progress.part(0.9, 1))
        return self._fitted[use_heights]


def validation_note(validation: Validation | None, steps: Steps, subject: str) -> Note:
    """The errors of the `subject`, such as "the estimates", in one sentence."""
    noun = PERIOD_NOUNS[steps.step]
    if validation is None:
        text: str = phrase(
            "The errors of {subject} were not checked, since no gauge has a whole {period} here beside another gauge.",
            subject=subject,
            period=phrase(noun),
        )
        return warning("not_cross_validated", text)
    scores = validation.scores
    text = (
        f"At gauges that were left out, {subject} have an RMSE of {scores.rmse_mm:,.2f} mm a {noun}, against "
        f"{scores.inverse_distance_rmse_mm:,.2f} by inverse distance. Their 90% intervals cover {scores.coverage:.0%}."
    )
    return info("cross_validated", text)
