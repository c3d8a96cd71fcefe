"""What each gauge's record holds."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..aggregate import Completeness, observed_layers
from ..calendars import YearRule
from ..network import Network
from .marks import Marks, Use, apply_marks
from .usage import usage_notes

_DAYS_IN_A_YEAR = 365.25


def summarize(network: Network, rule: YearRule, completeness: Completeness, wet_threshold: float) -> pd.DataFrame:
    """A table of each gauge's span, completeness and normals, with a row a gauge.

    Annual figures come from the complete years, and each month's mean (`m01_mm` to `m12_mm`) from its complete months.
    The column `completeness` is the share that was observed of the years from the gauge's first to its last. A day is
    wet with over `wet_threshold` mm.
    """
    totals = network.annual_totals(rule, completeness)
    annual = pd.DataFrame(totals.values)
    observed_years = pd.DataFrame(np.where(totals.coverage > 0, totals.years[:, None], np.nan))
    first_year = observed_years.min()
    last_year = observed_years.max()
    layers = observed_layers(network)
    columns = {
        "first_year": first_year.astype("Int64"),
        "last_year": last_year.astype("Int64"),
        "complete_years": annual.count(),
        "completeness": pd.DataFrame(totals.coverage).sum() / (last_year - first_year + 1),
        "mean_annual_mm": annual.mean(),
        "sd_annual_mm": annual.std(),
        "cv": annual.std() / annual.mean(),
        "min_annual_mm": annual.min(),
        "max_annual_mm": annual.max(),
        "wet_days_a_year": _wet_days_a_year(layers, wet_threshold),
        "max_day_mm": np.fmax.reduce(layers["daily"].values) if "daily" in layers else np.nan,
    }

    monthly_means = np.full((12, len(network.stations)), np.nan)
    if "daily" in layers or "monthly" in layers:
        monthly = pd.DataFrame(network.monthly_totals(rule, completeness).values)
        month_of_row = np.resize(rule.months, len(monthly))
        monthly_means = monthly.groupby(month_of_row).mean().to_numpy()
    for month, means in enumerate(monthly_means, start=1):
        columns[f"m{month:02d}_mm"] = means
    return pd.DataFrame(columns)


def _wet_days_a_year(layers: dict[str, Network], wet_threshold: float) -> pd.Series | float:
    """By gauge, from its days; or else from the counts that came with its monthly totals, or its annual ones."""
    result: pd.Series | float = np.nan
    for step, layer in reversed(layers.items()):  # coarsest first, so that a finer step overrules it
        if step == "daily":
            # Scaled so that the mean over a month's days is a number of wet days in a month.
            wet = layer.values > wet_threshold
            counts = np.where(np.isnan(layer.values), np.nan, wet * _DAYS_IN_A_YEAR / 12)
        elif layer.wet_days is not None:
            counts = layer.wet_days
        else:
            continue
        # The sum of each month's mean, so that gaps in one season do not tilt it. Annual counts make one group.
        months = layer.rule.serial(layer.dates, "monthly") % 12
        means = pd.DataFrame(counts).groupby(months).mean()
        result = means.sum(min_count=1 if step == "annual" else 12).fillna(result)
    return result


def impossible_value_notes(network: Network) -> list[str]:
    """The warning about impossible values that every analysis of these records will give, if they hold any."""
    return usage_notes(apply_marks(network, Marks(), Use()))
