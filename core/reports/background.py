"""A report's section on a background: how good it is at the gauges, and what merging gains."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import pandas as pd

from ..field.background import MergedModel
from ..field.model import FieldModel
from ..messages import counted
from ..palette import BLUE, GREY, ORANGE
from ..quality.own_checks import PERIOD_NOUNS
from .page import GAUGE_COLUMNS, Page, figure, one_to_one

_SOURCES = {"background": "Background alone", "gauges": "Gauges alone", "merged": "Merged"}
_MOST_POINTS = 4000  # in the scatter plot
_SCORE_COLUMNS = {
    "source": ("Estimate", ""),
    "rmse_mm": ("RMSE (mm)", ".2f"),
    "mae_mm": ("Mean absolute error (mm)", ".2f"),
    "bias": ("Bias", "+.1%"),
    "correlation": ("Correlation", ".2f"),
}
_WEIGHT_COLUMNS = {
    "part": ("Correction to", ""),
    "detail": ("Weight of its detail", ".2f"),
    "pull": ("Weight of its pull", ".2f"),
}
_BY_GAUGE_COLUMNS = {
    "count": ("Values", ",d"),
    "observed_mm": ("Mean (mm)", ".1f"),
    "background_mm": ("Background's mean (mm)", ".1f"),
    **{name: (f"RMSE, {title.lower()} (mm)", ".2f") for name, title in _SOURCES.items()},
}


def add_background(page: Page, model: FieldModel) -> None:
    """Add the section, if the model is merged with a background."""
    if not isinstance(model, MergedModel):
        return
    rain = model.left_out_rain()
    known = ~np.isnan(rain["observed"])
    cases = pd.DataFrame({name: values[known] for name, values in rain.items()}, index=np.nonzero(known)[1])
    scores = _scores(cases)
    gauges = _by_gauge(cases, model)
    noun = PERIOD_NOUNS[model.records.step]

    page.heading("The background")
    page.text(
        f"{_verdict(model, scores, gauges)} The scores are of {len(cases):,} values from "
        f"{counted(int(known.any(axis=1).sum()), noun)}, with each gauge left out in turn. A product that was made "
        "with these same gauges looks better here than it is between them."
    )
    page.table(scores, _SCORE_COLUMNS)
    page.figure(
        _figure(cases, gauges, noun),
        "The background against the gauges, and each gauge's error. Under the diagonal on the right, merging helps.",
    )
    if model.uses_background:
        page.text(
            "The detail is what the background shows between the gauges that interpolation would miss. The pull draws "
            "places far from any gauge towards the background itself. A weight runs from 0, for no use, to 1."
        )
        detail, pull = np.concatenate([model.surface.weights, model.period_weights]).reshape(-1, 2).T
        parts = ["The normals", f"A {noun} that the gauges say is wet", f"A {noun} that the gauges say is dry"]
        page.table(pd.DataFrame({"part": parts, "detail": detail, "pull": pull}), _WEIGHT_COLUMNS)
    page.table(gauges, GAUGE_COLUMNS | _BY_GAUGE_COLUMNS, "The background at every gauge")


def _scores(cases: pd.DataFrame) -> pd.DataFrame:
    estimates = cases[list(_SOURCES)]
    errors = estimates.sub(cases.observed, axis=0)
    return pd.DataFrame(
        {
            "source": _SOURCES,
            "rmse_mm": np.sqrt((errors**2).mean()),
            "mae_mm": errors.abs().mean(),
            "bias": errors.sum() / (cases.observed.sum() or np.nan),
            "correlation": cases.corr().observed[list(_SOURCES)],
        }
    )


def _by_gauge(cases: pd.DataFrame, model: FieldModel) -> pd.DataFrame:
    squares = cases[list(_SOURCES)].sub(cases.observed, axis=0) ** 2
    table = squares.groupby(level=0).mean() ** 0.5
    grouped = cases.groupby(level=0)
    return table.assign(
        station_id=np.array(model.stations.ids)[table.index],
        name=np.array(model.stations.names)[table.index],
        count=grouped.size(),
        observed_mm=grouped["observed"].mean(),
        background_mm=grouped["background"].mean(),
    )


def _verdict(model: MergedModel, scores: pd.DataFrame, gauges: pd.DataFrame) -> str:
    if not model.uses_background:
        return "The background does not clearly help at the gauges, so the results are those of the gauges alone."
    change = scores.rmse_mm["merged"] / scores.rmse_mm["gauges"] - 1
    return (
        f"Merging {'raises' if change > 0 else 'lowers'} the RMSE of the gauges alone by {abs(change):.1%}, and helps "
        f"at {(gauges.merged < gauges.gauges).sum():,} of {counted(len(gauges), 'gauge')}."
    )


def _figure(cases: pd.DataFrame, gauges: pd.DataFrame, noun: str) -> Any:
    drawing, (values, means, errors) = figure(9.2, 3.3, columns=3)
    sample = cases.sample(frac=1, random_state=0).iloc[:: math.ceil(len(cases) / _MOST_POINTS)]
    values.scatter(sample.observed, sample.background, s=5, c=GREY, alpha=0.4, linewidths=0)
    one_to_one(values, "Gauge (mm)", "Background (mm)")
    values.set_title(f"Single {noun}s", fontsize=10)
    means.scatter(gauges.observed_mm, gauges.background_mm, s=14, c=ORANGE, linewidths=0)
    one_to_one(means, f"Gauge (mm a {noun})", f"Background (mm a {noun})")
    means.set_title("Each gauge's mean", fontsize=10)
    errors.scatter(gauges.gauges, gauges.merged, s=14, c=BLUE, linewidths=0)
    one_to_one(errors, "Gauges alone (mm)", "Merged (mm)")
    errors.set_title("Each gauge's RMSE", fontsize=10)
    return drawing
