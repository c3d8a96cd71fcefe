"""The section on the records that the reports of annual forecasts and simulations share."""

from __future__ import annotations

import pandas as pd

from ..annual.preparation import Prepared
from .page import GAUGE_COLUMNS, Page

_TEST_COLUMNS = {
    "years": ("Years observed", "d"),
    "filled_years": ("Years filled", "d"),
    "filled_from": ("Filled from", ""),
    "trend_z": ("Trend Z", "+.2f"),
    "trend_removed_mm": ("Trend removed (mm a year)", "+.2f"),
    "runs_z": ("Runs Z", "+.2f"),
    "skewness": ("g₁", "+.2f"),
    "skewness_limit": ("Limit", ".2f"),
    "outliers": ("Outliers", ""),
    "distribution": ("Distribution", ""),
}


def add_preparation(page: Page, prepared: Prepared) -> None:
    """Add a table of each gauge's filling, tests and distribution."""
    page.heading("The records and their preparation")
    page.text(
        "A trend is significant where Spearman's |Z| passes 1.96, and the years are not in random order where the runs "
        "test's does. A series is skewed where |g₁| passes its 10% limit. Outliers (Grubbs, 5%) are listed and kept."
    )
    table = pd.concat([prepared.totals.stations.frame(), prepared.tests], axis=1)
    page.table(table, GAUGE_COLUMNS | _TEST_COLUMNS, "Every gauge")
