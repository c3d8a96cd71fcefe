"""Known values of real gauges (ISOHYET_SHARED), hidden and filled."""

from __future__ import annotations

import math

from ..core.options.shared import STEPS
from ..core.quality.filling import FillOptions, fill_network, scores
from ..core.quality.marks import FILL_SOURCES, Marks, Use, apply_marks
from ..core.quality.screening import find_flags
from .measure import verdict
from .screening import real_networks


def run() -> None:
    for name, network in real_networks():
        screened = apply_marks(network, Marks(find_flags(network)[0]), Use(flagged=False)).network
        trials = fill_network(screened, FillOptions(), seed=1).trials
        for row in scores(trials, ["step", "source"], 0.8).reset_index().to_dict("records"):
            detail = f"{row['hidden']:,} hidden, MAE {row['mae_mm']:.2f} mm"
            if not math.isnan(row["bias"]):
                detail += f", bias {row['bias']:+.1%}"
            if row["step"] == 0:
                detail += f"; wet days {row['filled_wet_share']:.1%} for {row['wet_share']:.1%}"
            verdict(
                f"{name}: {STEPS[row['step']]}, {FILL_SOURCES[row['source']]}: skill", row["skill"], "", detail=detail
            )
