"""The part of a report that sets generators of wet and dry days side by side."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ..daily.days import Days
from ..daily.occurrence_comparison import OBSERVED, SchemeComparison
from .page import Page

_COLUMNS = {
    "generator": ("Generator", ""),
    "wet_share": ("Wet-day share", ".3f"),
    "wet_error": ("Error", "+.1%"),
    "longest_dry_days": ("Year's longest dry spell (days)", ".1f"),
    "dry_error": ("Error", "+.1%"),
}


def with_errors(table: pd.DataFrame) -> pd.DataFrame:
    """`SchemeComparison.gauges`, with each generator's relative errors against the record of the same gauge."""
    is_record = table.generator == OBSERVED
    record = table[is_record].set_index("gauge").reindex(table.gauge)
    table = table.assign(
        wet_error=table.wet_share / record.wet_share.to_numpy() - 1,
        dry_error=table.longest_dry_days / record.longest_dry_days.to_numpy() - 1,
    )
    table.loc[is_record, ["wet_error", "dry_error"]] = np.nan
    return table


def add_side_by_side(page: Page, days: Days, comparison: SchemeComparison) -> None:
    """Each generator's share of wet days and longest dry spell: as means over the gauges, and then at each."""
    table = with_errors(comparison.gauges)
    page.text(
        "A better AIC is not a better generator. A spell is drawn by the month in which it starts, so a long one "
        "can run on into a rainy season and cost wet days."
    )
    page.table(table.groupby("generator", sort=False).mean(numeric_only=True).reset_index(), _COLUMNS)
    if len(days.stations) > 1:
        table["station_id"] = [days.stations.title(gauge) for gauge in table.gauge]
        page.table(
            table.sort_values("gauge", kind="stable"),
            {"station_id": ("Gauge", ""), **_COLUMNS},
            appendix="Wet days and the longest dry spell of each generator, at each gauge",
        )


def add_monthly_scores(page: Page, comparison: SchemeComparison) -> None:
    """How well each generator follows each statistic through the months, with the plain errors in the appendix."""
    scores = comparison.months

    def add_table(score: str, form: str, appendix: str = "") -> None:
        by_statistic = scores.pivot(index="statistic", columns="generator", values=score)
        columns = {generator: (generator, form) for generator in scores.generator.unique()}
        in_order = by_statistic.reindex(scores.statistic.unique()).reset_index()
        page.table(in_order, {"statistic": ("Statistic", ""), **columns}, appendix)

    page.text("R² of each statistic over the months, averaged over the gauges:")
    add_table("r2", ".2f")
    page.text("Its RMSE over the months, divided by its observed mean, so that statistics can be compared:")
    add_table("relative_rmse", ".1%")
    add_table("rmse", ".3f", appendix="RMSE of each generator's statistics over the months")
    add_table("mae", ".3f", appendix="MAE of each generator's statistics over the months")
    add_table("relative_mae", ".1%", appendix="MAE of each generator's statistics, divided by the observed mean")
