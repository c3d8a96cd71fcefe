"""What each gauge's record holds."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..aggregate import Completeness
from ..calendars import YearRule
from ..network import Network
from .marks import Marks, Use, apply_marks
from .usage import usage_notes


def summarize(network: Network, rule: YearRule, completeness: Completeness, wet_threshold: float) -> pd.DataFrame:
    """A row a gauge. Annual figures come from complete years, and each month's mean from its complete months."""
    totals = network.annual_totals(rule, completeness)
    annual, coverage = pd.DataFrame(totals.values, totals.years), pd.DataFrame(totals.coverage, totals.years)
    years = (coverage > 0).mul(totals.years, axis=0).where(coverage > 0).astype(float)
    layers = {layer.step: layer for layer in network.layers() if not np.isnan(layer.values).all()}
    frame = pd.DataFrame(
        {
            "first_year": years.min().astype("Int64"),
            "last_year": years.max().astype("Int64"),
            "complete_years": annual.count(),
            "completeness": coverage.sum() / (years.max() - years.min() + 1),
            "mean_annual_mm": annual.mean(),
            "sd_annual_mm": annual.std(),
            "cv": annual.std() / annual.mean(),
            "min_annual_mm": annual.min(),
            "max_annual_mm": annual.max(),
            "wet_days_a_year": _wet_days(layers, wet_threshold),
            "max_day_mm": np.fmax.reduce(layers["daily"].values) if "daily" in layers else np.nan,
        }
    )
    means = np.full((12, len(network.stations)), np.nan)
    if set(layers) - {"annual"}:
        months = pd.DataFrame(network.monthly_totals(rule, completeness).values)
        means = months.groupby(np.resize(rule.months, len(months))).mean().to_numpy()
    return frame.assign(**{f"m{month:02d}_mm": means[month - 1] for month in range(1, 13)})


def _wet_days(layers: dict[str, Network], threshold: float) -> pd.Series | float:
    """Summed over the twelve months, so that gaps in one season do not tilt it. Given counts stand in for days."""
    result: pd.Series | float = np.nan
    for step, layer in reversed(layers.items()):
        if step == "daily":
            counts = np.where(np.isnan(layer.values), np.nan, (layer.values > threshold) * 365.25 / 12)
        elif layer.wet_days is None:
            continue
        else:
            counts = layer.wet_days
        seasons = np.zeros(len(counts)) if step == "annual" else layer.rule.serial(layer.dates, "monthly") % 12
        found = pd.DataFrame(counts).groupby(seasons).mean().sum(min_count=1 if step == "annual" else 12)
        result = found.fillna(result)
    return result


def implausible(network: Network) -> list[str]:
    """The warning about impossible values that every analysis of these records will give."""
    return usage_notes(apply_marks(network, Marks(), Use()))
